"""The bars that sizing chooses from."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from loadpath.checks.materials import bar_area
from loadpath.checks.working import MM

DIAMETERS = (8, 10, 12, 14, 16, 20, 25, 32)
_SPACINGS = (250, 200, 175, 150, 125, 100)
_CLOSEST = 75  # of the largest bar only
_SIDE_COVER = 25  # in a rib
_SECONDARY = 0.2  # of the main steel, across it


class Bars(NamedTuple):
    mm2_per_m: float
    bar_mm: float = 0.0  # zero where only the area is known
    spacing_mm: float = 0.0
    in_rib: int = 0  # how many

    def __str__(self) -> str:
        if self.in_rib:
            return f"{self.in_rib} Ø{self.bar_mm:g} in each rib"
        return f"Ø{self.bar_mm:g} at {self.spacing_mm:g}" if self.bar_mm else f"{self.mm2_per_m:.0f} mm²/m"


Pair = tuple[Bars, Bars]  # along x and along y


def _sizes(largest_mm: float) -> list[float]:
    return sorted({*(one for one in DIAMETERS if one < largest_mm), largest_mm})


@cache
def meshes(largest_mm: float, widest_mm: float) -> tuple[Bars, ...]:
    """From the lightest. Of two that are nearly alike, the heavier stands if it has fewer bars to fix."""
    pairs = [(bar, s) for bar in _sizes(largest_mm) for s in _SPACINGS if s <= max(widest_mm, _SPACINGS[-1])]
    pairs += [(largest_mm, _CLOSEST)] * (3 * largest_mm <= _CLOSEST)
    every = sorted(Bars(math.floor(bar_area(bar) * MM / s), bar, s) for bar, s in pairs)
    return tuple(
        one
        for one in every
        if not any(1 <= other.mm2_per_m / one.mm2_per_m < 1.04 and other.spacing_mm > one.spacing_mm for other in every)
    )


@cache
def in_ribs(largest_mm: float, width_mm: float, spacing_mm: float) -> tuple[Bars, ...]:
    """From the lightest, in one layer, with a gap of one bar and at least 20 mm."""
    return tuple(
        sorted(
            Bars(math.floor(count * bar_area(bar) * MM / spacing_mm), bar, spacing_mm, count)
            for bar in _sizes(largest_mm)
            for count in (1, 2, 3, 4)
            if count == 1 or 2 * _SIDE_COVER + count * bar + (count - 1) * max(bar, 20) <= width_mm
        )
    )


def lightest(choices: Sequence[Bars], x: float, y: float) -> Pair:
    """That give these areas; else the heaviest that fit."""
    last = len(choices) - 1
    across = _SECONDARY * min(max(x, y), choices[last].mm2_per_m)
    first, second = (max(x, across) - 1e-6,), (max(y, across) - 1e-6,)
    return choices[bisect_left(choices, first, 0, last)], choices[bisect_left(choices, second, 0, last)]


def areas_of(pair: Pair) -> tuple[float, float]:
    return pair[0].mm2_per_m, pair[1].mm2_per_m
