"""A finite-element model as arrays, and its stiffness matrix."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property

import numpy as np
from scipy import sparse

from loadpath.checks.analysis.fem.bars import STRAINED_BY, Bars
from loadpath.checks.analysis.fem.shells import Shells
from loadpath.checks.analysis.fem.ties import Ties, elimination, following
from loadpath.geometry.arrays import Array, Indices

_AT_ONCE = 512  # elements: so few that their matrices stay in the processor's cache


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
    # For each node, the spring between its turns about x and y, over the geometric mean of those two springs.
    skews: Array | None = None

    def spring_matrices(self) -> tuple[Indices, Array]:
        """The nodes that have springs, and the stiffness of those as (n, 6, 6)."""
        nodes = np.flatnonzero(self.springs.any(axis=1))
        matrices = np.eye(6) * self.springs[nodes, None]
        if self.skews is not None:
            matrices[:, 3, 4] = matrices[:, 4, 3] = self.skews[nodes] * np.sqrt(matrices[:, 3, 3] * matrices[:, 4, 4])
        return nodes, matrices

    @cached_property
    def elimination(self) -> sparse.csr_matrix:
        return elimination(self.points, self.ties)

    @cached_property
    def shell_matrices(self) -> Array:
        """(shells, 18, 18): the gross stiffness at the nodes, in the world's axes."""
        return self._of_shells(self.shells.stiffness, 18)

    @cached_property
    def plate_matrices(self) -> Array:
        """The part of `shell_matrices` that is not the membrane's."""
        return self._of_shells(self.shells.plate_stiffness, 18)

    @cached_property
    def stress_matrices(self) -> Array:
        return self._of_shells(self.shells.stress_matrices, 8)

    @cached_property
    def bar_strains(self) -> Array:
        """(bars, 6, 12): `Bars.strains` from the motion of the nodes."""
        every = np.arange(len(self.bars))
        return self.bars.strains(every) @ self.bars.to_local(self.points, every)

    def _of_shells(self, matrices: Callable[[Array, Indices], Array], rows: int) -> Array:
        found, every = np.empty((len(self.shells), rows, 18)), np.arange(len(self.shells))
        for batch in batches(len(every)):
            found[batch] = matrices(self.points, every[batch])
        return found

    def __getstate__(self) -> dict[str, object]:
        """Without the matrices, which are large and are soon found again."""
        return {one.name: getattr(self, one.name) for one in fields(self)}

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


def stiffness_matrix(mesh: Mesh, state: State) -> sparse.bsr_matrix:
    """Of all nodes, before the ties are eliminated, with the springs and with what axial forces add against sway."""
    count, shells, bars = len(mesh.points), mesh.shells, mesh.bars
    membrane, plate = state.shells.T
    strains = mesh.bar_strains
    of_bars = strains.transpose(0, 2, 1) @ (bars.natural_stiffness * state.bars[:, STRAINED_BY, None]) @ strains
    sprung, springs = mesh.spring_matrices()
    pieces: list[tuple[Indices, np.ndarray, np.ndarray]] = [
        (shells.nodes, mesh.shell_matrices, membrane),
        (bars.nodes, of_bars, np.sign(state.bars.max(axis=1))),
        (sprung[:, None], springs, np.ones(len(sprung))),
    ]
    if (plate != membrane).any():
        pieces.append((shells.nodes, mesh.plate_matrices, plate - membrane))
    if state.shell_tensions is not None and state.bar_tensions is not None:
        walls, posts = np.flatnonzero(state.shell_tensions.any(axis=1)), np.flatnonzero(state.bar_tensions)
        for nodes, values in (
            (shells.nodes[walls], shells.geometric(walls, state.shell_tensions[walls])),
            (bars.nodes[posts], bars.geometric(mesh.points, posts, state.bar_tensions[posts])),
        ):
            pieces.append((nodes, np.kron(values, np.diag([1.0, 1.0, 0, 0, 0, 0])[None]), np.ones(len(nodes))))
    if len(links := mesh.links):
        built = np.asarray(mesh.fixed.any(axis=1) | mesh.springs.any(axis=1))
        built[shells.nodes[state.shells.any(axis=1)]] = built[bars.nodes[state.bars.any(axis=1)]] = True
        hosts = np.where(links.weights == 0, links.nodes[:, None], links.hosts)
        nodes = np.column_stack([links.nodes, hosts])
        followed = following(mesh.points[links.nodes], mesh.points[hosts], links.weights)
        slips = np.concatenate([np.tile(np.eye(6), (len(links), 1, 1)), *-followed.transpose(1, 0, 2, 3)], axis=2)
        stiffness = slips.transpose(0, 2, 1) @ (mesh.link_stiffness[:, :, None] * slips)
        pieces.append((nodes, stiffness, np.asarray(built[nodes].all(axis=1), float)))
    return _gathered(pieces, count)


def _gathered(pieces: Sequence[tuple[Indices, Array, Array]], count: int) -> sparse.bsr_matrix:
    """The sum of element matrices, each with its nodes and a factor. Each pair of nodes has a block of six by six."""
    used = [np.flatnonzero(factors) for _, _, factors in pieces]
    pairs = [
        nodes[which, :, None].astype(np.int64) * count + nodes[which, None, :]
        for (nodes, _, _), which in zip(pieces, used, strict=True)
    ]
    distinct, places = np.unique(np.concatenate([pair.ravel() for pair in pairs]), return_inverse=True)
    places_of = np.split(places, np.cumsum([pair.size for pair in pairs]))
    blocks, six = np.zeros((len(distinct), 6, 6)), np.arange(6)[:, None]
    for (nodes, matrices, factors), which, place in zip(pieces, used, places_of, strict=False):
        # A row of an element's matrix is a row of one block after another, so those rows are summed as they lie.
        corners, rows = nodes.shape[1], matrices.reshape(-1, 6)
        reached, place = np.unique(place, return_inverse=True) if len(place) < len(distinct) else (None, place)
        to = (6 * place.reshape(len(which), corners, 1, corners) + six).ravel()
        starts = np.append(0, np.cumsum(np.repeat(factors != 0, 6 * corners**2)))
        shape = 6 * len(distinct if reached is None else reached), len(rows)
        summed = sparse.csc_matrix((np.repeat(factors[which], 6 * corners**2), to, starts), shape=shape) @ rows
        blocks[slice(None) if reached is None else reached] += summed.reshape(-1, 6, 6)
    starts = np.searchsorted(distinct // count, np.arange(count + 1))
    return sparse.bsr_matrix((blocks, distinct % count, starts), shape=(6 * count, 6 * count))
