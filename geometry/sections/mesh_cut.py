"""The vertical section through a triangulated body."""

from __future__ import annotations

import numpy as np
import shapely
from shapely import Polygon

from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Mesh
from loadpath.geometry.shapes import polygons_of
from loadpath.geometry.sketch import SectionPlane

_DECIMALS = 4
_SPECK = 1e-4  # m²
_STRAY_M = 0.01  # loose edges shorter than this come from rounding, not from a missing face


class OpenSurface(ValueError):
    """The faces do not close round a body, so nobody can say what is inside."""


def cut_across(mesh: Mesh, plane: SectionPlane) -> list[Polygon]:
    """The section as (distance along the plane's direction, level). No vertex may lie on the plane.

    Solids that only touch stay apart, so that the joints between them can be found. The void that several solids
    enclose stays a void.
    """
    segments = _segments(mesh, plane)
    if not len(segments):
        return []
    lines = shapely.union_all(shapely.linestrings(segments), grid_size=10.0**-_DECIMALS)
    rings, _, loose, _ = shapely.polygonize_full(shapely.get_parts(lines))
    if loose.length > _STRAY_M:
        raise OpenSurface
    faces = [face for face in polygons_of(rings) if face.area > _SPECK]
    turns = [_winding(segments, face) for face in faces]
    # Where the triangles do not all face one way, only the parity of the count can be trusted.
    trusted = sorted(segments[:, 0].tolist()) == sorted(segments[:, 1].tolist())
    holes = [Polygon(ring) for face in faces for ring in face.interiors]
    solid, overlapping = [], False
    for face, count in zip(faces, turns, strict=True):
        if count % 2:
            solid.append(face)
        elif count and trusted and not any(hole.covers(face) for hole in holes):
            solid.append(face)
            overlapping = True
    return [face.simplify(2e-4) for face in (polygons_of(shapely.union_all(solid)) if overlapping else solid)]


def _segments(mesh: Mesh, plane: SectionPlane) -> Array:
    """(n, 2, 2): where each triangle crosses the plane, from the edge that goes through it to the one that returns."""
    (dx, dy), offset = plane.direction, mesh.vertices[:, :2] - plane.origin
    side = offset @ (-dy, dx)
    flat = np.column_stack([offset @ (dx, dy), mesh.vertices[:, 2]])
    start, end = mesh.faces.ravel(), np.roll(mesh.faces, -1, axis=1).ravel()
    ahead = side > 0

    def crossings(behind: np.ndarray, before: np.ndarray) -> Array:
        chosen = ~ahead[behind] & ahead[before]
        a, b = behind[chosen], before[chosen]
        return flat[a] + (flat[b] - flat[a]) * (side[a] / (side[a] - side[b]))[:, None]

    # The nudge keeps a size that ends in half a grid step from rounding both ways.
    segments = np.round(np.stack([crossings(start, end), crossings(end, start)], axis=1) + 1.3e-7, _DECIMALS)
    return segments[(segments[:, 0] != segments[:, 1]).any(axis=1)]


def _winding(segments: Array, face: Polygon) -> int:
    """How many times the segments go round a point of the face, counted along a ray towards +x."""
    x, y = face.representative_point().coords[0]
    crossed = segments[(segments[:, 0, 1] <= y) != (segments[:, 1, 1] <= y)]
    (x0, y0), (x1, y1) = crossed[:, 0].T, crossed[:, 1].T
    return int(np.sign(y1 - y0)[x0 + (y - y0) / (y1 - y0) * (x1 - x0) > x].sum())
