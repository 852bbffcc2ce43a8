"""The concrete of piles and their caps, to EN 1992-1-1:2004."""

from __future__ import annotations

import math

from loadpath.checks.codes.ec2 import sections
from loadpath.checks.codes.ec2.punching import C_RD, GAMMA_C, GAMMA_S, V_MIN
from loadpath.checks.constants import Constant
from loadpath.checks.lookup import held
from loadpath.checks.materials import Concrete
from loadpath.checks.piles.rules import CapRules, CapSection
from loadpath.checks.piles.shaft import PRECAST, Installation
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.sections.laws import Materials
from loadpath.checks.working import Working

UNCASED = Constant("EC7.pile_k_f", 1.1, "EN 1992-1-1, 2.4.2.5: factor on γ_c of a pile with no permanent casing")
_PLAIN = 0.8  # α_cc,pl of 12.3.1, since a pile may have few bars or none
_AT_AN_EDGE = 1.5  # β of a corner, 6.4.3(6)


def materials(working: Working, concrete: Concrete, bars: Steel) -> Materials:
    return Materials(sections.laws(working, concrete.fck_MPa, bars.fy_MPa), working["fck_MPa"])


def body_factor(working: Working, installation: Installation, width_m: float, prestressed: bool) -> float:
    """The smaller diameter of 2.3.4.2 is taken as a factor on the strength."""
    if installation in PRECAST:
        return _PLAIN
    less = held(0.05 * width_m, (0.02, 0.05))
    return _PLAIN * (1 - less / width_m) ** 2 / working.use(UNCASED)


def _crushing(made: Materials, share: float = 0.4) -> float:
    return 1000 * share * 0.6 * (1 - made.concrete / 250) * made.laws.stresses[-1]


def _shear(made: Materials, section: CapSection) -> float:
    """(6.2), raised by 2d/a as in 6.2.2(6), and within (6.5)."""
    k, fck = min(2, 1 + math.sqrt(0.2 / section.h0_m)), made.concrete
    by_steel = C_RD.value / GAMMA_C.value * k * (100 * min(section.rho, 0.02) * fck) ** (1 / 3)
    stress = 1000 * max(by_steel, V_MIN.value * k**1.5 * math.sqrt(fck))
    return float(min(stress / held(section.a_m / (2 * section.h0_m), (0.25, 1.0)), _crushing(made, 0.5)))


def _least_steel(made: Materials) -> float:
    """(9.1N), in per cent."""
    fctm, fyk = 0.3 * min(made.concrete, 50) ** (2 / 3), made.laws.tension_MPa * GAMMA_S.value
    return float(max(26 * fctm / fyk, 0.13))


CAP = CapRules(
    shear=_shear,
    punching=lambda made, section, corner: _shear(made, section) / (_AT_AN_EDGE if corner else 1.0),
    formulas=("vRd,c·2d/a, with a from 0.5d to 2d", "vRd,c·2d/a, over 1.5 for a pile at an edge; at the face, vRd,max"),
    clauses=("EN 1992-1-1, 9.8.1", "EN 1992-1-1, 6.2.2", "EN 1992-1-1, 6.4.4"),
    reach=2.0,
    girth=math.pi / 4,
    round_pile=0.785,
    crushing=_crushing,
    reads_steel=True,
    least_steel_percent=_least_steel,
)
