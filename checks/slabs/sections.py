"""The sections at which a floor is checked: a grid on the axes of its bars, and cuts at and near every support."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.checks.slabs.supports import Support, nearest, spans_of, turned, turned_shape
from loadpath.checks.slabs.wood_armer import Strips
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.bodies.real import depths_at
from loadpath.geometry.elements import Slab, Wall
from loadpath.geometry.structure import Floor

_GRID_POINTS = 9000
_PITCH = (0.1, 0.3)  # m
_D_OVER_H = 0.75  # for placing cuts before the bars are known; it errs towards the support
_NARROWEST_STRIP = 4.0  # slab depths
_STEP = 0.1  # a strip does not cross a change of depth by more than this share
_CLEAR = 0.002  # m from a face


@dataclass(frozen=True, eq=False)
class Sections:
    """Arrays have a value for each point, and a first axis of two where the directions of the bars differ."""

    floor: Floor
    angle: float  # of the bars that are called x
    outline: BaseGeometry
    supports: Sequence[Support]
    spans: Array  # at each support
    pitch: float
    grid: Indices  # the number of the point in each cell, or -1; those points come first
    points: Array
    slab: Indices  # into `floor.slabs`
    depth: Array  # as the analysis has it, with drops and heads
    real_depth: Array  # less recesses and ducts
    cuts: Indices  # the straight cut across the bars that each point lies on
    along: Array
    crossed: np.ndarray  # whether that cut is a section for those bars

    @cached_property
    def on_grid(self) -> int:
        return int(self.grid.max()) + 1

    def strips(self, width: Array) -> tuple[Strips, Strips]:
        """Across the x bars and across the y bars, at most `width` wide."""
        x, y = (Strips(self.cuts[k], self.along[k], (width - self.pitch) / 2) for k in (0, 1))
        return x, y

    @cached_property
    def strip_width(self) -> Array:
        """A quarter of the span: at a column, this is the inner strip."""
        _, support = nearest(self.supports, range(len(self.supports)), self.points)
        return np.maximum(np.append(self.spans, 0.0)[support] / 4, _NARROWEST_STRIP * self.depth)

    @cached_property
    def h(self) -> Array:
        """The real depth across each strip, in m."""
        return np.stack([strips.mean(self.real_depth) for strips in self.strips(_NARROWEST_STRIP * self.depth)])

    def reach(self, number: int) -> Array:
        """Of a support's top bars: from the middle of a column along both axes, or from the face of a wall or beam."""
        one, quarter = self.supports[number], self.spans[number] / 4
        if one.joint is None:
            return np.full(2, math.ceil(max(quarter, 0.5) * 10 - 1e-6) / 10)
        punched = size_of(one) / 2 + 3 * one.joint.slab.thickness
        return np.ceil(np.maximum(quarter, punched) * 10 - 1e-6) / 10

    @cached_property
    def zone(self) -> Indices:
        """The support whose top bars lie over each point, or -1."""
        lines = [i for i, one in enumerate(self.supports) if one.carries and one.axis is not None]
        distance, zone = nearest(self.supports, lines, self.points)
        reaches = np.array([*(self.reach(i)[0] for i in range(len(self.supports))), 0.0])
        zone, closest = np.where(distance <= reaches[zone], zone, -1), np.full(len(zone), np.inf)
        for i, one in enumerate(self.supports):
            if one.joint is not None:
                away = (np.abs(self.points - middle_of(one)) / self.reach(i)).max(axis=1)
                own = (away <= 1) & (away < closest)
                zone[own], closest[own] = i, away[own]
        return zone

    @cached_property
    def sheared(self) -> np.ndarray:
        """Where one-way shear is checked: from d beyond walls and beams, and outside the ground of punching."""
        d = _D_OVER_H * self.depth
        lines = [i for i, one in enumerate(self.supports) if one.axis is not None]
        kept = nearest(self.supports, lines, self.points)[0] >= d - _CLEAR
        for i, one in enumerate(self.supports):
            if one.axis is None:
                reach = size_of(one) / 2 + 2 * d[:, None]
                reach = reach if one.framed else np.maximum(reach, self.spans[i] / 4)
                kept &= (np.abs(self.points - middle_of(one)) > reach).any(axis=1)
        for end, span in self.free_ends:
            kept &= np.hypot(*(self.points - end).T) > np.maximum(span / 4, 2 * d)
        return kept

    @cached_property
    def free_ends(self) -> list[tuple[Array, float]]:
        """Of the walls under the slab, where it runs on and nothing else carries it; each with its span."""
        carrying, ends = shapely.STRtree([one.plan for one in self.supports if one.carries]), []
        for one, span in zip(self.supports, self.spans.tolist(), strict=True):
            if isinstance(one.element, Wall) and one.carries:
                line = shapely.get_coordinates(one.axis)
                for end, before in (line[[0, 1]], line[[-1, -2]]):
                    beyond = end + 0.5 * (end - before) / max(math.dist(end, before), 1e-9)
                    alone = len(carrying.query(shapely.Point(end), "dwithin", 0.1)) < 2
                    ends += [(end, span)] * bool(alone and shapely.contains_xy(self.outline, *beyond))
        return ends

    def in_model(self, points: Array) -> Array:
        return turned(points, -self.angle)


def size_of(support: Support) -> Array:
    return np.diff(np.reshape(support.plan.bounds, (2, 2)), axis=0)[0]


def middle_of(support: Support) -> Array:
    return np.reshape(support.plan.bounds, (2, 2)).mean(axis=0)


