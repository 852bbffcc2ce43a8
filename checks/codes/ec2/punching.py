"""Punching to EN 1992-1-1:2004, clauses 6.4 and 9.4.3, with the recommended values."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from loadpath.checks.codes.ec2 import beta as ec2_beta
from loadpath.checks.codes.ec2 import critical_distance
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.punching.critical_section import (
    CUTS,
    PunchingCase,
    SlabData,
    governing_of,
    on_governing,
    on_perimeter,
    record_centroid,
)
from loadpath.checks.punching.layout import Layout, at_least, at_most, round_down
from loadpath.checks.punching.one_way import OneWayRule
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.punching.trace import Trace, highest
from loadpath.checks.working import MM, Working
from loadpath.geometry.arrays import Array
from loadpath.geometry.perimeters.support_geometry import PerimeterRule

GAMMA_C = Constant("EC2.gamma_c", 1.5, "partial factor for concrete, 2.4.2.4", verified=True)
GAMMA_S = Constant("EC2.gamma_s", 1.15, "partial factor for steel, 2.4.2.4", verified=True)
ALPHA_CC = Constant("EC2.alpha_cc", 1.0, "factor on fcd, 3.1.6", verified=True)
C_RD = Constant("EC2.C_Rd", 0.18, "CRd,c times γc, 6.4.4(1)", verified=True)
V_MIN = Constant("EC2.v_min", 0.035, "factor of vmin, 6.4.4(1)", verified=True)
K_1 = Constant("EC2.k1", 0.1, "factor on σcp, 6.4.4(1)", verified=True)
V_MAX = Constant("EC2.v_max", 0.4, "vRd,max over ν·fcd, 6.4.5(3)", verified=True)
K_MAX = Constant("EC2.k_max", 1.5, "most that shear steel may multiply vRd,c by, 6.4.5(1)", verified=True)
K_OUT = Constant("EC2.k_out", 1.5, "depths from the last row to uout, 6.4.5(4)", verified=True)
FIRST_ROW = Constant("EC2.first_row", (0.3, 0.5), "least and most depths from the face to the first row, 9.4.3")
OUTER_PITCH = Constant("EC2.outer_pitch", 2.0, "most depths between legs outside u1, 9.4.3(1)")
LEAST_DEPTH = Constant("EC2.least_depth_mm", 200.0, "thinnest slab with shear steel, 9.3.2(1)")

_NO_FORCE_KN = 1e-6  # stands in for zero, so that a moment alone still gives its stress
_SEARCH_STEPS = 8
# Little load crosses a perimeter with less of the footing's area beyond it, and it may be a mere sliver in a corner.
_LEAST_BEYOND = 0.2


class Steel(NamedTuple):
    Asw_mm2: float  # of one perimeter of legs
    sr_mm: float
    fywd_MPa: float
    rows: float = math.inf
    angle_deg: float = 90.0
    kmax: float | None = None


def perimeter_rule(slab: SlabData) -> PerimeterRule:
    offset, reach = (2 * slab.d_mm + slab.outset_mm) / MM, 6 * (slab.d_mm + slab.lost_mm) / MM
    return PerimeterRule(offset=offset, rounded=True, opening_reach=reach, thickness=slab.h_mm / MM, widen=True)


def plain(case: PunchingCase) -> Trace:
    return _in_footing(case) if case.soil_kPa is not None else on_governing(case, perimeter_rule(case.slab), check)


def reinforced(case: PunchingCase, layout: Layout) -> Trace:
    def with_layout(case: PunchingCase, trace: Trace) -> None:
        area = layout.row_area_mm2(case.geometry, trace.perimeter, 2 * case.slab.d_mm)
        check(case, trace, Steel(area, layout.spacing_mm, layout.fy_MPa / trace.use(GAMMA_S), layout.rows))

    return on_governing(case, perimeter_rule(case.slab), with_layout)


def outer(case: PunchingCase, layout: Layout) -> Trace:
    return beyond(case, layout.last_mm)


def beyond(case: PunchingCase, last_row_mm: float) -> Trace:
    """6.4.5(4): concrete alone on the real perimeter 1.5d beyond the last row, with the β of u1."""
    basic, d = perimeter_rule(case.slab), case.slab.d_mm
    inner = Trace(case.geometry.perimeters(basic)[0])
    forces = case.forces._replace(V=np.maximum(case.forces.V, _NO_FORCE_KN))
    case = PunchingCase(case.geometry, case.slab, forces)
    beta = ec2_beta.beta(case, inner, case.forces_on(inner)) if inner.perimeter.contour.pieces else forces.V * math.inf

    def concrete_alone(case: PunchingCase, trace: Trace) -> None:
        trace.use(K_OUT)
        trace.given("V_kN", forces.V)
        trace.given("beta", beta)
        resistance = trace.given("vRdc_MPa", _concrete(case.slab, Trace(trace.perimeter)))
        u = trace.perimeter.contour.length * MM
        stress = trace.step("vEd_MPa", "{beta}·{V_kN}/(1000·{u_m}·{d_m})", beta * forces.V * (1e3 / (u * d)), "(6.54)")
        trace.limit("utilisation", "{vEd_MPa}/{vRdc_MPa}", stress / resistance, "6.4.5(4)")

    return on_governing(case, basic._replace(offset=(last_row_mm + K_OUT.value * d) / MM), concrete_alone)


def check(case: PunchingCase, trace: Trace, steel: Steel | None = None) -> None:
    """The basic control perimeter and the face of the support."""
    forces = case.forces_on(trace)
    forces = forces._replace(V=np.maximum(forces.V, _NO_FORCE_KN))
    d = trace.given("d_mm", case.slab.d_mm)
    u1 = trace.given("u1_mm", trace.perimeter.contour.length * MM, "6.4.2")
    if trace.perimeter.cut:
        trace.recalled("EC2 figure 6.14: an opening of radial length l1 above its width l2 counts as √(l1·l2) wide")
    force = ec2_beta.beta(case, trace, forces) * forces.V * 1e3
    stress = trace.step("vEd_MPa", "{beta}·1000·{V_kN}/({u1_mm}·{d_mm})", force / (u1 * d), "(6.38)")
    resistance = _concrete(case.slab, trace)
    if steel is None:
        trace.limit("ratio_u1", "{vEd_MPa}/{vRdc_MPa}", stress / resistance, "6.4.4")
    else:
        _with_steel(case, trace, steel, stress, resistance)
    _face(case, trace, force, steel is not None)


def detailing(case: PunchingCase, layout: Layout, working: Working) -> list[str]:
    d, geometry = case.slab.d_mm, case.geometry
    nearest, furthest = working.use(FIRST_ROW)
    pitches = [(distance, layout.pitch_mm(geometry, distance)) for distance in layout.distances_mm]
    inside = max([pitch for distance, pitch in pitches if distance <= 2 * d], default=0.0)
    widest = max(pitch for _, pitch in pitches)
    least_leg = 0.08 * math.sqrt(case.slab.fck_MPa) / layout.fy_MPa * layout.spacing_mm * widest / 1.5
    return [
        *at_least("the slab's depth", case.slab.h_mm, working.use(LEAST_DEPTH), "9.3.2"),
        *(["there is only one row (9.4.3)"] if layout.rows < 2 else []),
        *at_least("the distance to the first row", layout.first_mm, nearest * d, "9.4.3"),
        *at_most("the distance to the first row", layout.first_mm, furthest * d, "9.4.3"),
        *at_most("the spacing of the rows", layout.spacing_mm, 0.75 * d, "9.4.3"),
        *at_most("the spacing of the legs inside u1", inside, 1.5 * d, "9.4.3"),
        *at_most("the spacing of the legs", widest, working.use(OUTER_PITCH) * d, "9.4.3"),
        *([f"a leg has less than {least_leg:.0f} mm² (9.11)"] if layout.leg_mm2 < least_leg else []),
    ]


def _concrete(slab: SlabData, trace: Trace | Working) -> float:
    if slab.fck_MPa > 90:
        raise OutsideMethod("EN 1992 ends at C90/105: give a lower grade of concrete")
    if slab.fck_MPa < 12:
        trace.warn("the concrete is weaker than C12/15, the lowest class of EN 1992")
    fck = trace.given("fck_MPa", slab.fck_MPa)
    rho = trace.given("rho_l", min(slab.rho, 0.02), "at most 0.02")
    k = trace.step("k", "min(1 + √(200/{d_mm}), 2)", min(1 + math.sqrt(200 / slab.d_mm), 2.0))
    factor = trace.given("CRdc", trace.use(C_RD) / trace.use(GAMMA_C))
    least = trace.use(V_MIN)
    vmin = trace.step("vmin_MPa", f"{least:g}·{{k}}^1.5·√{{fck_MPa}}", least * k**1.5 * math.sqrt(fck), "(6.3N)")
    formula = "max({CRdc}·{k}·(100·{rho_l}·{fck_MPa})^(1/3), {vmin_MPa})"
    resistance = max(factor * k * (100 * rho * fck) ** (1 / 3), vmin)
    if slab.sigma_cp_MPa:
        most = 0.2 * ALPHA_CC.value * fck / GAMMA_C.value
        resistance += trace.use(K_1) * trace.given("sigma_cp_MPa", min(slab.sigma_cp_MPa, most), "at most 0.2·fcd")
        formula += f" + {K_1.value:g}·{{sigma_cp_MPa}}"
    if resistance <= 0:
        raise OutsideMethod("the tension in the slab leaves the concrete no shear resistance: check sigma_cp_MPa")
    return trace.step("vRdc_MPa", formula, resistance, "(6.47)")


def _with_steel(case: PunchingCase, trace: Trace, steel: Steel, stress: Array, concrete: float) -> None:
    d, u1 = case.slab.d_mm, trace.perimeter.contour.length * MM
    trace.given("Asw_mm2", steel.Asw_mm2, "of one row")
    trace.given("sr_mm", steel.sr_mm)
    trace.given("fywd_MPa", steel.fywd_MPa)
    sine = trace.given("sin_alpha", math.sin(math.radians(steel.angle_deg)))
    kmax = trace.given("kmax", steel.kmax or trace.use(K_MAX))
    strength = trace.step("fywd_ef_MPa", "min(250 + 0.25·{d_mm}, {fywd_MPa})", min(250 + d / 4, steel.fywd_MPa))
    rows = 1.5 * d / steel.sr_mm
    rows = (
        trace.given("n", steel.rows, "all the rows")
        if steel.rows < rows
        else trace.step("n", "1.5·{d_mm}/{sr_mm}", rows)
    )
    per_area = rows * strength * sine / (u1 * d)
    formula = "0.75·{vRdc_MPa} + {n}·{Asw_mm2}·{fywd_ef_MPa}·{sin_alpha}/({u1_mm}·{d_mm})"
    full = trace.step("vRdcs_uncapped_MPa", formula, 0.75 * concrete + per_area * steel.Asw_mm2, "(6.52)")
    resistance = trace.step("vRdcs_MPa", "min({vRdcs_uncapped_MPa}, {kmax}·{vRdc_MPa})", min(full, kmax * concrete))
    formula = "({vEd_MPa} − 0.75·{vRdc_MPa})·{u1_mm}·{d_mm}/({n}·{fywd_ef_MPa}·{sin_alpha})"
    trace.step("Asw_required_mm2", formula, (stress - 0.75 * concrete) / per_area, "(6.52)", stress > concrete)
    needed = trace.step("uout_mm", "{vEd_MPa}·{u1_mm}/{vRdc_MPa}", stress * u1 / concrete, "(6.54)")
    if trace.perimeter.whole:
        reach = (needed - case.geometry.shape.length * MM) / math.tau - K_OUT.value * d
        trace.step("last_row_min_mm", "", np.maximum(reach, 0.0), "6.4.5(4)")
    trace.limit("ratio_u1", "{vEd_MPa}/{vRdcs_MPa}", stress / resistance, "6.4.5")


def _face(case: PunchingCase, trace: Trace, force: Array, reinforced: bool = False) -> None:
    fck, u0 = case.slab.fck_MPa, ec2_beta.face_perimeter_mm(case, trace, reinforced)
    stress = trace.step("vEd0_MPa", "{beta}·1000·{V_kN}/({u0_mm}·{d_mm})", force / (u0 * case.slab.d_mm), "(6.53)")
    fcd = trace.given("fcd_MPa", trace.use(ALPHA_CC) * fck / GAMMA_C.value)
    formula = f"{trace.use(V_MAX):g}·0.6·(1 − {{fck_MPa}}/250)·{{fcd_MPa}}"
    most = trace.step("vRdmax_MPa", formula, V_MAX.value * 0.6 * (1 - fck / 250) * fcd, "6.4.5(3)")
    trace.limit("ratio_face", "{vEd0_MPa}/{vRdmax_MPa}", stress / most, "6.4.5(3)")


def _in_footing(case: PunchingCase) -> Trace:
    """6.4.4(2): the most highly used perimeter within 2d, round the column or right across a narrow pad."""
    basic = perimeter_rule(case.slab)

    def around(a: float) -> tuple[float, Trace]:
        candidates = case.perimeters(basic._replace(offset=a))
        loaded = [one for one in candidates if one.whole or case.geometry.share_beyond(one) > _LEAST_BEYOND]
        trace = governing_of(case, loaded or candidates, basic, partial(_at_distance, a=a))
        return highest(trace.limits[0][1]) if loaded else 0.0, trace

    def across(a: float) -> tuple[float, Trace]:
        if (cuts := case.cuts_across(a)) is None:
            return 0.0, around(furthest)[1]
        trace = on_perimeter(case, cuts, partial(_at_distance, a=a), CUTS)
        return highest(trace.limits[0][1]), trace

    furthest = _end_of_search(case, basic.offset)
    searches = [(around, furthest, critical_distance.round_column(case, basic._replace(offset=furthest)))]
    cuts = case.cuts_across(basic.offset / _SEARCH_STEPS)
    if cuts and cuts.contour.length < case.geometry.shape.grown(basic.offset, True).length:
        searches.append((across, basic.offset, critical_distance.across_pad(case, basic.offset)))
    found = [_peak(at, end) for at, end, peak in searches if peak is None]
    if known := [(peak, at) for at, _, peak in searches if peak]:
        peak, at = max(known, key=lambda pair: pair[0].demand)
        found.append(at(peak.a))
    worst = max(found, key=lambda pair: pair[0])[1]
    if len(worst.limits) == 1 and worst.perimeter.contour.pieces:
        _footing_face(case, worst)
    return worst


def _peak(at: Callable[[float], tuple[float, Trace]], furthest: float) -> tuple[float, Trace]:
    """A coarse search, then ever finer round its peak."""
    step = furthest / _SEARCH_STEPS
    tried = {a: at(a) for a in (step * (i + 1) for i in range(_SEARCH_STEPS))}
    for _ in range(4):
        step /= 2
        peak = max(tried, key=lambda a: tried[a][0])
        tried |= {a: at(a) for a in (peak - step, peak + step) if a <= furthest}
    return max(tried.values(), key=lambda pair: pair[0])


def _end_of_search(case: PunchingCase, most: float) -> float:
    """On a pad it is the nearest edge; near the edge of a larger footing the perimeters open instead."""
    geometry = case.geometry
    clear = geometry.clear_of_edges(most) if case.centred else most
    furthest = clear if clear > most / 4 else most
    held = math.inf if geometry.plate is None else (1 - _LEAST_BEYOND) * geometry.plate.outline.area
    while furthest > most / 100 and (cone := geometry.shape.grown(furthest, True)).area > held:
        if geometry.enclosed(cone)[0] <= held:
            break
        furthest *= 0.9
    return furthest


def _at_distance(case: PunchingCase, trace: Trace, a: float) -> None:
    forces = case.forces_on(trace)
    d, u = trace.given("d_mm", case.slab.d_mm), trace.given("u_mm", trace.perimeter.contour.length * MM)
    trace.given("a_crit_mm", a * MM, "the most highly used distance within 2d")
    soil = case.relief(trace, case.geometry.shape.grown(a, True))
    net = trace.step("VEd_red_kN", "max({V_kN} − {R_kN}, 0)", np.maximum(forces.V - soil.V, 0.0), "(6.48)")
    xc, yc = record_centroid(trace)
    mx = trace.step("Mx_design_kNm", "", forces.Mx - soil.Mx - net * (xc / MM), "about the perimeter's centroid")
    my = trace.step("My_design_kNm", "", forces.My - soil.My - net * (yc / MM), "about the perimeter's centroid")
    x_term, y_term = ec2_beta.moment_factors(case, trace)
    formula = (
        "(1000·{VEd_red_kN}/{u_mm} + 1e6·({kx}·|{Mx_design_kNm}|/{W1x_mm2} + {ky}·|{My_design_kNm}|/{W1y_mm2}))/{d_mm}"
    )
    force = net * 1e3 + 1e6 * (x_term * np.abs(mx) + y_term * np.abs(my))
    stress = trace.step("vEd_MPa", formula, force / (u * d), "(6.51)")
    resistance = _concrete(case.slab, trace) * 2 * d / (a * MM)
    trace.step("vRd_MPa", "{vRdc_MPa}·2·{d_mm}/{a_crit_mm}", resistance, "(6.50)")
    trace.limit("ratio_u1", "{vEd_MPa}/{vRd_MPa}", stress / resistance, "6.4.4(2)")


def _footing_face(case: PunchingCase, trace: Trace) -> None:
    """(6.53) under the whole column load, with the moments spread as on the basic perimeter of an interior column."""
    forces = case.forces._replace(V=np.maximum(case.forces.V, _NO_FORCE_KN))
    alone = PunchingCase(case.geometry.alone(), case.slab, forces)
    basic = Trace(alone.geometry.perimeters(perimeter_rule(case.slab))[0])
    beta = trace.given("beta", ec2_beta.beta(alone, basic, alone.forces_on(basic)), "at 2d, for the face")
    _face(case, trace, beta * forces.V * 1e3)


def _one_way(working: Working, slab: SlabData, distance: float, footing: bool) -> float:
    """(6.2) has the terms of (6.47). Compression is counted at the lesser factor of the two, and so is safe."""
    working.given("d_mm", slab.d_mm)
    tension = 1.5 if slab.sigma_cp_MPa < 0 else 1.0  # k1 is 0.15 here
    _concrete(replace(slab, sigma_cp_MPa=tension * slab.sigma_cp_MPa), working)
    return working.step("v_MPa", "{vRdc_MPa}", working["vRdc_MPa"], "(6.2)")


PUNCHING = PunchingRules(
    one_way=OneWayRule(clause="6.2.2", strength=_one_way, reads=("rho_percent",)),
    reads=("rho_percent", "sigma_cp_MPa", "punching_beta"),
    perimeter=perimeter_rule,
    plain=plain,
    reinforced=reinforced,
    outer=outer,
    checks_walls=True,
    wall_run=1.5,
    detailing=detailing,
    least_depth_mm=lambda: LEAST_DEPTH.value,
    spacings=lambda slab: [(round_down(FIRST_ROW.value[1] * slab.d_mm), round_down(0.75 * slab.d_mm))],
    grades=("C20/25", "C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60", "C55/67", "C60/75"),
)
