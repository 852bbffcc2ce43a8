"""Wind on a building of rectangular plan on flat ground, EN 1991-1-4:2005."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Literal

import numpy as np

from loadpath.checks.analysis.lateral.rules import beyond, reference_height, rising, storey_forces
from loadpath.checks.arguments import positive, start
from loadpath.checks.constants import Constant
from loadpath.checks.working import Working

Terrain = Literal["0", "I", "II", "III", "IV", 0]

AIR = Constant("EC1.air_kg_m3", 1.25, "density of air, 4.5", verified=True)
TERRAIN = Constant(
    "EC1.terrain",
    ((0.003, 1.0), (0.01, 1.0), (0.05, 2.0), (0.3, 5.0), (1.0, 10.0)),
    "z0 and z_min in m of terrain 0 to IV, table 4.1",
    verified=True,
)
WALLS = Constant(
    "EC1.walls",
    ((0.25, 1.0, 5.0), (0.7, 0.8, 0.8), (-0.3, -0.5, -0.7), (0.85, 0.85, 1.0)),
    "h/d, and at each the coefficients of the windward and lee faces and their correlation, table 7.1 and 7.2.2(3)",
)
DECREMENT = Constant("EC1.log_decrement", 0.1, "structural damping of a concrete building, table F.2")
_TALLEST_M = 200.0
_LOW_M = 15.0  # 6.2(1): c_s·c_d may be 1


def peak_pressure(*, vb_m_s: float, terrain: Terrain, z_m: float, c_o: float = 1.0) -> Working:
    """The peak velocity pressure at one height, to EN 1991-1-4, 4.5.

    Args:
        vb_m_s: basic wind velocity
        terrain: category of table 4.1
        z_m: height above the ground
        c_o: orography factor
    """
    positive(vb_m_s=vb_m_s, z_m=z_m, c_o=c_o)
    working = start("EN 1991-1-4 peak velocity pressure", vb_m_s=vb_m_s, c_o=c_o)
    z0, z_min = working.use(TERRAIN)[("0", "I", "II", "III", "IV").index(str(terrain))]
    working.given("z0_m", z0)
    log = math.log(working.given("z_m", max(z_m, z_min)) / z0)
    c_r = working.step("c_r", "0.19·({z0_m}/0.05)^0.07·ln({z_m}/{z0_m})", 0.19 * (z0 / 0.05) ** 0.07 * log, "(4.4)")
    i_v = working.step("I_v", "1/({c_o}·ln({z_m}/{z0_m}))", 1 / (c_o * log), "(4.7)")
    v_m = working.step("v_m_m_s", "{c_r}·{c_o}·{vb_m_s}", c_r * c_o * vb_m_s, "(4.3)")
    rho = working.use(AIR)
    working.step("q_p_kPa", f"(1 + 7·{{I_v}})·½·{rho:g}·{{v_m_m_s}}²/1000", (1 + 7 * i_v) * rho * v_m**2 / 2e3, "(4.8)")
    if z_m > _TALLEST_M:
        beyond(working, "EN 1991-1-4 covers buildings up to 200 m")
    return working


def wind(
    *,
    vb_m_s: float,
    terrain: Terrain,
    h_m: float,
    b_m: float,
    d_m: float,
    levels_m: Sequence[float],
    cs_cd: float | None = None,
    c_o: float = 1.0,
    T1_s: float | None = None,
) -> Working:
    """The characteristic wind force on each floor of a building, to EN 1991-1-4.

    Args:
        vb_m_s: basic wind velocity
        terrain: category of table 4.1
        h_m, b_m, d_m: height, width across the wind, and depth along it
        levels_m: of the floors above the ground, from the lowest
        cs_cd: structural factor; else that of annex B, but at least 1
        c_o: orography factor
        T1_s: first period along the wind; else h/46
    """
    positive(h_m=h_m, b_m=b_m, d_m=d_m, cs_cd=cs_cd, T1_s=T1_s)
    rising(levels_m, h_m)

    def at(z_m: float) -> Working:
        return peak_pressure(vb_m_s=vb_m_s, terrain=terrain, z_m=z_m, c_o=c_o)

    working = start("EN 1991-1-4 wind", h_m=h_m, b_m=b_m, d_m=d_m)
    working.include(at(h_m))
    ratios, *rows = working.use(WALLS)
    windward, lee, together = (
        working.given(name, float(np.interp(h_m / d_m, ratios, row)), "7.2.2")
        for name, row in zip(("c_D", "c_E", "correlation"), rows, strict=True)
    )
    if h_m / d_m > ratios[-1]:
        beyond(working, "the building is over five times as high as deep, so its wind needs force coefficients")
    if cs_cd is None and h_m >= _LOW_M:
        cs_cd = max(1.0, _structural_factor(working, at(0.6 * h_m), T1_s or h_m / 46))
    size = working.given("cs_cd", cs_cd or 1.0, "6.2")
    for n, z_m in enumerate(levels_m, 1):
        q_p = working.given(f"q_p_{n}_kPa", at(working.given(f"z_e_{n}_m", reference_height(z_m, h_m, b_m)))["q_p_kPa"])
        formula = f"{{cs_cd}}·{{correlation}}·({{c_D}}·{{q_p_{n}_kPa}} - {{c_E}}·{{q_p_kPa}})"
        working.step(f"w_{n}_kPa", formula, size * together * (windward * q_p - lee * working["q_p_kPa"]), "5.3")
    # The windward pressure falls to zero across the face: half its force, at a sixth of the width.
    working.step("e_m", "{b_m}/12·{c_D}/({c_D} - {c_E})", b_m / 12 * windward / (windward - lee), "7.1.2")
    storey_forces(working, levels_m, h_m, b_m)
    return working


def _structural_factor(working: Working, at_z_s: Working, period_s: float) -> float:
    """6.3.1 with annex B, at z_s = 0.6h."""
    working.recalled("the structural factor of EN 1991-1-4, 6.3.1 and annex B")
    h, b, i_v, n = working["h_m"], working["b_m"], at_z_s["I_v"], 1 / working.given("T1_s", period_s)
    length = 300 * (at_z_s["z_m"] / 200) ** (0.67 + 0.05 * math.log(at_z_s["z0_m"]))
    background = working.step("B2", "1/(1 + 0.9·((b + h)/L)^0.63)", 1 / (1 + 0.9 * ((b + h) / length) ** 0.63), "(B.3)")
    f = n * length / at_z_s["v_m_m_s"]
    spectrum = 6.8 * f / (1 + 10.2 * f) ** (5 / 3) * admittance(4.6 * h * f / length) * admittance(4.6 * b * f / length)
    resonance = working.step("R2", "π²/(2δ)·S_L·R_h·R_b", math.pi**2 / (2 * working.use(DECREMENT)) * spectrum, "(B.6)")
    root = math.sqrt(2 * math.log(600 * max(n * math.sqrt(resonance / (background + resonance)), 0.08)))
    peak = working.given("k_p", max(root + 0.6 / root, 3.0), "(B.4)")
    factor = (1 + 2 * peak * i_v * math.sqrt(background + resonance)) / (1 + 7 * i_v)
    return working.step("cs_cd_annex_B", "(1 + 2·{k_p}·I_v·√({B2} + {R2}))/(1 + 7·I_v)", factor, "(6.1)")


def admittance(eta: float) -> float:
    """How little of a gust acts at once over a face, (B.7)."""
    return 1 / eta - (1 - math.exp(-2 * eta)) / (2 * eta**2)
