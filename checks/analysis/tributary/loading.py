"""Loads in plan turned into loads at the nodes, as (nodes, 3, CASES)."""

from __future__ import annotations

import numpy as np
import shapely
from scipy.spatial import KDTree

from loadpath.checks.analysis.gravity_cases import CASES, SELF, as_cases
from loadpath.checks.analysis.tributary.layout import Layout
from loadpath.checks.analysis.tributary.network import Network
from loadpath.checks.analysis.tributary.stations import BESIDE
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Area
from loadpath.geometry.meshes.ties import skewed
from loadpath.geometry.meshes.tributary import clipped, tributary_cells

_AT_THE_FACE = 0.0113  # a load this near the face of a beam is on it


def own_loads(layout: Layout, network: Network) -> Array:
    """Of the floor's own weight and what lies on it."""
    loads = np.zeros((len(network.points), 3, CASES))
    if layout.outline is not None and len(network.points):
        loads[:, 0] += _by_tributary_area(layout, network, layout.outline)
    for beam, nodes, stations in zip(layout.beams, network.beams, network.stations, strict=True):
        edges = np.concatenate([[0], (stations.s[:-1] + stations.s[1:]) / 2, [beam.axis.length]])
        loads[nodes, 0, SELF] += beam.weight_kN_m * np.diff(edges)
    if layout.point_loads:
        points = np.array([point_load.at for point_load in layout.point_loads])
        forces = as_cases(np.array([point_load.load_kN for point_load in layout.point_loads]))
        loads += at_points(layout, network, points, forces)
    return loads


def at_points(layout: Layout, network: Network, points: Array, forces: Array) -> Array:
    """`forces` are (points, CASES). A load on a beam goes to the beam, and any other to the nearest node."""
    loads = np.zeros((len(network.points), 3, CASES))
    rest = np.setdiff1d(np.arange(len(points)), _on_beams(layout, network, points, forces, loads[:, 0]))
    if len(rest) and len(network.points):
        np.add.at(loads[:, 0], KDTree(skewed(network.points)).query(skewed(points[rest]))[1], forces[rest])
    return loads


def _by_tributary_area(layout: Layout, network: Network, outline: Area) -> Array:
    carries = np.ones(len(network.points), bool)
    for beam, nodes in zip(layout.beams, network.beams, strict=True):
        near = shapely.dwithin(outline, shapely.points(network.points[nodes]), beam.width / 2 + BESIDE)
        carries[nodes] = near & beam.in_floor
    sites = np.flatnonzero(carries | ~carries.any())
    cells = shapely.STRtree(tributary_cells(network.points[sites], outline))
    loads = np.zeros((len(network.points), 4))
    for patch in layout.patches:
        near = cells.query(patch.area)
        loads[sites[near]] += shapely.area(clipped(cells.geometries[near], patch.area))[:, None] * patch.load_kPa
    return as_cases(loads)


def _on_beams(layout: Layout, network: Network, points: Array, forces: Array, loads: Array) -> Indices:
    """Add the forces that stand on a beam to its two nearest nodes, and say which those were."""
    beams = layout.beams
    if not beams or not len(points):
        return np.empty(0, np.intp)
    targets, axes = shapely.points(skewed(points)), shapely.transform([beam.axis for beam in beams], skewed)
    (point, beam), distance = shapely.STRtree(axes).query_nearest(targets, return_distance=True, all_matches=False)
    on = (distance < np.array([one.width for one in beams])[beam] / 2 + _AT_THE_FACE) | (layout.outline is None)
    for index in np.unique(beam[on]):
        which, nodes, s = point[on & (beam == index)], network.beams[index], network.stations[index].s
        along = shapely.line_locate_point(beams[index].axis, shapely.points(points[which]))
        place = np.interp(along, s, np.arange(len(s)))
        before = place.astype(np.intp)
        pair = nodes[np.column_stack([before, np.minimum(before + 1, len(s) - 1)])]
        shares = np.column_stack([1 - place + before, place - before])
        np.add.at(loads, pair, shares[..., None] * forces[which, None])
    return point[on]
