"""The formulas of EN 1992-1-1:2023, 8.2.2 and 8.4, in N and mm. They were not read in the standard itself."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from loadpath.checks.constants import Constant
from loadpath.checks.punching.trace import Trace
from loadpath.checks.working import Working

GAMMA_V = Constant("EC2-2023.gamma_V", 1.4, "partial factor for shear and punching without shear steel")
D_LOWER = Constant("EC2-2023.D_lower_mm", 16.0, "least upper sieve size of the coarsest aggregate")
PROVISIONAL = "this edition is provisional: its formulas were not read in the standard itself"

Record = Trace | Working
Stress = Any  # one for each combination on a trace, and a single number on a working


class Steel(NamedTuple):
    bar_mm: float
    rho_w: float  # the area of a leg over the plan area that it serves
    fywd_MPa: float


def roughness(record: Record, fck_MPa: float, D_lower_mm: float) -> float:
    """ddg, the roughness of the failure zone."""
    record.warn(PROVISIONAL)
    record.given("fck_MPa", fck_MPa)
    record.given("D_lower_mm", D_lower_mm)
    size = min(40.0, 16 + D_lower_mm * min(1.0, (60 / fck_MPa) ** 2))
    return record.step("ddg_mm", "min(40, 16 + {D_lower_mm}·min(1, (60/{fck_MPa})²))", size, "8.2.1")


def concrete(
    record: Record, b0: float, b05: float, dv: float, fck: float, rho: float, ddg: float
) -> tuple[float, float]:
    """kpb and τRd,c."""
    for name, value in (("b0_mm", b0), ("b05_mm", b05), ("dv_mm", dv), ("rho_l", rho)):
        record.given(name, value)
    gamma = record.given("gamma_V", record.use(GAMMA_V))
    gradient = min(max(3.6 * math.sqrt(max(1 - b0 / b05, 0.0)), 1.0), 2.5)
    record.step("kpb", "min(max(3.6·√(1 − {b0_mm}/{b05_mm}), 1), 2.5)", gradient, "(8.96)")
    strength = min(0.6 * gradient * (100 * rho * fck * ddg / dv) ** (1 / 3), 0.5 * math.sqrt(fck)) / gamma
    formula = "min(0.6·{kpb}·(100·{rho_l}·{fck_MPa}·{ddg_mm}/{dv_mm})^(1/3), 0.5·√{fck_MPa})/{gamma_V}"
    return gradient, record.step("tau_Rdc_MPa", formula, strength, "(8.94)")


def with_steel(
    record: Record, stress: Stress, strength: float, kpb: float, dv: float, ddg: float, steel: Steel
) -> tuple[Stress, Stress]:
    """ηc and τRd,cs. The concrete's share falls as the stress rises."""
    for name, value in (("link_mm", steel.bar_mm), ("rho_w", steel.rho_w), ("fywd_MPa", steel.fywd_MPa)):
        record.given(name, value)
    share = record.step("eta_c", "min({tau_Rdc_MPa}/{tau_Ed_MPa}, 1)", np.minimum(strength / stress, 1.0))
    strained = np.minimum(0.8, dv / (150 * steel.bar_mm) + math.sqrt(15 * ddg / dv) * (share * kpb) ** -1.5)
    record.step("eta_s", "min(0.8, {dv_mm}/(150·{link_mm}) + √(15·{ddg_mm}/{dv_mm})·({eta_c}·{kpb})^−1.5)", strained)
    legs = steel.rho_w * steel.fywd_MPa
    formula = "max({eta_c}·{tau_Rdc_MPa} + {eta_s}·{rho_w}·{fywd_MPa}, {rho_w}·{fywd_MPa})"
    return share, record.step("tau_Rdcs_MPa", formula, np.maximum(share * strength + strained * legs, legs), "(8.104)")


def outer_perimeter(record: Record, b05: float, dv: float, dv_out: float, eta_c: Stress) -> Stress:
    """The length that the perimeter beyond the shear steel needs."""
    record.given("dv_out_mm", dv_out)
    formula = "{b05_mm}·({dv_mm}/({dv_out_mm}·{eta_c}))²"
    return record.step("b05_out_mm", formula, b05 * (dv / (dv_out * eta_c)) ** 2, "(8.112)")


def most(record: Record, b0: float, dv: float, strength: float, studs: bool) -> float:
    """τRd,max, which no shear steel can exceed."""
    base = 0.7 if studs else 0.5
    formula = f"{{tau_Rdc_MPa}}·max(1, {base} + 0.63·({{b0_mm}}/{{dv_mm}})^0.25)"
    return record.step("tau_Rdmax_MPa", formula, strength * max(1.0, base + 0.63 * (b0 / dv) ** 0.25), "(8.109)")


def one_way(working: Working, d: float, fck: float, rho: float) -> float:
    """τRd,c of a section with no shear steel. The least value, which needs the grade of the bars, is not claimed."""
    working.recalled("EN 1992-1-1:2023, 8.2.2: the shear strength of a member with no shear steel")
    ddg = roughness(working, fck, working.use(D_LOWER))
    working.given("d_mm", d)
    working.given("rho_l", rho)
    strength = 0.66 / working.given("gamma_V", working.use(GAMMA_V)) * (100 * rho * fck * ddg / d) ** (1 / 3)
    return working.step("v_MPa", "0.66/{gamma_V}·(100·{rho_l}·{fck_MPa}·{ddg_mm}/{d_mm})^(1/3)", strength, "8.2.2")
