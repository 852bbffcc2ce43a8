"""The results as a spreadsheet, one to a row."""

from __future__ import annotations

import csv
import io
import math
from collections.abc import Iterator
from string import ascii_uppercase

from loadpath.adapters.drawing.marks import marks
from loadpath.adapters.drawing.pens import STATUS_PENS
from loadpath.adapters.reports.xml_text import legal
from loadpath.checks.errors import InputError
from loadpath.checks.findings import Results

Cell = str | float | None

_WIDTHS = {
    "status": 12, "utilisation": 11, "mark": 10, "name": 24, "id": 25, "storey": 14, "check": 16, "code": 14,
    "clause": 16, "combination": 26, "place": 25, "reason": 60, "fix": 60, "requires": 40, "questions": 60,
}  # fmt: skip
_FORMULA_STARTS = ("=", "+", "-", "@")


def _rows(results: Results) -> Iterator[list[Cell]]:
    names, short = {element.id: element.name for element in results.model.elements}, marks(results.model)
    for r in sorted(results.results, key=lambda result: result.severity, reverse=True):
        ratio = None if r.utilisation is None else math.ceil(round(r.utilisation * 1e4, 7)) / 1e4
        who = short.get(r.element, ""), names.get(r.element, ""), r.element, r.storey
        what = r.check, r.code, r.clause, r.combination, r.place
        yield [r.status.value, ratio, *who, *what, r.reason, r.fix, r.requires, " ".join(r.questions)]


def as_text(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from running a name such as =A1."""
    cell = legal(cell)
    return f"'{cell}" if cell.lstrip().startswith(_FORMULA_STARTS) else cell


def schedule_csv(results: Results) -> bytes:
    """UTF-8 with a byte-order mark, which Excel needs."""
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(_WIDTHS)
    for row in _rows(results):
        writer.writerow(as_text(cell) if isinstance(cell, str) else cell for cell in row)
    return text.getvalue().encode("utf-8-sig")


def schedule_xlsx(results: Results) -> bytes:
    """openpyxl passes each sheet through a temporary file, and with lxml it fails there with an error of lxml's."""
    try:
        return _workbook(results)
    except Exception as error:
        if not isinstance(error, OSError) and type(error).__name__ != "SerialisationError":
            raise
        cause = f"cannot be written, for a fault in the folder of temporary files ({error})"
        raise InputError(cause, "Free some space there, or leave out --xlsx", "schedule.xlsx") from error


def _workbook(results: Results) -> bytes:
    import openpyxl
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("Results")
    letters = ascii_uppercase[: len(_WIDTHS)]
    for letter, width in zip(letters, _WIDTHS.values(), strict=True):
        sheet.column_dimensions[letter].width = width
    sheet.freeze_panes, sheet.auto_filter.ref = "A2", f"A1:{letters[-1]}{len(results.results) + 1}"
    fonts = {str(grade): Font(bold=True, color=pen.line[1:]) for grade, pen in STATUS_PENS.items()}
    rows: list[list[Cell]] = [list(_WIDTHS), *_rows(results)]
    for row in rows:
        cells = [WriteOnlyCell(sheet, legal(value) if isinstance(value, str) else value) for value in row]
        for cell, value in zip(cells, row, strict=True):
            if isinstance(value, str):
                cell.data_type = "s"  # openpyxl would store "=A1" as a formula
        for cell in cells if row is rows[0] else cells[:1]:
            cell.font = fonts.get(str(row[0]), Font(bold=True))
        sheet.append(cells)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()
