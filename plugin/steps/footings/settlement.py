"""Settlement of all the footings of a model under one code, and the checks that follow from it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import shapely

from loadpath.checks.codes.tcvn9362.tilt import moment_tilt
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.findings import Progress, no_progress
from loadpath.checks.footings.allowance import Allowance, allowance, of_every_type
from loadpath.checks.footings.deformation import differential_verdict, sag_verdict, settlement_verdict, tilt_verdict
from loadpath.checks.footings.diagram import soil_column
from loadpath.checks.footings.footing import BaseLoad, Options
from loadpath.checks.footings.neighbours import Neighbourhood, plane_slope, steepest_partners
from loadpath.checks.footings.pressure import contact_pressure
from loadpath.checks.footings.rules import FootingRules, Limits, Settlement
from loadpath.checks.ground.stress import StressColumn
from loadpath.checks.results import Result
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.elements import XY, Footing
from loadpath.steps.footings.cases import RAFT_FROM_M, Loaded

WALLED = ("large panels", "masonry", "reinforced masonry")
FRAMED = ("concrete frame", "steel frame", "concrete frame with infill", "steel frame with infill", "bent frame")
SHORTEST_WALL_M = 3.0
_SPECIAL = {"collapse": "delta_collapse", "swelling": "delta_swell", "suffusion": "delta_suffusion"}


@dataclass(eq=False)
class Settled:
    """One footing's settlement. The later stages fill in its tilt and doubts."""

    index: int  # in the neighbourhood
    loaded: Loaded  # in the ground where it settles most
    column: StressColumn
    settlement: Settlement
    allowed: Allowance
    slope: XY  # from strata that differ between its boreholes
    doubts: list[str]
    tilt: Working


@dataclass(frozen=True)
class Settling:
    results: list[Result]
    settled: list[Settled]
    neighbourhood: Neighbourhood
    columns: dict[Footing, StressColumn]


def settle_all(
    code: FootingRules,
    footings: Sequence[Sequence[Loaded]],
    unknown: Sequence[Footing] = (),
    progress: Progress = no_progress,
) -> Settling:
    """Each footing comes in every borehole under it, the nearest first. `unknown` ones load the ground unseen."""
    results: list[Result | None] = []
    bearing, unknown = [], list(unknown)
    for grounds in footings:
        if refusal := grounds[0].result("settlement", partial(_refusal, grounds[0])):
            results.append(refusal)
            unknown.append(grounds[0].placed.footing)
        else:
            bearing.append(grounds)
    neighbourhood = Neighbourhood([grounds[0].case for grounds in bearing])
    columns, settled = neighbourhood.columns(), []
    every_type: dict[tuple[Options, int], tuple[Limits, ...]] = {}

    def attempt(index: int) -> None:
        case = bearing[index][0].case
        key = case.options, id(case.ground)
        if key not in every_type:
            every_type[key] = of_every_type(code.limits, case)
        settled.append(_settle(code, index, bearing[index], columns[index], every_type[key]))

    for index, grounds in enumerate(bearing):
        progress(f"settlement, {grounds[0].code}", index, len(bearing))
        results.append(grounds[0].result("settlement", partial(attempt, index)))
    done = {x.index for x in settled}
    unsettled = [grounds[0].placed.footing for index, grounds in enumerate(bearing) if index not in done]
    _doubt_near(settled, unknown, "the load of {} beside it is not known")
    _doubt_near(settled, unsettled, "the settlement of {} beside it is not known")
    assumed = [x.loaded.placed.footing for x in settled if _assumes(x)]
    _doubt_near([x for x in settled if not _assumes(x)], assumed, "the load of {} beside it is assumed or in doubt")
    _add_tilts(neighbourhood, settled)
    structures: dict[tuple[object, ...], list[Settled]] = {}
    for one in settled:
        options = one.loaded.case.options
        structures.setdefault((options.structure, options.building_height_m), []).append(one)
    for group in structures.values():
        results += _of_structure(group, incomplete=bool(unknown or unsettled))
        results += _differentials(group)
        results += (_sag(neighbourhood, one) for one in group if one.loaded.case.options.structure in WALLED)
    by_footing = {grounds[0].placed.footing: column for grounds, column in zip(bearing, columns, strict=True)}
    return Settling([result for result in results if result], settled, neighbourhood, by_footing)


