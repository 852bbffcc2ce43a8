"""Punching of the slabs at their columns, wall ends and wall corners."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from loadpath.checks.context import Context
from loadpath.checks.punching.at_columns import column_cases
from loadpath.checks.punching.at_walls import wall_cases
from loadpath.checks.punching.bands import band_cases
from loadpath.checks.punching.check import CARRYING, STANDING
from loadpath.checks.punching.floor import FloorView
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.runner import Case
from loadpath.geometry.bodies.real import is_concrete
from loadpath.geometry.elements import Beam, Column, Slab
from loadpath.geometry.index import REACH, Index
from loadpath.geometry.structure import Floor, Joint, Structure


def cases(context: Context) -> Iterator[Case[Any]]:
    editions, structure = context.settings.editions(PunchingRules), context.structure
    if not editions:
        return
    joints: dict[Floor, list[Joint]] = {floor: [] for floor in structure.floors if not floor.on_ground}
    for joint in structure.joints:
        joints.setdefault(joint.floor, []).append(joint)
    standing = _standing_on_slabs(structure)
    factors = editions[0][0].load_factors  # any edition's will show which walls carry load
    concrete = Index(filter(is_concrete, structure.model.elements))
    done = 0
    for floor, on_floor in joints.items():
        bearing = [wall for wall in floor.walls if context.forces.on_wall(wall, floor, wall.plan, factors).rows]
        view = FloorView(floor, on_floor, bearing, concrete)
        for joint in on_floor:
            context.progress("Checking punching", done, len(structure.joints))
            yield from column_cases(context, view, joint, CARRYING)
            done += 1
        if floor in standing:
            from_above = FloorView(floor, standing[floor], bearing, concrete)
            for foot in from_above.joints:
                yield from column_cases(context, from_above, foot, STANDING)
        yield from wall_cases(context, view)
    for foot in _standing_on_beams(structure):
        for edition, rules in editions:
            yield from band_cases(context, foot, True, edition, rules)


def _standing_on_beams(structure: Structure) -> Iterator[Joint]:
    """The feet of columns on the beams of a spanning floor, each as a joint turned over."""
    floors = {beam: floor for floor in structure.floors if not floor.on_ground for beam in floor.beams}
    for column in structure.model.of(Column):
        for seat in structure.seats.get(column.id, ()):
            if isinstance(seat, Beam) and (floor := floors.get(seat)):
                slab = min(floor.slabs, key=lambda one: (round(one.plan.distance(column.section), 3), one.thickness))
                beams = tuple(beam for beam in floor.beams if beam.plan.dwithin(column.section, REACH))
                yield Joint(
                    column, floor, slab, column.section, slab.top_at(*column.section.centroid.coords[0]), (), beams
                )


def _standing_on_slabs(structure: Structure) -> dict[Floor, list[Joint]]:
    """The feet of columns with nothing under them but a spanning slab, each as a joint turned over."""
    floors = {slab: floor for floor in structure.floors for slab in floor.slabs}
    feet: dict[Floor, list[Joint]] = {}
    for column in structure.model.of(Column):
        for seat in structure.seats.get(column.id, ()):
            if isinstance(seat, Slab) and seat in floors:
                level = seat.top_at(*column.section.centroid.coords[0])
                foot = Joint(column, floors[seat], seat, column.section, level)
                feet.setdefault(foot.floor, []).append(foot)
    return feet
