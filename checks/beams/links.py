"""A beam's stirrups, for the editions whose formulas of shear also serve columns."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from loadpath.checks.beams.rules import BentBars, Stirrups, Web
from loadpath.checks.reinforcement import webs
from loadpath.checks.reinforcement.limits import at_most
from loadpath.checks.sections.laws import Materials
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array

Formula = Callable[[webs.Web, Materials, Array, Array], webs.Resistance]

_TO_A_LEG_MM = 35.0  # from the side of the web


def record_resistance(working: Working, formula: Formula, web: webs.Web, materials: Materials, N: float = 0.0) -> float:
    """In kN."""
    force, lines = formula(web, materials, np.array([N]), np.zeros(1))
    working.include(webs.recorded(lines, 0))
    return float(force[0]) / 1000


def carried(
    working: Working, web: Web, stirrups: Stirrups, bent: BentBars | None, formula: Formula, rho: float
) -> None:
    """Records Qu_kN, with main bars of the ratio `rho`."""
    assert web.materials is not None
    if bent:
        working.warn("bent-up bars are not counted")
    if (key := (stirrups, web.pull_N)) not in web.tried:
        own, b, d = Working(), web.b_mm, web.h0_mm
        area, spacing = own.given("Asw_mm2", stirrups.area_mm2, str(stirrups)), own.given("sw_mm", stirrups.spacing_mm)
        section = webs.Web(b, d, rho * b * d, b * web.h_mm, links=area, spacing=spacing)
        own.given("Qu_kN", record_resistance(own, formula, section, web.materials, -web.pull_N))
        web.tried[key] = own
    working.include(web.tried[key])


def leg_violations(web: Web, stirrups: Stirrups, most_mm: float) -> Iterator[str]:
    pitch = (web.b_mm - 2 * _TO_A_LEG_MM) / max(stirrups.legs - 1, 1)
    yield from at_most("the distance between the stirrups' legs", round(pitch), most_mm)


def closer(working: Working, stirrups: Stirrups, most_mm: float, clause: str) -> tuple[str, ...]:
    """A further limit on the spacing, after that of shear alone, and its violation."""
    if most_mm >= working["spacing_limit_mm"]:
        return ()
    return tuple(
        at_most("the stirrups' spacing", stirrups.spacing_mm, working.given("spacing_limit_mm", most_mm, clause))
    )
