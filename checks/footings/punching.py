"""The cases of a footing's concrete: punching and one-way shear, to the punching codes and to a foundation code."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial

from shapely import Polygon

from loadpath.checks.context import Context
from loadpath.checks.edition import Edition
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.bending import Sized
from loadpath.checks.footings.depths import deepened, effective_depth_mm, footing_data, punching_sections
from loadpath.checks.footings.doubts import FOOTING_COMBINATIONS, FOOTING_MATERIAL, PUNCHING_SHAPE
from loadpath.checks.footings.flexible import by_column
from loadpath.checks.footings.footing import worst_of
from loadpath.checks.footings.net_pressure import net_pressure
from loadpath.checks.footings.resultants import acting_together, at_base
from loadpath.checks.footings.rules import ColumnOnFooting, FootingRules
from loadpath.checks.footings.shear import Loaded, one_way_shear
from loadpath.checks.footings.whole import WholeFooting, outline_on_plan, provenance_of
from loadpath.checks.inputs import Inputs
from loadpath.checks.materials import Concrete
from loadpath.checks.piles.caps import checks_piles
from loadpath.checks.piles.doubts import PILE_BEARING
from loadpath.checks.provenance import Provenance
from loadpath.checks.punching.critical_section import outlines_resolved
from loadpath.checks.punching.footing import check_footing
from loadpath.checks.punching.one_way import OneWayRule
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.remedies import Change, Remedy
from loadpath.checks.results import Subject
from loadpath.checks.runner import Case, refused
from loadpath.checks.settings import Settings
from loadpath.checks.verdicts import Fix, Verdict
from loadpath.geometry.bodies.forms import circle_diameter
from loadpath.geometry.doubts import united
from loadpath.geometry.elements import Column, Footing

_MORE_MM = range(50, 1650, 50)

_Rule = Callable[[ColumnOnFooting, Inputs, Footing, float], Verdict]  # with d in mm, from the very top
_Check = Callable[[Inputs, Footing, float], Verdict | None]


def punching_cases(context: Context, whole: WholeFooting, on_piles: bool, sized: Mapping[str, Sized]) -> Iterator[Case]:
    """`sized` holds the bars that bending requires, by member code. Another code counts on the lightest of them."""
    footing, base, plan = whole.element, whole.base, outline_on_plan(whole.element)
    columns = [element for element in whole.carried if isinstance(element, Column)]
    if on_piles and checks_piles(context.settings):
        return

    def case(subject: Subject, check: _Check, provenance: Provenance) -> Case[int]:
        bars = sized.get(subject.code) or min(sized.values(), key=lambda one: one.rho_percent, default=None)
        deeper_by = partial(_verdict, context.settings, footing, bars, check)
        return Case(subject, deeper_by, [0], provenance, plan, partial(_thickening, deeper_by))

    for edition, rule, one_way in _rules(context.settings) if whole.carried else ():
        loads = by_column(whole.loads(context.forces, edition), whole.carried)
        ultimate, doubts = acting_together(loads, ("uls",))
        totals = at_base(footing, base.centre, loads, ultimate)
        pressures = [net_pressure(footing, base, total) for total in totals]
        means = [max(total.F_kN, 0.0) / base.area for total in totals]
        provenance = provenance_of(loads).doubting(*doubts)
        position = {load.carried: index for index, load in enumerate(loads)}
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
                yield case(subject, partial(rule, punch), with_column)
        # Where the forces or the material rule it out, punching and bearing have said so.
        if one_way and ultimate and not on_piles and None not in position and footing.material.may_be_concrete:
            check = partial(one_way_shear, one_way, Loaded(footing, base, loads, ultimate, pressures))
            yield case(Subject(footing, "one_way_shear", edition.name), check, provenance)


def _rules(settings: Settings) -> Iterator[tuple[Edition, _Rule, OneWayRule | None]]:
    for edition, of_slabs in settings.editions(PunchingRules):
        yield edition, partial(_as_a_slab, edition, of_slabs), of_slabs.one_way
    for edition, of_footings in settings.editions(FootingRules):
        if of_footings.punching:
            yield edition, partial(_by_its_own_rule, of_footings.punching), of_footings.one_way


def _thickening(deepened_by: Callable[[int], Verdict | None], _: Verdict) -> list[Remedy]:
    """No plan cures shear, so the fix is the least depth that is added underneath."""

    def ratio(more_mm: int) -> float:
        verdict = deepened_by(more_mm)
        if verdict is None:
            return 0.0
        return math.inf if verdict.violations or verdict.utilisation is None else verdict.utilisation

    return [Remedy([Change(_MORE_MM, ratio, lambda more_mm: Fix(f"thicken the footing by {more_mm} mm"))])]


def _verdict(settings: Settings, footing: Footing, bars: Sized | None, check: _Check, more_mm: int) -> Verdict | None:
    required = {"bar_mm": bars.bar_mm, "rho_percent": bars.rho_percent} if bars else {}
    inputs = settings.inputs_of(
        replace(footing, model_inputs={**required, **footing.model_inputs}) if bars else footing
    )
    if not footing.material.may_be_concrete:
        raise OutsideMethod(FOOTING_MATERIAL.doubt(material=str(footing.material.family)))
    inputs.concrete()
    d_mm = effective_depth_mm(footing, inputs) + more_mm
    with outlines_resolved():
        verdict = check(inputs, deepened(footing, more_mm / 1000) if more_mm else footing, d_mm)
    plan = outline_on_plan(footing)
    used = [
        replace(one, source="analysis", note="as bending requires")
        if one.source == "model" and one.name in required and one.name not in footing.model_inputs
        else one
        for one in inputs.used
    ]
    requires = bars.words if bars else ""
    return verdict and replace(verdict, inputs=(*verdict.inputs, *used), plan=(*plan, *verdict.plan), requires=requires)


def _by_its_own_rule(
    rule: Callable[[ColumnOnFooting, float, Concrete], Verdict],
    punch: ColumnOnFooting,
    inputs: Inputs,
    footing: Footing,
    d_mm: float,
) -> Verdict:
    return rule(replace(punch, footing=footing), d_mm, inputs.concrete())


def _as_a_slab(
    edition: Edition, rules: PunchingRules, punch: ColumnOnFooting, inputs: Inputs, footing: Footing, d_mm: float
) -> Verdict:
    """To a punching code: the worst of the column's face and the steps under it."""
    section, cover_m = punch.column.section, footing.height - d_mm / 1000
    x, y = section.centroid.coords[0]
    pressures = [min(p(x, y), mean) if p else 0.0 for p, mean in zip(punch.pressures, punch.means_kPa, strict=True)]

    def at_section(tier: int, outline: Polygon, depth_m: float) -> Verdict:
        slab = footing_data(inputs, rules.reads, d_mm - 1000 * (footing.height - depth_m), depth_m)
        verdict = check_footing(
            edition,
            rules,
            outline,
            footing.base,
            slab,
            actions=punch.actions,
            pressures_kPa=pressures,
            at=(x, y),
            diameter=punch.column.diameter if outline is section else circle_diameter(outline),
        )
        verdict.working.given("tier", tier, "0 is the column's face, then each step from the lowest")
        if not (tier and punch.shared):
            return verdict
        alone = PUNCHING_SHAPE.doubt(what="a step that carries other columns too is checked for this one's load only")
        return replace(verdict, doubts=(*verdict.doubts, alone))

    return worst_of(partial(at_section, *one) for one in punching_sections(footing, section, cover_m))
