"""What supplied rows say that the columns and walls hand to a footing."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from loadpath.checks.analysis.doubts import MISSING_ROWS
from loadpath.checks.analysis.forces import STATES, Action, Actions, FootingLoad
from loadpath.checks.analysis.supplied.columns import Stacks
from loadpath.checks.analysis.supplied.matching import Place
from loadpath.checks.analysis.supplied.rows import forces_of, needing, shared, with_forces
from loadpath.checks.analysis.supplied.scrutiny import Scrutiny
from loadpath.checks.analysis.supplied.sections import lengths_of
from loadpath.geometry.elements import Area, Column, Element, Footing, Pile, Wall
from loadpath.geometry.structure import Structure


def handed_down(
    footing: Footing | Pile, table: Scrutiny, stacks: Stacks, structure: Structure
) -> Iterator[FootingLoad]:
    for element in structure.standing_on(footing):
        if isinstance(element, Column):
            segment = table.segments.of(element)[0]
            if actions := stacks.given(segment, "footing", "bottom"):
                yield _load(element, element.section, actions)
            elif (ends := stacks.ends(segment)) and ends[1].of("sls"):
                yield _load(element, element.section, lengths_of(segment, (), table, stacks)[0].bottom)
        elif isinstance(element, Wall):
            feet = (Place(element, "footing"), Place(element, "bottom", level=element.z_min))
            if place := next((place for place in feet if place in table.rows), None):
                yield _of_wall(place, footing, table, structure)


def _of_wall(place: Place, footing: Footing | Pile, table: Scrutiny, structure: Structure) -> FootingLoad:
    wall, actions = place.element, table.given(place) or Actions()
    parts = {seat: wall.plan & seat.plan for seat in structure.seats[wall.id]}
    if len(parts) == 1 or not parts[footing].area > 0:
        return _load(wall, wall.plan, actions)
    derived = (load for load in table.derived.on_footing(footing, table.factors) if load.carried is wall)
    if table.is_as_derived(place) and (load := next(derived, None)):
        return replace(load, actions=load.actions.doubting(*actions.provenance.doubts))
    return _load(wall, parts[footing], shared(actions, parts[footing].area / sum(p.area for p in parts.values()), wall))


def _load(element: Element, area: Area, actions: Actions) -> FootingLoad:
    return FootingLoad(element, area, needing(actions, ["uls", "sls"], element, f'{element.label} at "footing"'))


def acting_together(supplied: list[FootingLoad], derived: list[FootingLoad]) -> list[FootingLoad]:
    """The loads on one footing under the same combination names, so that no sum leaves one of them out."""
    loads = [*supplied, *derived]
    if len(loads) == 1:
        return loads
    states = [state for state in STATES if all(load.actions.of(state) for load in loads)]
    names = {(r.state, r.combination): r for load in supplied for r in load.actions.rows if r.state in states}
    missing = next(filter(None, (load.actions.provenance.missing for load in loads)), None)
    together = []
    for load in loads:
        own = {(row.state, row.combination): row for row in load.actions.rows}
        rows = tuple(own.get(key) or _heaviest_as(load.actions, like) for key, like in names.items())
        label = load.carried.label if load.carried else "the footing"
        lacking = sorted({name for _, name in names.keys() - own.keys()})
        gaps = [f"{label} has no row {', '.join(lacking[:4])}, so its heaviest one was taken"] if lacking else []
        if not lacking and any(load is other for other in derived):
            gaps = [f"the forces of {label} are derived, and those beside it supplied"]
        doubts = (MISSING_ROWS.doubt(*filter(None, [load.carried]), what=gap) for gap in gaps)
        provenance = replace(load.actions.provenance.doubting(*doubts), missing=missing)
        together.append(replace(load, actions=Actions(rows, provenance)))
    return together


def _heaviest_as(actions: Actions, like: Action) -> Action:
    return with_forces(like, forces_of(max(actions.of(like.state), key=lambda row: row.N_kN)))
