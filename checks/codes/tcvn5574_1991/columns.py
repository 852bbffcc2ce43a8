"""An axially loaded column to TCVN 5574:1991."""

from __future__ import annotations

from bisect import bisect_left

import numpy as np

from loadpath.checks.codes.tcvn5574_1991.materials import NAME, RA, RN, TITLE, of_concrete, of_steel
from loadpath.checks.constants import Constant
from loadpath.checks.members.detailing import MUCH_STEEL_PERCENT, at_least, at_most, column_bars, slenderness
from loadpath.checks.members.member import SLACK_MM, AxialStrength, Outcome, Shaft
from loadpath.checks.members.sections import Section
from loadpath.checks.members.strengths import Table
from loadpath.checks.working import Working, show

CLAUSE = "axial compression"
BUILDING_LIMITS, OTHER_LIMITS = (31.0, 120.0), (52.0, 200.0)  # of l0/b and l0/r
_BY_SIDE = (8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30, 32)
_BY_RADIUS = (28, 35, 42, 48, 55, 62, 69, 76, 83, 90, 97, 104, 111)
PHI: Table = Constant(
    f"{NAME}.phi",
    (1.0, 0.98, 0.96, 0.93, 0.89, 0.85, 0.81, 0.77, 0.73, 0.68, 0.64, 0.59, 0.54),
    "φ at l0/b = 8, 10, ... 32",
)
UPRIGHT = Constant(f"{NAME}.mb_upright", 0.85, "mb of concrete cast in upright lifts over 1.5 m")
SMALL = Constant(f"{NAME}.mb_small", 0.85, "mb of a column whose longer side is under 300 mm")
ECCENTRICITY = Constant(f"{NAME}.eccentricity_divisor", 30.0, "a load counts as axial up to e0 = h over this")
LEAST_STEEL: Table = Constant(
    f"{NAME}.least_steel_percent", (0.1, 0.2, 0.4, 0.5), "least steel of a column at l0/r up to 17, 35, 83 and above"
)
TIES: Table = Constant(f"{NAME}.ties", (5.0, 15.0), "ties: least diameter in mm, and largest spacing in bar diameters")
_BARS_MM = (12.0, 40.0)


def axial(outcome: Outcome, shaft: Shaft) -> AxialStrength:
    working, section = outcome.working, shaft.section
    Rn, Ra = of_concrete(working, RN, shaft.concrete), of_steel(working, RA, shaft.steel)
    mb = shaft.gamma_b or working.use(UPRIGHT)
    if section.h_mm < 300 - SLACK_MM:
        mb *= working.use(SMALL)
    slendernesses(working, section, shaft.l0_mm)
    phi = buckling_factor(outcome, section)
    capacity(working, "resistance_kN", Rn, mb, Ra, section.area_mm2, shaft.rho_percent / 100 * section.area_mm2)
    outcome.ratio("ratio", "N_kN", "resistance_kN", CLAUSE)
    if section.rectangular:
        slenderness(outcome, "lambda_b", BUILDING_LIMITS[0])
    else:
        slenderness(outcome, "lambda_r", BUILDING_LIMITS[1])
    _detailing(outcome, shaft)
    return AxialStrength(phi, mb * Rn, Ra)


def slendernesses(working: Working, section: Section, l0_mm: float) -> None:
    working.given("l0_mm", l0_mm)
    if section.rectangular:
        working.step("lambda_b", "{l0_mm}/{b_mm}", l0_mm / working.given("b_mm", section.b_mm))
    working.step("lambda_r", "{l0_mm}/{r_mm}", l0_mm / working.given("r_mm", section.r_mm))


def buckling_factor(outcome: Outcome, section: Section) -> float:
    """Beyond the table its last value is held, which is an upper bound."""
    working = outcome.working
    name, entries = ("lambda_b", _BY_SIDE) if section.rectangular else ("lambda_r", _BY_RADIUS)
    if working[name] > entries[-1] + 1e-6:
        outcome.outside = f"{name} = {show(working[name])} is beyond the table of φ, which ends at {entries[-1]}"
    return working.given("phi", float(np.interp(working[name], entries, working.use(PHI))), f"from {name}")


def capacity(working: Working, name: str, Rn: float, mb: float, Ra: float, area: float, steel: float) -> float:
    """With the recorded φ."""
    working.recalled(f"{TITLE}: the formula for axial capacity")
    for key, value in (("mb", mb), ("Rn_MPa", Rn), ("Ra_MPa", Ra), ("Fb_mm2", area), ("Fat_mm2", steel)):
        working.given(key, value)
    net = working.step("mu_percent", "100·{Fat_mm2}/{Fb_mm2}", 100 * steel / area) > MUCH_STEEL_PERCENT + 1e-9
    concrete = "({Fb_mm2} − {Fat_mm2})" if net else "{Fb_mm2}"
    force = working["phi"] * (mb * Rn * (area - net * steel) + Ra * steel) / 1000
    return working.step(name, "{phi}·({mb}·{Rn_MPa}·" + concrete + " + {Ra_MPa}·{Fat_mm2})/1000", force, CLAUSE)


def _detailing(outcome: Outcome, shaft: Shaft) -> None:
    working = outcome.working
    least_tie, diameters = working.use(TIES) if shaft.tie_mm or shaft.tie_spacing_mm else TIES.value
    column_bars(outcome, shaft, working.use(LEAST_STEEL)[bisect_left((17, 35, 83), working["lambda_r"])], least_tie)
    if shaft.rho_percent > MUCH_STEEL_PERCENT:
        outcome.doubts.append(f"the steel ratio is above {MUCH_STEEL_PERCENT:g} %: check the ties and laps for it")
    if not shaft.bar_mm:
        return
    at_least(outcome, "the bars' diameter", shaft.bar_mm, _BARS_MM[0])
    working.given("bar_max_mm", _BARS_MM[1])
    at_most(outcome, "the bars' diameter", shaft.bar_mm, "bar_max_mm")
    if shaft.bar_mm < 16 - SLACK_MM and shaft.section.b_mm > 200 - SLACK_MM:
        working.warn("bars of 16 mm or more are preferred in a column from 200 mm wide")
    if shaft.tie_spacing_mm:
        working.given("tie_spacing_max_mm", diameters * shaft.bar_mm)
        at_most(outcome, "the ties' spacing", shaft.tie_spacing_mm, "tie_spacing_max_mm")
