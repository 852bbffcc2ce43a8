"""From loose elements to a structure."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from loadpath.geometry.assembly.belief import of_no_likely_size, out_of_reach
from loadpath.geometry.assembly.duplicates import without_duplicates
from loadpath.geometry.assembly.embedded import with_whole_columns
from loadpath.geometry.assembly.floors import find_floors
from loadpath.geometry.assembly.grounded import ground_doubt, may_span
from loadpath.geometry.assembly.heads import loose_capitals, loose_drop_panels
from loadpath.geometry.assembly.joints import find_joints
from loadpath.geometry.assembly.roles.decide import with_roles, with_wall_roles
from loadpath.geometry.assembly.seats import find_seats
from loadpath.geometry.assembly.soil import find_soil, parted
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Beam, Column, Element, Slab, Wall
from loadpath.geometry.index import GAP, Index
from loadpath.geometry.model import Model, Role
from loadpath.geometry.structure import Joint, Structure


def assemble(
    model: Model,
    on_ground: Mapping[str, bool] | None = None,
    roles: Mapping[str, Role] | None = None,
    bears: Mapping[str, bool] | None = None,
) -> Structure:
    """Find roles, floors, joints and seats. The mappings settle, by id, what would else be judged from the evidence."""
    said, roles = on_ground or {}, roles or {}
    structure = _assembled(without_duplicates(with_whole_columns(with_roles(model, roles))), said)
    soil = find_soil(structure.model, structure.floors, said)
    grounded = {**said, **{slab.id: True for slab in soil.slabs}}
    if soil.slabs or soil.parts:
        model, ids = parted(structure.model, soil.parts)
        structure = _assembled(model, grounded := grounded | dict.fromkeys(ids, True))
        said = {**said, **dict.fromkeys(ids, True)}
    model = with_wall_roles(structure, bears or {})
    site = (ground_doubt(floor) for floor in structure.floors if not set(soil.slabs).isdisjoint(floor.slabs))
    model = replace(model, doubts=(*model.doubts, *site))

    uprights = Index[Element]([*model.of(Column), *model.of(Wall)])
    on_feet = {e.id: found for e, found in may_span(structure.floors, uprights, said, soil.slabs).items()}
    doubts: dict[str, list[Doubt]] = {}
    vouched = {id for id, role in roles.items() if role == "structural"}
    for element, doubt in out_of_reach(structure.floors, structure.joints, vouched):
        on_feet.setdefault(element.id, []).append(doubt)
    for element, doubt in of_no_likely_size(model, vouched):
        doubts.setdefault(element.id, []).append(doubt)
    for floor in soil.unsure:
        doubts.setdefault(floor.slabs[0].id, []).append(ground_doubt(floor))
    if not (on_feet or doubts) and model.elements is structure.model.elements:
        return replace(structure, model=model)

    def doubted(e: Element) -> Element:
        own, foot = doubts.get(e.id, ()), on_feet.get(e.id, ())
        return replace(e, doubts=(*e.doubts, *own), height_doubts=(*e.height_doubts, *foot)) if own or foot else e

    # Floors and joints hold the elements themselves, so they are found again for the doubted ones.
    return _assembled(replace(model, elements=tuple(map(doubted, model.elements))), grounded)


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
