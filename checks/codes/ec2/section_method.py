"""A section to EN 1992-1-1:2004 in `loadpath calc`."""

from __future__ import annotations

from loadpath.checks import materials
from loadpath.checks.arguments import within
from loadpath.checks.codes.ec2.columns import steel_limits
from loadpath.checks.codes.ec2.sections import laws
from loadpath.checks.reinforcement import steels
from loadpath.checks.sections.laws import Materials
from loadpath.checks.sections.standalone import Bars, Shape, check_section, documented, section_from, strength
from loadpath.checks.working import Working
from loadpath.geometry.elements import XY


@documented
def section_ec2(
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
    fck_MPa: float | None = None,
    fyk_MPa: float | None = None,
    alpha_cc: float | None = None,
) -> Working:
    """A section of any outline under N, Mx and My, to EN 1992-1-1:2004.

    Args:
        fck_MPa, fyk_MPa: characteristic strengths of the concrete and the bars
        alpha_cc: factor on fcd; left out, the constant EC2.alpha_cc
    """
    section = section_from(shape, b_mm, h_mm, D_mm, outline_xy_mm, holes_xy_mm, bars_xyd_mm)
    fck = strength("fck_MPa", fck_MPa, "concrete", concrete, lambda name: materials.concrete(name).fck_MPa)
    fyk = strength("fyk_MPa", fyk_MPa, "steel", steel, lambda name: steels.steel(name).fy_MPa)
    within(0.8, 1, alpha_cc=alpha_cc)
    within(200, 700, fyk_MPa=fyk)
    working = Working("A section under N, Mx and My, EN 1992-1-1:2004, 6.1")
    found = Materials(laws(working, fck, fyk, alpha_cc), fck)
    limits = steel_limits(working, found, section.outline.area_mm2, N_kN * 1e3, 0.0)
    working.given("As_min_mm2", limits.least_mm2, "in a column, 9.5.2; it is not checked here")
    working.given("As_max_mm2", limits.most_mm2, "likewise")
    return check_section(working, section, found.laws, N_kN, Mx_kNm, My_kNm)
