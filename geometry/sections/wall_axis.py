"""Which blocks make one wall, which way it runs, and on which side the sea is."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely import LineString, Point, Polygon
from shapely.geometry.polygon import orient
from shapely.ops import nearest_points

from loadpath.geometry.arrays import Array
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import XY, Area, QuayWall
from loadpath.geometry.index import GAP, Index
from loadpath.geometry.sections.cross_section import FAR, Span, closed
from loadpath.geometry.sections.doubts import WALL_AXIS
from loadpath.geometry.sections.mesh_cut import OpenSurface, cut_across
from loadpath.geometry.shapes import as_area, polygons_of
from loadpath.geometry.sketch import SectionPlane

_PARALLEL = math.cos(math.radians(0.5))
_GLANCING = math.sin(math.radians(10))  # a direction nearer than this to a wall's own tells nothing of its sides
_BEND = math.cos(math.radians(2))  # a face that turns by less is straight, and only set out roughly
_FACING = math.cos(math.radians(35))  # the sea plainly faces a side whose normal it is this near to
_TURNED_BACK = -0.8  # cosine between two legs of an outline that has come round an end of the wall
_ROUGHNESS_M = 0.02  # steps in the plan that are smaller make no leg
_OBLONG, _LONG = 1.5, 3.0  # length over width from which a plan is no square, and from which it is plainly a wall
_CELL_GIRTH = 8.0  # in heights of the wall: a hole in the plan with a longer outline is a basin, and no cell
_AS_EVEN = 0.02  # two directions whose evenness differs by less are not told apart by it
_PROBED = np.linspace(0.037, 0.971, 9)  # shares of the length; odd, so that no cut falls on a joint or a vertex


class NoSeaSide(ValueError):
    """What was said of the sea does not tell one side of the wall from the other."""


@dataclass(frozen=True)
class Sea:
    """A direction towards the sea, or a point in it."""

    xy: XY
    is_point: bool = False

    def seen_from(self, shape: shapely.Geometry) -> Array:
        towards = np.array(self.xy, dtype=float)
        if self.is_point:
            towards -= nearest_points(shape, Point(self.xy))[0].coords[0]
        if not towards.any():
            raise NoSeaSide("the point of sea_side lies in the wall")
        return towards / np.hypot(*towards)


@dataclass(frozen=True)
class Leg:
    """A straight length of wall. It runs from `origin` with the land on its left."""

    origin: XY
    landward: XY
    length: float

    @property
    def along(self) -> XY:
        return self.landward[1], -self.landward[0]

    def point(self, station: float, offset: float = 0.0) -> XY:
        (x, y), (ax, ay), (lx, ly) = self.origin, self.along, self.landward
        return x + station * ax + offset * lx, y + station * ay + offset * ly

    def plane(self, station: float, offset: float = 0.0) -> SectionPlane:
        return SectionPlane(self.point(station, offset), self.landward)

    def stations(self, points: Array) -> Array:
        return (points[:, :2] - self.origin) @ self.along

    def chord(self, footprint: Area, station: float) -> Span | None:
        """The landward offsets between which the wall lies here; None in a corner, where the cut runs along it."""
        across = _chord(footprint, self.point(station), self.landward)
        if across is None:
            return None
        along = _chord(footprint, self.point(station, sum(across) / 2), self.along)
        return across if along and along[1] - along[0] >= across[1] - across[0] else None


class Axis(NamedTuple):
    legs: tuple[Leg, ...]
    doubts: tuple[Doubt, ...] = ()


def walls_of(blocks: Sequence[QuayWall]) -> list[list[QuayWall]]:
    """Blocks that touch, directly or through others, are one wall."""
    index, order = Index(blocks), {block: number for number, block in enumerate(blocks)}
    walls, seen = [], set()
    for first in blocks:
        if first in seen:
            continue
        wall = [first]
        seen.add(first)
        for block in wall:
            near = index.near(block.plan, block.z_min - GAP, block.z_max + GAP, GAP)
            wall += [other for other in near if other not in seen]
            seen.update(near)
        walls.append(sorted(wall, key=order.__getitem__))
    return walls


def footprint_of(blocks: Sequence[QuayWall]) -> Area:
    """The plan with its joints and open cells closed. A basin that the wall encloses stays open."""
    height = max(block.z_max for block in blocks) - min(block.z_min for block in blocks)
    pieces = polygons_of(closed((block.plan for block in blocks), GAP))
    filled = [
        Polygon(piece.exterior, [ring for ring in piece.interiors if ring.length > _CELL_GIRTH * height])
        for piece in pieces
    ]
    return as_area(shapely.union_all(filled))


def find_axis(blocks: Sequence[QuayWall], footprint: Area, sea: Sea) -> Axis:
    """The legs of a wall: along its sea face where it bends, else one straight through it."""
    sea.seen_from(footprint)
    sides = _sides(footprint)
    if len(sides) == 2 and all(map(_bends, sides)):
        return Axis(_facing(sides, sea))
    return _straight(blocks, footprint, sea)


def given_axis(points: Sequence[XY], footprint: Area, sea: Sea) -> Axis:
    """Legs along a line that the user drew. A single one is stretched over the whole wall."""
    both = [[_leg(a, b) for a, b in pairwise(line) if a != b] for line in (points, points[::-1])]
    if not both[0]:
        raise NoSeaSide("axis needs two different points")
    if len(both[0]) == 1:
        return Axis((_through(footprint, np.array(both[0][0].landward), sea.seen_from(footprint)),))
    return Axis(_facing(both, sea))


def _leg(start: Sequence[float], end: Sequence[float]) -> Leg:
    length = math.dist(start, end)
    return Leg((start[0], start[1]), ((start[1] - end[1]) / length, (end[0] - start[0]) / length), length)


def _chord(area: Area, point: XY, direction: XY) -> Span | None:
    """The run through the area that is nearest to `point`, as distances from it along `direction`."""
    reach = FAR * np.array(direction)
    line = area.intersection(LineString([point - reach, point + reach]))
    runs = [run for run in shapely.get_parts(line) if run.length > 1e-3]
    if not runs:
        return None
    ends = (shapely.get_coordinates(min(runs, key=Point(point).distance)) - point) @ direction
    return float(ends.min()), float(ends.max())


def _sides(footprint: Area) -> list[list[Leg]]:
    """The long faces of a strip, each as legs with the strip on their left. Ends and steps are left out."""
    sides = []
    for polygon in polygons_of(footprint.simplify(_ROUGHNESS_M)):
        for ring in shapely.get_rings(orient(polygon)):
            legs = [leg for a, b in pairwise(ring.coords) if _is_side(leg := _leg(a, b), footprint)]
            turns = [i for i, leg in enumerate(legs) if np.dot(leg.landward, legs[i - 1].landward) < _TURNED_BACK]
            twice = legs * 2
            sides += [twice[a:b] for a, b in pairwise([*turns, turns[0] + len(legs)])] if turns else [legs]
    return [_joined(side) for side in sides if side]


def _is_side(edge: Leg, footprint: Area) -> bool:
    for share in (0.5, 0.2, 0.8):
        across = _chord(footprint, edge.point(share * edge.length), edge.landward)
        along = across and _chord(footprint, edge.point(share * edge.length, sum(across) / 2), edge.along)
        if across and along and along[1] - along[0] > _OBLONG * (across[1] - across[0]):
            return True
    return False


def _joined(legs: Sequence[Leg]) -> list[Leg]:
    joined = [legs[0]]
    for leg in legs[1:]:
        last = joined[-1]
        if np.dot(last.landward, leg.landward) > _PARALLEL:
            joined[-1] = Leg(last.origin, last.landward, float(last.stations(np.array([leg.point(leg.length)]))[0]))
        else:
            joined.append(leg)
    return joined


def _bends(side: Sequence[Leg]) -> bool:
    return any(np.dot(leg.landward, side[0].landward) < _BEND for leg in side)


def _facing(sides: Sequence[Sequence[Leg]], sea: Sea) -> tuple[Leg, ...]:
    """Of two sides, the one whose outside is towards the sea."""

    def facing(side: Sequence[Leg]) -> float:
        if sea.is_point:
            nearest = min(side, key=lambda leg: LineString([leg.origin, leg.point(leg.length)]).distance(Point(sea.xy)))
            return -float(sea.seen_from(LineString([nearest.origin, nearest.point(nearest.length)])) @ nearest.landward)
        return -sum(leg.length * float(np.dot(leg.landward, sea.xy)) for leg in side) / sum(leg.length for leg in side)

    other, best = sorted(sides, key=facing)
    if facing(best) < _GLANCING or facing(other) > 0:
        raise NoSeaSide("sea_side does not tell the sides of this bent wall apart")
    return tuple(best)


def _straight(blocks: Sequence[QuayWall], footprint: Area, sea: Sea) -> Axis:
    first, share = _main_direction(footprint)
    corners, seaward = shapely.get_coordinates(footprint), sea.seen_from(footprint)
    long, short = sorted((first, first[::-1] * (-1, 1)), key=lambda way: -np.ptp(corners @ way))
    aspect = np.ptp(corners @ long) / np.ptp(corners @ short)
    doubts = () if share > 0.5 else (WALL_AXIS.doubt(what="the wall's plan has no clear direction"),)
    if abs(seaward @ long) < _GLANCING or (aspect >= _LONG and abs(seaward @ short) > abs(seaward @ long)):
        return Axis((_through(footprint, short, seaward),), doubts)
    # The sea may lie off an end: is this a long wall that runs askew, or a short slice of a wide one?
    evenness = _evenness(blocks, long) - _evenness(blocks, short)
    if abs(seaward @ short) < _GLANCING:
        across, sure = long, evenness < -_AS_EVEN or (evenness < _AS_EVEN and aspect < _OBLONG)
    elif abs(evenness) > _AS_EVEN:
        across = short if evenness > 0 else long
        sure = across is short or abs(seaward @ long) > abs(seaward @ short)
    else:
        # The narrow way is the safe one, unless the plan is near square and the sea plainly faces the other.
        across = long if aspect < _OBLONG and abs(seaward @ long) > abs(seaward @ short) else short
        sure = across is short or abs(seaward @ long) > _FACING
    if not sure:
        doubts = (WALL_AXIS.doubt(what="the sea seems to lie off the wall's end, so it was cut the long way"),)
    return Axis((_through(footprint, across, seaward),), doubts)


def _through(footprint: Area, across: Array, seaward: Array) -> Leg:
    """The leg along the sea edge of the whole footprint."""
    if abs(seaward @ across) < _GLANCING:
        raise NoSeaSide("sea_side points along the wall")
    landward = -across if seaward @ across > 0 else across
    along, corners = landward[::-1] * (1, -1), shapely.get_coordinates(footprint)
    x, y = ((corners @ along).min() * along + (corners @ landward).min() * landward).tolist()
    return Leg((x, y), (float(landward[0]), float(landward[1])), float(np.ptp(corners @ along)))


def _main_direction(footprint: Area) -> tuple[Array, float]:
    """The direction that most of the outline follows or is square to, and the share of the outline that does."""
    rings = [shapely.get_coordinates(polygon.exterior) for polygon in polygons_of(footprint)]
    edges = np.concatenate([np.diff(ring, axis=0) for ring in rings])
    lengths = np.hypot(*edges.T)
    ways = edges / lengths[:, None]
    cosines = np.abs(ways @ ways.T)
    support = ((cosines > _PARALLEL) | (cosines**2 < 1 - _PARALLEL**2)) @ lengths
    best = np.lexsort((lengths, support.round(6)))[-1]
    return ways[best], float(support[best] / lengths.sum())


def _evenness(blocks: Sequence[QuayWall], way: Array) -> float:
    """The mean size of the sections along `way` over the largest: 1 for a prism. Cells count as filled."""
    reach = np.concatenate([block.mesh.vertices[:, :2] for block in blocks]) @ way
    areas = []
    for share in _PROBED:
        x, y = (way * (reach.min() + share * np.ptp(reach))).tolist()
        plane = SectionPlane((x, y), (float(-way[1]), float(way[0])))
        try:
            cuts = [piece for block in blocks for piece in cut_across(block.mesh, plane)]
        except OpenSurface:
            return 1.0
        areas.append(shapely.union_all(cuts).convex_hull.area)
    return float(np.mean(areas) / max(*areas, 1e-9))
