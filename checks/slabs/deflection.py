"""Long-term deflection: the elastic one from the supports, times what cracking and creep add to the bay's curvature."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
import shapely
from scipy.spatial import Delaunay, KDTree, QhullError

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.slabs.effects import Effects, fit, neighbours
from loadpath.checks.slabs.rules import Curvature, Load, Strip
from loadpath.checks.slabs.sections import Sections
from loadpath.checks.slabs.wood_armer import BOTTOM, TOP
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array, Indices

_COVERED = 0.6  # of a triangle between supports; with less slab in it, the slab there is a cantilever
_ALONG_SUPPORTS = 0.5  # m between the points that stand for a wall or beam
_SECTORS = 12
_STATIONS = (np.arange(8) + 0.5) / 8  # along a cantilever


class Bays:
    """The span at each point of the grid, and its elastic deflection from its supports, in mm."""

    def __init__(self, sections: Sections, effects: Effects) -> None:
        self.sections, self.points = sections, sections.points[: sections.on_grid]
        held, is_column = _held_points(sections)
        self.distance, root = KDTree(held).query(self.points)
        self.root = held[root]
        corners, shares, span = _triangles(sections, self.points, held, is_column)
        self.overhangs = span == 0
        length = self._cantilevers(root, len(held))
        corners[self.overhangs], shares[self.overhangs] = root[self.overhangs, None], 1 / 3
        self.span = MM * np.maximum(np.where(self.overhangs, 2 * length, span), 4 * sections.depth[: len(span)])
        # The grid stops half a cell short of a cantilever's tip.
        tip = np.where(self.overhangs, 1 + 0.7 * sections.pitch / np.maximum(length, 0.5), 1.0)
        at_points, at_held = (
            fit(effects.nodes, xy, near=neighbours(effects.nodes, xy, 9)).value for xy in (self.points, held)
        )
        self.elastic = {
            load: MM * tip * (at_points @ w.T - np.einsum("nc,ncp->np", shares, (at_held @ w.T)[corners])).max(axis=1)
            for load, w in effects.deflections.items()
        }

    def _cantilevers(self, root: Indices, supports: int) -> Array:
        """How far the slab overhangs from the support of each point, in that point's direction.

        Half the support's longest reach is the least, since an edge between two columns is no cantilever.
        """
        x, y = (self.points - self.root).T
        sector = np.round(np.arctan2(y, x) / (2 * np.pi) * _SECTORS).astype(int) % _SECTORS
        reach, own = np.zeros((supports, _SECTORS)), self.overhangs
        np.maximum.at(reach, (root[own], sector[own]), self.distance[own] + self.sections.pitch / 2)
        return np.maximum(reach[root, sector], reach.max(axis=1)[root] / 2)

    def summed(self, values: Array) -> Array:
        """Over the bay round each point: a square as wide as its span."""
        grid = self.sections.grid
        table = np.pad(np.where(grid >= 0, values[grid], 0.0).cumsum(axis=0).cumsum(axis=1), ((1, 0), (1, 0)))
        half = np.ceil(self.span / MM / 2 / self.sections.pitch).astype(int)
        (i0, i1), (j0, j1) = (
            (np.maximum(at - half, 0), np.minimum(at + half + 1, size))
            for at, size in zip(np.nonzero(grid >= 0), grid.shape, strict=True)
        )
        return table[i1, j1] - table[i0, j1] - table[i1, j0] + table[i0, j0]

    def deflection(self, load: Load, moments: Array, real: Array, elastic: Array) -> Array:
        """The arguments are what `curvatures` gives."""
        weights = np.abs(moments)
        work, linear = (self.summed((kappa * weights).sum(axis=0)) for kappa in (real, elastic))
        factor = np.maximum(work / np.maximum(linear, 1e-30), 0.0)
        return factor * self.elastic[load] + self._drooping(factor, *(np.sign(-moments) * k for k in (real, elastic)))

    def _drooping(self, factor: Array, real: Array, elastic: Array) -> Array:
        """A cantilever's root may crack far more than the span behind it, whose turning hides its elastic droop."""
        added, own = np.zeros(len(factor)), np.flatnonzero(self.overhangs)
        if len(own):
            arms = self.points[own] - self.root[own]
            on_way = KDTree(self.points).query(self.points[own, None] - _STATIONS[:, None] * arms[:, None])[1]
            excess = np.einsum(
                "kns,nk,s->n", real[:, on_way] - factor[own, None] * elastic[:, on_way], arms**2, _STATIONS
            )
            added[own] = np.maximum(excess, 0.0) * MM**2 / len(_STATIONS)
        return added


def curvatures(
    law: Curvature, strip_of: Callable[[Indices], Strip], moments: Array, cracking: Array, rigidity: Array
) -> tuple[Array, Array, Array]:
    """The moment along each direction of the bars, with its real and its elastic curvature, in N and mm.

    `moments` are mx, my and mxy. Twist is added to both directions, since it cracks a slab as bending does.
    `strip_of` gives the section from the face that is in tension.
    """
    face = np.where(moments[:2] >= 0, BOTTOM, TOP)
    m = MM * (np.abs(moments[:2]) + np.abs(moments[2]))
    greatest = np.maximum(MM * np.take_along_axis(cracking, face[None], axis=0)[0], m)
    return np.where(face == BOTTOM, m, -m), law(strip_of(face), m, greatest), m / rigidity


def _held_points(sections: Sections) -> tuple[Array, np.ndarray]:
    firm = [one for one in sections.supports if one.firm]
    marks = [one.plan.centroid if one.axis is None else one.axis.segmentize(_ALONG_SUPPORTS) for one in firm]
    points, owner = shapely.get_coordinates(np.array(marks, dtype=object), return_index=True)
    near = shapely.dwithin(sections.outline, shapely.points(points), 0.5)
    if not near.any():
        raise OutsideMethod("no column, wall or deep beam carries the slab, so its span is not known")
    return points[near], np.array([one.axis is None for one in firm])[owner[near]]


def _triangles(sections: Sections, points: Array, held: Array, is_column: np.ndarray) -> tuple[Indices, Array, Array]:
    """The three supports round each point, its share of each, and the span there, which is zero on a cantilever."""
    corners, shares, span = np.zeros((len(points), 3), int), np.zeros((len(points), 3)), np.zeros(len(points))
    try:
        mesh = Delaunay(held)
    except (QhullError, ValueError):  # the supports lie on one line
        return corners, shares, span
    xy = held[mesh.simplices]
    shapes = shapely.polygons(xy)
    areas, sides = shapely.area(shapes), np.sort(np.linalg.norm(xy - np.roll(xy, 1, axis=1), axis=2), axis=1)
    # Between columns it is the longer side of the bay; between walls or beams, the circle that fits.
    diameters = np.minimum(sides.prod(axis=1) / np.maximum(2 * areas, 1e-9), sides[:, 2])
    spans = np.where(is_column[mesh.simplices].all(axis=1), sides[:, 1], diameters)
    found = mesh.find_simplex(points)
    used = np.unique(found[found >= 0])
    covered = shapely.area(shapely.intersection(shapes[used], sections.outline.buffer(0.3)))
    spans[used[covered < _COVERED * areas[used]]] = 0.0
    own, found = found >= 0, found[found >= 0]
    two = np.einsum("nij,nj->ni", mesh.transform[found, :2], points[own] - mesh.transform[found, 2])
    corners[own], shares[own], span[own] = mesh.simplices[found], np.column_stack([two, 1 - two.sum(1)]), spans[found]
    return corners, shares, span
