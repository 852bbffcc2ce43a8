"""Punching of footings and rafts by the columns on them, to the punching codes and to any rule of a foundation code."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import shapely
from shapely import Polygon

from loadpath.checks.analysis.forces import FootingLoad
from loadpath.checks.context import Context
from loadpath.checks.doubts import EFFECTIVE_DEPTH
from loadpath.checks.edition import Edition
from loadpath.checks.errors import OutsideMethod, Unstable
from loadpath.checks.footings.doubts import FOOTING_BARS, FOOTING_COMBINATIONS, FOOTING_MATERIAL, PUNCHING_SHAPE
from loadpath.checks.footings.footing import BaseLoad, worst_of
from loadpath.checks.footings.pressure import Pressure, contact_pressure
from loadpath.checks.footings.resultants import acting_together, at_base
from loadpath.checks.footings.rules import ColumnOnFooting, FootingRules, SoilPressure
from loadpath.checks.footings.whole import WholeFooting, outline_on_plan, provenance_of
from loadpath.checks.inputs import Inputs
from loadpath.checks.materials import GAMMA_CONCRETE, Concrete
from loadpath.checks.piles.doubts import PILE_BEARING
from loadpath.checks.punching.footing import check_footing
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.remedies import Change, Remedy
from loadpath.checks.results import Subject
from loadpath.checks.runner import Case, refused
from loadpath.checks.settings import Settings
from loadpath.checks.verdicts import Fix, Verdict
from loadpath.geometry.doubts import united
from loadpath.geometry.elements import Column, Footing
from loadpath.geometry.footprint import Footprint

COVER_MM, BAR_MM, RHO_PERCENT = 50.0, 16.0, 0.15
_USUAL_COVER_MM = (35.0, 120.0)  # from the underside to the middle of the bars
_MORE_MM = range(50, 1650, 50)
_NARROWER = 0.98  # an outline with less than this share of the area under it is a step or a taper, and no chamfer

_Rule = Callable[[ColumnOnFooting, float, Concrete, Inputs], Verdict]  # with d in mm, from the very top


def punching_cases(context: Context, whole: WholeFooting, on_piles: bool) -> Iterator[Case]:
    footing, base, plan = whole.element, whole.base, outline_on_plan(whole.element)
    columns = [element for element in whole.carried if isinstance(element, Column)]
    for edition, rule in _rules(context.settings) if columns else ():
        loads = _by_column(whole.loads(context.forces, edition), columns)
        ultimate, doubts = acting_together(loads, ("uls",))
        totals = at_base(footing, base.centre, loads, ultimate)
        pressures = [_net_pressure(footing, base, total) for total in totals]
        means = [max(total.F_kN, 0.0) / base.area for total in totals]
        provenance = provenance_of(loads).doubting(*doubts)
        position = {load.carried: index for index, load in enumerate(loads)}
        check = partial(_verdict, context.settings, rule)
        for column in columns:
            at = column.section.centroid.coords[0]
            subject = Subject(footing, "footing_punching", edition.name, (column.id,), column.id, at=at)
            if on_piles:
                yield refused(subject, PILE_BEARING.doubt(what="the punching of a pile cap is not checked"), plan)
            elif column not in position or not ultimate:
                lack = FOOTING_COMBINATIONS.doubt(what=f'{column.label} has no "uls" rows at "footing"')
                yield refused(subject, provenance.missing or lack, plan)
            else:
                punch = ColumnOnFooting(
                    footing=footing,
                    column=column,
                    actions=[together.rows[position[column]] for together in ultimate],
                    pressures=pressures,
                    means_kPa=means,
                    shared=len(loads) > 1,
                )
                with_column = provenance.doubting(*(doubt.on(column.id) for doubt in united(column.doubts)))
                yield Case(subject, check, [punch], with_column, plan, partial(_thickening, partial(check, punch)))


def _rules(settings: Settings) -> Iterator[tuple[Edition, _Rule]]:
    for edition, of_slabs in settings.editions(PunchingRules):
        yield edition, partial(_as_a_slab, edition, of_slabs)
    for edition, of_footings in settings.editions(FootingRules):
        if of_footings.punching:
            yield edition, partial(_by_its_own_rule, of_footings.punching)


def _by_column(loads: Sequence[FootingLoad], columns: Sequence[Column]) -> Sequence[FootingLoad]:
    """Rows that name the footing itself all go through its column, where it has only one."""
    if len(loads) == 1 == len(columns) and loads[0].carried is None:
        return [replace(loads[0], carried=columns[0])]
    return loads


def _net_pressure(footing: Footing, base: Footprint, total: BaseLoad) -> SoilPressure | None:
    """Under a rigid base, without its weight; that is counted only where there is no equilibrium without it."""
    for own_kPa in (0.0, GAMMA_CONCRETE * footing.height):
        load = replace(total, G_kN=own_kPa * base.area)
        try:
            pressure = contact_pressure(base, load.N_kN, load.eccentricity)
        except Unstable:
            continue
        return partial(_at, pressure, base, own_kPa)
    return None


def _at(pressure: Pressure, base: Footprint, less_kPa: float, x: float, y: float) -> float:
    return max(pressure.at(x - base.centre[0], y - base.centre[1]) - less_kPa, 0.0)


def _thickening(deepened_by: Callable[[int], Verdict], _: Verdict) -> list[Remedy]:
    """No plan cures punching, so the fix is the least depth that is added underneath."""

    def ratio(more_mm: int) -> float:
        verdict = deepened_by(more_mm)
        return math.inf if verdict.violations or verdict.utilisation is None else verdict.utilisation

    return [Remedy([Change(_MORE_MM, ratio, lambda more_mm: Fix(f"thicken the footing by {more_mm} mm"))])]


def _deepened(footing: Footing, more_m: float) -> Footing:
    lowest, *rest = footing.tiers
    added = replace(lowest, z_min=lowest.z_min - more_m)
    if lowest.top.equals(lowest.bottom):
        return replace(footing, z_min=added.z_min, tiers=(added, *rest))
    under_the_taper = replace(added, z_max=lowest.z_min, top=lowest.bottom)
    return replace(footing, z_min=added.z_min, tiers=(under_the_taper, *footing.tiers))


def _depth_at_column(footing: Footing, inputs: Inputs) -> float:
    """d in mm, measured from the very top. A d_mm that suits a step below a pedestal is taken as that step's."""
    d_mm = inputs.effective_depth_mm(1000 * footing.height, COVER_MM, BAR_MM, FOOTING_BARS)
    covers = [1000 * (tier.z_max - footing.z_min) - d_mm for tier in reversed(footing.tiers)]
    if inputs.first_given("d_mm", "cover_mm") == "d_mm" and covers[0] > _USUAL_COVER_MM[1]:
        return 1000 * footing.height - next(
            (c for c in covers if _USUAL_COVER_MM[0] <= c <= _USUAL_COVER_MM[1]), covers[0]
        )
    return d_mm


