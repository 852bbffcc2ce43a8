"""What a force or a case rests on."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

from loadpath.checks.results import Input
from loadpath.geometry.doubts import Doubt, united


@dataclass(frozen=True)
class Provenance:
    """It travels with the forces, and the runner hands all of it on to the result. `a | b` rests on both."""

    inputs: tuple[Input, ...] = ()  # defaults among them make the result a review
    doubts: tuple[Doubt, ...] = ()
    notes: tuple[str, ...] = ()  # such as "gravity only"; they become the result's warnings
    missing: Doubt | None = None  # why there are no forces; a check that needs them raises it as `OutsideMethod`
    unverified: tuple[str, ...] = ()  # load factors that were not verified against the printed standard

    def __or__(self, other: Provenance) -> Provenance:
        if other is self:
            return self
        return Provenance(
            united_inputs((*self.inputs, *other.inputs)),
            united((*self.doubts, *other.doubts)),
            tuple(dict.fromkeys(self.notes + other.notes)),
            self.missing or other.missing,
            tuple(dict.fromkeys(self.unverified + other.unverified)),
        )

    def doubting(self, *doubts: Doubt) -> Provenance:
        return replace(self, doubts=united((*self.doubts, *doubts))) if doubts else self


def united_inputs(inputs: Iterable[Input]) -> tuple[Input, ...]:
    """Each once. A default that many elements took keeps one doubt, which is about them all."""
    alike: dict[object, Input] = {}
    for one in inputs:
        key = one.name, one.value, one.source, one.note, one.doubt and (one.doubt.question, one.doubt.answer)
        first = alike.setdefault(key, one)
        if first.doubt and one.doubt and not one.doubt.about <= first.doubt.about:
            alike[key] = replace(first, doubt=replace(first.doubt, about=first.doubt.about | one.doubt.about))
    return tuple(alike.values())
