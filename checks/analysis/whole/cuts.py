"""Forces across a cut, as sums of the elements' nodal forces. Unlike stresses, those are in exact balance.

A corner is one node of one shell or bar. A cut gives a weight to each corner, and sums what the nodes put on them.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from loadpath.checks.analysis.fem.mesh import Mesh
from loadpath.checks.analysis.fem.rigid import arm_matrices
from loadpath.checks.analysis.fem.solution import Solution
from loadpath.geometry.arrays import Array, Indices

_AT_ONCE = 512  # elements: so few that their forces stay in the processor's cache


class Corners(NamedTuple):
    elements: Indices  # shells or bars
    weights: Array  # (elements, 3) or (elements, 2)


NO_SHELLS = Corners(np.empty(0, np.intp), np.empty((0, 3)))
NO_BARS = Corners(np.empty(0, np.intp), np.empty((0, 2)))


class Cut(NamedTuple):
    about: Array  # the point that its moments turn about
    shells: Corners = NO_SHELLS
    bars: Corners = NO_BARS


def through(beyond: Array) -> Array:
    """The weights that give what the far side of a plane puts on the near side.

    `beyond` is how far each corner is past it. An element's own load is shared as its length or area is.

    >>> through(np.array([[-1.0, 3.0], [1.0, 2.0]])).tolist()
    [[-0.75, 0.25], [0.0, 0.0]]
    """
    far = beyond > 0
    count, corners = far.sum(axis=-1, keepdims=True), beyond.shape[-1]
    alone = far == (count == 1)  # the corner that has its side to itself
    apex = (beyond * alone).sum(axis=-1, keepdims=True)
    sides = np.where(alone, 1.0, np.abs(apex) / np.maximum(np.abs(apex - beyond), 1e-12))
    share = np.where(count == 1, sides.prod(axis=-1, keepdims=True), 1 - sides.prod(axis=-1, keepdims=True))
    return (far - share) * (count % corners > 0) + 0.0


def handed_to(nodes: Indices, elements: Indices, corners: Indices) -> Corners:
    """What `elements` hand to `nodes`. `corners` lists the nodes of every element of their sort."""
    own = corners.take(elements, axis=0)
    chosen = np.zeros(max(own.max(initial=0), nodes.max(initial=0)) + 1, bool)
    chosen[nodes] = True
    at = chosen[own]
    touching = np.unique(np.flatnonzero(at) // corners.shape[1])
    return Corners(elements[touching], -at[touching].astype(np.float64))


class Cutter:
    """Sums the cuts in several solutions of one mesh, whose cases stand one after another on the last axis."""

    def __init__(self, mesh: Mesh, solutions: Sequence[Solution], bare: np.ndarray) -> None:
        """Load on a node counts as spread over the elements there, save on the bars that `bare` marks."""
        self.mesh, self.solutions = mesh, solutions
        self.cases = sum(len(solution.loads) for solution in solutions)
        lengths = mesh.bars.lengths.copy()
        lengths[bare] = 0
        parts = (mesh.shells.nodes, np.abs(mesh.shells.areas)), (mesh.bars.nodes, lengths)
        totals = np.full(len(mesh.points), 1e-30)
        for nodes, sizes in parts:
            np.add.at(totals, nodes, sizes[:, None])
        self._shell_shares, self._bar_shares = (sizes[:, None] / totals[nodes] for nodes, sizes in parts)

    def forces(self, cuts: Sequence[Cut]) -> Array:
        """As (cuts, 6, cases), along and about the world axes."""
        total = np.zeros((len(cuts), 6, self.cases))
        if cuts:
            self._add(total, [cut.shells for cut in cuts], self.mesh.shells.nodes, self._shell_shares)
            self._add(total, [cut.bars for cut in cuts], self.mesh.bars.nodes, self._bar_shares)
            total[:, 3:] -= np.cross(np.array([cut.about for cut in cuts])[:, :, None], total[:, :3], axis=1)
        return total

    def _add(self, total: Array, corners: Sequence[Corners], nodes: Indices, shares: Array) -> None:
        """About the origin."""
        size, elements = nodes.shape[1], np.concatenate([one.elements for one in corners])
        if not len(elements):
            return
        used, place = np.unique(elements, return_inverse=True)
        rows = np.repeat(np.arange(len(corners)), [size * len(one.elements) for one in corners])
        columns = (size * place[:, None] + np.arange(size)).ravel()
        values = np.concatenate([one.weights.ravel() for one in corners])
        weights = sparse.csc_matrix((values, (rows, columns)), shape=(len(corners), size * len(used)))
        for start in range(0, len(used), _AT_ONCE):
            which = used[start : start + _AT_ONCE]
            at, share, first = nodes[which], shares[which, :, None, None], 0
            forces = np.empty((len(which), size, 6, self.cases))
            for one in self.solutions:
                own = one.shell_forces(which) if size == 3 else one.bar_forces(which)
                columns_of, first = forces[..., first : first + len(own)], first + len(own)
                np.subtract(own.transpose(1, 2, 3, 0), one.loads.transpose(1, 2, 0)[at] * share, out=columns_of)
            forces = arm_matrices(self.mesh.points[at]).transpose(0, 1, 3, 2) @ forces
            part = weights[:, size * start : size * (start + len(which))] if len(used) > _AT_ONCE else weights
            reached, row = np.unique(part.indices, return_inverse=True)
            part = sparse.csc_matrix((part.data, row, part.indptr), shape=(len(reached), part.shape[1]))
            total[reached] += (part @ forces.reshape(size * len(which), -1)).reshape(len(reached), 6, self.cases)


def on_support(forces: Array) -> Array:
    """(..., 6, cases) along and about the axes, as N, Mx, My, Hx and Hy with the signs of `Action`."""
    return forces[..., [2, 3, 4, 0, 1], :] * np.array([[-1.0], [1], [1], [1], [1]])
