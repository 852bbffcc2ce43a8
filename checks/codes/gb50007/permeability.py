"""Permeability from field tests (provincial Appendix F; the pumping formulas are those of GB 50027 8.2)."""

from __future__ import annotations

import math
from typing import Literal

from loadpath.checks.arguments import needed, not_negative, note, positive, start
from loadpath.checks.codes.gb50007.bearing import rules
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.working import Working

_RECALLED = "provincial F.0.1 and F.0.2: the pumping formulas were completed from GB 50027 8.2"
_M_DAY_PER_CM_MIN = 14.4


def pumping_test(
    *,
    Q_m3_d: float,
    s_m: float,
    R_m: float,
    r_m: float,
    M_m: float | None = None,
    H_m: float | None = None,
    screen_length_m: float | None = None,
    screen: Literal["within", "top or bottom"] = "within",
) -> Working:
    """Permeability from steady pumping of a single well, provincial F.0.1.

    Args:
        Q_m3_d: discharge in m³ a day
        s_m: drawdown in the well
        R_m: radius of influence
        r_m: radius of the screen
        M_m: thickness of a confined aquifer
        H_m: thickness of an unconfined aquifer before pumping, in place of M_m
        screen_length_m: leave it out for a fully penetrating well
        screen: where a partial screen lies in the aquifer
    """
    positive(Q_m3_d=Q_m3_d, s_m=s_m, r_m=r_m, screen_length_m=screen_length_m, **{"R_m - r_m": R_m - r_m})
    working = start("Pumping test", rules=rules(True), Q=Q_m3_d, s_m=s_m, R_m=R_m, r_m=r_m, l_m=screen_length_m)
    head = _head_term(working, M_m, H_m, s_m, 0.0)
    t = working.given("t_m", M_m or working["H_m"] - s_m / 2)
    if screen_length_m is None or screen_length_m >= t:
        working.given("X", 0.0)
    elif screen == "top or bottom":
        extra = (t / screen_length_m - 1) * math.log(1 + 0.2 * t / r_m)
        working.step("X", "({t_m}/{l_m} - 1)·ln(1 + 0.2·{t_m}/{r_m})", extra)
    elif t > 150 * r_m and screen_length_m > 0.1 * t:
        extra = (t / screen_length_m - 1) * math.log(1.12 * t / (math.pi * r_m))
        working.step("X", "({t_m}/{l_m} - 1)·ln(1.12·{t_m}/(π·{r_m}))", extra)
    else:
        raise OutsideMethod("a screen within the aquifer needs an aquifer over 150 radii thick, and over 10 % screened")
    k = Q_m3_d * (math.log(R_m / r_m) + working["X"]) / (math.pi * head)
    working.step("k_m_day", "{Q}·(ln({R_m}/{r_m}) + {X})/(π·{head_m2})", k, "F.0.1")
    return working


def observation_wells(
    *,
    Q_m3_d: float,
    r1_m: float,
    r2_m: float,
    s1_m: float,
    s2_m: float,
    M_m: float | None = None,
    H_m: float | None = None,
) -> Working:
    """Permeability from steady pumping with two observation wells, provincial F.0.2.

    Args:
        Q_m3_d: discharge in m³ a day
        r1_m: distance to the nearer observation well
        r2_m: distance to the farther one
        s1_m: drawdown in the nearer one
        s2_m: drawdown in the farther one
        M_m: thickness of a confined aquifer
        H_m: thickness of an unconfined aquifer before pumping, in place of M_m
    """
    positive(Q_m3_d=Q_m3_d, r1_m=r1_m, **{"r2_m - r1_m": r2_m - r1_m, "s1_m - s2_m": s1_m - s2_m})
    not_negative(s2_m=s2_m)
    working = start("Pumping test", rules=rules(True), Q=Q_m3_d, r1_m=r1_m, r2_m=r2_m, s1_m=s1_m, s2_m=s2_m)
    k = Q_m3_d * math.log(r2_m / r1_m) / (math.pi * _head_term(working, M_m, H_m, s1_m, s2_m))
    working.step("k_m_day", "{Q}·ln({r2_m}/{r1_m})/(π·{head_m2})", k, "F.0.2")
    return working


def _head_term(working: Working, M_m: float | None, H_m: float | None, near_m: float, far_m: float) -> float:
    positive(M_m=M_m, H_m=H_m)
    note(working, M_m=M_m, H_m=H_m)
    working.recalled(_RECALLED)
    if M_m and not H_m:
        return working.step("head_m2", "2·{M_m}·Δs", 2 * M_m * (near_m - far_m))
    if M_m or not H_m:
        raise OutsideMethod("give either M_m, for a confined aquifer, or H_m, for an unconfined one")
    if near_m >= H_m:
        raise OutsideMethod("the drawdown must be less than the thickness H_m of the aquifer")
    return working.step("head_m2", "Δ(({H_m} - s)²)", (H_m - far_m) ** 2 - (H_m - near_m) ** 2)


