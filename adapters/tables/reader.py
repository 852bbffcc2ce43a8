"""A CSV or XLSX table as rows of text and numbers, found by their headings and converted to the units asked for.

FIELDS = (Field("name", required=True), Field("thickness", ("h",), unit="m", required=True))
for row in read_table(path, FIELDS).rows:
    row.text("name"), row.number("thickness")
"""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from pathlib import Path

from loadpath.adapters.tables import units
from loadpath.adapters.tables.grid import SPACES, Cell, Grid, Line, Unusable, read_grids
from loadpath.adapters.tables.headings import Field, Heading, fold, match_headings
from loadpath.adapters.tables.numbers import marks_shown, readings, split_unit
from loadpath.checks.errors import InputError

__all__ = ["Field", "Row", "Sheet", "read_table"]

HEADER_WITHIN = 60  # rows that are not empty
_DASHES = ("-", "–", "—")


@dataclass(frozen=True, eq=False)
class Sheet:
    """A table that was found in a file."""

    grid: Grid
    header: Line
    headings: Mapping[str, Heading]  # by the name of their field
    lines: tuple[Line, ...]
    decimal: str | None = None  # as the user gave it
    remarks: tuple[int, ...] = ()  # the numbers of the lines that were passed over

    @property
    def rows(self) -> tuple[Row, ...]:
        return tuple(Row(self, number, cells) for number, cells in self.lines)

    @property
    def notes(self) -> tuple[str, ...]:
        """Guesses and omissions that the user should hear of."""
        places = listed([self.grid.place(number) for number in self.remarks])
        passed = places and f"{Path(self.grid.file).name}: passed over as remarks: {places}"
        return tuple(filter(None, (self.grid.note, passed)))

    @property
    def unused(self) -> dict[int, str]:
        """The headings that belong to no field, by their position. A misspelt one is among them."""
        used = {heading.index for heading in self.headings.values()}
        return {i: _as_text(cell) for i, cell in enumerate(self.header[1]) if i not in used and cell != ""}

    def has(self, name: str) -> bool:
        return name in self.headings

    def error(self, cause: str, remedy: str = "") -> InputError:
        """An error in the row of headings."""
        return InputError(cause, remedy, self.grid.file, self.grid.place(self.header[0]))

    @cached_property
    def factors(self) -> dict[str, float | None]:
        """From the unit of each column of numbers to that of its field; None where the file gives no unit."""
        factors: dict[str, float | None] = {}
        for name, heading in self.headings.items():
            if wanted := heading.field.unit:
                unit = heading.unit or heading.field.bare_unit or ("-" if wanted == "-" else "")
                factors[name] = units.factor(unit, wanted)
                if unit and factors[name] is None:
                    cause = f'"{unit}" of the column "{heading.text}" is not a known unit of {units.quantity(wanted)}'
                    raise self.error(cause, f"Give it in {wanted}, for example")
        return factors

    @cached_property
    def decimal_mark(self) -> str | None:
        """What settles a number such as 1,234: the user's word, or else the other numbers of the table."""
        if self.decimal:
            return self.decimal
        columns = [heading.index for heading in self.headings.values() if heading.field.unit]
        cells = {row[i] for _, row in self.lines for i in columns if i < len(row)}
        texts = [cell for cell in cells if isinstance(cell, str)]
        shown = marks_shown(texts)
        if not shown and self.grid.delimiter == "," and not any("," in text for text in texts):
            return "."
        return shown.pop() if len(shown) == 1 else None


@dataclass(frozen=True, eq=False)
class Row:
    sheet: Sheet
    line: int
    cells: list[Cell]

    @property
    def place(self) -> str:
        return self.sheet.grid.place(self.line)

    def error(self, cause: str, remedy: str = "", name: str = "") -> InputError:
        """An error in this row, or in its cell of the field `name`."""
        column = f', column "{self.sheet.headings[name].text}"' if self.sheet.has(name) else ""
        return InputError(cause, remedy, self.sheet.grid.file, self.place + column)

    def text(self, name: str) -> str:
        """The cell as text; "" where it is empty or the table has no such column."""
        return _as_text(self._cell(name))

    def number(self, name: str) -> float | None:
        """The cell in the unit of its field; None where it is empty or a dash, or the table has no such column."""
        cell = self._cell(name)
        if cell == "" or cell in _DASHES:
            return None
        field, scale = self.sheet.headings[name].field, self.sheet.factors[name]
        if isinstance(cell, str):
            meanings = readings(cell)
            if not meanings:
                figures, unit = split_unit(cell)
                scale = units.factor(unit, field.unit or "")
                meanings = readings(figures) if scale else {}
            cell = self._one_reading(name, cell, meanings)
        if scale is None:
            text = self.sheet.headings[name].text
            raise self.sheet.error(f'the column "{text}" has no unit', f'Head it "{text} ({field.unit})", for example')
        if not math.isfinite(cell * scale):
            raise self.error(f"{cell:g} is not a usable number", "Correct it", name)
        return cell * scale

    def needed(self, name: str) -> float:
        """As `number`, for a cell that may not be empty."""
        value = self.number(name)
        if value is None:
            raise self.error("a number is missing", "Fill it in; write 0 for zero", name)
        return value

    def _cell(self, name: str) -> str | float:
        heading = self.sheet.headings.get(name)
        cell = self.cells[heading.index] if heading and heading.index < len(self.cells) else ""
        if isinstance(cell, Unusable):
            raise self.error(f"the cell holds {cell.why}", name=name)
        return cell

    def _one_reading(self, name: str, text: str, meanings: dict[str, float]) -> float:
        if not meanings:
            raise self.error(f'"{text[:40]}" is not a number', "Write it like 1234.5 or 1234,5", name)
        if len(set(meanings.values())) == 1:
            return next(iter(meanings.values()))
        if mark := self.sheet.decimal_mark:
            return meanings[mark]
        small, large = sorted(meanings.values(), key=abs)
        remedy = f"Write {large:g} without a separator, or {text}0 for the decimal"
        raise self.error(f'"{text}" may mean {small:g} or {large:g}, and no other number tells which', remedy, name)


