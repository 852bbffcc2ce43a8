"""How fine the mesh is: as fine as is quick, and never so fine that it does not fit."""

from __future__ import annotations

from dataclasses import dataclass

from loadpath.checks.analysis.building.members import Members
from loadpath.checks.errors import OutsideMethod

QUICK, MOST = 40_000, 200_000  # freedoms, as they are estimated before meshing
_IF_ASKED = 1.5  # times as many, for a mesh that the project asks for
_WALLS_COST = 2.5  # walls join the floors all over their plan, which makes a freedom that much dearer to solve
_USUAL = (0.4, 0.5, 0.6, 0.75, 0.9, 1.0)
_COARSE = (1.25, 1.5, 1.75, 2.0, 2.5)
_HIGHEST_ROW = 0.85  # of a wall's mesh, unless it is coarsened: about four to a storey


@dataclass(frozen=True)
class Sizes:
    plan: float
    height: float  # of the cells of walls
    note: str = ""


def sizes_for(members: Members, asked: float | None) -> Sizes:
    plates = sum(element.plan.area for element in (*members.floor_of, *members.rafts))
    faces = sum(wall.axis.length * wall.height for wall in members.walls if wall.material.may_be_concrete)
    lines = sum(beam.axis.length for beam in members.beams)

    def freedoms(size: float) -> float:
        return float(6 * ((1.2 * plates + faces) / size**2 + 0.5 * lines / size + 8 * len(members.columns)))

    def cost(size: float) -> float:
        return freedoms(size) + 6 * (_WALLS_COST - 1) * faces / size**2

    wanted = asked or next((size for size in _USUAL if freedoms(size) <= QUICK), _USUAL[-1])
    most = MOST * (_IF_ASKED if asked else 1)
    if cost(wanted) <= most:
        return Sizes(wanted, min(wanted, _HIGHEST_ROW))
    size = next((size for size in (*_USUAL, *_COARSE) if size > wanted and cost(size) <= most), _COARSE[-1])
    if freedoms(size) > 2 * MOST:
        raise OutsideMethod(
            f"the structure is too large to analyse: even a {size:g} m mesh would have more than {2 * MOST:,} freedoms"
        )
    note = f"The mesh was coarsened from {wanted:g} m to {size:g} m, since the building is too large for a finer one."
    return Sizes(size, size if size > _USUAL[-1] else min(size, _HIGHEST_ROW), note)
