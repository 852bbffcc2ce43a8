"""The punching methods of `loadpath calc`."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Literal

from loadpath.checks.codes.aci318 import punching as aci318
from loadpath.checks.codes.ec2 import punching as ec2
from loadpath.checks.codes.snip import punching as snip
from loadpath.checks.codes.sp63 import punching as sp63
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.punching import design_methods, opinions
from loadpath.checks.punching.case import Case, SlabData, on_governing
from loadpath.checks.punching.layout import SteelKind
from loadpath.checks.punching.standalone import (
    JOINT_ARGS,
    Rectangles,
    all_or_none,
    case_of,
    cross,
    documented,
    finished,
    forces_of,
    has_steel,
    positive,
    section_of,
    site_in_slab,
    slab_depth,
)
from loadpath.checks.punching.trace import Trace
from loadpath.checks.working import MM, Working

_FOOTING_ARGS = """
        soil_pressure_kPa: net design pressure under a footing, whose reaction inside the cone is deducted
        footing_x_mm, footing_y_mm: plan size of a pad centred under the column
        last_row_mm: from the column's face to the outermost shear bars, for the outer perimeter"""


@documented(JOINT_ARGS + _FOOTING_ARGS)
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
    site = site_in_slab(section_of(cx_mm, cy_mm, D_mm), D_mm, (edge_xneg_mm, edge_yneg_mm), openings_xyxy_mm, pad)
    case = case_of(site, slab, forces_of(VEd_kN, Mx_kNm, My_kNm), soil_pressure_kPa, footing_x_mm is not None)
    title = f"Punching, {ec2.CODE.title}"
    if not has_steel(case, last_row_mm, Asw_mm2=Asw_mm2, sr_mm=sr_mm, fywd_MPa=fywd_MPa):
        return finished(title, case, ec2.plain(case))
    assert Asw_mm2 and sr_mm and fywd_MPa
    steel = ec2.Steel(Asw_mm2, sr_mm, fywd_MPa, angle_deg=alpha_deg, kmax=kmax)
    trace = on_governing(case, ec2.rule(slab), partial(ec2.check, steel=steel))
    if last_row_mm:
        trace.parts.append(("outer_", ec2.beyond(case, last_row_mm)))
    return finished(title, case, trace, steel=True)


@documented(JOINT_ARGS + _FOOTING_ARGS)
def punching_aci318(
    *,
    Vu_kN: float,
    d_mm: float,
    fc_MPa: float,
    cx_mm: float | None = None,
    cy_mm: float | None = None,
    D_mm: float | None = None,
    Mx_kNm: float = 0.0,
    My_kNm: float = 0.0,
    edition: Literal[2014, 2019] = 2014,
    lambda_c: float = 1.0,
    h_mm: float | None = None,
    edge_xneg_mm: float | None = None,
    edge_yneg_mm: float | None = None,
    openings_xyxy_mm: Rectangles = (),
    reinforcement: SteelKind | None = None,
    Av_mm2: float | None = None,
    s_mm: float | None = None,
    fyt_MPa: float | None = None,
    last_row_mm: float | None = None,
    soil_pressure_kPa: float | None = None,
    footing_x_mm: float | None = None,
    footing_y_mm: float | None = None,
) -> Working:
    """Punching of a slab or footing at a column, to ACI 318M-14 or -19.

    Shear steel is taken to stand in four arms, in line with the column's faces.

    Args:
        Vu_kN: factored punching force
        d_mm: mean effective depth
        fc_MPa: specified cylinder strength
        edition: of ACI 318M
        lambda_c: λ, below 1 for lightweight concrete
        reinforcement, Av_mm2, s_mm, fyt_MPa: shear steel: its kind, area of one line, spacing and yield strength
    """
    positive(fc_MPa=fc_MPa, Av_mm2=Av_mm2, s_mm=s_mm, fyt_MPa=fyt_MPa, last_row_mm=last_row_mm)
    if not 0.75 <= lambda_c <= 1:
        raise OutsideMethod("lambda_c lies between 0.75 and 1")
    slab = SlabData(d_mm, slab_depth(h_mm, d_mm), fc_MPa, lightweight=lambda_c)
    pad = (footing_x_mm, footing_y_mm)
    site = site_in_slab(section_of(cx_mm, cy_mm, D_mm), D_mm, (edge_xneg_mm, edge_yneg_mm), openings_xyxy_mm, pad)
    case = case_of(site, slab, forces_of(Vu_kN, Mx_kNm, My_kNm), soil_pressure_kPa, footing_x_mm is not None)
    title = f"Punching, ACI 318M-{edition % 100}"
    if not has_steel(case, last_row_mm, reinforcement=reinforcement, Av_mm2=Av_mm2, s_mm=s_mm, fyt_MPa=fyt_MPa):
        return finished(title, case, aci318.inner(case, edition))
    assert reinforcement and Av_mm2 and s_mm and fyt_MPa
    trace = aci318.inner(case, edition, aci318.Steel(reinforcement, Av_mm2, s_mm, fyt_MPa))
    if last_row_mm:
        trace.parts.append(("outer_", aci318.beyond(case, cross(site, last_row_mm), edition)))
    return finished(title, case, trace, steel=True)


