"""One factorisation, for any number of load cases and for the modes of vibration."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, SuperLU, eigsh, splu

from loadpath.checks.analysis.fem.mesh import Mesh, State, geometric_matrix, stiffness_matrix
from loadpath.checks.analysis.fem.solution import Solution
from loadpath.checks.errors import OutsideMethod, Unstable
from loadpath.geometry.arrays import Array, Indices

# The matrix is scaled to a unit diagonal, so these are shares of it.
_SHIFT = 2e-15  # lets a singular matrix be factorised
_NO_ENERGY = 1e-14  # a shape that strains less is a mechanism
_NO_PIVOT = 1e-10
_MOST_ROUNDS = 12
_RESIDUAL = 1e-9  # of the load: a solution is refined until it is this good
_WORST_RESIDUAL = 1e-5
_MOVES = 0.01  # of the greatest movement in a mechanism
_KRYLOV_STEPS = 20
_CASES_AT_ONCE = 16


class Solver:
    """Mechanisms are held, and `moving` lists their nodes. Raises `Unstable` where P-delta overcomes the stiffness."""

    def __init__(self, mesh: Mesh, state: State | None = None, hold: Indices | None = None) -> None:
        """`hold` lists freedoms that are known to need holding, such as the `holds` of another solver."""
        self.mesh, self.state = mesh, state or mesh.gross()
        self.holds = np.empty(0, np.intp) if hold is None else hold
        self.moving = np.empty(0, np.intp)
        ties, geometric = mesh.elimination, geometric_matrix(mesh, self.state)
        matrix = stiffness_matrix(mesh, self.state) + sparse.diags(mesh.springs.ravel())
        matrix = (ties.T @ (matrix if geometric is None else matrix + geometric) @ ties).tocsr()
        diagonal = np.abs(matrix.diagonal())
        free = (diagonal > 1e-18 * diagonal.max(initial=0.0)) & ~mesh.fixed.ravel()
        order = _ordered(matrix, free)
        for _ in range(_MOST_ROUNDS):
            free[self.holds] = False
            self._free = order[free[order]]
            self._scale = diagonal[self._free] ** -0.5
            scaling = sparse.diags(self._scale)
            self._matrix = (scaling @ matrix[self._free][:, self._free] @ scaling).tocsc()
            self._spread = (ties[:, self._free] @ scaling).tocsr()
            self._rest = np.flatnonzero(~free)
            self._coupling = matrix[self._rest][:, self._free] @ scaling
            if not free.any() or not self._hold_mechanisms():
                break
        else:
            raise OutsideMethod("the structure has too many mechanisms to be analysed")
        if geometric is not None and free.any() and self._buckles(geometric):
            raise Unstable("the building buckles sideways under its factored gravity load")

    def solve(self, loads: Array) -> Solution:
        """`loads` are (cases, nodes, 6), or (nodes, 6) for one case."""
        mesh = self.mesh
        loads = loads[None] if loads.ndim == 2 else loads
        moved, outer = np.zeros((2, len(loads), mesh.fixed.size))
        for start in range(0, len(loads), _CASES_AT_ONCE):
            cases = slice(start, start + _CASES_AT_ONCE)
            forces = mesh.elimination.T @ loads[cases].reshape(len(loads[cases]), mesh.fixed.size).T
            solved = self._refined(forces[self._free] * self._scale[:, None])
            moved[cases] = (self._spread @ solved).T
            outer[cases, self._rest] = (self._coupling @ solved - forces[self._rest]).T
        moved, outer = moved.reshape(loads.shape), outer.reshape(loads.shape)
        reactions = outer * mesh.fixed - mesh.springs * moved
        return Solution(mesh, ((self.state, moved),), loads, reactions, outer * ~mesh.fixed)

    def modes(self, tonnes: Array, count: int) -> tuple[Array, Array]:
        """Periods in s, longest first, and shapes (modes, nodes, 6) of unit modal mass. Mass acts in x and y only."""
        massive = (6 * np.flatnonzero(tonnes > 0)[:, None] + np.arange(2)).ravel()
        root = (sparse.diags(np.sqrt(tonnes[massive // 6])) @ self._spread[massive]).tocsr()
        root = root[np.diff(root.indptr) > 0]
        size = root.shape[0]
        if not size or count < 1:
            return np.empty(0), np.empty((0, len(tonnes), 6))
        if size <= 2 * count + 20:
            values, vectors = np.linalg.eigh(root @ self._factors.solve(root.T.toarray()))
        else:
            flexibility = LinearOperator((size, size), lambda x: root @ self._factors.solve(root.T @ x), dtype=float)
            values, vectors = eigsh(flexibility, count, v0=np.random.default_rng(0).normal(size=size), tol=1e-7)
        order = np.argsort(-values)[:count]
        order = order[values[order] > 1e-12 * values.max()]
        shapes = self._spread @ self._factors.solve(root.T @ vectors[:, order]) / values[order]
        return 2 * np.pi * np.sqrt(values[order]), shapes.T.reshape(len(order), -1, 6)

    def _refined(self, forces: Array) -> Array:
        """The factors of a singular matrix give nonsense without complaint, so the residual is always checked."""
        solved, left = np.zeros_like(forces), forces
        size = np.maximum(np.linalg.norm(forces, axis=0), 1e-300)
        for _ in range(4 if forces.any() else 0):
            solved += self._factors.solve(left)
            left = forces - self._matrix @ solved
            if (np.linalg.norm(left, axis=0) <= _RESIDUAL * size).all():
                break
        if not (np.linalg.norm(left, axis=0) <= _WORST_RESIDUAL * size).all():
            raise OutsideMethod("the equations of the structure could not be solved accurately")
        return solved

    def _hold_mechanisms(self) -> bool:
        """Factorise. If inverse iteration then finds a shape without strain, hold each freedom that has no pivot."""
        size = len(self._free)
        self.__dict__.pop("_factors", None)  # two sets at once would double the memory
        self._factors = _factorised(self._matrix + _SHIFT * sparse.identity(size, format="csc"), "NATURAL")
        shape = np.random.default_rng(0).normal(size=size)
        for _ in range(2):
            shape = self._factors.solve(shape)
            shape /= np.linalg.norm(shape)
        if abs(shape @ (self._matrix @ shape)) > _NO_ENERGY:
            return False
        weak = np.flatnonzero(np.abs(self._factors.U.diagonal()[self._factors.perm_c]) < _NO_PIVOT)
        self.holds = np.union1d(self.holds, self._free[weak if len(weak) else [np.argmax(np.abs(shape))]])
        motion = np.linalg.norm((self._spread @ shape).reshape(-1, 6), axis=1)
        self.moving = np.union1d(self.moving, np.flatnonzero(motion > _MOVES * motion.max()))
        return True

    def _buckles(self, geometric: sparse.csr_matrix) -> bool:
        """Whether some shape has negative energy. It is sought among those that the axial forces bring out."""
        softening = self._spread.T @ geometric @ self._spread
        shapes = np.empty((0, len(self._free)))
        shape = np.random.default_rng(0).normal(size=len(self._free))
        for _ in range(_KRYLOV_STEPS):
            shape = self._factors.solve(softening @ shape)
            before = np.linalg.norm(shape)
            for _ in range(2):
                shape -= (shapes @ shape) @ shapes
            if np.linalg.norm(shape) <= 1e-10 * before:
                break
            shape /= np.linalg.norm(shape)
            shapes = np.vstack([shapes, shape])
        return bool(len(shapes) and np.linalg.eigvalsh(shapes @ (self._matrix @ shapes.T))[0] < 0)


def _ordered(matrix: sparse.csr_matrix, free: np.ndarray) -> Indices:
    """The free freedoms in an order of minimum degree. It is found for whole nodes, which is much quicker."""
    freedoms = np.flatnonzero(free)
    if not len(freedoms):
        return freedoms
    node = np.unique(freedoms // 6, return_inverse=True)[1]
    gather = sparse.csr_matrix((np.ones(len(node)), (node, freedoms)), shape=(node[-1] + 1, len(free)))
    graph = (gather @ abs(matrix) @ gather.T).tocsc()
    graph.data[:] = -1
    graph = (graph + sparse.diags(np.diff(graph.indptr) + 2.0)).tocsc()
    return freedoms[np.argsort(_factorised(graph, "MMD_AT_PLUS_A").perm_c[node], kind="stable")]


def _factorised(matrix: sparse.csc_matrix, order: str) -> SuperLU:
    return splu(matrix, permc_spec=order, diag_pivot_thresh=0, relax=1, options={"SymmetricMode": True})