def ring_test(
    *,
    Q_cm3_min: float,
    F_cm2: float,
    H_cm: float | None = None,
    z_cm: float | None = None,
    Ha_cm: float | None = None,
) -> Working:
    """Permeability from a single-ring or double-ring test in a pit, provincial F.0.4.

    Args:
        Q_cm3_min: steady inflow
        F_cm2: area of the ring, or of the inner ring
        H_cm: depth of water, for a double ring
        z_cm: wetted depth, for a double ring
        Ha_cm: capillary head, for a double ring
    """
    positive(Q_cm3_min=Q_cm3_min, F_cm2=F_cm2, z_cm=z_cm)
    not_negative(H_cm=H_cm, Ha_cm=Ha_cm)
    working = start("Ring test", rules=rules(True), Q_cm3_min=Q_cm3_min, F_cm2=F_cm2, H_cm=H_cm, z_cm=z_cm, Ha_cm=Ha_cm)
    k, formula = Q_cm3_min / F_cm2, "{Q_cm3_min}/{F_cm2}"
    if (H_cm, z_cm, Ha_cm) != (None, None, None):
        H, z, Ha = needed("a double ring", H_cm=H_cm, z_cm=z_cm, Ha_cm=Ha_cm)
        k, formula = k * z / (H + z + Ha), formula + "·{z_cm}/({H_cm} + {z_cm} + {Ha_cm})"
    return _in_both_units(working, formula, k, "F.0.4")


def constant_head_test(*, Q_cm3_min: float, A_cm: float, H_cm: float) -> Working:
    """Permeability from infiltration of a borehole at constant head, provincial F.0.5.

    Args:
        Q_cm3_min: steady inflow
        A_cm: shape factor of the test section
        H_cm: head
    """
    positive(Q_cm3_min=Q_cm3_min, A_cm=A_cm, H_cm=H_cm)
    working = start("Constant-head test", rules=rules(True), Q_cm3_min=Q_cm3_min, A_cm=A_cm, H_cm=H_cm)
    return _in_both_units(working, "{Q_cm3_min}/({A_cm}·{H_cm})", Q_cm3_min / (A_cm * H_cm), "F.0.5")


def falling_head_test(*, r_cm: float, A_cm: float, H1_cm: float, H2_cm: float, t_min: float) -> Working:
    """Permeability from infiltration of a borehole at falling head, provincial F.0.5.

    Args:
        r_cm: radius of the casing
        A_cm: shape factor of the test section
        H1_cm: head at the first reading
        H2_cm: head at the second
        t_min: minutes between the readings
    """
    positive(r_cm=r_cm, A_cm=A_cm, H2_cm=H2_cm, t_min=t_min, **{"H1_cm - H2_cm": H1_cm - H2_cm})
    working = start("Falling-head test", rules=rules(True), r_cm=r_cm, A_cm=A_cm, H1_cm=H1_cm, H2_cm=H2_cm, t_min=t_min)
    k = math.pi * r_cm**2 * math.log(H1_cm / H2_cm) / (A_cm * t_min)
    return _in_both_units(working, "π·{r_cm}²·ln({H1_cm}/{H2_cm})/({A_cm}·{t_min})", k, "F.0.5")


def packer_test(*, Q_m3_d: float, H_m: float, L_m: float, r0_m: float) -> Working:
    """Permeability of rock from a packer test, provincial F.0.6.

    Args:
        Q_m3_d: inflow in m³ a day
        H_m: head
        L_m: length of the test section
        r0_m: radius of the hole
    """
    positive(Q_m3_d=Q_m3_d, H_m=H_m, r0_m=r0_m, **{"L_m - r0_m": L_m - r0_m})
    working = start("Packer test", rules=rules(True), Q=Q_m3_d, H_m=H_m, L_m=L_m, r0_m=r0_m)
    k = Q_m3_d * math.log(L_m / r0_m) / (2 * math.pi * H_m * L_m)
    working.step("k_m_day", "{Q}·ln({L_m}/{r0_m})/(2π·{H_m}·{L_m})", k, "F.0.6")
    # One Lugeon is a litre a minute for each metre of hole, at 1 MPa.
    lugeon = working.step("lugeon", "{Q}/1.44·100/({H_m}·{L_m})", Q_m3_d / 1.44 * 100 / (H_m * L_m))
    working.recalled("provincial F.0.6: the formula is for laminar flow, under 10 Lugeon")
    if lugeon >= 10:
        working.warn("at 10 Lugeon or more the flow may not be laminar, as the formula assumes")
    return working


def _in_both_units(working: Working, formula: str, k_cm_min: float, clause: str) -> Working:
    working.step("k_cm_min", formula, k_cm_min, clause)
    working.step("k_m_day", f"{_M_DAY_PER_CM_MIN}·{{k_cm_min}}", _M_DAY_PER_CM_MIN * k_cm_min)
    return working
