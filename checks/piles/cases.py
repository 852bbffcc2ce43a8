"""The cases of piles and their caps."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache, partial

from loadpath.checks.context import Context
from loadpath.checks.edition import Edition
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.rules import FootingRules
from loadpath.checks.footings.whole import WholeFooting, outline_on_plan, whole_footings
from loadpath.checks.ground.site import Site, ground_tables, site_for
from loadpath.checks.piles import bearing
from loadpath.checks.piles.bearing import Loaded
from loadpath.checks.piles.body import body
from loadpath.checks.piles.cap_cases import cap_cases
from loadpath.checks.piles.caps import checks_piles, pile_caps
from loadpath.checks.piles.doubts import PILE_BEARING, PILE_LOAD
from loadpath.checks.piles.group import Group, Loading
from loadpath.checks.piles.rules import PileRules
from loadpath.checks.piles.settlement import settlement_cases
from loadpath.checks.piles.spacing import spacing_cases
from loadpath.checks.results import Subject, Table
from loadpath.checks.runner import Case, refused
from loadpath.checks.verdicts import Verdict
from loadpath.geometry.elements import Footing, Pile, Tier
from loadpath.geometry.footprint import footprint
from loadpath.geometry.sketch import Label, Overlay, Shape

_HOLDS_A_LABEL_M = 1.0  # a pile this wide has its force written on it


def cases(context: Context) -> Iterator[Case]:
    settings, piles = context.settings, context.structure.model.of(Pile)
    if not piles and not pile_caps(context, context.structure.model.of(Footing)):
        return
    wholes = {whole.element: whole for whole in whole_footings(context.structure)[0]}
    caps = pile_caps(context, wholes)
    yield from _unsupported(context, caps)
    if not piles or not checks_piles(settings):
        return
    yield from spacing_cases(settings, caps, piles)
    site = site_for(context)
    if not (wholes and settings.editions(FootingRules)):  # else the footings show the ground
        context.findings.tables += ground_tables(site.profiles)
    groups = list(_groups(context, site, {wholes[cap]: under for cap, under in caps.items() if under}))
    for number, (edition, rules) in enumerate(settings.editions(PileRules)):
        yield from _edition_cases(context, groups, edition, rules, on_plan=number == 0)


def _unsupported(context: Context, caps: dict[Footing, list[Pile]]) -> Iterator[Case]:
    """Caps whose piles are not modelled, or are turned off while the other foundations are not."""
    checked = checks_piles(context.settings)
    for cap, under in caps.items():
        if not (checked and under):
            what = "it stands on piles, and no code is chosen for them" if under else "its piles are not in the model"
            editions = context.settings.editions(FootingRules) or context.settings.editions(PileRules) * checked
            for edition, _ in editions:
                subject = Subject(cap, "bearing", edition.name, tuple(pile.id for pile in under))
                yield refused(subject, PILE_BEARING.doubt(what=what), outline_on_plan(cap))


def _groups(context: Context, site: Site, caps: dict[WholeFooting, list[Pile]]) -> Iterator[Group]:
    model, uses = context.structure.model, Counter(pile for under in caps.values() for pile in under)
    for whole, under in caps.items():
        shared = any(uses[pile] > 1 for pile in under)
        refusal = PILE_LOAD.doubt(whole.element, what="two caps bear on one pile") if shared else None
        yield Group(context, site, whole.element, whole, tuple(under), refusal)
    for pile in (pile for pile in model.of(Pile) if pile not in uses):
        head, top = pile.section_at(pile.z_max), pile.z_max
        # Its head stands in for a cap with no depth and no weight.
        stand_in = Footing(id=pile.id, plan=head, z_min=top, z_max=top, tiers=(Tier(top, top, head, head),))
        yield Group(context, site, pile, WholeFooting(stand_in, footprint(head), (), ()), (pile,))


def _edition_cases(
    context: Context, groups: Sequence[Group], edition: Edition, rules: PileRules, on_plan: bool
) -> Iterator[Case]:
    designs, loaded = rules.designs(context.settings, edition.load_factors), []
    for done, group in enumerate(groups):
        context.progress(f"piles, {edition.name}", done, len(groups))
        loaded.append([Loaded(group, rules, design) for design in designs])
        yield from _pile_cases(group, edition, rules, loaded[-1])
        if isinstance(group.element, Footing):
            yield from cap_cases(group, edition, rules)
    yield from settlement_cases(groups, edition, rules)
    _show_forces(context, [each[0] for each in loaded], edition, on_plan)


def _pile_cases(group: Group, edition: Edition, rules: PileRules, designs: list[Loaded]) -> Iterator[Case]:
    cap, factors = group.whole.element, edition.load_factors

    @cache
    def factored() -> Loading:
        return group.loading(factors, "uls", [rules.on_weight * factors.importance, 0.9], at_its_lightest=True)

    def of_body(index: int) -> Verdict | None:
        """Where nothing at all is known of its load, its bearing says so."""
        if group.refusal or not any(load.actions.rows for load in group.loads(factors)):
            return None
        return body(group, index, rules, factored())

    for index, (pile, head) in enumerate(zip(group.piles, group.heads, strict=True)):
        plan, related = (Shape(head, "status"),), (cap.id,) * (group.element is not pile)
        subject = partial(Subject, pile, related=related, storey=group.element.storey, at=head.centroid.coords[0])
        for check, formula in (("pile_bearing", bearing.bearing), ("pile_uplift", bearing.uplift)):
            remedies = partial(bearing.remedies, check, index, designs)
            yield Case(subject(check, edition.name), partial(formula, index), designs, plan=plan, remedies=remedies)
        yield Case(subject("pile_body", edition.name), of_body, [index], plan=plan)
    about = Subject(
        group.element, "pile_lateral", edition.name, tuple(p.id for p in group.piles if p is not group.element)
    )
    yield Case(about, bearing.lateral, designs, plan=outline_on_plan(group.element))


def _show_forces(context: Context, groups: Sequence[Loaded], edition: Edition, on_plan: bool) -> None:
    """The greatest and the least force on each pile, as a table, and for one edition on the plans."""
    rows, labels = [], defaultdict(list)
    for loaded in groups:
        with suppress(OutsideMethod):
            group, most, least = loaded.group, loaded.pressing.shares.axial, loaded.lifting.shares.axial
            for index, (pile, head) in enumerate(zip(group.piles, group.heads, strict=True)):
                high, low, length = (
                    round(most[:, index].max()),
                    round(least[:, index].min()),
                    group.shafts[index].length_m,
                )
                rows.append((group.element.label, pile.label, length and round(length, 2), high, low))
                inwards = 1 if group.points[index, 1] < -0.01 else -1  # clear of the cap's edge
                at = head.centroid.x, head.centroid.y + inwards * 1.05 * pile.width * (pile.width < _HOLDS_A_LABEL_M)
                labels[group.element.storey].append(Label(f"{high}/{low} kN" if low < 0 else f"{high} kN", at))
    if rows:
        design = groups[0].design
        note = " ".join(filter(None, ("Factored" if design.state == "uls" else "Service", design.name)))
        headings = ("Cap", "Pile", "Length, m", "Greatest, kN", "Least, kN")
        note += " forces at the head, with the weight of the cap. Tension is negative."
        context.findings.tables.append(Table(f"Forces on piles, {edition.name}", headings, tuple(rows), note))
    if on_plan:
        context.findings.overlays += [Overlay("piles", storey, (), tuple(own)) for storey, own in labels.items()]
