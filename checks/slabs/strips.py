"""Means across strips, for points that lie evenly on straight cuts."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from loadpath.geometry.arrays import Array, Indices


def counted(counts: Indices) -> tuple[Indices, Indices]:
    """For groups of these sizes, laid end to end: the group of each item, and its number within that.

    >>> [part.tolist() for part in counted(np.array([2, 1]))]
    [[0, 0, 1], [0, 1, 0]]
    """
    group = np.repeat(np.arange(len(counts)), counts)
    return group, np.arange(len(group)) - (np.cumsum(counts) - counts)[group]


class Cuts:
    """`order` lists the points cut by cut, `starts` marks the first of each cut in it, and `step` is their spacing."""

    def __init__(self, order: Indices, starts: np.ndarray, step: Array) -> None:
        self._order, self._step, self._place = order, step, np.argsort(order)
        firsts, cut = np.flatnonzero(starts), (np.cumsum(starts) - 1)[self._place]
        self._first, self._end = firsts[cut], np.append(firsts[1:], len(order))[cut]

    @property
    def length(self) -> Array:
        """Of the cut that each point lies on."""
        return (self._end - self._first) * self._step

    def means(self, width: Array, least: Array, at: np.ndarray | slice = slice(None)) -> sparse.csr_matrix:
        """From values to their mean round the points `at`. A strip ends with its cut, but moves to keep `least`."""
        middle, half, kept = self._place + 0.5, np.maximum(width / self._step, 1) / 2, least / self._step
        low = np.maximum(np.minimum(middle - half, self._end - kept), self._first)[at]
        high = np.minimum(np.maximum(middle + half, self._first + kept), self._end)[at]
        first = np.floor(low).astype(int)
        counts = np.ceil(high).astype(int) - first
        point, cell = counted(counts)
        cell += first[point]
        shares = (np.minimum(cell + 1, high[point]) - np.maximum(cell, low[point])) / (high - low)[point]
        return sparse.csr_matrix((shares, self._order[cell], np.append(0, np.cumsum(counts))), (len(low), len(middle)))
