"""The tributary figure that stands beside each reaction: every point of a floor goes to its nearest support."""

from __future__ import annotations

import numpy as np
import shapely
from scipy.spatial import KDTree

from loadpath.checks.analysis.building.model import BuildingModel
from loadpath.checks.analysis.floor_models import FloorModel
from loadpath.checks.analysis.schedules import ByHand
from loadpath.checks.analysis.whole.places import Places
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Element
from loadpath.geometry.meshes.ties import pieces_in, skewed
from loadpath.geometry.meshes.tributary import clipped, tributary_cells
from loadpath.geometry.shapes import points_at

_ALONG_A_WALL = 1.0  # m between the points that stand for it


def by_hand(places: Places) -> ByHand:
    model, down_kN = places.solved.model, -places.loads.nodal[..., 2].sum(axis=0)
    floor_models = (one for one in places.solved.ledger.paths.floor_models if one.floor in model.parts)
    return {one: _shared_out(one, model, down_kN) for one in floor_models}


def _shared_out(floor_model: FloorModel, model: BuildingModel, down_kN: Array) -> dict[Element, float]:
    """For each column and wall under a floor. `down_kN` is the service load on each node of the model.

    The even part of the load is shared out by exact areas, and the rest, such as beams and partitions, node by node.
    """
    floor, (supports, sites) = floor_model.floor, _sites(floor_model)
    if floor is None or not supports:
        return {}
    areas = np.bincount(*model.tributary(floor), len(down_kN))
    nodes = np.unique(np.concatenate([model.nodes_of(floor), *map(model.nodes_of, floor_model.beams)]))
    even_kPa = np.median(down_kN[areas > 0] / areas[areas > 0])
    cells = shapely.area(clipped(tributary_cells(sites, floor.outline), floor.outline))
    nearest = KDTree(skewed(sites)).query(skewed(model.mesh.points[nodes, :2]))[1]
    shares = even_kPa * cells + np.bincount(nearest, (down_kN - even_kPa * areas)[nodes], len(sites))
    loads = dict.fromkeys(supports, 0.0)
    for support, share in zip(supports, shares.tolist(), strict=True):
        loads[support] += share
    return loads


def _sites(floor_model: FloorModel) -> tuple[list[Element], Array]:
    """Points in plan, each with the support that it stands for."""
    supports: list[Element] = [connection.column for connection in floor_model.connections]
    sites = [shapely.get_coordinates([connection.section.centroid for connection in floor_model.connections])]
    for line in floor_model.lines:
        count = int(pieces_in(line.axis.length, _ALONG_A_WALL))
        supports += [line] * count
        sites.append(points_at(line.axis, (np.arange(count) + 0.5) * line.axis.length / count))
    return supports, np.concatenate(sites)
