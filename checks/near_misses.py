"""The names that a selector which matches nothing was most likely meant for."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from loadpath.checks.materials import in_latin
from loadpath.checks.selectors import folded

# Letters and digits that a selector needs for one slip of the keys to be told from another word, and for two slips.
_ONE_SLIP_FROM, _TWO_SLIPS_FROM = 3, 7
_MARK = re.compile(r"\d+|(?<![^\W\d_])[^\W\d_](?![^\W\d_])")  # the 7 of "Level 7", the B of "Block B"


class NearMiss(NamedTuple):
    names: tuple[str, ...]
    certain: bool  # they differ from it in spelling alone, and not in a number or a letter that tells things apart


def near_miss(selector: str, names: Iterable[str]) -> NearMiss | None:
    """None where no name is like it, so that it is plainly meant for another model."""
    pattern = _bare(selector, keep="*?")
    letters = len(pattern.replace("*", "").replace("?", ""))
    allowed = (letters >= _ONE_SLIP_FROM) + (letters >= _TWO_SLIPS_FROM)
    words = re.compile(rf"(?<!\w){re.escape(folded(selector).strip('*'))}(?!\w)")
    slips: dict[str, int] = {}
    for name in dict.fromkeys(filter(None, names)) if letters else ():
        bare = _bare(name)
        if letters >= _ONE_SLIP_FROM and words.search(folded(name)):  # it lacks only its wildcards
            slips[name] = 0
        elif (count := _slips(pattern, bare, allowed)) <= allowed:
            slips[name] = count
        elif re.search(r"[^\W\d]", bare) and _unnumbered(pattern) == _unnumbered(bare):
            slips[name] = allowed + 1
    if not slips:
        return None
    nearest = tuple(name for name, count in slips.items() if count == min(slips.values()))
    marks = _marks(selector)
    if "*" in selector or not slips[nearest[0]]:
        return NearMiss(nearest, all(set(marks) <= set(_marks(name)) for name in nearest))
    return NearMiss(nearest, len(nearest) == 1 and marks == _marks(nearest[0]))


def _bare(text: str, keep: str = "") -> str:
    """Without case, accents, spaces, punctuation, leading zeros or Cyrillic look-alikes."""
    text = in_latin(unicodedata.normalize("NFKD", re.sub(r"(?<!\d)0+(?=\d)", "", text)))
    return "".join(letter for letter in text if letter.isalnum() or letter in keep)


def _unnumbered(text: str) -> str:
    return re.sub(r"\d+", "0", text)


def _marks(text: str) -> list[str]:
    return [_bare(mark) for mark in _MARK.findall(folded(text))]


def _slips(pattern: str, name: str, most: int) -> int:
    """The letters to add, drop, change or swap for the pattern to fit the name; any count above `most` will do."""
    if len(set(pattern) - set(name) - {"*", "?"}) > most or ("*" not in pattern and len(name) > len(pattern) + most):
        return most + 1
    rows = [list(range(len(name) + 1))]
    for i, letter in enumerate(pattern):
        above = rows[-1]
        row = [above[0] + (letter != "*")]
        for j, other in enumerate(name):
            if letter == "*":
                row.append(min(above[j + 1], row[j]))
                continue
            count = min(above[j] + (letter not in (other, "?")), above[j + 1] + 1, row[j] + 1)
            swapped = i and j and letter == name[j - 1] and pattern[i - 1] == other
            row.append(min(count, rows[-2][j - 1] + 1) if swapped else count)
        if min(row) > most:
            return most + 1
        rows.append(row)
    return rows[-1][-1]
