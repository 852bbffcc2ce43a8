"""Which footings are pile caps."""

from __future__ import annotations

from collections.abc import Iterable

from loadpath.checks.context import Context
from loadpath.geometry.elements import Footing, Pile
from loadpath.geometry.index import GAP, Index


def pile_caps(context: Context, footings: Iterable[Footing]) -> dict[Footing, list[Pile]]:
    """The caps among these footings, each with the piles that reach it. `on_piles` has the last word."""
    index, caps = Index(context.structure.model.of(Pile)), {}
    for footing in footings:
        near = index.near(footing.base, footing.z_min - GAP, footing.z_max, 0.0)
        piles = [pile for pile in near if pile.z_min < footing.z_min]
        on_piles = context.settings.inputs_of(footing).get("on_piles")
        if on_piles or (piles and on_piles is None):
            caps[footing] = piles
    return caps
