"""Ground that takes no tension, in a model whose load cases add up.

Where a raft lifts, the ground may as well rise with it, so that its springs stay slack. Each patch of ground that may
have to rise is solved once, as a load case of its own. A combination then takes as much of each as leaves no spring in
tension and no pressure where the ground has risen. So every force in the building follows the lifting.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from scipy import sparse

from loadpath.checks.analysis.building.model import BuildingModel
from loadpath.checks.analysis.fem.solution import Solution
from loadpath.checks.analysis.load_cases import FactoredCases, LoadCase
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Footing
from loadpath.geometry.meshes.ties import pieces_in
from loadpath.geometry.shapes import long_axis

_PATCHES, _FEWEST = 64, 12  # in the whole building, and for one base
_SPREADS = 2.5  # a base may lift over this many times the area on which its springs would pull
_MOST_RISE = 0.5  # m: a combination that needs more has no equilibrium
_SLACK = 1e-9  # of a patch's own stiffness, which keeps the equations regular where all the ground may rise
# Beyond the factors of any code, on what relieves the ground.
_PERMANENT, _LIVE, _WIND, _EARTHQUAKE = (0.75, 1.6), 2.0, 2.5, 2.0


@dataclass(frozen=True, eq=False)
class Lifting:
    cases: Indices  # the places of its own cases among all
    pressing: Array  # (patches, cases): the force on each patch
    patches: sparse.csc_matrix  # (patches, nodes): how far the ground rises in each of its cases

    def of(self, rows: FactoredCases) -> FactoredCases:
        """The combinations with as much of each patch as they need. One that overturns is left as it was."""
        factors = rows.factors.copy()
        factors[:, self.cases] = self._rises(rows.totals(self.pressing).T)
        return replace(rows, factors=factors)

    def gaps(self, nodes: Indices, rows: FactoredCases) -> Array:
        """How far the ground has risen, as (nodes, combinations)."""
        return np.asarray(self.patches[:, nodes].T @ rows.factors[:, self.cases].T)

    def _rises(self, forces: Array) -> Array:
        """The least energy with no rise below zero. `forces` are those on the patches before any, by combination."""
        from scipy.optimize import nnls  # slow to import, and seldom needed

        stiffness, rises = self.pressing[:, self.cases], np.zeros(forces.shape)
        root = np.linalg.cholesky((stiffness + stiffness.T) / 2 + _SLACK * stiffness.max() * np.eye(len(stiffness)))
        for row in np.flatnonzero((forces < 0).any(axis=1)):
            found = nnls(root.T, -np.linalg.solve(root, forces[row]), maxiter=50 * len(root))[0]
            rises[row] = found if found.max() < _MOST_RISE else 0.0
        return rises


def ground_forces(solutions: Sequence[Solution], nodes: Indices) -> Array:
    """What the springs push up with, as (nodes, columns)."""
    return np.concatenate([one.reactions[:, nodes, 2] for one in solutions]).T


def least_forces(by_case: Array, cases: Sequence[LoadCase]) -> Array:
    """For each spring, a force that no combination goes under."""

    def of(*kinds: str) -> Array:
        return by_case[:, [case.kind in kinds for case in cases]]

    dead = of("self_weight").min(axis=1) + of("dead").sum(axis=1)
    live = sum(of(kind).min(axis=1, initial=0.0) for kind in ("live", "light_live"))
    lateral = _WIND * np.abs(of("wind")).max(axis=1, initial=0.0) + _EARTHQUAKE * np.abs(of("seismic")).sum(axis=1)
    return np.asarray(np.outer(dead, _PERMANENT).min(axis=1) + _LIVE * live - lateral)


def patches_of(model: BuildingModel, least: dict[Footing, Array]) -> Array:
    """(patches, nodes): how far the ground rises at each node. `least` are the `least_forces` under each base."""
    pulled = {base: forces for base, forces in least.items() if (forces < 0).any()}
    total, found = sum((forces < 0).sum() for forces in pulled.values()), [np.zeros((0, len(model.mesh.points)))]
    for base, forces in pulled.items():
        nodes, count = model.supports[base], int((forces < 0).sum())
        settled = (forces / model.mesh.springs[nodes, 2]).round(9)
        may_lift = settled <= np.sort(settled)[min(int(_SPREADS * count), len(nodes) - 1)]
        hats = _hats(
            base, model.mesh.points[nodes, :2], may_lift, model.mesh_m, max(_PATCHES * count // total, _FEWEST)
        )
        found.append(np.zeros((len(hats), len(model.mesh.points))))
        found[-1][:, nodes] = hats
    return np.concatenate(found)


def _hats(base: Footing, points: Array, may_lift: np.ndarray, size: float, most: int) -> Array:
    """Bilinear shapes on the finest grid along the base of which no more than `most` reach the nodes that may lift."""
    x, y = np.diff(shapely.get_coordinates(long_axis(base.base)[0]), axis=0)[0]
    own = points @ np.array([[x, -y], [y, x]]) / np.hypot(x, y)
    own, sides = own - own.min(axis=0), np.ptp(own, axis=0)
    while True:
        along, across = (
            np.maximum(1 - np.abs(at * count / side - np.arange(count + 1)[:, None]), 0)
            for at, side, count in zip(own.T, sides, pieces_in(sides, size), strict=True)
        )
        i, j = np.nonzero(along[:, may_lift] @ across[:, may_lift].T > 0.01)
        if len(i) <= most:
            return np.asarray(along[i] * across[j])
        size *= 1.1


def risen(model: BuildingModel, patches: Array) -> Solution:
    """A case for each patch, in which the ground under it rises by 1 m. That is no load, but part of the reactions."""
    pushes = np.zeros((*patches.shape, 6))
    pushes[..., 2] = patches * model.mesh.springs[:, 2]
    solution, nothing = model.solver().solve(pushes), np.broadcast_to(0.0, pushes.shape)
    return replace(solution, loads=nothing, reactions=solution.reactions + pushes, held=nothing)
