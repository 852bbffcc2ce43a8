"""Waves on shore protection: submerged breakwaters, sea walls and groynes (SP 38.13330.2012, 5.31 to 5.36)."""

from __future__ import annotations

import math

from loadpath.checks.codes.sp38.conditions import length_from
from loadpath.checks.codes.sp38.scour import bed_velocity
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.quay.basics import SEA_WATER_T_M3, look_up, not_negative, positive, water_weight, within
from loadpath.checks.quay.diagram import Diagram
from loadpath.checks.working import Working

GROYNE_COLUMNS = Constant(
    "quay.groyne_length_ratios", (0.03, 0.05, 0.1, 0.2), "element length over wave length, the columns of Table 6"
)
_GROYNE_EXPOSED = (1, 0.75, 0.65, 0.6)
_GROYNE_LEE = ((0, _GROYNE_EXPOSED), (0.2, (0.45,) * 4), (0.5, (0.18, 0.22, 0.3, 0.35)), (1, (0,) * 4))
_LOW_WALL = ((-0.3, 0.95), (0, 0.85), (0.3, 0.8), (0.65, 0.5))  # Table 5
VERTICAL_LOADS_MISSING = "the vertical wave loads on a submerged breakwater (Figure 9) are not computed"


def submerged_breakwater(
    *, h_m: float, lambda_m: float, d_m: float, z1_m: float, bed_slope: float, rho_t_m3: float = SEA_WATER_T_M3
) -> Working:
    """The seaward load of a wave trough on a submerged breakwater (SP 38.13330, 5.31, 5.32).

    Args:
        h_m: wave height
        lambda_m: wave length
        d_m: depth before the breakwater
        z1_m: depth of its top under the water
        bed_slope: slope of the sea bed, as rise over run
        rho_t_m3: density of the water
    """
    working = Working("Submerged breakwater")
    positive(working, h_m=h_m, d_m=d_m)
    if not 0 <= z1_m < d_m:
        raise OutsideMethod("the top of a submerged breakwater must lie between the water level and the sea bed")
    not_negative(working, z1_m=z1_m, bed_slope=bed_slope)
    w = water_weight(working, rho_t_m3)
    length_from(working, lambda_m, None, d_m)
    high, long = h_m / d_m, lambda_m / d_m
    if not (0.4 <= high <= 1 and 8 <= long <= 35):
        working.warn("Table 4 covers h/d from 0.4 to 1 and λ/d from 8 to 35: its laws are extended")
    working.warn(VERTICAL_LOADS_MISSING)
    working.recalled("Table 4 is repaired from a damaged copy, and its load is taken to act seaward")

    z2 = working.step("z2_m", "0.28·{d_m}·({h_m}/{d_m})^0.72", 0.28 * d_m * high**0.72, "Table 4")
    z5 = working.step("z5_m", "−0.37·{d_m}·({h_m}/{d_m})^1.2", -0.37 * d_m * high**1.2, "Table 4")
    k_rd = working.step("k_rd", "0.88 − 0.31·{h_m}/{d_m}", 0.88 - 0.31 * high, "Table 4")
    z4 = working.step("z4_m", "{z1_m} − {k_rd}·({z1_m} − {z5_m})", z1_m - k_rd * (z1_m - z5))
    if bed_slope <= 0.04:
        formula = "{w_kN_m3}·({h_m}·(0.015·{lambda_m}/{d_m} + 0.23·({d_m} − {z1_m})/{d_m}) − {z4_m})"
        p2 = working.step("p2_kPa", formula, w * (h_m * (0.015 * long + 0.23 * (d_m - z1_m) / d_m) - z4))
        working.step("k_w", "0.7 + 0.003·({lambda_m}/{d_m})^1.3", 0.7 + 0.003 * long**1.3)
    else:
        p2 = working.step("p2_kPa", "{w_kN_m3}·({z2_m} − {z4_m})", w * (z2 - z4))
        working.given("k_w", 1.0)
    if p2 <= 0 or k_rd <= 0:
        raise OutsideMethod("Table 4 gives no load for this wave and depth: the breakwater is outside its range")
    working.step("p3_kPa", "{k_w}·{p2_kPa}", working["k_w"] * p2)
    working.step("p1_kPa", *(("{w_kN_m3}·({z1_m} − {z4_m})", w * (z1_m - z4)) if z1_m < z2 else ("{p2_kPa}", p2)))
    diagram = submerged_diagram(working)
    working.step("P_seaward_kN_m", "∫p dz", -diagram.force)
    working.step("M_seaward_kNm_m", "∫p·(d − z) dz", -diagram.moment(-d_m))
    working.step("k_sl", "0.18·({lambda_m}/{d_m})^0.6, and 1.1 past 20", 1.1 if long > 20 else 0.18 * long**0.6, "5.32")
    working.given("d_b_m", float(d_m))
    bed_velocity(working, "k_sl")
    return working


def submerged_diagram(working: Working) -> Diagram:
    """The diagram of a `submerged_breakwater` working. It pulls, so it is negative."""
    points = [(working[z], -working[p]) for z, p in (("z1_m", "p1_kPa"), ("z2_m", "p2_kPa"), ("d_m", "p3_kPa"))]
    return Diagram.of_depths(points if points[0][0] < points[1][0] else points[::2])


