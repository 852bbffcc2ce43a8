"""Text whose columns are set apart by spaces, as programs print their results."""

from __future__ import annotations

import re
from collections.abc import Iterator

from loadpath.adapters.tables.numbers import readings

_WORD = re.compile(r"\S+")
_PHRASE = re.compile(r"\S+(?: \S+)*")
_OTHER_SPACE = re.compile(r"[^\S\n]")
_RULE = re.compile(r"[\s=_*+|-]*")
_FEWEST_COLUMNS = 3

Span = tuple[int, int]


def spaced_rows(text: str) -> Iterator[tuple[int, list[str]]]:
    """The number and the cells of each line. The headings above a short line tell which cells it leaves out."""
    columns: list[Span] = []
    under_way = False  # rows of numbers have begun, so a line of words is no new row of headings unless it is wider
    for number, line in enumerate(_OTHER_SPACE.sub(" ", text.expandtabs()).split("\n"), 1):
        if _RULE.fullmatch(line):
            continue
        words, phrases = list(_WORD.finditer(line)), list(_PHRASE.finditer(line))
        numbers = any(readings(word[0]) for word in words)
        if not numbers and len(phrases) >= max(_FEWEST_COLUMNS, len(columns) + under_way):
            columns, under_way = [phrase.span() for phrase in phrases], False
        under_way = under_way or (numbers and bool(columns))
        if len(phrases) == len(columns):
            yield number, [phrase[0] for phrase in phrases]
        else:
            yield number, _by_position(words, columns) or [word[0] for word in words]


def _by_position(words: list[re.Match[str]], columns: list[Span]) -> list[str] | None:
    """Each word under its heading, or None where the line does not keep to the columns."""
    cells, end = [""] * len(columns), 0
    for word in words:
        overlaps = [min(word.end(), right) - max(word.start(), left) for left, right in columns]
        if not overlaps or max(overlaps) < -1:
            return None
        index = overlaps.index(max(overlaps))
        if cells[index] and (word.start() > end + 1 or readings(cells[index].split()[-1])):
            return None
        cells[index], end = f"{cells[index]} {word[0]}".lstrip(), word.end()
    return cells
