"""Walls and beams: long thin outlines and pairs of parallel lines, as straight legs with an axis and a width."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString, Polygon, STRtree

from loadpath.adapters.dxf.curves import Points
from loadpath.adapters.dxf.flatten import Drawn, Stroke
from loadpath.adapters.dxf.neighbours import groups, pairs_within
from loadpath.adapters.dxf.outlines import outlines
from loadpath.adapters.dxf.shapes import GAP, sides
from loadpath.geometry.bodies.forms import centre_line
from loadpath.geometry.shapes import long_axis, polygons_of

THINNEST = 0.07
WIDEST = 1.25
_PARALLEL = math.sin(math.radians(1))
_JUNCTION = 0.5  # a break no longer than this is where another leg comes in; a door is wider
THINNEST_FILL = 0.1  # a narrower polyline is only a heavy line
_FILLS = 0.9  # the share of a rectangle that an outline must fill to be it
_LEFT_OVER = 0.1  # the share of an outline that its straight legs may leave


@dataclass(frozen=True, eq=False)
class Strip:
    drawn: Drawn
    shape: Polygon
    axis: LineString
    width: float


@dataclass(frozen=True, eq=False)
class _Pair:
    """Two lines, over the stretch of the first that the second faces."""

    first: int
    second: int
    start: float
    end: float
    offset: float  # of the second, to the left of the first
    overshoots: tuple[float, float]  # how far one line goes on past the other, at the start and at the end


def strips(strokes: Sequence[Stroke], columns: Sequence[Polygon]) -> tuple[list[Strip], list[Stroke]]:
    """The legs that `strokes` draw, and the strokes that make none. Legs are not joined across `columns`."""
    all_legs: list[Strip] = []
    loose: list[Stroke] = []
    rings: list[Stroke] = []
    for stroke in strokes:
        if stroke.width >= THINNEST_FILL:
            all_legs += [_along(stroke, np.array(ends), stroke.width) for ends in _segments(stroke)]
        elif stroke.closed or (len(stroke.points) > 3 and math.dist(*stroke.points[[0, -1]]) <= GAP):
            rings.append(stroke)
        else:
            loose.append(stroke)
    for outline in outlines(rings, GAP)[0]:
        if legs := strips_of(outline, outline.polygon):
            all_legs += legs
        else:  # such as the outer or the inner face of a ring of walls
            loose += _rims(outline, outline.polygon)
    drawn = STRtree([strip.shape for strip in all_legs])
    for strip in _paired(loose, None, STRtree(columns)):
        overlap = shapely.area(shapely.intersection(drawn.geometries[drawn.query(strip.shape)], strip.shape)).sum()
        if overlap < 0.5 * strip.shape.area:
            all_legs.append(strip)
    return all_legs, loose


def strips_of(drawn: Drawn, shape: Polygon) -> list[Strip]:
    """One outline as legs. Empty where it is not a thin shape."""
    short, long = sides(shape)
    if shape.area > _FILLS * short * long:
        return [Strip(drawn, shape, long_axis(shape)[0], short)] if THINNEST <= short <= WIDEST else []
    legs, rest = [], shape
    for leg in _paired(_rims(drawn, shape.simplify(0.002)), shape, STRtree([])):
        # Each leg takes what is left of its corners, so that together they are the outline.
        reach = _along(drawn, _lengthened(np.array(leg.axis.coords), leg.width), leg.width + 1e-4).shape
        if own := max(polygons_of(rest.intersection(reach)), key=lambda part: part.area, default=None):
            legs.append(replace(leg, shape=own.simplify(2e-4)))
            rest = rest.difference(own.buffer(1e-6, join_style="mitre"))
    return legs if rest.area < _LEFT_OVER * shape.area else _curved(drawn, shape)


def _curved(drawn: Drawn, shape: Polygon) -> list[Strip]:
    axis, width, fits = centre_line(shape)
    return [Strip(drawn, shape, axis, width)] if fits and THINNEST <= width <= WIDEST else []


def _rims(drawn: Drawn, shape: Polygon) -> list[Stroke]:
    rings = (shape.exterior, *shape.interiors)
    return [Stroke(id=drawn.id, layer=drawn.layer, points=np.array(ring.coords)) for ring in rings]


def _segments(stroke: Stroke) -> Iterator[tuple[Points, Points]]:
    points = np.vstack([stroke.points, stroke.points[:1]]) if stroke.closed else stroke.points
    return (
        (a, b)
        for a, b in pairwise(shapely.get_coordinates(LineString(points).simplify(0.001)))
        if math.dist(a, b) > GAP
    )


def _along(drawn: Drawn, ends: Points, width: float) -> Strip:
    axis = LineString(ends)
    return Strip(drawn, axis.buffer(width / 2, cap_style="flat"), axis, width)


def _lengthened(ends: Points, by: float) -> Points:
    step = (ends[1] - ends[0]) / math.dist(*ends) * by
    return ends + np.array([-step, step])


def _paired(strokes: Sequence[Stroke], within: Polygon | None, columns: STRtree) -> list[Strip]:
    """Each stretch of a line goes with the nearest parallel line that faces it."""
    owned = [(stroke, ends) for stroke in strokes for ends in _segments(stroke)]
    if not owned:
        return []
    lines = np.array([ends for _, ends in owned])
    pairs = sorted(_facing(lines), key=lambda pair: (round(abs(pair.offset), 3), round(pair.start - pair.end, 3)))
    centre_lines = _centre_lines(pairs, lines) if within is None else set()
    taken: dict[int, list[Strip]] = defaultdict(list)
    legs: list[Strip] = []
    for pair in pairs:
        if pair.first in centre_lines or pair.second in centre_lines:
            continue
        leg = _leg(owned[pair.first][0], lines[pair.first], pair)
        middle = leg.axis.centroid
        reach = leg.width + GAP
        rivals = (other.axis for line in (pair.first, pair.second) for other in taken[line])
        if within is not None:
            free = within.intersection(leg.shape).area > _FILLS * leg.shape.area
            free = free and not any(other.shape.intersects(middle) for other in legs)
        else:
            free = not any(
                0 < axis.project(middle) < axis.length and axis.distance(middle) < 2 * reach for axis in rivals
            )
        if free:
            legs.append(leg)
            taken[pair.first].append(leg)
            taken[pair.second].append(leg)
    return _joined(legs, columns)


def _facing(lines: Points) -> Iterator[_Pair]:
    shapes = shapely.linestrings(lines)
    lengths = shapely.length(shapes)
    along = (lines[:, 1] - lines[:, 0]) / lengths[:, None]
    left = along[:, ::-1] * (-1, 1)
    first, second = pairs_within(shapes, WIDEST)
    parallel = (first < second) & (np.abs((left[first] * along[second]).sum(axis=1)) < _PARALLEL)
    for i, j in zip(first[parallel].tolist(), second[parallel].tolist(), strict=True):
        low, high = sorted((lines[j] - lines[i, 0]) @ along[i])
        offset = float(((lines[j] - lines[i, 0]) @ left[i]).mean())
        start, end = max(low, 0.0), min(high, lengths[i])
        if THINNEST <= abs(offset) < end - start:
            yield _Pair(i, j, start, end, offset, (abs(low), abs(high - lengths[i])))


def _centre_lines(pairs: Sequence[_Pair], lines: Points) -> set[int]:
    """Lines that run half-way between two others, as an axis drawn on the same layer does."""
    offsets: dict[int, set[float]] = defaultdict(set)
    for pair in pairs:
        if abs(pair.offset) <= _JUNCTION / 2:
            same_way = np.sign(np.diff(lines[pair.first], axis=0)[0] @ np.diff(lines[pair.second], axis=0)[0])
            offsets[pair.first].add(round(pair.offset, 3))
            offsets[pair.second].add(round(-same_way * pair.offset, 3))
    return {line for line, distances in offsets.items() if any(-offset in distances for offset in distances)}


def _leg(drawn: Drawn, line: Points, pair: _Pair) -> Strip:
    """At a corner the outer face overshoots the inner, and the axes meet half-way along that."""
    along = (line[1] - line[0]) / math.dist(*line)
    before, after = (overshoot / 2 if overshoot <= _JUNCTION else 0.0 for overshoot in pair.overshoots)
    origin = line[0] + along[::-1] * (-1, 1) * pair.offset / 2
    return _along(drawn, origin + np.outer([pair.start - before, pair.end + after], along), abs(pair.offset))


def _joined(legs: list[Strip], columns: STRtree) -> list[Strip]:
    """Legs in one line, made one across the breaks where others come in from the side."""
    axes = [leg.axis for leg in legs]
    links = []
    for i, j in pairs_within(axes, _JUNCTION).T.tolist():
        if i < j and abs(legs[i].width - legs[j].width) < 0.005:
            in_line = sides(shapely.MultiLineString([axes[i], axes[j]]))[0] < 0.005
            if in_line and not columns.query(shapely.shortest_line(axes[i], axes[j]).centroid, "intersects").size:
                links.append((i, j))
    joined = []
    for members in groups(len(legs), links):
        first = legs[members[0]]
        ends = shapely.get_coordinates([axes[i] for i in members])
        order = (ends @ (ends[1] - ends[0])).argsort()
        joined.append(_along(first.drawn, ends[order[[0, -1]]], first.width))
    return joined
