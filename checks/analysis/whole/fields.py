"""The moments, shears and deflections over a slab or raft, and the pressure under a raft."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import sparse

from loadpath.checks.analysis.building.plates import PlatePart
from loadpath.checks.analysis.fem.mesh import Mesh
from loadpath.checks.analysis.forces import Field
from loadpath.checks.analysis.load_cases import FactoredCases
from loadpath.checks.analysis.whole.lifting import ground_forces
from loadpath.checks.analysis.whole.solved import Solved
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Element

_IN_ONE_LINE = 0.1  # the least spread of points across their main direction, over that along it, as variances
_NEARLY = 0.05  # of the load on a base


class Sampled(NamedTuple):
    points: Array  # in plan
    areas: Array
    values: Array  # (points, quantities, columns)


def stresses_in(shells: Indices, solved: Solved, with_shears: bool) -> tuple[Sampled, Sampled, Sampled | None]:
    """The moments, the membrane forces and the shears at the middle of each shell, along the world axes."""
    mesh = solved.model.mesh
    axes, areas = mesh.shells.axes[shells], np.abs(mesh.shells.areas[shells])
    stresses = np.concatenate([one.shell_stresses(shells).transpose(1, 2, 0) for one in solved.cutter.solutions], 2)
    turn = axes[:, :2, :2] / np.linalg.norm(axes[:, :2, :2], axis=2, keepdims=True)  # own x and y, in plan
    stresses[:, 3:] *= np.sign(axes[:, 2, 2])[:, None, None]
    i, j = turn[:, :, [0, 1, 0]], turn[:, :, [0, 1, 1]]
    turning = np.stack([i[:, 0] * j[:, 0], i[:, 1] * j[:, 1], i[:, 0] * j[:, 1] + i[:, 1] * j[:, 0]], axis=2)
    points = mesh.shells.corners[shells, :, :2].mean(axis=1)
    moments, membranes = (Sampled(points, areas, turning @ stresses[:, at : at + 3]) for at in (3, 0))
    if not with_shears:
        return moments, membranes, None
    strained = np.abs(solved.service(moments.values)).max(axis=1) > 1e-6  # not those over a column, which are rigid
    # A shell's own shear is rough and a tenth too low, so the slope of the moments is taken where it is known.
    (by_x, by_y), known = _slopes(moments.values, points, _neighbours(shells, mesh) @ sparse.diags(areas * strained))
    from_moments = np.stack([by_x[:, 0] + by_y[:, 2], by_x[:, 2] + by_y[:, 1]], axis=1)
    own = turn.transpose(0, 2, 1) @ stresses[:, 6:]
    shears = np.where((known & strained)[:, None, None], from_moments, own)
    return moments, membranes, Sampled(points, areas, shears)


def stiffness_left(slab: Element, solved: Solved) -> Array:
    """For each of its shells, the share of a solid slab's bending stiffness."""
    part = solved.model.parts[slab]
    assert isinstance(part, PlatePart)
    return part.bending_left[solved.model.shells_of(slab) - part.shells[0]]


def loads_on(slab: Element, solved: Solved) -> Sampled:
    """The load on each of its nodes, over the area of all the floor's shells that it stands for."""
    model, part = solved.model, solved.model.parts[slab]
    assert isinstance(part, PlatePart)
    nodes = np.unique(model.mesh.shells.nodes[model.shells_of(slab)])
    down = -np.concatenate([one.loads[:, nodes, 2] for one in solved.cutter.solutions]).T
    areas = part.node_areas[nodes - part.nodes[0]]
    return Sampled(model.mesh.points[nodes, :2], areas, (down / areas[:, None])[:, None])


def _neighbours(shells: Indices, mesh: Mesh) -> sparse.csr_matrix:
    """The shells that share a node, unless a support or a beam is tied to it: the shear jumps there."""
    free = np.ones(len(mesh.points))
    for ties in (mesh.ties, mesh.links):
        free[ties.nodes] = free[ties.hosts[ties.weights > 0]] = 0
    nodes = mesh.shells.nodes[shells].ravel()
    touching = sparse.csr_matrix((free[nodes], nodes, 3 * np.arange(len(shells) + 1)))
    return (touching @ touching.T).sign()


def _slopes(values: Array, points: Array, weights: sparse.csr_matrix) -> tuple[Array, np.ndarray]:
    """The gradient of the plane that fits each point's neighbours best, and whether they are enough to give one."""
    flat, total = values.reshape(len(values), -1), np.maximum(weights @ np.ones((len(values), 1)), 1e-12)
    centres, means = weights @ points / total, weights @ flat / total
    products = (points[:, :, None] * points[:, None]).reshape(-1, 4)
    spread = (weights @ products / total).reshape(-1, 2, 2) - centres[:, :, None] * centres[:, None]
    together = np.stack([weights @ (points[:, [i]] * flat) / total - centres[:, [i]] * means for i in (0, 1)], axis=1)
    least, most = np.linalg.eigvalsh(spread).T
    known = least > np.maximum(_IN_ONE_LINE * most, 1e-6)
    slopes = np.linalg.solve(np.where(known[:, None, None], spread, np.eye(2)), together)
    return slopes.transpose(1, 0, 2).reshape(2, *values.shape), known


def deflections_and_pressures(shells: Indices, solved: Solved, rows: FactoredCases) -> tuple[Sampled, Field | None]:
    """At the nodes. There are pressures only where the shells lie on springs."""
    mesh, solutions = solved.model.mesh, solved.cutter.solutions
    nodes, place = np.unique(mesh.shells.nodes[shells], return_inverse=True)
    areas = np.bincount(place.ravel(), np.repeat(np.abs(mesh.shells.areas[shells]) / 3, 3)).astype(float)
    down = -np.concatenate([one.displacements[:, nodes, 2] for one in solutions]).T[:, None]
    deflections = Sampled(mesh.points[nodes, :2], areas, down)
    if not mesh.springs[nodes, 2].any():
        return deflections, None
    pressed = carried = rows.totals(solved.by_case(ground_forces(solutions, nodes)))
    if solved.lifting:
        pressed = carried - mesh.springs[nodes, 2, None] * solved.lifting.gaps(nodes, rows)
    contact, total = np.maximum(pressed, 0.0), carried.sum(axis=0)
    # The patches that rise only come near the true edge of the contact. A base that overturns shows its pull.
    stands = np.abs(contact.sum(axis=0) - total) < _NEARLY * total
    forces = np.where(stands, contact * total / np.where(stands, contact.sum(axis=0), 1.0), carried)
    each_alone = replace(rows, factors=np.eye(len(rows.names)), unsigned=())
    return deflections, Field(deflections.points, areas, (forces / areas[:, None])[:, None], each_alone)
