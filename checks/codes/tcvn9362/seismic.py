"""Bases in an earthquake of intensity 7 to 9 (TCVN 9362, section 13)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from loadpath.checks.arguments import given_not_negative, given_positive
from loadpath.checks.codes.tcvn9362.classification import density
from loadpath.checks.codes.tcvn9362.stability import (
    DESIGN_STRENGTH,
    Sides,
    design_strength,
    failure_directions,
    soil_capacity,
)
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod, Unstable
from loadpath.checks.footings.doubts import FOOTING_COMBINATIONS, SEISMIC_LIFT_OFF
from loadpath.checks.footings.footing import BaseLoad, LoadedFooting, governing, worst_of
from loadpath.checks.footings.pressure import OVERTURNS, contact_pressure
from loadpath.checks.ground.soil import CLAYEY, COARSE, SANDS, Soil
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working

K_SEISMIC = Constant(
    "TCVN9362.k_seismic", 1.5, "least reliability factor k_tc in an earthquake, 13.3", confirmed="TCVN 9362, 13.3"
)
M_SEISMIC = Constant(
    "TCVN9362.m_seismic", (1.2, 1.0, 0.7), "m_dd of 13.3 for firm, ordinary and soft soil", confirmed="TCVN 9362, 13.3"
)
CORE = Constant(
    "TCVN9362.seismic_eccentricity",
    3.0,
    "13.5: the eccentricity may reach the side divided by this",
    confirmed="TCVN 9362, 13.5, (34)",
)
_PHI_LOSS_DEG = {7: 2.0, 8: 4.0, 9: 7.0}
_CUSTOMARY_STEP = 0.5  # rise over clear distance
_AMPLE = 0.5  # a step that uses less of its limit does not depend on how the design strength was found


def _soil_factor(working: Working, soil: Soil | None, I_s: float | None, G: float | None, e: float | None) -> float:
    """What is not known about the soil counts against it."""
    firm, ordinary, soft = working.use(M_SEISMIC)
    if soil == "rock" or soil in COARSE:
        return firm
    if soil in SANDS:
        if e is None or density(str(soil), e) == "loose":
            return soft if G is None or G > 0.8 else ordinary
        return firm if G is not None and G <= 0.5 else ordinary
    if soil in CLAYEY and I_s is not None:
        return firm if I_s <= 0.5 else ordinary if I_s < 0.75 else soft
    working.warn(f"m_dd = {soft:g}, the least value: give the soil and its state for a higher one")
    return soft


def seismic_capacity(
    *,
    b_m: float,
    l_m: float,
    e_p_m: float,
    N_kN: float,
    Phi_kN: float,
    soil: Soil | None = None,
    I_s: float | None = None,
    G: float | None = None,
    e: float | None = None,
    k_tc: float | None = None,
    p_limit_kPa: float | None = None,
) -> Working:
    """Capacity and lift-off under the seismic combination, for one direction of moment (13.3, 13.5).

    Args:
        b_m: side in the plane of the moment
        l_m: the other side
        e_p_m: eccentricity along b
        N_kN: vertical force, with the footing and the soil on it
        Phi_kN: ultimate capacity; where e_p exceeds b/6, that of the compressed width 1.5·(b − 2·e_p)
        soil: picks m_dd
        I_s: liquidity index of clayey soil
        G: degree of saturation of sand
        e: void ratio of sand
        k_tc: reliability factor, 1.5 if left out
        p_limit_kPa: edge ordinate of the limit pressure diagram, for a base that lifts off
    """
    working = Working("TCVN 9362 seismic capacity")
    given_positive(working, b_m=b_m, l_m=l_m, N_kN=N_kN, Phi_kN=Phi_kN)
    given_positive(working, k_tc=working.use(K_SEISMIC) if k_tc is None else k_tc)
    offset = working.given("e_p_m", abs(e_p_m))
    if offset >= b_m / 2:
        raise Unstable(OVERTURNS)
    m = working.given("m_dd", _soil_factor(working, soil, I_s, G, e), "13.3")
    ratios = [working.step("capacity_ratio", "{N_kN}·{k_tc}/({m_dd}·{Phi_kN})", N_kN * working["k_tc"] / (m * Phi_kN))]
    divisor = working.use(CORE)
    if working.step("eccentricity_ratio", f"{{e_p_m}}/({{b_m}}/{divisor:g})", divisor * offset / b_m, "13.5") > 1:
        ratios.append(working["eccentricity_ratio"])
    if offset > b_m / 6:
        working.step("b_c_m", "1.5·({b_m} − 2·{e_p_m})", 1.5 * (b_m - 2 * offset), "13.5")
        peak = working.step("p_max_kPa", "2·{N_kN}/({l_m}·{b_c_m})", 2 * N_kN / (l_m * working["b_c_m"]))
        if p_limit_kPa is None:
            working.warn("the base lifts off, and p_max was not compared with the edge ordinate of the limit pressure")
        else:
            given_positive(working, p_limit_kPa=p_limit_kPa)
            ratios.append(working.step("edge_ratio", "{p_max_kPa}/{p_limit_kPa}", peak / p_limit_kPa))
    working.given("utilisation", max(ratios), "13.3, 13.5")
    return working


def check_seismic(footing: LoadedFooting) -> Verdict | None:
    rows = [load for load in footing.loads if load.seismic]
    if not rows and footing.options.seismic_intensity is None:
        return None
    if not rows:
        lack = "seismic_intensity is given, but this footing has no seismic combination"
        raise OutsideMethod(FOOTING_COMBINATIONS.doubt(what=lack))
    return governing(lambda load: _under(footing, load), rows)


def _under(footing: LoadedFooting, load: BaseLoad) -> Verdict:
    directions = failure_directions(footing.base, load)
    verdict = worst_of(partial(_one_way, footing, sides) for sides in directions)
    if (
        footing.base.shape in ("circle", "polygon")
        and contact_pressure(footing.base, load.N_kN, load.eccentricity).lifts_off
    ):
        return replace(verdict, doubts=(SEISMIC_LIFT_OFF.doubt(what="13.5 covers that for rectangles only"),))
    return verdict


def _one_way(footing: LoadedFooting, sides: Sides) -> Verdict:
    layer, options, offset = footing.layer, footing.options, abs(sides.e_b_m)
    compressed = sides._replace(e_l_m=0.0)
    if lifts := offset > sides.b_m / 6:
        width = 1.5 * (sides.b_m - 2 * offset)
        compressed = compressed._replace(b_m=width, e_b_m=width / 6)
    static, assumed = soil_capacity(footing, compressed, 1.0)
    working = Working("TCVN 9362 seismic capacity")
    working.include(static, "static_")
    working.include(
        seismic_capacity(
            b_m=sides.b_m,
            l_m=sides.l_m or 1.0,
            e_p_m=offset,
            N_kN=sides.N_kN,
            Phi_kN=static["Phi_kN"],
            soil="rock" if layer.is_rock else layer.soil,
            I_s=layer.I_s,
            G=1.0 if footing.ground.water_kPa(footing.depth_m + footing.base.b) > 0 else layer.G,
            e=layer.e,
            k_tc=max(options.capacity_factor or 0.0, working.use(K_SEISMIC)),
            p_limit_kPa=options.seismic_edge_kPa,
        )
    )
    if assumed:
        working.use(DESIGN_STRENGTH)
    working.warn("Φ is the static capacity of 4.7: the inertia of the soil itself is left out")
    doubts = (
        (SEISMIC_LIFT_OFF.doubt(what="13.5 needs seismic_edge_kPa for that"),)
        if lifts and not options.seismic_edge_kPa
        else ()
    )
    return Verdict(working["utilisation"], working, "13.3, 13.5", inputs=assumed, doubts=doubts)


def base_step(
    *, dh_m: float, a_m: float, phi_I_deg: float, c_I_kPa: float, p_kPa: float, intensity: int | None = None
) -> Working:
    """The difference in level that two adjacent bases may have, in an earthquake (13.6) or without one.

    Args:
        dh_m: difference in level of the bases
        a_m: clear distance between them
        phi_I_deg: design angle of friction
        c_I_kPa: design cohesion
        p_kPa: mean pressure under the higher base
        intensity: seismic intensity: 7, 8 or 9; leave it out where there are no earthquakes
    """
    working = Working("TCVN 9362 step between bases")
    given_positive(working, p_kPa=p_kPa)
    given_not_negative(working, dh_m=abs(dh_m), a_m=a_m, phi_I_deg=phi_I_deg, c_I_kPa=c_I_kPa)
    if phi_I_deg > 60:
        raise OutsideMethod(f"phi_I_deg = {phi_I_deg:g} is no angle of friction of soil or rock")
    if intensity is not None and intensity not in _PHI_LOSS_DEG:
        raise OutsideMethod(f"an intensity of {intensity} is outside section 13, which covers 7 to 9")
    working.recalled("TCVN 9362 13.6: Δh ≤ a·(tan(φ_I − Δφ) + c_I/p)")
    angle = math.radians(max(phi_I_deg - working.given("dphi_deg", _PHI_LOSS_DEG.get(intensity or 0, 0.0)), 0.0))
    formula = "{a_m}·(tan({phi_I_deg} − {dphi_deg}) + {c_I_kPa}/{p_kPa})"
    limit = working.step("dh_limit_m", formula, a_m * (math.tan(angle) + c_I_kPa / p_kPa), "13.6")
    if limit <= 0 and dh_m:
        raise Unstable("the bases may not differ in level at all: there is no soil between them that holds a step")
    working.step("utilisation", "{dh_m}/{dh_limit_m}", abs(dh_m) / limit if dh_m else 0.0)
    return working


def check_base_step(footing: LoadedFooting, dh_m: float, a_m: float) -> Verdict:
    """Under the heaviest combination, and in an earthquake zone under the heaviest seismic one too."""
    try:
        phi, c, assumed = design_strength(footing.layer)
    except OutsideMethod:
        if dh_m > _CUSTOMARY_STEP * a_m or footing.layer.soil in ("mud", "peat") or footing.layer.cu_kPa:
            raise
        return _customary_step(dh_m, a_m)

    def under(loads: Sequence[BaseLoad], intensity: int | None) -> Verdict:
        heaviest = max(loads, key=lambda load: load.N_kN)
        p = heaviest.N_kN / footing.base.area
        working = base_step(dh_m=dh_m, a_m=a_m, phi_I_deg=phi, c_I_kPa=c, p_kPa=p, intensity=intensity)
        working.given("layer", footing.layer.name)
        if assumed:
            working.use(DESIGN_STRENGTH)
        ratio, clause = working["utilisation"], "13.6" if intensity else "TCVN 9362, 13.6 without Δφ"
        return Verdict(ratio, working, clause, heaviest.combination, inputs=assumed if ratio > _AMPLE else ())

    tries = [partial(under, footing.loads, None)]
    seismic = [load for load in footing.loads if load.seismic]
    if intensity := footing.options.seismic_intensity or (max(_PHI_LOSS_DEG) if seismic else None):
        tries.append(partial(under, seismic or footing.loads, intensity))
    return worst_of(tries)


def _customary_step(dh_m: float, a_m: float) -> Verdict:
    working = Working("Step between bases")
    working.recalled("where the soil's strength is not given, a step may be half the clear distance")
    given_positive(working, dh_m=dh_m, a_m=a_m)
    limit = working.step("dh_limit_m", f"{_CUSTOMARY_STEP:g}·{{a_m}}", _CUSTOMARY_STEP * a_m)
    return Verdict(working.step("utilisation", "{dh_m}/{dh_limit_m}", dh_m / limit), working, "customary rule")
