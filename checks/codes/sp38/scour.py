"""Velocity and shear at the sea bed, and whether it scours: SP 38.13330.2012, 5.18 and formula (16)."""

from __future__ import annotations

import math

from loadpath.checks.codes.sp38.conditions import length_from, period_of
from loadpath.checks.quay.basics import SEA_WATER_T_M3, G, look_up, not_negative, positive, sinh, within
from loadpath.checks.quay.doubts import key_needed
from loadpath.checks.quay.site import Sediment
from loadpath.checks.working import Working

_CYLINDER = {"side": ((0.2, 0.98), (0.3, 0.87), (0.4, 0.77)), "front": ((0.2, 0.67), (0.3, 0.75), (0.4, 0.75))}


def record_period(working: Working, depth: float) -> float:
    """The period of the working's wave, which is found from `lambda_m` where it was not given."""
    if "T_s" not in working.values:
        working.step("T_s", "√(2π·{lambda_m}/(g·tanh kd))", period_of(working["lambda_m"], depth))
    return working["T_s"]


def bed_velocity(working: Working, factor: str, name: str = "V_bed_m_s", clause: str = "(2)") -> float:
    """Formulas (2) and (16), with the coefficient that is recorded as `factor`."""
    depth = working["d_b_m"]
    period = record_period(working, depth)
    velocity = 2 * working[factor] * math.pi * working["h_m"] / (period * sinh(working["k_wave"] * depth))
    return working.step(name, f"2·{{{factor}}}" + "·π·{h_m}/({T_s}·sinh({k_wave}·{d_b_m}))", velocity, clause)


def standing_velocity(working: Working) -> float:
    """A quarter of a wave length before a wall."""
    ratio = working["lambda_m"] / working["h_m"]
    working.step("k_sl", "0.25·({lambda_m}/{h_m})^0.4, and 1 from 30", 1.0 if ratio >= 30 else 0.25 * ratio**0.4)
    return bed_velocity(working, "k_sl")


def scour_ratio(working: Working, velocity: float, bed: Sediment) -> float | None:
    """The velocity or the shear over its limit, whichever is worse; None where nothing is known of the bed."""
    working.given("V_m_s", velocity)
    ratios = {}
    if bed.allowable_m_s is not None:
        positive(working, allowable_m_s=bed.allowable_m_s)
        ratios["{V_m_s}/{allowable_m_s}"] = velocity / bed.allowable_m_s
    if bed.D50_m is not None:
        shear = _shear(working, bed.D50_m, bed)
        if bed.allowable_kPa is not None:
            positive(working, allowable_kPa=bed.allowable_kPa)
            ratios["{tau_max_kPa}/{allowable_kPa}"] = shear / bed.allowable_kPa
        elif not ratios:
            ratios["{tau_max_kPa}/{tau_cr_kPa}"] = shear / _threshold(working, bed.D50_m, bed)
    elif bed.allowable_kPa is not None:
        raise key_needed("D50_m", "the shear on the bed depends on its grain size")
    if not ratios:
        return None
    formula = max(ratios, key=lambda key: ratios[key])
    working.given("scour", ratios[formula] > 1, "5.18")
    return working.step("utilisation", formula, ratios[formula], "5.18")


def _shear(working: Working, D50: float, bed: Sediment) -> float:
    positive(working, D50_m=D50)
    not_negative(working, ripple_height_m=bed.ripple_height_m)
    formula, roughness = "2.5·{D50_m}", 2.5 * D50
    if bed.ripple_height_m:
        positive(working, ripple_length_m=bed.ripple_length_m or 0.0)
        formula += " + 1.1·{ripple_height_m}·(1 − exp(−25·{ripple_height_m}/{ripple_length_m}))"
        roughness += 1.1 * bed.ripple_height_m * (1 - math.exp(-25 * bed.ripple_height_m / working["ripple_length_m"]))
    working.step("k_s_m", formula, roughness)
    velocity = working["V_m_s"]
    orbit = working.step("a_0_m", "{V_m_s}·{T_s}/2π", velocity * working["T_s"] / (2 * math.pi))
    friction = 0.3 if orbit <= 0.63 * roughness else 0.237 * (orbit / roughness) ** -0.52
    working.step("f_w", "0.237·({a_0_m}/{k_s_m})^−0.52, at most 0.3", friction)
    shear = working["rho_t_m3"] * friction * velocity**2 / 2
    working.step("tau_max_kPa", "0.5·{rho_t_m3}·{f_w}·{V_m_s}²", shear, "(3)")
    working.step("tau_mean_kPa", "{tau_max_kPa}/2", shear / 2, "(4)")
    return shear


