"""Shear of a beam with vertical stirrups, to ACI 318M-19, 9.6.3, 9.7.6.2 and 22.5."""

from __future__ import annotations

import math
from dataclasses import replace

from loadpath.checks.beams.links import carried, leg_violations
from loadpath.checks.beams.rules import BeamRules, BentBars, Stirrups, Web
from loadpath.checks.codes.aci318.punching import PHI
from loadpath.checks.codes.aci318_19.bending import BENDING
from loadpath.checks.codes.aci318_19.sections import laws
from loadpath.checks.codes.aci318_19.shear import MOST_LINK_MPA, resistance
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.limits import at_most, ratio
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.sections.laws import Materials
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working

_SURE_RHO = 0.002  # of main bars: less than 9.6.1 asks, so that the answer does not rest on them


def web(working: Working, b: float, h: float, h0: float, grade: Concrete, steel: Steel, gamma_b: float) -> Web:
    fc = working.given("fc_MPa", grade.fck_MPa)
    fyt = working.given("fyt_MPa", min(steel.fy_MPa, MOST_LINK_MPA), "20.2.2.4")
    return Web(
        b_mm=working.given("b_mm", b),
        h_mm=h,
        h0_mm=working.given("h0_mm", h0, "d"),
        compression=fc,
        tension=0.0,
        stirrup_strength=fyt,
        strut_factor=working.given("phi", working.use(PHI)) * 0.83 / math.sqrt(fc),
        materials=Materials(laws(Working(), fc, fyt), fc, links=fyt),
    )


def crushing(working: Working, web: Web) -> Verdict:
    limit = web.strut_factor * web.compression * web.b_mm * web.h0_mm / 1000
    working.step("Q_strut_kN", "{phi}·(0.17 + 0.66)·√{fc_MPa}·{b_mm}·{h0_mm}/1000", limit, "22.5.1.2")
    return ratio(working, "ratio_strut", "Q_kN", "Q_strut_kN", "22.5.1.2")


def shear(working: Working, web: Web, stirrups: Stirrups, midspan: bool, bent: BentBars | None) -> Verdict:
    b, d, root = web.b_mm, web.h0_mm, math.sqrt(web.compression)
    carried(working, web, stirrups, bent, resistance, _SURE_RHO)
    stress = 1000 * working["Q_kN"] / (working["phi"] * root * b * d)  # over √f'c
    parts = 2 if stress > 0.17 + 0.33 else 1
    widest = min(d / 2, 600.0) / parts
    if stress > 0.083:
        widest = min(widest, stirrups.area_mm2 * web.stirrup_strength / (max(0.062 * root, 0.35) * b))
    working.given("spacing_limit_mm", widest, "9.7.6.2.2, and for Av,min where 9.6.3.1 asks for it")
    violations = (
        *at_most("the stirrups' spacing", stirrups.spacing_mm, widest),
        *(leg_violations(web, stirrups, min(d, 600.0) / parts) if stress > 0.083 else ()),
    )
    return replace(ratio(working, "ratio_inclined", "Q_kN", "Qu_kN", "22.5"), violations=violations)


BEAMS = BeamRules(
    web=web,
    crushing=crushing,
    shear=shear,
    hanger_strength=lambda working, steel: working.use(PHI) * min(steel.fy_MPa, MOST_LINK_MPA),
    hanger_clause="equilibrium",
    bending=BENDING,
    stirrups_as_bars=True,
    usual_stirrup_mm=10.0,
)
