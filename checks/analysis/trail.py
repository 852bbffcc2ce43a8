"""What a force rests on. It travels down the building with the force."""

from __future__ import annotations

from dataclasses import dataclass

from loadpath.checks.results import Input

_MOST_DOUBTS = 4  # a tall building would else repeat one doubt for each floor
_MORE = "further doubts about the loads above"


@dataclass(frozen=True)
class Trail:
    inputs: tuple[Input, ...] = ()
    doubts: tuple[str, ...] = ()
    loaded: bool = False  # it holds a floor, or a load that the project gives: more than the weight of members
    left_out: tuple[str, ...] = ()  # the unweighed parts that may bear on it

    def __or__(self, other: Trail) -> Trail:
        if other is self or other == NO_TRAIL:
            return self
        doubts = tuple(dict.fromkeys(self.doubts + other.doubts))
        if len(doubts) > _MOST_DOUBTS:
            doubts = (*[doubt for doubt in doubts if doubt != _MORE][:_MOST_DOUBTS], _MORE)
        same = not other.inputs or other.inputs == self.inputs
        inputs = self.inputs if same else tuple(dict.fromkeys(self.inputs + other.inputs))
        return Trail(inputs, doubts, self.loaded or other.loaded, tuple(dict.fromkeys(self.left_out + other.left_out)))

    def doubting(self, *doubts: str) -> Trail:
        return self | Trail(doubts=doubts) if doubts else self


NO_TRAIL = Trail()
