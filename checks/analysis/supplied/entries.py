"""The places of the set of forces that supplied rows fill, or change by statics. Each kind is filled on demand."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import TypeVar

from loadpath.checks.analysis.combinations import LoadFactors
from loadpath.checks.analysis.forces import Actions, BeamForces, ColumnStorey, FootingLoad, ForceSet, SlabForces
from loadpath.checks.analysis.supplied.columns import Stacks
from loadpath.checks.analysis.supplied.footings import acting_together, handed_down
from loadpath.checks.analysis.supplied.margins import at_an_edge
from loadpath.checks.analysis.supplied.matching import Place
from loadpath.checks.analysis.supplied.rows import At, SuppliedRow, largest_N, needing, shared
from loadpath.checks.analysis.supplied.scrutiny import Scrutiny
from loadpath.checks.analysis.supplied.sections import lengths_of
from loadpath.checks.analysis.supplied.segments import ColumnSegment, ColumnSegments
from loadpath.checks.analysis.supplied.shortfalls import Shortfalls
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Area, Beam, Column, Element, Footing, Pile, Wall
from loadpath.geometry.structure import Floor, Joint, Structure

_WHOLE = 0.99  # a part with this share of a wall's plan is the wall
T = TypeVar("T", Actions, BeamForces, SlabForces)


@dataclass(frozen=True, eq=False)
class Supplied:
    """The rows of a run by their place. `doubts`, by the id of a column, wall or footing, go to its footing."""

    structure: Structure
    segments: ColumnSegments
    rows: Mapping[Place, Sequence[SuppliedRow]] = field(default_factory=dict)
    doubts: Mapping[str, Sequence[Doubt]] = field(default_factory=dict)

    @cached_property
    def sections(self) -> dict[Element, list[Place]]:
        """The ends of a wall's storeys, and the sections of a column between its floors."""
        sections: dict[Element, list[Place]] = {}
        for place in self.rows:
            if place.level is not None:
                sections.setdefault(place.element, []).append(place)
        return sections

    @cached_property
    def loaded_footings(self) -> set[Element]:
        """Those with rows of their own, or for something that stands on them."""
        elements = {place.element for place in self.rows if not isinstance(place.on, Beam)}
        seats = (seat for element in elements for seat in self.structure.seats.get(element.id, ()))
        return {one for one in (*elements, *seats) if isinstance(one, Footing)}


