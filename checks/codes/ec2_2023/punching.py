"""Punching to EN 1992-1-1:2023, 8.4, on the real perimeter. The shear steel is detailed to the edition of 2004."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from loadpath.checks.codes.ec2 import punching as of_2004
from loadpath.checks.codes.ec2_2023 import formulas
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.punching.critical_section import PunchingCase, SlabData, on_governing, record_centroid
from loadpath.checks.punching.layout import Layout
from loadpath.checks.punching.one_way import OneWayRule
from loadpath.checks.punching.trace import Trace
from loadpath.checks.working import MM, Working
from loadpath.geometry.arrays import Array
from loadpath.geometry.perimeters.support_geometry import PerimeterRule

BETA = Constant("EC2-2023.beta_e", (1.15, 1.4, 1.5), "least βe of inner, edge and corner columns")
WALL_BETA = Constant("EC2-2023.wall_beta_e", (1.4, 1.2), "least βe at a wall's end and corner")

_PLACES = ("interior", "edge", "corner")
_TURN = (math.tau, math.pi, math.pi / 2)  # of the perimeter round such a column
_NO_FORCE_KN = 1e-6  # stands in for zero, so that a moment alone still gives its stress


class Basic(NamedTuple):
    """What the basic control perimeter gives, in N and mm."""

    b0: float
    b05: float
    ddg: float
    kpb: float
    strength: float
    stress: Array


def perimeter_rule(slab: SlabData) -> PerimeterRule:
    offset, reach = (slab.d_mm / 2 + slab.outset_mm) / MM, 6 * (slab.d_mm + slab.lost_mm) / MM
    return PerimeterRule(offset=offset, rounded=True, opening_reach=reach, thickness=slab.h_mm / MM)


def plain(case: PunchingCase) -> Trace:
    def check(case: PunchingCase, trace: Trace) -> None:
        basic = _basic(case, trace)
        trace.limit("ratio", "{tau_Ed_MPa}/{tau_Rdc_MPa}", basic.stress / basic.strength, "8.4.3")

    return on_governing(case, perimeter_rule(case.slab), check)


def reinforced(case: PunchingCase, layout: Layout) -> Trace:
    return on_governing(case, perimeter_rule(case.slab), partial(_with_steel, layout=layout))


def outer(case: PunchingCase, layout: Layout) -> Trace:
    """The perimeter dv/2 beyond the last row, against the length that the basic one asks of it."""
    slab, rule = case.slab, perimeter_rule(case.slab)
    inner = Trace(case.geometry.perimeters(rule)[0])

    def check(case: PunchingCase, trace: Trace) -> None:
        if inner.perimeter.contour.length < 1e-3:
            trace.limit("utilisation", "", np.full_like(case.forces.V, math.inf), "8.4.4")
            return
        basic = _basic(case, inner)
        trace.given("b05_mm", basic.b05)
        trace.given("dv_mm", slab.d_mm)
        share = trace.given("eta_c", basic.strength / basic.stress)
        # The legs end a cover short of the soffit, which is taken as deep as the top bars lie.
        needed = formulas.outer_perimeter(trace, basic.b05, slab.d_mm, max(2 * slab.d_mm - slab.h_mm, 1.0), share)
        trace.limit(
            "utilisation",
            "√({b05_out_mm}/(1000·{u_m}))",
            np.sqrt(needed / (trace.perimeter.contour.length * MM)),
            "8.4.4",
        )

    return on_governing(case, rule._replace(offset=(layout.last_mm + slab.d_mm / 2) / MM), check)


def _with_steel(case: PunchingCase, trace: Trace, layout: Layout) -> None:
    basic, dv = _basic(case, trace), case.slab.d_mm
    area = layout.row_area_mm2(case.geometry, trace.perimeter, 2 * dv)
    # The legs are spread over the row at 1.5·dv, the furthest that the crack crosses.
    length = max(layout.legs * layout.pitch_mm(case.geometry, min(layout.last_mm, 1.5 * dv)), basic.b05)
    steel = formulas.Steel(
        layout.bar_mm, area / (layout.spacing_mm * length), layout.fy_MPa / trace.use(of_2004.GAMMA_S)
    )
    _, strength = formulas.with_steel(trace, basic.stress, basic.strength, basic.kpb, dv, basic.ddg, steel)
    most = formulas.most(trace, basic.b0, dv, basic.strength, layout.kind == "studs")
    trace.limit("ratio", "{tau_Ed_MPa}/{tau_Rdcs_MPa}", basic.stress / strength, "8.4.4")
    trace.limit("ratio_max", "{tau_Ed_MPa}/{tau_Rdmax_MPa}", basic.stress / most, "8.4.4")


def _basic(case: PunchingCase, trace: Trace) -> Basic:
    slab, perimeter, shape = case.slab, trace.perimeter, case.geometry.shape
    _refuse_tension(slab)
    dv, place = slab.d_mm, _PLACES.index(perimeter.position)
    sides = [shape.width(angle) * MM for angle in (0.0, math.pi / 2)]
    # A straight side counts up to 3·dv.
    idle = 0.0 if shape.is_round else 2 * sum(max(side - 3 * dv, 0.0) for side in sides)
    counted = 1 - idle / (2 * sum(sides) + math.pi * dv)
    b05 = perimeter.contour.length * MM * counted
    b0 = b05 * max(1 - _TURN[place] * dv / 2 / (perimeter.uncut.length * MM * counted), 0.0)
    ddg = formulas.roughness(trace, slab.fck_MPa, trace.use(formulas.D_LOWER))
    kpb, strength = formulas.concrete(trace, b0, b05, dv, slab.fck_MPa, slab.rho, ddg)

    forces = case.forces_on(trace)
    relief = 0.0 if case.soil_kPa is None else case.relief(trace, shape.grown(dv / 2 / MM, True)).V
    force = trace.given("VEd_kN", np.maximum(forces.V - relief, _NO_FORCE_KN))
    xc, yc = record_centroid(trace)
    lever = np.hypot(forces.Mx * MM / force - xc, forces.My * MM / force - yc)
    trace.given("eb_mm", lever, "from the centroid of the perimeter, not reduced at edges and corners")
    across = trace.given("bb_mm", math.sqrt(math.prod(min(side, 3 * dv) + dv for side in sides)))
    trace.recalled("EN 1992-1-1:2023, 8.4.2: βe grows with the eccentricity as 1 + 1.1·eb/bb")
    least = trace.use(WALL_BETA)[case.wall.kind == "corner"] if case.wall else trace.use(BETA)[place]
    beta = trace.step(
        "beta_e", f"max(1 + 1.1·{{eb_mm}}/{{bb_mm}}, {least:g})", np.maximum(1 + 1.1 * lever / across, least)
    )
    stress = trace.step(
        "tau_Ed_MPa", "{beta_e}·1000·{VEd_kN}/({b05_mm}·{dv_mm})", beta * force * 1e3 / (b05 * dv), "(8.92)"
    )
    return Basic(b0, b05, ddg, kpb, strength, stress)


def _refuse_tension(slab: SlabData) -> None:
    if slab.sigma_cp_MPa < 0:
        raise OutsideMethod("a slab in tension is not checked to the edition of 2023: use EC2")


def _one_way(working: Working, slab: SlabData, distance: float, footing: bool) -> float:
    _refuse_tension(slab)
    return formulas.one_way(working, slab.d_mm, slab.fck_MPa, slab.rho)


PUNCHING = replace(
    of_2004.PUNCHING,
    reads=("rho_percent", "sigma_cp_MPa"),
    perimeter=perimeter_rule,
    plain=plain,
    reinforced=reinforced,
    outer=outer,
    counts_shape=True,
    needs_edge_moment=True,
    one_way=OneWayRule(clause="8.2.2", strength=_one_way, reads=("rho_percent",)),
)
