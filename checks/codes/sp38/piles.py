"""Wave force on a slender pile by Morison's equation, in place of the charts of SP 38.13330.2012, Annex Е."""

from __future__ import annotations

import math

from loadpath.checks.codes.sp38.conditions import length_from
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.quay.basics import SEA_WATER_T_M3, positive, sinh, water_weight
from loadpath.checks.working import Working

DRAG = Constant("quay.pile_C_d", 1.2, "drag coefficient of a round pile")
INERTIA = Constant("quay.pile_C_m", 2.0, "inertia coefficient of a round pile")


def pile(
    *,
    h_m: float,
    d_m: float,
    D_m: float,
    T_s: float | None = None,
    lambda_m: float | None = None,
    C_d: float | None = None,
    C_m: float | None = None,
    rho_t_m3: float = SEA_WATER_T_M3,
) -> Working:
    """Wave force on a vertical pile, and its moment about the bed (Morison, linear waves).

    Args:
        h_m: wave height
        d_m: depth of water
        D_m: diameter of the pile, with marine growth
        T_s: wave period, in seconds
        lambda_m: wave length, in place of T_s
        C_d: drag coefficient; left out, 1.2
        C_m: inertia coefficient; left out, 2.0
        rho_t_m3: density of the water
    """
    working = Working("Wave force on a pile")
    working.recalled("Morison's equation with linear waves stands in for the charts of SP 38, Annex Е")
    C_d, C_m = working.use(DRAG) if C_d is None else C_d, working.use(INERTIA) if C_m is None else C_m
    positive(working, h_m=h_m, d_m=d_m, D_m=D_m, C_d=C_d, C_m=C_m)
    w = water_weight(working, rho_t_m3)
    if D_m > 0.2 * length_from(working, lambda_m, T_s, d_m):
        raise OutsideMethod("the pile is over 0.2 wave lengths wide, so it diffracts the wave: Morison does not hold")
    if h_m > 0.3 * d_m:
        working.warn("h/d is over 0.3: the crest above still water is left out, so the drag is too low")
    x = working.step("kd", "{k_wave}·{d_m}", working["k_wave"] * d_m)
    formula = "{C_m}·{w_kN_m3}·π·{D_m}²·{h_m}·tanh({kd})/8"
    inertia = working.step("F_inertia_kN", formula, C_m * w * math.pi * D_m**2 * h_m * math.tanh(x) / 8)
    group = 1 + 2 * x / sinh(2 * x)
    formula = "{C_d}·{w_kN_m3}·{D_m}·{h_m}²·(1 + 2·{kd}/sinh(2·{kd}))/16"
    drag = working.step("F_drag_kN", formula, C_d * w * D_m * h_m**2 * group / 16)
    s_i = working.step("s_inertia_m", "{d_m} − tanh({kd}/2)/{k_wave}", d_m * (1 - math.tanh(x / 2) / x))
    # The arm of the drag, divided through by sinh 2x so that it holds in deep water.
    arm = d_m * (2 * x**2 / sinh(2 * x) + 2 * x - math.tanh(x)) / (2 * x * group)
    s_d = working.step("s_drag_m", "{d_m}·(2x² + 2x·sinh 2x − cosh 2x + 1)/(2x·(2x + sinh 2x)), x = {kd}", arm)
    working.step("M_inertia_kNm", "{F_inertia_kN}·{s_inertia_m}", inertia * s_i)
    working.step("M_drag_kNm", "{F_drag_kN}·{s_drag_m}", drag * s_d)
    _record_peak(working, "F_max_kN", "F_inertia_kN", "F_drag_kN")
    _record_peak(working, "M_max_kNm", "M_inertia_kNm", "M_drag_kNm")
    return working


def _record_peak(working: Working, name: str, inertia: str, drag: str) -> None:
    """The greatest sum over a wave period: the two parts peak a quarter of a period apart."""
    i, d = working[inertia], working[drag]
    if i >= 2 * d:
        working.step(name, f"{{{inertia}}}", i, "5.25")
    else:
        working.step(name, f"{{{drag}}} + {{{inertia}}}²/(4·{{{drag}}})", d + i**2 / (4 * d), "5.25")
