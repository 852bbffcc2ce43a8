"""What really holds a column, and so how long it is in each direction. The source of the forces plays no part."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.geometry.bodies.real import is_concrete
from loadpath.geometry.elements import XY, Beam, Column, Element, Slab, Wall
from loadpath.geometry.index import GAP, OFF_ROUND, REACH, Index
from loadpath.geometry.structure import Structure

_ONE_LEVEL = 0.98 + OFF_ROUND  # what is nearer than this to the end of a storey holds that end
_IN_LINE = math.cos(math.radians(21))  # a beam holds a column along its own line, or as nearly as this
_ACROSS = math.sin(math.radians(29))  # beams that differ more in direction hold it every way


class Hold(NamedTuple):
    z: float
    along: XY | None = None  # None where it holds in every direction


class FreeLength(NamedTuple):
    length_m: float
    longer: bool = False  # than the storey, one end of which is not held this way
    cantilever: bool = False  # nothing holds it above


class Holds:
    def __init__(self, structure: Structure) -> None:
        model = structure.model
        self._structure = structure
        self._members: Index[Element] = Index([*model.of(Beam), *model.of(Slab), *model.of(Wall), *model.of(Column)])
        self._floors: dict[Column, list[Hold]] = defaultdict(list)
        for joint in structure.joints:
            self._floors[joint.column].append(Hold(joint.level))
        self.framed = bool(model.of(Slab) or model.of(Beam))  # a model of columns alone does not show what holds them
        self._found: dict[Column, list[Hold]] = {}
        self._stacks: dict[Column, list[Column]] = {}
        self._met: dict[Beam, list[Element]] = {}

    def free_length(self, column: Column, low: float, high: float, direction: XY) -> FreeLength:
        """Of the storey from `low` to `high`, against buckling in this direction."""
        floors = [hold.z for hold in self._floors[column]]
        stack = self.stack(column)
        if any(abs(z - high) < _ONE_LEVEL for z in floors) and (
            low < stack[0].z_min + _ONE_LEVEL
            or any(abs(hold.z - low) < _ONE_LEVEL for part in stack for hold in self._floors[part])
        ):
            return FreeLength(high - low)
        holds = [hold for part in stack for hold in self._of(part)]
        foot, top = stack[0].z_min, stack[-1].z_max

        def held(z: float) -> bool:
            ways = [hold.along for hold in holds if abs(hold.z - z) < _ONE_LEVEL]
            lines = [way for way in ways if way is not None]
            return (
                len(lines) < len(ways)
                or any(abs(x * direction[0] + y * direction[1]) > _IN_LINE for x, y in lines)
                or any(abs(x * v - y * u) > _ACROSS for x, y in lines for u, v in lines)
            )

        levels = sorted({hold.z for hold in holds})
        start = (
            low if low < foot + _ONE_LEVEL else next((z for z in (low, *levels[::-1]) if z <= low and held(z)), foot)
        )
        end = next((z for z in (high, *levels) if z >= high and held(z)), None)
        length = (max(top, high) if end is None else end) - start
        return FreeLength(length, length > high - low + REACH, cantilever=end is None and self.framed)

    def beside(self, column: Column) -> list[Element]:
        """The beams, slabs and concrete walls that meet it, and may be cut out of its body."""
        near = self._members.near(column.plan, column.z_min, column.z_max, REACH)
        return [e for e in near if isinstance(e, Beam | Slab) or (isinstance(e, Wall) and is_concrete(e))]

    def stack(self, column: Column) -> list[Column]:
        """The concrete columns that stand on one another, from the lowest up."""
        if column in self._stacks:
            return self._stacks[column]
        stack = self._stacks[column] = [column]
        while below := [c for c in self._structure.seats.get(stack[0].id, ()) if _goes_on(c, stack)]:
            stack.insert(0, below[0])  # type: ignore[arg-type]
        while above := [c for c in self._structure.standing_on(stack[-1]) if _goes_on(c, stack)]:
            stack.append(max(above, key=lambda c: c.plan.area))  # type: ignore[arg-type]
        return stack

    def _of(self, column: Column) -> list[Hold]:
        if column not in self._found:
            holds = self._found[column] = list(self._floors[column])
            for other in self._members.near(column.plan, column.z_min - REACH, column.z_max + GAP, REACH):
                level = min(other.z_max, column.z_max)
                at_top = other.z_max > column.z_max - GAP
                if any(abs(floor.z - level) < REACH for floor in self._floors[column]):
                    continue
                if isinstance(other, Slab) and (other.z_min > column.z_max - _ONE_LEVEL or level < column.z_min + GAP):
                    holds += [Hold(level)] * (other.plan.area > 25 * column.section.area)  # not a capital
                elif isinstance(other, Beam) and self._leads_somewhere(other, column):
                    if other.end_tops:
                        share = other.axis.project(column.plan.centroid, normalized=True)
                        level = min(float(np.interp(share, (0, 1), other.end_tops)), column.z_max)
                    holds.append(Hold(level, _direction(other, column)))
                elif isinstance(other, Wall) and at_top and other.load_bearing is not False:
                    holds += [Hold(level, _direction(other, column))] * (other.material.family == "concrete")
        return self._found[column]

    def _leads_somewhere(self, beam: Beam, column: Column) -> bool:
        """A bracket, which meets nothing away from its own column, holds nothing."""
        if beam not in self._met:
            self._met[beam] = self._members.near(beam.plan, beam.z_min - GAP, beam.z_max + REACH, REACH)
        return any(isinstance(e, Slab | Wall) or e.plan.distance(column.plan) > REACH for e in self._met[beam])


def _goes_on(element: Element, stack: list[Column]) -> bool:
    return isinstance(element, Column) and element.material.may_be_concrete and element not in stack


def _direction(member: Beam | Wall, column: Column) -> XY:
    s = member.axis.project(column.plan.centroid)
    ends = shapely.line_interpolate_point(member.axis, [max(s - GAP, 0), s + GAP])
    x, y = np.diff(shapely.get_coordinates(ends), axis=0)[0].tolist()
    return x / (math.hypot(x, y) or 1), y / (math.hypot(x, y) or 1)
