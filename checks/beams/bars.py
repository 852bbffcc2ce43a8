"""The main bars at one face of a beam: how they are written, how they lie in layers, and those that could be used."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.materials import bar_area
from loadpath.checks.reinforcement.limits import SLACK_MM

BOTTOM, TOP, MIDDLE = range(3)  # the fields of a `Layout`
MAIN_BARS_MM = (12.0, 16.0, 20.0, 25.0, 32.0)
_WIDEST_PITCH_MM = 200.0  # of bars that are sized
_ONE_BAR_MM = 150.0  # a narrower web may have a single bar
_THREE_LAYERS_MM = 800.0  # a shallower beam is given two at most
_GROUP = re.compile(r"(\d+)\s*[x×*ØøΦφ⌀dDTH]\s*(\d+(?:\.\d+)?)")


class Bars(NamedTuple):
    groups: tuple[tuple[float, float], ...]  # each a number and a diameter; a steel ratio gives no whole number
    area_mm2: float

    @classmethod
    def of(cls, *groups: tuple[float, float]) -> Bars:
        return cls(groups, sum(count * bar_area(bar) for count, bar in groups))

    @property
    def key(self) -> str:
        """As the project file takes them."""
        return "+".join(f"{count:g}x{bar:g}" for count, bar in self.groups)

    def __str__(self) -> str:
        if any(count % 1 for count, _ in self.groups):
            return f"{self.area_mm2:.0f} mm²"
        return " + ".join(f"{count:g}Ø{bar:g}" for count, bar in self.groups)


class Zone(NamedTuple):
    """One set of bars of a layout."""

    key: int  # BOTTOM, TOP or MIDDLE
    number: int  # of the span, or for TOP of the support


class Layout(NamedTuple):
    """In order along the beam's axis. The fields are named as the project's keys are."""

    bottom_bars: Sequence[Bars]  # of each span
    top_bars: Sequence[Bars]  # at each support, and all along a cantilever
    top_mid_bars: Sequence[Bars]  # in the middle half of each span that is held at both ends

    def at(self, zone: Zone) -> Bars:
        return self[zone.key][zone.number]

    @property
    def top_in_words(self) -> str:
        top, middle = in_words(tuple(self.top_bars)), in_words(tuple(self.top_mid_bars))
        all_along = len({*self.top_bars, *self.top_mid_bars}) == 1
        return top if all_along else f"{top} at the supports and {middle} in the middle half of each span"

    def __str__(self) -> str:
        return f"bottom {in_words(tuple(self.bottom_bars))}; top {self.top_in_words}"


@lru_cache(maxsize=1024)
def in_words(row: tuple[Bars, ...]) -> str:
    """Once, where they are all alike."""
    return " | ".join(map(str, row if len(set(row)) > 1 else row[:1]))


@lru_cache(maxsize=1024)
def as_key(row: tuple[Bars, ...]) -> str:
    return " | ".join(bars.key for bars in (row if len(set(row)) > 1 else row[:1]))


def read_row(text: str) -> tuple[Bars, ...]:
    """The bars of each span or support in turn, or one set for them all.

    >>> in_words(read_row("3x20|2x16"))
    '3Ø20 | 2Ø16'
    """
    return tuple(map(read_bars, text.split("|")))


class Lie(NamedTuple):
    inset_mm: float  # from the face to the centroid of the bars
    layers: int  # 0 where not even one bar fits between the side covers


@lru_cache(maxsize=256)
def read_bars(text: str) -> Bars:
    """
    >>> str(read_bars("3x20 + 2Ø16"))
    '3Ø20 + 2Ø16'
    """
    found = [_GROUP.fullmatch(part.strip()) for part in text.split("+")]
    groups = tuple((float(match[1]), float(match[2])) for match in found if match)
    if len(groups) < len(found) or not all(1 <= count <= 200 and 4 <= bar <= 60 for count, bar in groups):
        raise OutsideMethod(f'"{text}" is no set of bars: give each number and diameter in mm, as in "3x20+2x16"')
    return Bars.of(*groups)


@lru_cache(maxsize=4096)
def lie_of(bars: Bars, b: float, cover: float, clear_gap: Callable[[float], float]) -> Lie:
    """The thickest bars lie outermost, and each layer is filled before the next is begun."""
    each = sorted((bar for count, bar in bars.groups for _ in range(math.ceil(count))), reverse=True)
    room, gap = b - 2 * cover + SLACK_MM, clear_gap(each[0])
    layers, face, thickest, used, moment = 1, cover, each[0], -gap, 0.0
    for bar in each:
        if used > 0 and used + gap + bar > room:
            layers, face, thickest, used = layers + 1, face + thickest + gap, bar, -gap
        used += gap + bar
        moment += bar**2 * (face + bar / 2)
    return Lie(moment / sum(bar**2 for bar in each), layers * (each[0] <= room))


def fewest_bars(b: float, cover: float) -> int:
    return 1 if b < _ONE_BAR_MM else 1 + max(math.ceil((b - 2 * cover) / _WIDEST_PITCH_MM), 1)


@lru_cache(maxsize=256)
def choices(
    b: float, h: float, cover: float, thinnest: float | None, clear_gap: Callable[[float], float]
) -> tuple[Bars, ...]:
    """Bars of one size that fit, from the cheapest: each further bar and layer counts as a little more steel."""
    sizes = sorted({thinnest or MAIN_BARS_MM[0], *(bar for bar in MAIN_BARS_MM if bar > (thinnest or 0))})
    fewest, priced = fewest_bars(b, cover), []
    for bar in sizes:
        in_a_layer = int((b - 2 * cover + SLACK_MM + clear_gap(bar)) // (bar + clear_gap(bar)))
        for count in range(fewest, in_a_layer * (2 + (h >= _THREE_LAYERS_MM)) + 1) if in_a_layer >= fewest else ():
            bars = Bars.of((float(count), bar))
            lie = lie_of(bars, b, cover, clear_gap)
            if lie.layers == 1 or lie.inset_mm < h / 3:
                priced.append((bars.area_mm2 * (0.85 + 0.15 * lie.layers) + 25 * count, bars))
    return tuple(bars for _, bars in sorted(priced))
