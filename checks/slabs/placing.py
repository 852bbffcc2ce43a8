"""Where the sections of a floor lie: a grid on the axes of its bars, and cuts at and near every support."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.slabs.depths import depths_of
from loadpath.checks.slabs.sections import D_OVER_H, NARROWEST_STRIP, Sections
from loadpath.checks.slabs.strips import Cuts, counted
from loadpath.checks.slabs.supports import Support, sides_of, spans_of, turned, turned_shape
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.structure import Floor

_PITCH = (0.15, 0.45)  # m
_FEWEST_POINTS = 100
_LEAST_M2 = 0.5  # clear of its supports; with less, a floor may be taken to lie on them
_AT_COLUMNS_M = 0.25  # between the points of a cut
_ACROSS_PANEL = 9  # points; the middle one is on the column's centre line
_STEP = 0.1  # a strip does not cross a change of depth by more than this share
_CLEAR = 0.002  # m from a face


class _Lines(NamedTuple):
    """Straight cuts."""

    middle: Array
    normal: Array
    length: Array
    points: Indices  # how many lie on each


def sections_of(floor: Floor, supports: Sequence[Support], angle: float, shells: Array, mesh_m: float) -> Sections:
    """`shells` are the places at which the analysis gives moments, on the bars' axes."""
    outline, usual = turned_shape(floor.outline, angle), max(floor.slabs, key=lambda slab: slab.plan.area).thickness
    clear = outline.buffer(-0.02, join_style="mitre").difference(shapely.union_all([one.plan for one in supports]))
    shapely.prepare(clear)
    narrow = clear.area / max(clear.length, 1e-9)  # half the width of a band
    pitch = round(float(np.clip(min(mesh_m / 2, math.sqrt(outline.area / _FEWEST_POINTS), narrow), *_PITCH)), 2)
    low, high = np.reshape(outline.bounds, (2, 2))
    cells = np.stack(np.meshgrid(*(_spaced(low[k], high[k], pitch) for k in (0, 1)), indexing="ij"), axis=-1)
    inside = shapely.contains_xy(clear, cells[..., 0], cells[..., 1])
    grid, count = np.where(inside, np.cumsum(inside).reshape(inside.shape) - 1, -1), int(inside.sum())
    if not count and clear.area > _LEAST_M2:
        raise OutsideMethod("the slab is too narrow for its sections to be placed")
    spans, longer = spans_of(supports, cells[inside], usual, pitch)

    faces, panels = _at_faces(supports, spans, usual, pitch), _across_panels(supports, spans, longer, outline)
    lines = _Lines._make(np.concatenate(pair) for pair in zip(faces, panels, strict=True))
    line, place = counted(lines.points)
    step = (lines.length / lines.points)[line]
    along = step * (place + 0.5) - lines.length[line] / 2
    on_lines = lines.middle[line] + along[:, None] * lines.normal[line, ::-1] * [-1, 1]
    kept = np.flatnonzero(shapely.contains_xy(clear, *on_lines.T))
    line, place, points = line[kept], place[kept], np.concatenate([cells[inside], on_lines[kept]])
    loose = _missed(floor, clear, points, shells, pitch, angle)
    points, step = np.concatenate([points, loose]), np.concatenate([[pitch] * count, step[kept], [pitch] * len(loose)])
    slab, depth, real = depths_of(floor, supports, turned(points, -angle))

    cuts, off_grid = [], slice(count, count + len(kept))
    for order in (grid, grid.T):
        row, column = np.nonzero(order >= 0)
        own = np.concatenate([order[row, column], np.arange(count, len(points))])
        rows, places = (np.concatenate([*pair, [-1] * len(loose)]) for pair in ((row, -2 - line), (column, place)))
        ends = (np.diff(rows) != 0) | (np.diff(places) != 1) | (np.abs(np.diff(np.log(depth[own]))) > _STEP)
        cuts.append(Cuts(own, np.append(True, ends)[: len(own)], step))
    crossed, panel = np.ones((2, len(points)), bool), np.zeros(len(points))
    panel[off_grid] = np.where(line >= len(faces.points), lines.length[line], 0.0)
    crossed[:, off_grid] = (np.abs(lines.normal[line].T) > 0.3) & (
        (panel[off_grid] == 0) | (np.abs(along[kept]) < 0.01)
    )
    for one, span in zip(supports, spans.tolist(), strict=True):
        if one.axis is None and one.plan.area > 0.99 * one.size.prod():  # its faces are the last sections
            (x, y), beside = one.gaps_to(points), max(span / 4, NARROWEST_STRIP * usual) / 2
            crossed[0] &= (x >= 0) | (y >= beside)
            crossed[1] &= (y >= 0) | (x >= beside)
    return Sections(
        floor, angle, outline, supports, spans, longer, pitch, grid, points, slab, depth, real, cuts, crossed, panel
    )


