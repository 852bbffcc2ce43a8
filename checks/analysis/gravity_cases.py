"""The load cases that the takedown carries side by side, as the last axis of every array of forces.

They are self-weight, other dead load, each pattern of the live load, each pattern of the live load under 2 kPa, and a
nominal load on whatever is not weighed.
Forces on a support are (N, N·ex, N·ey), then Hx and Hy where there are any.
"""

from __future__ import annotations

from dataclasses import replace
from itertools import product

import numpy as np

from loadpath.checks.analysis.combinations import LIGHT_LIVE_KPA
from loadpath.checks.analysis.forces import State
from loadpath.checks.analysis.load_cases import FactoredCases, LoadCase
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
LOAD_CASES = (
    LoadCase("self_weight", "self_weight"),
    LoadCase("dead", "dead"),
    *(LoadCase(f"live {pattern}".strip(), "live", "patterns", (pattern,)) for pattern in PATTERNS),
    *(LoadCase(f"light_live {pattern}".strip(), "light_live", "patterns", (pattern,)) for pattern in PATTERNS),
    LoadCase("unweighed", None),
)
# Where each stands in the list.
SELF, DEAD, LIVE, LIGHT = 0, 1, 2, 2 + len(PATTERNS)
UNWEIGHED = LIGHT + len(PATTERNS)
CASES = len(LOAD_CASES)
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


def in_balance(rows: FactoredCases, state: State) -> FactoredCases:
    """With live load on every bay in place of the arrangements, in one state."""
    factors, chosen = rows.factors.copy(), np.flatnonzero(np.array(rows.states) == state)
    for whole, arranged in zip((LIVE, LIGHT), ARRANGEMENTS, strict=True):
        factors[chosen, whole] += factors[np.ix_(chosen, arranged)].sum(axis=1)
        factors[np.ix_(chosen, arranged)] = 0
    return replace(rows, factors=factors)


def about_axes(forces: Array) -> Array:
    """(N, N·ex, N·ey, Hx, Hy), or the first of them, as (N, Mx, My, Hx, Hy)."""
    every = np.zeros((5, CASES))
    every[: len(forces)] = forces
    every[1:3] = -every[2], every[1].copy()
    return every
