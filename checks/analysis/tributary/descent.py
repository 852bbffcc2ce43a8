"""The load followed from the top of the building to the ground."""

from __future__ import annotations

import math
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.checks.analysis.added import point_loads
from loadpath.checks.analysis.doubts import (
    GROUND_SLAB,
    MISSING_FORCES,
    NO_SUPPORT,
)
from loadpath.checks.analysis.floor_models import FloorModel
from loadpath.checks.analysis.gaps import bearing_area
from loadpath.checks.analysis.given import Given
from loadpath.checks.analysis.gravity_cases import CASES, SELF, UNWEIGHED, as_cases, floor_load
from loadpath.checks.analysis.ledger import BASE, FOOTINGS, GROUND, LOST, Break, in_kN, lost
from loadpath.checks.analysis.load_provenance import NO_PROVENANCE, LoadProvenance, PointLoads
from loadpath.checks.analysis.paths import NEAR_BASE, Member, Paths, unclassed_doubt
from loadpath.checks.analysis.properties import wall_weight_kN
from loadpath.checks.analysis.stacks import Stack
from loadpath.checks.analysis.tributary.floor_analysis import FloorResult, analyse_floor
from loadpath.checks.analysis.tributary.layout import Patch, PointLoad
from loadpath.checks.analysis.tributary.takedown import Reaction, Takedown
from loadpath.checks.analysis.unweighed import nominal_loads
from loadpath.checks.analysis.walls import WallLine
from loadpath.checks.findings import Progress, no_progress
from loadpath.geometry.arrays import Array
from loadpath.geometry.assembly.roles.walls import may_bear
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Area, Beam, Column, Element, Footing, Pile, Slab, Wall
from loadpath.geometry.index import GAP, OFF_ROUND

if TYPE_CHECKING:
    from loadpath.checks.analysis.tributary.analysis import Analyser

_TALLEST_PARAPET = 2.0 + OFF_ROUND  # a bearing wall that is taller must be there to carry something


def take_down(paths: Paths, given: Given, progress: Progress = no_progress) -> Takedown:
    takedown = Takedown(paths, given)
    _Descent(takedown).run(progress)
    return takedown


