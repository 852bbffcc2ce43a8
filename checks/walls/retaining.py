"""Whether a wall has soil against one face, as round a basement."""

from __future__ import annotations

from functools import cached_property

import shapely

from loadpath.checks.context import Context
from loadpath.checks.ground.level import likely_level
from loadpath.checks.walls.doubts import RETAINED_EARTH
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Wall
from loadpath.geometry.index import REACH
from loadpath.geometry.shapes import polygons_of

_LOW_M = 1.5  # less soil bends a wall by about 5 kN·m/m, which its least steel carries
_BESIDE_M = 1.0


class Surroundings:
    """The ground round a building, and the plans of its floors with their openings filled."""

    def __init__(self, context: Context) -> None:
        self._floors, elements = context.structure.floors, context.structure.model.elements
        level = (context.settings.keys["ground"] or {}).get("level_m")
        if level is None:
            # Where a deep basement hides the surface, level 0 is the better guess.
            through_zero = min(one.z_min for one in elements) < 0 <= max(one.z_max for one in elements) + REACH
            level = likely_level(context.structure).level_m
            level = max(level, 0.0) if through_zero else level
        self._level: float = level

    def doubts(self, wall: Wall, z_min: float, z_max: float) -> list[Doubt]:
        if self._level - z_min <= _LOW_M:
            return []
        # Soil under a ground slab presses on the other face too.
        inside = [f.level for f in self._floors if f.on_ground and f.outline.distance(wall.plan) < REACH]
        foot = max([z_min, *inside])
        if self._level - foot <= _LOW_M or foot >= z_max - REACH:
            return []
        over = [plan for level, plan in self._filled if abs(level - z_max) < _BESIDE_M]
        faces = (wall.axis.offset_curve(side * (wall.thickness / 2 + _BESIDE_M)) for side in (1, -1))
        covered = shapely.union_all(over)
        if all(face.difference(covered).length < max(_BESIDE_M, 0.1 * face.length) for face in faces):
            return []
        return [RETAINED_EARTH.doubt(wall, height_m=self._level - foot)]

    @cached_property
    def _filled(self) -> list[tuple[float, shapely.Geometry]]:
        return [(f.level, shapely.Polygon(part.exterior)) for f in self._floors for part in polygons_of(f.outline)]
