"""Flat triangular shells, whose corners may lie off their nodes."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from loadpath.checks.analysis.fem import triangles
from loadpath.checks.analysis.fem.rigid import blocks_to_local, unit
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.shapes import signed_areas

POISSON = 0.2
_IN_A_HINGE = 1e-3  # what is left there of a corner's stiffness, so that its node cannot spin
_MEMBRANE, _PLATE = [0, 1, 5], [2, 3, 4]  # of a corner's six freedoms


def elasticity(E: Array, shares: Array | None = None) -> Array:
    """Plane stress, as (n, 3, 3). `shares` (n, 3) are what is left of the stiffness along x, along y and in shear."""
    full = np.array([[1, POISSON, 0], [POISSON, 1, 0], [0, 0, (1 - POISSON) / 2]]) / (1 - POISSON**2)
    if shares is None:
        return E[:, None, None] * full
    return E[:, None, None] * full * np.minimum(shares[:, :, None], shares[:, None, :])


@dataclass(frozen=True, eq=False)
class Shells:
    """A shell's z is its normal, by the right-hand rule round its corners; its x is `heading`, laid into its plane."""

    nodes: Indices  # (n, 3)
    corners: Array  # (n, 3, 3), on the mid-plane. Rigid arms join them to the nodes
    heading: Array  # (n, 3)
    thickness: Array
    stretching: Array  # (n, 3, 3) elasticity of the membrane, in kPa
    bending: Array  # the same, of the plate
    hinges: Array | None = None  # (n, 3, 3): the axis that each corner is free to turn about, or zero

    def __len__(self) -> int:
        return len(self.nodes)

    @cached_property
    def axes(self) -> Array:
        """(n, 3, 3), with x, y and z as rows."""
        z = unit(np.cross(self.corners[:, 1] - self.corners[:, 0], self.corners[:, 2] - self.corners[:, 0]))
        y = unit(np.cross(z, self.heading))
        return np.stack([np.cross(y, z), y, z], axis=1)

    @cached_property
    def flat(self) -> Array:
        """The corners in the shell's own plane."""
        return (self.corners - self.corners[:, :1]) @ self.axes[:, :2].transpose(0, 2, 1)

    @cached_property
    def areas(self) -> Array:
        return signed_areas(self.flat)

    @cached_property
    def _rigidities(self) -> tuple[Array, Array, Array]:
        t = self.thickness[:, None, None]
        shear = 5 / 6 * (1 - POISSON) / 2 * self.bending[:, [0, 1], [0, 1]].max(axis=1) * self.thickness
        return self.stretching * t, self.bending * t**3 / 12, shear

    def _hinged(self, which: Indices) -> Indices:
        """The places in `which` of the shells that have a hinge."""
        return which[:0] if self.hinges is None else np.flatnonzero(self.hinges[which].any(axis=(1, 2)))

    def _released(self, which: Indices) -> Array:
        """(n, 9, 9): from the plate's motion at its nodes to that on its own side of the hinges."""
        if self.hinges is None or not len(which):
            return np.zeros((0, 9, 9))
        _, plate, shear = (rigidity[which] for rigidity in self._rigidities)
        stiffness, turns = triangles.plate_stiffness(self.flat[which], plate, shear), np.zeros((len(which), 9, 3))
        for corner in range(3):
            own = np.einsum("nij,nj->ni", self.axes[which, :2], self.hinges[which, corner])
            turns[:, 3 * corner + 1 : 3 * corner + 3, corner] = own
        moments = turns.transpose(0, 2, 1) @ stiffness
        own = moments @ turns
        own += np.eye(3) * (_IN_A_HINGE * own + ~np.asarray(turns.any(axis=1))[:, None])
        return np.asarray(np.eye(9) - turns @ np.linalg.solve(own, moments))

    def _to_local(self, points: Array, which: Indices) -> tuple[Array, Array]:
        """(n, 9, 18) each: the motion of the membrane and of the plate, from that of the nodes."""
        blocks = blocks_to_local(self.axes[which], self.corners[which] - points[self.nodes[which]])
        matrices = np.zeros((2, len(which), 9, 18))
        for k in range(3):
            matrices[0, :, 3 * k : 3 * k + 3, 6 * k : 6 * k + 6] = blocks[:, k, _MEMBRANE]
            matrices[1, :, 3 * k : 3 * k + 3, 6 * k : 6 * k + 6] = blocks[:, k, _PLATE]
        return matrices[0], matrices[1]

    def _bending(self, which: Indices) -> Array:
        _, plate, shear = self._rigidities
        bending, hinged = triangles.plate_stiffness(self.flat[which], plate[which], shear[which]), self._hinged(which)
        bending[hinged] = bending[hinged] @ self._released(which[hinged])
        return bending

    def stiffness(self, points: Array, which: Indices) -> Array:
        """(n, 18, 18) at the nodes, in the world's axes."""
        in_plane, out_of_plane = self._to_local(points, which)
        membrane = triangles.membrane_stiffness(self.flat[which], self._rigidities[0][which])
        forces = np.concatenate([membrane @ in_plane, self._bending(which) @ out_of_plane], axis=1)
        return np.concatenate([in_plane, out_of_plane], axis=1).transpose(0, 2, 1) @ forces

    def plate_stiffness(self, points: Array, which: Indices) -> Array:
        """The same, without the membrane."""
        out_of_plane = self._to_local(points, which)[1]
        return out_of_plane.transpose(0, 2, 1) @ (self._bending(which) @ out_of_plane)

    def stress_matrices(self, points: Array, which: Indices) -> Array:
        """(n, 8, 18): from the motion of the nodes to the stresses that `Solution.shell_stresses` lists."""
        in_plane, out_of_plane = self._to_local(points, which)
        hinged = self._hinged(which)
        out_of_plane[hinged] = self._released(which[hinged]) @ out_of_plane[hinged]
        membrane, plate, shear = (rigidity[which] for rigidity in self._rigidities)
        curvatures, slides = triangles.plate_strains(self.flat[which], plate, shear, triangles.CENTROID)
        forces = membrane @ triangles.membrane_strains(self.flat[which], membrane) @ in_plane
        bending = np.concatenate([plate @ curvatures[:, 0], -shear[:, None, None] * slides[:, 0]], axis=1)
        return np.concatenate([forces, bending @ out_of_plane], axis=1)

    def geometric(self, which: Indices, tensions: Array) -> Array:
        """(n, 3, 3) between the nodes, alike in each direction, from the membrane forces (xx, yy, xy)."""
        slopes = triangles.gradients(self.flat[which])
        tensor = tensions[:, [0, 2, 2, 1]].reshape(-1, 2, 2) * self.areas[which, None, None]
        return slopes @ tensor @ slopes.transpose(0, 2, 1)
