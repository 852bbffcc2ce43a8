"""Waves on a horizontal cylinder and on a group of piles (SP 38.13330.2012, 5.27 and 5.28), by Morison's equation."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from loadpath.checks.arguments import same_length
from loadpath.checks.codes.sp38.conditions import length_from
from loadpath.checks.codes.sp38.piles import DRAG, INERTIA, pile
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.quay.basics import SEA_WATER_T_M3, positive, water_weight
from loadpath.checks.working import Working

_PHASES = np.radians(np.arange(-180, 180, 0.1))  # of the wave; zero is the crest, which has passed where it is negative
_CLEAR = 3.0  # diameters between centres, from which piles do not feel each other


def cylinder(
    *,
    h_m: float,
    d_m: float,
    D_m: float,
    z_m: float,
    T_s: float | None = None,
    lambda_m: float | None = None,
    C_d: float | None = None,
    C_m: float | None = None,
    rho_t_m3: float = SEA_WATER_T_M3,
) -> Working:
    """Wave load on a metre of a horizontal cylinder that lies along the crests (SP 38.13330, 5.27; Morison).

    It gives the greatest horizontal load with the vertical one that goes with it, and the other way round. Each acts
    in both senses. Buoyancy is not included.

    Args:
        h_m: wave height
        d_m: depth of water
        D_m: diameter of the cylinder, with marine growth
        z_m: depth of its axis below still water
        T_s: wave period, in seconds
        lambda_m: wave length, in place of T_s
        C_d: drag coefficient; left out, 1.2
        C_m: inertia coefficient; left out, 2.0
        rho_t_m3: density of the water
    """
    working = Working("Wave load on a horizontal cylinder")
    working.recalled("Morison's equation with linear waves stands in for the charts of SP 38, Annex Е")
    C_d, C_m = working.use(DRAG) if C_d is None else C_d, working.use(INERTIA) if C_m is None else C_m
    positive(working, h_m=h_m, d_m=d_m, D_m=D_m, z_m=z_m, C_d=C_d, C_m=C_m)
    w = water_weight(working, rho_t_m3)
    if D_m > 0.2 * length_from(working, lambda_m, T_s, d_m):
        raise OutsideMethod("the cylinder is over 0.2 wave lengths wide, so it diffracts: Morison does not hold")
    if z_m - D_m / 2 < h_m / 2:
        raise OutsideMethod("the trough uncovers the cylinder, so the wave slams it: Morison does not hold")
    if d_m - z_m < D_m / 2:
        raise OutsideMethod("the cylinder reaches into the sea bed")
    if d_m - z_m < 1.5 * D_m:
        working.warn("it lies within a diameter of the bed: lift is left out, and C_m rises to 3.3 on the bed")
    k = working["k_wave"]
    # cosh and sinh of k·(d − z) over cosh kd, in a form that holds in deep water.
    near, far, whole = math.exp(-k * z_m), math.exp(-k * (2 * d_m - z_m)), 1 + math.exp(-2 * k * d_m)
    along = working.step("K_x", "cosh({k_wave}·({d_m} − {z_m}))/cosh({k_wave}·{d_m})", (near + far) / whole)
    up = working.step("K_z", "sinh({k_wave}·({d_m} − {z_m}))/cosh({k_wave}·{d_m})", (near - far) / whole)
    inertia = working.step(
        "q_i_kN_m", "{C_m}·{w_kN_m3}·π·{D_m}²·{k_wave}·{h_m}/8", C_m * w * math.pi * D_m**2 * k * h_m / 8
    )
    formula = "{C_d}·{w_kN_m3}·{D_m}·{k_wave}·{h_m}²/(8·tanh({k_wave}·{d_m}))"
    drag = working.step("q_d_kN_m", formula, C_d * w * D_m * k * h_m**2 / (8 * math.tanh(k * d_m)))
    u, v = along * np.cos(_PHASES), up * np.sin(_PHASES)
    x = drag * u * np.hypot(u, v) + inertia * along * np.sin(_PHASES)
    z = drag * v * np.hypot(u, v) - inertia * up * np.cos(_PHASES)
    for name, own, other, partner in (("x", x, z, "z"), ("z", z, x, "x")):
        at = int(own.argmax())
        working.given(f"phase_{name}_deg", math.degrees(_PHASES[at]), "before the crest arrives")
        formula = "the greatest of {q_d_kN_m}·K·|K| and {q_i_kN_m}·K together, a quarter of a period apart"
        working.step(f"q_{name}_max_kN_m", formula, float(own[at]), "5.27")
        working.step(f"q_{partner}_with_{name}_kN_m", "at the same phase", float(other[at]), "5.27")
    working.step("q_max_kN_m", "the greatest resultant", float(np.hypot(x, z).max()))
    return working


def pile_group(
    *,
    h_m: float,
    d_m: float,
    D_m: float,
    piles_xy_m: Sequence[tuple[float, float]],
    T_s: float | None = None,
    lambda_m: float | None = None,
    C_d: float | None = None,
    C_m: float | None = None,
    rho_t_m3: float = SEA_WATER_T_M3,
) -> Working:
    """Wave force on a group of vertical piles, at the worst position of the crest (SP 38.13330, 5.28; Morison).

    Args:
        h_m: wave height
        d_m: depth of water
        D_m: diameter of each pile, with marine growth
        piles_xy_m: their centres; the waves run along x
        T_s: wave period, in seconds
        lambda_m: wave length, in place of T_s
        C_d: drag coefficient; left out, 1.2
        C_m: inertia coefficient; left out, 2.0
        rho_t_m3: density of the water
    """
    same_length(piles_xy_m=piles_xy_m)
    working, points = Working("Wave force on a group of piles"), np.array(piles_xy_m, dtype=float)
    one = pile(h_m=h_m, d_m=d_m, D_m=D_m, T_s=T_s, lambda_m=lambda_m, C_d=C_d, C_m=C_m, rho_t_m3=rho_t_m3)
    working.include(one, "pile_")
    apart = np.linalg.norm(points[:, None] - points, axis=2)[np.triu_indices(len(points), 1)]
    if (apart < _CLEAR * D_m - 1e-6).any():
        raise OutsideMethod(
            "piles under 3 diameters apart raise each other's load, which Morison's equation leaves out"
        )
    working.given("piles", len(points))
    phases = _PHASES[:, None] + one["k_wave"] * points[:, 0]
    drag, inertia = (np.cos(phases) * np.abs(np.cos(phases))).sum(axis=1), np.sin(phases).sum(axis=1)
    for name, unit in (("F", "kN"), ("M", "kNm")):
        total = one[f"{name}_drag_{unit}"] * drag + one[f"{name}_inertia_{unit}"] * inertia
        at = int(total.argmax())
        working.given(f"crest_for_{name}_m", -float(_PHASES[at]) / one["k_wave"], "its x")
        formula = (
            f"Σ {{pile_{name}_drag_{unit}}}·cos θ·|cos θ| + {{pile_{name}_inertia_{unit}}}·sin θ, θ = k·(x − crest)"
        )
        working.step(f"{name}_max_{unit}", formula, float(total[at]), "5.28")
    return working
