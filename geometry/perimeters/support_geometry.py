"""A support in its slab: its own axes, its loaded area, and the free edges and openings near it."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely import MultiLineString, Polygon
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import XY
from loadpath.geometry.perimeters.clipping import Edges, in_concrete
from loadpath.geometry.perimeters.contour import Contour, Line, Wedge, ring
from loadpath.geometry.perimeters.convex import Convex, circle, closed, hull
from loadpath.geometry.perimeters.free_edges import Plate, overlap
from loadpath.geometry.perimeters.joint_axes import axis_from_slab, own_axis
from loadpath.geometry.perimeters.perimeter import Perimeter, candidates
from loadpath.geometry.perimeters.shadows import Opening, opening_at, share_outside
from loadpath.geometry.perimeters.window import Window, window

_FIRST_LOOK = 6.0  # the radius that is searched at once, which is enough for most joints
SPARE = 1.1  # edges are kept this many times further than a contour reaches, so that none ends on it
_LARGE_OPENING = 10  # slab depths across; a wider opening that is close to the support acts as a free edge


class Frame(NamedTuple):
    """A support's origin and the direction of its x axis, in the model's plan."""

    x: float
    y: float
    angle: float = 0.0

    def own(self, points: ArrayLike) -> list[XY]:
        """Model points in this frame, rounded to 10 nm so that equal joints compare equal."""
        return [(x, y) for x, y in self.on_axes(points).round(8).tolist()]

    def on_axes(self, points: ArrayLike) -> Array:
        return (np.asarray(points, float).reshape(-1, 2) - self[:2]) @ _turning(self.angle).T

    def in_model(self, points: ArrayLike) -> Array:
        return np.asarray(points, float) @ _turning(self.angle) + self[:2]

    def lines(self, contour: Contour) -> BaseGeometry:
        """A contour as lines in the model's plan."""
        paths = [shapely.linestrings(self.in_model(path)) for path in contour.paths]
        return paths[0] if len(paths) == 1 else MultiLineString(paths)


class PerimeterRule(NamedTuple):
    """How a design code draws a perimeter. Lengths are metres."""

    offset: float
    rounded: bool
    opening_reach: float  # openings count within this clear distance of the support
    thickness: float  # of the slab
    widen: bool = False  # long openings count as wider than they are
    longest: float = 1.0  # open contours are sought up to this many times the length of the closed one


