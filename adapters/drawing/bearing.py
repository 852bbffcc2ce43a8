"""The angle that squares a building with the page."""

from __future__ import annotations

import numpy as np
import shapely

from loadpath.geometry.model import Model

_CLEAR_GRID = 0.4  # the least agreement among the edges, of 1, at which a building has a direction at all
_SQUARE_DEG = 1.0  # a plan that is no more askew than this is left as it is


def squaring_turn(model: Model) -> float:
    """In degrees, anticlockwise: it lays most edges along the page's, and the longer side across it."""
    outlines = shapely.get_rings(shapely.get_parts([element.plan for element in model.elements]))
    xy, ring = shapely.get_coordinates(outlines, return_index=True)
    points = xy @ [1, 1j]
    edges = np.diff(points)[ring[1:] == ring[:-1]]
    # Four times an angle is the same for all four sides of a rectangle.
    pull = (np.abs(edges) * np.exp(4j * np.angle(edges))).sum()
    turn = -np.angle(pull) / 4
    if abs(pull) <= _CLEAR_GRID * np.abs(edges).sum() or abs(np.degrees(turn)) < _SQUARE_DEG:
        return 0.0
    squared = points * np.exp(1j * turn)
    return float(np.degrees(turn) - 90 * np.sign(turn) * (np.ptp(squared.imag) > np.ptp(squared.real)))
