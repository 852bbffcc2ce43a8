"""Bending and long-term curvature to SP 63.13330, 8.1.8 to 8.1.11 and 8.2, which TCVN 5574:2018 shares. In N and mm."""

from __future__ import annotations

import numpy as np

from loadpath.checks.beams.flexure import Block
from loadpath.checks.beams.rules import BendingRules, Curvature
from loadpath.checks.codes.sp63.columns import Provisions
from loadpath.checks.codes.sp63.service import in_service, span_over_deflection
from loadpath.checks.codes.sp63.trusses import DEEP, torsion_rules
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.working import Working


def block(working: Working, Rb: float, gamma_b: float, Rs: float, Rsc: float) -> Block:
    stress = working.given("Rb_MPa", Rb) * working.given("gamma_b", gamma_b)
    Rs, Rsc = working.given("Rs_MPa", Rs), working.given("Rsc_MPa", Rsc)
    limit = working.step("xi_R", "0.8/(1 + {Rs_MPa}/700)", 0.8 / (1 + Rs / 700), "8.1.6")
    return Block(stress, Rs, Rsc, 0.8, limit / 0.8, 0.0035, least=0.001, by_strain=False)


def overhang(span: float, gap: float, hf: float, h: float, sides: int) -> float:
    """8.1.11. With no cross beams counted on, or on one side only, the flange is a cantilever."""
    if hf >= 0.1 * h:
        return span / 6 if sides > 1 and gap < np.inf else min(span / 6, 6 * hf)
    return min(span / 6, 3 * hf if hf >= 0.05 * h else 0.0)


def rules(provisions: Provisions, usual_steel: str, clauses: tuple[str, str], torsion_clause: str) -> BendingRules:
    strengths, (RB, _, EB), (RS, RSC, _) = provisions.strengths, provisions.concrete, provisions.steel

    def of_grades(working: Working, concrete: Concrete, steel: Steel, gamma_b: float) -> Block:
        Rs, Rsc = (strengths.of_steel(working, table, steel) for table in (RS, RSC))
        return block(working, strengths.of_concrete(working, RB, concrete), gamma_b, Rs, Rsc)

    def curvature(working: Working, concrete: Concrete) -> Curvature:
        law = in_service(working, strengths, EB, concrete)
        return lambda section, moments, shown: law.curvature(section, moments.lasting, moments.cracking, shown)

    return BendingRules(
        block=of_grades,
        overhang=overhang,
        in_service=curvature,
        torsion=torsion_rules(torsion_clause),
        deep=DEEP,
        span_over_deflection=span_over_deflection,
        clear_gap=lambda bar_mm: max(bar_mm, 30.0),  # 10.3.5, of top bars
        usual_steel=usual_steel,
        clauses=clauses,
        long_term=lambda working: working.use(provisions.long_term),
    )
