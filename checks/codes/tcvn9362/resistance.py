"""The design resistance R of the soil under a base (TCVN 9362, 4.6.9 to 4.6.15)."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

from loadpath.checks.arguments import given_not_negative, given_positive
from loadpath.checks.codes.tcvn9362.classification import density
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.ground.soil import CLAYEY, COARSE, SANDS, Soil
from loadpath.checks.lookup import held, interpolate
from loadpath.checks.working import Working

TABLE_15 = Constant(
    "TCVN9362.table_15",
    (
        (1.4, 1.2, 1.4), (1.3, 1.1, 1.3), (1.2, 1.1, 1.3), (1.2, 1.0, 1.2), (1.1, 1.0, 1.2),
        (1.2, 1.0, 1.1), (1.1, 1.0, 1.0),
    ),
    "Table 15: m1, m2 at L/H ≥ 4 and m2 at L/H ≤ 1.5 for coarse soil and sand; fine sand, then saturated; "
    "silty sand, then saturated; clayey soil with I_s ≤ 0.5, then softer",
    confirmed="TCVN 9362, Table 15",
)  # fmt: skip
LEAST_DEPTH = Constant(
    "TCVN9362.least_depth_m",
    1.0,
    "a shallower base counts as this deep in (15), on firm soil",
    confirmed="TCVN 9362, 4.6.9 note 2",
)
WIDE_BASEMENT = Constant(
    "TCVN9362.wide_basement_m",
    20.0,
    "beside a wider basement, h in (15) runs from its floor",
    confirmed="TCVN 9362, 4.6.9 note 3",
)
RAISE = Constant(
    "TCVN9362.raised_resistance",
    (1.2, 0.4, 0.5),
    "4.6.15: the factor on R, and the shares of the limit that deformation may reach before and after it",
    confirmed="TCVN 9362, 4.6.15",
)
# The headings of Table 15.
_SATURATED_ABOVE = 0.8  # G
_SOFT_ABOVE = 0.5  # I_s
_SHORT_AND_LONG = (1.5, 4.0)  # L/H


@dataclass(frozen=True)
class Basement:
    """A basement beside the footing."""

    h1_m: float  # soil between the base and the underside of the floor
    h2_m: float = 0.0  # thickness of the floor
    width_m: float | None = None  # taken as wide where it is not known
    gamma_floor_kN_m3: float = 22.0


def bearing_factors(*, phi_II_deg: float) -> Working:
    """The factors A, B and D of Table 14, from their closed forms.

    Args:
        phi_II_deg: angle of friction for deformation checks
    """
    working = Working("TCVN 9362 Table 14")
    _table_14(working, phi_II_deg)
    return working


def _table_14(working: Working, phi_deg: float) -> tuple[float, float, float]:
    if not 0 <= phi_deg <= 45:
        raise OutsideMethod(f"φ = {phi_deg:g}° is outside Table 14 of TCVN 9362, which covers 0° to 45°")
    phi = math.radians(working.given("phi_II_deg", float(phi_deg)))
    d = math.pi / (1 + (phi - math.pi / 2) * math.tan(phi))
    psi = d * math.tan(phi)
    return working.given("A", psi / 4, "Table 14"), working.given("B", 1 + psi), working.given("D", d)


def condition_factors(
    working: Working, soil: Soil | None, I_s: float | None, G: float | None, e: float | None, L_over_H: float | None
) -> tuple[float, float]:
    """m1 and m2 of Table 15. `L_over_H` is None for a flexible structure; what is not known takes the lower row."""
    saturated = G is None or G > _SATURATED_ABOVE
    if soil in SANDS and e is not None and density(str(soil), e) == "loose":
        working.warn("the sand is loose, so m1 = m2 = 1")
        return 1.0, 1.0
    if soil == "fine sand":
        row = 1 + saturated
    elif soil == "silty sand":
        row = 3 + saturated
    elif soil in SANDS or (soil in COARSE and I_s is None):
        row = 0
    elif soil in CLAYEY or soil in COARSE:
        row = 5 + (I_s is None or I_s > _SOFT_ABOVE)
    else:
        working.warn("m1 = m2 = 1, the least values: give the layer's soil, or m1 and m2, for those of Table 15")
        return 1.0, 1.0
    m1, long, short = working.use(TABLE_15)[row]
    if L_over_H is None:
        return m1, 1.0
    return m1, interpolate(held(L_over_H, _SHORT_AND_LONG), _SHORT_AND_LONG, (short, long), "L/H", "Table 15")


def design_resistance(
    *,
    b_m: float,
    h_m: float,
    phi_II_deg: float,
    c_II_kPa: float,
    gamma_II_kN_m3: float,
    gamma_II_above_kN_m3: float,
    soil: Soil | None = None,
    I_s: float | None = None,
    G: float | None = None,
    e: float | None = None,
    L_over_H: float | None = None,
    strength_source: Literal["tests", "tables"] = "tables",
    m1: float | None = None,
    m2: float | None = None,
    k_tc: float | None = None,
    basement: Basement | None = None,
    basement_term: Literal["below", "above"] = "below",
) -> Working:
    """Design resistance R of the soil under a base, formula (15).

    Args:
        b_m: width of the base; the square root of the area for a circle
        h_m: depth of the base below graded level
        phi_II_deg: angle of friction under the base
        c_II_kPa: cohesion under the base
        gamma_II_kN_m3: effective unit weight under the base
        gamma_II_above_kN_m3: mean effective unit weight above the base
        soil: picks the row of Table 15
        I_s: liquidity index of clayey soil, or of the clay filler of coarse soil
        G: degree of saturation of sand
        e: void ratio of sand
        L_over_H: length over height of a rigid building; leave it out for a flexible one
        strength_source: gives k_tc = 1.0 for tests and 1.1 for tables
        m1: in place of Table 15
        m2: in place of Table 15
        k_tc: in place of strength_source
        basement: h1_m of soil and h2_m of floor above the base, with its width_m
        basement_term: the unit weight in the last term of (15): below the base, as printed, or above it
    """
    working = Working("TCVN 9362 design resistance")
    given_positive(working, b_m=b_m)
    given_not_negative(working, h_m=h_m, c_II_kPa=c_II_kPa)
    given_not_negative(working, gamma_II_kN_m3=gamma_II_kN_m3, gamma_II_above_kN_m3=gamma_II_above_kN_m3)
    a, b, d = _table_14(working, phi_II_deg)
    if m1 is None or (m2 is None and L_over_H is not None):
        listed = condition_factors(working, soil, I_s, G, e, L_over_H)
        m1, m2 = listed[0] if m1 is None else m1, listed[1] if m2 is None else m2
    k_tc = (1.0 if strength_source == "tests" else 1.1) if k_tc is None else k_tc
    given_positive(working, m1=m1, m2=1.0 if m2 is None else m2, k_tc=k_tc)
    formula, relief = (
        "{m1}·{m2}/{k_tc}·({A}·{b_m}·{gamma_II_kN_m3} + {B}·{h_m}·{gamma_II_above_kN_m3} + {D}·{c_II_kPa}",
        0.0,
    )
    if basement is not None:
        weight = "gamma_II_kN_m3" if basement_term == "below" else "gamma_II_above_kN_m3"
        relief = working[weight] * _basement_depth(working, basement)
        formula += f" − {{{weight}}}·{{h_0_m}}"
        if relief > 0 and working[weight] < gamma_II_above_kN_m3:
            working.warn('the last term of (15) as printed is the less safe here: consider basement_term = "above"')
    elif h_m < LEAST_DEPTH.value and _firm(soil, I_s, G):
        working.step("h_m", "least depth", working.use(LEAST_DEPTH), "4.6.9")
    terms = a * b_m * gamma_II_kN_m3 + b * working["h_m"] * gamma_II_above_kN_m3 + d * c_II_kPa - relief
    working.step("R_kPa", formula + ")", max(m1 * working["m2"] / k_tc * terms, 0.0), "(15)")
    return working


def _firm(soil: Soil | None, I_s: float | None, G: float | None) -> bool:
    """Known to be neither saturated silty sand nor soft clayey soil."""
    if soil == "silty sand":
        return G is not None and G <= _SATURATED_ABOVE
    return soil in SANDS or soil in COARSE or (soil in CLAYEY and I_s is not None and I_s <= _SOFT_ABOVE)


def _basement_depth(working: Working, basement: Basement) -> float:
    """h_0. Beside a wide basement it is zero, and h itself is cut back."""
    given_not_negative(working, h1_m=basement.h1_m, h2_m=basement.h2_m, gamma_floor_kN_m3=basement.gamma_floor_kN_m3)
    given_positive(working, gamma_II_above_kN_m3=working["gamma_II_above_kN_m3"])
    reduced = basement.h1_m + basement.h2_m * basement.gamma_floor_kN_m3 / working["gamma_II_above_kN_m3"]
    working.step("h_td_m", "{h1_m} + {h2_m}·{gamma_floor_kN_m3}/{gamma_II_above_kN_m3}", reduced, "(16)")
    if basement.width_m is None or basement.width_m > working.use(WIDE_BASEMENT):
        working.step("h_m", "min({h_m}, {h_td_m})", min(working["h_m"], reduced), "wide basement")
    return working.step("h_0_m", "max({h_m} − {h_td_m}, 0)", max(working["h_m"] - reduced, 0.0))


def raised_resistance(
    *, R_kPa: float, S_at_R_mm: float, S_at_raised_mm: float, S_limit_mm: float, capacity_holds: bool
) -> Working:
    """R raised by a fifth where the deformation is small (4.6.15).

    Args:
        R_kPa: design resistance from formula (15)
        S_at_R_mm: deformation under a pressure of R
        S_at_raised_mm: deformation under the raised pressure
        S_limit_mm: its limit
        capacity_holds: whether the capacity check passes under the raised pressure
    """
    working = Working("TCVN 9362 raised resistance")
    given_positive(working, R_kPa=R_kPa, S_limit_mm=S_limit_mm)
    given_not_negative(working, S_at_R_mm=S_at_R_mm, S_at_raised_mm=S_at_raised_mm)
    factor, before, after = working.use(RAISE)
    allowed = capacity_holds and S_at_R_mm <= before * S_limit_mm and S_at_raised_mm <= after * S_limit_mm
    working.given("factor", factor if working.given("may_be_raised", allowed) else 1.0, "4.6.15")
    working.step("R_raised_kPa", "{factor}·{R_kPa}", working["factor"] * R_kPa)
    return working
