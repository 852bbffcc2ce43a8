"""Reading a load table, ours or an analysis program's, into rows in world axes, kN and metres."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from loadpath.adapters.tables.grid import Grid, read_grids
from loadpath.adapters.tables.layouts import EXPORTS, OWN, Layout
from loadpath.adapters.tables.load_sheet import LoadSheet
from loadpath.adapters.tables.positions import Positions
from loadpath.adapters.tables.reader import chosen, find_tables, has_table, headings_found, listed, no_header
from loadpath.adapters.tables.reading import Reading, fields_of
from loadpath.adapters.tables.states import advice
from loadpath.checks.analysis.doubts import TABLE_CONVENTIONS
from loadpath.checks.analysis.supplied.doubts import HIDDEN_ROWS
from loadpath.checks.analysis.supplied.rows import SuppliedRow
from loadpath.checks.errors import InputError

__all__ = ["Reading", "read_load_table"]

_OTHER_FORCES = re.compile(r"(element|design) forces|(pier|beam|brace|spandrel) .*forces", re.IGNORECASE)


def read_load_table(path: Path, how: Reading | None = None) -> tuple[list[SuppliedRow], list[str]]:
    """The rows of the table, and notes on how it was read."""
    how = how or Reading()
    grids = read_grids(path)
    shown = chosen(grids, how.sheet)
    sheets = _sheets(shown, how, Positions(grids, how.decimal, how.length_unit))
    read = [(sheet, sheet.rows()) for sheet in sheets]
    if unstated := {name: said for sheet in sheets for name, said in sheet.unstated.items()}:
        row = next(iter(unstated.values()))[1]
        raise row.error(*advice({name: analysed for name, (analysed, _) in unstated.items()}))
    rows, repeated = _each_once(read)
    if not rows:
        raise InputError("every row is ignored", "Look at states and ignore under [table]", str(path))
    notes = [note for sheet in sheets for note in sheet.notes()] + [f"{path.name}: {note}" for note in repeated]
    used = {sheet.sheet.grid.sheet for sheet in sheets}
    others = [grid for grid in grids if grid.sheet not in used]
    forces = [g for g in others if _OTHER_FORCES.search(g.title) or any(_holds(g, one, how) for one in _layouts(how))]
    if forces:
        notes.append(f"{path.name}: sheets of forces that were not read: {listed([grid.sheet for grid in forces])}")
    doubts = [HIDDEN_ROWS.doubt(sheet=grid.sheet) for grid in forces if grid.hidden and not how.sheet]
    if len(rows) > 1 and all(row.forces.N <= 0 for row in rows) and any(row.forces.N for row in rows):
        doubts.append(TABLE_CONVENTIONS.doubt(what="every axial force is a tension, as N is positive in compression"))
    if doubts:
        rows = [replace(row, doubts=(*row.doubts, *doubts)) for row in rows]
    return rows, list(dict.fromkeys(notes))


def _layouts(how: Reading) -> list[Layout]:
    if how.program:
        return [layout for layout in EXPORTS if layout.program == how.program]
    return [OWN, *(() if any(heading.startswith("-") for heading in how.columns.values()) else EXPORTS)]


def _may_hold(grid: Grid, layout: Layout, how: Reading) -> bool:
    """The forces at the joints of a member have the headings of reactions, so a title must fit too."""
    return not grid.title or bool(how.columns) or layout.tables in grid.title.casefold()


def _holds(grid: Grid, layout: Layout, how: Reading) -> bool:
    return _may_hold(grid, layout, how) and has_table(grid, list(fields_of(layout, how)[0].values()))


def _sheets(grids: list[Grid], how: Reading, positions: Positions) -> list[LoadSheet]:
    layouts = _layouts(how)
    sheets: dict[str, LoadSheet] = {}
    for layout in layouts:
        rest = [grid for grid in grids if grid.sheet not in sheets and (how.sheet or _may_hold(grid, layout, how))]
        for sheet in find_tables(rest, list(fields_of(layout, how)[0].values()), decimal=how.decimal):
            sheets[sheet.grid.sheet] = LoadSheet(sheet, layout, how, positions)
    if not sheets:
        candidates = (list(fields_of(layout, how)[0].values()) for layout in layouts)
        error = no_header(grids, max(candidates, key=lambda fields: headings_found(grids, fields)))
        remedy = f"{error.remedy}. Other headings can be named by columns under [table] in the project file"
        raise InputError(error.cause, remedy, error.file, error.place)
    return list(sheets.values())


def _each_once(read: Sequence[tuple[LoadSheet, list[SuppliedRow]]]) -> tuple[list[SuppliedRow], list[str]]:
    """A program's design tables repeat its analysis tables, at most with a reduced live load, and so give way."""
    rows: list[SuppliedRow] = []
    notes = []
    earlier: dict[tuple, SuppliedRow] = {}
    for sheet, own in sorted(read, key=lambda pair: pair[0].is_for_design):
        new = []
        for row in own:
            first = earlier.get((row.target, row.combination))
            if not (first and sheet.layout.program and (sheet.is_for_design or first.forces == row.forces)):
                new.append(row)
        if len(new) < len(own):
            notes.append(f'{len(own) - len(new)} rows of "{sheet.sheet.grid.sheet}" repeat others, and count once')
        earlier |= {(row.target, row.combination): row for row in new}
        rows += new
    return rows, notes
