"""The formulas that piles ask of an edition."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal

from loadpath.checks.verdicts import Verdict
from loadpath.geometry.elements import XY

# "In clay" means saturated clay.
PileType = Literal[
    "bored", "end-bearing bored", "partial displacement", "partial displacement in clay",
    "displacement", "displacement in clay", "belled",
]  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class PileGroup:
    """The piles under one cap, or a pile with no cap, together with their nearest neighbours."""

    centres: Sequence[XY]
    width_m: float  # of the widest shaft
    pile_type: PileType | None = None
    bell_m: float | None = None  # diameter
    provincial: bool = False


@dataclass(frozen=True, kw_only=True)
class PileRules:
    listed_under: ClassVar[str] = "piles"

    spacing: Callable[[PileGroup], Verdict]
