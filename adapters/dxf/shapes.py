"""Measures of plan shapes, and the parts that a plan is made of."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Polygon, STRtree

from loadpath.adapters.dxf.neighbours import pairs_within
from loadpath.adapters.dxf.options import Role
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Area
from loadpath.geometry.shapes import long_axis

GAP = 0.05  # ends of lines this close are meant to meet
_NEARLY_ALL = 0.98  # of an area: the rest is slack in the drawing


@dataclass(frozen=True, eq=False, kw_only=True)
class Part:
    """One thing drawn on a plan, in local metres, where it is drawn."""

    id: str
    layer: str
    role: Role
    shape: Area
    axis: LineString | None = None  # of a wall or beam
    width: float = 0.0  # of a wall or beam
    z: float = 0.0  # as drawn, in the drawing's own unit
    filled: bool = False
    may_be_opening: bool = False  # it is on a layer of both slabs and openings
    doubts: tuple[Doubt, ...] = ()

    def doubted(self, *doubts: Doubt | None) -> Part:
        return replace(self, doubts=tuple(dict.fromkeys((*self.doubts, *filter(None, doubts)))))


def of_role(parts: Sequence[Part], *roles: Role) -> list[Part]:
    return [part for part in parts if part.role in roles]


def sides(shape: Any) -> tuple[float, float]:
    """The short and the long side of the narrowest rectangle round any geometry."""
    hull = shape.convex_hull
    if shapely.get_num_coordinates(hull) > 200:
        hull = hull.simplify(hull.length / 1e4)
    if not isinstance(hull, Polygon):
        return 0.0, hull.length
    axis, width = long_axis(hull)
    return width, axis.length


def spacing(shapes: Sequence[Area]) -> float | None:
    """The median distance from the centre of each shape to the nearest centre outside it."""
    centres = shapely.centroid(shapes)
    (own, _), distances = STRtree(centres).query_nearest(centres, exclusive=True, return_distance=True)
    apart = distances[distances > np.sqrt(shapely.area(shapes))[own]]
    return float(np.median(apart)) if len(apart) else None


def enclosing(shapes: Sequence[Area]) -> dict[int, int]:
    """For each shape that lies in a plainly larger one, the index of the least such."""
    areas = shapely.area(shapes)
    hosts: dict[int, int] = {}
    for inner, outer in pairs_within(shapes, 0.0).T.tolist():
        closer = areas[inner] < _NEARLY_ALL * areas[outer] and (
            inner not in hosts or areas[outer] < areas[hosts[inner]]
        )
        if closer and shapes[outer].intersection(shapes[inner]).area > _NEARLY_ALL * areas[inner]:
            hosts[inner] = outer
    return hosts
