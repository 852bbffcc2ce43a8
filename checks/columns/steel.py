"""The steel of one storey of a column: read from its inputs, or sized; in words, and as quantities."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.columns.doubts import COLUMN_BARS
from loadpath.checks.columns.layouts import USUAL_BAR_MM, Layout, from_ratio, laid_out
from loadpath.checks.columns.rules import TieLimits
from loadpath.checks.columns.sizing import LAPPED_PERCENT, Given, least_bars, least_ties, tie_limits
from loadpath.checks.columns.strength import Segment, Ties
from loadpath.checks.errors import InputError, OutsideMethod
from loadpath.checks.inputs import Inputs
from loadpath.checks.reinforcement.schedule import STEEL_KG_M3, mass_kg
from loadpath.checks.results import SteelQuantity
from loadpath.checks.sections.section import reinforced
from loadpath.checks.working import MM, Value, Working
from loadpath.geometry.arrays import Array

DEFAULT_RHO_PERCENT = 1.0
USUAL_COVER_MM = 40.0
_HELD_WITHIN_MM = 150.0  # a bar so near one that a tie holds needs none of its own


class ColumnSteel(NamedTuple):
    layout: Layout
    given: Given
    grades: tuple[str, str]  # of the bars and of the ties
    rho_percent: float | None  # where the layout is assumed from it
    tie_limits: TieLimits
    ties: Ties | None
    bars_sized: bool = False
    ties_sized: bool = False

    @property
    def bar_mm(self) -> float | None:
        """Where it is known."""
        return self.given.bar_mm if self.rho_percent else self.layout.bar_mm

    @property
    def percent(self) -> float:
        return 100 * self.layout.section.steel_mm2 / self.layout.section.outline.area_mm2

    @property
    def bars_in_words(self) -> str:
        if self.rho_percent:
            return f"{self.rho_percent:g} % of {self.grades[0]}, taken as {self.layout.bar_count} bars"
        mixed = len(set(self.layout.section.areas_mm2)) > 1
        return f"{self.layout.bar_count}{' bars from ' * mixed}Ø{self.layout.bar_mm:g} {self.grades[0]}"

    def ties_in_words(self, ties: Ties) -> str:
        words = f"Ø{ties.bar_mm:g} {self.grades[1]} at {ties.spacing_mm:g}"
        if (closer := self.tie_limits.end_spacing_mm) and closer < ties.spacing_mm:
            words += f" ({closer // 5 * 5:g} at ends and laps)"
        return words + f", {ties.legs} legs each way" * (ties.legs > 2)

    @property
    def requires(self) -> str:
        parts = []
        if self.bars_sized:
            parts += [self.bars_in_words + " with couplers" * (self.percent > LAPPED_PERCENT)]
            parts += [f"cover {self.given.cover_mm:g} to bars"]
        if self.ties_sized and self.ties:
            parts.append(f"ties {self.ties_in_words(self.ties)}")
        return ", ".join(parts)

    @property
    def required_keys(self) -> dict[str, Value]:
        """What was sized, under the project's keys."""
        keys: dict[str, Value] = {}
        if self.bars_sized:
            keys |= {"bar_count": self.layout.bar_count, "bar_mm": self.layout.bar_mm, "steel": self.grades[0]}
            keys |= {"cover_mm": self.given.cover_mm}
        if self.ties_sized and self.ties:
            keys |= tie_keys(self.ties)
        return {f"required_{key}": value for key, value in keys.items()}

    def quantities(self, length_m: float) -> tuple[SteelQuantity, ...]:
        concrete, ties = self.layout.section.outline, self.ties
        mass = STEEL_KG_M3 * self.layout.steel_mm2 / 1e6 * length_m
        bars = SteelQuantity("main bars", self.bars_in_words, mass, concrete.area_mm2 / 1e6 * length_m)
        if ties is None:
            return (bars,)
        hoop = concrete.polygon.exterior.length - (2 * math.pi if concrete.diameter_mm else 8) * self.given.cover_mm
        between = 0 if concrete.diameter_mm else self.layout.bar_count - 4
        held = between // 2 if hoop / self.layout.bar_count < _HELD_WITHIN_MM + self.layout.bar_mm else between
        crossing = max(held / 2 * (min(concrete.size_mm) - 2 * self.given.cover_mm), (ties.legs - 2) * hoop / 2)
        count = length_m * MM / ties.spacing_mm
        if (closer := self.tie_limits.end_spacing_mm) and closer < ties.spacing_mm:
            count += min(2 * max(concrete.size_mm), length_m * MM) * (1 / closer - 1 / ties.spacing_mm)
        mass = mass_kg(ties.bar_mm, math.ceil(count - 1e-6) * (hoop + crossing) / MM)
        return bars, SteelQuantity("ties and cross-ties", self.ties_in_words(ties), mass)


