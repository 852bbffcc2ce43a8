"""One storey of a wall as it stands in the structure: its parts, what holds it, and the soil behind it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import shapely

from loadpath.checks.analysis.forces import ColumnStorey
from loadpath.checks.columns.sway import sway_of
from loadpath.checks.context import Context
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.provenance import Provenance
from loadpath.checks.reinforcement.doubts import IMPLAUSIBLE_MEMBER, MEMBER_FORCES
from loadpath.checks.walls.elevation import holes_between, lintels_of, piers_of
from loadpath.checks.walls.holds import Height, Holds
from loadpath.checks.walls.loads import Parts, parts_of
from loadpath.checks.walls.retaining import Pressure, Surroundings, pressure_on
from loadpath.geometry.elements import Wall

_THINNEST_M = 0.099
_NIB_M = 0.26  # a shorter pier against a cross wall or a column is part of that


class Standing(NamedTuple):
    wall: Wall
    clear: tuple[float, float]  # the levels of its foot and of the soffit over it
    top: float  # of the building
    parts: Parts
    height: Height
    sway_factor: float  # on its height, where the storey can sway across it; else 1
    earth: Pressure | None
    ground: Provenance  # what it rests on that there is soil behind it, or none


class Setting:
    """All that stands round the walls of one building."""

    def __init__(self, context: Context, bearing: Sequence[Wall]) -> None:
        self._holds, self._surroundings = Holds(context.structure, bearing), Surroundings(context, bearing)
        self._sway, self._spans = sway_of(context, bearing), cache(self._holds.spans)

    def standing(self, wall: Wall, storey: ColumnStorey, on_earth: tuple[float, float]) -> Standing | OutsideMethod:
        """Or why it cannot be checked. `on_earth` are the load factors on soil and on surcharge."""
        low, high, holds = storey.z_min, storey.z_max, self._holds
        try:
            _refuse_the_impossible(wall, storey)
            clear, height = (low, holds.soffit(wall, high)), holds.height(wall, low, high)
            soil, ground = self._surroundings.soil_at(wall, height, high)
            earth = soil and pressure_on(wall, soil, height, on_earth)
            parts = self._parts(wall, clear, high)
        except OutsideMethod as error:
            return error
        slabs = [] if height.cantilever or height.cross_walls else holds.slabs_at(wall, height.levels[1])
        sway = self._sway.across(wall, *height.levels, slabs)
        return Standing(wall, clear, holds.top, parts, height, sway, earth, ground)

    def _parts(self, wall: Wall, clear: tuple[float, float], high: float) -> Parts:
        holds, length = self._holds, wall.axis.length
        holes = [hole for hole in holes_between(self._sway.openings(wall), *clear) if not holds.is_filled(wall, hole)]
        piers = [
            pier
            for pier in (piers_of(length, *clear, holes) if clear[1] > clear[0] else [])
            if pier.length > min(_NIB_M, length / 2)
            or not holds.is_joined(wall, (pier.start + pier.end) / 2, (pier.z_min + pier.z_max) / 2)
        ]
        if not piers:
            raise OutsideMethod(IMPLAUSIBLE_MEMBER.doubt(what="openings leave nothing of the wall in this storey"))
        return parts_of(piers, list(lintels_of(length, *clear, high, holes)), self._spans(wall))


def _refuse_the_impossible(wall: Wall, storey: ColumnStorey) -> None:
    if not (storey.top.array("uls").names and storey.bottom.array("uls").names):
        missing = storey.top.provenance.missing or storey.bottom.provenance.missing
        raise OutsideMethod(missing or MEMBER_FORCES.doubt(what="the wall has no ultimate forces at one of its ends"))
    if wall.thickness < _THINNEST_M:
        what = f"a wall {1000 * wall.thickness:.0f} mm thick has no room for two meshes"
        raise OutsideMethod(IMPLAUSIBLE_MEMBER.doubt(what=what))
    points = shapely.get_coordinates(wall.axis)
    bent = len(points) > 2 and shapely.linestrings(points[[0, -1]]).hausdorff_distance(wall.axis) > wall.thickness / 2
    if bent or (points[0] == points[-1]).all():
        raise OutsideMethod("a wall that is curved or bent in plan is not checked")
