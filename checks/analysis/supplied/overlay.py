"""Loads in which supplied forces take the place of the derived ones."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from shapely import STRtree

from loadpath.checks.analysis.combinations import LoadFactors
from loadpath.checks.analysis.doubts import MISSING_ROWS, SHARED_FORCES
from loadpath.checks.analysis.forces import (
    STATES,
    Action,
    Actions,
    BeamForces,
    ColumnStorey,
    FootingLoad,
    ForceSet,
    SlabForces,
    WallCut,
    WallForces,
)
from loadpath.checks.analysis.supplied.columns import Stacks, rows_lacking
from loadpath.checks.analysis.supplied.matching import Place
from loadpath.checks.analysis.supplied.rows import (
    At,
    Forces,
    SuppliedRow,
    forces_of,
    largest_N,
    needing,
    with_forces,
)
from loadpath.checks.analysis.supplied.scrutiny import Scrutiny
from loadpath.checks.analysis.supplied.segments import ColumnSegment, ColumnSegments
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Area, Beam, Column, Element, Footing, Pile, Slab, Wall
from loadpath.geometry.structure import Floor, Joint, Structure

_TOUCHING_M = 0.3  # an element this near a larger supplied force may take part of it
_WHOLE = 0.99  # a part with this share of a wall's plan is the wall


@dataclass(frozen=True)
class _Overload:
    """A supplied force above the derived one, on a path along which the difference cannot be followed."""

    element: Element
    level: float  # up to which it bears on derived forces
    reach: Area | None  # in plan; None where a slab or beam spreads it


class SuppliedLoads:
    """A `ForceSet`. Where no row bears on an element, it answers as `derived` does."""

    def __init__(
        self,
        derived: ForceSet,
        structure: Structure,
        segments: ColumnSegments,
        rows: Mapping[Place, Sequence[SuppliedRow]],
        doubts: Mapping[str, Sequence[Doubt]] | None = None,
    ) -> None:
        """`doubts`, by the id of a column, wall or footing, go to what it hands to the ground."""
        self._derived, self._structure, self._segments, self._rows = derived, structure, segments, rows
        self._doubts = doubts or {}
        self._sections: dict[Element, list[Place]] = {}
        for place in rows:
            if place.level is not None:
                self._sections.setdefault(place.element, []).append(place)
        self._tables: dict[LoadFactors, Scrutiny] = {}
        self._stacks: dict[LoadFactors, Stacks] = {}
        self._overloads: dict[LoadFactors, tuple[list[_Overload], STRtree]] = {}

    def at_joint(self, joint: Joint, factors: LoadFactors) -> Actions:
        segment = self._segments.under(joint)
        supplied = self._stack(factors).from_floor(segment)
        if supplied and self._table(factors).is_as_derived(Place(segment, "slab")):  # so they mean the same, too
            return replace(supplied, slab_only=self._derived.at_joint(joint, factors).slab_only)
        return supplied or self._still_derived(
            self._derived.at_joint(joint, factors), joint.column, joint.level, factors
        )

    def on_wall(self, wall: Wall, floor: Floor, part: Area, factors: LoadFactors) -> Actions:
        whole = self._given(Place(wall, "slab", floor), factors)
        if whole is None:
            return self._still_derived(self._derived.on_wall(wall, floor, part, factors), wall, floor.level, factors)
        whole = needing(whole, ["uls"], wall, f'{wall.label} at "slab"')
        share = part.area / wall.plan.area
        if share > _WHOLE:
            return whole
        if self._table(factors).is_as_derived(Place(wall, "slab", floor)):  # so they are shared out as derived, too
            return self._derived.on_wall(wall, floor, part, factors).doubting(*whole.provenance.doubts)
        # The ends of a wall draw more than their share of its area.
        own, total = (largest_N(self._derived.on_wall(wall, floor, area, factors), "uls") for area in (part, wall.plan))
        return _shared(whole, max(share, min(own / total, 1.0) if total > 0 else 0.0), wall)

    def on_footing(self, footing: Footing | Pile, factors: LoadFactors) -> tuple[FootingLoad, ...]:
        if whole := self._given(Place(footing, "footing"), factors):
            top = footing.section_at(footing.z_max) if isinstance(footing, Pile) else footing.tiers[-1].top
            return (FootingLoad(None, top, needing(whole, ["uls", "sls"], footing, footing.label)),)
        handed = (self._handed_down(element, footing, factors) for element in self._structure.standing_on(footing))
        supplied = [load for load in handed if load]
        named = [load.carried for load in supplied]
        derived = []
        for load in self._derived.on_footing(footing, factors):
            if load.carried not in named:
                actions = load.own_weight if supplied and load.own_weight else load.actions
                actions = self._still_derived(actions, load.carried or footing, footing.z_max, factors)
                if isinstance(load.carried, Column):
                    actions = self._stack(factors).raised(actions, self._segments.of(load.carried)[0])
                derived.append(replace(load, actions=actions))
        loads = _acting_together(supplied, derived) if supplied else derived
        return tuple(replace(load, actions=load.actions.doubting(*self._doubted(load, footing))) for load in loads)

    def in_column(self, column: Column, factors: LoadFactors) -> tuple[ColumnStorey, ...]:
        return tuple(storey for segment in self._segments.of(column) for storey in self._in_segment(segment, factors))

    def in_wall(self, wall: Wall, factors: LoadFactors) -> tuple[ColumnStorey, ...]:
        places = self._sections.get(wall, [])
        storeys = self._derived.in_wall(wall, factors)
        if places and not storeys:
            unknown = needing(Actions(), ["uls"], wall, f"both ends of {wall.label}")
            levels = sorted({wall.z_min, wall.z_max, *(place.level for place in places if place.level is not None)})
            storeys = tuple(ColumnStorey(low, high, unknown, unknown) for low, high in pairwise(levels))

        def end(storey: ColumnStorey, at: At, derived: Actions) -> Actions:
            place = next((place for place in places if place.at == at and place.ends(storey)), None)
            if given := place and self._given(place, factors):
                return needing(given, ["uls"], wall, f'{wall.label} at "{at}"')
            return self._still_derived(derived, wall, storey.z_min, factors)

        return tuple(replace(s, top=end(s, "top", s.top), bottom=end(s, "bottom", s.bottom)) for s in storeys)

    def through_wall(self, wall: Wall, factors: LoadFactors, cuts: Sequence[WallCut]) -> WallForces | None:
        return None if self._sections.get(wall) else self._derived.through_wall(wall, factors, cuts)

    def in_slab(self, slab: Slab | Footing, factors: LoadFactors) -> SlabForces:
        derived = self._derived.in_slab(slab, factors)
        doubted = self._still_derived(Actions(provenance=derived.provenance), slab, slab.z_min, factors)
        return replace(derived, provenance=doubted.provenance)

    def in_beam(self, beam: Beam, factors: LoadFactors) -> BeamForces:
        derived = self._derived.in_beam(beam, factors)
        if shears := self._given(Place(beam, "slab"), factors):
            shears = needing(shears, ["uls"], beam, beam.label)
            return BeamForces(supports=derived.supports, end_shears=shears.of("uls"), provenance=shears.provenance)
        return replace(
            derived,
            provenance=self._still_derived(
                Actions(provenance=derived.provenance), beam, beam.z_min, factors
            ).provenance,
        )

    def beam_on_beam(self, carried: Beam, carrier: Beam, factors: LoadFactors) -> Actions:
        if shears := self._given(Place(carried, "slab"), factors):
            rows = tuple(replace(row, N_kN=abs(row.N_kN)) for row in shears.rows)  # the sign of a shear is a convention
            return needing(Actions(rows, shears.provenance), ["uls"], carried, carried.label)
        return self._still_derived(
            self._derived.beam_on_beam(carried, carrier, factors), carried, carried.z_min, factors
        )

    def _table(self, factors: LoadFactors) -> Scrutiny:
        if factors not in self._tables:
            self._tables[factors] = Scrutiny(self._rows, self._structure, self._segments, self._derived, factors)
        return self._tables[factors]

    def _stack(self, factors: LoadFactors) -> Stacks:
        if factors not in self._stacks:
            self._stacks[factors] = Stacks(self._table(factors))
        return self._stacks[factors]

    def _given(self, place: Place, factors: LoadFactors) -> Actions | None:
        return self._table(factors).given(place)

    def _doubted(self, load: FootingLoad, footing: Footing | Pile) -> list[Doubt]:
        return [doubt for e in (load.carried, footing) if e for doubt in self._doubts.get(e.id, ())]

    def _in_segment(self, segment: ColumnSegment, factors: LoadFactors) -> list[ColumnStorey]:
        stack = self._stack(factors)
        derived = self._table(factors).storeys(segment)
        if ends := stack.ends(segment):
            if between := self._between_beams(segment, derived, ends, factors):
                return between
            if len(derived) == 1:
                return [replace(derived[0], top=ends[0], bottom=ends[1], parts=())]
            if derived and not stack.given(segment, "bottom", "footing"):
                what = f'beams load {segment.label} between floors, and it has no "bottom" rows'
                ends = ends[0], ends[1].doubting(rows_lacking(segment, what))
            return [ColumnStorey(segment.z_min, segment.z_max, *ends)]
        inner = (self._given(place, factors) for place in self._sections.get(segment.column, ()) if place.on is segment)
        if own := stack.given(segment, "top") or stack.given(segment, "bottom") or next(inner, None):
            own = needing(own, ["uls"], segment.column, f"the ends of {segment.label}")
            own = own if own.provenance.missing else own.doubting(rows_lacking(segment, "its ends have no rows"))
            return [ColumnStorey(segment.z_min, segment.z_max, own, own)]

        def kept(actions: Actions) -> Actions:
            return stack.raised(self._still_derived(actions, segment.column, segment.z_min, factors), segment)

        def whole(storey: ColumnStorey) -> ColumnStorey:
            parts = tuple(map(whole, storey.parts))
            return replace(storey, top=kept(storey.top), bottom=kept(storey.bottom), parts=parts)

        return [whole(storey) for storey in derived]

    def _between_beams(
        self, segment: ColumnSegment, derived: list[ColumnStorey], ends: tuple[Actions, Actions], factors: LoadFactors
    ) -> list[ColumnStorey]:
        """The storeys into which beams cut a segment. Rows for only some of those sections are a doubt."""
        places = [place for place in self._sections.get(segment.column, ()) if place.on is segment]
        if not places:
            return []

        def at(storey: ColumnStorey, end: At) -> Actions | None:
            return next((self._given(p, factors) for p in places if p.at == end and p.ends(storey)), None)

        tops = [*(at(storey, "top") for storey in derived[:-1]), ends[0]]
        bottoms = [ends[1], *(at(storey, "bottom") for storey in derived[1:])]
        pairs = zip(derived, tops, bottoms, strict=False)
        storeys = [replace(storey, top=top, bottom=bottom, parts=()) for storey, top, bottom in pairs if top and bottom]
        if len(storeys) == len(derived) > 1:
            return storeys
        doubt = rows_lacking(segment, f"the rows between the floors do not cover {segment.label}, and are not used")
        return [ColumnStorey(segment.z_min, segment.z_max, ends[0].doubting(doubt), ends[1].doubting(doubt))]

    def _handed_down(self, element: Element, footing: Footing | Pile, factors: LoadFactors) -> FootingLoad | None:
        """What supplied rows say that a column or wall hands to the footing."""
        actions, area = None, element.plan
        if isinstance(element, Column):
            stack, segment, area = self._stack(factors), self._segments.of(element)[0], element.section
            actions = stack.given(segment, "footing", "bottom")
            if actions is None and (ends := stack.ends(segment)) and ends[1].of("sls"):
                actions = self._in_segment(segment, factors)[0].bottom
        elif isinstance(element, Wall) and (place := self._foot_of(element)):
            actions = self._given(place, factors) or Actions()
            parts = {seat: element.plan & seat.plan for seat in self._structure.seats[element.id]}
            if len(parts) > 1 and parts[footing].area > 0:
                derived = (load for load in self._derived.on_footing(footing, factors) if load.carried is element)
                if self._table(factors).is_as_derived(place) and (load := next(derived, None)):
                    return replace(load, actions=load.actions.doubting(*actions.provenance.doubts))
                area = parts[footing]
                actions = _shared(actions, area.area / sum(part.area for part in parts.values()), element)
        if actions is None:
            return None
        return FootingLoad(element, area, needing(actions, ["uls", "sls"], element, f'{element.label} at "footing"'))

    def _foot_of(self, wall: Wall) -> Place | None:
        places = (Place(wall, "footing"), Place(wall, "bottom", level=wall.z_min))
        return next((place for place in places if place in self._rows), None)

    def _still_derived(self, actions: Actions, element: Element, level: float, factors: LoadFactors) -> Actions:
        """Derived forces, in doubt where a larger supplied force may come down to them."""
        if factors not in self._overloads:
            overloads = list(self._find_overloads(factors))
            self._overloads[factors] = overloads, STRtree([overload.reach for overload in overloads])
        overloads, tree = self._overloads[factors]
        near = [overloads[i] for i in sorted(tree.query(element.plan, "dwithin", _TOUCHING_M))]
        reaching = [*near, *(overload for overload in overloads if overload.reach is None)]
        larger = next((o.element for o in reaching if level <= o.level + _TOUCHING_M), None)
        if larger is None:
            return actions
        what = f"the forces are derived without the larger supplied force of {larger.label}"
        return actions.doubting(MISSING_ROWS.doubt(element, what=what))

    def _find_overloads(self, factors: LoadFactors) -> Iterator[_Overload]:
        stack, seats = self._stack(factors), self._structure.seats
        columns = self._structure.model.of(Column)
        continued = {upper for column in columns for upper in self._segments.above(self._segments.of(column)[-1])}
        for column in columns:
            if any(map(stack.outweighs_derived, self._segments.of(column))):
                yield _Overload(column, math.inf, column.plan)
            segment = self._segments.of(column)[0]
            kinds = {seat.kind for seat in seats.get(column.id, ())} - {"footing"}
            if kinds and segment not in continued and (excess := stack.excess(segment)) and any(excess.values()):
                yield _Overload(column, column.z_min, column.plan if kinds == {"wall"} else None)
        for place in self._rows:
            on, given = place.on, self._given(place, factors) or Actions()
            if isinstance(on, Beam):
                derived = max((abs(d.V_kN).max() for d in self._derived.in_beam(on, factors).diagrams), default=0.0)
                if any(abs(row.N_kN) > derived for row in given.of("uls")):
                    yield _Overload(on, on.z_max, on.plan)
            elif isinstance(on, Wall) and self._table(factors).exceeds_derived(place):
                kinds = {seat.kind for seat in seats.get(on.id, ())} - {"footing"}
                if place.at == "slab" or (place.level is not None and not place.is_foot):
                    yield _Overload(on, on.z_min if place.level is None else place.level, on.plan)
                elif kinds:
                    yield _Overload(on, on.z_min, on.plan if kinds == {"wall"} else None)


def _shared(whole: Actions, share: float, wall: Wall) -> Actions:
    rows = tuple(with_forces(row, Forces().plus(forces_of(row), share)) for row in whole.rows)
    what = f"the forces are supplied for the whole of {wall.label}, and {share:.0%} of them were taken here"
    return Actions(rows, whole.provenance).doubting(SHARED_FORCES.doubt(wall, what=what))


def _acting_together(supplied: list[FootingLoad], derived: list[FootingLoad]) -> list[FootingLoad]:
    """The loads on one footing under the same combination names, so that no sum leaves one of them out."""
    loads = [*supplied, *derived]
    if len(loads) == 1:
        return loads
    states = [state for state in STATES if all(load.actions.of(state) for load in loads)]
    names = {(r.state, r.combination): r for load in supplied for r in load.actions.rows if r.state in states}
    missing = next(filter(None, (load.actions.provenance.missing for load in loads)), None)
    together = []
    for load in loads:
        own = {(row.state, row.combination): row for row in load.actions.rows}
        rows = tuple(own.get(key) or _heaviest_as(load.actions, like) for key, like in names.items())
        label = load.carried.label if load.carried else "the footing"
        lacking = sorted({name for _, name in names.keys() - own.keys()})
        gaps = [f"{label} has no row {', '.join(lacking[:4])}, so its heaviest one was taken"] if lacking else []
        if not lacking and any(load is other for other in derived):
            gaps = [f"the forces of {label} are derived, and those beside it supplied"]
        doubts = (MISSING_ROWS.doubt(*filter(None, [load.carried]), what=gap) for gap in gaps)
        provenance = replace(load.actions.provenance.doubting(*doubts), missing=missing)
        together.append(replace(load, actions=Actions(rows, provenance)))
    return together


def _heaviest_as(actions: Actions, like: Action) -> Action:
    return with_forces(like, forces_of(max(actions.of(like.state), key=lambda row: row.N_kN)))
