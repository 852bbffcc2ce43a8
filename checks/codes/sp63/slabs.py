"""Slabs to SP 63.13330: bending (8.1.8), and curvature under long-term load (8.2.23 to 8.2.27).

TCVN 5574:2018 has the same formulas, with tables of its own.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from loadpath.checks.codes.sp63 import materials as tables
from loadpath.checks.codes.sp63 import sections, shear
from loadpath.checks.codes.sp63.service import CREEP, RB_SER, RBT_SER, REDUCED_STRAIN, span_over_deflection
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.reinforcement.strengths import Strengths, Table
from loadpath.checks.sections.laws import ES_MPA, Materials
from loadpath.checks.slabs.rules import Block, Deflect, Sag, SlabRules, Strip
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array

_SPANS_MM = (1000.0, 3000.0, 6000.0, 12000.0)


class InService(NamedTuple):
    """Concrete under long-term load."""

    Eb: float
    Rb_ser: float
    Rbt_ser: float
    creep: float
    reduced_strain: float  # εb1,red

    def cracking_moment(self, strip: Strip) -> Array:
        x, inertia = strip.uncracked(ES_MPA / self.Eb)
        return 1.3 * self.Rbt_ser * inertia / (strip.h - x)

    def curvature(self, strip: Strip, m: Array, cracking: Array) -> Array:
        first, whole, reduced = (
            self.cracking_moment(strip),
            self.Eb / (1 + self.creep),
            self.Rb_ser / self.reduced_strain,
        )
        psi = 1 - 0.8 * first / np.maximum(cracking, first)
        uncracked = m / (whole * strip.uncracked(ES_MPA / whole)[1])
        cracked = m / (reduced * strip.cracked(ES_MPA / (psi * reduced))[1])
        return np.where(cracking > first, np.maximum(cracked, uncracked), uncracked)


def block(materials: Materials) -> Block:
    """ξR of (8.1)."""
    laws = materials.laws
    return Block(laws.stresses[-1], laws.tension_MPa, 0.8 / (1 + laws.tension_MPa / 700))


@dataclass(frozen=True)
class Provisions:
    """The figures of one edition."""

    strengths: Strengths
    concrete: tuple[Table, Table, Table]  # Rb, Rbt and Eb
    Rs: Table

    def rules(self, usual_steel: str, clauses: tuple[str, str], limits_clause: str) -> SlabRules:
        of_concrete = self.strengths.of_concrete

        def materials(working: Working, grade: Concrete, bars: Steel, gamma_b: float | None) -> Materials:
            Rb, Rbt, Eb = (of_concrete(working, table, grade) for table in self.concrete)
            Rs = self.strengths.of_steel(working, self.Rs, bars)
            laws = sections.laws(working, Rb, gamma_b or 1.0, Eb, Rs, Rs)
            return Materials(laws, working.given("Rbt_MPa", Rbt * (gamma_b or 1.0)), Eb)

        def sags(working: Working, grade: Concrete, deflect: Deflect, span: Array) -> list[Sag]:
            named = {"Eb_MPa": self.concrete[2], "Rb_ser_MPa": RB_SER, "Rbt_ser_MPa": RBT_SER, "creep": CREEP}
            Eb, Rb, Rbt, creep = (working.given(key, of_concrete(working, one, grade)) for key, one in named.items())
            law = InService(Eb, Rb, Rbt, creep, working.given("eps_b1_red", working.use(REDUCED_STRAIN)))
            limit = span / np.interp(span, _SPANS_MM, [span_over_deflection(working, one) for one in _SPANS_MM])
            return [Sag("in the long term", deflect(law.curvature, "quasi"), limit, "", limits_clause)]

        return SlabRules(
            materials=materials,
            block=block,
            least_steel=lambda materials, bars, h, d: 0.001 * d,
            widest_spacing=lambda h: 200.0 if h <= 150 else min(1.5 * h, 400.0),
            shear=shear.resistance,
            sags=sags,
            usual_steel=usual_steel,
            grades=self.strengths.grades,
            clauses=clauses,
        )


SLABS = Provisions(tables.STRENGTHS, (tables.RB, tables.RBT, tables.EB), tables.RS).rules(
    "A500", ("8.1.8", "8.1.33"), "8.2.21; SP 20.13330, annex D"
)
