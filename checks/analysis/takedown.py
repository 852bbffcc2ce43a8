"""The load followed from the top of the building to the ground."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.checks.analysis.added import place_added_loads
from loadpath.checks.analysis.deck_analysis import DeckResult, analyse_deck
from loadpath.checks.analysis.decks import Deck
from loadpath.checks.analysis.doubts import (
    APPROXIMATE_FORCES,
    GROUND_SLAB,
    MISSING_FORCES,
    NO_SUPPORT,
    NON_BEARING,
    TRANSFER_SLAB,
)
from loadpath.checks.analysis.given import Given
from loadpath.checks.analysis.gravity_cases import CASES, SELF, service
from loadpath.checks.analysis.load_provenance import NO_TRAIL, Trail
from loadpath.checks.analysis.paths import NEAR_BASE, Member, Paths
from loadpath.checks.analysis.stacks import Hold, Stack
from loadpath.checks.analysis.unweighed import place_unweighed
from loadpath.checks.analysis.walls import WallLine, may_bear
from loadpath.checks.findings import Progress, no_progress
from loadpath.geometry.arrays import Array
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Area, Beam, Column, Element, Footing, Pile, Slab, Wall
from loadpath.geometry.index import GAP, OFF_ROUND, Index
from loadpath.geometry.structure import Structure

if TYPE_CHECKING:
    from loadpath.checks.analysis.plate.analysis import Analyser

FOOTINGS, GROUND, BASE, LOST = "footings and piles", "slabs on the ground", "no modelled foundation", "no support"
_TALLEST_PARAPET = 2.013


@dataclass(frozen=True, eq=False)
class Arrival:
    """What one element hands to a footing."""

    carried: Element
    area: Area
    forces: Array  # (3 or 5, CASES), at the centroid of `area`
    trail: Trail


@dataclass(frozen=True)
class Break:
    """A place where the load path stops short of a footing."""

    elements: tuple[Element, ...]
    doubt: Doubt


@dataclass(eq=False)
class Takedown:
    paths: Paths
    given: Given
    decks: dict[Deck, DeckResult] = field(default_factory=dict)
    at_holds: dict[Hold, tuple[Array, Trail]] = field(default_factory=dict)  # what the deck hands to the column
    on_footings: dict[Element, list[Arrival]] = field(default_factory=dict)
    footing_doubts: dict[Element, Trail] = field(default_factory=dict)
    applied: Array = field(default_factory=lambda: np.zeros(CASES))
    ends: dict[str, Array] = field(
        default_factory=lambda: {end: np.zeros(CASES) for end in (FOOTINGS, GROUND, BASE, LOST)}
    )
    breaks: list[Break] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)  # about how it is modelled, each with its own cause
    unweighed: list[str] = field(default_factory=list)  # the labels of the parts that may bear on the structure
    load_left_out: Doubt | None = None  # about those parts


def take_down(structure: Structure, given: Given, progress: Progress = no_progress) -> Takedown:
    takedown = Takedown(Paths(structure, given), given)
    _Descent(takedown).run(progress)
    return takedown


class _Descent:
    def __init__(self, takedown: Takedown) -> None:
        self.out, self.paths, self.given = takedown, takedown.paths, takedown.given
        self.model = model = self.paths.structure.model
        self.done: set[Member] = set()
        self.on_ground: dict[Element, dict[Element, Array]] = {}  # by slab: the floors' load that stands on it

        self.finishes = shapely.STRtree([finish.plan for finish in model.finishes])
        self.finish_levels = np.array([finish.z_min for finish in model.finishes])
        self.founded = any(isinstance(e, Footing | Pile) for e in model.elements)
        self.lowest_floor = min((deck.level for deck in self.paths.decks if deck.floor), default=math.inf)

    @cached_property
    def analyser(self) -> Analyser:
        from loadpath.checks.analysis.plate.analysis import Analyser  # scipy, which a model with no deck does not need

        return Analyser()

    def run(self, progress: Progress) -> None:
        self.out.applied += place_added_loads(self.paths, self.given)
        self.out.doubts += [doubt for stack in self.paths.stacks for doubt in stack.doubts]
        self.out.doubts += [doubt for line in self.paths.walls.values() for doubt in line.trail.doubts]
        self.out.unweighed, self.out.load_left_out = place_unweighed(self.paths, self.given)
        self._stray_slabs()
        for member in self.paths.in_order():
            self.done.add(member)
            if isinstance(member, Deck):
                progress("Deriving loads", len(self.out.decks), len(self.paths.decks))
                self._deck(member)
            elif isinstance(member, Stack):
                self._stack(member)
            else:
                self._wall(member)
        progress("Deriving loads", len(self.paths.decks), len(self.paths.decks))

        for slab, standing in self.on_ground.items() if self.founded or self.given.ground else ():
            doubt = GROUND_SLAB.doubt(slab, load=_kN(np.sum(list(standing.values()), axis=0)))
            self.out.breaks.append(Break((slab, *standing), doubt))

    def _stray_slabs(self) -> None:
        floors = {slab for floor in self.paths.structure.floors for slab in floor.slabs}
        for slab in self.model.of(Slab):
            if slab not in floors and slab not in self.paths.heads:
                weight = slab.plan.area * slab.thickness * self.given.concrete_kN_m3 * (np.arange(CASES) == SELF)
                self.out.applied += weight
                self._lose([slab], "a slab", slab.plan, slab.z_min, weight)

    def _deck(self, deck: Deck) -> None:
        holding = dict.fromkeys([*deck.lines, *deck.beams, *(seat for _, seat in deck.seats if isinstance(seat, Wall))])
        supports = [*self._unfounded_supports(deck), *self.paths.yielding_supports(deck)]
        deck.trail = deck.trail.doubting(*supports, *(doubt for element in holding for doubt in element.doubts))
        moments = np.reshape([hold.stack.arrive(hold) for hold in deck.holds], (-1, 2, CASES))
        near = np.sort(self.finishes.query(deck.plan))
        finishes = [self.model.finishes[i] for i in near[np.abs(self.finish_levels[near] - deck.level) < 3]]
        result = self.out.decks[deck] = analyse_deck(deck, moments, finishes, self.given, self.analyser)
        self.out.applied += result.own
        self.out.doubts += [*supports, *result.doubts]
        response = result.response
        if response is None or not (
            len(response.posts) or any(len(b.forces) for b in (*response.lines, *response.seats))
        ):
            self._unsupported(result)
            return
        walls = Index(line for line in deck.lines if isinstance(line, Wall))
        for hold, forces, moment in zip(deck.holds, response.posts, moments, strict=True):
            handed, resisted = forces.copy(), forces.copy()
            if result.method == "plate":
                handed[1:] -= moment
            else:
                resisted[1:] += moment
            shared = _sharing_with_wall(hold, walls)
            self.out.doubts += shared
            trail = result.trail.doubting(*shared)
            self.out.at_holds[hold] = handed, trail
            hold.stack.take(hold, resisted, trail.doubting(*hold.joint.doubts) if hold.joint else trail)
        for line, bearing in zip(deck.lines, response.lines, strict=True):
            self._hand(deck.elements[0], line, bearing.pieces.mean(axis=1), bearing.forces[:, None], result.trail)
        for (beam, seat), bearing in zip(deck.seats, response.seats, strict=True):
            self._hand(deck.beams[beam], seat, bearing.pieces[:, 0], bearing.forces[:, None], result.trail)

    def _unsupported(self, result: DeckResult) -> None:
        deck, total = result.deck, result.own + result.from_above
        underside = min(element.z_min for element in deck.elements)
        if result.refusal:
            self._lose(deck.elements, f"{deck.name} ({result.refusal})", deck.plan, underside, total)
        elif deck.floor is None and underside < min(self.paths.lowest_foot + GAP, self.lowest_floor - NEAR_BASE):
            self._end_at_base(deck.elements, deck.name, total, result.trail, underside)
        else:
            self._lose(deck.elements, deck.name, deck.plan, underside, total)

    def _stack(self, stack: Stack) -> None:
        self.out.applied[SELF] += stack.weight_kN
        foot, column = stack.finish(), stack.columns[0]
        trail = foot.trail.doubting(*(doubt for c in stack.columns for doubt in c.height_doubts))
        if isinstance(stack.seat, Slab) and stack.seat in self.paths.member_of and trail.loaded:
            self.out.breaks.append(Break((column, stack.seat), TRANSFER_SLAB.doubt(column, load=_kN(foot.bottom[0]))))
        if stack.seat is None:
            self._seatless(column, column.section, foot.bottom[0], trail)
        elif isinstance(stack.seat, Footing | Pile):
            self._arrive(stack.seat, Arrival(column, column.section, foot.bottom, trail))
        else:
            self._hand(
                column, stack.seat, shapely.get_coordinates(column.section.centroid), foot.bottom[None, :3], trail
            )

    def _wall(self, line: WallLine) -> None:
        wall, said = line.wall, self.given.walls[line.wall].load_bearing
        self.out.applied[SELF] += line.weight_kN
        trail = line.trail.doubting(*wall.height_doubts, *wall.doubts)
        if (wall.load_bearing if said is None else said) and not line.carries and wall.height > _TALLEST_PARAPET:
            what = "nothing was found on a load-bearing wall, so its load may be missing"
            trail = trail.doubting(MISSING_FORCES.doubt(wall, what=what))
        if not self.paths.wall_seats[line]:
            self._seatless(wall, wall.plan, line.forces.sum(axis=0), trail)
        guessed = (
            said is None
            and wall.load_bearing is None
            and not line.bearing
            and may_bear(wall)
            and self.paths.floors_over[wall]
        )
        for seat, stations in self.paths.wall_seats[line]:
            on_seat = trail
            if guessed and isinstance(seat, Footing | Beam):
                on_seat = trail.doubting(NON_BEARING.doubt(wall, keys={"load_bearing": False}))
            self._hand(wall, seat, line.points[stations], line.forces[stations, None], on_seat)

    def _hand(self, giver: Element, seat: Element, points: Array, forces: Array, trail: Trail) -> None:
        """`forces` are (points, 1 or 3, CASES): N, with the moments or without."""
        if not len(points):
            return
        taker, total = self.paths.member_of.get(seat), forces[:, 0].sum(axis=0)
        if isinstance(seat, Footing | Pile):
            self._arrive(seat, _on_footing(giver, seat, points, forces[:, 0], trail))
        elif taker is None:
            self.out.ends[GROUND] += total
            if trail.loaded:
                self.on_ground.setdefault(seat, {})[giver] = total
        elif taker in self.done:
            self._lose([giver], f"a {giver.kind}", giver.plan, giver.z_min, total)
        elif isinstance(taker, Deck):
            taker.receive(points, forces, trail)
        elif isinstance(taker, WallLine):
            taker.receive(points, forces[:, 0], trail)
        else:
            taker.receive(min(giver.z_min, seat.z_max), points.mean(axis=0), total, trail)

    def _arrive(self, footing: Element, arrival: Arrival) -> None:
        self.out.on_footings.setdefault(footing, []).append(arrival)
        self.out.ends[FOOTINGS] += arrival.forces[0]

    def _seatless(self, element: Element, foot: Area, total: Array, trail: Trail) -> None:
        name = f"a {element.kind}"
        if self._floats(element, foot):
            self._lose([element], name, foot, element.z_min, total)
        else:
            self._end_at_base([element], name, total, trail, element.z_min)
            if trail.loaded:
                self._doubt_below(_lost([element], name, total), foot, element.z_min, (Footing, Column))

    def _floats(self, element: Element, foot: Area) -> bool:
        """Whether a column or wall with no seat is over a floor or beam, and so not at the base of the building."""
        if element.z_min < self.paths.lowest_foot + GAP:
            return False
        below = self.paths.index.near(foot, -math.inf, element.z_min - GAP, GAP)
        return any(isinstance(e, Slab | Beam) and e in self.paths.member_of for e in below)

    def _unfounded_supports(self, deck: Deck) -> list[Doubt]:
        feet: list[tuple[Element, Area]] = [
            (hold.stack.columns[0], hold.stack.columns[0].section) for hold in deck.holds if hold.stack.seat is None
        ]
        walls = (e for e in deck.bearers if isinstance(e, Wall))
        feet += [(wall, wall.plan) for wall in walls if not self.paths.wall_seats[self.paths.walls[wall]]]
        what = "a floor is taken to rest on a {} that stands on nothing"
        return [NO_SUPPORT.doubt(e, what=what.format(e.kind)) for e, foot in feet if self._floats(e, foot)]

    def _end_at_base(self, elements: list[Element], name: str, total: Array, trail: Trail, z: float) -> None:
        """A model of the superstructure alone ends here by design. In any other, a foundation is missing."""
        self.out.ends[BASE] += total
        if trail.loaded and (self.founded or z > max(self.lowest_floor - GAP, self.paths.lowest_foot + NEAR_BASE)):
            what = f"nothing was found under {name} to take its {_kN(total)}"
            self.out.breaks.append(Break(tuple(elements), NO_SUPPORT.doubt(*elements, what=what)))

    def _lose(self, elements: list[Element], name: str, plan: BaseGeometry, z: float, total: Array) -> None:
        self.out.ends[LOST] += total
        doubt = _lost(elements, name, total)
        self.out.breaks.append(Break(tuple(elements), doubt))
        self._doubt_below(doubt, plan, z, (Slab, Beam, Column, Wall, Footing))

    def _doubt_below(self, doubt: Doubt, plan: BaseGeometry, z: float, kinds: tuple[type, ...]) -> None:
        for element in self.paths.index.near(plan, -math.inf, z - OFF_ROUND, GAP):
            if not isinstance(element, kinds):
                continue
            if isinstance(element, Footing):
                self.out.footing_doubts[element] = self.out.footing_doubts.get(element, NO_TRAIL).doubting(doubt)
            elif (member := self.paths.member_of.get(element)) is not None:
                member.trail = member.trail.doubting(doubt)


def _lost(elements: list[Element], name: str, total: Array) -> Doubt:
    return NO_SUPPORT.doubt(*elements, what=f"{_kN(total)} on {name} reaches no support and is left out")


def _sharing_with_wall(hold: Hold, walls: Index[Wall]) -> list[Doubt]:
    """Two stiff supports at one place: how they share the load hangs on details finer than the mesh."""
    what = "a column stands in a bearing wall, and the mesh does not settle how they share the load"
    return [APPROXIMATE_FORCES.doubt(hold.column, what=what)] if walls.near(hold.section, -math.inf, math.inf) else []


def _on_footing(giver: Element, footing: Element, points: Array, forces: Array, trail: Trail) -> Arrival:
    """The resultant of a wall's or beam's stations. One beyond the footing reaches it at its nearest point."""
    area = giver.plan.intersection(footing.plan)
    if area.area < 1e-4:
        area = footing.plan.intersection(giver.plan.buffer(giver.plan.distance(footing.plan) + 0.1))
    parts = [part for part in shapely.get_parts(area) if isinstance(part, shapely.Polygon)]
    area = parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts)
    reached = shapely.get_coordinates(shapely.shortest_line(area, shapely.points(points)))[::2]
    arms = reached - shapely.get_coordinates(area.centroid)
    return Arrival(giver, area, np.vstack([forces.sum(axis=0), arms.T @ forces]), trail)


def _kN(forces: Array) -> str:
    total = float(service(forces))
    return f"{total:.{0 if abs(total) >= 10 else 1}f} kN"
