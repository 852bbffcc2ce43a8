"""The use of the floor at each node, and the masses that follow from it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from scipy.spatial import cKDTree

from loadpath.checks.analysis.basis import slab_use, zones_on
from loadpath.checks.analysis.building.model import BuildingModel
from loadpath.checks.analysis.lateral.rules import GRAVITY
from loadpath.checks.analysis.uses import ORDINARY, USES
from loadpath.checks.settings import Settings
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.structure import Structure

USUAL_MASS = (1.0, 1.0, 0.3, 0.6, 0.8)  # as `SeismicRules.mass`, for the periods of a building with no earthquake code
_SHARE_OF_USE = np.array([{"residential": 2, "office": 2, "storage": 4}.get(use, 3) for use in USES])


def uses_at_nodes(model: BuildingModel, structure: Structure, settings: Settings) -> Indices:
    """As places in `USES`. The heavier use takes a border, and a node of no floor follows the nearest that is."""
    points = model.mesh.points
    uses = np.full(len(points), -1)
    for slab in (slab for floor in structure.floors for slab in floor.slabs):
        owner = model.lying.get(slab, slab)
        nodes, own = model.nodes_of(owner), np.full(len(points), -1)
        own[nodes] = USES.index(slab_use(settings, slab).value)
        for zone in zones_on(settings, slab):
            area = shapely.Polygon(np.subtract(zone["outline"], structure.model.origin))
            use, (near, shares) = USES.index(slab_use(settings, slab, zone).value), model.tributary(owner, area)
            own[nodes[shapely.contains_xy(area, *points[nodes, :2].T)]] = use
            np.maximum.at(own, near[shares > 0], use)
        uses = np.maximum(uses, own)
    known = uses >= 0
    if len(kinds := np.unique(uses[known])) < 2:
        return np.full(len(points), kinds[0] if len(kinds) else USES.index(ORDINARY))
    uses[~known] = uses[known][cKDTree(points[known]).query(points[~known])[1]]
    return uses


def masses_t(model: BuildingModel, weights: Array, uses: Indices, shares: Sequence[float]) -> Array:
    """At each node that can move. `weights` are the self-weight, other dead load and live load, as (3, nodes)."""
    weight = shares[0] * weights[0] + shares[1] * weights[1] + np.array(shares)[_SHARE_OF_USE[uses]] * weights[2]
    weight[supported(model)] = 0
    # A load beside its nodes pulls some of them upwards. The total is kept.
    positive = np.maximum(weight, 0)
    return positive * (max(weight.sum(), 0) / (positive.sum() or 1.0)) / GRAVITY


def supported(model: BuildingModel) -> np.ndarray:
    return model.mesh.fixed[:, 0] | (model.mesh.springs[:, 0] > 0)
