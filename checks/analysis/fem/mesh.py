"""A finite-element model as arrays, and its stiffness matrix."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from scipy import sparse

from loadpath.checks.analysis.fem.bars import Bars
from loadpath.checks.analysis.fem.shells import Shells
from loadpath.checks.analysis.fem.ties import Ties, elimination
from loadpath.geometry.arrays import Array, Indices

_AT_ONCE = 8000  # elements, which bounds the memory that their matrices take


@dataclass(frozen=True, eq=False)
class Mesh:
    points: Array  # (nodes, 3)
    shells: Shells
    bars: Bars
    fixed: np.ndarray  # (nodes, 6) of bool. A tied node cannot be fixed
    springs: Array  # (nodes, 6), to the ground
    ties: Ties = field(default_factory=Ties)  # exact; one at most for each node
    links: Ties = field(default_factory=Ties)  # elastic, for a node that has a second host
    link_stiffness: Array = field(default_factory=lambda: np.empty((0, 6)))

    @cached_property
    def elimination(self) -> sparse.csr_matrix:
        return elimination(self.points, self.ties)

    @property
    def freedoms(self) -> int:
        return int((~self.fixed).sum()) - 6 * len(self.ties)

    def gross(self) -> State:
        return State(np.ones((len(self.shells), 2)), np.ones((len(self.bars), 3)))


@dataclass(frozen=True, eq=False)
class State:
    """Factors on the stiffness of each element, which are zero for one not yet built, and the forces for P-delta."""

    shells: Array  # (n, 2): membrane, plate
    bars: Array  # (n, 3): stretching, bending with shear, twisting
    shell_tensions: Array | None = None  # (n, 3) in kN/m
    bar_tensions: Array | None = None  # in kN


def batches(count: int) -> Iterator[slice]:
    return (slice(start, start + _AT_ONCE) for start in range(0, count, _AT_ONCE))


def stiffness_matrix(mesh: Mesh, state: State) -> sparse.csr_matrix:
    """Of all nodes, before the ties are eliminated, and without the springs."""
    size, built = 6 * len(mesh.points), np.zeros(len(mesh.points), bool)
    pieces = []
    for elements, factors in ((mesh.shells, state.shells), (mesh.bars, state.bars)):
        active = np.flatnonzero(factors.any(axis=1))
        built[elements.nodes[active]] = True
        for which in (active[batch] for batch in batches(len(active))):
            pieces.append(
                _gathered(elements.nodes[which], elements.stiffness(mesh.points, which, factors[which]), size)
            )
    if len(mesh.links):
        built |= mesh.fixed.any(axis=1) | mesh.springs.any(axis=1)
        joins = built[mesh.links.nodes] & (built[mesh.links.hosts] | (mesh.links.weights == 0)).all(axis=1)
        slips = mesh.links.picking(mesh.points) - mesh.links.matrix(mesh.points)
        pieces.append((slips.T @ sparse.diags((mesh.link_stiffness * joins[:, None]).ravel()) @ slips).tocsr())
    while len(pieces) > 1:
        pieces = [*pieces[2:], pieces[0] + pieces[1]]
    return pieces[0] if pieces else sparse.csr_matrix((size, size))


def geometric_matrix(mesh: Mesh, state: State) -> sparse.csr_matrix | None:
    """What the axial forces add to the stiffness against sway. None in a first-order analysis."""
    if state.shell_tensions is None or state.bar_tensions is None:
        return None
    shells, bars = np.flatnonzero(state.shell_tensions.any(axis=1)), np.flatnonzero(state.bar_tensions)
    total = sparse.csr_matrix((len(mesh.points),) * 2)
    for nodes, values in (
        (mesh.shells.nodes[shells], mesh.shells.geometric(shells, state.shell_tensions[shells])),
        (mesh.bars.nodes[bars], mesh.bars.geometric(mesh.points, bars, state.bar_tensions[bars])),
    ):
        rows, columns = _pairs(nodes)
        total = total + sparse.csr_matrix((values.ravel(), (rows, columns)), shape=total.shape)
    return sparse.kron(total, sparse.diags([1.0, 1.0, 0.0, 0.0, 0.0, 0.0]), format="csr")


def _pairs(nodes: Indices) -> tuple[Indices, Indices]:
    corners = nodes.shape[1]
    return np.repeat(nodes, corners, axis=1).ravel(), np.tile(nodes, corners).ravel()


def _gathered(nodes: Indices, matrices: Array, size: int) -> sparse.csr_matrix:
    """The sum of element matrices. It is taken in blocks of six by six, so that there is little to sort."""
    corners, (rows, columns) = nodes.shape[1], _pairs(nodes)
    blocks = matrices.reshape(-1, corners, 6, corners, 6).transpose(0, 1, 3, 2, 4).reshape(-1, 36)
    pairs, place = np.unique(rows.astype(np.int64) * size + columns, return_inverse=True)
    sums = sparse.csr_matrix((np.ones(len(place)), (place, np.arange(len(place))))) @ blocks
    starts = np.searchsorted(pairs // size, np.arange(size // 6 + 1))
    matrix = sparse.bsr_matrix((sums.reshape(-1, 6, 6), pairs % size, starts), shape=(size, size)).tocsr()
    matrix.eliminate_zeros()
    return matrix
