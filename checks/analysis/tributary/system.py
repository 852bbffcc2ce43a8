"""The stiffness equations of a floor, factorised once for all load cases."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu
from scipy.spatial import KDTree

from loadpath.checks.analysis.gravity_cases import service
from loadpath.checks.analysis.tributary.elements import beam_stiffness
from loadpath.checks.analysis.tributary.layout import Layout
from loadpath.checks.analysis.tributary.network import Network
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.meshes.ties import skewed

# Holds a beam against rolling on its bearings, and is too weak to hold any load.
_STEADYING_KNM = 0.01
_MECHANISM_M = 1.0  # a part that deflects further than this does not stand


@dataclass(frozen=True, eq=False)
class Solution:
    displacements: Array  # (nodes, 3, CASES)
    reactions: Array  # (springs, 3, CASES)
    standing: np.ndarray  # for each node, whether the part that it belongs to stands
    deflection_m: float
    diverted: Array


class System:
    """Springs in order: those of the columns, of the lines, then of the pins of each beam."""

    def __init__(self, layout: Layout, network: Network) -> None:
        self.network = network
        self.bars, self.bar_beam = _bars(network)
        self.spring_nodes, self.springs, self.pin_seats = _springs(layout, network)
        rigidities = np.array([(beam.EI_kNm2, beam.GJ_kNm2) for beam in layout.beams]).reshape(-1, 2)[self.bar_beam]
        runs = network.points[self.bars[:, 1]] - network.points[self.bars[:, 0]]
        bar_stiffness, self.bar_recovery = beam_stiffness(runs, *rigidities.T)
        steadied = self.springs + np.diag([0, _STEADYING_KNM, _STEADYING_KNM])
        elements = [(self.bars, bar_stiffness), (self.spring_nodes[:, None], steadied)]

        self._part = _parts(network, [nodes for nodes, _ in elements])
        self._held = np.isin(self._part, self._part[self.spring_nodes])
        self._spread = _rigid_bodies(network, self._held)
        self._stiffness = (self._spread.T @ _assembled(elements, len(network.points)) @ self._spread).tocsc()
        self._factors: SuperLU | None = None
        if self._held.any():
            options = {"SymmetricMode": True}
            self._factors = splu(self._stiffness, "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options=options)

    def displacements(self, loads: Array) -> Array:
        """For nodal loads as (nodes, 3, CASES). Cases with no load cost nothing."""
        flat = loads.reshape(-1, loads.shape[-1])
        moved = np.zeros_like(flat)
        loaded = np.flatnonzero(flat.any(axis=0))
        if self._factors is not None and len(loaded):
            moved[:, loaded] = self._spread @ self._factors.solve(self._spread.T @ flat[:, loaded])
        return moved.reshape(loads.shape)

    def solution(self, loads: Array, displacements: Array) -> Solution:
        """The reactions. Load on a part that does not stand goes to the nearest spring, with no moment."""
        sag = np.abs(service(displacements[:, 0]))
        standing = self._held & ~np.isin(self._part, self._part[~(sag < _MECHANISM_M)])
        if not standing.all():
            displacements = np.where(standing[:, None, None], displacements, 0.0)
        reactions = self.springs @ displacements[self.spring_nodes]
        fallen = np.flatnonzero(~standing)
        if len(fallen) and len(self.spring_nodes):
            points = skewed(self.network.points)
            np.add.at(reactions[:, 0], KDTree(points[self.spring_nodes]).query(points[fallen])[1], loads[fallen, 0])
        return Solution(displacements, reactions, standing, sag[standing].max(initial=0), loads[fallen, 0].sum(axis=0))


def _bars(network: Network) -> tuple[Indices, Indices]:
    """The lengths of beam that can bend, as pairs of nodes, and the beam of each."""
    bars = np.concatenate([np.empty((0, 2), np.intp), *(np.c_[nodes[:-1], nodes[1:]] for nodes in network.beams)])
    beam = np.repeat(np.arange(len(network.beams)), [len(nodes) - 1 for nodes in network.beams])
    bends = network.body[bars[:, 0]] != network.body[bars[:, 1]]
    return bars[bends], beam[bends]


def _springs(layout: Layout, network: Network) -> tuple[Indices, Array, Indices]:
    pins = [
        (nodes[stations.at(s)], seat)
        for nodes, stations in zip(network.beams, network.stations, strict=True)
        for seat, s in stations.pins
    ]
    pin_nodes, pin_seats = np.array(pins, dtype=np.intp).reshape(-1, 2).T
    nodes = np.concatenate([network.columns, *network.lines, pin_nodes])
    lengths = [np.hypot(*(pieces[:, 1] - pieces[:, 0]).T) for pieces in network.pieces]
    springs = np.zeros((len(nodes), 3, 3))
    springs[:, 0, 0] = np.concatenate(
        [
            [column.axial_kN_m for column in layout.columns],
            *(line.stiffness_kPa * length for line, length in zip(layout.lines, lengths, strict=True)),
            [layout.seats[seat].stiffness_kN_m for seat in pin_seats],
        ]
    )
    bending = np.array([column.bending_kNm for column in layout.columns]).reshape(-1, 3)
    springs[: len(bending), 1:, 1:] = bending[:, [[0, 2], [2, 1]]]
    return nodes, springs, pin_seats


def _parts(network: Network, elements: list[Indices]) -> Indices:
    """For each node, the connected part of the floor that it belongs to."""
    first = network.body[np.concatenate([nodes[:, :-1].ravel() for nodes in elements])]
    second = network.body[np.concatenate([nodes[:, 1:].ravel() for nodes in elements])]
    graph = sparse.coo_matrix((np.ones(len(first)), (first, second)), shape=(len(network.points),) * 2)
    return sparse.csgraph.connected_components(graph, directed=False)[1][network.body]


def _rigid_bodies(network: Network, held: np.ndarray) -> sparse.csr_matrix:
    """The displacements of all nodes from those of the bodies that are held, each taken at its centre."""
    nodes = np.flatnonzero(held)
    _, body, counts = np.unique(network.body[nodes], return_inverse=True, return_counts=True)
    x, y = (along - (np.bincount(body, along) / counts)[body] for along in network.points[nodes].T)
    ones = np.ones(len(nodes))
    rows, columns = 3 * nodes[:, None] + [0, 1, 2, 0, 0], 3 * body[:, None] + [0, 1, 2, 1, 2]
    values = np.column_stack([ones, ones, ones, x, y])
    matrix = sparse.csr_matrix((values.ravel(), (rows.ravel(), columns.ravel())), (3 * len(held), 3 * len(counts)))
    matrix.eliminate_zeros()
    return matrix


def _assembled(elements: list[tuple[Indices, Array]], count: int) -> sparse.csr_matrix:
    rows, columns = [], []
    for nodes, _ in elements:
        size = 3 * nodes.shape[1]
        freedoms = (3 * nodes[:, :, None] + np.arange(3)).reshape(-1, size).astype(np.int32)
        rows.append(np.repeat(freedoms, size, axis=1).ravel())
        columns.append(np.tile(freedoms, size).ravel())
    values = np.concatenate([stiffness.ravel() for _, stiffness in elements])
    return sparse.csr_matrix((values, (np.concatenate(rows), np.concatenate(columns))), shape=(3 * count,) * 2)
