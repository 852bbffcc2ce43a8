"""A rectangle with symmetric bars under N and one moment. A model has too many piers to give each a whole surface."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np

from loadpath.checks.sections.laws import Laws
from loadpath.checks.sections.planes import Planes, limit_planes
from loadpath.checks.sections.section import rectangle
from loadpath.geometry.arrays import Array

Layers = tuple[float, ...]  # of bars, in mm from the middle of the depth

_STAGES = np.concatenate([np.linspace(0, 1, 61), np.linspace(1.02, 2, 20)])
_STRETCHED_STAGES = (-1, -0.75, -0.5, -0.25)


def ratios(depth: float, width: float, layers: Layers, areas: Array, laws: Laws, N: Array, M: Array) -> Array:
    """Each load over the resistance along its ray. Chords join the limit planes, so it errs on the safe side."""
    planes = _planes(round(depth, 1), layers, laws)
    forces = planes.concrete[:2] * width + np.array([areas, areas * layers]) @ planes.bar_stresses
    most = math.inf
    if reduction := laws.reduction:
        forces = forces * np.interp(planes.stretch, reduction.strains, (reduction.compressed, reduction.stretched))
        squash = laws.stresses[-1] * (depth * width - areas.sum()) + reduction.squash_steel_MPa * areas.sum()
        most = reduction.cap * reduction.compressed * squash
    x, y = forces[0], np.maximum(forces[1], 0) / depth
    y[[0, -1]] = 0
    angles = np.maximum.accumulate(np.arctan2(y, -x))
    distinct = np.append(True, np.diff(angles) > 1e-9)
    x, y, angles, load = x[distinct], y[distinct], angles[distinct], np.abs(M) / depth
    i = np.searchsorted(angles, np.arctan2(load, -N)).clip(1, len(angles) - 1)
    dx, dy = x[i] - x[i - 1], y[i] - y[i - 1]
    return np.maximum((N * dy - load * dx) / (x[i] * dy - y[i] * dx), N / most)


@lru_cache(maxsize=4096)
def _planes(depth: float, layers: Layers, laws: Laws) -> Planes:
    """With the concrete for each mm of width."""
    stages = np.append(_STRETCHED_STAGES, _STAGES) if math.isfinite(laws.rupture) else _STAGES
    bars = np.column_stack([layers, np.zeros(len(layers))])
    return limit_planes(rectangle(depth, 1.0), bars, laws, np.zeros(len(stages)), stages)