def tie_keys(ties: Ties) -> dict[str, Value]:
    return {"tie_mm": ties.bar_mm, "tie_spacing_mm": ties.spacing_mm, "tie_legs": ties.legs}


def bars_are_given(inputs: Inputs) -> str | None:
    return inputs.first_given("bars_xyd_mm", "bar_count", "rho_percent")


def steel_of(
    segment: Segment, inputs: Inputs, axes: Array, grades: tuple[str, str], sizes: bool, in_sway: Segment | None
) -> ColumnSteel:
    """`sizes` says that what is not given is to be sized. Where nothing is enough, this is the heaviest that fits.

    Where the column is given as braced but the model shows no bracing, it is sized `in_sway`, if any bars will do.
    """
    cover = inputs.get("cover_mm") or min(USUAL_COVER_MM, min(segment.profile.shaft.size_mm) // 25 * 5)
    given = Given(cover, *map(inputs.get, Given._fields[1:]))
    key, rho = bars_are_given(inputs), None
    if key == "bars_xyd_mm":
        bars = np.array(inputs.get(key), dtype=float)
        layout = _placed(segment, bars, axes, any(one.name == key and one.source == "model" for one in inputs.used))
    elif key == "bar_count":
        layout = laid_out(segment.profile, cover, inputs.get(key), inputs.assume("bar_mm", USUAL_BAR_MM, COLUMN_BARS))
    elif key or not sizes:
        rho = inputs.assume("rho_percent", DEFAULT_RHO_PERCENT, COLUMN_BARS)
        layout = from_ratio(segment.profile, cover, rho, given.bar_mm)
    else:
        layout, enough = least_bars(in_sway or segment, given)
        layout = least_bars(segment, given)[0] if in_sway and not enough else layout
    bar_mm = given.bar_mm if rho else layout.bar_mm
    ties_sized = sizes and given.ties is None
    if ties_sized and not bar_mm:
        bar_mm = max(math.sqrt(4 * layout.steel_mm2 / layout.bar_count / math.pi), 12.0)
    limits = tie_limits(Working(), segment, layout, bar_mm, placed=not rho)
    ties = least_ties(segment, layout, limits, given)[0] if ties_sized else given.ties
    return ColumnSteel(layout, given, grades, rho, limits, ties, sizes and not key, ties_sized)


def _placed(segment: Segment, bars: Array, axes: Array, modelled: bool) -> Layout:
    """A bar of the model that an opening cuts is not counted."""
    bars[:, :2] = bars[:, :2] @ axes.T
    count, concrete = len(bars), segment.profile.concrete.polygon
    if modelled:
        centres = shapely.points(bars[:, :2] - segment.profile.offset)
        bars = bars[shapely.contains(concrete, centres) & (concrete.boundary.distance(centres) >= bars[:, 2] / 2)]
        if len(bars) < 3:
            raise OutsideMethod("the bars of the model lie outside the least section of the column")
    try:
        section = reinforced(segment.profile.concrete, bars, segment.profile.offset)
    except OutsideMethod as error:
        remedy = "Give each bar as [x, y, diameter] in mm from the centroid, along the model's X and Y"
        raise InputError(f"bars_xyd_mm: {error}", remedy) from None
    return Layout(section, count, float(bars[:, 2].min()), section.steel_mm2)
