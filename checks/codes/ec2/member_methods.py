"""A column and a pad to EN 1992-1-1:2004 in `loadpath calc`."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from loadpath.checks import materials
from loadpath.checks.arguments import within
from loadpath.checks.codes.ec2 import bending, shear
from loadpath.checks.codes.ec2.columns import COLUMNS, CREEP
from loadpath.checks.codes.ec2.sections import laws
from loadpath.checks.columns.standalone import Ends, Given, check_column, documented
from loadpath.checks.footings import pad_method
from loadpath.checks.reinforcement import steels
from loadpath.checks.reinforcement.webs import Web, recorded
from loadpath.checks.sections.laws import Materials
from loadpath.checks.sections.standalone import Bars, Shape, section_from, strength
from loadpath.checks.working import Working
from loadpath.geometry.elements import XY


@documented
def column_ec2(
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
    fck_MPa: float | None = None,
    fyk_MPa: float | None = None,
    alpha_cc: float | None = None,
    phi_ef: float | None = None,
) -> Working:
    """A column under N and both moments, with imperfection and slenderness, to EN 1992-1-1:2004.

    Args:
        fck_MPa, fyk_MPa: characteristic strengths of the concrete and the bars
        alpha_cc: factor on fcd; left out, the constant EC2.alpha_cc
        phi_ef: effective creep ratio (5.19); left out, 2.14
    """
    section = section_from(shape, b_mm, h_mm, D_mm, outline_xy_mm, holes_xy_mm, bars_xyd_mm)
    fck = strength("fck_MPa", fck_MPa, "concrete", concrete, lambda name: materials.concrete(name).fck_MPa)
    fyk = strength("fyk_MPa", fyk_MPa, "steel", steel, lambda name: steels.steel(name).fy_MPa)
    within(0.8, 1, alpha_cc=alpha_cc)
    within(200, 700, fyk_MPa=fyk)
    within(0, 8, phi_ef=phi_ef)
    working = Working("A column by nominal curvature, EN 1992-1-1:2004, 5.8.8 and 6.1")
    found = Materials(laws(working, fck, fyk, alpha_cc), working["fck_MPa"])
    given = Given(N_kN, Mx_ends_kNm, My_ends_kNm, l0_mm, braced, quasi=None if phi_ef is None else phi_ef / CREEP.value)
    return check_column(working, section, COLUMNS, found, given)


@pad_method.documented
def footing_ec2(
    *,
    L_mm: float,
    B_mm: float,
    c_mm: float,
    d_mm: float,
    N_kN: float,
    M_kNm: float = 0.0,
    Asl_mm2: float | None = None,
    fck_MPa: float,
    fyk_MPa: float,
) -> Working:
    """The bottom steel and the one-way shear of a rectangular pad, to EN 1992-1-1:2004.

    Args:
        fck_MPa, fyk_MPa: characteristic strengths of the concrete and the bars
    """
    within(200, 700, fyk_MPa=fyk_MPa)
    working = Working("A pad in bending and one-way shear, EN 1992-1-1:2004, 6.1 and 6.2.2")
    block = bending.block(working, fck_MPa, fyk_MPa)
    found = Materials(laws(Working(), fck_MPa, fyk_MPa), working["fck_MPa"])

    def resistance(web: Web) -> float:
        working.include(recorded(shear.resistance(web, found, np.zeros(1), np.zeros(1)).lines, 0))
        return working["VRd_kN"]

    return pad_method.check_pad(
        working, pad_method.Pad(L_mm, B_mm, c_mm, d_mm, N_kN, M_kNm, Asl_mm2), block, resistance
    )


MEMBER_METHODS: dict[str, Callable[..., Working]] = {"column-ec2": column_ec2, "footing-ec2": footing_ec2}
