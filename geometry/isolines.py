"""Lines of equal value between scattered points."""

from __future__ import annotations

import math

import numpy as np
import shapely
from scipy.spatial import Delaunay, QhullError
from shapely import LineString

from loadpath.geometry.arrays import Array

_WIDEST_TRIANGLE = 2.5  # times the usual size: a larger one bridges a gap between the points


def round_levels(low: float, high: float, about: int = 8) -> list[float]:
    """Round values strictly between two others.

    >>> round_levels(3.2, 17.0, 4)
    [5.0, 10.0, 15.0]
    """
    if not high - low > 1e-3 * abs(high):
        return []
    rough = (high - low) / about
    power = 10.0 ** math.floor(math.log10(rough))
    step = power * next(factor for factor in (1, 2, 5, 10) if factor * power >= rough)
    return [round(step * count, 9) for count in range(math.floor(low / step) + 1, math.ceil(high / step))]


def isolines(points: Array, values: Array, levels: list[float]) -> dict[float, list[LineString]]:
    """Linear over the Delaunay triangles of `points` (n, 2). Triangles that bridge a wide gap are left blank."""
    try:
        nodes = Delaunay(points).simplices[:, [0, 1, 2, 0]]
    except QhullError:  # too few points, or all in a line
        return {}
    longest = np.linalg.norm(np.diff(points[nodes], axis=1), axis=2).max(axis=1)
    nodes = nodes[longest <= _WIDEST_TRIANGLE * np.percentile(longest, 90)]
    corners, heights = points[nodes], values[nodes]
    lines = {}
    for level in levels:
        triangle, side = np.nonzero((heights[:, :-1] > level) != (heights[:, 1:] > level))
        start, end = heights[triangle, side], heights[triangle, side + 1]
        share = ((level - start) / (end - start))[:, None]
        crossings = np.round((1 - share) * corners[triangle, side] + share * corners[triangle, side + 1], 6)
        if len(crossings):
            merged = shapely.line_merge(shapely.multilinestrings(shapely.linestrings(crossings.reshape(-1, 2, 2))))
            lines[level] = list(shapely.get_parts(merged))
    return lines