def _spaced(low: float, high: float, pitch: float) -> Array:
    count = max(math.ceil((high - low) / pitch - 1e-6), 1)
    return (low + high) / 2 + (np.arange(count) - (count - 1) / 2) * pitch


def _at_faces(supports: Sequence[Support], spans: Array, depth: float, pitch: float) -> _Lines:
    """Along each face and half a strip beyond its ends, and at d from a wall or beam."""
    plans = shapely.normalize(shapely.simplify(np.array([one.plan for one in supports], dtype=object), 0.03))
    start, end, owner = sides_of(shapely.boundary(plans))
    length = np.hypot(*(end - start).T)
    start, end, owner, length = (values[length >= 0.05] for values in (start, end, owner, length))
    normal = (end - start)[:, ::-1] * [-1, 1] / length[:, None]  # normalised outlines run clockwise
    middle, long = (start + end) / 2, np.array([one.axis is not None for one in supports], bool)[owner]
    whole = length + np.maximum(spans[owner] / np.where(long, 4, 2), NARROWEST_STRIP * depth)
    lengths = np.concatenate([whole, length[long]])
    steps = np.concatenate([np.where(long, pitch, min(pitch, _AT_COLUMNS_M)), np.full(long.sum(), pitch)])
    middles = np.concatenate([middle + _CLEAR * normal, (middle + D_OVER_H * depth * normal)[long]])
    return _Lines(middles, np.concatenate([normal, normal[long]]), lengths, np.ceil(lengths / steps - 1e-6).astype(int))


def _across_panels(supports: Sequence[Support], spans: Array, longer: Array, outline: BaseGeometry) -> _Lines:
    """At each face of an inner column of a flat slab, across the whole width of its panel."""
    shapely.prepare(outline)
    inner = [
        (one, width)
        for one, span, width in zip(supports, spans.tolist(), longer.tolist(), strict=True)
        if one.joint and not one.framed and span and outline.covers(one.plan.buffer(span / 4, 2))
    ]
    ways = np.concatenate([np.eye(2), -np.eye(2)])
    middles = np.reshape([one.middle + ways * (one.size / 2 + _CLEAR) for one, _ in inner], (-1, 2))
    lengths = np.repeat([width for _, width in inner], 4)
    return _Lines(middles, np.tile(ways, (len(inner), 1)), lengths, np.full(len(lengths), _ACROSS_PANEL))


def _missed(floor: Floor, clear: BaseGeometry, points: Array, shells: Array, pitch: float, angle: float) -> Array:
    """Sections in the necks and small slabs that fall between the grid's lines."""
    small = (turned_shape(slab.plan, angle) for slab in floor.slabs if slab.plan.area < pitch * slab.plan.length)
    parts = [clear.intersection(plan) for plan in small]
    own = shapely.get_coordinates([part.point_on_surface() for part in parts if part.area > 0.02])
    if len(points):
        shells = shells[np.isinf(KDTree(points, balanced_tree=False).query(shells, distance_upper_bound=pitch)[0])]
    return np.concatenate([own, shells[shapely.contains_xy(clear, *shells.T)]])
