"""Slabs to ACI 318M-19: bending (8.5, 8.6.1), the moment at a column (8.4.2.2) and deflection (24.2)."""

from __future__ import annotations

import math

from loadpath.checks.codes.aci318.punching import PHI
from loadpath.checks.codes.aci318_19 import sections, shear
from loadpath.checks.codes.aci318_19.punching import PUNCHING
from loadpath.checks.codes.aci318_19.service import in_service
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.sections.laws import ES_MPA, Materials
from loadpath.checks.slabs.rules import Block, Deflect, Head, Sag, SlabRules
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array

LONG_TERM = 2.0  # λΔ of 24.2.4.1, after five years and with no compression steel


def materials(working: Working, concrete: Concrete, bars: Steel, gamma_b: float | None) -> Materials:
    laws = sections.laws(working, concrete.fck_MPa, bars.fy_MPa)
    return Materials(laws, concrete.fck_MPa, links=min(bars.fy_MPa, shear.MOST_LINK_MPA))


def block(materials: Materials) -> Block:
    """A slab must be tension-controlled (7.3.3.1, 8.3.3.1)."""
    laws = materials.laws
    beta1, axis = 1 - laws.strains[0] / laws.crushing, 0.003 / (0.006 + laws.tension_MPa / ES_MPA)
    return Block(laws.stresses[-1], laws.tension_MPa, beta1 * axis, 0.9)


def at_column(head: Head, materials: Materials) -> tuple[float, float]:
    """γf·Msc within c2 + 3h (8.4.2.2), and the least steel there under a high punching stress (8.6.1.2)."""
    b1, b2 = head.c1 + head.d, head.c2 + head.d
    sides, phi = head.sides, PHI.value
    width = head.c2 + (3 if sides > 2 else 1.5) * head.h
    size = min(1.0, math.sqrt(2 / (1 + 0.004 * head.d)))
    stress = head.V / (sides * ((b1 + b2) / 2 - (4 - sides) * head.d / 6) * head.d)
    high = stress > 0.17 * phi * size * math.sqrt(materials.concrete)
    least = 5 * head.V / (head.d * phi * 10 * sides * materials.laws.tension_MPa) if high else 0.0
    return head.M / (1 + 2 / 3 * math.sqrt(b1 / b2)) / width, least


def sags(working: Working, concrete: Concrete, deflect: Deflect, span: Array) -> list[Sag]:
    """Table 24.2.2. The cracks of the whole service load serve for every load."""
    law = in_service(working, working.given("fc_MPa", concrete.fck_MPa)).curvature
    live = deflect(law, "total") - deflect(law, "permanent")
    later = working.given("lambda_delta", LONG_TERM, "24.2.4.1") * deflect(law, "quasi") + live
    return [
        Sag("from creep and live load", later, span / 240, "{span_mm}/240", "table 24.2.2"),
        Sag("under live load", live, span / 360, "{span_mm}/360", "table 24.2.2"),
    ]


SLABS = SlabRules(
    materials=materials,
    block=block,
    least_steel=lambda materials, bars, h, d: 0.0018 * h,  # 8.6.1.1
    widest_spacing=lambda h: min(2 * h, 450.0),
    shear=shear.resistance,
    sags=sags,
    usual_steel="Grade 60",
    grades=PUNCHING.grades,
    clauses=("8.5.2, 22.3", "22.5.5.1"),
    at_column=at_column,
)
