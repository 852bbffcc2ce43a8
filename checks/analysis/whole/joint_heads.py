"""What a slab hands to the columns under it, as sums of its shells' nodal forces."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from loadpath.checks.analysis.building.model import BuildingModel
from loadpath.checks.analysis.whole.cuts import Corners, Cut
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Element
from loadpath.geometry.structure import Floor, Joint

_CUT = (2.0, 6.0)  # slab depths from the column's face, between which the slab's shear beside beams is averaged


class SlabNodes:
    """The nodes of one floor: the corners of its shells at each, and what is tied to each."""

    def __init__(self, floor: Floor, joints: Sequence[Joint], model: BuildingModel) -> None:
        self.floor, self.model, self._shells = floor, model, model.shells_of(floor)
        corners = model.mesh.shells.nodes[self._shells].ravel()
        self._order = np.argsort(corners, kind="stable")
        self._sorted = corners[self._order]
        self.patches = {joint: patch[1] for joint in joints if (patch := model.patch(joint.column, floor))}
        # For each node of the model, the number of this floor's columns that it moves with.
        rigid = np.concatenate([np.empty(0, np.intp), *self.patches.values()])
        self.columns_at = np.bincount(rigid, minlength=len(model.mesh.points))
        self.free = np.zeros(len(model.mesh.points), bool)
        self.free[model.nodes_of(floor)] = True
        self.free[rigid] = False

    def handed(self, nodes: Indices, weights: Array) -> Corners:
        """What the shells hand to `nodes`, each counted with its weight."""
        starts, stops = (np.searchsorted(self._sorted, nodes, side) for side in ("left", "right"))
        at = np.concatenate([self._order[:0], *(self._order[a:b] for a, b in zip(starts, stops, strict=True))])
        return Corners(self._shells[at // 3], -np.eye(3)[at % 3] * np.repeat(weights, stops - starts)[:, None])

    def tied_to(self, members: Sequence[Element]) -> tuple[Indices, Indices]:
        """Pairs of a member's number and a node that it follows, but for those nodes that move with a column."""
        mesh = self.model.mesh
        member_at = np.full(len(mesh.points), -1)
        for number, member in enumerate(members):
            member_at[self.model.nodes_of(member)] = number
        own = np.flatnonzero((member_at >= 0) & self.free)
        pairs = [(member_at[own], own)]
        for ties in filter(len, (mesh.ties, mesh.links)):
            rows = np.flatnonzero(member_at[ties.nodes] >= 0)
            row, host = np.nonzero((ties.weights[rows] > 0) & self.free[ties.hosts[rows]])
            pairs.append((member_at[ties.nodes[rows[row]]], ties.hosts[rows[row], host]))
        numbers, nodes = map(np.concatenate, zip(*pairs, strict=True))
        return numbers, nodes


def joint_cuts(slab: SlabNodes) -> Iterator[tuple[Joint, Cut]]:
    """About the slab's mid-plane. Columns that overlap share their nodes equally.

    At the very face, the shares of a slab and a beam depend on the mesh, since the column's corners are singular. So
    the slab is cut further out, and what it passes to the beams inside that cut counts too.
    """
    beams = slab.floor.beams
    beam_of, beam_nodes = slab.tied_to(beams)
    numbers = {beam: number for number, beam in enumerate(beams)}
    for joint, nodes in slab.patches.items():
        weights, depth = 1 / slab.columns_at[nodes], joint.slab.thickness
        if own := [numbers[beam] for beam in joint.beams if beam in numbers]:
            tied = np.unique(beam_nodes[np.isin(beam_of, own)])
            away = shapely.distance(joint.section, shapely.points(slab.model.mesh.points[tied, :2])) / depth
            within = away < _CUT[1]
            nodes, weights = np.append(nodes, tied[within]), np.append(weights, np.interp(away[within], _CUT, (1, 0)))
        about = np.array([*joint.section.centroid.coords[0], joint.level - depth / 2])
        yield joint, Cut(about, slab.handed(nodes, weights))
