"""Floor models: each suspended floor with its beams, or frame of beams with no floor, and what holds it up."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.checks.analysis.load_provenance import NO_PROVENANCE, LoadProvenance
from loadpath.checks.analysis.stacks import Connection, Stack
from loadpath.checks.analysis.tributary.layout import Patch, PointLoad
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import XY, Beam, Column, Element, Footing, Pile, Wall
from loadpath.geometry.index import GAP, REACH, Index
from loadpath.geometry.structure import Floor, Structure

_BEARING_GAP = 2 * REACH + 1e-4  # bearing pads and grout are seldom modelled
_NEARLY_ALL = 0.9  # of an area or a length


@dataclass(eq=False)
class FloorModel:
    floor: Floor | None
    level: float
    beams: list[Beam] = field(default_factory=list)
    toppings: list[Floor] = field(default_factory=list)  # slabs that lie on it
    connections: list[Connection] = field(default_factory=list)
    lines: list[Wall | Beam] = field(default_factory=list)  # under the slab: walls, and beams of a lower floor
    seats: list[tuple[int, Element]] = field(default_factory=list)  # a beam, and the wall or footing it rests on
    beam_connections: list[tuple[int, int]] = field(default_factory=list)
    junctions: list[tuple[int, int]] = field(default_factory=list)
    point_loads: list[PointLoad] = field(default_factory=list)  # from the project file
    patches: list[Patch] = field(default_factory=list)  # finishes, and other placed loads on an area
    marks: list[XY] = field(default_factory=list)
    from_above: list[tuple[Array, Array]] = field(default_factory=list)  # points, and (n, CASES) forces
    provenance: LoadProvenance = NO_PROVENANCE

    def receive(self, points: Array, forces: Array, provenance: LoadProvenance) -> None:
        self.from_above.append((points, forces))
        self.provenance |= provenance

    @property
    def elements(self) -> list[Element]:
        slabs = sorted(self.floor.slabs, key=lambda slab: -round(slab.plan.area, 3)) if self.floor else []
        return [*slabs, *self.beams]

    @property
    def with_toppings(self) -> list[Element]:
        return [*self.elements, *(slab for topping in self.toppings for slab in topping.slabs)]

    @property
    def bearers(self) -> list[Element]:
        """What it rests on besides columns: its lines, then its seats."""
        return [*self.lines, *(seat for _, seat in self.seats)]

    @property
    def name(self) -> str:
        if self.floor is None:
            return f"the {'frame of beams' if self.beams[1:] else 'beam'} at {self.level:.2f} m"
        return f"the floor at {self.level:.2f} m"

    @property
    def plan(self) -> BaseGeometry:
        return self.floor.outline if self.floor else shapely.GeometryCollection([beam.plan for beam in self.beams])


def find_toppings(floors: Sequence[Floor]) -> dict[Floor, Floor]:
    """The floors that lie directly on another, each with the lowest of the pile."""
    index = Index(slab for floor in floors for slab in floor.slabs)
    floor_of = {slab: floor for floor in floors for slab in floor.slabs}
    lying: dict[Floor, Floor] = {}
    for floor in floors:
        soffit = min(slab.z_min for slab in floor.slabs)
        under = [s for s in index.near(floor.outline, soffit - REACH - 1e-4, soffit, 0.0) if s.z_max < soffit + REACH]
        for host in dict.fromkeys(floor_of[slab] for slab in under):
            if host is not floor and host.outline.intersection(floor.outline).area > _NEARLY_ALL * floor.outline.area:
                lying[floor] = lying.get(host, host)
    return lying


def find_floor_models(
    structure: Structure, stacks: Mapping[Column, Stack], bearing: Collection[Wall], toppings: Mapping[Floor, Floor]
) -> list[FloorModel]:
    """From the lowest up. Each connection is added to its stack."""
    on_floor = {f: FloorModel(f, f.level) for f in structure.floors if not f.on_ground and f not in toppings}
    for topping, host in toppings.items():
        if host in on_floor:
            on_floor[host].toppings.append(topping)
    for joint in structure.joints:
        if joint.floor in on_floor and joint.column in stacks:
            on_floor[joint.floor].connections.append(
                Connection(stacks[joint.column], joint.column, joint.level, joint.section, joint)
            )

    beams = Index(beam for beam in structure.model.of(Beam) if beam.axis.length > 0)
    columns = Index(stacks)
    touching = {beam: list(_beams_touching(beam, beams)) for beam in beams.elements}
    holding = {beam: dict(_stacks_holding(beam, columns, stacks)) for beam in beams.elements}
    floor_model_of = _share_beams(on_floor, touching, holding)
    floor_models = sorted(
        dict.fromkeys([*on_floor.values(), *floor_model_of.values()]),
        key=lambda floor_model: round(floor_model.level, 3),
    )
    rank = {floor_model: index for index, floor_model in enumerate(floor_models)}
    carriers: Index[Element] = Index(
        e for e in structure.model.elements if isinstance(e, Footing | Pile) or e in bearing
    )
    for floor_model in floor_models:
        if floor_model.floor is not None:
            floor_model.lines += [wall for wall in floor_model.floor.walls if wall in bearing]
            floor_model.lines += [
                beam for beam in floor_model.floor.beams if floor_model_of.get(beam, floor_model) is not floor_model
            ]
        _connect_to_stacks(floor_model, holding, floor_model_of)
        place = {beam: index for index, beam in enumerate(floor_model.beams)}
        for beam, index in place.items():
            floor_model.junctions += [(index, place[other]) for other in touching[beam] if place.get(other, -1) > index]
            lower = [other for other in touching[beam] if rank[floor_model_of[other]] < rank[floor_model]]
            shared_seats = {stack.seat for stack in holding[beam]}
            seats = [seat for seat in _seats_of(beam, carriers) if seat not in shared_seats or _runs_along(beam, seat)]
            floor_model.seats += [(index, seat) for seat in (*seats, *lower)]
        for connection in floor_model.connections:
            connection.stack.connections.append(connection)
    return floor_models


def _levels(beam: Beam, near: BaseGeometry) -> tuple[float, float]:
    """The lowest level of the beam's underside and the highest of its top, along its length beside `near`."""
    if beam.end_tops is None:
        return beam.z_min, beam.z_max
    beside = near.intersection(beam.plan.buffer(1.3 * _BEARING_GAP))
    points = shapely.points(shapely.get_coordinates(near if beside.is_empty else beside))
    tops = np.interp(shapely.line_locate_point(beam.axis, points, normalized=True), (0, 1), beam.end_tops)
    return float(tops.min()) - (beam.height - abs(beam.end_tops[1] - beam.end_tops[0])), float(tops.max())


