"""What would mend a wall that fails, under the same forces: other bars, or else the least thickness or grade."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from loadpath.checks.materials import Concrete, concrete
from loadpath.checks.remedies import Change, Remedy
from loadpath.checks.verdicts import Fix
from loadpath.checks.walls import lintels, piers, sizing, webs
from loadpath.checks.walls.design import Design
from loadpath.checks.walls.piers import Bars, WallStorey, demand
from loadpath.checks.walls.sizing import Given

_CLASSES = ("C20/25", "C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60")
_B_CLASSES = tuple(f"B{number}" for number in range(20, 61, 5))
_STEP_MM = 25


def remedies(design: Design, lintel: bool) -> Iterator[Remedy]:
    storey, grade = design.storey, design.concrete

    def ratio(other: WallStorey) -> float:
        return _with_least_steel(other, lintel)[0] if lintel else _demand(other, sizing.heaviest_bars(other))

    def thicker(t: int) -> Fix:
        return Fix(f"thicken the wall to {t} mm, with the steel that it then requires", {"required_thickness_mm": t})

    def stronger(one: Concrete) -> Fix:
        return Fix(f"raise the concrete to {one.name}", {"required_concrete": one.name})

    if any(design.given) and (found := _with_least_steel(storey, lintel))[0] <= 1:
        text = ", ".join(f'{key} = "{value}"' for key, value in found[1].items())
        yield Remedy([], hopeless=Fix(f"use {text}", {f"required_{key}": value for key, value in found[1].items()}))
        return
    first = _STEP_MM * (int(storey.t) // _STEP_MM + 1)
    names = _B_CLASSES if grade.name.upper().startswith(("B", "M")) else _CLASSES
    grades = [one for one in map(concrete, names) if one.cube_MPa > grade.cube_MPa]
    size = Change(range(first, first + 801, _STEP_MM), lambda t: ratio(design.thickened(t)), thicker)
    strength = Change(
        grades, lambda one: ratio(replace(storey, materials=design.materials(one))), stronger, len(grades)
    )
    hopeless = Fix("no thicker wall or stronger concrete that was tried is enough: check the forces and the openings")
    yield Remedy([size, strength] if grades else [size], hopeless=hopeless)


def _with_least_steel(storey: WallStorey, lintel: bool) -> tuple[float, dict[str, str]]:
    """The demand, and the bars under the project's keys."""
    if lintel:
        chords, links = sizing.lintel_bars(storey, Given())
        ratio = max(demand(lintels.bending(storey, chords)), demand(lintels.shear(storey, chords, links)))
        return ratio, {"lintel_bars": chords.key, "lintel_links": links.key}
    bars = sizing.pier_bars(storey, Given())
    keys = {"vertical_bars": bars.vertical.key, "horizontal_bars": bars.horizontal.key, "end_bars": bars.ends.key}
    return _demand(storey, bars), keys | ({"shear_links": bars.links.key} if bars.links.bar_mm else {})


def _demand(storey: WallStorey, bars: Bars) -> float:
    """Infinite where a limit on the mesh or on the slenderness is broken."""
    too_slender = storey.slenderness > storey.limits(bars.vertical.bar_mm).most_slender
    if too_slender or any(sizing.vertical_violations(sizing.detailing(storey), bars.vertical)):
        return math.inf
    return max(demand(check(storey, bars)) for check in (piers.axial, webs.shear, webs.spanning, webs.sideways))
