"""A column as bars on its own axis, which do not bend within the depth of a slab or beam."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from loadpath.checks.analysis.building.parts import PINNED, Draft, Part, between, within
from loadpath.checks.analysis.building.stations import divided
from loadpath.checks.analysis.building.touches import Touch
from loadpath.checks.analysis.fem.shells import POISSON
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Beam, Column, Footing, Pile, Slab, Wall
from loadpath.geometry.index import OFF_ROUND
from loadpath.geometry.shapes import second_moments

_SHORTEST = 0.1 + OFF_ROUND  # joints with less column between them are one


@dataclass(eq=False, kw_only=True)
class ColumnPart(Part):
    zones: Array  # (nodes, 2): the levels between which the column follows each node
    joints: Indices  # the nodes at its ends, floors and beams. The others only follow a wall

    def locate(self, points: Array) -> tuple[Indices, Array]:
        return between(self.nodes, np.interp(points[:, 2], self.zones.ravel(), np.arange(self.zones.size) // 2))

    def touching(self, touch: Touch, host: Part) -> Indices:
        low, high = touch.host_levels
        chosen = within(np.maximum(self.zones[:, 0] - high, low - self.zones[:, 1]), OFF_ROUND)
        # A stub that lies wholly in its footing still hands its load down through its own bar.
        return self.nodes[:1] if chosen.all() and not isinstance(touch.host, Column) else self.nodes[chosen]


def column_part(draft: Draft, column: Column, touches: Sequence[Touch], E: float, size: float) -> ColumnPart:
    joints = _joints(column, touches)
    rows = joints[:1]
    walled = any(isinstance(t.other, Wall) and t.rise < -_SHORTEST for t in touches)
    for below, above in pairwise(joints):
        rows += [(z, z, z) for z in (divided([below[2], above[0]], size)[1:-1] if walled else ())]
        rows.append(above)
    low, z, high = np.array(rows).T
    foot, lean = shapely.get_coordinates(column.section.centroid)[0], np.array(column.lean)

    def on_axis(levels: Array) -> Array:
        return np.column_stack([foot + np.outer(levels - column.z_min, lean), levels])

    points, count = on_axis(z), len(z) - 1
    nodes = draft.add_nodes(points)
    upright = 1 / math.hypot(1.0, *lean)
    area, (inertias, axes) = column.section.area * upright, np.linalg.eigh(second_moments(column.section) * upright)
    G = E / (2 + 2 * POISSON)
    torsion = area**4 / (42 * inertias.sum())  # Saint-Venant's estimate
    rigidity = np.tile([E * area, G * area / 1.2, G * area / 1.2, G * torsion, *(E * inertias[::-1])], (count, 1))
    rigidity[:, 0] *= (low[1:] - high[:-1]) / np.diff(z)  # it shortens within the joints too
    fixity = np.ones((count, 2))
    if not column.material.may_be_concrete:
        fixity[0, 0] = PINNED
        # Where only the pinned ends of beams meet at its head, the post itself must keep that joint from turning.
        if any(isinstance(t.other, Slab) and t.other_levels[1] >= low[-1] for t in touches):
            fixity[-1, 1] = PINNED
    ends = np.stack([on_axis(high[:-1]), on_axis(low[1:])], axis=1)
    bars = draft.add_bars(column, nodes, ends, np.tile([*axes[:, 0], 0.0], (count, 1)), rigidity, fixity)
    at_joints = nodes[np.isin(z, [joint[1] for joint in joints])]
    zones = np.column_stack([low, high])
    return ColumnPart(elements=(column,), nodes=nodes, points=points, bars=bars, zones=zones, joints=at_joints)


def _joints(column: Column, touches: Sequence[Touch]) -> list[tuple[float, float, float]]:
    """The underside, the node's level and the top of each joint, from the foot up. There are two at least."""
    foot, head = column.z_min, column.z_max
    found = [(foot, foot, 0, foot), (head, head, 0, head)]  # underside, top, rank of the node's level, that level
    for touch in touches:
        other = touch.beside(column)
        low, high = touch.levels(other)
        if isinstance(other, Footing | Pile) and other is touch.host:
            if high < head - _SHORTEST:
                found.append((foot, max(high, foot), 3, max(high, foot)))
        elif isinstance(other, Slab | Footing | Beam):
            if isinstance(other, Beam) and not other.material.may_be_concrete:
                low = high = min(max((low + high) / 2, foot), head)
            found.append((min(low, head), max(high, foot), 1 if isinstance(other, Beam) else 2, (low + high) / 2))
    groups: list[list[tuple[float, float, int, float]]] = []
    for zone in sorted(found):
        if groups and zone[0] < max(top for _, top, _, _ in groups[-1]) + _SHORTEST:
            groups[-1].append(zone)
        else:
            groups.append([zone])
    if len(groups) == 1:
        return [(foot, foot, foot), (head, head, head)]
    return [(group[0][0], max(zone[2:] for zone in group)[1], max(zone[1] for zone in group)) for group in groups]
