"""The search for the least change that mends a failure."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.verdicts import Fix

S = TypeVar("S")


@dataclass(frozen=True)
class Change(Generic[S]):
    """One thing that may be changed, such as the depth of a slab."""

    steps: Sequence[S]  # from the least; once one passes, all that follow are taken to
    ratio: Callable[[S], float]  # the utilisation with that step, or infinity where it just fails
    fix: Callable[[S], Fix]
    guess: float = 0  # the index at which to start


@dataclass(frozen=True)
class Remedy:
    """Changes of which any one is enough. A case lists its remedies from the least disruptive."""

    changes: Sequence[Change[Any]]
    lead: Fix = Fix("")  # what comes before their texts, and is shown with them
    hopeless: Fix | None = None  # what to say where none of them passes, and no later remedy does


def least_fix(remedies: Iterable[Remedy]) -> Fix | None:
    """From the first remedy that works: the least step of each of its changes."""
    hopeless = None
    for remedy in remedies:
        if fixes := [fix for change in remedy.changes if (fix := _least_step(change))]:
            parts = [remedy.lead, *fixes]
            plans = [fix.plan for fix in parts if fix.plan is not None]
            return Fix(
                remedy.lead.text + ", or ".join(fix.text for fix in fixes),
                {name: value for fix in parts for name, value in fix.values.items()},
                tuple(shape for plan in plans for shape in plan) if plans else None,
                tuple(sketch for fix in parts for sketch in fix.sketches),
                tuple(table for fix in parts for table in fix.tables),
            )
        hopeless = remedy.hopeless or hopeless
    return hopeless


def _least_step(change: Change[S]) -> Fix | None:
    def ratio(index: int) -> float:
        try:
            return change.ratio(change.steps[index])
        except OutsideMethod:
            return math.inf

    index = least(ratio, 0, len(change.steps) - 1, change.guess)
    return None if index is None else change.fix(change.steps[index])


def least(ratio: Callable[[int], float], low: int, high: int, guess: float = 0) -> int | None:
    """The least number from `low` to `high` whose ratio is at most 1. An infinite ratio just says that it fails.

    Resistance grows about evenly with each thing that is sought, so two trials point at the answer.
    """
    failing, passing = low - 1, high + 1
    trial, stride = max(low, math.ceil(min(guess, high))), 1
    known: list[tuple[int, float]] = []
    while passing - failing > 1:
        used = ratio(trial)
        if 0 < used < math.inf:
            known.append((trial, 1 / used))
        if used <= 1:
            passing, trial = trial, trial - stride
        else:
            failing, trial = trial, min(trial + stride, high)
        stride *= 2
        if len(known) > 1 and stride < 64 and known[-1][0] in (failing, passing):
            (n0, r0), (n1, r1) = known[-2:]
            if (r1 - r0) * (n1 - n0) > 1e-9:
                trial = min(max(math.ceil(n1 + (1 - r1) * (n1 - n0) / (r1 - r0)), failing + 1), passing - 1)
        if not failing < trial < passing:
            trial = (failing + passing) // 2
    return passing if passing <= high else None
