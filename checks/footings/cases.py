"""The cases of footings: bearing, stability, settlement and punching."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from loadpath.checks.context import Context
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.contours import contours
from loadpath.checks.footings.deformation_cases import deformation_cases
from loadpath.checks.footings.doubts import FLEXIBLE_BASE, cause_of
from loadpath.checks.footings.embedment import Embedment, downhill_of, embedments_of, likely_ground_level
from loadpath.checks.footings.punching import punching_cases
from loadpath.checks.footings.rules import FootingCheck, FootingRules
from loadpath.checks.footings.settlement import Settling, settle_all
from loadpath.checks.footings.situation import Situation, case_of, situations_of
from loadpath.checks.footings.sizing import Enlargement
from loadpath.checks.footings.steps import step_cases
from loadpath.checks.footings.whole import WholeFooting, outline_on_plan, whole_footings
from loadpath.checks.ground.site import ground_tables, site_of
from loadpath.checks.piles.caps import pile_caps
from loadpath.checks.piles.doubts import PILE_BEARING
from loadpath.checks.results import Subject
from loadpath.checks.runner import Case, refused
from loadpath.checks.verdicts import Verdict
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Footing

_ROUGH_ESTIMATE = 1.1  # the pressure under a base that bends is rough, so a tenth above the rigid one says nothing


def cases(context: Context) -> Iterator[Case]:
    wholes, skipped = whole_footings(context.structure)
    context.findings.skipped += skipped
    caps = pile_caps(context, (whole.element for whole in wholes))
    if wholes and context.settings.editions(FootingRules):
        yield from _ground_cases(context, wholes, list(caps))
    for done, whole in enumerate(wholes):
        context.progress("punching of footings", done, len(wholes))
        yield from punching_cases(context, whole, whole.element in caps)


def _ground_cases(context: Context, wholes: Sequence[WholeFooting], caps: Sequence[Footing]) -> Iterator[Case]:
    """Of the footings that bear on the soil. Pile caps belong to the piles."""
    editions, findings = context.settings.editions(FootingRules), context.findings
    level = likely_ground_level([whole.element for whole in wholes])
    site = site_of(context.settings, context.structure.model.origin, level)
    findings.tables += ground_tables(site.profiles)
    findings.notes += site.notes
    unknown: dict[Footing, Doubt] = dict.fromkeys(caps, PILE_BEARING.doubt(what="it stands on piles"))
    on_soil = [whole for whole in wholes if whole.element not in unknown]
    downhill = {whole for slope in site.slopes for whole in downhill_of(slope, on_soil)}
    embedded: dict[WholeFooting, list[Embedment]] = {}
    for whole in on_soil:
        try:
            embedded[whole] = embedments_of(context, whole, site, whole in downhill)
        except OutsideMethod as error:
            unknown[whole.element] = cause_of(error, "settlement")
            for edition, _ in editions:
                for check in ("bearing", "settlement"):
                    yield refused(Subject(whole.element, check, edition.name), error, outline_on_plan(whole.element))
    has_contours = False
    for edition, rules in editions:
        footings = [
            situations_of(embedments, edition.name, rules, whole.loads(context.forces, edition))
            for whole, embedments in embedded.items()
        ]
        settling = settle_all(rules, footings, unknown, context.progress)
        yield from _edition_cases(context, rules, footings, settling)
        yield from step_cases(rules.base_step, footings, wholes)
        # Two sets of contours on one plan cannot be read, so the first edition that has any draws them.
        if not has_contours and (overlay := contours(settling, edition.name)):
            findings.overlays.append(overlay)
            has_contours = True


def _edition_cases(
    context: Context, rules: FootingRules, footings: Sequence[Sequence[Situation]], settling: Settling
) -> Iterator[Case]:
    deformations = deformation_cases(settling)
    for done, boreholes in enumerate(footings):
        context.progress(f"footings, {boreholes[0].code}", done, len(footings))
        situations, deformation = settling.with_stress(boreholes), deformations[boreholes[0].element]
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
    if local <= max(_ROUGH_ESTIMATE * verdict.working["p_max_kPa"], verdict.working["resistance_kPa"]):
        return verdict
    return replace(verdict, doubts=(*verdict.doubts, FLEXIBLE_BASE.doubt(local_kPa=local)))
