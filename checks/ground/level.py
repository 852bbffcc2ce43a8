"""The level of the ground's surface as far as a model shows it, for a project that does not give it."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely

from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Footing, Pile, Wall
from loadpath.geometry.structure import Structure

BASEMENT_FROM_M = 0.5  # a floor this far below the surface is a basement floor
_USUAL_COVER_M = 5.0  # level 0 is taken for the surface where footings lie no deeper than this below it
_DEEPEST_M = 20.0  # a site surface further above the footings is in other levels than the building
_BASEMENT_WALL_M = 1.5
_BESIDE_M = 1.0  # the surface is read this far outside the foundations, since it is often cut away under them
_READINGS = 24
ZERO = "the zero of the model's levels"


class Level(NamedTuple):
    level_m: float = 0.0
    shown_by: str = ZERO


def likely_level(structure: Structure) -> Level:
    """The site's surface, the ground slab, level 0, or the top of the foundations: the first that buries every base."""
    model = structure.model
    footings, piles = model.of(Footing), model.of(Pile)
    if not (footings or piles):
        return Level()
    base = max(x.z_min for x in footings) if footings else max(x.z_max for x in piles)
    plan = shapely.GeometryCollection([x.plan for x in footings or piles]).convex_hull
    surface = None if model.terrain is None else _surface_round(plan, model.terrain)
    if surface is not None and base <= surface < base + _DEEPEST_M:
        return Level(
            round(surface, 2) if round(surface, 2) >= base else surface, "the site's surface beside the building"
        )
    from_zero = base < 0 and (base > -_USUAL_COVER_M or _has_a_basement(structure))
    slabs = [f for f in structure.floors if f.on_ground and f.level >= base and f.outline.intersects(plan)]
    slab = max(slabs, key=lambda floor: round(floor.outline.area, 3), default=None)
    # Well below level 0 it is a basement's floor, and above it a floor that is raised on fill.
    if slab and (not from_zero or -BASEMENT_FROM_M < slab.level <= 0):
        return Level(round(slab.level, 3) + 0.0, "the top of the ground slab")
    if from_zero:
        return Level()
    return Level(round(max(x.z_max for x in footings or piles), 3) + 0.0, "the top of the foundations")


def _has_a_basement(structure: Structure) -> bool:
    """Concrete walls rise from well below level 0, which the building reaches. Their earth must not be lost."""
    model = structure.model
    walls = (wall for wall in model.of(Wall) if wall.material.may_be_concrete and wall.load_bearing is not False)
    deep = any(-_DEEPEST_M < wall.z_min < -_BASEMENT_WALL_M for wall in walls)
    return deep and max(element.z_max for element in model.elements) > -BASEMENT_FROM_M


def _surface_round(plan: shapely.Geometry, triangles: Array) -> float | None:
    """The median height of a surface round a plan. None unless it lies under half of the readings."""
    ring = plan.buffer(_BESIDE_M).boundary
    points = shapely.line_interpolate_point(ring, np.linspace(0, 1, _READINGS, endpoint=False), normalized=True)
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    flat = np.abs(normals[:, 2]) > 1e-9
    corners, normals = triangles[flat], normals[flat]
    at, within = shapely.STRtree(shapely.polygons(corners[..., :2])).query(points, "intersects")
    offsets = shapely.get_coordinates(points)[at] - corners[within, 0, :2]
    heights = np.full(_READINGS, -np.inf)
    np.maximum.at(heights, at, corners[within, 0, 2] - (offsets * normals[within, :2]).sum(axis=1) / normals[within, 2])
    found = heights[np.isfinite(heights)]
    return float(np.median(found)) if 2 * len(found) >= _READINGS else None
