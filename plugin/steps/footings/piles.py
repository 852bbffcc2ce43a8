"""Piles and their caps: the spacing is checked, the bearing is not."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import shapely

from loadpath.checks.codes.gb50007.piles import check_spacing
from loadpath.checks.context import Context
from loadpath.checks.inputs import Inputs
from loadpath.checks.legacy import not_checked
from loadpath.checks.provenance import Provenance
from loadpath.checks.results import Result, Subject
from loadpath.geometry.elements import Element, Footing, Pile
from loadpath.geometry.index import GAP, Index
from loadpath.steps.footings.cases import footprint_of, result_of

ON_PILES = "it stands on piles, whose bearing and settlement are outside both foundation codes: check them separately"
A_PILE = "the bearing of a pile is outside both foundation codes: check it separately"
SPACING_CODE = "GB50007"  # TCVN 9362 has no rule, so this one serves whichever code is chosen
_SAME_GROUP = 8.0  # widths; no rule asks for a spacing near this


def piles_under(context: Context, footings: Sequence[Footing]) -> dict[Footing, list[Pile]]:
    """The caps of a model, each with the piles that reach it."""
    index, caps = Index(context.structure.model.of(Pile)), {}
    for footing in footings:
        piles = [
            p for p in index.near(footing.base, footing.z_min - GAP, footing.z_max, 0.0) if p.z_min < footing.z_min
        ]
        said = context.settings.inputs_of(footing).get("on_piles")
        if said or (piles and said is None):
            caps[footing] = piles
    return caps


def check_piles(context: Context, caps: dict[Footing, list[Pile]]) -> Iterator[Result]:
    piles, codes = context.structure.model.of(Pile), context.project.codes.foundations
    for code in codes:
        for cap, under in caps.items():
            for check in ("bearing", "settlement"):
                subject = Subject(cap, check, code, related=tuple(pile.id for pile in under))
                yield not_checked(subject, ON_PILES, plan=footprint_of(cap))
        for pile in piles:
            yield not_checked(Subject(pile, "bearing", code), A_PILE, plan=footprint_of(pile))
    if not codes or not piles:
        return
    tree = shapely.STRtree([pile.plan.centroid for pile in piles])
    capped = {pile for under in caps.values() for pile in under}
    groups: list[tuple[Element, Sequence[Pile]]] = [*caps.items(), *((p, [p]) for p in piles if p not in capped)]
    for element, own in groups:
        group = dict.fromkeys(own)
        for pile in own:  # the nearest pile may be under another cap
            near = tree.query(pile.plan.centroid.buffer(_SAME_GROUP * pile.width), predicate="intersects")
            others = [piles[i] for i in sorted(near) if piles[i] not in own and _side_by_side(piles[i], pile)]
            if not others and len(own) == 1:
                others = [piles[i] for i in tree.query_nearest(pile.plan.centroid, exclusive=True)]
            if others:
                group[min(others, key=lambda other: other.plan.distance(pile.plan))] = None
        if len(group) > 1 and (result := _spacing(context, element, list(group))):
            yield replace(result, related=tuple(pile.id for pile in group if pile is not element))


def _side_by_side(one: Pile, other: Pile) -> bool:
    return min(one.z_max, other.z_max) - max(one.z_min, other.z_min) > GAP


def _spacing(context: Context, element: Element, piles: Sequence[Pile]) -> Result | None:
    if isinstance(element, Footing):
        inputs = context.settings.inputs_of(element)
    else:
        inputs = Inputs(element, [("project file", context.settings.given.get("footing", {}))])
    centres = [pile.plan.centroid.coords[0] for pile in piles]
    kind, provincial, bell = (inputs.get(key) for key in ("pile_type", "provincial", "pile_bell_m"))
    attempt = partial(check_spacing, centres, max(pile.width for pile in piles), kind, bool(provincial), bell)
    provenance = Provenance(inputs.used, tuple(doubt for pile in piles for doubt in pile.doubts))
    return result_of(Subject(element, "pile_spacing", SPACING_CODE), attempt, provenance)
