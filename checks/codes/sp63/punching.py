"""Punching to SP 63.13330.2012, clauses 8.1.46 to 8.1.52 and 10.3.17; walls to SP 430.1325800.2018, 6.3.8."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.punching.critical_section import Forces, PunchingCase, SlabData, on_governing, record_centroid
from loadpath.checks.punching.layout import SLACK_MM, Layout, at_least, at_most, round_down
from loadpath.checks.punching.one_way import OneWayRule
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.punching.trace import Trace, highest
from loadpath.checks.working import MM, Working
from loadpath.geometry.arrays import Array
from loadpath.geometry.perimeters.contour import Contour
from loadpath.geometry.perimeters.convex import Convex
from loadpath.geometry.perimeters.support_geometry import PerimeterRule

CLASSES = (10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60)
GRADES = tuple(f"B{number}" for number in CLASSES)
RBT: Constant[tuple[float, ...]] = Constant(
    "SP63.Rbt_MPa",
    (0.56, 0.75, 0.90, 1.05, 1.15, 1.30, 1.40, 1.50, 1.60, 1.70, 1.80),
    "Rbt of heavy concrete B10 to B60, table 6.8",
    confirmed="SP 63, Table 6.8",
)
RSW = Constant(
    "SP63.Rsw_MPa", (170.0, 280.0, 300.0), "Rsw of A240, A400 and A500, table 6.15", confirmed="SP 63, Table 6.15"
)


class Steel(NamedTuple):
    Asw_mm2: float  # within h0/2 on either side of the contour, in each length sw of it
    sw_mm: float
    Rsw_MPa: float
    part: Contour | None = None  # of the contour, where the steel is not all round it


def perimeter_rule(slab: SlabData) -> PerimeterRule:
    # The moments add half at most, so a contour half as long again as the closed one cannot govern.
    return PerimeterRule(
        offset=(slab.d_mm / 2 + slab.outset_mm) / MM,
        rounded=False,
        opening_reach=6 * slab.h_mm / MM,
        thickness=slab.h_mm / MM,
        longest=1.5,
    )


def plain(case: PunchingCase) -> Trace:
    trace = on_governing(case, perimeter_rule(case.slab), check)
    short, long = sorted(case.geometry.shape.width(angle) * MM for angle in (0.0, math.pi / 2))
    trace.warn(
        "this is a blade column: its two ends, checked as wall ends, may govern",
        long > 2 * short + case.slab.d_mm and case.soil_kPa is None and not case.wall,
    )
    return trace


def reinforced(case: PunchingCase, layout: Layout) -> Trace:
    h0 = case.slab.d_mm
    rows = len(layout.rows_within(h0))
    if layout.spacing_mm > h0 / 3 + SLACK_MM:  # only those that cross the worst-placed pyramid (10.3.17)
        rows = min(rows, math.floor((h0 + SLACK_MM) / layout.spacing_mm))

    def with_layout(case: PunchingCase, trace: Trace) -> None:
        area = rows * layout.row_area_mm2(case.geometry, trace.perimeter, h0)
        strength = float(np.interp(layout.fy_MPa, (0, 240, 400, 500), (0, *trace.use(RSW))))
        check(case, trace, Steel(area, trace.perimeter.contour.length * MM, strength))

    return on_governing(case, perimeter_rule(case.slab), with_layout)


def beyond(case: PunchingCase, outline: Convex) -> Trace:
    """8.1.48: concrete alone, along `outline`, which lies h0/2 beyond the last row."""
    along = perimeter_rule(case.slab)._replace(offset=0.0)
    return on_governing(case, along, lambda case, trace: check(case, trace, name="utilisation"), outline)


def check(case: PunchingCase, trace: Trace, steel: Steel | None = None, name: str = "ratio") -> None:
    if case.wall:
        _at_wall(case, trace, steel, name)
        return
    forces = case.forces_on(trace)
    force, said, soil = net_force(case, trace, forces)
    xc, yc = record_centroid(trace)
    mx, my = forces.Mx / 2 - force * (xc / MM), forces.My / 2 - force * (yc / MM)
    off_centre = soil is not None and not trace.perimeter.whole
    if soil is not None and off_centre:
        mx = mx - trace.given("Rx_kNm", soil.Mx, "moment of the soil reaction")
        my = my - trace.given("Ry_kNm", soil.My, "moment of the soil reaction")
    for axis, moment in (("x", mx), ("y", my)):
        formula = f"{{M{axis}_kNm}}/2 − {said}·{{{axis}c_mm}}/1000" + (f" − {{R{axis}_kNm}}" if off_centre else "")
        trace.step(f"M{axis}_design_kNm", formula, moment, "8.1.46")
    _resist(case, trace, Forces(force, mx, my), said, steel, name, "8.1.49" if steel is None else "8.1.50")


def _at_wall(case: PunchingCase, trace: Trace, steel: Steel | None, name: str) -> None:
    """SP 430, 6.3.8. The wall runs along x. Half the moment across it counts, and the force has no lever."""
    forces = case.forces_on(trace)
    none = trace.given("Mx_design_kNm", np.zeros_like(forces.V))
    across = trace.step("My_design_kNm", "{My_kNm}/2", forces.My / 2)
    _resist(case, trace, Forces(forces.V, none, across), "{V_kN}", steel, name, "SP 430.1325800.2018, 6.3.8")


def detailing(case: PunchingCase, layout: Layout, working: Working) -> list[str]:
    h0 = case.slab.d_mm
    return [
        *at_least("the distance to the first row", layout.first_mm, h0 / 3, "10.3.17"),
        *at_most("the distance to the first row", layout.first_mm, h0 / 2, "10.3.17"),
        *at_most("the spacing of the rows", layout.spacing_mm, min(h0 / 2, 300), "10.3.17"),
        *pitch_violations(case, layout, "10.3.17"),
        *at_least("the width of the reinforced zone", layout.last_mm, 1.5 * h0, "10.3.17"),
        *at_least("the bar", layout.bar_mm, 6, "10.3.17"),
    ]


def pitch_violations(case: PunchingCase, layout: Layout, clause: str) -> list[str]:
    """Along the contour, legs lie at most a quarter of its side apart."""
    h0, shape = case.slab.d_mm, case.geometry.shape
    side = min(shape.width(0.0), shape.width(math.pi / 2)) * MM + h0
    return at_most(
        "the spacing of the legs along the contour", layout.pitch_mm(case.geometry, h0 / 2), side / 4, clause
    )


def tensile_strength(slab: SlabData, trace: Trace | Working, table: Constant[tuple[float, ...]]) -> float:
    """Rbt as given, or from a table by class. Classes between those listed are interpolated."""
    if slab.Rbt_MPa is not None:
        return trace.given("Rbt_MPa", slab.Rbt_MPa)
    if slab.cube_MPa < CLASSES[0]:
        raise OutsideMethod("the table of Rbt starts at B10: give a higher grade of concrete")
    if slab.cube_MPa > CLASSES[-1]:
        trace.warn("the table of Rbt ends at B60, whose value is used")
    trace.given("B_MPa", slab.cube_MPa, "class of the concrete")
    trace.given("Rbt_table_MPa", strength := float(np.interp(slab.cube_MPa, CLASSES, trace.use(table))))
    return trace.step("Rbt_MPa", "{gamma_b}·{Rbt_table_MPa}", trace.given("gamma_b", slab.gamma_b) * strength)


def one_way_rule(clause: str, table: Constant[tuple[float, ...]], least: float) -> OneWayRule:
    """The inclined section of projection c carries 1.5·Rbt·b·h0²/c, from `least` to 2.5 times Rbt·b·h0."""

    def strength(working: Working, slab: SlabData, distance: float, footing: bool) -> float:
        working.recalled(f"clause {clause}: the inclined section of a member with no shear steel")
        factor = min(max(1.5 / working.given("c_over_h0", distance), least), 2.5)
        formula = f"min(max(1.5/{{c_over_h0}}, {least:g}), 2.5)·{{Rbt_MPa}}"
        return working.step("v_MPa", formula, factor * tensile_strength(slab, working, table), clause)

    distances = tuple(tenths / 10 for tenths in range(6, round(15 / least) + 1))
    return OneWayRule(clause=clause, strength=strength, distances=distances, reads=("punching_gamma_b",))


def net_force(case: PunchingCase, trace: Trace, forces: Forces) -> tuple[Array, str, Forces | None]:
    """The punching force, its name in formulas, and the soil reaction under the 45° pyramid of a footing."""
    if case.soil_kPa is None:
        return forces.V, "{V_kN}", None
    soil = case.relief(trace, case.geometry.shape.grown(case.slab.d_mm / MM, False))
    return trace.step("F_net_kN", "max({V_kN} − {R_kN}, 0)", np.maximum(forces.V - soil.V, 0.0)), "{F_net_kN}", soil


def _resist(
    case: PunchingCase, trace: Trace, design: Forces, said: str, steel: Steel | None, name: str, clause: str
) -> None:
    contour = trace.perimeter.contour
    h0, u = trace.given("h0_mm", case.slab.d_mm), trace.given("u_mm", contour.length * MM)
    per_length = tensile_strength(case.slab, trace, RBT) * h0
    concrete = trace.step("Fb_ult_kN", "{Rbt_MPa}·{u_mm}·{h0_mm}/1000", per_length * u / 1e3, "(8.88)")
    flow, part = 0.0, contour if steel is None or steel.part is None else steel.part
    if steel is not None:
        trace.given("Asw_mm2", steel.Asw_mm2)
        trace.given("sw_mm", steel.sw_mm)
        trace.given("Rsw_MPa", steel.Rsw_MPa)
        flow = trace.step(
            "qsw_N_per_mm", "{Rsw_MPa}·{Asw_mm2}/{sw_mm}", steel.Rsw_MPa * steel.Asw_mm2 / steel.sw_mm, "(8.92)"
        )
        added = 0.8 * flow * trace.given("usw_mm", part.length * MM) / 1e3
        trace.step("Fsw_ult_kN", "0.8·{qsw_N_per_mm}·{usw_mm}/1000", added, "(8.91)")
        if added < 0.25 * concrete:
            trace.warn("the shear steel gives less than 0.25·Fb,ult and is not counted (8.1.48)")
            flow = 0.0
    if flow:
        force = trace.step("Fult_kN", "min({Fb_ult_kN} + {Fsw_ult_kN}, 2·{Fb_ult_kN})", concrete + min(added, concrete))
    else:
        force = trace.step("Fult_kN", "{Fb_ult_kN}", concrete)
    moments = []
    for i, axis in enumerate("xy"):
        modulus = trace.given(f"W{axis}_mm2", max(contour.elastic_moduli[i] * MM**2, 1.0), "8.1.51")
        formula, moment = f"{{Rbt_MPa}}·{{W{axis}_mm2}}·{{h0_mm}}/1e6", per_length * modulus / 1e6
        if flow:
            trace.step(f"Mb{axis}_ult_kNm", formula, moment, "(8.94)")
            of_steel = trace.given(f"Wsw{axis}_mm2", part.moduli_within(contour)[i] * MM**2, "8.1.52")
            formula = f"min({{Mb{axis}_ult_kNm}} + 0.8·{{qsw_N_per_mm}}·{{Wsw{axis}_mm2}}/1e6, 2·{{Mb{axis}_ult_kNm}})"
            moment += min(0.8 * flow * of_steel / 1e6, moment)
        moments.append(trace.step(f"M{axis}_ult_kNm", formula, moment, "(8.97)" if flow else "(8.94)"))
    by_force = trace.step("kF", said + "/{Fult_kN}", design.V / force)
    by_moment = np.abs(design.Mx) / moments[0] + np.abs(design.My) / moments[1]
    trace.step("kM_uncapped", "|{Mx_design_kNm}|/{Mx_ult_kNm} + |{My_design_kNm}|/{My_ult_kNm}", by_moment)
    if steel is None:
        trace.step(
            "stress_uncapped_MPa", "({kF} + {kM_uncapped})·{Rbt_MPa}", (by_force + by_moment) * (per_length / h0)
        )
    cap = by_force / 2
    ratios = by_force + np.minimum(by_moment, cap)
    # The cap may also hide a combination of less force and more moment behind the one that is reported.
    trace.warn(
        "the moment cap of 8.1.46 governs: more moment would not change this result, which tests do not bear out",
        highest(by_force + by_moment) > highest(ratios),
    )
    trace.limit(name, "{kF} + min({kM_uncapped}, {kF}/2)", ratios, clause)


def _outer(case: PunchingCase, layout: Layout) -> Trace:
    return beyond(
        case, case.geometry.shape.grown((layout.sure_reach_mm(case.geometry) + case.slab.d_mm / 2) / MM, True)
    )


PUNCHING = PunchingRules(
    reads=("punching_gamma_b",),
    perimeter=perimeter_rule,
    plain=plain,
    reinforced=reinforced,
    outer=_outer,
    detailing=detailing,
    spacings=lambda slab: [(5.0 * math.ceil(slab.d_mm / 15), round_down(min(slab.d_mm / 3, 300)))],
    grades=GRADES,
    one_way=one_way_rule("8.1.33", RBT, 0.5),
    checks_walls=True,
)
