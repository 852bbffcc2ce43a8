"""The order in which the nodes are eliminated, and the groups of them that are eliminated together."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from loadpath.geometry.arrays import Indices

# What a front costs, in units of the arithmetic on one block of six by six.
_OVERHEAD, _STORED, _PASSED_ON = 25_000.0, 25.0, 7.0


class Front(NamedTuple):
    """Nodes `start` up to `stop`, counted in the order of elimination."""

    start: int
    stop: int
    border: Indices  # the later nodes that they are coupled to, once all earlier ones are eliminated
    children: int  # how many of the fronts before it, of those not yet taken up, pass their stiffness on to it


def fronts_of(graph: sparse.csr_matrix) -> tuple[Indices, list[Front]]:
    """The nodes in their order, and the fronts. `graph` is symmetric, with an entry for each coupled pair."""
    first = _minimum_degree(graph)
    groups, children, roots = _grouped(sparse.triu(graph[first][:, first], 1, "csr"))
    sequence, waiting = [], roots
    while waiting:
        sequence.append(waiting.pop())
        waiting += children[sequence[-1]]
    sequence.reverse()  # so that each group comes just after all that it waits for
    order = first[np.concatenate([groups[group] for group in sequence])]
    ordered, start = graph[order][:, order], 0
    fronts: list[Front] = []
    borders: list[Indices] = []
    for group in sequence:
        stop, count = start + len(groups[group]), len(children[group])
        own = ordered.indices[ordered.indptr[start] : ordered.indptr[stop]]
        coupled = np.concatenate([own, *(borders.pop() for _ in range(count))])
        borders.append(np.unique(coupled[coupled >= stop]).astype(np.intp))
        fronts.append(Front(start, stop, borders[-1], count))
        start = stop
    return order, fronts


def _minimum_degree(graph: sparse.csr_matrix) -> Indices:
    """SciPy gives this order only with a factorisation, so a matrix of the graph's pattern is factorised."""
    pattern = sparse.csc_matrix((np.full(graph.nnz, -1.0), graph.indices, graph.indptr), shape=graph.shape)
    dominant = (pattern + sparse.diags(np.diff(graph.indptr) + 2.0)).tocsc()
    factors = splu(dominant, "MMD_AT_PLUS_A", diag_pivot_thresh=0, relax=1, options={"SymmetricMode": True})
    return np.argsort(factors.perm_c)


def _grouped(later: sparse.csr_matrix) -> tuple[dict[int, list[int]], dict[int, list[int]], list[int]]:
    """Each group's nodes and its children, by its last node, and the groups that come last.

    A group takes in a child wherever that is quicker, although it then works on some zeros.
    """
    starts, coupled = later.indptr.tolist(), later.indices.tolist()
    groups: dict[int, list[int]] = {}
    children: dict[int, list[int]] = {}
    waiting: dict[int, list[tuple[int, set[int]]]] = {}
    for node in range(later.shape[0]):
        below = sorted(waiting.pop(node, ()), key=lambda child: -len(child[1]))
        widths = [len(theirs) for _, theirs in below]
        border = below[0][1] if below else set()
        border.update(coupled[starts[node] : starts[node + 1]], *(theirs for _, theirs in below[1:]))
        border.discard(node)
        own, apart, width = [node], [], len(border)
        for (child, _), theirs in zip(below, widths, strict=True):
            size = len(groups[child])
            if _cost(len(own) + size, width) <= _cost(len(own), width) + _cost(size, theirs):
                own = groups.pop(child) + own
                apart += children.pop(child)
            else:
                apart.append(child)
        groups[node], children[node] = own, apart
        waiting.setdefault(min(border, default=-1), []).append((node, border))
    return groups, children, [node for node, _ in waiting[-1]]


def _cost(size: int, border: int) -> float:
    whole = size + border
    return _OVERHEAD + size * (size * size / 3 + whole * (border + _STORED)) + _PASSED_ON * border * border
