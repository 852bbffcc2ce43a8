"""The settlement and tilt of all the footings of a model under one edition."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import shapely

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.findings import Progress, no_progress
from loadpath.checks.footings.allowance import Allowance, allowance, of_every_type
from loadpath.checks.footings.doubts import OTHER_SOIL_CODE, OVERTURNING, cause_of
from loadpath.checks.footings.footing import BaseLoad, LoadedFooting, Options
from loadpath.checks.footings.neighbours import Neighbourhood
from loadpath.checks.footings.pressure import contact_pressure
from loadpath.checks.footings.rules import Limits, Settlement, SettlementRules
from loadpath.checks.footings.situation import Situation
from loadpath.checks.ground.stress import StressColumn
from loadpath.checks.working import Working
from loadpath.geometry.doubts import Doubt, united
from loadpath.geometry.elements import XY, Footing

# The checks of special soils, each with the key of a layer that calls for it.
_SPECIAL = {"collapse": "delta_collapse", "swelling": "delta_swell", "suffusion": "delta_suffusion"}


@dataclass(eq=False)
class Settled:
    """One footing's settlement. Its tilt and its neighbours' doubts are added once all have settled."""

    index: int  # in the neighbourhood
    situation: Situation  # in the borehole where it settles most
    column: StressColumn
    settlement: Settlement
    allowed: Allowance
    slope: XY  # from strata that differ between its boreholes
    doubts: list[Doubt]
    tilt: Working = field(default_factory=Working)

    @property
    def footing(self) -> LoadedFooting:
        return self.situation.footing

    @cached_property
    def load_doubts(self) -> tuple[Doubt, ...]:
        """What its load rests on, for the neighbours that feel that load."""
        provenance = self.situation.provenance
        return self.about_it([*provenance.doubts, *(one.doubt for one in provenance.inputs if one.doubt)])

    def about_it(self, doubts: Iterable[Doubt]) -> tuple[Doubt, ...]:
        """Its own doubts, in a form that stays about it in a neighbour's result."""
        return tuple(doubt.on(self.situation.element.id) for doubt in united(doubts))


@dataclass(frozen=True)
class Settling:
    settled: list[Settled]
    refusals: list[tuple[Situation, OutsideMethod]]
    missing: tuple[Doubt, ...]  # why some footings of the model have no settlement
    neighbourhood: Neighbourhood
    columns: dict[Footing, StressColumn]

    def with_stress(self, boreholes: Sequence[Situation]) -> Sequence[Situation]:
        """One footing's situations, with the stress from it and from its neighbours where that is known."""
        if (nearest := self.columns.get(boreholes[0].element)) is None:
            return boreholes
        pairs = zip(boreholes, _columns_in(boreholes, nearest), strict=True)
        return [replace(x, footing=replace(x.footing, stress=column)) for x, column in pairs]


def settle_all(
    rules: SettlementRules,
    footings: Sequence[Sequence[Situation]],
    unknown: Mapping[Footing, Doubt],
    progress: Progress = no_progress,
) -> Settling:
    """Each footing comes in every borehole under it, the nearest first. `unknown` ones load the ground unseen."""
    bearing, refusals, settled = [], [], []
    for boreholes in footings:
        try:
            _need_equilibrium(boreholes[0].footing)
            bearing.append(boreholes)
        except OutsideMethod as error:
            refusals.append((boreholes[0], error))
    neighbourhood = Neighbourhood([boreholes[0].footing for boreholes in bearing])
    columns = neighbourhood.columns()
    every_type: dict[tuple[Options, int], tuple[Limits, ...]] = {}
    for index, boreholes in enumerate(bearing):
        progress(f"settlement, {boreholes[0].code}", index, len(bearing))
        footing = boreholes[0].footing
        if (key := (footing.options, id(footing.ground))) not in every_type:
            every_type[key] = of_every_type(rules.limits, footing)
        try:
            settled.append(_settle(rules, index, boreholes, columns[index], every_type[key]))
        except OutsideMethod as error:
            refusals.append((boreholes[0], error))
    causes = {**unknown, **{situation.element: cause_of(error, "settlement") for situation, error in refusals}}
    missing = {element: [doubt.on(element.id) for doubt in united([cause])] for element, cause in causes.items()}
    _pass_on(settled, {**missing, **{one.situation.element: one.load_doubts for one in settled if one.load_doubts}})
    _add_tilts(rules, neighbourhood, settled)
    by_footing = {boreholes[0].element: column for boreholes, column in zip(bearing, columns, strict=True)}
    return Settling(settled, refusals, united(doubt for (doubt,) in missing.values()), neighbourhood, by_footing)


