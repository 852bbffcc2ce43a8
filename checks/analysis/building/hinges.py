"""Where a precast floor is hinged: its planks end on each bearing, and are not continuous over it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from loadpath.checks.analysis.building.members import width_of
from loadpath.checks.analysis.building.touches import Touch
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Area, Beam, Wall
from loadpath.geometry.index import GAP, OFF_ROUND, REACH
from loadpath.geometry.meshes.meshing import Triangulation

_ACROSS = 0.5  # the sine of the least angle between a bearing and the span
_CLEAR = 0.5 + OFF_ROUND  # from a bearing's axis: a span, or an overhang, is longer than this
_LONGEST_SPAN = 25.0


def hinges_of(mesh: Triangulation, spans: Array, outline: Area, touches: Sequence[Touch]) -> Array:
    """For each corner of each triangle, the axis that it is free to turn about, as (n, 3, 3). Zero where it is not.

    `spans` is the direction in plan that each triangle spans, and zero where it is not precast. A cantilever stays
    continuous. Over steel, timber or masonry one side stays joined, so that the node is still held.
    """
    hinges = np.zeros((len(spans), 3, 3))
    under = (touch.other for touch in touches if touch.other_levels[0] < touch.host_levels[0] - REACH)
    bearings = [one for one in dict.fromkeys(under) if isinstance(one, Beam | Wall)]
    if not (bearings and spans.any()):
        return hinges
    floor = outline.buffer(GAP, join_style="mitre")
    shapely.prepare(floor)
    points, middles = shapely.points(mesh.points), mesh.corners.mean(axis=1)
    for bearing in bearings:
        chord = np.subtract(bearing.axis.coords[-1][:2], bearing.axis.coords[0][:2])
        normal = chord[::-1] * [-1, 1] / max(np.hypot(*chord), 1e-9)
        on = shapely.dwithin(bearing.axis, points, width_of(bearing) / 2 + OFF_ROUND)
        shells, corners = np.nonzero(on[mesh.triangles] & (np.abs(spans @ normal) > _ACROSS)[:, None])
        if not len(shells):
            continue
        at = mesh.points[mesh.triangles[shells, corners]]
        side = np.where((middles[shells] - at) @ normal < 0, -1.0, 1.0)
        way = spans[shells] * (side * np.sign(spans[shells] @ normal))[:, None]
        ahead, behind = (_reaches_a_bearing(at, sense * way, bearings, floor) for sense in (1, -1))
        if bearing.material.may_be_concrete:
            free = ahead & (behind | ~shapely.contains_xy(floor, *(at - _CLEAR * way).T))
        else:
            free = ahead & behind & (side > 0)
        free &= ~on[mesh.triangles[shells]].all(axis=1)
        hinges[shells[free], corners[free], :2] = way[free, ::-1] * [-1, 1]
    return hinges


def _reaches_a_bearing(starts: Array, ways: Array, bearings: Sequence[Beam | Wall], floor: Area) -> np.ndarray:
    """Whether the floor goes on from each point, in its direction, as far as another bearing."""
    ends = np.array([(one.axis.coords[0][:2], one.axis.coords[-1][:2]) for one in bearings])
    lengths = np.maximum(np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1), 1e-9)
    along = (ends[:, 1] - ends[:, 0]) / lengths[:, None]
    normals, offsets = along[:, ::-1] * [-1, 1], ends[:, 0] - starts[:, None]
    sines = ways @ normals.T
    across = np.abs(sines) > _ACROSS
    spans = (offsets * normals).sum(axis=2) / np.where(across, sines, 1.0)
    stations = spans * (ways @ along.T) - (offsets * along).sum(axis=2)
    met = across & (spans > _CLEAR) & (stations > -_CLEAR) & (stations < lengths + _CLEAR)
    span = np.where(met, spans, _LONGEST_SPAN).min(axis=1)
    planks = shapely.linestrings(np.stack([starts, starts + span[:, None] * ways], axis=1))
    return np.asarray((span < _LONGEST_SPAN) & shapely.covers(floor, planks))
