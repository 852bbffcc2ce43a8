"""Where a stair, a light floor or any other body bears on the structure, and how its load is shared there."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from loadpath.checks.analysis.weights.samples import Samples
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Beam, Column, Element, Footing, Slab, Wall
from loadpath.geometry.index import GAP, OFF_ROUND, REACH, Index
from loadpath.geometry.model import Model, Use
from loadpath.geometry.shapes import long_axis

_A_STEP = 0.25 + OFF_ROUND  # a flight may end one riser under its floor, or start on the floor's finish
_ON_BATTENS = 0.5 + OFF_ROUND  # a roof or floor may lie this far over its supports, on parts that are not modelled
_BRACKET = 1.0 + OFF_ROUND  # cladding may hang this far from a floor's edge
_NEAR_BASE = 1.5 + OFF_ROUND  # a part this near the lowest foot may stand on the ground
_SITE_LEVEL = 0.5 + OFF_ROUND  # and so may one that is no higher over the model's zero
_NARROWEST_LANDING = 0.55
_SAME_LEVEL = 0.011
_CELL = 0.5 + OFF_ROUND  # the reactions on one element are gathered into point loads about this far apart


@dataclass(frozen=True, eq=False)
class Bearing:
    """Points of a part that one element holds up. With no element, it is the ground that does."""

    on: Element | None
    points: Array  # (n, 3), on the element


class Supports:
    def __init__(self, model: Model) -> None:
        self._roles = model.roles
        self._index = Index(e for e in model.elements if isinstance(e, Slab | Beam | Column | Wall | Footing))
        self._lowest = min((e.z_min for e in model.elements if isinstance(e, Column | Wall)), default=math.inf)

    def _is_low(self, part: Element) -> bool:
        """Whether it may stand on the ground: it starts near the base or at site level, and is over no floor."""
        if part.z_min < self._lowest + _NEAR_BASE:
            return True
        under = self._index.near(part.plan.representative_point(), -math.inf, part.z_min, 0.0)
        return part.z_min < _SITE_LEVEL and not any(isinstance(e, Slab) for e in under)

    def bearings(self, part: Element, samples: Samples, use: Use) -> list[Bearing]:
        reach = _BRACKET if use == "object" else GAP
        near = self._index.near(part.plan, part.z_min - _ON_BATTENS, part.z_max + _A_STEP, reach)
        strong = [e for e in near if e.id not in self._roles or self._roles[e.id].role == "structural"]
        found = list(_touching(part, samples, use, strong, reach))
        # A light roof often stands on walls that carry nothing else, and a sill on any wall.
        if use == "object" or not (found or use == "stair"):
            found += _touching(part, samples, use, [e for e in near if e not in strong], reach)
        if use == "object" and found:
            gaps = [round(part.plan.distance(b.on.plan), 2) for b in found if b.on]
            found = [b for b, gap in zip(found, gaps, strict=True) if gap <= min(gaps) + REACH]
        return [Bearing(None, b.points) if isinstance(b.on, Footing) else b for b in found]

    def ground(self, part: Element, samples: Samples, others: Sequence[Bearing]) -> list[Bearing]:
        """The foot of a part, where that stands on the ground."""
        if not self._is_low(part) or any(isinstance(b.on, Slab | Beam) and _is_under(b.on, part) for b in others):
            return []
        foot = samples.bottom < samples.bottom.min() + _SAME_LEVEL
        return [Bearing(None, np.column_stack([samples.xy, samples.top])[foot])]


def _is_under(element: Element, part: Element) -> bool:
    return element.z_max < part.z_min + _A_STEP and element.plan.intersection(part.plan).area > 1e-4


def _touching(
    part: Element, samples: Samples, use: Use, elements: Sequence[Element], reach: float
) -> Iterator[Bearing]:
    points, bottom, top = shapely.points(samples.xy), samples.bottom, samples.top
    # A flight spans between its ends, and the walls beside it carry only its landings.
    flat = _landings(samples) if use == "stair" else np.ones(len(top), bool)
    for element in elements:
        box = np.reshape(element.plan.bounds, (2, 2))
        near = np.flatnonzero(((samples.xy > box[0] - 1.01 * reach) & (samples.xy < box[1] + 1.01 * reach)).all(axis=1))
        if not any(getattr(element, "slope", ())):  # the levels rule out most points, and more cheaply
            near = near[(bottom[near] - element.z_max < _ON_BATTENS) & (top[near] > element.z_min - _A_STEP)]
        shapely.prepare(element.plan)
        near = near[shapely.dwithin(element.plan, points[near], reach)]
        if not len(near):
            continue
        over = shapely.contains_xy(element.plan, *samples.xy[near].T)
        low, high = _faces(element, samples.xy[near])
        clear = bottom[near] - high
        level = (clear < (_A_STEP if use == "stair" else _ON_BATTENS)) & (top[near] > low)
        if isinstance(element, Column | Wall):
            held = level & (low < bottom[near] + (REACH if use == "object" else -REACH)) & (flat[near] | over)
        elif use == "stair":
            arrives = np.abs(top[near] - high) < _A_STEP
            rests = level & over & (clear < max(clear[over].min(initial=0.0 if not over.any() else math.inf), 0) + 0.02)
            held = (level & flat[near]) | (arrives & ~over) | rests
        else:
            held = level & (over | (clear < REACH) | (use == "object"))
        if held.any():
            line = element.axis if isinstance(element, Wall | Beam) else element.plan
            target = element.section.centroid if isinstance(element, Column) and not any(element.lean) else line
            at = shapely.get_coordinates(shapely.shortest_line(target, points[near[held]]))[::2]
            yield Bearing(element, np.column_stack([at, np.clip(top[near], low, high)[held]]))


def _faces(element: Element, xy: Array) -> tuple[Array, Array]:
    if isinstance(element, Slab):
        top = element.top + (xy - element.plan.centroid.coords[0]) @ element.slope
        return top - element.thickness, top
    if isinstance(element, Beam) and element.end_tops:
        along = shapely.line_locate_point(element.axis, shapely.points(xy), normalized=True)
        top = np.interp(along, (0, 1), element.end_tops)
        return top - element.depth, top
    return np.full(len(xy), element.z_min), np.full(len(xy), element.z_max)


def _landings(samples: Samples) -> NDArray[np.bool_]:
    """The samples on level surfaces that are wider than a tread."""
    order = np.argsort(samples.top)
    flat = np.zeros(len(order), bool)
    for level in np.split(order, np.flatnonzero(np.diff(samples.top[order]) > _SAME_LEVEL / 10) + 1):
        if len(level) * samples.each_m2 > _NARROWEST_LANDING**2 and np.ptp(samples.top[level]) < _SAME_LEVEL:
            hull = shapely.multipoints(samples.xy[level]).convex_hull
            flat[level] = hull.area > 0 and long_axis(hull)[1] > _NARROWEST_LANDING
    return flat


def nearest(samples: Samples, bearings: Sequence[Bearing]) -> tuple[Array, Indices]:
    """For each sample, how far the nearest point of `bearings` is, and its number among them all."""
    from scipy.spatial import KDTree  # slow to import

    points = np.concatenate([bearing.points for bearing in bearings])
    distance, number = KDTree(points).query(np.column_stack([samples.xy, samples.top]))
    return np.asarray(distance), np.asarray(number)


def reactions(bearings: Sequence[Bearing], number: Indices, loads: Array) -> Iterator[tuple[Element, Array, Array]]:
    """An element, a point (x, y, z) of it, and the dead and live load there. `loads` has a row for each sample."""
    start = 0
    for bearing in bearings:
        own = np.flatnonzero((number >= start) & (number < start + len(bearing.points)))
        points, start = bearing.points[number[own] - start], start + len(bearing.points)
        if bearing.on is None or not len(own):
            continue
        cell = np.floor((points - points.min(axis=0)) / _CELL).astype(np.int64)
        cells = np.unique(np.ravel_multi_index(tuple(cell.T), cell.max(axis=0) + 1), return_inverse=True)[1]
        weights = loads[own].sum(axis=1)
        columns = (*loads[own].T, *(points.T * weights))
        for sums in np.column_stack([np.bincount(cells, column) for column in columns]):
            if (total := sums[:2].sum()) > 1e-9:
                yield bearing.on, sums[2:] / total, sums[:2]