def _need_equilibrium(footing: LoadedFooting) -> None:
    """Raises where the footing has no settling load, or no equilibrium under it. It is bearing that fails then."""
    load = footing.settling_load
    try:
        contact_pressure(footing.base, load.N_kN, load.eccentricity)
    except OutsideMethod as error:
        raise OutsideMethod(OVERTURNING.doubt(what=f"{error} ({load.combination})")) from None


def _columns_in(boreholes: Sequence[Situation], nearest: StressColumn) -> list[StressColumn]:
    """The stress under a footing in its nearest borehole, and carried over to the others."""
    return [nearest, *(x.footing.column_under(x.footing.settling_load, nearest) for x in boreholes[1:])]


def _settle(
    rules: SettlementRules,
    index: int,
    boreholes: Sequence[Situation],
    nearest: StressColumn,
    every_type: tuple[Limits, ...],
) -> Settled:
    columns = _columns_in(boreholes, nearest)
    settlements = [rules.settle(x.footing, column) for x, column in zip(boreholes, columns, strict=True)]
    most = max(range(len(settlements)), key=lambda i: settlements[i].s_mm)
    footing, slope = boreholes[most].footing, (0.0, 0.0)
    for situation, settlement in zip(boreholes, settlements, strict=True):
        start, end = situation.embedment.profile.at, boreholes[most].embedment.profile.at
        if start and end and start != end:
            apart = math.dist(start, end)
            rate = (settlements[most].s_mm - settlement.s_mm) / (1000 * apart * max(apart, footing.base.b))
            slope = max(slope, (rate * (end[0] - start[0]), rate * (end[1] - start[1])), key=lambda s: math.hypot(*s))
    doubts = [
        OTHER_SOIL_CODE.doubt(what=f"{part.layer.label} is subject to {check}, which this code does not cover")
        for part in footing.ground.between(footing.depth_m)
        for check, key in _SPECIAL.items()
        if not rules.special_soils and getattr(part.layer, key)
    ]
    allowed = allowance(rules.limits, footing, every_type)
    return Settled(index, boreholes[most], columns[most], settlements[most], allowed, slope, doubts)


def _pass_on(settled: Sequence[Settled], doubted: Mapping[Footing, Sequence[Doubt]]) -> None:
    """A footing takes the doubts of those that it feels. One beyond its compressible depth adds next to nothing."""
    others = list(doubted)
    tree = shapely.STRtree([other.base for other in others])
    for one in settled if others else ():
        outline, reach = one.footing.base.outline, one.settlement.depth_m
        near = [others[i] for i in sorted(tree.query(outline, "dwithin", reach))] if reach else []
        one.doubts += united(doubt for other in near if other is not one.situation.element for doubt in doubted[other])


def _add_tilts(rules: SettlementRules, neighbourhood: Neighbourhood, settled: Sequence[Settled]) -> None:
    leaning = neighbourhood.leaning(np.array([x.index for x in settled], np.intp), [x.settlement for x in settled])
    for one, by_others in zip(settled, leaning.tolist(), strict=True):
        # The heaviest combination settles most, but a lighter one with more moment may tilt more.
        rows = {row.moment_kNm: row for row in one.footing.settling_rows if row.N_kN > 0}.values()
        one.tilt = max((_tilt(rules, one, row, by_others) for row in rows), key=lambda working: working["tilt"])


def _tilt(rules: SettlementRules, one: Settled, load: BaseLoad, by_others: XY) -> Working:
    by_moment, under_moment = rules.tilt(one.footing, load, one.settlement, one.column)
    working = Working("tilt")
    working.given("combination", load.combination)
    working.include(under_moment)
    slopes = {"tilt_moment": by_moment, "tilt_neighbours": by_others, "tilt_strata": one.slope}
    for name, slope in slopes.items():
        working.given(name, math.hypot(*slope))
    total = math.hypot(*map(sum, zip(*slopes.values(), strict=True)))
    working.step("tilt", "their sum as vectors", total, rules.tilt_clause)
    return working
