"""How a rigid cap shares its load among its piles."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from loadpath.geometry.arrays import Array

IN_A_ROW = 0.25  # piles that stray less than this many widths from a line make no couple across it
_SIDEWAYS = 0.01  # the lateral stiffness of a pile over its axial one, in soft ground


class Shares(NamedTuple):
    """A row for each load."""

    axial: Array  # (rows, piles), compression positive
    vertical: Array  # (rows, piles)
    mean: Array  # (rows, piles): the axial force if the load stood at the centre of the group
    left_kNm: Array  # (rows,): the moment that no couple takes, and that bends the piles


def share(points: Array, loads: Array, stiffness: Array, width_m: float) -> Shares:
    """Among vertical piles. A row of `loads` is N, N·ex and N·ey, about the origin of `points`."""
    weights = stiffness / stiffness.sum()
    centre = weights @ points
    arms, moments = points - centre, loads[:, 1:3] - np.outer(loads[:, 0], centre)
    spreads, axes = np.linalg.eigh((arms.T * weights) @ arms)
    coupled = spreads > (IN_A_ROW * width_m) ** 2
    turns = (moments @ axes[:, coupled] / spreads[coupled]) @ axes[:, coupled].T
    mean = np.outer(loads[:, 0], weights)
    forces = mean + turns @ arms.T * weights
    return Shares(forces, forces, mean, np.linalg.norm(moments @ axes[:, ~coupled], axis=1))


def raked(points: Array, loads: Array, stiffness: Array, leans: Array, upright: Shares) -> tuple[Shares, Shares]:
    """Two bounds: the ground takes the horizontal forces, or the raked piles do. `loads` ends in Hx and Hy."""
    slant = np.sqrt(1 + (leans**2).sum(axis=1))
    held = upright._replace(axial=upright.axial * slant, mean=upright.mean * slant)
    # The cap's freedoms: down, its two slopes, along x and y, and its turn in plan. A head moves down, x and y.
    moves = np.zeros((len(points), 3, 6))
    moves[:, 0, 0], moves[:, 0, 1:3], moves[:, 1, 3], moves[:, 2, 4] = 1, points, 1, 1
    moves[:, 1, 5], moves[:, 2, 5] = -points[:, 1], points[:, 0]
    axes = np.column_stack([np.ones(len(points)), -leans]) / slant[:, None]
    springs = stiffness[:, None, None] * ((1 - _SIDEWAYS) * axes[:, :, None] * axes[:, None] + _SIDEWAYS * np.eye(3))
    # Only what the piles can take as axial forces is applied: the rest is in `left_kNm` already.
    applied = np.column_stack([loads[:, 0], upright.vertical @ points, loads[:, 3:5], np.zeros(len(loads))])
    movement = applied @ np.linalg.pinv(np.einsum("pia,pij,pjb->ab", moves, springs, moves), 1e-9)
    forces = np.einsum("pij,pja,ra->rpi", springs, moves, movement)
    return held, held._replace(axial=np.einsum("rpi,pi->rp", forces, axes), vertical=forces[:, :, 0])


def bounds(points: Array, loads: Array, areas: Array, lengths: Array, leans: Array, width_m: float) -> list[Shares]:
    """Unlike piles may be equally stiff, stiff as columns, or stiff by their friction, so each way is tried."""
    ways = [np.ones(len(points))]
    for stiffness in (areas / lengths, np.sqrt(areas) * lengths):
        if np.ptp(stiffness) > 0.01 * stiffness.max():
            ways.append(stiffness / stiffness.mean())
    found: list[Shares] = []
    for stiffness in ways:
        upright = share(points, loads, stiffness, width_m)
        found += raked(points, loads, stiffness, leans, upright) if leans.any() else [upright]
    return found
