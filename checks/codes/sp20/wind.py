"""Mean and pulsating wind on a building of rectangular plan, SP 20.13330.2016, 11.1."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Literal, get_args

import numpy as np

from loadpath.checks.analysis.lateral.rules import beyond, reference_height, rising, storey_forces
from loadpath.checks.arguments import positive, start
from loadpath.checks.constants import Constant
from loadpath.checks.lookup import held, interpolate2
from loadpath.checks.working import Working

Region = Literal["Ia", "I", "II", "III", "IV", "V", "VI", "VII"]

PRESSURE = Constant(
    "SP20.w0_kPa", (0.17, 0.23, 0.30, 0.38, 0.48, 0.60, 0.73, 0.85), "w0 in regions Ia to VII, table 11.1", True
)
TERRAIN = Constant(
    "SP20.terrain",
    ((0.15, 1.0, 0.76, 0.75, 0.85), (0.2, 0.65, 1.06, 0.5, 1.22), (0.25, 0.4, 1.78, 0.4, 1.78)),
    "α, then k and ζ at 10 m and at 5 m, of terrains A, B and C, tables 11.2 to 11.4",
    verified=True,
)
CORRELATION = Constant(
    "SP20.nu",
    (
        (0.89, 0.87, 0.84, 0.80, 0.73, 0.65),
        (0.85, 0.84, 0.81, 0.77, 0.71, 0.64),
        (0.80, 0.78, 0.76, 0.73, 0.68, 0.61),
        (0.72, 0.72, 0.70, 0.67, 0.63, 0.57),
        (0.63, 0.63, 0.61, 0.59, 0.56, 0.51),
    ),
    "ν, a row for each width of 5 to 80 m and a column for each height of 5 to 160 m, table 11.6",
    verified=True,
)
DYNAMIC = Constant(
    "SP20.xi",
    ((0.023, 0.05, 0.1, 0.2), (1.34, 1.54, 1.77, 2.04)),
    "T_g, and ξ of a concrete building at each, as read from figure 11.1",
)
_WIDTHS, _HEIGHTS = (5, 10, 20, 40, 80), (5, 10, 20, 40, 80, 160)
_BOTH_FACES = 0.8 + 0.5


def wind(
    *,
    region: Region,
    terrain: Literal["A", "B", "C"],
    h_m: float,
    b_m: float,
    levels_m: Sequence[float],
    T1_s: float,
    T2_s: float | None = None,
) -> Working:
    """The characteristic wind force on each floor of a concrete building, to SP 20.13330.2016. Its load factor is 1.4.

    Args:
        region: wind region
        terrain: from open (A) to built up (C)
        h_m, b_m: height, and width across the wind
        levels_m: of the floors above the ground, from the lowest
        T1_s, T2_s: first and second periods of sway along the wind
    """
    positive(h_m=h_m, b_m=b_m, T1_s=T1_s, T2_s=T2_s)
    rising(levels_m, h_m)
    working = start("SP 20.13330.2016 wind", h_m=h_m, b_m=b_m, T1_s=T1_s, c=_BOTH_FACES)
    basic = working.given("w0_kPa", working.use(PRESSURE)[get_args(Region).index(region)])
    row = working.use(TERRAIN)["ABC".index(terrain)]
    size = held(b_m, _WIDTHS), held(h_m, _HEIGHTS)  # ν falls with size, so the last row and column are safe beyond
    nu = working.given("nu", interpolate2(*size, _WIDTHS, _HEIGHTS, working.use(CORRELATION), ("b", "h"), "table 11.6"))
    xi = _dynamic_factor(working, _by_height(row, 0.8 * h_m)[0], T2_s)
    for n, z_m in enumerate(levels_m, 1):
        z_e = working.given(f"z_e_{n}_m", reference_height(z_m, h_m, b_m, top_zone_wins=True))
        k, zeta = map(working.given, (f"k_{n}", f"zeta_{n}"), _by_height(row, z_e))
        mean = working.step(f"w_m_{n}_kPa", f"{{w0_kPa}}·{{k_{n}}}·{{c}}", basic * k * _BOTH_FACES, "(11.2)")
        formula = f"{{w_m_{n}_kPa}}·{{xi}}·{{zeta_{n}}}·{{nu}}"
        pulse = working.step(f"w_g_{n}_kPa", formula, mean * xi * zeta * nu, "11.1.8")
        working.step(f"w_{n}_kPa", f"{{w_m_{n}_kPa}} + {{w_g_{n}_kPa}}", mean + pulse, "(11.1)")
    storey_forces(working, levels_m, h_m, b_m)
    return working


def _by_height(row: Sequence[float], z_m: float) -> tuple[float, float]:
    """k and ζ."""
    alpha, k_10, zeta_10, k_5, zeta_5 = row
    if z_m >= 10:
        return k_10 * (z_m / 10) ** (2 * alpha), zeta_10 * (z_m / 10) ** -alpha
    return float(np.interp(z_m, (5, 10), (k_5, k_10))), float(np.interp(z_m, (5, 10), (zeta_5, zeta_10)))


def _dynamic_factor(working: Working, k: float, second_s: float | None) -> float:
    periods, factors = DYNAMIC.value
    speed = math.sqrt(1.4 * 1000 * working["w0_kPa"] * k) / 940
    limit = working.step("f_lim_Hz", f"√(1.4·w0·k(0.8h))/(940·{periods[0]:g})", speed / periods[0], "11.1.10")
    reduced = working.step("T_g", "√(1.4·w0·k(0.8h))·{T1_s}/940", speed * working["T1_s"])
    if reduced <= periods[0]:
        return working.given("xi", 1.0)
    if reduced > periods[-1] or (second_s and 1 / second_s < limit):
        beyond(working, "the building is so flexible that SP 20 asks for a dynamic analysis of the wind, mode by mode")
    working.use(DYNAMIC)
    return working.given("xi", float(np.interp(reduced, periods, factors)), "figure 11.1")
