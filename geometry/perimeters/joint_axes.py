"""The axes of a joint. They come from its geometry alone, so that they turn and mirror with the model."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from functools import lru_cache

import shapely

from loadpath.geometry.perimeters.contour import Line, ring
from loadpath.geometry.perimeters.convex import Convex, closed
from loadpath.geometry.perimeters.free_edges import Plate

_AXES_FROM = 5.0  # a round support takes its axes from an edge or opening within this distance
_ALIKE = 0.999  # lengths or directions that agree this well differ by rounding alone
_ELONGATED = 0.01  # principal moments of area that differ by less than this share give no axis


@lru_cache(maxsize=1024)
def own_axis(shape: Convex) -> tuple[float, bool]:
    """The direction of the longest sides if they agree, or else a principal axis; and whether there is either."""
    sides = shape.sides
    longest = max(side.length for side in sides)
    main = [side.normal for side in sides if side.length > _ALIKE * longest]
    if len(sides) < 12 or longest > shape.length / 8:
        angle, agreement = _mean_axis(main)
        if agreement > _ALIKE:
            return angle, True
    _, _, ix, iy, ixy = closed(shape).inertia
    if math.hypot(2 * ixy, ix - iy) > _ELONGATED * (ix + iy):
        return math.atan2(2 * ixy, ix - iy) / 2, True
    return main[0], False


def axis_from_slab(plate: Plate, x: float, y: float, otherwise: float) -> float:
    """Square to the nearest free edge, or towards the nearest opening."""
    ends, holes = plate.near(x, y, _AXES_FROM)
    edges = [Line(*line) for line in (ends - (x, y)).reshape(-1, 4).tolist()]
    nearby = [(math.hypot(*edge.nearest(0.0, 0.0)), edge.normal) for edge in edges]
    for hole in holes:
        for side in ring((px - x, py - y) for px, py in shapely.get_coordinates(hole.exterior).tolist()):
            px, py = side.nearest(0.0, 0.0)
            nearby.append((math.hypot(px, py), math.atan2(py, px) if math.hypot(px, py) > 1e-3 else side.normal))
    nearest = min([distance for distance, _ in nearby], default=math.inf)
    if nearest > _AXES_FROM:
        return otherwise
    tied = [angle for distance, angle in nearby if distance < nearest + 1e-5]
    angle, agreement = _mean_axis(tied)
    return angle if agreement > 1e-3 else cmath.phase(sum(cmath.rect(1, a) for a in tied))


def _mean_axis(angles: Sequence[float]) -> tuple[float, float]:
    """The mean of directions that are alike a quarter turn apart, and how well they agree, from 0 to 1."""
    total = sum(cmath.rect(1, 4 * angle) for angle in angles) / len(angles)
    return cmath.phase(total) / 4, abs(total)