@dataclass(frozen=True, eq=False)
class SupportGeometry:
    """A loaded area in its own frame, whose origin is where the forces act."""

    shape: Convex
    frame: Frame
    plate: Plate | None = None  # None for a slab without end
    centroid: XY = (0.0, 0.0)  # of the part of the support that lies in the slab
    has_axes: bool = True  # False for a circle or a regular polygon
    _seen: dict[str, tuple] = field(default_factory=dict, repr=False)  # shared by all shapes of one support
    _perimeters: dict[tuple, tuple[Perimeter, ...]] = field(default_factory=dict, repr=False)
    _rows: dict[tuple[float, float], Contour] = field(default_factory=dict, repr=False)

    def with_shape(self, shape: Convex) -> SupportGeometry:
        return SupportGeometry(shape, self.frame, self.plate, self.centroid, self.has_axes, self._seen)

    def at_depth(self, d: float) -> SupportGeometry:
        """For another effective depth, on which only the loaded area of a wall depends."""
        return self

    def perimeters(self, rule: PerimeterRule, shape: Convex | None = None) -> tuple[Perimeter, ...]:
        """The candidates, shortest first. `shape` stands in for the loaded area, as a square may for a circle."""
        if (rule, shape) not in self._perimeters:
            along, longest_leg, edge_reach, opening_reach = _drawn(self.shape, shape, rule)
            edges, openings = self.edges(edge_reach, 2.0), self.openings(rule, opening_reach)
            self._perimeters[rule, shape] = candidates(along, self.centroid, edges, openings, longest_leg)
        return self._perimeters[rule, shape]

    def whole_perimeter(self, rule: PerimeterRule, shape: Convex | None = None) -> Perimeter | None:
        """The closed one, where it lies in a slab that has no openings. This needs no look at each edge."""
        along = _drawn(self.shape, shape, rule)[0]
        if self.plate is not None and (self.plate.has_openings or not self._holds(along)):
            return None
        return _whole(along)

    @cached_property
    def rim(self) -> Convex | None:
        """The outline of a convex slab or footing, against which a shape is tested with no overlay."""
        if self.plate is None or not self.plate.is_convex:
            return None
        return hull(self.frame.own(shapely.get_coordinates(self.plate.outline)))

    def _holds(self, shape: Convex) -> bool:
        if self.rim:
            return self.rim.clearance(shape) > 0
        outline = shapely.polygons(self.frame.in_model(closed(shape).paths[0]))
        return self.plate is None or bool(shapely.contains_properly(self.plate.outline, outline))

    def edges(self, radius: float, beyond: float = 1.0) -> Edges:
        """None if no free edge comes within `radius` of the origin; else all of them, up to `beyond` times as far."""
        edges = self._around(radius * beyond)[0]
        if not edges or edges[0][0] > radius:
            return ()
        parts = (_within(edge, radius * beyond) for distance, edge in edges if distance < radius * beyond)
        return tuple(sorted(part for part in parts if part.length > 1e-6))

    def openings(self, rule: PerimeterRule, reach: float) -> tuple[Opening, ...]:
        """The openings within a clear distance of the loaded area."""
        if self.plate is None or not self.plate.has_openings:
            return ()
        near, furthest = [], self.shape.furthest
        for distance, edges in self._around(furthest + reach)[1]:
            if distance > furthest + reach:
                break
            gap, opening = opening_at(self.shape, self.centroid, edges, rule.widen)
            if gap < reach + 1e-6:
                close = max(rule.thickness, rule.offset)
                large = opening.width > _LARGE_OPENING * rule.thickness + 1e-6 and gap < close + 1e-6
                near.append(opening._replace(edge_within=close) if large else opening)
        return tuple(near)

    def touches_small_opening(self, thickness: float) -> bool:
        """One that is too small to act as a free edge."""
        touched = self.openings(PerimeterRule(offset=0.0, rounded=True, opening_reach=0.0, thickness=thickness), 0.0)
        return any(opening.edge_within is None for opening in touched)

    def with_outline(self, outline: Polygon) -> SupportGeometry:
        return self.with_shape(hull(self.frame.own(shapely.get_coordinates(outline))))

    def distance_to_openings(self, count: int) -> float:
        """How far from the origin the nearest `count` openings begin."""
        return max([distance for distance, _ in self._around(0.1)[1][:count]], default=0.0)

    def window(self, half: float) -> Window:
        """The slab in a square about the origin, on the support's axes."""
        openings = self._around(1.5 * half)[1]
        holes = tuple(sides for distance, sides in openings if distance < 1.5 * half)
        if self.plate is None or not self.edges(1.5 * half):
            return window(None, holes, half)
        if self._seen.get("shell", (0.0,))[0] < half:
            x, y, reach = self.frame.x, self.frame.y, 3 * half
            near = shapely.clip_by_rect(self.plate.shell, x - reach, y - reach, x + reach, y + reach)
            self._seen["shell"] = 2 * half, shapely.transform(near, lambda xy: self.frame.on_axes(xy).round(8))
        return window(self._seen["shell"][1], holes, half)

    def alone(self) -> SupportGeometry:
        """The same support in a slab without end."""
        return SupportGeometry(self.shape, self.frame, None, self.centroid, self.has_axes)

    def clear_of_edges(self, most: float) -> float:
        """The clear distance to the nearest free edge, up to `most`."""
        if self.plate is None:
            return most
        if self.rim:
            return min(most, max(self.rim.clearance(self.shape), 0.0) - 1e-6)
        core = shapely.multipoints(self.frame.in_model(self.shape.corners)).convex_hull
        return min(most, max(core.distance(self.plate.shell.exterior) - self.shape.radius, 0.0) - 1e-6)

    def row(self, offset: float, clear: float) -> Contour:
        """The line at `offset` from the loaded area on which bars can stand, `clear` of edges and openings."""
        if (offset, clear) not in self._rows:
            radius = self.shape.furthest + offset + clear
            holes = tuple(sides for distance, sides in self._around(radius)[1] if distance < radius)
            boundaries = (self.edges(radius, SPARE), *holes)
            self._rows[offset, clear] = in_concrete(self._whole_row(offset), self.centroid, boundaries, clear)
        return self._rows[offset, clear]

    def _whole_row(self, offset: float) -> Contour:
        return closed(self.shape.grown(offset, True))

    def share_outside(self, contour: Contour, wedges: tuple[Wedge, ...]) -> float:
        """The share of a contour's length that lies outside all `wedges`."""
        return share_outside(contour, wedges, self.centroid)

    def open_wedges(self, perimeter: Perimeter) -> tuple[Wedge, ...]:
        """The directions between the support and the edges that a perimeter is open to."""
        shape, wedges = self.shape, []
        for out in perimeter.towards:
            half = math.atan2(shape.width(out + math.pi / 2), shape.width(out))
            wedges.append((out - half, 2 * half))
        return tuple(wedges)

    def enclosed(self, base: Convex, perimeter: Perimeter | None = None) -> tuple[float, float, float]:
        """The area and centroid of the slab inside `base`, where that is opened to the same edges as `perimeter`."""
        towards, pieces = (perimeter.towards, perimeter.uncut.pieces) if perimeter else ((), ())
        if self.plate is None or (not towards and self._holds(base)):
            return base.area, 0.0, 0.0
        points = np.concatenate(closed(base).paths)
        for out in towards:
            leg = max(piece.reach(out) for piece in pieces) + self.shape.reach(out + math.pi)
            points = np.concatenate([points, points + leg * np.array([math.cos(out), math.sin(out)])])
        part = self.plate.outline.intersection(shapely.linestrings(self.frame.in_model(points)).convex_hull)
        area = part.area
        return (area, *self.frame.own(shapely.get_coordinates(part.centroid))[0]) if area else (0.0, 0.0, 0.0)

    def share_beyond(self, perimeter: Perimeter) -> float:
        """The share of the slab's area that a perimeter parts from the support; all of it where it parts none."""
        if self.plate is None or not perimeter.uncut.pieces:
            return float(self.plate is None)
        outline = self.plate.outline
        if self.rim and perimeter.towards:
            return sum(self.rim.area_beyond(path) for path in perimeter.uncut.paths) / self.rim.area
        parts = shapely.get_parts(outline.difference(self.frame.lines(perimeter.uncut).buffer(1e-3, 1)))
        held = shapely.area(parts[shapely.contains_xy(parts, *self.frame.in_model(self.centroid))]).sum()
        return 1.0 if len(parts) == 1 and perimeter.uncut.length > 0.01 else 1 - held / outline.area

    def _around(self, radius: float) -> tuple[list[tuple[float, Line]], list[tuple[float, Edges]]]:
        """Edges and openings out to `radius` at least, each with its distance from the origin, the nearest first."""
        if self.plate is None:
            return [], []
        if radius > self._seen.get("around", (0.0,))[0]:
            radius = max(1.5 * radius, _FIRST_LOOK)
            ends, holes = self.plate.near(self.frame.x, self.frame.y, radius)
            points = self.frame.own(ends) if len(ends) else []
            edges = [Line(*a, *b) for a, b in zip(points[::2], points[1::2], strict=True) if a != b]
            rings = [tuple(ring(self.frame.own(shapely.get_coordinates(hole.exterior)))) for hole in holes]
            self._seen["around"] = (
                radius,
                sorted((_distance(edge), edge) for edge in edges),
                sorted((min(map(_distance, sides)), sides) for sides in rings),
            )
        return self._seen["around"][1], self._seen["around"][2]


