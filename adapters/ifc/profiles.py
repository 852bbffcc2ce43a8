"""IFC profiles as shapely areas, in the file's unit."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np
import shapely
from shapely import Polygon

from loadpath.adapters.ifc.curves import SEGMENTS, arc, points_of
from loadpath.adapters.ifc.entities import Entity, NeedsKernel, Unreadable, attribute
from loadpath.adapters.ifc.placements import frame_of, operator_of
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Area
from loadpath.geometry.shapes import as_area


def profile_of(profile: Entity, radian: float, depth: int = 0) -> Area:
    if depth > 16:
        raise Unreadable("a profile is derived from itself")
    kind = profile.is_a()
    if kind in _PARAMETRIC:
        area = _PARAMETRIC[kind](profile)
        if min(profile[3], area.area) <= 0 or (kind not in _CONVEX and not area.is_valid):
            raise Unreadable("its profile has impossible sizes")
        return _placed(area, frame_of(profile[2]))
    if kind == "IfcArbitraryClosedProfileDef":
        return enclosed(profile[2], radian)
    if kind == "IfcArbitraryProfileDefWithVoids":
        holes = shapely.union_all([enclosed(curve, radian) for curve in profile[3]])
        return as_area(enclosed(profile[2], radian).difference(holes))
    if kind == "IfcCompositeProfileDef":
        return as_area(shapely.union_all([profile_of(part, radian, depth + 1) for part in profile[2]]))
    if kind in ("IfcDerivedProfileDef", "IfcMirroredProfileDef"):
        matrix = np.diag([-1.0, 1, 1, 1]) if kind == "IfcMirroredProfileDef" else operator_of(profile[3])
        return _placed(profile_of(profile[2], radian, depth + 1), matrix)
    raise NeedsKernel


def enclosed(curve: Entity, radian: float) -> Area:
    """The area inside a curve, which is closed if it was left open."""
    points = points_of(curve, radian)[:, :2]
    # Where two segments meet, each gives the point, with its own rounding.
    apart = np.hypot(*(points - np.roll(points, 1, axis=0)).T) > 1e-7 * np.ptp(points, axis=0).max()
    if apart.sum() < 3:
        raise Unreadable("an outline encloses no area")
    polygon = Polygon(points[apart])
    return polygon if polygon.is_valid else as_area(shapely.make_valid(polygon))


def _placed(area: Area, matrix: Array) -> Area:
    if matrix[:2].tolist() == [[1, 0, 0, 0], [0, 1, 0, 0]]:
        return area
    return shapely.transform(area, lambda xy: xy @ matrix[:2, :2].T + matrix[:2, 3])


def _box(width: float, depth: float, radius: float | None = None) -> Polygon:
    if not radius:
        return shapely.box(-width / 2, -depth / 2, width / 2, depth / 2)
    radius = min(radius, 0.4999 * min(width, depth))
    return _box(width - 2 * radius, depth - 2 * radius).buffer(radius, quad_segs=SEGMENTS // 8)


@lru_cache(64)
def _ellipse(rx: float, ry: float) -> Polygon:
    return Polygon(arc(rx, ry)[:-1, :2])


def _tube(p: Entity) -> Polygon:
    inner = p.Radius - p.WallThickness
    return Polygon(_ellipse(p.Radius, p.Radius).exterior, [_ellipse(inner, inner).exterior] if inner > 0 else [])


def _hollow_box(p: Entity) -> Polygon:
    inner = _box(p.XDim - 2 * p.WallThickness, p.YDim - 2 * p.WallThickness, p.InnerFilletRadius)
    return Polygon(_box(p.XDim, p.YDim, p.OuterFilletRadius).exterior, [inner.exterior])


def _rolled(p: Entity, corners: list[tuple[float, float, str]]) -> Polygon:
    """A section of right angles. Each corner is sharp (""), a root fillet ("root") or the edge of a toe ("toe")."""
    if any(attribute(p, name) for name in ("FlangeSlope", "WebSlope", "LegSlope")):
        raise NeedsKernel
    radii = {
        "root": attribute(p, "FilletRadius"),
        "toe": attribute(p, "EdgeRadius") or attribute(p, "FlangeEdgeRadius"),
    }
    points = np.array([corner[:2] for corner in corners])
    quarter = 1 - arc(1, 1, 0, math.pi / 2)[:, :2]
    outline = []
    for i, (_, _, kind) in enumerate(corners):
        back, on = points[i - 1] - points[i], points[(i + 1) % len(points)] - points[i]
        lengths = math.hypot(*back), math.hypot(*on)
        radius = min(radii.get(kind) or 0.0, 0.999 * min(lengths))
        legs = np.array([on / lengths[1], back / lengths[0]])
        outline.append(points[i] + radius * quarter @ legs if radius else points[i : i + 1])
    rounded = Polygon(np.concatenate(outline))
    return rounded if rounded.is_valid else Polygon(points)


def _i_shape(p: Entity) -> Polygon:
    x, y, web, inner = p[3] / 2, p[4] / 2, p[5] / 2, p[4] / 2 - p[6]
    right = [
        (x, -y, ""),
        (x, -inner, "toe"),
        (web, -inner, "root"),
        (web, inner, "root"),
        (x, inner, "toe"),
        (x, y, ""),
    ]
    return _rolled(p, right + [(-a, -b, kind) for a, b, kind in right])


def _t_shape(p: Entity) -> Polygon:
    y, x, web, flange = p[3] / 2, p[4] / 2, p[5] / 2, p[6]
    right = [(web, -y, ""), (web, y - flange, "root"), (x, y - flange, "toe"), (x, y, "")]
    return _rolled(p, right + [(-a, b, kind) for a, b, kind in reversed(right)])


def _u_shape(p: Entity) -> Polygon:
    y, x, web, flange = p[3] / 2, p[4] / 2, p[5], p[6]
    lower = [(-x, -y, ""), (x, -y, ""), (x, flange - y, "toe"), (web - x, flange - y, "root")]
    return _rolled(p, lower + [(a, -b, kind) for a, b, kind in reversed(lower)])


def _l_shape(p: Entity) -> Polygon:
    y, x, leg = p[3] / 2, (p[4] or p[3]) / 2, p[5]
    inside = [(x, leg - y, "toe"), (leg - x, leg - y, "root"), (leg - x, y, "toe")]
    return _rolled(p, [(-x, -y, ""), (x, -y, ""), *inside, (-x, y, "")])


def _trapezium(p: Entity) -> Polygon:
    """Its bounding box is centred, also where the top overhangs."""
    corners = np.array([(0, 0), (p.BottomXDim, 0), (p.TopXOffset + p.TopXDim, p.YDim), (p.TopXOffset, p.YDim)])
    return Polygon(corners - (corners.min(axis=0) + corners.max(axis=0)) / 2)


_CONVEX = ("IfcRectangleProfileDef", "IfcCircleProfileDef")
_PARAMETRIC: dict[str, Callable[[Entity], Polygon]] = {
    "IfcRectangleProfileDef": lambda p: _box(p[3], p[4]),
    "IfcRoundedRectangleProfileDef": lambda p: _box(p[3], p[4], p[5]),
    "IfcRectangleHollowProfileDef": _hollow_box,
    "IfcCircleProfileDef": lambda p: _ellipse(radius := p[3], radius),
    "IfcCircleHollowProfileDef": _tube,
    "IfcEllipseProfileDef": lambda p: _ellipse(p[3], p[4]),
    "IfcIShapeProfileDef": _i_shape,
    "IfcTShapeProfileDef": _t_shape,
    "IfcUShapeProfileDef": _u_shape,
    "IfcLShapeProfileDef": _l_shape,
    "IfcTrapeziumProfileDef": _trapezium,
}
