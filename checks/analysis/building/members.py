"""Which elements are given stiffness, which are load only, and where each has its concrete."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from loadpath.checks.analysis.building.basis import Basis
from loadpath.checks.analysis.floor_models import find_toppings
from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.real import depths_at
from loadpath.geometry.elements import Area, Beam, Column, Element, Footing, Pile, Slab, Wall
from loadpath.geometry.index import TOUCH
from loadpath.geometry.shapes import long_axis
from loadpath.geometry.structure import Floor, Structure

_SMALLEST = 0.0313  # a member that is shorter or lower is a speck
_LONGEST_PAD = 2.513


@dataclass(frozen=True, eq=False)
class Members:
    floor_of: dict[Element, Floor]  # of each slab that spans
    rafts: list[Footing]  # and strips: they bend, on springs
    pads: list[Element]  # footings and piles that are rigid
    columns: list[Column]
    beams: list[Beam]
    walls: list[Wall]
    partitions: list[Wall]  # load only
    lying: dict[Element, Floor]  # toppings, drop panels and capitals, each with the floor that takes its load
    ground_slabs: list[Slab]

    @property
    def stiff(self) -> list[Element]:
        """In the order of rank: a node is only ever tied to an element that comes earlier."""
        return [*self.pads, *self.columns, *self.rafts, *self.floor_of, *self.beams, *self.walls]


def members_of(structure: Structure, basis: Basis) -> Members:
    model, toppings = structure.model, find_toppings(structure.floors)
    in_floors = {slab for floor in structure.floors for slab in floor.slabs}
    lying: dict[Element, Floor] = {s: host for top, host in toppings.items() if not host.on_ground for s in top.slabs}
    for joint in structure.joints:
        lying.update({h.element: joint.floor for h in joint.heads if h.element and h.element not in in_floors})
    spanning = [floor for floor in structure.floors if not floor.on_ground and floor not in toppings]
    floor_of: dict[Element, Floor] = {slab: floor for floor in spanning for slab in floor.slabs}
    rafts = [f for f in model.of(Footing) if f in basis.subgrade and _bends(f, structure, basis)]
    walls = _upwards([wall for wall in model.of(Wall) if min(wall.axis.length, wall.height) > _SMALLEST])
    return Members(
        floor_of=floor_of,
        rafts=rafts,
        pads=[*(footing for footing in model.of(Footing) if footing not in rafts), *model.of(Pile)],
        columns=_upwards([c for c in model.of(Column) if c not in lying and c.height > _SMALLEST]),
        beams=sorted((b for b in model.of(Beam) if b.axis.length > _SMALLEST), key=lambda b: -round(b.depth, 3)),
        walls=[wall for wall in walls if wall in basis.bearing],
        partitions=[wall for wall in walls if wall not in basis.bearing],
        lying={element: floor for element, floor in lying.items() if floor in spanning},
        ground_slabs=[
            slab for slab in model.of(Slab) if slab in in_floors and slab not in floor_of and slab not in lying
        ],
    )


def _upwards(elements: Sequence) -> list:
    return sorted(elements, key=lambda element: round(element.z_min, 3))


def _bends(footing: Footing, structure: Structure, basis: Basis) -> bool:
    carried = [e for e in structure.standing_on(footing) if isinstance(e, Column) or e in basis.bearing]
    if not (len(carried) > 1 or any(isinstance(element, Wall) for element in carried)):
        return False
    return long_axis(footing.base)[0].length > _LONGEST_PAD  # a pad on which a wall ends stays a pad


def is_cast(element: Element) -> bool:
    """Whether it is concrete that is cast with its neighbours."""
    return element.material.may_be_concrete and not element.material.precast


def is_level(element: Element) -> bool:
    """Whether it lies between `z_min` and `z_max` all over its plan."""
    if isinstance(element, Slab):
        return element.height < element.thickness + TOUCH
    if isinstance(element, Column):
        return element.lean == (0.0, 0.0)
    return not isinstance(element, Beam) or element.end_tops is None


def levels_at(element: Element, xy: Array) -> tuple[Array, Array]:
    """Its underside and its top at points of the plan, or beside them."""
    if isinstance(element, Slab) and not is_level(element):
        top = element.top + (xy - shapely.get_coordinates(element.plan.centroid)) @ element.slope
        soffit = top - element.thickness * math.hypot(1.0, *element.slope)
        if element.voided or (element.body is None and not element.drops):
            return soffit, top
        real = depths_at(element, xy)
        found = real.solid > _SMALLEST
        return np.where(found, real.bottom, soffit), np.where(found, real.top, top)
    if isinstance(element, Beam) and element.end_tops is not None:
        rise = element.end_tops[1] - element.end_tops[0]
        top = element.end_tops[0] + rise * shapely.line_locate_point(element.axis, shapely.points(xy), normalized=True)
        deep = element.depth * math.hypot(1.0, rise / element.axis.length)
        return np.clip(top - deep, element.z_min, element.z_max), np.clip(top, element.z_min, element.z_max)
    return np.full(len(xy), element.z_min), np.full(len(xy), element.z_max)


def plan_at(element: Element, z: float) -> Area:
    """Its plan; of a column, the shaft's section at that level or at its nearer end."""
    if isinstance(element, Column):
        return element.section_at(min(max(z, element.z_min), element.z_max))
    return element.plan


def width_of(element: Beam | Wall) -> float:
    return element.width if isinstance(element, Beam) else element.thickness
