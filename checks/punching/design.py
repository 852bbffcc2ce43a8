"""From a failing joint to its remedy: the least shear reinforcement, or else the least change of size or concrete.

Every proposal is found by running the ordinary check, so it passes when it is given back as input, and the step
below it does not.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from loadpath.checks.materials import concrete
from loadpath.checks.punching.layout import Layout, SteelKind, row
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.punching.support import Support, Verdict, assess
from loadpath.checks.remedies import least
from loadpath.checks.working import MM, Working
from loadpath.geometry.perimeters.site import site_of

BARS_MM: dict[SteelKind, tuple[float, ...]] = {"stirrups": (6, 8, 10, 12, 14, 16), "studs": (10, 12, 14, 16, 20, 25)}
DEPTH_STEP_MM = 10
COLUMN_STEP_MM = 50
DEFAULT_FY_MPA = 500.0

_CLOSEST_LEGS_MM = 50.0  # on the first row; closer legs cannot be fixed and concreted
_WIDEST_ZONE = 8.0  # effective depths from the face
_MOST_STEPS = {"depth": 100, "column": 30}


@dataclass(frozen=True)
class Changes:
    """Any one of these makes the joint pass without shear reinforcement. None where no reasonable one does."""

    deeper_mm: float | None
    wider_mm: float | None  # added to each dimension of the column
    concrete: str | None


def least_layout(
    code: PunchingRules,
    support: Support,
    failing: Verdict,
    kinds: Sequence[SteelKind] = (),
    fy_MPa: float = DEFAULT_FY_MPA,
) -> Layout | None:
    """The fewest rows at the code's widest spacing, then the least steel in a row. Stirrups are tried before studs."""
    first, *others = [trace.utilisation for trace in failing.traces]
    if math.isinf(first) or any(ratio > 1 for ratio in others):
        return None
    case = support.case
    for kind in kinds or tuple(BARS_MM):
        for first_mm, spacing_mm in code.spacings(case.slab):
            legs = math.floor(row(case.site, first_mm).length * MM / _CLOSEST_LEGS_MM + 1e-6)
            if legs >= 2 and min(first_mm, spacing_mm) >= 10:
                rows = math.ceil(1.5 * case.slab.h_mm / spacing_mm) + 1
                fullest = Layout(kind, BARS_MM[kind][-1], legs, rows, first_mm, spacing_mm, fy_MPa)
                if (layout := _trimmed(code, support, fullest)) is not None:
                    return layout
    return None


def _trimmed(code: PunchingRules, support: Support, fullest: Layout) -> Layout | None:
    """Pare a layout that is as heavy as can be built down to one that just passes."""
    case, notes = support.case, Working()

    def faulty(layout: Layout) -> float:
        return math.inf if code.detailing(case, layout, notes) else 0.0

    def inner(layout: Layout) -> float:
        return code.reinforced(case, layout).utilisation

    def outer(layout: Layout) -> float:
        return code.outer(support.outer_case(code, layout), layout).utilisation

    if inner(fullest) > 1:
        return None
    bars = list(BARS_MM[fullest.kind])
    while bars and faulty(replace(fullest, bar_mm=bars[-1])):
        bars.pop()
    if not bars:
        return None
    most = replace(fullest, bar_mm=bars[-1])
    most_rows = math.floor((_WIDEST_ZONE * case.slab.d_mm - most.first_mm) / most.spacing_mm) + 1
    rows = least(lambda n: faulty(replace(most, rows=n)), 1, most.rows, 2)
    rows = rows and least(lambda n: outer(replace(most, rows=n)), rows, most_rows)
    rows = rows and least(lambda n: inner(replace(most, rows=n)), rows, max(rows, most.rows))
    if rows is None or faulty(most := replace(most, rows=rows)):
        return None
    fewest = least(lambda n: faulty(replace(most, legs=n)), 2, most.legs, 10) or most.legs
    fewest = least(lambda n: outer(replace(most, legs=n)), fewest, most.legs) or most.legs

    def used(bar_mm: float, legs: int) -> float:
        layout = replace(most, bar_mm=bar_mm, legs=legs)
        return faulty(layout) or inner(layout)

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


def least_changes(code: PunchingRules, support: Support, utilisation: float) -> Changes:
    """Under the same forces and the same steel ratio."""
    slab = support.slab
    excess = min(utilisation, 10.0)
    depth = least(
        lambda n: assess(code, deepened(support, n * DEPTH_STEP_MM)).utilisation,
        1,
        _MOST_STEPS["depth"],
        slab.d_mm * (excess**0.68 - 1) / DEPTH_STEP_MM,
    )
    around = support.zones[0][0].site.shape.grown(code.rule(slab).offset, True).length * MM
    width = least(
        lambda n: assess(code, widened(support, n * COLUMN_STEP_MM)).utilisation,
        1,
        _MOST_STEPS["column"],
        around * (excess**0.85 - 1) / 4 / COLUMN_STEP_MM,
    )
    grades = [grade for grade in map(concrete, code.grades) if grade.cube_MPa > slab.cube_MPa]

    def with_grade(i: int) -> float:
        stronger = replace(slab, fck_MPa=grades[i].fck_MPa, cube_MPa=grades[i].cube_MPa)
        return assess(code, replace(support, slab=stronger)).utilisation

    grade = least(with_grade, 0, len(grades) - 1, len(grades))
    return Changes(
        None if depth is None else depth * DEPTH_STEP_MM,
        None if width is None else width * COLUMN_STEP_MM,
        None if grade is None else grades[grade].name,
    )


def deepened(support: Support, by_mm: float) -> Support:
    slab = support.slab
    return replace(support, slab=replace(slab, d_mm=slab.d_mm + by_mm, h_mm=slab.h_mm + by_mm))


def widened(support: Support, by_mm: float) -> Support:
    """With the column grown about its centre."""
    (zone, forces), *others = support.zones
    site, by = zone.site, by_mm / 2 / MM
    section = support.section.buffer(by, join_style="mitre")
    if site.clear_of_edges(2 * by) < 2 * by:
        site = site_of(section, site.plate, 2 * (site.shape.radius + by) if site.shape.is_round else None)
    else:
        site = site.with_shape(site.shape.grown(by, False))
    zone = replace(zone, site=site, room_mm=zone.room_mm - by_mm / 2)
    return replace(support, zones=((zone, forces), *others), section=section)
