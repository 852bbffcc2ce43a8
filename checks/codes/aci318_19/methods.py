"""ACI 318M-19 in `loadpath calc`."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal

from loadpath.checks import materials
from loadpath.checks.arguments import within
from loadpath.checks.codes.aci318_19.beam_methods import BEAM_METHODS
from loadpath.checks.codes.aci318_19.member_methods import MEMBER_METHODS
from loadpath.checks.codes.aci318_19.sections import laws
from loadpath.checks.reinforcement import steels
from loadpath.checks.sections.standalone import Bars, Shape, check_section, documented, section_from, strength
from loadpath.checks.working import Working
from loadpath.geometry.elements import XY


@documented
def section_aci318(
    *,
    shape: Shape = "rectangle",
    b_mm: float | None = None,
    h_mm: float | None = None,
    D_mm: float | None = None,
    outline_xy_mm: list[XY] | None = None,
    holes_xy_mm: list[list[XY]] | None = None,
    bars_xyd_mm: Bars,
    N_kN: float = 0.0,
    Mx_kNm: float = 0.0,
    My_kNm: float = 0.0,
    concrete: str | None = None,
    steel: str | None = None,
    fc_MPa: float | None = None,
    fy_MPa: float | None = None,
    beta1: float | None = None,
    transverse: Literal["tied", "spiral"] = "tied",
) -> Working:
    """A section of any outline under N, Mx and My, to ACI 318M-19.

    Args:
        fc_MPa, fy_MPa: specified strengths of the concrete and the bars
        beta1: depth of the stress block over that of the neutral axis; left out, by 22.2.2.4.3
        transverse: "spiral" only where the spiral meets 25.7.3
    """
    section = section_from(shape, b_mm, h_mm, D_mm, outline_xy_mm, holes_xy_mm, bars_xyd_mm)
    fc = strength("fc_MPa", fc_MPa, "concrete", concrete, lambda name: materials.concrete(name).fck_MPa)
    fy = strength("fy_MPa", fy_MPa, "steel", steel, lambda name: steels.steel(name).fy_MPa)
    within(0.65, 0.85, beta1=beta1)
    within(5, 150, fc_MPa=fc)
    working = Working("A section under N, Mx and My, ACI 318M-19, 22.4")
    return check_section(working, section, laws(working, fc, fy, beta1, transverse == "spiral"), N_kN, Mx_kNm, My_kNm)


METHODS: dict[str, Callable[..., Working]] = {**BEAM_METHODS, **MEMBER_METHODS, "section-aci318": section_aci318}
