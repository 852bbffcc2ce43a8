"""Beams to SP 63.13330. Its formulas of shear are those of TCVN 5574:2018, with its own strengths and clauses."""

from __future__ import annotations

from loadpath.checks.beams.rules import BeamRules, Web
from loadpath.checks.codes.sp63 import bending
from loadpath.checks.codes.sp63.columns import PROVISIONS
from loadpath.checks.codes.sp63.materials import RB, RBT, RSW, STRENGTHS
from loadpath.checks.codes.tcvn5574_2018.beams import STRUT_FACTOR, crushing, recorded, shear
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.working import Working


def web(working: Working, b: float, h: float, h0: float, grade: Concrete, steel: Steel, gamma_b: float) -> Web:
    Rb, Rbt = (gamma_b * STRENGTHS.of_concrete(working, table, grade) for table in (RB, RBT))
    found = Web(
        b_mm=b,
        h_mm=h,
        h0_mm=h0,
        compression=Rb,
        tension=Rbt,
        stirrup_strength=STRENGTHS.of_steel(working, RSW, steel),
        strut_factor=STRUT_FACTOR,
        citations=(STRENGTHS.title, "8.1.32", "8.1.33", "10.3.13"),
    )
    return recorded(working, found)


BEAMS = BeamRules(
    web=web,
    crushing=crushing,
    shear=shear,
    hanger_strength=lambda working, steel: STRENGTHS.of_steel(working, RSW, steel),
    hanger_clause="equilibrium",
    bending=bending.rules(PROVISIONS, "A500", ("8.1.8 to 8.1.11", "8.2.23 to 8.2.30"), "8.1.36 to 8.1.42"),
)
