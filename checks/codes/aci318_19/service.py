"""The stiffness of beams and slabs in service, to ACI 318M-19, 24.2. It takes arrays, in N and mm."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from loadpath.checks.sections.laws import ES_MPA
from loadpath.checks.sections.service import Section, Size, cracked, uncracked
from loadpath.checks.working import Working


class InService(NamedTuple):
    Ec: float
    rupture: float  # fr

    def effective_inertia(self, section: Section, cracking: Size, working: Working | None = None) -> Size:
        """Table 24.2.3.5, after the peak service moment `cracking`. A working is for one section only."""
        gross, (x, Icr) = uncracked(section), cracked(section, ES_MPA / self.Ec)
        Mcr = self.rupture * gross.inertia / (section.h - gross.x)
        whole = (2 * Mcr / np.maximum(3 * cracking, 2 * Mcr)) ** 2
        Ie = np.minimum(Icr / (1 - whole * (1 - Icr / gross.inertia)), gross.inertia)
        if working is not None:
            working.given("x_mm", x, "cracked")
            working.given("Ig_mm4", gross.inertia)
            working.given("Icr_mm4", Icr)
            working.given("Mcr_kNm", Mcr / 1e6, "24.2.3.5")
            working.given("Ma_kNm", cracking / 1e6)
            formula = "{Icr_mm4}/(1 − (2·{Mcr_kNm}/(3·{Ma_kNm}))²·(1 − {Icr_mm4}/{Ig_mm4})), at most Ig"
            working.step("Ie_mm4", formula, Ie, "table 24.2.3.5")
        return Ie

    def curvature(self, section: Section, m: Size, cracking: Size, working: Working | None = None) -> Size:
        """At once, without creep."""
        return m / (self.Ec * self.effective_inertia(section, cracking, working))


def in_service(working: Working, fc: float, Ec: float | None = None) -> InService:
    return InService(working.given("Ec_MPa", Ec or 4700 * math.sqrt(fc), "19.2.2.1"), 0.62 * math.sqrt(fc))


def long_term_factor(section: Section, working: Working | None = None) -> Size:
    """λΔ of 24.2.4.1, after five years."""
    rho = section.As2 / (section.b * section.d)
    if working is not None:
        working.given("rho_compression", rho)
        working.step("lambda_delta", "2/(1 + 50·{rho_compression})", 2 / (1 + 50 * rho), "24.2.4.1")
    return 2 / (1 + 50 * rho)
