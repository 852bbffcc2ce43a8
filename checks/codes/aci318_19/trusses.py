"""Torsion and deep beams to ACI 318M-19: 22.7, 9.6.4, 9.7.5, 9.7.6.3, 9.9 and 23.9. In N and mm."""

from __future__ import annotations

import math

import numpy as np

from loadpath.checks.beams.links import closer
from loadpath.checks.beams.rules import DeepRules, Stirrups, TorsionRules, Web
from loadpath.checks.codes.aci318.punching import PHI
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array

_TO_A_STIRRUP_MM = 5.0  # from the cover of the main bars, outwards to the stirrup's centre line
_PHI_BENDING = 0.9


def hoop(b: float, h: float, cover: float) -> tuple[float, float]:
    """Aoh and ph, on the centre line of the outer stirrup."""
    x, y = (max(size - 2 * (cover - _TO_A_STIRRUP_MM), size / 4) for size in (b, h))
    return x * y, 2 * (x + y)


def pull(T: Array, b: float, h: float, cover: float, fck: float) -> Array:
    """(22.7.6.1b) at 45°, and the least of 9.6.4.3, as a force that is compared with the bars' at the φ of bending."""
    area, perimeter = hoop(b, h, cover)
    flow = T / (PHI.value * 2 * 0.85 * area)
    least = 0.42 * math.sqrt(fck) * b * h - np.maximum(flow, 0.175 * b) * perimeter
    return _PHI_BENDING * np.maximum(flow * perimeter, least) * (T > 0)


def crushing(working: Working, web: Web) -> Verdict:
    """(22.7.7.1a). Vc is taken at 0.17·√f'c, less what a tension takes from it."""
    assert web.twisted
    area, perimeter = hoop(web.b_mm, web.h_mm, web.twisted.cover_mm)
    working.recalled("ACI 318M-19, 22.7, 9.6.4 and 9.7.6.3: torsion")
    stress = 1e6 * working["T_kNm"] * working.given("ph_mm", perimeter) / (1.7 * working.given("Aoh_mm2", area) ** 2)
    working.step("vt_MPa", "1e6·{T_kNm}·{ph_mm}/(1.7·{Aoh_mm2}²)", stress)
    shear = working.step("v_MPa", "1000·{Q_kN}/({b_mm}·{h0_mm})", 1e3 * working["Q_kN"] / (web.b_mm * web.h0_mm))
    root = math.sqrt(web.compression)
    most = working["phi"] * (0.66 * root + max(0.17 * root - web.pull_N / (6 * web.b_mm * web.h_mm), 0.0))
    working.given("v_max_MPa", most, "φ·(vc + 0.66·√f'c)")
    formula = "√({v_MPa}² + {vt_MPa}²)/{v_max_MPa}"
    return Verdict(working.step("ratio_strut_torsion", formula, math.hypot(shear, stress) / most), working, "22.7.7.1")


def stirrups_of(working: Working, web: Web, stirrups: Stirrups) -> Verdict:
    """9.5.4.3: an outer leg takes its share of the shear that the concrete leaves, and the torque."""
    phi, leg = working["phi"], stirrups.area_mm2 / stirrups.legs * web.stirrup_strength
    flow = 1e3 * max(working["Q_kN"] / phi - working["Vc_kN"], 0.0) / (web.h0_mm * stirrups.legs)
    flow += 1e6 * working["T_kNm"] / (phi * 1.7 * working["Aoh_mm2"])
    formula = "1000·max({Q_kN}/{phi} − {Vc_kN}, 0)/({h0_mm}·legs) + 1e6·{T_kNm}/({phi}·1.7·{Aoh_mm2})"
    working.step("q_N_per_mm", formula, flow, "in an outer leg, (22.7.6.1a)")
    ratio = flow / working.given("leg_N_per_mm", leg / stirrups.spacing_mm)
    least = max(0.062 * math.sqrt(web.compression), 0.35) * web.b_mm
    widest = min(working["ph_mm"] / 8, 300.0, stirrups.legs * leg / least)
    violations = closer(working, stirrups, widest, "9.6.4.2, 9.7.6.3.3")
    violations += ("a stirrup of one leg cannot carry a torque",) * (stirrups.legs < 2)
    return Verdict(
        working.step("ratio_torsion", "{q_N_per_mm}/{leg_N_per_mm}", ratio), working, "22.7.6", violations=violations
    )


TORSION = TorsionRules(pull=pull, crushing=crushing, stirrups=stirrups_of, side_pitch_mm=300.0, kept=0.75)  # 22.7.3.2
DEEP = DeepRules(
    up_to=4.0,  # 9.9.1.1
    phi=0.75,  # of a strut-and-tie model, 21.2.1
    mesh=lambda b, d: (0.0025 * b, min(d / 5, 300.0)),  # 9.9.3.1, 9.9.4.3
    node=lambda web: 0.75 * 0.85 * 0.8 * web.compression,  # 23.9.2
    clause="9.9, 23.9",
)
