"""Shear of a beam, to TCVN 5574:2018, 8.1.3 and 10.3.4."""

from __future__ import annotations

import math
from dataclasses import replace

from loadpath.checks.beams.rules import BentBars, Stirrups, Web
from loadpath.checks.codes.tcvn5574_2018.materials import RB, RBT, RSW, TITLE, of_concrete, of_steel
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.limits import at_least, at_most, ratio
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working

STRUT_FACTOR = 0.3
LEAST_STIRRUP_MM = 6.0
_CITATIONS = (TITLE, "8.1.3.2", "8.1.3.3", "10.3.4.3")
_TITLE, _STRUT, _INCLINED, _SPACING = range(4)


def web(working: Working, b: float, h: float, h0: float, grade: Concrete, steel: Steel, gamma_b: float) -> Web:
    Rb, Rbt = (gamma_b * of_concrete(working, table, grade) for table in (RB, RBT))
    Rsw = of_steel(working, RSW, steel)
    return recorded(
        working,
        Web(b_mm=b, h_mm=h, h0_mm=h0, compression=Rb, tension=Rbt, stirrup_strength=Rsw, strut_factor=STRUT_FACTOR),
    )


def recorded(working: Working, web: Web) -> Web:
    working.given("b_mm", web.b_mm)
    working.given("h0_mm", web.h0_mm)
    working.given("Rb_MPa", web.compression, "with γb")
    working.given("Rbt_MPa", web.tension, "with γb")
    working.given("Rsw_MPa", web.stirrup_strength)
    return web


def crushing(working: Working, web: Web) -> Verdict:
    phi = max(in_tension(working, web), 0.5)
    limit = phi * web.strut_factor * web.compression * web.b_mm * web.h0_mm / 1000
    working.step(
        "Q_strut_kN", "max({phi_n}, 0.5)·" * (phi < 1) + "0.3·{Rb_MPa}·{b_mm}·{h0_mm}/1000", limit, _cited(web, _STRUT)
    )
    return ratio(working, "ratio_strut", "Q_kN", "Q_strut_kN", _cited(web, _STRUT))


def shear(working: Working, web: Web, stirrups: Stirrups, midspan: bool, bent: BentBars | None) -> Verdict:
    """The limits on spacing follow from the shear alone, so they are the same anywhere in the span."""
    if bent:
        working.warn(f"bent-up bars are not counted under {_cited(web, _TITLE)}")
    return replace(inclined_section(working, web, stirrups), violations=spacing(working, web, stirrups))


def inclined_section(
    working: Working, web: Web, stirrups: Stirrups, q1: float = 0.0, a_mm: float = math.inf
) -> Verdict:
    """The weakest crack from the face. `q1` is the load that is sure to lie on it, and `a_mm` reaches a point load."""
    h0 = web.h0_mm
    qsw, phi = flow(working, web, stirrups), in_tension(working, web)
    concrete, Mb = phi * web.tension * web.b_mm * h0, phi * min(1.5 * web.tension * web.b_mm, 6 * qsw) * h0**2
    formula = "{phi_n}·" * (phi < 1) + "min(1.5·{Rbt_MPa}·{b_mm}, 6·{qsw_N_per_mm})·{h0_mm}²/1e6"
    working.step("Mb_kNm", formula, Mb / 1e6)

    def parts(C: float) -> tuple[float, float, float]:
        return min(max(Mb / C, 0.5 * concrete), 2.5 * concrete), 0.75 * qsw * min(max(C, h0), 2 * h0), q1 * C

    # The least sum lies at an end, at a kink, or where one of its smooth pieces is level.
    longest = min(3 * h0, a_mm)
    kinks = (longest, 2 * h0, h0, Mb / (0.5 * concrete), Mb / (2.5 * concrete), 1e-6 * h0)
    level = [math.sqrt(Mb / slope) for slope in (0.75 * qsw + q1, q1) if slope]
    C = min((min(C, longest) for C in (*kinks, *level)), key=lambda C: round(sum(parts(C)), 6))
    Qb, Qsw, load = parts(working.given("C_mm", C, "projection of the weakest inclined section"))
    working.step("Qb_kN", "1000·{Mb_kNm}/{C_mm}, within 0.5 to 2.5·{Rbt_MPa}·{b_mm}·{h0_mm}/1000", Qb / 1000)
    working.step("Qsw_kN", "0.75·{qsw_N_per_mm}·min(max({C_mm}, {h0_mm}), 2·{h0_mm})/1000", Qsw / 1000)
    working.given("q1_N_per_mm", q1, "load counted on the crack")
    working.step(
        "Qu_kN", "{Qb_kN} + {Qsw_kN} + {q1_N_per_mm}·{C_mm}/1000", (Qb + Qsw + load) / 1000, _cited(web, _INCLINED)
    )
    return ratio(working, "ratio_inclined", "Q_kN", "Qu_kN", _cited(web, _INCLINED))


