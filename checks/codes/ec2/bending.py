"""Bending and long-term curvature to EN 1992-1-1:2004: 3.1.7, 5.5, 7.4 and 9.2.1. In N and mm."""

from __future__ import annotations

import math

import numpy as np

from loadpath.checks.beams.flexure import Block, Section, cracked, uncracked
from loadpath.checks.beams.rules import BendingRules, Service
from loadpath.checks.codes.ec2.columns import COLUMNS, CREEP
from loadpath.checks.codes.ec2.sections import STRONGEST_MPA, laws
from loadpath.checks.constants import Constant
from loadpath.checks.sections.laws import ES_MPA
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array

SHRINKAGE = Constant("EC2.beam_shrinkage", 0.0004, "final shrinkage strain εcs of beams, 3.1.4")


def tensile_strength(fck: float) -> float:
    """fctm of table 3.1."""
    return 0.3 * fck ** (2 / 3) if fck <= 50 else 2.12 * math.log(1 + (fck + 8) / 10)


def block(working: Working, fck: float, fyk: float, alpha_cc: float | None = None) -> Block:
    """The neutral axis is limited as for no redistribution (5.10)."""
    found = laws(working, fck, fyk, alpha_cc)
    fck = working["fck_MPa"]
    over = max(fck - 50, 0.0)
    return Block(
        stress=(1 - over / 200) * found.stresses[-1],
        tension=found.tension_MPa,
        compression=found.compression_MPa,
        depth_factor=0.8 - over / 400,
        deepest=0.46 / (0.75 + 0.00175 / found.crushing) if over else 0.448,
        crushing=found.crushing,
        least=max(0.26 * tensile_strength(fck) / fyk, 0.0013),
    )


def curvature(
    working: Working,
    fck: float,
    section: Section,
    moments: Service,
    creep: float | None = None,
    shrinkage: float | None = None,
) -> Array:
    """Under the quasi-permanent load, with creep and shrinkage, between the uncracked and cracked states (7.18)."""
    fck, peak = min(fck, STRONGEST_MPA), int(moments.lasting.argmax())
    Ecm = working.given("Ecm_MPa", 22000 * ((fck + 8) / 10) ** 0.3, "table 3.1")
    creep = working.given("creep", working.use(CREEP) if creep is None else creep)
    shrinkage = working.given("eps_cs", working.use(SHRINKAGE) if shrinkage is None else shrinkage)
    E = working.step("E_eff_MPa", "{Ecm_MPa}/(1 + {creep})", Ecm / (1 + creep), "(7.20)")
    gross, n = uncracked(section, 0.0), ES_MPA / E
    Mcr = tensile_strength(fck) * gross.inertia / (section.h - gross.x)
    zeta = np.where(moments.cracking > Mcr, 1 - 0.5 * (Mcr / np.maximum(moments.cracking, Mcr)) ** 2, 0.0)
    working.given("Mcr_kNm", Mcr / 1e6)
    working.given("Mk_kNm", moments.cracking[peak] / 1e6, "the greatest in service")
    working.step("zeta", "1 − 0.5·({Mcr_kNm}/{Mk_kNm})², or 0 if uncracked", zeta[peak], "(7.19)")
    of_load, of_shrinkage = np.zeros((2, len(zeta)))
    for name, share, (x, inertia) in (("I1", 1 - zeta, uncracked(section, n)), ("I2", zeta, cracked(section, n))):
        of_load += share * moments.lasting / (E * working.given(f"{name}_mm4", inertia))
        first_moment = section.As * (section.d - x) + section.As2 * (section.d2 - x)
        of_shrinkage += share * shrinkage * n * first_moment / inertia
    working.given("curvature_load_per_km", 1e6 * of_load[peak], "(7.18)")
    working.given("curvature_shrinkage_per_km", 1e6 * of_shrinkage[peak], "(7.21)")
    return of_load + np.maximum(of_shrinkage, 0.0)


def overhang(span: float, gap: float, hf: float, h: float, sides: int) -> float:
    """(5.7), with the l0 of an inner span in figure 5.2."""
    l0 = 0.7 * span
    return min(0.2 * gap / 2 + 0.1 * l0, 0.2 * l0)


BENDING = BendingRules(
    block=lambda working, concrete, steel, gamma_b: block(working, concrete.fck_MPa, steel.fy_MPa),
    overhang=overhang,
    curvature=lambda working, concrete, section, moments: curvature(working, concrete.fck_MPa, section, moments),
    span_over_deflection=lambda working, span: 250.0,
    clear_gap=COLUMNS.clear_gap,
    usual_steel=COLUMNS.usual_steel,
    clauses=("6.1, 9.2.1", "7.4.1(4), 7.4.3"),
)
