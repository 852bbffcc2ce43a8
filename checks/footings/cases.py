"""The cases of footings: bearing, stability, settlement and punching."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial

from loadpath.checks.context import Context
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.bending import bending_cases
from loadpath.checks.footings.contours import contours
from loadpath.checks.footings.deformation_cases import Deformation, deformation_cases
from loadpath.checks.footings.doubts import FLEXIBLE_BASE, cause_of
from loadpath.checks.footings.embedment import Embedment, downhill_of, embedments_of
from loadpath.checks.footings.flexible import Bases
from loadpath.checks.footings.punching import punching_cases
from loadpath.checks.footings.rules import FootingCheck, FootingRules
from loadpath.checks.footings.settlement import Settling, settle_all
from loadpath.checks.footings.situation import Situation, case_of, situations_of
from loadpath.checks.footings.sizing import Enlargement
from loadpath.checks.footings.steps import step_cases
from loadpath.checks.footings.whole import WholeFooting, outline_on_plan, whole_footings
from loadpath.checks.ground.site import Site, ground_tables, site_for, with_backfill
from loadpath.checks.piles.caps import pile_caps
from loadpath.checks.piles.doubts import BESIDE_PILES
from loadpath.checks.results import Subject
from loadpath.checks.runner import Case, refused
from loadpath.checks.verdicts import Verdict
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Footing

_ROUGH_ESTIMATE = 1.1  # the pressure under a base that bends is rough, so a tenth above the rigid one says nothing
_USUAL_LOAD_FACTOR = 1.4


def cases(context: Context) -> Iterator[Case]:
    wholes, skipped = whole_footings(context.structure)
    context.findings.skipped += skipped
    caps = pile_caps(context, (whole.element for whole in wholes))
    bases = Bases(context)
    if wholes and context.settings.editions(FootingRules):
        yield from _ground_cases(context, wholes, list(caps), bases)
    for done, whole in enumerate(wholes):
        context.progress("punching of footings", done, len(wholes))
        bending, sized = ([], {}) if whole.element in caps else bending_cases(context, whole, bases)
        yield from punching_cases(context, whole, whole.element in caps, sized)
        yield from bending


def _ground_cases(
    context: Context, wholes: Sequence[WholeFooting], caps: Sequence[Footing], bases: Bases
) -> Iterator[Case]:
    """Of the footings that bear on the soil. Pile caps belong to the piles."""
    editions, findings = context.settings.editions(FootingRules), context.findings
    site = site_for(context)
    findings.tables += ground_tables(site.profiles)
    findings.notes += site.notes
    on_piles: dict[Footing, Doubt] = dict.fromkeys(caps, BESIDE_PILES.doubt())
    on_soil = [whole for whole in wholes if whole.element not in on_piles]
    embed = cache(partial(_embedded, context, on_soil))
    has_contours = False
    for edition, rules in editions:
        embedded, refusals = embed(site if rules.needs_layers else with_backfill(site, context.settings))
        for element, error in refusals.items():
            for check in ("bearing", "settlement") if rules.settlement else ("bearing",):
                yield refused(Subject(element, check, edition.name), error, outline_on_plan(element))
        footings = [situations_of(embedments, edition, rules, context.forces) for embedments in embedded]
        unknown = on_piles | {element: cause_of(error, "settlement") for element, error in refusals.items()}
        settling = settle_all(rules.settlement, footings, unknown, context.progress) if rules.settlement else None
        yield from _edition_cases(context, rules, footings, settling)
        for one in settling.settled if settling else ():
            yield from bases.settlement_cases(one, edition)
        yield from step_cases(rules.base_step, footings, wholes)
        # Two sets of contours on one plan cannot be read, so the first edition that has any draws them.
        if settling and not has_contours and (overlay := contours(settling, edition.name)):
            findings.overlays.append(overlay)
            has_contours = True


def _embedded(
    context: Context, wholes: Sequence[WholeFooting], site: Site
) -> tuple[list[list[Embedment]], dict[Footing, OutsideMethod]]:
    """Each footing in its boreholes, and why the others have no place in the ground."""
    downhill = {whole for slope in site.slopes for whole in downhill_of(slope, wholes)}
    embedded, refusals = [], {}
    for whole in wholes:
        try:
            embedded.append(embedments_of(context, whole, site, whole in downhill))
        except OutsideMethod as error:
            refusals[whole.element] = error
    return embedded, refusals


def _edition_cases(
    context: Context, rules: FootingRules, footings: Sequence[Sequence[Situation]], settling: Settling | None
) -> Iterator[Case]:
    deformations = deformation_cases(settling) if settling else {}
    for done, boreholes in enumerate(footings):
        context.progress(f"footings, {boreholes[0].code}", done, len(footings))
        situations = settling.with_stress(boreholes) if settling else boreholes
        deformation = deformations.get(boreholes[0].element, Deformation())
        # With no load at all, only bearing says so.
        bearing, *others = (
            case_of(name, partial(_bearing if name == "bearing" else _on_footing, rules.check(name)), situations)
            for name in rules.checks
            if name == "bearing" or situations[0].footing.loads
        )
        own = (bearing, *deformation.cases, *others)
        enlargement = Enlargement(rules, situations, own, deformation.allowed_mm)
        for case in own:
            yield replace(case, remedies=partial(enlargement.remedies, case.subject.check))


def _on_footing(check: FootingCheck, situation: Situation) -> Verdict | None:
    return check(situation.footing)


def _bearing(check: FootingCheck, situation: Situation) -> Verdict | None:
    """With a doubt where the base is too long and thin to be trusted to spread its load."""
    verdict, local = check(situation.footing), situation.local_kPa
    if not (verdict and local):
        return verdict
    if "Vd_kN" in verdict.working.values:  # the resistance is then one to factored loads
        local *= _USUAL_LOAD_FACTOR
    if local <= max(_ROUGH_ESTIMATE * verdict.working["p_max_kPa"], verdict.working["resistance_kPa"]):
        return verdict
    return replace(verdict, doubts=(*verdict.doubts, FLEXIBLE_BASE.doubt(local_kPa=local)))
