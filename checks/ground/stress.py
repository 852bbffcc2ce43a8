"""Boussinesq's vertical stress under uniformly loaded polygons, and its diagram down one vertical."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from loadpath.geometry.arrays import Array
from loadpath.geometry.footprint import Footprint, Ring


def edges_of(rings: Iterable[Ring]) -> Array:
    """Rows of x0, y0, x1, y1."""
    return np.array([(*ring[i - 1], *end) for ring in rings for i, end in enumerate(ring) if ring[i - 1] != end])


def edge_factors(edges: Array, z: Array) -> Array:
    """The stress at depths `z` under the origin, from unit pressure on the triangle that each edge makes with it.

    The signed triangles of a polygon's edges add up to the polygon; for a rectangle this is the corner-point method.
    `z` has one row, or one row for each edge. Nothing acts above the loaded plane, where z < 0.
    """
    x0, y0, x1, y1 = edges.T[:, :, None]
    length = np.hypot(x1 - x0, y1 - y0)
    offset = (x0 * y1 - x1 * y0) / length
    start = (x0 * (x1 - x0) + y0 * (y1 - y0)) / length
    h, depth = np.maximum(np.abs(offset), 1e-12), np.maximum(z, 0.0)
    slant = h * h + depth * depth

    def right_triangle(t: Array) -> Array:
        sine = t / np.sqrt(slant + t * t)
        return np.arctan(t / h) - np.arctan(depth * sine / h) + h * depth * sine / slant

    sign = np.where(np.abs(offset) < 1e-12, 0.0, np.sign(offset)) / (2 * np.pi)
    return sign * (right_triangle(start + length) - right_triangle(start)) * (z >= 0)


def centre_factor(base: Footprint, z_m: ArrayLike) -> Array:
    """α under the base's `settling_point`. A strip counts as endless, as in both codes' tables."""
    z = np.atleast_1d(np.asarray(z_m, dtype=float))
    if base.shape == "strip":
        return strip_factor(2 * z / base.b)
    if base.shape == "rectangle":
        return 4 * _corner_factor(base.b / 2, base.length / 2, z)
    x, y = np.subtract(base.settling_point, base.centre)
    return edge_factors(edges_of(base.rings) - (x, y, x, y), z[None, :]).sum(axis=0)


def _corner_factor(a: float, c: float, z: Array) -> Array:
    """α under the corner of a rectangle."""
    zz = z * z
    slant = np.sqrt(a * a + c * c + zz)
    return (np.arctan2(a * c, z * slant) + a * c * z / slant * (1 / (a * a + zz) + 1 / (c * c + zz))) / (2 * np.pi)


def strip_factor(m: Array) -> Array:
    """α under the middle of an endless strip, at m = 2z/b."""
    return 2 / np.pi * (np.arctan2(1.0, m) + m / (1 + m * m))


def graded_depths(b_m: float | Array, reach_m: float | Array, count: int = 160) -> Array:
    """Depths from 0 to `reach_m`, close together within about `b_m` of the base. Columns of them give rows."""
    return b_m * np.expm1(np.linspace(0.0, 1.0, count) * np.log1p(reach_m / b_m))


def last_crossing(z: Array, excess: Array) -> float:
    """The depth below which `excess` is nowhere positive. Infinite where it still is at the last of `z`."""
    positive = np.flatnonzero(excess > 0)
    if not positive.size:
        return 0.0
    last = int(positive[-1])
    if last == len(z) - 1:
        return math.inf
    share = excess[last] / (excess[last] - excess[last + 1])
    return float(z[last] + share * (z[last + 1] - z[last]))


@dataclass(frozen=True, eq=False)
class StressColumn:
    """The added stress down one vertical. Depths run from the base of the footing to the end of the borehole."""

    z_m: Array
    own_kPa: Array
    others_kPa: Array  # from all other footings

    @cached_property
    def total_kPa(self) -> Array:
        return self.own_kPa + self.others_kPa

    def at(self, z_m: ArrayLike) -> Array:
        return np.interp(np.asarray(z_m, dtype=float), self.z_m, self.total_kPa)

    def others_at(self, z_m: Array) -> Array:
        return np.interp(z_m, self.z_m, self.others_kPa)

    def area_to(self, z_m: ArrayLike) -> Array:
        """The area of the diagram from the base down to `z_m`, in kPa·m: Σ p0·z·ᾱ of GB 50007."""
        z = np.minimum(np.maximum(z_m, 0.0), self.z_m[-1])
        above = np.searchsorted(self.z_m, z, side="right") - 1
        return self._areas[above] + (z - self.z_m[above]) * (self.total_kPa[above] + self.at(z)) / 2

    @cached_property
    def _areas(self) -> Array:
        stress = self.total_kPa
        return np.concatenate([[0.0], np.cumsum(np.diff(self.z_m) * (stress[1:] + stress[:-1]) / 2)])


def lone_column(base: Footprint, p0_kPa: float, reach_m: float) -> StressColumn:
    """Under a footing with no neighbours."""
    z = graded_depths(base.b, reach_m)
    return StressColumn(z, max(p0_kPa, 0.0) * centre_factor(base, z), np.zeros_like(z))
