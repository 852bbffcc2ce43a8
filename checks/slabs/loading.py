"""The ultimate load round each section of a floor, for what its mesh is too coarse to show."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree

from loadpath.checks.analysis.forces import Field
from loadpath.checks.slabs.sections import Sections
from loadpath.checks.slabs.supports import turned
from loadpath.geometry.arrays import Array

_HEAVY = 1.5  # times the usual load, at a node that has a line load or a point load
_REACH = 1.3  # mesh sizes
_LEAST_SHARE = 1 / 6  # that a load beyond d from a support gives to the nodes in the span


class Loading(NamedTuple):
    spread: Array  # in kPa
    beside_support: Array  # in kN/m: line and point loads that stand within about one shell of a wall or beam


def loading_of(sections: Sections, loads: Field, mesh_m: float) -> Loading:
    ultimate = [state == "uls" for state in loads.rows.states]
    at_nodes = loads.rows.totals(loads.by_case)[:, 0, ultimate].max(axis=1).clip(0.0)
    nodes, mean = turned(loads.points, sections.angle), np.average(at_nodes, weights=loads.areas_m2)
    # The least of several nodes leaves out a line load, which the floor's mean then stands for.
    tree = KDTree(nodes, balanced_tree=False)
    even = at_nodes.take(tree.query(nodes, [1, 2, 3, 4, 5])[1], mode="clip").min(axis=1)
    spread, beside = np.maximum(even, mean)[tree.query(sections.points)[1]], np.zeros(len(sections.points))

    usual, reach = float(np.median(at_nodes)), _REACH * mesh_m
    heavy = np.flatnonzero(at_nodes > _HEAVY * usual)
    near = np.flatnonzero(sections.to_carrying_lines[0] < mesh_m)
    if len(heavy) and len(near):
        lines = [i for i, one in enumerate(sections.supports) if one.carries and one.axis is not None]
        plans = shapely.STRtree([sections.supports[i].plan for i in lines])
        in_span = ~np.isin(np.arange(len(heavy)), plans.query(shapely.points(nodes[heavy]), "dwithin", 0.02)[0])
        pairs = KDTree(sections.points[near]).sparse_distance_matrix(KDTree(nodes[heavy]), reach, np.inf, "ndarray")
        forces = ((at_nodes - usual) * loads.areas_m2)[heavy][pairs["j"]] / (2 * reach)
        every, free = (np.bincount(pairs["i"], own, len(near)) for own in (forces, forces * in_span[pairs["j"]]))
        beside[near] = np.minimum(every, free / _LEAST_SHARE)  # a wall right over the support gives the span nothing
    return Loading(spread, beside)
