"""Slabs to EN 1992-1-1:2004: bending (6.1), the least steel (9.3.1.1) and long-term deflection (7.4.3)."""

from __future__ import annotations

from loadpath.checks.codes.ec2 import sections, shear
from loadpath.checks.codes.ec2.punching import PUNCHING
from loadpath.checks.codes.ec2.service import in_service, tensile_strength
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.sections.laws import Materials
from loadpath.checks.slabs.rules import Block, Deflect, Sag, SlabRules
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array


def materials(working: Working, concrete: Concrete, bars: Steel, gamma_b: float | None) -> Materials:
    laws = sections.laws(working, concrete.fck_MPa, bars.fy_MPa)
    return Materials(laws, working["fck_MPa"], links=laws.tension_MPa)


def block(materials: Materials) -> Block:
    """3.1.7(3), with the neutral axis that 5.5(4) allows where no moment is redistributed."""
    laws, above = materials.laws, max(materials.concrete - 50, 0)
    axis = 0.46 / (0.75 + 0.00175 / laws.crushing) if above else 0.448
    return Block((1 - above / 200) * laws.stresses[-1], laws.tension_MPa, (0.8 - above / 400) * axis)


def least_steel(materials: Materials, bars: Steel, h: float, d: float) -> float:
    """(9.1N)."""
    return max(0.26 * tensile_strength(materials.concrete) / bars.fy_MPa, 0.0013) * d


def sags(working: Working, concrete: Concrete, deflect: Deflect, span: Array) -> list[Sag]:
    final = deflect(in_service(working, concrete.fck_MPa).curvature, "quasi")
    return [Sag("in the long term", final, span / 250, "{span_mm}/250", "7.4.1(4)")]


SLABS = SlabRules(
    materials=materials,
    block=block,
    least_steel=least_steel,
    widest_spacing=lambda h: min(2 * h, 250.0),
    shear=shear.resistance,
    sags=sags,
    usual_steel="B500",
    grades=PUNCHING.grades,
    clauses=("6.1, 9.3.1", "6.2.2"),
    inner_share=0.5,  # 9.4.1(2)
)
