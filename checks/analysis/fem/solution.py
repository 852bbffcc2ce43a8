"""Displacements and forces of solved load cases. The first axis of every array is the case."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from loadpath.checks.analysis.fem.mesh import Mesh, State, batches
from loadpath.checks.analysis.fem.rigid import summed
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
        size = (np.abs(self.loads) / reach).sum(axis=(1, 2))
        return summed(self.loads + self.reactions + self.held, arms) / reach / np.maximum(size, 1e-30)[:, None]

    def shell_forces(self, shells: Indices) -> Array:
        """(cases, n, 3, 6): what its three nodes put on each shell, at the nodes and in the world's axes."""
        mesh = self.mesh

        def matrices(state: State, which: Indices) -> Array:
            elastic = mesh.shells.stiffness(mesh.points, which, state.shells[which])
            if state.shell_tensions is None:
                return elastic
            return _swaying(elastic, mesh.shells.geometric(which, state.shell_tensions[which]))

        return self._each(mesh.shells.nodes, shells, matrices, (3, 6))

    def bar_forces(self, bars: Indices) -> Array:
        """(cases, n, 2, 6): what its two nodes put on each bar, at the nodes and in the world's axes."""
        mesh = self.mesh

        def matrices(state: State, which: Indices) -> Array:
            elastic = mesh.bars.stiffness(mesh.points, which, state.bars[which])
            if state.bar_tensions is None:
                return elastic
            return _swaying(elastic, mesh.bars.geometric(mesh.points, which, state.bar_tensions[which]))

        return self._each(mesh.bars.nodes, bars, matrices, (2, 6))

    def bar_end_forces(self, bars: Indices) -> Array:
        """(cases, n, 2, 6) at `Bars.ends`, in `Bars.axes`: what the part further along puts on the part before it.

        So the first of the six is positive in tension.
        """
        mesh = self.mesh

        def matrices(state: State, which: Indices) -> Array:
            return mesh.bars.own_stiffness(which, state.bars[which]) @ mesh.bars.to_local(mesh.points, which)

        return self._each(mesh.bars.nodes, bars, matrices, (2, 6)) * np.array([[-1.0], [1.0]])

    def shell_stresses(self, shells: Indices) -> Array:
        """(cases, n, 8) for each metre, at the centroid and in `Shells.axes`: nx, ny, nxy, mx, my, mxy, vx, vy.

        Tension is positive, a positive moment stretches the face at -z (a slab sags), and vx = dmx/dx + dmxy/dy.
        The shears of single shells are rough: for a design force, sum `shell_forces` across a cut.
        """
        mesh = self.mesh

        def matrices(state: State, which: Indices) -> Array:
            return mesh.shells.stress_matrices(mesh.points, which, state.shells[which])

        return self._each(mesh.shells.nodes, shells, matrices, (8,))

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

    def _each(
        self, nodes: Indices, chosen: Indices, matrices: Callable[[State, Indices], Array], shape: tuple[int, ...]
    ) -> Array:
        chosen, cases = np.asarray(chosen, np.intp), len(self.loads)
        values = np.zeros((cases, len(chosen), int(np.prod(shape))))
        for batch in batches(len(chosen)):
            which = chosen[batch]
            for state, moved in self.stages:
                motion = moved[:, nodes[which]].reshape(cases, len(which), 6 * nodes.shape[1]).transpose(1, 2, 0)
                values[:, batch] += (matrices(state, which) @ motion).transpose(2, 0, 1)
        return values.reshape(cases, len(chosen), *shape)


def _swaying(elastic: Array, geometric: Array) -> Array:
    for direction in (0, 1):
        elastic[:, direction::6, direction::6] += geometric
    return elastic
