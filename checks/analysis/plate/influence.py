"""The worst arrangements of live load for each column, from its influence surfaces.

By Betti's theorem, the deflection under a column's own spring forces is the influence surface of its reaction. An
arrangement is worst when it leaves off all the live load that stands where that surface is negative.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy.spatial import KDTree

from loadpath.checks.analysis.plate.system import System
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.index import OFF_ROUND
from loadpath.geometry.meshes.ties import skewed

# A moment stresses a punching perimeter as much as 1.5 to 4 times that force would, by the code and the perimeter.
_LEVERS = np.tile([1.8, 4.0], 4) * np.exp(1j * np.arange(8) * np.pi / 4)
# What each arrangement makes largest, as weights on (N, N·ex, N·ey): N, uplift, then N with a moment in each direction.
_AIMS = np.array([(1, 0, 0), (-1, 0, 0), *((1, lever.real, lever.imag) for lever in _LEVERS)]).T
_REACH = 2.5 + OFF_ROUND  # in spans; a column hardly feels a load beyond it
_AT_ONCE = 4  # groups; the solver is fastest with about a dozen right-hand sides


def relief(system: System, live: Array) -> Array:
    """What each arrangement takes off each column's reaction, as (columns, 3, kinds, arrangements).

    `live` holds the nodal loads of each kind of live load on every bay, as (nodes, 3, kinds).
    """
    network, columns = system.network, system.network.columns
    taken_off = np.zeros((len(columns), 3, live.shape[2], _AIMS.shape[1]))
    loaded = np.flatnonzero(live.any(axis=(1, 2)))
    points, sites, loads = skewed(network.points[loaded]), skewed(network.points[columns]), live[loaded]
    for group, surfaces in _influence_surfaces(system, _far_apart(sites), loaded):
        effects = surfaces.transpose(0, 2, 1) @ loads
        left_off = (effects.sum(axis=2) @ _AIMS < 0).astype(float)
        nearest = np.abs((points[:, None] - sites[group]) @ [1, 1j]).argmin(axis=1)
        for index, column in enumerate(group):
            near = nearest == index
            taken_off[column] = np.tensordot(effects[near], left_off[near], (0, 0))
    return taken_off


def _influence_surfaces(system: System, groups: list[Indices], nodes: Indices) -> Iterator[tuple[Indices, Array]]:
    """Each group with the surfaces of its three reactions at `nodes`, as (nodes, 3, 3)."""
    network = system.network
    for first in range(0, len(groups), _AT_ONCE):
        batch = groups[first : first + _AT_ONCE]
        pushes = np.zeros((len(network.points), 3, len(batch), 3))
        for index, group in enumerate(batch):
            pushes[network.columns[group], :, index] = system.springs[group]
        moved = system.displacements(pushes.reshape(len(pushes), 3, -1))[nodes]
        yield from zip(batch, np.split(moved, len(batch), axis=2), strict=True)


def _far_apart(sites: Array) -> list[Indices]:
    """Groups of columns whose influence surfaces hardly overlap, so that one solution gives them all."""
    reach = _REACH * KDTree(sites).query(sites, [5])[0][:, 0]  # without end where there are fewer than five
    group = np.zeros(len(sites), np.intp)
    for column in range(1, len(sites)):
        close = np.hypot(*(sites[:column] - sites[column]).T) < reach[:column] + reach[column]
        group[column] = np.setdiff1d(np.arange(column + 1), group[:column][close])[0]
    return [np.flatnonzero(group == number) for number in range(group.max() + 1)]
