"""A column, a wall in shear and a pad to ACI 318M-19 in `loadpath calc`."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Literal

import numpy as np

from loadpath.checks import materials
from loadpath.checks.arguments import not_negative, positive, start, within
from loadpath.checks.codes.aci318.punching import PHI
from loadpath.checks.codes.aci318_19 import bending, shear
from loadpath.checks.codes.aci318_19.columns import COLUMNS
from loadpath.checks.codes.aci318_19.sections import laws
from loadpath.checks.codes.aci318_19.walls import in_plane_shear
from loadpath.checks.columns.standalone import Ends, Given, check_column, documented
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings import pad_method
from loadpath.checks.reinforcement import steels
from loadpath.checks.reinforcement.webs import Web, recorded
from loadpath.checks.sections.laws import Materials
from loadpath.checks.sections.standalone import Bars, Shape, section_from, strength
from loadpath.checks.walls.rules import PierWeb
from loadpath.checks.working import Working
from loadpath.geometry.elements import XY


@documented
def column_aci318(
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
    fc_MPa: float | None = None,
    fy_MPa: float | None = None,
    beta1: float | None = None,
    transverse: Literal["tied", "spiral"] = "tied",
    beta_dns: float = 1.0,
) -> Working:
    """A column under N and both moments, with the moment magnifier, to ACI 318M-19.

    Args:
        fc_MPa, fy_MPa: specified strengths of the concrete and the bars
        beta1: depth of the stress block over that of the neutral axis; left out, by 22.2.2.4.3
        transverse: "spiral" only where the spiral meets 25.7.3
        beta_dns: sustained share of the factored axial force
    """
    section = section_from(shape, b_mm, h_mm, D_mm, outline_xy_mm, holes_xy_mm, bars_xyd_mm)
    fc = strength("fc_MPa", fc_MPa, "concrete", concrete, lambda name: materials.concrete(name).fck_MPa)
    fy = strength("fy_MPa", fy_MPa, "steel", steel, lambda name: steels.steel(name).fy_MPa)
    within(0.65, 0.85, beta1=beta1)
    within(5, 150, fc_MPa=fc)
    within(0, 1, beta_dns=beta_dns)
    working = Working("A column by the moment magnifier, ACI 318M-19, 6.6.4 and 22.4")
    limits = laws(working, fc, fy, beta1, transverse == "spiral")
    found = Materials(limits, fc, working.step("Ec_MPa", "4700·√{fc_MPa}", 4700 * math.sqrt(fc), "19.2.2.1"))
    return check_column(
        working, section, COLUMNS, found, Given(N_kN, Mx_ends_kNm, My_ends_kNm, l0_mm, braced, lasting=beta_dns)
    )


def wall_shear_aci318(
    *,
    V_kN: float,
    lw_mm: float,
    hw_mm: float,
    t_mm: float,
    fc_MPa: float,
    fy_MPa: float,
    rho_t: float,
    rho_l: float | None = None,
    N_kN: float = 0.0,
) -> Working:
    """Shear in the plane of a wall, to ACI 318M-19.

    Args:
        V_kN, N_kN: factored shear, and axial force, positive in compression
        lw_mm, hw_mm, t_mm: length, whole height and thickness
        fc_MPa, fy_MPa: specified strengths of the concrete and the bars
        rho_t, rho_l: ratios of the horizontal and the vertical bars of both faces; rho_l is rho_t if left out
    """
    positive(lw_mm=lw_mm, hw_mm=hw_mm, t_mm=t_mm)
    not_negative(V_kN=V_kN)
    within(5, 150, fc_MPa=fc_MPa)
    within(200, 690, fy_MPa=fy_MPa)
    within(0, 0.08, rho_t=rho_t, rho_l=rho_l)
    working = start("Shear of a wall, ACI 318M-19, 11.5.4", V_kN=V_kN, N_kN=N_kN, lw_mm=lw_mm, hw_mm=hw_mm, t_mm=t_mm)
    upright = working.given("rho_l", rho_t if rho_l is None else rho_l)
    fyt = min(fy_MPa, shear.MOST_LINK_MPA)
    found = Materials(
        laws(Working(), fc_MPa, fy_MPa), working.given("fc_MPa", fc_MPa), links=working.given("fyt_MPa", fyt)
    )
    pier = PierWeb(t_mm, lw_mm, hw_mm, hw_mm, upright * t_mm, rho_t * t_mm, spacing=0.0, end_steel=0.0)
    working.use(PHI)
    working.include(recorded(in_plane_shear(pier, found, np.array([1e3 * N_kN]), np.array([1e3 * V_kN])).lines, 0))
    if not working["phiVn_kN"]:
        raise OutsideMethod("under this tension the wall has no resistance to shear: it needs meshes of 0.25 %")
    working.step("utilisation", "{V_kN}/{phiVn_kN}", V_kN / working["phiVn_kN"])
    return working


@pad_method.documented
def footing_aci318(
    *,
    L_mm: float,
    B_mm: float,
    c_mm: float,
    d_mm: float,
    N_kN: float,
    M_kNm: float = 0.0,
    Asl_mm2: float | None = None,
    fc_MPa: float,
    fy_MPa: float,
) -> Working:
    """The bottom steel and the one-way shear of a rectangular pad, to ACI 318M-19.

    Args:
        fc_MPa, fy_MPa: specified strengths of the concrete and the bars
    """
    within(5, 150, fc_MPa=fc_MPa)
    within(200, 690, fy_MPa=fy_MPa)
    working = Working("A pad in bending and one-way shear, ACI 318M-19, 13.2.7")
    block, found = bending.block(working, fc_MPa, fy_MPa), Materials(laws(Working(), fc_MPa, fy_MPa), fc_MPa)
    working.recalled("ACI 318-19, 13.2.6.2: a footing takes no size effect")

    def resistance(web: Web) -> float:
        slab = recorded(shear.resistance(web, found, np.zeros(1), np.zeros(1)).lines, 0)
        working.given("rho_w", slab["rho_w"])
        force = slab["phiVn_kN"] / slab["lambda_s"]
        return working.step("phiVc_kN", "φ·0.66·{rho_w}^(1/3)·√f'c·B·d", force, "table 22.5.5.1, with λs = 1")

    return pad_method.check_pad(
        working, pad_method.Pad(L_mm, B_mm, c_mm, d_mm, N_kN, M_kNm, Asl_mm2), block, resistance
    )


MEMBER_METHODS: dict[str, Callable[..., Working]] = {
    "column-aci318": column_aci318,
    "footing-aci318": footing_aci318,
    "wall-shear-aci318": wall_shear_aci318,
}
