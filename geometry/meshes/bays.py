"""Bays on any layout of supports, numbered in two directions as on a grid.

Each support gets grid numbers and local axes from its neighbour, along the tree of shortest and squarest links. A
point then lies in one of the four bays round its nearest support. On a true grid these are the grid's own bays; on
a skew, curved or broken one every support still has four different bays round it.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_matrix, csgraph
from scipy.spatial import Delaunay, KDTree

from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.meshes.ties import skewed

_ON_ONE_LINE = 0.37  # sine of the angle up to which a link runs along a grid line
_LEAST_BAY = 1.47  # just under 1.5 m: supports that are closer have no bay between them
_PAST_THE_LINE = 0.00137  # a point on a grid line belongs to the bay before it, whatever the rounding
_OFF_CENTRE = 0.37  # any odd shift will do: it keeps links that mirror each other from costing the same


@dataclass(frozen=True, eq=False)
class Bays:
    sites: Array  # (n, 2)
    angles: Array  # of each site's first axis
    numbers: Indices  # (n, 2): the grid lines that each site stands on

    def of(self, points: Array) -> Indices:
        """The two numbers of the bay that holds each point."""
        site = KDTree(skewed(self.sites)).query(skewed(points))[1]
        arm = (points - self.sites[site]) @ [1, 1j] * np.exp(-1j * self.angles[site])
        return self.numbers[site] - (np.column_stack([arm.real, arm.imag]) < _PAST_THE_LINE)


def find_bays(supports: Array) -> Bays:
    """Supports too close to have a bay between them count as one: the first."""
    sites = supports[_spaced(supports)]
    angles, numbers = np.zeros(len(sites)), np.zeros((len(sites), 2), np.intp)
    if len(sites) < 2:
        return Bays(sites, angles, numbers)
    start, end = _links(sites).T
    run = (sites[end] - sites[start]) @ [1, 1j]
    # Four times the angle makes the four directions of a grid agree. Diagonals are long, and count for little.
    vote = (run / np.abs(run)) ** 4 / np.abs(run) ** 4
    heading = np.zeros(len(sites), complex)
    np.add.at(heading, np.concatenate([start, end]), np.tile(vote, 2))
    smooth = heading.copy()
    np.add.at(smooth, np.concatenate([start, end]), heading[np.concatenate([end, start])] / 2)
    own = np.angle(smooth) / 4

    askew = 1 - np.cos(4 * (np.angle(run) - own[start])) / 2 - np.cos(4 * (np.angle(run) - own[end])) / 2
    cost = np.abs(run) * (1 + askew) + 1e-3 * np.hypot(*skewed(sites[start] + sites[end] + _OFF_CENTRE).T)
    tree = csgraph.minimum_spanning_tree(coo_matrix((cost, (start, end)), shape=(len(sites),) * 2))
    order, parents = csgraph.breadth_first_order(tree, 0, directed=False)
    angles[0] = own[0]
    for site in order[1:]:
        parent = parents[site]
        turn = (own[site] - angles[parent] + np.pi / 4) % (np.pi / 2) - np.pi / 4
        angles[site] = angles[parent] + turn
        step = complex(*(sites[site] - sites[parent])) * np.exp(-1j * (angles[parent] + turn / 2))
        way = np.array([step.real, step.imag]) / abs(step)
        numbers[site] = numbers[parent] + np.sign(way) * (np.abs(way) > _ON_ONE_LINE)
    return Bays(sites, angles, numbers)


def _spaced(points: Array) -> np.ndarray:
    kept = np.ones(len(points), bool)
    for earlier, later in sorted(KDTree(points).query_pairs(_LEAST_BAY)):
        kept[later] &= ~kept[earlier]
    return kept


def _links(sites: Array) -> Indices:
    """Pairs of neighbours. Three far points let sites in one line be triangulated too."""
    far = sites.mean(axis=0) + 10 * np.ptp(sites, axis=0).max() * np.array([[-1.0, -1.1], [1.2, -0.9], [0.1, 1.3]])
    triangles = Delaunay(skewed(np.concatenate([sites, far]))).simplices
    sides = np.unique(np.sort(triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)), axis=0)
    return sides[sides[:, 1] < len(sites)]
