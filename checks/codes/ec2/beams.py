"""Shear of a beam with vertical stirrups, to EN 1992-1-1:2004, 6.2 and 9.2.2."""

from __future__ import annotations

import math
from dataclasses import replace

from loadpath.checks.beams.links import carried, leg_violations
from loadpath.checks.beams.rules import BeamRules, BentBars, Stirrups, Web
from loadpath.checks.codes.ec2.bending import BENDING
from loadpath.checks.codes.ec2.punching import GAMMA_S
from loadpath.checks.codes.ec2.sections import laws
from loadpath.checks.codes.ec2.shear import resistance
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.limits import at_most, ratio
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.sections.laws import Materials
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working


def web(working: Working, b: float, h: float, h0: float, grade: Concrete, steel: Steel, gamma_b: float) -> Web:
    found = laws(working, grade.fck_MPa, steel.fy_MPa)
    fck, fywd = working["fck_MPa"], found.tension_MPa
    return Web(
        b_mm=working.given("b_mm", b),
        h_mm=h,
        h0_mm=working.given("h0_mm", h0, "d"),
        compression=found.stresses[-1],
        tension=0.0,
        stirrup_strength=fywd,
        strut_factor=0.45 * working.step("nu", "0.6·(1 − {fck_MPa}/250)", 0.6 * (1 - fck / 250), "(6.6N)"),
        materials=Materials(found, fck, links=fywd),
    )


def crushing(working: Working, web: Web) -> Verdict:
    limit = web.strut_factor * web.compression * web.b_mm * web.h0_mm / 1000
    working.step("Q_strut_kN", "0.45·{nu}·{fcd_MPa}·{b_mm}·{h0_mm}/1000", limit, "(6.9), with cot θ = 1")
    return ratio(working, "ratio_strut", "Q_kN", "Q_strut_kN", "6.2.3")


def shear(working: Working, web: Web, stirrups: Stirrups, midspan: bool, bent: BentBars | None) -> Verdict:
    """The concrete alone is given only vmin, so that the answer does not rest on the anchorage of the main bars."""
    carried(working, web, stirrups, bent, resistance, 0.0)
    least = 0.08 * math.sqrt(working["fck_MPa"]) / working["fyk_MPa"]
    spacing = stirrups.area_mm2 / (working.step("rho_w_min", "0.08·√{fck_MPa}/{fyk_MPa}", least, "(9.5N)") * web.b_mm)
    widest = working.given("spacing_limit_mm", min(0.75 * web.h0_mm, spacing), "(9.6N), and for ρw,min")
    violations = (
        *at_most("the stirrups' spacing", stirrups.spacing_mm, widest),
        *leg_violations(web, stirrups, min(0.75 * web.h0_mm, 600.0)),
    )
    return replace(ratio(working, "ratio_inclined", "Q_kN", "Qu_kN", "6.2.2, 6.2.3"), violations=violations)


BEAMS = BeamRules(
    web=web,
    crushing=crushing,
    shear=shear,
    hanger_strength=lambda working, steel: steel.fy_MPa / working.use(GAMMA_S),
    hanger_clause="9.2.5",
    bending=BENDING,
    stirrups_as_bars=True,
    usual_stirrup_mm=8.0,
)
