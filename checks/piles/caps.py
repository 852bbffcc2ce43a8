"""Which footings are pile caps, and whether piles are checked."""

from __future__ import annotations

from collections.abc import Iterable

from loadpath.checks.context import Context
from loadpath.checks.settings import Settings
from loadpath.geometry.elements import Footing, Pile
from loadpath.geometry.index import GAP, Index


def pile_caps(context: Context, footings: Iterable[Footing]) -> dict[Footing, list[Pile]]:
    """The caps among these footings, each with the piles that reach it. `on_piles` has the last word."""
    index, caps = Index(context.structure.model.of(Pile)), {}
    for footing in footings:
        near = index.near(footing.base, footing.z_min - GAP, footing.z_max, 0.0)
        piles = [
            pile
            for pile in near
            if pile.z_min < footing.z_min and pile.section_at(footing.z_min).intersection(footing.base).area > 1e-6
        ]
        on_piles = context.settings.inputs_of(footing).get("on_piles")
        if on_piles or (piles and on_piles is None):
            caps[footing] = piles
    return caps


def checks_piles(settings: Settings) -> bool:
    """Turning the foundations off turns the piles off too, unless the project asks for them by name."""
    codes = settings.keys["codes"]
    return bool(codes["piles"] and (codes["foundations"] or "piles" in settings.given.get("codes", {})))
