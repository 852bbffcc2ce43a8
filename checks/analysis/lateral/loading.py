"""The lateral loads as they are gathered: a column of nodal forces for each static case and for each mode."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from loadpath.checks.analysis.lateral.doubts import LATERAL_METHOD
from loadpath.checks.analysis.lateral.rules import BEYOND
from loadpath.checks.analysis.load_cases import LoadCase
from loadpath.checks.results import Table
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array
from loadpath.geometry.doubts import Doubt


@dataclass(eq=False)
class Loading:
    nodes: int
    columns: list[Array] = field(default_factory=list)
    static: dict[LoadCase, int] = field(default_factory=dict)  # each case that is one column, with its number
    said: Working = field(default_factory=Working)  # for its warnings, and what is unverified
    doubts: list[Doubt] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)

    def blank(self) -> Array:
        return np.zeros((self.nodes, 6))

    def add(self, loads: Array, case: LoadCase | None = None) -> int:
        """Returns the number of the new column."""
        if case:
            self.static[case] = len(self.columns)
        self.columns.append(loads)
        return len(self.columns) - 1

    def show(self, title: str, working: Working, note: str = "") -> None:
        """Put a code's working in the report, and hand what it warns of to every force."""
        self.tables.append(Table(title, ("Step", "Clause"), tuple((str(s), s.clause) for s in working.steps), note))
        self.said.include(Working(unverified=working.unverified, warnings=working.warnings))
        if BEYOND in working.values:
            self.doubt(str(working.values[BEYOND]))

    def doubt(self, what: str, about: Sequence[str] = ()) -> None:
        self.doubts.append(LATERAL_METHOD.doubt(*about, what=what))
