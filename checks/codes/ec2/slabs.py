"""Slabs to EN 1992-1-1:2004: bending (6.1), the least steel (9.3.1.1) and long-term deflection (7.4.3)."""

from __future__ import annotations

from functools import partial

import numpy as np

from loadpath.checks.codes.ec2 import sections, shear
from loadpath.checks.codes.ec2.columns import CREEP
from loadpath.checks.codes.ec2.punching import PUNCHING
from loadpath.checks.codes.ec2.service import SHRINKAGE, tensile_strength
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.sections.laws import ES_MPA, Materials
from loadpath.checks.slabs.rules import Block, Deflect, Sag, SlabRules, Strip
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array


def modulus(fck: float) -> float:
    """Ecm of table 3.1."""
    return 22000 * ((fck + 8) / 10) ** 0.3


def materials(working: Working, concrete: Concrete, bars: Steel, gamma_b: float | None) -> Materials:
    return Materials(sections.laws(working, concrete.fck_MPa, bars.fy_MPa), working["fck_MPa"])


def block(materials: Materials) -> Block:
    """3.1.7(3), with the neutral axis that 5.5(4) allows where no moment is redistributed."""
    laws, above = materials.laws, max(materials.concrete - 50, 0)
    axis = 0.46 / (0.75 + 0.00175 / laws.crushing) if above else 0.448
    return Block((1 - above / 200) * laws.stresses[-1], laws.tension_MPa, (0.8 - above / 400) * axis)


def least_steel(materials: Materials, bars: Steel, h: float, d: float) -> float:
    """(9.1N)."""
    return max(0.26 * tensile_strength(materials.concrete) / bars.fy_MPa, 0.0013) * d


def cracked_share(fck: float, strip: Strip, cracking: Array) -> Array:
    """ζ of (7.19), under sustained load."""
    first = tensile_strength(fck) * strip.h**2 / 6
    return np.where(cracking > first, 1 - 0.5 * (first / np.maximum(cracking, first)) ** 2, 0.0)


def curvature(fck: float, creep: float, shrinkage: float, strip: Strip, m: Array, cracking: Array) -> Array:
    """(7.18), with (7.20) and (7.21)."""
    E, zeta = modulus(fck) / (1 + creep), cracked_share(fck, strip, cracking)
    whole, cracked = (
        (m + shrinkage * ES_MPA * strip.steel * (strip.d - x)) / (E * inertia)
        for x, inertia in (strip.uncracked(ES_MPA / E), strip.cracked(ES_MPA / E))
    )
    return zeta * cracked + (1 - zeta) * whole


def sags(working: Working, concrete: Concrete, deflect: Deflect, span: Array) -> list[Sag]:
    fck = min(concrete.fck_MPa, sections.STRONGEST_MPA)
    working.given("Ecm_MPa", modulus(fck), "table 3.1")
    working.given("fctm_MPa", tensile_strength(fck), "table 3.1")
    creep, shrinkage = working.given("creep", working.use(CREEP)), working.given("eps_cs", working.use(SHRINKAGE))
    final = deflect(partial(curvature, fck, creep, shrinkage), "quasi")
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
