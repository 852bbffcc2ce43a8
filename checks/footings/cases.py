"""The cases of footings: bearing, stability, settlement and punching."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial

from loadpath.checks.context import Context
from loadpath.checks.edition import Edition
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.bending import BendingRules, bending_cases
from loadpath.checks.footings.contours import contours
from loadpath.checks.footings.deformation_cases import Deformation, deformation_cases
from loadpath.checks.footings.doubts import cause_of
from loadpath.checks.footings.embedment import Embedment, downhill_of, embedments_of
from loadpath.checks.footings.flexible import Bases
from loadpath.checks.footings.on_springs import bearing, settlement_within
from loadpath.checks.footings.punching import punching_cases, punching_rules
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


def cases(context: Context) -> Iterator[Case]:
    """All but those of `pad_cases`."""
    wholes, skipped = whole_footings(context.structure)
    context.findings.skipped += skipped
    caps = pile_caps(context, (whole.element for whole in wholes))
    bases = Bases(context)
    if wholes and context.settings.editions(FootingRules):
        yield from _ground_cases(context, wholes, list(caps), bases)
    yield from _concrete_cases(bases, [whole for whole in wholes if not _is_pad(whole)], caps)


def pad_cases(context: Context) -> Iterator[Case]:
    """Punching, shear and bending of footings under one column. They need nothing of the checks of the ground."""
    wholes, _ = whole_footings(context.structure)
    caps, pads = pile_caps(context, (whole.element for whole in wholes)), list(filter(_is_pad, wholes))
    return _concrete_cases(Bases(context, drawn=set(pads)), pads, caps)  # their pressure is drawn with their bearing


def _is_pad(whole: WholeFooting) -> bool:
    return [element.kind for element in whole.carried] == ["column"]


def _concrete_cases(bases: Bases, wholes: Sequence[WholeFooting], caps: Container[Footing]) -> Iterator[Case]:
    context = bases.context
    members, punching = context.settings.editions(BendingRules), punching_rules(context.settings)
    for done, whole in enumerate(wholes):
        context.progress("punching of footings", done, len(wholes))
        bending, sized = ([], {}) if whole.element in caps else bending_cases(bases, members, whole)
        yield from punching_cases(bases, punching, whole, whole.element in caps, sized)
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
        yield from _edition_cases(bases, edition, rules, footings, settling)
        for one in settling.settled if settling else ():
            yield from settlement_within(bases, edition, rules, one)
        yield from step_cases(rules.base_step, footings, wholes)
        # Two sets of contours on one plan cannot be read, so the first edition that has any draws them.
        blank = [whole.base.outline for whole in wholes if whole in bases.drawn]
        if settling and not has_contours and (overlay := contours(settling, edition.name, blank)):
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
    bases: Bases,
    edition: Edition,
    rules: FootingRules,
    footings: Sequence[Sequence[Situation]],
    settling: Settling | None,
) -> Iterator[Case]:
    deformations = deformation_cases(settling) if settling else {}
    for done, boreholes in enumerate(footings):
        bases.context.progress(f"footings, {boreholes[0].code}", done, len(footings))
        situations = settling.with_stress(boreholes) if settling else boreholes
        deformation = deformations.get(boreholes[0].element, Deformation())
        # With no load at all, only bearing says so.
        names = [name for name in rules.checks if name != "bearing" and situations[0].footing.loads]
        own = (
            case_of("bearing", partial(bearing, bases, edition, rules), situations),
            *deformation.cases,
            *(case_of(name, partial(_on_footing, rules.check(name)), situations) for name in names),
        )
        enlargement = Enlargement(rules, situations, own, deformation.allowed_mm)
        for case in own:
            yield replace(case, remedies=partial(enlargement.remedies, case.subject.check))


def _on_footing(check: FootingCheck, situation: Situation) -> Verdict | None:
    return check(situation.footing)
