"""The cases of a footing's concrete: punching and one-way shear, to the punching codes and to a foundation code."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial

from shapely import Polygon

from loadpath.checks.edition import Edition
from loadpath.checks.footings.depths import footing_data, punching_sections
from loadpath.checks.footings.doubts import FOOTING_COMBINATIONS
from loadpath.checks.footings.flexible import Bases
from loadpath.checks.footings.footing import worst_of
from loadpath.checks.footings.loaded import Loaded
from loadpath.checks.footings.loaded_areas import LoadedArea, relief_kPa, round_a_column, under_a_wall
from loadpath.checks.footings.net_pressure import NetPressure
from loadpath.checks.footings.rules import ColumnOnFooting, FootingRules
from loadpath.checks.footings.shear import one_way_shear
from loadpath.checks.footings.shear_steel import Check, Sized, with_bars
from loadpath.checks.footings.whole import WholeFooting, outline_on_plan
from loadpath.checks.inputs import Inputs
from loadpath.checks.materials import Concrete
from loadpath.checks.piles.caps import checks_piles
from loadpath.checks.piles.doubts import PILE_BEARING
from loadpath.checks.provenance import Provenance
from loadpath.checks.punching.footing import check_footing
from loadpath.checks.punching.one_way import OneWayRule
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.remedies import Change, Remedy
from loadpath.checks.results import Subject
from loadpath.checks.runner import Case, refused
from loadpath.checks.settings import Settings
from loadpath.checks.verdicts import Fix, Verdict, worst
from loadpath.geometry.bodies.forms import circle_diameter
from loadpath.geometry.doubts import united
from loadpath.geometry.elements import Column, Element, Footing, Wall

_MORE_MM = range(50, 1650, 50)

# From the relief in each combination, and with d in mm from the very top.
Rule = Callable[[Loaded, LoadedArea, Sequence[float], Inputs, Footing, float], Verdict]
Rules = Sequence[tuple[Edition, Rule, OneWayRule | None]]
_Deeper = Callable[[int], Verdict | None]  # from the depth that is added, in mm


def punching_rules(settings: Settings) -> Rules:
    of_slabs = [
        (one, partial(_as_a_slab, one, rules), rules.one_way) for one, rules in settings.editions(PunchingRules)
    ]
    own = [
        (edition, partial(_by_its_own_rule, rules.punching), rules.one_way)
        for edition, rules in settings.editions(FootingRules)
        if rules.punching
    ]
    return [*of_slabs, *own]


def punching_cases(
    bases: Bases, rules: Rules, whole: WholeFooting, on_piles: bool, sized: Mapping[str, Sized]
) -> Iterator[Case]:
    """`sized` holds the bars that bending requires, by member code. Another code counts on the lightest of them."""
    if whole.carried and not (on_piles and checks_piles(bases.context.settings)):
        for edition, rule, one_way in rules:
            bars = sized.get(edition.name) or min(sized.values(), key=lambda one: one.rho_percent, default=None)
            yield from _edition_cases(bases, whole, edition, rule, one_way, on_piles, bars)


def _edition_cases(
    bases: Bases,
    whole: WholeFooting,
    edition: Edition,
    rule: Rule,
    one_way: OneWayRule | None,
    on_piles: bool,
    bars: Sized | None,
) -> Iterator[Case]:
    footing, plan = whole.element, outline_on_plan(whole.element)
    loaded, provenance = bases.loaded(whole, edition)
    springs = None if on_piles else bases.if_bent(whole, edition)
    contacts, provenance = (springs.contacts, provenance | springs.provenance) if springs else ((), provenance)
    position = {load.carried: index for index, load in enumerate(loaded.loads)}
    checked: dict[object, _Deeper] = {}

    def deeper(check: Check, round_it: Polygon | None = None) -> _Deeper:
        return cache(partial(with_bars, bases.context.settings, footing, bars, check, round_it))

    def punched(area: LoadedArea) -> _Deeper:
        """Columns that stand together share one check of their group."""
        if (key := (area.loads, area.section)) not in checked:
            checked[key] = deeper(
                partial(_on_an_area, rule, loaded, area, relief_kPa(loaded, contacts, area)), area.section
            )
        return checked[key]

    def case(subject: Subject, checks: Sequence[_Deeper], rests_on: Provenance) -> Case[int]:
        def deeper_by(more_mm: int) -> Verdict | None:
            return worst(partial(check, more_mm) for check in checks)

        return Case(subject, deeper_by, [0], rests_on, plan, partial(_thickening, deeper_by))

    def under(element: Element, area: Polygon) -> Subject:
        return Subject(footing, "footing_punching", edition.name, (element.id,), element.id, at=area.centroid.coords[0])

    def with_its_doubts(element: Element) -> Provenance:
        return provenance.doubting(*(doubt.on(element.id) for doubt in united(element.doubts)))

    for column in (element for element in whole.carried if isinstance(element, Column)):
        subject = under(column, column.section)
        if on_piles:
            yield refused(subject, PILE_BEARING.doubt(what="the punching of a pile cap is not checked"), plan)
        elif column not in position or not loaded.combinations:
            lack = FOOTING_COMBINATIONS.doubt(what=f'{column.label} has no "uls" rows at "footing"')
            yield refused(subject, provenance.missing or lack, plan)
        else:
            areas = round_a_column(loaded, position[column], column)
            yield case(subject, [punched(area) for area in areas], with_its_doubts(column))
    # Where the forces or the material rule it out, punching and bearing have said so.
    if on_piles or not loaded.is_known or not footing.material.may_be_concrete:
        return
    for index, load in enumerate(() if loaded.are_joined_strips and len(loaded.loads) > 1 else loaded.loads):
        if isinstance(wall := load.carried, Wall) and (ends := list(under_a_wall(loaded, index))):
            yield case(under(wall, load.area), [punched(area) for area in ends], with_its_doubts(wall))
    if one_way:
        check = deeper(partial(one_way_shear, one_way, loaded, contacts))
        yield case(Subject(footing, "one_way_shear", edition.name), [check], provenance)


def _thickening(deepened_by: _Deeper, _: Verdict) -> list[Remedy]:
    """No plan cures shear, so the fix is the least depth that is added underneath."""

    def ratio(more_mm: int) -> float:
        verdict = deepened_by(more_mm)
        if verdict is None:
            return 0.0
        return math.inf if verdict.violations or verdict.utilisation is None else verdict.utilisation

    return [Remedy([Change(_MORE_MM, ratio, lambda more_mm: Fix(f"thicken the footing by {more_mm} mm"))])]


def _on_an_area(
    rule: Rule, loaded: Loaded, area: LoadedArea, relief: Sequence[float], inputs: Inputs, footing: Footing, d_mm: float
) -> Verdict:
    if loaded.is_stiff:
        loaded.in_equilibrium()
    if any(isinstance(loaded.loads[index].carried, Wall) for index in area.loads):
        area = area._replace(actions=[replace(action, N_kN=abs(action.N_kN)) for action in area.actions])
    verdict = rule(loaded, area, relief, inputs, footing, d_mm)
    if area.what:
        verdict.working.given("loaded_area", area.what)
    return verdict


def _by_its_own_rule(
    rule: Callable[[ColumnOnFooting, float, Concrete], Verdict],
    loaded: Loaded,
    area: LoadedArea,
    relief: Sequence[float],
    inputs: Inputs,
    footing: Footing,
    d_mm: float,
) -> Verdict:
    shared = len(loaded.loads) > 1 or bool(area.what)
    pressures = loaded.in_equilibrium() if loaded.is_stiff else [NetPressure(p, 0.0, 0.0, False) for p in relief]
    punch = ColumnOnFooting(
        footing=footing, section=area.section, actions=area.actions, pressures=pressures, shared=shared
    )
    return rule(punch, d_mm, inputs.concrete())


def _as_a_slab(
    edition: Edition,
    rules: PunchingRules,
    _: Loaded,
    area: LoadedArea,
    relief: Sequence[float],
    inputs: Inputs,
    footing: Footing,
    d_mm: float,
) -> Verdict:
    """To a punching code: the worst of the face and the steps under it."""
    section, at = area.section, area.section.centroid.coords[0]

    def at_section(tier: int, outline: Polygon, depth_m: float) -> Verdict:
        slab = footing_data(inputs, rules.reads, d_mm - 1000 * (footing.height - depth_m), depth_m)
        diameter = area.diameter if outline is section else circle_diameter(outline)
        verdict = check_footing(
            edition,
            rules,
            outline,
            footing.base,
            slab,
            actions=area.actions,
            pressures_kPa=relief,
            at=at,
            diameter=diameter,
        )
        verdict.working.given("tier", tier, "0 is the column's face, then each step from the lowest")
        return verdict

    sections = punching_sections(footing, section, footing.height - d_mm / 1000)
    return worst_of(partial(at_section, *one) for one in sections if one[0] not in area.shared_steps)
