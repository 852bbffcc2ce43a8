"""Punching to SNiP 2.03.01-84*, clauses 3.42 and 5.29. It has no rule for edges and openings: SP 63's are borrowed."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

import numpy as np

from loadpath.checks.codes.sp63 import punching as sp63
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.punching.critical_section import PunchingCase, SlabData, on_governing
from loadpath.checks.punching.layout import Layout, at_least, at_most, round_down
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.punching.trace import Trace
from loadpath.checks.working import MM, Working
from loadpath.geometry.perimeters.convex import Convex
from loadpath.geometry.perimeters.support_geometry import PerimeterRule

RBT: Constant[tuple[float, ...]] = Constant(
    "SNiP.Rbt_MPa",
    (0.57, 0.75, 0.90, 1.05, 1.20, 1.30, 1.40, 1.45, 1.55, 1.60, 1.65),
    "Rbt of heavy concrete B10 to B60, table 13",
)
STEEPEST = Constant("SNiP.steepest", 0.4, "least projection of a forced pyramid that counts, over h0, 3.42")

_NO_ECCENTRICITY_M = 5e-4  # a smaller one is rounding, and not worth a warning
_MOST_RSW_MPA = 175.0  # that of A-I, whose yield strength is 235 MPa


class Steel(NamedTuple):
    Asw_total_mm2: float  # of all the legs that cross the pyramid's faces
    Rsw_MPa: float


def perimeter_rule(slab: SlabData) -> PerimeterRule:
    return sp63.perimeter_rule(slab)._replace(longest=1.0)


def inner(case: PunchingCase, steel: Steel | None = None, c_mm: float | None = None) -> Trace:
    """`c_mm` is the horizontal projection of a pyramid that is forced steeper than 45°, as by piles."""
    if c_mm is None or c_mm >= case.slab.d_mm:
        return on_governing(case, perimeter_rule(case.slab), partial(check, steel=steel))
    if case.soil_kPa is not None:
        raise OutsideMethod("a pyramid between piles has no soil reaction: leave out c_mm or the soil pressure")
    c_mm = max(c_mm, STEEPEST.value * case.slab.d_mm)
    return on_governing(
        case, perimeter_rule(case.slab)._replace(offset=c_mm / 2 / MM), partial(check, steel=steel, c_mm=c_mm)
    )


def reinforced(case: PunchingCase, layout: Layout) -> Trace:
    inside = case.slab.d_mm - 1  # a row at the very foot of the pyramid does not cross it

    def with_layout(case: PunchingCase, trace: Trace) -> None:
        area = len(layout.rows_within(inside)) * layout.row_area_mm2(case.geometry, trace.perimeter, inside)
        check(case, trace, Steel(area, _MOST_RSW_MPA * layout.fy_MPa / 235))

    return on_governing(case, perimeter_rule(case.slab), with_layout)


def beyond(case: PunchingCase, zone: Convex) -> Trace:
    """(107) on the pyramid whose top follows the outermost legs."""
    return on_governing(case, perimeter_rule(case.slab), partial(check, name="utilisation"), zone)


def check(
    case: PunchingCase, trace: Trace, steel: Steel | None = None, name: str = "ratio", c_mm: float | None = None
) -> None:
    forces = case.forces_on(trace)
    trace.recalled("SNiP 2.03.01-84*: the numbers of clause 3.42 and of equations (107) to (109)")
    moment = np.hypot(forces.Mx, forces.My) > _NO_ECCENTRICITY_M * forces.V
    trace.warn("SNiP has no term for a transferred moment: the moment here is ignored", bool(moment.any()))
    trace.warn("SNiP has no rule for edges and openings: the contour is that of SP 63", not trace.perimeter.whole)
    force, said, _ = sp63.net_force(case, trace, forces)
    h0, um = trace.given("h0_mm", case.slab.d_mm), trace.given("um_mm", trace.perimeter.contour.length * MM)
    strength = trace.given("alpha", case.slab.lightweight) * sp63.tensile_strength(case.slab, trace, RBT)
    trace.step("stress_MPa", f"1000·{said}/({{um_mm}}·{{h0_mm}})", force * (1e3 / (um * h0)))
    formula, concrete = "{alpha}·{Rbt_MPa}·{um_mm}·{h0_mm}/1000", strength * um * h0 / 1e3
    if c_mm is not None:
        trace.use(STEEPEST)
        concrete *= h0 / trace.given("c_mm", c_mm)
        formula += "·{h0_mm}/{c_mm}"
    resistance, called = trace.step("Fb_kN", formula, concrete, "(107)"), "{Fb_kN}"
    if steel is not None:
        trace.given("Asw_total_mm2", steel.Asw_total_mm2)
        rsw = trace.given("Rsw_MPa", min(steel.Rsw_MPa, _MOST_RSW_MPA), "at most that of A-I")
        added = trace.step("Fsw_kN", "{Rsw_MPa}·{Asw_total_mm2}/1000", rsw * steel.Asw_total_mm2 / 1e3, "(109)")
        if added < 0.5 * concrete:
            trace.warn("the shear steel gives less than 0.5·Fb and is not counted (3.42)")
        else:
            resistance, called = min(concrete + 0.8 * added, 2 * concrete), "{Fult_kN}"
            trace.step("Fult_kN", "min({Fb_kN} + 0.8·{Fsw_kN}, 2·{Fb_kN})", resistance, "(108)")
    trace.limit(name, f"{said}/{called}", force / resistance, "3.42")


def detailing(case: PunchingCase, layout: Layout, working: Working) -> list[str]:
    h = case.slab.h_mm
    return [
        *at_most("the distance to the first row", layout.first_mm, case.slab.d_mm / 2, "as in SP 63"),
        *at_most("the spacing of the rows", layout.spacing_mm, min(h / 3, 200), "5.29"),
        *sp63.pitch_violations(case, layout, "as in SP 63"),
        *at_least("the width of the reinforced zone", layout.last_mm, 1.5 * h, "5.29"),
    ]


def _outer(case: PunchingCase, layout: Layout) -> Trace:
    return beyond(case, case.geometry.shape.grown(layout.sure_reach_mm(case.geometry) / MM, True))


PUNCHING = PunchingRules(
    reads=("punching_gamma_b",),
    perimeter=perimeter_rule,
    plain=inner,
    reinforced=reinforced,
    outer=_outer,
    detailing=detailing,
    spacings=lambda slab: [(round_down(min(slab.h_mm / 3, slab.d_mm / 2)), round_down(min(slab.h_mm / 3, 200)))],
    grades=sp63.GRADES,
    one_way=sp63.one_way_rule("3.32", RBT, 0.6),
)
