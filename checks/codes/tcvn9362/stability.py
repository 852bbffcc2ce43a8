"""Capacity, sliding, uplift and slopes for one footing (TCVN 9362, 4.7)."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any, NamedTuple

from loadpath.checks.codes.tcvn9362.capacity import (
    K_CAPACITY,
    K_SLIDING,
    capacity,
    rock_capacity,
    sliding,
    undrained_capacity,
)
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod, Unstable
from loadpath.checks.footings.doubts import BEARING_DATA, DESIGN_SOIL_STRENGTH, HOLDING_DOWN, cause_of
from loadpath.checks.footings.footing import BaseLoad, LoadedFooting, governing
from loadpath.checks.footings.pressure import contact_pressure
from loadpath.checks.ground.slip.case import crests_near, slip_check
from loadpath.checks.ground.soil import CLAYEY, Layer
from loadpath.checks.results import Input
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.footprint import Footprint

WEIGHT_FACTORS = Constant(
    "TCVN9362.weight_factors",
    (1.15, 0.9),
    "load factors on a footing and its backfill: where they harm, and help",
    confirmed="TCVN 2737:2023, Table 1 and 7.3",
)
DESIGN_STRENGTH = Constant(
    "TCVN9362.design_strength", (1.15, 1.5), "divisors of φ and c that stand in for φ_I and c_I, as in SP 22.13330"
)
K_SLIP = Constant(
    "TCVN9362.k_slip_circle", 1.2, "least ratio of holding to driving moment, 4.7.8", confirmed="TCVN 9362, 4.7.8"
)
LARGE_INCLINATION = 0.1  # T/N from which a horizontal load counts as large, so that 4.1 demands the capacity check
_ASKEW = 0.05  # T/N + e/b below which a heavier footing is always the worse
_SATURATED = 0.85  # degree of saturation above which clay may be loaded faster than it drains, 4.7.9
_JUST_BELOW_M = 0.01  # so that water which stands level with the base counts
_SOFT_I_S = 0.5  # liquidity index above which clay is soft


class Sides(NamedTuple):
    """The base as a rectangle, for a failure along `b_m`. `l_m` is None for one metre of a strip."""

    b_m: float
    l_m: float | None
    e_b_m: float
    e_l_m: float
    N_kN: float
    T_kN: float


def failure_directions(base: Footprint, load: BaseLoad) -> list[Sides]:
    """Each way in which the ground may give. The larger component of the horizontal force is given all of it."""
    force, shear = load.N_kN, load.T_kN
    pressure = contact_pressure(base, force, load.eccentricity)
    if base.shape in ("circle", "polygon"):
        # The area that the peak pressure would need is never more than the effective area of (22) and (23).
        scale = math.sqrt(pressure.mean_kPa / pressure.max_kPa)
        return [Sides(scale * base.b, scale * base.length, 0.0, 0.0, force, shear)]
    e_l, e_b = base.resolve(*load.eccentricity)
    if base.shape == "strip":
        run = base.length - 2 * abs(e_l)
        return [Sides(base.b, None, e_b, 0.0, force / run, shear / run)]
    if not shear and abs(e_l) + abs(e_b) < 1e-9:
        return [Sides(base.b, base.length, 0.0, 0.0, force, 0.0)]
    along, across = map(abs, base.resolve(*load.H_kN))
    tie = 1e-6 * shear
    return [
        Sides(base.b, base.length, e_b, e_l, force, shear if across >= along - tie else across),
        Sides(base.length, base.b, e_l, e_b, force, shear if along >= across - tie else along),
    ]


def design_strength(layer: Layer) -> tuple[float, float, tuple[Input, ...]]:
    """φ_I and c_I, with those of them that had to be assumed from the service values."""
    values, assumed = [], []
    for key, service, divisor in zip(
        ("phi_I_deg", "c_I_kPa"), ("phi_deg", "c_kPa"), DESIGN_STRENGTH.value, strict=True
    ):
        if (value := getattr(layer, key)) is None:
            value = layer.need(service if getattr(layer, service) is not None else key) / divisor
            on_phi, on_c = DESIGN_STRENGTH.value
            doubt = DESIGN_SOIL_STRENGTH.doubt(layer=layer.label, on_phi=on_phi, on_c=on_c)
            assumed.append(Input(key, value, "default", f"{service} of {layer.label} over {divisor:g}", doubt))
        values.append(value)
    return values[0], values[1], tuple(assumed)


def soil_capacity(footing: LoadedFooting, sides: Sides, k_tc: float | None) -> tuple[Working, tuple[Input, ...]]:
    """The lower of the drained and undrained capacities that the layer gives data for, or that of rock."""
    ground, layer, h, surcharge = (
        footing.ground,
        footing.layer,
        footing.depth_m - footing.floor_m,
        footing.surcharge_kPa,
    )
    size: dict[str, Any] = sides._asdict() | {"k_tc": k_tc}
    if layer.is_rock:
        size |= {"l_m": sides.l_m or 1.0}
        del size["T_kN"]
        return rock_capacity(**size, R_rock_kPa=1000 * layer.need("rock_MPa")), ()
    capacities: list[tuple[Working, tuple[Input, ...]]] = []
    if layer.cu_kPa is not None:
        capacities.append((undrained_capacity(**size, q_kPa=surcharge, c_I_kPa=layer.cu_kPa), ()))
    if layer.cu_kPa is None or layer.phi_I_deg is not None:
        phi, c, assumed = design_strength(layer)
        lighter = layer.gamma_kN_m3 - (layer.gamma_I_kN_m3 or layer.gamma_kN_m3)
        if phi == 0 and c > 0:
            working = undrained_capacity(**size, q_kPa=surcharge, c_I_kPa=c)
        else:
            working = capacity(
                **size,
                h_m=h,
                phi_I_deg=phi,
                c_I_kPa=c,
                gamma_I_kN_m3=max(ground.gamma_below(footing.depth_m, footing.base.b) - lighter, 0.0),
                gamma_I_above_kN_m3=max(surcharge / h - max(lighter, 0.0), 0.0) if h else 0.0,
            )
        capacities.append((working, assumed))
    return max(capacities, key=lambda pair: pair[0]["utilisation"])


def _capacity_under(footing: LoadedFooting, load: BaseLoad) -> Verdict:
    """A lighter footing can be the worse where it leaves the resultant further out, or more inclined."""
    heavy, light = load.burdened(WEIGHT_FACTORS.value[0]), load.weighted(WEIGHT_FACTORS.value[1])
    askew = load.T_kN + math.hypot(*load.moment_kNm) / footing.base.b > _ASKEW * light.N_kN
    directions = [
        sides for x in ([heavy, light] if askew else [heavy]) for sides in failure_directions(footing.base, x)
    ]
    working, assumed = max(
        (soil_capacity(footing, sides, footing.options.capacity_factor) for sides in directions),
        key=lambda pair: pair[0]["utilisation"],
    )
    clause = "4.7.2, 4.7.3" if footing.layer.is_rock else "4.7.2, 4.7.7"
    return _resting_on_constants(Verdict(working["utilisation"], working, clause, inputs=assumed))


def check_rock(footing: LoadedFooting) -> Verdict:
    """Rock is checked for capacity alone, so that stands as its bearing check."""

    def check(load: BaseLoad) -> Verdict:
        verdict, factored = _capacity_under(footing, load), load.burdened(WEIGHT_FACTORS.value[0])
        pressure, working = contact_pressure(footing.base, factored.N_kN, factored.eccentricity), verdict.working
        working.given("p_kPa", pressure.mean_kPa)
        working.given("p_max_kPa", pressure.max_kPa)
        working.step("resistance_kPa", "{p_kPa}/{utilisation}", pressure.mean_kPa / working["utilisation"])
        return verdict

    return governing(check, footing.need_rows("uls"))


def check_capacity(footing: LoadedFooting) -> Verdict | None:
    """Given where 4.1 demands it, where the layer has its design strength, or where it fails on assumed strength."""
    layer, rows = footing.layer, footing.rows("uls")
    if layer.is_rock:
        return None
    under_water = footing.ground.water_kPa(footing.depth_m + _JUST_BELOW_M) > 0
    wet_clay = layer.soil in CLAYEY and (under_water or (layer.G or 0.0) > _SATURATED)
    soft = layer.soil in ("mud", "peat") or (wet_clay and (layer.I_s is None or layer.I_s > _SOFT_I_S))
    leaning = any(load.T_kN > LARGE_INCLINATION * abs(load.N_kN) for load in rows)
    described = any(value is not None for value in (layer.phi_I_deg, layer.c_I_kPa, layer.cu_kPa))
    if soft or wet_clay or leaning or described:
        verdict = governing(lambda load: _capacity_under(footing, load), footing.need_rows("uls"))
        if soft and layer.cu_kPa is None:
            what = f"{layer.label} is saturated and may be soft, but has no cu_kPa for 4.7.9"
            verdict = replace(verdict, doubts=(BEARING_DATA.doubt(group="cu_kPa", key="cu_kPa", what=what),))
        return _with_slip_circle(footing, verdict)
    if not rows:
        return None
    try:
        verdict = governing(lambda load: _capacity_under(footing, load), rows)
    except Unstable:
        raise
    except OutsideMethod:
        return None
    return verdict if verdict.fails else None


def _with_slip_circle(footing: LoadedFooting, verdict: Verdict) -> Verdict:
    """(26) holds for uniform soil under even surcharge; elsewhere 4.7.8 asks for slip circles as well."""
    if footing.options.basement_depth_m is not None:
        verdict.working.warn("the surcharge is that on the basement side, all round")
    if len(list(footing.ground.between(footing.depth_m, footing.depth_m + footing.base.b))) < 2 or verdict.fails:
        return verdict
    try:
        circle = _slip(replace(footing, slopes=()))
    except OutsideMethod as error:
        return replace(verdict, doubts=(*verdict.doubts, cause_of(error, "capacity")))
    worse, other = sorted((verdict, circle), key=lambda v: -(v.utilisation or math.inf))
    return replace(
        worse,
        inputs=(*worse.inputs, *other.inputs),
        doubts=(*worse.doubts, *other.doubts),
        comparisons=(other.working,),
        sketches=circle.sketches,
    )


def check_slope(footing: LoadedFooting) -> Verdict | None:
    return _slip(footing) if crests_near(footing) else None


def _slip(footing: LoadedFooting) -> Verdict:
    """On level ground, or towards a crest that is near."""
    loads = [load.burdened(WEIGHT_FACTORS.value[0]) for load in footing.need_rows("uls")]
    verdict = slip_check(footing, loads, design_strength, K_SLIP.value)
    assert verdict is not None
    verdict.working.use(K_SLIP)
    return _resting_on_constants(replace(verdict, clause="4.7.8"))


def _resting_on_constants(verdict: Verdict) -> Verdict:
    """For a check under the factored weight, whose `inputs` are the strengths that were assumed."""
    verdict.working.use(WEIGHT_FACTORS)
    if verdict.inputs:
        verdict.working.use(DESIGN_STRENGTH)
    return verdict


def check_sliding(footing: LoadedFooting) -> Verdict | None:
    """Passive resistance is left out."""

    def check(load: BaseLoad) -> Verdict:
        layer, light = footing.layer, load.weighted(WEIGHT_FACTORS.value[1])
        area = footing.base.area * contact_pressure(footing.base, light.N_kN, light.eccentricity).contact
        strengths: list[tuple[float, float, tuple[Input, ...]]] = [(0.0, layer.cu_kPa, ())] if layer.cu_kPa else []
        if not strengths or layer.phi_I_deg is not None:
            strengths.append(design_strength(layer))
        verdicts = []
        for phi, c, assumed in strengths:
            working = sliding(N_kN=light.N_kN, driving_kN=light.T_kN, contact_m2=area, phi_I_deg=phi, c_I_kPa=c)
            if assumed and K_SLIDING.value * light.T_kN <= light.N_kN * math.tan(math.radians(phi)) / 2:
                working.warn("φ_I and c_I are not both given, but half the friction alone would hold")
                assumed = ()
            verdicts.append(Verdict(working["utilisation"], working, "4.7.10", inputs=assumed))
        return _resting_on_constants(max(verdicts, key=lambda verdict: verdict.working["utilisation"]))

    rows = footing.rows_with("a horizontal force", lambda load: load.T_kN > 1e-3, factored=True)
    return governing(check, rows) if rows else None


def check_uplift(footing: LoadedFooting) -> Verdict | None:
    """(40) without the wedge of soil beyond the base, for a footing that is pulled up or that water would float."""

    def check(load: BaseLoad) -> Verdict:
        working = Working("TCVN 9362 uplift")
        working.recalled("TCVN 9362 (40), written for power-line footings, is applied without its wedge of soil")
        pull, press = working.given("pull_kN", max(-load.F_kN, 0.0)), working.given("F_kN", max(load.F_kN, 0.0))
        k = working.given("k_tc", footing.options.capacity_factor or working.use(K_CAPACITY))
        weight = working.given("G_kN", load.G_kN) * working.given("gamma_f", working.use(WEIGHT_FACTORS)[1])
        water = working.given("U_kN", load.U_kN) * working.given("gamma_n", max(load.importance, 1.0))
        lift = working.step("lift_kN", "{k_tc}·{pull_kN} + {gamma_n}·{U_kN}", k * pull + water)
        hold = working.step("hold_kN", "{gamma_f}·{G_kN} + {F_kN}", weight + press)
        ratio = working.step("utilisation", "{lift_kN}/{hold_kN}", lift / hold if hold > 0 else math.inf, "(40)")
        remedy = "Add weight to the footing, or check it under the unfactored permanent load by other means."
        leaned_on = (HOLDING_DOWN.doubt(group="factored", what="factored or partly live", remedy=remedy),)
        leans = press and lift > weight and not any(row.least and not row.seismic for row in rows)
        return Verdict(ratio, working, "section 14, (40)", doubts=leaned_on if leans else ())

    def lifted(load: BaseLoad) -> bool:
        return load.F_kN < 0 or max(load.importance, 1.0) * load.U_kN > WEIGHT_FACTORS.value[1] * load.G_kN

    rows = footing.rows_with("uplift", lifted, factored=True)
    return governing(check, rows) if rows else None
