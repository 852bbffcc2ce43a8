"""What ACI 318M-19 asks of a footing in bending."""

from __future__ import annotations

from loadpath.checks.codes.aci318_19 import sections
from loadpath.checks.constants import Constant
from loadpath.checks.footings.bending import BendingRules
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.sections.laws import Laws
from loadpath.checks.working import Working

LEAST_STEEL = Constant("ACI318-19.footing_least_steel", 0.0018, "7.6.1.1 and 8.6.1.1: least steel over the gross area")


def laws(working: Working, concrete: Concrete, bars: Steel) -> Laws:
    return sections.laws(working, concrete.fck_MPa, bars.fy_MPa)


def least_steel(working: Working, concrete: Concrete, bars: Steel, h_mm: float, d_mm: float) -> float:
    return 1000 * h_mm * working.use(LEAST_STEEL)


FOOTING_BENDING = BendingRules(
    laws=laws, least_steel=least_steel, usual_steel="Grade 60", clause="13.2.7, 22.2, 8.6.1.1"
)
