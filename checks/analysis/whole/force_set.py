"""The forces of the whole building in the combinations of each edition, as the checks ask for them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from loadpath.checks.analysis.combinations import LoadFactors, factor_provenance
from loadpath.checks.analysis.doubts import UNBELIEVABLE_FORCES
from loadpath.checks.analysis.forces import (
    Actions,
    BeamForces,
    ColumnStorey,
    Diagrams,
    Field,
    FootingLoad,
    SlabForces,
    State,
    WallCut,
    WallForces,
)
from loadpath.checks.analysis.gaps import footing_load, missing, no_floor, unloaded, unread_doubts
from loadpath.checks.analysis.load_cases import ULTIMATE, ULTIMATE_AND_SERVICE, FactoredCases
from loadpath.checks.analysis.schedules import GRAVITY_ONLY
from loadpath.checks.analysis.whole.fields import (
    Sampled,
    deflections_and_pressures,
    loads_on,
    stiffness_left,
    stresses_in,
)
from loadpath.checks.analysis.whole.places import Ends, Places
from loadpath.checks.analysis.whole.wall_cuts import through_walls
from loadpath.checks.provenance import Provenance
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Area, Beam, Column, Element, Footing, Pile, Slab, Wall
from loadpath.geometry.structure import Floor, Joint

_LEVERAGE = 3.0  # a force of more than this times all the load that could reach it is not believed
_HUNG_M = 4.5  # load this far under a member may hang from it


class BuildingForces:
    """Implements `ForceSet`."""

    def __init__(self, places: Places) -> None:
        self._places, self._solved, self._paths = places, places.solved, places.solved.ledger.paths
        self._unloaded = places.guesses.unloaded
        self._rows: dict[tuple[LoadFactors, tuple[State, ...]], FactoredCases] = {}
        self._storeys: dict[tuple[Element, LoadFactors], tuple[ColumnStorey, ...]] = {}
        self._of_beams: dict[tuple[Beam, LoadFactors], Provenance] = {}
        self._provenances: dict[tuple[LoadFactors, int], Provenance] = {}

    def __reduce__(self) -> tuple[type, tuple[Places]]:
        """What is kept by the identity of load factors does not outlive the run."""
        return type(self), (self._places,)

    def at_joint(self, joint: Joint, factors: LoadFactors) -> Actions:
        if joint not in self._places.joints:
            return no_floor(joint.floor, self._paths)
        forces = self._places.joints[joint]
        provenance = self._provenance(forces[:3], factors)  # the slab's thrust is no part of punching
        rows = self._rows_of(factors).actions(self._solved.by_case(forces))
        return Actions(rows, self._believed(provenance, forces[0], joint.column, joint.level), slab_only=True)

    def on_wall(self, wall: Wall, floor: Floor, part: Area, factors: LoadFactors) -> Actions:
        if not len(self._solved.model.shells_of(floor)):
            return no_floor(floor, self._paths)
        if (forces := self._places.on_wall(wall, floor, part)) is None:
            return missing("a wall is taken to carry no floor, unless it is given load_bearing = true", wall)
        return self._actions(forces, wall, floor.level, factors)

    def on_footing(self, footing: Footing | Pile, factors: LoadFactors) -> tuple[FootingLoad, ...]:
        handed = self._places.on_footings.get(footing, [])
        loaded = [self._solved.resting_on(one.forces).loaded or one.provenance.loaded for one in handed]
        loads = []
        for one, own in zip(handed, loaded, strict=True):
            actions = self._actions(one.forces, one.carried, footing.z_max, factors, ULTIMATE_AND_SERVICE)
            actions = replace(actions, provenance=actions.provenance | one.provenance)
            asked = not own and (isinstance(one.carried, Column) or not any(loaded))
            if asked and (doubt := self._unloaded.doubt(one.carried)) and doubt.topic.confirmable:
                actions, own = actions.doubting(doubt), True
            loads.append(footing_load(one.carried, one.area, actions, own, any(loaded)))
        return tuple(loads)

    def in_column(self, column: Column, factors: LoadFactors) -> tuple[ColumnStorey, ...]:
        return self._in_upright(column, self._places.in_column(column), factors)

    def in_wall(self, wall: Wall, factors: LoadFactors) -> tuple[ColumnStorey, ...]:
        return self._in_upright(wall, self._places.in_walls.get(wall, ()), factors)

    def through_walls(
        self, asked: Sequence[tuple[Wall, Sequence[WallCut]]], factors: LoadFactors
    ) -> dict[Wall, WallForces]:
        meshed = [one for one in asked if one[0] in self._places.in_walls]
        return through_walls(meshed, self._solved, self._rows_of(factors))

    def in_slab(self, slab: Slab | Footing, factors: LoadFactors) -> SlabForces:
        solved, rows = self._solved, self._rows_of(factors, ULTIMATE_AND_SERVICE)
        if not len(shells := solved.model.shells_of(slab)):
            return SlabForces(provenance=missing(f"the {slab.kind} is not analysed as a plate", slab).provenance)

        def field(sampled: Sampled) -> Field:
            return Field(sampled.points, sampled.areas, solved.by_case(sampled.values), rows)

        moments, membranes, shears = stresses_in(shells, solved, with_shears=isinstance(slab, Footing))
        deflections, pressures = deflections_and_pressures(shells, solved, rows)
        provenance = self._provenance(moments.values, factors)
        fields = field(moments), shears and field(shears), field(deflections), pressures
        return SlabForces(
            *fields, provenance, field(membranes), stiffness_left(slab, solved), field(loads_on(slab, solved))
        )

    def in_beam(self, beam: Beam, factors: LoadFactors) -> BeamForces:
        if (line := self._places.in_beam(beam)) is None:
            return BeamForces(provenance=missing("a beam has no span that can be analysed", beam).provenance)
        rows, by_case = self._rows_of(factors, ULTIMATE_AND_SERVICE), self._solved.by_case(line.forces)
        totals = rows.totals(by_case.reshape(-1, by_case.shape[-1])).reshape(len(line.s), 6, -1).transpose(1, 2, 0)
        ultimate, in_service = (
            Diagrams(names, states, line.s, *totals[:, chosen]) for chosen, names, states in rows.ultimate_and_not
        )
        return BeamForces(
            ultimate,
            line.supports,
            provenance=self._of_beam(beam, line.forces, factors),
            in_service=in_service,
            on_beams=line.on_beams,
            axis_depth_m=line.axis_depth,
        )

    def beam_on_beam(self, carried: Beam, carrier: Beam, factors: LoadFactors) -> Actions:
        line = self._places.in_beam(carried)
        if line is None or carrier not in line.from_beams:
            return missing("no force was found between two beams that meet", carried, carrier)
        forces = np.eye(5, 1) * self._solved.by_case(line.from_beams[carrier])
        return Actions(self._rows_of(factors).actions(forces), self._of_beam(carried, line.forces, factors))

    def _in_upright(self, element: Element, storeys: Sequence[Ends], factors: LoadFactors) -> tuple[ColumnStorey, ...]:
        if (element, factors) not in self._storeys:
            self._storeys[element, factors] = tuple(self._storey(ends, element, factors) for ends in storeys)
        return self._storeys[element, factors]

    def _storey(self, ends: Ends, element: Element, factors: LoadFactors) -> ColumnStorey:
        doubts, outcome = ends.doubts, self._solved.lateral and self._solved.lateral.outcome
        doubts += tuple(outcome.doubts_at((ends.z_min + ends.z_max) / 2)) if outcome else ()
        if not self._solved.resting_on(ends.bottom).loaded:
            doubt = self._unloaded.doubt(element)
            idle = isinstance(element, Wall) and not self._paths.floors_over[element]  # it is then only weighed
            if idle or not (doubt and doubt.topic.confirmable):
                return ColumnStorey(ends.z_min, ends.z_max, unloaded(element), unloaded(element))
            doubts += (doubt,)
        sections = [end for part in ends.parts or (ends,) for end in (part.top, part.bottom)]
        provenance = self._provenance(np.stack(sections), factors)
        provenance = self._believed(provenance, ends.bottom[0], element, ends.z_min).doubting(*doubts)
        rows = self._rows_of(factors)
        found = [Actions(rows.actions(self._solved.by_case(end)), provenance) for end in sections]
        parts = (ColumnStorey(one.z_min, one.z_max, found[2 * n], found[2 * n + 1]) for n, one in enumerate(ends.parts))
        return ColumnStorey(ends.z_min, ends.z_max, found[-2], found[1], tuple(parts))

    def _of_beam(self, beam: Beam, forces: Array, factors: LoadFactors) -> Provenance:
        if (beam, factors) not in self._of_beams:
            forces = forces[:, :3]
            provenance = self._believed(self._provenance(forces, factors), forces[:, 0], beam, beam.z_min)
            on_it = forces[:, 0] - forces[0, 0]  # a tie beam takes moments from the floors, but none of their load
            doubt = None if self._solved.resting_on(on_it).loaded else self._unloaded.doubt(beam)
            self._of_beams[beam, factors] = provenance.doubting(doubt) if doubt else provenance
        return self._of_beams[beam, factors]

    def _actions(
        self, forces: Array, element: Element, level: float, factors: LoadFactors, varied: tuple[State, ...] = ULTIMATE
    ) -> Actions:
        rows = self._rows_of(factors, varied).actions(self._solved.by_case(forces))
        return Actions(rows, self._believed(self._provenance(forces, factors), forces[0], element, level))

    def _rows_of(self, factors: LoadFactors, varied: tuple[State, ...] = ULTIMATE) -> FactoredCases:
        if (factors, varied) not in self._rows:
            self._rows[factors, varied] = self._solved.combined(factors, varied)
        return self._rows[factors, varied]

    def _provenance(self, forces: Array, factors: LoadFactors) -> Provenance:
        own = self._solved.resting_on(forces)
        if (key := (factors, id(own))) not in self._provenances:  # `Solved` keeps each, so its id stays its own
            self._provenances[key] = self._common | factor_provenance(factors) | Provenance(own.inputs, own.doubts)
        return self._provenances[key]

    @cached_property
    def _common(self) -> Provenance:
        outcome, given = self._solved.lateral and self._solved.lateral.outcome, self._solved.ledger.given
        common = Provenance(notes=(GRAVITY_ONLY,))
        if outcome:
            common = outcome.provenance
        unpatterned = Provenance(notes=() if given.patterned else ("the live load is not patterned",))
        anywhere = (skipped for skipped in self._paths.structure.model.skipped if skipped.place is None)
        return (common | unpatterned).doubting(*unread_doubts(anywhere))

    def _believed(self, provenance: Provenance, force: Array, element: Element, level: float) -> Provenance:
        levels, above = self._load_above
        found = float(np.abs(self._solved.service(force)).max())
        most = float(above[min(int(np.searchsorted(levels, level - _HUNG_M)), len(above) - 1)])
        if found <= _LEVERAGE * most + 1.0:
            return provenance
        what = f"a force of {found:.0f} kN arises where no more than {most:.0f} kN of load can reach"
        return provenance.doubting(UNBELIEVABLE_FORCES.doubt(element, what=what))

    @cached_property
    def _load_above(self) -> tuple[Array, Array]:
        """The levels of the nodes from the lowest up, and the service load at or above each."""
        levels, loads = self._solved.model.mesh.points[:, 2], -self._solved.gravity.loads[..., 2].sum(axis=0)
        order = np.argsort(levels)
        return levels[order], np.append(np.cumsum(loads[order][::-1])[::-1], 0.0)
