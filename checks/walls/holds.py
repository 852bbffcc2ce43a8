"""What holds a wall against buckling, and what it stands on."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import shapely
from shapely import Point, affinity

from loadpath.geometry.bodies.real import WallOpening, is_concrete
from loadpath.geometry.elements import Beam, Column, Element, Footing, Slab, Wall
from loadpath.geometry.index import GAP, REACH, Index
from loadpath.geometry.structure import Structure

_ONE_LEVEL = 0.55  # a floor this near the end of a storey is at that end
_HELD_SHARE = 0.45  # of its length, along which a floor must meet a wall to hold it
_SEATED_SHARE = 0.85


class Height(NamedTuple):
    free_m: float
    cantilever: bool = False  # nothing holds its top
    why: str = ""  # it is not the storey's height


class Holds:
    def __init__(self, structure: Structure) -> None:
        model = structure.model
        self._structure, self._slabs = structure, Index(model.of(Slab))
        walls = [wall for wall in model.of(Wall) if wall.load_bearing is not False]
        self._upright: Index[Element] = Index(e for e in (*walls, *model.of(Column)) if e.material.may_be_concrete)
        grounded = [slab for floor in structure.floors if floor.on_ground for slab in floor.slabs]
        self._bearing: Index[Element] = Index([*walls, *model.of(Footing), *grounded])
        self._floors: Index[Element] = Index(filter(is_concrete, (*model.of(Slab), *model.of(Beam))))
        self.top = max(element.z_max for element in model.elements)

    def soffit(self, wall: Wall, level: float) -> float:
        """Of the floor at the top of a storey, or the wall's own top."""
        x, y = wall.plan.centroid.coords[0]
        near = self._slabs.near(wall.plan, level - REACH, level + REACH, REACH)
        return min([level, wall.z_max, *(max(slab.soffit_at(x, y), level - 2 * _ONE_LEVEL) for slab in near)])

    def height(self, wall: Wall, low: float, high: float) -> Height:
        """Between the floors that hold it. Cross walls count only where a floor is missing, as in a shaft."""
        stack = self._stack(wall)
        foot, top = stack[0].z_min, stack[-1].z_max
        slabs = self._slabs.near(wall.plan, foot - REACH, top + GAP, REACH)
        x, y = wall.plan.centroid.coords[0]
        tops = {slab: slab.top_at(x, y) for slab in slabs}
        levels = [
            z
            for z in set(tops.values())
            if _covered(wall, [slab for slab in slabs if abs(tops[slab] - z) < _ONE_LEVEL]) > _HELD_SHARE
        ]
        start = max([foot, *(z for z in levels if z < low + _ONE_LEVEL)])
        end = min((z for z in levels if z > max(high - _ONE_LEVEL, low + _ONE_LEVEL)), default=None)
        free = max(max(top, high) if end is None else end, high) - (low if start > low - _ONE_LEVEL else start)
        if end is not None and free < high - low + _ONE_LEVEL:
            return Height(high - low)
        # EN 1992-1-1, table 12.1, gives at most 0.5 and 1.5 times the length with two and with one cross wall.
        crossed = sum(self._crossed(wall, Point(wall.axis.coords[i]), (low + high) / 2) for i in (0, -1))
        if crossed and (across := max(high - low, wall.axis.length * (3 - crossed))) < free * (1 + (end is None)):
            return Height(across, why="cross walls hold it, and not a floor")
        return Height(free, end is None, "nothing holds its top" if end is None else "a floor does not hold it")

    def spans(self, wall: Wall) -> bool:
        """Whether it stands on columns, a beam or a suspended slab, and not on a wall or the ground all along."""
        under = self._bearing.near(wall.plan, wall.z_min - 2 * GAP, wall.z_min + REACH, REACH)
        under = [one for one in under if one is not wall and one.z_min < wall.z_min - REACH]
        return bool(self._structure.seats.get(wall.id)) and _covered(wall, under) < _SEATED_SHARE

    def is_filled(self, wall: Wall, gap: WallOpening) -> bool:
        """Whether it is the seat of a concrete slab or beam, and no opening."""
        middle = wall.axis.interpolate((gap.start + gap.end) / 2)
        near = self._floors.near(middle, gap.z_min, gap.z_max, REACH)
        return any(one.z_min < gap.z_min + 2 * REACH and one.z_max > gap.z_max - 2 * REACH for one in near)

    def is_joined(self, wall: Wall, s: float, z: float) -> bool:
        """Whether another concrete wall or a column meets it here."""
        near = self._upright.near(wall.axis.interpolate(s), z, z, wall.thickness / 2 + REACH)
        return any(other is not wall for other in near)

    def _crossed(self, wall: Wall, end: Point, z: float) -> bool:
        near = self._upright.near(end, z, z, wall.thickness / 2 + REACH)
        line = affinity.scale(wall.axis, 1e3 / wall.axis.length, 1e3 / wall.axis.length)
        return any(
            max(line.distance(Point(xy)) for xy in other.axis.coords) > max(wall.height, 3.0) / 5
            for other in near
            if isinstance(other, Wall) and other is not wall
        )

    def _stack(self, wall: Wall) -> list[Wall]:
        """The walls that stand on one another, from the lowest up."""
        stack = [wall]
        for step in (-1, 1):
            while True:
                last = stack[0 if step < 0 else -1]
                z = last.z_min - GAP if step < 0 else last.z_max + GAP
                near = [e for e in self._upright.near(last.plan, z, z) if isinstance(e, Wall) and e not in stack]
                if not (along := [other for other in near if _covered(last, [other]) > _HELD_SHARE]):
                    break
                stack.insert(0 if step < 0 else len(stack), along[0])
        return stack


def _covered(wall: Wall, others: Sequence[Element]) -> float:
    """The share of its length along which they meet it in plan."""
    around = wall.plan.buffer(2 * wall.thickness + GAP, 1)
    near = shapely.union_all([other.plan.intersection(around) for other in others])
    return float(wall.axis.intersection(near.buffer(wall.thickness / 2 + REACH, 2)).length / wall.axis.length)
