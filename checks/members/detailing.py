"""Limits on bars and their spacing. Each edition brings its own numbers."""

from __future__ import annotations

from loadpath.checks.materials import bar_area
from loadpath.checks.members.member import SLACK_MM, Outcome, Shaft
from loadpath.checks.working import show

MUCH_STEEL_PERCENT = 3.0  # above this, both editions take the steel off the concrete's area
_WIDEST_BARE_SIDE_MM = 400.0


def at_most(outcome: Outcome, what: str, value_mm: float, limit: str) -> None:
    """`limit` names a recorded value."""
    if value_mm > outcome.working[limit] + SLACK_MM:
        outcome.violations.append(f"{what} is {value_mm:g} mm, above the limit of {outcome.working[limit]:.0f} mm")


def at_least(outcome: Outcome, what: str, value_mm: float, least_mm: float) -> None:
    if value_mm < least_mm - SLACK_MM:
        outcome.violations.append(f"{what} is {value_mm:g} mm, below the least of {least_mm:g} mm")


def slenderness(outcome: Outcome, name: str, limit: float) -> None:
    if (value := outcome.working[name]) > limit + 1e-6:
        outcome.violations.append(f"the column is too slender: {name} = {show(value)}, above {limit:g}")


def column_bars(outcome: Outcome, shaft: Shaft, least_percent: float, least_tie_mm: float) -> None:
    """The steel ratio, the number of bars and the ties' size. What cannot be checked is named in a warning."""
    working, section = outcome.working, shaft.section
    if shaft.rho_percent < working.given("rho_min_percent", least_percent, "for this slenderness") - 1e-9:
        outcome.violations.append(
            f"the steel ratio of {shaft.rho_percent:g} % is below the least of {least_percent:.2g} %"
        )
    given = {"bar_mm": shaft.bar_mm, "tie_mm": shaft.tie_mm, "tie_spacing_mm": shaft.tie_spacing_mm}
    if missing := [key for key, value in given.items() if value is None]:
        working.warn(f"the detailing of bars and ties is not fully checked: give {', '.join(missing)}")
    if shaft.tie_mm:
        at_least(outcome, "the ties' diameter", shaft.tie_mm, max(least_tie_mm, (shaft.bar_mm or 0) / 4))
    if shaft.bar_mm:
        count = shaft.rho_percent / 100 * section.area_mm2 / bar_area(shaft.bar_mm)
        wide = sum(side > _WIDEST_BARE_SIDE_MM + SLACK_MM for side in (section.b_mm, section.h_mm))
        if count < (needed := 4 + 2 * wide) - 0.5:
            working.warn(
                f"the steel ratio makes {count:.1f} bars of {shaft.bar_mm:g} mm, but the corners and any sides over "
                f"{_WIDEST_BARE_SIDE_MM:g} mm need {needed}"
            )
