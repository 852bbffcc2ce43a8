"""The loaded area of a support as a convex shape, and the curves that run round it."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import XY
from loadpath.geometry.perimeters.contour import TINY, Arc, Contour, Line, Piece, ring

_STRAIGHT = 1e-4  # a corner that turns by less than this many radians is none
_EXACT = 1e-4  # m


class Convex(NamedTuple):
    """All points within `radius` of a convex polygon. A circle has one corner, and a polygon no radius."""

    corners: tuple[XY, ...]  # anticlockwise
    radius: float = 0.0

    @property
    def is_round(self) -> bool:
        return len(self.corners) == 1

    @property
    def is_rectangle(self) -> bool:
        """Whether it is a rectangle along the axes, or nearly: small chamfers do not count."""
        return _is_rectangle(self)

    @property
    def centred_sides(self) -> XY | None:
        """Its sizes along x and y, where its corners are a rectangle on the axes about the origin, or that point."""
        x, y = map(abs, self.corners[0])
        exact = all(abs(abs(px) - x) + abs(abs(py) - y) < _EXACT for px, py in self.corners)
        return (2 * x, 2 * y) if exact and (len(self.corners) == 4 or x + y < _EXACT) else None

    @property
    def sides(self) -> tuple[Line, ...]:
        return _sides(self.corners)

    @property
    def length(self) -> float:
        return sum([side.length for side in self.sides]) + math.tau * self.radius

    @property
    def area(self) -> float:
        sides = self.sides
        core = sum([x1 * y2 - x2 * y1 for x1, y1, x2, y2 in sides]) / 2
        return core + self.radius * (sum([side.length for side in sides]) + math.pi * self.radius)

    @property
    def furthest(self) -> float:
        """The distance from the origin to its furthest point."""
        return max([math.hypot(x, y) for x, y in self.corners]) + self.radius

    def reach(self, angle: float) -> float:
        c, s = math.cos(angle), math.sin(angle)
        return max([x * c + y * s for x, y in self.corners]) + self.radius

    def touch(self, angle: float) -> XY:
        """The point at which it reaches furthest in a direction."""
        c, s = math.cos(angle), math.sin(angle)
        x, y = max(self.corners, key=lambda p: p[0] * c + p[1] * s)
        return x + self.radius * c, y + self.radius * s

    def width(self, angle: float) -> float:
        return _width(self, angle)

    def gap(self, line: Line) -> float:
        """The clear distance to a line; 0 where they meet."""
        sides = self.sides
        if any(side.crossings(line) for side in sides):
            return 0.0
        ends = line.points()
        if sides and all((x2 - x1) * (line.y1 - y1) >= (y2 - y1) * (line.x1 - x1) for x1, y1, x2, y2 in sides):
            return 0.0
        gaps = [math.dist(corner, line.nearest(*corner)) for corner in self.corners]
        gaps += [math.dist(end, side.nearest(*end)) for side in sides for end in ends]
        return max(0.0, min(gaps) - self.radius)

    def clearance(self, inner: Convex) -> float:
        """How far `inner` keeps inside this polygon; negative where it crosses a side."""
        gaps = []
        for x1, y1, x2, y2 in self.sides:
            dx, dy = x2 - x1, y2 - y1
            gaps.append(min([dx * (y - y1) - dy * (x - x1) for x, y in inner.corners]) / math.hypot(dx, dy))
        return min(gaps) - inner.radius

    def area_beyond(self, path: Array) -> float:
        """The area of this polygon to the right of a path that crosses it from side to side."""
        (x0, y0), (x1, y1), count = path[0].tolist(), path[-1].tolist(), len(self.corners)
        right = [(x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) < -TINY for x, y in self.corners]
        first = next((i for i in range(count) if right[i] and not right[i - 1]), 0)
        outline = [*(self.corners[(first + i) % count] for i in range(sum(right))), *path[::-1].tolist()]
        return sum([xa * yb - xb * ya for (xa, ya), (xb, yb) in pairwise([*outline, outline[0]])]) / 2

    def grown(self, by: float, rounded: bool) -> Convex:
        """Offset outwards, with round or mitred corners."""
        if rounded or self.radius:
            return Convex(self.corners, self.radius + by)
        normals = [side.normal for side in self.sides]
        corners = []
        for i, (x, y) in enumerate(self.corners):
            half = (normals[i] - normals[i - 1]) % math.tau / 2
            out = by / math.cos(half)
            corners.append((x + out * math.cos(normals[i] - half), y + out * math.sin(normals[i] - half)))
        return Convex(tuple(corners))

    def squared(self) -> Convex:
        """The square of equal area in place of a circle; any other shape as it is."""
        if not self.is_round:
            return self
        side = self.radius * math.sqrt(math.pi)
        return rectangle(side, side, self.corners[0])

    def wrap(self, start: float, sweep: float) -> tuple[XY, list[Piece], XY]:
        """The stretch of its outline that faces the directions from `start` through `sweep`, with its two ends."""
        sweep = max(sweep, 0.0)
        facing = sorted(((side.normal - start) % math.tau, side) for side in self.sides)
        facing = [(turned, side) for turned, side in facing if 10 * TINY < turned < sweep - 10 * TINY]
        c, s = math.cos(start + sweep / 2), math.sin(start + sweep / 2)
        corner = facing[0][1][:2] if facing else max(self.corners, key=lambda p: p[0] * c + p[1] * s)
        first = Arc(*corner, self.radius, start, 0.0).at(0)
        pieces: list[Piece] = []
        done = 0.0
        for turned, (x1, y1, x2, y2) in facing:
            dx, dy = self.radius * math.cos(start + turned), self.radius * math.sin(start + turned)
            pieces += [Arc(x1, y1, self.radius, start + done, turned - done), Line(x1 + dx, y1 + dy, x2 + dx, y2 + dy)]
            corner, done = (x2, y2), turned
        pieces.append(Arc(*corner, self.radius, start + done, sweep - done))
        return first, [piece for piece in pieces if piece.length > TINY], pieces[-1].at(1)


@lru_cache(maxsize=4096)
def closed(shape: Convex) -> Contour:
    """The whole outline, starting in the middle of a corner."""
    sides = shape.sides
    if not sides:
        return Contour((Arc(*shape.corners[0], shape.radius, 0.0, math.tau),))
    if not shape.radius:
        return Contour(sides)
    start = sides[0].normal - (sides[0].normal - sides[-1].normal) % math.tau / 2
    return Contour(tuple(shape.wrap(start, math.tau)[1]))


def rectangle(x_size: float, y_size: float, centre: XY = (0.0, 0.0)) -> Convex:
    signs = ((-1, -1), (1, -1), (1, 1), (-1, 1))
    return Convex(tuple((centre[0] + i * x_size / 2, centre[1] + j * y_size / 2) for i, j in signs))


def circle(diameter: float) -> Convex:
    return Convex(((0.0, 0.0),), diameter / 2)


def hull(points: Iterable[XY]) -> Convex:
    """The convex hull. Corners are rounded off to 10 nm, so that equal shapes compare equal."""
    return _hull(tuple([(x, y) for x, y in points]))


@lru_cache(maxsize=1024)
def _hull(points: tuple[XY, ...]) -> Convex:
    ordered = sorted({(round(x, 8), round(y, 8)) for x, y in points})
    corners: list[XY] = []
    for run in (ordered, ordered[::-1]):
        half: list[XY] = []
        for point in run:
            while len(half) > 1 and _turn(half[-2], half[-1], point) <= 0:
                half.pop()
            half.append(point)
        corners += half[:-1]
    for point in list(corners):
        i = corners.index(point)
        before, after = corners[i - 1], corners[(i + 1) % len(corners)]
        slight = _turn(before, point, after) < _STRAIGHT * math.dist(before, point) * math.dist(point, after)
        if len(corners) > 3 and (slight or math.dist(before, point) < 100 * TINY):
            corners.remove(point)
    return Convex(tuple(corners))


@lru_cache(maxsize=4096)
def _sides(corners: tuple[XY, ...]) -> tuple[Line, ...]:
    return tuple(ring(corners))


@lru_cache(maxsize=4096)
def _width(shape: Convex, angle: float) -> float:
    return shape.reach(angle) + shape.reach(angle + math.pi)


@lru_cache(maxsize=4096)
def _is_rectangle(shape: Convex) -> bool:
    return not shape.radius and shape.area > 0.98 * shape.width(0.0) * shape.width(math.pi / 2)


def _turn(a: XY, b: XY, c: XY) -> float:
    return (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0])