def normal_section(working: Working, web: Web, stirrups: Stirrups, a_mm: float) -> Verdict:
    """The simplified check, at `a_mm` from the support."""
    h0 = web.h0_mm
    working.recalled(f"{TITLE}, 8.1.3.3: the simplified check at a normal section")
    qsw = flow(working, web, stirrups)
    working.given("a_mm", a_mm)
    concrete = min(0.5 * max(2.5 * h0 / a_mm, 1), 2.5) * web.tension * web.b_mm * h0 / 1000
    working.step("Qb_kN", "min(0.5·max(2.5·{h0_mm}/{a_mm}, 1), 2.5)·{Rbt_MPa}·{b_mm}·{h0_mm}/1000", concrete)
    if qsw < 0.25 * web.tension * web.b_mm:
        working.warn("the stirrups give less than 0.25·Rbt·b, and are not counted")
        steel = working.given("Qsw_kN", 0.0)
    else:
        steel = working.step("Qsw_kN", "{qsw_N_per_mm}·min({a_mm}, {h0_mm})/1000", qsw * min(a_mm, h0) / 1000)
    working.step("Qu_kN", "{Qb_kN} + {Qsw_kN}", concrete + steel, _cited(web, _INCLINED))
    return ratio(working, "ratio_normal", "Q_kN", "Qu_kN", _cited(web, _INCLINED))


def in_tension(working: Working, web: Web) -> float:
    """φn of 8.1.3.3.2. The code stops at σt = Rbt; beyond that, next to nothing is left to the concrete."""
    if not web.pull_N:
        return 1.0
    stress = web.pull_N / (web.b_mm * web.h_mm)
    return working.given("phi_n", 1 - stress / (2 * web.tension) if stress <= web.tension else 1e-6, "1 − σt/(2·Rbt)")


def flow(working: Working, web: Web, stirrups: Stirrups) -> float:
    """The force in the stirrups for each mm of the beam."""
    area, pitch = working.given("Asw_mm2", stirrups.area_mm2, str(stirrups)), stirrups.spacing_mm
    working.given("sw_mm", pitch)
    return working.step("qsw_N_per_mm", "{Rsw_MPa}·{Asw_mm2}/{sw_mm}", web.stirrup_strength * area / pitch)


def spacing(working: Working, web: Web, stirrups: Stirrups) -> tuple[str, ...]:
    """The limits on spacing and diameter that the stirrups violate."""
    h0 = web.h0_mm
    Q, concrete = working["Q_kN"] * 1000, web.tension * web.b_mm * h0
    if 0.5 * concrete < Q:
        working.step("sw_detailing_mm", "min(0.5·{h0_mm}, 300)", min(0.5 * h0, 300.0), _cited(web, _SPACING))
    else:
        working.step("sw_detailing_mm", "min(0.75·{h0_mm}, 500)", min(0.75 * h0, 500.0), _cited(web, _SPACING))
    if Q > 0:
        working.step("sw_max_mm", "{Rbt_MPa}·{b_mm}·{h0_mm}²/(1000·{Q_kN})", concrete * h0 / Q, _cited(web, _INCLINED))
    least = min(working["sw_detailing_mm"], concrete * h0 / Q if Q else math.inf)
    working.given("spacing_limit_mm", least)
    return (
        *at_most("the stirrups' spacing", stirrups.spacing_mm, least),
        *at_least("the stirrups' diameter", stirrups.bar_mm, LEAST_STIRRUP_MM),
    )


def hanger_strength(working: Working, steel: Steel) -> float:
    working.warn(f"hangers take the whole force at the Rsw of {TITLE}; their zone is a rule of practice, not a clause")
    return of_steel(working, RSW, steel)


def _cited(web: Web, what: int) -> str:
    """SP 63 has the same formulas."""
    return (web.citations or _CITATIONS)[what]
