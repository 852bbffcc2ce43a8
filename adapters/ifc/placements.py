"""IFC placements and transformations as 4 x 4 matrices, in the file's unit."""

from __future__ import annotations

import math

import numpy as np

from loadpath.adapters.ifc.entities import Entity, NeedsKernel, Unreadable, attribute
from loadpath.geometry.arrays import Array

Vector = tuple[float, float, float]
MOST_NESTING = 200
_CURVED_AXIS = "it is placed on a grid axis that is not one straight line"
_X, _Y, _Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)


def xyz(entity: Entity, default: Vector = (0.0, 0.0, 0.0)) -> Vector:
    """The numbers of a point or direction."""
    x, y, z, *_ = default if entity is None else (*entity[0], 0.0)
    return x, y, z


def _unit(x: float, y: float, z: float) -> Vector:
    length = math.hypot(x, y, z)
    if length < 1e-12:
        raise Unreadable("a direction has no length")
    return x / length, y / length, z / length


def _axes(z: Vector, towards: Vector | None) -> tuple[Vector, Vector, Vector]:
    if z == _Z and towards in (None, _X):
        return _X, _Y, _Z
    zx, zy, zz = z = _unit(*z)
    ax, ay, az = towards or (_X if abs(zx) < 1 - 1e-12 else _Y)
    shared = ax * zx + ay * zy + az * zz
    xx, xy, xz = x = _unit(ax - shared * zx, ay - shared * zy, az - shared * zz)
    return x, (zy * xz - zz * xy, zz * xx - zx * xz, zx * xy - zy * xx), z


def _matrix(x: Vector, y: Vector, z: Vector, origin: Vector) -> Array:
    return np.array((*x, 0.0, *y, 0.0, *z, 0.0, *origin, 1.0)).reshape(4, 4).T


def frame_of(placement: Entity) -> Array:
    """Of an IfcAxis2Placement2D or 3D, which may be absent."""
    if placement is None:
        return np.eye(4)
    axis, reference = (
        (placement[1], placement[2]) if placement.is_a() == "IfcAxis2Placement3D" else (None, placement[1])
    )
    axes = (_X, _Y, _Z) if axis is reference is None else _axes(xyz(axis, _Z), reference and xyz(reference))
    return _matrix(*axes, xyz(placement[0]))


def operator_of(operator: Entity) -> Array:
    """Of an IfcCartesianTransformationOperator, which may mirror and scale."""
    kind, first, second = operator.is_a(), operator[0], operator[1]
    towards, side = first and xyz(first), second and xyz(second)
    if "3D" in kind:
        side = side or _Y  # IfcSecondProjAxis: so an Axis1 that points backwards mirrors, and does not turn
    elif side and not towards:
        towards = side[1], -side[0], 0.0  # IfcBaseAxis
    x, y, z = _axes(xyz(operator[4], _Z) if "3D" in kind else _Z, towards)
    matrix = _matrix(x, y, z, xyz(operator[2]))
    if side and np.dot(side, y) < -1e-9:
        matrix[:3, 1] *= -1
    scale = operator[3] or 1.0
    scales = [scale, scale, scale if "3D" in kind else 1.0]
    if kind.endswith("nonUniform"):
        scales[1:] = operator.Scale2 or scale, (operator.Scale3 or scale) if "3D" in kind else 1.0
    if scales != [1, 1, 1]:
        matrix[:3, :3] *= scales
    return matrix


class Placements:
    """Resolves chains of object placements, each link once."""

    def __init__(self) -> None:
        self._known: dict[int, Array] = {}

    def of(self, placement: Entity, depth: int = 0) -> Array:
        if placement is None:
            return np.eye(4)
        key = placement.id()
        if key not in self._known:
            if depth > MOST_NESTING:
                raise Unreadable("its placement refers to itself")
            self._known[key] = self._resolve(placement, depth + 1)
        return self._known[key]

    def _resolve(self, placement: Entity, depth: int) -> Array:
        kind = placement.is_a()
        if kind == "IfcLocalPlacement":
            return self.of(placement[0], depth) @ frame_of(placement[1])
        if kind == "IfcGridPlacement":
            return self._on_grid(placement, depth)
        if kind == "IfcAxis2Placement3D" and np.array_equal(frame_of(placement), np.eye(4)):
            return np.eye(4)  # against the schema, some programs name the world's own axes as a parent
        parent = self.of(attribute(placement, "PlacementRelTo"), depth)
        if attribute(placement, "CartesianPosition"):
            return parent @ frame_of(placement.CartesianPosition)
        raise NeedsKernel

    def _on_grid(self, placement: Entity, depth: int) -> Array:
        location, towards = placement.PlacementLocation, placement.PlacementRefDirection
        axis = location.IntersectingAxes[0]
        grid = (axis.PartOfU or axis.PartOfV or axis.PartOfW)[0]
        origin = _crossing(location)
        if towards is None:
            x = _axis_line(axis)[1]
        else:
            x = xyz(towards) if towards.is_a("IfcDirection") else tuple(np.subtract(_crossing(towards), origin))
        return self.of(grid.ObjectPlacement, depth) @ _matrix(*_axes(_Z, x), origin)


def _crossing(intersection: Entity) -> Vector:
    """Where two straight grid axes meet, each moved to its left by its offset."""
    offsets = (*(intersection.OffsetDistances or ()), 0.0, 0.0, 0.0)
    normals, distances = [], []
    for axis, offset in zip(intersection.IntersectingAxes, offsets, strict=False):
        (x, y, _), (dx, dy, _) = _axis_line(axis)
        normals.append((-dy, dx))
        distances.append(dx * y - dy * x + offset)
    x, y = np.linalg.solve(normals, distances).tolist()
    return x, y, offsets[2]


def _axis_line(axis: Entity) -> tuple[Vector, Vector]:
    """A point of a straight grid axis, and its tangent in the sense of the axis."""
    curve, sense = axis.AxisCurve, 1 if axis.SameSense else -1
    if curve.is_a("IfcTrimmedCurve"):
        curve, sense = curve.BasisCurve, sense if curve.SenseAgreement else -sense
    if curve.is_a("IfcLine"):
        points = [xyz(curve.Pnt)[:2], np.add(xyz(curve.Pnt), xyz(curve.Dir.Orientation))[:2]]
    elif curve.is_a("IfcPolyline"):
        points = [xyz(point)[:2] for point in curve.Points]
    elif curve.is_a("IfcIndexedPolyCurve"):
        listed = curve.Points.CoordList
        order = [i for segment in curve.Segments or () for i in segment.wrappedValue] or range(1, len(listed) + 1)
        points = [listed[i - 1][:2] for i in order]
    else:
        raise Unreadable(_CURVED_AXIS)
    offsets = np.array(points) - np.array(points[0])
    dx, dy, _ = _unit(sense * offsets[-1, 0], sense * offsets[-1, 1], 0.0)
    if np.abs(offsets @ (-dy, dx)).max() > 1e-6 * math.hypot(*offsets[-1]):
        raise Unreadable(_CURVED_AXIS)
    return (points[0][0], points[0][1], 0.0), (dx, dy, 0.0)