class Entries:
    """In the combinations of one edition. A place that is not listed takes the model's forces."""

    def __init__(self, supplied: Supplied, model: ForceSet, factors: LoadFactors) -> None:
        self._supplied, self._model, self._factors = supplied, model, factors
        self._structure, self._segments = supplied.structure, supplied.segments
        self._table = Scrutiny(supplied.rows, supplied.structure, supplied.segments, model, factors)
        self._stacks = Stacks(self._table)

    def derived(self, forces: T, element: Element, level: float) -> T:
        """Forces of the model, in doubt where a larger supplied force may come down to them."""
        doubt = self._supplied.rows and self._shortfalls.doubt(element, level)
        return replace(forces, provenance=forces.provenance.doubting(doubt)) if doubt else forces

    @cached_property
    def joints(self) -> dict[Joint, Actions]:
        joints = {}
        for joint in self._structure.joints if self._supplied.rows else ():
            segment = self._segments.under(joint)
            if actions := self._stacks.from_floor(segment):
                if self._table.is_as_derived(place := Place(segment, "slab")):  # so they mean the same, too
                    actions = replace(actions, slab_only=self._model.at_joint(joint, self._factors).slab_only)
                if at_an_edge(place):
                    actions = replace(actions, of_moment=tuple(self._table.somewhat_light(place, actions, True)))
                joints[joint] = actions
        return joints

    def on_wall(self, wall: Wall, floor: Floor, part: Area) -> Actions | None:
        """A row is the total on a wall. The model says how much of it a part takes: the ends draw the most."""
        if (whole := self._table.given(place := Place(wall, "slab", floor))) is None:
            return None
        whole, by_area = needing(whole, ["uls"], wall, f'{wall.label} at "slab"'), part.area / wall.plan.area
        if by_area > _WHOLE:
            return whole
        own, total = (self._model.on_wall(wall, floor, area, self._factors) for area in (part, wall.plan))
        if self._table.is_as_derived(place):
            return own.doubting(*whole.provenance.doubts)
        share = largest_N(own, "uls") / most if (most := largest_N(total, "uls")) > 0 else 0.0
        return shared(whole, max(by_area, min(share, 1.0)), wall)

    @cached_property
    def columns(self) -> dict[Column, tuple[ColumnStorey, ...]]:
        columns = self._structure.model.of(Column) if self._supplied.rows else ()
        return {c: tuple(s for segment in self._segments.of(c) for s in self._in_segment(segment)) for c in columns}

    @cached_property
    def walls(self) -> dict[Wall, tuple[ColumnStorey, ...]]:
        return {wall: self._in_wall(wall) for wall in (self._structure.model.of(Wall) if self._supplied.rows else ())}

    @cached_property
    def beams(self) -> dict[Beam, Actions]:
        """At their ends: N is the shear, Mx the torque and Hx the axial force."""
        given = ((place.on, self._table.given(place)) for place in self._supplied.rows if isinstance(place.on, Beam))
        return {beam: needing(ends, ["uls"], beam, beam.label) for beam, ends in given if ends}

    @cached_property
    def footings(self) -> dict[Element, tuple[FootingLoad, ...]]:
        elements = self._structure.model.elements if self._supplied.rows or self._supplied.doubts else ()
        return {one: self._on_footing(one) for one in elements if isinstance(one, Footing | Pile)}

    @cached_property
    def _shortfalls(self) -> Shortfalls:
        return Shortfalls(self._table, self._stacks, self._structure)

    def _in_segment(self, segment: ColumnSegment) -> list[ColumnStorey]:
        inner = [place for place in self._supplied.sections.get(segment.column, ()) if place.on is segment]
        if supplied := lengths_of(segment, inner, self._table, self._stacks):
            return supplied

        def kept(storey: ColumnStorey) -> ColumnStorey:
            ends = (self.derived(end, segment.column, segment.z_min) for end in (storey.top, storey.bottom))
            top, bottom = (self._stacks.raised(end, segment) for end in ends)
            return replace(storey, top=top, bottom=bottom, parts=tuple(map(kept, storey.parts)))

        return [kept(storey) for storey in self._table.storeys(segment)]

    def _in_wall(self, wall: Wall) -> tuple[ColumnStorey, ...]:
        places, storeys = self._supplied.sections.get(wall, []), self._model.in_wall(wall, self._factors)
        if places and not storeys:
            unknown = needing(Actions(), ["uls"], wall, f"both ends of {wall.label}")
            levels = sorted({wall.z_min, wall.z_max, *(place.level for place in places if place.level is not None)})
            storeys = tuple(ColumnStorey(low, high, unknown, unknown) for low, high in pairwise(levels))

        def end(storey: ColumnStorey, at: At, derived: Actions) -> Actions:
            if given := self._table.at_end(places, storey, at):
                return needing(given, ["uls"], wall, f'{wall.label} at "{at}"')
            return self.derived(derived, wall, storey.z_min)

        return tuple(replace(s, top=end(s, "top", s.top), bottom=end(s, "bottom", s.bottom)) for s in storeys)

    def _on_footing(self, footing: Footing | Pile) -> tuple[FootingLoad, ...]:
        if whole := self._table.given(Place(footing, "footing")):
            top = footing.section_at(footing.z_max) if isinstance(footing, Pile) else footing.tiers[-1].top
            return (FootingLoad(None, top, needing(whole, ["uls", "sls"], footing, footing.label)),)
        supplied = list(handed_down(footing, self._table, self._stacks, self._structure))
        named, derived = [load.carried for load in supplied], []
        for load in self._model.on_footing(footing, self._factors):
            if load.carried not in named:
                actions = load.own_weight if supplied and load.own_weight else load.actions
                actions = self.derived(actions, load.carried or footing, footing.z_max)
                if isinstance(load.carried, Column):
                    actions = self._stacks.raised(actions, self._segments.of(load.carried)[0])
                derived.append(replace(load, actions=actions))

        def doubted(load: FootingLoad) -> FootingLoad:
            doubts = (doubt for e in (load.carried, footing) if e for doubt in self._supplied.doubts.get(e.id, ()))
            return replace(load, actions=load.actions.doubting(*doubts))

        return tuple(map(doubted, acting_together(supplied, derived) if supplied else derived))
