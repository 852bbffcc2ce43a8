"""Settlement, unevenness and tilt against the limits of a code."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from loadpath.checks.footings.allowance import Allowance, settlement_limit, slope_limit
from loadpath.checks.footings.rules import Limits, Settlement
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array
from loadpath.geometry.doubts import Doubt

LOCAL_TILT_OVER_M = 6.0  # the least length of wall over which GB 50007 measures it


def _against(working: Working, name: str, limit_name: str, limit: float, limits: Limits) -> float:
    working.include(limits.working)
    working.given(limit_name, limit, limits.clause)
    return working.step("utilisation", f"{{{name}}}/{{{limit_name}}}", working[name] / limit)


def settlement_verdict(
    settlement: Settlement, mean_mm: float, allowed: Allowance, combination: str, doubts: Sequence[Doubt] = ()
) -> Verdict:
    """`mean_mm` is that of the whole structure, for the types whose limit is on the mean."""
    working, limits = settlement.working, allowed.limits
    name = "s_mm"
    if limits.settlement_mm is None:
        working.given(name := "s_mean_mm", mean_mm, "of all the structure's footings, by area")
    ratio = _against(working, name, "s_limit_mm", settlement_limit(limits), limits)
    inputs = (*settlement.inputs, *allowed.assumed(settlement.s_mm, settlement_limit))
    clause = f"{settlement.clause}, {limits.clause}"
    return Verdict(
        ratio, working, clause, combination, inputs, (*settlement.doubts, *doubts), comparisons=settlement.comparisons
    )


def differential_verdict(
    s_mm: float, other_mm: float, other: str, distance_m: float, allowed: Allowance, doubts: Sequence[Doubt] = ()
) -> Verdict | None:
    if (limit := slope_limit(allowed.limits)) is None:
        return None
    working = Working("differential settlement")
    working.given("neighbour", other)
    difference = abs(working.given("s_mm", s_mm) - working.given("s_neighbour_mm", other_mm))
    slope = difference / (1000 * working.given("L_m", distance_m))
    working.step("differential", "|{s_mm} − {s_neighbour_mm}|/(1000·{L_m})", slope)
    if allowed.limits.sag is not None:
        working.warn("the limit is twice that on f/L: no row of footings that stays within it can sag or hog by more")
    ratio = _against(working, "differential", "differential_limit", limit, allowed.limits)
    return Verdict(ratio, working, allowed.limits.clause, "", allowed.assumed(slope, slope_limit), tuple(doubts))


def sag_verdict(along_m: Array, s_mm: Array, limits: Limits, doubts: Sequence[Doubt] = ()) -> Verdict | None:
    """Of a wall on one strip, from the settlement at stations along it."""
    working = Working("bending of a strip")
    span = working.given("L_m", float(along_m[-1] - along_m[0]))
    if limits.sag is not None:
        chord = np.interp(along_m, along_m[[0, -1]], s_mm[[0, -1]])
        working.step("sag", "{f_mm}/(1000·{L_m})", working.given("f_mm", np.abs(s_mm - chord).max()) / (1000 * span))
        ratio = _against(working, "sag", "sag_limit", limits.sag, limits)
    elif limits.differential is not None:
        apart = np.abs(along_m[:, None] - along_m)
        far = apart >= min(LOCAL_TILT_OVER_M, span) - 1e-6
        working.given("differential", (np.abs(s_mm[:, None] - s_mm)[far] / apart[far]).max() / 1000, "local tilt")
        ratio = _against(working, "differential", "differential_limit", limits.differential, limits)
    else:
        return None
    working.warn("the strip is taken as flexible and evenly loaded")
    return Verdict(ratio, working, limits.clause, doubts=tuple(doubts))


def tilt_verdict(working: Working, limits: Limits, doubts: Sequence[Doubt] = ()) -> Verdict | None:
    """`working` holds the `tilt`, and its `combination` where it has one."""
    if limits.tilt is None:
        return None
    ratio = _against(working, "tilt", "tilt_limit", limits.tilt, limits)
    return Verdict(ratio, working, limits.clause, str(working.values.get("combination", "")), doubts=tuple(doubts))
