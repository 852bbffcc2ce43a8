"""Footings that settle together: the stress under each from all the others, and how unevenly they go down."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from loadpath.checks.arguments import not_negative, positive
from loadpath.checks.footings.footing import LoadedFooting
from loadpath.checks.footings.rules import Settlement
from loadpath.checks.ground.field import LoadedBase, StressField, refinement
from loadpath.checks.ground.stress import StressColumn, centre_factor, graded_depths
from loadpath.geometry.arrays import Array, Indices

_FINE = 160  # depths of a stress diagram
_COARSE = 24  # of them at which the neighbours' stress is worked out: it varies slowly
_SLICES = 10  # of the compressible depth, for settlement away from the centre
_INSIDE = 0.99  # of the way to an edge, so that a footing that abuts it is not counted as lying over it
_IN_A_ROW = 0.02  # footings whose spread across is less than this share of their spread along lie in a row


@dataclass(frozen=True)
class Neighbour:
    """A loaded rectangle at the same level, measured from the centre of the footing, whose width lies along x."""

    x_min_m: float
    x_max_m: float
    y_min_m: float
    y_max_m: float
    p0_kPa: float

    def validate(self) -> None:
        positive(**{"a neighbour's width": self.x_max_m - self.x_min_m, "its length": self.y_max_m - self.y_min_m})
        not_negative(p0_kPa=self.p0_kPa)


class Neighbourhood:
    """Footings that all have a settling load. Methods take and give things in the order of the footings."""

    def __init__(self, footings: Sequence[LoadedFooting]) -> None:
        self.footings = footings
        self._levels = np.array([footing.ground.level_m - footing.depth_m for footing in footings])
        self._pressures = [max(footing.net_pressure_kPa(footing.settling_load), 0.0) for footing in footings]
        bases = [footing.base for footing in footings]
        self._field = StressField(list(map(LoadedBase, bases, self._levels.tolist(), self._pressures)))

    def columns(self, exact: bool = False) -> list[StressColumn]:
        """Under each footing's settling point, down to the end of its borehole."""
        if not self.footings:
            return []
        widths = np.array([[footing.base.b] for footing in self.footings])
        reaches = np.array([[footing.ground.bottom_m - footing.depth_m] for footing in self.footings])
        points = np.array([footing.base.settling_point for footing in self.footings])
        levels = self._levels[:, None] - graded_depths(widths, reaches, _COARSE)
        coarse = self._field.stress(points, levels, np.arange(len(points)), exact)
        others = np.maximum(coarse @ refinement(_COARSE, _FINE), 0.0)
        return [
            StressColumn(z, p0 * centre_factor(footing.base, z), more)
            for footing, p0, z, more in zip(
                self.footings, self._pressures, graded_depths(widths, reaches, _FINE), others, strict=True
            )
        ]

    def settlements_mm(self, points: Array, owners: Indices, settled: Sequence[Settlement], own: bool) -> Array:
        """At points of the footings `owners`, in the soil that compresses under each; `own` counts its own load.

        `settled` holds the settlement of each point's footing. The base is taken as flexible.
        """
        if not len(points):
            return np.zeros(0)
        widths = np.array([[self.footings[owner].base.b] for owner in owners])
        bounds = graded_depths(widths, np.array([[x.depth_m] for x in settled]), _SLICES + 1)
        compliance = np.empty((len(points), _SLICES))
        for row, settlement in enumerate(settled):
            if row and settlement is settled[row - 1]:
                compliance[row] = compliance[row - 1]
            else:
                compliance[row] = _compliance(settlement, bounds[row])
        levels = self._levels[owners, None] - (bounds[:, 1:] + bounds[:, :-1]) / 2
        return (self._field.stress(points, levels, None if own else owners) * compliance).sum(axis=1)

    def leaning(self, owners: Indices, settled: Sequence[Settlement]) -> Array:
        """The slope in x and y that the others give each of these footings, from the settlement of opposite edges."""
        bases = [self.footings[owner].base for owner in owners]
        axes = np.array([(base.axis, base.across) for base in bases]).reshape(-1, 2, 2)
        reaches = [[[base.reach((x, y)), -base.reach((-x, -y))] for x, y in (base.axis, base.across)] for base in bases]
        offsets = np.array(reaches).reshape(-1, 2, 2)
        centres = np.array([base.centre for base in bases]).reshape(-1, 1, 1, 2)
        points = centres + _INSIDE * offsets[..., None] * axes[:, :, None, :]
        each = [settlement for settlement in settled for _ in range(4)]
        edges = self.settlements_mm(points.reshape(-1, 2), np.repeat(owners, 4), each, own=False).reshape(-1, 2, 2)
        slopes = (edges[..., 0] - edges[..., 1]) / (1000 * _INSIDE * (offsets[..., 0] - offsets[..., 1]))
        return (slopes[..., None] * axes).sum(axis=1)


def _compliance(settlement: Settlement, bounds: Array) -> Array:
    """mm for each kPa, between successive depths."""
    depths, sums = [0.0], [0.0]
    for part in settlement.slices:
        depths.append(part.bottom_m)
        sums.append(sums[-1] + settlement.factor * (part.bottom_m - part.top_m) / part.E_MPa)
    summed = np.interp(bounds, depths, sums)
    return summed[1:] - summed[:-1]


def steepest_partners(points: Array, s_mm: Array, least_m: Array) -> tuple[Indices, Array]:
    """For each of two or more footings, the one towards which Δs/L is greatest, and that L.

    L is never less than the mean of their `least_m`, since a pad may sit in the very middle of a strip.
    """
    x, y, s, least = (values.astype(np.float32) for values in (*(points - points.mean(axis=0)).T, s_mm, least_m / 2))
    partners = np.empty(len(points), np.intp)
    block = max(1, 100_000 // len(points))
    for start in range(0, len(points), block):
        rows = np.arange(start, min(start + block, len(points)))
        span = np.maximum((x[rows, None] - x) ** 2 + (y[rows, None] - y) ** 2, (least[rows, None] + least) ** 2)
        # The small term makes the nearest the partner where all settle alike.
        steepness: NDArray[np.float32] = ((s[rows, None] - s) ** 2 + np.float32(1e-9)) / span
        steepness[rows - start, rows] = -1
        partners[rows] = steepness.argmax(axis=1)
    return partners, np.maximum(np.hypot(*(points - points[partners]).T), (least_m + least_m[partners]) / 2)


def plane_slope(points: Array, s_mm: Array, weights: Array) -> float:
    """The tilt of the plane that best fits some settlements. Points that lie in a row give the tilt along it."""
    root = np.sqrt(weights)
    offsets = root[:, None] * (points - np.average(points, axis=0, weights=weights))
    slopes = np.linalg.lstsq(offsets, root * (s_mm - np.average(s_mm, weights=weights)), rcond=_IN_A_ROW)[0]
    return float(np.hypot(*slopes)) / 1000
