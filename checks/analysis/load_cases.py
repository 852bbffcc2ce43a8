"""How forces arrive: as named, unfactored load cases, which `combine` turns into the combinations of an edition.

The takedown and the load table both come this way. Any other analysis needs only its list of cases, and for each place
an array with the forces of each case.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from loadpath.checks.analysis.combinations import Combination, LoadFactors, LoadKind, combinations, seismic_combinations
from loadpath.checks.analysis.forces import Action, State
from loadpath.geometry.arrays import Array

ULTIMATE: tuple[State, ...] = ("uls",)
ULTIMATE_AND_SERVICE: tuple[State, ...] = ("uls", "sls")
_DIGITS = 9  # forces that differ by rounding alone are equal


@dataclass(frozen=True)
class LoadCase:
    """A characteristic load. A case with no group acts in every combination that factors its kind.

    Of a group, such as the patterns of live load or the directions of an earthquake, one alternative acts at a time.
    The first stands for the group where it is not varied, so it should be the full load.
    """

    name: str
    kind: LoadKind | None  # None for a case that no combination holds
    group: str = ""
    alternatives: tuple[str, ...] = ()  # those of its group in which it acts; with none, it is one on its own

    @property
    def acts_in(self) -> tuple[str, ...]:
        return self.alternatives or (self.name,)


@dataclass(frozen=True, eq=False)
class FactoredCases:
    """The combinations of one edition, each as a row of factors on the load cases."""

    names: tuple[str, ...]
    states: tuple[State, ...]
    seismic: tuple[bool, ...]
    factors: Array  # (combinations, cases)

    def actions(self, forces: Array, distinct: bool = False) -> tuple[Action, ...]:
        """`forces` are N, Mx, My, Hx and Hy of each case, as (5, cases).

        `distinct` leaves out a row that repeats an earlier one: only for rows that meet no other element's.
        """
        totals = ((self.factors @ forces.T).round(_DIGITS) + 0.0).tolist()
        rows: dict[object, Action] = {}
        for name, state, seismic, total in zip(self.names, self.states, self.seismic, totals, strict=True):
            key = (state, seismic, *total) if distinct else (state, name)
            if key not in rows:
                n, mx, my, hx, hy = total
                rows[key] = Action(name, state, n, mx, my, hx, hy, seismic)
        return tuple(rows.values())


def combine(
    cases: Sequence[LoadCase], factors: LoadFactors, varied: Collection[State] = ULTIMATE_AND_SERVICE
) -> FactoredCases:
    """Each combination of the edition, with every choice of alternatives in the states `varied`.

    A row is named by its formula and its alternatives: "1.35G + 1.5Q, alternate bays 1".
    """
    earthquakes = seismic_combinations(factors) if any(case.kind == "seismic" for case in cases) else ()
    rows: dict[tuple[str, State], tuple[bool, list[float]]] = {}
    for combination in (*combinations(factors), *earthquakes):
        on_cases = [combination.factors[case.kind] if case.kind else 0.0 for case in cases]
        acting = [case for case, factor in zip(cases, on_cases, strict=True) if factor]
        for chosen in _choices(cases, {case.group for case in acting}, combination, varied):
            name = ", ".join(filter(None, [combination.name, *chosen.values()]))
            while (name, combination.state) in rows:  # overridden factors may give two combinations one formula
                name += "'"
            present = (not case.group or chosen.get(case.group) in case.acts_in for case in cases)
            row = [factor * acts for factor, acts in zip(on_cases, present, strict=True)]
            rows[name, combination.state] = combination.seismic, row
    return FactoredCases(
        tuple(name for name, _ in rows),
        tuple(state for _, state in rows),
        tuple(seismic for seismic, _ in rows.values()),
        np.array([row for _, row in rows.values()]),
    )


def _choices(
    cases: Sequence[LoadCase], groups: Collection[str], combination: Combination, varied: Collection[State]
) -> Iterator[dict[str, str]]:
    """One alternative for each of the groups. With an earthquake, only the earthquake is varied."""
    options: dict[str, dict[str, None]] = {}
    for case in cases:
        if case.group and case.group in groups:
            varies = case.kind == "seismic" if combination.seismic else combination.state in varied
            if varies or case.group not in options:
                options.setdefault(case.group, {}).update(dict.fromkeys(case.acts_in if varies else case.acts_in[:1]))
    return (dict(zip(options, choice, strict=True)) for choice in product(*options.values()))
