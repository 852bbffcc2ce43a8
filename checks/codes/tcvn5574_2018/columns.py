"""Columns to TCVN 5574:2018: its figures for the general method, and its method for a nearly axial load."""

from __future__ import annotations

from dataclasses import replace
from typing import Literal

import numpy as np

from loadpath.checks.codes.sp63.columns import TIES_MEANING, Provisions
from loadpath.checks.codes.tcvn5574_2018.materials import EB, NAME, RB, RBT, RS, RSC, RSW, STRENGTHS
from loadpath.checks.constants import Constant
from loadpath.checks.materials import Concrete
from loadpath.checks.sections.laws import Materials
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
LEAST_STEEL: Constant[tuple[float, ...]] = Constant(
    f"{NAME}.least_steel_percent",
    (0.2, 0.5),
    "least steel round a column at l0/r up to 17, and from 87",
    confirmed="TCVN 5574:2018, 10.3.3.1",
)
TIES: Constant[tuple[float, ...]] = Constant(
    f"{NAME}.ties", (6.0, 15.0, 500.0, 10.0, 300.0), TIES_MEANING, confirmed="TCVN 5574:2018, 10.3.4.2 and 10.3.4.4"
)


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


def simplified(
    working: Working, materials: Materials, concrete: Concrete, area: float, steel: float, l0: float, h: float
) -> None:
    """The resistance to N alone. It is recorded for comparison, where the slenderness is within table 16."""
    own, laws = Working(), materials.laws
    phi = buckling_factor(own, l0, h, concrete.cube_MPa)
    resistance = phi * (laws.stresses[-1] * area + laws.compression_MPa * steel) / 1000
    if own["lambda_h"] <= MOST_SLENDER + 1e-6:
        working.include(own)
        working.step("Nu_kN", "{phi}·(γb·Rb·A + Rsc·As)", resistance, f"{CLAUSE}, for comparison only")


PROVISIONS = Provisions(
    strengths=STRENGTHS,
    concrete=(RB, RBT, EB),
    steel=(RS, RSC, RSW),
    upright=UPRIGHT,
    long_term=LONG_TERM,
    lambda_max=LAMBDA_MAX,
    least_steel=LEAST_STEEL,
    ties=TIES,
)
COLUMNS = replace(PROVISIONS.rules("CB400-V", "CB240-T", ("8.1.2.4, 8.1.2.7", "8.1.3")), simplified=simplified)
