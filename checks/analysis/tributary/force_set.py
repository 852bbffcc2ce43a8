"""The forces of a takedown in the combinations of each edition, as the checks ask for them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from loadpath.checks.analysis.combinations import LoadFactors, factor_provenance
from loadpath.checks.analysis.doubts import MISSING_FORCES
from loadpath.checks.analysis.floor_models import FloorModel
from loadpath.checks.analysis.forces import (
    Actions,
    BeamForces,
    ColumnStorey,
    Diagram,
    FootingLoad,
    SlabForces,
    WallCut,
    WallForces,
)
from loadpath.checks.analysis.gaps import footing_load, missing, no_floor, unloaded, unread_doubts
from loadpath.checks.analysis.gravity_cases import CASES, DEAD, SELF, service
from loadpath.checks.analysis.load_cases import FactoredCases, LoadCase, combine
from loadpath.checks.analysis.load_provenance import NO_PROVENANCE, LoadProvenance
from loadpath.checks.analysis.schedules import GRAVITY_ONLY
from loadpath.checks.analysis.stacks import Stack
from loadpath.checks.analysis.tributary.floor_analysis import FloorResult
from loadpath.checks.analysis.tributary.layout import Bearing, FloorBeamForces
from loadpath.checks.analysis.tributary.stations import HOLDS_UP
from loadpath.checks.analysis.tributary.takedown import Takedown
from loadpath.checks.analysis.unweighed import would_count
from loadpath.checks.provenance import Provenance
from loadpath.geometry.arrays import Array
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Area, Beam, Column, Footing, Pile, Slab, Wall
from loadpath.geometry.structure import Floor, Joint

_LOAD_CASES = (
    *(LoadCase(kind, kind) for kind in ("self_weight", "dead", "live", "light_live")),
    LoadCase("unweighed", None),
)


class TributaryForces:
    """Implements `ForceSet`. Every force carries `doubt`, which says why the hand check stands for the analysis."""

    def __init__(self, takedown: Takedown, doubt: Doubt) -> None:
        self._takedown, self._doubt = takedown, doubt
        self._member_of = takedown.paths.member_of
        self._at_joints = {
            connection.joint: handed for connection, handed in takedown.at_connections.items() if connection.joint
        }
        self._floors = {
            floor_model.floor: result for floor_model, result in takedown.floor_models.items() if floor_model.floor
        }
        self._rows: dict[LoadFactors, FactoredCases] = {}
        self._common: dict[LoadFactors, Provenance] = {}

    def at_joint(self, joint: Joint, factors: LoadFactors) -> Actions:
        if joint not in self._at_joints:
            return no_floor(joint.floor, self._takedown.paths)
        forces, provenance = self._at_joints[joint]
        return self._actions(forces, provenance, factors)

    def on_wall(self, wall: Wall, floor: Floor, part: Area, factors: LoadFactors) -> Actions:
        result = self._floors.get(floor)
        if result is None or result.response is None:
            return no_floor(floor, self._takedown.paths)
        if wall not in result.floor_model.lines:
            return missing("a wall is taken to carry no floor, unless it is given load_bearing = true", wall)
        bearings = [result.response.lines[result.floor_model.lines.index(wall)]]
        bearings += [
            b for (_, seat), b in zip(result.floor_model.seats, result.response.seats, strict=True) if seat is wall
        ]
        forces = np.sum([_within(bearing, wall, part) for bearing in bearings], axis=0)
        return self._actions(forces, result.provenance, factors)

    def on_footing(self, footing: Footing | Pile, factors: LoadFactors) -> tuple[FootingLoad, ...]:
        reactions = self._takedown.on_footings.get(footing, ())
        loaded = any(reaction.provenance.loaded for reaction in reactions)
        from_above = self._takedown.footing_doubts.get(footing, NO_PROVENANCE)
        return tuple(
            footing_load(
                one.carried,
                one.area,
                self._actions(one.forces, one.provenance | from_above, factors),
                one.provenance.loaded,
                loaded,
            )
            for one in reactions
        )

    def in_column(self, column: Column, factors: LoadFactors) -> tuple[ColumnStorey, ...]:
        stack, storeys = self._member_of.get(column), []
        if not isinstance(stack, Stack):
            return ()
        for storey in stack.storeys_of(column):
            top = bottom = unloaded(column)
            if storey.provenance.loaded:
                above = (doubt for c in stack.columns if c.z_max > storey.z_min for doubt in c.height_doubts)
                provenance = storey.provenance.doubting(*above)
                top, bottom = (self._actions(end, provenance, factors) for end in (storey.top, storey.bottom))
            storeys.append(ColumnStorey(storey.z_min, storey.z_max, top, bottom))
        return tuple(storeys)

    def in_wall(self, wall: Wall, factors: LoadFactors) -> tuple[ColumnStorey, ...]:
        return ()

    def through_walls(
        self, asked: Sequence[tuple[Wall, Sequence[WallCut]]], factors: LoadFactors
    ) -> dict[Wall, WallForces]:
        return {}

    def in_slab(self, slab: Slab | Footing, factors: LoadFactors) -> SlabForces:
        return SlabForces(provenance=missing("tributary areas give no moments in a slab", slab).provenance)

    def in_beam(self, beam: Beam, factors: LoadFactors) -> BeamForces:
        result, forces = self._solution(beam)
        if result is None or forces is None:
            return BeamForces(provenance=missing("a beam has no span that can be analysed", beam).provenance)
        rows = self._rows_of(factors)
        diagrams = [
            Diagram(name, forces.s, forces.shear @ row, forces.moment @ row, state=state)
            for name, state, row in zip(rows.names, rows.states, rows.factors, strict=True)
        ]
        return BeamForces(
            tuple(diagram for diagram in diagrams if diagram.state == "uls"),
            _supports(forces, result.floor_model),
            provenance=self._provenance(_beam_provenance(beam, result), factors, forces.shear),
            in_service=tuple(diagram for diagram in diagrams if diagram.state != "uls"),
        )

    def beam_on_beam(self, carried: Beam, carrier: Beam, factors: LoadFactors) -> Actions:
        result, forces = self._solution(carried)
        if result is not None and result.response is not None:
            floor_model = result.floor_model
            handed = [
                bearing.forces.sum(axis=0)
                for (beam, seat), bearing in zip(floor_model.seats, result.response.seats, strict=True)
                if seat is carrier and floor_model.beams[beam] is carried
            ]
            junctions = forces.junctions.items() if forces else ()
            handed += [force for other, (_, force) in junctions if floor_model.beams[other] is carrier]
            if handed:
                return self._actions(handed[0][None], _beam_provenance(carried, result), factors)
        return missing("no force was found between two beams that meet", carried, carrier)

    def _solution(self, beam: Beam) -> tuple[FloorResult | None, FloorBeamForces | None]:
        floor_model = self._member_of.get(beam)
        if not isinstance(floor_model, FloorModel):
            return None, None
        result = self._takedown.floor_models[floor_model]
        return result, result.response.beams[floor_model.beams.index(beam)] if result.response else None

    def _rows_of(self, factors: LoadFactors) -> FactoredCases:
        if factors not in self._rows:
            self._rows[factors] = combine(_LOAD_CASES, factors)
        return self._rows[factors]

    def _actions(self, forces: Array, provenance: LoadProvenance, factors: LoadFactors) -> Actions:
        every = np.zeros((5, CASES))
        every[: len(forces)] = forces
        every[1:3] = -every[2], every[1].copy()  # (N·ex, N·ey) as (Mx, My)
        return Actions(self._rows_of(factors).actions(every), self._provenance(provenance, factors, forces))

    def _provenance(self, provenance: LoadProvenance, factors: LoadFactors, forces: Array) -> Provenance:
        if factors not in self._common:
            common = Provenance(doubts=(self._doubt,), notes=(GRAVITY_ONLY,)) | factor_provenance(factors)
            self._common[factors] = common.doubting(*unread_doubts(self._takedown.paths.structure.model.skipped))
        common, left_out = self._common[factors], self._takedown.load_left_out
        doubts = (*common.doubts, *provenance.doubts)
        if left_out and provenance.unweighed and would_count(forces):
            doubts += (left_out,)
        return Provenance((*provenance.inputs, *common.inputs), doubts, common.notes, unverified=common.unverified)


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
        if not held and force[SELF] + force[DEAD] > HOLDS_UP * largest:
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
