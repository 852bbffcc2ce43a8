"""The cases of a cap's concrete."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial

from loadpath.checks.edition import Edition
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.doubts import FOOTING_BARS
from loadpath.checks.footings.whole import outline_on_plan
from loadpath.checks.piles import cap_punching, cap_sections
from loadpath.checks.piles.bearing import resting_on
from loadpath.checks.piles.cap import Cap, cap_of
from loadpath.checks.piles.cap_punching import Punched
from loadpath.checks.piles.cap_sections import Bars, Cut, bars_of, cuts_of, hogs
from loadpath.checks.piles.flexure import main_loads
from loadpath.checks.piles.group import Group
from loadpath.checks.piles.rules import PileRules
from loadpath.checks.reinforcement.schedule import STEEL_KG_M3
from loadpath.checks.reinforcement.steels import steel
from loadpath.checks.remedies import Change, Remedy, least
from loadpath.checks.results import SteelQuantity, Subject
from loadpath.checks.runner import Case, refused
from loadpath.checks.verdicts import Fix, Verdict
from loadpath.checks.working import Working

_MORE_MM = range(50, 3050, 50)


def cap_cases(group: Group, edition: Edition, rules: PileRules) -> Iterator[Case]:
    footing, plan = group.whole.element, outline_on_plan(group.whole.element)
    if len(group.piles) == 1 and group.heads[0].buffer(footing.height).covers(footing.base):
        return  # a block on one pile is a joint, which neither bends nor punches
    try:
        cap = cap_of(group, rules, edition.load_factors)
    except OutsideMethod as error:
        yield refused(Subject(footing, "bending", edition.name), error, plan)
        return
    at_depth = cache(cap.deepened)

    @cache
    def cuts(more_mm: int) -> list[Cut]:
        return cuts_of(at_depth(more_mm), cap.cover_m(group.cap_inputs()))

    def case(check: str, number: int = 0, related: tuple[str, ...] = (), place: str = "") -> Case[int]:
        def formula(more_mm: int) -> Verdict | None:
            return _verdict(group, rules, at_depth(more_mm), cuts(more_mm), check, number)

        subject = Subject(footing, check, edition.name, related, place)
        return Case(subject, formula, [0], plan=plan, remedies=partial(_thickening, formula))

    yield case("bending")
    yield case("one_way_shear")
    for number, stem in enumerate(cap.stems):
        ids = (stem.element.id,) if stem.element else ()
        if stem.element is None or stem.element.kind in ("column", "wall") or main_loads(cap.loading)[number]:
            yield case("footing_punching", number, ids, "".join(ids))
    yield case("pile_punching")


def _verdict(group: Group, rules: PileRules, cap: Cap, cuts: list[Cut], check: str, number: int) -> Verdict | None:
    if not cuts:
        return None
    inputs, working = group.cap_inputs(), Working(f"Pile cap: {check.replace('_', ' ')}")
    sizes, cover = group.context.settings.sizes_steel, cap.cover_m(inputs)
    with_bars = check == "bending" or cap.rules.reads_steel
    name = inputs.assume("steel", rules.usual_steel, FOOTING_BARS) if check == "bending" else inputs.get("steel")
    materials = rules.materials(working, inputs.concrete(), steel(name or rules.usual_steel))
    faces = ("bottom", "top") if hogs(cuts) else ("bottom",)
    bars = {face: bars_of(cap, cuts, face, inputs, materials, sizes) for face in faces if with_bars}
    rho = min((one.rho for one in bars.values()), default=0.0)

    def in_shear(rho: float) -> Verdict | None:
        own = Working(working.title)
        own.include(working)
        if check == "one_way_shear":
            return cap_sections.shear(cap, cuts, rho, materials, own)
        if check == "footing_punching":
            return cap_punching.by_column(Punched(cap, materials, cover, rho), number, own)
        return cap_punching.by_pile(Punched(cap, materials, cover, rho), own)

    verdict = cap_sections.bending(cap, cuts, bars, materials, working) if check == "bending" else in_shear(rho)
    if check != "bending" and verdict and verdict.fails and bars and all(one.words for one in bars.values()):
        heavier = [one for one in cap_sections.meshes(cap, cuts, " and ".join(faces)) if one.rho > rho]
        verdict = _with_more_bars(cap, in_shear, heavier, rho, len(faces)) or verdict
    if verdict is None:
        return None
    if check == "bending" and verdict.fails and not cap.more_m and not verdict.requires:
        face = "bottom" if verdict.violations else str(working.values["face"])
        if percent := cap_sections.steel_that_would_do(cap, cuts, face, materials):
            verdict = replace(verdict, fix=Fix(f"give it {percent:g} % of {face} steel both ways"))
    if cap.rules.recalled:
        verdict.working.recalled(cap.rules.recalled)
    return resting_on(replace(verdict, inputs=inputs.used, doubts=cap.doubts), cap.loading.provenance)


def _with_more_bars(
    cap: Cap, check: Callable[[float], Verdict | None], heavier: list[Bars], rho: float, faces: int
) -> Verdict | None:
    """Under the lightest mesh that passes, where shear or punching needs more steel than bending does."""
    tried = cache(lambda index: check(heavier[index].rho))
    found = least(lambda index: math.inf if (one := tried(index)) and one.fails else 0.0, 0, len(heavier) - 1)
    if found is None or (verdict := tried(found)) is None:
        return None
    bars = heavier[found]
    verdict.working.given("required_rho_percent", math.ceil(1e5 * bars.rho) / 1e3, "more than bending needs")
    mass = 2 * faces * (bars.rho - rho) * cap.footing.height * cap.outline.area * STEEL_KG_M3
    return replace(verdict, requires=bars.words, steel=(SteelQuantity("more bars, for shear", bars.words, mass),))


def _thickening(deepened_by: Callable[[int], Verdict | None], verdict: Verdict) -> list[Remedy]:
    def ratio(more_mm: int) -> float:
        tried = deepened_by(more_mm)
        return (
            0.0 if tried is None else math.inf if tried.violations or tried.utilisation is None else tried.utilisation
        )

    return [] if verdict.fix else [Remedy([Change(_MORE_MM, ratio, lambda mm: Fix(f"thicken the cap by {mm} mm"))])]
