"""What would mend a column that fails: the least steel, or else the least size or grade."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace

from loadpath.checks.columns.layouts import Layout, from_ratio, laid_out
from loadpath.checks.columns.sizing import (
    LAPPED_PERCENT,
    Given,
    allowed_bars,
    bar_violations,
    least_bars,
    shear_demand,
    steel_limits,
)
from loadpath.checks.columns.strength import Segment, Ties, axial_demand
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.materials import Concrete, concrete
from loadpath.checks.remedies import Change, Remedy
from loadpath.checks.sections.laws import Materials
from loadpath.checks.verdicts import Fix
from loadpath.checks.working import Working

_CLASSES = ("C20/25", "C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60")
_B_CLASSES = tuple(f"B{number}" for number in range(20, 61, 5))
_GROWTH_MM = range(50, 1501, 50)


def demand(segment: Segment, layout: Layout) -> float:
    """Infinite where a limit on the bars or on the slenderness is broken."""
    return math.inf if any(bar_violations(Working(), segment, layout, None)) else axial_demand(segment, layout.section)


def higher_ratio(segment: Segment, given: Given) -> Remedy:
    def ratio(rho: float) -> float:
        return demand(segment, from_ratio(segment.profile, given.cover_mm, rho, given.bar_mm))

    def fix(rho: float) -> Fix:
        return Fix(f"raise rho_percent to {rho:g}", {"required_rho_percent": rho})

    fewest = math.ceil(1e4 * steel_limits(Working(), segment).least_mm2 / segment.profile.shaft.area_mm2 - 1e-6)
    steps = [step / 100 for step in range(fewest, round(100 * LAPPED_PERCENT) + 1)]
    return Remedy([Change(steps, ratio, fix, guess=len(steps))] if steps else [])


def other_bars(segment: Segment, given: Given) -> Remedy:
    try:
        layout, enough = least_bars(segment, given._replace(bar_mm=None))
    except OutsideMethod:
        return Remedy([])
    fix = Fix(
        f"use {layout.bar_count}Ø{layout.bar_mm:g}",
        {"required_bar_count": layout.bar_count, "required_bar_mm": layout.bar_mm},
    )
    return Remedy([Change([layout], lambda one: demand(segment, one), lambda _: fix)] if enough else [])


def size_or_grade(
    segment: Segment,
    given: Given,
    rho_percent: float | None,
    ties: Ties | None,
    grade: Concrete,
    materials_of: Callable[[Concrete], Materials],
) -> Remedy:
    """At this steel ratio, or else with the most steel that fits. With `ties` it is the shear that must pass."""

    def ratio(other: Segment) -> float:
        if rho_percent:
            layout = from_ratio(other.profile, given.cover_mm, rho_percent, given.bar_mm)
        else:
            layout = laid_out(other.profile, given.cover_mm, *allowed_bars(other, given)[-1])
        return shear_demand(other, layout.section, ties) if ties else demand(other, layout)

    def larger(by_mm: int) -> Fix:
        shaft = segment.profile.grown(by_mm).shaft
        b, h = shaft.size_mm
        size = f"to {b:.0f} mm across" if shaft.diameter_mm else f"to {b:.0f} × {h:.0f} mm"
        size = size if shaft.diameter_mm or segment.profile.is_rectangle else f"by {by_mm / 2:g} mm on every face"
        how = " at the same steel ratio" * bool(rho_percent)
        return Fix(f"enlarge the section {size}{how}", {"required_area_m2": math.ceil(shaft.area_mm2 / 1e3) / 1e3})

    def stronger(one: Concrete) -> Fix:
        return Fix(f"raise the concrete to {one.name}", {"required_concrete": one.name})

    names = _B_CLASSES if grade.name.upper().startswith(("B", "M")) else _CLASSES
    grades = [one for one in map(concrete, names) if one.cube_MPa > grade.cube_MPa]
    size = Change(_GROWTH_MM, lambda by: ratio(replace(segment, profile=segment.profile.grown(by))), larger)
    strength = Change(grades, lambda one: ratio(replace(segment, materials=materials_of(one))), stronger, len(grades))
    hopeless = Fix("no larger section or stronger concrete that was tried is enough: check the forces and the length")
    return Remedy([size, strength] if grades else [size], hopeless=hopeless)