def read_table(
    path: Path, fields: Sequence[Field], *, sheet: str | None = None, decimal: str | None = None, ragged: bool = False
) -> Sheet:
    """The one table of the file that has every required field.

    `sheet` chooses among the sheets of a workbook, `decimal` is "." or ",", and `ragged` lets a line of text leave
    out its last cells. Whatever cannot be read raises `InputError`, here or when a cell is asked for.
    """
    grids = chosen(read_grids(path), sheet)
    tables = find_tables(grids, fields, decimal=decimal, ragged=ragged)
    if not tables:
        raise no_header(grids, fields)
    if len(tables) > 1:
        names = ", ".join(f'"{table.grid.sheet}"' for table in tables)
        raise InputError(f"several sheets hold such a table: {names}", "Keep one, or hide the others", str(path))
    return tables[0]


def chosen(grids: list[Grid], sheet: str | None) -> list[Grid]:
    """The sheet of that name, or else those that are not hidden."""
    if sheet is None or not grids or grids[0].delimiter:
        return [grid for grid in grids if not grid.hidden] or grids
    if named := [grid for grid in grids if fold(grid.sheet) == fold(sheet)]:
        return named
    names = ", ".join(f'"{grid.sheet}"' for grid in grids)
    raise InputError(f'has no sheet "{sheet}"', f"Its sheets are {names}", grids[0].file)


def find_tables(
    grids: Sequence[Grid], fields: Sequence[Field], *, decimal: str | None = None, ragged: bool = False
) -> list[Sheet]:
    """The table of each sheet that has one; of a text, that under the delimiter which shows the most headings."""
    headers = [(grid, *_best_header(grid, fields)) for grid in grids]
    headers = [header for header in headers if header[2] and not _lacking(header[2], fields)]
    if headers and headers[0][0].delimiter:
        headers = [max(headers, key=lambda header: len(header[2]))]
    return [_table(grid, header, headings, decimal, ragged) for grid, header, headings in headers]


def headings_found(grids: Sequence[Grid], fields: Sequence[Field]) -> int:
    """How many of the fields the likeliest row of headings has."""
    return max((len(_best_header(grid, fields)[1]) for grid in grids), default=0)


def has_table(grid: Grid, fields: Sequence[Field]) -> bool:
    headings = _best_header(grid, fields)[1]
    return bool(headings) and not _lacking(headings, fields)


def no_header(grids: Sequence[Grid], fields: Sequence[Field]) -> InputError:
    """Says what the row that comes nearest to the headings lacks."""
    if not grids:
        return InputError("the workbook has no sheets")
    grid, line, headings = max(((grid, *_best_header(grid, fields)) for grid in grids), key=lambda h: len(h[2]))
    remedy = "The table needs the headings " + ", ".join(field.heading for field in fields if field.required)
    if not headings:
        return InputError("no row of headings was found", remedy, grid.file)
    lacking = ", ".join(f'"{field.heading}"' for field in _lacking(headings, fields))
    seen = ", ".join(_as_text(cell)[:30] for cell in line[1][:20] if cell != "")
    return InputError(f"no column {lacking} among: {seen}", remedy, grid.file, grid.place(line[0]))


def _lacking(headings: list[Heading], fields: Sequence[Field]) -> list[Field]:
    return [field for field in fields if field.required and all(h.field is not field for h in headings)]


def _best_header(grid: Grid, fields: Sequence[Field]) -> tuple[Line, list[Heading]]:
    best: tuple[Line, list[Heading]] = ((0, []), [])
    try:
        for line in islice(grid.lines(), HEADER_WITHIN):
            headings = match_headings(line[1], fields)
            if len(headings) > 1 and not _lacking(headings, fields):
                return line, headings
            if len(headings) > len(best[1]):
                best = line, headings
    except InputError:
        pass  # the text does not split at this delimiter; if it is the right one, reading the rows says so
    return best