def _refusal(loaded: Loaded) -> None:
    """Raises where the footing has no settling load, or no equilibrium under it."""
    load = loaded.case.settling_load
    try:
        contact_pressure(loaded.case.base, load.N_kN, load.eccentricity)
    except OutsideMethod as error:
        raise OutsideMethod(f"{error} ({load.combination})") from None


def column_in(loaded: Loaded, nearest: StressColumn) -> StressColumn:
    """The stress under a footing, carried over to another of its boreholes."""
    return loaded.case.column_under(loaded.case.settling_load, nearest)


def _settle(
    code: FootingRules, index: int, grounds: Sequence[Loaded], column: StressColumn, every_type: tuple[Limits, ...]
) -> Settled:
    columns = [column, *(column_in(loaded, column) for loaded in grounds[1:])]
    found = [code.settle(loaded.case, stress) for loaded, stress in zip(grounds, columns, strict=True)]
    most = max(range(len(found)), key=lambda i: found[i].s_mm)
    case, slope = grounds[most].case, (0.0, 0.0)
    for loaded, settlement in zip(grounds, found, strict=True):
        start, end = loaded.placed.profile.at, grounds[most].placed.profile.at
        if start and end and start != end:
            apart = math.dist(start, end)
            rate = (found[most].s_mm - settlement.s_mm) / (1000 * apart * max(apart, case.base.b))
            slope = max(slope, (rate * (end[0] - start[0]), rate * (end[1] - start[1])), key=lambda s: math.hypot(*s))
    doubts = [
        f"{part.layer.label} is subject to {check}, which this code does not cover"
        for part in case.ground.between(case.depth_m)
        for check, key in _SPECIAL.items()
        if check not in code.checks and getattr(part.layer, key)
    ]
    allowed = allowance(code.limits, case, every_type)
    return Settled(index, grounds[most], columns[most], found[most], allowed, slope, doubts, Working("tilt"))


def _assumes(settled: Settled) -> bool:
    provenance = settled.loaded.provenance
    return bool(provenance.doubts) or any(x.source == "default" for x in provenance.inputs)


def _doubt_near(settled: Sequence[Settled], others: Sequence[Footing], doubt: str) -> None:
    """A footing further off than the compressible depth adds next to nothing."""
    if not others or not settled:
        return
    tree = shapely.STRtree([footing.base for footing in others])
    bases = [one.loaded.case.base.outline for one in settled]
    (own, nearest), distances = tree.query_nearest(bases, return_distance=True, all_matches=False)
    for index, other, distance in zip(own, nearest, distances, strict=True):
        if distance < settled[index].settlement.depth_m:
            settled[index].doubts.append(doubt.format(others[other].label))


def _add_tilts(neighbourhood: Neighbourhood, settled: Sequence[Settled]) -> None:
    leaning = neighbourhood.leaning(np.array([x.index for x in settled], np.intp), [x.settlement for x in settled])
    for one, by_others in zip(settled, leaning.tolist(), strict=True):
        # The heaviest combination settles most, but a lighter one with more moment may tilt more.
        rows = {row.moment_kNm: row for row in one.loaded.case.settling_rows if row.N_kN > 0}.values()
        one.tilt = max((_tilt(one, row, by_others) for row in rows), key=lambda working: working["tilt"])


def _tilt(one: Settled, load: BaseLoad, by_others: XY) -> Working:
    by_moment, under_moment = moment_tilt(one.loaded.case, load, one.settlement, one.column)
    working = Working("tilt")
    working.given("combination", load.combination)
    working.include(under_moment)
    slopes = {"tilt_moment": by_moment, "tilt_neighbours": by_others, "tilt_strata": one.slope}
    for name, slope in slopes.items():
        working.given(name, math.hypot(*slope))
    total = math.hypot(*map(sum, zip(*slopes.values(), strict=True)))
    working.step("tilt", "their sum as vectors", total, "TCVN 9362, C.2")
    return working


