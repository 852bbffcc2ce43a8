"""Tidying and measuring flat shapes."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import lru_cache

import numpy as np
import shapely
from shapely import LineString, MultiPolygon, Polygon

from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Area

GRID = 1e-6  # points closer than this are one point
SEAM = 1e-4  # cracks narrower than twice this are rounding in the file
_FEW_CORNERS = 9


def polygons_of(geometry: shapely.Geometry) -> list[Polygon]:
    """The polygons in any geometry, without lines and specks."""
    if isinstance(geometry, Polygon):
        return [geometry] if geometry.area > GRID / 100 else []
    return [polygon for part in getattr(geometry, "geoms", ()) for polygon in polygons_of(part)]


def as_area(geometry: shapely.Geometry) -> Area:
    parts = polygons_of(geometry)
    return Polygon() if not parts else parts[0] if len(parts) == 1 else MultiPolygon(parts)


def merged(areas: Iterable[shapely.Geometry]) -> Area:
    """The union, with hairline cracks closed and no vertices left in straight edges."""
    parts = list(areas)
    if len(parts) == 1:
        return as_area(parts[0])
    union = as_area(shapely.union_all(parts))
    if isinstance(union, MultiPolygon) or union.interiors:
        union = union.buffer(SEAM, join_style="mitre").buffer(-SEAM, join_style="mitre")
    return as_area(union.simplify(GRID))


def long_axis(plan: Area) -> tuple[LineString, float]:
    """The long centre line and the width of the narrowest rectangle round a plan."""
    hull = shapely.get_coordinates(plan.convex_hull)
    if len(hull) > _FEW_CORNERS:
        edges = np.diff(hull, axis=0)
        across = edges[:, ::-1] * (-1, 1) / np.hypot(*edges.T)[:, None]
        tried = [int(np.argmin(np.ptp((hull - hull[0]) @ across.T, axis=0)))]
    else:  # plain numbers are several times quicker than arrays for so few
        tried = list(range(len(hull) - 1))
    x0, y0 = hull[0].tolist()
    corners, sides = (hull - hull[0]).tolist(), []
    for i in tried:
        dx, dy = corners[i + 1][0] - corners[i][0], corners[i + 1][1] - corners[i][1]
        ux, uy = dx / math.hypot(dx, dy), dy / math.hypot(dx, dy)
        t = [y * ux - x * uy for x, y in corners]
        sides.append((max(t) - min(t), i, ux, uy, (max(t) + min(t)) / 2))
    width, _, ux, uy, middle = min(sides)
    s = [x * ux + y * uy for x, y in corners]
    ends = [(x0 - uy * middle + ux * end, y0 + ux * middle + uy * end) for end in (min(s), max(s))]
    ends.sort(key=lambda end: (round(end[0], 6), round(end[1], 6)))
    return shapely.linestrings(ends), width


@lru_cache(4)  # a stack repeats its section from storey to storey
def second_moments(section: Polygon) -> Array:
    """∫ r·rᵀ dA about the centroid."""
    total = np.zeros((2, 2))
    centre = shapely.get_coordinates(section.centroid)
    for index, ring in enumerate(shapely.get_rings(section) if section.interiors else [section]):
        points = shapely.get_coordinates(ring) - centre
        a, b = points[:-1], points[1:]
        cross = a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]
        part = ((a.T * cross) @ a + (b.T * cross) @ b + ((a + b).T * cross) @ (a + b)) / 24
        total += part * np.sign(cross.sum()) * (-1 if index else 1)
    return total


def signed_areas(corners: Array) -> Array:
    """Of triangles, as (n, 3, 2). Anticlockwise ones are positive."""
    first, second = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    return (first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]) / 2


def points_at(axis: LineString, s: Array) -> Array:
    """The points at the distances `s` along a line."""
    vertices = shapely.get_coordinates(axis)
    reached = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(vertices, axis=0).T))])
    return np.column_stack([np.interp(s, reached, vertices[:, 0]), np.interp(s, reached, vertices[:, 1])])