def _table(grid: Grid, header: Line, headings: list[Heading], decimal: str | None, ragged: bool) -> Sheet:
    sheet = Sheet(grid, header, {h.field.name: h for h in reversed(headings)}, (), decimal)
    for heading in headings:
        if (first := sheet.headings[heading.field.name]) is not heading:
            raise sheet.error(f'"{first.text}" and "{heading.text}" head the same thing', "Keep one of the two columns")
    titles = [cells for number, cells in islice(grid.lines(), HEADER_WITHIN) if number < header[0]]
    lines = [line for line in grid.lines() if line[0] > header[0] and line[1] != header[1]]  # each page may repeat it
    for number, cells in islice(grid.lines(), len(titles)):
        if len(cells) == len(header[1]) and all(cells) and _has_numbers(cells, headings, every=True):
            cause = "a row of values stands above the headings"
            raise InputError(cause, "Move it under them, or remove it", grid.file, grid.place(number))
    remarks = {number for number, cells in lines if _is_remark(cells, headings, titles, grid)}
    lines = [line for line in lines if line[0] not in remarks]
    if lines and _is_unit_row(unit_row := lines[0][1], headings):
        sheet = replace(sheet, headings={h.field.name: _with_unit(sheet, h, unit_row) for h in headings})
        lines = [line for line in lines if line[1] != unit_row]
    if not lines:
        raise sheet.error("there are no rows under the headings", "Fill in the table")
    _check_lengths(sheet, lines, ragged)
    return replace(sheet, lines=tuple(lines), remarks=tuple(sorted(remarks)))


def _is_remark(cells: list[Cell], headings: list[Heading], titles: list[list[Cell]], grid: Grid) -> bool:
    """A row with values where the table has them is data, whatever it begins with: "# 1" may name a layer."""
    first = _as_text(cells[0])
    if first.startswith("```") and not any(cells[1:]):  # it came with a table that was pasted from a message
        return True
    if grid.delimiter == SPACES:
        text, *above = (" ".join(filter(None, map(_as_text, one))) for one in (cells, *titles))
        if text in above or re.search(r"\bpage (no\.? )?\d+$|^\*+ ?end ", text, re.IGNORECASE):
            return True
        return text.startswith(("#", "//")) and not _has_numbers(cells, headings, every=True)
    marked = first.startswith(("#", "//")) and (first[1:2] in "# /" or not any(cells[1:]))
    return marked and not _has_numbers(cells, headings)


def _has_numbers(cells: list[Cell], headings: list[Heading], every: bool = False) -> bool:
    """Whether any of the columns of numbers holds one, or else each that is required."""
    columns = [h.index for h in headings if h.field.unit and (h.field.required or not every)]
    texts = [_as_text(cells[index]) if index < len(cells) else "" for index in columns]
    numbers = [bool(readings(text) or readings(split_unit(text)[0])) for text in texts]
    return any(numbers) and (all(numbers) or not every)


def _is_unit_row(cells: list[Cell], headings: list[Heading]) -> bool:
    under = [_as_text(cells[h.index]) for h in headings if h.field.unit and h.index < len(cells)]
    named = any(units.quantity(text) not in (None, "ratio") for text in under)
    named = named or all(cell in ("", *_DASHES) for cell in cells)
    return named and not any(readings(text) for text in under if text != "1")


def _with_unit(sheet: Sheet, heading: Heading, unit_row: list[Cell]) -> Heading:
    unit = _as_text(unit_row[heading.index]) if heading.index < len(unit_row) else ""
    if not heading.field.unit or unit.casefold() in ("", "unitless", *_DASHES):
        return heading
    if heading.unit and units.factor(unit, heading.unit) != 1:
        raise sheet.error(f'the column "{heading.text}" has "{unit}" under it', "Give it one unit")
    return replace(heading, unit=unit)


def _check_lengths(sheet: Sheet, lines: list[Line], ragged: bool) -> None:
    """Refuse a line whose cells have slipped: a comma in a number adds one, and a file cut short loses some."""
    grid = sheet.grid
    if not grid.delimiter:
        return
    width = len(sheet.header[1])
    named = max(i for i, cell in enumerate(sheet.header[1]) if cell != "") + 1
    needed = max(heading.index for heading in sheet.headings.values()) + 1
    uneven = grid.delimiter == "," and len({len(cells) for _, cells in lines}) > 1
    for number, cells in lines:
        if grid.delimiter == SPACES and len(cells) != width:
            remedy = "Keep each value under its heading, or begin the line with # if it is a remark"
        elif any(cells[named if grid.delimiter == "," else width :]) or (uneven and len(cells) > width):
            remedy = "Put quotes round a number or name with a comma in it, and give every column a heading"
        elif len(cells) < needed and not ragged:
            remedy = "Complete the line, or begin it with # if it is a remark"
        else:
            continue
        raise InputError(f"{len(cells)} cells stand under {named} headings", remedy, grid.file, grid.place(number))


def listed(names: Sequence[str], most: int = 8) -> str:
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if names[most:] else "")


def _as_text(cell: Cell) -> str:
    return cell.why if isinstance(cell, Unusable) else f"{cell:.15g}" if isinstance(cell, float) else cell
