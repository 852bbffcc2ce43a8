"""The methods of `loadpath calc` for ACI 318M."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal

from loadpath.checks.codes.aci318 import punching as aci318
from loadpath.checks.codes.aci318_19.punching import Provisions2019
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.punching.critical_section import SlabData
from loadpath.checks.punching.layout import SteelKind
from loadpath.checks.punching.standalone import (
    FOOTING_ARGS,
    JOINT_ARGS,
    Rectangles,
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
from loadpath.checks.working import Working


@documented(JOINT_ARGS + FOOTING_ARGS)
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
    geometry = support_in_slab(
        section_of(cx_mm, cy_mm, D_mm), D_mm, (edge_xneg_mm, edge_yneg_mm), openings_xyxy_mm, pad
    )
    case = case_of(geometry, slab, forces_of(Vu_kN, Mx_kNm, My_kNm), soil_pressure_kPa, footing_x_mm is not None)
    title = f"Punching, ACI 318M-{edition % 100}"
    provisions = Provisions2019() if edition == 2019 else aci318.Provisions()
    if not has_steel(case, last_row_mm, reinforcement=reinforcement, Av_mm2=Av_mm2, s_mm=s_mm, fyt_MPa=fyt_MPa):
        return finished(title, case, aci318.inner(case, provisions))
    assert reinforcement and Av_mm2 and s_mm and fyt_MPa
    trace = aci318.inner(case, provisions, aci318.Steel(reinforcement, Av_mm2, s_mm, fyt_MPa))
    if last_row_mm:
        trace.parts.append(("outer_", aci318.beyond(case, cross(geometry, last_row_mm), provisions)))
    return finished(title, case, trace, steel=True)


METHODS: dict[str, Callable[..., Working]] = {"punching-aci318": punching_aci318}