def sea_wall(
    *,
    h_br_m: float,
    lambda_m: float,
    d_m: float,
    z_top_m: float | None = None,
    a_i_m: float | None = None,
    a_n_m: float | None = None,
    a_l_m: float | None = None,
    h_run_m: float | None = None,
    cot_phi: float | None = None,
    rho_t_m3: float = SEA_WATER_T_M3,
) -> Working:
    """Broken waves and backwash on a sea wall (SP 38.13330, 5.33, 5.34).

    Args:
        h_br_m: height of the breaking wave
        lambda_m: wave length
        d_m: depth on the line of the last breaker
        z_top_m: depth of the wall's top under the water, negative above it; left out, the wall is high
        a_i_m: from the last breaker to a wall in the swash zone
        a_n_m: from the last breaker to the water line
        a_l_m: from the water line to a wall on shore
        h_run_m: run-up of 1 % exceedance, for a wall on shore
        cot_phi: slope of the beach, as run over rise
        rho_t_m3: density of the water
    """
    working = Working("Sea wall")
    positive(working, h_br_m=h_br_m, lambda_m=lambda_m, d_m=d_m)
    w = water_weight(working, rho_t_m3)
    formula = "{w_kN_m3}·{h_br_m}·(0.033·{lambda_m}/{d_m} + 0.75)"
    p_u = working.step("p_u_unreduced_kPa", formula, w * h_br_m * (0.033 * lambda_m / d_m + 0.75), "(17)")
    is_high = z_top_m is None or z_top_m < -0.3 * h_br_m - 1e-9
    k_zd = working.given("k_zd", 1.0 if is_high else look_up(_LOW_WALL, (z_top_m or 0) / h_br_m), "Table 5")

    def record(place: str, formula: str, share: float, clause: str) -> None:
        p = working.step(f"p_{place}_kPa", formula + "{k_zd}·{p_u_unreduced_kPa}", share * k_zd * p_u, clause)
        working.step(f"crest_{place}_m", f"{{p_{place}_kPa}}/{{w_kN_m3}}", p / w)

    record("at_last_breaker", "", 1.0, "(17)")
    if a_i_m is not None:
        if a_n_m is None:
            raise OutsideMethod("a wall in the swash zone needs a_n_m with a_i_m")
        positive(working, a_n_m=a_n_m)
        within(working, 0, a_n_m, a_i_m=a_i_m)
        record("in_swash", "(1 − 0.3·{a_i_m}/{a_n_m})·", 1 - 0.3 * a_i_m / a_n_m, "(19)")
    if a_l_m is not None:
        if h_run_m is None or cot_phi is None:
            raise OutsideMethod("a wall on shore needs h_run_m and cot_phi with a_l_m")
        not_negative(working, a_l_m=a_l_m)
        positive(working, h_run_m=h_run_m, cot_phi=cot_phi)
        reach = working.step("a_r_m", "{h_run_m}·{cot_phi}", h_run_m * cot_phi, "(23)")
        record("on_shore", "0.7·max(0, 1 − {a_l_m}/{a_r_m})·", 0.7 * max(0.0, 1 - a_l_m / reach), "(21)")

    drop = working.given("dz_r_m", 0.0 if (a_l_m or 0) >= 3 * h_br_m else 0.25 * h_br_m, "(24)")
    working.step("p_backwash_kPa", "{w_kN_m3}·({dz_r_m} − 0.75·{h_br_m})", w * (drop - 0.75 * h_br_m), "(24)")
    larger = working.step("p_backwash_larger_kPa", "−{w_kN_m3}·({dz_r_m} + 0.75·{h_br_m})", -w * (drop + 0.75 * h_br_m))
    if drop:
        working.warn(f"as printed, (24) gives less backwash for more drawdown; its larger reading is {larger:.3g} kPa")
    return working


def groyne(
    *, h_m: float, lambda_m: float, element_length_m: float, alpha_deg: float, rho_t_m3: float = SEA_WATER_T_M3
) -> Working:
    """Wave pressure on the exposed and lee faces of a groyne (SP 38.13330, 5.36).

    Args:
        h_m: wave height
        lambda_m: wave length
        element_length_m: length of one element of the groyne
        alpha_deg: angle between the wave front and the groyne
        rho_t_m3: density of the water
    """
    working = Working("Groyne")
    positive(working, h_m=h_m, lambda_m=lambda_m, element_length_m=element_length_m)
    within(working, 0, 90, alpha_deg=alpha_deg)
    w = water_weight(working, rho_t_m3)
    columns, alpha = working.use(GROYNE_COLUMNS), math.radians(alpha_deg)

    def along(row: tuple[float, ...]) -> float:
        return look_up(list(zip(columns, row, strict=True)), element_length_m / lambda_m)

    lee = look_up([(cot, along(row)) for cot, row in _GROYNE_LEE], math.tan(math.pi / 2 - alpha))
    for face, k in (("ext", along(_GROYNE_EXPOSED)), ("int", lee)):
        working.given(f"k_{face}", k, "Table 6")
        formula = f"0.75·{{k_{face}}}" + "·{w_kN_m3}·{h_m}·(1 + cos² {alpha_deg})"
        p = working.step(f"p_{face}_kPa", formula, 0.75 * k * w * h_m * (1 + math.cos(alpha) ** 2), "(25)")
        working.step(f"crest_height_{face}_m", f"{{p_{face}_kPa}}/{{w_kN_m3}}", p / w, "(26)")
    return working
