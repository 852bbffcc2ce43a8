"""Wind on the main system of an enclosed building by the directional procedure, ASCE 7-16, chapter 27."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

import numpy as np

from loadpath.checks.analysis.lateral.rules import rising, storey_forces
from loadpath.checks.arguments import positive, start
from loadpath.checks.codes.asce7.gust import EXPOSURES, RIGID, Exposure, flexible_gust, height_factor
from loadpath.checks.constants import Constant
from loadpath.checks.working import Working

EXPOSURE = Constant("ASCE7.exposures", EXPOSURES, "terrain constants of exposures D, C and B, table 26.11-1")
WALLS = Constant(
    "ASCE7.walls", ((1.0, 2.0, 4.0), (0.5, 0.3, 0.2)), "d/b, and the suction on the lee face at each, figure 27.3-1"
)
LEAST_KPA = Constant("ASCE7.least_wind_kPa", 0.77, "least net pressure on a wall, 27.1.5")
DAMPING = Constant("ASCE7.wind_damping", 0.02, "damping ratio of a concrete building in the gust factor")
_LOWEST_M = 4.57


def wind(
    *,
    V_m_s: float,
    exposure: Literal["B", "C", "D"],
    h_m: float,
    b_m: float,
    d_m: float,
    levels_m: Sequence[float],
    Kd: float = 0.85,
    Kzt: float = 1.0,
    Ke: float = 1.0,
    T1_s: float = 1.0,
) -> Working:
    """The wind force at strength level on each floor of a building, to ASCE 7-16.

    Args:
        V_m_s: basic wind speed for the risk category
        exposure: category of 26.7
        h_m, b_m, d_m: height, width across the wind, and depth along it
        levels_m: of the floors above the ground, from the lowest
        Kd, Kzt, Ke: factors for direction, topography and elevation
        T1_s: first period along the wind; over 1 s the building is flexible
    """
    positive(V_m_s=V_m_s, h_m=h_m, b_m=b_m, d_m=d_m, Kd=Kd, Kzt=Kzt, Ke=Ke, T1_s=T1_s)
    rising(levels_m, h_m)
    working = start("ASCE 7-16 wind", V_m_s=V_m_s, Kd=Kd, Kzt=Kzt, Ke=Ke, h_m=h_m, b_m=b_m, d_m=d_m)
    working.recalled("the directional procedure and the four load cases of ASCE 7-16, chapter 27")
    terrain = Exposure(*working.use(EXPOSURE)["DCB".index(exposure)])

    def velocity_pressure(name: str, z_m: float) -> float:
        k = working.given(f"K_{name}", height_factor(terrain, min(max(z_m, _LOWEST_M), terrain.z_g_m)), "26.10.1")
        formula = f"0.613·{{K_{name}}}·{{Kzt}}·{{Kd}}·{{Ke}}·{{V_m_s}}²/1000"
        return working.step(f"q_{name}_kPa", formula, 0.613e-3 * k * Kzt * Kd * Ke * V_m_s**2, "(26.10-1)")

    at_top, least = velocity_pressure("h", h_m), working.use(LEAST_KPA)
    flexible = flexible_gust(working, terrain, V_m_s, T1_s, working.use(DAMPING)) if T1_s > 1 else RIGID
    gust, lee = working.given("G", flexible, "26.11"), working.given("C_p", np.interp(d_m / b_m, *working.use(WALLS)))
    for n, z_m in enumerate(levels_m, 1):
        net = gust * (0.8 * velocity_pressure(f"z_{n}", z_m) + lee * at_top)
        formula = f"{{G}}·(0.8·{{q_z_{n}_kPa}} + {{C_p}}·{{q_h_kPa}}), at least {least:g}"
        working.step(f"w_{n}_kPa", formula, max(net, least), "(27.3-1)")
    working.step("e_m", "0.15·{b_m}", 0.15 * b_m, "figure 27.3-8")
    storey_forces(working, levels_m, h_m, b_m)
    return working
