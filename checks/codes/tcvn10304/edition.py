"""What TCVN 10304:2014 supplies to a run. Its concrete is that of TCVN 5574:2018."""

from __future__ import annotations

import numpy as np

from loadpath.checks.codes.tcvn5574_2018.columns import COLUMNS
from loadpath.checks.codes.tcvn9362 import limits
from loadpath.checks.codes.tcvn9362.edition import EDITION as FOUNDATIONS
from loadpath.checks.codes.tcvn10304 import piles
from loadpath.checks.constants import Constant
from loadpath.checks.edition import Edition
from loadpath.checks.lookup import held
from loadpath.checks.materials import Concrete
from loadpath.checks.piles.rules import CapRules, CapSection, PileRules
from loadpath.checks.piles.shaft import PRECAST, Installation
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.sections.laws import Materials
from loadpath.checks.working import Working

BODY = Constant(
    "TCVN10304.pile_body_factors",
    (0.85, 0.9, 0.7),
    "7.1.9: γ_cb of a pile cast in place, and γ'_cb where it is cased and dry, and where concreted under slurry",
)


def _materials(working: Working, concrete: Concrete, bars: Steel) -> Materials:
    return COLUMNS.materials(working, concrete, bars, bars, 1.0)


def _body_factor(working: Working, installation: Installation, width_m: float, prestressed: bool) -> float:
    if installation in PRECAST:
        return 1.0
    confined, dry, wet = working.use(BODY)
    return confined * (dry if installation == "bored" else wet)


def _shear(materials: Materials, section: CapSection) -> float:
    return 1000 * materials.concrete * held(1.5 * section.h0_m / max(section.a_m, 1e-6), (0.5, 2.5))


def _punching(materials: Materials, section: CapSection, corner: bool) -> float:
    steepness = held(section.h0_m / max(section.a_m, 1e-6), (1.0, 2.5))
    return 1000 * materials.concrete * (float(np.interp(steepness, (1.0, 2.5), (0.6, 1.0))) if corner else steepness)


EDITION = Edition(
    name="TCVN10304",
    title="TCVN 10304:2014",
    load_factors=FOUNDATIONS.load_factors,
    rules=(
        PileRules(
            spacing=piles.check_spacing,
            designs=piles.designs,
            compression=piles.compression,
            tension=piles.tension,
            on_weight=piles.ON_WEIGHT,
            materials=_materials,
            usual_steel="CB400-V",
            body_factor=_body_factor,
            body_clause="7.1.9; TCVN 5574",
            spread=piles.spread,
            settle=piles.settle,
            limits=limits.footing_limits,
            cap=CapRules(
                shear=_shear,
                punching=_punching,
                formulas=(
                    "1.5·Rbt·h0/a, within 0.5 and 2.5 Rbt",
                    "Rbt·h0/a up to 2.5 Rbt; 0.6 to 1 Rbt at an edge pile",
                ),
                clauses=("TCVN 5574, 8.1.2", "TCVN 5574, 8.1.3", "TCVN 5574, 8.1.6"),
                round_pile=0.886,
                least_steel_percent=lambda _: 0.1,
                recalled="steep cones in a cap follow the manual on pile caps to SNiP 2.03.01",
            ),
        ),
    ),
)
