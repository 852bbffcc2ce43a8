"""The project's line and point loads, each put on the floor, beam, column or wall that it lies on."""

from __future__ import annotations

import numpy as np
import shapely

from loadpath.checks.analysis.floor_models import FloorModel
from loadpath.checks.analysis.given import AddedLoad, Given
from loadpath.checks.analysis.gravity_cases import as_cases
from loadpath.checks.analysis.load_provenance import LoadProvenance
from loadpath.checks.analysis.paths import Paths
from loadpath.checks.analysis.plate.layout import PointLoad
from loadpath.checks.analysis.stacks import Stack
from loadpath.checks.analysis.walls import WallLine
from loadpath.checks.errors import InputError
from loadpath.checks.results import Input
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Column, Slab, Wall
from loadpath.geometry.index import OFF_ROUND
from loadpath.geometry.meshes.ties import pieces_in
from loadpath.geometry.shapes import points_at

_PIECE = 0.25  # a line load is cut into point loads about this far apart
_ON_TOP = 0.053  # a load this near a column or wall in plan stands on it
_NEAR = 0.3 + OFF_ROUND  # a façade's line often runs just outside the slab's edge
_REMEDY = "check select, and that the coordinates are the model's own world coordinates in metres"


def place_added_loads(paths: Paths, given: Given) -> Array:
    """Returns the total of those that stand on columns and walls; a floor model sums its own."""
    for zone in given.zones:
        if not any(isinstance(e, Slab) and e.plan.intersection(zone.area).area > 1e-4 for e in zone.on):
            raise InputError("the zone lies on no selected slab", _REMEDY, place=zone.name)
    on_members = as_cases(np.zeros((1, 4)))[0]
    for load in given.added:
        on_members += _place(load, paths)
    return on_members


def _place(load: AddedLoad, paths: Paths) -> Array:
    points, length = _pieces(load)
    # Live load at a point or along a line has no kPa to class it by, so it takes the higher factor.
    dead, live = load.dead * length, load.live * length
    intensity, targets = (0.0, dead, 0.0, live), shapely.points(points)
    unit = "kN" if isinstance(load.place, shapely.Point) else "kN/m"
    provenance = LoadProvenance(
        (Input(load.name, f"{load.dead:g} {unit} dead, {load.live:g} {unit} live", "project file"),), loaded=True
    )
    placed = np.zeros(len(points), bool)
    for floor_model in paths.floor_models:
        chosen = [e.plan for e in floor_model.with_toppings if e in load.on]
        on = shapely.dwithin(shapely.GeometryCollection(chosen), targets, _NEAR)
        if on.any():
            _add_to_floor_model(floor_model, points[on], intensity, provenance, heavy=len(points) == 1)
            placed |= on

    each = as_cases(np.array([intensity]))
    total = np.zeros_like(each[0])
    uprights = sorted(
        (e for e in load.on if isinstance(e, Column | Wall)), key=lambda e: (-round(e.z_max, 3), e.kind, e.id)
    )
    for element in uprights:
        on = ~placed & shapely.dwithin(element.plan, targets, _ON_TOP)
        member = paths.member_of.get(element)
        if on.any() and isinstance(member, WallLine):
            member.receive(points[on], each.repeat(on.sum(), axis=0), provenance)
        elif on.any() and isinstance(member, Stack):
            member.receive(element.z_max, points[on].mean(axis=0), each[0] * on.sum(), provenance)
        else:
            continue
        total += each[0] * on.sum()
        placed |= on

    grounded = [e.plan for e in load.on if isinstance(e, Slab) and e not in paths.member_of]
    if not (placed := placed | shapely.dwithin(shapely.GeometryCollection(grounded), targets, _NEAR)).all():
        x, y = points[~placed][0] + paths.structure.model.origin
        cause = f"the load at ({x:.2f}, {y:.2f}) lies on no selected slab, beam, column or wall"
        raise InputError(cause, _REMEDY, place=load.name)
    return total


def _add_to_floor_model(
    floor_model: FloorModel,
    points: Array,
    load: tuple[float, float, float, float],
    provenance: LoadProvenance,
    heavy: bool,
) -> None:
    places = [(x, y) for x, y in points.tolist()]
    floor_model.point_loads += [PointLoad(at, load) for at in places]
    floor_model.marks += places if heavy else []
    floor_model.provenance |= provenance


def _pieces(load: AddedLoad) -> tuple[Array, float]:
    """Points that stand for the load, and what its value is multiplied by at each."""
    if isinstance(load.place, shapely.Point):
        return shapely.get_coordinates(load.place), 1.0
    count = max(2, int(pieces_in(load.place.length, _PIECE)))
    piece = load.place.length / count
    return points_at(load.place, (np.arange(count) + 0.5) * piece), piece
