"""Rigid arms and changes of axes, for rows of six: a movement and a turn, or a force and a moment."""

from __future__ import annotations

import numpy as np

from loadpath.geometry.arrays import Array


def arm_matrices(arms: Array) -> Array:
    """As (..., 6, 6): the motion at the end of each arm, from the motion of its root."""
    matrices = np.zeros((*arms.shape[:-1], 6, 6))
    matrices[..., range(6), range(6)] = 1
    for i, j, k in ((0, 1, 2), (1, 2, 0), (2, 0, 1)):
        matrices[..., i, 3 + j], matrices[..., i, 3 + k] = arms[..., k], -arms[..., j]
    return matrices


def blocks_to_local(axes: Array, arms: Array) -> Array:
    """As (n, k, 6, 6): the motion of each of an element's k corners in its own `axes`, from that of its node."""
    blocks = np.zeros((*arms.shape[:2], 6, 6))
    blocks[..., :3, :3] = blocks[..., 3:, 3:] = axes[:, None]
    if (off := np.flatnonzero(arms.any(axis=(1, 2)))).size:
        blocks[off, :, :3, 3:] = np.cross(arms[off, :, None], axes[off, None])
    return blocks


def to_local(axes: Array, arms: Array) -> Array:
    """The same for all corners together, as (n, 6k, 6k)."""
    (count, corners), blocks = arms.shape[:2], blocks_to_local(axes, arms)
    matrices = np.zeros((count, 6 * corners, 6 * corners))
    for k in range(corners):
        matrices[:, 6 * k : 6 * k + 6, 6 * k : 6 * k + 6] = blocks[:, k]
    return matrices


def summed(forces: Array, arms: Array) -> Array:
    """The resultant, as (..., 6), of forces (..., n, 6) that act at `arms` from its point."""
    moments = forces[..., 3:] + np.cross(arms, forces[..., :3])
    return np.concatenate([forces[..., :3].sum(axis=-2), moments.sum(axis=-2)], axis=-1)


def unit(vectors: Array) -> Array:
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)
