"""The least shear reinforcement for a failing joint.

It is found by running the ordinary check, so it passes when it is given back as input, and the step below it does not.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from loadpath.checks.punching.layout import SLACK_MM, Layout, SteelKind, row
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.punching.support import Assessment, Support
from loadpath.checks.remedies import least
from loadpath.checks.working import MM, Working

BARS_MM: dict[SteelKind, tuple[float, ...]] = {"stirrups": (6, 8, 10, 12, 14, 16), "studs": (10, 12, 14, 16, 20, 25)}
DEFAULT_FY_MPA = 500.0

_CLOSEST_LEGS_MM = 50.0  # on the first row; closer legs cannot be fixed and concreted
_WIDEST_ZONE = 8.0  # effective depths from the face


def least_layout(
    rules: PunchingRules,
    support: Support,
    failing: Assessment,
    kinds: Sequence[SteelKind],
    fy_MPa: float = DEFAULT_FY_MPA,
) -> Layout | None:
    """The fewest rows at the code's widest spacing, then the least steel in a row. Stirrups are tried before studs."""
    first, *others = [trace.utilisation for trace in failing.traces]
    if math.isinf(first) or any(ratio > 1 for ratio in others):
        return None
    trimmed = (_trimmed(rules, support, fullest) for fullest in _fullest(rules, support, kinds, fy_MPa))
    return next(filter(None, trimmed), None)


def with_most_steel(rules: PunchingRules, support: Support, kinds: Sequence[SteelKind], fy_MPa: float) -> float:
    """A utilisation that no layout can better. Only the code's upper limits are in it, and not its detailing."""
    layouts = _fullest(rules, support, kinds, fy_MPa)
    return min((rules.reinforced(support.case, layout).utilisation for layout in layouts), default=math.inf)


def _fullest(rules: PunchingRules, support: Support, kinds: Sequence[SteelKind], fy_MPa: float) -> Iterator[Layout]:
    """Layouts that are as heavy as can be built."""
    case = support.case
    for kind in kinds if case.slab.h_mm >= rules.least_depth_mm() - SLACK_MM else ():
        for first_mm, spacing_mm in rules.spacings(case.slab):
            legs = math.floor(row(case.geometry, first_mm).length * MM / _CLOSEST_LEGS_MM + 1e-6)
            if legs >= 2 and min(first_mm, spacing_mm) >= 10:
                rows = math.ceil(1.5 * case.slab.h_mm / spacing_mm) + 1
                yield Layout(kind, BARS_MM[kind][-1], legs, rows, first_mm, spacing_mm, fy_MPa)


def _trimmed(rules: PunchingRules, support: Support, fullest: Layout) -> Layout | None:
    """Pare a layout that is as heavy as can be built down to one that just passes."""
    case, notes = support.case, Working()

    def ill_detailed(layout: Layout) -> float:
        return math.inf if rules.detailing(case, layout, notes) else 0.0

    def inner(layout: Layout) -> float:
        return rules.reinforced(case, layout).utilisation

    def outer(layout: Layout) -> float:
        return support.outer(rules, layout).utilisation

    if inner(fullest) > 1:
        return None
    bars = list(BARS_MM[fullest.kind])
    while bars and ill_detailed(replace(fullest, bar_mm=bars[-1])):
        bars.pop()
    if not bars:
        return None
    most = replace(fullest, bar_mm=bars[-1])
    most_rows = math.floor((_WIDEST_ZONE * case.slab.d_mm - most.first_mm) / most.spacing_mm) + 1
    rows = least(lambda n: ill_detailed(replace(most, rows=n)), 1, most.rows, 2)
    rows = rows and least(lambda n: outer(replace(most, rows=n)), rows, most_rows)
    rows = rows and least(lambda n: inner(replace(most, rows=n)), rows, max(rows, most.rows))
    if rows is None or ill_detailed(most := replace(most, rows=rows)):
        return None
    fewest = least(lambda n: ill_detailed(replace(most, legs=n)), 2, most.legs, 10) or most.legs
    fewest = least(lambda n: outer(replace(most, legs=n)), fewest, most.legs) or most.legs

    def used(bar_mm: float, legs: int) -> float:
        layout = replace(most, bar_mm=bar_mm, legs=legs)
        return ill_detailed(layout) or inner(layout)

    # The thinnest bar that does with the fewest legs; or more legs of the bar below it, where that is less steel.
    enough = least(lambda i: used(bars[i], fewest), 0, len(bars) - 1)
    if enough == 0:
        return replace(most, bar_mm=bars[0], legs=fewest)
    thinner = bars[-1 if enough is None else enough - 1]
    same_steel = most.legs if enough is None else math.ceil(fewest * (bars[enough] / thinner) ** 2) - 1
    legs = least(lambda n: used(thinner, n), fewest + 1, min(same_steel, most.legs), fewest * 1.2)
    if legs is not None:
        return replace(most, bar_mm=thinner, legs=legs)
    return None if enough is None else replace(most, bar_mm=bars[enough], legs=fewest)
