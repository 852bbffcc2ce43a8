"""The steel that a support needs against punching: shear reinforcement first, and more main bars only where it must."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from loadpath.checks.materials import bar_area
from loadpath.checks.punching.critical_section import SlabData
from loadpath.checks.punching.design import least_layout, with_most_steel
from loadpath.checks.punching.layout import Layout, SteelKind
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.punching.support import Support, assess
from loadpath.checks.working import MM

_BARS_MM = (10, 12, 14, 16, 20, 25, 32)
_SPACINGS_MM = (200, 175, 150, 125, 100)
_CLOSEST_MM = 75  # of the largest bar only
_THICKEST = 1 / 8  # of the slab's depth
_MOST_RHO = 0.02  # no code counts more


class MainBars(NamedTuple):
    """The tension bars over a support, alike in both directions."""

    bar_mm: float
    spacing_mm: float
    slab: SlabData  # with their ratio and depth

    def __str__(self) -> str:
        return f"Ø{self.bar_mm:g} at {self.spacing_mm:g}"


class Allowed(NamedTuple):
    """What the project leaves to be sized."""

    bars: Sequence[MainBars]  # from the lightest
    kinds: Sequence[SteelKind]  # of shear reinforcement
    fy_MPa: float
    given: Layout | None = None  # round the first zone


class Steel(NamedTuple):
    layouts: tuple[Layout | None, ...]  # for each zone
    bars: MainBars | None = None  # where those for bending are not enough
    at_best: float | None = None  # where nothing is enough: the utilisation that the code's upper limits leave


def heavier_bars(slab: SlabData, bar_mm: float, fixed: bool) -> Iterator[MainBars]:
    """Steps up from the slab's ratio. Its d allows for `bar_mm`; a larger bar, unless that is `fixed`, lessens d."""
    larger = [bar for bar in _BARS_MM if bar_mm < bar <= _THICKEST * slab.h_mm and not fixed]
    steps = [(bar, spacing) for bar in (bar_mm, *larger) for spacing in _SPACINGS_MM]
    steps += [(steps[-1][0], _CLOSEST_MM)] * (3 * steps[-1][0] <= _CLOSEST_MM)
    rho = slab.rho
    for bar, spacing in steps:
        d_mm = slab.d_mm - (bar - bar_mm)
        if rho < _MOST_RHO and (heavier := bar_area(bar) / (spacing * d_mm)) > 1.05 * rho:
            rho = heavier
            yield MainBars(bar, spacing, replace(slab, d_mm=d_mm, rho=rho))


def least_steel(rules: PunchingRules, support: Support, allowed: Allowed) -> Steel:
    """Where nothing is enough, it has the heaviest main bars and no more shear reinforcement than was given."""
    needed, last = 0.0, allowed.bars[-1] if allowed.bars else None
    for bars in (None, *allowed.bars):
        slab = bars.slab if bars else support.slab
        if slab.rho < needed and bars is not last:
            continue
        zones = [replace(support, slab=slab, zones=(zone,)) for zone in support.zones]
        given = [allowed.given, *[None] * (len(zones) - 1)]
        ratio = max(_at_best(rules, zone, allowed, own) for zone, own in zip(zones, given, strict=True))
        if ratio <= 1 and (layouts := _layouts(rules, zones, allowed, given)) is not None:
            return Steel(layouts, bars)
        # A resistance grows no faster than the cube root of the ratio of steel, so lighter bars need no trial.
        needed = 0.97 * slab.rho * min(ratio, MM) ** 3
    return Steel((allowed.given, *[None] * (len(support.zones) - 1)), last, ratio)


def _at_best(rules: PunchingRules, zone: Support, allowed: Allowed, given: Layout | None) -> float:
    ratio = assess(rules, zone, given).utilisation
    if ratio <= 1 or given or math.isinf(ratio):
        return ratio
    return min(ratio, with_most_steel(rules, zone, allowed.kinds, allowed.fy_MPa))


def _layouts(
    rules: PunchingRules, zones: Sequence[Support], allowed: Allowed, given: Sequence[Layout | None]
) -> tuple[Layout | None, ...] | None:
    layouts = []
    for zone, layout in zip(zones, given, strict=True):
        if layout is None and (plain := assess(rules, zone)).utilisation > 1:
            layout = least_layout(rules, zone, plain, allowed.kinds, allowed.fy_MPa)
            if layout is None:
                return None
        layouts.append(layout)
    return tuple(layouts)
