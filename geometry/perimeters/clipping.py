"""The part of a contour that lies in a slab, found from the few edges near it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache

from loadpath.geometry.elements import XY
from loadpath.geometry.perimeters.contour import TINY, Contour, Line

Edges = tuple[Line, ...]  # each has the slab on its left


def in_slab(x: float, y: float, centroid: XY, edges: Sequence[Line]) -> bool:
    """Whether the way from `centroid` to a point crosses the edges an even number of times."""
    ex, ey = centroid
    dx, dy = x - ex, y - ey
    inside = True
    for x1, y1, x2, y2 in edges:
        if (dx * (y1 - ey) > dy * (x1 - ex)) != (dx * (y2 - ey) > dy * (x2 - ex)):
            ax, ay = x2 - x1, y2 - y1
            # A point on an edge is outside: the free edge itself never counts.
            at_eye, at_point = ax * (ey - y1) - ay * (ex - x1), ax * (y - y1) - ay * (x - x1)
            if (at_eye > 0) != (at_point > TINY * math.hypot(ax, ay)):
                inside = not inside
    return inside


def clip(contour: Contour, centroid: XY, edges: Sequence[Line], clear: float = 0.0) -> Contour:
    """The part of `contour` that lies in the slab, at least `clear` from its edges."""
    if not edges:
        return contour
    if not clear:
        return contour.kept(edges, lambda x, y: in_slab(x, y, centroid, edges))

    def keep(x: float, y: float) -> bool:
        return all(math.dist((x, y), e.nearest(x, y)) > clear - TINY for e in edges) and in_slab(x, y, centroid, edges)

    return contour.kept([_moved_in(edge, clear) for edge in edges], keep)


@lru_cache(maxsize=8192)
def in_concrete(contour: Contour, centroid: XY, boundaries: tuple[Edges, ...], clear: float = 0.0) -> Contour:
    """`contour` clipped by each of `boundaries`: the free edges, and the sides of each opening."""
    for edges in boundaries:
        contour = clip(contour, centroid, edges, clear)
    return contour


def _moved_in(edge: Line, by: float) -> Line:
    """An edge moved into the slab, and lengthened by as much at each end."""
    x1, y1, x2, y2 = edge
    dx, dy = by * (x2 - x1) / edge.length, by * (y2 - y1) / edge.length
    return Line(x1 - dx - dy, y1 - dy + dx, x2 + dx - dy, y2 + dy + dx)
