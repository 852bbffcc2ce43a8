"""One footing under service loads, against the allowable pressure of the site report."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial

from loadpath.checks.arguments import note, positive, start
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.footing import BaseLoad, LoadedFooting, governing, lift_off_doubts
from loadpath.checks.footings.pressure import contact_pressure
from loadpath.checks.ground.doubts import ALLOWABLE_PRESSURE, NO_SOIL
from loadpath.checks.ground.site import BACKFILL, BACKFILL_NAME
from loadpath.checks.ground.slip.case import crests_near, slip_check
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.footprint import Footprint, rectangle

CLAUSE = "site report"
EDGE = Constant("allowable.edge_factor", 1.0, "the greatest pressure may be this many times the allowable one", True)
SEISMIC = Constant("allowable.seismic_factor", 1.0, "on the allowable pressure in an earthquake", True)
SAFETY = Constant("allowable.safety_factor", 1.5, "customary least factor of safety on sliding and on a slip circle")
FRICTION = Constant("allowable.friction_angle", 0.667, "customary angle of friction under a base, over φ of the soil")
LEAST_FRICTION = 0.1  # well under that of any soil that bears a footing
LEAST_CONTACT = 0.5  # with less in contact, a rectangle has under 1.5 against overturning


def _compare(working: Working, base: Footprint, load: BaseLoad, allowable_kPa: float) -> float:
    """The gross pressure, with nothing taken off for the soil that was dug out or for water."""
    note(working, F_kN=load.F_kN, G_kN=load.G_kN, A_m2=base.area, resistance_kPa=allowable_kPa)
    pressure, water = contact_pressure(base, load.N_kN, load.eccentricity), load.U_kN / base.area
    mean = working.step("p_kPa", "({F_kN} + {G_kN})/{A_m2}", pressure.mean_kPa + water)
    working.given("e_m", math.hypot(*load.eccentricity))
    replace(pressure, max_kPa=pressure.max_kPa + water, min_kPa=pressure.min_kPa + water).record(working, "rigid base")
    ratio = max(mean, working["p_max_kPa"] / working.given("edge_factor", working.use(EDGE))) / allowable_kPa
    return working.step("utilisation", "max({p_kPa}, {p_max_kPa}/{edge_factor})/{resistance_kPa}", ratio)


def bearing(
    *, B_m: float, N_kN: float, allowable_kPa: float, L_m: float = 1.0, MB_kNm: float = 0.0, ML_kNm: float = 0.0
) -> Working:
    """The pressure under a rigid rectangle, with no tension, against the allowable one.

    Args:
        B_m, L_m: its sides; leave the length out for one metre of a strip
        N_kN: service force, with the footing and the soil on it
        allowable_kPa: gross allowable pressure
        MB_kNm, ML_kNm: service moments that move the resultant along each side
    """
    positive(B_m=B_m, L_m=L_m, N_kN=N_kN, allowable_kPa=allowable_kPa)
    working = start("Allowable pressure", B_m=B_m, L_m=L_m)
    _compare(working, rectangle(B_m, L_m), BaseLoad("", "sls", N_kN, moment_kNm=(ML_kNm, MB_kNm)), allowable_kPa)
    return working


def _bearing_under(footing: LoadedFooting, load: BaseLoad) -> Verdict:
    if footing.options.allowable_kPa is None:
        raise OutsideMethod(ALLOWABLE_PRESSURE.doubt())
    working = Working("Allowable pressure")
    if footing.layer.name == BACKFILL_NAME:
        working.given("gamma_backfill_kN_m3", working.use(BACKFILL))
    allowed = working.given("allowable_kPa", footing.options.allowable_kPa)
    allowed *= working.given("seismic_factor", working.use(SEISMIC)) if load.seismic else 1.0
    return Verdict(_compare(working, footing.base, load, allowed), working, CLAUSE)


def check_bearing(footing: LoadedFooting) -> Verdict:
    verdict = governing(partial(_bearing_under, footing), footing.need_rows("sls"))
    verdict.working.warn(
        "the allowable pressure is taken to cover settlement and weaker layers, at this width and depth"
    )
    return replace(verdict, doubts=lift_off_doubts(footing, LEAST_CONTACT))


def check_seismic(footing: LoadedFooting) -> Verdict | None:
    rows = footing.rows("sls", seismic=True) or footing.rows("uls", seismic=True)
    return governing(partial(_bearing_under, footing), rows) if rows else None


def check_sliding(footing: LoadedFooting) -> Verdict | None:
    """Passive resistance is left out. An earthquake's forces are ultimate ones, so they take no factor of safety."""

    def check(load: BaseLoad) -> Verdict:
        layer, contact = footing.layer, contact_pressure(footing.base, load.N_kN, load.eccentricity).contact
        working = start("Sliding", N_kN=load.N_kN, H_kN=load.T_kN)
        driving = working.given("K", 1.0 if load.state == "uls" else working.use(SAFETY)) * load.T_kN
        if layer.base_friction:
            mu = working.given("mu", layer.base_friction)
        elif layer.phi_deg:
            mu = working.given("mu", math.tan(math.radians(working.use(FRICTION) * layer.phi_deg)), "from phi_deg")
        elif driving <= LEAST_FRICTION * load.N_kN:
            mu = working.given("mu", LEAST_FRICTION, "less than any soil has")
        elif layer.name == BACKFILL_NAME:
            raise OutsideMethod(NO_SOIL.doubt())
        else:
            mu = working.given("mu", layer.need("base_friction"))
        holding = working.step("friction_kN", "{mu}·{N_kN}", mu * load.N_kN)
        if layer.cu_kPa and (adhesion := layer.cu_kPa * contact * footing.base.area) < holding:
            holding = working.step("friction_kN", "c_u·A", adhesion, "the clay shears first")
        return Verdict(working.step("utilisation", "{K}·{H_kN}/{friction_kN}", driving / holding), working, "customary")

    rows = footing.rows_with("a horizontal force", lambda x: not x.seismic and x.T_kN > 1e-3, factored=False)
    rows += [load for load in footing.loads if load.seismic and load.T_kN > 1e-3]
    return governing(check, rows) if rows else None


def check_slope(footing: LoadedFooting) -> Verdict | None:
    if not crests_near(footing):
        return None
    if footing.layer.name == BACKFILL_NAME:
        raise OutsideMethod(NO_SOIL.doubt())
    verdict = slip_check(footing, footing.need_rows("sls"), required=SAFETY.value)
    assert verdict is not None
    verdict.working.use(SAFETY)
    return replace(verdict, clause="customary")
