"""Where a column's bars stand: one at each corner, and the rest spread along the sides."""

from __future__ import annotations

import math
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from loadpath.checks.columns.profiles import Profile
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.materials import bar_area
from loadpath.checks.sections.section import Outline, Section, rectangle
from loadpath.geometry.arrays import Array
from loadpath.geometry.shapes import polygons_of

BARS_MM = (12.0, 14.0, 16.0, 20.0, 25.0, 28.0, 32.0, 40.0)
USUAL_BAR_MM = 20.0

_CORNER = math.radians(35)
_FEWEST_IN_A_RING = 6
_WITHIN_MM = 1e-6  # so that the start of one ring is not taken for the end of the last
_ASSUMED_PITCH_MM = 150.0  # where the bars are not known, they are spread: at the corners alone they would do most
_WIDEST_PITCH_MM = 310.0
_EASY_PITCH_MM = 90.0  # closer bars are proposed only where the thickest are not enough
_WORTH_IT = 1.06  # fewer bars are worth this much more steel


class Layout(NamedTuple):
    section: Section  # with the bars that lie in the least section
    bar_count: int
    bar_mm: float
    steel_mm2: float  # of all the bars
    gap_mm: float = math.inf  # the least clear distance between them


class Cage(NamedTuple):
    """The line of the bars' centres. Parts of a section that only a thin web joins have a ring each."""

    ring: shapely.MultiLineString
    starts: Array  # of its sides, along it
    sides: Array  # their lengths; a round cage has one

    def divisions(self, count: int) -> Array:
        """Into how many gaps the bars cut each side. Of equal sides, those along y take a bar first."""
        parts = np.ones(len(self.sides))
        ends = shapely.line_interpolate_point(self.ring, [self.starts, self.starts + self.sides - 2 * _WITHIN_MM])
        along_y = np.abs(np.diff(shapely.get_y(ends), axis=0)[0]) / self.sides
        for _ in range(count - len(parts)):
            parts[((self.sides / parts).round() + along_y / 2).argmax()] += 1
        return parts

    def even_counts(self, closest_mm: float) -> list[tuple[int, float, float]]:
        """The numbers of bars that leave equal sides alike, each with its closest and its widest pitch."""
        round_ = len(self.sides) == 1
        parts, counts = np.ones(len(self.sides)) * (_FEWEST_IN_A_RING if round_ else 1), []
        while True:
            pitches = self.sides / parts
            counts.append((int(parts.sum()), float(pitches.min()), float(pitches.max())))
            if pitches.max() < closest_mm:
                return counts
            parts = parts + (pitches > pitches.max() - 1) * (2 if round_ else 1)


@lru_cache(maxsize=1024)
def cage_of(shaft: Outline, inset_mm: float) -> Cage:
    whole = rectangle(*shaft.size_mm) if Profile(shaft, shaft).is_rectangle else shaft  # chamfers move no bar
    if not (parts := polygons_of(Polygon(whole.rings[0]).buffer(-inset_mm, join_style="mitre"))):
        cause = f"the column is too thin for bars {inset_mm:g} mm from each face"
        raise OutsideMethod(f"{cause}: give a smaller cover_mm, or bars_xyd_mm")
    rings, sides = zip(*map(_ring_of, parts), strict=True)
    lengths = np.concatenate(sides)
    return Cage(shapely.MultiLineString(rings), np.cumsum(lengths) - lengths + _WITHIN_MM, lengths)


def _ring_of(inner: Polygon) -> tuple[Array, Array]:
    """Its points from a corner round to that again, and the lengths of its sides."""
    points = shapely.get_coordinates(inner.exterior)[:-1]
    steps = np.roll(points, -1, axis=0) @ (1, 1j) - points @ (1, 1j)
    corners = np.abs(np.angle(steps / np.roll(steps, 1))) > _CORNER
    first = int(corners.argmax()) if corners.sum() > 2 else int(points[:, 0].argmax())
    reached = np.append(0, np.cumsum(np.abs(np.roll(steps, -first))))
    starts = reached[:-1][np.roll(corners, -first)] if corners.sum() > 2 else np.zeros(1)
    return np.vstack([points[first:], points[: first + 1]]), np.diff([*starts, reached[-1]])


@lru_cache(maxsize=4096)
def laid_out(profile: Profile, cover_mm: float, count: int, bar_mm: float) -> Layout:
    """A bar that an opening cuts is not counted."""
    cage = cage_of(profile.shaft, cover_mm + bar_mm / 2)
    if count < len(cage.sides):
        raise OutsideMethod(f"{count} bars are too few for the {len(cage.sides)} corners of the column")
    parts = cage.divisions(count)
    along = np.concatenate(
        [s + side * np.arange(n) / n for s, side, n in zip(cage.starts, cage.sides, parts, strict=True)]
    )
    centres = shapely.get_coordinates(shapely.line_interpolate_point(cage.ring, along)) - profile.offset
    kept = centres[shapely.contains_xy(profile.concrete.polygon.buffer(0.5 - bar_mm / 2), *centres.T)]
    if len(kept) < 3:
        raise OutsideMethod("the bars lie outside the concrete of the column: check cover_mm, or give bars_xyd_mm")
    bars = tuple((x, y) for x, y in (kept.round(2) + 0.0).tolist())
    section = Section(profile.concrete, bars, (bar_area(bar_mm),) * len(bars))
    return Layout(section, count, bar_mm, count * bar_area(bar_mm), float((cage.sides / parts).min()) - bar_mm)


@lru_cache(maxsize=1024)
def from_ratio(profile: Profile, cover_mm: float, rho_percent: float, bar_mm: float | None) -> Layout:
    """Exactly this much steel, shared among as many bars as it most nearly makes."""
    steel, diameter = rho_percent / 100 * profile.shaft.area_mm2, bar_mm or USUAL_BAR_MM
    counts = cage_of(profile.shaft, cover_mm + diameter / 2).even_counts(2 * diameter)
    if bar_mm:
        count = min((n for n, _, _ in counts), key=lambda n: abs(math.log(n * bar_area(bar_mm) / steel)))
    else:
        count = next((n for n, _, widest in counts if widest < _ASSUMED_PITCH_MM + 1), counts[-1][0])
    placed = laid_out(profile, cover_mm, count, diameter).section
    return Layout(Section(placed.outline, placed.bars, (steel / count,) * len(placed.bars)), count, diameter, steel)


@lru_cache(maxsize=1024)
def real_bars(
    shaft: Outline, cover_mm: float, thinnest_mm: float, clear_gap: Callable[[float], float], most_mm2: float
) -> list[tuple[int, float]]:
    """The numbers and diameters that fit and are worth trying, from the least steel up."""
    easy: list[tuple[float, int, float]] = []
    tight: list[tuple[float, int, float]] = []
    for bar in sorted({thinnest_mm, *(bar for bar in BARS_MM if bar > thinnest_mm)}):
        with suppress(OutsideMethod):  # thick bars may not fit
            counts = cage_of(shaft, cover_mm + bar / 2).even_counts(bar + clear_gap(bar))
            for count, closest, widest in counts:
                if closest >= bar + clear_gap(bar) and widest <= _WIDEST_PITCH_MM and count * bar_area(bar) <= most_mm2:
                    (easy if closest >= _EASY_PITCH_MM else tight).append((count * bar**2, count, bar))
    fitting = sorted([*easy, *(one for one in tight if not easy or one > max(easy))])
    return [
        (count, bar)
        for steel, count, bar in fitting
        if not any(steel <= other <= _WORTH_IT * steel and fewer < count for other, fewer, _ in fitting)
    ]
