"""Straight cuts across a footing or a strip of slab, beside what loads it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import compress

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Area
from loadpath.geometry.index import REACH
from loadpath.geometry.perimeters.contour import Contour, Line
from loadpath.geometry.perimeters.perimeter import Perimeter
from loadpath.geometry.perimeters.support_geometry import Frame, SupportGeometry
from loadpath.geometry.shapes import long_axis

FAR = 1e4
_INSET, _NUDGE = 1e-3, 1e-6
OBLONG = 1.1  # a pad that is less long than this for its width has no direction in which it is narrow


def on_axes(frame: Frame, shape: BaseGeometry) -> BaseGeometry:
    return shapely.transform(shape, frame.on_axes)


def in_model(frame: Frame, shape: BaseGeometry) -> BaseGeometry:
    return shapely.transform(shape, frame.in_model)


def length_of(outline: Area) -> tuple[float, bool]:
    """The direction of an outline's length, and whether it is oblong."""
    axis, width = long_axis(outline)
    (x1, y1), (x2, y2) = axis.coords
    return math.atan2(y2 - y1, x2 - x1), axis.length > OBLONG * width


def across(outline: BaseGeometry, x: Array) -> Array:
    """The cuts through an outline at each of `x`."""
    ends = np.stack([np.repeat(x, 2), np.tile([-FAR, FAR], len(x))], axis=1).reshape(-1, 2, 2)
    return shapely.intersection(shapely.linestrings(ends), outline)


def beyond(outline: BaseGeometry, x: Array) -> Array:
    """The parts of an outline past each of `x`."""
    return shapely.intersection(shapely.box(x, -FAR, FAR, FAR), outline)


def cut_twice(geometry: SupportGeometry, angle: float, offset: float) -> Perimeter | None:
    """The perimeter of two cuts right across a narrow footing, whose length runs at `angle` in the model."""
    own, pieces = angle - geometry.frame.angle, []
    for out in (own, own + math.pi):
        c, s, x = math.cos(out), math.sin(out), geometry.shape.reach(out) + offset
        if not (chords := _chords(geometry, Line(x * c + FAR * s, x * s - FAR * c, x * c - FAR * s, x * s + FAR * c))):
            return None
        pieces += chords
    contour = Contour(tuple(pieces))
    return Perimeter(contour, contour, towards=(own + math.pi / 2, own - math.pi / 2))


def _chords(geometry: SupportGeometry, line: Line) -> list[Line]:
    """The parts of a line, in the support's frame, that lie in its footing."""
    if geometry.rim:
        hits = sorted(t for side in geometry.rim.sides for t in line.crossings(side))
        return [line.part(hits[0], hits[-1])] if hits and (hits[-1] - hits[0]) * FAR > _NUDGE else []
    assert geometry.plate is not None
    inside = geometry.plate.outline.intersection(LineString(geometry.frame.in_model(line.points())))
    ends = [geometry.frame.own(shapely.get_coordinates(part)) for part in shapely.get_parts(inside) if part.length]
    return [Line(*points[0], *points[-1]) for points in ends]


def tributary(
    outline: Area, support: Area, others: Sequence[Area], angle: float, lane: float
) -> tuple[Polygon, list[bool]]:
    """The rectangle that belongs to one of several supports, and which of its sides lie on a free edge.

    It reaches each way to the edge, or halfway to the next support within `lane` of that line. The sides are those
    at `angle` and at each quarter turn from it.
    """
    centre, reaches, free = support.centroid, [], []
    for quarter in range(4):
        frame = Frame(centre.x, centre.y, angle + quarter * math.pi / 2)
        _, low, face, high = on_axes(frame, support).bounds
        chords = shapely.get_parts(outline.intersection(LineString(frame.in_model([(0, 0), (FAR, 0)]))))
        spans = sorted(on_axes(frame, chord).bounds[::2] for chord in chords if chord.length)
        edge = max([face, *(end for start, end in spans if start < face + REACH)])
        way = in_model(frame, shapely.box(face, low - lane, edge + REACH, high + lane))
        met = list(compress(others, shapely.intersects(others, way))) if others else []
        starts = [on_axes(frame, other.intersection(way)).bounds[0] for other in met]
        ahead = [start for start in starts if start > face + REACH]
        in_line = in_model(frame, shapely.box(face, -REACH / 2, face + REACH, REACH / 2))
        if any(other.intersects(in_line) for other in met):  # it is part of a wall that goes on this way
            ahead = [face]
        reaches.append(min([edge, *((face + start) / 2 for start in ahead)]))
        free.append(not ahead)
    east, north, west, south = reaches
    return in_model(Frame(centre.x, centre.y, angle), shapely.box(-west, -south, east, north)), free


def nearest_parts(outline: Area, supports: Sequence[Area], pitch: float) -> list[BaseGeometry]:
    """The part of an outline that is nearer to each support than to the others, true to within `pitch`.

    Walls that meet share their corner along its mitre. Where supports overlap, the smaller one has the overlap.
    """
    points, owners = [], []
    for index, support in enumerate(supports):
        rim = support.buffer(-_INSET, join_style="mitre")
        own = shapely.get_coordinates(shapely.segmentize((support if rim.is_empty else rim).boundary, pitch))
        for other in supports:
            if other.area < support.area and other.intersects(support):
                own = own[~shapely.contains_xy(other, *own.T)]
        points.append(own)
        owners += [index] * len(own)
    # Rows of evenly spaced points are the worst case for a triangulation, so each is nudged.
    sites = np.concatenate(points)
    sites = shapely.points(sites + np.random.default_rng(0).uniform(-_NUDGE, _NUDGE, sites.shape))
    cells = shapely.make_valid(
        shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(sites), extend_to=outline))
    )
    site, cell = shapely.STRtree(cells).query(sites, "within")
    owner = np.array(owners)[site]
    regions = (shapely.union_all(cells[cell[owner == index]]).simplify(_INSET) for index in range(len(supports)))
    return [region.buffer(0).intersection(outline) for region in regions]
