"""Slabs to SP 63.13330: bending (8.1.8), and curvature under long-term load (8.2.23 to 8.2.27).

TCVN 5574:2018 has the same formulas, with tables of its own.
"""

from __future__ import annotations

from dataclasses import dataclass

from loadpath.checks.codes.sp63 import materials as tables
from loadpath.checks.codes.sp63 import sections, shear
from loadpath.checks.codes.sp63.service import in_service, span_over_deflection
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.reinforcement.strengths import Strengths, Table
from loadpath.checks.sections.laws import Materials
from loadpath.checks.slabs.rules import Block, Deflect, Sag, SlabRules
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array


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
            return Materials(laws, working.given("Rbt_MPa", Rbt * (gamma_b or 1.0)), Eb, min(0.8 * Rs, 300.0))  # Rsw

        def sags(working: Working, grade: Concrete, deflect: Deflect, span: Array) -> list[Sag]:
            law = in_service(working, self.strengths, self.concrete[2], grade)
            limit = span / span_over_deflection(working, span)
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
