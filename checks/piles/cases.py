"""Piles and their caps: the spacing is checked, the bearing is not."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import shapely

from loadpath.checks.context import Context
from loadpath.checks.footings.rules import FootingRules
from loadpath.checks.footings.whole import outline_on_plan, whole_footings
from loadpath.checks.inputs import Inputs
from loadpath.checks.piles.caps import pile_caps
from loadpath.checks.piles.doubts import PILE_BEARING
from loadpath.checks.piles.rules import PileGroup, PileRules
from loadpath.checks.provenance import Provenance
from loadpath.checks.results import Subject
from loadpath.checks.runner import Case, refused
from loadpath.checks.settings import Settings
from loadpath.geometry.doubts import united
from loadpath.geometry.elements import Element, Footing, Pile
from loadpath.geometry.index import GAP

_SAME_GROUP = 8.0  # widths; no rule asks for a spacing near this


def cases(context: Context) -> Iterator[Case]:
    settings, piles = context.settings, context.structure.model.of(Pile)
    caps = pile_caps(context, (whole.element for whole in whole_footings(context.structure)[0]))
    foundation_codes = [edition.name for edition, _ in settings.editions(FootingRules)]
    for code in foundation_codes:
        yield from _bearing_not_checked(code, caps, piles)
    # Turning the foundations off turns the piles off too, unless the project asks for them by name.
    if not piles or not (foundation_codes or "piles" in settings.given.get("codes", {})):
        return
    for element, group in _groups(caps, piles):
        situation, provenance = _described(settings, element, group)
        related = tuple(pile.id for pile in group if pile is not element)
        for edition, rules in settings.editions(PileRules):
            subject = Subject(element, "pile_spacing", edition.name, related)
            yield Case(subject, rules.spacing, [situation], provenance, outline_on_plan(element))


def _bearing_not_checked(code: str, caps: dict[Footing, list[Pile]], piles: Sequence[Pile]) -> Iterator[Case]:
    on_piles = PILE_BEARING.doubt(what="it stands on piles, whose bearing and settlement are not checked")
    for cap, under in caps.items():
        for check in ("bearing", "settlement"):
            yield refused(Subject(cap, check, code, tuple(pile.id for pile in under)), on_piles, outline_on_plan(cap))
    a_pile = PILE_BEARING.doubt(what="the bearing of a pile is not checked")
    for pile in piles:
        yield refused(Subject(pile, "bearing", code), a_pile, outline_on_plan(pile))


def _groups(caps: dict[Footing, list[Pile]], piles: Sequence[Pile]) -> Iterator[tuple[Element, list[Pile]]]:
    """Each cap, and each pile that has none, with its own piles and the nearest other one to each of them."""
    tree = shapely.STRtree([pile.plan.centroid for pile in piles])
    capped = {pile for under in caps.values() for pile in under}
    owners: list[tuple[Element, Sequence[Pile]]] = [*caps.items(), *((p, [p]) for p in piles if p not in capped)]
    for element, own in owners:
        group = dict.fromkeys(own)
        for pile in own:
            near = tree.query(pile.plan.centroid.buffer(_SAME_GROUP * pile.width), predicate="intersects")
            others = [piles[i] for i in sorted(near) if piles[i] not in own and _side_by_side(piles[i], pile)]
            if not others and len(own) == 1:
                others = [piles[i] for i in tree.query_nearest(pile.plan.centroid, exclusive=True)]
            if others:
                group[min(others, key=lambda other: other.plan.distance(pile.plan))] = None
        if len(group) > 1:
            yield element, list(group)


def _side_by_side(one: Pile, other: Pile) -> bool:
    return min(one.z_max, other.z_max) - max(one.z_min, other.z_min) > GAP


def _described(settings: Settings, element: Element, piles: Sequence[Pile]) -> tuple[PileGroup, Provenance]:
    """A pile has no keys of its own, so one with no cap takes those of [footing]."""
    if isinstance(element, Footing):
        inputs = settings.inputs_of(element)
    else:
        inputs = Inputs(element, [("project file", settings.given.get("footing", {}))])
    group = PileGroup(
        centres=[pile.plan.centroid.coords[0] for pile in piles],
        width_m=max(pile.width for pile in piles),
        pile_type=inputs.get("pile_type"),
        provincial=bool(inputs.get("provincial")),
        bell_m=inputs.get("pile_bell_m"),
    )
    return group, Provenance(inputs.used, united(doubt.on(pile.id) for pile in piles for doubt in united(pile.doubts)))