@documented(JOINT_ARGS + _FOOTING_ARGS)
def punching_sp63(
    *,
    F_kN: float,
    h0_mm: float,
    Rbt_MPa: float,
    cx_mm: float | None = None,
    cy_mm: float | None = None,
    D_mm: float | None = None,
    Mx_kNm: float = 0.0,
    My_kNm: float = 0.0,
    h_mm: float | None = None,
    edge_xneg_mm: float | None = None,
    edge_yneg_mm: float | None = None,
    openings_xyxy_mm: Rectangles = (),
    Asw_mm2: float | None = None,
    sw_mm: float | None = None,
    Rsw_MPa: float | None = None,
    arm_x_width_mm: float | None = None,
    arm_y_width_mm: float | None = None,
    last_row_mm: float | None = None,
    soil_pressure_kPa: float | None = None,
    footing_x_mm: float | None = None,
    footing_y_mm: float | None = None,
) -> Working:
    """Punching of a slab or footing at a column, to SP 63.13330.2012.

    Args:
        F_kN: design punching force
        h0_mm: mean effective depth
        Rbt_MPa: design tensile strength, with all working-condition factors
        Asw_mm2, sw_mm, Rsw_MPa: shear steel: area within h0/2 of the contour, its spacing along it, design strength
        arm_x_width_mm, arm_y_width_mm: for steel in a cross, the widths of the arms that run along x and along y
    """
    positive(Rbt_MPa=Rbt_MPa, Asw_mm2=Asw_mm2, sw_mm=sw_mm, Rsw_MPa=Rsw_MPa, last_row_mm=last_row_mm)
    positive(arm_x_width_mm=arm_x_width_mm, arm_y_width_mm=arm_y_width_mm)
    slab = SlabData(h0_mm, slab_depth(h_mm, h0_mm), Rbt_MPa=Rbt_MPa)
    pad = (footing_x_mm, footing_y_mm)
    site = site_in_slab(section_of(cx_mm, cy_mm, D_mm), D_mm, (edge_xneg_mm, edge_yneg_mm), openings_xyxy_mm, pad)
    case = case_of(site, slab, forces_of(F_kN, Mx_kNm, My_kNm), soil_pressure_kPa, footing_x_mm is not None)
    title = f"Punching, {sp63.CODE.title}"
    in_arms = all_or_none(arm_x_width_mm=arm_x_width_mm, arm_y_width_mm=arm_y_width_mm)
    if not has_steel(case, last_row_mm, Asw_mm2=Asw_mm2, sw_mm=sw_mm, Rsw_MPa=Rsw_MPa):
        return finished(title, case, sp63.plain(case))
    assert Asw_mm2 and sw_mm and Rsw_MPa

    def check(case: Case, trace: Trace) -> None:
        part = None
        if arm_x_width_mm and arm_y_width_mm:
            part = trace.perimeter.contour.in_cross(arm_x_width_mm / MM, arm_y_width_mm / MM)
        sp63.check(case, trace, sp63.Steel(Asw_mm2, sw_mm, Rsw_MPa, part))

    trace = on_governing(case, sp63.rule(slab), check)
    if last_row_mm:
        reach = last_row_mm + h0_mm / 2
        outline = cross(site, reach, arm_x_width_mm, arm_y_width_mm) if in_arms else site.shape.grown(reach / MM, False)
        trace.parts.append(("outer_", sp63.beyond(case, outline)))
    return finished(title, case, trace, steel=True)


