"""The stiffness of beams. A node has a deflection (downwards) and its slopes along x and y."""

from __future__ import annotations

import numpy as np

from loadpath.geometry.arrays import Array


def beam_stiffness(runs: Array, EI: Array, GJ: Array) -> tuple[Array, Array]:
    """For straight beams with the plan vectors `runs`: the (n, 6, 6) stiffness, and the (n, 3, 6) matrix that gives
    the shear and the sagging moments at the two ends."""
    length = np.hypot(*runs.T)
    along = runs / length[:, None]
    turns = np.zeros((len(runs), 3, 6))  # of the two ends against the chord, and the twist
    turns[:, :2, 0], turns[:, :2, 3] = (1 / length)[:, None], (-1 / length)[:, None]
    turns[:, 0, 1:3] = turns[:, 1, 4:6] = along
    turns[:, 2, 1:3] = along[:, ::-1] * [1, -1]
    turns[:, 2, 4:6] = -turns[:, 2, 1:3]
    rigidity = np.zeros((len(runs), 3, 3))
    rigidity[:, :2, :2] = (EI / length)[:, None, None] * np.array([[4.0, 2.0], [2.0, 4.0]])
    rigidity[:, 2, 2] = GJ / length
    moments = rigidity @ turns
    start, end = moments[:, 0], -moments[:, 1]
    return turns.transpose(0, 2, 1) @ moments, np.stack([(end - start) / length[:, None], start, end], axis=1)
