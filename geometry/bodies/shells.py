"""Closed surfaces of flat faces, and their plans and horizontal cuts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Polygon

from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Area, Mesh
from loadpath.geometry.shapes import GRID, SEAM, as_area, merged

_OFF_GRID = 0.137  # shifts the rounding steps off round coordinates, so that both faces of an edge round alike


def transformed(points: Array, matrix: Array) -> Array:
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def connected_parts(mesh: Mesh) -> list[Mesh]:
    """The triangles that hang together by their vertices. Solids that overlap are then not cut as one."""
    labels = np.arange(len(mesh.vertices))
    while True:
        spread = labels.copy()
        np.minimum.at(spread, mesh.faces.ravel(), np.repeat(labels[mesh.faces].min(axis=1), 3))
        if np.array_equal(spread, labels):
            break
        labels = spread[spread]
    of_face = labels[mesh.faces[:, 0]]
    parts = [Mesh(mesh.vertices, mesh.faces[of_face == label]) for label in np.unique(of_face)]
    boxes = np.array([[f(part.vertices[part.faces.ravel()], axis=0) for f in (np.min, np.max)] for part in parts])
    hollow = any(np.any((boxes[:, 0] < low).all(axis=1) & (boxes[:, 1] > high).all(axis=1)) for low, high in boxes)
    return [mesh] if len(parts) == 1 or hollow or not all(Shell.of_mesh(part).closed for part in parts) else parts


def _contained(plans: NDArray[np.object_], xy: Array) -> tuple[Indices, Indices]:
    """The pairs of a plan and a point in it."""
    x0, y0, x1, y1 = shapely.bounds(plans).reshape(-1, 4).T
    order = np.argsort(xy[:, 0])
    first, last = np.searchsorted(xy[order, 0], [x0, x1])
    counts = last - first
    plan = np.repeat(np.arange(len(plans)), counts)
    point = order[np.arange(len(plan)) + (last - np.cumsum(counts))[plan]]
    boxed = (xy[point, 1] > y0[plan]) & (xy[point, 1] < y1[plan])
    plan, point = plan[boxed], point[boxed]
    shapely.prepare(plans)
    inside = shapely.contains_xy(plans[plan], *xy[point].T)
    return plan[inside], point[inside]


def _renumbered(numbers: Indices) -> Indices:
    return np.unique(numbers, return_inverse=True)[1]


@dataclass(frozen=True, eq=False)
class Shell:
    """Faces as rings of corners, each face's outline before its holes. Nothing here trusts the sense of a ring."""

    corners: Array  # (n, 3), ring after ring, the first corner not repeated
    ring: Indices  # (n,) the ring of each corner
    face: Indices  # the face of each ring

    @classmethod
    def of_faces(cls, faces: Sequence[Sequence[Sequence[Sequence[float]]]]) -> Shell:
        rings = list(chain.from_iterable(faces))
        return cls(
            np.array(list(chain.from_iterable(rings)), dtype=float),
            np.repeat(np.arange(len(rings)), [len(ring) for ring in rings]),
            np.repeat(np.arange(len(faces)), [len(face) for face in faces]),
        )

    @classmethod
    def of_mesh(cls, mesh: Mesh) -> Shell:
        faces = np.arange(len(mesh.faces))
        return cls(mesh.vertices[mesh.faces.ravel()], np.repeat(faces, 3), faces)

    @classmethod
    def joined(cls, patches: Sequence[Shell]) -> Shell:
        rings = np.cumsum([0, *(len(patch.face) for patch in patches)])
        faces = np.cumsum([0, *(patch.face[-1] + 1 for patch in patches)])
        return cls(
            np.concatenate([patch.corners for patch in patches]),
            np.concatenate([patch.ring + start for patch, start in zip(patches, rings, strict=False)]),
            np.concatenate([patch.face + start for patch, start in zip(patches, faces, strict=False)]),
        )

    def only(self, faces: NDArray[np.bool_]) -> Shell:
        rings = faces[self.face]
        corners = rings[self.ring]
        return Shell(self.corners[corners], _renumbered(self.ring[corners]), _renumbered(self.face[rings]))

    def moved(self, matrix: Array) -> Shell:
        return Shell(transformed(self.corners, matrix), self.ring, self.face)

    @cached_property
    def _starts(self) -> Indices:
        return np.searchsorted(self.ring, np.arange(len(self.face)))

    @cached_property
    def _following(self) -> Array:
        """The other end of the edge that leaves each corner."""
        after = np.arange(1, len(self.ring) + 1)
        after[np.append(self._starts[1:], len(self.ring)) - 1] = self._starts
        return self.corners[after]

    @cached_property
    def _outlines(self) -> Indices:
        return np.searchsorted(self.face, np.arange(self.face[-1] + 1))

    @cached_property
    def normals(self) -> Array:
        """Of each face, in either sense, as long as its outline's area is large."""
        first = self.corners[self._starts][self.ring]
        fans = np.cross(self.corners - first, self._following - first)
        return np.add.reduceat(fans, self._starts)[self._outlines] / 2

    @cached_property
    def anchors(self) -> Array:
        """A point of each face."""
        return self.corners[self._starts[self._outlines]]

    @cached_property
    def upright(self) -> bool:
        """Whether every face is level or vertical, so that the body is a stack of prisms."""
        flat, steep = np.abs(self.normals[:, 2]), np.hypot(self.normals[:, 0], self.normals[:, 1])
        return bool(np.all(np.minimum(flat, steep) <= 1e-5 * np.maximum(flat, steep) + 1e-9))

    @cached_property
    def closed(self) -> bool:
        """Whether every edge has a face on each side."""
        middles = np.round((self.corners + self._following) / SEAM + _OFF_GRID)
        return bool(np.all(np.unique(middles, axis=0, return_counts=True)[1] % 2 == 0))

    @cached_property
    def _from_above(self) -> tuple[Indices, NDArray[np.object_]]:
        """The faces that are not vertical, and their plans."""
        seen = np.abs(self.normals[:, 2]) > 1e-9
        if not seen.any():
            return np.flatnonzero(seen), np.empty(0, object)
        part = self.only(seen)
        outlines = shapely.linearrings(np.round(part.corners[:, :2], 9), indices=part.ring)
        return np.flatnonzero(seen), shapely.make_valid(shapely.polygons(outlines, indices=part.face))

    def plan(self) -> Area:
        plans = self._from_above[1]
        return merged(plans) if len(plans) else Polygon()

    def plumb(self, xy: Array) -> tuple[Indices, Array]:
        """Where plumb lines through points cross its faces: the point and the level, in the order of both."""
        seen, plans = self._from_above
        face, line = _contained(plans, xy)
        normals, anchors = self.normals[seen[face]], self.anchors[seen[face]]
        z = anchors[:, 2] - np.sum(normals[:, :2] * (xy[line] - anchors[:, :2]), axis=1) / normals[:, 2]
        order = np.lexsort((z, line))
        return line[order], z[order]

    def cut(self, z: float) -> Area:
        """The section at a level on which no corner lies. Empty where the faces do not close round anything."""
        crossing = (self.corners[:, 2] < z) != (self._following[:, 2] < z)
        if not crossing.any():
            return Polygon()
        a, b, face = self.corners[crossing], self._following[crossing], self.face[self.ring[crossing]]
        # Both faces of an edge must find the very same point on it.
        rising = (a[:, 2] < z)[:, None]
        low, high = np.where(rising, a, b), np.where(rising, b, a)
        points = low[:, :2] + (high - low)[:, :2] * ((z - low[:, 2]) / (high - low)[:, 2])[:, None]
        along = points[:, 0] * self.normals[face, 1] - points[:, 1] * self.normals[face, 0]
        ends = points[np.lexsort((along, face))].reshape(-1, 2, 2)
        lines = shapely.multilinestrings(shapely.linestrings(ends))
        area = as_area(shapely.build_area(lines))
        # Noding is slow, and only surfaces with cracks or inner faces need it.
        for grid in (GRID / 1000, GRID * 10, SEAM * 10):
            if area.length > 0.99 * lines.length and area.is_valid:
                break
            lines = shapely.union_all(lines, grid_size=grid)
            area = as_area(shapely.build_area(lines))
        return as_area(area.simplify(GRID))
