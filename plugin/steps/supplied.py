"""Putting the forces of a load table, and the reactions of an analysis model, in the place of derived loads."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import fields
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

from loadpath.adapters.tables.loads import Reading, read_load_table
from loadpath.checks.analysis.forces import ForceSet
from loadpath.checks.analysis.supplied.lifts import Lift, Lifts
from loadpath.checks.analysis.supplied.matching import Matcher, Place, placed
from loadpath.checks.analysis.supplied.overlay import SuppliedLoads
from loadpath.checks.analysis.supplied.rows import Role, SuppliedRow, Target
from loadpath.checks.errors import InputError
from loadpath.checks.findings import Findings
from loadpath.checks.results import Input, Table
from loadpath.geometry.elements import Footing, Wall
from loadpath.geometry.structure import Structure
from loadpath.project.schema import Project

if TYPE_CHECKING:
    from loadpath.adapters.ifc.reactions import Reaction

ModelReactions = tuple[list["Reaction"], list[str]]  # with the notes made on reading them
Rows = Mapping[Place, Sequence[SuppliedRow]]
_FORCE_HEADINGS = ("N (kN)", "Mx (kNm)", "My (kNm)", "Hx (kN)", "Hy (kN)")
_MOST_ROWS_SHOWN = 500


def reactions_in(ifc_file: Any, project: Project) -> ModelReactions | None:
    """Read with the model, so that the later stages of a run need no file."""
    if not project.table.model_reactions or not ifc_file.by_type("IfcStructuralReaction"):
        return None
    from loadpath.adapters.ifc.reactions import read_reactions

    return read_reactions(ifc_file)


def with_supplied(
    derived: ForceSet, structure: Structure, project: Project, table: Path | None, analysed: ModelReactions | None
) -> tuple[ForceSet, Findings]:
    """`derived`, with the rows of `table` (or of the project's) and the `analysed` reactions in their places."""
    keys, findings = project.table, Findings()
    if table and keys.file and Path(table).resolve() != project.beside(keys.file).resolve():
        findings.notes.append(f"{Path(table).name} was read in place of {keys.file}, which the project file names")
    table = table or (project.beside(keys.file) if keys.file else None)
    if not table and not analysed:
        return derived, findings

    how = Reading(**{field.name: getattr(keys, field.name) for field in fields(Reading)})
    lifts = Lifts(structure)
    matcher = Matcher(structure, lifts, keys.tolerance_m)
    rows: dict[Place, list[SuppliedRow]] = {}
    doubts: dict[str, list[str]] = {}
    if table:
        read, notes = read_load_table(Path(table), how)
        rows = placed(read, matcher)
        _refuse_double_loads(rows, structure)
        findings.notes += notes
        findings.tables.append(_as_read(rows, Path(table).name))
    if analysed:
        covered = {
            element.id
            for place in rows
            if place.at in ("footing", "bottom")
            for element in (place.element, *structure.seats.get(place.element.id, ()))
        }
        reactions, doubts = _model_reactions(analysed, how, matcher, covered, structure, findings)
        rows |= reactions
    findings.notes += _unused(rows, structure)
    return SuppliedLoads(derived, structure, lifts, rows, doubts), findings


def _model_reactions(
    analysed: ModelReactions,
    how: Reading,
    matcher: Matcher,
    covered: set[str],
    structure: Structure,
    findings: Findings,
) -> tuple[dict[Place, list[SuppliedRow]], dict[str, list[str]]]:
    """The rows and doubts that an analysis model gives. The user did not ask for them, so none is an error."""
    reactions, notes = analysed
    findings.notes += notes
    origin = Input("forces", "reactions of the analysis model", "model")
    rows: dict[Place, list[SuppliedRow]] = defaultdict(list)
    doubts: dict[str, list[str]] = defaultdict(list)
    shown = []
    for reaction in reactions:
        state = how.state_of(reaction.combination) or reaction.role
        target = Target(name=reaction.support, at="footing", xy=reaction.xyz[:2], z=reaction.xyz[2])
        row = SuppliedRow(
            target=target,
            combination=reaction.combination,
            role=cast(Role, state),
            forces=reaction.forces,
            origin=origin,
            place=f"reaction {reaction.id}",
        )
        try:
            place = matcher.place(row)
        except InputError:
            use = "not used: no column, wall or footing is there"
        else:
            near = (place.element, *structure.seats.get(place.element.id, ()))
            use = f"{state} on {place.element.label}"
            if state == "ignore" or any(element.id in covered for element in near):
                use = "not used: ignored" if state == "ignore" else "not used: the load table takes its place"
            elif state is None:
                use = "not used: its state is not known"
                doubts[place.element.id].append(
                    f'the reactions of "{reaction.combination}" in the model were not used: '
                    "give its state under [table] states"
                )
            else:
                rows[place].append(row)
        shown.append((reaction.support, reaction.combination, *reaction.forces, use))
    usable: dict[Place, list[SuppliedRow]] = {}
    for place, found in rows.items():
        try:
            usable |= placed(found, matcher)
        except InputError as error:
            doubts[place.element.id].append(f"the reactions in the model were not used: {error.cause}")
    for place in [place for place in usable if isinstance(place.on, Footing)]:
        if _loaded_on(place.element, usable, structure):
            del usable[place]
            doubts[place.element.id].append("reactions in the model that lie beside its columns were not used")
    if unused := sum(use.startswith("not used") for *_, use in shown):
        findings.notes.append(f"{unused} of the model's {len(shown)} support reactions were not used: see the report")
    if shown:
        headings = ("Support", "Load case", *_FORCE_HEADINGS, "Use")
        findings.tables.append(_table("Reactions of the analysis model", headings, shown))
    return usable, doubts


def _loaded_on(footing: object, rows: Rows, structure: Structure) -> Place | None:
    """A column or wall with rows of its own for what it hands to this footing."""
    places = (place for place in rows if place.at == "footing")
    return next((place for place in places if footing in structure.seats.get(place.element.id, ())), None)


def _refuse_double_loads(rows: Rows, structure: Structure) -> None:
    for place, found in rows.items():
        if isinstance(place.on, Footing) and (other := _loaded_on(place.on, rows, structure)):
            cause = f"both the footing {place.label} and {other.element.label}, which stands on it, have rows"
            raise found[0].error(cause, "Give the footing's whole load, or that of each element on it, but not both")


def _unused(rows: Rows, structure: Structure) -> list[str]:
    """Notes on rows for a floor or a footing that the model does not have."""
    no_floor, no_footing = [], []
    for place in rows:
        on = place.on
        if place.at == "slab" and (
            (isinstance(on, Lift) and not on.joints) or (isinstance(on, Wall) and not place.floor)
        ):
            no_floor.append(on.label)
        elif place.at == "footing" and not isinstance(on, Footing):
            seats = structure.seats.get(place.element.id, ())
            no_footing += [] if any(isinstance(seat, Footing) for seat in seats) else [place.element.label]
    return [
        f"{what} {', '.join(labels[:8])}{' and others' if len(labels) > 8 else ''}, so none is checked for those rows"
        for what, labels in (("No floor was found on", no_floor), ("No footing was found under", no_footing))
        if labels
    ]


def _as_read(rows: Rows, name: str) -> Table:
    shown = [(place.label, row.place, row.combination, row.role, *row.forces) for place in rows for row in rows[place]]
    return _table(f"Forces from {name}", ("Element", "From", "Combination", "State", *_FORCE_HEADINGS), shown)


def _table(title: str, headings: tuple[str, ...], rows: Sequence[tuple]) -> Table:
    note = "On the support, about the world axes; N is positive in compression."
    if len(rows) > _MOST_ROWS_SHOWN:
        note += f" The first {_MOST_ROWS_SHOWN} of {len(rows)} rows are shown."
    return Table(title, headings, tuple(rows[:_MOST_ROWS_SHOWN]), note)
