"""The seismic action of ASCE 7-16, chapters 11 and 12."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

import numpy as np

from loadpath.checks.analysis.lateral.rules import GRAVITY, Earthquake, rising, shared_out
from loadpath.checks.arguments import not_negative, positive, same_length, start
from loadpath.checks.constants import Constant
from loadpath.checks.working import Working

System = Literal["frame", "walls"]

PERIOD = Constant("ASCE7.period", ((0.0466, 0.9), (0.0488, 0.75)), "C_t and x of frames and of walls, table 12.8-2")
PERIOD_CAP = Constant(
    "ASCE7.period_cap", ((0.1, 0.15, 0.2, 0.3), (1.7, 1.6, 1.5, 1.4)), "S_D1, and C_u at each, table 12.8-1", True
)
DRIFT = Constant("ASCE7.drift_limits", (0.02, 0.015, 0.01), "storey drift at I_e = 1, 1.25 and 1.5, table 12.12-1")


def earthquake(
    *,
    S_DS: float,
    S_D1: float,
    S_1: float,
    R: float,
    C_d: float,
    h_m: float,
    T_L_s: float = 16.0,
    I_e: float = 1.0,
    rho: float | None = None,
    system: System = "walls",
) -> Earthquake:
    """What is left out takes the safer value: the longest T_L, the shorter period, and ρ by the design category."""
    working = start("ASCE 7-16 earthquake", S_DS=S_DS, S_D1=S_D1, S_1=S_1, T_L_s=T_L_s, R=R, C_d=C_d, I_e=I_e)
    working.recalled("the spectrum, redundancy, vertical effect and limit on θ of ASCE 7-16, 11.4.6, 12.3 and 12.8")
    severe = S_DS >= 0.5 or S_D1 >= 0.2 or S_1 >= 0.75 or (I_e >= 1.5 and (S_DS >= 0.33 or S_D1 >= 0.133))
    redundancy = working.given("rho", rho or (1.3 if severe else 1.0), "12.3.4")
    longest = _longest_period(working, h_m, system)
    limit = working.use(DRIFT)[(I_e > 1) + (I_e > 1.25)] / (redundancy if severe and system == "frame" else 1.0)
    most_theta = min(0.5 / C_d, 0.25)

    def acceleration(period_s: float) -> float:
        ramp = S_DS * (0.4 + 0.6 * period_s / (0.2 * S_D1 / S_DS))
        return GRAVITY * min(ramp, _falling(working, period_s)) * I_e / R

    return Earthquake(
        working=working,
        acceleration=acceleration,
        static=lambda period_s: GRAVITY * _response_coefficient(working, min(period_s, longest)),
        on_displacements=C_d / I_e,
        drift_limit=limit,
        drift_clause="12.12.1",
        theta_limits=(most_theta, most_theta),
        scales_to_static=True,
        scales_drifts=S_1 >= 0.6,
        amplifies_torsion=True,
        redundancy=redundancy,
        vertical=0.2 * S_DS,
        at_transfers="the overstrength factor of ASCE 7, 12.3.3.3",
    )


def _longest_period(working: Working, h_m: float, system: System) -> float:
    c_t, x = working.use(PERIOD)[system == "walls"]
    rough = working.step("T_a_s", f"{c_t:g}·{h_m:.4g}^{x:g}", c_t * h_m**x, "(12.8-7)")
    return rough * working.given("C_u", float(np.interp(working["S_D1"], *working.use(PERIOD_CAP))))


def _falling(working: Working, period_s: float) -> float:
    """The plateau of the spectrum and what follows it, in g."""
    period_s = max(period_s, 1e-6)
    return min(working["S_DS"], working["S_D1"] / period_s * min(1.0, working["T_L_s"] / period_s))


def _response_coefficient(working: Working, period_s: float) -> float:
    importance, r, s_1 = working["I_e"], working["R"], working["S_1"]
    least = max(0.044 * working["S_DS"] * importance, 0.01, 0.5 * s_1 * importance / r * (s_1 >= 0.6))
    return max(_falling(working, period_s) * importance / r, least)


def lateral_forces(
    *,
    S_DS: float,
    S_D1: float,
    S_1: float,
    T_L_s: float,
    R: float,
    T_computed_s: float,
    masses_t: Sequence[float],
    levels_m: Sequence[float],
    I_e: float = 1.0,
    system: System = "frame",
    g_m_s2: float = GRAVITY,
) -> Working:
    """The equivalent lateral force on each floor, to ASCE 7-16, 12.8.

    Args:
        S_DS, S_D1, S_1: spectral accelerations, in g
        T_L_s: long-period transition
        R, I_e: response modification coefficient and importance factor
        T_computed_s: first period, from an analysis
        masses_t, levels_m: of each floor, from the lowest
        system: a concrete moment frame, or walls
        g_m_s2: acceleration of gravity
    """
    positive(S_DS=S_DS, S_D1=S_D1, T_L_s=T_L_s, R=R, I_e=I_e, T_computed_s=T_computed_s)
    positive(masses_t=masses_t, g_m_s2=g_m_s2)
    not_negative(S_1=S_1)
    same_length(masses_t=masses_t, levels_m=levels_m)
    rising(levels_m)
    working = start("ASCE 7-16 equivalent lateral force", S_DS=S_DS, S_D1=S_D1, S_1=S_1, T_L_s=T_L_s, R=R, I_e=I_e)
    longest = _longest_period(working, levels_m[-1], system)
    period = working.step("T_s", f"min({T_computed_s:g}, {{C_u}}·{{T_a_s}})", min(T_computed_s, longest), "12.8.2")
    coefficient = working.given("C_s", _response_coefficient(working, period), "12.8.1.1")
    working.step("V_kN", "{C_s}·{W_kN}", coefficient * working.given("W_kN", g_m_s2 * sum(masses_t)), "(12.8-1)")
    k = working.given("k", float(np.interp(period, (0.5, 2.5), (1, 2))), "12.8.3")
    shared_out(working, "V_kN", [m * z**k for m, z in zip(masses_t, levels_m, strict=True)], "{V_kN}·w·z^k/Σw·z^k")
    return working
