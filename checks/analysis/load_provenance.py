"""What a derived force rests on. It travels down the building with the force."""

from __future__ import annotations

from dataclasses import dataclass

from loadpath.checks.provenance import Provenance
from loadpath.geometry.doubts import Doubt


@dataclass(frozen=True)
class Trail(Provenance):
    """It holds inputs and doubts. The notes on the load factors are added when a check asks for the force."""

    loaded: bool = False  # it holds a floor, or a load that the project gives: more than the weight of members
    unweighed: bool = False  # a stair or another part whose load is left out may bear on it

    def __or__(self, other: Provenance) -> Trail:
        if other is self or other is NO_TRAIL:
            return self
        flags = other if isinstance(other, Trail) else NO_TRAIL
        both = super().__or__(other)
        return Trail(
            both.inputs, both.doubts, loaded=self.loaded or flags.loaded, unweighed=self.unweighed or flags.unweighed
        )

    def doubting(self, *doubts: Doubt) -> Trail:
        return self | Provenance(doubts=doubts) if doubts else self


NO_TRAIL = Trail()
