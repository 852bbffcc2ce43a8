"""Breaking and surf waves on a vertical wall: SP 38.13330.2012, 5.19 and 5.20."""

from __future__ import annotations

import math

from loadpath.checks.codes.sp38.conditions import length_from
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.quay.basics import SEA_WATER_T_M3, G, cosh, positive, water_weight, within
from loadpath.checks.quay.diagram import Diagram
from loadpath.checks.working import Working

SURF_UPLIFT = 0.7  # (14)


def breaking_diagram(working: Working) -> Diagram:
    """From `h_m`, `k_wave`, `d_f_m` and `w_kN_m3` of the working; level zero is the still water."""
    h, d_f, w = working["h_m"], working["d_f_m"], working["w_kN_m3"]
    decay = cosh(working["k_wave"] * d_f)
    p2 = working.step("p2_kPa", "1.5·{w_kN_m3}·{h_m}", 1.5 * w * h, "(6)")
    p3 = working.step("p3_kPa", "{w_kN_m3}·{h_m}/cosh({k_wave}·{d_f_m})", w * h / decay, "(7)")
    working.step("V_berm_m_s", "√(g·{h_m}/cosh({k_wave}·{d_f_m}))", math.sqrt(G * h / decay), "(9)")
    return Diagram.of_depths([(-h, 0), (0, p2), (d_f, p3)])


def breaking_uplift(working: Working, width: float) -> float:
    """The factor μ on the uplift under the base."""
    working.given("width_m", width)
    mound = working["d_b_m"] - working["d_f_m"]
    if mound <= 0:
        return working.given("mu", 1.0, "(8)")
    formula = "0.55 + 0.05·{width_m}/({d_b_m} − {d_f_m}), within 0.7 to 1"
    return working.step("mu", formula, min(1.0, max(0.7, 0.55 + 0.05 * width / mound)), "(8)")


def surf_diagram(working: Working, h_sur: float, lambda_sur: float) -> Diagram:
    """From `d_f_m` and `w_kN_m3` of the working; level zero is the still water."""
    positive(working, h_sur_m=h_sur, lambda_sur_m=lambda_sur)
    d_f, w = working["d_f_m"], working["w_kN_m3"]
    decay, over_decay = cosh(2 * math.pi * d_f / lambda_sur), "{h_sur_m}/cosh(2π·{d_f_m}/{lambda_sur_m})"
    working.step("crest_height_m", "0.5·{d_f_m} + {h_sur_m}", d_f / 2 + h_sur, "(10)")
    p2 = working.step("p2_kPa", "1.5·{w_kN_m3}·{h_sur_m}", 1.5 * w * h_sur, "(12)")
    p3 = working.step("p3_kPa", "{w_kN_m3}·" + over_decay, w * h_sur / decay, "(13)")
    working.step("V_bed_m_s", f"√(g·{over_decay})", math.sqrt(G * h_sur / decay), "(15)")
    return Diagram.of_depths([(-h_sur, 0), (-h_sur / 3, p2), (d_f, p3)])


def record_force(working: Working, diagram: Diagram, freeboard: float) -> None:
    """The force on the wall from its base, at `d_f_m`, up to its top, and the moment about the base."""
    base = -working["d_f_m"]
    within(working, base, math.inf, freeboard_m=freeboard)
    on_wall = diagram.cut(base, freeboard)
    working.step("P_kN_m", "∫p dz", on_wall.force)
    working.step("M_kNm_m", "∫p·(d_f − z) dz", on_wall.moment(base))


def breaking_wave(
    *,
    h_m: float,
    d_b_m: float,
    d_f_m: float,
    freeboard_m: float,
    width_m: float,
    lambda_m: float | None = None,
    T_s: float | None = None,
    rho_t_m3: float = SEA_WATER_T_M3,
) -> Working:
    """A wave that breaks on a vertical wall (SP 38.13330, 5.19).

    Args:
        h_m: height of the incident wave
        d_b_m: depth to the sea bed
        d_f_m: depth to the base of the wall
        freeboard_m: height of the wall above the water
        width_m: width of the base
        lambda_m: wave length
        T_s: wave period in seconds, in place of lambda_m
        rho_t_m3: density of the water
    """
    working = Working("Breaking wave")
    positive(working, h_m=h_m, d_b_m=d_b_m, d_f_m=d_f_m)
    if d_f_m > d_b_m or not width_m > 0:
        raise OutsideMethod("d_f_m must be at most d_b_m, and width_m above zero")
    water_weight(working, rho_t_m3)
    length_from(working, lambda_m, T_s, d_b_m)
    record_force(working, breaking_diagram(working), freeboard_m)
    mu = breaking_uplift(working, width_m)
    working.step("U_kN_m", "{mu}·{p3_kPa}·{width_m}/2", mu * working["p3_kPa"] * width_m / 2, "(8)")
    return working


def surf_wave(
    *,
    h_sur_m: float,
    lambda_sur_m: float,
    d_f_m: float,
    freeboard_m: float,
    width_m: float,
    rho_t_m3: float = SEA_WATER_T_M3,
) -> Working:
    """A surf wave on a vertical wall (SP 38.13330, 5.20).

    Args:
        h_sur_m: height of the surf wave
        lambda_sur_m: its length
        d_f_m: depth to the base of the wall
        freeboard_m: height of the wall above the water
        width_m: width of the base
        rho_t_m3: density of the water
    """
    working = Working("Surf wave")
    positive(working, d_f_m=d_f_m, width_m=width_m)
    water_weight(working, rho_t_m3)
    record_force(working, surf_diagram(working, h_sur_m, lambda_sur_m), freeboard_m)
    working.step("U_kN_m", "0.7·{p3_kPa}·{width_m}/2", SURF_UPLIFT * working["p3_kPa"] * width_m / 2, "(14)")
    return working
