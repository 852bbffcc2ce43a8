"""The forces of a takedown in the combinations of each edition, as the checks ask for them."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely

from loadpath.checks.analysis.combinations import LoadFactors, factor_provenance
from loadpath.checks.analysis.deck_analysis import DeckResult
from loadpath.checks.analysis.decks import Deck
from loadpath.checks.analysis.doubts import MISSING_FORCES
from loadpath.checks.analysis.forces import Actions, BeamForces, ColumnStorey, Diagram, FootingLoad, ForceSet, State
from loadpath.checks.analysis.given import given_of
from loadpath.checks.analysis.gravity_cases import DEAD, LOAD_CASES, SELF, about_axes, in_balance, service
from loadpath.checks.analysis.load_cases import ULTIMATE, ULTIMATE_AND_SERVICE, FactoredCases, combine
from loadpath.checks.analysis.load_provenance import NO_TRAIL, Trail
from loadpath.checks.analysis.plate.layout import Bearing, RibForces
from loadpath.checks.analysis.schedules import GRAVITY_ONLY, findings_of
from loadpath.checks.analysis.stacks import Stack
from loadpath.checks.analysis.takedown import Takedown, take_down
from loadpath.checks.analysis.unweighed import would_count
from loadpath.checks.doubts import UNREADABLE
from loadpath.checks.errors import InputError
from loadpath.checks.findings import Findings, Progress, no_progress
from loadpath.checks.provenance import Provenance
from loadpath.checks.settings import Settings
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Area, Beam, Column, Element, Footing, Wall
from loadpath.geometry.structure import Floor, Joint, Structure

_BY_AREAS = ", tributary areas"
_MOST_ON_A_PAD = 4
_LEAST_IN_A_STOREY = 0.753  # a column often runs a little into the next storey, and does not count there
_HOLDS_UP = 0.1  # of a beam's largest shear: another beam that pushes up by more than this is a support


def derive(structure: Structure, settings: Settings, progress: Progress = no_progress) -> tuple[ForceSet, Findings]:
    """The forces for the checks, with the balance, the schedules and any break in the load path."""
    try:
        takedown = take_down(structure, given_of(structure.model, settings), progress)
    except InputError as error:
        raise InputError(error.cause, error.remedy, settings.file, error.place) from None
    return DerivedLoads(takedown), findings_of(takedown, settings)


class DerivedLoads:
    """Implements `ForceSet`."""

    def __init__(self, takedown: Takedown) -> None:
        self._takedown = takedown
        self._member_of = takedown.paths.member_of
        self._at_joints = {hold.joint: handed for hold, handed in takedown.at_holds.items() if hold.joint}
        self._floors = {deck.floor: result for deck, result in takedown.decks.items() if deck.floor}
        self._rows: dict[tuple[LoadFactors, tuple[State, ...]], FactoredCases] = {}
        self._common: dict[LoadFactors, Provenance] = {}
        self._joint_rows: dict[tuple[LoadFactors, bytes], Actions] = {}

    def at_joint(self, joint: Joint, factors: LoadFactors) -> Actions:
        if joint not in self._at_joints:
            return self._no_floor(joint.floor)
        forces, trail = self._at_joints[joint]
        key = factors, forces.tobytes()  # floors that are alike share their rows
        if key not in self._joint_rows:
            self._joint_rows[key] = Actions(self._rows_of(factors).actions(about_axes(forces), distinct=True))
        return Actions(self._joint_rows[key].rows, self._provenance(trail, factors, forces))

    def on_wall(self, wall: Wall, floor: Floor, part: Area, factors: LoadFactors) -> Actions:
        result = self._floors.get(floor)
        if result is None or result.response is None:
            return self._no_floor(floor)
        if wall not in result.deck.lines:
            return _missing("a wall is taken to carry no floor, unless it is given load_bearing = true", wall)
        bearings = [result.response.lines[result.deck.lines.index(wall)]]
        bearings += [b for (_, seat), b in zip(result.deck.seats, result.response.seats, strict=True) if seat is wall]
        forces = np.sum([_within(bearing, wall, part) for bearing in bearings], axis=0)
        return Actions(
            self._rows_of(factors).actions(about_axes(forces), distinct=True),
            self._provenance(result.trail, factors, forces),
        )

    def on_footing(self, footing: Footing, factors: LoadFactors) -> tuple[FootingLoad, ...]:
        arrivals = self._takedown.on_footings.get(footing, ())
        loaded = any(arrival.trail.loaded for arrival in arrivals)
        from_above = self._takedown.footing_doubts.get(footing, NO_TRAIL)
        rows, loads = self._rows_of(factors, ULTIMATE_AND_SERVICE), []
        if sum(isinstance(arrival.carried, Column) for arrival in arrivals) > _MOST_ON_A_PAD:
            rows = in_balance(rows, "sls")  # the columns of a raft cannot all have their worst at once
        for arrival in arrivals:
            carried = arrival.carried
            actions = Actions(
                rows.actions(about_axes(arrival.forces)),
                self._provenance(arrival.trail | from_above, factors, arrival.forces),
            )
            if arrival.trail.loaded or (loaded and not isinstance(carried, Column)):
                loads.append(FootingLoad(carried, arrival.area, actions))
            else:
                doubt = MISSING_FORCES.doubt(carried, what=f"only the self-weight of a {carried.kind} is taken")
                own = actions.doubting(doubt)
                loads.append(
                    FootingLoad(carried, arrival.area, _unloaded(carried), None if isinstance(carried, Column) else own)
                )
        return tuple(loads)

    def in_column(self, column: Column, factors: LoadFactors) -> tuple[ColumnStorey, ...]:
        stack = self._member_of.get(column)
        if not isinstance(stack, Stack):
            return ()
        least = min(_LEAST_IN_A_STOREY, column.height / 2)
        shared = [min(s.z_max, column.z_max) - max(s.z_min, column.z_min) for s in stack.storeys]
        rows, storeys = self._rows_of(factors), []
        for storey, length in zip(stack.storeys, shared, strict=True):
            if length < min(least, (storey.z_max - storey.z_min) * 0.99, max(shared)):
                continue
            top = bottom = _unloaded(column)
            if storey.trail.loaded:
                above = (doubt for c in stack.columns if c.z_max > storey.z_min for doubt in c.height_doubts)
                provenance = self._provenance(storey.trail.doubting(*above), factors, storey.top, storey.bottom)
                top, bottom = (
                    Actions(rows.actions(about_axes(storey.top)), provenance),
                    Actions(rows.actions(about_axes(storey.bottom)), provenance),
                )
            storeys.append(ColumnStorey(storey.z_min, storey.z_max, top, bottom))
        return tuple(storeys)

    def in_beam(self, beam: Beam, factors: LoadFactors) -> BeamForces:
        result, solutions = self._solutions(beam)
        if result is None or not solutions:
            return BeamForces(provenance=_missing("a beam has no span that can be analysed", beam).provenance)
        diagrams: list[Diagram] = []
        for suffix, forces in solutions:
            rows = self._rows_of(factors, () if suffix else ULTIMATE)
            seen = set()
            for name, state, row in zip(rows.names, rows.states, rows.factors, strict=True):
                shear = forces.shear @ row
                if state == "uls" and (key := shear.round(9).tobytes()) not in seen:
                    seen.add(key)
                    diagrams.append(Diagram(name + suffix, forces.s, shear, forces.moment @ row))
        supports = _supports(solutions[-1][1], result.deck)
        provenance = self._provenance(_beam_trail(beam, result), factors, *(forces.shear for _, forces in solutions))
        return BeamForces(tuple(diagrams), supports, provenance=provenance)

    def beam_on_beam(self, carried: Beam, carrier: Beam, factors: LoadFactors) -> Actions:
        result, solutions = self._solutions(carried)
        unknown = _missing("no force was found between two beams that meet", carried, carrier)
        if result is None or result.response is None:
            return unknown
        deck = result.deck
        handed = [
            ("", bearing.forces.sum(axis=0))
            for (beam, seat), bearing in zip(deck.seats, result.response.seats, strict=True)
            if seat is carrier and deck.beams[beam] is carried
        ]
        if carrier in deck.beams:
            other = deck.beams.index(carrier)
            handed += [(suffix, forces.meetings[other][1]) for suffix, forces in solutions if other in forces.meetings]
        rows = tuple(
            replace(row, combination=row.combination + suffix)
            for suffix, force in handed
            for row in self._rows_of(factors, () if suffix else ULTIMATE).actions(
                about_axes(force[None]), distinct=True
            )
        )
        provenance = self._provenance(_beam_trail(carried, result), factors, *(force for _, force in handed))
        return Actions(rows, provenance) if rows else unknown

    def _solutions(self, beam: Beam) -> tuple[DeckResult | None, list[tuple[str, RibForces]]]:
        """A plate takes part of its load past the beams, straight to the columns. A beam is seldom designed to count
        on that, so its forces under all of its tributary load stand beside those of the plate analysis."""
        deck = self._member_of.get(beam)
        if not isinstance(deck, Deck):
            return None, []
        result, index = self._takedown.decks[deck], deck.beams.index(beam)
        responses = (("", result.response), (_BY_AREAS, result.tributary))
        return result, [(suffix, forces) for suffix, one in responses if one and (forces := one.ribs[index])]

    def _no_floor(self, floor: Floor) -> Actions:
        if floor in self._takedown.paths.toppings:
            return _missing("a slab lies on another, and is taken as load on it", *floor.slabs)
        return _missing(
            f"a floor {'rests on the ground' if floor.on_ground else 'could not be analysed'}", *floor.slabs
        )

    def _rows_of(self, factors: LoadFactors, patterned: tuple[State, ...] = ULTIMATE) -> FactoredCases:
        key = factors, patterned if self._takedown.given.patterned else ()
        if key not in self._rows:
            self._rows[key] = combine(LOAD_CASES, *key)
        return self._rows[key]

    def _provenance(self, trail: Trail, factors: LoadFactors, *forces: Array) -> Provenance:
        if factors not in self._common:
            of_factors = factor_provenance(factors)
            unpatterned = () if self._takedown.given.patterned else ("the live load is not patterned",)
            # An element that could not be read may load, or hold up, anything.
            unread = [skipped for skipped in self._takedown.paths.structure.model.skipped if skipped.unreadable]
            cause = "the loads leave out elements that could not be read"
            self._common[factors] = replace(
                of_factors,
                doubts=(UNREADABLE.doubt(*unread, cause=cause),) if unread else (),
                notes=(GRAVITY_ONLY, *unpatterned, *of_factors.notes),
            )
        common, left_out = self._common[factors], self._takedown.load_left_out
        doubts = (*common.doubts, *trail.doubts)
        if left_out and trail.unweighed and would_count(*forces):
            doubts += (left_out,)
        return Provenance(trail.inputs, doubts, common.notes, unverified=common.unverified)


def _missing(what: str, *about: Element) -> Actions:
    return Actions(provenance=Provenance(missing=MISSING_FORCES.doubt(*about, what=what)))


def _unloaded(element: Element) -> Actions:
    return _missing(f"no floor in the model bears on the {element.kind}, so its load is not known", element)


def _beam_trail(beam: Beam, result: DeckResult) -> Trail:
    if result.deck.floor or result.trail.loaded:
        return result.trail
    what = "no floor in the model bears on the beam, so its load may be missing"
    return result.trail.doubting(MISSING_FORCES.doubt(beam, what=what))


def _supports(forces: RibForces, deck: Deck) -> tuple[tuple[float, float], ...]:
    """Columns, walls and footings, and the other beams that hold it up under permanent load."""
    faces = list(forces.supports)
    largest = np.abs(service(forces.shear)).max()
    for other, (s, force) in forces.meetings.items():
        half = deck.beams[other].width / 2
        held = any(start - half < s < end + half for start, end in forces.supports)
        if not held and force[SELF] + force[DEAD] > _HOLDS_UP * largest:
            faces.append((s - half, s + half))
    return tuple(sorted(faces))


def _within(bearing: Bearing, wall: Wall, part: Area) -> Array:
    """The resultant of the pieces beside `part` of the wall, about its centroid. Each piece's load is even along it."""
    s = shapely.line_locate_point(wall.axis, shapely.points(bearing.pieces))
    start, end = s.min(axis=1), s.max(axis=1)
    extent = shapely.line_locate_point(wall.axis, shapely.points(shapely.get_coordinates(part)))
    low, high = np.maximum(start, extent.min()), np.minimum(end, extent.max())
    share = np.where(end - start > 1e-6, np.maximum(high - low, 0) / np.maximum(end - start, 1e-6), high > low - 1e-6)
    middles = shapely.get_coordinates(shapely.line_interpolate_point(wall.axis, (low + high) / 2))
    arms = middles - shapely.get_coordinates(part.centroid)
    return np.vstack([share, arms.T * share]) @ bearing.forces
