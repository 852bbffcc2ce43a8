"""The free ends and the corners of the walls under a floor, and the contours round them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import shapely
from shapely import Point, Polygon
from shapely.geometry.polygon import orient

from loadpath.geometry.elements import Wall
from loadpath.geometry.index import Index
from loadpath.geometry.perimeters.clipping import in_concrete
from loadpath.geometry.perimeters.contour import Contour, Line, Wedge, ring
from loadpath.geometry.perimeters.convex import Convex, closed, rectangle
from loadpath.geometry.perimeters.free_edges import Plate
from loadpath.geometry.perimeters.perimeter import Perimeter
from loadpath.geometry.perimeters.support_geometry import SPARE, Frame, PerimeterRule, SupportGeometry, point_in_slab

_SEAM = 0.011  # walls up to twice this far apart act as one, so that a drawn joint of 20 mm is closed
_SKEW = math.radians(15)  # a corner may be this far from a right angle
_STRAIGHT = 0.003  # a smaller kink or step in a wall's face is none
_END_FACE = 1.5  # wall thicknesses: a shorter side between two right angles is the end of a wall
_SLIVER = 0.005  # of a contour
_JUST_INSIDE = 0.02  # behind a face, where the wall that it belongs to is looked for
_PAST_CORNER = 0.75  # along a face from a corner, which is beyond the thickness of the other wall


@dataclass(frozen=True)
class WallShape:
    """In its own frame, a wall end lies on the y axis and its wall runs along -x. The outer point of a corner is the
    origin; its first wall runs along -x and its second along -y."""

    kind: Literal["end", "corner"]
    t1: float
    t2: float = 0.0
    free_length: float = math.inf  # of the shorter of its two faces
    run_in_depths: float | None = None  # how much of each wall is the loaded area; None as in SP 430.1325800.2018

    def run(self, h0: float) -> float:
        """How far along the walls the contour goes. The two ends of a short wall share its length."""
        if self.run_in_depths:
            through = max(self.t1, self.t2) if self.kind == "corner" else 0.0
            return min(max(self.run_in_depths * h0, through), self.free_length / 2)
        return min(self.t1 + (h0 / 2 if self.kind == "end" else self.t2), self.free_length / 2)

    def support(self, h0: float) -> Convex:
        """The plan that holds the part of the wall inside the contour."""
        run = self.run(h0)
        if self.kind == "end":
            return rectangle(run, self.t1, (-run / 2, 0.0))
        run = max(run, self.t1, self.t2)
        return Convex(tuple(dict.fromkeys([(0.0, 0.0), (-run, 0.0), (-run, -self.t1), (-self.t2, -run), (0.0, -run)])))

    @property
    def open_towards(self) -> tuple[float, ...]:
        """The directions in which its walls run on."""
        return (math.pi,) if self.kind == "end" else (math.pi, -math.pi / 2)

    def around(self, h0: float, offset: float, rounded: bool) -> Contour:
        """At `offset` from its outer faces, and open where the walls run on."""
        run = self.run(h0)
        loaded = self.support(h0) if self.kind == "end" else rectangle(run, run, (-run / 2, -run / 2))
        contour = closed(loaded.grown(offset, rounded))
        for direction in self.open_towards:
            contour = contour.behind(direction, run)
        return contour

    def contour(self, h0: float, rule: PerimeterRule | None = None) -> Contour:
        """The basic one."""
        run, out = self.run(h0), h0 / 2
        if self.run_in_depths and rule:
            return self.around(h0, rule.offset, rule.rounded)
        if self.kind == "end":
            side = self.t1 / 2 + out
            return Contour(tuple(ring([(-run, -side), (out, -side), (out, side), (-run, side)])[:3]))
        pieces = [Line(out, -run, out, out), Line(out, out, -run, out)]
        if run > max(self.t1, self.t2):
            pieces.append(Line(-run, -self.t1, -self.t2, -run))
        return Contour(tuple(pieces))


@dataclass(frozen=True, eq=False, kw_only=True)
class WallGeometry(SupportGeometry):
    """The loaded part of a wall in its slab. It has one perimeter for each rule, and its rows of legs are open too."""

    wall: WallShape
    h0: float

    def at_depth(self, d: float) -> SupportGeometry:
        return self if d == self.h0 else wall_geometry(self.wall, self.frame, self.plate, d, self._seen)

    def perimeters(self, rule: PerimeterRule, shape: Convex | None = None) -> tuple[Perimeter, ...]:
        """`shape` is the loaded area, grown to the last row of legs."""
        if (rule, shape) not in self._perimeters:
            grown = shape.radius if shape else 0.0
            offset = grown + rule.offset
            contour = _contour(self.wall, self.h0, rule, grown)
            inside = in_concrete(contour, self.centroid, (self.edges(2 * (self.shape.furthest + offset), SPARE),))
            shadows = tuple(opening.shadow for opening in self.openings(rule, max(rule.opening_reach, 1.5 * offset)))
            # The end is an edge column and the corner a corner column, but for SP 430, which has contours of its own.
            towards = self.wall.open_towards if self.wall.run_in_depths else ()
            clipped = inside.length < contour.length - 1e-6
            lit = inside.without(shadows, self.centroid)
            self._perimeters[rule, shape] = (Perimeter(lit, inside, towards, clipped, shadows),)
        return self._perimeters[rule, shape]

    def open_wedges(self, perimeter: Perimeter) -> tuple[Wedge, ...]:
        return ()

    def is_one_sided(self, perimeter: Perimeter) -> bool:
        """Whether an edge or an opening takes all of a perimeter that lies beside one face of a wall end."""
        if perimeter.contour is perimeter.uncut and not perimeter.clipped:
            return False
        beside = perimeter.contour.behind(0.0, 0.0)
        return not all(beside.behind(side * math.pi / 2, -self.wall.t1 / 2).length > _SLIVER for side in (-1, 1))

    def _whole_row(self, offset: float) -> Contour:
        return _row(self.wall, self.h0, offset)


def wall_geometry(
    wall: WallShape, frame: Frame, plate: Plate | None, h0: float, seen: dict[str, tuple] | None = None
) -> WallGeometry:
    support = wall.support(h0)
    centroid = (-wall.run(h0) / 2, 0.0) if wall.kind == "end" else (-wall.t2 / 2, -wall.t1 / 2)
    if plate is not None:
        in_slab = point_in_slab(Polygon(frame.in_model(support.corners)), plate, frame.in_model(centroid))
        centroid = frame.own(in_slab)[0]
    return WallGeometry(support, frame, plate, centroid, _seen={} if seen is None else seen, wall=wall, h0=h0)


@lru_cache(maxsize=1024)
def _contour(wall: WallShape, h0: float, rule: PerimeterRule, grown: float) -> Contour:
    return wall.around(h0, grown + rule.offset, True) if grown else wall.contour(h0, rule)


@lru_cache(maxsize=1024)
def _row(wall: WallShape, h0: float, offset: float) -> Contour:
    return wall.around(h0, offset, True)


@dataclass(frozen=True)
class EndOrCorner:
    shape: WallShape
    frame: Frame
    walls: tuple[Wall, ...]  # the one that the result belongs to comes first


def ends_and_corners(walls: Sequence[Wall]) -> list[EndOrCorner]:
    """Found on the outline of all the walls together, so that it does not matter how they are jointed."""
    index = Index(walls)
    joined = shapely.union_all(shapely.buffer([wall.core for wall in walls], _SEAM, join_style="mitre"))
    outlines = shapely.get_parts(joined.buffer(-_SEAM, join_style="mitre").simplify(_STRAIGHT))
    return [end for outline in outlines if not outline.is_empty for end in _on_outline(orient(outline), index)]


def _on_outline(outline: Polygon, index: Index[Wall]) -> Iterator[EndOrCorner]:
    def wall_behind(side: Line, distance: float) -> Wall:
        x, y = side.at(distance / side.length)
        inside = Point(x - _JUST_INSIDE * math.cos(side.normal), y - _JUST_INSIDE * math.sin(side.normal))
        near = index.near(inside, -math.inf, math.inf, 0.05) or index.elements
        return min(near, key=lambda wall: (round(wall.plan.distance(inside), 4), wall.id))

    sides = _straightened(ring((x, y) for x, y in outline.exterior.coords[:-1]))
    square = [abs(_turn(sides[i - 1], side) - math.pi / 2) < _SKEW for i, side in enumerate(sides)]
    ends = set()
    for i, side in enumerate(sides):
        following = (i + 1) % len(sides)
        free = min(sides[i - 1].length, sides[following].length)
        if square[i] and square[following]:
            wall = wall_behind(side, side.length / 2)
            if side.length < _END_FACE * wall.thickness:
                ends.add(i)
                if free > side.length - 1e-6:
                    # Only a straight wall on its own has a second end to share its length with.
                    shape = WallShape("end", round(side.length, 6), 0.0, free if len(sides) == 4 else 2 * free)
                    yield EndOrCorner(shape, Frame(*side.at(0.5), side.normal), (wall,))
    for i, side in enumerate(sides):
        before = sides[i - 1]
        if square[i] and not {i, (i - 1) % len(sides)} & ends:
            first = wall_behind(side, min(side.length / 2, _PAST_CORNER))
            second = wall_behind(before, max(before.length / 2, before.length - _PAST_CORNER))
            if (free := min(side.length, before.length)) > first.thickness + second.thickness:
                shape = WallShape("corner", first.thickness, second.thickness, 2 * free)
                angle = before.normal + (_turn(before, side) - math.pi / 2) / 2
                owners = tuple(sorted({first, second}, key=lambda wall: wall.id))
                yield EndOrCorner(shape, Frame(side.x1, side.y1, angle), owners)


def _straightened(sides: list[Line]) -> list[Line]:
    """Simplifying a ring may leave its first point in the middle of a side."""
    if abs(_turn(sides[-1], sides[0])) < 1e-3:
        return [Line(*sides[-1][:2], *sides[0][2:]), *sides[1:-1]]
    return sides


def _turn(before: Line, after: Line) -> float:
    return math.remainder(after.normal - before.normal, math.tau)
