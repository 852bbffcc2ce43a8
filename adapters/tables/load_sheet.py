"""One sheet of a load table, in a known layout."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from difflib import get_close_matches
from fnmatch import fnmatchcase
from pathlib import Path
from typing import get_args

from loadpath.adapters.tables.grid import SPACES
from loadpath.adapters.tables.headings import fold, key, without_unit
from loadpath.adapters.tables.layouts import COMPONENTS, OWN, Layout
from loadpath.adapters.tables.positions import XYZ, Positions
from loadpath.adapters.tables.reader import Row, Sheet, listed
from loadpath.adapters.tables.reading import Reading, fields_of
from loadpath.adapters.tables.states import Analysed, analysed_as
from loadpath.checks.analysis.doubts import ENVELOPES, LOCAL_AXES, TABLE_CONVENTIONS
from loadpath.checks.analysis.supplied.doubts import CASE_AS_COMBINATION
from loadpath.checks.analysis.supplied.rows import At, Forces, Role, SuppliedRow, Target, turn
from loadpath.checks.results import Input
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import XY, Kind

MAX_FORCE = 1e8  # kN or kNm: far above any building, and far below where sums overflow
_ATS: dict[str, At] = {key(at): at for at in get_args(At)}
_ROLES: dict[str, Role] = {key(role): role for role in get_args(Role)}
_TOTALS = {key(word) for word in ("total", "totals", "sum", "итого", "всего", "tổng", "tổng cộng", "合计")}
_ENVELOPE = re.compile(r"\b(max|min)\)?$", re.IGNORECASE)
_KINDS: dict[str, tuple[Kind, ...]] = {"member forces": ("column", "beam"), "reactions": ("column", "wall", "footing")}


class LoadSheet:
    def __init__(self, sheet: Sheet, layout: Layout, how: Reading, positions: Positions) -> None:
        self.sheet, self.layout, self._how, self._positions = sheet, layout, how, positions
        self.is_for_design = "design" in (sheet.grid.title or sheet.grid.sheet).casefold()
        self.unstated: dict[str, tuple[Analysed, Row]] = {}  # the names that `rows` found no state for
        fields, self._signs = fields_of(layout, how)
        self._headings = {slot: field.name for slot, field in fields.items() if sheet.has(field.name)}
        self._origin = Input("forces", Path(sheet.grid.file).name, "load table", layout.title if layout.program else "")
        self._names = {fold(name): to for name, to in how.names.items()}
        self._storeys = {fold(name): to for name, to in how.storeys.items()}
        self._is_export = bool(layout.program or "element" in how.columns)
        self._spellings: dict[str, tuple[str, str]] = {}
        self._governing: dict[tuple, Forces] = {}
        self._left_out: Counter[str] = Counter()
        self._check_headings({slot: field.name for slot, field in fields.items() if slot not in self._headings})

    def rows(self) -> list[SuppliedRow]:
        kept = [(row, supplied) for row in self._named_rows() if (supplied := self._row(row))]
        if "station" not in self._headings:
            return [supplied for _, supplied in kept]
        members: dict[tuple, list[tuple[Row, SuppliedRow]]] = defaultdict(list)
        for row, supplied in kept:
            members[self._text(row, "element"), self._unique_name(row), replace(supplied.target, z=None)].append(
                (row, supplied)
            )
        return [end for stations in members.values() for end in self._ends(stations)]

    def notes(self) -> list[str]:
        name = str(self._origin.value) + (f', sheet "{self.sheet.grid.sheet}"' if self.sheet.grid.sheet else "")
        notes = list(self.sheet.notes)
        if self.layout.program:
            notes.append(f"{name} was read as {self.layout.title}, with the signs of that program")
        elif self.sheet.unused:
            notes.append(f"{name}: columns that were not read: {', '.join(self.sheet.unused.values())}")
        if self._left_out:
            notes.append(f"{name}: rows left out: {listed([f'{n} {why}' for why, n in self._left_out.items()])}")
        return notes

    def _named_rows(self) -> Iterator[Row]:
        """A printed table names an element on its first row only. In our own layout, a gap is a slip."""
        slots = [slot for slot in ("element", "storey", "unique_name") if slot in self._headings]
        printed = self._is_export or self.sheet.grid.delimiter == SPACES
        named = None
        for row in self.sheet.rows:
            if self._text(row, "element"):
                named = row
            elif printed and named and self._text(row, "combination") and not self._text(row, "x"):
                above = {self.sheet.headings[self._headings[s]].index: self._text(named, s) for s in slots}
                row = replace(row, cells=[above.get(i, c) if c == "" else c for i, c in enumerate(row.cells)])
            yield row

    def _unique_name(self, row: Row) -> str:
        """What the other sheets of the workbook call it. Only ETABS has labels besides."""
        return self._text(row, "unique_name" if self.layout.program == "etabs" else "element")

    def _check_headings(self, absent: Mapping[str, str]) -> None:
        unused = {key(without_unit(text)): text for text in self.sheet.unused.values()}
        for slot, name in absent.items() if not self.layout.program else ():
            if len(name) > 1 and slot != "case_type" and (near := get_close_matches(key(name), unused, 1, 0.8)):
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

    def _row(self, row: Row) -> SuppliedRow | None:
        name, combination = self._text(row, "element"), self._text(row, "combination")
        analysed = analysed_as(self._text(row, "case_type"), combination)
        analysed = "case" if self.layout.rows == "load cases" else analysed
        if pattern := next((one for one in self._how.ignore if fnmatchcase(fold(name), fold(one))), None):
            self._left_out[f'of "{pattern}", as [table] asks'] += 1
            return None
        if analysed == "mode" or (not combination and key(name) in _TOTALS):
            self._left_out["of mode shapes, which are no loads" if analysed == "mode" else "of totals"] += 1
            return None
        if not combination:
            raise row.error("the combination has no name", "Fill it in on every row", self._headings["combination"])
        if self.layout.rows == "governing combinations":
            combination = f"РСУ {self._text(row, 'group')}".rstrip() + f": {combination}"
        if fold(combination) not in self._spellings:  # "uls1" and "ULS1" must act together
            self._spellings[fold(combination)] = combination, self._how.state_of(combination)
        combination, state = self._spellings[fold(combination)]
        if not (state := state or self._text(row, "state")):
            self.unstated.setdefault(re.sub(r"^(РСУ[^:]*):.*", r"\1*", combination), (analysed, row))
            return None
        if state.casefold() == "ignore":
            self._left_out[f'of "{combination}", whose state is ignore'] += 1
            return None
        if (role := _ROLES.get(key(state))) is None:
            choices = f"Write {', '.join(_ROLES.values())} or ignore"
            raise row.error(f'"{state}" is not a state', choices, self._headings.get("state", ""))
        supplied = self._supplied(row, name, combination, role)
        if analysed == "case" and not supplied.is_case:
            return replace(supplied, doubts=(*supplied.doubts, CASE_AS_COMBINATION.doubt(name=combination, state=role)))
        return supplied

    def _supplied(self, row: Row, name: str, combination: str, role: Role) -> SuppliedRow:
        if step := " ".join(filter(None, (self._text(row, "step_number"), self._text(row, "step")))):
            combination += f" ({step})"
        target = self._target(row, name)
        given = {slot: self._number(row, slot) for slot in COMPONENTS}
        if given["N"] is None:
            raise row.error("a number is missing", "Fill it in; write 0 for zero", self._headings["N"])
        forces = Forces(*((value or 0.0) * self._signs[slot] + 0.0 for slot, value in given.items()))
        if criterion := self._text(row, "criterion"):  # the same load cases may govern twice, in opposite senses
            section = name, self._text(row, "station"), combination
            combination += "" if self._governing.setdefault(section, forces) == forces else f", criterion {criterion}"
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
            torque_kNm=self._number(row, "torque") or 0.0,
            axial_kN=forces.N
            if self.layout.axis
            else (self._number(row, "axial") or 0.0) * self._signs.get("axial", 1),
            use=self._how.use_of(combination) if role in ("live", "light_live") else None,
            governing=self.layout.rows == "governing combinations",
        )

    def _target(self, row: Row, name: str) -> Target:
        how, said, storey = self._how, self._text(row, "at"), self._text(row, "storey")
        if said and key(said) not in _ATS:
            raise row.error(f'"{said}" is not a place', "Write slab, footing, top or bottom", self._headings["at"])
        at = _ATS[key(said)] if said else "footing" if self.layout.gives == "reactions" else how.at
        x, y, z = (self._number(row, axis) for axis in "xyz")
        mapped, xy = fold(name) in self._names, None
        if x is None and not mapped and self.layout.gives == "reactions":
            x, y, z = self._positions.joint(self._unique_name(row), storey, name) or (x, y, z)
        # The labels of an analysis model may be names of other elements in ours, so its coordinates come first.
        if x is not None and y is not None and not mapped and (self.layout is not OWN or not name):
            xy = self._in_model((x, y))
        elif not name:
            raise row.error("the element is not named", "Fill it in on every row", self._headings.get("element", ""))
        kinds = ("column",) if self.layout.program == "etabs" and self.layout.axis else _KINDS.get(self.layout.gives)
        return Target(
            name=self._names.get(fold(name), name),
            at=at,
            storey=self._storeys.get(fold(storey), storey),
            storey_is_above=self.layout.program == "etabs",
            xy=xy,
            z=None if z is None else z + how.origin_m[2],
            is_label=self._is_export and not mapped,
            kinds=() if mapped else kinds or (),
        )

    def _in_model(self, xy: XY) -> XY:
        x, y = turn(xy, self._how.rotation_deg)
        return x + self._how.origin_m[0], y + self._how.origin_m[1]

    def _ends(self, member: list[tuple[Row, SuppliedRow]]) -> Iterator[SuppliedRow]:
        """The first station of a member as its bottom, and the last as its top."""
        numbered, (head, sample) = self.layout.program == "lira", member[0]
        stations = [(row.needed(self._headings["station"]), supplied) for row, supplied in member]
        first, last = min(s for s, _ in stations), max(s for s, _ in stations)
        feet, heads = ({row.combination: row for s, row in stations if s == end} for end in (first, last))
        pairs = [(feet[name], heads[name]) for name in feet if name in heads]
        if first != last and any(foot.target.z is not None and foot.target.z == top.target.z for foot, top in pairs):
            raise sample.error("both ends of the member have one level", 'Give each station its own "Z", or a storey')
        unplaced = sample.target.is_label and not sample.target.xy
        points = self._positions.column(self._unique_name(head)) if unplaced else None
        doubts: tuple[Doubt, ...] = ()
        if points[0][2] > points[1][2] if points else any(_grows_upwards(*pair) for pair in pairs):
            what = f"{sample.target.name} carries more at its last station than at its first, as if drawn downwards"
            doubts = (TABLE_CONVENTIONS.doubt(what=f"{sample.target.name} is drawn downwards" if points else what),)
        for station, row in stations:
            if station not in (first, last):
                self._left_out["at stations between the ends of a member"] += 1
                continue
            at: At = "bottom" if station == first and (first != last or first <= float(numbered)) else "top"
            target = replace(row.target, at=at)
            if points:
                target = self._at_point(target, sorted(points, key=lambda point: point[2])[at == "top"])
            yield replace(row, target=target, doubts=row.doubts + doubts, length_m=None if numbered else last or None)

    def _at_point(self, target: Target, point: XYZ) -> Target:
        return replace(target, xy=self._in_model(point[:2]), z=point[2] + self._how.origin_m[2])


def _grows_upwards(foot: SuppliedRow, top: SuppliedRow) -> bool:
    return top.forces.N > foot.forces.N + 1e-3 * abs(foot.forces.N) > 0 and top.role not in ("seismic", "wind")
