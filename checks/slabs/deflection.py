"""Long-term deflection: the elastic one from the supports, times what cracking and creep add to the bay's curvature."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

import numpy as np
import shapely
from scipy.spatial import Delaunay, KDTree, QhullError

from loadpath.checks.sections.service import Section
from loadpath.checks.slabs.effects import Effects
from loadpath.checks.slabs.fitting import Neighbours
from loadpath.checks.slabs.rules import Curvature, Load
from loadpath.checks.slabs.sections import Sections
from loadpath.checks.slabs.wood_armer import BOTTOM, TOP
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.shapes import long_axis

_COVERED = 0.6  # of a triangle between supports; with less slab in it, the slab there is a cantilever
_ALONG_SUPPORTS = 0.5  # m between the points that stand for a wall or beam
_SHORTEST_RIM = 3 * _ALONG_SUPPORTS
_SAMPLES = (np.array([(i, j, 4 - i - j) for i in range(5) for j in range(5 - i)]) + 1 / 3) / 5  # of a triangle
_SKEW = 1e-4 * np.array([[0.31, 0.95], [0.95, -0.31]])  # picks one diagonal of a bay, and its negative the other
_SECTORS = 12
_MOSTLY_HOGS = 0.4  # the share of a cantilever's length that hogs, less the share that sags
_TOO_STIFF = 0.8
_FEW_POINTS = 400  # a larger grid has its deflection found at every other point
_SIGNS = np.array([1.0, 1.0, -1.0, -1.0])
_STATIONS = (np.arange(8) + 0.5) / 8  # along a cantilever


class Bays:
    """The span at each node of the analysis and at points between them, and its elastic deflection from its supports.

    Both are in mm. Where a column sinks with the floor, each point comes twice: measured from it, and then without it.
    """

    def __init__(self, sections: Sections, effects: Effects) -> None:
        self.sections, grid = sections, KDTree(sections.points[: sections.on_grid], balanced_tree=False)
        between = (_every_other(sections.grid) if sections.on_grid > _FEW_POINTS else sections.grid).ravel()
        between = between[between >= 0]
        gap, cell = grid.query(effects.nodes)
        nodes = np.flatnonzero(gap < 1.5 * sections.pitch)
        self._places = np.concatenate([sections.points[between], effects.nodes[nodes]])
        cells = np.concatenate([between, cell[nodes]])
        held, is_column, sinks = _held_points(sections)
        self.supported = bool(len(held))
        if not self.supported:
            held, is_column = effects.nodes[[effects.deflections["quasi"][:, 0].argmin()]], np.ones(1, bool)
        chosen = [np.arange(len(held)), *([np.flatnonzero(~sinks)] if sinks.any() and not sinks.all() else [])]
        self.points = np.tile(self._places, (len(chosen), 1))
        self.cell = np.tile(cells, len(chosen))  # the nearest point of the grid
        measures = zip(*(self._measured(held, is_column, own) for own in chosen), strict=True)
        corners, shares, span, self.overhangs, arms = map(np.concatenate, measures)
        if not self.supported:  # its least width is the shortest span that it can have
            span[:], self.overhangs[:] = long_axis(sections.outline)[1], False
        self.span = MM * np.maximum(span, 4 * sections.depth[self.cell])

        fitted = Neighbours(effects.nodes, np.concatenate([sections.points[between], held]), 9).fit(slopes=False)[0]
        # A span with few shells across it is too stiff.
        coarse = 1 + _TOO_STIFF * np.minimum(MM * effects.mesh_m / self.span, 1.0) ** 2
        self.elastic: dict[Load, Array] = {}
        for load, w in effects.deflections.items():
            at_points, at_held = np.split(fitted @ w, [len(between)])
            chord = sum(shares[:, [i]] * at_held[corners[:, i]] for i in range(6))
            self.elastic[load] = MM * coarse * (np.concatenate([at_points, w[nodes]] * len(chosen)) - chord).max(axis=1)

        self._arms = arms[self.overhangs]
        on_way = self.points[self.overhangs, None] - _STATIONS[:, None] * self._arms[:, None]
        self._on_way = grid.query(on_way)[1]
        half = np.ceil(self.span / MM / 2 / sections.pitch).astype(int)
        (i0, i1), (j0, j1) = (
            (np.maximum(at[self.cell] - half, 0), np.minimum(at[self.cell] + half + 1, size))
            for at, size in zip(np.nonzero(sections.grid >= 0), sections.grid.shape, strict=True)
        )
        # The corners of the bay round each point, a square as wide as its span, in a table of running sums.
        self._corners = np.array([i1, i0, i0, i1]) * (sections.grid.shape[1] + 1) + [j1, j0, j1, j0]

    def _measured(
        self, held: Array, is_column: np.ndarray, chosen: Indices
    ) -> tuple[Indices, Array, Array, np.ndarray, Array]:
        """From the chosen of `held`: each point's supports, their shares, its span, if it overhangs, and its arm."""
        held, is_column = held[chosen], is_column[chosen]
        root = KDTree(held).query(self._places)[1]
        corners, shares, span = _supports_round(self.sections, self._places, held, is_column)
        overhangs, arms = span == 0, self._places - held[root]
        corners[overhangs], shares[overhangs] = root[overhangs, None], 1 / 6
        span = np.where(overhangs, 2 * _cantilevers(arms, root, overhangs), span)
        # Beside a wall or beam, the root is up to half a step along it, and the beam's own slope counts as droop.
        span = np.where(overhangs & ~is_column[root], np.maximum(span, _SHORTEST_RIM), span)
        return chosen[corners], shares, span, overhangs, arms

    def summed(self, values: Array) -> Array:
        """Of values on the grid, over the bay round each point."""
        grid = self.sections.grid
        table = np.zeros(np.add(grid.shape, 1))
        table[1:, 1:][grid >= 0] = values
        return _SIGNS @ table.cumsum(axis=0).cumsum(axis=1).take(self._corners)

    @cached_property
    def nearest(self) -> Indices:
        """Its own point that is nearest to each section."""
        return np.asarray(KDTree(self._places, balanced_tree=False).query(self.sections.points)[1])

    def on_grid(self, values: Array) -> Array:
        """From its own points to those of the grid, for drawing."""
        values = values.reshape(-1, len(self._places)).max(axis=0)
        gaps, near = KDTree(self._places).query(self.sections.points[: self.sections.on_grid], [1, 2, 3])
        weights = 1 / (gaps + 0.01) ** 2
        return np.asarray((values.take(near, mode="clip") * weights).sum(axis=1) / weights.sum(axis=1))

    def round(self, chosen: np.ndarray) -> np.ndarray:
        """Which points of the grid lie in the bay of one of the chosen points."""
        grid = self.sections.grid
        shape = np.add(grid.shape, 1)
        marks = np.bincount(self._corners[:, chosen].ravel(), np.repeat(_SIGNS, chosen.sum()), shape.prod())
        return marks.reshape(shape).cumsum(axis=0).cumsum(axis=1)[:-1, :-1][grid >= 0] > 0.5

    def deflection(self, load: Load, moments: Array, real: Array, elastic: Array) -> Array:
        """The arguments are what `curvatures` gives."""
        weights = np.abs(moments)
        work, linear = (self.summed((kappa * weights).sum(axis=0)) for kappa in (real, elastic))
        factor = np.maximum(work / np.maximum(linear, 1e-30), 0.0)
        w = factor * self.elastic[load]
        # A cantilever's root may crack far more than the span behind it, whose turning hides its elastic droop.
        hogging = np.sign(-moments)
        real, elastic = ((hogging * kappa).take(self._on_way, axis=1) @ _STATIONS for kappa in (real, elastic))
        excess = ((real - factor[self.overhangs] * elastic) * self._arms.T**2).sum(axis=0)
        # Past a column that sinks, the way from the root may cross whole bays, and then it is no cantilever.
        first = np.flatnonzero(self.overhangs) < len(self._places)
        along = (hogging.take(self._on_way, axis=1).mean(axis=2) * self._arms.T**2).sum(axis=0)
        hogs = along > _MOSTLY_HOGS * (self._arms**2).sum(axis=1)
        w[self.overhangs] += np.maximum(excess, 0.0) * (first | hogs) * MM**2 / len(_STATIONS)
        return w


