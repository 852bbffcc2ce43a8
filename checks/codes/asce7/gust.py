"""The height and gust factors of ASCE 7-16, 26.10 and 26.11, which TCVN 2737:2023 adopts."""

from __future__ import annotations

import math
from typing import NamedTuple

from loadpath.checks.codes.ec1.wind import admittance
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.working import Working

RIGID = 0.85  # the gust factor up to a period of 1 s


class Exposure(NamedTuple):
    z_g_m: float
    z_min_m: float
    alpha: float
    k_max: float
    c: float
    l_m: float
    epsilon: float
    b: float
    alpha_mean: float


# From open water to towns: exposures D, C and B of ASCE 7, which are terrains A, B and C of TCVN 2737.
EXPOSURES = (
    (213.36, 2.13, 11.5, 1.99, 0.15, 198.12, 1 / 8, 0.80, 1 / 9),
    (274.32, 4.57, 9.5, 1.97, 0.20, 152.40, 1 / 5, 0.65, 1 / 6.5),
    (365.76, 9.14, 7.0, 1.98, 0.30, 97.54, 1 / 3, 0.45, 1 / 4),
)


def height_factor(exposure: Exposure, z_m: float) -> float:
    return 2.01 * (z_m / exposure.z_g_m) ** (2 / exposure.alpha)


def flexible_gust(working: Working, exposure: Exposure, speed_m_s: float, period_s: float, damping: float) -> float:
    """G_f of a building whose h_m, b_m and d_m are in the working."""
    if period_s > 100:
        raise OutsideMethod(f"a period of {period_s:g} s is not that of a building")
    h, b, d, n = working["h_m"], working["b_m"], working["d_m"], 1 / working.given("T1_s", period_s)
    z = working.step("z_s_m", "0.6·{h_m}", max(0.6 * h, exposure.z_min_m))
    intensity = working.step("I", f"{exposure.c:g}·(10/{{z_s_m}})^(1/6)", exposure.c * (10 / z) ** (1 / 6))
    length = working.step("L_m", "ℓ·({z_s_m}/10)^ε", exposure.l_m * (z / 10) ** exposure.epsilon)
    q = working.step("Q", "1/√(1 + 0.63·(({b_m} + {h_m})/{L_m})^0.63)", (1 + 0.63 * ((b + h) / length) ** 0.63) ** -0.5)
    mean = exposure.b * (z / 10) ** exposure.alpha_mean * speed_m_s
    v = working.step("V_z_m_s", f"b·({{z_s_m}}/10)^α·{speed_m_s:g}", mean)
    reduced = n * length / v
    spectrum = 7.47 * reduced / (1 + 10.3 * reduced) ** (5 / 3)
    faces = admittance(4.6 * n * h / v) * admittance(4.6 * n * b / v) * (0.53 + 0.47 * admittance(15.4 * n * d / v))
    r = working.step("R", f"√(R_n·R_h·R_b·(0.53 + 0.47·R_d)/{damping:g})", math.sqrt(spectrum * faces / damping))
    root = math.sqrt(2 * math.log(3600 * n))
    peak = working.step("g_R", "s + 0.577/s, s = √(2·ln(3600/{T1_s}))", root + 0.577 / root)
    factor = 0.925 * (1 + 1.7 * intensity * math.hypot(3.4 * q, peak * r)) / (1 + 1.7 * 3.4 * intensity)
    return working.step("G_f", "0.925·(1 + 1.7·{I}·√((3.4·{Q})² + ({g_R}·{R})²))/(1 + 1.7·3.4·{I})", factor)
