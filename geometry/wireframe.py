"""An analysis model as plain arrays, for drawing it and its deflected shapes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from loadpath.geometry.arrays import Array, Indices


@dataclass(frozen=True, eq=False)
class Wireframe:
    nodes: Array  # (n, 3), in the local frame
    triangles: Indices  # (m, 3)
    bars: Indices  # (k, 2)
    owners: tuple[str, ...]  # the id of the element of each triangle, and then of each bar
    displacements: Mapping[str, Array]  # (n, 3) in m, by the name of the load case
    modes: Mapping[str, Array]  # (n, 3) to any scale, by a title that gives the period


def largest(moves: Array) -> float:
    """The greatest displacement of any node."""
    return float(np.linalg.norm(np.nan_to_num(moves), axis=1).max())
