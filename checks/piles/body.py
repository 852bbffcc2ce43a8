"""The concrete and the bars of a pile, at its head."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
import shapely

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.inputs import Inputs
from loadpath.checks.materials import bar_area
from loadpath.checks.piles.bearing import resting_on
from loadpath.checks.piles.doubts import CAP_SHAPE, PILE_DESIGN, PILE_LATERAL
from loadpath.checks.piles.flexure import local_forces
from loadpath.checks.piles.group import Group, Loading
from loadpath.checks.piles.rules import PileRules
from loadpath.checks.piles.shaft import Shaft
from loadpath.checks.reinforcement.schedule import mass_kg
from loadpath.checks.reinforcement.steels import steel
from loadpath.checks.results import Input, SteelQuantity
from loadpath.checks.sections.laws import Laws
from loadpath.checks.sections.section import Outline, circle, outline_of, reinforced
from loadpath.checks.sections.surface import surface_of
from loadpath.checks.verdicts import Fix, Verdict
from loadpath.checks.working import MM, Working
from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.forms import circle_diameter
from loadpath.geometry.elements import Area

_COVER_MM, _RHO_PERCENT, _BARS = 60.0, 0.5, 8
_SIZES_MM = (12, 14, 16, 18, 20, 22, 25, 28, 32, 40)
_MOST_STEEL = 0.04
_STOCKY = 5.0  # widths of free length within which a pile does not buckle
_KERN = 0.125


def body(group: Group, index: int, rules: PileRules, loading: Loading) -> Verdict:
    """Plain concrete where that is enough; otherwise with its bars, under the moment that no couple takes."""
    pile, working, noted = group.piles[index], Working("The body of a pile"), list[Input]()
    inputs = group.context.settings.inputs_of(pile)
    shaft = group.shaft(index, inputs, noted)
    forces = loading.shares.axial[:, index]
    forces = forces + np.where(forces > 0, rules.on_weight * (inputs.get("downdrag_kN") or 0.0), 0.0)
    cubes = np.array([one.width**3 for one in group.piles])
    moments = loading.shares.left_kNm * cubes[index] / cubes.sum()
    # The stress at the edge of the section, as a force. It holds while none of the section is in tension.
    at_edge, compressed = forces + moments / (_KERN * pile.width), forces * _KERN * pile.width >= moments - 1e-3
    verdict = Verdict(None, working, rules.body_clause)
    if strength := inputs.get("strength_kN"):
        if not compressed.all():
            raise OutsideMethod("the pile is in tension or bending, which strength_kN does not cover")
        ratios = at_edge / working.given("N_plain_kN", strength, "as given")
    elif not pile.material.may_be_concrete:
        raise OutsideMethod(f"the pile is of {pile.material.family}: give its strength_kN in [pile]")
    else:
        laws = _laws(working, rules, shaft, inputs, rules.usual_steel)
        plain = working.step("N_plain_kN", "1000·{f_pile_MPa}·{Ap_m2}", MM * laws.stresses[-1] * shaft.area_m2)
        ratios = at_edge / plain
        if not compressed.all() or (ratios.max() > 1 and (rules.bars_in_compression or forces.max() <= plain)):
            laws = _laws(working, rules, shaft, inputs, inputs.assume("steel", rules.usual_steel, PILE_DESIGN))
            ratios, verdict = _with_bars(group, index, inputs, laws, forces, moments, verdict)
            ratios = ratios if rules.bars_in_compression else np.maximum(ratios, forces / plain)
    at = int(ratios.round(9).argmax())
    working.given("N_kN", float(forces[at]))
    working.given("M_kNm", float(moments[at]))
    formula = "from the section under {N_kN} and {M_kNm}"
    if "As_mm2" not in working.values:
        formula = "({N_kN} + 8·{M_kNm}/{d_m})/{N_plain_kN}"
        working.given("d_m", pile.width)
    ratio = working.step("utilisation", formula, max(float(ratios[at]), 0.0))
    doubts = []
    if (free := -shaft.head_m) > _STOCKY * pile.width:
        doubts.append(
            PILE_LATERAL.doubt(what=f"it stands {free:.1f} m clear of the ground, and buckling is not checked")
        )
    if (local := local_forces(group, loading)) is not None and ratio * local[index] > max(forces.max(), 0.0):
        doubts.append(CAP_SHAPE.doubt(group.element, what="the cap is taken as rigid, but may bend and load it more"))
    fix = verdict.fix
    if ratio > 1 and fix is None and math.isfinite(ratio):
        fix = Fix(f"use {math.ceil(len(group.piles) * ratio)} such piles, or wider or stronger ones")
    used, name = (*inputs.used, *noted), loading.rows[at].combination
    verdict = replace(verdict, utilisation=ratio, combination=name, inputs=used, doubts=tuple(doubts), fix=fix)
    return resting_on(verdict, loading.provenance)


def _laws(working: Working, rules: PileRules, shaft: Shaft, inputs: Inputs, bars: str) -> Laws:
    """The edition's, with the concrete as it is in a pile. A second call replaces the steps of the first."""
    working.steps.clear()
    laws = rules.materials(working, inputs.concrete(), steel(bars)).laws
    factor = rules.body_factor(working, shaft.installation(), shaft.width_m, bool(inputs.get("prestressed")))
    working.given("Ap_m2", shaft.area_m2)
    working.given("f_design_MPa", laws.stresses[-1])
    working.step("f_pile_MPa", "{k_pile}·{f_design_MPa}", working.given("k_pile", factor) * laws.stresses[-1])
    return replace(laws, stresses=tuple(factor * stress for stress in laws.stresses))


