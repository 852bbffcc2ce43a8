"""The modes of vibration that carry the building's mass."""

from __future__ import annotations

from dataclasses import dataclass

from loadpath.checks.analysis.fem.solver import Solver
from loadpath.checks.results import Table
from loadpath.geometry.arrays import Array

ENOUGH_MASS = 0.9
_COUNTS = (12, 24, 48)
_RIGID_S = 0.05  # the mass left in shorter modes moves with the ground (ASCE 7-16, 12.9.1.1)
_SWAYS = 0.05  # of the mass: a mode with more sways the building along that direction
_SAME_SHAPE = 0.6  # a mode with more of the first one's period is that one, coupled with a twist


@dataclass(frozen=True, eq=False)
class Modes:
    periods_s: Array  # longest first
    shapes: Array  # (modes, nodes, 6), of unit modal mass
    masses_t: Array

    def participation(self, along: Array) -> Array:
        return self.shapes[..., :2] @ along @ self.masses_t

    def mass_shares(self, along: Array) -> Array:
        return self.participation(along) ** 2 / self.masses_t.sum()

    def sway_periods(self, along: Array) -> tuple[float, float | None]:
        """The first and second periods of sway along a direction."""
        shares = self.mass_shares(along)
        periods = self.periods_s[shares >= min(_SWAYS, shares.max())]
        higher = periods[periods < _SAME_SHAPE * periods[0]]
        return float(periods[0]), float(higher[0]) if len(higher) else None

    def table(self, axes: Array, note: str) -> Table:
        x, y = (100 * self.mass_shares(along) for along in axes)
        rows = tuple((n + 1, *map(float, row)) for n, row in enumerate(zip(self.periods_s, x, y, strict=True)))
        return Table("Modes of vibration", ("Mode", "Period, s", "Mass along X, %", "Mass along Y, %"), rows, note)


def modes_of(solver: Solver, masses_t: Array, axes: Array | None = None) -> Modes:
    """The first twelve, or with `axes` as many more as it takes to move enough mass along both."""
    for count in _COUNTS:
        modes = Modes(*solver.modes(masses_t, count), masses_t)
        if axes is None or len(modes.periods_s) < count or modes.periods_s[-1] < _RIGID_S:
            break
        if min(modes.mass_shares(along).sum() for along in axes) >= ENOUGH_MASS:
            break
    return modes
