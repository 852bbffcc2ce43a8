"""From loose elements to a structure."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from loadpath.geometry.assembly.duplicates import without_duplicates
from loadpath.geometry.assembly.floors import find_floors
from loadpath.geometry.assembly.grounded import may_span
from loadpath.geometry.assembly.heads import loose_capitals, loose_drop_panels
from loadpath.geometry.assembly.joints import find_joints
from loadpath.geometry.assembly.seats import find_seats
from loadpath.geometry.elements import Beam, Column, Element, Slab, Wall
from loadpath.geometry.index import GAP, Index
from loadpath.geometry.model import Model
from loadpath.geometry.structure import Joint, Structure


def assemble(model: Model, on_ground: Mapping[str, bool] | None = None) -> Structure:
    """Find floors, joints and seats. `on_ground` settles, by slab id, what would else be judged from geometry."""
    structure = _assembled(without_duplicates(model), on_ground or {})
    model = structure.model
    uprights = Index[Element]([*model.of(Column), *model.of(Wall)])
    if doubts := may_span(structure.floors, uprights, on_ground or {}):
        # Floors and joints hold the elements themselves, so they are found again for the doubted ones.
        elements = (
            replace(e, height_doubts=(*e.height_doubts, *doubts[e])) if e in doubts else e for e in model.elements
        )
        return _assembled(replace(model, elements=tuple(elements)), on_ground or {})
    return structure


def _assembled(model: Model, on_ground: Mapping[str, bool]) -> Structure:
    all_slabs, all_columns = Index(model.of(Slab)), Index(model.of(Column))
    loose: list[Slab | Column] = [*loose_drop_panels(all_slabs, all_columns), *loose_capitals(all_columns, all_slabs)]
    heads = set(loose)
    slabs = Index(slab for slab in all_slabs.elements if slab not in heads)
    columns = Index(column for column in all_columns.elements if column not in heads)

    floors = find_floors(slabs, columns, Index(model.of(Beam)), Index(model.of(Wall)), on_ground)
    seats = find_seats(model, heads)
    standing_on: dict[Element, list[Column]] = {}
    for column in columns.elements:
        for seat in seats[column.id]:
            standing_on.setdefault(seat, []).append(column)

    head_index = Index(loose)
    joints = (joint for floor in floors for joint in find_joints(floor, columns, head_index, on_ground))
    return Structure(model, tuple(floors), tuple(replace(j, above=_above(j, standing_on)) for j in joints), seats)


def _above(joint: Joint, standing_on: Mapping[Element, list[Column]]) -> Column | None:
    if joint.column.z_max > joint.level + GAP:
        return joint.column
    return max(standing_on.get(joint.column, ()), key=lambda column: (column.section.area, column.id), default=None)
