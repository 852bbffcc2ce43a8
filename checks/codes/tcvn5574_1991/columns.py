"""An axially loaded column to TCVN 5574:1991."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from loadpath.checks.codes.tcvn5574_1991.materials import NAME, RA, RN, TITLE, of_concrete, of_steel
from loadpath.checks.columns.detailing import HEAVY_STEEL_PERCENT, column_bars, slenderness
from loadpath.checks.columns.doubts import COLUMN_BENDING, HEAVY_COLUMN_STEEL
from loadpath.checks.columns.sections import Section
from loadpath.checks.columns.simplified_rules import AxialStrength, ColumnSegment
from loadpath.checks.constants import Constant
from loadpath.checks.reinforcement.limits import SLACK_MM, at_least, at_most, ratio
from loadpath.checks.reinforcement.strengths import Table
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working, show

CLAUSE = "axial compression"
# The largest l0/b and l0/r, of a building's column and of other members.
BUILDING_LIMITS = {"lambda_b": 31.0, "lambda_r": 120.0}
OTHER_LIMITS = {"lambda_b": 52.0, "lambda_r": 200.0}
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
_LEAST_STEEL_UP_TO = (17, 35, 83)  # l0/r
LEAST_STEEL: Table = Constant(
    f"{NAME}.least_steel_percent", (0.1, 0.2, 0.4, 0.5), "least steel of a column at l0/r up to 17, 35, 83 and above"
)
TIES: Table = Constant(f"{NAME}.ties", (5.0, 15.0), "ties: least diameter in mm, and largest spacing in bar diameters")
_THINNEST_BAR_MM, _THICKEST_BAR_MM = 12.0, 40.0
_SMALL_SIDE_MM = 300.0


def axial(working: Working, segment: ColumnSegment) -> tuple[Verdict, AxialStrength]:
    section = segment.section
    Rn, Ra = of_concrete(working, RN, segment.concrete), of_steel(working, RA, segment.steel)
    mb = segment.gamma_b or working.use(UPRIGHT)
    if section.h_mm < _SMALL_SIDE_MM - SLACK_MM:
        mb *= working.use(SMALL)
    slendernesses(working, section, segment.l0_mm)
    phi = buckling_factor(working, section)
    capacity(working, "resistance_kN", Rn, mb, Ra, section.area_mm2, segment.rho_percent / 100 * section.area_mm2)
    verdict = ratio(working, "ratio", "N_kN", "resistance_kN", CLAUSE)
    name, entries = _table_for(section)
    outside = None
    if working[name] > entries[-1] + 1e-6:
        what = f"{name} = {show(working[name])} is beyond the table of φ, which ends at {entries[-1]}"
        outside = COLUMN_BENDING.doubt(what=what)
    heavy = segment.rho_percent > HEAVY_STEEL_PERCENT
    verdict = replace(
        verdict,
        violations=(*slenderness(working, name, BUILDING_LIMITS[name]), *_detailing(working, segment)),
        doubts=(HEAVY_COLUMN_STEEL.doubt(most_percent=HEAVY_STEEL_PERCENT),) if heavy else (),
        outside=outside,
    )
    return verdict, AxialStrength(phi, concrete=mb * Rn, steel=Ra)


def slendernesses(working: Working, section: Section, l0_mm: float) -> None:
    working.given("l0_mm", l0_mm)
    if section.rectangular:
        working.step("lambda_b", "{l0_mm}/{b_mm}", l0_mm / working.given("b_mm", section.b_mm))
    working.step("lambda_r", "{l0_mm}/{r_mm}", l0_mm / working.given("r_mm", section.r_mm))


def buckling_factor(working: Working, section: Section) -> float:
    """Beyond the table its last value is held, which is an upper bound."""
    name, entries = _table_for(section)
    return working.given("phi", float(np.interp(working[name], entries, working.use(PHI))), f"from {name}")


def _table_for(section: Section) -> tuple[str, tuple[int, ...]]:
    """The slenderness by which φ is looked up, and its values in the table."""
    return ("lambda_b", _BY_SIDE) if section.rectangular else ("lambda_r", _BY_RADIUS)


def capacity(working: Working, name: str, Rn: float, mb: float, Ra: float, area: float, steel: float) -> float:
    """With the recorded φ."""
    working.recalled(f"{TITLE}: the formula for axial capacity")
    for key, value in (("mb", mb), ("Rn_MPa", Rn), ("Ra_MPa", Ra), ("Fb_mm2", area), ("Fat_mm2", steel)):
        working.given(key, value)
    net = working.step("mu_percent", "100·{Fat_mm2}/{Fb_mm2}", 100 * steel / area) > HEAVY_STEEL_PERCENT + 1e-9
    concrete = "({Fb_mm2} − {Fat_mm2})" if net else "{Fb_mm2}"
    force = working["phi"] * (mb * Rn * (area - net * steel) + Ra * steel) / 1000
    return working.step(name, "{phi}·({mb}·{Rn_MPa}·" + concrete + " + {Ra_MPa}·{Fat_mm2})/1000", force, CLAUSE)


def _detailing(working: Working, segment: ColumnSegment) -> Iterator[str]:
    least_tie, diameters = working.use(TIES) if segment.tie_mm or segment.tie_spacing_mm else TIES.value
    least_percent = working.use(LEAST_STEEL)[bisect_left(_LEAST_STEEL_UP_TO, working["lambda_r"])]
    yield from column_bars(working, segment, least_percent, least_tie)
    if not segment.bar_mm:
        return
    yield from at_least("the bars' diameter", segment.bar_mm, _THINNEST_BAR_MM)
    working.given("bar_max_mm", _THICKEST_BAR_MM)
    yield from at_most("the bars' diameter", segment.bar_mm, _THICKEST_BAR_MM)
    if segment.bar_mm < 16 - SLACK_MM and segment.section.b_mm > 200 - SLACK_MM:
        working.warn("bars of 16 mm or more are preferred in a column from 200 mm wide")
    if segment.tie_spacing_mm:
        working.given("tie_spacing_max_mm", diameters * segment.bar_mm)
        yield from at_most("the ties' spacing", segment.tie_spacing_mm, working["tie_spacing_max_mm"])
