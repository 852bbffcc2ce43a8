"""Triangles over any outline: Delaunay on outline points, given seeds and an inner lattice."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import Delaunay, KDTree, QhullError

from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Area
from loadpath.geometry.meshes.ties import SLACK, pieces_in, skewed
from loadpath.geometry.shapes import signed_areas

_MOST_HALVINGS = 14
_PINCH = 1.3e-5  # rings closer than this touch
_LATTICE_CLEARANCE = 0.62  # of the mesh size: a lattice point nearer to another node would make slivers
_LATTICE_START = 0.23, 0.31  # of the mesh size, so that its rows miss the edges of a regular floor


class NoMesh(ValueError):
    """The outline cannot be triangulated."""


@dataclass(frozen=True, eq=False)
class Seeds:
    """Points that should become nodes, unless an earlier node is within `clearance`."""

    points: Array
    clearance: float
    reach: float  # an edge nearer than this gets a node opposite the point, which keeps the triangles between sound


@dataclass(frozen=True, eq=False)
class Triangulation:
    points: Array  # (n, 2)
    triangles: Indices  # (m, 3), anticlockwise

    @property
    def corners(self) -> Array:
        return self.points[self.triangles]

    @property
    def areas(self) -> Array:
        return signed_areas(self.corners)


def triangulate(outline: Area, size: float, seeds: Sequence[Seeds] = ()) -> Triangulation:
    """A mesh of `outline` with sides of about `size`. Earlier seeds take precedence over later ones."""
    if outline.is_empty or not outline.is_valid:
        raise NoMesh("its outline is empty or crosses itself")
    if _pinched(outline):
        outline = shapely.normalize(outline.buffer(-_PINCH, join_style="mitre"))  # parts rings that touch
    shapely.prepare(outline)
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(outline))]
    edges = np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])
    edges = edges[np.any(edges[:, 0] != edges[:, 1], axis=1)]
    inner, cut_edge, cut_at = _place_seeds(outline, edges, seeds)
    segments = _divide(edges, cut_edge, cut_at, size)
    rim, ends = np.unique(segments.reshape(-1, 2).round(9), axis=0, return_inverse=True)
    points = np.concatenate([rim, inner])
    lattice = _lattice(outline, size)
    points = np.concatenate([points, lattice[_clear_of(lattice, points, _LATTICE_CLEARANCE * size)]])
    points, triangles = _conforming(points, ends.reshape(-1, 2))

    corners = points[triangles]
    areas = signed_areas(corners)
    inside = shapely.contains_xy(outline, *corners.mean(axis=1).T) & (np.abs(areas) > 1e-10)
    if abs(np.abs(areas[inside]).sum() / outline.area - 1) > 1e-6:
        raise NoMesh("the triangles do not fill its outline")
    triangles = np.where(areas[:, None] < 0, triangles[:, ::-1], triangles)[inside]
    used, renumbered = np.unique(triangles, return_inverse=True)
    return Triangulation(points[used], renumbered.reshape(-1, 3))


def points_along(lines: Sequence[shapely.Geometry], spacing: float) -> Array:
    """The vertices of the lines or outlines, and points between them at most `spacing` apart."""
    dense = shapely.segmentize(shapely.normalize(np.array(lines, dtype=object)), spacing * (1 + SLACK))
    return shapely.get_coordinates(dense)


def _pinched(outline: Area) -> bool:
    rings = shapely.get_rings(shapely.get_parts(outline))
    return len(rings) > 1 and shapely.STRtree(rings).query(rings, "dwithin", _PINCH).shape[1] > len(rings)


def _place_seeds(outline: Area, edges: Array, seeds: Sequence[Seeds]) -> tuple[Array, Indices, Array]:
    """The seeds that lie inside, and where the others cut the edges: each cut's edge, and its fraction along it."""
    tree = shapely.STRtree(shapely.linestrings(edges))
    rim, inner = edges[:, 0], np.empty((0, 2))
    cut_edge, cut_at = [np.empty(0, np.intp)], [np.empty(0)]
    for group in seeds:
        if not len(group.points):
            continue
        near, edge = tree.query(shapely.points(group.points), "dwithin", group.reach)
        order = np.lexsort((edge, near))
        near, edge = near[order], edge[order]
        start, run = edges[edge, 0], edges[edge, 1] - edges[edge, 0]
        at = np.clip(((group.points[near] - start) * run).sum(axis=1) / (run**2).sum(axis=1), 0, 1)
        feet = start + at[:, None] * run
        kept = _thinned(feet, rim, max(group.clearance, group.reach / 2))
        rim = np.concatenate([rim, feet[kept]])
        cut_edge.append(edge[kept])
        cut_at.append(at[kept])

        free = shapely.contains_xy(outline, *group.points.T)
        free[near[np.hypot(*(group.points[near] - feet).T) < 0.7 * group.clearance]] = False
        candidates = group.points[free]
        inner = np.concatenate([inner, candidates[_thinned(candidates, np.concatenate([rim, inner]), group.clearance)]])
    return inner, np.concatenate(cut_edge), np.concatenate(cut_at)


