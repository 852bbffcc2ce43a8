"""A sparse Cholesky factorisation by the multifrontal method (Duff and Reid, 1983), in blocks of one node.

SciPy has only a general LU, which is several times slower. Here LAPACK does nearly all the work, on dense matrices.
They are kept by rows and only their lower triangles count, so it is given their transposes, which it need not copy.
"""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.linalg.blas import dgemm, dgemv, dsyrk, dtrsm
from scipy.linalg.lapack import dpotrf

from loadpath.checks.analysis.fem.fronts import Front, fronts_of
from loadpath.checks.analysis.fem.ties import freedoms
from loadpath.geometry.arrays import Array, Indices


class Cholesky:
    """Of the `free` freedoms of a symmetric matrix. One whose pivot is under `least` of its diagonal is held too."""

    def __init__(self, matrix: sparse.bsr_matrix, free: np.ndarray, least: float) -> None:
        nodes = np.flatnonzero(free.reshape(-1, 6).any(axis=1))
        numbers, size = np.arange(1, len(matrix.data) + 1), len(free) // 6
        numbered = sparse.csr_matrix((numbers, matrix.indices, matrix.indptr), shape=(size, size))
        order, self._fronts = fronts_of(numbered[nodes][:, nodes]) if len(nodes) else (nodes, [])
        nodes = nodes[order]
        self._freedoms = freedoms(nodes)
        lower = sparse.tril(numbered[nodes][:, nodes], format="csc").tocoo()
        blocks, self._free = matrix.data[lower.data - 1], free[self._freedoms]
        by_node = self._free.reshape(-1, 6)
        whole = np.asarray(by_node.all(axis=1))
        part = np.flatnonzero(~(whole[lower.row] & whole[lower.col]))
        blocks[part] *= by_node[lower.row[part], :, None] & by_node[lower.col[part], None, :]
        blocks[lower.row == lower.col] += np.eye(6) * ~by_node[:, None]
        self._diagonal = np.where(self._free, np.abs(matrix.diagonal()[self._freedoms]), 1.0)
        self._least, self._pivots = least, np.ones(len(self._free))
        self._panels = self._factorised(blocks, lower.row, lower.col)
        self.pivots = np.ones(len(free))  # as shares of the diagonal
        self.pivots[self._freedoms] = self._pivots

    def solve(self, forces: Array) -> Array:
        """For (freedoms, cases). What is held stays at zero, whatever force is on it."""
        values, cases = forces[self._freedoms], forces.shape[1]
        by_node = values.reshape(len(values) // 6, 6 * cases)
        steps = [
            (values[6 * start : 6 * stop], border, panel[: panel.shape[1]].T, panel[panel.shape[1] :])
            for (start, stop, border, _), panel in zip(self._fronts if cases else (), self._panels, strict=False)
        ]
        for own, border, head, below in steps:
            dtrsm(1.0, head, own.T, side=1, overwrite_b=1)
            if len(border):
                by_node[border] -= _times(below, own).reshape(len(border), -1)
        values[~self._free] = 0
        for own, border, head, below in reversed(steps):
            if len(border):
                own -= _times(below, by_node[border].reshape(-1, cases), transposed=True)
            dtrsm(1.0, head, own.T, side=1, trans_a=1, overwrite_b=1)
        solved = np.zeros(forces.shape)
        solved[self._freedoms] = values
        return solved

    def _factorised(self, blocks: Array, rows: Indices, columns: Indices) -> list[Array]:
        """For each front, its columns of the factor. `blocks` are sorted by their `columns`."""
        count = len(self._free) // 6
        starts, place = np.searchsorted(columns, np.arange(count + 1)), np.zeros(count, np.intp)
        panels = _panels(self._fronts)
        passed_on: list[tuple[Indices, Array]] = []
        for (start, stop, border, children), panel in zip(self._fronts, panels, strict=True):
            size, own = stop - start, slice(starts[start], starts[stop])
            place[start:stop], place[border] = np.arange(size), np.arange(size, size + len(border))
            panel.reshape(-1, 6, size, 6)[place[rows[own]], :, columns[own] - start] = blocks[own]
            rest = np.zeros((6 * len(border),) * 2)
            for _ in range(children):
                nodes, stiffness = passed_on.pop()
                _add(panel, rest, place[nodes], stiffness)
            self._eliminate(panel, slice(6 * start, 6 * stop))
            if len(border):
                dtrsm(1.0, panel[: 6 * size].T, panel[6 * size :].T, trans_a=1, overwrite_b=1)
                dsyrk(-1.0, panel[6 * size :].T, 1.0, rest.T, trans=1, overwrite_c=1)
            passed_on.append((border, rest))
        return panels

    def _eliminate(self, panel: Array, own: slice) -> None:
        """Factorise the square head of the panel, holding each freedom that has no pivot."""
        head, diagonal = panel[: panel.shape[1]], self._diagonal[own]
        while True:
            factor, failed = dpotrf(head.T, clean=0)
            pivots = (
                factor.diagonal()[: failed - 1 if failed else None] ** 2 / diagonal[: failed - 1 if failed else None]
            )
            weak = np.flatnonzero(~(pivots >= self._least) & self._free[own][: len(pivots)])
            if not failed and not len(weak):
                break
            at = int(weak[0]) if len(weak) else failed - 1
            reduced = dtrsm(1.0, dpotrf(head[:at, :at].T)[0], head[at, :at, None], trans_a=1) if at else np.zeros(1)
            self._pivots[own][at] = np.fmin((head[at, at] - (reduced**2).sum()) / diagonal[at], 0.0)
            self._free[own][at], head[at], panel[:, at], head[at, at] = False, 0.0, 0.0, 1.0
        head[:] = factor.T
        np.copyto(self._pivots[own], pivots, where=self._free[own])


def _times(matrix: Array, values: Array, transposed: bool = False) -> Array:
    """By SciPy's BLAS, like the rest: NumPy has another, and their threads would get in each other's way."""
    if values.shape[1] == 1:
        return np.asarray(dgemv(1.0, matrix.T, values[:, 0], trans=not transposed)[:, None])
    return np.asarray(dgemm(1.0, values.T, matrix.T, trans_b=transposed).T)


def _panels(fronts: list[Front]) -> list[Array]:
    """Blank, and in one piece of memory, which the system hands over more quickly than many."""
    shapes = [(6 * (stop - start + len(border)), 6 * (stop - start)) for start, stop, border, _ in fronts]
    ends = np.cumsum([0, *(rows * columns for rows, columns in shapes)]).tolist()
    memory = np.zeros(ends[-1])
    return [memory[start:end].reshape(shape) for start, end, shape in zip(ends, ends[1:], shapes, strict=False)]


def _add(panel: Array, rest: Array, places: Indices, stiffness: Array) -> None:
    """Add what a child passes on to a front, whose nodes at `places` it couples. Neighbouring columns go together."""
    size, rows = panel.shape[1], freedoms(places)
    breaks = np.flatnonzero((places[1:] != places[:-1] + 1) | (6 * places[1:] == size))
    edges, beyond = [0, *(6 * breaks + 6).tolist(), len(rows)], rows - size
    for start, end, first in zip(edges, edges[1:], rows[edges[:-1]].tolist(), strict=False):
        if first < size:
            panel[rows[start:], first : first + end - start] += stiffness[start:, start:end]
        else:
            rest[beyond[start:], first - size : first - size + end - start] += stiffness[start:, start:end]
