"""The forces of a takedown in the combinations of each edition, as the checks ask for them."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely

from loadpath.checks.analysis.combinations import LoadFactors, factor_provenance
from loadpath.checks.analysis.descent import take_down
from loadpath.checks.analysis.doubts import MISSING_FORCES
from loadpath.checks.analysis.floor_analysis import FloorResult
from loadpath.checks.analysis.floor_models import FloorModel
from loadpath.checks.analysis.forces import (
    Actions,
    BeamForces,
    ColumnStorey,
    Diagram,
    FootingLoad,
    ForceSet,
    SlabForces,
    State,
)
from loadpath.checks.analysis.given import given_of
from loadpath.checks.analysis.gravity_cases import DEAD, LOAD_CASES, SELF, about_axes, in_balance, service
from loadpath.checks.analysis.load_cases import ULTIMATE, ULTIMATE_AND_SERVICE, FactoredCases, combine
from loadpath.checks.analysis.load_provenance import NO_PROVENANCE, LoadProvenance
from loadpath.checks.analysis.plate.layout import Bearing, FloorBeamForces
from loadpath.checks.analysis.schedules import GRAVITY_ONLY, findings_of
from loadpath.checks.analysis.stacks import Stack
from loadpath.checks.analysis.takedown import Takedown
from loadpath.checks.analysis.unweighed import would_count
from loadpath.checks.doubts import UNREADABLE
from loadpath.checks.errors import InputError
from loadpath.checks.findings import Findings, Progress, no_progress
from loadpath.checks.provenance import Provenance
from loadpath.checks.settings import Settings
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Area, Beam, Column, Element, Footing, Slab, Wall
from loadpath.geometry.structure import Floor, Joint, Structure

_BY_AREAS = ", tributary areas"
_MOST_ON_A_PAD = 4  # columns; a footing with more is a raft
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
        self._at_joints = {
            connection.joint: handed for connection, handed in takedown.at_connections.items() if connection.joint
        }
        self._floors = {
            floor_model.floor: result for floor_model, result in takedown.floor_models.items() if floor_model.floor
        }
        self._rows: dict[tuple[LoadFactors, tuple[State, ...]], FactoredCases] = {}
        self._common: dict[LoadFactors, Provenance] = {}
        self._joint_rows: dict[tuple[LoadFactors, bytes], Actions] = {}

    def at_joint(self, joint: Joint, factors: LoadFactors) -> Actions:
        if joint not in self._at_joints:
            return self._no_floor(joint.floor)
        forces, provenance = self._at_joints[joint]
        key = factors, forces.tobytes()  # floors that are alike share their rows
        if key not in self._joint_rows:
            self._joint_rows[key] = Actions(self._rows_of(factors).actions(about_axes(forces), distinct=True))
        return Actions(self._joint_rows[key].rows, self._provenance(provenance, factors, forces))

    def on_wall(self, wall: Wall, floor: Floor, part: Area, factors: LoadFactors) -> Actions:
        result = self._floors.get(floor)
        if result is None or result.response is None:
            return self._no_floor(floor)
        if wall not in result.floor_model.lines:
            return _missing("a wall is taken to carry no floor, unless it is given load_bearing = true", wall)
        bearings = [result.response.lines[result.floor_model.lines.index(wall)]]
        bearings += [
            b for (_, seat), b in zip(result.floor_model.seats, result.response.seats, strict=True) if seat is wall
        ]
        forces = np.sum([_within(bearing, wall, part) for bearing in bearings], axis=0)
        return Actions(
            self._rows_of(factors).actions(about_axes(forces), distinct=True),
            self._provenance(result.provenance, factors, forces),
        )

    def on_footing(self, footing: Footing, factors: LoadFactors) -> tuple[FootingLoad, ...]:
        reactions = self._takedown.on_footings.get(footing, ())
        loaded = any(reaction.provenance.loaded for reaction in reactions)
        from_above = self._takedown.footing_doubts.get(footing, NO_PROVENANCE)
        rows, loads = self._rows_of(factors, ULTIMATE_AND_SERVICE), []
        if sum(isinstance(reaction.carried, Column) for reaction in reactions) > _MOST_ON_A_PAD:
            rows = in_balance(rows, "sls")  # the columns of a raft cannot all have their worst at once
        for reaction in reactions:
            carried = reaction.carried
            actions = Actions(
                rows.actions(about_axes(reaction.forces)),
                self._provenance(reaction.provenance | from_above, factors, reaction.forces),
            )
            if reaction.provenance.loaded or (loaded and not isinstance(carried, Column)):
                loads.append(FootingLoad(carried, reaction.area, actions))
            else:
                doubt = MISSING_FORCES.doubt(carried, what=f"only the self-weight of a {carried.kind} is taken")
                own = actions.doubting(doubt)
                loads.append(
                    FootingLoad(
                        carried, reaction.area, _unloaded(carried), None if isinstance(carried, Column) else own
                    )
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
            if storey.provenance.loaded:
                above = (doubt for c in stack.columns if c.z_max > storey.z_min for doubt in c.height_doubts)
                provenance = self._provenance(storey.provenance.doubting(*above), factors, storey.top, storey.bottom)
                top, bottom = (
                    Actions(rows.actions(about_axes(storey.top)), provenance),
                    Actions(rows.actions(about_axes(storey.bottom)), provenance),
                )
            storeys.append(ColumnStorey(storey.z_min, storey.z_max, top, bottom))
        return tuple(storeys)

    def in_wall(self, wall: Wall, factors: LoadFactors) -> tuple[ColumnStorey, ...]:
        return ()

    def in_slab(self, slab: Slab | Footing, factors: LoadFactors) -> SlabForces:
        return SlabForces(provenance=_missing("a takedown gives no moments in a slab", slab).provenance)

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
        supports = _supports(solutions[-1][1], result.floor_model)
        provenance = self._provenance(
            _beam_provenance(beam, result), factors, *(forces.shear for _, forces in solutions)
        )
        return BeamForces(tuple(diagrams), supports, provenance=provenance)

    def beam_on_beam(self, carried: Beam, carrier: Beam, factors: LoadFactors) -> Actions:
        result, solutions = self._solutions(carried)
        unknown = _missing("no force was found between two beams that meet", carried, carrier)
        if result is None or result.response is None:
            return unknown
        floor_model = result.floor_model
        handed = [
            ("", bearing.forces.sum(axis=0))
            for (beam, seat), bearing in zip(floor_model.seats, result.response.seats, strict=True)
            if seat is carrier and floor_model.beams[beam] is carried
        ]
        if carrier in floor_model.beams:
            other = floor_model.beams.index(carrier)
            handed += [
                (suffix, forces.junctions[other][1]) for suffix, forces in solutions if other in forces.junctions
            ]
        rows = tuple(
            replace(row, combination=row.combination + suffix)
            for suffix, force in handed
            for row in self._rows_of(factors, () if suffix else ULTIMATE).actions(
                about_axes(force[None]), distinct=True
            )
        )
        provenance = self._provenance(_beam_provenance(carried, result), factors, *(force for _, force in handed))
        return Actions(rows, provenance) if rows else unknown

    def _solutions(self, beam: Beam) -> tuple[FloorResult | None, list[tuple[str, FloorBeamForces]]]:
        """A plate takes part of its load past the beams, straight to the columns. A beam is seldom designed to count
        on that, so its forces under all of its tributary load stand beside those of the plate analysis."""
        floor_model = self._member_of.get(beam)
        if not isinstance(floor_model, FloorModel):
            return None, []
        result, index = self._takedown.floor_models[floor_model], floor_model.beams.index(beam)
        responses = (("", result.response), (_BY_AREAS, result.tributary))
        return result, [(suffix, forces) for suffix, one in responses if one and (forces := one.beams[index])]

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

    def _provenance(self, provenance: LoadProvenance, factors: LoadFactors, *forces: Array) -> Provenance:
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
        doubts = (*common.doubts, *provenance.doubts)
        if left_out and provenance.unweighed and would_count(*forces):
            doubts += (left_out,)
        return Provenance(provenance.inputs, doubts, common.notes, unverified=common.unverified)


def _missing(what: str, *about: Element) -> Actions:
    return Actions(provenance=Provenance(missing=MISSING_FORCES.doubt(*about, what=what)))


def _unloaded(element: Element) -> Actions:
    return _missing(f"no floor in the model bears on the {element.kind}, so its load is not known", element)


def _beam_provenance(beam: Beam, result: FloorResult) -> LoadProvenance:
    if result.floor_model.floor or result.provenance.loaded:
        return result.provenance
    what = "no floor in the model bears on the beam, so its load may be missing"
    return result.provenance.doubting(MISSING_FORCES.doubt(beam, what=what))


def _supports(forces: FloorBeamForces, floor_model: FloorModel) -> tuple[tuple[float, float], ...]:
    """Columns, walls and footings, and the other beams that hold it up under permanent load."""
    faces = list(forces.supports)
    largest = np.abs(service(forces.shear)).max()
    for other, (s, force) in forces.junctions.items():
        half = floor_model.beams[other].width / 2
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
