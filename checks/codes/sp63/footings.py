"""What SP 63.13330, and TCVN 5574:2018 after it, asks of a footing in bending."""

from __future__ import annotations

from loadpath.checks.columns.rules import ColumnRules
from loadpath.checks.constants import Constant
from loadpath.checks.footings.bending import BendingRules
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.sections.laws import Laws
from loadpath.checks.working import Working

FOOTING = Constant(
    "SP63.footing_bending", (0.9, 0.001), "γb of a footing, under long-term load (6.1.12), and its least steel (10.3.6)"
)


def footing_bending(columns: ColumnRules, clause: str) -> BendingRules:
    """With the tables of strength that the edition's columns use."""

    def laws(working: Working, concrete: Concrete, bars: Steel) -> Laws:
        return columns.materials(working, concrete, bars, bars, working.use(FOOTING)[0]).laws

    def least_steel(working: Working, concrete: Concrete, bars: Steel, h_mm: float, d_mm: float) -> float:
        return 1000 * d_mm * working.use(FOOTING)[1]

    return BendingRules(laws=laws, least_steel=least_steel, usual_steel=columns.usual_steel, clause=clause)
