"""What a derived force rests on. It travels down the building with the force."""

from __future__ import annotations

from dataclasses import dataclass

from loadpath.checks.provenance import Provenance
from loadpath.geometry.doubts import Doubt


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
