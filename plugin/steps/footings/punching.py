"""Punching of footings and rafts by the columns on them, to GB 50007 and to the punching codes."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

import shapely
from shapely import Polygon

from loadpath.checks.analysis.forces import Action, FootingLoad
from loadpath.checks.codes import edition
from loadpath.checks.codes.gb50007.punching import check_pad
from loadpath.checks.context import Context
from loadpath.checks.errors import OutsideMethod, Unstable
from loadpath.checks.footings.footing import BaseLoad, worst_of
from loadpath.checks.footings.pressure import Pressure as ContactPressure
from loadpath.checks.footings.pressure import contact_pressure
from loadpath.checks.footings.resultants import acting_together, at_base
from loadpath.checks.inputs import Inputs
from loadpath.checks.legacy import not_checked
from loadpath.checks.materials import GAMMA_CONCRETE, Concrete
from loadpath.checks.punching.doubts import COLUMN_PULLS
from loadpath.checks.punching.footing import check_footing
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.results import Result, Status, Subject
from loadpath.checks.verdicts import Verdict
from loadpath.geometry.elements import Column, Footing
from loadpath.geometry.footprint import Footprint
from loadpath.geometry.sketch import Shape
from loadpath.steps.footings.cases import Support, footprint_of, merged_provenance, result_of

CHECK = "footing_punching"
OWN_RULE = "GB50007"  # the foundation code that has a punching rule of its own
COVER_MM, BAR_MM, RHO_PERCENT = 50.0, 16.0, 0.15
_USUAL_COVER_MM = (35.0, 120.0)  # from the underside to the middle of the bars
_MORE_MM = range(50, 1650, 50)

Pressure = Callable[[float, float], float]


@dataclass(frozen=True)
class _Punch:
    """One column on a footing, with each ultimate action and the net soil pressure that goes with it."""

    footing: Footing
    column: Column
    actions: Sequence[Action]
    pressures: Sequence[Pressure | None]  # None where the footing overturns
    means_kPa: Sequence[float]
    shared: bool  # something else stands on the footing too


def check_punching(context: Context, support: Support, piled: bool) -> Iterator[Result]:
    footing, base = support.footing, support.base
    columns = [element for element in support.carried if isinstance(element, Column)]
    codes = context.project.codes
    for code in [*codes.punching, *(name for name in codes.foundations if name == OWN_RULE)] if columns else ():
        loads = _by_column(support.loads(context, code), columns)
        ultimate, doubts = acting_together(loads, ("uls",))
        totals = at_base(footing, base.centre, loads, ultimate)
        pressures = [_net_pressure(footing, base, total) for total in totals]
        means = [max(total.F_kN, 0.0) / base.area for total in totals]
        provenance = merged_provenance(loads, doubts)
        position = {load.carried: index for index, load in enumerate(loads)}
        for column in columns:
            subject = Subject(footing, CHECK, code, (column.id,), column.id, at=column.section.centroid.coords[0])
            if piled or column not in position or not ultimate:
                reason = provenance.missing or f'give "uls" rows for {column.label} at "footing" in the load table'
                reason = "the punching of a pile cap is not checked" if piled else reason
                yield not_checked(subject, reason, plan=footprint_of(footing))
                continue
            actions = [together.rows[position[column]] for together in ultimate]
            punch = _Punch(footing, column, actions, pressures, means, len(loads) > 1)
            perimeters: dict[int, Shape] = {}
            attempt = partial(_verdict, context, punch, code, perimeters)
            if result := result_of(subject, attempt, replace(provenance, doubts=(*provenance.doubts, *column.doubts))):
                drawn = perimeters.get(int(result.values.get("tier", 0)))
                fix = _thickening(context, punch, code) if result.status is Status.FAIL else ""
                yield replace(result, plan=(*result.plan, drawn) if drawn else result.plan, fix=fix)


def _by_column(loads: Sequence[FootingLoad], columns: Sequence[Column]) -> Sequence[FootingLoad]:
    """Rows that name the footing itself all go through its column, where it has only one."""
    if len(loads) == 1 == len(columns) and loads[0].carried is None:
        return [replace(loads[0], carried=columns[0])]
    return loads


def _net_pressure(footing: Footing, base: Footprint, total: BaseLoad) -> Pressure | None:
    """Under a rigid base, without its weight; that is counted only where there is no equilibrium without it."""
    for own_kPa in (0.0, GAMMA_CONCRETE * footing.height):
        load = replace(total, G_kN=own_kPa * base.area)
        try:
            pressure = contact_pressure(base, load.N_kN, load.eccentricity)
        except Unstable:
            continue
        return partial(_at, pressure, base, own_kPa)
    return None


def _at(pressure: ContactPressure, base: Footprint, less_kPa: float, x: float, y: float) -> float:
    return max(pressure.at(x - base.centre[0], y - base.centre[1]) - less_kPa, 0.0)


def _thickening(context: Context, punch: _Punch, code: str) -> str:
    """No plan cures punching, so the fix is the least depth that is added underneath."""

    def passes(more_mm: int) -> bool:
        try:
            return not _verdict(context, punch, code, {}, more_mm).fails
        except OutsideMethod:
            return False

    found = bisect_left(_MORE_MM, True, key=passes)
    return f"thicken the footing by {_MORE_MM[found]} mm" if found < len(_MORE_MM) else ""


def _depth_at_column(punch: _Punch, inputs: Inputs) -> float:
    """d in mm, measured from the very top. A d_mm that suits a step below a pedestal is taken as that step's."""
    footing = punch.footing
    d_mm = inputs.effective_depth_mm(1000 * footing.height, COVER_MM, BAR_MM)
    covers = [1000 * (tier.z_max - footing.z_min) - d_mm for tier in reversed(footing.tiers)]
    if inputs.first_given("d_mm", "cover_mm") == "d_mm" and covers[0] > _USUAL_COVER_MM[1]:
        return 1000 * footing.height - next(
            (c for c in covers if _USUAL_COVER_MM[0] <= c <= _USUAL_COVER_MM[1]), covers[0]
        )
    return d_mm