def _threshold(working: Working, D50: float, bed: Sediment) -> float:
    working.recalled("Soulsby-Whitehouse fit to the Shields curve, in place of Annex В of SP 38")
    working.warn("no allowable velocity or shear is given: the Shields curve is used, which holds for sand and stone")
    rho = working["rho_t_m3"]
    within(working, rho + 0.01, 8, rho_s_t_m3=bed.rho_s_t_m3)
    within(working, 1e-7, 1e-5, nu_m2_s=bed.nu_m2_s)
    size = D50 * (G * (bed.rho_s_t_m3 / rho - 1) / bed.nu_m2_s**2) ** (1 / 3)
    working.step("D_star", "{D50_m}·(g·({rho_s_t_m3}/{rho_t_m3} − 1)/{nu_m2_s}²)^⅓", size)
    shields = 0.3 / (1 + 1.2 * size) + 0.055 * (1 - math.exp(-0.02 * size))
    working.step("theta_cr", "0.3/(1 + 1.2·{D_star}) + 0.055·(1 − exp(−0.02·{D_star}))", shields)
    formula = "{theta_cr}·({rho_s_t_m3} − {rho_t_m3})·g·{D50_m}"
    return working.step("tau_cr_kPa", formula, shields * (bed.rho_s_t_m3 - rho) * G * D50)


def scour(
    *,
    h_m: float,
    d_b_m: float,
    T_s: float | None = None,
    lambda_m: float | None = None,
    cylinder_D_m: float | None = None,
    D50_m: float | None = None,
    ripple_height_m: float = 0.0,
    ripple_length_m: float | None = None,
    allowable_m_s: float | None = None,
    allowable_kPa: float | None = None,
    rho_t_m3: float = SEA_WATER_T_M3,
    rho_s_t_m3: float = Sediment.rho_s_t_m3,
    nu_m2_s: float = Sediment.nu_m2_s,
) -> Working:
    """Velocity, shear and scour of the bed before a wall or at a large cylinder (SP 38.13330, 5.18).

    Args:
        h_m: wave height
        d_b_m: depth to the sea bed
        T_s: wave period, in seconds
        lambda_m: wave length, in place of T_s
        cylinder_D_m: diameter of a large cylinder; left out, the obstacle is a wall
        D50_m: median grain size of the bed
        ripple_height_m: height of the ripples; 0 on a flat bed
        ripple_length_m: their length
        allowable_m_s: allowable velocity, from Annex В
        allowable_kPa: allowable shear; with neither limit, the Shields curve is used
        rho_t_m3: density of the water
        rho_s_t_m3: density of the grains
        nu_m2_s: kinematic viscosity of the water
    """
    working = Working("Scour")
    positive(working, h_m=h_m, d_b_m=d_b_m, rho_t_m3=rho_t_m3)
    length = length_from(working, lambda_m, T_s, d_b_m)
    if cylinder_D_m is None:
        velocity = standing_velocity(working)
    else:
        positive(working, cylinder_D_m=cylinder_D_m)
        if not 0.2 <= cylinder_D_m / length <= 0.4:
            working.warn("Table 3 covers cylinders of 0.2 to 0.4 wave lengths: its end value is used")
        for place, curve in _CYLINDER.items():
            working.given(f"phi_r_{place}", look_up(curve, cylinder_D_m / length), "Table 3")
        velocity = max(bed_velocity(working, f"phi_r_{place}", f"V_{place}_m_s", "(16)") for place in _CYLINDER)
    bed = Sediment(D50_m, ripple_height_m, ripple_length_m, allowable_m_s, allowable_kPa, rho_s_t_m3, nu_m2_s)
    scour_ratio(working, velocity, bed)
    return working