def support_geometry(
    section: Polygon, plate: Plate | None, diameter: float | None = None, at: XY | None = None
) -> SupportGeometry:
    """A support in its slab. Its forces act at `at`, or else at the centroid of `section`."""
    of_section: XY = tuple(shapely.get_coordinates(section.centroid)[0].tolist())
    x, y = at or of_section
    loaded, centroid = section, of_section
    if plate is not None and not (plate.outline.covers(section) and plate.holds(of_section)):
        plate = plate.bridged(section)
        centroid = point_in_slab(section, plate, of_section)
        diameter = diameter if centroid == of_section else None
        if plate.outline.intersection(section).area > 1e-6 and (in_slab := overlap(plate.outline, section)).area:
            loaded = in_slab
    angle, has_axes = (0.0, False) if diameter else own_axis(hull(Frame(x, y).own(shapely.get_coordinates(section))))
    frame = Frame(x, y, angle if has_axes or plate is None else axis_from_slab(plate, x, y, angle))
    if diameter:
        shape = circle(diameter)._replace(corners=tuple(frame.own(of_section)))
    else:
        shape = hull(frame.own(shapely.get_coordinates(loaded)))
    return SupportGeometry(shape, frame, plate, frame.own(centroid)[0], has_axes)


@lru_cache(maxsize=4096)
def _whole(shape: Convex) -> Perimeter:
    return Perimeter(closed(shape), closed(shape))