def _verdict(settings: Settings, rule: _Rule, punch: ColumnOnFooting, more_mm: int = 0) -> Verdict:
    inputs, footing = settings.inputs_of(punch.footing), punch.footing
    if not footing.material.may_be_concrete:
        raise OutsideMethod(FOOTING_MATERIAL.doubt(material=str(footing.material.family)))
    concrete, d_mm = inputs.concrete(), _depth_at_column(footing, inputs) + more_mm
    if more_mm:
        punch = replace(punch, footing=_deepened(footing, more_mm / 1000))
    verdict = rule(punch, d_mm, concrete, inputs)
    return replace(verdict, inputs=(*verdict.inputs, *inputs.used), plan=(*outline_on_plan(footing), *verdict.plan))


def _by_its_own_rule(
    rule: Callable[[ColumnOnFooting, float, Concrete], Verdict],
    punch: ColumnOnFooting,
    d_mm: float,
    concrete: Concrete,
    _: Inputs,
) -> Verdict:
    return rule(punch, d_mm, concrete)


def _as_a_slab(
    edition: Edition, rules: PunchingRules, punch: ColumnOnFooting, d_mm: float, concrete: Concrete, inputs: Inputs
) -> Verdict:
    """To a punching code: the worst of the column's face and the steps under it."""
    footing, (x, y) = punch.footing, punch.column.section.centroid.coords[0]
    rho = inputs.assume("rho_percent", RHO_PERCENT, FOOTING_BARS) if "rho_percent" in rules.reads else RHO_PERCENT
    pressures = [min(p(x, y), mean) if p else 0.0 for p, mean in zip(punch.pressures, punch.means_kPa, strict=True)]

    def at_section(tier: int, outline: Polygon, depth_m: float) -> Verdict:
        effective = d_mm - 1000 * (footing.height - depth_m)
        if effective <= 0:
            raise OutsideMethod(EFFECTIVE_DEPTH.doubt(d_mm=effective, h_mm=1000 * depth_m))
        verdict = check_footing(
            edition,
            rules,
            outline,
            footing.base,
            d_mm=effective,
            h_mm=1000 * depth_m,
            concrete=concrete,
            rho_percent=rho,
            actions=punch.actions,
            pressures_kPa=pressures,
            at=(x, y),
            diameter=None if tier else punch.column.diameter,
        )
        verdict.working.given("tier", tier, "0 is the column's face, then each step from the lowest")
        if not (tier and punch.shared):
            return verdict
        alone = PUNCHING_SHAPE.doubt(what="a step that carries other columns too is checked for this one's load only")
        return replace(verdict, doubts=(*verdict.doubts, alone))

    return worst_of(partial(at_section, tier, *section) for tier, section in enumerate(_sections(punch)))


def _sections(punch: ColumnOnFooting) -> Iterator[tuple[Polygon, float]]:
    """What may punch through, with the depth of concrete round it: the column, then each step under it."""
    footing, section = punch.footing, punch.column.section
    tiers = [tier for tier in footing.tiers if tier.bottom.intersects(section)] or [footing.tiers[0]]
    yield section, _depth_round(footing, section, tiers[-1].z_max - footing.z_min)
    for lower, upper in pairwise(tiers):
        if upper.bottom.area < _NARROWER * lower.top.area:
            step = max(shapely.get_parts(upper.bottom), key=lambda part: part.intersection(section).area)
            yield step, _depth_round(footing, step, lower.z_max - footing.z_min)


def _depth_round(footing: Footing, section: Polygon, depth_m: float) -> float:
    """On a taper, the depth half a depth out from the face, where the critical sections lie."""
    for tier in footing.tiers:
        if tier.top.area < _NARROWER * tier.bottom.area and tier.z_min - footing.z_min < depth_m - 1e-6:
            ledge = section.distance(tier.top.boundary) if tier.top.covers(section) else 0.0
            run = section.distance(tier.bottom.boundary) - ledge
            share = min(max(depth_m / 2 - ledge, 0.0) / max(run, 1e-6), 1.0)
            if share > 0:
                return min(depth_m, tier.z_max - footing.z_min - share * (tier.z_max - tier.z_min))
    return depth_m