@documented(JOINT_ARGS + _FOOTING_ARGS)
def punching_snip(
    *,
    F_kN: float,
    h0_mm: float,
    Rbt_MPa: float,
    cx_mm: float | None = None,
    cy_mm: float | None = None,
    D_mm: float | None = None,
    Mx_kNm: float = 0.0,
    My_kNm: float = 0.0,
    alpha: float = 1.0,
    c_mm: float | None = None,
    h_mm: float | None = None,
    edge_xneg_mm: float | None = None,
    edge_yneg_mm: float | None = None,
    openings_xyxy_mm: Rectangles = (),
    Asw_total_mm2: float | None = None,
    Rsw_MPa: float | None = None,
    last_row_mm: float | None = None,
    soil_pressure_kPa: float | None = None,
    footing_x_mm: float | None = None,
    footing_y_mm: float | None = None,
) -> Working:
    """Punching of a slab, footing or pile cap at a column, to SNiP 2.03.01-84*. Moments are ignored.

    Args:
        F_kN: design punching force
        h0_mm: mean effective depth
        Rbt_MPa: design tensile strength, with all working-condition factors
        alpha: 1 for heavy, 0.85 for fine-grained and 0.8 for lightweight concrete
        c_mm: horizontal projection of a pyramid that piles force steeper than 45°
        Asw_total_mm2, Rsw_MPa: shear steel: area of all the legs that cross the pyramid, and design strength
    """
    positive(Rbt_MPa=Rbt_MPa, Asw_total_mm2=Asw_total_mm2, Rsw_MPa=Rsw_MPa, last_row_mm=last_row_mm, c_mm=c_mm)
    if not 0.8 <= alpha <= 1:
        raise OutsideMethod("alpha lies between 0.8 and 1")
    slab = SlabData(h0_mm, slab_depth(h_mm, h0_mm), Rbt_MPa=Rbt_MPa, lightweight=alpha)
    pad = (footing_x_mm, footing_y_mm)
    site = site_in_slab(section_of(cx_mm, cy_mm, D_mm), D_mm, (edge_xneg_mm, edge_yneg_mm), openings_xyxy_mm, pad)
    case = case_of(site, slab, forces_of(F_kN, Mx_kNm, My_kNm), soil_pressure_kPa, footing_x_mm is not None)
    title = f"Punching, {snip.CODE.title}"
    steel = None
    if has_steel(case, last_row_mm, Asw_total_mm2=Asw_total_mm2, Rsw_MPa=Rsw_MPa):
        steel = snip.Steel(Asw_total_mm2 or 0.0, Rsw_MPa or 0.0)
    trace = snip.inner(case, steel, c_mm)
    if steel and last_row_mm:
        trace.parts.append(("outer_", snip.beyond(case, site.shape.grown(last_row_mm / MM, False))))
    return finished(title, case, trace, steel is not None)


METHODS: dict[str, Callable[..., Working]] = {
    "punching-ec2": punching_ec2,
    "punching-aci318": punching_aci318,
    "punching-sp63": punching_sp63,
    "punching-snip": punching_snip,
    **design_methods.METHODS,
    **opinions.METHODS,
}
