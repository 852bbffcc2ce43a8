"""The methods of `loadpath calc` for EN 1992-1-1:2004."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Literal

from loadpath.checks.codes.ec2 import punching as ec2
from loadpath.checks.codes.ec2.beam_methods import BEAM_METHODS
from loadpath.checks.codes.ec2.edition import EDITION
from loadpath.checks.codes.ec2.member_methods import MEMBER_METHODS
from loadpath.checks.codes.ec2.section_method import section_ec2
from loadpath.checks.codes.ec2.slab_method import slab_strips_ec2
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.punching.critical_section import SlabData, on_governing
from loadpath.checks.punching.standalone import (
    FOOTING_ARGS,
    JOINT_ARGS,
    Rectangles,
    case_of,
    documented,
    finished,
    forces_of,
    has_steel,
    positive,
    section_of,
    slab_depth,
    support_in_slab,
)
from loadpath.checks.working import Working


@documented(JOINT_ARGS + FOOTING_ARGS)
def punching_ec2(
    *,
    VEd_kN: float,
    d_mm: float,
    fck_MPa: float,
    rho_l: float,
    cx_mm: float | None = None,
    cy_mm: float | None = None,
    D_mm: float | None = None,
    Mx_kNm: float = 0.0,
    My_kNm: float = 0.0,
    beta: float | Literal["simplified"] | None = None,
    sigma_cp_MPa: float = 0.0,
    h_mm: float | None = None,
    edge_xneg_mm: float | None = None,
    edge_yneg_mm: float | None = None,
    openings_xyxy_mm: Rectangles = (),
    Asw_mm2: float | None = None,
    sr_mm: float | None = None,
    fywd_MPa: float | None = None,
    alpha_deg: float = 90.0,
    kmax: float | None = None,
    last_row_mm: float | None = None,
    soil_pressure_kPa: float | None = None,
    footing_x_mm: float | None = None,
    footing_y_mm: float | None = None,
) -> Working:
    """Punching of a slab or footing at a column, to EN 1992-1-1:2004.

    Args:
        VEd_kN: design punching force
        d_mm: mean effective depth
        fck_MPa: cylinder strength
        rho_l: ratio of the tension steel as a fraction: 0.01 is 1 %
        beta: in place of the one found from the moments; "simplified" takes that of 6.4.3(6)
        sigma_cp_MPa: mean normal stress in the slab, positive in compression
        Asw_mm2, sr_mm, fywd_MPa: shear steel: area of one perimeter, radial spacing and design yield strength
        alpha_deg: angle of the shear steel to the slab
        kmax: most that shear steel may multiply vRd,c by; 1.5 if left out
    """
    positive(fck_MPa=fck_MPa, rho_l=rho_l, Asw_mm2=Asw_mm2, sr_mm=sr_mm, fywd_MPa=fywd_MPa, last_row_mm=last_row_mm)
    if rho_l > 0.1:
        raise OutsideMethod("rho_l is a fraction: write 0.01 for 1 %")
    if min(beta if isinstance(beta, float | int) else 1, 1 if kmax is None else kmax) < 1 or not 45 <= alpha_deg <= 90:
        raise OutsideMethod("beta and kmax are at least 1, and alpha_deg lies between 45 and 90")
    slab = SlabData(d_mm, slab_depth(h_mm, d_mm), fck_MPa, rho=rho_l, sigma_cp_MPa=sigma_cp_MPa, beta=beta)
    pad = (footing_x_mm, footing_y_mm)
    geometry = support_in_slab(
        section_of(cx_mm, cy_mm, D_mm), D_mm, (edge_xneg_mm, edge_yneg_mm), openings_xyxy_mm, pad
    )
    case = case_of(geometry, slab, forces_of(VEd_kN, Mx_kNm, My_kNm), soil_pressure_kPa, footing_x_mm is not None)
    title = f"Punching, {EDITION.title}"
    if not has_steel(case, last_row_mm, Asw_mm2=Asw_mm2, sr_mm=sr_mm, fywd_MPa=fywd_MPa):
        return finished(title, case, ec2.plain(case))
    assert Asw_mm2 and sr_mm and fywd_MPa
    steel = ec2.Steel(Asw_mm2, sr_mm, fywd_MPa, angle_deg=alpha_deg, kmax=kmax)
    trace = on_governing(case, ec2.perimeter_rule(slab), partial(ec2.check, steel=steel))
    if last_row_mm:
        trace.parts.append(("outer_", ec2.beyond(case, last_row_mm)))
    return finished(title, case, trace, steel=True)


METHODS: dict[str, Callable[..., Working]] = {
    **BEAM_METHODS,
    **MEMBER_METHODS,
    "slab-strips-ec2": slab_strips_ec2,
    "punching-ec2": punching_ec2,
    "section-ec2": section_ec2,
}
