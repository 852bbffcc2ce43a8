"""The surface's cut in a plane of symmetry: a rectangle with symmetric bars under N and one moment."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np

from loadpath.checks.sections.laws import Laws
from loadpath.checks.sections.planes import Planes, limit_planes
from loadpath.checks.sections.section import Outline
from loadpath.geometry.arrays import Array

Layers = tuple[float, ...]

_STAGES = np.concatenate([np.linspace(0, 1, 61), np.linspace(1.02, 2, 20)])
_STRETCHED_STAGES = (-1, -0.75, -0.5, -0.25)


class Curve:
    """Chords join the limit planes, so it errs on the safe side. `layers` of bars are in mm from the middle."""

    def __init__(self, depth: float, width: float, layers: Layers, areas: Layers, laws: Laws) -> None:
        self.depth, self.width, self.steel_mm2 = depth, width, math.fsum(areas)
        self.steel_inertia_mm4 = math.fsum(area * at**2 for area, at in zip(areas, layers, strict=True))
        planes = _planes(round(depth, 1), layers, laws)
        forces = planes.concrete[:2] * width + np.array([areas, np.multiply(areas, layers)]) @ planes.bar_stresses
        forces *= laws.phi(planes.stretch)
        x, y = forces[0], np.maximum(forces[1], 0) / depth
        y[[0, -1]] = 0
        angles = np.maximum.accumulate(np.arctan2(y, -x))
        distinct = np.append(True, np.diff(angles) > 1e-9)
        x, y, self._angles = x[distinct], y[distinct], angles[distinct][1:-1]
        dx, dy = np.diff(x), np.diff(y)
        self._of_N, self._of_M = np.array([dy, -dx]) / (x[1:] * dy - y[1:] * dx)
        self._cap = laws.cap(depth * width, self.steel_mm2)

    def ratios(self, N: Array, M: Array) -> Array:
        """Each load over the resistance along its ray."""
        load = np.abs(M) / self.depth
        chord = self._angles.searchsorted(np.arctan2(load, -N))
        return np.maximum(N * self._of_N[chord] + load * self._of_M[chord], N / self._cap)


@lru_cache(maxsize=4096)
def curve_of(depth: float, width: float, layers: Layers, areas: Layers, laws: Laws) -> Curve:
    """One curve serves all combinations, and all members that are alike."""
    return Curve(depth, width, layers, areas, laws)


@lru_cache(maxsize=4096)
def _planes(depth: float, layers: Layers, laws: Laws) -> Planes:
    """With the concrete for each mm of width."""
    stages = np.append(_STRETCHED_STAGES, _STAGES) if math.isfinite(laws.rupture) else _STAGES
    bars, x = np.column_stack([layers, np.zeros(len(layers))]), depth / 2
    strip = Outline((((-x, -0.5), (x, -0.5), (x, 0.5), (-x, 0.5)),))
    return limit_planes(strip, bars, laws, np.zeros(len(stages)), stages)
