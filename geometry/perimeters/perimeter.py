"""Critical perimeters: the contours round a support that the free edges and openings near it allow.

Everything here is in the support's own frame, and is cached: equal joints are worked out once.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import combinations, pairwise
from typing import Literal

from loadpath.geometry.elements import XY
from loadpath.geometry.perimeters.clipping import Edges, clip, in_slab
from loadpath.geometry.perimeters.contour import TINY, Contour, Line, Piece, Wedge, ray
from loadpath.geometry.perimeters.convex import Convex, closed
from loadpath.geometry.perimeters.shadows import Opening

Position = Literal["interior", "edge", "corner"]

_SAME = 1e-3  # contours that differ by less than this length are one
_MOST_DIRECTIONS = 5  # of the many that a curved edge offers, the nearest are tried
_OPPOSITE = 0.2  # radians from parallel, within which a contour may pass between two edges on either side
_STRIP = 1.1  # radians from parallel, within which two edges bound a strip; it is kept off the 60° that is often drawn
_QUARTER = math.pi / 2


@dataclass(frozen=True, eq=False)
class Perimeter:
    """One candidate for the critical perimeter."""

    contour: Contour  # what counts
    uncut: Contour  # before the shadows were taken off
    towards: tuple[float, ...] = ()  # the directions of the free edges that its legs run square to
    clipped: bool = False  # a free edge cuts it where it has no leg, as at a re-entrant corner
    shadows: tuple[Wedge, ...] = ()

    @cached_property
    def cut(self) -> bool:
        return self.contour.length < self.uncut.length - TINY

    @cached_property
    def whole(self) -> bool:
        return not (self.towards or self.clipped or self.cut)

    @cached_property
    def concentric(self) -> bool:
        """Whether it is whole, with its centroid where the forces act."""
        return self.whole and math.hypot(*self.contour.inertia[:2]) < _SAME / 2

    @cached_property
    def spread(self) -> float:
        """The angle between the directions of its two legs."""
        return abs(math.remainder(self.towards[0] - self.towards[-1], math.tau)) if self.towards else 0.0

    @cached_property
    def across_strip(self) -> bool:
        """Whether it runs between two edges that face each other."""
        return self.spread > 1.5 * _QUARTER + 1e-6

    @cached_property
    def position(self) -> Position:
        if self.spread > _QUARTER / 2 - 1e-6:
            return "corner"
        return "edge" if self.towards or self.clipped else "interior"


@lru_cache(maxsize=8192)
def candidates(
    shape: Convex, centroid: XY, edges: Edges, openings: tuple[Opening, ...], longest_leg: float
) -> tuple[Perimeter, ...]:
    """The closed contour along `shape` and the open ones, shortest first, with the openings' shadows taken off.

    `centroid` is that of the part of the support that lies in the slab; shadows spread from it.
    """
    possible = [(perimeter, openings) for perimeter in _along(shape, centroid, edges, (), longest_leg)]
    for opening in openings:
        if opening.width < shape.width(opening.shadow[0] + (opening.shadow[1] + math.pi) / 2) / 2:
            continue
        ending_on_it = [
            perimeter
            for perimeter in _along(shape, centroid, edges, opening.edges, longest_leg)
            if perimeter.towards and _ends_on(perimeter.uncut, opening.edges)
        ]
        if opening.edge_within is not None and any(_ends_near(p, shape, opening.edge_within) for p in ending_on_it):
            possible = [pair for pair in possible if pair[0].towards or pair[0].clipped]
        possible += [(perimeter, tuple(o for o in openings if o is not opening)) for perimeter in ending_on_it]
    shaded = []
    for perimeter, casting in possible:
        shadows = tuple(opening.shadow for opening in casting)
        lit = perimeter.uncut.without(shadows, centroid)
        shaded.append(replace(perimeter, contour=lit, shadows=shadows) if shadows else perimeter)
    return tuple(sorted(shaded, key=lambda p: (round(p.contour.length, 6), -len(p.towards))))


def _along(shape: Convex, centroid: XY, edges: Edges, hole: Edges, longest_leg: float) -> list[Perimeter]:
    """The closed contour and those open towards the edges, or towards `hole` where that is given."""
    targets, edges = hole or edges, edges + hole
    whole = closed(shape)
    inside = clip(whole, centroid, edges)
    possible = [Perimeter(inside, inside, clipped=inside.length < whole.length - TINY)]
    for runs in _ways(_directions(shape, centroid, targets, longest_leg)):
        perimeter = _open(shape, centroid, edges, runs, longest_leg)
        if perimeter is None and not hole and runs[0][0] == runs[0][1]:
            perimeter = _round_corner(shape, centroid, edges, runs[0][0], longest_leg)
        if perimeter is not None:
            possible.append(perimeter)

    def bettered(one: Perimeter) -> bool:
        """Whether it is only a clipped copy of another."""
        return any(
            other.uncut.length < one.uncut.length + _SAME
            and (len(other.towards), not other.clipped) > (len(one.towards), False)
            for other in possible
        )

    # A leg that is missing because the support stands at the very edge is no fault of an open contour.
    kept = [one for one in possible if not (one.clipped and bettered(one))]
    return [
        replace(one, clipped=False) if one.clipped and one.towards and len(one.uncut.paths) == 1 else one
        for one in kept
    ]


def _directions(shape: Convex, centroid: XY, edges: Edges, longest_leg: float) -> list[float]:
    """The outward normals of the edges that a leg could land on, the nearest first."""
    facing = []
    for edge in edges:
        normal = edge.normal
        before = edge.reach(normal) - centroid[0] * math.cos(normal) - centroid[1] * math.sin(normal)
        near = edge.reach(normal) - shape.reach(normal) < longest_leg
        sides = (normal + _QUARTER, normal - _QUARTER)
        if before > 0 and near and all(edge.reach(side) + shape.reach(side + math.pi) > TINY for side in sides):
            facing.append((round(math.dist(centroid, edge.nearest(*centroid)), 6), normal))
    facing.sort()
    furthest = facing[:_MOST_DIRECTIONS][-1][0] if facing else 0.0
    directions: list[float] = []
    for distance, normal in facing:
        if distance <= furthest and all(abs(math.remainder(normal - d, math.tau)) > 1e-3 for d in directions):
            directions.append(normal)
    return directions


def _ways(directions: list[float]) -> Iterator[list[tuple[float, float]]]:
    """Each way to open a contour, as runs from one edge anticlockwise round the support to another."""
    for direction in directions:
        yield [(direction, direction)]
    for a, b in combinations(directions, 2):
        apart = (b - a) % math.tau
        if apart > math.pi - _OPPOSITE:
            yield [(a, b)]
        if apart < math.pi + _OPPOSITE:
            yield [(b, a)]
        if abs(apart - math.pi) < _STRIP:  # a strip of slab, which goes on at both sides of the support
            yield [(a, b), (b, a)]


def _round_corner(shape: Convex, centroid: XY, edges: Edges, out: float, longest: float) -> Perimeter | None:
    """Where an edge ends in a re-entrant corner, a leg that would miss it turns inwards until it meets it."""
    facing = [edge for edge in edges if abs(math.remainder(edge.normal - out, math.tau)) < 1e-3]

    def lands(sense: int, turn: float) -> bool:
        foot = shape.touch(out + sense * (turn - _QUARTER - 1e-5))
        way = ray(foot, out + sense * turn, longest + 2 * shape.furthest)
        return not in_slab(*foot, centroid, edges) or any(way.crossings(edge) for edge in facing)

    turns = []
    for sense in (-1, 1):
        missing, landing = 0.0, 0.0 if lands(sense, 0.0) else _QUARTER
        while landing - missing > 1e-3:
            middle = (missing + landing) / 2
            missing, landing = (missing, middle) if lands(sense, middle) else (middle, landing)
        turns.append(landing)
    if not any(turns):
        return None
    turned = _open(shape, centroid, edges, [(out - turns[0], out + turns[1])], longest, math.pi + sum(turns))
    return turned and Perimeter(turned.contour, turned.uncut, clipped=True)


def _open(
    shape: Convex, centroid: XY, edges: Edges, runs: list[tuple[float, float]], longest: float, wrapped: float = 0.0
) -> Perimeter | None:
    """The contour of these runs, if it and the free edges together enclose the support.

    `wrapped` is the angle through which a run turns, where that is more than a half turn.
    """
    stretches: list[list[Piece]] = []
    clipped = False
    for start, end in runs:
        sweep = wrapped or ((end - start) % math.tau or math.tau) - math.pi
        first, pieces, last = shape.wrap(start + _QUARTER + min(sweep, 0.0) / 2, sweep)
        wrap = Contour(tuple(pieces))
        inside = clip(wrap, centroid, edges)
        clipped |= inside.length < wrap.length - TINY
        stretch = list(inside.pieces)
        for foot, direction, leads in ((first, start, True), (last, end, False)):
            if not in_slab(*foot, centroid, edges):
                clipped = True
                continue
            way = ray(foot, direction, longest + 2 * shape.furthest)
            hits = [t for edge in edges for t in way.crossings(edge)]
            if not hits:
                return None
            stretch = [way.part(min(hits), 0), *stretch] if leads else [*stretch, way.part(0, min(hits))]
        stretch = [piece for piece in stretch if piece.length > TINY]
        if not stretch:
            return None
        stretches.append(stretch)
    outline: list[XY] = []
    for stretch, following in pairwise([*stretches, stretches[0]]):
        between = _edge_path(stretch[-1].at(1), following[0].at(0), edges)
        if between is None:
            return None
        outline += [point for piece in stretch for point in piece.points()] + between
    if not _encloses(outline, centroid):
        return None
    contour = Contour(tuple(piece for stretch in stretches for piece in stretch))
    return Perimeter(contour, contour, tuple(dict.fromkeys(runs[0])), clipped)


def _edge_path(start: XY, end: XY, edges: Edges) -> list[XY] | None:
    """The corners passed in following the free edge from one point to another; None if it does not lead there."""
    following = {edge[:2]: edge for edge in edges}
    edge: Line | None = min(edges, key=lambda e: math.dist(start, e.nearest(*start)))
    corners: list[XY] = []
    while edge is not None and len(corners) <= len(edges):
        ahead = bool(corners) or math.dist(end, edge[2:]) <= math.dist(start, edge[2:])
        if ahead and math.dist(end, edge.nearest(*end)) < 100 * TINY:
            return corners
        corners.append(edge[2:])
        edge = following.get(edge[2:])
    return None


def _encloses(outline: list[XY], centroid: XY) -> bool:
    x, y = centroid
    crossed = [
        x < x1 + (y - y1) * (x2 - x1) / (y2 - y1)
        for (x1, y1), (x2, y2) in pairwise([*outline, outline[0]])
        if (y1 > y) != (y2 > y)
    ]
    return sum(crossed) % 2 == 1


def _ends_near(perimeter: Perimeter, shape: Convex, within: float) -> bool:
    out = perimeter.towards[0]
    reach = max(piece.reach(out) for piece in perimeter.uncut.pieces)
    return perimeter.position == "edge" and reach < shape.reach(out) + within + _SAME


def _ends_on(contour: Contour, edges: Edges) -> bool:
    ends = (contour.pieces[0].at(0), contour.pieces[-1].at(1))
    return all(any(math.dist(end, edge.nearest(*end)) < 100 * TINY for edge in edges) for end in ends)
