"""Columns that stand on one another, as one line from its top to its foot."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon

from loadpath.checks.analysis.doubts import MISSING_FORCES
from loadpath.checks.analysis.given import Given
from loadpath.checks.analysis.gravity_cases import CASES, SELF, service
from loadpath.checks.analysis.load_provenance import NO_PROVENANCE, LoadProvenance
from loadpath.checks.analysis.properties import modulus, unit_weight
from loadpath.checks.analysis.tributary.layout import ColumnSupport
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Column, Element
from loadpath.geometry.index import OFF_ROUND
from loadpath.geometry.shapes import second_moments
from loadpath.geometry.structure import Joint, Structure

_ONE_LEVEL = 0.98 + OFF_ROUND  # floors and beams nearer than this hold a column at one level
_LEAST_STOREY = 1.5  # for stiffness: a stub is not as stiff as beam theory says, nor its footing as fixed
_LONGEST_STUB = 1.5 + OFF_ROUND  # a column that rises further above its load must be there to carry something
_LEAST_IN_A_STOREY = 0.753  # a column often runs a little into the next storey, and does not count there
_ON_AXIS = 0.0053  # an offset of up to 5 mm between two columns is a slip in drawing


@dataclass(eq=False)
class Connection:
    """Where a floor or a beam bears on a stack."""

    stack: Stack
    column: Column
    z: float
    section: Polygon
    joint: Joint | None = None
    level: Level | None = None  # None for a tie beam at the foot, which only adds its load


@dataclass(eq=False)
class Storey:
    """The length between two levels. Forces are (N, N·ex, N·ey, Hx, Hy) that the part above hands down."""

    z_min: float
    z_max: float
    column: Column
    axial: float
    bending: Array  # moment at one end for a unit slope there, the far end being fixed
    top: Array = field(default_factory=lambda: np.zeros((5, CASES)))
    bottom: Array = field(default_factory=lambda: np.zeros((5, CASES)))
    provenance: LoadProvenance = NO_PROVENANCE


@dataclass(eq=False)
class Level:
    connections: list[Connection]
    below: Storey
    above: Storey | None
    bending: Array
    reached: bool = False


class Stack:
    """Connections must be loaded from the top down: `arrive`, then `take`. `finish` gives the forces at the foot."""

    def __init__(self, columns: list[Column], seat: Element | None, given: Given) -> None:
        self.columns, self.seat, self._given = columns, seat, given  # from the lowest up
        self.z_min, self.z_max = columns[0].z_min, columns[-1].z_max
        self.connections: list[Connection] = []
        self.storeys: list[Storey] = []  # from the lowest up
        self.provenance = NO_PROVENANCE
        # Lengths of column, each with its weight for a metre; those within slabs are taken off again.
        self._weights = [(c.z_min, c.z_max, unit_weight(c, given) * c.section.area) for c in columns]
        self._offsets = [(upper.z_min, _offset(lower, upper)) for lower, upper in pairwise(columns)]
        self._waiting: list[tuple[float, Array, LoadProvenance]] = []
        self._z, self._highest_load = math.inf, -math.inf
        self._N, self._moment = np.zeros(CASES), np.zeros((2, CASES))

    @property
    def weight_kN(self) -> float:
        return self._weight_between(-math.inf, math.inf)

    def column_at(self, z: float) -> Column:
        return next((column for column in reversed(self.columns) if column.z_min < z), self.columns[0])

    def storeys_of(self, column: Column) -> list[Storey]:
        least = min(_LEAST_IN_A_STOREY, column.height / 2)
        shared = [min(s.z_max, column.z_max) - max(s.z_min, column.z_min) for s in self.storeys]
        return [
            storey
            for storey, length in zip(self.storeys, shared, strict=True)
            if length >= min(least, (storey.z_max - storey.z_min) * 0.99, max(shared))
        ]

    def divide(self) -> None:
        """Find the storeys, once all connections are known."""
        self.connections.sort(key=lambda connection: connection.z)
        self._leave_out_slabs()
        groups: list[list[Connection]] = []
        for connection in self.connections:
            if groups and connection.z - groups[-1][0].z < _ONE_LEVEL:
                groups[-1].append(connection)
            elif connection.joint is not None or connection.z - self.z_min > _ONE_LEVEL:
                groups.append([connection])
        levels = [self.z_min, *(group[-1].z for group in groups)]
        if not groups or self.z_max > levels[-1] + _ONE_LEVEL:
            levels.append(self.z_max)
        self.storeys = [self._storey(low, high) for low, high in pairwise(levels)]
        for index, group in enumerate(groups):
            below, above = self.storeys[index], next(iter(self.storeys[index + 1 : index + 2]), None)
            if index + 1 == len(groups) and above is not None:
                above.bending = np.zeros((2, 2))  # its far end is free
            level = Level(group, below, above, below.bending + (0 if above is None else above.bending))
            for connection in group:
                connection.level = level

    def support_at(self, connection: Connection) -> ColumnSupport:
        if connection.level is None:
            return ColumnSupport(connection.section, self.storeys[0].axial)
        (xx, xy), (_, yy) = connection.level.bending.tolist()
        return ColumnSupport(connection.section, connection.level.below.axial, (xx, yy, xy))

    def receive(self, z: float, at: Array, N: Array, provenance: LoadProvenance) -> None:
        """A load at the plan position `at` that stands on the stack at level `z`."""
        section = self.column_at(z).section_at(z)
        arm = shapely.get_coordinates(shapely.shortest_line(section, shapely.Point(at)))[0] - _centre(section)
        self._waiting.append((z, np.vstack([N, np.outer(arm, N)]), provenance))

    def arrive(self, connection: Connection) -> Array:
        """Come down to `connection`. Gives the moment of what stands off the axis there, for the joint to share out."""
        level = connection.level
        self._descend(connection.z, connection.column.z_max - _LEAST_STOREY / 3)
        if level is None:
            return np.zeros((2, CASES))
        if not level.reached and level.above is not None:
            level.above.bottom[0] = self._N
            level.above.provenance |= self.provenance
        level.reached = True
        moment, self._moment = self._moment, np.zeros((2, CASES))
        if level.bending.any():
            return moment
        level.below.top[1:3] += moment
        return np.zeros((2, CASES))

    def take(self, connection: Connection, forces: Array, provenance: LoadProvenance) -> None:
        """`forces` are N and the moments in the storeys above and below together, which share them by stiffness."""
        self._N = self._N + forces[0]
        self.provenance |= provenance
        self._highest_load = max(self._highest_load, connection.z)
        if (level := connection.level) is None:
            return
        level.below.top[0] = self._N
        if level.bending.any():
            below = level.below.bending @ np.linalg.solve(level.bending, forces[1:])
            level.below.top[1:3] += below
            if level.above is not None:
                level.above.bottom[1:3] -= forces[1:] - below

    def finish(self) -> Storey:
        self._descend(-math.inf, -math.inf)
        lowest = self.storeys[0]
        lowest.bottom[0] = self._N
        lowest.bottom[1:3] = -lowest.top[1:3] / 2 * lowest.bending.any()  # carried over to a fixed foot
        lowest.provenance |= self.provenance
        for storey in self.storeys:
            shear = (storey.bottom[1:3] - storey.top[1:3]) / max(storey.z_max - storey.z_min, _LEAST_STOREY)
            storey.top[3:] = storey.bottom[3:] = shear - np.outer(storey.column.lean, storey.bottom[0])
        lowest.bottom[1:3] += self._moment
        highest = self.storeys[-1]
        if not any(connection.level and connection.level.below is highest for connection in self.connections):
            weight = self._weight_between(highest.z_min, highest.z_max)
            highest.top[0] = highest.bottom[0] - weight * (np.arange(CASES) == SELF)
        return lowest

    def _descend(self, z: float, lowest_splice: float) -> None:
        reach = min(z, lowest_splice)
        for level, forces, provenance in self._waiting:
            if level >= reach:
                self._N, self._moment = self._N + forces[0], self._moment + forces[1:]
                self.provenance |= provenance
                if service(forces[0]):
                    self._highest_load = max(self._highest_load, level)
        self._waiting = [load for load in self._waiting if load[0] < reach]
        if self._z == math.inf and self.z_max - max(self._highest_load, z) > _LONGEST_STUB:
            what = "nothing was found on top of a column, so its load may be missing"
            self.provenance = self.provenance.doubting(MISSING_FORCES.doubt(self.columns[-1], what=what))
        self._N = self._N + self._weight_between(z, self._z) * (np.arange(CASES) == SELF)
        self._z = min(z, self._z)
        while self._offsets and self._offsets[-1][0] >= z - _LEAST_STOREY / 3:
            self._moment = self._moment + np.outer(self._offsets.pop()[1], self._N)

    def _weight_between(self, low: float, high: float) -> float:
        return sum(
            w * (min(top, high) - max(foot, low)) for foot, top, w in self._weights if min(top, high) > max(foot, low)
        )

    def _leave_out_slabs(self) -> None:
        """So that a column weighs the same whether it is drawn to the soffit or through the slab."""
        lengths, reached = list(self._weights), -math.inf
        for connection in self.connections:
            if connection.joint is not None and connection.column.material.may_be_concrete:
                soffit, reached = max(connection.z - connection.joint.slab.thickness, reached), connection.z
                self._weights += [
                    (max(foot, soffit), min(top, connection.z), -w)
                    for foot, top, w in lengths
                    if top > soffit and foot < connection.z
                ]

    def _storey(self, low: float, high: float) -> Storey:
        column = self.column_at((low + high) / 2)
        per_length = modulus(column, self._given) / max(high - low, _LEAST_STOREY)
        fixed = column.material.may_be_concrete  # steel and timber columns are taken as pinned
        bending = 4 * per_length * second_moments(column.section) if fixed else np.zeros((2, 2))
        return Storey(low, high, column, per_length * column.section.area, bending)


def find_stacks(structure: Structure, given: Given, heads: set[Element]) -> list[Stack]:
    """Of several columns on one, the largest goes on with its stack. `heads` are capitals, which are no columns."""
    columns = [column for column in structure.model.of(Column) if column not in heads]
    seat = {column: next(iter(structure.seats.get(column.id, ())), None) for column in columns}
    above: dict[Element, Column] = {}
    for column in sorted(columns, key=lambda c: round(c.section.area, 4)):
        if (under := seat[column]) in seat and under is not None:
            above[under] = column
    carried = set(above.values())
    stacks = []
    for column in columns:
        if column not in carried:
            line = [column]
            while line[-1] in above:
                line.append(above[line[-1]])
            stacks.append(Stack(line, seat[column], given))
    return stacks


def _centre(section: Polygon) -> Array:
    return shapely.get_coordinates(section.centroid)[0]


def _offset(lower: Column, upper: Column) -> Array:
    offset = _centre(upper.section) - _centre(lower.section_at(upper.z_min))
    return offset if math.hypot(*offset) > _ON_AXIS else np.zeros(2)
