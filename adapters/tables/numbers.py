"""Numbers as they are written in different countries."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable

_SIGNS = str.maketrans({"−": "-", "–": "-", "‐": "-", "‑": "-", "’": "'", "е": "e", "Е": "e", "E": "e"})
_SIGNS |= {code: chr(code - 0xFEE0) for code in range(ord("（"), ord("９") + 1)}  # typed in a Chinese input mode
_WITH_UNIT = re.compile(r"(.*?\d[.,]?)\s*([^\d\s.,')+-].*)")


def _pattern(decimal: str, other: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?P<gap>[{other} '])\d{{3}}(?:(?P=gap)\d{{3}})*"
    figures = rf"(?=[{decimal}]?\d)(?P<whole>{grouped}|\d*)(?:[{decimal}](?P<part>\d*))?"
    return re.compile(rf"(?P<sign>[+-]?) ?{figures}(?P<power>e[+-]?\d+)?")


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def readings(text: str) -> dict[str, float]:
    """The finite value of `text` under each decimal mark that can read it.

    >>> readings("1 234,5"), readings("1,234"), readings("nan")
    ({',': 1234.5}, {'.': 1234.0, ',': 1.234}, {})
    """
    if text.isascii() and text.isdigit() and len(text) < 20:
        return dict.fromkeys(_PATTERNS, float(text))
    text = text.translate(_SIGNS).removeprefix("'")
    if text.endswith("-"):  # as ledgers print it
        text = "-" + text[:-1]
    if text.startswith("(") and text.endswith(")"):  # a negative number in the accounting format
        text = "-" + text[1:-1]
    by_mark = {}
    for mark, pattern in _PATTERNS.items():
        if match := pattern.fullmatch(text):
            whole = match["whole"].replace(match["gap"], "") if match["gap"] else match["whole"]
            value = float(f"{match['sign']}{whole or 0}.{match['part'] or 0}{match['power'] or ''}")
            if math.isfinite(value):
                by_mark[mark] = value
    return by_mark


def split_unit(text: str) -> tuple[str, str]:
    """("504.8", "kN") for "504.8 kN"; the unit is "" where nothing follows the number."""
    match = _WITH_UNIT.fullmatch(text) if len(text) < 60 else None
    return (match[1], match[2]) if match else (text, "")


def marks_shown(texts: Iterable[str]) -> set[str]:
    """The decimal marks of those numbers that can be read in one way only."""
    shown: set[str] = set()
    for text in texts:
        by_mark = readings(text) or readings(split_unit(text)[0])
        if len(by_mark) == 1:
            shown.update(by_mark)
    return shown
