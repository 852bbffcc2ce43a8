"""Punching to ACI 318M-19: the clauses in which it differs from ACI 318M-14."""

from __future__ import annotations

import math

from loadpath.checks.codes.aci318.punching import PHI, Provisions, punching_rules, root_of, shape_factor
from loadpath.checks.constants import Constant
from loadpath.checks.punching.critical_section import PunchingCase, SlabData
from loadpath.checks.punching.trace import Trace
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array

FOOTING_SIZE_EFFECT = Constant(
    "ACI318.footing_size_effect", 1.0, "1 applies λs to footings; 0 waives it, as 13.2.6.2 (2019) allows", verified=True
)


class Provisions2019(Provisions):
    def opening_reach(self) -> float:
        """22.6.4.3."""
        return 4.0

    one_way_reads = ("rho_percent",)

    def one_way(self, working: Working, slab: SlabData, distance: float, footing: bool) -> float:
        """Table 22.5.5.1(c), and the upper limit of 22.5.5.1.1."""
        phi, root = working.given("phi", working.use(PHI)), root_of(slab, working)
        if footing and not working.use(FOOTING_SIZE_EFFECT):
            size = working.given("lambda_s", 1.0, "no size effect")
        else:
            working.given("d_mm", slab.d_mm)
            size = working.step("lambda_s", "min(1, √(2/(1 + 0.004·{d_mm})))", _size(slab), "22.5.5.1.3")
        factor = min(0.66 * size * working.given("rho_w", slab.rho) ** (1 / 3), 0.42)
        formula = "{phi}·min(0.66·{lambda_s}·{rho_w}^(1/3), 0.42)·{root_MPa}"
        return working.step("v_MPa", formula, phi * factor * root, "table 22.5.5.1")

    def size_factor(self, case: PunchingCase, trace: Trace) -> float:
        if case.soil_kPa is not None and not trace.use(FOOTING_SIZE_EFFECT):
            return super().size_factor(case, trace)
        trace.recalled("ACI 318-19 22.5.5.1.3: λs = √(2/(1 + 0.004·d)), at most 1", case.slab.d_mm > 250)
        return trace.step("lambda_s", "min(1, √(2/(1 + 0.004·{d_mm})))", _size(case.slab), "22.5.5.1.3")

    def stud_factor(self, case: PunchingCase, trace: Trace) -> float:
        """Table 22.6.6.1: no more than the concrete gives without studs."""
        return min(super().stud_factor(case, trace), shape_factor(case, trace))

    def add_warnings(self, case: PunchingCase, trace: Trace, stress: Array, root: float, reinforced: bool) -> None:
        if case.soil_kPa is None:
            high = stress > PHI.value * 0.17 * root
            trace.warn("8.6.1.2 asks for a least flexural steel over this column, which is not checked", high)


def _size(slab: SlabData) -> float:
    return min(1.0, math.sqrt(2 / (1 + 0.004 * slab.d_mm)))


PUNCHING = punching_rules(Provisions2019())
