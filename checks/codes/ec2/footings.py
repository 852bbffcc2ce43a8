"""What EN 1992-1-1:2004 asks of a footing in bending."""

from __future__ import annotations

from loadpath.checks.codes.ec2 import sections
from loadpath.checks.constants import Constant
from loadpath.checks.footings.bending import BendingRules
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.sections.laws import Laws
from loadpath.checks.working import Working

LEAST_STEEL = Constant(
    "EC2.footing_least_steel", (0.26, 0.0013), "9.2.1.1(1): on fctm/fyk, and the least of all, of b·d"
)


def laws(working: Working, concrete: Concrete, bars: Steel) -> Laws:
    return sections.laws(working, concrete.fck_MPa, bars.fy_MPa)


def least_steel(working: Working, concrete: Concrete, bars: Steel, h_mm: float, d_mm: float) -> float:
    factor, least = working.use(LEAST_STEEL)
    return 1000 * d_mm * max(factor * 0.3 * concrete.fck_MPa ** (2 / 3) / bars.fy_MPa, least)


FOOTING_BENDING = BendingRules(laws=laws, least_steel=least_steel, usual_steel="B500", clause="6.1, 9.2.1.1")
