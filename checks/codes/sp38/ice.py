"""Drifting ice on a vertical wall, in the form of SNiP 2.06.04-82*."""

from __future__ import annotations

import math
from typing import Literal

from loadpath.checks.constants import Constant
from loadpath.checks.quay.basics import SEA_WATER_T_M3, look_up, positive, within
from loadpath.checks.working import Working

IMPACT = Constant("quay.ice_impact", 2.2e-3, "factor of the impact of a floe on a wall (SNiP)")
ASPECT = Constant(
    "quay.ice_k", ((0.3, 1.0), (1, 0.9), (3, 0.8), (10, 0.6), (20, 0.5), (30, 0.4)), "ice factor k by b/h (SNiP)"
)
DEPTH = Constant("quay.ice_depth", (0.2, 0.4), "depth of the ice force over the thickness, in winter and spring (SNiP)")


def ice_load(
    *,
    h_d_m: float,
    R_c_MPa: float,
    b_m: float,
    v_m_s: float | None = None,
    floe_area_m2: float | None = None,
    k_V: float = 1.0,
    season: Literal["winter", "spring"] = "winter",
    rho_t_m3: float = SEA_WATER_T_M3,
    ridge_factor: float = 1.0,
) -> Working:
    """The force of drifting ice on a section of vertical wall (SNiP 2.06.04-82*).

    Args:
        h_d_m: thickness of the ice
        R_c_MPa: its compressive strength
        b_m: length of the wall section
        v_m_s: speed of drift; without it and the area, the ice is crushed
        floe_area_m2: area of the floe
        k_V: strain rate factor: 1 at its peak, 0.3 for fast ice
        season: it sets the depth at which the force acts
        rho_t_m3: density of the water
        ridge_factor: for ridged ice, 1.3 or 1.5 by the sea (5.9); 1 for level ice
    """
    working = Working("Ice")
    working.recalled("impact and crushing forces of ice of SNiP 2.06.04-82*")
    working.warn("thermal expansion, jams and frozen-on ice are not covered")
    positive(working, h_d_m=h_d_m, R_c_MPa=R_c_MPa, b_m=b_m, rho_t_m3=rho_t_m3)
    within(working, 0.1, 1, k_V=k_V)
    within(working, 1, 2, ridge_factor=ridge_factor)
    if ridge_factor == 1:
        working.warn("the ice is taken as level: 5.9 raises the force of ridged ice by 1.3 or 1.5")
    k = working.given("k", look_up(working.use(ASPECT), b_m / h_d_m))
    force = working.step("F_crushing_MN", "{k}·{k_V}·{R_c_MPa}·{b_m}·{h_d_m}", k * k_V * R_c_MPa * b_m * h_d_m)
    if v_m_s is None or floe_area_m2 is None:
        force = working.step("F_MN", "{ridge_factor}·{F_crushing_MN}", ridge_factor * force)
    else:
        positive(working, v_m_s=v_m_s, floe_area_m2=floe_area_m2)
        lead = working.use(IMPACT)
        impact = lead * v_m_s * h_d_m * math.sqrt(floe_area_m2 * k_V * R_c_MPa * 1000 * rho_t_m3)
        formula = f"{lead:g}" + "·{v_m_s}·{h_d_m}·√({floe_area_m2}·{k_V}·{R_c_MPa}·1000·{rho_t_m3})"
        working.step("F_impact_MN", formula, impact)
        force = working.step(
            "F_MN", "{ridge_factor}·min({F_impact_MN}, {F_crushing_MN})", ridge_factor * min(impact, force)
        )
    working.step("q_kN_m", "1000·{F_MN}/{b_m}", 1000 * force / b_m)
    share = working.use(DEPTH)[season == "spring"]
    working.step("depth_m", f"{share:g}" + "·{h_d_m}", share * h_d_m)
    return working
