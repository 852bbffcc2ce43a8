"""What a slab hands to its walls, node by node along each."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from loadpath.checks.analysis.whole.cuts import Cut, on_support
from loadpath.checks.analysis.whole.joint_heads import SlabNodes
from loadpath.checks.analysis.whole.solved import Solved
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Area, Wall
from loadpath.geometry.index import OFF_ROUND
from loadpath.geometry.shapes import points_at


@dataclass(frozen=True, eq=False)
class WallHead:
    wall: Wall
    s: Array  # of the slab's nodes along the wall's axis, in order
    forces: Array  # (nodes, 5, columns), each about the axis
    depth: float  # of the slab
    mesh_m: float

    def within(self, part: Area) -> Array:
        """The resultant on the length beside `part`, about the centroid of `part`."""
        axis = self.wall.axis
        extent = shapely.line_locate_point(axis, shapely.points(shapely.get_coordinates(part)))
        low = -np.inf if extent.min() < OFF_ROUND else extent.min()
        high = np.inf if extent.max() > axis.length - OFF_ROUND else extent.max()
        spread = max(min(self.depth, np.ptp(extent) / 2), 1e-6)
        shares = np.ones(len(self.s)) if low == -high else self._shares(low, high, spread)
        x, y = (points_at(axis, self.s.clip(low, high)) - part.centroid.coords[0]).T
        total = np.tensordot(shares, self.forces, 1)
        total[1:3] += np.array([-y * shares, x * shares]) @ self.forces[:, 0]
        return total

    def _shares(self, low: float, high: float, spread: float) -> Array:
        """Of each node's force. On any mesh, they give a force at the wall's end and an even line load exactly.

        The cut fades over `spread` to each side, as a force spreads through the slab's depth, which makes it converge.
        """
        places, index = np.unique(self.s.round(3), return_inverse=True)
        lengths = np.diff(np.concatenate([places[:1], (places[:-1] + places[1:]) / 2, places[-1:]]))
        inside = np.minimum(places - low, high - places)
        shares = (0.5 + inside / spread / 2).clip(0, 1)
        # The nodes stand for more or less than the length that is asked for. The line load just beyond makes that up.
        missing = np.ptp(np.clip([low, high], places[0], places[-1])) - shares @ lengths
        others = [end for end, limit in ((places[0], low), (places[-1], high)) if np.isfinite(limit)]
        beyond = np.flatnonzero((shares == 0) & (np.abs(places[:, None] - others).min(axis=1) > -inside / 2))
        if len(beyond):  # clear of the force at another end, and two at least, since nodal forces alternate
            nearest = beyond[inside[beyond] > inside[beyond].max() - 1.4 * self.mesh_m]
            shares[nearest] = missing / max(lengths[nearest].sum(), OFF_ROUND)
        return np.asarray(shares[index])


def wall_heads(slab: SlabNodes, standing: Sequence[Wall], solved: Solved) -> dict[Wall, WallHead]:
    """Of the walls under a floor, and those `standing` on it, to which it hands a negative force.

    Each node belongs to one wall at most, a wall under the slab coming first, and to none where it moves with a column.
    """
    model, floor = solved.model, slab.floor
    walls = [wall for wall in dict.fromkeys((*floor.walls, *standing)) if wall in model.parts]
    if not walls:
        return {}
    xyz, free = model.mesh.points, np.flatnonzero(slab.free)
    axes, above = np.array([wall.axis for wall in walls]), np.array([wall not in floor.walls for wall in walls])
    near, at = shapely.STRtree(shapely.points(xyz[free, :2])).query([w.plan for w in walls], "dwithin", OFF_ROUND)
    tied, hosts = slab.tied_to(walls)
    owners, nodes = np.append(near, tied), np.append(free[at], hosts)
    points = shapely.points(xyz[nodes, :2])
    order = np.lexsort((owners, shapely.distance(axes[owners], points).round(4), above[owners]))
    kept = order[np.unique(nodes[order], return_index=True)[1]]
    s = shapely.line_locate_point(axes[owners[kept]], points[kept])
    order = np.lexsort((s, owners[kept]))
    owners, nodes, s = owners[kept][order], nodes[kept][order], s[order]

    about = np.column_stack([shapely.get_coordinates(shapely.line_interpolate_point(axes[owners], s)), xyz[nodes, 2]])
    cuts = [Cut(point, slab.handed(node, np.ones(1))) for point, node in zip(about, nodes[:, None], strict=True)]
    forces, heads = on_support(solved.cutter.forces(cuts)), {}
    plans = np.array([one.plan for one in floor.slabs])
    depths, slabs = np.array([one.thickness for one in floor.slabs]), shapely.STRtree(plans)
    for number, wall in enumerate(walls):
        own, depth = owners == number, float(depths[slabs.query_nearest(wall.plan)].min())
        along, handed = (s[own], forces[own]) if own.any() else (np.zeros(1), np.zeros((1, 5, solved.cutter.cases)))
        heads[wall] = WallHead(wall, along, handed, depth, model.mesh_m)
    return heads
