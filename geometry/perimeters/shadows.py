"""The shadows that openings cast on the perimeters round a support."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from loadpath.geometry.elements import XY
from loadpath.geometry.perimeters.clipping import Edges
from loadpath.geometry.perimeters.contour import TINY, Contour, Line, Wedge
from loadpath.geometry.perimeters.convex import Convex


class Opening(NamedTuple):
    edges: Edges
    shadow: Wedge
    width: float  # as the support sees it
    edge_within: float | None = None  # it is a free edge to a contour whose legs meet it this near; None if it is small


@lru_cache(maxsize=8192)
def share_outside(contour: Contour, wedges: tuple[Wedge, ...], centroid: XY) -> float:
    return contour.without(wedges, centroid).length / contour.length if contour.pieces else 0.0


@lru_cache(maxsize=8192)
def opening_at(support: Convex, centroid: XY, edges: Edges, widen: bool) -> tuple[float, Opening]:
    """The clear distance from a support to an opening, and how it sees the opening."""
    wedge = shadow(edges, centroid, widen)
    across = wedge[0] + (wedge[1] + math.pi) / 2
    width = sum([max([edge.reach(angle) for edge in edges]) for angle in (across, across + math.pi)])
    facing = [edge for edge in edges if edge.reach(edge.normal) > -support.reach(edge.normal + math.pi)]
    return min(map(support.gap, facing or edges)), Opening(edges, wedge, round(width, 6))


def shadow(edges: Sequence[Line], centroid: XY, widen: bool = False) -> Wedge:
    """The wedge between the tangents from `centroid` to an opening.

    With `widen`, an opening of radial length l1 greater than its width l2 counts as √(l1·l2) wide.
    """
    points = [(edge.x1 - centroid[0], edge.y1 - centroid[1]) for edge in edges]
    angles = [math.atan2(points[0][1], points[0][0])]
    for x, y in [*points[1:], points[0]]:
        angles.append(angles[-1] + math.remainder(math.atan2(y, x) - angles[-1], math.tau))
    half, middle = (max(angles) - min(angles)) / 2, (max(angles) + min(angles)) / 2
    if widen and half < math.pi / 2:
        c, s = math.cos(middle), math.sin(middle)
        along, across = [x * c + y * s for x, y in points], [y * c - x * s for x, y in points]
        ratio = (max(along) - min(along)) / max(max(across) - min(across), TINY)
        half = math.atan(math.tan(half) * math.sqrt(max(ratio, 1.0)))
    return round(middle - half, 9), round(2 * half, 9)
