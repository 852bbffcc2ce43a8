"""Nodes that follow a point of another element, by its shape functions and a rigid arm."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from scipy import sparse

from loadpath.checks.analysis.fem.rigid import arm_matrices
from loadpath.geometry.arrays import Array, Indices

_LONGEST_CHAIN = 20  # doublings


@dataclass(frozen=True, eq=False)
class Ties:
    nodes: Indices = field(default_factory=lambda: np.empty(0, np.intp))
    hosts: Indices = field(default_factory=lambda: np.empty((0, 3), np.intp))
    weights: Array = field(default_factory=lambda: np.empty((0, 3)))  # each row sums to one

    def __len__(self) -> int:
        return len(self.nodes)

    def matrix(self, points: Array) -> sparse.csr_matrix:
        """Six rows for each tie: the motion of its node, from that of all nodes."""
        blocks = following(points[self.nodes], points[self.hosts], self.weights).reshape(-1, 6, 6)
        shape = (6 * len(self), 6 * len(points))
        matrix = sparse.bsr_matrix((blocks, self.hosts.ravel(), 3 * np.arange(len(self) + 1)), shape=shape).tocsr()
        matrix.sum_duplicates()
        matrix.eliminate_zeros()
        return matrix

    def picking(self, points: Array) -> sparse.csr_matrix:
        """Six rows for each tie, which pick its node's own freedoms."""
        return sparse.identity(6 * len(points), format="csr")[freedoms(self.nodes)]


def following(at: Array, hosts: Array, weights: Array) -> Array:
    """(n, 3, 6, 6): the motion at the points `at`, from that of three host points each.

    Half of each host's turn acts over the way to the point between them. That makes a constant curvature exact, so
    that a member tied between the nodes of another does not lock it.
    """
    foot = (weights[:, :, None] * hosts).sum(axis=1, keepdims=True)
    arms = np.round((foot - hosts) / 2 + at[:, None] - foot, 12)
    return arm_matrices(arms) * weights[:, :, None, None]


def freedoms(nodes: Indices) -> Indices:
    return (6 * nodes[:, None] + np.arange(6)).ravel()


def elimination(points: Array, ties: Ties) -> sparse.csr_matrix:
    """T of u = T·q, square, with empty columns for the tied nodes. A host may itself be tied, but not in a ring."""
    tied = np.zeros(6 * len(points), bool)
    tied[freedoms(ties.nodes)] = True
    matrix = (sparse.diags(1.0 * ~tied) + ties.picking(points).T @ ties.matrix(points)).tocsr()
    for _ in range(_LONGEST_CHAIN):
        matrix.eliminate_zeros()
        if not tied[matrix.indices].any():
            return matrix
        matrix = matrix @ matrix
    raise ValueError("the ties form a ring")
