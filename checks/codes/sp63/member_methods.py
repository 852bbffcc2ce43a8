"""A column, and the factor η, to SP 63.13330 or TCVN 5574:2018 in `loadpath calc`."""

from __future__ import annotations

import math
from collections.abc import Callable

from loadpath.checks.arguments import not_negative, positive, start, within
from loadpath.checks.codes.sp63.columns import COLUMNS, critical_stiffness
from loadpath.checks.codes.sp63.section_method import laws_from
from loadpath.checks.columns.standalone import Ends, Given, check_column, documented
from loadpath.checks.sections.laws import Materials
from loadpath.checks.sections.standalone import Bars, Shape, section_from
from loadpath.checks.working import Working
from loadpath.geometry.elements import XY


@documented
def column_sp63(
    *,
    shape: Shape = "rectangle",
    b_mm: float | None = None,
    h_mm: float | None = None,
    D_mm: float | None = None,
    outline_xy_mm: list[XY] | None = None,
    holes_xy_mm: list[list[XY]] | None = None,
    bars_xyd_mm: Bars,
    N_kN: float,
    Mx_ends_kNm: Ends = (0.0, 0.0),
    My_ends_kNm: Ends = (0.0, 0.0),
    l0_mm: float,
    braced: bool = True,
    concrete: str | None = None,
    steel: str | None = None,
    Rb_MPa: float | None = None,
    gamma_b: float = 0.85,
    Eb_MPa: float | None = None,
    Rs_MPa: float | None = None,
    Rsc_MPa: float | None = None,
    l_mm: float | None = None,
    long_share: float = 1.0,
) -> Working:
    """A column under N and both moments, with the factor η, to SP 63.13330 or TCVN 5574:2018.

    Args:
        Rb_MPa, Eb_MPa: design strength, as tabulated, and modulus of the concrete
        gamma_b: factor on Rb: 0.85 when cast upright, times 0.9 under long-term load alone
        Rs_MPa, Rsc_MPa: design strengths of the bars in tension and in compression; a grade gives those of SP 63
        l_mm: real length, for the accidental eccentricity; left out, l0_mm
        long_share: long-term share of the load, which is φl − 1
    """
    section = section_from(shape, b_mm, h_mm, D_mm, outline_xy_mm, holes_xy_mm, bars_xyd_mm)
    within(0, 1, long_share=long_share)
    working = Working("A column with the factor η, SP 63.13330, 8.1.15 and 8.1.20")
    limits = laws_from(working, concrete, steel, (Rb_MPa, Eb_MPa, Rs_MPa, Rsc_MPa), gamma_b)
    given = Given(N_kN, Mx_ends_kNm, My_ends_kNm, l0_mm, braced, l_mm, lasting=long_share)
    return check_column(working, section, COLUMNS, Materials(limits, 0.0, working["Eb_MPa"]), given)


def eta_sp63(
    *,
    N_kN: float,
    M_kNm: float,
    l0_mm: float,
    h_mm: float,
    I_mm4: float,
    Is_mm4: float,
    ys_mm: float,
    Eb_MPa: float,
    N_long_kN: float | None = None,
    M_long_kNm: float | None = None,
) -> Working:
    """The factor η on the moment of a slender column or wall of any section, to SP 63.13330 or TCVN 5574:2018.

    Args:
        N_kN, M_kNm: design compression, and the first-order moment with the accidental eccentricity
        l0_mm, h_mm: effective length, and depth in the plane of bending
        I_mm4, Is_mm4: second moments of the concrete and of the bars
        ys_mm: from the centroid to the least compressed bars
        Eb_MPa: modulus of the concrete
        N_long_kN, M_long_kNm: long-term parts of the forces; left out, the whole
    """
    sizes = {"N_kN": N_kN, "l0_mm": l0_mm, "h_mm": h_mm, "I_mm4": I_mm4, "ys_mm": ys_mm, "Eb_MPa": Eb_MPa}
    N_long, M_long = N_kN if N_long_kN is None else N_long_kN, M_kNm if M_long_kNm is None else M_long_kNm
    others = {"M_kNm": M_kNm, "Is_mm4": Is_mm4, "N_long_kN": N_long, "M_long_kNm": M_long}
    positive(**sizes)
    not_negative(**others)
    working = start("The factor η, SP 63.13330, 8.1.15", **sizes, **others)
    share = min((M_long + N_long * ys_mm / 1e3) / (M_kNm + N_kN * ys_mm / 1e3), 1)
    phi = working.step("phi_l", "1 + (Ml + Nl·ys)/(M + N·ys), at most 2", 1 + share)
    delta = working.step("delta_e", "e0/h, within 0.15 to 1.5", min(max(1e3 * M_kNm / N_kN / h_mm, 0.15), 1.5))
    formula = "0.15·{Eb_MPa}·{I_mm4}/({phi_l}·(0.3 + {delta_e})) + 0.7·Es·{Is_mm4}"
    D = working.step("D_Nmm2", formula, float(critical_stiffness(Eb_MPa * I_mm4, Is_mm4, phi, delta)))
    Ncr = working.step("Ncr_kN", "π²·{D_Nmm2}/{l0_mm}²/1000", math.pi**2 * D / l0_mm**2 / 1e3)
    if working.given("stable", N_kN < Ncr):
        working.step("eta", "1/(1 − {N_kN}/{Ncr_kN})", 1 / (1 - N_kN / Ncr))
    else:
        working.step("utilisation", "{N_kN}/{Ncr_kN}", max(N_kN / Ncr, math.nextafter(1, 2)))
    return working


MEMBER_METHODS: dict[str, Callable[..., Working]] = {"column-sp63": column_sp63, "eta-sp63": eta_sp63}
