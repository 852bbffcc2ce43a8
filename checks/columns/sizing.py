"""The limits on a column's bars and ties, and the lightest real ones that are enough."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from loadpath.checks.columns.layouts import BARS_MM, Layout, laid_out, real_bars
from loadpath.checks.columns.rules import SteelLimits, TieLimits
from loadpath.checks.columns.strength import Segment, Ties, axial_demand, faces, shear, webs
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.materials import bar_area
from loadpath.checks.reinforcement.limits import at_least, at_most
from loadpath.checks.remedies import least
from loadpath.checks.sections.section import Section
from loadpath.checks.working import Working, show

LAPPED_PERCENT = 4.0  # more steel than this leaves no room for laps
_TIES_MM = (8.0, 10.0, 12.0, 14.0, 16.0)
_TIE_STEP_MM, _CLOSEST_TIES_MM = 25, 75
_MOST_LEGS = 6


class Given(NamedTuple):
    """What the inputs say of the steel, besides how much of it there is. None stands for what they do not."""

    cover_mm: float
    bar_mm: float | None = None
    tie_mm: float | None = None
    tie_spacing_mm: float | None = None
    tie_legs: int | None = None

    @property
    def ties(self) -> Ties | None:
        return (
            Ties(self.tie_mm, self.tie_spacing_mm, self.tie_legs or 2) if self.tie_mm and self.tie_spacing_mm else None
        )


def steel_limits(working: Working, segment: Segment) -> SteelLimits:
    slenderness, N = max(map(segment.slenderness, (0, 1))), float(segment.loads.N.max())
    return segment.rules.steel_limits(working, segment.materials, segment.profile.shaft.area_mm2, N, slenderness)


def tie_limits(working: Working, segment: Segment, layout: Layout, bar_mm: float | None, placed: bool) -> TieLimits:
    """Unless the bars are `placed` for certain, half of them may be on one face."""
    section = layout.section
    on_a_face = 0.0 if placed and not section.outline.diameter_mm else section.steel_mm2 / 2 / section.outline.area_mm2
    for way, web in enumerate(() if section.outline.diameter_mm else webs(section)):
        on_a_face = max(on_a_face, max(faces(section, way)) / (web.d * web.area / section.outline.size_mm[way]))
    return segment.rules.tie_limits(working, bar_mm, min(segment.profile.shaft.size_mm), 100 * on_a_face)


def bar_violations(working: Working, segment: Segment, layout: Layout, bar_mm: float | None) -> Iterator[str]:
    limits, area = steel_limits(working, segment), segment.profile.shaft.area_mm2
    if (slenderness := max(map(segment.slenderness, (0, 1)))) > limits.most_slender + 1e-6:
        yield f"the column is too slender: lambda_r = {show(slenderness)}, above {limits.most_slender:g}"
    rho = working.given("rho_percent", 100 * layout.steel_mm2 / area)
    if rho < working.given("rho_min_percent", 100 * limits.least_mm2 / area) - 1e-9:
        yield f"the steel ratio of {rho:.3g} % is below the minimum of {working['rho_min_percent']:.3g} %"
    if layout.steel_mm2 > limits.most_mm2 + 1e-6:
        yield f"the steel ratio of {rho:.3g} % is above the limit of {100 * limits.most_mm2 / area:.3g} %"
    if bar_mm:
        yield from at_least("the bars' diameter", bar_mm, segment.rules.least_bar_mm)
    if layout.gap_mm < math.inf:
        yield from at_least("the gap between the bars", round(layout.gap_mm, 1), segment.rules.clear_gap(layout.bar_mm))


def tie_violations(limits: TieLimits, given: Given) -> Iterator[str]:
    if given.tie_mm:
        yield from at_least("the ties' diameter", given.tie_mm, limits.least_mm)
    if given.tie_spacing_mm:
        yield from at_most(
            "the ties' spacing",
            given.tie_spacing_mm,
            min(limits.spacing_mm, limits.in_ties * (given.tie_mm or math.inf)),
        )


def allowed_bars(segment: Segment, given: Given) -> list[tuple[int, float]]:
    """Numbers and diameters within the edition's limits, from the least steel up. Ties that are given narrow them."""
    limits, shaft = steel_limits(Working(), segment), segment.profile.shaft
    most = limits.most_mm2 if limits.most_mm2 < math.inf else LAPPED_PERCENT / 100 * shaft.area_mm2
    fitting = real_bars(shaft, given.cover_mm, given.bar_mm or BARS_MM[0], segment.rules.clear_gap, most)
    if not (allowed := [(n, bar) for n, bar in fitting if limits.least_mm2 <= n * bar_area(bar)]):
        raise OutsideMethod(f"no bars within the code's limits fit in the column at a cover of {given.cover_mm:g} mm")
    if not (given.tie_mm and given.tie_spacing_mm):
        return allowed
    side = min(shaft.size_mm)
    suited = {
        bar for _, bar in allowed if not any(tie_violations(segment.rules.tie_limits(Working(), bar, side, 0), given))
    }
    return [one for one in allowed if one[1] in suited] or allowed


def least_bars(segment: Segment, given: Given) -> tuple[Layout, bool]:
    """With whether they are enough. Where none are, these are the heaviest."""
    allowed = allowed_bars(segment, given)

    def layout(index: int) -> Layout:
        return laid_out(segment.profile, given.cover_mm, *allowed[index])

    index = least(lambda index: axial_demand(segment, layout(index).section), 0, len(allowed) - 1)
    return layout(-1 if index is None else index), index is not None


def shear_demand(segment: Segment, section: Section, ties: Ties | None) -> float:
    """Of the whole load, or of its long-term part alone."""
    lasting = np.maximum(segment.loads.lasting_alone / segment.lasting_factor, 1)
    return float((shear(segment, section, ties).ratios * lasting).max())


def least_ties(segment: Segment, layout: Layout, limits: TieLimits, given: Given) -> tuple[Ties, bool]:
    """With whether they are enough. Where none are, these are the heaviest. A spacing that is given stands."""
    thinnest = max(limits.least_mm, given.tie_mm or 0)
    bars = [bar for bar in sorted({*_TIES_MM, given.tie_mm or _TIES_MM[0]}) if bar >= thinnest] or [thinnest]
    widest = max(
        int(min(limits.spacing_mm, limits.in_ties * bars[0]) + 0.05) // _TIE_STEP_MM * _TIE_STEP_MM, _CLOSEST_TIES_MM
    )
    spacings = [given.tie_spacing_mm] if given.tie_spacing_mm else range(widest, _CLOSEST_TIES_MM - 1, -_TIE_STEP_MM)
    lightest = Ties(bars[0], float(spacings[0]), given.tie_legs or 2)
    if shear_demand(segment, layout.section, lightest) <= 1:
        return lightest, True
    # Each leg needs a bar to go round.
    on_a_face = min(min(faces(layout.section, way)) for way in (0, 1)) / bar_area(layout.bar_mm)
    most = 2 if layout.section.outline.diameter_mm else min(max(round(on_a_face), 2), _MOST_LEGS)
    legs = [given.tie_legs] if given.tie_legs else range(2, most + 1)
    options = [Ties(bar, float(spacing), n) for bar in bars for spacing in spacings for n in legs]
    options.sort(key=lambda ties: ties.legs * ties.bar_mm**2 / ties.spacing_mm)
    if shear_demand(segment, layout.section, options[-1]) > 1:
        return options[-1], False
    return next(ties for ties in options if shear_demand(segment, layout.section, ties) <= 1), True
