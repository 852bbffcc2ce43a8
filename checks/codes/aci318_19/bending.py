"""Bending and deflection to ACI 318M-19: 6.3.2, 9.3.3, 9.6.1, 22.2 and 24.2. In N and mm."""

from __future__ import annotations

import math

from loadpath.checks.beams.flexure import Block, Section, cracked, uncracked
from loadpath.checks.beams.rules import BendingRules, Service
from loadpath.checks.codes.aci318_19.sections import laws
from loadpath.checks.sections.laws import ES_MPA
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array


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


def rigidity(working: Working, fc: float, section: Section, Ma: float, Ec: float | None = None) -> float:
    """Ec·Ie, after the peak service moment `Ma`."""
    Ec = working.given("Ec_MPa", Ec or 4700 * math.sqrt(fc), "19.2.2.1")
    gross, (x, Icr) = uncracked(section, 0.0), cracked(section, ES_MPA / Ec)
    Mcr = 0.62 * math.sqrt(fc) * gross.inertia / (section.h - gross.x)
    working.given("x_mm", x, "cracked")
    working.given("Ig_mm4", gross.inertia)
    working.given("Icr_mm4", Icr)
    working.given("Mcr_kNm", Mcr / 1e6, "24.2.3.5")
    working.given("Ma_kNm", Ma / 1e6)
    Ie = Icr / (1 - (2 * Mcr / (3 * Ma)) ** 2 * (1 - Icr / gross.inertia)) if Ma > 2 * Mcr / 3 else gross.inertia
    formula = "{Icr_mm4}/(1 − (2·{Mcr_kNm}/(3·{Ma_kNm}))²·(1 − {Icr_mm4}/{Ig_mm4})), at most Ig"
    return Ec * working.step("Ie_mm4", formula, min(Ie, gross.inertia), "table 24.2.3.5")


def long_term_factor(working: Working, section: Section) -> float:
    rho = working.given("rho_compression", section.As2 / (section.b * section.d))
    return working.step("lambda_delta", "2/(1 + 50·{rho_compression})", 2 / (1 + 50 * rho), "24.2.4.1")


def curvature(working: Working, fc: float, section: Section, moments: Service) -> Array:
    """What comes after the finishes: the creep under the sustained load, and the live load."""
    stiffness = rigidity(working, fc, section, float(moments.cracking.max()))
    return (long_term_factor(working, section) * moments.lasting + moments.live) / stiffness


def overhang(span: float, gap: float, hf: float, h: float, sides: int) -> float:
    """Table 6.3.2.1."""
    return min(8 * hf, span / 8) if sides > 1 else min(6 * hf, span / 12)


BENDING = BendingRules(
    block=lambda working, concrete, steel, gamma_b: block(working, concrete.fck_MPa, steel.fy_MPa),
    overhang=overhang,
    curvature=lambda working, concrete, section, moments: curvature(working, concrete.fck_MPa, section, moments),
    span_over_deflection=lambda working, span: 240.0,
    clear_gap=lambda bar_mm: max(bar_mm, 27.0),  # 25.2.1, with 20 mm aggregate
    usual_steel="Grade 60",
    clauses=("9.3.3, 9.6.1, 22.2", "24.2"),
    spare_for_least=4 / 3,
    must_be_ductile=True,
)
