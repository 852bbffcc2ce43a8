"""Telling which column of a table holds which field, and in what unit."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from loadpath.adapters.tables import units
from loadpath.adapters.tables.grid import Cell

_LOOK_ALIKES = str.maketrans("авекмнорстух", "abekmhopctyx")
_BRACKETED = re.compile(r"(.+?)\s*[(\[](.*)[)\]]")


@dataclass(frozen=True)
class Field:
    """A column that a reader looks for."""

    name: str  # its heading without a unit: "N" finds "N_kN", "n (tonf)" and "N, кН"
    aliases: tuple[str, ...] = ()  # other headings for it
    unit: str | None = None  # that `Row.number` answers in; None for text, and "-" for a pure number
    required: bool = False
    bare_unit: str | None = None  # of the numbers where the file gives no unit; None refuses such a column

    @property
    def heading(self) -> str:
        """As messages spell it."""
        named = self.unit in (None, "-") or self.bare_unit
        return self.name if named else f"{self.name}_{str(self.unit).replace('/', '_')}"


@dataclass(frozen=True)
class Heading:
    field: Field
    index: int
    text: str
    unit: str = ""


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """For comparing names: in lower case, with Cyrillic letters as the Latin ones that they look like."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().translate(_LOOK_ALIKES).split())


@lru_cache(maxsize=4096)
def key(text: str) -> str:
    """For comparing headings and keywords: as `fold`, and without spaces and punctuation."""
    return re.sub(r"[\W_]", "", fold(text))


def match_headings(cells: Sequence[Cell], fields: Sequence[Field]) -> list[Heading]:
    """The cells of a row that are headings of `fields`."""
    by_key: dict[str, list[Field]] = defaultdict(list)
    for field in fields:
        for name in (field.name, *field.aliases):
            by_key[key(name)].append(field)
    matched = []
    for index, text in enumerate(cells):
        if not isinstance(text, str) or not 0 < len(text) < 100:
            continue
        for name, unit in _splits(text):
            if named := [field for field in by_key.get(key(name), ()) if field.unit or not unit]:
                matched.append(Heading(_likeliest(named, name, unit), index, text, unit))
                break
    return matched


def _likeliest(fields: list[Field], name: str, unit: str) -> Field:
    """Of fields such as "e" and "E", the one that the unit fits, or else the one in this letter case."""
    return max(fields, key=lambda f: (bool(units.factor(unit, f.unit or "")), name.strip() in (f.name, *f.aliases)))


def without_unit(text: str) -> str:
    """The name in a heading such as "P (kN)", without its unit."""
    return next((name for name, unit in _splits(text) if units.quantity(unit) not in (None, "ratio")), text)


def _splits(text: str) -> list[tuple[str, str]]:
    """Each way to read a heading as a name and a unit."""
    gaps = [(text[: gap.start()], text[gap.end() :]) for gap in re.finditer(r"[\s_,/:-]+|(?<=[a-zA-Z])(?=kN)", text)]
    splits = [(text, ""), *((name, unit) for name, unit in gaps if units.quantity(unit))]
    if bracketed := _BRACKETED.fullmatch(unicodedata.normalize("NFKC", text)):
        # A bracket with a unit in it is never part of the name: "E (s)" may be Es, but "M (m)" is not Mm.
        splits.insert(0 if units.quantity(bracketed[2]) else len(splits), (bracketed[1], bracketed[2].strip()))
    return splits