def curvatures(
    law: Curvature, section_of: Callable[[np.ndarray], Section], moments: Array, cracking: Array, rigidity: Array
) -> tuple[Array, Array, Array]:
    """The moment along each direction of the bars, with its real and its elastic curvature, in N and mm.

    `moments` are mx, my and mxy. Twist is added to both directions, since it cracks a slab as bending does.
    `section_of` gives the section from whether it sags.
    """
    sags = moments[:2] >= 0
    m = MM * (np.abs(moments[:2]) + np.abs(moments[2]))
    greatest = np.maximum(MM * np.where(sags, cracking[BOTTOM], cracking[TOP]), m)
    return np.where(sags, m, -m), law(section_of(sags), m, greatest), m / rigidity


def _every_other(grid: Indices) -> Indices:
    """Its rows and columns are counted from both ends, so that a mirrored floor keeps the same points."""
    rows, columns = (np.minimum(np.arange(size), np.arange(size)[::-1]) % 2 == 0 for size in grid.shape)
    return grid[rows][:, columns]


def _cantilevers(arms: Array, root: Indices, overhangs: np.ndarray) -> Array:
    """How far the slab overhangs from the support of each point, in that point's direction.

    Half the support's longest reach is the least, since an edge between two columns is no cantilever.
    """
    sector = np.round(np.arctan2(arms[:, 1], arms[:, 0]) / (2 * np.pi) * _SECTORS).astype(int) % _SECTORS
    reach = np.zeros((root.max() + 1, _SECTORS))
    np.maximum.at(reach, (root[overhangs], sector[overhangs]), np.hypot(*arms[overhangs].T))
    return np.maximum(reach[root, sector], reach.max(axis=1)[root] / 2)


