"""Values and slopes between scattered points, by moving least squares."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from loadpath.geometry.arrays import Array, Indices

_WIDTH = 0.55  # of the weights' bell, over the distance of the furthest neighbour
_DAMPING = np.diag([0, 1e-6, 1e-6, 2e-4, 2e-4, 2e-4])  # holds the fit where the points lie in one row
_AT_ONCE = 1024  # points, so that their arrays stay in the processor's cache


class Neighbours:
    """The known points nearest to each wanted one, with the way to them."""

    def __init__(self, known: Array, wanted: Array, count: int) -> None:
        self.wanted, self.known = wanted, len(known)
        distance, near = KDTree(known, balanced_tree=False).query(wanted, min(count, len(known)))
        self.near: Indices = np.reshape(near, (len(wanted), -1))
        self.reach = np.maximum(np.reshape(distance, self.near.shape)[:, -1], 1e-6)
        self.x, self.y = (known[:, k].take(self.near) - wanted[:, k, None] for k in (0, 1))

    def hidden_by(self, start: Array, end: Array) -> np.ndarray:
        """Which neighbours lie behind one of these straight barriers."""
        hidden = np.zeros(self.near.shape, bool)
        low, high = np.minimum(start, end).T[..., None], np.maximum(start, end).T[..., None]
        for first in range(0, len(self.wanted), _AT_ONCE):
            (x, y), reach = self.wanted[first : first + _AT_ONCE].T, self.reach[first : first + _AT_ONCE]
            own = np.flatnonzero((low[0] < (x + reach).max()) & (high[0] > (x - reach).min()))
            (x0, y0), (x1, y1) = low[:, own], high[:, own]
            point, barrier = np.nonzero(((x0 < x + reach) & (x1 > x - reach) & (y0 < y + reach) & (y1 > y - reach)).T)
            point, barrier = point + first, own[barrier]
            (ax, ay), (bx, by) = ((at[barrier] - self.wanted[point]).T[..., None] for at in (start, end))
            area, x, y = ax * by - ay * bx, self.x.take(point, axis=0), self.y.take(point, axis=0)
            # The neighbour is u·a + v·b, with a and b the ways to the barrier's ends; u and v are times area² here.
            u, v = x * (by * area) - y * (bx * area), y * (ax * area) - x * (ay * area)
            pair, which = np.nonzero((u >= 0) & (v >= 0) & (u + v > area * area))
            hidden[point[pair], which] = True
        return hidden

    def fit(self, trust: Array | None = None, slopes: bool = True) -> list[sparse.csr_matrix]:
        """Matrices from the known values to the value of a quadratic through them, and to its two slopes."""
        count, wanted = self.near.shape[1], 3 if slopes else 1
        rows = np.empty((wanted, *self.near.shape))
        for first in range(0, len(self.wanted), _AT_ONCE):
            own = slice(first, first + _AT_ONCE)
            x, y = self.x[own] / self.reach[own, None], self.y[own] / self.reach[own, None]
            terms = np.stack([np.ones_like(x), x, y, x * x, x * y, y * y], axis=1)
            weights = np.exp((terms[:, 3] + terms[:, 5]) / -(_WIDTH**2)) * (1.0 if trust is None else trust[own])
            weighted = terms * (weights / weights.sum(axis=1, keepdims=True))[:, None]
            picked = np.broadcast_to(np.eye(6, wanted), (len(x), 6, wanted))
            inverse = np.linalg.solve(weighted @ terms.transpose(0, 2, 1) + _DAMPING, picked)
            rows[:, own] = (inverse.transpose(0, 2, 1) @ weighted).transpose(1, 0, 2)
        rows[1:] /= self.reach[:, None]
        places = self.near.ravel().astype(np.int32), count * np.arange(len(self.wanted) + 1, dtype=np.int32)
        return [sparse.csr_matrix((row.ravel(), *places), (len(self.wanted), self.known)) for row in rows]
