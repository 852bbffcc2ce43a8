"""The cases that follow from the settlements: of each footing, between footings, and of a whole structure."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.deformation import differential_verdict, sag_verdict, settlement_verdict, tilt_verdict
from loadpath.checks.footings.diagram import soil_column
from loadpath.checks.footings.doubts import STRIP_NETWORK
from loadpath.checks.footings.embedment import RAFT_FROM_M
from loadpath.checks.footings.neighbours import Neighbourhood, plane_slope, steepest_partners
from loadpath.checks.footings.settlement import Settled, Settling
from loadpath.checks.footings.situation import Situation, case_of
from loadpath.checks.runner import Case
from loadpath.checks.verdicts import Fix, Verdict
from loadpath.checks.working import Working
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Footing

WALLED = ("large panels", "masonry", "reinforced masonry")
FRAMED = ("concrete frame", "steel frame", "concrete frame with infill", "steel frame with infill", "bent frame")
SHORTEST_WALL_M = 3.0
_SHORTEST_STRIP = 3.0  # widths; a shorter base is a pad, which does not sag
_STATIONS = np.linspace(-0.4, 0.4, 9)  # along a strip, as shares of its length; the ends of a flexible one curl up


@dataclass
class Deformation:
    """The cases of one footing."""

    cases: list[Case] = field(default_factory=list)
    allowed_mm: dict[str, float] = field(default_factory=dict)  # by check, how far this footing itself may settle


def deformation_cases(settling: Settling) -> dict[Footing, Deformation]:
    by_footing: dict[Footing, Deformation] = defaultdict(Deformation)
    for situation, error in settling.refusals:
        by_footing[situation.element].cases.append(case_of("settlement", partial(_refuse, error), [situation]))
    structures: dict[tuple[object, ...], list[Settled]] = defaultdict(list)
    for one in settling.settled:
        structures[one.footing.options.structure, one.footing.options.building_height_m].append(one)
    for group in structures.values():
        for known in (*_settlements(group, settling.missing), *_differentials(group)):
            if known.verdict is not None:
                deformation = by_footing[known.one.situation.element]
                deformation.cases.append(known.case())
                if known.allowed_mm is not None:
                    deformation.allowed_mm[known.check] = known.allowed_mm
        for one in (one for one in group if one.footing.options.structure in WALLED):
            sag = case_of("sag", partial(_sag, settling.neighbourhood, one), [one.situation])
            by_footing[one.situation.element].cases.append(sag)
    return by_footing


@dataclass(frozen=True)
class _Known:
    """A verdict that was worked out together with those of the other footings."""

    one: Settled
    check: str
    verdict: Verdict | None
    allowed_mm: float | None = None
    related: tuple[str, ...] = ()
    place: str = ""

    def case(self) -> Case:
        return case_of(self.check, lambda _: self.verdict, [self.one.situation], related=self.related, place=self.place)


def _refuse(error: OutsideMethod, _: Situation) -> Verdict:
    raise error


def _settlements(group: Sequence[Settled], missing: Sequence[Doubt]) -> Iterator[_Known]:
    """Settlement and tilt of the footings of one structure. What is said of the whole rests on those `missing` too."""
    areas = np.array([one.footing.base.area for one in group])
    s_mm = np.array([one.settlement.s_mm for one in group])
    mean, whole = float(np.average(s_mm, weights=areas)), areas.sum()
    for one, area in zip(group, areas.tolist(), strict=True):
        footing, limits = one.footing, one.allowed.limits
        # The structure turns with a base that carries most of it; a pad of a frame turns alone.
        turns_it = area > whole / 2 or footing.options.structure not in (None, "flexible", *FRAMED, *WALLED)
        one.settlement.working.given("tilt", one.tilt["tilt"])
        doubts = [*one.doubts, *missing] if limits.settlement_mm is None else one.doubts
        verdict = settlement_verdict(one.settlement, mean, one.allowed, footing.settling_load.combination, doubts)
        if turns_it and footing.base.b >= RAFT_FROM_M and limits.tilt is None:
            verdict = replace(verdict, inputs=verdict.inputs + one.allowed.assumed(one.tilt["tilt"], lambda x: x.tilt))
        sketch = soil_column(footing, one.situation.element.height, one.column, one.settlement)
        verdict = replace(verdict, comparisons=(*verdict.comparisons, one.tilt), sketches=(sketch,))
        yield _Known(one, "settlement", verdict, allowed_mm=limits.settlement_mm and verdict.working["s_limit_mm"])
        if turns_it and (area > whole / 2 or footing.base.b >= RAFT_FROM_M):
            yield _Known(one, "tilt", tilt_verdict(one.tilt, limits, one.doubts))
    deepest = group[int(s_mm.argmax())]
    if len(group) > 1 and deepest.allowed.limits.tilt is not None:
        working = Working("tilt of the structure")
        points = np.array([one.footing.base.settling_point for one in group])
        working.given("footings", len(group))
        working.step("tilt", "slope of the plane that best fits their settlements", plane_slope(points, s_mm, areas))
        tilt = tilt_verdict(working, deepest.allowed.limits, [*deepest.doubts, *missing])
        yield _Known(deepest, "tilt", tilt, place="structure")


def _differentials(group: Sequence[Settled]) -> Iterator[_Known]:
    if len(group) < 2:
        return
    bases = [one.footing.base for one in group]
    points, widths = np.array([base.settling_point for base in bases]), np.array([base.b for base in bases])
    s_mm = np.array([one.settlement.s_mm for one in group])
    partners, distances = steepest_partners(points, s_mm, widths)
    for one, base, partner, distance in zip(group, bases, partners.tolist(), distances.tolist(), strict=True):
        other = group[partner]
        neighbour, profile = other.situation.element, other.situation.embedment.profile
        theirs = other.about_it([*other.settlement.doubts, *profile.doubts])
        doubts = [*one.doubts, *one.settlement.doubts, *theirs, *other.load_doubts]
        verdict = differential_verdict(
            one.settlement.s_mm, other.settlement.s_mm, neighbour.label, distance, one.allowed, doubts
        )
        if verdict is None:
            continue
        inputs = (*verdict.inputs, *one.settlement.inputs, *other.settlement.inputs)
        verdict, allowed_mm = replace(verdict, combination=one.footing.settling_load.combination, inputs=inputs), None
        if verdict.fails and one.settlement.s_mm > other.settlement.s_mm:
            spans = np.maximum(np.hypot(*(points - base.settling_point).T), (widths + base.b) / 2)
            most = s_mm + 1000 * verdict.working["differential_limit"] * spans
            allowed_mm = verdict.working.given("s_allowed_mm", most.min(), "the most that its neighbours allow")
        elif verdict.fails:
            verdict = replace(verdict, fix=Fix(f"enlarge {neighbour.label}, which settles more"))
        yield _Known(one, "differential_settlement", verdict, allowed_mm, related=(neighbour.id,))


def _sag(neighbourhood: Neighbourhood, one: Settled, situation: Situation) -> Verdict | None:
    base = situation.footing.base
    if base.length < max(SHORTEST_WALL_M, _SHORTEST_STRIP * base.b):
        return None
    if base.shape == "polygon":
        raise OutsideMethod(STRIP_NETWORK.doubt())
    along = _STATIONS * base.length
    points, owners = np.array(base.centre) + along[:, None] * base.axis, np.full(len(along), one.index)
    s_mm = neighbourhood.settlements_mm(points, owners, [one.settlement] * len(along), own=True)
    return sag_verdict(along, s_mm, one.allowed.limits, one.doubts)
