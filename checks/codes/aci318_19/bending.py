"""Bending and deflection to ACI 318M-19: 6.3.2, 9.3.3, 9.6.1, 22.2 and 24.2. In N and mm."""

from __future__ import annotations

import math

from loadpath.checks.beams.flexure import Block
from loadpath.checks.beams.rules import BendingRules, Curvature, Service
from loadpath.checks.codes.aci318_19.sections import laws
from loadpath.checks.codes.aci318_19.service import in_service, long_term_factor
from loadpath.checks.codes.aci318_19.trusses import DEEP, TORSION
from loadpath.checks.materials import Concrete
from loadpath.checks.sections.laws import ES_MPA
from loadpath.checks.sections.service import Section, Size
from loadpath.checks.working import Working


def block(working: Working, fc: float, fy: float, beta1: float | None = None, eps_ty: float | None = None) -> Block:
    """A beam must be tension-controlled (9.3.3.1), so φ is 0.9."""
    found = laws(working, fc, fy, beta1)
    return Block(
        stress=found.stresses[-1],
        tension=fy,
        compression=fy,
        depth_factor=working["beta1"],
        deepest=found.crushing / (0.006 + (eps_ty or fy / ES_MPA)),
        crushing=found.crushing,
        least=max(0.25 * math.sqrt(fc), 1.4) / min(fy, 550.0),
        phi=working.given("phi", 0.9, "21.2.2"),
    )


def curvature(working: Working, concrete: Concrete) -> Curvature:
    """What comes after the finishes: the creep under the sustained load, and the live load."""
    law = in_service(working, concrete.fck_MPa)

    def later(section: Section, moments: Service, shown: Working | None) -> Size:
        moment = long_term_factor(section, shown) * moments.lasting + moments.live
        return law.curvature(section, moment, moments.peak, shown)

    return later


def overhang(span: float, gap: float, hf: float, h: float, sides: int) -> float:
    """Table 6.3.2.1."""
    return min(8 * hf, span / 8) if sides > 1 else min(6 * hf, span / 12)


BENDING = BendingRules(
    block=lambda working, concrete, steel, gamma_b: block(working, concrete.fck_MPa, steel.fy_MPa),
    overhang=overhang,
    in_service=curvature,
    torsion=TORSION,
    deep=DEEP,
    span_over_deflection=lambda working, span: 240.0,
    clear_gap=lambda bar_mm: max(bar_mm, 27.0),  # 25.2.1, with 20 mm aggregate
    usual_steel="Grade 60",
    clauses=("9.3.3, 9.6.1, 22.2", "24.2"),
    spare_for_least=4 / 3,
    must_be_ductile=True,
)
