"""A column with only accidental eccentricity, to TCVN 5574:2018, 8.1.2.4.3."""

from __future__ import annotations

from typing import Literal

import numpy as np

from loadpath.checks.codes.tcvn5574_2018.materials import NAME, RB, RSC, of_concrete, of_steel
from loadpath.checks.constants import Constant
from loadpath.checks.members.detailing import MUCH_STEEL_PERCENT, at_most, column_bars, slenderness
from loadpath.checks.members.member import AxialStrength, Outcome, Shaft
from loadpath.checks.working import Working, show

Loading = Literal["long-term", "short-term"]

CLAUSE = "8.1.2.4.3"
_SLENDERNESS = (6, 10, 15, 20)
MOST_SLENDER = _SLENDERNESS[-1]
PHI: Constant[tuple[tuple[float, ...], ...]] = Constant(
    f"{NAME}.phi",
    ((0.92, 0.90, 0.83, 0.70), (0.91, 0.89, 0.80, 0.65), (0.90, 0.88, 0.79, 0.64)),
    "φ under long-term load at l0/h = 6, 10, 15 and 20: rows for up to B55, B60 and B80 (table 16)",
    verified=True,
)
UPRIGHT = Constant(f"{NAME}.gamma_b_upright", 0.85, "γb of concrete cast in upright lifts over 1.5 m")
LONG_TERM = Constant(f"{NAME}.gamma_b_long_term", 0.9, "γb under long-term load alone")
ECCENTRICITY = Constant(f"{NAME}.eccentricity_divisor", 30.0, f"e0 is at most h over this in the short cut ({CLAUSE})")
LAMBDA_MAX = Constant(f"{NAME}.lambda_max", 120.0, "largest l0/r of a building's column")
LEAST_STEEL: Constant[tuple[float, ...]] = Constant(
    f"{NAME}.least_steel_percent", (0.2, 0.5), "least steel round a column at l0/r up to 17, and from 87"
)
TIES: Constant[tuple[float, ...]] = Constant(
    f"{NAME}.ties",
    (6.0, 15.0, 500.0, 10.0, 300.0),
    "ties: least diameter in mm; largest spacing in bar diameters and in mm; the same two above 3 % of steel",
)


def axial(outcome: Outcome, shaft: Shaft) -> AxialStrength:
    working, section = outcome.working, shaft.section
    Rb, Rsc = of_concrete(working, RB, shaft.concrete), of_steel(working, RSC, shaft.steel)
    gamma_b = shaft.gamma_b or working.use(UPRIGHT)
    phi = buckling_factor(working, shaft.l0_mm, section.b_mm, shaft.concrete.cube_MPa)
    steel_mm2 = shaft.rho_percent / 100 * section.area_mm2
    net = shaft.rho_percent > MUCH_STEEL_PERCENT
    resistance = capacity(working, "resistance_kN", Rb, gamma_b, Rsc, section.area_mm2, steel_mm2, net)
    outcome.ratio("ratio", "N_kN", "resistance_kN", CLAUSE)

    if working["lambda_h"] > MOST_SLENDER + 1e-6:
        outcome.outside = too_slender(working)
    if not section.rectangular:
        outcome.doubts.append("the axial short cut is for rectangles: h is that of one as slender as this section")
    if shaft.gamma_b is None and outcome.utilisation <= 1:
        lasting = resistance - phi * (1 - LONG_TERM.value) * gamma_b * Rb * section.area_mm2 / 1000
        if working["N_kN"] > lasting:
            working.warn(
                f"the long-term part of N must also be under {lasting:.0f} kN: "
                f"check it alone with gamma_b = {gamma_b * working.use(LONG_TERM):.3g}"
            )
    _detailing(outcome, shaft)
    return AxialStrength(phi, gamma_b * Rb, Rsc)


def too_slender(working: Working) -> str:
    return (
        f"l0/h = {show(working['lambda_h'])} is above {MOST_SLENDER}, outside the axial short cut: "
        "it needs an analysis for eccentric compression"
    )


def buckling_factor(
    working: Working, l0_mm: float, h_mm: float, cube_MPa: float, loading: Loading = "long-term"
) -> float:
    """Beyond the table its last value is held, which is an upper bound."""
    ratio = working.given("l0_mm", l0_mm) / working.given("h_buckling_mm", h_mm)
    working.step("lambda_h", "{l0_mm}/{h_buckling_mm}", ratio)
    if loading == "short-term":
        return working.step("phi", "0.95 − 0.005·max({lambda_h}, 10)", 0.95 - 0.005 * max(ratio, 10), CLAUSE)
    row = working.use(PHI)[(cube_MPa > 55) + (cube_MPa > 60)]
    return working.given("phi", float(np.interp(ratio, _SLENDERNESS, row)), "table 16, long-term load")


def capacity(
    working: Working, name: str, Rb: float, gamma_b: float, Rsc: float, area: float, steel: float, net: bool
) -> float:
    """With the recorded φ. `net` takes the steel off the concrete's area."""
    for key, value in (("gamma_b", gamma_b), ("Rb_MPa", Rb), ("Rsc_MPa", Rsc), ("A_mm2", area), ("As_tot_mm2", steel)):
        working.given(key, value)
    concrete = "({A_mm2} − {As_tot_mm2})" if net else "{A_mm2}"
    force = working["phi"] * (gamma_b * Rb * (area - net * steel) + Rsc * steel) / 1000
    formula = "{phi}·({gamma_b}·{Rb_MPa}·" + concrete + " + {Rsc_MPa}·{As_tot_mm2})/1000"
    return working.step(name, formula, force, CLAUSE)


def _detailing(outcome: Outcome, shaft: Shaft) -> None:
    working = outcome.working
    ratio = working.step("lambda_r", "{l0_mm}·√12/{h_buckling_mm}", shaft.l0_mm / shaft.section.r_mm)
    slenderness(outcome, "lambda_r", working.use(LAMBDA_MAX))
    least_tie, *pitches = working.use(TIES) if shaft.tie_mm or shaft.tie_spacing_mm else TIES.value
    column_bars(outcome, shaft, float(np.interp(ratio, (17, 87), working.use(LEAST_STEEL))), least_tie)
    if shaft.tie_spacing_mm:
        diameters, most = pitches[2:] if shaft.rho_percent > MUCH_STEEL_PERCENT else pitches[:2]
        working.given("tie_spacing_max_mm", min(diameters * shaft.bar_mm, most) if shaft.bar_mm else most)
        at_most(outcome, "the ties' spacing", shaft.tie_spacing_mm, "tie_spacing_max_mm")