def _beams_touching(beam: Beam, beams: Index[Beam]) -> Iterator[Beam]:
    for other in beams.near(beam.plan, beam.z_min - REACH - 1e-4, beam.z_max + REACH + 1e-4, REACH):
        if other is not beam:
            (low, high), (other_low, other_high) = _levels(beam, other.plan), _levels(other, beam.plan)
            if max(low, other_low) < min(high, other_high) + REACH + 1e-4:
                yield other


def _stacks_holding(
    beam: Beam, columns: Index[Column], stacks: Mapping[Column, Stack]
) -> Iterator[tuple[Stack, float]]:
    """Each stack that the beam frames into, with the level of the beam's top there."""
    for column in columns.near(beam.plan, beam.z_min - _BEARING_GAP, beam.z_max, _BEARING_GAP):
        stack = stacks[column]
        low, high = _levels(beam, column.plan)
        beside = isinstance(stack.seat, Footing | Pile) and stack.z_min < high - _BEARING_GAP
        reaches = (stack.z_min < low - REACH - 1e-4 or beside) and column.z_max > low - _BEARING_GAP
        if reaches and stack.seat is not beam and column.section_at(low).distance(beam.plan) < _BEARING_GAP:
            yield stack, high


def _seats_of(beam: Beam, carriers: Index[Element]) -> Iterator[Element]:
    for carrier in carriers.near(beam.plan, beam.z_min - _BEARING_GAP, beam.z_max, REACH):
        low, high = _levels(beam, carrier.plan)
        below = carrier.z_min < (low - REACH - 1e-4 if isinstance(carrier, Wall) else high)
        if below and carrier.z_max > low - _BEARING_GAP:
            yield carrier


def _runs_along(beam: Beam, seat: Element) -> bool:
    return beam.axis.intersection(seat.plan).length > _NEARLY_ALL * beam.axis.length


def _share_beams(
    on_floor: Mapping[Floor, FloorModel],
    touching: Mapping[Beam, list[Beam]],
    holding: Mapping[Beam, dict[Stack, float]],
) -> dict[Beam, FloorModel]:
    """A beam goes to the lowest floor that it is in, or else to the floor model of a beam that it is joined to."""
    at_stack: dict[Stack, list[Beam]] = {}
    for beam, held in holding.items():
        for stack in held:
            at_stack.setdefault(stack, []).append(beam)
    floor_model_of: dict[Beam, FloorModel] = {}

    def add(floor_model: FloorModel, beams: Sequence[Beam]) -> None:
        for beam in beams:
            if beam in touching and beam not in floor_model_of:
                floor_model_of[beam] = floor_model
                floor_model.beams.append(beam)

    def grow(floor_model: FloorModel) -> None:
        for beam in floor_model.beams:  # the list grows on the way
            add(floor_model, touching[beam])
            for stack, z in holding[beam].items():
                add(floor_model, [other for other in at_stack[stack] if abs(holding[other][stack] - z) < GAP + 1e-4])

    for floor, floor_model in on_floor.items():
        add(floor_model, floor.beams)
    for floor_model in on_floor.values():
        grow(floor_model)
    for beam in touching:
        if beam not in floor_model_of:
            floor_model = FloorModel(None, beam.z_max)
            add(floor_model, [beam])
            grow(floor_model)
            floor_model.level = max(member.z_max for member in floor_model.beams)
    return floor_model_of


def _connect_to_stacks(
    floor_model: FloorModel, holding: Mapping[Beam, dict[Stack, float]], floor_model_of: Mapping[Beam, FloorModel]
) -> None:
    place = {connection.stack: index for index, connection in enumerate(floor_model.connections)}
    own = set(floor_model.elements)
    for index, beam in enumerate(floor_model.beams):
        for stack, z in holding[beam].items():
            if stack not in place and stack.seat not in own:
                column = stack.column_at(_levels(beam, stack.columns[0].plan)[0] - REACH)
                place[stack] = len(floor_model.connections)
                floor_model.connections.append(Connection(stack, column, z, column.section_at(min(z, column.z_max))))
            if stack in place:
                floor_model.beam_connections.append((index, place[stack]))
    framed = set(floor_model.beam_connections)
    for index, connection in enumerate(floor_model.connections):
        if connection.joint is not None:
            joined = (
                floor_model.beams.index(beam)
                for beam in connection.joint.beams
                if floor_model_of.get(beam) is floor_model
            )
            floor_model.beam_connections += [(beam, index) for beam in joined if (beam, index) not in framed]
