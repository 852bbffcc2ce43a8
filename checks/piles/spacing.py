"""The spacing of piles."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import shapely

from loadpath.checks.footings.whole import outline_on_plan
from loadpath.checks.inputs import Inputs
from loadpath.checks.piles.rules import PileGroup, PileRules
from loadpath.checks.piles.shaft import PRECAST
from loadpath.checks.provenance import Provenance
from loadpath.checks.results import Subject
from loadpath.checks.runner import Case
from loadpath.checks.settings import Settings
from loadpath.geometry.doubts import united
from loadpath.geometry.elements import Element, Footing, Pile
from loadpath.geometry.index import GAP

_SAME_GROUP = 8.0  # widths; no rule asks for a spacing near this


def spacing_cases(settings: Settings, caps: dict[Footing, list[Pile]], piles: Sequence[Pile]) -> Iterator[Case]:
    for element, group in _groups(caps, piles):
        situation, provenance = _described(settings, element, group)
        related = tuple(pile.id for pile in group if pile is not element)
        for edition, rules in settings.editions(PileRules):
            if rules.spacing:
                subject = Subject(element, "pile_spacing", edition.name, related)
                yield Case(subject, rules.spacing, [situation], provenance, outline_on_plan(element))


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
    """A pile with no cap takes the keys of [footing]."""
    if isinstance(element, Footing):
        inputs = settings.inputs_of(element)
    else:
        inputs = Inputs(element, [("project file", settings.given.get("footing", {}))])
    of_pile = settings.inputs_of(piles[0])
    made = of_pile.get("installation")
    group = PileGroup(
        centres=[pile.section_at(pile.z_max).centroid.coords[0] for pile in piles],
        width_m=max(pile.width for pile in piles),
        pile_type=inputs.get("pile_type") or (made and ("displacement" if made in PRECAST else "bored")),
        provincial=bool(inputs.get("provincial")),
        bell_m=inputs.get("pile_bell_m"),
    )
    return group, Provenance(
        (*inputs.used, *of_pile.used), united(doubt.on(pile.id) for pile in piles for doubt in united(pile.doubts))
    )
