"""The detailing of a column, as violations. Each edition brings its own numbers."""

from __future__ import annotations

from collections.abc import Iterator

from loadpath.checks.columns.simplified_rules import ColumnSegment
from loadpath.checks.materials import bar_area
from loadpath.checks.reinforcement.limits import SLACK_MM, at_least
from loadpath.checks.working import Working, show

HEAVY_STEEL_PERCENT = 3.0  # above this, the steel is taken off the concrete's area, and no more is proposed
_WIDEST_BARE_SIDE_MM = 400.0  # a wider side needs a bar between its corners


def slenderness(working: Working, name: str, limit: float) -> Iterator[str]:
    if (value := working[name]) > limit + 1e-6:
        yield f"the column is too slender: {name} = {show(value)}, above {limit:g}"


def column_bars(working: Working, segment: ColumnSegment, least_percent: float, least_tie_mm: float) -> Iterator[str]:
    """The steel ratio, the number of bars and the ties' size. What cannot be checked is named in a warning."""
    section = segment.section
    if segment.rho_percent < working.given("rho_min_percent", least_percent, "for this slenderness") - 1e-9:
        yield f"the steel ratio of {segment.rho_percent:g} % is below the minimum of {least_percent:.2g} %"
    given = {"bar_mm": segment.bar_mm, "tie_mm": segment.tie_mm, "tie_spacing_mm": segment.tie_spacing_mm}
    if missing := [key for key, value in given.items() if value is None]:
        working.warn(f"the detailing of bars and ties is not fully checked: give {', '.join(missing)}")
    if segment.tie_mm:
        yield from at_least("the ties' diameter", segment.tie_mm, max(least_tie_mm, (segment.bar_mm or 0) / 4))
    if segment.bar_mm:
        count = segment.rho_percent / 100 * section.area_mm2 / bar_area(segment.bar_mm)
        wide = sum(side > _WIDEST_BARE_SIDE_MM + SLACK_MM for side in (section.b_mm, section.h_mm))
        if count < (needed := 4 + 2 * wide) - 0.5:
            working.warn(
                f"the steel ratio makes {count:.1f} bars of {segment.bar_mm:g} mm, but the corners and any sides over "
                f"{_WIDEST_BARE_SIDE_MM:g} mm need {needed}"
            )
