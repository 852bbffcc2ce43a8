"""The methods of `loadpath calc` for SP 63.13330.2012."""

from __future__ import annotations

from collections.abc import Callable

from loadpath.checks.codes.sp63 import punching as sp63
from loadpath.checks.codes.sp63.beam_methods import BEAM_METHODS
from loadpath.checks.codes.sp63.edition import EDITION
from loadpath.checks.codes.sp63.member_methods import MEMBER_METHODS
from loadpath.checks.codes.sp63.section_method import section_sp63
from loadpath.checks.punching.critical_section import Forces, PunchingCase, SlabData, on_governing
from loadpath.checks.punching.standalone import (
    FOOTING_ARGS,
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
    slab_depth,
    support_in_slab,
)
from loadpath.checks.punching.trace import Trace
from loadpath.checks.working import MM, Working
from loadpath.geometry.perimeters.support_geometry import Frame
from loadpath.geometry.perimeters.wall_ends import WallShape, wall_geometry


@documented(JOINT_ARGS + FOOTING_ARGS)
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
    geometry = support_in_slab(
        section_of(cx_mm, cy_mm, D_mm), D_mm, (edge_xneg_mm, edge_yneg_mm), openings_xyxy_mm, pad
    )
    case = case_of(geometry, slab, forces_of(F_kN, Mx_kNm, My_kNm), soil_pressure_kPa, footing_x_mm is not None)
    title = f"Punching, {EDITION.title}"
    in_arms = all_or_none(arm_x_width_mm=arm_x_width_mm, arm_y_width_mm=arm_y_width_mm)
    if not has_steel(case, last_row_mm, Asw_mm2=Asw_mm2, sw_mm=sw_mm, Rsw_MPa=Rsw_MPa):
        return finished(title, case, sp63.plain(case))
    assert Asw_mm2 and sw_mm and Rsw_MPa

    def check(case: PunchingCase, trace: Trace) -> None:
        part = None
        if arm_x_width_mm and arm_y_width_mm:
            part = trace.perimeter.contour.in_cross(arm_x_width_mm / MM, arm_y_width_mm / MM)
        sp63.check(case, trace, sp63.Steel(Asw_mm2, sw_mm, Rsw_MPa, part))

    trace = on_governing(case, sp63.perimeter_rule(slab), check)
    if last_row_mm:
        reach = last_row_mm + h0_mm / 2
        outline = (
            cross(geometry, reach, arm_x_width_mm, arm_y_width_mm)
            if in_arms
            else geometry.shape.grown(reach / MM, False)
        )
        trace.parts.append(("outer_", sp63.beyond(case, outline)))
    return finished(title, case, trace, steel=True)


def punching_wall_end(
    *, F_kN: float, wall_end_t_mm: float, h0_mm: float, Rbt_MPa: float, My_kNm: float = 0.0
) -> Working:
    """Punching of a slab at the end of a wall, to SP 430.1325800.2018.

    Args:
        F_kN: design force that the slab hands to the end of the wall
        wall_end_t_mm: thickness of the wall
        h0_mm: mean effective depth of the slab
        Rbt_MPa: design tensile strength, with all working-condition factors
        My_kNm: the whole transferred moment across the wall
    """
    positive(wall_end_t_mm=wall_end_t_mm)
    return _at_wall(WallShape("end", wall_end_t_mm / MM), h0_mm, Rbt_MPa, forces_of(F_kN, 0.0, My_kNm))


def punching_wall_corner(*, F_kN: float, t1_mm: float, t2_mm: float, h0_mm: float, Rbt_MPa: float) -> Working:
    """Punching of a slab at the corner of two walls, to SP 430.1325800.2018.

    Args:
        F_kN: design force that the slab hands to the corner
        t1_mm, t2_mm: thicknesses of the walls
        h0_mm: mean effective depth of the slab
        Rbt_MPa: design tensile strength, with all working-condition factors
    """
    positive(t1_mm=t1_mm, t2_mm=t2_mm)
    return _at_wall(WallShape("corner", t1_mm / MM, t2_mm / MM), h0_mm, Rbt_MPa, forces_of(F_kN, 0.0, 0.0))


def _at_wall(shape: WallShape, h0_mm: float, Rbt_MPa: float, forces: Forces) -> Working:
    positive(Rbt_MPa=Rbt_MPa)
    slab = SlabData(h0_mm, slab_depth(None, h0_mm), Rbt_MPa=Rbt_MPa)
    trace = sp63.plain(PunchingCase(wall_geometry(shape, Frame(0, 0), None, h0_mm / MM), slab, forces))
    return trace.working(0, f"Punching at a wall {shape.kind}, SP 430.1325800.2018")


METHODS: dict[str, Callable[..., Working]] = {
    **BEAM_METHODS,
    **MEMBER_METHODS,
    "punching-sp63": punching_sp63,
    "punching-wall-end": punching_wall_end,
    "punching-wall-corner": punching_wall_corner,
    "section-sp63": section_sp63,
}
