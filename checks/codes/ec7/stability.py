"""Uplift (EN 1997-1, 2.4.7.4) and overall stability (11.5.1) of one footing."""

from __future__ import annotations

import math
from dataclasses import replace

from loadpath.checks.arguments import note, start
from loadpath.checks.codes.ec7.approaches import ON_SOIL, SETS, SOURCE, UPL
from loadpath.checks.codes.ec7.bearing import design_of
from loadpath.checks.constants import Constant
from loadpath.checks.footings.doubts import HOLDING_DOWN
from loadpath.checks.footings.footing import BaseLoad, LoadedFooting, governing
from loadpath.checks.ground.slip.case import crests_near, slip_check
from loadpath.checks.ground.soil import Layer
from loadpath.checks.results import Input
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working

BUOYANCY = Constant(
    "EC7.uplift_weight_factors",
    (1.0, 0.9, 1.5),
    "table A.15: on water and other permanent load that lifts, on weight that holds down, on variable load that lifts",
    confirmed=SOURCE,
)


def compare_uplift(working: Working, lift: tuple[str, float], hold: tuple[str, float]) -> float:
    """Each side is a formula with its value. Returns the utilisation."""
    lifting, holding = working.step("V_dst_kN", *lift), working.step("G_stb_d_kN", *hold)
    return working.step("utilisation", "{V_dst_kN}/{G_stb_d_kN}", lifting / holding if holding else math.inf, "(2.8)")


def check_uplift(footing: LoadedFooting) -> Verdict | None:
    """Friction on the sides is left out."""

    def lifted(load: BaseLoad) -> bool:
        return load.F_kN < 0 or load.U_kN > 0

    def check(load: BaseLoad) -> Verdict:
        working = start("EN 1997-1 uplift", G_kN=load.G_kN, U_kN=load.U_kN)
        working.use(UPL.ultimate)
        on_water, on_weight, _ = working.use(BUOYANCY)
        # Importance adds to what lifts, and never to what holds down. Rows of least gravity load allow for that.
        press = max(load.F_kN, 0.0) / (1.0 if load.least else max(load.importance, 1.0))
        pull, on_water = max(-load.F_kN, 0.0), on_water * max(load.importance, 1.0)
        note(working, F_kN=press, pull_kN=pull, gamma_dst=on_water, gamma_stb=on_weight)
        lift, weight = on_water * load.U_kN + pull, on_weight * load.G_kN
        ratio = compare_uplift(
            working, ("{gamma_dst}·{U_kN} + {pull_kN}", lift), ("{gamma_stb}·{G_kN} + {F_kN}", weight + press)
        )
        remedy = "Give the load table as unfactored dead and live cases, or add weight to the footing."
        leaned_on = (HOLDING_DOWN.doubt(group="cases", what="factored or partly live", remedy=remedy),)
        doubtful = press and lift > weight and footing.is_ready_made("UPL")
        return Verdict(ratio, working, "EN 1997-1, 2.4.7.4", doubts=leaned_on if doubtful else ())

    rows = list(filter(lifted, (*footing.rows_of("UPL"), *footing.rows("uls", seismic=True))))
    if not rows:
        footing.rows_with("uplift", lifted, factored=True)  # it refuses where only service rows have any
        rows = list(filter(lifted, footing.rows("uls")))
    return governing(check, rows) if rows else None


def check_slope(footing: LoadedFooting) -> Verdict | None:
    """With sets A2 and M2 in every approach, as approach 3 has it and as governs approach 1 (2.4.7.3.4.4)."""
    if not crests_near(footing):
        return None
    design = design_of(footing, "DA1-2", SETS["DA1-2"])
    on_phi, on_c, _ = ON_SOIL["M2"].value

    def strength(layer: Layer) -> tuple[float, float, tuple[Input, ...]]:
        tan = math.tan(math.radians(layer.need("phi_deg"))) / on_phi
        return math.degrees(math.atan(tan)), layer.need("c_kPa") / on_c, ()

    verdict = slip_check(footing, list(design.factored(light=False)), strength, 1.0)
    assert verdict is not None
    verdict.working.use(ON_SOIL["M2"])
    verdict.working.warn("the slope is checked as drained")
    return replace(verdict, clause="11.5.1")
