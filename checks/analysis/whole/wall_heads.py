"""What a slab hands to the walls under it, node by node along each."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from loadpath.checks.analysis.whole.cuts import Corners, Cut, on_support
from loadpath.checks.analysis.whole.solved import Solved
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Area, Wall
from loadpath.geometry.index import OFF_ROUND
from loadpath.geometry.shapes import points_at
from loadpath.geometry.structure import Floor, Joint

_LONGEST_END = 1.0 + OFF_ROUND  # of a part that is a wall's end or corner
_MOST_SMEAR = 0.3


@dataclass(frozen=True, eq=False)
class WallHead:
    wall: Wall
    s: Array  # of the slab's nodes along the wall's axis, in order
    forces: Array  # (nodes, 5, columns), each about the axis
    smear: float  # how far along the wall the mesh spreads a force that crowds at its end

    def within(self, part: Area) -> Array:
        """The resultant beside `part`, about its centroid. A node's force is even over the length nearest to it."""
        axis = self.wall.axis
        places, index = np.unique(self.s.round(3), return_inverse=True)
        edges = np.concatenate([places[:1] - 1e-6, (places[:-1] + places[1:]) / 2, places[-1:] + 1e-6])
        extent = shapely.line_locate_point(axis, shapely.points(shapely.get_coordinates(part)))
        low = -np.inf if extent.min() < OFF_ROUND else extent.min()
        high = np.inf if extent.max() > axis.length - OFF_ROUND else extent.max()
        at_an_end = np.ptp(extent) < _LONGEST_END and (np.isinf(low) or np.isinf(high))
        shares = (np.diff(edges.clip(low - self.smear * at_an_end, high + self.smear * at_an_end)) / np.diff(edges))[
            index
        ]
        x, y = (points_at(axis, self.s.clip(low, high)) - part.centroid.coords[0]).T
        total = np.tensordot(shares, self.forces, 1)
        total[1:3] += np.array([-y * shares, x * shares]) @ self.forces[:, 0]
        return total


def wall_heads(floor: Floor, joints: Sequence[Joint], solved: Solved) -> dict[Wall, WallHead]:
    """Each node of the slab belongs to one wall at most, and to none where it moves with a column."""
    model, mesh = solved.model, solved.model.mesh
    walls = [wall for wall in floor.walls if wall in model.parts]
    if not walls or floor not in model.parts:
        return {}
    patches = [patch[1] for joint in joints if (patch := model.patch(joint.column, floor))]
    nodes = np.setdiff1d(model.nodes_of(floor), np.concatenate([np.empty(0, np.intp), *patches]))
    points = shapely.points(mesh.points[nodes, :2])
    tree, owner, gaps = shapely.STRtree(points), np.full(len(nodes), -1), np.full(len(nodes), np.inf)
    for number, wall in enumerate(walls):
        own = model.nodes_of(wall)
        hosts = [t.hosts[np.isin(t.nodes, own)[:, None] & (t.weights > 0)] for t in (mesh.ties, mesh.links) if len(t)]
        tied = np.flatnonzero(np.isin(nodes, np.concatenate([own, *hosts])))
        near = np.union1d(tree.query(wall.plan, "dwithin", OFF_ROUND), tied)
        gap = shapely.distance(wall.axis, points[near]).round(4)
        owner[near], gaps[near] = np.where(gap < gaps[near], number, owner[near]), np.minimum(gap, gaps[near])

    shells = model.shells_of(floor)
    corners = mesh.shells.nodes[shells].ravel()
    order = np.argsort(corners, kind="stable")
    starts, stops = (np.searchsorted(corners[order], nodes, side) for side in ("left", "right"))
    along, cuts = {}, []
    for number, wall in enumerate(walls):
        own = np.flatnonzero(owner == number)
        s = shapely.line_locate_point(wall.axis, points[own])
        own, along[wall] = own[np.argsort(s, kind="stable")], np.sort(s)
        for index, xy in zip(own, points_at(wall.axis, along[wall]), strict=True):
            at = order[starts[index] : stops[index]]
            cuts.append(Cut(np.append(xy, mesh.points[nodes[index], 2]), Corners(shells[at // 3], -np.eye(3)[at % 3])))
    forces = np.split(on_support(solved.cutter.forces(cuts)), np.cumsum([len(s) for s in along.values()])[:-1])
    nothing, smear = np.zeros((1, 5, solved.cutter.cases)), min(0.75 * model.mesh_m, _MOST_SMEAR)
    return {
        wall: WallHead(wall, s, own, smear) if len(s) else WallHead(wall, np.zeros(1), nothing, smear)
        for (wall, s), own in zip(along.items(), forces, strict=True)
    }
