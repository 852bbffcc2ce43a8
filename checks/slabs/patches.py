"""Rectangles round the places that need more steel than lies there."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from loadpath.geometry.arrays import Array, Indices

_WORTH_A_PATCH = 8000.0  # mm²/m times m², about 60 kg: the least saving for which one patch is made two


def grouped(points: Array, excess: Array, margin: float) -> Iterator[Indices]:
    """The points in groups, each to get one rectangle of bars. `excess` is as (points, direction).

    A group is cut in two, where that saves most, for as long as it saves enough.
    """
    waiting = [np.arange(len(points))] * bool(len(points))
    values = np.column_stack([points, -points, excess]).round(6)
    while waiting:
        own = waiting.pop()
        best, halves = _mass(values[own].max(axis=0), margin) - _WORTH_A_PATCH, None
        for k in (0, 1) if best > 0 and len(own) > 1 else ():
            order = own[np.argsort(values[own, k], kind="stable")]
            ordered = values[order]
            before, after = np.maximum.accumulate(ordered), np.maximum.accumulate(ordered[::-1])[::-1]
            masses = _mass(before[:-1].T, margin) + _mass(after[1:].T, margin)
            if masses[at := int(masses.argmin())] < best:
                best, halves = masses[at], [order[at + 1 :], order[: at + 1]]
        if halves:
            waiting += halves
        else:
            yield own


def _mass(greatest: Array, margin: float) -> Array:
    x1, y1, minus_x0, minus_y0, along_x, along_y = greatest
    return np.asarray((x1 + minus_x0 + 2 * margin) * (y1 + minus_y0 + 2 * margin) * (along_x + along_y))
