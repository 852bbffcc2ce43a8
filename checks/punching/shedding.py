"""What a framed slab may shed to the beams and walls at its column."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from loadpath.checks.punching.critical_section import Forces
from loadpath.checks.punching.doubts import BEAMS_CARRY_FLOOR
from loadpath.checks.punching.framing import cast_in_place
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.punching.support import Support, assess
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import show
from loadpath.geometry.elements import Beam, Wall


def holds_the_rest(rules: PunchingRules, support: Support, rest_kN: float) -> bool:
    """Whether the slab, once it has shed its moments, carries the force that the beams are not checked for."""
    forces = Forces(np.array([rest_kN]), np.zeros(1), np.zeros(1))
    zones = tuple((zone, forces) for zone, _ in support.zones if zone.columns == 1)
    slab = replace(support.slab, beta=1.0)  # at an edge, EN 1992's β would bring a moment back
    return assess(rules, replace(support, slab=slab, zones=zones)).utilisation <= 1


def shed(verdict: Verdict, members: Sequence[Beam | Wall], beams_checked: bool) -> Verdict:
    """A slab that beams or walls carry all round draws force only for being clamped to the column.

    It cracks at its resistance, and they take the rest: a concrete beam is checked for its flange's shear too.
    """
    ratio = math.inf if verdict.utilisation is None else verdict.utilisation
    verdict.working.given("elastic_utilisation", ratio, "of the slab alone, if it did not crack")
    verdict.working.given(
        "utilisation", 1.0, "the slab sheds the rest to the beams or walls that frame the column, which must pass too"
    )
    checked = all(cast_in_place(one) and (beams_checked or isinstance(one, Wall)) for one in members)
    doubts = [] if checked else [BEAMS_CARRY_FLOOR.doubt(ratio=show(round(ratio, 2)))]
    return replace(verdict, utilisation=1.0, violations=(), doubts=(*verdict.doubts, *doubts))
