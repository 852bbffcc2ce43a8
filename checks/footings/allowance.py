"""Comparing a deformation with its limit, where the type of structure may not be known."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import get_args

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.doubts import STRUCTURE_TYPE
from loadpath.checks.footings.footing import LoadedFooting, StructureType
from loadpath.checks.footings.rules import Limits
from loadpath.checks.results import Input

USUAL: StructureType = "concrete frame"
LimitsOf = Callable[[LoadedFooting, StructureType], Limits]


@dataclass(frozen=True)
class Allowance:
    """The limits in force. With no type given they are those of `USUAL`, and `others` holds those of every type."""

    limits: Limits
    others: tuple[Limits, ...] = ()

    def assumed(self, value: float, limit_of: Callable[[Limits], float | None]) -> tuple[Input, ...]:
        """The assumed type, unless no type could make `value` fail."""
        if any(limit is not None and value > limit for limit in map(limit_of, self.others)):
            return (Input("structure", USUAL, "default", doubt=STRUCTURE_TYPE.doubt(keys={"structure": USUAL})),)
        return ()


def allowance(limits: LimitsOf, footing: LoadedFooting, others: tuple[Limits, ...] | None = None) -> Allowance:
    """`others` saves working out `of_every_type` again."""
    if footing.options.structure is not None:
        return Allowance(limits(footing, footing.options.structure))
    return Allowance(limits(footing, USUAL), of_every_type(limits, footing) if others is None else others)


def of_every_type(limits: LimitsOf, footing: LoadedFooting) -> tuple[Limits, ...]:
    by_type = []
    for structure in get_args(StructureType):
        with suppress(OutsideMethod):  # a tower, say, has no limits without its height
            by_type.append(limits(footing, structure))
    return tuple(by_type)


def settlement_limit(limits: Limits) -> float:
    """In mm, for one footing taken alone."""
    return min(limit for limit in (limits.settlement_mm, limits.mean_mm) if limit is not None)


def slope_limit(limits: Limits) -> float | None:
    """Of Δs/L. A line whose slope stays below twice the limit of f/L cannot sag or hog by more than that limit."""
    return limits.differential if limits.sag is None else 2 * limits.sag
