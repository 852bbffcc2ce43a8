"""The smallest plan of a footing that passes."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

from loadpath.checks.errors import OutsideMethod, Unstable
from loadpath.checks.footings.footing import LoadedFooting
from loadpath.checks.ground.stress import centre_factor
from loadpath.geometry.footprint import Footprint

STEP_M = 0.05
MOST_GROWTH_M = 12.8

Fails = Callable[[LoadedFooting], bool]


def widened(footing: LoadedFooting, margin_m: float, rim_kPa: float) -> LoadedFooting:
    """With every edge moved out, under the same structure and beside the same neighbours."""
    base = footing.base.grown(margin_m)
    more, water = base.area - footing.base.area, footing.ground.water_kPa(footing.depth_m)
    dx, dy = (old - new for old, new in zip(footing.base.centre, base.centre, strict=True))
    loads = tuple(
        replace(
            load,
            G_kN=load.G_kN + rim_kPa * more,
            U_kN=water * base.area,
            moment_kNm=(load.moment_kNm[0] + load.N_kN * dx, load.moment_kNm[1] + load.N_kN * dy),
        )
        for load in footing.loads
    )
    wider = replace(footing, base=base, loads=loads)
    if footing.stress is None:
        return wider
    own = max(wider.net_pressure_kPa(wider.settling_load), 0.0) * centre_factor(base, footing.stress.z_m)
    return replace(wider, stress=replace(footing.stress, own_kPa=own))


def smallest_plan(
    footing: LoadedFooting, rim_kPa: float, failing: Sequence[Fails], others: Sequence[Fails]
) -> Footprint | None:
    """Grown evenly to a round width at which the `failing` checks pass and none of the `others` fails."""
    width = footing.base.width
    rounding = 0.0 if footing.base.shape == "polygon" else math.floor(width / STEP_M + 1e-4) * STEP_M - width

    @cache
    def grown(steps: int) -> LoadedFooting:
        return widened(footing, (rounding + steps * STEP_M) / 2, rim_kPa)

    def least(passes: Callable[[LoadedFooting], bool], too_small: int) -> int | None:
        enough = too_small + 8
        while not passes(grown(enough)):
            too_small, enough = enough, 2 * enough
            if enough * STEP_M > MOST_GROWTH_M + 1e-9:
                return None
        while enough - too_small > 1:
            middle = (too_small + enough) // 2
            too_small, enough = (too_small, middle) if passes(grown(middle)) else (middle, enough)
        return enough

    def cured(trial: LoadedFooting) -> bool:
        return not any(_fails(check, trial, True) for check in failing)

    def sound(trial: LoadedFooting) -> bool:
        return not any(_fails(check, trial, False) for check in others)

    # The others seldom start to fail on a larger plan, and a slip circle among them is slow.
    steps = least(cured, 0)
    if steps is not None and not sound(grown(steps)):
        steps = least(lambda trial: cured(trial) and sound(trial), steps)
    return None if steps is None else grown(steps).base


def _fails(check: Fails, footing: LoadedFooting, if_refused: bool) -> bool:
    try:
        return check(footing)
    except Unstable:
        return True
    except OutsideMethod:
        return if_refused


def describe(old: Footprint, new: Footprint) -> str:
    if old.shape == "strip":
        return f"widen the strip to {new.b:.2f} m"
    if old.shape == "rectangle":
        return f"enlarge the base to {new.b:.2f} × {math.ceil(100 * new.length - 0.01) / 100:.2f} m"
    if old.shape == "circle":
        return f"enlarge the base to {new.area:.2f} m², a diameter of {math.ceil(200 * new.radius - 0.5) / 100:.2f} m"
    return f"move every edge of the base out by {old.outline.boundary.distance(new.outline.boundary):.3f} m"
