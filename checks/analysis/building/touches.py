"""Which solids touch, or nearly do."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from loadpath.checks.analysis.building.members import is_level, levels_at, plan_at
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Column, Element
from loadpath.geometry.index import GAP, REACH, TOUCH

ROUNDING = 1e-5  # keeps a gap of exactly a limit on the same side of it, in any unit and at any angle
_AT_ONCE = 500


@dataclass(frozen=True, eq=False, slots=True)
class Touch:
    host: Element  # the earlier in rank
    other: Element
    apart: float  # in plan
    rise: float  # the gap in height, which is negative where they share some height
    host_levels: tuple[float, float]  # the underside and the top of each, where they meet
    other_levels: tuple[float, float]

    @property
    def gap(self) -> float:
        return max(self.apart, self.rise)

    @property
    def is_contact(self) -> bool:
        """Grout and bearing pads are seldom drawn, but a gap in plan may be a movement joint."""
        return self.apart <= TOUCH + ROUNDING and self.rise <= REACH + ROUNDING

    def beside(self, element: Element) -> Element:
        return self.other if element is self.host else self.host

    def levels(self, element: Element) -> tuple[float, float]:
        return self.host_levels if element is self.host else self.other_levels


def near_pairs(elements: Sequence[Element], within: float, rise: float) -> tuple[Indices, Indices]:
    """The pairs, earlier first, whose boxes come this near in plan and in height."""
    plans = np.array([element.plan for element in elements], dtype=object)
    low, high = np.array([(element.z_min, element.z_max) for element in elements]).reshape(-1, 2).T
    tree, pairs = shapely.STRtree(plans), [np.empty((2, 0), np.intp)]
    for start in range(0, len(plans), _AT_ONCE):
        bounds = shapely.bounds(plans[start : start + _AT_ONCE]) + np.array([-1, -1, 1, 1]) * within
        a, b = tree.query(shapely.box(*bounds.T)) + np.array([[start], [0]])
        pairs.append(np.stack([a, b])[:, (a < b) & (np.maximum(low[a] - high[b], low[b] - high[a]) <= rise)])
    a, b = np.concatenate(pairs, axis=1)
    order = np.lexsort((b, a))
    return a[order], b[order]


def find_touches(elements: Sequence[Element]) -> list[Touch]:
    """All pairs within `GAP` of each other."""
    limit = GAP + ROUNDING
    plans = np.array([element.plan for element in elements], dtype=object)
    plain = [is_level(e) and not (isinstance(e, Column) and e.capital) for e in elements]
    first, second = near_pairs(elements, limit, limit)
    touches = []
    for i, j, apart in zip(first.tolist(), second.tolist(), shapely.distance(plans[first], plans[second]), strict=True):
        if apart <= limit:
            a, b = elements[i], elements[j]
            if plain[i] and plain[j]:
                rise = max(a.z_min - b.z_max, b.z_min - a.z_max)
                touches.append(Touch(a, b, float(apart), rise, (a.z_min, a.z_max), (b.z_min, b.z_max)))
            elif (touch := touch_of(a, b)).gap <= limit:
                touches.append(touch)
    return touches


def touch_of(host: Element, other: Element) -> Touch:
    """Of any two elements, which may slope or rake, where they come nearest."""
    plans = [host.plan, other.plan]
    for _ in range(3 if any(isinstance(e, Column) and not is_level(e) for e in (host, other)) else 1):
        xy = _meeting(*plans)
        (a0, a1), (b0, b1) = levels_at(host, xy), levels_at(other, xy)
        rises = np.maximum(a0 - b1, b0 - a1)
        at = 0 if rises[0] <= REACH else int(np.argmin(rises.round(4)))
        z = (max(a0[at], b0[at]) + min(a1[at], b1[at])) / 2
        plans = [plan_at(host, z), plan_at(other, z)]
    levels = (float(a0[at]), float(a1[at])), (float(b0[at]), float(b1[at]))
    return Touch(host, other, plans[0].distance(plans[1]), float(rises[at]), *levels)


def _meeting(a: shapely.Geometry, b: shapely.Geometry) -> Array:
    """Points of the plan where two shapes meet, with their middle first."""
    shared = a.intersection(b.buffer(a.distance(b) + TOUCH, join_style="mitre"))
    if shared.is_empty:
        shared = shapely.shortest_line(a, b)
    middle, corners = shapely.get_coordinates(shared.centroid), shapely.get_coordinates(shared)
    return np.concatenate([middle, corners + 0.01 * (middle - corners)])
