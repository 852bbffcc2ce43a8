"""Working for many load combinations at once.

A check is written once, on arrays with one entry for each combination. It leaves its steps here unread, and only the
governing combination is turned into a `Working`.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from loadpath.checks.constants import Constant
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.perimeters.perimeter import Perimeter

T = TypeVar("T")
When = bool | NDArray[np.bool_]  # the combinations that an entry belongs to


@dataclass(eq=False)
class Trace:
    """The check of one perimeter. Its methods are those of `Working`, but a value may be an array."""

    perimeter: Perimeter
    parts: list[tuple[str, Trace]] = field(default_factory=list)  # further perimeters, each with a prefix for its names
    doubts: list[Doubt] = field(default_factory=list)
    limits: list[tuple[str, Array, str]] = field(default_factory=list)  # name, ratios and clause
    _entries: list[tuple[When, Any, tuple]] = field(default_factory=list)
    _highest: float = -math.inf

    def given(self, name: str, value: T, clause: str = "") -> T:
        self._entries.append((True, Working.step, (name, "", value, clause)))
        return value

    def step(self, name: str, formula: str, value: T, clause: str = "", when: When = True) -> T:
        self._entries.append((when, Working.step, (name, formula, value, clause)))
        return value

    def limit(self, name: str, formula: str, ratios: Array, clause: str) -> None:
        """A ratio that must not exceed 1."""
        self.limits.append((name, self.step(name, formula, ratios, clause), clause))
        self._highest = max(self._highest, highest(ratios))

    def use(self, constant: Constant[T]) -> T:
        self._entries.append((True, Working.use, (constant,)))
        return constant.value

    def recalled(self, what: str, when: When = True) -> None:
        self._entries.append((when, Working.recalled, (what,)))

    def warn(self, text: str, when: When = True) -> None:
        if when is not False:
            self._entries.append((when, Working.warn, (text,)))

    def recited(self, cite: Callable[[str], str]) -> Trace:
        """With its clauses put into the numbers of another code that has the same rules."""
        self.limits = [(name, ratios, cite(clause)) for name, ratios, clause in self.limits]
        self._entries = [
            (when, method, (*entry[:-1], cite(entry[-1])) if isinstance(entry[-1], str) else entry)
            for when, method, entry in self._entries
        ]
        return self

    @property
    def all_limits(self) -> list[tuple[str, Array, str]]:
        inner = [(p + name, ratios, clause) for p, part in self.parts for name, ratios, clause in part.all_limits]
        return self.limits + inner

    @property
    def utilisation(self) -> float:
        """The highest ratio of any limit in any combination. One that is not a number counts as infinite."""
        return max(self._highest, *(part.utilisation for _, part in self.parts)) if self.parts else self._highest

    def governing(self) -> tuple[int, str]:
        """The index of the governing combination, and the clause of the governing limit."""
        _, ratios, clause = max(self.all_limits, key=lambda limit: highest(limit[1]))
        return int(ratios.argmax()), clause

    def working(self, index: int, title: str = "") -> Working:
        """The steps of one combination, ending in its `utilisation`."""
        return self.write(Working(title), index)

    def write(self, working: Working, index: int) -> Working:
        """The same, added to a working that has begun."""
        self._replay(working, index)
        limits = self.all_limits
        names = ", ".join("{" + name + "}" for name, _, _ in limits)
        worst = highest(np.array([ratios[index] for _, ratios, _ in limits]))
        if names != "{utilisation}":
            working.step("utilisation", f"max({names})" if len(limits) > 1 else names, worst)
        return working

    def _replay(self, working: Working, index: int) -> Working:
        for when, method, entry in self._entries:
            if when is True or (when is not False and when[index]):
                if len(entry) == 4 and isinstance(entry[2], np.ndarray):
                    method(working, entry[0], entry[1], entry[2].item(index), entry[3])
                else:
                    method(working, *entry)
        for prefix, part in self.parts:
            working.include(part._replay(Working(), index), prefix)
        return working


def highest(ratios: Array) -> float:
    ratio = ratios.item(ratios.argmax())
    return math.inf if math.isnan(ratio) else ratio
