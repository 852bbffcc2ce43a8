"""Design conditions, wave length and wave regime: SP 38.13330.2012, 5.2 to 5.20."""

from __future__ import annotations

import math
from typing import Literal

from loadpath.checks.codes.rd31.factors import GAMMA_N
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.quay.basics import G, positive
from loadpath.checks.quay.site import CLASSES, Regime, class_number
from loadpath.checks.working import Working

_RETURN_YEARS = (100, 50, 25, 25)
_LEVEL_PERCENT = (1, 5, 5, 10)
_WAVE_PERCENT = {"vertical": (1, 1, 1, 1), "open": (1, 3, 5, 5), "shore": (1, 1, 5, 5)}


def design_conditions(
    *, structure_class: int | str, kind: Literal["vertical", "open", "shore"] = "vertical", tideless: bool = False
) -> Working:
    """The storm, wave and water level to design for (SP 38.13330, 5.2, 5.7, 5.9).

    Args:
        structure_class: 1 to 4, or I to IV
        kind: vertical (walls, sloping breakwaters), open (piled structures, single obstacles) or shore (protection)
        tideless: a gravity sea wall in a sea without tides
    """
    working = Working("Design conditions")
    index = class_number(structure_class) - 1
    working.given("structure_class", CLASSES[index])
    working.given("storm_return_years", _RETURN_YEARS[index], "5.2")
    working.given("wave_exceedance_pct", _WAVE_PERCENT[kind][index], "Table 1")
    rare_level = tideless and kind == "shore" and index == 1
    working.given("level_exceedance_pct", 1 if rare_level else _LEVEL_PERCENT[index], "5.9")
    working.given("run_up_wave_exceedance_pct", 1, "5.7")
    working.given("shelter_wave_exceedance_pct", 5, "5.7")
    working.given("least_length_factor", 0.8 if kind == "open" else 1.0, "Table 1, note 1")
    working.given("greatest_length_factor", 1.4, "Table 1, note 1")
    working.given("gamma_n", working.use(GAMMA_N)[index], "SP 58.13330")
    warn_of_model_tests(working, index + 1)
    if kind == "open" and index < 2:
        working.warn("wave loads on obstacles of classes I and II need model tests (5.25)")
    working.warn("a structure with a natural period over 2 s needs a spectral analysis (5.7)")
    return working


def warn_of_model_tests(working: Working, structure_class: int, h_m: float = 0.0, regime: str = "") -> None:
    """Say where the code holds that calculation alone is not enough."""
    if structure_class == 1:
        working.warn("class I needs model tests (4.3) and a spectral analysis (5.7) besides this calculation")
    if h_m > 5:
        working.warn("waves over 5 m need model tests besides this calculation (4.3)")
    if structure_class <= 2 and regime in ("breaking", "surf"):
        working.warn("breaking and surf waves on classes I and II need model tests (5.21)")


def length_of(period: float, depth: float) -> float:
    """Solve the dispersion relation by bisection: the length lies between zero and that in deep water."""
    deep = G * period**2 / (2 * math.pi)
    low, high = 0.0, deep
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if middle < deep * math.tanh(2 * math.pi * depth / middle) else (low, middle)
    return high


def period_of(length: float, depth: float) -> float:
    return math.sqrt(2 * math.pi * length / (G * math.tanh(2 * math.pi * depth / length)))


def length_from(working: Working, lambda_m: float | None, T_s: float | None, depth: float) -> float:
    """Record the wave length, given as such or by its period, and the wave number `k_wave`."""
    if lambda_m is not None and T_s is None:
        positive(working, lambda_m=lambda_m)
    elif T_s is not None and lambda_m is None:
        positive(working, T_s=T_s)
        working.step("lambda_m", "g·{T_s}²/2π·tanh(2πd/λ)", length_of(T_s, depth), "linear wave theory")
    else:
        raise OutsideMethod("give the wave length or the period, one of the two")
    working.step("k_wave", "2π/{lambda_m}", 2 * math.pi / working["lambda_m"])
    return working["lambda_m"]


def wave_length(*, T_s: float, d_m: float, d_cr_m: float | None = None) -> Working:
    """Wave length from the period, and the zone of the sea (SP 38.13330, 5.6).

    Args:
        T_s: wave period, in seconds
        d_m: depth of water
        d_cr_m: critical depth of first breaking, from the chart of Annex A
    """
    working = Working("Wave length")
    positive(working, d_m=d_m)
    length_from(working, None, T_s, d_m)
    deep = working.step("lambda_0_m", "g·{T_s}²/2π", G * T_s**2 / (2 * math.pi))
    if d_cr_m is not None and d_m <= d_cr_m:
        working.given("zone", "surf, or swash past the last breaker", "5.6")
    else:
        working.given("zone", "deep" if d_m > deep / 2 else "shallow", "5.6")
    return working


def regimes(h: float, d_b: float, d_br: float, d_cr: float | None = None) -> tuple[Regime, ...]:
    """The regimes to evaluate (5.13, 5.19, 5.20). Where the clauses leave a gap, both of its neighbours."""
    # Depths are differences of levels, so a limit that is met exactly must not be lost to rounding.
    bed, berm = round(d_b / h, 9), round(d_br / h, 9)
    if d_cr is not None and d_b <= d_cr + 1e-9:
        return ("surf",)
    if bed < 1.5:
        return ("breaking", "surf")
    if berm < 1.25:
        return ("breaking",)
    return ("breaking", "standing") if berm < 1.5 or bed == 1.5 else ("standing",)


def wave_regime(*, h_m: float, d_b_m: float, d_br_m: float, d_cr_m: float | None = None) -> Working:
    """Whether waves stand, break or come as surf at a wall (SP 38.13330, 5.13, 5.19, 5.20).

    Args:
        h_m: wave height
        d_b_m: depth to the sea bed
        d_br_m: depth over the berm
        d_cr_m: critical depth of first breaking, from the chart of Annex A
    """
    working = Working("Wave regime")
    positive(working, h_m=h_m, d_b_m=d_b_m, d_br_m=d_br_m)
    if d_br_m > d_b_m:
        raise OutsideMethod("the berm cannot lie under the sea bed: d_br_m must be at most d_b_m")
    possible = regimes(h_m, d_b_m, d_br_m, d_cr_m)
    working.given("regimes", ", ".join(possible), "5.13, 5.19, 5.20")
    if len(possible) > 1:
        working.warn("the clauses leave a gap at these depths: check under both regimes and keep the worse")
    return working
