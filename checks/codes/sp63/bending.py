"""Bending and long-term curvature to SP 63.13330, 8.1.8 to 8.1.11 and 8.2, which TCVN 5574:2018 shares. In N and mm."""

from __future__ import annotations

import numpy as np

from loadpath.checks.beams.flexure import Block, Section, cracked, uncracked
from loadpath.checks.beams.rules import BendingRules, Service
from loadpath.checks.codes.sp63.columns import Provisions
from loadpath.checks.constants import Constant
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.reinforcement.strengths import Table
from loadpath.checks.sections.laws import ES_MPA
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array

_BOTH = "of B15 to B60 in beams, also to TCVN 5574:2018"
RB_SER: Table = Constant(
    "SP63.beam_Rb_ser_MPa", (11.0, 15.0, 18.5, 22.0, 25.5, 29.0, 32.0, 36.0, 39.5, 43.0), f"Rb,ser {_BOTH}", True
)
RBT_SER: Table = Constant(
    "SP63.beam_Rbt_ser_MPa", (1.1, 1.35, 1.55, 1.75, 1.95, 2.1, 2.25, 2.45, 2.6, 2.75), f"Rbt,ser {_BOTH}", True
)
CREEP: Table = Constant(
    "SP63.beam_creep", (3.4, 2.8, 2.5, 2.3, 2.1, 1.9, 1.8, 1.6, 1.5, 1.4), f"φb,cr at 40 to 75 % humidity {_BOTH}", True
)
REDUCED_STRAIN = Constant("SP63.beam_eps_b1_red", 0.0028, f"long-term εb1,red at 40 to 75 % humidity {_BOTH}", True)


def block(working: Working, Rb: float, gamma_b: float, Rs: float, Rsc: float) -> Block:
    stress = working.given("Rb_MPa", Rb) * working.given("gamma_b", gamma_b)
    Rs, Rsc = working.given("Rs_MPa", Rs), working.given("Rsc_MPa", Rsc)
    limit = working.step("xi_R", "0.8/(1 + {Rs_MPa}/700)", 0.8 / (1 + Rs / 700), "8.1.6")
    return Block(stress, Rs, Rsc, 0.8, limit / 0.8, 0.0035, least=0.001, by_strain=False)


def curvature(
    working: Working, section: Section, moments: Service, Eb: float, Rb: float, Rbt: float, creep: float, strain: float
) -> Array:
    """Under long-term load. `Rb` and `Rbt` are the service strengths, and `strain` is εb1,red."""
    peak, whole = int(moments.lasting.argmax()), uncracked(section, ES_MPA / working.given("Eb_MPa", Eb))
    plastic = 1.3  # it holds for a rectangle, and for a T whose flange is compressed
    Mcr = plastic * working.given("Rbt_ser_MPa", Rbt) * whole.inertia / (section.h - whole.x)
    working.given("Mcr_kNm", Mcr / 1e6)
    working.given("Mk_kNm", moments.cracking[peak] / 1e6, "the greatest in service")
    crept, reduced = Eb / (1 + creep), Rb / strain
    rigidities = np.full(len(moments.lasting), crept * uncracked(section, ES_MPA / crept).inertia)
    for index in np.flatnonzero(moments.cracking > Mcr):
        psi = 1 - 0.8 * Mcr / float(moments.cracking[index])
        x, inertia = cracked(section, ES_MPA / (psi * reduced), ES_MPA / reduced)
        rigidities[index] = min(rigidities[index], reduced * inertia)
        if index == peak:
            working.step("psi_s", "1 − 0.8·{Mcr_kNm}/{Mk_kNm}", psi)
            working.given("Eb_red_MPa", reduced, "Rb,ser/εb1,red")
            working.given("x_mm", x, "cracked")
            working.given("I_red_mm4", inertia)
    working.given("curvature_per_km", 1e6 * moments.lasting[peak] / rigidities[peak])
    return moments.lasting / rigidities


def span_over_deflection(working: Working, span: float) -> float:
    """The stricter row, for rooms up to 6 m high."""
    working.recalled("SP 20.13330, table D.1, and TCVN 5574:2018, annex M: the limits on deflection")
    return float(np.interp(span, (1e3, 3e3, 6e3, 12e3), (120, 150, 200, 250)))


def overhang(span: float, gap: float, hf: float, h: float, sides: int) -> float:
    """8.1.11. With no cross beams counted on, or on one side only, the flange is a cantilever."""
    if hf >= 0.1 * h:
        return span / 6 if sides > 1 and gap < np.inf else min(span / 6, 6 * hf)
    return min(span / 6, 3 * hf if hf >= 0.05 * h else 0.0)


def rules(provisions: Provisions, usual_steel: str, clauses: tuple[str, str]) -> BendingRules:
    strengths, (RB, _, EB), (RS, RSC, _) = provisions.strengths, provisions.concrete, provisions.steel

    def of_grades(working: Working, concrete: Concrete, steel: Steel, gamma_b: float) -> Block:
        Rs, Rsc = (strengths.of_steel(working, table, steel) for table in (RS, RSC))
        return block(working, strengths.of_concrete(working, RB, concrete), gamma_b, Rs, Rsc)

    def of_grade(working: Working, concrete: Concrete, section: Section, moments: Service) -> Array:
        Eb, Rb, Rbt, creep = (strengths.of_concrete(working, one, concrete) for one in (EB, RB_SER, RBT_SER, CREEP))
        return curvature(working, section, moments, Eb, Rb, Rbt, creep, working.use(REDUCED_STRAIN))

    return BendingRules(
        block=of_grades,
        overhang=overhang,
        curvature=of_grade,
        span_over_deflection=span_over_deflection,
        clear_gap=lambda bar_mm: max(bar_mm, 30.0),  # 10.3.5, of top bars
        usual_steel=usual_steel,
        clauses=clauses,
        long_term=lambda working: working.use(provisions.long_term),
    )
