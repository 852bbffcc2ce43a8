"""Loads at points and along lines, each on the slab, beam, column or wall that it lies on."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely

from loadpath.checks.analysis.given import AddedLoad, Given
from loadpath.checks.analysis.load_provenance import LoadProvenance, PointLoads
from loadpath.checks.analysis.paths import Paths
from loadpath.checks.analysis.unweighed import guessed_loads
from loadpath.checks.errors import InputError
from loadpath.checks.results import Input
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Column, Element, Slab, Wall
from loadpath.geometry.index import OFF_ROUND
from loadpath.geometry.meshes.ties import pieces_in
from loadpath.geometry.shapes import points_at

_PIECE = 0.25  # a line load is cut into point loads about this far apart
_ON_TOP = 0.053  # a load this near a column or wall in plan stands on it
_NEAR = 0.3 + OFF_ROUND  # a façade's line often runs just outside the slab's edge
_REMEDY = "check select, and that the coordinates are the model's own world coordinates in metres"


def point_loads(paths: Paths, given: Given) -> Iterator[PointLoads]:
    """The project's line and point loads, and those of the weighed parts that do not bear on an area."""
    for zone in given.zones:
        if not any(isinstance(e, Slab) and e.plan.intersection(zone.area).area > 1e-4 for e in zone.on):
            raise InputError("the zone lies on no selected slab", _REMEDY, place=zone.name)
    for load in given.added:
        yield from _placed(load, paths)
    for part in given.placed:
        if not part.place.area and part.on in paths.member_of:
            points, _ = _pieces(part.place)
            provenance, count = LoadProvenance(part.inputs).doubting(*part.doubts), len(points)
            yield PointLoads(part.on, points, part.level, part.dead_kN / count, part.live_kN / count, provenance)
    yield from guessed_loads(paths, given)


def _placed(load: AddedLoad, paths: Paths) -> Iterator[PointLoads]:
    points, length = _pieces(load.place)
    unit = "kN" if isinstance(load.place, shapely.Point) else "kN/m"
    provenance = LoadProvenance(
        (Input(load.name, f"{load.dead:g} {unit} dead, {load.live:g} {unit} live", "project file"),), loaded=True
    )
    targets, placed = shapely.points(points), np.zeros(len(points), bool)

    def on(element: Element, which: np.ndarray) -> PointLoads:
        return PointLoads(element, points[which], element.z_max, load.dead * length, load.live * length, provenance)

    for floor_model in paths.floor_models:
        if chosen := [e for e in reversed(floor_model.with_toppings) if e in load.on]:  # a beam before its slab
            gaps = shapely.distance(np.array([e.plan for e in chosen], dtype=object)[:, None], targets)
            near, nearest = gaps.min(axis=0) <= _NEAR, gaps.round(4).argmin(axis=0)
            yield from (on(chosen[index], near & (nearest == index)) for index in np.unique(nearest[near]))
            placed |= near

    uprights = (e for e in load.on if isinstance(e, Column | Wall) and e in paths.member_of)
    for element in sorted(uprights, key=lambda e: (-round(e.z_max, 3), e.kind, e.id)):
        if (near := ~placed & shapely.dwithin(element.plan, targets, _ON_TOP)).any():
            yield on(element, near)
            placed |= near

    grounded = [e.plan for e in load.on if isinstance(e, Slab) and e not in paths.member_of]
    if not (placed := placed | shapely.dwithin(shapely.GeometryCollection(grounded), targets, _NEAR)).all():
        x, y = points[~placed][0] + paths.structure.model.origin
        cause = f"the load at ({x:.2f}, {y:.2f}) lies on no selected slab, beam, column or wall"
        raise InputError(cause, _REMEDY, place=load.name)


def _pieces(place: shapely.Geometry) -> tuple[Array, float]:
    """Points that stand for a point or a line, and the length that each stands for."""
    if not place.length:
        return shapely.get_coordinates(place)[:1], 1.0
    count = max(2, int(pieces_in(place.length, _PIECE)))
    piece = place.length / count
    return points_at(place, (np.arange(count) + 0.5) * piece), piece
