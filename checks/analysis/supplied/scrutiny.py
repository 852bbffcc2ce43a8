"""The supplied forces of each place, held against what the model itself gives there."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from loadpath.checks.analysis.combinations import Basis, LoadFactors, Row
from loadpath.checks.analysis.doubts import FLOOR_LOADS
from loadpath.checks.analysis.forces import Action, Actions, ColumnStorey, ForceSet, State
from loadpath.checks.analysis.supplied.cut_outs import sure_shares, sure_weights
from loadpath.checks.analysis.supplied.doubts import LIGHT_FORCES, TABLE_LABELS, UNDER_SELF_WEIGHT
from loadpath.checks.analysis.supplied.gaps import missing_combinations
from loadpath.checks.analysis.supplied.margins import at_an_edge, short_of
from loadpath.checks.analysis.supplied.matching import Place
from loadpath.checks.analysis.supplied.rows import At, SuppliedRow, clearly_over, combined, largest_N
from loadpath.checks.analysis.supplied.segments import ColumnSegment, ColumnSegments
from loadpath.checks.constants import Constant
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Beam, Footing, Pile, Wall
from loadpath.geometry.structure import Structure

# Two sound analyses share a floor out differently: tributary areas give an inner column about 3/4 of a plate's force.
_FAR_UNDER = 2 / 3
# The least share of the derived self-weight that can be right. What has factors or live load in it has that to spare.
_OF_SELF_WEIGHT = {"uls": 1.0, "sls": 0.9, "permanent": 0.8}
_WORDS = {"uls": "ultimate force", "sls": "service force", "permanent": "permanent load"}
_COMPARED: tuple[State, ...] = ("uls", "sls")
T = TypeVar("T")
_NEGLIGIBLE_KN = 2.0
_SAME_PATTERN = 1.5  # the largest ratio of supplied to derived force over the least, where the labels are right
_COUNTED = re.compile(r"[A-Z]\d+")  # as ETABS labels columns, and as many engineers mark them too


class Unlisted(Constant[T]):
    """It is no figure of a code, so no project can override it."""

    def __post_init__(self) -> None:
        pass


class Scrutiny:
    """Answers for the load factors of one edition."""

    def __init__(
        self,
        rows: Mapping[Place, Sequence[SuppliedRow]],
        structure: Structure,
        segments: ColumnSegments,
        derived: ForceSet,
        factors: LoadFactors,
    ) -> None:
        self.rows, self.segments, self.derived, self.factors = rows, segments, derived, factors
        self._structure = structure
        self._cut_out, self._sure_weights = (sure_shares(structure), sure_weights(structure)) if rows else ({}, {})
        self._gaps = missing_combinations(rows)
        self._given: dict[Place, Actions] = {}
        # With these, the first ultimate combination of any `ForceSet` is the bare self-weight.
        alone = Unlisted[tuple[Row, ...]]("", ((1.0, 0.0, 0.0, 0.0),), "self-weight alone")
        self._bare = replace(factors, ultimate=alone, least_importance=1.0, imperfection=None, basis=Basis())

    def given(self, place: Place) -> Actions | None:
        """The rows of the place in this edition's combinations, with all that is in doubt about them."""
        if place in self.rows and place not in self._given:
            actions = combined(self.rows[place], self.factors)
            gaps = [self._gaps[place]] if place in self._gaps else []
            doubts = (*gaps, *self.too_light(place, actions), *self._of_label(place), *self.of_structure(place))
            self._given[place] = actions.doubting(*doubts)
        return self._given.get(place)

    def at_end(self, places: Sequence[Place], length: ColumnStorey, at: At) -> Actions | None:
        """The rows of the nearest of `places` to that end of a length of wall or column."""
        near = [place for place in places if place.at == at and place.ends(length)]
        return self.given(min(near, key=lambda place: place.gap_to(length))) if near else None

    def storeys(self, segment: ColumnSegment, factors: LoadFactors | None = None) -> list[ColumnStorey]:
        """The derived storeys that lie in the segment: several where beams hold it between floors."""
        segments = self.segments.of(segment.column)

        def gap(other: ColumnSegment, z: float) -> float:
            return max(other.z_min - z, z - other.z_max)

        storeys = self.derived.in_column(segment.column, factors or self.factors)
        return [s for s in storeys if min(segments, key=lambda other: gap(other, (s.z_min + s.z_max) / 2)) is segment]

    def too_light(self, place: Place, supplied: Actions) -> list[Doubt]:
        """The heaviest supplied force of each state, against the weight of the structure and the derived force."""
        derived = self._derived_at(place, self.factors)
        bare = [_unvaried(part) for part in self._derived_at(place, self._bare)]
        believable = not any(doubt.topic.unbelievable for part in derived for doubt in part.provenance.doubts)
        share = self._cut_out.get(place.element, 1.0) if believable else 0.0
        weight, most = (share * sum(pick(part, default=0.0) for part in bare) for pick in (min, max))
        if isinstance(place.on, ColumnSegment) and not weight > 0:
            weight = sum(self._sure_weights.get(joint, 0.0) for joint in place.on.joints)
        size = abs if isinstance(place.on, Beam) else float
        forces: dict[str, float] = {s: max(size(r.N_kN) for r in rows) for s in _COMPARED if (rows := supplied.of(s))}
        expected = {s: share * _heaviest(derived, s) for s in _COMPARED}
        if isinstance(place.on, Beam) and most > 0:  # of the ways to load a beam, the lightest is the measure
            expected["uls"] *= weight / most
        measures: dict[str, float] = {state: _FAR_UNDER * force for state, force in expected.items()}
        if permanent := [row.forces.N for row in self.rows.get(place, ()) if row.is_permanent]:
            forces["permanent"], measures["permanent"] = sum(permanent), 0.9 * weight
        said = {name: f"the {_WORDS[name]} of {place.label} is {force:.0f} kN" for name, force in forces.items()}
        for name, force in forces.items():
            if weight > _NEGLIGIBLE_KN and force < _OF_SELF_WEIGHT[name] * weight - _NEGLIGIBLE_KN:
                what = f"{said[name]}, but the self-weight alone gives {weight:.0f} kN"
                return [UNDER_SELF_WEIGHT.doubt(place.element, what=what)]
        for name, force in forces.items():
            if measures[name] > _NEGLIGIBLE_KN and force < measures[name] - _NEGLIGIBLE_KN:
                model = weight if name == "permanent" else measures[name] / _FAR_UNDER
                return [LIGHT_FORCES.doubt(place.element, what=f"{said[name]}, but the model gives {model:.0f} kN")]
        return self.somewhat_light(place, supplied, moments=not at_an_edge(place))

    def somewhat_light(self, place: Place, supplied: Actions, moments: bool) -> list[Doubt]:
        """Only where the model is a fair measure: the floor is whole, its loads are given and its forces believable."""
        derived = self._derived_at(place, self.factors)
        assumed = (one.doubt for part in derived for one in part.provenance.inputs if one.doubt)
        doubts = (*assumed, *(doubt for part in derived for doubt in part.provenance.doubts))
        if place.element in self._cut_out or any(d.topic is FLOOR_LOADS or d.topic.unbelievable for d in doubts):
            return []
        return short_of(place, supplied, derived, moments)

    def is_as_derived(self, place: Place) -> bool:
        """Whether its service forces are the derived ones, and none is larger, as in `loadpath analyse`'s own table."""
        supplied, derived = self.given(place), self._derived_at(place, self.factors)
        if not supplied or not derived or not all(one.of("sls") and one.of("uls") for one in (supplied, *derived)):
            return False
        own, other = supplied.of("sls")[0].N_kN, sum(part.of("sls")[0].N_kN for part in derived)
        from_cases = all(row.is_case for row in self.rows[place])
        return from_cases and abs(own - other) <= 1e-3 * abs(other) + 0.02 and not self.exceeds_derived(place)

    def exceeds_derived(self, place: Place) -> bool:
        supplied, derived = self.given(place) or Actions(), self._derived_at(place, self.factors)
        most = {state: sum(largest_N(part, state) for part in derived) for state in _COMPARED}
        if isinstance(place.on, Beam):  # the sign of a shear is a convention
            return any(clearly_over(abs(row.N_kN), most["uls"]) for row in supplied.of("uls"))
        return any(clearly_over(largest_N(supplied, state), most[state]) for state in _COMPARED)

    def of_structure(self, place: Place) -> Iterator[Doubt]:
        """What is in doubt about the element and what holds it: no row settles that."""
        on, element = place.on, place.element
        carried = self._structure.standing_on(on) if isinstance(on, Footing | Pile) else ()
        for one in (element, *carried):
            yield from one.doubts
            yield from one.height_doubts if place.at != "slab" else ()
        if isinstance(on, ColumnSegment) and place.at != "footing":
            yield from (doubt for joint in on.joints for doubt in joint.doubts)
        if isinstance(on, ColumnSegment) and place.at in ("top", "bottom"):
            yield from (doubt for below in self.segments.below(on) for joint in below.joints for doubt in joint.doubts)
        if isinstance(on, Beam):
            yield from self._at_beams.get(on, ())
        else:
            doubts = (doubt for part in self._derived_at(place, self.factors) for doubt in part.provenance.doubts)
            for doubt in doubts:
                if doubt.kind == "no_support" and element.id in doubt.about:
                    yield doubt

    @cached_property
    def _at_beams(self) -> dict[Beam, list[Doubt]]:
        doubts: dict[Beam, list[Doubt]] = {}
        for joint in self._structure.joints:
            for beam in joint.beams:
                doubts.setdefault(beam, []).extend(joint.column.doubts)
        return doubts

    def _of_label(self, place: Place) -> Iterator[Doubt]:
        """A number is the program's own count. A mark such as C3 may be too, unless the forces bear it out."""
        for label in _labels(self.rows[place]):
            if label.isdigit() or (_COUNTED.fullmatch(label) and not self._labels_fit):
                yield TABLE_LABELS.doubt(place.element, answer={"table": {"names": {label: label}}}, label=label)

    @cached_property
    def _labels_fit(self) -> bool:
        ratios = []
        for place, rows in self.rows.items():
            if _labels(rows) and not isinstance(place.on, Beam):
                supplied = combined(rows, self.factors)
                derived = _heaviest(self._derived_at(place, self.factors), "uls")
                if supplied.of("uls") and derived > _NEGLIGIBLE_KN:
                    ratios.append(_heaviest([supplied], "uls") / derived)
        return not ratios or max(ratios) <= _SAME_PATTERN * min(ratios) or min(ratios) == max(ratios)

    def _derived_at(self, place: Place, factors: LoadFactors) -> list[Actions]:
        """The derived forces that the rows of the place stand for, in parts that add up."""
        on, derived = place.on, self.derived
        if isinstance(on, Beam):
            forces = derived.in_beam(on, factors)
            shears = []
            for diagram in forces.diagrams:
                clear = np.ones(len(diagram.s_m), dtype=bool)
                for start, end in forces.supports:
                    clear &= (diagram.s_m <= start) | (diagram.s_m >= end)
                shears.append(Action(diagram.combination, "uls", float(np.abs(diagram.V_kN[clear]).max(initial=0.0))))
            return [Actions(tuple(shears), forces.provenance)]
        if isinstance(on, Footing | Pile):
            return [load.actions for load in derived.on_footing(on, factors)]
        if isinstance(on, Wall) and place.at == "slab":
            return [derived.on_wall(on, place.floor, on.plan, factors)] if place.floor else []
        if isinstance(on, Wall) and place.level is not None:
            ends = [s.top if place.at == "top" else s.bottom for s in derived.in_wall(on, factors) if place.ends(s)]
            if ends or not place.is_foot:
                return ends[:1]
        if isinstance(on, Wall):
            seats = [seat for seat in self._structure.seats.get(on.id, ()) if isinstance(seat, Footing)]
            loads = (load for seat in seats for load in derived.on_footing(seat, factors) if load.carried is on)
            return [load.own_weight or load.actions for load in loads]
        if place.at == "slab":
            return [derived.at_joint(joint, factors) for joint in on.joints]
        storeys = self.storeys(on, factors)
        if place.level is not None:
            lengths = [one for storey in storeys for one in (storey, *storey.parts) if place.ends(one)]
            storeys = sorted(lengths, key=place.gap_to)[:1]
        return [storeys[-1].top if place.at == "top" else storeys[0].bottom] if storeys else []


def _labels(rows: Sequence[SuppliedRow]) -> list[str]:
    """The program's labels that found their element by name alone."""
    return list(dict.fromkeys(row.target.name for row in rows if row.target.is_label and not row.target.xy))


def _heaviest(parts: Sequence[Actions], state: State) -> float:
    return sum(max((row.N_kN for row in part.of(state) if not row.seismic), default=0.0) for part in parts)


def _unvaried(actions: Actions) -> list[float]:
    """The axial forces of the first ultimate combination, one for each way in which it was analysed."""
    rows = actions.of("uls")
    return [row.N_kN for row in rows if row.combination.split(",")[0] == rows[0].combination.split(",")[0]]
