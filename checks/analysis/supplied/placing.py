"""Finding the place of each row of a load table, and of each reaction of an analysis model."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence

from loadpath.checks.analysis.doubts import UNUSED_REACTIONS
from loadpath.checks.analysis.supplied.entries import Supplied
from loadpath.checks.analysis.supplied.filing import placed
from loadpath.checks.analysis.supplied.matching import Matcher, Place
from loadpath.checks.analysis.supplied.rows import LoadTable, ModelReaction, SuppliedRow, Target
from loadpath.checks.analysis.supplied.segments import ColumnSegment, ColumnSegments
from loadpath.checks.errors import InputError
from loadpath.checks.findings import Findings
from loadpath.checks.results import Input, Table
from loadpath.checks.settings import Settings
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Element, Footing, Pile, Wall
from loadpath.geometry.structure import Structure

Rows = Mapping[Place, Sequence[SuppliedRow]]
_FORCE_HEADINGS = ("N (kN)", "Mx (kNm)", "My (kNm)", "Hx (kN)", "Hy (kN)")
_MOST_ROWS_SHOWN = 500


def supplied_of(
    structure: Structure,
    settings: Settings,
    table: LoadTable | None,
    reactions: Sequence[ModelReaction],
    findings: Findings,
) -> Supplied:
    """It adds to `findings` how the rows were understood."""
    segments = ColumnSegments(structure)
    if not table and not reactions:
        return Supplied(structure, segments)
    matcher = Matcher(structure, segments, settings.keys["table"]["tolerance_m"])
    rows: dict[Place, list[SuppliedRow]] = {}
    doubts: dict[str, list[Doubt]] = {}
    if table:
        rows = placed(table.rows, matcher)
        _refuse_double_loads(rows, structure)
        findings.tables.append(_as_read(rows, table.name))
    if reactions:
        covered = {
            element.id
            for place in rows
            if place.at in ("footing", "bottom")
            for element in (place.element, *structure.seats.get(place.element.id, ()))
        }
        usable, doubts = _model_reactions(reactions, matcher, covered, structure, findings)
        rows |= usable
    findings.notes += _unused(rows, structure)
    return Supplied(structure, segments, rows, doubts)


def _model_reactions(
    reactions: Sequence[ModelReaction],
    matcher: Matcher,
    covered: set[str],
    structure: Structure,
    findings: Findings,
) -> tuple[dict[Place, list[SuppliedRow]], dict[str, list[Doubt]]]:
    """The rows and doubts that an analysis model gives. The user did not ask for them, so none is an error."""
    origin = Input("forces", "reactions of the analysis model", "model")
    rows: dict[Place, list[SuppliedRow]] = defaultdict(list)
    doubts: dict[str, list[Doubt]] = defaultdict(list)
    shown = []

    def not_used(element: Element, what: str) -> None:
        doubts[element.id].append(UNUSED_REACTIONS.doubt(element, what=what))

    for reaction in reactions:
        state = reaction.role
        target = Target(name=reaction.support, at="footing", xy=reaction.xyz[:2], z=reaction.xyz[2])
        row = SuppliedRow(
            target=target,
            combination=reaction.combination,
            role="uls" if state is None or state == "ignore" else state,  # such a row only finds its place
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
                not_used(place.element, f'the state of the reactions of "{reaction.combination}" is not known')
            else:
                rows[place].append(row)
        shown.append((reaction.support, reaction.combination, *reaction.forces, use))
    usable: dict[Place, list[SuppliedRow]] = {}
    for place, own in rows.items():
        try:
            usable |= placed(own, matcher)
        except InputError as error:
            not_used(place.element, f"the reactions in the model disagree, since {error.cause}")
    for place in [place for place in usable if isinstance(place.on, Footing | Pile)]:
        if _loaded_on(place.element, usable, structure):
            del usable[place]
            not_used(place.element, "some reactions in the model lie beside the columns of the footing")
    if unused := sum(use.startswith("not used") for *_, use in shown):
        findings.notes.append(f"{unused} of the model's {len(shown)} support reactions were not used: see the report")
    if shown:
        headings = ("Support", "Load case", *_FORCE_HEADINGS, "Use")
        findings.tables.append(_table("Reactions of the analysis model", headings, shown))
    return usable, doubts


def _loaded_on(footing: object, rows: Rows, structure: Structure) -> Place | None:
    """A column or wall with rows of its own for what it hands to this footing."""
    places = (place for place in rows if place.at == "footing" or place.is_foot)
    return next((place for place in places if footing in structure.seats.get(place.element.id, ())), None)


def _refuse_double_loads(rows: Rows, structure: Structure) -> None:
    for place, own in rows.items():
        if isinstance(place.on, Footing | Pile) and (other := _loaded_on(place.on, rows, structure)):
            cause = f"both the footing {place.label} and {other.element.label}, which stands on it, have rows"
            raise own[0].error(cause, "Give the footing's whole load, or that of each element on it, but not both")


def _unused(rows: Rows, structure: Structure) -> list[str]:
    """Notes on rows for a floor or a footing that the model does not have."""
    no_floor, no_footing = [], []
    for place in rows:
        on = place.on
        if place.at == "slab" and (
            (isinstance(on, ColumnSegment) and not on.joints) or (isinstance(on, Wall) and not place.floor)
        ):
            no_floor.append(on.label)
        elif place.at == "footing" and not isinstance(on, Footing | Pile):
            seats = structure.seats.get(place.element.id, ())
            no_footing += [] if any(isinstance(seat, Footing | Pile) for seat in seats) else [place.element.label]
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
