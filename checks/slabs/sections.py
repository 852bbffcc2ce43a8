"""The sections at which a floor is checked, with the strip and the support that each belongs to."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.checks.slabs.strips import Cuts
from loadpath.checks.slabs.supports import Support, nearest, turned
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Beam, Column, Wall
from loadpath.geometry.structure import Floor

D_OVER_H = 0.75  # for placing cuts before the bars are known; it errs towards the support
NARROWEST_STRIP = 4.0  # slab depths
_NEAR_COLUMN_M = 2.0  # within which its rigid head may spoil the slope of the moments
_INCLINED = 0.05
_ROUND_WALL_END = 5.0  # times d: the most that is left to punching


class Sheared(NamedTuple):
    """Where one-way shear counts."""

    beyond: np.ndarray  # from d beyond every support
    local: np.ndarray  # of those, outside the ground of punching
    whole: np.ndarray  # for each direction: where a cut across the whole bay passes clear of the columns
    past_column: Array  # how far a point near a column lies beyond the section at d; elsewhere zero


@dataclass(frozen=True, eq=False)
class Sections:
    """Arrays have a value for each point, and a first axis of two where the directions of the bars differ."""

    floor: Floor
    angle: float  # of the bars that are called x
    outline: BaseGeometry
    supports: Sequence[Support]
    spans: Array  # the shorter one at each support
    longer_spans: Array
    pitch: float
    grid: Indices  # the number of the point in each cell, or -1; those points come first
    points: Array
    slab: Indices  # into `floor.slabs`
    depth: Array  # as the analysis has it, with drops and heads
    real_depth: Array  # less recesses and ducts
    cuts: Sequence[Cuts]  # across the x bars and across the y bars
    crossed: np.ndarray  # whether that cut is a section for those bars
    panel: Array  # the width of an inner column's whole panel, on the cuts across it; elsewhere zero

    @cached_property
    def on_grid(self) -> int:
        return int(self.grid.max()) + 1

    @cached_property
    def _nearest(self) -> Indices:
        return nearest(self.supports, range(len(self.supports)), self.points)[1]

    @cached_property
    def strip_width(self) -> Array:
        """A quarter of the span: at a column, this is the inner strip."""
        quarter = np.maximum(np.append(self.spans, 0.0)[self._nearest] / 4, NARROWEST_STRIP * self.depth)
        return np.where(self.panel > 0, self.panel, quarter)

    @cached_property
    def bay_width(self) -> Array:
        return np.maximum(np.append(self.longer_spans, 0.0)[self._nearest], self.strip_width)

    @cached_property
    def h(self) -> Array:
        """The real depth across each strip, in m."""
        if (self.real_depth == self.depth).all():
            return np.stack([self.depth, self.depth])
        width = NARROWEST_STRIP * self.depth
        return np.stack([cuts.means(width, 0 * width) @ self.real_depth for cuts in self.cuts])

    @cached_property
    def reaches(self) -> Array:
        """Of each support's top bars: from a column's middle along both axes, or from the face of a wall or beam."""
        least = [one.size / 2 + 3 * one.joint.slab.thickness if one.joint else np.full(2, 0.5) for one in self.supports]
        return np.ceil(np.maximum(self.spans[:, None] / 4, np.reshape(least, (-1, 2))) * 10 - 1e-6) / 10

    @cached_property
    def to_carrying_lines(self) -> tuple[Array, Indices]:
        lines = [i for i, one in enumerate(self.supports) if one.carries and one.axis is not None]
        return nearest(self.supports, lines, self.points)

    @cached_property
    def zone(self) -> Indices:
        """The support whose top bars lie over each point, or -1."""
        distance, zone = self.to_carrying_lines
        zone, closest = np.where(distance <= np.append(self.reaches[:, 0], 0.0)[zone], zone, -1), np.ones(len(zone))
        x, y = self.points.T.copy()
        for i, one in enumerate(self.supports):
            if one.joint is not None:
                (x0, y0), (along_x, along_y) = one.middle, self.reaches[i]
                away = np.maximum(np.abs(x - x0) / along_x, np.abs(y - y0) / along_y)
                own = np.flatnonzero(away < closest)
                zone[own], closest[own] = i, away[own]
        return zone

    @cached_property
    def sheared(self) -> Sheared:
        d = D_OVER_H * self.depth
        beyond = (self.to_carrying_lines[0] >= d - 0.005) & (self.panel == 0)
        if standing := [i for i, one in enumerate(self.supports) if not one.carries and one.axis is not None]:
            clear = nearest(self.supports, standing, self.points)[0] >= np.minimum(d, d.min()) - 0.005
            beyond &= clear | (self.to_carrying_lines[0] < 1.5 * d)  # a wall close to a support still shears the gap
        punched, whole = np.zeros(len(d), bool), np.tile(np.arange(len(d)) < self.on_grid, (2, 1))
        first, closest = np.maximum(d - self.pitch / 2, 0.0), np.full(len(d), np.inf)
        for one, span in zip(self.supports, self.longer_spans.tolist(), strict=True):
            if one.axis is None:
                x, y = one.gaps_to(self.points)
                gap = np.maximum(x, y)
                closest = np.minimum(closest, gap)
                punched |= gap <= np.maximum(span / 4 - one.size.min() / 2, 2 * d)
                whole[0] &= (x >= first) | (y > span / 2)
                whole[1] &= (y >= first) | (x > span / 2)
        for end, span in self.free_ends:
            punched |= np.hypot(*(self.points - end).T) <= np.clip(span / 4, 2 * d, _ROUND_WALL_END * d)
        for end in self._pinned_ends():
            punched |= np.hypot(*(self.points - end).T) <= _ROUND_WALL_END * d
        thickness = np.array([slab.thickness for slab in self.floor.slabs])[self.slab]
        in_head = punched & (self.depth > 1.1 * thickness)
        beyond &= closest >= first
        past = np.where(closest < d + _NEAR_COLUMN_M, np.maximum(closest - d, 0.0), 0.0)
        return Sheared(beyond, beyond & ~punched, whole & beyond & ~in_head & punched.any(), past)

    def _pinned_ends(self) -> list[Array]:
        """Of steel and timber beams on a wall or another beam. The slab's shear there only restrains their turning."""
        firm = [one for one in self.supports if one.firm and one.axis is not None]
        pinned = (one for one in firm if isinstance(one.element, Beam) and not one.element.material.may_be_concrete)
        ends, plans = (
            [end for one in pinned for end in shapely.get_coordinates(one.axis)[[0, -1]]],
            [one.plan for one in firm],
        )
        return [end for end in ends if shapely.dwithin(shapely.Point(end), plans, 0.1).sum() > 1]

    def yielding(self, overhangs: np.ndarray) -> np.ndarray:
        """For each direction: where the slab may yield at a column, since deep beams then carry its moment.

        That is beside such a beam, and all round a column that has them both ways, unless the slab overhangs there.
        """
        found = np.zeros((2, len(self.points)), bool)
        beams = {one.element: one for one in self.supports if one.firm and not one.element.material.precast}
        for one, span in zip(self.supports, self.longer_spans.tolist(), strict=True):
            if one.joint and (deep := [beams[beam] for beam in one.joint.beams if beam in beams]):
                reach = max(span / 8, NARROWEST_STRIP * one.joint.slab.thickness)
                near = np.flatnonzero(np.maximum(*one.gaps_to(self.points)) < reach)
                ways = {beam: int(beam.size.argmax()) for beam in deep if beam.plan.area > 0.5 * beam.size.prod()}
                for beam, k in ways.items():
                    found[k, near] |= beam.gaps_to(self.points[near])[k] < 0.05
                if len(set(ways.values())) == 2:
                    found[:, near] |= ~overhangs[near]
        return found

    @cached_property
    def free_ends(self) -> list[tuple[Array, float]]:
        """Of the walls under the slab, where it runs on and nothing else carries it; each with its span."""
        walls = [i for i, one in enumerate(self.supports) if isinstance(one.element, Wall) and one.carries]
        if not walls:
            return []
        lines = [shapely.get_coordinates(self.supports[i].axis) for i in walls]
        ends, before = (np.concatenate([line[at] for line in lines]) for at in ([0, -1], [1, -2]))
        beyond = ends + 0.5 * (ends - before) / np.maximum(np.hypot(*(ends - before).T), 1e-9)[:, None]
        carrying = shapely.STRtree([one.plan for one in self.supports if one.carries])
        met = np.bincount(carrying.query(shapely.points(ends), "dwithin", 0.1)[0], minlength=len(ends))
        free = np.flatnonzero((met < 2) & shapely.contains_xy(self.outline, *beyond.T))
        return [(ends[i], float(self.spans[walls[i // 2]])) for i in free]

    @cached_property
    def thrusts(self) -> bool:
        """Whether a slope or a raking column sends the floor's load into its plane."""
        leans = [one.element.lean for one in self.supports if isinstance(one.element, Column)]
        return any(math.hypot(*one) > _INCLINED for one in (*leans, *(slab.slope for slab in self.floor.slabs)))

    def within(self, low: Array, high: Array, slab: int) -> Indices:
        """The points of a slab in a rectangle."""
        x, y = self.points.T
        return np.flatnonzero((self.slab == slab) & (x >= low[0]) & (x <= high[0]) & (y >= low[1]) & (y <= high[1]))

    def sides_at(self, column: Support) -> int:
        """On how many sides of a column the slab goes on."""
        depth = column.joint.slab.thickness if column.joint else float(self.depth.mean())
        beyond = column.middle + np.concatenate([np.eye(2), -np.eye(2)]) * (column.size / 2 + 2 * depth)
        return max(int(shapely.contains_xy(self.outline, *beyond.T).sum()), 2)

    def in_model(self, points: Array) -> Array:
        return turned(points, -self.angle)

    @property
    def direction_deg(self) -> float:
        return math.degrees(self.angle) + 0.0
