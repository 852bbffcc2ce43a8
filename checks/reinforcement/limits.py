"""Ratios of strength, and limits on bars and their spacing. Each edition brings its own numbers."""

from __future__ import annotations

import math
from collections.abc import Iterator

from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working

SLACK_MM = 0.05  # a size read from a model may be this far off the drawn one


def ratio(working: Working, name: str, action: str, resistance: str, clause: str = "") -> Verdict:
    """The verdict on two recorded values, whose ratio is recorded as `name`."""
    # A tension can leave no resistance at all.
    value = working[action] / working[resistance] if working[resistance] else math.inf if working[action] else 0.0
    return Verdict(working.step(name, f"{{{action}}}/{{{resistance}}}", value, clause), working, clause)


def all_of(*parts: Verdict) -> Verdict:
    """Checks that share one working and must all hold. The largest ratio names the clause; of equal ones, the last."""
    largest = max(reversed(parts), key=utilisation)
    violations = tuple(text for part in parts for text in part.violations)
    return Verdict(largest.utilisation, largest.working, largest.clause, violations=violations)


def utilisation(verdict: Verdict) -> float:
    """Of a verdict that `ratio` made."""
    assert verdict.utilisation is not None
    return verdict.utilisation


def at_most(what: str, value_mm: float, most_mm: float) -> Iterator[str]:
    """The violation, if there is one."""
    if value_mm > most_mm + SLACK_MM:
        yield f"{what} is {value_mm:g} mm, above the limit of {most_mm:.0f} mm"


def at_least(what: str, value_mm: float, least_mm: float) -> Iterator[str]:
    """The violation, if there is one."""
    if value_mm < least_mm - SLACK_MM:
        yield f"{what} is {value_mm:g} mm, below the minimum of {least_mm:g} mm"
