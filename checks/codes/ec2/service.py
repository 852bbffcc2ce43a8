"""The long-term curvature of beams and slabs to EN 1992-1-1:2004, 7.4.3. It takes arrays, in N and mm."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from loadpath.checks.codes.ec2.columns import CREEP
from loadpath.checks.codes.ec2.sections import STRONGEST_MPA
from loadpath.checks.constants import Constant
from loadpath.checks.sections.laws import ES_MPA
from loadpath.checks.sections.service import Section, Size, cracked, section_modulus, uncracked
from loadpath.checks.working import Working

SHRINKAGE = Constant("EC2.beam_shrinkage", 0.0004, "final shrinkage strain εcs of beams, 3.1.4")


def tensile_strength(fck: float) -> float:
    """fctm of table 3.1."""
    return 0.3 * fck ** (2 / 3) if fck <= 50 else 2.12 * math.log(1 + (fck + 8) / 10)


def modulus(fck: float) -> float:
    """Ecm of table 3.1."""
    return 22000 * ((fck + 8) / 10) ** 0.3


class InService(NamedTuple):
    """Concrete under long-term load."""

    Ecm: float
    fctm: float
    creep: float
    shrinkage: float

    def cracked_share(self, section: Section, cracking: Size) -> Size:
        """ζ of (7.19), under sustained load."""
        first = self.fctm * section_modulus(section)
        return (cracking > first) * (1 - 0.5 * (first / np.maximum(cracking, first)) ** 2)

    def curvature(self, section: Section, m: Size, cracking: Size, working: Working | None = None) -> Size:
        """(7.18) under the moment `m`, once `cracking` has acted. A working is for one section only."""
        E, zeta = self.Ecm / (1 + self.creep), self.cracked_share(section, cracking)
        n = ES_MPA / E
        states = (1 - zeta, uncracked(section, n)), (zeta, cracked(section, n))
        of_load = of_shrinkage = 0.0
        for share, (x, inertia) in states:
            first_moment = section.As * (section.d - x) + section.As2 * (section.d2 - x)
            of_load = of_load + share * m / (E * inertia)
            of_shrinkage = of_shrinkage + share * self.shrinkage * n * first_moment / inertia
        if working is not None:
            working.step("E_eff_MPa", "{Ecm_MPa}/(1 + {creep})", E, "(7.20)")
            working.given("Mcr_kNm", self.fctm * section_modulus(section) / 1e6)
            working.given("Mk_kNm", cracking / 1e6, "the greatest in service")
            working.step("zeta", "1 − 0.5·({Mcr_kNm}/{Mk_kNm})², or 0 if uncracked", zeta, "(7.19)")
            working.given("I1_mm4", states[0][1].inertia)
            working.given("I2_mm4", states[1][1].inertia)
            working.given("curvature_load_per_km", 1e6 * of_load, "(7.18)")
            working.given("curvature_shrinkage_per_km", 1e6 * of_shrinkage, "(7.21)")
        return of_load + np.maximum(of_shrinkage, 0.0)


def in_service(working: Working, fck: float, creep: float | None = None, shrinkage: float | None = None) -> InService:
    fck = min(fck, STRONGEST_MPA)
    return InService(
        working.given("Ecm_MPa", modulus(fck), "table 3.1"),
        working.given("fctm_MPa", tensile_strength(fck), "table 3.1"),
        working.given("creep", working.use(CREEP) if creep is None else creep),
        working.given("eps_cs", working.use(SHRINKAGE) if shrinkage is None else shrinkage),
    )
