"""The long-term curvature of beams and slabs to SP 63.13330, 8.2.23 to 8.2.27, which TCVN 5574:2018 shares.

It takes arrays, in N and mm.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from loadpath.checks.constants import Constant
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.strengths import Strengths, Table
from loadpath.checks.sections.laws import ES_MPA
from loadpath.checks.sections.service import Section, Size, cracked, section_modulus, uncracked
from loadpath.checks.working import Working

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


class InService(NamedTuple):
    """Concrete under long-term load."""

    Eb: float
    Rb_ser: float
    Rbt_ser: float
    creep: float
    reduced_strain: float  # εb1,red

    def cracking_moment(self, section: Section) -> Size:
        """The factor 1.3 holds for a rectangle, and for a T whose flange is compressed."""
        return 1.3 * self.Rbt_ser * section_modulus(section, ES_MPA / self.Eb)

    def curvature(self, section: Section, m: Size, cracking: Size, working: Working | None = None) -> Size:
        """Under the moment `m`, once `cracking` has acted. A working is for one section only."""
        first = self.cracking_moment(section)
        crept, reduced = self.Eb / (1 + self.creep), self.Rb_ser / self.reduced_strain
        psi = 1 - 0.8 * first / np.maximum(cracking, first)
        x, inertia = cracked(section, ES_MPA / (psi * reduced), ES_MPA / reduced)
        whole = crept * uncracked(section, ES_MPA / crept).inertia
        curvature = m / np.where(cracking > first, np.minimum(whole, reduced * inertia), whole)
        if working is not None:
            working.given("Mcr_kNm", first / 1e6)
            working.given("Mk_kNm", cracking / 1e6, "the greatest in service")
            if cracking > first:
                working.step("psi_s", "1 − 0.8·{Mcr_kNm}/{Mk_kNm}", psi)
                working.given("Eb_red_MPa", reduced, "Rb,ser/εb1,red")
                working.given("x_mm", x, "cracked")
                working.given("I_red_mm4", inertia)
            working.given("curvature_per_km", 1e6 * curvature)
        return curvature


def in_service(working: Working, strengths: Strengths, moduli: Table, grade: Concrete) -> InService:
    """`moduli` is the edition's table of Eb."""
    tables = {"Eb_MPa": moduli, "Rb_ser_MPa": RB_SER, "Rbt_ser_MPa": RBT_SER, "creep": CREEP}
    Eb, Rb, Rbt, creep = (working.given(key, strengths.of_concrete(working, one, grade)) for key, one in tables.items())
    return InService(Eb, Rb, Rbt, creep, working.given("eps_b1_red", working.use(REDUCED_STRAIN)))


def span_over_deflection(working: Working, span: Size) -> Size:
    """The stricter row, for rooms up to 6 m high."""
    working.recalled("SP 20.13330, table D.1, and TCVN 5574:2018, annex M: the limits on deflection")
    return np.interp(span, (1e3, 3e3, 6e3, 12e3), (120, 150, 200, 250))
