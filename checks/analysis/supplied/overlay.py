"""Loads in which supplied forces take the place of the derived ones."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from shapely import STRtree

from loadpath.checks.analysis.combinations import LoadFactors
from loadpath.checks.analysis.forces import STATES, Action, Actions, BeamForces, ColumnStorey, FootingLoad, ForceSet
from loadpath.checks.analysis.supplied.columns import Stacks, excess_over
from loadpath.checks.analysis.supplied.lifts import Lift, Lifts
from loadpath.checks.analysis.supplied.matching import Place
from loadpath.checks.analysis.supplied.rows import (
    Forces,
    SuppliedRow,
    combined,
    doubted,
    forces_of,
    largest_N,
    merged,
    needing,
    with_forces,
)
from loadpath.geometry.elements import Area, Beam, Column, Element, Footing, Wall
from loadpath.geometry.structure import Floor, Joint, Structure

_TOUCHING_M = 0.3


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
        lifts: Lifts,
        rows: Mapping[Place, Sequence[SuppliedRow]],
        doubts: Mapping[str, Sequence[str]] | None = None,
    ) -> None:
        """`doubts`, by the id of a column, wall or footing, go to what it hands to the ground."""
        self._derived, self._structure, self._lifts, self._rows = derived, structure, lifts, rows
        self._doubts = doubts or {}
        self._stacks: dict[LoadFactors, Stacks] = {}
        self._overloads: dict[LoadFactors, tuple[list[_Overload], STRtree]] = {}

    def at_joint(self, joint: Joint, code: LoadFactors) -> Actions:
        supplied = self._stack(code).from_floor(self._lifts.under(joint))
        return supplied or self._still_derived(self._derived.at_joint(joint, code), joint.column, joint.level, code)

    def on_wall(self, wall: Wall, floor: Floor, part: Area, code: LoadFactors) -> Actions:
        whole = self._given(Place(wall, "slab", floor), code)
        if whole is None:
            return self._still_derived(self._derived.on_wall(wall, floor, part, code), wall, floor.level, code)
        whole = needing(whole, ["uls"], f'{wall.label} at "slab"')
        share = part.area / wall.plan.area
        if share > 0.99:
            return whole
        # The ends of a wall draw more than their share of its area.
        own, total = (largest_N(self._derived.on_wall(wall, floor, area, code), "uls") for area in (part, wall.plan))
        return _shared(whole, max(share, min(own / total, 1.0) if total > 0 else 0.0), wall)

    def on_footing(self, footing: Footing, code: LoadFactors) -> tuple[FootingLoad, ...]:
        if whole := self._given(Place(footing, "footing"), code):
            return (FootingLoad(None, footing.tiers[-1].top, needing(whole, ["uls", "sls"], footing.label)),)
        found = (self._handed_down(element, footing, code) for element in self._structure.standing_on(footing))
        supplied = [load for load in found if load]
        named = [load.carried for load in supplied]
        derived = []
        for load in self._derived.on_footing(footing, code):
            if load.carried not in named:
                actions = load.own_weight if supplied and load.own_weight else load.actions
                actions = self._still_derived(actions, load.carried or footing, footing.z_max, code)
                if isinstance(load.carried, Column):
                    actions = self._stack(code).raised(actions, self._lifts.of(load.carried)[0])
                derived.append(replace(load, actions=actions))
        loads = _acting_together(supplied, derived) if supplied else derived
        return tuple(replace(load, actions=doubted(load.actions, *self._doubted(load, footing))) for load in loads)

    def in_column(self, column: Column, code: LoadFactors) -> tuple[ColumnStorey, ...]:
        return tuple(storey for lift in self._lifts.of(column) for storey in self._in_lift(lift, code))

    def in_beam(self, beam: Beam, code: LoadFactors) -> BeamForces:
        derived = self._derived.in_beam(beam, code)
        if shears := self._given(Place(beam, "slab"), code):
            shears = needing(shears, ["uls"], beam.label)
            return BeamForces(supports=derived.supports, end_shears=shears.of("uls"), provenance=shears.provenance)
        return replace(
            derived,
            provenance=self._still_derived(Actions(provenance=derived.provenance), beam, beam.z_min, code).provenance,
        )

    def beam_on_beam(self, carried: Beam, carrier: Beam, code: LoadFactors) -> Actions:
        if shears := self._given(Place(carried, "slab"), code):
            rows = tuple(replace(row, N_kN=abs(row.N_kN)) for row in shears.rows)  # the sign of a shear is a convention
            return needing(Actions(rows, shears.provenance), ["uls"], carried.label)
        return self._still_derived(self._derived.beam_on_beam(carried, carrier, code), carried, carried.z_min, code)

    def _stack(self, code: LoadFactors) -> Stacks:
        if code not in self._stacks:
            self._stacks[code] = Stacks(self._rows, self._lifts, self._derived, code)
        return self._stacks[code]

    def _given(self, place: Place, code: LoadFactors) -> Actions | None:
        return combined(self._rows[place], code) if place in self._rows else None

    def _doubted(self, load: FootingLoad, footing: Footing) -> list[str]:
        return [doubt for e in (load.carried, footing) if e for doubt in self._doubts.get(e.id, ())]

    def _in_lift(self, lift: Lift, code: LoadFactors) -> list[ColumnStorey]:
        stack = self._stack(code)
        derived = stack.derived_storeys(lift)
        if ends := stack.ends(lift):
            if len(derived) == 1:
                return [replace(derived[0], top=ends[0], bottom=ends[1])]
            if derived and not stack.given(lift, "bottom", "footing"):
                ends = ends[0], doubted(ends[1], f'beams load {lift.label} between floors: give its "bottom" rows')
            return [ColumnStorey(lift.z_min, lift.z_max, *ends)]
        if own := stack.given(lift, "top") or stack.given(lift, "bottom"):
            own = needing(own, ["uls"], f"the ends of {lift.label}")
            return [ColumnStorey(lift.z_min, lift.z_max, own, own)]

        def kept(actions: Actions) -> Actions:
            return stack.raised(self._still_derived(actions, lift.column, lift.z_min, code), lift)

        return [replace(storey, top=kept(storey.top), bottom=kept(storey.bottom)) for storey in derived]

    def _handed_down(self, element: Element, footing: Footing, code: LoadFactors) -> FootingLoad | None:
        """What supplied rows say that a column or wall hands to the footing."""
        actions, area = None, element.plan
        if isinstance(element, Column):
            stack, lift, area = self._stack(code), self._lifts.of(element)[0], element.section
            actions = stack.given(lift, "footing", "bottom")
            if actions is None and (ends := stack.ends(lift)) and ends[1].of("sls"):
                actions = self._in_lift(lift, code)[0].bottom
        elif isinstance(element, Wall) and (actions := self._given(Place(element, "footing"), code)):
            parts = {seat: element.plan & seat.plan for seat in self._structure.seats[element.id]}
            if len(parts) > 1 and parts[footing].area > 0:
                area = parts[footing]
                actions = _shared(actions, area.area / sum(part.area for part in parts.values()), element)
        if actions is None:
            return None
        return FootingLoad(element, area, needing(actions, ["uls", "sls"], f'{element.label} at "footing"'))

    def _still_derived(self, actions: Actions, element: Element, level: float, code: LoadFactors) -> Actions:
        """Derived forces, in doubt where a larger supplied force may come down to them."""
        if code not in self._overloads:
            found = list(self._find_overloads(code))
            self._overloads[code] = found, STRtree([overload.reach for overload in found])
        found, tree = self._overloads[code]
        near = [found[i] for i in sorted(tree.query(element.plan, "dwithin", _TOUCHING_M))]
        reaching = [*near, *(overload for overload in found if overload.reach is None)]
        names = list(dict.fromkeys(o.element.label for o in reaching if level <= o.level + _TOUCHING_M))
        if not names:
            return actions
        shown = ", ".join(names[:3]) + (" and others" if len(names) > 3 else "")
        return doubted(actions, f"derived without the larger supplied force of {shown}: give rows for this element too")

    def _find_overloads(self, code: LoadFactors) -> Iterator[_Overload]:
        stack, seats = self._stack(code), self._structure.seats
        columns = self._structure.model.of(Column)
        continued = {upper for column in columns for upper in self._lifts.above(self._lifts.of(column)[-1])}
        for column in columns:
            if any(map(stack.outweighs_derived, self._lifts.of(column))):
                yield _Overload(column, math.inf, column.plan)
            lift = self._lifts.of(column)[0]
            kinds = {seat.kind for seat in seats.get(column.id, ())} - {"footing"}
            if kinds and lift not in continued and (excess := stack.excess(lift)) and any(excess.values()):
                yield _Overload(column, column.z_min, column.plan if kinds == {"wall"} else None)
        for place in self._rows:
            on, given = place.on, self._given(place, code) or Actions()
            if isinstance(on, Beam):
                derived = max((abs(d.V_kN).max() for d in self._derived.in_beam(on, code).diagrams), default=0.0)
                if any(abs(row.N_kN) > derived for row in given.of("uls")):
                    yield _Overload(on, on.z_max, on.plan)
            elif isinstance(on, Wall) and place.floor:
                if any(excess_over(given, self._derived.on_wall(on, place.floor, on.plan, code)).values()):
                    yield _Overload(on, on.z_min, on.plan)
            elif isinstance(on, Wall) and (kinds := {seat.kind for seat in seats.get(on.id, ())} - {"footing"}):
                yield _Overload(on, on.z_min, on.plan if kinds == {"wall"} else None)


def _shared(whole: Actions, share: float, wall: Wall) -> Actions:
    rows = tuple(with_forces(row, Forces().plus(forces_of(row), share)) for row in whole.rows)
    doubt = f"the forces are supplied for the whole of {wall.label}, and {share:.0%} of them were taken here"
    return doubted(Actions(rows, whole.provenance), doubt)


def _acting_together(supplied: list[FootingLoad], derived: list[FootingLoad]) -> list[FootingLoad]:
    """The loads on one footing under the same combination names, so that no sum leaves one of them out."""
    loads = [*supplied, *derived]
    if len(loads) == 1:
        return loads
    states = [state for state in STATES if all(load.actions.of(state) for load in loads)]
    names = {(r.state, r.combination): r for load in supplied for r in load.actions.rows if r.state in states}
    missing = merged(*(load.actions.provenance for load in loads)).missing
    together = []
    for load in loads:
        own = {(row.state, row.combination): row for row in load.actions.rows}
        rows = tuple(own.get(key) or _heaviest_as(load.actions, like) for key, like in names.items())
        label = load.carried.label if load.carried else "the footing"
        lacking = sorted({name for _, name in names.keys() - own.keys()})
        doubts = [f"{label} has no row {', '.join(lacking[:4])}, so its heaviest one was taken"] if lacking else []
        if not lacking and any(load is other for other in derived):
            doubts = [f"the forces of {label} are derived, and those beside it supplied"]
        provenance = replace(merged(load.actions.provenance, doubts=doubts), missing=missing)
        together.append(replace(load, actions=Actions(rows, provenance)))
    return together


def _heaviest_as(actions: Actions, like: Action) -> Action:
    return with_forces(like, forces_of(max(actions.of(like.state), key=lambda row: row.N_kN)))
