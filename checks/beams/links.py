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
    b, d = web.b_mm, web.h0_mm
    area, spacing = working.given("Asw_mm2", stirrups.area_mm2, str(stirrups)), stirrups.spacing_mm
    section = webs.Web(b, d, rho * b * d, b * web.h_mm, links=area, spacing=working.given("sw_mm", spacing))
    working.given("Qu_kN", record_resistance(working, formula, section, web.materials))


def leg_violations(web: Web, stirrups: Stirrups, most_mm: float) -> Iterator[str]:
    pitch = (web.b_mm - 2 * _TO_A_LEG_MM) / max(stirrups.legs - 1, 1)
    yield from at_most("the distance between the stirrups' legs", round(pitch), most_mm)
