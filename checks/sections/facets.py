"""A grid of points round the origin, as triangles that rays from the origin can meet."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from loadpath.geometry.arrays import Array, Indices

_AT_ONCE = 20_000  # pairs of a ray and a triangle: their weights then stay in the processor's cache


class Hits(NamedTuple):
    size: Array  # of each ray, over that of the point where it meets the triangles
    weights: Array  # of that point, on the three corners of its triangle
    corners: Indices
    inside: Array  # the least of the weights; below zero, the ray passes beside all the triangles

    def of(self, values: Array) -> Array:
        """What is known at the grid's points, at the hits."""
        return np.einsum("ij,ij...->i...", self.weights, values[self.corners])


class Facets:
    def __init__(self, points: Array) -> None:
        """`points` are (rows, columns, 3)."""
        corners = _triangles(*points.shape[:2])
        a, b, c = points.reshape(-1, 3)[corners.T]
        first, second = np.array([b, c, a]), np.array([c, a, b])
        normals = first[..., [1, 2, 0]] * second[..., [2, 0, 1]] - first[..., [2, 0, 1]] * second[..., [1, 2, 0]]
        volumes = np.einsum("ij,ij->i", a, normals[0])
        seen = np.abs(volumes) > 1e-15  # where all bars yield, many planes give one point
        self._corners = corners[seen]
        # A ray times these gives its weight on each corner of each triangle.
        self._inverses = np.ascontiguousarray((normals[:, seen] / volumes[seen, None]).transpose(0, 2, 1))

    def __bool__(self) -> bool:
        return bool(len(self._corners))

    def met_by(self, rays: Array) -> Hits:
        step = _AT_ONCE // len(self._corners)
        parts = (rays[first : first + step] @ self._inverses for first in range(0, len(rays), step))
        met = np.concatenate([part.min(axis=0).argmax(axis=1) for part in parts])
        signed = np.einsum("jki,ik->ij", self._inverses[:, :, met], rays)
        weights = np.maximum(signed, 1e-300)
        size = weights.sum(axis=1)
        return Hits(size, weights / size[:, None], self._corners[met], signed.min(axis=1) / size)


@lru_cache
def _triangles(rows: int, columns: int) -> Indices:
    number = np.arange(rows * columns).reshape(rows, columns)
    a, b, c, d = number[:-1, :-1], number[:-1, 1:], number[1:, 1:], number[1:, :-1]
    return np.moveaxis(np.array([[a, b, c], [a, c, d]]), 1, -1).reshape(-1, 3)
