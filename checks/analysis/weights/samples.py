"""A body of any shape as plumb lines, each of which stands for an equal share of its plan."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import partial

import numpy as np
import shapely

from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.real import Depths, body_of, plumb
from loadpath.geometry.bodies.solids import Body
from loadpath.geometry.elements import Area, Element
from loadpath.geometry.shapes import long_axis

_STEP = 0.6180339887498949  # the golden ratio spreads points evenly, and falls in step with no tread or rib
_FEWEST, _MOST = 600, 6000
_EACH_M2 = 0.02
_HEADROOM = 1.8  # a surface that lies this far under another is walked on too


@dataclass(frozen=True, eq=False)
class Samples:
    """A line that meets a body at several storeys gives a sample for each."""

    xy: Array
    bottom: Array
    top: Array
    solid: Array  # the depth of material
    trodden: Array  # 1 where `top` is a surface, and 0 where the body goes on above it
    each_m2: float

    @property
    def volume(self) -> float:
        return float(self.solid.sum() * self.each_m2)

    @property
    def area(self) -> float:
        """Of its upper surfaces, in plan."""
        return float(self.trodden.sum() * self.each_m2)


def sampled(element: Element, within: Area | None = None) -> Samples:
    """Of all its plan, or of a part of that."""
    plan = element.plan if within is None else within
    plain = element.body is None and "panel" in element.signs  # it is weighed by its sizes, and only placed by these
    fewest = _FEWEST // 30 if plain else _FEWEST // 6 if {"frame", "panel"} & element.signs else _FEWEST
    xy, body = _spread(plan, fewest), body_of(element)
    each_m2, ceiling, found = plan.area / len(xy), np.full(len(xy), math.inf), []
    depths_of = partial(_in_block if body.is_block else plumb, body)
    while len(xy):
        depths = depths_of(xy, -math.inf, ceiling)
        met = ~np.isnan(depths.top)
        xy, ceiling, depths = xy[met], ceiling[met], Depths(*(values[met] for values in depths))
        if (depths.bottom < (top := depths.top) - _HEADROOM).any():
            depths = depths_of(xy, top - _HEADROOM, top)
        found.append(np.column_stack([xy, depths.bottom, top, depths.solid, top < ceiling - 1e-6]))
        more = top - _HEADROOM > element.z_min
        xy, ceiling = xy[more], top[more] - _HEADROOM
    rows = np.concatenate(found)
    rows = rows[rows[:, 4] > 0]
    return Samples(rows[:, :2], rows[:, 2], rows[:, 3], rows[:, 4], rows[:, 5], each_m2)


def _in_block(block: Body, xy: Array, low: Array | float, high: Array) -> Depths:
    """As `plumb`, for points that are known to lie in its plan."""
    bottom, top = np.maximum(np.full(len(xy), block.z_min), low), np.minimum(block.z_max, high)
    return Depths(bottom, np.where(top > bottom + 1e-6, top, np.nan), top - bottom)


def _spread(plan: Area, fewest: int) -> Array:
    """Points in the plan's own axes, so that turning the building changes nothing."""
    axis, width = long_axis(plan)
    start, end = shapely.get_coordinates(axis)
    sparse = min(axis.length * width / plan.area, 50.0)
    count = int(np.clip(plan.area / _EACH_M2, fewest, _MOST) * sparse / 2)
    s, t = (np.arange(count) + 0.5) / (2 * count), (np.arange(count) * _STEP + 0.25) % 1 - 0.5
    s, t = np.concatenate([s, 1 - s]), np.concatenate([t, -t])  # the same from either end
    across = (end - start)[::-1] * (-1, 1) * width / axis.length
    xy = start + np.outer(s, end - start) + np.outer(t, across)
    inside = xy[shapely.contains_xy(plan, *xy.T)]
    return inside if len(inside) else shapely.get_coordinates(plan.representative_point())