def _held_points(sections: Sections) -> tuple[Array, np.ndarray, np.ndarray]:
    """Of the columns, walls and deep beams, or else of the shallow beams; which are columns; and which of them sink."""
    firm = [one for one in sections.supports if one.firm] or [one for one in sections.supports if one.carries]
    marks = [one.plan.centroid if one.axis is None else one.axis.segmentize(_ALONG_SUPPORTS) for one in firm]
    points, owner = shapely.get_coordinates(np.array(marks, dtype=object), return_index=True)
    near = shapely.contains_xy(sections.outline.buffer(0.5, 2), *points.T)
    kinds = np.array([(one.axis is None, one.sinks) for one in firm], bool).reshape(-1, 2)[owner[near]]
    return points[near], kinds[:, 0], kinds[:, 1]


def _supports_round(
    sections: Sections, points: Array, held: Array, is_column: np.ndarray
) -> tuple[Indices, Array, Array]:
    """Either diagonal may cut a rectangular bay into triangles. Both count, so that a mirrored floor sags alike."""
    one, other = (_triangles(sections, points, held, is_column, np.eye(2) + sign * _SKEW) for sign in (1, -1))
    return np.hstack([one[0], other[0]]), np.hstack([one[1], other[1]]) / 2, np.minimum(one[2], other[2])


def _triangles(
    sections: Sections, points: Array, held: Array, is_column: np.ndarray, skew: Array
) -> tuple[Indices, Array, Array]:
    """The three supports round each point, its share of each, and the span there, which is zero on a cantilever."""
    corners, shares, span = np.zeros((len(points), 3), int), np.zeros((len(points), 3)), np.zeros(len(points))
    try:
        mesh = Delaunay(held @ skew)
    except (QhullError, ValueError):  # the supports lie on one line
        return corners, shares, span
    xy = held[mesh.simplices]
    (ax, ay), (bx, by) = (xy[:, 1] - xy[:, 0]).T, (xy[:, 2] - xy[:, 0]).T
    areas, sides = np.abs(ax * by - ay * bx) / 2, np.sort(np.linalg.norm(xy - np.roll(xy, 1, axis=1), axis=2), axis=1)
    # Between columns it is the longer side of the bay; between walls or beams, the circle that fits.
    diameters = np.minimum(sides.prod(axis=1) / np.maximum(2 * areas, 1e-9), sides[:, 2])
    spans = np.where(is_column[mesh.simplices].all(axis=1), sides[:, 1], diameters)
    samples = _SAMPLES @ xy
    covered = shapely.contains_xy(sections.outline.buffer(0.3, 2), samples[..., 0], samples[..., 1]).mean(axis=1)
    spans[covered < _COVERED] = 0.0
    points = points @ skew
    found = mesh.find_simplex(points, tol=1e-6)
    own, found = found >= 0, found[found >= 0]
    two = np.einsum("nij,nj->ni", mesh.transform[found, :2], points[own] - mesh.transform[found, 2])
    corners[own], shares[own], span[own] = mesh.simplices[found], np.column_stack([two, 1 - two.sum(1)]), spans[found]
    return corners, shares, span
