"""Run-up and armour on a slope. SP 38.13330.2012 leaves them to annexes; these are the forms of SNiP 2.06.04-82*."""

from __future__ import annotations

import math
from typing import Literal

from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.quay.basics import SEA_WATER_T_M3, look_up, not_negative, positive, within
from loadpath.checks.working import Working

K_RUN_BOUND = Constant("quay.k_run_bound", 2.6, "highest value on the chart of the run-up factor")
K_FR = Constant(
    "quay.k_fr", (0.025, 0.021, 0.008, 0.006), "armour factor of stone, blocks, dumped and placed tetrapods"
)
ARMOUR_FACTOR = Constant("quay.armour_factor", 3.16, "leading factor of the armour mass")
ARMOUR_DECAY = Constant("quay.armour_decay", 7.5, "fall of the armour mass with depth")

Unit = Literal["stone", "blocks", "dumped tetrapods", "placed tetrapods"]
_UNITS: tuple[Unit, ...] = ("stone", "blocks", "dumped tetrapods", "placed tetrapods")
_K_R = ((0.002, 1), (0.005, 0.95), (0.01, 0.95), (0.02, 0.9), (0.05, 0.8), (0.1, 0.75), (0.2, 0.7))
_K_P = ((0.002, 0.9), (0.005, 0.85), (0.01, 0.85), (0.02, 0.8), (0.05, 0.7), (0.1, 0.6), (0.2, 0.5))
_K_SP_STEEP = ((5, 1.0), (10, 1.1), (20, 1.4))
_K_SP_MIDDLE = ((5, 0.8), (10, 1.1), (20, 1.5))
_K_SP_GENTLE = ((5, 0.6), (10, 1.2), (20, 1.6))
_K_ALPHA = ((0, 1), (10, 0.98), (20, 0.96), (30, 0.92), (40, 0.87), (50, 0.82), (60, 0.76))
_K_EXCEEDANCE = ((0.1, 1.1), (1, 1), (2, 0.96), (5, 0.91), (10, 0.86), (30, 0.76), (50, 0.68))


def run_up(
    *,
    h_1pct_m: float,
    cot_phi: float,
    wind_m_s: float,
    roughness_m: float = 0.0,
    k_run: float | None = None,
    alpha_deg: float = 0.0,
    exceedance_pct: float = 1.0,
) -> Working:
    """Wave run-up on a slope (SNiP 2.06.04-82*).

    Args:
        h_1pct_m: height of the wave of 1 % exceedance
        cot_phi: the slope, as run over rise
        wind_m_s: wind speed
        roughness_m: size of the stones or blocks; 0 for concrete slabs
        k_run: from the chart in cot φ and λ/h; left out, the chart's highest value
        alpha_deg: angle between wave front and shore line
        exceedance_pct: exceedance of the run-up, from 0.1 to 50
    """
    working = Working("Run-up")
    working.recalled("run-up formula and tables of SNiP 2.06.04-82*, known through TCVN 8421:2010")
    if k_run is None:
        k_run = working.use(K_RUN_BOUND)
        working.warn("k_run is not given: the run-up is an upper bound")
    positive(working, h_1pct_m=h_1pct_m, cot_phi=cot_phi, k_run=k_run)
    not_negative(working, wind_m_s=wind_m_s, roughness_m=roughness_m)
    within(working, 0, 90, alpha_deg=alpha_deg)
    within(working, 0.1, 50, exceedance_pct=exceedance_pct)
    by_slope = ((2, look_up(_K_SP_STEEP, wind_m_s)), (3, look_up(_K_SP_MIDDLE, wind_m_s)))
    factors = (
        working.given("k_r", look_up(_K_R, roughness_m / h_1pct_m)),
        working.given("k_p", look_up(_K_P, roughness_m / h_1pct_m)),
        working.given("k_sp", look_up(_K_SP_GENTLE, wind_m_s) if cot_phi > 5 else look_up(by_slope, cot_phi)),
        working.given("k_alpha", look_up(_K_ALPHA, alpha_deg)),
        working.given("k_i", look_up(_K_EXCEEDANCE, exceedance_pct)),
    )
    formula = "{k_r}·{k_p}·{k_sp}·{k_alpha}·{k_i}·{k_run}·{h_1pct_m}"
    working.step("h_run_m", formula, math.prod(factors) * k_run * h_1pct_m)
    return working


def armour(
    *,
    h_m: float,
    lambda_m: float,
    cot_phi: float,
    rho_m_t_m3: float,
    unit: Unit = "stone",
    k_fr: float | None = None,
    z_m: float | None = None,
    rho_t_m3: float = SEA_WATER_T_M3,
) -> Working:
    """Mass of one armour unit on a slope, in tonnes (SNiP 2.06.04-82*).

    Args:
        h_m: wave height
        lambda_m: wave length
        cot_phi: the slope, as run over rise
        rho_m_t_m3: density of the armour
        unit: the kind of armour
        k_fr: its factor, in place of unit
        z_m: a depth under the water at which the mass is wanted too
        rho_t_m3: density of the water
    """
    working = Working("Armour")
    working.recalled("armour mass formula of SNiP 2.06.04-82*")
    k_fr = working.use(K_FR)[_UNITS.index(unit)] if k_fr is None else k_fr
    positive(working, h_m=h_m, lambda_m=lambda_m, cot_phi=cot_phi, k_fr=k_fr, rho_m_t_m3=rho_m_t_m3, rho_t_m3=rho_t_m3)
    if rho_m_t_m3 <= rho_t_m3:
        raise OutsideMethod("the armour floats: rho_m_t_m3 must be above the density of the water")
    lead = working.given("c", working.use(ARMOUR_FACTOR))
    mass = lead * k_fr * rho_m_t_m3 * h_m**3 * math.sqrt(lambda_m / h_m / (1 + cot_phi**3))
    formula = "{c}·{k_fr}·{rho_m_t_m3}·{h_m}³·√({lambda_m}/{h_m})/(({rho_m_t_m3}/{rho_t_m3} − 1)³·√(1 + {cot_phi}³))"
    mass = working.step("armour_mass_t", formula, mass / (rho_m_t_m3 / rho_t_m3 - 1) ** 3)
    if z_m is not None:
        not_negative(working, z_m=z_m)
        decay = working.given("c_z", working.use(ARMOUR_DECAY) if z_m > 0.7 * h_m else 0.0)
        formula = "{armour_mass_t}·exp(−{c_z}·{z_m}²/({h_m}·{lambda_m}))"
        working.step("armour_mass_at_z_t", formula, mass * math.exp(-decay * z_m**2 / (h_m * lambda_m)))
    return working