@lru_cache(maxsize=256)
def _turning(angle: float) -> Array:
    c, s = math.cos(angle), math.sin(angle)
    return np.array([[c, s], [-s, c]])


@lru_cache(maxsize=4096)
def _drawn(support: Convex, instead: Convex | None, rule: PerimeterRule) -> tuple[Convex, float, float, float]:
    """The shape that a perimeter follows, its longest useful leg, and how far off edges and openings matter."""
    along = (instead or support).grown(rule.offset, rule.rounded)
    longest_leg = round(max((rule.longest - 0.25) * along.length / 2 - rule.offset, 0.0), 6)
    # An outer perimeter may reach openings that are too far off to count for the basic one.
    spare = along.furthest - support.furthest if instead else rule.offset
    return along, longest_leg, along.furthest + longest_leg, max(rule.opening_reach, 1.5 * spare)


def point_in_slab(section: Polygon, plate: Plate, preferred: ArrayLike) -> XY:
    """`preferred` if it lies well inside the slab; else the middle of the section's bearing on the slab."""
    if not plate.holds(preferred):
        bearing = plate.outline.intersection(section)
        if bearing.area <= 1e-6:  # it only touches the slab, or stops short of it
            bearing = plate.outline.intersection(section.buffer(section.distance(plate.outline) + 0.01))
        preferred = bearing.centroid.coords[0]
        if not plate.holds(preferred):
            core = bearing.buffer(-0.02, join_style="mitre")
            way = shapely.shortest_line(bearing.representative_point() if core.is_empty else core, bearing.centroid)
            preferred = way.coords[0]
    x, y = np.asarray(preferred, float).tolist()
    return x, y


def _distance(edge: Line) -> float:
    return math.hypot(*edge.nearest(0.0, 0.0))


@lru_cache(maxsize=8192)
def _within(edge: Line, radius: float) -> Line:
    """The part of an edge within a circle about the origin. Ends that lie inside stay exactly as they are."""
    x1, y1, x2, y2 = edge
    dx, dy = x2 - x1, y2 - y1
    a, b = dx * dx + dy * dy, x1 * dx + y1 * dy
    root = math.sqrt(max(b * b - a * (x1 * x1 + y1 * y1 - radius * radius), 0.0))
    start, end = (-b - root) / a, (root - b) / a
    if start > 0:
        x1, y1 = (round(value, 8) for value in edge.at(start))
    if end < 1:
        x2, y2 = (round(value, 8) for value in edge.at(end))
    return Line(x1, y1, x2, y2)