def _with_bars(
    group: Group, index: int, inputs: Inputs, laws: Laws, forces: Array, moments: Array, verdict: Verdict
) -> tuple[Array, Verdict]:
    """Bars that are not given are sized where the project asks for that, and else assumed."""
    shaft, working = group.shafts[index], verdict.working
    count, cover = inputs.get("bar_count") or _BARS, inputs.assume("cover_mm", _COVER_MM, PILE_DESIGN)
    area = shaft.area_m2 * MM**2
    # The moment may act in any direction.
    turns = np.radians([0, 45, 90, 135])
    loads = np.vstack(
        [np.column_stack([forces * 1e3, *np.outer((math.cos(t), math.sin(t)), moments * 1e6)]) for t in turns]
    )

    def ratios_with(bar_mm: float) -> Array:
        outline, points = _cage(group.heads[index], shaft, count, cover + bar_mm / 2)
        section = reinforced(outline, np.column_stack([points, np.full(count, bar_mm)]))
        return surface_of(section, laws).screened(loads).reshape(len(turns), -1).max(axis=0)

    def least() -> int | None:
        sizes = [d for d in _SIZES_MM if _RHO_PERCENT / 100 <= count * bar_area(d) / area <= _MOST_STEEL]
        return next((d for d in sizes if ratios_with(d).max() <= 1), None)

    counted = inputs.first_given("bar_count", "rho_percent") == "bar_count" and inputs.get("bar_mm")
    sized = not counted and inputs.get("rho_percent") is None and group.context.settings.sizes_steel
    if sized and inputs.get("bar_count") is None:
        count = max(_BARS, 4 * math.ceil((shaft.perimeter_m * MM - 8 * cover) / 800))
    if counted:
        bar = float(counted)
    elif sized:
        bar = least() or math.sqrt(4 * _MOST_STEEL * area / (count * math.pi))
    else:
        bar = math.sqrt(4 * inputs.assume("rho_percent", _RHO_PERCENT, PILE_DESIGN) / 100 * area / (count * math.pi))
    ratios = ratios_with(bar)
    working.given("As_mm2", count * bar_area(bar))
    if sized:
        words, length = f"{count} Ø{bar:.0f}", shaft.length_m or 0.0
        working.values.update(required_bar_count=count, required_bar_mm=bar)
        quantity = SteelQuantity("main bars", words, mass_kg(bar, count * length), shaft.area_m2 * length)
        return ratios, replace(verdict, requires=f"{words}, over the whole length", steel=(quantity,))
    enough = least() if ratios.max() > 1 else None
    return ratios, replace(verdict, fix=Fix(f"give the pile {count} Ø{enough}") if enough else None)


def _cage(head: Area, shaft: Shaft, count: int, inset_mm: float) -> tuple[Outline, Array]:
    """The section in mm, and the centres of bars spread evenly round it."""
    if isinstance(head, shapely.Polygon) and not head.interiors and circle_diameter(head):
        outline = circle(round(shaft.width_m * MM))
    else:
        outline = outline_of(shapely.transform(head, lambda xy: xy * MM / math.sqrt(shaft.slant)))
    ring = outline.polygon.convex_hull.buffer(-inset_mm, join_style="mitre")
    if ring.is_empty:
        raise OutsideMethod("the cover leaves no room for the bars of the pile")
    points = shapely.line_interpolate_point(ring.exterior, np.arange(count) / count, normalized=True)
    return outline, shapely.get_coordinates(points)
