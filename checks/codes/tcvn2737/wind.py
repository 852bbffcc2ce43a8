"""Wind on a building of rectangular plan, TCVN 2737:2023, clause 10."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

import numpy as np

from loadpath.checks.analysis.lateral.rules import beyond, reference_height, rising, storey_forces
from loadpath.checks.arguments import positive, start
from loadpath.checks.codes.asce7.gust import EXPOSURES, RIGID, Exposure, flexible_gust, height_factor
from loadpath.checks.constants import Constant
from loadpath.checks.working import Working

Zone = Literal["I", "II", "III", "IV", "V"]
Terrain = Literal["A", "B", "C"]
_TEXT = "TCVN 2737:2023, "

PRESSURE = Constant("TCVN2737.W0_kPa", (0.65, 0.95, 1.25, 1.55, 1.85), "W0 in zones I to V", confirmed=_TEXT + "10.2")
SPEED = Constant("TCVN2737.V_3s_50", (36.0, 44.0, 50.0, 55.0, 61.0), "V_3s,50 in m/s in zones I to V (QCVN 02:2022)")
TERRAIN = Constant("TCVN2737.terrain", EXPOSURES, "constants of terrains A, B and C", confirmed=_TEXT + "10.2")
WALLS = Constant(
    "TCVN2737.walls",
    ((0.25, 1.0, 5.0), (0.7, 0.8, 0.8), (-0.3, -0.5, -0.7)),
    "h/d, and the coefficients of the windward and lee faces at each",
    confirmed=_TEXT + "Annex F",
)
DAMPING = Constant("TCVN2737.damping", 0.02, "β of a concrete building", confirmed=_TEXT + "10.2")


def wind(
    *,
    zone: Zone,
    terrain: Terrain,
    h_m: float,
    b_m: float,
    d_m: float,
    levels_m: Sequence[float],
    T1_s: float,
    V_3s_50_m_s: float | None = None,
) -> Working:
    """The characteristic wind force on each floor of a building, to TCVN 2737:2023. Its load factor is 2.1.

    Args:
        zone: wind pressure zone
        terrain: from open (A) to built up (C)
        h_m, b_m, d_m: height, width across the wind, and depth along it
        levels_m: of the floors above the ground, from the lowest
        T1_s: first period along the wind; over 1 s the building is flexible
        V_3s_50_m_s: gust speed for a flexible building; else that of the zone
    """
    positive(h_m=h_m, b_m=b_m, d_m=d_m, T1_s=T1_s, V_3s_50_m_s=V_3s_50_m_s)
    rising(levels_m, h_m)
    working, number = start("TCVN 2737:2023 wind", h_m=h_m, b_m=b_m, d_m=d_m), ("I", "II", "III", "IV", "V").index(zone)
    exposure = Exposure(*working.use(TERRAIN)["ABC".index(terrain)])
    basic = working.step(
        "W_3s_10_kPa", "0.852·{W0_kPa}", 0.852 * working.given("W0_kPa", working.use(PRESSURE)[number])
    )
    if T1_s > 1:
        flexible_gust(working, exposure, V_3s_50_m_s or working.use(SPEED)[number], T1_s, working.use(DAMPING))
    else:
        working.given("G_f", RIGID, "10.2.7")
    ratios, windward, lee = working.use(WALLS)
    c = working.given("c", float(np.interp(h_m / d_m, ratios, np.subtract(windward, lee))), "annex F")
    if h_m / d_m > ratios[-1]:
        beyond(working, "the building is over five times as high as deep, so its wind needs force coefficients")
    if h_m > 200:
        beyond(working, "TCVN 2737 covers buildings up to 200 m")
    for n, z_m in enumerate(levels_m, 1):
        z_e = working.given(f"z_e_{n}_m", max(reference_height(z_m, h_m, b_m), exposure.z_min_m))
        k = working.step(f"k_{n}", f"2.01·({{z_e_{n}_m}}/z_g)^(2/α)", min(height_factor(exposure, z_e), exposure.k_max))
        working.step(f"w_{n}_kPa", f"{{W_3s_10_kPa}}·{{k_{n}}}·{{c}}·{{G_f}}", basic * k * c * working["G_f"], "10.2.2")
    storey_forces(working, levels_m, h_m, b_m)
    return working
