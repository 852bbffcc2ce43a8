"""What carries a floor or stands on it, on the axes of its bars."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Beam, Column, Element, Wall
from loadpath.geometry.index import GAP
from loadpath.geometry.structure import Floor, Joint, Structure

_DOWNSTAND = 1.8  # slab depths; a shallower beam deflects with the slab
_PIECE_M = 0.3  # of a face, in the search for the nearest
_BOXLIKE = 0.75  # of its bounding box, which a circle fills


@dataclass(frozen=True, eq=False)
class Support:
    element: Element
    plan: BaseGeometry  # a round column is the square of equal area
    axis: BaseGeometry | None = None  # of a wall or beam
    carries: bool = True  # else it stands on the slab
    firm: bool = True  # deflection is measured from it
    joint: Joint | None = None
    framed: bool = False  # a column that walls or deep beams meet
    sinks: bool = False  # a column that goes down with a floor or beam, so the span without it counts too

    @cached_property
    def middle(self) -> Array:
        return np.reshape(self.plan.bounds, (2, 2)).mean(axis=0)

    @cached_property
    def size(self) -> Array:
        return np.diff(np.reshape(self.plan.bounds, (2, 2)), axis=0)[0]

    def gaps_to(self, points: Array) -> tuple[Array, Array]:
        """How far the points lie beyond its faces, along x and along y."""
        (x, y), (b, h) = self.middle.tolist(), self.size.tolist()
        return np.abs(points[:, 0] - x) - b / 2, np.abs(points[:, 1] - y) - h / 2

    @property
    def kink(self) -> BaseGeometry:
        """Where the moments of the analysis change their slope."""
        return self.plan.buffer(-0.02, join_style="mitre").boundary if self.axis is None else self.axis


def turned(points: Array, angle: float) -> Array:
    """On axes that are turned by `angle`."""
    c, s = math.cos(angle), math.sin(angle)
    return points @ np.array([[c, -s], [s, c]])


def turned_shape(shape: BaseGeometry, angle: float) -> BaseGeometry:
    return shapely.transform(shape, lambda points: turned(points, angle))


def usual_direction(shape: BaseGeometry) -> float:
    """That which most of its edges follow or cross squarely, within 45° of the model's X."""
    start, end, _ = sides_of([shape.simplify(0.02).boundary])
    sides = (end - start) @ np.array([1, 1j])
    sides = sides[np.argsort(-np.abs(sides).round(6), kind="stable")[:200]]
    fourfold = np.exp(4j * np.angle(sides))
    alike = np.abs(fourfold[:, None] - fourfold) < 0.05
    return float(np.angle(fourfold[np.argmax(alike @ np.abs(sides) ** 2)]).round(9)) / 4


def supports_of(structure: Structure, floor: Floor, bearing: Sequence[Wall], angle: float) -> list[Support]:
    depth = max(floor.slabs, key=lambda slab: slab.plan.area).thickness

    def deep(beam: Beam) -> bool:
        return beam.depth >= _DOWNSTAND * depth

    def line(member: Wall | Beam, carries: bool, firm: bool) -> Support:
        return Support(member, turned_shape(member.plan, angle), turned_shape(member.axis, angle), carries, firm)

    def column(joint: Joint) -> Support:
        plan, framed = _boxed(joint.column, joint.section, angle), bool(joint.walls) or any(map(deep, joint.beams))
        return Support(joint.column, plan, joint=joint, framed=framed, sinks=_sinks(structure, joint.column))

    found = [column(joint) for joint in structure.joints if joint.floor is floor]
    found += [line(wall, True, True) for wall in bearing] + [line(beam, True, deep(beam)) for beam in floor.beams]
    for above in dict.fromkeys(element for slab in floor.slabs for element in structure.standing_on(slab)):
        if isinstance(above, Column):
            found.append(Support(above, _boxed(above, above.section, angle), carries=False, firm=False))
        elif isinstance(above, Wall) and above.load_bearing is not False:
            found.append(line(above, False, False))
    return found


def _sinks(structure: Structure, column: Column) -> bool:
    """Whether it, or the lowest column under it, ends at a suspended floor or a beam: as a hanger or a post does."""
    seats = structure.seats.get(column.id, ())
    if seats and isinstance(seats[0], Column):
        return seats[0].z_min < column.z_min and _sinks(structure, seats[0])
    if seats:
        return isinstance(seats[0], Beam) or any(seats[0] in floor.slabs for floor in structure.floors)
    return any(joint.column is column and column.z_min > joint.slab.z_min - GAP for joint in structure.joints)


def _boxed(column: Column, section: BaseGeometry, angle: float) -> BaseGeometry:
    """A steel section bears over its whole outline, through its end plate."""
    own = turned_shape(section if column.material.may_be_concrete else section.convex_hull, angle)
    if (filled := own.area / own.envelope.area) < _BOXLIKE:
        return own
    low, high = np.reshape(own.bounds, (2, 2))
    middle, half = (low + high) / 2, (high - low) / 2 * math.sqrt(filled)
    return shapely.box(*(middle - half), *(middle + half))


def sides_of(shapes: Sequence[BaseGeometry] | Array) -> tuple[Array, Array, Indices]:
    """The start and the end of each straight piece of these lines, and which line it belongs to."""
    lines, shape = shapely.get_parts(shapes, return_index=True)
    corners, line = shapely.get_coordinates(lines, return_index=True)
    joined = (line[1:] == line[:-1]) & (corners[1:] != corners[:-1]).any(axis=1)
    return corners[:-1][joined], corners[1:][joined], shape[line[:-1][joined]]


def nearest(supports: Sequence[Support], chosen: Sequence[int], points: Array) -> tuple[Array, Indices]:
    """How far each point is from the face of the nearest of the chosen supports, and which that is; else -1."""
    if not chosen:
        return np.full(len(points), np.inf), np.full(len(points), -1)
    start, end, owner = sides_of(shapely.segmentize(shapely.boundary([supports[i].plan for i in chosen]), _PIECE_M))
    piece = KDTree((start + end) / 2, 24, balanced_tree=False).query(points)[1]
    (x, y), (dx, dy) = (points - start[piece]).T, (end - start)[piece].T
    share = np.clip((x * dx + y * dy) / (dx * dx + dy * dy), 0, 1)
    return np.hypot(x - share * dx, y - share * dy), np.asarray(chosen)[owner[piece]]


def spans_of(supports: Sequence[Support], points: Array, depth: float, pitch: float) -> tuple[Array, Array]:
    """The shorter and the longer span at each support.

    The longer is twice the reach of the slab that it is nearest to. For a column, the way to the next may be shorter.
    """
    carrying = [i for i, one in enumerate(supports) if one.carries]
    longer = np.zeros(len(supports))
    if not carrying or not len(points):
        return longer, longer
    distance, owner = nearest(supports, carrying, points)
    np.maximum.at(longer, owner, 2 * distance + pitch / 2)
    plans, shorter, own = np.array([one.plan for one in supports], dtype=object), longer.copy(), longer.copy()
    for i, one in enumerate(supports):
        if one.axis is None or not one.carries:
            reach = longer[i] if one.carries else 2 * distance.max()
            gaps = shapely.distance(one.plan, plans[carrying])
            apart = gaps[gaps > 2 * depth] + math.sqrt(one.plan.area) * (one.axis is None)
            shorter[i] = min(reach, apart.min(initial=np.inf) * (1 if one.carries else 2))
            if one.framed:  # its bays are those of the beams and walls that meet it
                longer[i] = own[carrying][gaps < 0.1].max(initial=reach)
    return shorter, np.maximum(shorter, longer)
