"""The working of the active pressure on a wall's virtual back."""

from __future__ import annotations

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.quay.basics import SEA_WATER_T_M3, not_negative, water_weight
from loadpath.checks.quay.earth import Backfill, EarthPressure, active_pressure
from loadpath.checks.working import Working


def record_earth(working: Working, backfill: Backfill, pressure: EarthPressure, level: float) -> None:
    working.recalled("Coulomb's active pressure on a virtual back, after RD 31.31.27-81")
    for number, layer in enumerate(backfill.layers, 1):
        formula = f"cos²φ/(1 + √(sin(φ + δ)·sin φ/cos δ))², φ = {layer.phi_deg:g}°, δ = {layer.delta_deg:g}°"
        working.step(f"lambda_a_{number}", formula, layer.lambda_a)
        if layer.bottom_m <= level:
            break
    soil, loaded = pressure.soil, pressure.loaded
    working.step("E_soil_kN_m", "∫max(0, λ_a·σ′_v − 2c·√λ_a) dy", soil.force)
    working.step("M_soil_kNm_m", "its moment about the plane", soil.moment(level))
    working.step("E_v_kN_m", "Σ E_soil·tan δ", pressure.downward)
    working.step("E_surcharge_kN_m", "∫max(0, λ_a·(q + σ′_v) − 2c·√λ_a) dy − {E_soil_kN_m}", loaded.force - soil.force)
    working.step("M_surcharge_kNm_m", "its moment about the plane", loaded.moment(level) - soil.moment(level))


def earth_pressure(
    *, backfill: Backfill, base_level_m: float, surcharge_kPa: float = 0.0, rho_t_m3: float = SEA_WATER_T_M3
) -> Working:
    """Active pressure of a layered backfill and its surcharge (Coulomb).

    Args:
        backfill: its ground_level_m, water_level_m and layers, from the top down
        base_level_m: level down to which the pressure is summed, and about which moments are taken
        surcharge_kPa: uniform load on the ground
        rho_t_m3: density of the water
    """
    working = Working("Earth pressure")
    not_negative(working, surcharge_kPa=surcharge_kPa)
    if not base_level_m < backfill.ground_level_m:
        raise OutsideMethod("base_level_m must be under the ground level")
    pressure = active_pressure(backfill, base_level_m, surcharge_kPa, water_weight(working, rho_t_m3))
    record_earth(working, backfill, pressure, base_level_m)
    return working