def sections_of(floor: Floor, supports: Sequence[Support], angle: float) -> Sections:
    outline, usual = turned_shape(floor.outline, angle), max(floor.slabs, key=lambda slab: slab.plan.area).thickness
    clear = outline.buffer(-0.02).difference(shapely.union_all([one.plan for one in supports]))
    shapely.prepare(clear)
    pitch = float(np.clip(math.sqrt(outline.area / _GRID_POINTS), *_PITCH))
    low, high = np.reshape(outline.bounds, (2, 2))
    cells = np.stack(np.meshgrid(*(_spaced(low[k], high[k], pitch) for k in (0, 1)), indexing="ij"), axis=-1)
    inside = shapely.contains_xy(clear, cells[..., 0], cells[..., 1])
    grid, count = np.where(inside, np.cumsum(inside).reshape(inside.shape) - 1, -1), int(inside.sum())
    spans = spans_of(supports, cells[inside], usual) if count else np.zeros(len(supports))

    lines = [line for one, span in zip(supports, spans, strict=True) for line in _cuts(one, span, usual, pitch)]
    extra = np.concatenate([np.empty((0, 2)), *(line for line, _ in lines)])
    number = np.repeat(np.arange(len(lines)), [len(line) for line, _ in lines]).astype(int)
    kept = np.flatnonzero(shapely.contains_xy(clear, *extra.T))
    points = np.concatenate([cells[inside], extra[kept]])
    slab, depth, real = depths_of(floor, supports, turned(points, -angle))

    cuts, along = np.zeros((2, len(points)), int), np.zeros((2, len(points)))
    for k, order in enumerate((grid, grid.T)):
        row, place = np.nonzero(order >= 0)
        own = np.concatenate([order[row, place], count + np.arange(len(kept))])
        line, place = np.concatenate([row, -1 - number[kept]]), np.concatenate([place, kept])
        ends = (np.diff(line) != 0) | (np.diff(place) != 1) | (np.abs(np.diff(np.log(depth[own]))) > _STEP)
        cut = np.concatenate([[0], np.cumsum(ends)])[: len(own)]
        cuts[k, own], along[k, own] = cut, (place - place[np.searchsorted(cut, cut)]) * pitch
    normals = np.reshape([normal for _, normal in lines], (-1, 2))[number[kept]]
    crossed = np.concatenate([np.ones((2, count), bool), np.abs(normals.T) > 0.3], axis=1)
    for one, span in zip(supports, spans, strict=True):
        if one.axis is None and one.plan.area > 0.99 * one.plan.envelope.area:  # its faces are the last sections
            off = np.abs(points - middle_of(one)) - size_of(one) / 2
            crossed &= ~((off < 0) & (off[:, ::-1] < max(span / 4, _NARROWEST_STRIP * usual) / 2)).T
    return Sections(
        floor, angle, outline, supports, spans, pitch, grid, points, slab, depth, real, cuts, along, crossed
    )


def _spaced(low: float, high: float, pitch: float) -> Array:
    count = max(math.ceil((high - low) / pitch - 1e-6), 1)
    return (low + high) / 2 + (np.arange(count) - (count - 1) / 2) * pitch


def _cuts(support: Support, span: float, depth: float, pitch: float) -> Iterator[tuple[Array, Array]]:
    """Points along each face and half a strip beyond its ends, and at d from a wall or beam; each with its normal."""
    beyond = max(span / 4, _NARROWEST_STRIP * depth) / 2
    for part in shapely.get_parts(support.plan.simplify(0.03)):
        for ring in shapely.get_rings(part):
            corners = shapely.get_coordinates(ring)
            outwards = 1 if ring.is_ccw == ring.equals(part.exterior) else -1
            for start, end in pairwise(corners):
                if (length := math.dist(start, end)) < 0.05:
                    continue
                way = (end - start) / length
                normal = outwards * np.array([way[1], -way[0]])
                yield start + _CLEAR * normal + np.outer(_spaced(-beyond, length + beyond, pitch), way), normal
                if support.axis is not None:
                    yield start + _D_OVER_H * depth * normal + np.outer(_spaced(0, length, pitch), way), normal


def depths_of(floor: Floor, supports: Sequence[Support], points: Array) -> tuple[Indices, Array, Array]:
    """At points of the model's plan: the slab, its depth with drops and heads, and what recesses leave of that."""
    owner = np.full(len(points), -1)
    for number in np.argsort([slab.thickness for slab in floor.slabs], kind="stable"):
        owner[shapely.contains_xy(floor.slabs[number].plan, *points.T)] = number
    if (seams := owner < 0).any():
        tree = shapely.STRtree([slab.plan for slab in floor.slabs])
        owner[seams] = tree.nearest(shapely.points(points[seams]))
    depth, real = np.zeros((2, len(points)))
    for number, slab in enumerate(floor.slabs):
        if (own := owner == number).any():
            depth[own], real[own] = _of_slab(slab, points[own])
    for joint in (one.joint for one in supports if one.joint):
        for head in joint.heads:
            under = np.flatnonzero(shapely.contains_xy(head.outline, *points.T))
            at, share = shapely.points(points[under]), np.ones(len(under))
            if head.tapered:
                within = shapely.distance(head.outline.exterior, at)
                share = within / np.maximum(within + shapely.distance(joint.section, at), 1e-9)
            added = np.maximum(joint.slab.thickness + share * head.depth - depth[under], 0)
            depth[under], real[under] = depth[under] + added, np.minimum(real[under], depth[under]) + added
    return owner, depth, real


def _of_slab(slab: Slab, points: Array) -> tuple[Array, Array]:
    depth = np.full(len(points), slab.thickness)
    if slab.body is None and not slab.drops:
        return depth, depth
    solid = depths_at(slab, points).solid / math.hypot(1.0, *slab.slope)
    solid = np.where(solid > 0, solid, depth)  # in a seam, or in a hole too small for the plan
    return np.maximum(depth, solid), solid
