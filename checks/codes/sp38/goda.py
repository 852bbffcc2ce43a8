"""Goda's wave pressure with Takahashi's impulsive term: a second opinion, not a method of SP 38.13330."""

from __future__ import annotations

import math

from loadpath.checks.codes.sp38.breaking import record_force
from loadpath.checks.codes.sp38.conditions import length_from
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.quay.basics import SEA_WATER_T_M3, cosh, not_negative, positive, sinh, water_weight, within
from loadpath.checks.quay.diagram import Diagram
from loadpath.checks.working import Working

HIGHEST_WAVE = Constant("quay.goda_H_max_ratio", 1.8, "Goda's highest wave over the significant one, outside the surf")


def goda(
    *,
    d_b_m: float,
    d_br_m: float,
    d_f_m: float,
    freeboard_m: float,
    width_m: float,
    H_max_m: float | None = None,
    H_s_m: float | None = None,
    T_s: float | None = None,
    lambda_m: float | None = None,
    berm_width_m: float = 0.0,
    beta_deg: float = 0.0,
    bed_slope: float = 0.0,
    rho_t_m3: float = SEA_WATER_T_M3,
) -> Working:
    """Goda's pressure on an upright wall, with the impulsive term, for comparison.

    Args:
        d_b_m: depth to the sea bed
        d_br_m: depth over the berm
        d_f_m: depth to the base of the wall
        freeboard_m: height of the wall above the water
        width_m: width of the base
        H_max_m: highest wave; left out, 1.8 times H_s_m
        H_s_m: significant wave height; left out, H_max_m over 1.8
        T_s: wave period, in seconds
        lambda_m: wave length, in place of T_s
        berm_width_m: width of the berm before the wall
        beta_deg: angle of approach; 0 is head-on
        bed_slope: slope of the sea bed, as rise over run
        rho_t_m3: density of the water
    """
    working = Working("Goda's formula, for comparison")
    if H_max_m is None:
        if H_s_m is None:
            raise OutsideMethod("give H_max_m or H_s_m")
        H_max_m = working.use(HIGHEST_WAVE) * H_s_m
    if H_s_m is None:
        H_s_m = H_max_m / working.use(HIGHEST_WAVE)
    positive(working, H_s_m=H_s_m, H_max_m=H_max_m, d_b_m=d_b_m, d_br_m=d_br_m, d_f_m=d_f_m, width_m=width_m)
    if max(d_br_m, d_f_m) > d_b_m:
        raise OutsideMethod("d_br_m and d_f_m must be at most d_b_m")
    not_negative(working, berm_width_m=berm_width_m, bed_slope=bed_slope)
    within(working, 0, 90, beta_deg=beta_deg)
    w = water_weight(working, rho_t_m3)
    length_from(working, lambda_m, T_s, d_b_m)
    alpha_1, alpha_star, alpha_3 = _coefficients(working)

    cos = math.cos(math.radians(beta_deg))
    head = (1 + cos) / 2 * w * H_max_m
    eta = working.step("eta_star_m", "0.75·(1 + cos {beta_deg})·{H_max_m}", 0.75 * (1 + cos) * H_max_m)
    formula = "0.5·(1 + cos {beta_deg})·({alpha_1} + max({alpha_2}, {alpha_I})·cos² {beta_deg})·{w_kN_m3}·{H_max_m}"
    p1 = working.step("p1_kPa", formula, (alpha_1 + alpha_star * cos**2) * head)
    p3 = working.step("p3_kPa", "{alpha_3}·{p1_kPa}", alpha_3 * p1)
    diagram = Diagram.of_depths([(-eta, 0), (0, p1), (d_f_m, p3)])
    working.step("p4_kPa", "p at the top of the wall", diagram.at(freeboard_m))
    formula = "0.5·(1 + cos {beta_deg})·{alpha_1}·{alpha_3}·{w_kN_m3}·{H_max_m}"
    p_u = working.step("pu_kPa", formula, alpha_1 * alpha_3 * head)
    record_force(working, diagram, freeboard_m)
    if working["P_kN_m"] > 0:
        working.step("lever_arm_m", "{M_kNm_m}/{P_kN_m}", working["M_kNm_m"] / working["P_kN_m"])
    working.step("U_kN_m", "{pu_kPa}·{width_m}/2", p_u * width_m / 2)
    return working


def _coefficients(working: Working) -> tuple[float, float, float]:
    """α₁, the larger of α₂ and α_I, and α₃."""
    H, d_b, d_br = working["H_max_m"], working["d_b_m"], working["d_br_m"]
    kd = working["k_wave"] * d_b
    h_b = working.step("h_b_m", "{d_b_m} + 5·{H_s_m}·{bed_slope}", d_b + 5 * working["H_s_m"] * working["bed_slope"])
    formula = "0.6 + 0.5·(2·{k_wave}·{d_b_m}/sinh(2·{k_wave}·{d_b_m}))²"
    alpha_1 = working.step("alpha_1", formula, 0.6 + 0.5 * (2 * kd / sinh(2 * kd)) ** 2)
    formula = "min(({h_b_m} − {d_br_m})/(3·{h_b_m})·({H_max_m}/{d_br_m})², 2·{d_br_m}/{H_max_m})"
    alpha_2 = working.step("alpha_2", formula, min((h_b - d_br) / (3 * h_b) * (H / d_br) ** 2, 2 * d_br / H))
    formula = "1 − {d_f_m}/{d_b_m}·(1 − 1/cosh({k_wave}·{d_b_m}))"
    alpha_3 = working.step("alpha_3", formula, 1 - working["d_f_m"] / d_b * (1 - 1 / cosh(kd)))

    u, v = working["berm_width_m"] / working["lambda_m"] - 0.12, (d_b - d_br) / d_b - 0.6
    d11, d22 = 0.93 * u + 0.36 * v, -0.36 * u + 0.93 * v
    d1 = working.given("delta_1", d11 * (20 if d11 <= 0 else 15))
    d2 = working.given("delta_2", d22 * (4.9 if d22 <= 0 else 3))
    shape, text = (math.cos(d2), "·cos {delta_2}") if d2 <= 0 else (cosh(d2) ** -0.5, "/√cosh {delta_2}")
    formula = "min({H_max_m}/{d_br_m}, 2)" + text + "/cosh {delta_1}"
    alpha_I = working.step("alpha_I", formula, min(H / d_br, 2) * shape / cosh(d1))
    if alpha_I > alpha_2:
        working.warn("Goda's impulsive term governs: the berm may make waves strike the wall")
    return alpha_1, max(alpha_2, alpha_I), alpha_3
