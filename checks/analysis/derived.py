"""The forces of a takedown in the combinations of each code, as the checks ask for them."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely

from loadpath.checks.analysis.cases import DEAD, SELF, Rows, rows_of, service
from loadpath.checks.analysis.combinations import LoadFactors, factor_provenance
from loadpath.checks.analysis.deck_analysis import DeckResult
from loadpath.checks.analysis.decks import Deck
from loadpath.checks.analysis.forces import Actions, BeamForces, ColumnStorey, Diagram, FootingLoad, State
from loadpath.checks.analysis.plate.layout import Bearing, RibForces
from loadpath.checks.analysis.stacks import Stack
from loadpath.checks.analysis.takedown import Takedown
from loadpath.checks.analysis.trail import NO_TRAIL, Trail
from loadpath.checks.analysis.unweighed import unweighed_doubts
from loadpath.checks.provenance import Provenance
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Area, Beam, Column, Footing, Wall
from loadpath.geometry.structure import Floor, Joint

GRAVITY_ONLY = "derived loads are gravity only: no wind, earthquake, sway or earth pressure"
_BY_AREAS = ", tributary areas"
_SUPPLY = "give its forces in a load table"
_MOST_ON_A_PAD = 4
_ULTIMATE: tuple[State, ...] = ("uls",)
_ULTIMATE_AND_SERVICE: tuple[State, ...] = ("uls", "sls")


class DerivedLoads:
    """Implements `ForceSet`."""

    def __init__(self, takedown: Takedown) -> None:
        self._takedown = takedown
        self._member_of = takedown.paths.member_of
        self._at_joints = {hold.joint: found for hold, found in takedown.at_holds.items() if hold.joint}
        self._floors = {deck.floor: result for deck, result in takedown.decks.items() if deck.floor}
        self._rows: dict[tuple[LoadFactors, tuple[State, ...]], Rows] = {}
        self._bases: dict[LoadFactors, Provenance] = {}
        self._joint_rows: dict[tuple[LoadFactors, bytes], Actions] = {}

    def at_joint(self, joint: Joint, code: LoadFactors) -> Actions:
        if joint not in self._at_joints:
            return Actions(provenance=Provenance(missing=self._why_no_floor(joint.floor)))
        forces, trail = self._at_joints[joint]
        key = code, forces.tobytes()  # floors that are alike share their rows
        if key not in self._joint_rows:
            self._joint_rows[key] = Actions(self._rows_of(code).actions(forces, distinct=True))
        return Actions(self._joint_rows[key].rows, self._provenance(trail, code, forces))

    def on_wall(self, wall: Wall, floor: Floor, part: Area, code: LoadFactors) -> Actions:
        result = self._floors.get(floor)
        if result is None or result.response is None:
            return Actions(provenance=Provenance(missing=self._why_no_floor(floor)))
        if wall not in result.deck.lines:
            missing = f"wall {wall.label} is taken to carry no floor: if it does, say load_bearing = true for it"
            return Actions(provenance=Provenance(missing=missing))
        bearings = [result.response.lines[result.deck.lines.index(wall)]]
        bearings += [b for (_, seat), b in zip(result.deck.seats, result.response.seats, strict=True) if seat is wall]
        forces = np.sum([_within(bearing, wall, part) for bearing in bearings], axis=0)
        return Actions(self._rows_of(code).actions(forces, distinct=True), self._provenance(result.trail, code, forces))

    def on_footing(self, footing: Footing, code: LoadFactors) -> tuple[FootingLoad, ...]:
        arrivals = self._takedown.on_footings.get(footing, ())
        loaded = any(arrival.trail.loaded for arrival in arrivals)
        from_above = self._takedown.footing_doubts.get(footing, NO_TRAIL)
        rows, found = self._rows_of(code, _ULTIMATE_AND_SERVICE), []
        if sum(isinstance(arrival.carried, Column) for arrival in arrivals) > _MOST_ON_A_PAD:
            rows = rows.in_balance("sls")  # the columns of a raft cannot all have their worst at once
        for arrival in arrivals:
            carried, name = arrival.carried, f"{arrival.carried.kind} {arrival.carried.label}"
            actions = Actions(
                rows.actions(arrival.forces), self._provenance(arrival.trail | from_above, code, arrival.forces)
            )
            if arrival.trail.loaded or (loaded and not isinstance(carried, Column)):
                found.append(FootingLoad(carried, arrival.area, actions))
            else:
                doubts = (*actions.provenance.doubts, f"only the self-weight of {name} is taken")
                own = replace(actions, provenance=replace(actions.provenance, doubts=doubts))
                found.append(
                    FootingLoad(carried, arrival.area, _unloaded(name), None if isinstance(carried, Column) else own)
                )
        return tuple(found)

    def in_column(self, column: Column, code: LoadFactors) -> tuple[ColumnStorey, ...]:
        stack = self._member_of.get(column)
        if not isinstance(stack, Stack):
            return ()
        least = min(0.753, column.height / 2)  # a column often runs a little into the next storey
        shared = [min(s.z_max, column.z_max) - max(s.z_min, column.z_min) for s in stack.storeys]
        rows, found = self._rows_of(code), []
        for storey, length in zip(stack.storeys, shared, strict=True):
            if length < min(least, (storey.z_max - storey.z_min) * 0.99, max(shared)):
                continue
            top = bottom = _unloaded(f"column {column.label}")
            if storey.trail.loaded:
                above = (doubt for c in stack.columns if c.z_max > storey.z_min for doubt in c.height_doubts)
                provenance = self._provenance(storey.trail.doubting(*above), code, storey.top, storey.bottom)
                top, bottom = (
                    Actions(rows.actions(storey.top), provenance),
                    Actions(rows.actions(storey.bottom), provenance),
                )
            found.append(ColumnStorey(storey.z_min, storey.z_max, top, bottom))
        return tuple(found)

    def in_beam(self, beam: Beam, code: LoadFactors) -> BeamForces:
        result, solutions = self._solutions(beam)
        if result is None or not solutions:
            return BeamForces(
                provenance=Provenance(missing=f"beam {beam.label} has no span that can be analysed: {_SUPPLY}")
            )
        diagrams: list[Diagram] = []
        for suffix, forces in solutions:
            rows = self._rows_of(code, () if suffix else _ULTIMATE)
            seen = set()
            for name, state, factors in zip(rows.names, rows.states, rows.factors, strict=True):
                shear = forces.shear @ factors
                if state == "uls" and (key := shear.round(9).tobytes()) not in seen:
                    seen.add(key)
                    diagrams.append(Diagram(name + suffix, forces.s, shear, forces.moment @ factors))
        supports = _supports(solutions[-1][1], result.deck)
        provenance = self._provenance(_beam_trail(beam, result), code, *(forces.shear for _, forces in solutions))
        return BeamForces(tuple(diagrams), supports, provenance=provenance)

    def beam_on_beam(self, carried: Beam, carrier: Beam, code: LoadFactors) -> Actions:
        result, solutions = self._solutions(carried)
        found = Actions(
            provenance=Provenance(missing=f"no force was found between beams {carried.label} and {carrier.label}")
        )
        if result is None or result.response is None:
            return found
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
            for row in self._rows_of(code, () if suffix else _ULTIMATE).actions(force[None], distinct=True)
        )
        provenance = self._provenance(_beam_trail(carried, result), code, *(force for _, force in handed))
        return Actions(rows, provenance) if rows else found

    def _solutions(self, beam: Beam) -> tuple[DeckResult | None, list[tuple[str, RibForces]]]:
        """A plate takes part of its load past the beams, straight to the columns. A beam is seldom designed to count
        on that, so its forces under all of its tributary load stand beside those of the plate analysis."""
        deck = self._member_of.get(beam)
        if not isinstance(deck, Deck):
            return None, []
        result, index = self._takedown.decks[deck], deck.beams.index(beam)
        responses = (("", result.response), (_BY_AREAS, result.tributary))
        return result, [(suffix, rib) for suffix, found in responses if found and (rib := found.ribs[index])]

    def _why_no_floor(self, floor: Floor) -> str:
        if host := self._takedown.paths.toppings.get(floor):
            return f"the slab lies on slab {host.slabs[0].label}, and is taken as load on it: {_SUPPLY}"
        return f"the floor {'rests on the ground' if floor.on_ground else 'could not be analysed'}: {_SUPPLY}"

    def _rows_of(self, code: LoadFactors, patterned: tuple[State, ...] = _ULTIMATE) -> Rows:
        key = code, patterned if self._takedown.given.patterned else ()
        if key not in self._rows:
            self._rows[key] = rows_of(*key)
        return self._rows[key]

    def _provenance(self, trail: Trail, code: LoadFactors, *forces: Array) -> Provenance:
        if code not in self._bases:
            factors = factor_provenance(code)
            unpatterned = () if self._takedown.given.patterned else ("the live load is not patterned",)
            # An element that could not be read may load, or hold up, anything.
            unread = sum(skipped.unreadable for skipped in self._takedown.paths.structure.model.skipped)
            unknown = (f"the loads leave out {unread} element(s) that could not be read",) if unread else ()
            self._bases[code] = replace(factors, doubts=unknown, notes=(GRAVITY_ONLY, *unpatterned, *factors.notes))
        provenance = self._bases[code]
        doubts = (*provenance.doubts, *trail.doubts, *unweighed_doubts(trail, *forces))
        return Provenance(trail.inputs, doubts, provenance.notes, unverified=provenance.unverified)


def _unloaded(name: str) -> Actions:
    missing = f"no floor in the model bears on {name}, so only self-weight is known: a load table is needed"
    return Actions(provenance=Provenance(missing=missing))


def _beam_trail(beam: Beam, result: DeckResult) -> Trail:
    doubt = f"no floor in the model bears on beam {beam.label}, so its load may be missing"
    return result.trail if result.deck.floor or result.trail.loaded else result.trail.doubting(doubt)


def _supports(forces: RibForces, deck: Deck) -> tuple[tuple[float, float], ...]:
    """Columns, walls and footings, and the other beams that hold it up under permanent load."""
    faces = list(forces.supports)
    largest = np.abs(service(forces.shear)).max()
    for other, (s, force) in forces.meetings.items():
        half = deck.beams[other].width / 2
        held = any(start - half < s < end + half for start, end in forces.supports)
        if not held and force[SELF] + force[DEAD] > 0.1 * largest:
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
