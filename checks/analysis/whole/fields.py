"""The moments, shears and deflections over a slab or raft, and the pressure under a raft."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import sparse

from loadpath.checks.analysis.whole.solved import Solved
from loadpath.geometry.arrays import Array, Indices


class Sampled(NamedTuple):
    points: Array  # in plan
    areas: Array
    values: Array  # (points, quantities, columns)


def moments_and_shears(shells: Indices, solved: Solved) -> tuple[Sampled, Sampled]:
    """At the middle of each shell, along the world axes. A single shell's shear is rough, so it is smoothed once."""
    mesh = solved.model.mesh
    axes, areas = mesh.shells.axes[shells], np.abs(mesh.shells.areas[shells])
    stresses = np.concatenate([one.shell_stresses(shells) for one in solved.cutter.solutions]).transpose(1, 2, 0)
    turn = axes[:, :2, :2] / np.linalg.norm(axes[:, :2, :2], axis=2, keepdims=True)  # own x and y, in plan
    stresses[:, 3:] *= np.sign(axes[:, 2, 2])[:, None, None]
    tensors = np.einsum("nai,nabc,nbj->nijc", turn, stresses[:, [[3, 5], [5, 4]]], turn, optimize=True)
    shears = np.einsum("nai,nac->nic", turn, stresses[:, 6:])
    touching = sparse.csr_matrix(
        (np.ones(3 * len(shells)), mesh.shells.nodes[shells].ravel(), 3 * np.arange(len(shells) + 1))
    )
    strained = np.abs(solved.service(stresses[:, 3:6])).max(axis=1) > 1e-6  # not those over a column, which are rigid
    mean = touching @ touching.T @ sparse.diags(areas * strained)
    smooth = (mean @ shears.reshape(len(shells), -1)) / np.maximum(mean @ np.ones((len(shells), 1)), 1e-12)
    points = mesh.shells.corners[shells, :, :2].mean(axis=1)
    return (
        Sampled(points, areas, tensors[:, [0, 1, 0], [0, 1, 1]]),
        Sampled(points, areas, smooth.reshape(shears.shape) * strained[:, None, None]),
    )


def deflections_and_pressures(shells: Indices, solved: Solved) -> tuple[Sampled, Sampled | None]:
    """At the nodes. There are pressures only where the shells lie on springs."""
    mesh = solved.model.mesh
    nodes, place = np.unique(mesh.shells.nodes[shells], return_inverse=True)
    areas = np.bincount(place.ravel(), np.repeat(np.abs(mesh.shells.areas[shells]) / 3, 3))
    down = -np.concatenate([one.displacements[:, nodes, 2] for one in solved.cutter.solutions]).T[:, None]
    deflections, springs = Sampled(mesh.points[nodes, :2], areas, down), mesh.springs[nodes, 2]
    return deflections, deflections._replace(values=down * (springs / areas)[:, None, None]) if springs.any() else None
