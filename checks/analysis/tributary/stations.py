"""Where beams get their nodes, and lines their springs."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString, Point
from shapely.geometry.base import BaseGeometry

from loadpath.checks.analysis.tributary.layout import Layout, LineSupport
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Area
from loadpath.geometry.meshes.ties import pieces_in
from loadpath.geometry.shapes import points_at

BESIDE = 0.1037  # a wall or beam whose face is this near the slab still carries it
HOLDS_UP = 0.1  # of a beam's largest shear: another beam that pushes up by more than this is a support
_ONE_STATION = 0.0413  # stations closer than this are one
PIN_SPACING = 0.7
_ON_THE_EDGE = 0.0013  # an axis may run along the very edge of an area
_AS_NEAR = 0.0011  # two axes whose gap varies by less run side by side
_ONE_PIN = 1.517  # a seat longer than this is a row of pins
# In whole pieces. A wall's reaction peaks sharply at its ends, where punching asks for the first 0.2 to 0.5 m of it.
_END_CUTS = np.array([0, 0.15, 0.3, 0.5, 0.9])

Span = tuple[float, float]


@dataclass(eq=False)
class BeamStations:
    """Distances along one beam's axis."""

    s: Array = field(default_factory=lambda: np.empty(0))
    columns: list[tuple[int, Span]] = field(default_factory=list)  # each column, and the length of axis within it
    pins: list[tuple[int, float]] = field(default_factory=list)  # each pin's seat, and its place
    junctions: dict[int, float] = field(default_factory=dict)
    marks: list[float] = field(default_factory=list)
    faces: list[Span] = field(default_factory=list)

    def at(self, s: float) -> int:
        return int(np.argmin(np.abs(self.s - s)))

    @property
    def fixed(self) -> list[float]:
        """Where a force acts at a point."""
        held = [s for _, span in self.columns for s in span]
        return [*held, *(s for _, s in self.pins), *self.junctions.values(), *self.marks]


def beam_stations(layout: Layout, spacing: float) -> list[BeamStations]:
    axes = [beam.axis for beam in layout.beams]
    every = [BeamStations() for _ in axes]
    for beam, column in layout.beam_columns:
        section = layout.columns[column].section
        every[beam].columns.append((column, span_in(axes[beam], section)))
        every[beam].faces.append(faces_of(axes[beam], section))
    for index, seat in enumerate(layout.seats):
        start, end = span_in(axes[seat.beam], seat.area, layout.beams[seat.beam].width / 2)
        count = int(pieces_in(end - start, PIN_SPACING)) if end - start > _ONE_PIN else 1
        every[seat.beam].pins += [(index, start + (end - start) * (k + 0.5) / count) for k in range(count)]
        every[seat.beam].faces.append((start, end))
    for a, b in layout.junctions:
        every[a].junctions[b], every[b].junctions[a] = junction_of(axes[a], axes[b])
    if layout.marks and axes:
        marks = shapely.points(layout.marks)
        widths = np.array([beam.width for beam in layout.beams])
        for beam, mark in shapely.STRtree(marks).query(axes, "dwithin", widths / 2 + BESIDE).T:
            every[beam].marks.append(axes[beam].project(marks[mark]))
    for axis, stations in zip(axes, every, strict=True):
        stations.s = _filled([*stations.fixed, 0.0, axis.length, *_bends(axis)], spacing)
    return every


def line_pieces(line: LineSupport, outline: Area, size: float) -> Array:
    """The parts of a line under the slab, cut into pieces that are shorter at its ends, as (n, 2, 2)."""
    under: BaseGeometry = line.axis
    if not outline.covers(under):
        reach = line.width / 2 + BESIDE
        near = shapely.clip_by_rect(outline, *line.axis.buffer(2 * reach).bounds)
        under = shapely.normalize(shapely.line_merge(line.axis.intersection(near.buffer(reach, join_style="mitre"))))
    pieces = [np.empty((0, 2, 2))]
    for part in shapely.get_parts(under):
        if part.length > _ONE_STATION:
            count = max(3, int(pieces_in(part.length, size)))
            cuts = np.concatenate([_END_CUTS, np.arange(1.5, count - 1), count - _END_CUTS[::-1]])
            ends = points_at(part, cuts * part.length / count)
            pieces.append(np.stack([ends[:-1], ends[1:]], axis=1))
    return np.concatenate(pieces)


def span_in(axis: LineString, area: BaseGeometry, reach: float = 0.0) -> Span:
    """The length of the axis in `area`, or else within `reach` of it, or else its one point nearest to it."""
    inside = axis.intersection(area.buffer(_ON_THE_EDGE, join_style="mitre"))
    if inside.length < _ONE_STATION and reach:
        inside = area.intersection(axis.buffer(reach + _ONE_STATION, cap_style="flat"))
    if inside.is_empty:
        inside = area.centroid if area.area < 4 else Point(shapely.shortest_line(axis, area).coords[0])
    s = shapely.line_locate_point(axis, shapely.points(shapely.get_coordinates(inside)))
    return float(s.min()), float(s.max())


def faces_of(axis: LineString, section: BaseGeometry) -> Span:
    """The two faces of a column along the axis, which may lie beyond its ends."""
    s = axis.project(section.centroid)
    before, here, after = points_at(axis, np.array([s - 0.01, s, s + 0.01]))
    along = (shapely.get_coordinates(section) - here) @ (after - before) / np.hypot(*(after - before))
    return s + float(along.min()), s + float(along.max())


def junction_of(a: LineString, b: LineString) -> tuple[float, float]:
    """Where two axes come nearest. Of two that run side by side, the middle of the length that they share."""
    gap = a.distance(b)
    near = a.intersection(b.buffer(gap + _AS_NEAR)) if gap > 0 or not a.crosses(b) else a.intersection(b)
    on_a = shapely.get_parts(near)[0].centroid if not near.is_empty else Point(shapely.shortest_line(a, b).coords[0])
    return a.project(on_a), b.project(on_a)


def _bends(axis: LineString) -> list[float]:
    return np.cumsum(np.hypot(*np.diff(shapely.get_coordinates(axis), axis=0).T))[:-1].tolist()


def _filled(wanted: list[float], spacing: float) -> Array:
    """The wanted stations, less those that crowd an earlier one, with more between them."""
    kept: list[float] = []
    for s in wanted:
        if all(abs(s - other) > _ONE_STATION for other in kept):
            kept.append(s)
    kept.sort()
    stations = kept[:1]
    for start, end in pairwise(kept):
        count = max(int(pieces_in(end - start, spacing)), min(8, int(pieces_in(end - start, spacing / 2))))
        stations += [start + (end - start) * k / count for k in range(1, count + 1)]
    return np.array(stations)
