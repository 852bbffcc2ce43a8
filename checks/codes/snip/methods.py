"""The methods of `loadpath calc` for SNiP 2.03.01-84*."""

from __future__ import annotations

from collections.abc import Callable

from loadpath.checks.codes.snip import punching as snip
from loadpath.checks.codes.snip.edition import EDITION
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.punching.critical_section import SlabData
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
from loadpath.checks.working import MM, Working


@documented(JOINT_ARGS + FOOTING_ARGS)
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
    geometry = support_in_slab(
        section_of(cx_mm, cy_mm, D_mm), D_mm, (edge_xneg_mm, edge_yneg_mm), openings_xyxy_mm, pad
    )
    case = case_of(geometry, slab, forces_of(F_kN, Mx_kNm, My_kNm), soil_pressure_kPa, footing_x_mm is not None)
    title = f"Punching, {EDITION.title}"
    steel = None
    if has_steel(case, last_row_mm, Asw_total_mm2=Asw_total_mm2, Rsw_MPa=Rsw_MPa):
        steel = snip.Steel(Asw_total_mm2 or 0.0, Rsw_MPa or 0.0)
    trace = snip.inner(case, steel, c_mm)
    if steel and last_row_mm:
        trace.parts.append(("outer_", snip.beyond(case, geometry.shape.grown(last_row_mm / MM, False))))
    return finished(title, case, trace, steel is not None)


METHODS: dict[str, Callable[..., Working]] = {"punching-snip": punching_snip}
