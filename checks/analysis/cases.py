"""The load cases that the takedown carries side by side, as the last axis of every array of forces.

They are self-weight, other dead load, each pattern of the live load, each pattern of the live load under 2 kPa, and a
nominal load on whatever is not weighed.
Forces on a support are (N, N·ex, N·ey), then Hx and Hy where there are any.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

import numpy as np

from loadpath.checks.analysis.combinations import LIGHT_LIVE_KPA, LoadFactors, combinations
from loadpath.checks.analysis.forces import Action, State
from loadpath.geometry.arrays import Array, Indices

# Self-weight, other dead load, live load and light live load, in kPa, kN/m or kN.
Intensity = tuple[float, float, float, float]

_BLOCKS = list(product(range(3), repeat=2))
# In an arrangement each column has the live load where it is worst for that column, so the reactions are not in
# balance. Walls and beams have it on every bay in the first, and on blocks of bays in the others.
PATTERNS = (
    "",  # every bay
    *(f"alternate bays {n}" for n in range(1, 5)),
    *(f"arrangement {n}" for n in range(1, len(_BLOCKS) + 2)),
)
SELF, DEAD, LIVE, LIGHT = 0, 1, 2, 2 + len(PATTERNS)
UNWEIGHED = LIGHT + len(PATTERNS)
CASES = UNWEIGHED + 1
ARRANGEMENTS = np.add.outer([LIVE, LIGHT], [n for n, name in enumerate(PATTERNS) if name.startswith("arrangement")])


def floor_load(dead_kPa: float, live_kPa: float) -> Intensity:
    return (0.0, dead_kPa, 0.0, live_kPa) if live_kPa < LIGHT_LIVE_KPA else (0.0, dead_kPa, live_kPa, 0.0)


def weight(value: float) -> Intensity:
    return (value, 0.0, 0.0, 0.0)


def loaded_patterns(bays: Indices) -> np.ndarray:
    """Which patterns load each bay: all bays; every other strip, both ways; blocks of two by two with gaps between."""
    i, j = bays.T
    strips = [number % 2 == side for number in (i, j) for side in (0, 1)]
    blocks = [(i % 3 != gap_i) & (j % 3 != gap_j) for gap_i, gap_j in _BLOCKS]
    every = np.ones(len(bays), bool)
    return np.column_stack([every, *strips, every, *blocks])


def as_cases(loads: Array, patterns: np.ndarray | None = None) -> Array:
    """Rows of four intensities as rows of all cases. Without `patterns`, live load is present in each."""
    cases = np.zeros((len(loads), CASES))
    cases[:, :LIVE] = loads[:, :2]
    for first, live in ((LIVE, loads[:, 2:3]), (LIGHT, loads[:, 3:])):
        if live.any():
            cases[:, first : first + len(PATTERNS)] = live if patterns is None else live * patterns
    return cases


def dead_and_live(forces: Array) -> tuple[Array, Array]:
    """The characteristic permanent force, and the live one with every bay loaded."""
    return forces[..., SELF] + forces[..., DEAD], forces[..., LIVE] + forces[..., LIGHT]


def service(forces: Array) -> Array:
    dead, live = dead_and_live(forces)
    return dead + live


@dataclass(frozen=True, eq=False)
class Rows:
    """The combinations of one code, as factors on the cases."""

    names: tuple[str, ...]
    states: tuple[State, ...]
    factors: Array  # (rows, CASES)

    def in_balance(self, state: State) -> Rows:
        """With live load on every bay in place of the arrangements, in one state."""
        factors, rows = self.factors.copy(), np.flatnonzero(np.array(self.states) == state)
        for whole, arranged in zip((LIVE, LIGHT), ARRANGEMENTS, strict=True):
            factors[rows, whole] += factors[np.ix_(rows, arranged)].sum(axis=1)
            factors[np.ix_(rows, arranged)] = 0
        return Rows(self.names, self.states, factors)

    def actions(self, forces: Array, distinct: bool = False) -> tuple[Action, ...]:
        """`distinct` leaves out a row that repeats an earlier one: only for rows that meet no other element's."""
        values = np.zeros((len(self.names), 5))
        values[:, : len(forces)] = self.factors @ forces.T
        rows: dict[object, Action] = {}
        for name, state, row in zip(self.names, self.states, (values.round(9) + 0.0).tolist(), strict=True):
            n, along_x, along_y, hx, hy = row
            key = (state, *row) if distinct else (state, name)
            if key not in rows:
                rows[key] = Action(name, state, n, 0.0 - along_y, along_x, hx, hy)
        return tuple(rows.values())


def rows_of(code: LoadFactors, patterned: tuple[State, ...]) -> Rows:
    """The combinations of `code`, with a row for each pattern in the states `patterned`."""
    names: list[str] = []
    states: list[State] = []
    factors = []
    for combination in combinations(code):
        of = combination.factors
        varies = combination.state in patterned and (of["live"] or of["light_live"])
        for index, pattern in enumerate(PATTERNS if varies else PATTERNS[:1]):
            row = np.zeros(CASES)
            row[[SELF, DEAD, LIVE + index, LIGHT + index]] = of["self_weight"], of["dead"], of["live"], of["light_live"]
            name = f"{combination.name}, {pattern}" if pattern else combination.name
            # Overridden factors may give two combinations one formula.
            while (name, combination.state) in zip(names, states, strict=True):
                name += "'"
            names.append(name)
            states.append(combination.state)
            factors.append(row)
    return Rows(tuple(names), tuple(states), np.array(factors))