def _clear_of(points: Array, taken: Array, clearance: float) -> np.ndarray:
    return np.isinf(KDTree(skewed(taken)).query(skewed(points), distance_upper_bound=clearance)[0])


def _thinned(points: Array, taken: Array, clearance: float) -> Indices:
    """Which of the points keep clear of those taken, and of the earlier ones that are kept."""
    free = np.flatnonzero(_clear_of(points, taken, clearance))
    kept = [True] * len(free)
    pairs = KDTree(skewed(points[free])).query_pairs(clearance, output_type="ndarray")
    for earlier, later in pairs[np.argsort(pairs[:, 0])].tolist():
        kept[later] = kept[later] and not kept[earlier]
    return free[np.array(kept, dtype=bool)]


def _divide(edges: Array, cut_edge: Indices, cut_at: Array, size: float) -> Array:
    """The edges, cut where asked and then into pieces no longer than `size`."""
    every = np.arange(len(edges))
    edge = np.concatenate([every, cut_edge, every])
    at = np.concatenate([np.zeros(len(edges)), cut_at, np.ones(len(edges))])
    order = np.lexsort((at, edge))
    edge, at = edge[order], at[order]
    stops = _between(edges[edge, 0], edges[edge, 1], at)
    same = edge[:-1] == edge[1:]
    start, end = stops[:-1][same], stops[1:][same]
    counts = pieces_in(np.hypot(*(end - start).T), size)
    span = np.repeat(np.arange(len(counts)), counts)
    step = np.arange(len(span)) - np.repeat(np.cumsum(counts) - counts, counts)
    return np.stack([_between(start[span], end[span], (step + k) / counts[span]) for k in (0, 1)], axis=1)


def _between(start: Array, end: Array, fraction: Array) -> Array:
    """Exact at both ends, so that neighbouring pieces share their point to the last bit."""
    return start * (1 - fraction[:, None]) + end * fraction[:, None]


def _lattice(outline: Area, size: float) -> Array:
    x0, y0, x1, y1 = outline.bounds
    dx, dy = _LATTICE_START
    x, y = np.meshgrid(np.arange(x0 + dx * size, x1, size), np.arange(y0 + dy * size, y1, size * 0.866))
    x[1::2] += size / 2
    inside = shapely.contains_xy(outline, x, y)
    return np.column_stack([x[inside], y[inside]])


def _conforming(points: Array, segments: Indices) -> tuple[Array, Indices]:
    """Delaunay triangles that have every segment as a side. A segment that is missing is halved until it appears."""
    # Four far points keep the outline off the convex hull, where points in a line would give flat triangles.
    corners = np.array([[-1.0, -1.1], [1.2, -1.0], [1.0, 1.3], [-1.4, 1.0]])
    far = points.mean(axis=0) + corners * 2 * np.ptp(points, axis=0).max()
    points, segments = np.concatenate([far, points]), segments + 4
    for _ in range(_MOST_HALVINGS):
        try:
            triangles = Delaunay(skewed(points)).simplices.astype(np.intp)
        except QhullError as error:
            raise NoMesh("its outline has no area") from error
        sides = triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
        missing = ~np.isin(_codes(segments, len(points)), _codes(sides, len(points)))
        if not missing.any():
            return points, triangles
        start, end = segments[missing].T
        middle = len(points) + np.arange(len(start))
        points = np.concatenate([points, (points[start] + points[end]) / 2])
        segments = np.concatenate([segments[~missing], np.c_[start, middle], np.c_[middle, end]])
    raise NoMesh("its outline has details too fine to follow")


def _codes(pairs: Indices, count: int) -> Indices:
    return np.minimum(pairs[:, 0], pairs[:, 1]) * count + np.maximum(pairs[:, 0], pairs[:, 1])
