"""Torsion and deep beams to EN 1992-1-1:2004: 6.3.2, 9.2.3, 6.5.4 and 9.7. In N and mm."""

from __future__ import annotations

import math
from dataclasses import replace

from loadpath.checks.beams.links import closer
from loadpath.checks.beams.rules import DeepRules, Stirrups, TorsionRules, Web
from loadpath.checks.constants import Constant
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array

FLATTEST = Constant(
    "EC2.beam_cot_theta",
    1.5,
    "the most cot θ in a twisted or deep beam, from 1 to 2.5: more saves stirrups and costs main bars, 6.3.2(2)",
    True,
)
_TO_A_BAR_MM = 10.0  # from the cover to the centre of a corner bar


def tube(b: float, h: float, cover: float) -> tuple[float, float, float]:
    """tef, Ak and uk of the thin-walled section, 6.3.2(1). Its walls cannot be thicker than half the section."""
    wall = min(max(b * h / (2 * (b + h)), 2 * (cover + _TO_A_BAR_MM)), min(b, h) / 2)
    return wall, (b - wall) * (h - wall), 2 * (b + h - 2 * wall)


def pull(T: Array, b: float, h: float, cover: float, fck: float) -> Array:
    """(6.28), at the flattest strut that the stirrups may count on."""
    _, area, perimeter = tube(b, h, cover)
    return T * (perimeter / (2 * area) * _flattest())


def crushing(working: Working, web: Web) -> Verdict:
    """(6.29), with cot θ = 1."""
    assert web.twisted
    wall, area, _ = tube(web.b_mm, web.h_mm, web.twisted.cover_mm)
    working.recalled("EN 1992-1-1, 6.3.2 and 9.2.3: torsion")
    most = working["nu"] * web.compression * working.given("Ak_mm2", area) * working.given("tef_mm", wall) / 1e6
    working.step("T_strut_kNm", "{nu}·{fcd_MPa}·{Ak_mm2}·{tef_mm}/1e6", most, "(6.30), with cot θ = 1")
    ratio = working["T_kNm"] / most + working["ratio_strut"]
    return Verdict(
        working.step("ratio_strut_torsion", "{T_kNm}/{T_strut_kNm} + {ratio_strut}", ratio, "(6.29)"), working, "6.3.2"
    )


def truss(working: Working, web: Web, stirrups: Stirrups) -> Verdict:
    """Shear and any torque, at the one strut angle that serves both best. The torque loads the outer legs."""
    twisted, working_cot = "ratio_strut_torsion" in working.values, working.use(FLATTEST)
    flow = 1e3 * working["Q_kN"] / (0.9 * web.h0_mm * stirrups.legs)
    flow += 1e6 * working["T_kNm"] / (2 * working["Ak_mm2"]) if twisted else 0.0
    formula = "1000·{Q_kN}/(0.9·{h0_mm}·legs)" + " + 1e6·{T_kNm}/(2·{Ak_mm2})" * twisted
    working.step("q_N_per_mm", formula, flow, "in an outer leg, at cot θ = 1")
    leg = working.given("leg_N_per_mm", stirrups.area_mm2 / stirrups.legs * web.stirrup_strength / stirrups.spacing_mm)
    strut = "ratio_strut_torsion" if twisted else "ratio_strut"
    best = math.sqrt(max(2 * flow / (leg * (working[strut] or 1.0)) - 1, 1.0))
    cot = working.given("cot_theta_truss", min(best, _flattest()), f"at most {working_cot:g}")
    ratio = max(flow / (leg * cot), working[strut] * (cot + 1 / cot) / 2)
    formula = f"max({{q_N_per_mm}}/({{leg_N_per_mm}}·cot θ), {{{strut}}}·(cot θ + tan θ)/2)"
    return Verdict(working.step("ratio_truss", formula, ratio), working, "6.3.2" if twisted else "6.2.3")


def twisted_stirrups(working: Working, web: Web, stirrups: Stirrups) -> Verdict:
    violations = closer(working, stirrups, min((web.b_mm + web.h_mm) / 4, web.b_mm, web.h_mm), "9.2.3(3)")
    open_stirrups = ("a stirrup of one leg cannot carry a torque",) * (stirrups.legs < 2)
    return replace(truss(working, web, stirrups), violations=violations + open_stirrups)


def _flattest() -> float:
    return min(max(FLATTEST.value, 1.0), 2.5)


TORSION = TorsionRules(pull=pull, crushing=crushing, stirrups=twisted_stirrups, side_pitch_mm=350.0)
DEEP = DeepRules(
    up_to=3.0,  # 5.3.1(3)
    phi=1.0,
    mesh=lambda b, d: (max(0.002 * b, 0.3), min(2 * b, 300.0)),
    node=lambda web: 0.85 * web.strut_factor / 0.27 * web.compression,  # (6.61): the strut factor is 0.45·0.6·ν'
    clause="6.5.4, 9.7",
    stirrups=truss,
)
