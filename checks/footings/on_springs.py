"""What a base that bends does to the ground: the pressure under its heaviest part, and settlement within it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from loadpath.checks.edition import Edition
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.allowance import slope_limit
from loadpath.checks.footings.deformation import differential_verdict
from loadpath.checks.footings.doubts import FLEXIBLE_BASE
from loadpath.checks.footings.flexible import Bases
from loadpath.checks.footings.loaded import stands_on
from loadpath.checks.footings.rules import FootingRules
from loadpath.checks.footings.settlement import Settled
from loadpath.checks.footings.situation import Situation, case_of
from loadpath.checks.runner import Case
from loadpath.checks.verdicts import Fix, Verdict
from loadpath.checks.working import Working
from loadpath.geometry.elements import Column, Wall
from loadpath.geometry.shapes import long_axis

_ROUGH_ESTIMATE = 1.1  # the estimate of `local_pressure` is rough, so a tenth above the rigid pressure says nothing
_USUAL_LOAD_FACTOR = 1.4
_SHORTEST_SPAN_M = 3.0  # over which settlement within a raft is compared
_SPREAD_IT = Fix("deepen the base so that it spreads its load further, or widen it under its heaviest loads")


def bearing(bases: Bases, edition: Edition, rules: FootingRules, situation: Situation) -> Verdict | None:
    """As a rigid base; and where it bends, also under the peak of its pressure, as the code takes that at an edge."""
    check, footing, whole = rules.check("bearing"), situation.footing, situation.embedment.whole
    verdict = check(footing)
    if verdict is None or footing.options.rigid or not (situation.local_kPa or len(whole.carried) > 1):
        return verdict
    factored = "Vd_kN" in verdict.working.values  # the resistance is then one to factored loads
    estimate = situation.local_kPa * (_USUAL_LOAD_FACTOR if factored else 1.0)
    suspect = estimate > max(_ROUGH_ESTIMATE * verdict.working["p_max_kPa"], verdict.working["resistance_kPa"])
    if not (suspect or bases.if_bent(whole, edition)):
        return verdict
    try:
        if not bases.loaded(whole, edition)[0].is_known:
            raise OutsideMethod("the places of its loads are not known")
        springs = bases.on_springs(whole, edition, "uls" if factored else "sls")
        bases.record(shown := Working(), whole, edition)
    except OutsideMethod:
        return replace(verdict, doubts=(*verdict.doubts, *[FLEXIBLE_BASE.doubt(local_kPa=estimate)] * suspect))
    contact, area, edge = springs.contacts[0], footing.base.area, rules.edge_factor()
    peak, heaviest = contact.peak_kPa(), float(contact.from_above_kN.max())
    factor = peak * area / heaviest if heaviest > 0 else 1.0
    rows = tuple(
        replace(x, F_kN=(factor * x.F_kN + x.G_kN - x.U_kN) / edge - x.G_kN + x.U_kN, moment_kNm=(0.0, 0.0))
        if factor > edge and x.F_kN > 0
        else x
        for x in footing.loads
    )
    local = check(replace(footing, loads=rows)) if factor > edge and not verdict.fails else None
    if local and local.severity > verdict.severity:
        local.working.warn(f"the heaviest part governs: the load is that of its pressure all over, divided by {edge:g}")
        verdict = replace(local, doubts=verdict.doubts, fix=_SPREAD_IT if local.fails else None)
    for name in ("analysis", "k_mean_kN_m3"):
        verdict.working.given(name, shown.values[name])
    verdict.working.given("p_local_kPa", peak, "the peak on springs, net of the base's own weight")
    verdict.working.given("peak_factor", factor, "over the mean")
    provenance = springs.provenance
    return replace(verdict, inputs=(*verdict.inputs, *provenance.inputs), doubts=(*verdict.doubts, *provenance.doubts))


def settlement_within(bases: Bases, edition: Edition, rules: FootingRules, one: Settled) -> Iterator[Case]:
    """The steepest slope between the columns and walls of a base that bends."""
    if len((whole := one.situation.embedment.whole).carried) > 2 and slope_limit(one.allowed.limits):
        loaded = bases.loaded(whole, edition)[0]
        if loaded.is_known and not loaded.is_stiff and (not loaded.are_joined_strips or bases.if_bent(whole, edition)):
            formula = partial(_within, bases, edition, rules, one)
            yield case_of("differential_settlement", formula, [one.situation], place="within")


def _within(bases: Bases, edition: Edition, rules: FootingRules, one: Settled, situation: Situation) -> Verdict | None:
    whole = situation.embedment.whole
    springs = bases.on_springs(whole, edition, "quasi" if rules.quasi_permanent else "sls")
    contact, points, labels = springs.contacts[0], [], []
    for load in bases.loaded(whole, edition)[0].loads:
        if isinstance(load.carried, Column | Wall):
            area = stands_on(load, whole.element)
            own = long_axis(area)[0].coords[:] if isinstance(load.carried, Wall) else []
            points += [area.centroid.coords[0], *own]
            labels += [load.carried.label] * (1 + len(own))
    at = np.array(points)
    s_mm = 1000 * contact.at(at, contact.settlement_m[:, [contact.heaviest]])[:, 0]
    apart = np.maximum(np.sqrt(((at[:, None] - at) ** 2).sum(axis=2)), _SHORTEST_SPAN_M)
    lower, upper = np.unravel_index(((s_mm[:, None] - s_mm) / apart).argmax(), apart.shape)
    doubts = (*one.doubts, *springs.provenance.doubts)
    low, high = float(s_mm[lower]), float(s_mm[upper])
    verdict = differential_verdict(low, high, labels[upper], apart[lower, upper], one.allowed, doubts)
    if verdict is None:
        return None
    verdict.working.given("under", labels[lower])
    bases.record(verdict.working, whole, edition)
    name = contact.combinations[contact.heaviest].name
    return replace(verdict, combination=name, inputs=(*verdict.inputs, *springs.provenance.inputs))
