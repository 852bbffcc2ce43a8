"""Displacements and forces of solved load cases. The first axis of every array is the case."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import add

import numpy as np
from numpy.typing import ArrayLike

from loadpath.checks.analysis.fem.bars import STRAINED_BY
from loadpath.checks.analysis.fem.mesh import Mesh, State, batches
from loadpath.checks.analysis.fem.rigid import arm_matrices, summed
from loadpath.geometry.arrays import Array, Indices


@dataclass(frozen=True, eq=False)
class Solution:
    mesh: Mesh
    stages: tuple[tuple[State, Array], ...]  # each state of the structure, with the displacements that arose in it
    loads: Array  # (cases, nodes, 6)
    reactions: Array  # (cases, nodes, 6): what the supports and springs put on the structure
    held: Array  # (cases, nodes, 6): what it took to hold loose parts and mechanisms. No real support gives it

    @cached_property
    def displacements(self) -> Array:
        """(cases, nodes, 6)."""
        return sum((moved for _, moved in self.stages[1:]), self.stages[0][1])

    def __add__(self, other: Solution) -> Solution:
        sums = self.loads + other.loads, self.reactions + other.reactions, self.held + other.held
        return Solution(self.mesh, self.stages + other.stages, *sums)

    def combined(self, factors: ArrayLike) -> Solution:
        """New cases, each a row of `factors` on the present ones."""

        def mixed(values: Array) -> Array:
            return np.tensordot(np.atleast_2d(np.asarray(factors, float)), values, 1)

        stages = tuple((state, mixed(moved)) for state, moved in self.stages)
        return Solution(self.mesh, stages, mixed(self.loads), mixed(self.reactions), mixed(self.held))

    @property
    def imbalance(self) -> Array:
        """(cases, 6): loads, reactions and holding forces summed, as a share of the load. P-delta leaves moments."""
        if not len(self.mesh.points):
            return np.zeros((len(self.loads), 6))
        arms = self.mesh.points - self.mesh.points.mean(axis=0)
        reach = np.repeat([1.0, max(float(np.abs(arms).max()), 1.0)], 3)
        size = np.abs(self.loads).sum(axis=1) @ (1 / reach)
        outer = (self.loads + self.reactions + self.held).reshape(len(self.loads), 6 * len(arms))
        return np.asarray(outer @ arm_matrices(arms).reshape(-1, 6) / reach / np.maximum(size, 1e-30)[:, None])

    def shell_forces(self, shells: Indices) -> Array:
        """(cases, n, 3, 6): what its three nodes put on each shell, at the nodes and in the world's axes."""
        mesh, shells = self.mesh, np.asarray(shells, np.intp)
        forces: Array = np.empty((len(shells), 18, len(self.loads)))
        for batch in batches(len(shells)):
            which = shells[batch]
            in_plane, out_of_plane = self._shell_motions(which)
            forces[batch] = mesh.shell_matrices[which] @ in_plane
            if out_of_plane is not in_plane:
                forces[batch] += mesh.plate_matrices[which] @ (out_of_plane - in_plane)
        forces = forces.reshape(len(shells), 3, 6, len(self.loads))
        for state, moved in self.stages:
            if state.shell_tensions is not None and state.shell_tensions[shells].any():
                geometric = mesh.shells.geometric(shells, state.shell_tensions[shells])
                forces[:, :, :2] += _swaying(geometric, moved, mesh.shells.nodes[shells])
        return forces.transpose(3, 0, 1, 2)

    def bar_forces(self, bars: Indices) -> Array:
        """(cases, n, 2, 6): what its two nodes put on each bar, at the nodes and in the world's axes."""
        mesh, bars = self.mesh, np.asarray(bars, np.intp)
        forces = mesh.bar_strains[bars].transpose(0, 2, 1) @ self._natural_forces(bars)
        forces = forces.reshape(len(bars), 2, 6, len(self.loads))
        for state, moved in self.stages:
            if state.bar_tensions is not None and state.bar_tensions[bars].any():
                geometric = mesh.bars.geometric(mesh.points, bars, state.bar_tensions[bars])
                forces[:, :, :2] += _swaying(geometric, moved, mesh.bars.nodes[bars])
        return forces.transpose(3, 0, 1, 2)

    def bar_end_forces(self, bars: Indices) -> Array:
        """(cases, n, 2, 6) at `Bars.ends`, in `Bars.axes`: what the part further along puts on the part before it.

        So the first of the six is positive in tension.
        """
        bars = np.asarray(bars, np.intp)
        forces = self.mesh.bars.strains(bars).transpose(0, 2, 1) @ self._natural_forces(bars)
        return forces.reshape(len(bars), 2, 6, len(self.loads)).transpose(3, 0, 1, 2) * np.array([[-1.0], [1.0]])

    def shell_stresses(self, shells: Indices) -> Array:
        """(cases, n, 8) for each metre, at the centroid and in `Shells.axes`: nx, ny, nxy, mx, my, mxy, vx, vy.

        Tension is positive, a positive moment stretches the face at -z (a slab sags), and vx = dmx/dx + dmxy/dy.
        The shears of single shells are rough: for a design force, sum `shell_forces` across a cut.
        """
        shells = np.asarray(shells, np.intp)
        stresses = np.empty((len(shells), 8, len(self.loads)))
        for batch in batches(len(shells)):
            matrices, (in_plane, out_of_plane) = (
                self.mesh.stress_matrices[shells[batch]],
                self._shell_motions(shells[batch]),
            )
            stresses[batch, :3], stresses[batch, 3:] = matrices[:, :3] @ in_plane, matrices[:, 3:] @ out_of_plane
        return stresses.transpose(2, 0, 1)

    def resultant(self, shells: Indices, bars: Indices, nodes: Indices, about: Sequence[float] | Array) -> Array:
        """(cases, 6): what these shells and bars hand to these nodes, about a point."""
        total = np.zeros((len(self.loads), 6))
        for elements, which, forces in (
            (self.mesh.shells, np.asarray(shells, np.intp), self.shell_forces),
            (self.mesh.bars, np.asarray(bars, np.intp), self.bar_forces),
        ):
            at = np.isin(elements.nodes[which], nodes)
            which, at = which[at.any(axis=1)], at[at.any(axis=1)]
            if len(which):
                total -= summed(forces(which)[:, at], self.mesh.points[elements.nodes[which][at]] - about)
        return total

    def _shell_motions(self, shells: Indices) -> tuple[Array, Array]:
        """(n, 18, cases) each: the motions that would give a gross membrane, and a gross plate, their forces."""
        nodes = self.mesh.shells.nodes[shells]
        stages = [(state.shells[shells, :, None, None], _motion(moved, nodes)) for state, moved in self.stages]
        if len(stages) == 1 and (stages[0][0] == 1).all():
            return stages[0][1], stages[0][1]
        in_plane = reduce(add, (factors[:, 0] * motion for factors, motion in stages))
        if all((factors[:, 0] == factors[:, 1]).all() for factors, _ in stages):
            return in_plane, in_plane
        return in_plane, reduce(add, (factors[:, 1] * motion for factors, motion in stages))

    def _natural_forces(self, bars: Indices) -> Array:
        """(n, 6, cases): those that go with `Bars.strains`."""
        mesh = self.mesh
        strains, nodes = mesh.bar_strains[bars], mesh.bars.nodes[bars]
        stages = (
            state.bars[bars][:, STRAINED_BY, None] * (strains @ _motion(moved, nodes)) for state, moved in self.stages
        )
        return np.asarray(mesh.bars.natural_stiffness[bars] @ reduce(add, stages))


def _motion(moved: Array, nodes: Indices) -> Array:
    """Of each element's nodes, as (elements, freedoms, cases)."""
    return moved.transpose(1, 2, 0)[nodes].reshape(len(nodes), 6 * nodes.shape[1], len(moved))


def _swaying(geometric: Array, moved: Array, nodes: Indices) -> Array:
    """(elements, corners, 2, cases): the forces in plan that come from the axial ones."""
    sway = moved.transpose(1, 2, 0)[nodes, :2]
    return np.asarray(geometric @ sway.reshape(*nodes.shape, -1)).reshape(sway.shape)
