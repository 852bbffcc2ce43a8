"""Which shapes lie close together, with a limit on the work that a tangle of lines can cause."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from shapely import STRtree

MAX_PAIRS = 2_000_000


class Tangled(ValueError):
    """So many shapes meet that joining them would take minutes."""


def pairs_within(shapes: Any, distance: float, limit: int = MAX_PAIRS) -> NDArray[np.intp]:
    """Indices, of shape (2, n), of the shapes no more than `distance` apart: both ways round, and each with itself."""
    tree = STRtree(shapes)
    pairs, count = [np.empty((2, 0), dtype=np.intp)], 0
    for start in range(0, len(shapes), 64):
        pairs.append(tree.query(tree.geometries[start : start + 64], "dwithin", distance) + np.array([[start], [0]]))
        if (count := count + pairs[-1].shape[1]) > limit:
            raise Tangled
    return np.hstack(pairs)


def near(shapes: Any, distance: float) -> list[list[int]]:
    """Indices of `shapes`, gathered into chains whose links are no longer than `distance`."""
    return groups(len(shapes), pairs_within(shapes, distance).T.tolist())


def groups(count: int, pairs: Iterable[Sequence[int]]) -> list[list[int]]:
    """The numbers below `count`, gathered into the sets that `pairs` link, in the order of their first members."""
    root = list(range(count))

    def find(i: int) -> int:
        while root[i] != i:
            root[i] = root[root[i]]
            i = root[i]
        return i

    for a, b in pairs:
        root[find(int(a))] = find(int(b))
    members: dict[int, list[int]] = defaultdict(list)
    for i in range(count):
        members[find(i)].append(i)
    return list(members.values())
