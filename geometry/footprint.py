"""The base of a footing, with the width, length and shape that the codes' formulas ask for."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import shapely
from shapely import Polygon

from loadpath.geometry.elements import XY, Area

BaseShape = Literal["rectangle", "strip", "circle", "polygon"]  # "circle" includes regular polygons
Ring = Sequence[XY]

STRIP_FROM = 10.0  # length over width
_CONVEX = 0.98  # a base that fills this share of its hull has no notch worth the name
_FILLS_ITS_BOX = 0.985  # chamfers and drawing noise take less than the rest from a rectangle
_ISOTROPIC = 0.01  # principal second moments that differ by less than this share of their sum are equal
_CORE = 0.8  # the core of a base lies this share of its greatest inscribed radius from every edge


class Moments(NamedTuple):
    """The integrals of 1, x, y, x², xy and y² over an area."""

    area: float
    x: float
    y: float
    xx: float
    xy: float
    yy: float


def moments(rings: Iterable[Ring]) -> Moments:
    """Of open rings: anticlockwise ones add, clockwise ones take away."""
    area = sx = sy = xx = xy = yy = 0.0
    for ring in rings:
        for index, (x1, y1) in enumerate(ring):
            x0, y0 = ring[index - 1]
            cross = x0 * y1 - x1 * y0
            area += cross
            sx += (x0 + x1) * cross
            sy += (y0 + y1) * cross
            xx += (x0 * x0 + x0 * x1 + x1 * x1) * cross
            xy += (x0 * y1 + 2 * x0 * y0 + 2 * x1 * y1 + x1 * y0) * cross
            yy += (y0 * y0 + y0 * y1 + y1 * y1) * cross
    return Moments(area / 2, sx / 6, sy / 6, xx / 12, xy / 24, yy / 12)


@dataclass(frozen=True, eq=False)
class Footprint:
    """Build it with `footprint` or `rectangle`."""

    outline: Area
    area: float
    centre: XY
    rings: tuple[Ring, ...]  # open, measured from `centre`; holes run clockwise
    shape: BaseShape
    b: float  # the shorter side; √area for a circle; of the rectangle of equal area and perimeter for a polygon
    length: float
    axis: XY  # unit vector along `length`

    @property
    def across(self) -> XY:
        """Unit vector along `b`."""
        return -self.axis[1], self.axis[0]

    @property
    def radius(self) -> float:
        """Of the circle of equal area."""
        return math.sqrt(self.area / math.pi)

    @property
    def width(self) -> float:
        """`b`, but the diameter of a circle."""
        return 2 * self.radius if self.shape == "circle" else self.b

    @cached_property
    def inertia(self) -> Moments:
        """About `centre`."""
        return moments(self.rings)

    @cached_property
    def settling_point(self) -> XY:
        """Where settlement is taken: the centre, or the middle of the widest part of a ring, an L or the like."""
        if self.shape != "polygon" or self.outline.area > _CONVEX * self.outline.convex_hull.area:
            return self.centre
        # The core of the shape, and the point in it nearest to the centre: both turn and mirror with the base.
        inside, outside = 0.0, self.radius
        for _ in range(12):
            middle = (inside + outside) / 2
            inside, outside = (inside, middle) if self.outline.buffer(-middle).is_empty else (middle, outside)
        core = self.outline.buffer(-_CORE * inside)
        x, y = shapely.shortest_line(core, shapely.Point(self.centre)).coords[0]
        return x, y

    @property
    def has_axes(self) -> bool:
        """False where the shape prefers no direction, so that `axis` is arbitrary."""
        return self.shape in ("rectangle", "strip") or not _isotropic(self.inertia)

    def resolve(self, x: float, y: float) -> XY:
        """The components of a plan vector along the length and along the width."""
        return x * self.axis[0] + y * self.axis[1], y * self.axis[0] - x * self.axis[1]

    def reach(self, direction: XY) -> float:
        """How far the base extends from its centre along a unit vector."""
        return max(x * direction[0] + y * direction[1] for ring in self.rings for x, y in ring)

    def grown(self, margin: float) -> Footprint:
        """With every edge moved outwards; a strip keeps its length."""
        if self.shape == "strip":
            return rectangle(self.b + 2 * margin, self.length, self.centre, self.axis)
        if self.shape == "rectangle":
            return rectangle(self.b + 2 * margin, self.length + 2 * margin, self.centre, self.axis)
        return footprint(self.outline.buffer(margin, join_style="mitre"))


def rectangle(b: float, length: float, centre: XY = (0.0, 0.0), axis: XY = (1.0, 0.0)) -> Footprint:
    """A base with `length` along `axis`."""
    if b > length:
        b, length, axis = length, b, (-axis[1], axis[0])
    (x, y), half_l, half_b = axis, length / 2, b / 2
    corners = ((half_l, half_b), (-half_l, half_b), (-half_l, -half_b), (half_l, -half_b))
    ring = tuple((s * x - t * y, s * y + t * x) for s, t in corners)
    outline = shapely.polygons([(centre[0] + dx, centre[1] + dy) for dx, dy in ring])
    return Footprint(outline, b * length, centre, (ring,), _oblong(b, length), b, length, axis)


def _oblong(b: float, length: float) -> BaseShape:
    return "strip" if length >= STRIP_FROM * b * (1 - 1e-9) else "rectangle"


def footprint(outline: Area) -> Footprint:
    """Measure a base.

    >>> base = footprint(shapely.box(0, 0, 3, 2))
    >>> base.shape, base.b, base.length
    ('rectangle', 2.0, 3.0)
    """
    cx, cy = shapely.get_coordinates(outline.centroid)[0].tolist()
    rings = tuple(_rings(outline, (cx, cy)))
    inertia, perimeter = moments(rings), outline.length
    area = inertia.area
    shape: BaseShape
    if sides := _as_rectangle(rings, area):
        b, length, axis = sides
        shape = _oblong(b, length)
    else:
        angle = math.atan2(2 * inertia.xy, inertia.xx - inertia.yy) / 2
        axis = math.cos(angle), math.sin(angle)
        slack = perimeter**2 / 16 - area  # negative for anything rounder than a square
        shape = "circle" if slack < 0 and _isotropic(inertia) else "polygon"
        b = perimeter / 4 - math.sqrt(slack) if slack > 0 else math.sqrt(area)
        length = area / b
    return Footprint(outline, area, (cx, cy), rings, shape, b, length, axis)


def _isotropic(inertia: Moments) -> bool:
    return math.hypot(inertia.xx - inertia.yy, 2 * inertia.xy) < _ISOTROPIC * (inertia.xx + inertia.yy)


def _rings(outline: Area, centre: XY) -> Iterable[Ring]:
    for part in [outline] if isinstance(outline, Polygon) else outline.geoms:
        for index, boundary in enumerate([part.exterior, *part.interiors]):
            ring = [(x, y) for x, y in (shapely.get_coordinates(boundary)[:-1] - centre).tolist()]
            yield tuple(ring if boundary.is_ccw == (index == 0) else reversed(ring))


def _as_rectangle(rings: Sequence[Ring], area: float) -> tuple[float, float, XY] | None:
    """Width, length and axis, where the shape fills the box along its longest edge but for chamfers and noise."""
    ring = [point for ring in rings for point in ring]
    edges = [(x - part[i - 1][0], y - part[i - 1][1]) for part in rings for i, (x, y) in enumerate(part)]
    dx, dy = max(edges, key=lambda edge: math.hypot(*edge))
    ux, uy = dx / math.hypot(dx, dy), dy / math.hypot(dx, dy)
    along, across = [x * ux + y * uy for x, y in ring], [y * ux - x * uy for x, y in ring]
    first, second = max(along) - min(along), max(across) - min(across)
    if area < _FILLS_ITS_BOX * first * second:
        return None
    if first >= second:
        return area / first, first, (ux, uy)
    return area / second, second, (-uy, ux)