def _of_structure(group: Sequence[Settled], incomplete: bool) -> Iterator[Result | None]:
    """Settlement and tilt of footings that carry one type of structure."""
    areas = np.array([one.loaded.case.base.area for one in group])
    s_mm = np.array([one.settlement.s_mm for one in group])
    mean, whole = float(np.average(s_mm, weights=areas)), areas.sum()
    partly = ["some footings have no settlement, so that of the whole structure is not known"] * incomplete
    for one, area in zip(group, areas.tolist(), strict=True):
        loaded, limits = one.loaded, one.allowed.limits
        case = loaded.case
        # The structure turns with a base that carries most of it; a pad of a frame turns alone.
        turns_it = area > whole / 2 or case.options.structure not in (None, "flexible", *FRAMED, *WALLED)
        one.settlement.working.given("tilt", one.tilt["tilt"])
        doubts = one.doubts + partly * (limits.settlement_mm is None)
        verdict = settlement_verdict(one.settlement, mean, one.allowed, case.settling_load.combination, doubts)
        if turns_it and case.base.b >= RAFT_FROM_M and limits.tilt is None:
            verdict = replace(verdict, inputs=verdict.inputs + one.allowed.assumed(one.tilt["tilt"], lambda x: x.tilt))
        sketch = soil_column(case, loaded.placed.footing.height, one.column, one.settlement)
        verdict = replace(verdict, comparisons=(*verdict.comparisons, one.tilt), sketches=(sketch,))
        yield loaded.result("settlement", partial(_given, verdict))
        if turns_it and (area > whole / 2 or case.base.b >= RAFT_FROM_M):
            yield loaded.result("tilt", partial(tilt_verdict, one.tilt, limits, one.doubts))
    deepest = group[int(s_mm.argmax())]
    if len(group) > 1 and deepest.allowed.limits.tilt is not None:
        working = Working("tilt of the structure")
        points = np.array([one.loaded.case.base.settling_point for one in group])
        working.given("footings", len(group))
        working.step("tilt", "slope of the plane that best fits their settlements", plane_slope(points, s_mm, areas))
        doubts = [*deepest.doubts, *partly]
        yield deepest.loaded.result("tilt", partial(tilt_verdict, working, deepest.allowed.limits, doubts), "structure")


def _given(verdict: Verdict) -> Verdict:
    return verdict


def _differentials(group: Sequence[Settled]) -> Iterator[Result | None]:
    if len(group) < 2:
        return
    bases = [one.loaded.case.base for one in group]
    points, widths = np.array([base.settling_point for base in bases]), np.array([base.b for base in bases])
    s_mm = np.array([one.settlement.s_mm for one in group])
    partners, distances = steepest_partners(points, s_mm, widths)
    for one, base, partner, distance in zip(group, bases, partners.tolist(), distances.tolist(), strict=True):
        other = group[partner]
        footing = other.loaded.placed.footing
        doubts = [*one.doubts, *one.settlement.doubts, *other.settlement.doubts, *other.loaded.placed.profile.doubts]
        doubts += [f"the load of {footing.label} is assumed or in doubt"] * (_assumes(other) and not _assumes(one))
        verdict = differential_verdict(
            one.settlement.s_mm, other.settlement.s_mm, footing.label, distance, one.allowed, doubts
        )
        if verdict is not None:
            inputs = (*verdict.inputs, *one.settlement.inputs, *other.settlement.inputs)
            verdict = replace(verdict, combination=one.loaded.case.settling_load.combination, inputs=inputs)
            fix = ""
            if verdict.fails and one.settlement.s_mm > other.settlement.s_mm:
                spans = np.maximum(np.hypot(*(points - base.settling_point).T), (widths + base.b) / 2)
                most = s_mm + 1000 * verdict.working["differential_limit"] * spans
                verdict.working.given("s_allowed_mm", most.min(), "the most that its neighbours allow")
            elif verdict.fails:
                fix = f"enlarge {footing.label}, which settles more"
            result = one.loaded.result("differential_settlement", partial(_given, verdict))
            yield result and replace(result, related=(footing.id,), fix=fix)


def _sag(neighbourhood: Neighbourhood, one: Settled) -> Result | None:
    def attempt() -> Verdict | None:
        base = one.loaded.case.base
        if base.length < max(SHORTEST_WALL_M, 3 * base.b):
            return None
        if base.shape == "polygon":
            raise OutsideMethod("the bending of walls on a joined network of strips is not checked: model each strip")
        along = np.linspace(-0.4, 0.4, 9) * base.length
        points = np.array(base.centre) + along[:, None] * base.axis
        s_mm = neighbourhood.settlements_mm(points, np.full(len(along), one.index), [one.settlement] * len(along), True)
        return sag_verdict(along, s_mm, one.allowed.limits, one.doubts)

    return one.loaded.result("sag", attempt)
