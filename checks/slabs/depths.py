"""Which slab of a floor lies at a point, and how deep it is there."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
import shapely

from loadpath.checks.slabs.supports import Support
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.bodies.real import depths_at
from loadpath.geometry.elements import Slab
from loadpath.geometry.structure import Floor


def depths_of(floor: Floor, supports: Sequence[Support], points: Array) -> tuple[Indices, Array, Array]:
    """At points of the model's plan: the slab, its depth with drops and heads, and what recesses leave of that."""
    owner, (x, y) = np.full(len(points), -(len(floor.slabs) > 1)), points.T.copy()
    for number in np.argsort([slab.thickness for slab in floor.slabs], kind="stable") if len(floor.slabs) > 1 else ():
        x0, y0, x1, y1 = floor.slabs[number].plan.bounds
        near = np.flatnonzero((x >= x0) & (x <= x1) & (y >= y0) & (y <= y1))
        owner[near[shapely.contains_xy(floor.slabs[number].plan, x[near], y[near])]] = number
    if (seams := owner < 0).any():
        tree = shapely.STRtree([slab.plan for slab in floor.slabs])
        owner[seams] = tree.nearest(shapely.points(points[seams]))
    depth, real = np.zeros((2, len(points)))
    for number, slab in enumerate(floor.slabs):
        if (own := owner == number).any():
            depth[own], real[own] = _of_slab(slab, points[own])
    for joint in (one.joint for one in supports if one.joint):
        for head in joint.heads:
            under = np.flatnonzero(shapely.contains_xy(head.outline, *points.T))
            at, share = shapely.points(points[under]), np.ones(len(under))
            if head.tapered:
                within = shapely.distance(head.outline.exterior, at)
                share = within / np.maximum(within + shapely.distance(joint.section, at), 1e-9)
            added = np.maximum(joint.slab.thickness + share * head.depth - depth[under], 0)
            depth[under], real[under] = depth[under] + added, np.minimum(real[under], depth[under]) + added
    return owner, depth, real


def _of_slab(slab: Slab, points: Array) -> tuple[Array, Array]:
    depth = np.full(len(points), slab.thickness)
    if slab.voided or (slab.body is None and not slab.drops):
        return depth, depth
    solid = depths_at(slab, points).solid / math.hypot(1.0, *slab.slope)
    solid = np.where(solid > 0, solid, depth)  # in a seam, or in a hole too small for the plan
    return np.maximum(depth, solid), solid
