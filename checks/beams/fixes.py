"""What would mend a beam that fails in bending or deflection. The forces are kept as they are."""

from __future__ import annotations

from collections.abc import Iterator

from loadpath.checks.beams.longitudinal import MainBars
from loadpath.checks.materials import Concrete, concrete
from loadpath.checks.remedies import Change, Remedy
from loadpath.checks.verdicts import Fix

_CLASSES = ("C20/25", "C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60")
_B_CLASSES = tuple(f"B{number}" for number in range(20, 61, 5))
_GROWTH_MM = range(50, 1501, 50)


def remedies(bars: MainBars, number: int) -> Iterator[Remedy]:
    """Other bars where some were given; failing that, the least depth or grade at which any bars would do."""
    member = bars.design(number).member
    whole = ", with those that it is joined to end to end," * (len(bars.run.pieces) > 1)

    def other_bars(_: None) -> Fix:
        words, keys = bars.in_words(number, bars.anew(number)[1])
        return Fix(f"use {words}", keys)

    if member.given:
        yield Remedy([Change([None], lambda _: bars.anew(number)[0], other_bars)])

    def deeper(by_mm: int) -> Fix:
        return Fix(f"deepen the beam{whole} to {member.h + by_mm:g} mm", {"required_h_mm": member.h + by_mm})

    def stronger(grade: Concrete) -> Fix:
        return Fix(f"raise the concrete to {grade.name}", {"required_concrete": grade.name})

    names = _B_CLASSES if member.concrete.name.upper().startswith(("B", "M")) else _CLASSES
    grades = [one for one in map(concrete, names) if one.cube_MPa > member.concrete.cube_MPa]
    depth = Change(_GROWTH_MM, lambda by_mm: bars.anew(number, by_mm)[0], deeper)
    grade = Change(grades, lambda one: bars.anew(number, grade=one)[0], stronger, len(grades))
    yield Remedy(
        [depth, grade] if grades else [depth],
        lead=Fix("with the bars sized anew, " * bool(member.given)),
        hopeless=Fix("no depth or grade that was tried is enough: widen the beam, or check its supports and loads"),
    )
