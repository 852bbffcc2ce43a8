"""Supplied forces in a stack of columns: what the floors hand over, and what the ends of each segment carry."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from loadpath.checks.analysis.combinations import combinations
from loadpath.checks.analysis.doubts import MISSING_ROWS, SHARED_FORCES
from loadpath.checks.analysis.forces import STATES, Action, Actions, State
from loadpath.checks.analysis.supplied.matching import Place
from loadpath.checks.analysis.supplied.rows import (
    At,
    Forces,
    clearly_over,
    forces_of,
    largest_N,
    needing,
    with_forces,
)
from loadpath.checks.analysis.supplied.scrutiny import Scrutiny
from loadpath.checks.analysis.supplied.segments import ColumnSegment
from loadpath.checks.materials import GAMMA_CONCRETE
from loadpath.checks.provenance import Provenance
from loadpath.geometry.doubts import Doubt

_CONCENTRIC_M = 0.025  # within the tolerance of building
_CLEARLY_MORE = 1.1  # times the derived force; two sound analyses may differ by less
_NEGLIGIBLE = 0.01  # of a column's force


class Stacks:
    """Answers for the load factors of one edition. None means that the supplied rows do not settle the question."""

    def __init__(self, table: Scrutiny) -> None:
        self._table, self._rows, self._segments = table, table.rows, table.segments
        self._derived, self._factors = table.derived, table.factors
        self._ends: dict[ColumnSegment, tuple[Actions, Actions] | None] = {}
        self._excess: dict[ColumnSegment, dict[State, float] | None] = {}

    def given(self, segment: ColumnSegment, *ats: At) -> Actions | None:
        """The segment's own rows; each state comes from the first of `ats` that has it."""
        given = [actions for at in ats if (actions := self._table.given(Place(segment, at)))]
        if len(given) < 2:
            return given[0] if given else None
        first, second = given
        # Quasi-permanent rows go with the service rows that they belong to.
        taken = {row.state for row in first.rows} | ({"quasi"} if first.of("sls") else set())
        more = tuple(row for row in second.rows if row.state not in taken)
        return Actions((*first.rows, *more), first.provenance | second.provenance) if more else first

    def from_floor(self, segment: ColumnSegment) -> Actions | None:
        """The punching force and transferred moments: the `slab` rows, or the jump in the columns' end forces."""
        slab, top = self.given(segment, "slab"), self.given(segment, "top")
        if slab and (slab.of("uls") or not top):
            actions = needing(slab, ["uls"], segment.column, f'{segment.label} at "slab"')
        elif top:
            actions = needing(top, ["uls"], segment.column, f'{segment.label} at "top"')
            for upper in self._segments.above(segment):
                actions = self._less(actions, segment, upper)
            # A margin at a column's end says nothing of punching, and both ends may still leave the floor too little.
            doubts = tuple(doubt for doubt in actions.provenance.doubts if doubt.above is None)
            actions = replace(actions, provenance=replace(actions.provenance, doubts=doubts))
            actions = actions.doubting(*self._table.too_light(Place(segment, "slab"), actions))
        else:
            return None
        if len(segment.joints) > 1:
            what = f"several floors meet {segment.label}, and each is given the whole supplied force"
            return actions.doubting(SHARED_FORCES.doubt(segment.column, what=what))
        return actions

    def _less(self, below: Actions, segment: ColumnSegment, upper: ColumnSegment) -> Actions:
        above = self.given(upper, "bottom")
        if above is None and (ends := self.ends(upper)):
            above = ends[1]
        if above is None and not upper.joints and not self._segments.above(upper):
            what = f"{upper.column.label} goes on above the floor with no rows, and was taken as unloaded"
            return below.doubting(rows_lacking(upper, what))
        rows, unpaired = _paired(below, above or Actions())
        if above is None or not any(row.state == "uls" for row, _ in rows):
            what = f'the punching force needs "bottom" rows for {upper.label} in the same combinations, or "slab" rows'
            return Actions(provenance=below.provenance | Provenance(missing=rows_lacking(segment, what)))
        gaps = [f"only one of the two columns has {', '.join(unpaired)}, which is left out"] if unpaired else []
        cases = [self._cases(Place(segment, "top")), self._cases(Place(upper, "bottom"), Place(upper, "top"))]
        if odd := sorted(cases[0] ^ cases[1]):
            gaps.append(f"only one of the two columns has the load case {', '.join(odd)}")
        offset = segment.column.section_at(segment.z_max).centroid.distance(
            upper.column.section_at(segment.z_max).centroid
        )
        if offset > _CONCENTRIC_M:
            gaps.append(f'the column above is {1000 * offset:.0f} mm off centre, so the moments need "slab" rows')
        jumps = tuple(with_forces(row, forces_of(row).plus(forces_of(other), -1)) for row, other in rows)
        return Actions(jumps, below.provenance | above.provenance).doubting(
            *(rows_lacking(segment, gap) for gap in gaps)
        )

    def _cases(self, *places: Place) -> set[str]:
        """The names of the load cases at the first of `places` that has rows."""
        rows = next((self._rows[place] for place in places if place in self._rows), ())
        return {row.combination for row in rows if row.is_case}

    def ends(self, segment: ColumnSegment) -> tuple[Actions, Actions] | None:
        """The forces at the top and the bottom, from supplied rows alone."""
        if segment not in self._ends:
            top, bottom = _ultimate(self.given(segment, "top")), _ultimate(self.given(segment, "bottom", "footing"))
            top = top or self._taken_down(segment)
            if top:
                self._ends[segment] = top, bottom or self._other_end(top, segment, downwards=True)
            else:
                self._ends[segment] = (self._other_end(bottom, segment, downwards=False), bottom) if bottom else None
        return self._ends[segment]

    def _taken_down(self, segment: ColumnSegment) -> Actions | None:
        """What the floor hands over, with the whole of its moment, and the axial force from above."""
        total = _ultimate(self.given(segment, "slab")) if segment.joints else None
        uppers = self._segments.above(segment)
        if total and (storeys := self._table.storeys(segment)):
            handed = [self._derived.at_joint(joint, self._factors) for joint in segment.joints]
            handed += [storey.bottom for upper in uppers for storey in self._table.storeys(upper)[:1]]
            total = total.doubting(*_other_load(segment, "top", storeys[-1].top, handed))
        if not segment.joints and len(uppers) == 1 and (ends := self.ends(uppers[0])):  # a pedestal, or a splice
            what = f"{segment.label} has no rows, and takes those of {uppers[0].column.label} on it"
            return ends[1].doubting(rows_lacking(segment, what))
        for upper in uppers:
            if total is None or (ends := self.ends(upper)) is None:
                return None
            rows, unpaired = _paired(total, ends[1])
            if unpaired or not rows:
                return None
            added = tuple(replace(row, N_kN=row.N_kN + other.N_kN) for row, other in rows)
            total = Actions(added, total.provenance | ends[1].provenance)
        return total

    def _other_end(self, known: Actions, segment: ColumnSegment, downwards: bool) -> Actions:
        """By statics. Going up, the column's weight is left in, which is on the safe side."""
        weight = _weight(segment) if downwards else 0.0
        rise = segment.height if downwards else -segment.height
        rows = []
        for row in known.rows:
            forces = forces_of(row).acting_at(segment.column.lean[0] * rise, segment.column.lean[1] * rise, rise)
            rows.append(with_forces(row, forces.plus(Forces(weight), self._weight_factor(row))))
        end = "bottom" if downwards else "top"
        said = f'{segment.label} has no "{end}" rows, so they follow from its other end by statics'
        bent = any(any(forces_of(row)[1:]) for row in rows) or not downwards
        doubts = [rows_lacking(segment, said)] if bent else []
        if downwards and (storeys := self._table.storeys(segment)):
            doubts += _other_load(segment, "bottom", storeys[0].bottom, [storeys[-1].top])
        return Actions(tuple(rows), known.provenance | Provenance(doubts=tuple(doubts), notes=() if bent else (said,)))

    def _weight_factor(self, row: Action) -> float:
        return max(c.factors["self_weight"] for c in combinations(self._factors) if c.state == row.state)

    def raised(self, derived: Actions, segment: ColumnSegment) -> Actions:
        """Derived forces in or under a segment, plus what the supplied forces above it exceed the derived ones by."""
        excess = self.excess(segment)
        if excess is None:
            return derived
        rows = tuple(replace(row, N_kN=row.N_kN + excess[row.state]) for row in derived.rows)
        added = f" and raised by {excess['uls']:.0f} kN (ultimate)" if excess["uls"] else ""
        what = f"forces higher up {segment.column.label} are supplied, but those lower down are derived{added}"
        return Actions(rows, derived.provenance).doubting(rows_lacking(segment, what))

    def outweighs_derived(self, segment: ColumnSegment) -> bool:
        """Whether the rows at its foot show clearly more load than was derived, which some floor above must bring."""
        own = self.given(segment, "bottom", "footing")
        if not own or not (derived := self._table.storeys(segment)):
            return False
        return any(largest_N(own, s) > _CLEARLY_MORE * largest_N(derived[0].bottom, s) > 0 for s in STATES)

    def excess(self, segment: ColumnSegment) -> dict[State, float] | None:
        """By how much the supplied axial force at the foot of a segment is above the derived one, in each state."""
        if segment not in self._excess:
            if ends := self.ends(segment):
                storeys = self._table.storeys(segment)
                parts = [excess_over(ends[1], storeys[0].bottom if storeys else Actions())]
            else:
                parts = [part for upper in self._segments.above(segment) if (part := self.excess(upper))]
                if segment.joints and (own := self.from_floor(segment)):
                    parts.append(excess_over(own, self._derived.at_joint(segment.joints[0], self._factors)))
            self._excess[segment] = {s: math.fsum(part[s] for part in parts) for s in STATES} if parts else None
        return self._excess[segment]


