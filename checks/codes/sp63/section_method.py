"""A section to SP 63.13330 or TCVN 5574:2018 in `loadpath calc`."""

from __future__ import annotations

from loadpath.checks import materials
from loadpath.checks.arguments import within
from loadpath.checks.codes.sp63.materials import EB, RB, RS, RSC, STRENGTHS
from loadpath.checks.codes.sp63.sections import laws
from loadpath.checks.reinforcement import steels
from loadpath.checks.reinforcement.strengths import Table
from loadpath.checks.sections.laws import Laws
from loadpath.checks.sections.standalone import Bars, Shape, check_section, documented, section_from, strength
from loadpath.checks.working import Working
from loadpath.geometry.elements import XY


@documented
def section_sp63(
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
    Rb_MPa: float | None = None,
    gamma_b: float = 1.0,
    Eb_MPa: float | None = None,
    Rs_MPa: float | None = None,
    Rsc_MPa: float | None = None,
) -> Working:
    """A section of any outline under N, Mx and My, to SP 63.13330 or TCVN 5574:2018.

    Args:
        Rb_MPa, Eb_MPa: design strength, as tabulated, and modulus of the concrete
        gamma_b: factor on Rb: 0.85 when cast upright, times 0.9 under long-term load alone
        Rs_MPa, Rsc_MPa: design strengths of the bars in tension and in compression; a grade gives those of SP 63
    """
    section = section_from(shape, b_mm, h_mm, D_mm, outline_xy_mm, holes_xy_mm, bars_xyd_mm)
    working = Working("A section under N, Mx and My, SP 63.13330, 8.1.20 to 8.1.30")
    limits = laws_from(working, concrete, steel, (Rb_MPa, Eb_MPa, Rs_MPa, Rsc_MPa), gamma_b)
    return check_section(working, section, limits, N_kN, Mx_kNm, My_kNm)


def laws_from(
    working: Working, concrete: str | None, steel: str | None, figures: tuple[float | None, ...], gamma_b: float
) -> Laws:
    """`figures` are Rb, Eb, Rs and Rsc. Those that are not given come from the grades."""
    within(0.5, 1.3, gamma_b=gamma_b)
    Rb_MPa, Eb_MPa, Rs_MPa, Rsc_MPa = figures

    def of_concrete(key: str, given: float | None, table: Table) -> float:
        return strength(
            key,
            given,
            "concrete",
            concrete,
            lambda name: STRENGTHS.of_concrete(working, table, materials.concrete(name)),
        )

    def of_steel(key: str, given: float | None, table: Table) -> float:
        return strength(key, given, "steel", steel, lambda name: STRENGTHS.of_steel(working, table, steels.steel(name)))

    Rb, Eb = of_concrete("Rb_MPa", Rb_MPa, RB), of_concrete("Eb_MPa", Eb_MPa, EB)
    Rs, Rsc = of_steel("Rs_MPa", Rs_MPa, RS), of_steel("Rsc_MPa", Rsc_MPa, RSC)
    return laws(working, Rb, gamma_b, Eb, Rs, Rsc)
