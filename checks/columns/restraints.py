"""From the restraint of a column's ends to its effective length. It is elastic theory, and serves every code."""

from __future__ import annotations

import math

import numpy as np
import shapely

from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Beam
from loadpath.geometry.index import OFF_ROUND

STIFFEST, LOOSEST = 0.1, 20.0  # the bounds of k: no end is quite fixed (5.8.3.2(3)) or quite pinned
_SHORTEST = 0.8  # the factor of SP 63, 8.1.17, for ends whose fixity yields
_NEAR = 1.0 + OFF_ROUND


def unbraced_factor(k1: float, k2: float) -> float:
    """EN 1992-1-1 (5.16), from the flexibility of each end's restraint.

    >>> round(unbraced_factor(1.0, 1.0), 3)
    2.449
    """
    return max(math.sqrt(1 + 10 * k1 * k2 / (k1 + k2)), (1 + k1 / (1 + k1)) * (1 + k2 / (1 + k2)))


def braced_factor(k1: float, k2: float) -> float:
    """EN 1992-1-1 (5.15), rounded up. The k are those for sway: in single curvature a beam is half as stiff.

    A foot with the least k may be a foundation, which is not relied on for more than k = 1.

    >>> braced_factor(1.0, 1.0), braced_factor(0.1, 0.1)
    (0.95, 0.8)
    """
    foot, head = 1.0 if k1 == STIFFEST else 2 * k1, 2 * k2
    factor = 0.5 * math.sqrt((1 + foot / (0.45 + foot)) * (1 + head / (0.45 + head)))
    return max(math.ceil(20 * factor - 0.013) / 20, _SHORTEST)


def of_beam(beam: Beam, centre: Array, ways: Array, supports: Array, ahead: np.ndarray) -> Array:
    """I/L of its span in each direction from a column. `supports` are measured from that, and lie `ahead` or not."""
    ends, found = shapely.get_coordinates(beam.axis)[[0, -1]] - centre, np.zeros(len(ways))
    for way, (first, last) in enumerate((ways @ ends.T).tolist()):
        if (ahead_by := max(first, last)) >= _NEAR:
            x, y = ends[int(last > first)].tolist()
            reach = math.hypot(x, y)
            along, beside = np.array([[x, y], [-y, x]]) / reach @ supports.T
            in_line = along[ahead[:, way] & (np.abs(beside) < _NEAR) & (along > _NEAR)]
            span = in_line.min() if len(in_line) else reach
            found[way] = beam.width * beam.depth**3 / 12 / span * (ahead_by / reach) ** 2
    return found
