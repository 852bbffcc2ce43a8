"""Stiffness of thin-plate triangles and of beams. A node has a deflection (downwards) and its slopes along x and y."""

from __future__ import annotations

import numpy as np

from loadpath.geometry.arrays import Array
from loadpath.geometry.shapes import signed_areas

POISSON = 0.2
_SIDES = ((0, 1), (1, 2), (2, 0))


def plate_rigidity(E_kPa: float, thickness_m: float) -> float:
    return E_kPa * thickness_m**3 / (12 * (1 - POISSON**2))


def _shape_derivatives() -> Array:
    """Of the six quadratic shape functions, by each area coordinate, at the middle of each side."""
    table = np.zeros((3, 3, 6))
    for point, side in enumerate(_SIDES):
        at = np.zeros(3)
        at[list(side)] = 0.5
        for number, (i, j) in enumerate(_SIDES):
            table[point, i, i] = 4 * at[i] - 1
            table[point, [i, j], 3 + number] = 4 * at[j], 4 * at[i]
    return table


_DERIVATIVES = _shape_derivatives().reshape(9, 6)


def triangle_stiffness(corners: Array, rigidity: Array) -> Array:
    """The discrete Kirchhoff triangle (DKT) of Batoz, Bathe and Ho, as (n, 9, 9).

    The slopes vary quadratically. At the middle of a side, the slope along it is that of the cubic through its ends,
    and the slope across it is the mean of theirs.
    """
    count, areas = len(corners), signed_areas(corners)
    slopes = np.zeros((count, 6, 2, 9))
    for number, (i, j) in enumerate(_SIDES):
        slopes[:, i, 0, 3 * i + 1] = slopes[:, i, 1, 3 * i + 2] = 1
        side = corners[:, j] - corners[:, i]
        per_length = side / (side**2).sum(axis=1, keepdims=True)
        middle = slopes[:, 3 + number]
        middle[:, :, 3 * i], middle[:, :, 3 * j] = -1.5 * per_length, 1.5 * per_length
        mean = 0.5 * np.eye(2) - 0.75 * side[:, :, None] * per_length[:, None, :]
        middle[:, :, 3 * i + 1 : 3 * i + 3] = middle[:, :, 3 * j + 1 : 3 * j + 3] = mean

    opposite = (corners[:, [2, 0, 1]] - corners[:, [1, 2, 0]]) / (2 * areas[:, None, None])
    gradients = np.stack([-opposite[..., 1], opposite[..., 0]], axis=1)  # of the area coordinates
    by_coordinate = (_DERIVATIVES @ slopes.reshape(count, 6, 18)).reshape(count, 3, 3, 18)
    by_xy = gradients[:, None] @ by_coordinate
    xx, yy, twist = by_xy[:, :, 0, :9], by_xy[:, :, 1, 9:], by_xy[:, :, 0, 9:] + by_xy[:, :, 1, :9]
    # The bending energy as a sum of three squares, at each of the three points.
    strains = np.hstack([xx + POISSON * yy, (1 - POISSON**2) ** 0.5 * yy, ((1 - POISSON) / 2) ** 0.5 * twist])
    return (strains.transpose(0, 2, 1) * (rigidity * areas / 3)[:, None, None]) @ strains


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
