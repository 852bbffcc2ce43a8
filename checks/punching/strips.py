"""One-way shear of a slab that is only a strip where a column carries it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from loadpath.checks.punching.floor import FloorView, loaded_area
from loadpath.checks.punching.one_way import Side, shared_evenly
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Area, Slab
from loadpath.geometry.perimeters.cuts import on_axes, tributary
from loadpath.geometry.perimeters.support_geometry import Frame
from loadpath.geometry.structure import Joint

_WIDEST = 16.0  # slab depths beside the column; across a wider slab, a cut is far stronger than the perimeter
_CONTINUITY = 1.15  # on a side's share by area: the end span of a continuous strip gives its support 1.09 times that


def strip_sides(view: FloorView, joint: Joint, slab: Slab, forces_kN: Array) -> list[Side]:
    """The faces that look along a strip: where the slab's edges lie near on both sides, with no support between."""
    geometry, support = view.surroundings(joint).geometry, loaded_area(joint)
    widest = _WIDEST * slab.thickness
    if geometry.plate is None or view.surroundings(joint).bypassed:
        return []
    edges = geometry.edges(geometry.shape.furthest + widest)
    facing = (a.normal for a in edges for b in edges if math.cos(a.normal - b.normal) < -math.cos(math.radians(20)))
    angles = {round((geometry.frame.angle + normal) % math.pi, 6) % round(math.pi, 6) for normal in facing}
    return [side for angle in sorted(angles)[:4] for side in _along(view, joint, slab, forces_kN, support, angle)]


def _along(view: FloorView, joint: Joint, slab: Slab, forces_kN: Array, support: Area, across: float) -> Iterator[Side]:
    plate = view.surroundings(joint).geometry.plate
    assert plate is not None
    others = [loaded_area(other) for other in view.joints if other is not joint]
    others += [wall.plan for wall in view.walls.elements]
    widest = _WIDEST * slab.thickness
    cell, free = tributary(plate.shell, support, others, across, widest / 2)
    frame = Frame(support.centroid.x, support.centroid.y, across)
    (west, _, east, _), (left, _, right, _) = on_axes(frame, cell).bounds, on_axes(frame, support).bounds
    if not (free[0] and free[2]) or (east - west) - (right - left) > widest:
        return
    outline = plate.outline.intersection(cell)
    shears = partial(_shears, np.abs(forces_kN), outline.area, 1.0 if all(free) else _CONTINUITY)
    for turn in (math.pi / 2, -math.pi / 2):
        depth_at = partial(view.soundings.depth_at, slab, cell)
        yield Side(frame._replace(angle=across + turn), support, outline, shears, depth_at)


def _shears(forces_kN: Array, area: float, factor: float, x: Array, parts: Array) -> Array:
    return np.minimum(factor * shared_evenly(forces_kN / area, x, parts), forces_kN)
