"""One factorisation, for any number of load cases and for the modes of vibration."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy import sparse

from loadpath.checks.analysis.fem.cholesky import Cholesky
from loadpath.checks.analysis.fem.mesh import Mesh, State, stiffness_matrix
from loadpath.checks.analysis.fem.solution import Solution
from loadpath.checks.errors import OutsideMethod, Unstable
from loadpath.geometry.arrays import Array, Indices

# These two are shares of the matrix's diagonal.
_NO_ENERGY = 1e-14  # a shape that strains less is a mechanism
_NO_PIVOT = 1e-10  # where there is a mechanism, a freedom with less is held
_MOST_ROUNDS = 12
_RESIDUAL = 1e-9  # of the load: a solution is refined until it is this good
_WORST_RESIDUAL = 1e-5
_MOVES = 0.01  # of the greatest movement in a mechanism
_BUCKLING_SHAPES = 12
_CASES_AT_ONCE = 64
_MODE_RESIDUAL = 1e-5  # a period is then right to about the square of this


class Solver:
    """Mechanisms are held, and `moving` lists their nodes. Raises `Unstable` where P-delta overcomes the stiffness."""

    def __init__(self, mesh: Mesh, state: State | None = None) -> None:
        self.mesh, self.state = mesh, state or mesh.gross()
        ties = mesh.elimination.tobsr((6, 6))
        self._matrix = ties.T @ stiffness_matrix(mesh, self.state) @ ties
        diagonal = np.abs(self._matrix.diagonal())
        stiff = (diagonal > 1e-18 * diagonal.max(initial=0.0)) & ~mesh.fixed.ravel()
        self._root, self._free = np.sqrt(np.where(stiff, diagonal, 1.0))[:, None], stiff.copy()
        for _ in range(_MOST_ROUNDS):
            if not self._hold_mechanisms():
                break
        else:
            raise OutsideMethod("the structure has too many mechanisms to be analysed")
        if self.state.bar_tensions is not None and self._buckles():
            raise Unstable("the building buckles sideways under its factored gravity load")
        self.moving = self._moving(stiff & ~self._free)

    def solve(self, loads: Array) -> Solution:
        """`loads` are (cases, nodes, 6), or (nodes, 6) for one case."""
        mesh = self.mesh
        loads = loads[None] if loads.ndim == 2 else loads
        applied = np.ascontiguousarray(loads.reshape(len(loads), mesh.fixed.size).T)
        moved, reactions, held = (np.zeros(applied.shape) for _ in range(3))
        fixed, (sprung, springs) = mesh.fixed.ravel(), mesh.spring_matrices()
        for start in range(0, len(loads), _CASES_AT_ONCE):
            cases = slice(start, start + _CASES_AT_ONCE)
            solved, outer = self._refined(mesh.elimination.T @ applied[:, cases])
            moved[:, cases] = mesh.elimination @ solved
            reactions[fixed, cases], held[~fixed & ~self._free, cases] = outer[fixed], outer[~fixed & ~self._free]
        # The cases of a node stay side by side in memory, as the forces are found node by node.
        moved, applied, reactions, held = (
            values.reshape(*mesh.fixed.shape, len(loads)).transpose(2, 0, 1)
            for values in (moved, applied, reactions, held)
        )
        reactions[:, sprung] -= np.einsum("nij,cnj->cni", springs, moved[:, sprung])
        return Solution(mesh, ((self.state, moved),), applied, reactions, held)

    def modes(self, tonnes: Array, count: int) -> tuple[Array, Array]:
        """Periods in s, longest first, and shapes (modes, nodes, 6) of unit modal mass. Mass acts in x and y only."""
        massive = (6 * np.flatnonzero(tonnes > 0)[:, None] + np.arange(2)).ravel()
        spread = self.mesh.elimination
        root = (sparse.diags(np.sqrt(tonnes[massive // 6])) @ spread[massive] @ sparse.diags(1.0 * self._free)).tocsr()
        root.eliminate_zeros()
        root = root[np.diff(root.indptr) > 0]
        if not root.shape[0] or count < 1:
            return np.empty(0), np.empty((0, len(tonnes), 6))
        values, vectors = _greatest_eigenvalues(lambda x: root @ self._factors.solve(root.T @ x), root.shape[0], count)
        real = values > 1e-12 * values.max()
        shapes = spread @ self._factors.solve(root.T @ vectors[:, real]) / values[real]
        return 2 * np.pi * np.sqrt(values[real]), shapes.T.reshape(real.sum(), -1, 6)

    def _refined(self, forces: Array) -> tuple[Array, Array]:
        """The displacements, and the forces that hold them besides the load. The residual is always checked."""
        weights = self._free / self._root[:, 0] ** 2

        def sizes(values: Array) -> Array:
            return np.asarray(np.sqrt(np.einsum("i,ij,ij->j", weights, values, values)))

        solved, size = self._factors.solve(forces), sizes(forces)
        outer = self._matrix @ solved - forces
        for _ in range(3):
            if not len(rough := np.flatnonzero(~(sizes(outer) <= _RESIDUAL * size))):
                return solved, outer
            solved[:, rough] -= self._factors.solve(outer[:, rough])
            outer[:, rough] = self._matrix @ solved[:, rough] - forces[:, rough]
        if not (sizes(outer) <= _WORST_RESIDUAL * size).all():
            raise OutsideMethod("the equations of the structure could not be solved accurately")
        return solved, outer

    def _hold_mechanisms(self) -> bool:
        """Factorise. Rounding can hide a mechanism from that, so inverse iteration seeks a shape without strain."""
        self.__dict__.pop("_factors", None)  # two sets at once would double the memory
        self._factors = Cholesky(self._matrix, self._free, _NO_ENERGY)
        self._free &= self._factors.pivots > 0
        if not self._free.any():
            return False
        shape = self._factors.solve(np.random.default_rng(0).normal(size=self._root.shape) * self._root)
        if self._energies(shape)[0] > _NO_ENERGY:
            return False
        weak = np.flatnonzero(self._free & (self._factors.pivots < _NO_PIVOT))
        self._free[weak if len(weak) else np.argmax(np.abs(shape * self._root))] = False
        return True

    def _energies(self, shapes: Array) -> Array:
        return np.asarray((shapes * (self._matrix @ shapes)).sum(axis=0) / ((shapes * self._root) ** 2).sum(axis=0))

    def _following(self, imposed: Array) -> Array:
        """The shapes that the structure takes when its held freedoms are moved."""
        return imposed - self._factors.solve(self._matrix @ imposed)

    def _moving(self, held: np.ndarray) -> Indices:
        if not held.any():
            return np.empty(0, np.intp)
        shape = self._following(np.random.default_rng(0).uniform(1, 2, self._root.shape) * held[:, None] / self._root)
        motion = np.linalg.norm((self.mesh.elimination @ shape).reshape(-1, 6), axis=1)
        return np.flatnonzero(motion > _MOVES * motion.max())

    def _buckles(self) -> bool:
        """Whether some shape has negative energy. A negative pivot shows one, unless it is a mechanism's rounding."""
        pivots = self._factors.pivots
        worst = np.argsort(pivots)[: min(int((pivots < 0).sum()), _BUCKLING_SHAPES)]
        imposed = np.zeros((len(pivots), len(worst)))
        imposed[worst, np.arange(len(worst))] = 1
        return bool(len(worst) and self._energies(self._following(imposed)).min() < -_NO_ENERGY)


def _greatest_eigenvalues(times: Callable[[Array], Array], size: int, count: int) -> tuple[Array, Array]:
    """Of a symmetric matrix, with their vectors, by block Lanczos: a block is solved nearly as quickly as one case."""
    basis = images = np.empty((size, 0))
    block = np.random.default_rng(0).normal(size=(size, count + 4)) if size > 12 * count else np.eye(size)
    while True:
        for _ in range(2):
            block = np.linalg.qr(block - basis @ (basis.T @ block))[0][:, : size - basis.shape[1]]
        image = times(block)
        basis, images = np.hstack([basis, block]), np.hstack([images, image])
        values, mixes = (found[..., : -count - 1 : -1] for found in np.linalg.eigh(basis.T @ images))
        vectors, block = basis @ mixes, image
        left = np.linalg.norm(images @ mixes - vectors * values, axis=0)
        if basis.shape[1] >= size or (left <= _MODE_RESIDUAL * values + 1e-12 * values[0]).all():
            return values, vectors
