"""Members whose forces hold no floor's load. Either they carry none, or the model lacks the floor."""

from __future__ import annotations

from collections.abc import Collection, Iterator

import shapely

from loadpath.checks.analysis.building.model import BuildingModel
from loadpath.checks.analysis.doubts import CARRIES_NO_FLOOR, MISSING_FORCES
from loadpath.checks.analysis.paths import NEAR_BASE, Paths
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Beam, Column, Element, Wall
from loadpath.geometry.index import GAP, OFF_ROUND, REACH, Index

_ONE_LEVEL = 1.5 + OFF_ROUND
_LEAST_BAY_M2 = 4.013


class Unloaded:
    def __init__(self, model: BuildingModel, paths: Paths, given_on: Collection[Element]) -> None:
        self._model, self._paths, self._given_on = model, paths, given_on
        self._levels = [one.level for one in paths.floor_models if one.floor in model.parts]
        self._on_ground = Index(slab for floor in paths.structure.floors if floor.on_ground for slab in floor.slabs)

    def doubt(self, element: Element) -> Doubt | None:
        """None where the model shows all that it carries. In a model with no floor at all, nothing can be confirmed."""
        if isinstance(element, Beam) and self._levels and self._lies_at_a_floor(element):
            return None
        if self._levels and not (isinstance(element, Column) and self._stands_alone(element)):
            return CARRIES_NO_FLOOR.doubt(element, kind=element.kind)
        what = f"no floor in the model bears on the {element.kind}, so its load may be missing"
        return MISSING_FORCES.doubt(element, what=what)

    def open_bays(self) -> Iterator[tuple[list[Beam], float]]:
        """Frames of beams that close bays with no slab, well above the ground, each with the area of its bays."""
        for frame in self._paths.floor_models if self._levels else ():
            if not frame.floor and frame.beams[2:] and frame.level > self._paths.lowest_foot + NEAR_BASE:
                plans = [*(beam.plan for beam in frame.beams), *(one.section for one in frame.connections)]
                rings = (
                    ring
                    for part in shapely.get_parts(shapely.union_all(shapely.buffer(plans, 2 * REACH, quad_segs=1)))
                    for ring in part.interiors
                )
                area = sum(shapely.Polygon(ring).area for ring in rings)
                if area > _LEAST_BAY_M2 and (beams := [one for one in frame.beams if not self._lies_at_a_floor(one)]):
                    yield beams, area

    def of_idle(self, wall: Wall) -> Doubt:
        """About a tall bearing wall with nothing on top. Above the floors, it may be there for a roof."""
        if any(abs(wall.z_max - level) < _ONE_LEVEL for level in self._levels):
            return CARRIES_NO_FLOOR.doubt(wall, kind="wall")
        return MISSING_FORCES.doubt(wall, what="nothing was found on a load-bearing wall, so its load may be missing")

    def _lies_at_a_floor(self, beam: Beam) -> bool:
        """A floor that is joined to it sends it little, or it is a tie beam under a slab that the ground carries."""
        joined = any(floor in self._model.parts for floor in self._paths.floors_with.get(beam, ()))
        return joined or bool(self._on_ground.near(beam.plan, beam.z_max - GAP, beam.z_max + _ONE_LEVEL, GAP))

    def _stands_alone(self, column: Column) -> bool:
        """Such as a pedestal for a steel frame that is not in the model."""
        touching = (e for contact in self._model.contacts_of(column) for e in (contact.host, contact.other))
        return column not in self._given_on and not any(
            e is not column and e.z_max > column.z_max - _ONE_LEVEL and e.z_max > column.z_min + GAP for e in touching
        )
