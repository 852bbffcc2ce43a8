"""Bending and long-term curvature to EN 1992-1-1:2004: 3.1.7, 5.5, 7.4 and 9.2.1. In N and mm."""

from __future__ import annotations

from loadpath.checks.beams.flexure import Block
from loadpath.checks.beams.rules import BendingRules, Curvature
from loadpath.checks.codes.ec2.columns import COLUMNS
from loadpath.checks.codes.ec2.sections import laws
from loadpath.checks.codes.ec2.service import in_service, tensile_strength
from loadpath.checks.codes.ec2.trusses import DEEP, TORSION
from loadpath.checks.materials import Concrete
from loadpath.checks.working import Working


def block(working: Working, fck: float, fyk: float, alpha_cc: float | None = None) -> Block:
    """The neutral axis is limited as for no redistribution (5.10)."""
    found = laws(working, fck, fyk, alpha_cc)
    fck = working["fck_MPa"]
    over = max(fck - 50, 0.0)
    return Block(
        stress=(1 - over / 200) * found.stresses[-1],
        tension=found.tension_MPa,
        compression=found.compression_MPa,
        depth_factor=0.8 - over / 400,
        deepest=0.46 / (0.75 + 0.00175 / found.crushing) if over else 0.448,
        crushing=found.crushing,
        least=max(0.26 * tensile_strength(fck) / fyk, 0.0013),
    )


def curvature(working: Working, concrete: Concrete) -> Curvature:
    law = in_service(working, concrete.fck_MPa)
    return lambda section, moments, shown: law.curvature(section, moments.lasting, moments.cracking, shown)


def overhang(span: float, gap: float, hf: float, h: float, sides: int) -> float:
    """(5.7), with the l0 of an inner span in figure 5.2."""
    l0 = 0.7 * span
    return min(0.2 * gap / 2 + 0.1 * l0, 0.2 * l0)


BENDING = BendingRules(
    block=lambda working, concrete, steel, gamma_b: block(working, concrete.fck_MPa, steel.fy_MPa),
    overhang=overhang,
    in_service=curvature,
    torsion=TORSION,
    deep=DEEP,
    span_over_deflection=lambda working, span: 250.0,
    clear_gap=COLUMNS.clear_gap,
    usual_steel=COLUMNS.usual_steel,
    clauses=("6.1, 9.2.1", "7.4.1(4), 7.4.3"),
)
