"""Who hands load to whom, and in which order."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
import shapely

from loadpath.checks.analysis.doubts import HUNG_WALLS, LOAD_BEARING, NO_SUPPORT
from loadpath.checks.analysis.floor_models import FloorModel, find_floor_models, find_toppings
from loadpath.checks.analysis.given import Given
from loadpath.checks.analysis.stacks import Stack, find_stacks
from loadpath.checks.analysis.walls import WallLine, bearing_walls
from loadpath.checks.provenance import Provenance
from loadpath.checks.results import Input
from loadpath.geometry.arrays import Indices
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Beam, Column, Element, Footing, Pile, Slab, Wall
from loadpath.geometry.index import GAP, OFF_ROUND, REACH, Index
from loadpath.geometry.structure import Floor, Structure

Member = FloorModel | Stack | WallLine

NEAR_BASE = 1.5 + OFF_ROUND  # a foot this near the lowest one may stand on the ground
_PREFERENCE = (Footing, Pile, Wall, Beam, Column, Slab)  # where a wall stands on several things at once
_BESIDE = 0.3 + OFF_ROUND  # a wall this near a floor's edge, with nothing under it, hangs on it
_BRACKET = 1.0 + OFF_ROUND  # and one this near may
_LONGEST_BRIDGE = 3.0 + OFF_ROUND  # the furthest that a wall is taken to span from its nearest seat
_AT_THE_FACE = 0.0113  # a seat that ends this near a wall's face is under it
_OVERLAP = 0.24  # of a wall's plan: just under a quarter, which is enough to stand on the wall below


class Paths:
    def __init__(self, structure: Structure, given: Given) -> None:
        model = structure.model
        self.structure = structure
        self.heads = {head.element for joint in structure.joints for head in joint.heads if head.element}
        self.heads -= {slab for floor in structure.floors for slab in floor.slabs}
        self.toppings = find_toppings(structure.floors)
        self.stacks = find_stacks(structure, given, self.heads)
        bearing = bearing_walls(structure, given.walls)
        self.floors_over: dict[Wall, list[Floor]] = {wall: [] for wall in model.of(Wall)}
        self.floors_with: dict[Beam, list[Floor]] = {}
        for floor in structure.floors:
            for beam in floor.beams:
                self.floors_with.setdefault(beam, []).append(floor)
            for wall in () if floor.on_ground else floor.walls:
                self.floors_over[wall].append(floor)
        self.walls = {wall: WallLine(wall, wall in bearing) for wall in self.floors_over}
        stack_of = {column: stack for stack in self.stacks for column in stack.columns}
        self.floor_models = find_floor_models(structure, stack_of, bearing, self.toppings)
        self.member_of: dict[Element, Member] = dict([*stack_of.items(), *self.walls.items()])
        denied = against_the_model([wall for wall in self.walls if wall in bearing], given)
        for floor_model in self.floor_models:
            self.member_of.update(dict.fromkeys(floor_model.with_toppings, floor_model))
            walls = {e for e in floor_model.bearers if isinstance(e, Wall)}
            guessed = [wall for wall in walls if not (given.walls[wall].load_bearing or wall.load_bearing)]
            if any(wall.load_bearing is False for wall in guessed):
                floor_model.provenance |= denied
            if unclassed := [wall for wall in guessed if wall.load_bearing is None]:
                floor_model.provenance |= assumed_to_bear(unclassed_doubt(unclassed, bearing=True), "does not class")
        self.index: Index[Element] = Index(e for e in model.elements if e not in self.heads)
        self.lowest_foot = min((e.z_min for e in model.elements if isinstance(e, Column | Wall)), default=-math.inf)
        self._walls = Index(wall for wall in self.walls if wall in bearing)
        self._slabs = Index(slab for floor in structure.floors for slab in floor.slabs)
        for stack in self.stacks:
            stack.divide()
            self._settle(stack)

    @cached_property
    def wall_seats(self) -> dict[WallLine, list[tuple[Element, Indices]]]:
        """For each wall, the seats and the stations of it that stand on each. Only the takedown needs them."""
        return {line: list(self._wall_seats(line)) for line in self.walls.values()}

    def hangs(self, line: WallLine) -> bool:
        """Whether it is a façade on brackets, which is load whatever it is made of."""
        return not self.floors_over[line.wall] and not self._possible_seats(line) and bool(self._hung_from(line))

    def in_order(self) -> list[Member]:
        """From the top down, each after all that hand it load."""
        givers: dict[Member, list[Member]] = {}
        for giver, taker in self._handovers():
            if taker is not None and taker is not giver:
                givers.setdefault(taker, []).append(giver)
        order: list[Member] = []
        seen: set[Member] = set()
        members: list[Member] = [*self.floor_models, *self.stacks, *self.walls.values()]
        for first in sorted(members, key=lambda member: -round(level_of(member), 3)):
            path = [] if first in seen else [(first, iter(givers.get(first, ())))]
            seen.add(first)
            while path:
                waiting = next((giver for giver in path[-1][1] if giver not in seen), None)
                if waiting is None:
                    order.append(path.pop()[0])
                else:
                    seen.add(waiting)
                    path.append((waiting, iter(givers.get(waiting, ()))))
        return order

    def _handovers(self) -> Iterator[tuple[Member, Member | None]]:
        floor_model_of = {
            connection: floor_model for floor_model in self.floor_models for connection in floor_model.connections
        }
        standing: list[tuple[Member, Element]] = [(stack, stack.seat) for stack in self.stacks if stack.seat]
        standing += [(line, seat) for line, seats in self.wall_seats.items() for seat, _ in seats]
        standing += [(floor_model, e) for floor_model in self.floor_models for e in floor_model.bearers]
        for giver, seat in standing:
            taker = self.member_of.get(seat)
            yield giver, taker
            if isinstance(taker, Stack):
                yield from (
                    (giver, floor_model_of[connection])
                    for connection in taker.connections
                    if connection.z < level_of(giver) + GAP
                )
        for stack in self.stacks:
            line: list[Member] = [stack, *(floor_model_of[connection] for connection in stack.connections)]
            yield from zip(line[1:], line, strict=False)

    def _settle(self, stack: Stack) -> None:
        """A column drawn over a partition stands on the floor between them."""
        foot = stack.columns[0].section
        if isinstance(stack.seat, Wall) and not self.walls[stack.seat].bearing:
            stack.seat = next(iter(self._slabs_under(foot, stack.z_min, 0.0)), None)
        if stack.seat is not None and isinstance(floor_model := self.member_of.get(stack.seat), FloorModel):
            floor_model.marks.append(foot.centroid.coords[0])

    def _slabs_under(self, plan: shapely.Geometry, z: float, within: float) -> list[Slab]:
        at = plan.centroid.coords[0]
        near = self._slabs.near(plan, z - GAP, z + REACH, within)
        return [slab for slab in near if slab.top_at(*at) > z - GAP - 1e-4 and slab.soffit_at(*at) < z + REACH + 1e-4]

    def _wall_seats(self, line: WallLine) -> Iterator[tuple[Element, Indices]]:
        seats = self._possible_seats(line) or self._hung_from(line)
        if not seats:
            return
        plans = np.array([seat.plan for seat in seats], dtype=object)
        distances = shapely.distance(plans[:, None], shapely.points(line.points))
        # Any seat under a station is as near as another; the preferred kind wins, and then the nearer.
        over = distances < line.wall.thickness / 2 + _AT_THE_FACE
        kinds = np.array([next(i for i, kind in enumerate(_PREFERENCE) if isinstance(s, kind)) for s in seats])
        chosen = np.argmin(np.round(distances, 4) + np.where(over, kinds[:, None], len(_PREFERENCE)), axis=0)
        if distances.min(axis=0).max() > _LONGEST_BRIDGE:
            what = "part of a wall is far from anything under it"
            line.provenance = line.provenance.doubting(NO_SUPPORT.doubt(line.wall, what=what))
        for index in np.unique(chosen):
            yield seats[index], np.flatnonzero(chosen == index)

    def _possible_seats(self, line: WallLine) -> list[Element]:
        wall = line.wall
        under_it = [*self.structure.seats.get(wall.id, ()), *self._slabs_under(wall.plan, wall.z_min, 0.0)]
        floor_models = dict.fromkeys(
            floor_model for seat in under_it if isinstance(floor_model := self.member_of.get(seat), FloorModel)
        )
        under_it += [under for floor_model in floor_models for under in self._walls_along(wall, floor_model)]
        seats = [seat for seat in dict.fromkeys(under_it) if self._can_carry(seat, wall)]
        built = [seat for seat in seats if not isinstance(seat, Slab) or seat in self.member_of]
        if seats:
            # A bearing wall spans between its footings; a partition follows the slab on the ground.
            return built if built and line.bearing else seats
        near = self.index.near(wall.plan, wall.z_min - GAP, wall.z_max, _BESIDE)
        under = [e for e in near if isinstance(e, Wall) and e.z_min < wall.z_min - GAP and e.z_max < wall.z_min + GAP]
        if under := [e for e in under if e.plan.intersection(wall.plan).area > _OVERLAP * wall.plan.area]:
            return list(under)
        edges = [e for e in near if isinstance(e, Slab | Beam) and self._can_carry(e, wall)]
        if line.bearing:
            edges = [e for e in edges if e.z_min < wall.z_min + GAP]
        if edges or wall.z_min < self.lowest_foot + NEAR_BASE:
            return _lowest(edges)
        # It bridges an opening, between the walls or columns that it is built against.
        joined = self.index.near(wall.plan, wall.z_min + GAP, wall.z_min + GAP, REACH)
        return [e for e in joined if e is not wall and self.structure.seats.get(e.id) and self._can_carry(e, wall)]

    def _hung_from(self, line: WallLine) -> list[Element]:
        """The floor edges that a façade with nothing under it is taken to hang on, by brackets that are not drawn."""
        wall = line.wall
        if self.floors_over[wall] or wall.z_min < self.lowest_foot + NEAR_BASE:
            return []
        near = self.index.near(wall.plan, wall.z_min - GAP, wall.z_max, _BRACKET)
        edges = [e for e in near if isinstance(e, Slab | Beam) and e in self.member_of and self._can_carry(e, wall)]
        if edges:
            line.provenance = line.provenance.doubting(HUNG_WALLS.doubt(wall))
        return _lowest(edges)

    def _walls_along(self, wall: Wall, floor_model: FloorModel) -> list[Element]:
        """The bearing walls under `floor_model` that `wall`, which stands on it, runs along."""
        # A wall that only crosses another shares a square of its thickness with it, which must not count.
        least = min(0.25 * wall.plan.area, 1.5 * wall.thickness * max(wall.thickness, 0.3))
        near = self._walls.near(wall.plan, floor_model.level - 1.0, wall.z_min - GAP, 0.0)
        return [
            w for w in near if w in floor_model.lines and w.plan.intersection(wall.plan).area > (1 + OFF_ROUND) * least
        ]

    def _can_carry(self, seat: Element, wall: Wall) -> bool:
        member = self.member_of.get(seat)
        if isinstance(member, FloorModel):
            return wall not in member.lines and all(wall is not under for _, under in member.seats)
        return member.bearing if isinstance(member, WallLine) else seat not in self.heads


def against_the_model(bearing: Sequence[Wall], given: Given) -> Provenance:
    """The model is disbelieved of all its concrete walls at once, so they make one doubt."""
    denied = [wall for wall in bearing if wall.load_bearing is False and not given.walls[wall].load_bearing]
    taken = (
        "They do: the floors cannot stand without them." if denied[1:] else "It does: a floor cannot stand without it."
    )
    doubt = LOAD_BEARING.doubt(
        *denied, keys={"load_bearing": True}, says="calls non-bearing", carries="a floor", taken=taken
    )
    return assumed_to_bear(doubt, "calls non-bearing")


def unclassed_doubt(walls: Sequence[Wall], bearing: bool) -> Doubt:
    """About walls of which neither the model nor the project says whether they bear."""
    return LOAD_BEARING.doubt(
        *walls,
        keys={"load_bearing": bearing},
        group="unclassed",
        says="does not class",
        carries="a floor" if bearing else "no floor",
        taken="Concrete walls are taken to bear, and other thick walls only where the frame does not reach.",
    )


def assumed_to_bear(doubt: Doubt, says: str) -> Provenance:
    return Provenance((Input("load_bearing", True, "default", f"of walls that the model {says}", doubt),))


def _lowest(edges: Sequence[Element]) -> list[Element]:
    return [e for e in edges if e.z_max < min(edge.z_max for edge in edges) + 1.0]


def level_of(member: Member) -> float:
    """Where it hands on its load."""
    return (
        member.level
        if isinstance(member, FloorModel)
        else member.z_min
        if isinstance(member, Stack)
        else member.wall.z_min
    )
