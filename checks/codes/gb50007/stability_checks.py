"""The stability checks of one footing: sliding, uplift and slopes (GB 50007 5.4 and 6.7.5)."""

from __future__ import annotations

import math
from dataclasses import replace

from loadpath.checks.arguments import start
from loadpath.checks.codes.gb50007.bearing import rules
from loadpath.checks.codes.gb50007.stability import UPLIFT_FACTOR, crest_distance
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod, Unstable
from loadpath.checks.footings.doubts import HOLDING_DOWN, cause_of
from loadpath.checks.footings.footing import BaseLoad, LoadedFooting, governing
from loadpath.checks.footings.pressure import contact_pressure
from loadpath.checks.ground.slip.case import Crest, crests_near, slip_check
from loadpath.checks.ground.soil import COARSE, SANDS, Layer
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working

SLIDING = Constant("GB50007.sliding", 1.3, "6.7.5: least ratio of friction to horizontal force, written for walls")
SEISMIC_SLIDING = Constant(
    "GB50007.seismic_sliding", 1.1, "the same ratio in an earthquake, as GB 50330 has it for walls"
)
FRICTION = Constant(
    "GB50007.base_friction",
    (0.25, 0.30, 0.40),
    "Table 6.7.5-2, low ends: friction under a base on cohesive soil, on silt, and on medium sand to rock",
)
LEAST_FRICTION = 0.1  # well under that of any soil that bears a footing
PERMANENT = "G"  # the name of a combination that holds the permanent load alone
_SOFT_I_L = 0.75  # liquidity index above which clay is soft, and outside Table 6.7.5-2


def check_sliding(footing: LoadedFooting) -> Verdict | None:
    """Passive resistance is left out."""

    def check(load: BaseLoad) -> Verdict:
        layer, pressure = footing.layer, contact_pressure(footing.base, load.N_kN, load.eccentricity)
        working = start("GB 50007 sliding", rules=rules(False), N_kN=load.N_kN, H_kN=load.T_kN)
        mu = working.given("mu", layer.base_friction or _friction(working, layer, load), "Table 6.7.5-2")
        holding = working.step("friction_kN", "{mu}·{N_kN}", mu * load.N_kN)
        area = working.given("contact_m2", footing.base.area * pressure.contact)
        strengths = [] if layer.cu_kPa is None else [layer.cu_kPa * area]
        if layer.phi_deg is not None and layer.c_kPa is not None:
            strengths.append(load.N_kN * math.tan(math.radians(layer.phi_deg)) + layer.c_kPa * area)
        if strengths and min(strengths) < holding:
            holding = working.step("friction_kN", "N·tan φ + c·A", min(strengths), "the soil shears first")
        factor = working.given("K", working.use(SEISMIC_SLIDING if load.seismic else SLIDING))
        ratio = factor * load.T_kN / holding if holding > 0 else math.inf
        return Verdict(working.step("utilisation", "{K}·{H_kN}/{friction_kN}", ratio, "6.7.5"), working, "6.7.5")

    rows = footing.rows_with("a horizontal force", lambda x: not x.seismic and x.T_kN > 1e-3, factored=False)
    quakes = footing.rows("sls", seismic=True) or footing.rows("uls", seismic=True)
    rows += [load for load in quakes if load.T_kN > 1e-3]
    return governing(check, rows) if rows else None


def check_uplift(footing: LoadedFooting) -> Verdict | None:
    """A pull from the structure is added to the buoyancy. Friction on the sides is left out."""

    def check(load: BaseLoad) -> Verdict:
        working = start("GB 50007 uplift", rules=rules(False), G_kN=load.G_kN, F_kN=load.F_kN, U_kN=load.U_kN)
        weight = working.step("Gk_kN", "{G_kN} + max({F_kN}, 0)", load.G_kN + max(load.F_kN, 0.0))
        lift = working.step("Nwk_kN", "{U_kN} + max(-{F_kN}, 0)", load.U_kN + max(-load.F_kN, 0.0))
        needed = working.given("Kw", UPLIFT_FACTOR) * lift
        working.step("extra_weight_kN", "max({Kw}·{Nwk_kN} - {Gk_kN}, 0)", max(needed - weight, 0.0))
        ratio = working.step("utilisation", "{Kw}·{Nwk_kN}/{Gk_kN}", needed / weight if weight else math.inf, "5.4.3")
        return Verdict(ratio, working, "5.4.3")

    rows = footing.rows_with("uplift", lambda x: not x.seismic and (x.F_kN < 0 or x.U_kN > 0), factored=False)
    if not rows:
        return None
    verdict = governing(check, rows)
    leans = any(load.F_kN > 0 and UPLIFT_FACTOR * load.U_kN > load.G_kN for load in rows)
    if leans and not any(load.least or load.combination == PERMANENT for load in rows):
        remedy = f'Add an sls row named "{PERMANENT}" to the load table, with the permanent load alone.'
        doubt = HOLDING_DOWN.doubt(what="partly live", remedy=remedy)
        return replace(verdict, doubts=(doubt,))
    return verdict


def check_slope(footing: LoadedFooting) -> Verdict | None:
    """The slip circle decides. The rule of 5.4.2 stands in for it where the soil's strength is not known."""
    if not (crests := crests_near(footing)):
        return None
    distances = [_distance_rule(footing, crest) for crest in crests]
    kept = [working for working in distances if working and working["utilisation"] <= 1]
    try:
        circle = slip_check(footing, footing.need_rows("sls"))
    except OutsideMethod as error:
        if isinstance(error, Unstable) or len(kept) < len(crests):
            raise
        worst = max(kept, key=lambda working: working["utilisation"])
        worst.warn("5.4.2 takes the slope itself as stable, and no slip circle shows it")
        return Verdict(worst["utilisation"], worst, "5.4.2", doubts=(cause_of(error, "slope"),))
    assert circle is not None
    circle.working.given("rules", rules(False))
    circle.working.given("a_m", min(crest.distance_m for crest in crests), "from the base to the crest")
    return replace(circle, clause="5.4.1", comparisons=tuple(working for working in distances if working))


def _distance_rule(footing: LoadedFooting, crest: Crest) -> Working | None:
    base, (x, y) = footing.base, crest.towards
    try:
        return crest_distance(
            footing="strip" if base.shape == "strip" else "rectangle",
            b_m=base.reach((x, y)) + base.reach((-x, -y)),
            d_m=footing.depth_m,
            beta_deg=crest.slope.angle_deg,
            a_m=crest.distance_m,
            slope_height_m=crest.slope.height_m,
        )
    except OutsideMethod:
        return None


def _friction(working: Working, layer: Layer, load: BaseLoad) -> float:
    """Soil that the table does not cover needs a tested value, unless next to no friction will do."""
    soft = layer.soil in ("mud", "peat", "fill") or (layer.I_s or 0.0) > _SOFT_I_L
    if soft or (layer.soil is None and not layer.is_rock and None in (layer.phi_deg, layer.c_kPa)):
        slight = SLIDING.value * load.T_kN <= LEAST_FRICTION * load.N_kN
        return LEAST_FRICTION if slight else layer.need("base_friction")
    cohesive, silt, coarse = working.use(FRICTION)
    if layer.soil in ("silt", "sandy loam", "fine sand", "silty sand"):
        return silt
    return coarse if layer.is_rock or layer.soil in COARSE + SANDS else cohesive
