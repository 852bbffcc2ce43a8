"""What a derived force rests on. It travels down the building with the force."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from loadpath.checks.provenance import Provenance
from loadpath.geometry.arrays import Array
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Element


@dataclass(frozen=True)
class LoadProvenance(Provenance):
    """It holds inputs and doubts. The notes on the load factors are added when a check asks for the force."""

    loaded: bool = False  # it holds a floor, or a load that the project gives: more than the weight of members
    unweighed: bool = False  # a stair or another part whose load is left out may bear on it

    def __or__(self, other: Provenance) -> LoadProvenance:
        if other is self or other is NO_PROVENANCE:
            return self
        flags = other if isinstance(other, LoadProvenance) else NO_PROVENANCE
        both = super().__or__(other)
        return LoadProvenance(
            both.inputs, both.doubts, loaded=self.loaded or flags.loaded, unweighed=self.unweighed or flags.unweighed
        )

    def doubting(self, *doubts: Doubt) -> LoadProvenance:
        return self | Provenance(doubts=doubts) if doubts else self


NO_PROVENANCE = LoadProvenance()


class PointLoads(NamedTuple):
    """Equal loads. Their live load has no kPa to class it by, so it counts as light, which has the higher factor."""

    on: Element
    points: Array  # in plan
    level: float
    dead_kN: float  # at each point
    live_kN: float
    provenance: LoadProvenance
