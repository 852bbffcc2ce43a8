"""A column's section on its own axes, in mm: x runs along the shorter side, and y along the longer."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon, affinity

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.sections.section import Outline, circle, outline_of, rectangle
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.real import body_of, section_at, sections_of
from loadpath.geometry.elements import XY, Area, Column, Element, Wall
from loadpath.geometry.shapes import long_axis, polygons_of, second_moments

_FULL = 0.97  # a rectangle with chamfers fills at least this share of its outline
_ALIKE = 1.002  # second moments that are nearer than this give no axes
_WHOLE, _WHOLE_IF_ROUND = 0.998, 0.95  # of the shaft's area; a round body has facets
_HAIR_M = 2e-4
_NECK_M = 0.075  # less concrete does not make two parts act as one


class Profile(NamedTuple):
    concrete: Outline  # the least section
    shaft: Outline  # which the bars follow
    offset: XY = (0.0, 0.0)  # of the concrete's centroid from the shaft's

    @property
    def is_rectangle(self) -> bool:
        return self.concrete.area_mm2 > _FULL * math.prod(self.concrete.size_mm)

    def grown(self, by_mm: float) -> Profile:
        """Whole, and so much larger each way."""
        if self.shaft.diameter_mm:
            larger = circle(self.shaft.diameter_mm + by_mm)
        elif self.is_rectangle:
            larger = rectangle(*(side + by_mm for side in self.shaft.size_mm))
        else:
            larger = outline_of(self.shaft.polygon.buffer(by_mm / 2, join_style="mitre"))
        return Profile(larger, larger)


def axes_of(column: Column, moments: Array) -> Array:
    """Rows for x and y in plan. Where the shape leaves the choice, y follows the largest (N·ex, N·ey) of `moments`."""
    largest = moments[np.hypot(*moments.T).round(3).argmax()]
    if column.diameter:
        y = largest / np.hypot(*largest) if np.hypot(*largest) > 1e-3 else np.array([0.0, 1.0])
    else:
        corners = [shapely.get_coordinates(ring) for ring in shapely.get_rings(column.section)]
        y, either = _longer_way(tuple((ring - corners[0][0]).round(7).tobytes() for ring in corners))
        if either and np.abs(moments @ (y[1], -y[0])).max() > np.abs(moments @ y).max() + 1e-3:
            y = np.array([y[1], -y[0]])
    return np.array([[y[1], -y[0]], y])


@lru_cache(maxsize=1024)
def _longer_way(rings: tuple[bytes, ...]) -> tuple[Array, bool]:
    """With whether the other way is as long."""
    outer, *holes = (np.frombuffer(ring).reshape(-1, 2) for ring in rings)
    section = Polygon(outer, holes)
    (least, most), ways = np.linalg.eigh(second_moments(section))
    if most > _ALIKE * least:
        return ways[:, 1], False
    axis = long_axis(section)[0]
    return np.diff(shapely.get_coordinates(axis), axis=0)[0] / axis.length, True


def least_cut(column: Column, low: float, high: float, beside: Sequence[Element]) -> Area | None:
    """Where a niche, a duct or a taper leaves less than the shaft: that cut, moved to the column's foot."""
    walls, floors = [e for e in beside if isinstance(e, Wall)], [e for e in beside if not isinstance(e, Wall)]
    # A wall may end within a tier of the column's body, so each stretch between such levels is cut by itself.
    ends = {z for wall in walls for tier in body_of(wall).tiers for z in (tier.z_min, tier.z_max) if low < z < high}
    cuts = [
        (z, _made_good(column, z, cut, walls))
        for start, end in pairwise(sorted({low, high, *ends}))
        for z, cut in sections_of(column, start, end)
        if not any(e.z_min <= z <= e.z_max for e in floors)
    ]
    if not cuts:
        return None
    z, cut = min(cuts, key=lambda cut: round(cut[1].area, 6))
    solid = isinstance(cut, Polygon) and cut.area > _WHOLE * cut.convex_hull.area
    if cut.area > (_WHOLE_IF_ROUND if column.diameter and solid else _WHOLE) * column.section.area:
        return None
    return affinity.translate(cut, *(lean * (column.z_min - z) for lean in column.lean))


def main_part(column: Column) -> Column:
    """Where only a neck joins the parts of its section, as where two columns are drawn as one, the largest counts."""
    if column.diameter or shapely.get_num_coordinates(column.section) < 7:
        return column
    if len(cores := polygons_of(column.section.buffer(-_NECK_M / 2, join_style="mitre"))) < 2:
        return column
    core = max(cores, key=lambda core: round(core.area, 6))
    return replace(column, section=core.buffer(_NECK_M / 2, join_style="mitre"))


def _made_good(column: Column, z: float, cut: Area, walls: Sequence[Wall]) -> Area:
    """With the concrete of walls that an exporter has cut out of the column's body."""
    filled = [section_at(wall, z).buffer(_HAIR_M, join_style="mitre") & column.section_at(z) for wall in walls]
    return shapely.union_all([cut, *(part for part in filled if part.area)]) if filled else cut


@lru_cache(maxsize=1024)
def _outline(rings: tuple[bytes, ...]) -> Outline:
    outer, *holes = (np.frombuffer(ring).reshape(-1, 2) for ring in rings)
    return outline_of(Polygon(outer, holes).simplify(0.05))


def profile_of(column: Column, axes: Array, cut: Area | None, cosine: float) -> Profile:
    """A raking column, whose rake has this cosine, is cut square to its axis."""
    lean = np.array(column.lean) / (math.hypot(*column.lean) or 1)
    matrix = MM * axes @ (np.eye(2) - (1 - cosine) * np.outer(lean, lean))
    centre = shapely.get_coordinates(column.section.centroid)

    def placed(area: Area) -> Area:
        return shapely.transform(area, lambda points: (points - centre) @ matrix.T).simplify(0.05)

    if column.diameter and cosine == 1 and not column.section.interiors:
        shaft = circle(round(column.diameter * MM, 1))
    else:
        rings = (shapely.get_coordinates(ring) for ring in shapely.get_rings(column.section))
        shaft = _outline(tuple((((ring - centre) @ matrix.T).round(3) + 0.0).tobytes() for ring in rings))
    if cut is None:
        return Profile(shaft, shaft)
    if not (pieces := polygons_of(cut)):
        raise OutsideMethod("an opening cuts right through the column")
    # The parts beside a duct act as one section, so hairlines join them.
    links = [shapely.shortest_line(pieces[0], piece).buffer(_HAIR_M, cap_style="square") for piece in pieces[1:]]
    real = placed(shapely.union_all([*pieces, *links]))
    return Profile(outline_of(real), shaft, (round(real.centroid.x, 2), round(real.centroid.y, 2)))
