"""The resistance of a level base to bearing (Annex D) and to sliding (6.5.3). All values here are design values."""

from __future__ import annotations

import math
from typing import NamedTuple

from loadpath.checks.arguments import note
from loadpath.checks.codes.ec7.approaches import SOURCE
from loadpath.checks.constants import Constant
from loadpath.checks.errors import Unstable
from loadpath.checks.footings.pressure import OVERTURNS
from loadpath.checks.working import Working

ECCENTRICITY = Constant(
    "EC7.eccentricity",
    (3.0, 0.6),
    "6.5.4: precautions are needed beyond the side divided by the first, or the second times the radius",
    confirmed=SOURCE,
)
PRECAST_FRICTION = Constant(
    "EC7.precast_friction", 0.667, "6.5.3(10): δ over φ'_cv under a smooth precast base", confirmed=SOURCE
)
OPEN_BASE = Constant(
    "EC7.undrained_sliding", 0.4, "6.5.3(12): most that clay holds, over V_d, where water or air can reach the base"
)
CRITICAL_ANGLE = Constant("EC7.critical_state_deg", 30.0, "the most that φ'_cv is taken to be where it is not given")


class EffectiveBase(NamedTuple):
    """The part of a base that is centred on the resultant, with the horizontal force along each of its sides."""

    B_m: float
    L_m: float
    H_B_kN: float = 0.0
    H_L_kN: float = 0.0
    endless: bool = False  # a strip, whose ends add nothing


def record_base(working: Working, base: EffectiveBase) -> None:
    if min(base.B_m, base.L_m) <= 0:
        raise Unstable(OVERTURNS)
    if base.B_m > base.L_m and not base.endless:
        base = EffectiveBase(base.L_m, base.B_m, base.H_L_kN, base.H_B_kN)
    note(working, B_eff_m=base.B_m, L_eff_m=base.L_m, Hd_kN=math.hypot(base.H_B_kN, base.H_L_kN))
    working.step("A_eff_m2", "{B_eff_m}·{L_eff_m}", base.B_m * base.L_m, "D.1")
    working.given("B_over_L", 0.0 if base.endless else base.B_m / base.L_m)
    working.given("theta_deg", math.degrees(math.atan2(abs(base.H_B_kN), abs(base.H_L_kN))), "from L' to H")


def design_angle(working: Working, name: str, angle_deg: float, divisor: float) -> float:
    """Records a characteristic angle and its design value, which it returns in radians."""
    note(working, **{f"{name}_deg": angle_deg, "gamma_phi": divisor})
    angle = math.atan(math.tan(math.radians(angle_deg)) / divisor)
    working.step(f"{name}_d_deg", f"atan(tan {{{name}_deg}}/{{gamma_phi}})", math.degrees(angle), "2.4.6.2")
    return angle


def design_cu(working: Working, cu_kPa: float, divisor: float) -> float:
    note(working, cu_kPa=cu_kPa, gamma_cu=divisor)
    return working.step("cu_d_kPa", "{cu_kPa}/{gamma_cu}", cu_kPa / divisor, "2.4.6.2")


def undrained(working: Working, cu_kPa: float, q_kPa: float, on_soil: tuple[float, float, float]) -> None:
    """D.3, on a working that holds the base and `Vd_kN`. `q_kPa` is the total overburden."""
    cu = design_cu(working, cu_kPa, on_soil[2])
    if (left := 1 - working["Hd_kN"] / (working["A_eff_m2"] * cu)) < 0:
        raise Unstable("the horizontal force exceeds A'·c_u, so the base slides on the clay")
    sc = working.step("sc", "1 + 0.2·{B_over_L}", 1 + 0.2 * working["B_over_L"])
    ic = working.step("ic", "(1 + √(1 − {Hd_kN}/({A_eff_m2}·{cu_d_kPa})))/2", (1 + math.sqrt(left)) / 2)
    pressure = (math.pi + 2) * cu * sc * ic + working.given("q_kPa", q_kPa)
    working.step("q_ult_kPa", "(π + 2)·{cu_d_kPa}·{sc}·{ic} + {q_kPa}", pressure, "D.3")