def _verdict(context: Context, punch: _Punch, code: str, perimeters: dict[int, Shape], more_mm: int = 0) -> Verdict:
    inputs, footing = context.settings.inputs_of(punch.footing), punch.footing
    if not footing.material.may_be_concrete:
        raise OutsideMethod(f"the footing is of {footing.material.family}, and the punching rules are for concrete")
    concrete, d_mm = inputs.concrete(), _depth_at_column(punch, inputs) + more_mm
    if more_mm:
        lowest, *rest = footing.tiers
        added = replace(lowest, z_min=lowest.z_min - more_mm / 1000)
        tiers = (
            (added, *rest)
            if lowest.top.equals(lowest.bottom)
            else (replace(added, z_max=lowest.z_min, top=lowest.bottom), lowest, *rest)
        )
        punch = replace(punch, footing=replace(footing, z_min=added.z_min, tiers=tiers))
    if code == OWN_RULE:
        top = max((t.z_max for t in footing.tiers if t.bottom.intersects(punch.column.section)), default=footing.z_max)
        verdict = _to_gb50007(punch, d_mm - 1000 * (footing.z_max - top), concrete)
    else:
        # ACI 318-14 and the Russian codes take no account of the bars.
        rho = inputs.assume("rho_percent", RHO_PERCENT) if code == "EC2" else RHO_PERCENT
        sections = enumerate(_sections(punch))
        verdict = worst_of(partial(_at_section, punch, code, d_mm, concrete, rho, perimeters, *x) for x in sections)
    return replace(verdict, inputs=(*verdict.inputs, *inputs.used))


def _to_gb50007(punch: _Punch, d_mm: float, concrete: Concrete) -> Verdict:
    def attempt(action: Action, pressure: Pressure | None) -> Verdict:
        if pressure is None:
            raise OutsideMethod(f"the resultant of {action.combination} falls outside the base")
        verdict = check_pad(punch.footing, punch.column.section, action, pressure, d_mm / 1000, concrete, punch.shared)
        return replace(verdict, combination=action.combination)

    pressing = [pair for pair in zip(punch.actions, punch.pressures, strict=True) if pair[0].N_kN > 0]
    if not pressing:
        raise OutsideMethod("the column only pulls on the footing: supply uls rows in compression")
    verdict = worst_of(partial(attempt, *pair) for pair in pressing)
    return (
        replace(verdict, doubts=(*verdict.doubts, COLUMN_PULLS.doubt()))
        if len(pressing) < len(punch.actions)
        else verdict
    )


def _sections(punch: _Punch) -> Iterator[tuple[Polygon, float]]:
    """What may punch through, with the depth of concrete round it: the column, then each step under it."""
    footing, section = punch.footing, punch.column.section
    tiers = [tier for tier in footing.tiers if tier.bottom.intersects(section)] or [footing.tiers[0]]
    yield section, _depth_round(footing, section, tiers[-1].z_max - footing.z_min)
    for lower, upper in pairwise(tiers):
        if upper.bottom.area < 0.98 * lower.top.area:
            step = max(shapely.get_parts(upper.bottom), key=lambda part: part.intersection(section).area)
            yield step, _depth_round(footing, step, lower.z_max - footing.z_min)


def _depth_round(footing: Footing, section: Polygon, depth_m: float) -> float:
    """On a taper, the depth half a depth out from the face, where the critical sections lie."""
    for tier in footing.tiers:
        if tier.top.area < 0.98 * tier.bottom.area and tier.z_min - footing.z_min < depth_m - 1e-6:
            ledge = section.distance(tier.top.boundary) if tier.top.covers(section) else 0.0
            run = section.distance(tier.bottom.boundary) - ledge
            share = min(max(depth_m / 2 - ledge, 0.0) / max(run, 1e-6), 1.0)
            if share > 0:
                return min(depth_m, tier.z_max - footing.z_min - share * (tier.z_max - tier.z_min))
    return depth_m


def _at_section(
    punch: _Punch,
    code: str,
    d_mm: float,
    concrete: Concrete,
    rho_percent: float,
    perimeters: dict[int, Shape],
    number: int,
    section: tuple[Polygon, float],
) -> Verdict:
    (outline, depth), footing = section, punch.footing
    effective = d_mm - 1000 * (footing.height - depth)
    if effective <= 0:
        raise OutsideMethod(f"the bars lie above the footing's edge, {1000 * depth:.0f} mm deep: check d_mm")
    x, y = punch.column.section.centroid.coords[0]
    found = check_footing(
        edition(code),
        edition(code).rules_for(PunchingRules),
        outline,
        footing.base,
        d_mm=effective,
        h_mm=1000 * depth,
        concrete=concrete,
        rho_percent=rho_percent,
        actions=punch.actions,
        pressures_kPa=[
            min(p(x, y), mean) if p else 0.0 for p, mean in zip(punch.pressures, punch.means_kPa, strict=True)
        ],
        at=(x, y),
        diameter=None if number else punch.column.diameter,
    )
    found.working.given("tier", number, "0 is the column's face, then each step from the lowest")
    if found.plan:
        perimeters[number] = found.plan[0]
    shared = ("a step that carries other columns too is checked for this one's load only",) * bool(
        number and punch.shared
    )
    return Verdict(found.utilisation, found.working, found.clause, found.combination, doubts=found.doubts + shared)
