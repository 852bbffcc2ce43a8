"""Telling a footing that fails the smallest plan on which it passes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from loadpath.checks.footings.footing import LoadedFooting
from loadpath.checks.footings.rules import FootingRules
from loadpath.checks.footings.sizing import MOST_GROWTH_M, Fails, describe, smallest_plan
from loadpath.checks.results import Result, Status
from loadpath.steps.footings.cases import Loaded

STRENGTH = ("bearing", "weak_layer", "capacity", "footing_sliding", "uplift", "seismic")  # a larger plan cures these
# The value in which a check of deformation says how much this footing may settle.
_ALLOWED = {"settlement": "s_limit_mm", "differential_settlement": "s_allowed_mm"}
_HOPELESS = f"no plan up to {MOST_GROWTH_M:g} m wider passes: deepen the base or improve the ground"


def with_fixes(code: FootingRules, grounds: Sequence[Loaded], results: Sequence[Result]) -> list[Result]:
    """One plan for all the failures of a footing, with its neighbours left as they are."""
    strength: dict[str, Fails] = {name: partial(_fails, code, name) for name in STRENGTH if name in code.checks}
    deformation: dict[str, Fails] = {
        x.check: partial(_settles_more, code, float(x.values[_ALLOWED[x.check]]))
        for x in results
        if _ALLOWED.get(x.check) in x.values and "s_mean_mm" not in x.values
    }
    failing = [x.check for x in results if x.status is Status.FAIL]
    fixes: dict[str, str] = {}
    # Where no plan cures the settlement, the other checks may still be told theirs.
    for tests in (strength | deformation, strength):
        if wanted := [name for name in failing if name in tests]:
            cured, kept = [tests[name] for name in wanted], [test for name, test in tests.items() if name not in wanted]
            plans = [smallest_plan(x.case, x.placed.weight.rim_kPa, cured, kept) for x in grounds]
            plan = max(plans, key=lambda plan: plan.area if plan else math.inf)
            fixes |= dict.fromkeys(wanted, describe(grounds[0].case.base, plan) if plan else _HOPELESS)
            if plan:
                break
    return [replace(x, fix=fixes[x.check]) if x.status is Status.FAIL and x.check in fixes else x for x in results]


def _fails(code: FootingRules, name: str, case: LoadedFooting) -> bool:
    verdict = code.checks[name](case)
    return verdict is not None and verdict.fails


def _settles_more(code: FootingRules, limit_mm: float, case: LoadedFooting) -> bool:
    return case.stress is not None and code.settle(case, case.stress).s_mm > limit_mm