def drained(
    working: Working, phi_deg: float, c_kPa: float, gamma_kN_m3: float, q_kPa: float, on_soil: tuple[float, ...]
) -> None:
    """D.4, on a working that holds the base and `Vd_kN`. The unit weight and the overburden are effective ones."""
    phi, r = design_angle(working, "phi", phi_deg, on_soil[0]), working["B_over_L"]
    note(working, c_kPa=c_kPa, gamma_c=on_soil[1], gamma_kN_m3=gamma_kN_m3, q_kPa=q_kPa)
    c, tan = working.step("c_d_kPa", "{c_kPa}/{gamma_c}", c_kPa / on_soil[1]), math.tan(phi)
    Nq = math.exp(math.pi * tan) * math.tan(math.pi / 4 + phi / 2) ** 2
    working.step("Nq", "exp(π·tan {phi_d_deg})·tan²(45° + {phi_d_deg}/2)", Nq)
    Nc = working.step("Nc", "({Nq} − 1)·cot {phi_d_deg}", (Nq - 1) / tan)
    Ng = working.step("Ngamma", "2·({Nq} − 1)·tan {phi_d_deg}", 2 * (Nq - 1) * tan)
    sq = working.step("sq", "1 + {B_over_L}·sin {phi_d_deg}", 1 + r * math.sin(phi))
    sg = working.step("sgamma", "1 − 0.3·{B_over_L}", 1 - 0.3 * r)
    sc = working.step("sc", "({sq}·{Nq} − 1)/({Nq} − 1)", (sq * Nq - 1) / (Nq - 1))
    across = math.sin(math.radians(working["theta_deg"])) ** 2
    m = ((1 + 2 * r) * (1 - across) + (2 + r) * across) / (1 + r)
    working.step("exponent", "m_L·cos²{theta_deg} + m_B·sin²{theta_deg}", m)
    t = max(1 - working["Hd_kN"] / (working["Vd_kN"] + working["A_eff_m2"] * c / tan), 0.0)
    working.step("t", "1 − {Hd_kN}/({Vd_kN} + {A_eff_m2}·{c_d_kPa}·cot {phi_d_deg})", t)
    iq, ig = working.step("iq", "{t}^{exponent}", t**m), working.step("igamma", "{t}^({exponent} + 1)", t ** (m + 1))
    ic = working.step("ic", "{iq} − (1 − {iq})/({Nc}·tan {phi_d_deg})", iq - (1 - iq) / (Nc * tan))
    pressure = c * Nc * sc * ic + q_kPa * Nq * sq * iq + gamma_kN_m3 * working["B_eff_m"] * Ng * sg * ig / 2
    formula = "{c_d_kPa}·{Nc}·{sc}·{ic} + {q_kPa}·{Nq}·{sq}·{iq} + {gamma_kN_m3}·{B_eff_m}·{Ngamma}·{sgamma}·{igamma}/2"
    working.step("q_ult_kPa", formula, pressure, "D.4")


def compare_bearing(working: Working, divisor: float) -> float:
    """6.5.2.1, on a working that holds `q_ult_kPa`. Returns the utilisation."""
    if working["q_ult_kPa"] <= 0:
        raise Unstable("the soil has no bearing resistance under this load")
    area = working["A_eff_m2"]
    ultimate = working.step("R_kN", "{q_ult_kPa}·{A_eff_m2}", working["q_ult_kPa"] * area)
    design = working.step("Rd_kN", "{R_kN}/{gamma_Rv}", ultimate / working.given("gamma_Rv", divisor))
    working.step("resistance_kPa", "{Rd_kN}/{A_eff_m2}", design / area)
    working.step("p_kPa", "{Vd_kN}/{A_eff_m2}", working["Vd_kN"] / area)
    return working.step("utilisation", "{Vd_kN}/{Rd_kN}", working["Vd_kN"] / design, "6.5.2.1")


def drained_sliding(working: Working, phi_cv_deg: float, precast: bool, on_phi: float, divisor: float) -> float:
    """On a working that holds `Vd_kN` and `Hd_kN`. Cohesion and passive resistance are left out."""
    share = working.given("delta_over_phi", working.use(PRECAST_FRICTION) if precast else 1.0, "6.5.3(10)")
    delta = share * design_angle(working, "phi_cv", phi_cv_deg, on_phi)
    holding = working["Vd_kN"] * math.tan(delta) / working.given("gamma_Rh", divisor)
    working.step("Rd_kN", "{Vd_kN}·tan({delta_over_phi}·{phi_cv_d_deg})/{gamma_Rh}", holding, "6.5.3(8)")
    return _compare_sliding(working)


def undrained_sliding(working: Working, cu_kPa: float, on_cu: float, divisor: float) -> float:
    """On a working that holds the base and `Vd_kN`. Water or air is taken to reach the base."""
    adhesion = working["A_eff_m2"] * design_cu(working, cu_kPa, on_cu) / working.given("gamma_Rh", divisor)
    most = working.use(OPEN_BASE)
    formula = f"min({{A_eff_m2}}·{{cu_d_kPa}}/{{gamma_Rh}}, {most:g}·{{Vd_kN}})"
    working.step("Rd_kN", formula, min(adhesion, most * working["Vd_kN"]), "6.5.3(11), (12)")
    return _compare_sliding(working)


def _compare_sliding(working: Working) -> float:
    if working["Rd_kN"] <= 0:
        raise Unstable("the base has no resistance to sliding")
    return working.step("utilisation", "{Hd_kN}/{Rd_kN}", working["Hd_kN"] / working["Rd_kN"], "6.5.3(2)")
