"""Reading a load table, ours or an analysis program's, into rows in world axes, kN and metres."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from fnmatch import fnmatchcase
from pathlib import Path
from typing import get_args

from loadpath.adapters.tables.grid import Grid, read_grids
from loadpath.adapters.tables.headings import Field, fold, key, without_unit
from loadpath.adapters.tables.layouts import COMPONENTS, EXPORTS, OWN, Layout, Program
from loadpath.adapters.tables.reader import Row, Sheet, chosen, find_tables, no_header
from loadpath.checks.analysis.doubts import ENVELOPES, LOCAL_AXES, TABLE_CONVENTIONS
from loadpath.checks.analysis.supplied.rows import At, Forces, Role, SuppliedRow, Target, turn
from loadpath.checks.errors import InputError
from loadpath.checks.results import Input
from loadpath.geometry.doubts import Doubt

MAX_FORCE = 1e8  # kN or kNm: far above any building, and far below where sums overflow
_ATS: dict[str, At] = {key(at): at for at in get_args(At)}
_ROLES: dict[str, Role] = {key(role): role for role in get_args(Role)}
_TOTALS = {key(word) for word in ("total", "totals", "sum", "итого", "всего", "tổng", "tổng cộng", "合计")}
_ENVELOPE = re.compile(r"\b(max|min)\)?$", re.IGNORECASE)
_POINTS = (
    Field("Joint", required=True),
    *(Field(f"Global{axis}", unit="m", required=True) for axis in "XYZ"),
)


@dataclass(frozen=True, kw_only=True)
class Reading:
    """How to read a table: the keys of [table], which describe each."""

    program: Program | None = None
    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    at: At | None = None
    states: Mapping[str, Role | str] = field(default_factory=dict)
    names: Mapping[str, str] = field(default_factory=dict)
    storeys: Mapping[str, str] = field(default_factory=dict)
    ignore: Sequence[str] = ()
    decimal: str | None = None
    force_unit: str | None = None
    moment_unit: str | None = None
    length_unit: str | None = None
    origin_m: tuple[float, float, float] = (0.0, 0.0, 0.0)
    rotation_deg: float = 0.0
    local_axis_deg: float | None = None

    def state_of(self, combination: str) -> str:
        """What `states` says of a combination: its own entry, or else the first pattern that fits."""
        name = fold(combination)
        exact = (state for pattern, state in self.states.items() if fold(pattern) == name)
        fitting = (state for pattern, state in self.states.items() if fnmatchcase(name, fold(pattern)))
        return next(exact, "") or next(fitting, "")


def read_load_table(path: Path, how: Reading | None = None) -> tuple[list[SuppliedRow], list[str]]:
    """The rows of the table, and notes on how it was read."""
    how = how or Reading()
    grids = read_grids(path)
    rows: list[SuppliedRow] = []
    notes: list[str] = []
    for table in _tables(chosen(grids, how.sheet), how):
        rows += table.rows(_points(grids, how) if table.layout.gives == "reactions" else {})
        notes += table.notes()
    if not rows:
        raise InputError("every row is ignored", "Look at states and ignore under [table]", str(path))
    if len(rows) > 1 and all(row.forces.N <= 0 for row in rows) and any(row.forces.N for row in rows):
        doubt = TABLE_CONVENTIONS.doubt(what="every axial force is a tension, as N is positive in compression")
        rows = [replace(row, doubts=(*row.doubts, doubt)) for row in rows]
    return rows, list(dict.fromkeys(notes))


def _tables(grids: list[Grid], how: Reading) -> list[_Table]:
    if how.program:
        layouts = [layout for layout in EXPORTS if layout.program == how.program]
    else:
        layouts = [OWN, *(() if any(heading.startswith("-") for heading in how.columns.values()) else EXPORTS)]
    tables: dict[str, _Table] = {}
    for layout in layouts:
        fields, signs = _fields(layout, how)
        rest = [grid for grid in grids if grid.sheet not in tables]
        for sheet in find_tables(rest, list(fields.values()), decimal=how.decimal):
            tables[sheet.grid.sheet] = _Table(sheet, layout, {s: f.name for s, f in fields.items()}, signs, how)
    if not tables:
        error = no_header(grids, list(_fields(layouts[0], how)[0].values()))
        remedy = f"{error.remedy}. Other headings can be named by columns under [table] in the project file"
        raise InputError(error.cause, remedy, error.file, error.place)
    return list(tables.values())


def _fields(layout: Layout, how: Reading) -> tuple[dict[str, Field], dict[str, float]]:
    """The column of each thing, and its sign. An export keeps its signs under the user's headings."""
    signs = {slot: -1.0 if names[0].startswith("-") else 1.0 for slot, names in layout.headings.items()}
    signs |= {slot: -1.0 for slot, heading in how.columns.items() if heading.startswith("-")}
    mapped = {slot: (without_unit(heading.lstrip("-+ ")),) for slot, heading in how.columns.items()}
    taken = {key(names[0]) for names in mapped.values()}
    usual = {
        slot: tuple(n.lstrip("-") for n in names if key(n) not in taken) for slot, names in layout.headings.items()
    }
    required = {"combination", "N", *mapped}
    if layout.program:
        required |= {"element", "station"} if layout.gives == "member forces" else {"element"}
    units = (
        COMPONENTS | dict.fromkeys("xyz", "m") | {"angle": "deg", "station": "-" if layout.program == "lira" else "m"}
    )
    bare = {"kN": how.force_unit, "kNm": how.moment_unit, "m": how.length_unit or "m", "deg": "deg"}
    fields = {
        slot: Field(names[0], names[1:], units.get(slot), slot in required, bare.get(units.get(slot, "")))
        for slot, names in (usual | mapped).items()
        if names
    }
    return fields, signs


