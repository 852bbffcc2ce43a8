"""Loads in plan turned into loads at the nodes, with the same resultant."""

from __future__ import annotations

from functools import cached_property

import numpy as np
import shapely
from scipy import sparse
from scipy.spatial import KDTree

from loadpath.checks.analysis.gravity_cases import CASES, SELF, as_cases, loaded_patterns
from loadpath.checks.analysis.plate.layout import Layout, LoadsFromAbove, Patch
from loadpath.checks.analysis.plate.network import Network
from loadpath.checks.analysis.plate.stations import BESIDE
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.index import OFF_ROUND
from loadpath.geometry.meshes.bays import Bays, find_bays
from loadpath.geometry.meshes.meshing import Triangulation
from loadpath.geometry.meshes.ties import skewed
from loadpath.geometry.meshes.tributary import clipped, tributary_cells
from loadpath.geometry.shapes import signed_areas

_OWN_BAY = 0.6 + OFF_ROUND  # of the columns' usual spacing: a support further from any column marks a bay too
_AT_THE_FACE = 0.0113  # a load this near the face of a beam is on it
_THIRDS = np.full((3, 3), 1 / 6) + np.eye(3) / 2  # three points that integrate a quadratic over a triangle


class Loading:
    """Gives nodal loads as (nodes, 3, CASES): on the plate where there is a mesh, and else by tributary areas."""

    def __init__(self, layout: Layout, network: Network) -> None:
        self._layout, self._network = layout, network
        self.by_areas = network.mesh is None and layout.outline is not None  # which has no patterns

    def own(self) -> Array:
        """Of the floor's own weight and what lies on it."""
        layout, network = self._layout, self._network
        loads = np.zeros((len(network.points), 3, CASES))
        if network.mesh is not None:
            loads += self._patches_on_plate(network.mesh)
        elif layout.outline is not None and len(network.points):
            loads[:, 0] += self._patches_by_tributary_area(layout.outline)
        for beam, nodes, stations in zip(layout.beams, network.beams, network.stations, strict=True):
            edges = np.concatenate([[0], (stations.s[:-1] + stations.s[1:]) / 2, [beam.axis.length]])
            loads[nodes, 0, SELF] += beam.weight_kN_m * np.diff(edges)
        if layout.point_loads:
            points = np.array([point_load.at for point_load in layout.point_loads])
            forces = np.zeros((len(points), 3, CASES))
            forces[:, 0] = self._patterned(points, np.array([point_load.load_kN for point_load in layout.point_loads]))
            loads += self._at_points(points, forces)
        return loads

    def from_above(self, from_above: LoadsFromAbove) -> Array:
        loads = self._at_points(from_above.points, from_above.forces)
        if self._network.mesh is not None:
            loads[self._network.columns, 1:] += from_above.column_moments
        return loads

    @cached_property
    def _bays(self) -> Bays:
        """Columns mark the bays. Where there are few, so do the bearings of beams and the ends of walls."""
        network = self._network
        sites = network.points[network.columns]
        pins = [n[at.at(s)] for n, at in zip(network.beams, network.stations, strict=True) for _, s in at.pins]
        others = network.points[[*pins, *(node for nodes in network.lines if len(nodes) for node in nodes[[0, -1]])]]
        if len(sites) > 1 and len(others):
            tree = KDTree(sites)
            others = others[tree.query(others)[0] > _OWN_BAY * np.median(tree.query(sites, 2)[0][:, 1])]
        sites = np.concatenate([sites, others])
        return find_bays(sites if len(sites) else network.points[:1])

    def _patterned(self, points: Array, loads: Array) -> Array:
        if self.by_areas or not loads[:, 2:].any():
            return as_cases(loads)
        return as_cases(loads, loaded_patterns(self._bays.of(points)))

    @cached_property
    def _triangles(self) -> shapely.STRtree:
        assert self._network.mesh is not None
        return shapely.STRtree(shapely.polygons(self._network.mesh.corners))

    def _patches_on_plate(self, mesh: Triangulation) -> Array:
        areas = mesh.areas
        whole = np.zeros((len(areas), 4))
        points, hosts, loads = [], [], []
        for patch in self._layout.patches:
            covered, cut, centres, cut_areas = self._covered_by(patch, len(areas))
            # The mesh leaves out details of a few millimetres; their load is kept.
            load = np.array(patch.load_kPa) * patch.area.area / (areas[covered].sum() + cut_areas.sum())
            whole[covered] += load
            points.append(centres)
            hosts.append(cut)
            loads.append(cut_areas[:, None] * load)
        at = np.concatenate([(_THIRDS @ mesh.corners).reshape(-1, 2), *points])
        host = np.concatenate([np.repeat(np.arange(len(areas)), 3), *hosts])
        load = np.concatenate([np.repeat(whole * areas[:, None] / 3, 3, axis=0), *loads])
        return (self._interpolation(mesh, host, at) @ self._patterned(at, load)).reshape(-1, 3, CASES)

    def _covered_by(self, patch: Patch, count: int) -> tuple[Indices, Indices, Array, Array]:
        """The triangles wholly under a patch; and those partly under it, with the centre and area of each part."""
        if patch.area.equals_exact(self._layout.outline, 1e-5):
            return np.arange(count), np.empty(0, np.intp), np.empty((0, 2)), np.empty(0)
        covered = self._triangles.query(patch.area, "covers")
        cut = np.setdiff1d(self._triangles.query(patch.area, "intersects"), covered)
        parts = shapely.intersection(self._triangles.geometries[cut], patch.area)
        real = shapely.area(parts) > 1e-12
        cut, parts = cut[real], parts[real]
        if not len(cut) and not len(covered):
            cut, parts = np.array([self._triangles.nearest(patch.area)]), np.array([patch.area], dtype=object)
        return covered, cut, shapely.get_coordinates(shapely.centroid(parts)), shapely.area(parts)

    def _interpolation(self, mesh: Triangulation, host: Indices, points: Array) -> sparse.csr_matrix:
        """Nodal forces and moments for unit loads in the triangles `host`. It is exact for a quadratic deflection."""
        nodes = mesh.triangles[host]
        arms = points[:, None] - mesh.points[nodes]
        after, last = arms[:, [1, 2, 0]], arms[:, [2, 0, 1]]
        shares = np.maximum(after[..., 0] * last[..., 1] - after[..., 1] * last[..., 0], 0)
        shares /= shares.sum(axis=1, keepdims=True)
        outside = (shares[..., None] * arms).sum(axis=1, keepdims=True)
        values = shares[..., None] * np.concatenate([np.ones((len(host), 3, 1)), (arms + outside) / 2], axis=2)
        rows = (3 * nodes[..., None] + np.arange(3)).ravel()
        shape = (3 * len(self._network.points), len(host))
        return sparse.csc_matrix((values.ravel(), rows, 9 * np.arange(len(host) + 1)), shape=shape).tocsr()

    def _patches_by_tributary_area(self, outline: shapely.Geometry) -> Array:
        network = self._network
        carries = np.ones(len(network.points), bool)
        for beam, nodes in zip(self._layout.beams, network.beams, strict=True):
            near = shapely.dwithin(outline, shapely.points(network.points[nodes]), beam.width / 2 + BESIDE)
            carries[nodes] = near & beam.in_plate
        sites = np.flatnonzero(carries | ~carries.any())
        cells = shapely.STRtree(tributary_cells(network.points[sites], outline))
        loads = np.zeros((len(network.points), 4))
        for patch in self._layout.patches:
            near = cells.query(patch.area)
            loads[sites[near]] += shapely.area(clipped(cells.geometries[near], patch.area))[:, None] * patch.load_kPa
        return as_cases(loads)

    def _at_points(self, points: Array, forces: Array) -> Array:
        """A load on a beam goes to the beam; any other to the plate, or with no plate to the nearest node."""
        network = self._network
        loads = np.zeros((len(network.points), 3, CASES))
        rest = np.setdiff1d(np.arange(len(points)), self._on_beams(points, forces, loads))
        if len(rest) and network.mesh is not None:
            host = self._nearest_triangles(network.mesh, points[rest])
            loads += (self._interpolation(network.mesh, host, points[rest]) @ forces[rest, 0]).reshape(loads.shape)
            np.add.at(loads[:, 1:], network.mesh.triangles[host], forces[rest, None, 1:] / 3)
        elif len(rest) and len(network.points):
            np.add.at(loads[:, 0], KDTree(skewed(network.points)).query(skewed(points[rest]))[1], forces[rest, 0])
        return loads

    def _nearest_triangles(self, mesh: Triangulation, points: Array) -> Indices:
        """Of the triangles near each point, the one that it lies deepest in, or least far outside."""
        corners = mesh.corners
        near = KDTree(corners.mean(axis=1)).query(points, range(1, min(16, len(corners)) + 1))[1]
        ends = corners[near]
        fans = np.stack([np.broadcast_to(points[:, None, None], ends.shape), ends, np.roll(ends, -1, axis=2)], axis=3)
        sides = np.linalg.norm(skewed(ends - np.roll(ends, -1, axis=2)), axis=3)
        depth = (signed_areas(fans.reshape(-1, 3, 2)).reshape(sides.shape) / sides).min(axis=2)
        return near[np.arange(len(points)), depth.argmax(axis=1)]

    def _on_beams(self, points: Array, forces: Array, loads: Array) -> Indices:
        """Add the forces that stand on a beam to its two nearest nodes, and say which those were."""
        beams, network = self._layout.beams, self._network
        if not beams or not len(points):
            return np.empty(0, np.intp)
        targets, axes = shapely.points(skewed(points)), shapely.transform([beam.axis for beam in beams], skewed)
        (point, beam), distance = shapely.STRtree(axes).query_nearest(targets, return_distance=True, all_matches=False)
        on = (distance < np.array([r.width for r in beams])[beam] / 2 + _AT_THE_FACE) | (self._layout.outline is None)
        for index in np.unique(beam[on]):
            which, nodes, s = point[on & (beam == index)], network.beams[index], network.stations[index].s
            along = shapely.line_locate_point(beams[index].axis, shapely.points(points[which]))
            place = np.interp(along, s, np.arange(len(s)))
            before = place.astype(np.intp)
            pair = nodes[np.column_stack([before, np.minimum(before + 1, len(s) - 1)])]
            shares = np.column_stack([1 - place + before, place - before])
            force = forces[which].copy()
            offset = points[which] - (shares[..., None] * network.points[pair]).sum(axis=1)
            force[:, 1:] += offset[..., None] * force[:, :1]
            # With no plate nothing holds a beam against twisting, so its loads are taken on its axis.
            force[:, 1:] *= network.mesh is not None and beams[index].in_plate
            np.add.at(loads, pair, shares[..., None, None] * force[:, None])
        return point[on]