class _Descent:
    def __init__(self, takedown: Takedown) -> None:
        self.out, self.paths, self.given = takedown, takedown.paths, takedown.given
        self.model = model = self.paths.structure.model
        self.done: set[Member] = set()
        self.on_ground: dict[Element, dict[Element, Array]] = {}  # by slab: the floors' load that stands on it

        self.founded = any(isinstance(e, Footing | Pile) for e in model.elements)
        self.lowest_floor = min(
            (floor_model.level for floor_model in self.paths.floor_models if floor_model.floor), default=math.inf
        )

    @cached_property
    def analyser(self) -> Analyser:
        from loadpath.checks.analysis.tributary.analysis import Analyser  # scipy, which only floors need

        return Analyser()

    def run(self, progress: Progress) -> None:
        for loads in point_loads(self.paths, self.given):
            self._place(loads)
        for load in self.given.placed:
            if (area := load.place.area) and isinstance(member := self.paths.member_of.get(load.on), FloorModel):
                member.patches.append(Patch(load.place, floor_load(load.dead_kN / area, load.live_kN / area)))
                member.provenance |= LoadProvenance(load.inputs).doubting(*load.doubts)
        self._place_unweighed()
        self._stray_slabs()
        for member in self.paths.in_order():
            self.done.add(member)
            if isinstance(member, FloorModel):
                progress("Deriving loads", len(self.out.floor_models), len(self.paths.floor_models))
                self._floor_model(member)
            elif isinstance(member, Stack):
                self._stack(member)
            else:
                self._wall(member)
        progress("Deriving loads", len(self.paths.floor_models), len(self.paths.floor_models))

        for slab, standing in self.on_ground.items() if self.founded or self.given.ground else ():
            doubt = GROUND_SLAB.doubt(slab, load=in_kN(np.sum(list(standing.values()), axis=0)))
            self.out.breaks.append(Break((slab, *standing), doubt))

    def _place(self, loads: PointLoads) -> None:
        member, each = self.paths.member_of[loads.on], (0.0, loads.dead_kN, 0.0, loads.live_kN)
        if isinstance(member, FloorModel):
            places = [(x, y) for x, y in loads.points.tolist()]
            member.point_loads += [PointLoad(at, each) for at in places]
            member.marks += [] if places[1:] else places
            member.provenance |= loads.provenance
            return
        forces = as_cases(np.tile(each, (len(loads.points), 1)))
        self.out.applied += forces.sum(axis=0)
        if isinstance(member, WallLine):
            member.receive(loads.points, forces, loads.provenance)
        else:
            member.receive(loads.level, loads.points.mean(axis=0), forces.sum(axis=0), loads.provenance)

    def _place_unweighed(self) -> None:
        nominal, self.out.unweighed, self.out.load_left_out = nominal_loads(self.paths, self.given)
        for loads in nominal:
            member = self.paths.member_of[loads.on]
            forces = np.tile(loads.dead_kN * (np.arange(CASES) == UNWEIGHED), (len(loads.points), 1))
            if isinstance(member, FloorModel | WallLine):
                member.receive(loads.points, forces, loads.provenance)
            else:
                member.receive(loads.level, loads.points.mean(axis=0), forces.sum(axis=0), loads.provenance)

    def _stray_slabs(self) -> None:
        floors = {slab for floor in self.paths.structure.floors for slab in floor.slabs}
        for slab in self.model.of(Slab):
            if slab not in floors and slab not in self.paths.heads:
                weight = slab.plan.area * slab.thickness * self.given.concrete_kN_m3 * (np.arange(CASES) == SELF)
                self.out.applied += weight
                self._lose([slab], "a slab", slab.plan, slab.z_min, weight)

    def _floor_model(self, floor_model: FloorModel) -> None:
        holding = dict.fromkeys(
            [*floor_model.lines, *floor_model.beams, *(seat for _, seat in floor_model.seats if isinstance(seat, Wall))]
        )
        supports = self._unfounded_supports(floor_model)
        floor_model.provenance = floor_model.provenance.doubting(
            *supports, *(doubt for element in holding for doubt in element.doubts)
        )
        moments = np.reshape(
            [connection.stack.arrive(connection) for connection in floor_model.connections], (-1, 2, CASES)
        )
        result = self.out.floor_models[floor_model] = analyse_floor(floor_model, self.given, self.analyser)
        self.out.applied += result.own
        response = result.response
        if response is None or not (
            len(response.columns) or any(len(b.forces) for b in (*response.lines, *response.seats))
        ):
            self._unsupported(result)
            return
        for connection, handed, moment in zip(floor_model.connections, response.columns, moments, strict=True):
            resisted, provenance = np.vstack([handed[:1], handed[1:] + moment]), result.provenance
            self.out.at_connections[connection] = handed, provenance
            connection.stack.take(
                connection, resisted, provenance.doubting(*connection.joint.doubts) if connection.joint else provenance
            )
        for line, bearing in zip(floor_model.lines, response.lines, strict=True):
            self._hand(floor_model.elements[0], line, bearing.pieces.mean(axis=1), bearing.forces, result.provenance)
        for (beam, seat), bearing in zip(floor_model.seats, response.seats, strict=True):
            self._hand(floor_model.beams[beam], seat, bearing.pieces[:, 0], bearing.forces, result.provenance)

    def _unsupported(self, result: FloorResult) -> None:
        floor_model, total = result.floor_model, result.own + result.from_above
        underside = min(element.z_min for element in floor_model.elements)
        if result.refusal:
            self._lose(
                floor_model.elements, f"{floor_model.name} ({result.refusal})", floor_model.plan, underside, total
            )
        elif floor_model.floor is None and underside < min(self.paths.lowest_foot + GAP, self.lowest_floor - NEAR_BASE):
            self._end_at_base(floor_model.elements, floor_model.name, total, result.provenance, underside)
        else:
            self._lose(floor_model.elements, floor_model.name, floor_model.plan, underside, total)

    def _stack(self, stack: Stack) -> None:
        self.out.applied[SELF] += stack.weight_kN
        foot, column = stack.finish(), stack.columns[0]
        provenance = foot.provenance.doubting(*(doubt for c in stack.columns for doubt in c.height_doubts))
        if stack.seat is None:
            self._seatless(column, column.section, foot.bottom[0], provenance)
        elif isinstance(stack.seat, Footing | Pile):
            self._arrive(stack.seat, Reaction(column, column.section, foot.bottom, provenance))
        else:
            self._hand(
                column, stack.seat, shapely.get_coordinates(column.section.centroid), foot.bottom[:1], provenance
            )

    def _wall(self, line: WallLine) -> None:
        wall, said = line.wall, self.given.walls[line.wall].load_bearing
        weight_kN = wall_weight_kN(wall, self.paths.floors_over[wall], self.given)
        self.out.applied[SELF] += weight_kN
        line.forces[:, SELF] += weight_kN / len(line.forces)
        provenance = line.provenance.doubting(*wall.height_doubts, *wall.doubts)
        if (wall.load_bearing if said is None else said) and not line.carries and wall.height > _TALLEST_PARAPET:
            what = "nothing was found on a load-bearing wall, so its load may be missing"
            provenance = provenance.doubting(MISSING_FORCES.doubt(wall, what=what))
        if not self.paths.wall_seats[line]:
            self._seatless(wall, wall.plan, line.forces.sum(axis=0), provenance)
        guessed = (
            said is None
            and wall.load_bearing is None
            and not line.bearing
            and may_bear(wall)
            and self.paths.floors_over[wall]
        )
        for seat, stations in self.paths.wall_seats[line]:
            on_seat = provenance
            if guessed and isinstance(seat, Footing | Beam):
                on_seat = provenance.doubting(unclassed_doubt([wall], bearing=False))
            self._hand(wall, seat, line.points[stations], line.forces[stations], on_seat)

    def _hand(self, giver: Element, seat: Element, points: Array, forces: Array, provenance: LoadProvenance) -> None:
        """`forces` are (points, CASES)."""
        if not len(points):
            return
        taker, total = self.paths.member_of.get(seat), forces.sum(axis=0)
        if isinstance(seat, Footing | Pile):
            self._arrive(seat, _on_footing(giver, seat, points, forces, provenance))
        elif taker is None:
            self.out.ends[GROUND] += total
            if provenance.loaded:
                self.on_ground.setdefault(seat, {})[giver] = total
        elif taker in self.done:
            self._lose([giver], f"a {giver.kind}", giver.plan, giver.z_min, total)
        elif isinstance(taker, FloorModel | WallLine):
            taker.receive(points, forces, provenance)
        else:
            taker.receive(min(giver.z_min, seat.z_max), points.mean(axis=0), total, provenance)

    def _arrive(self, footing: Element, reaction: Reaction) -> None:
        self.out.on_footings.setdefault(footing, []).append(reaction)
        self.out.ends[FOOTINGS] += reaction.forces[0]

    def _seatless(self, element: Element, foot: Area, total: Array, provenance: LoadProvenance) -> None:
        name = f"a {element.kind}"
        if self._floats(element, foot):
            self._lose([element], name, foot, element.z_min, total)
        else:
            self._end_at_base([element], name, total, provenance, element.z_min)
            if provenance.loaded:
                self._doubt_below(lost([element], name, total), foot, element.z_min, (Footing, Column))

    def _floats(self, element: Element, foot: Area) -> bool:
        """Whether a column or wall with no seat is over a floor or beam, and so not at the base of the building."""
        if element.z_min < self.paths.lowest_foot + GAP:
            return False
        below = self.paths.index.near(foot, -math.inf, element.z_min - GAP, GAP)
        return any(isinstance(e, Slab | Beam) and e in self.paths.member_of for e in below)

    def _unfounded_supports(self, floor_model: FloorModel) -> list[Doubt]:
        feet: list[tuple[Element, Area]] = [
            (connection.stack.columns[0], connection.stack.columns[0].section)
            for connection in floor_model.connections
            if connection.stack.seat is None
        ]
        walls = (e for e in floor_model.bearers if isinstance(e, Wall))
        feet += [(wall, wall.plan) for wall in walls if not self.paths.wall_seats[self.paths.walls[wall]]]
        what = "a floor is taken to rest on a {} that stands on nothing"
        return [NO_SUPPORT.doubt(e, what=what.format(e.kind)) for e, foot in feet if self._floats(e, foot)]

    def _end_at_base(
        self, elements: list[Element], name: str, total: Array, provenance: LoadProvenance, z: float
    ) -> None:
        """A model of the superstructure alone ends here by design. In any other, a foundation is missing."""
        self.out.ends[BASE] += total
        if provenance.loaded and (self.founded or z > max(self.lowest_floor - GAP, self.paths.lowest_foot + NEAR_BASE)):
            what = f"nothing was found under {name} to take its {in_kN(total)}"
            self.out.breaks.append(Break(tuple(elements), NO_SUPPORT.doubt(*elements, what=what)))

    def _lose(self, elements: list[Element], name: str, plan: BaseGeometry, z: float, total: Array) -> None:
        self.out.ends[LOST] += total
        doubt = lost(elements, name, total)
        self.out.breaks.append(Break(tuple(elements), doubt))
        self._doubt_below(doubt, plan, z, (Slab, Beam, Column, Wall, Footing))

    def _doubt_below(self, doubt: Doubt, plan: BaseGeometry, z: float, kinds: tuple[type, ...]) -> None:
        for element in self.paths.index.near(plan, -math.inf, z - OFF_ROUND, GAP):
            if not isinstance(element, kinds):
                continue
            if isinstance(element, Footing):
                self.out.footing_doubts[element] = self.out.footing_doubts.get(element, NO_PROVENANCE).doubting(doubt)
            elif (member := self.paths.member_of.get(element)) is not None:
                member.provenance = member.provenance.doubting(doubt)


def _on_footing(giver: Element, footing: Element, points: Array, forces: Array, provenance: LoadProvenance) -> Reaction:
    """The resultant of a wall's or beam's stations. One beyond the footing reaches it at its nearest point."""
    area = bearing_area(giver, footing)
    reached = shapely.get_coordinates(shapely.shortest_line(area, shapely.points(points)))[::2]
    arms = reached - shapely.get_coordinates(area.centroid)
    return Reaction(giver, area, np.vstack([forces.sum(axis=0), arms.T @ forces]), provenance)
