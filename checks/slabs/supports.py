"""What carries a floor or stands on it, on the axes of its bars."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Beam, Column, Element, Wall
from loadpath.geometry.structure import Floor, Joint, Structure

_DOWNSTAND = 1.8  # slab depths; a shallower beam deflects with the slab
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

    @property
    def kink(self) -> BaseGeometry:
        """Where the moments of the analysis change their slope."""
        return self.plan.buffer(-0.02) if self.axis is None else self.axis


def turned(points: Array, angle: float) -> Array:
    """On axes that are turned by `angle`."""
    c, s = math.cos(angle), math.sin(angle)
    return points @ np.array([[c, -s], [s, c]])


def turned_shape(shape: BaseGeometry, angle: float) -> BaseGeometry:
    return shapely.transform(shape, lambda points: turned(points, angle))


def usual_direction(floor: Floor) -> float:
    """That which most of the floor's edges follow or cross squarely, within 45° of the model's X."""
    rings = shapely.get_rings(shapely.get_parts(floor.outline.simplify(0.02)))
    sides = np.concatenate([np.diff(shapely.get_coordinates(ring), axis=0) for ring in rings]) @ np.array([1, 1j])
    fourfold = np.exp(4j * np.angle(sides))
    alike = np.abs(fourfold[:, None] - fourfold) < 0.05
    return float(np.angle(fourfold[np.argmax(alike @ np.abs(sides) ** 2)]).round(9)) / 4


def supports_of(structure: Structure, floor: Floor, bearing: Sequence[Wall], angle: float) -> list[Support]:
    depth = max(floor.slabs, key=lambda slab: slab.plan.area).thickness

    def deep(beam: Beam) -> bool:
        return beam.depth >= _DOWNSTAND * depth

    def line(member: Wall | Beam, carries: bool, firm: bool) -> Support:
        return Support(member, turned_shape(member.plan, angle), turned_shape(member.axis, angle), carries, firm)

    found = [
        Support(j.column, _boxed(j.section, angle), joint=j, framed=bool(j.walls) or any(map(deep, j.beams)))
        for j in structure.joints
        if j.floor is floor
    ]
    found += [line(wall, True, True) for wall in bearing] + [line(beam, True, deep(beam)) for beam in floor.beams]
    for above in dict.fromkeys(element for slab in floor.slabs for element in structure.standing_on(slab)):
        if isinstance(above, Column):
            found.append(Support(above, _boxed(above.section, angle), carries=False, firm=False))
        elif isinstance(above, Wall) and above.load_bearing is not False:
            found.append(line(above, False, False))
    return found


def _boxed(section: BaseGeometry, angle: float) -> BaseGeometry:
    own = turned_shape(section, angle)
    if (filled := own.area / own.envelope.area) < _BOXLIKE:
        return own
    low, high = np.reshape(own.bounds, (2, 2))
    middle, half = (low + high) / 2, (high - low) / 2 * math.sqrt(filled)
    return shapely.box(*(middle - half), *(middle + half))


def nearest(supports: Sequence[Support], chosen: Sequence[int], points: Array) -> tuple[Array, Indices]:
    """How far each point is from the face of the nearest of the chosen supports, and which that is; else -1."""
    if not chosen:
        return np.full(len(points), np.inf), np.full(len(points), -1)
    faces = shapely.segmentize([supports[i].plan.boundary for i in chosen], 0.05)
    on_faces, owner = shapely.get_coordinates(faces, return_index=True)
    distance, index = KDTree(on_faces).query(points)
    return distance, np.asarray(chosen)[owner[index]]


def spans_of(supports: Sequence[Support], points: Array, depth: float) -> Array:
    """The shorter span at each support: twice the reach of the slab that it is nearest to, or the way to the next."""
    carrying = [i for i, one in enumerate(supports) if one.carries]
    distance, owner = nearest(supports, carrying, points)
    spans = np.zeros(len(supports))
    if not carrying:
        return spans
    np.maximum.at(spans, owner, 2 * distance)
    plans = np.array([supports[i].plan for i in carrying], dtype=object)
    for i, one in enumerate(supports):
        if one.axis is None or not one.carries:
            gaps = shapely.distance(one.plan, plans)
            apart = gaps[gaps > 2 * depth] + math.sqrt(one.plan.area) * (one.axis is None)
            reach = spans[i] if one.carries else 2 * distance.max()
            spans[i] = min(reach, apart.min(initial=np.inf) * (1 if one.carries else 2))
    return spans