def _points(grids: list[Grid], how: Reading) -> dict[str, list[float]]:
    """The joint coordinates that SAP2000 exports on a sheet of their own."""
    sheets = find_tables([grid for grid in grids if not grid.delimiter], _POINTS, decimal=how.decimal)
    return {row.text("Joint"): [row.needed(f.name) for f in _POINTS[1:]] for sheet in sheets for row in sheet.rows}


class _Table:
    """One sheet, in a known layout."""

    def __init__(
        self, sheet: Sheet, layout: Layout, headings: Mapping[str, str], signs: Mapping[str, float], how: Reading
    ) -> None:
        self.sheet, self.layout, self._signs, self._how = sheet, layout, signs, how
        self._headings = {slot: name for slot, name in headings.items() if sheet.has(name)}
        self._origin = Input("forces", Path(sheet.grid.file).name, "load table", layout.title if layout.program else "")
        self._names = {fold(name): to for name, to in how.names.items()}
        self._storeys = {fold(name): to for name, to in how.storeys.items()}
        self._spellings: dict[str, tuple[str, str]] = {}
        self._ignored = 0
        self._check_headings({slot: name for slot, name in headings.items() if not sheet.has(name)})

    def rows(self, points: Mapping[str, list[float]]) -> list[SuppliedRow]:
        read = [(row, self._row(row, points)) for row in self.sheet.rows]
        kept = [(row, supplied) for row, supplied in read if supplied]
        self._ignored = len(read) - len(kept)
        if "station" not in self._headings:
            return [supplied for _, supplied in kept]
        members: dict[tuple, list[tuple[float, SuppliedRow]]] = defaultdict(list)
        for row, supplied in kept:
            member = (self._text(row, "element"), replace(supplied.target, z=None), supplied.combination)
            members[member].append((row.needed(self._headings["station"]), supplied))
        return [end for stations in members.values() for end in self._ends(stations)]

    def notes(self) -> list[str]:
        name = str(self._origin.value) + (f', sheet "{self.sheet.grid.sheet}"' if self.sheet.grid.sheet else "")
        notes = list(self.sheet.notes)
        if self.layout.program:
            notes.append(f"{name} was read as {self.layout.title}, with the signs of that program")
        elif self.sheet.unused:
            notes.append(f"{name}: columns that were not read: {', '.join(self.sheet.unused.values())}")
        if self._ignored:
            notes.append(f"{name}: rows left out, as totals or as [table] asks: {self._ignored}")
        return notes

    def _check_headings(self, absent: Mapping[str, str]) -> None:
        unused = {key(without_unit(text)): text for text in self.sheet.unused.values()}
        for name in absent.values() if not self.layout.program else ():
            if len(name) > 1 and (near := get_close_matches(key(name), unused, 1, 0.8)):
                raise self.sheet.error(f'"{unused[near[0]]}" is not a known heading', f'Did you mean "{name}"?')
        if "element" in absent and ("x" in absent or "y" in absent):
            raise self.sheet.error('no column "element"', "Give the id or name of each element, or its x_m and y_m")

    def _text(self, row: Row, slot: str) -> str:
        return row.text(self._headings.get(slot, ""))

    def _number(self, row: Row, slot: str) -> float | None:
        if not (heading := self._headings.get(slot)):
            return None
        value = row.number(heading)
        if value is not None and abs(value) > MAX_FORCE:
            raise row.error(f"{row.text(heading)} is too large to be meant", "Check the number and its unit", heading)
        return value

    def _row(self, row: Row, points: Mapping[str, list[float]]) -> SuppliedRow | None:
        name, combination = self._text(row, "element"), self._text(row, "combination")
        if any(fnmatchcase(fold(name), fold(pattern)) for pattern in self._how.ignore):
            return None
        if not combination and key(name) in _TOTALS:
            return None
        if not combination:
            raise row.error("the combination has no name", "Fill it in on every row", self._headings["combination"])
        if fold(combination) not in self._spellings:  # "uls1" and "ULS1" must act together
            self._spellings[fold(combination)] = combination, self._how.state_of(combination)
        combination, state = self._spellings[fold(combination)]
        if (state := state or self._text(row, "state")).casefold() == "ignore":
            return None
        role = self._role(row, combination, state)
        if step := " ".join(filter(None, (self._text(row, "step_number"), self._text(row, "step")))):
            combination += f" ({step})"
        target = self._target(row, name, points)
        given = {slot: self._number(row, slot) for slot in COMPONENTS}
        if given["N"] is None:
            raise row.error("a number is missing", "Fill it in; write 0 for zero", self._headings["N"])
        forces = Forces(*((value or 0.0) * self._signs[slot] + 0.0 for slot, value in given.items()))
        angle = self._number(row, "angle")
        angle = self._how.local_axis_deg if angle is None and self.layout.gives != "reactions" else angle
        doubts = []
        if self.layout.axis and angle is None and any(forces[1:]):
            doubts.append(LOCAL_AXES.doubt(answer={"table": {"local_axis_deg": 0.0}}, axis=self.layout.axis))
        if self.layout.program and _ENVELOPE.search(combination):
            doubts.append(ENVELOPES.doubt())
        matter = ("Mx", "My") if target.at == "slab" else ("Mx", "My", "Hx", "Hy")
        return SuppliedRow(
            target=target,
            combination=combination,
            role=role,
            forces=forces.turned(self._how.rotation_deg + (angle or 0.0)),
            origin=self._origin,
            file=self.sheet.grid.file,
            place=row.place,
            left_out=tuple(f"{slot}_{COMPONENTS[slot]}" for slot in matter if given[slot] is None),
            doubts=tuple(doubts),
            shear_kN=forces.Hx if self.layout.axis and given["Hx"] is not None else None,
        )

    def _role(self, row: Row, combination: str, state: str) -> Role:
        if role := _ROLES.get(key(state)):
            return role
        choices = f"{', '.join(_ROLES.values())} or ignore"
        if state:
            raise row.error(f'"{state}" is not a state', f"Write {choices}", self._headings.get("state", ""))
        remedy = f'Fill in a column "state", or write states = {{ "{combination}" = "uls" }} under [table] ({choices})'
        raise row.error(f'it is not said whether "{combination}" is factored', remedy)

    def _target(self, row: Row, name: str, points: Mapping[str, list[float]]) -> Target:
        how, said, storey = self._how, self._text(row, "at"), self._text(row, "storey")
        if said and key(said) not in _ATS:
            raise row.error(f'"{said}" is not a place', "Write slab, footing, top or bottom", self._headings["at"])
        at = _ATS[key(said)] if said else "footing" if self.layout.gives == "reactions" else how.at
        x, y, z = points[name] if name in points else (self._number(row, axis) for axis in "xyz")
        xy = None
        # The labels of an analysis model may be names of other elements in ours, so its coordinates come first.
        if x is not None and y is not None and fold(name) not in self._names and (self.layout is not OWN or not name):
            x, y = turn((x, y), how.rotation_deg)
            xy = x + how.origin_m[0], y + how.origin_m[1]
        elif not name:
            raise row.error("the element is not named", "Fill it in on every row", self._headings.get("element", ""))
        return Target(
            name=self._names.get(fold(name), name),
            at=at,
            storey=self._storeys.get(fold(storey), storey),
            storey_is_above=self.layout.program == "etabs",
            xy=xy,
            z=None if z is None else z + how.origin_m[2],
        )

    def _ends(self, stations: list[tuple[float, SuppliedRow]]) -> Iterator[SuppliedRow]:
        """The first station of a member as its bottom, and the last as its top."""
        numbered = self.layout.program == "lira"
        first, last = min(s for s, _ in stations), max(s for s, _ in stations)
        ends = [(s, row) for s, row in stations if s in (first, last)]
        bottom, top = (next(row for s, row in ends if s == end) for end in (first, last))
        doubts: tuple[Doubt, ...] = ()
        if top.forces.N > bottom.forces.N + 1e-3 * abs(bottom.forces.N) > 0 and top.role != "seismic":
            what = f"{top.target.name} carries more at its last station than at its first, as if drawn downwards"
            doubts = (TABLE_CONVENTIONS.doubt(what=what),)
        for station, row in ends:
            at: At = "bottom" if station == first and (first != last or first <= float(numbered)) else "top"
            if row.target.z is not None and first != last and top.target.z == bottom.target.z:
                raise row.error("both ends of the member have one level", 'Give each station its own "Z", or a storey')
            length = None if numbered else last or None
            yield replace(row, target=replace(row.target, at=at), doubts=row.doubts + doubts, length_m=length)
