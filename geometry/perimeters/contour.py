"""Curves of straight lines and true circular arcs, and their properties as thin sections.

A contour has few pieces, so plain floats are several times quicker here than arrays.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import XY

TINY = 1e-7  # a length or angle that is rounding noise
_PROBE = 0.4371  # where a part is tested: not at its middle, where an edge often just touches an arc
_DRAWN_ANGLE = math.pi / 24

Wedge = tuple[float, float]  # the direction at which it starts, and its anticlockwise sweep


class Line(NamedTuple):
    x1: float
    y1: float
    x2: float
    y2: float

    @property
    def length(self) -> float:
        return math.hypot(self.x2 - self.x1, self.y2 - self.y1)

    @property
    def normal(self) -> float:
        """The direction of its right-hand side: outwards on an anticlockwise ring."""
        return math.atan2(self.x1 - self.x2, self.y2 - self.y1)

    def at(self, t: float) -> XY:
        x1, y1, x2, y2 = self
        return x1 + t * (x2 - x1), y1 + t * (y2 - y1)

    def part(self, start: float, end: float) -> Line:
        return Line(*self.at(start), *self.at(end))

    def points(self) -> list[XY]:
        return [(self.x1, self.y1), (self.x2, self.y2)]

    def crossings(self, other: Line) -> list[float]:
        """Where `other` crosses it, as fractions of its own length."""
        x1, y1, x2, y2 = self
        ox, oy, ex, ey = other
        dx, dy, ex, ey = x2 - x1, y2 - y1, ex - ox, ey - oy
        turn = dx * ey - dy * ex
        if abs(turn) < 1e-14:
            return []
        t = ((ox - x1) * ey - (oy - y1) * ex) / turn
        s = ((ox - x1) * dy - (oy - y1) * dx) / turn
        return [t] if 0 <= t <= 1 and -TINY <= s <= 1 + TINY else []

    def nearest(self, x: float, y: float) -> XY:
        x1, y1, x2, y2 = self
        dx, dy = x2 - x1, y2 - y1
        t = min(1.0, max(0.0, ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy)))
        return x1 + t * dx, y1 + t * dy

    def integrals(self) -> tuple[float, ...]:
        """Of 1, x, y, x², y² and xy along it."""
        x1, y1, x2, y2 = self
        n = self.length
        return (
            n,
            n * (x1 + x2) / 2,
            n * (y1 + y2) / 2,
            n * (x1 * x1 + x1 * x2 + x2 * x2) / 3,
            n * (y1 * y1 + y1 * y2 + y2 * y2) / 3,
            n * (2 * x1 * y1 + x1 * y2 + x2 * y1 + 2 * x2 * y2) / 6,
        )

    def reach(self, angle: float) -> float:
        """How far it extends in a direction."""
        c, s = math.cos(angle), math.sin(angle)
        return max(self.x1 * c + self.y1 * s, self.x2 * c + self.y2 * s)

    def first_moment(self, angle: float, level: float) -> float:
        """∫|e| ds, e being measured from `level` in a direction."""
        c, s = math.cos(angle), math.sin(angle)
        a, b = self.x1 * c + self.y1 * s - level, self.x2 * c + self.y2 * s - level
        return self.length * (abs(a + b) if a * b >= 0 else (a * a + b * b) / abs(a - b)) / 2


class Arc(NamedTuple):
    x: float
    y: float
    radius: float
    start: float
    sweep: float  # anticlockwise

    @property
    def length(self) -> float:
        return self.radius * self.sweep

    def at(self, t: float) -> XY:
        x, y, radius, start, sweep = self
        return x + radius * math.cos(start + t * sweep), y + radius * math.sin(start + t * sweep)

    def part(self, start: float, end: float) -> Arc:
        return Arc(self.x, self.y, self.radius, self.start + start * self.sweep, (end - start) * self.sweep)

    def points(self) -> list[XY]:
        count = math.ceil(self.sweep / _DRAWN_ANGLE - TINY) or 1
        x, y, radius, start, sweep = self
        angles = [start + i / count * sweep for i in range(count + 1)]
        return [(x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles]

    def crossings(self, other: Line) -> list[float]:
        x, y, radius, start, sweep = self
        ox, oy, dx, dy = other.x1 - x, other.y1 - y, other.x2 - other.x1, other.y2 - other.y1
        a, b = dx * dx + dy * dy, ox * dx + oy * dy
        square = b * b - a * (ox * ox + oy * oy - radius * radius)
        if square <= 0:
            return []
        shares = []
        for s in ((-b - math.sqrt(square)) / a, (-b + math.sqrt(square)) / a):
            if -TINY <= s <= 1 + TINY:
                turned = (math.atan2(oy + s * dy, ox + s * dx) - start) % math.tau
                if turned <= sweep:
                    shares.append(turned / sweep)
        return shares

    def integrals(self) -> tuple[float, ...]:
        x, y, r, start, sweep = self
        c0, s0, c1, s1 = math.cos(start), math.sin(start), math.cos(start + sweep), math.sin(start + sweep)
        n, sx, sy = r * sweep, r * r * (s1 - s0), r * r * (c0 - c1)
        unequal = s1 * c1 - s0 * c0
        return (
            n,
            n * x + sx,
            n * y + sy,
            n * x * x + 2 * x * sx + r**3 * (sweep + unequal) / 2,
            n * y * y + 2 * y * sy + r**3 * (sweep - unequal) / 2,
            n * x * y + x * sy + y * sx + r**3 * (s1 * s1 - s0 * s0) / 2,
        )

    def reach(self, angle: float) -> float:
        x, y, radius, start, sweep = self
        turned = (angle - start) % math.tau
        share = 1.0 if turned <= sweep else max(math.cos(turned), math.cos(turned - sweep))
        return x * math.cos(angle) + y * math.sin(angle) + radius * share

    def first_moment(self, angle: float, level: float) -> float:
        x, y, radius, start, sweep = self
        middle, start = x * math.cos(angle) + y * math.sin(angle) - level, start - angle
        turns = [0.0, sweep]
        if abs(middle) < radius:
            half = math.acos(-middle / radius)
            turns += [turn for turn in ((half - start) % math.tau, (-half - start) % math.tau) if turn < sweep]
        sums = [middle * turn + radius * math.sin(start + turn) for turn in sorted(turns)]
        return radius * sum([abs(after - before) for before, after in pairwise(sums)])


Piece = Line | Arc


class Inertia(NamedTuple):
    """The centroid of a contour, and ∫x² ds, ∫y² ds and ∫xy ds about it."""

    xc: float
    yc: float
    Ix: float
    Iy: float
    Ixy: float


@dataclass(frozen=True, eq=False)
class Contour:
    """Pieces in anticlockwise order. They need not join, and there may be none."""

    pieces: tuple[Piece, ...]

    @cached_property
    def length(self) -> float:
        return sum([piece.length for piece in self.pieces])

    @cached_property
    def inertia(self) -> Inertia:
        n, sx, sy, xx, yy, xy = map(sum, zip(*[piece.integrals() for piece in self.pieces], strict=True))
        return Inertia(sx / n, sy / n, xx - sx * sx / n, yy - sy * sy / n, xy - sx * sy / n)

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        """The least x and y, then the greatest."""
        east, north, west, south = (max([p.reach(i * math.pi / 2) for p in self.pieces]) for i in range(4))
        return -west, -south, east, north

    @cached_property
    def elastic_moduli(self) -> XY:
        """Ix/max|x| and Iy/max|y|, about the centroid."""
        return self.moduli_within(self)

    @cached_property
    def plastic_moduli(self) -> XY:
        """∫|x| ds and ∫|y| ds, about the centroid."""
        return self.first_moment(0.0), self.first_moment(math.pi / 2)

    @cached_property
    def paths(self) -> tuple[Array, ...]:
        """Each unbroken stretch as (n, 2) points, with the arcs in short chords."""
        paths: list[list[XY]] = []
        for piece in self.pieces:
            points = piece.points()
            if paths and math.dist(paths[-1][-1], points[0]) < 10 * TINY:
                paths[-1] += points[1:]
            else:
                paths.append(points)
        return tuple(np.array(path) for path in paths)

    def moduli_within(self, whole: Contour) -> XY:
        """Its elastic moduli as a part of `whole`: about that centroid, and to those extreme fibres."""
        if not self.pieces:
            return 0.0, 0.0
        xc, yc = whole.inertia[:2]
        own = self.inertia
        west, south, east, north = whole.bounds
        ix, iy = own.Ix + self.length * (own.xc - xc) ** 2, own.Iy + self.length * (own.yc - yc) ** 2
        return max(ix, 0.0) / max(east - xc, xc - west, TINY), max(iy, 0.0) / max(north - yc, yc - south, TINY)

    def first_moment(self, angle: float) -> float:
        """∫|e| ds, e being measured from the centroid in a direction."""
        c, s = math.cos(angle), math.sin(angle)
        level = self.inertia.xc * c + self.inertia.yc * s
        return sum([piece.first_moment(angle, level) for piece in self.pieces])

    def kept(self, cutters: Sequence[Line], keep: Callable[[float, float], bool]) -> Contour:
        """Cut it where `cutters` cross it, and keep the parts that satisfy `keep`."""
        parts: list[Piece] = []
        for piece in self.pieces:
            cuts = [t for cutter in cutters for t in piece.crossings(cutter) if TINY < t < 1 - TINY]
            if not cuts:
                if keep(*piece.at(_PROBE)):
                    parts.append(piece)
                continue
            for start, end in pairwise([0.0, *sorted(cuts), 1.0]):
                if end - start > TINY and keep(*piece.at(start + _PROBE * (end - start))):
                    parts.append(piece.part(start, end))
        return Contour(tuple(parts))

    def behind(self, angle: float, level: float) -> Contour:
        """The part that reaches no further than `level` in a direction."""
        c, s = math.cos(angle), math.sin(angle)
        x, y = level * c, level * s
        return self.kept(
            [Line(x + 1e3 * s, y - 1e3 * c, x - 1e3 * s, y + 1e3 * c)], lambda x, y: x * c + y * s <= level
        )

    def without(self, wedges: Sequence[Wedge], centroid: XY = (0.0, 0.0)) -> Contour:
        """The part outside all `wedges`, which spread from `centroid`."""
        if not wedges:
            return self

        def lit(x: float, y: float) -> bool:
            angle = math.atan2(y - centroid[1], x - centroid[0])
            return all((angle - start) % math.tau > sweep for start, sweep in wedges)

        return self.kept([ray(centroid, start + side * sweep, 1e3) for start, sweep in wedges for side in (0, 1)], lit)

    def in_cross(self, x_arm: float, y_arm: float) -> Contour:
        """The part inside two strips of these widths, which run along the x axis and the y axis."""
        along_x = [Line(-1e3, y, 1e3, y) for y in (-x_arm / 2, x_arm / 2)]
        along_y = [Line(x, -1e3, x, 1e3) for x in (-y_arm / 2, y_arm / 2)]
        return self.kept(along_x + along_y, lambda x, y: abs(y) < x_arm / 2 or abs(x) < y_arm / 2)

    def spread(self, count: int) -> list[XY]:
        """The middles of `count` equal parts of its length."""
        points: list[XY] = []
        step, passed = self.length / count, 0.0
        for piece in self.pieces:
            while len(points) < count and (ahead := (len(points) + 0.5) * step - passed) <= piece.length:
                points.append(piece.at(ahead / piece.length))
            passed += piece.length
        return points


def ray(start: XY, angle: float, length: float) -> Line:
    return Line(*start, start[0] + length * math.cos(angle), start[1] + length * math.sin(angle))


def ring(points: Iterable[XY]) -> list[Line]:
    """The sides of a polygon."""
    corners = list(points)
    return [Line(*a, *b) for a, b in pairwise([*corners, corners[0]]) if a != b]
