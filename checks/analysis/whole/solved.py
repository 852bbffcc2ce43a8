"""The solved model, and how the columns of its solutions become load cases and provenance."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import or_

import numpy as np

from loadpath.checks.analysis.building.model import BuildingModel
from loadpath.checks.analysis.combinations import LoadFactors
from loadpath.checks.analysis.fem.solution import Solution
from loadpath.checks.analysis.forces import State
from loadpath.checks.analysis.gravity_cases import CASES, LIGHT, SELF, dead_and_live, service
from loadpath.checks.analysis.lateral.analysis import Lateral
from loadpath.checks.analysis.ledger import Ledger
from loadpath.checks.analysis.load_cases import FactoredCases, LoadCase, combine
from loadpath.checks.analysis.load_provenance import NO_PROVENANCE, LoadProvenance
from loadpath.checks.analysis.whole.cuts import Cutter
from loadpath.checks.analysis.whole.lifting import Lifting
from loadpath.checks.analysis.whole.reach import counting
from loadpath.geometry.arrays import Array, Indices


@dataclass(eq=False)
class Solved:
    """The last axis of a force has a column for each gravity case and each source, then those of the lateral load."""

    model: BuildingModel
    ledger: Ledger
    cutter: Cutter
    gravity_cases: tuple[LoadCase, ...]  # the first are the kinds of load, all at once and on every bay
    gravity_columns: Indices
    sources: Sequence[LoadProvenance]
    source_columns: Indices
    gravity: Solution  # of self-weight, other dead load and all live load
    lateral: Lateral | None
    lifting: Lifting | None = None  # its cases are the last of `gravity_cases`

    @cached_property
    def cases(self) -> tuple[LoadCase, ...]:
        return (*self.gravity_cases, *(self.lateral.cases if self.lateral else ()))

    @cached_property
    def own_weight(self) -> Array:
        """For each column, whether it holds the self-weight."""
        return self.in_every_case(np.eye(CASES)[SELF])

    def in_every_case(self, kinds: Array) -> Array:
        """A load of each kind as columns, where it is the same in every pattern and sequence."""
        names = [case.kind for case in self.gravity_cases[: LIGHT + 1]]
        values = np.zeros(self.cutter.cases)
        values[self.gravity_columns] = [
            kinds[names.index(case.kind)] if case.kind else 0.0 for case in self.gravity_cases
        ]
        return values

    def combined(self, factors: LoadFactors, varied: Collection[State]) -> FactoredCases:
        """The combinations of an edition, in each of which the ground takes no tension."""
        rows = combine(self.cases, factors, varied)
        return self.lifting.of(rows) if self.lifting else rows

    def by_case(self, values: Array) -> Array:
        """For `cases`. The modes of an earthquake are combined here, so `values` must be final quantities."""
        gravity = values[..., self.gravity_columns]
        if self.lateral is None:
            return gravity
        return np.concatenate([gravity, self.lateral.reduce(values[..., -len(self.lateral.solution.loads) :])], axis=-1)

    def by_kind(self, values: Array) -> Array:
        return values[..., : LIGHT + 1] @ np.eye(LIGHT + 1, CASES)

    def service(self, values: Array) -> Array:
        return service(self.by_kind(values))

    def permanent(self, values: Array) -> Array:
        return dead_and_live(self.by_kind(values))[0]

    def resting_on(self, values: Array) -> LoadProvenance:
        """The inputs and doubts that count in these forces."""
        counts = counting(values[..., self.source_columns], self.service(values))
        if (key := counts.tobytes()) not in self._provenances:
            counted = np.flatnonzero(counts)
            self._provenances[key] = reduce(or_, (self.sources[int(i)] for i in counted), NO_PROVENANCE)
        return self._provenances[key]

    @cached_property
    def _provenances(self) -> dict[bytes, LoadProvenance]:
        return {}
