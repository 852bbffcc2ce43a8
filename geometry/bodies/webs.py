"""The places where a beam has less than its general section: notches, holes, ducts and recesses."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.real import body_of, plumb
from loadpath.geometry.bodies.solids import Body, Prism
from loadpath.geometry.elements import Beam, Element, Slab
from loadpath.geometry.shapes import points_at

_LANES = 44  # soundings across the beam
_PITCH = 0.1  # the most between stations along it
_MOST_STATIONS = 400
_NOTHING = 0.002  # a smaller loss is rounding in the model
_PLAY = 0.03  # between a beam that is cut back and the member that it meets
_SKEW_END = 2.0  # breadths from an end, within which it may be cut on the skew


class Reduced(NamedTuple):
    """A length of the axis, and the largest rectangle that the concrete there is sure to be worth."""

    start: float
    end: float
    width: float
    depth: float


def reduced_webs(beam: Beam, neighbours: Sequence[Element]) -> list[Reduced]:
    """In order along it. What is cut back for one of the concrete `neighbours` is filled by it, and is no loss."""
    body = beam.body
    if (body is None and beam.plan.area > 0.9999 * beam.plan.convex_hull.area) or _is_extruded_along(body, beam):
        return []
    body, length = body_of(beam), beam.axis.length
    edges = _stations(body, beam)
    s = (edges[1:] + edges[:-1]) / 2
    ways = points_at(beam.axis, s + 1e-3) - points_at(beam.axis, s - 1e-3)
    across = ways[:, ::-1] * (-1, 1) / np.hypot(*ways.T)[:, None]
    breadth = 2 * float(shapely.distance(beam.axis, shapely.points(shapely.get_coordinates(beam.plan))).max())
    offsets = breadth * ((np.arange(_LANES) + 0.5) / _LANES - 0.5)
    points = (points_at(beam.axis, s)[:, None] + across[:, None] * offsets[:, None]).reshape(-1, 2)
    rise = abs(beam.end_tops[1] - beam.end_tops[0]) / length if beam.end_tops else 0.0
    square = 1 / math.hypot(1.0, rise)
    depths = np.minimum(square * plumb(body, points).solid, beam.depth).reshape(-1, _LANES)
    counts = (depths > beam.depth - _NOTHING).sum(axis=1)
    order = np.argsort(counts)  # the lanes of the web are those that most of the length has
    web = int(counts[order][np.searchsorted(np.cumsum(np.diff(edges)[order]), length / 2)]) or int(counts.max())
    if not web or counts.min() >= web:
        return []
    from_end = np.minimum(s, length - s)
    past_the_end = ~shapely.contains_xy(beam.plan.convex_hull, *points.T).reshape(depths.shape)
    depths[past_the_end & (from_end < _SKEW_END * breadth)[:, None]] = beam.depth
    depths[from_end < max(_PLAY, 1.1 * rise * beam.depth)] = beam.depth
    depths = np.maximum(depths, square * _with_neighbours(beam, neighbours, points).reshape(depths.shape))
    lanes = np.minimum(-np.sort(-depths, axis=1)[:, :web], beam.depth)
    best = (lanes * np.arange(1, web + 1)).argmax(axis=1)
    return [
        Reduced(float(edges[i]), float(edges[i + 1]), beam.width * int(j + 1) / web, round(float(lanes[i, j]), 6))
        for i, j in enumerate(best)
        if j + 1 < web or lanes[i, j] < beam.depth - _NOTHING
    ]


def _is_extruded_along(body: Body | None, beam: Beam) -> bool:
    if body is None or len(body.solids) > 1 or body.voids or not isinstance(prism := body.solids[0], Prism):
        return False
    return bool(np.hypot(*prism.frame[:2, 2]) > 0.9 * beam.axis.length)


def _stations(body: Body, beam: Beam) -> Array:
    """Wherever the body has a corner, and often enough between."""
    corners = np.concatenate([part.corners[:, :2] for part in (*body.solids, *body.voids)])
    length = beam.axis.length
    marks = np.unique(shapely.line_locate_point(beam.axis, shapely.points(np.unique(corners, axis=0))).round(3))
    marks = marks[:: math.ceil(len(marks) / _MOST_STATIONS)]
    even = np.linspace(0, length, math.ceil(length / _PITCH) + 1)
    edges = np.unique(np.concatenate([marks.clip(0, length), even]))
    return edges[np.diff(edges, prepend=-1.0) > 1e-3]


def _with_neighbours(beam: Beam, neighbours: Sequence[Element], points: Array) -> Array:
    """The depth of concrete within the beam's levels, with the slabs; where another member runs in, it is whole."""
    slabs = [solid for slab in neighbours if isinstance(slab, Slab) for solid in body_of(slab).solids]
    own = body_of(beam)
    high: Array | float = beam.z_max
    low: Array | float = beam.z_min
    if beam.end_tops:
        high = np.interp(
            shapely.line_locate_point(beam.axis, shapely.points(points)), (0, beam.axis.length), beam.end_tops
        )
        low = high - beam.depth * math.hypot(1.0, (beam.end_tops[1] - beam.end_tops[0]) / beam.axis.length)
    depths = plumb(Body((*own.solids, *slabs), own.voids), points, low, high).solid
    for member in neighbours:
        if not isinstance(member, Slab):
            depths[shapely.contains_xy(member.plan.buffer(_PLAY), *points.T)] = math.inf
    return depths
