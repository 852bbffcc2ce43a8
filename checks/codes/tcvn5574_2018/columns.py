"""A column with only accidental eccentricity, to TCVN 5574:2018, 8.1.2.4.3."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

import numpy as np

from loadpath.checks.codes.tcvn5574_2018.materials import NAME, RB, RSC, of_concrete, of_steel
from loadpath.checks.columns.detailing import HEAVY_STEEL_PERCENT, column_bars, slenderness
from loadpath.checks.columns.doubts import COLUMN_BENDING
from loadpath.checks.columns.rules import AxialStrength, ColumnSegment
from loadpath.checks.constants import Constant
from loadpath.checks.reinforcement.limits import at_most, ratio
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working, show

Loading = Literal["long-term", "short-term"]

CLAUSE = "8.1.2.4.3"
_SLENDERNESS = (6, 10, 15, 20)
MOST_SLENDER = _SLENDERNESS[-1]
PHI: Constant[tuple[tuple[float, ...], ...]] = Constant(
    f"{NAME}.phi",
    ((0.92, 0.90, 0.83, 0.70), (0.91, 0.89, 0.80, 0.65), (0.90, 0.88, 0.79, 0.64)),
    "φ under long-term load at l0/h = 6, 10, 15 and 20: rows for up to B55, B60 and B80 (table 16)",
    confirmed="TCVN 5574:2018, Table 16",
)
UPRIGHT = Constant(
    f"{NAME}.gamma_b_upright",
    0.85,
    "γb of concrete cast in upright lifts over 1.5 m",
    confirmed="TCVN 5574:2018, 6.1.2.3",
)
LONG_TERM = Constant(
    f"{NAME}.gamma_b_long_term", 0.9, "γb under long-term load alone", confirmed="TCVN 5574:2018, 6.1.2.3"
)
ECCENTRICITY = Constant(
    f"{NAME}.eccentricity_divisor",
    30.0,
    f"e0 is at most h over this in the simplified axial method ({CLAUSE})",
    confirmed="TCVN 5574:2018, 8.1.2.4.3",
)
LAMBDA_MAX = Constant(
    f"{NAME}.lambda_max", 120.0, "largest l0/r of a building's column", confirmed="TCVN 5574:2018, 10.2.2"
)
_LEAST_STEEL_AT = (17, 87)  # l0/r
LEAST_STEEL: Constant[tuple[float, ...]] = Constant(
    f"{NAME}.least_steel_percent",
    (0.2, 0.5),
    "least steel round a column at l0/r up to 17, and from 87",
    confirmed="TCVN 5574:2018, 10.3.3.1",
)
TIES: Constant[tuple[float, ...]] = Constant(
    f"{NAME}.ties",
    (6.0, 15.0, 500.0, 10.0, 300.0),
    "ties: least diameter in mm; largest spacing in bar diameters and in mm; the same two above 3 % of steel",
)
_NOT_A_RECTANGLE = COLUMN_BENDING.doubt(
    what="the simplified axial method is for rectangles, so h is that of one as slender as this section"
)


def axial(working: Working, segment: ColumnSegment) -> tuple[Verdict, AxialStrength]:
    section = segment.section
    Rb, Rsc = of_concrete(working, RB, segment.concrete), of_steel(working, RSC, segment.steel)
    gamma_b = segment.gamma_b or working.use(UPRIGHT)
    phi = buckling_factor(working, segment.l0_mm, section.b_mm, segment.concrete.cube_MPa)
    steel_mm2 = segment.rho_percent / 100 * section.area_mm2
    net = segment.rho_percent > HEAVY_STEEL_PERCENT
    resistance = capacity(working, "resistance_kN", Rb, gamma_b, Rsc, section.area_mm2, steel_mm2, net)
    verdict = ratio(working, "ratio", "N_kN", "resistance_kN", CLAUSE)

    outside = COLUMN_BENDING.doubt(what=too_slender(working)) if working["lambda_h"] > MOST_SLENDER + 1e-6 else None
    if segment.gamma_b is None and not (verdict.fails or outside):
        lasting = resistance - phi * (1 - LONG_TERM.value) * gamma_b * Rb * section.area_mm2 / 1000
        if working["N_kN"] > lasting:
            working.warn(
                f"the long-term part of N must also be under {lasting:.0f} kN: "
                f"check it alone with gamma_b = {gamma_b * working.use(LONG_TERM):.3g}"
            )
    doubts = () if section.rectangular else (_NOT_A_RECTANGLE,)
    verdict = replace(verdict, violations=tuple(_detailing(working, segment)), doubts=doubts, outside=outside)
    return verdict, AxialStrength(phi, concrete=gamma_b * Rb, steel=Rsc)


def too_slender(working: Working) -> str:
    return f"l0/h = {show(working['lambda_h'])} is above {MOST_SLENDER}, too slender for the simplified axial method"


def buckling_factor(
    working: Working, l0_mm: float, h_mm: float, cube_MPa: float, loading: Loading = "long-term"
) -> float:
    """Beyond the table its last value is held, which is an upper bound."""
    lambda_h = working.given("l0_mm", l0_mm) / working.given("h_buckling_mm", h_mm)
    working.step("lambda_h", "{l0_mm}/{h_buckling_mm}", lambda_h)
    if loading == "short-term":
        return working.step("phi", "0.95 − 0.005·max({lambda_h}, 10)", 0.95 - 0.005 * max(lambda_h, 10), CLAUSE)
    row = working.use(PHI)[(cube_MPa > 55) + (cube_MPa > 60)]
    return working.given("phi", float(np.interp(lambda_h, _SLENDERNESS, row)), "table 16, long-term load")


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


def _detailing(working: Working, segment: ColumnSegment) -> Iterator[str]:
    lambda_r = working.step("lambda_r", "{l0_mm}·√12/{h_buckling_mm}", segment.l0_mm / segment.section.r_mm)
    yield from slenderness(working, "lambda_r", working.use(LAMBDA_MAX))
    least_tie, *pitches = working.use(TIES) if segment.tie_mm or segment.tie_spacing_mm else TIES.value
    yield from column_bars(
        working, segment, float(np.interp(lambda_r, _LEAST_STEEL_AT, working.use(LEAST_STEEL))), least_tie
    )
    if segment.tie_spacing_mm:
        diameters, most = pitches[2:] if segment.rho_percent > HEAVY_STEEL_PERCENT else pitches[:2]
        working.given("tie_spacing_max_mm", min(diameters * segment.bar_mm, most) if segment.bar_mm else most)
        yield from at_most("the ties' spacing", segment.tie_spacing_mm, working["tie_spacing_max_mm"])
