"""What would mend a beam that fails in bending or deflection. The forces are kept as they are."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from loadpath.checks.beams.bending import Member
from loadpath.checks.beams.design import Design
from loadpath.checks.materials import Concrete, concrete
from loadpath.checks.remedies import Change, Remedy
from loadpath.checks.verdicts import Fix
from loadpath.checks.working import Working

_CLASSES = ("C20/25", "C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60")
_B_CLASSES = tuple(f"B{number}" for number in range(20, 61, 5))
_GROWTH_MM = range(50, 1501, 50)


def remedies(design: Design) -> Iterator[Remedy]:
    """Other bars where some were given; failing that, the least depth or grade at which any bars would do."""
    member = design.anew

    def ratio(other: Member) -> float:
        return design.utilisation(other, design.layout_for(other, {}))

    def other_bars(other: Member) -> Fix:
        layout = design.layout_for(other, {})
        return Fix(f"use {design.in_words(layout)}", design.keys_of(layout))

    if design.given:
        yield Remedy([Change([member], ratio, other_bars)])

    def deeper(by_mm: int) -> Fix:
        return Fix(f"deepen the beam to {member.h + by_mm:g} mm", {"required_h_mm": member.h + by_mm})

    def of_grade(grade: Concrete) -> float:
        return ratio(replace(member, concrete=grade, block=design.block_of(grade, Working())))

    def stronger(grade: Concrete) -> Fix:
        return Fix(f"raise the concrete to {grade.name}", {"required_concrete": grade.name})

    names = _B_CLASSES if member.concrete.name.upper().startswith(("B", "M")) else _CLASSES
    grades = [one for one in map(concrete, names) if one.cube_MPa > member.concrete.cube_MPa]
    depth = Change(_GROWTH_MM, lambda by_mm: ratio(replace(member, h=member.h + by_mm)), deeper)
    yield Remedy(
        [depth, Change(grades, of_grade, stronger, len(grades))] if grades else [depth],
        lead=Fix("with the bars sized anew, " * bool(design.given)),
        hopeless=Fix("no depth or grade that was tried is enough: widen the beam, or check its supports and loads"),
    )
