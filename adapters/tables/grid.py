"""The cells of a CSV file or of the sheets of a workbook, before any meaning is given to them."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from loadpath.adapters.tables.spaced import spaced_rows
from loadpath.adapters.text import decode, read_bytes
from loadpath.checks.errors import InputError

MAX_UNPACKED_BYTES = 500_000_000
MAX_CELLS = 10_000_000
DELIMITERS = (",", ";", "\t", "|")
SPACES = " "  # stands for a delimiter in a text that is set out in columns
_INVISIBLE = re.compile("[\u200b-\u200f\u202a-\u202e\u2060\xad\ufeff]")
_SAVE_AGAIN = "Save it again as .xlsx or .csv, without a password"


@dataclass(frozen=True)
class Unusable:
    """A cell of a workbook that holds neither text nor a number."""

    why: str


Cell = str | float | Unusable
Line = tuple[int, list[Cell]]  # its number in the file, and its cells


@dataclass(frozen=True)
class Grid:
    """One way to see a file as rows: a sheet of a workbook, or a text split at one delimiter."""

    file: str
    sheet: str = ""
    hidden: bool = False
    cells: tuple[Line, ...] = ()
    text: str = ""
    delimiter: str = ""
    note: str = ""

    @property
    def title(self) -> str:
        """The name that CSI's programs write above the table of a sheet, after "TABLE:"."""
        first = self.cells[0][1][0] if self.cells else ""
        return first[6:].strip() if isinstance(first, str) and first.startswith("TABLE:") else ""

    def place(self, number: int) -> str:
        return f"line {number}" if self.delimiter else f'sheet "{self.sheet}", row {number}'

    def lines(self) -> Iterator[Line]:
        """The rows that are not empty."""
        if not self.delimiter:
            yield from self.cells
            return
        if self.delimiter == SPACES:
            for number, row in spaced_rows(self.text):
                yield number, [tidy(cell) for cell in row]
            return
        reader = csv.reader(io.StringIO(self.text), delimiter=self.delimiter, skipinitialspace=True)
        number = 1
        try:
            for row in reader:
                # A stray quote makes one cell of the rows that follow it, and so would hide them.
                if reader.line_num > number and self._hides_rows(row):
                    cause = "a quotation mark is not closed on its line"
                    raise InputError(cause, "Close or remove it", self.file, self.place(number))
                cells: list[Cell] = [tidy(cell) for cell in row]
                if any(cells):
                    yield number, cells
                number = reader.line_num + 1
        except csv.Error as error:
            cause = f"cannot be read as a table ({error})"
            raise InputError(cause, "Look for a stray quotation mark", self.file, self.place(number)) from None

    def _hides_rows(self, row: list[str]) -> bool:
        later = (line for cell in row for line in cell.split("\n")[1:])
        return any(line.count(self.delimiter) >= 2 and re.search(r"\d", line) for line in later)


def tidy(text: str) -> str:
    """Without invisible characters, and with single plain spaces."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    if text.startswith('="') and text.endswith('"'):  # how exporters keep a spreadsheet from converting a name
        text = text[2:-1]
    return " ".join(text.split())


def read_grids(path: Path) -> list[Grid]:
    """The sheets of a workbook, or a text under each delimiter. The content decides which, not the extension."""
    data, file = read_bytes(path), str(path)
    if data.startswith(b"PK\x03\x04"):
        return _sheets(data, file)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("is an old .xls workbook, or one with a password", _SAVE_AGAIN, file)
    text, note = decode(data, file)
    if not text.strip():
        raise InputError("is empty", "Give a row of headings, and rows of values under it", file)
    if text.count("\n") + max(map(text.count, DELIMITERS)) > MAX_CELLS:
        raise _too_many_cells(file)
    marks = (mark for mark in (*DELIMITERS, SPACES) if mark in (",", SPACES) or mark in text)
    return [Grid(file, text=text, delimiter=mark, note=note) for mark in marks]


def _too_many_cells(file: str) -> InputError:
    return InputError(f"has more than the limit of {MAX_CELLS:,} cells", "Leave out what is not needed", file)


def _sheets(data: bytes, file: str) -> list[Grid]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                cause = f"unpacks to more than the limit of {MAX_UNPACKED_BYTES / 1e6:g} MB"
                raise InputError(cause, "Keep only the sheet that is needed", file)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=cached, keep_links=False)
                for cached in (True, False)
            )
            return [
                Grid(file, sheet.title, sheet.sheet_state != "visible", _lines(sheet, formulas[sheet.title], file))
                for sheet in values.worksheets
            ]
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged file
        raise InputError("is damaged, or is not an .xlsx workbook", _SAVE_AGAIN, file) from error


def _lines(sheet: Any, formulas: Any, file: str) -> tuple[Line, ...]:
    sheet.reset_dimensions()  # some exporters state too small a size, which would cut the table short
    lines: dict[int, list[Cell]] = {}
    blanks: list[tuple[int, int]] = []
    count = 0
    for number, row in enumerate(sheet.iter_rows(), 1):
        if (count := count + len(row) + 1) > MAX_CELLS:
            raise _too_many_cells(file)
        if row:
            lines[number] = [_cell(cell) for cell in row]
            blanks += [(number, i) for i, cell in enumerate(row) if _stored_without_value(cell)]
    if blanks:
        formulas.reset_dimensions()
        written = list(formulas.iter_rows(values_only=True))
        for number, i in blanks:
            if written[number - 1][i] is not None:
                lines[number][i] = Unusable("a formula whose value was not saved: open the workbook and save it again")
    return tuple((number, cells) for number, cells in lines.items() if any(cell != "" for cell in cells))


def _stored_without_value(cell: Any) -> bool:
    return cell.value is None and hasattr(cell, "row") and cell.data_type != "str"


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        return Unusable(f"the error {value}")
    if isinstance(value, str | bool):
        return tidy(str(value))
    if not isinstance(value, int | float):
        return Unusable(f"a date or time ({value}): the spreadsheet may have converted what was typed")
    return f"{100 * value:.12e} %" if cell.number_format.endswith("%") else float(value)
