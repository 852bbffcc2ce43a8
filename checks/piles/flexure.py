"""Whether a cap is stiff enough to share its loads as a rigid body."""

from __future__ import annotations

import numpy as np
import shapely
from numpy.typing import NDArray

from loadpath.checks.piles.group import Group, Loading
from loadpath.geometry.arrays import Array

REACH = 3.0  # depths of the cap from the face of a column or wall, within which piles share its load evenly
_MINOR = 0.1
_NEXT_RING = 1.5  # times the distance of the nearest pile


def main_loads(loading: Loading) -> NDArray[np.bool_]:
    """Which of the loads matter, beside the heaviest. A tie beam or a partition seldom does."""
    forces = np.abs([[row.N_kN for row in together.rows] for together in loading.together]).max(axis=0)
    return forces >= _MINOR * forces.max()


def _near(group: Group, loading: Loading) -> Array:
    """For each load, the piles that it reaches."""
    areas = np.array([load.area for load in loading.loads], dtype=object)
    gaps = shapely.distance(areas[:, None], np.array(group.heads, dtype=object))
    depth = max(tier.z_max for tier in group.whole.element.tiers if tier.bottom.area > group.whole.base.area / 4)
    reach = np.maximum(REACH * (depth - group.whole.element.z_min), _NEXT_RING * gaps.min(axis=1))
    return (gaps <= reach[:, None] + 1e-6) | ~main_loads(loading)[:, None]


def is_rigid(group: Group, loading: Loading) -> bool:
    """Two piles, or three that are not in a row, are statically determinate."""
    count = len(group.piles)
    determinate = count < 3 or (count == 3 and np.linalg.matrix_rank(group.points[1:] - group.points[0], 0.3) == 2)
    return determinate or bool(group.cap_inputs().get("rigid_cap")) or bool(_near(group, loading).all())


def local_forces(group: Group, loading: Loading) -> Array | None:
    """The greatest force on each pile if each load stayed with the piles near it. None under a rigid cap."""
    if is_rigid(group, loading):
        return None
    near = _near(group, loading)
    forces = np.array([[row.N_kN for row in together.rows] for together in loading.together])
    shared = forces @ (near / near.sum(axis=1, keepdims=True))
    return (shared + loading.weights_kN[:, None] / len(group.piles)).max(axis=0)
