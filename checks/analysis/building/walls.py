"""A bearing wall as a grid of shells on its mid-plane, from slab mid-plane to slab mid-plane, less its openings.

A wall that is not of concrete is one row of shells between floors, stiff only upwards: a row of pinned struts.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from loadpath.checks.analysis.building.beams import against, host_levels
from loadpath.checks.analysis.building.members import is_cast, is_level, plan_at
from loadpath.checks.analysis.building.parts import SLACK, Draft, Part, nearest_on, within
from loadpath.checks.analysis.building.plates import PlatePart
from loadpath.checks.analysis.building.stations import Stations, divided, least_spacing, spaced
from loadpath.checks.analysis.building.touches import Touch
from loadpath.checks.analysis.fem.shells import elasticity
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.bodies.real import WallOpening, openings_in
from loadpath.geometry.elements import Beam, Column, Footing, Slab, Wall
from loadpath.geometry.index import GAP, OFF_ROUND, REACH

_LEAST_OPENING = 0.4 + OFF_ROUND  # in width; and in height, once those that lie on each other are added up
_LEAST_LINTEL = 0.163  # deep
_STRUT_BENDING = 0.01


@dataclass(eq=False, kw_only=True)
class WallPart(Part):
    stations: Stations
    rows: Array  # their levels
    grid: Indices  # (stations, rows) of nodes, with -1 in an opening
    triangles: Indices  # counting its own nodes from zero
    cross_lines: np.ndarray

    def locate(self, points: Array) -> tuple[Indices, Array]:
        triangle, weights = nearest_on(self.points[self.triangles], points)
        return self.nodes[self.triangles[triangle]], weights

    def touching(self, touch: Touch, host: Part) -> Indices:
        plan = host.outline if isinstance(host, PlatePart) else plan_at(touch.host, sum(touch.other_levels) / 2)
        near = np.flatnonzero(against(self.cross_lines, plan, touch))
        low, high = host_levels(touch, host, self.stations.xy[near])
        if isinstance(host, WallPart):
            low, high = np.full(len(near), host.rows[0]), np.full(len(near), host.rows[-1])
        grid = self.grid[near]
        if not (grid >= 0).any():  # it meets the wall where the mesh has an opening
            at = [*self.stations.xy[near].mean(axis=0), (low.mean() + high.mean()) / 2]
            return self.nodes[within(np.linalg.norm(self.points - at, axis=1), 0.0)]
        outside = np.where(grid < 0, np.inf, np.maximum(low[:, None] - self.rows, self.rows - high[:, None]))
        nearest = outside.argmin(axis=1)[:, None] == np.arange(len(self.rows))
        # Under a slope the nearest row may be half a cell away.
        reach = REACH if is_level(touch.host) else np.diff(self.rows).max() / 2
        chosen = nearest & within(outside, max(touch.rise, 0.0) + reach + GAP / 2)
        if not isinstance(host, PlatePart) and (is_cast(touch.host) or not isinstance(touch.host, Beam)):
            chosen |= outside < OFF_ROUND
        return grid[chosen]

    def foot(self) -> Indices:
        lowest = self.grid[:, np.flatnonzero((self.grid >= 0).any(axis=0))[0]]
        return lowest[lowest >= 0]


def openings_of(wall: Wall) -> list[WallOpening]:
    wide = [hole for hole in openings_in(wall) if hole.end - hole.start > min(_LEAST_OPENING, 0.9 * wall.axis.length)]
    return [
        hole
        for hole in wide
        if sum(o.z_max - o.z_min for o in wide if o.start < hole.end and hole.start < o.end) > _LEAST_OPENING
    ]


def wall_part(
    draft: Draft,
    wall: Wall,
    stations: Stations,
    touches: Sequence[Touch],
    openings: Sequence[WallOpening],
    E: float,
    size: float,
) -> WallPart:
    struts = not wall.material.may_be_concrete
    levels = _rows(wall, touches, () if struts else openings, size)
    rows = np.array(levels) if struts else divided(levels, size)
    solid = _solid_cells(wall, stations.s, rows, openings, struts)
    index = np.arange(len(stations.s) * len(rows)).reshape(-1, len(rows))
    if len(index) > 3 and np.allclose(stations.xy[0], stations.xy[-1], rtol=0, atol=OFF_ROUND):
        index[-1] = index[0]  # a ring
    i, j = np.nonzero(solid)
    cells = np.column_stack([index[i, j], index[i + 1, j], index[i + 1, j + 1], index[i, j + 1]])
    # Diagonals alternate, counted from the nearer end, so that the mesh is alike whichever way the wall was drawn.
    before_middle = 2 * i + 1 < len(solid)
    rising = (np.minimum(i, len(solid) - 1 - i) + j + before_middle) % 2 == 0
    if len(solid) % 2:
        rising[2 * i + 1 == len(solid)] ^= stations.reversed
    halves = np.where(rising[:, None], cells[:, [0, 1, 2, 0, 2, 3]], cells[:, [0, 1, 3, 1, 2, 3]])
    used, triangles = np.unique(halves, return_inverse=True)
    triangles = triangles.reshape(-1, 3)
    points = np.column_stack([stations.xy[used // len(rows)], rows[used % len(rows)]])
    nodes, grid = draft.add_nodes(points), np.full(index.size, -1)
    grid[used] = nodes
    heading = np.repeat(np.column_stack([np.diff(stations.xy, axis=0)[i], 0 * i]), 2, axis=0)
    moduli = np.full(len(triangles), E)
    stretching = elasticity(moduli, np.tile([SLACK, 1.0, SLACK], (len(moduli), 1)) if struts else None)
    held = any(isinstance(t.host, Slab | Beam) and t.host_levels[1] > wall.z_max - GAP for t in touches)
    bending = elasticity(moduli * (_STRUT_BENDING if struts and held else 1))  # a parapet stands by its bending
    thickness = np.full(len(moduli), wall.thickness)
    shells = draft.add_shells(
        [wall] * len(moduli), nodes[triangles], points[triangles], heading, thickness, stretching, bending
    )
    return WallPart(
        elements=(wall,),
        nodes=nodes,
        points=points,
        shells=shells,
        stations=stations,
        rows=rows,
        grid=grid[index],
        triangles=triangles,
        cross_lines=stations.cross_lines(wall.thickness),
    )


def _rows(wall: Wall, touches: Sequence[Touch], openings: Sequence[WallOpening], size: float) -> list[float]:
    """The levels that must be rows: its two ends, the floors, and where there is room, openings and beams."""
    foot, head, spacing = wall.z_min, wall.z_max, least_spacing(size)
    floors, others = [], [z for hole in openings for z in (hole.z_min, hole.z_max)]
    feet, heads = [], []
    for touch in touches:
        low, high = touch.levels(other := touch.beside(wall))
        if isinstance(other, Slab):
            middle = (low + high) / 2
            floors.append(middle)
            if other.slope == (0.0, 0.0) and low < foot + REACH and middle < head - spacing:
                feet.append(middle)
            elif other.slope == (0.0, 0.0) and high > head - REACH and middle > foot + spacing:
                heads.append(middle)
        elif isinstance(other, Footing):
            others.append(high)
        elif isinstance(other, Beam):
            others += [low] if wall.material.may_be_concrete or high < head - GAP else []
        elif wall.material.may_be_concrete and not isinstance(other, Column):
            others += [z for z in (low, high) if foot + 2 * GAP < z < head - 2 * GAP]
    foot, head = min(feet, default=foot), max(heads, default=head)
    inner = [z for z in (*sorted(floors), *others) if foot + spacing < z < head - spacing]
    rows = [foot, *spaced(inner, spacing), head]
    # A shallow lintel keeps its depth, although that makes a thin row.
    lintels = [hole.z_max for hole in openings if foot + spacing < hole.z_max < wall.z_max - _LEAST_LINTEL]
    return sorted({*rows, *spaced([*rows, *lintels], min(spacing, _LEAST_LINTEL))})


def _solid_cells(wall: Wall, s: Array, rows: Array, openings: Sequence[WallOpening], struts: bool) -> np.ndarray:
    """A cell goes where most of it is open. A strut goes where any opening cuts it."""
    share = np.zeros((len(s) - 1, len(rows) - 1))
    s, rows = np.clip(s, 0, wall.axis.length), np.clip(rows, wall.z_min, wall.z_max)
    for hole in openings:
        along, up = np.diff(np.clip(s, hole.start, hole.end)), np.diff(np.clip(rows, hole.z_min, hole.z_max))
        share += np.outer(along / np.maximum(np.diff(s), 1e-9), up / np.maximum(np.diff(rows), 1e-9))
    solid = share < 0.513
    if struts:
        solid = share < 0.263
    return solid if solid.any() else share <= share.min() + 1e-6