def excess_over(supplied: Actions, derived: Actions) -> dict[State, float]:
    """Never below zero. A state that is not supplied grows in the same proportion as the ultimate one."""
    ultimate = largest_N(derived, "uls")
    over = max(largest_N(supplied, "uls") - ultimate, 0.0)
    if not any(clearly_over(largest_N(supplied, s), largest_N(derived, s)) for s in STATES if supplied.of(s)):
        return dict.fromkeys(STATES, 0.0)
    return {
        state: max(largest_N(supplied, state) - largest_N(derived, state), 0.0)
        if supplied.of(state)
        else over * (largest_N(derived, state) / ultimate if ultimate > 0 else 1.0)
        for state in STATES
    }


def rows_lacking(segment: ColumnSegment, what: str) -> Doubt:
    return MISSING_ROWS.doubt(segment.column, what=what)


def _weight(segment: ColumnSegment) -> float:
    return GAMMA_CONCRETE * segment.column.section.area * segment.height


def _other_load(segment: ColumnSegment, end: At, derived: Actions, counted: Sequence[Actions]) -> list[Doubt]:
    """A doubt where the takedown finds more at one end than `counted` and the column's weight: a beam, wall or point
    load then bears on the column itself, and rows that are added up leave it out."""
    whole, *parts = (next((row.N_kN for row in actions.of("sls")), 0.0) for actions in (derived, *counted))
    rest = whole - sum(parts)
    if rest - 2 * _weight(segment) < _NEGLIGIBLE * whole:
        return []
    what = f'about {rest:.0f} kN more bears on {segment.label} than its rows add up to, and it has no "{end}" rows'
    return [rows_lacking(segment, what)]


def _ultimate(actions: Actions | None) -> Actions | None:
    return actions if actions and actions.of("uls") else None


def _paired(first: Actions, second: Actions) -> tuple[list[tuple[Action, Action]], list[str]]:
    """Rows of the same combination, and the names of the ultimate ones that have no partner."""
    own, other = ({(row.state, row.combination): row for row in actions.rows} for actions in (first, second))
    unpaired = sorted(name for state, name in own.keys() ^ other.keys() if state == "uls")
    return [(row, other[key]) for key, row in own.items() if key in other], unpaired
