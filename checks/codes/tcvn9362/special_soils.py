"""Collapse, swelling, shrinkage and suffusion as sums over sublayers (TCVN 9362, C.3 to C.5)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Literal

import numpy as np

from loadpath.checks import arguments
from loadpath.checks.arguments import given_not_negative, given_positive
from loadpath.checks.codes.tcvn9362.classification import COLLAPSIBLE
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.lookup import held, interpolate2
from loadpath.checks.working import Working

COLLAPSE_M = Constant(
    "TCVN9362.collapse_m",
    (0.5, 1.5, 3.0, 5.0, 12.0),
    "(C.13): m = first + second·(p − p_s)/100, up to these widths in m of a strip and a pad; m = 1 from the last",
    confirmed="TCVN 9362, C.3.1, (C.13)",
)
SELF_WEIGHT = Constant(
    "TCVN9362.collapse_site_mm",
    50.0,
    "self-weight collapse that parts site type I from type II",
    confirmed="TCVN 9362, 5.3",
)
SPREAD_OF_WATER = Constant(
    "TCVN9362.collapse_beta_deg", (35.0, 50.0), "β of (C.19) in sandy loam and in loam", confirmed="TCVN 9362, C.3.3"
)
SEALED = Constant("TCVN9362.swelling_k", 2.0, "k of (C.24) where it is untested", confirmed="TCVN 9362, C.4.2")
SWELLING_M = Constant(
    "TCVN9362.swelling_m",
    ((50.0, 300.0), (0.8, 0.6)),
    "(C.22): two total pressures, and m at each",
    confirmed="TCVN 9362, C.4.1",
)
SHRINKAGE = Constant(
    "TCVN9362.shrinkage",
    (1.3, 5.0),
    "(C.27): its factor, and its depth in m where that is untested",
    confirmed="TCVN 9362, C.4.5",
)
TABLE_C6 = Constant(
    "TCVN9362.table_C6",
    (
        (0.0, 0.0, 0.0, 0.0, 0.0),
        (0.58, 0.50, 0.43, 0.36, 0.29),
        (0.81, 0.70, 0.61, 0.50, 0.40),
        (0.94, 0.82, 0.71, 0.59, 0.47),
        (1.02, 0.89, 0.77, 0.64, 0.53),
        (1.07, 0.94, 0.82, 0.69, 0.57),
    ),
    "Table C.6: m_n at (z + h)/B = 0.5, 1, 2, 3, 4, 5 (rows) and L/B = 1 to 5",
    confirmed="TCVN 9362, Table C.6",
)
WETTED_DEPTHS, WETTED_SHAPES = (0.5, 1.0, 2.0, 3.0, 4.0, 5.0), (1.0, 2.0, 3.0, 4.0, 5.0)
_LARGEST_STRAIN = 0.5  # a greater one must have been written in percent


def _sum_mm(thickness_m: Sequence[float], **strains: Sequence[float]) -> float:
    arguments.same_length(thickness_m=thickness_m, **strains)
    arguments.positive(thickness_m=thickness_m)
    arguments.within(0, _LARGEST_STRAIN, **strains)
    (values,) = strains.values()
    return 1000 * float(np.dot(thickness_m, values))


def collapse_factor(working: Working, b_m: float, strip: bool, p_kPa: float, p_s_kPa: float) -> float:
    """m of (C.13)."""
    start, rate, strip_m, pad_m, wide_m = working.use(COLLAPSE_M)
    narrow = start + rate * max(p_kPa - p_s_kPa, 0.0) / 100
    return float(np.interp(b_m, (strip_m if strip else pad_m, wide_m), (narrow, 1.0)))


def wetted_share(B_m: float, H_m: float) -> float:
    """(C.17): the share of the self-weight collapse that a wetted width gives."""
    relative = min(B_m / H_m, 1.0)
    return math.sqrt(relative * (2 - relative))


def collapse(
    *,
    b_m: float,
    p_kPa: float,
    p_s_kPa: float,
    thickness_m: Sequence[float],
    delta_s: Sequence[float],
    shape: Literal["pad", "strip"] = "pad",
    wetting: tuple[float, float, float] | None = None,
) -> Working:
    """Collapse of wetted soil under a footing, (C.12) to (C.14).

    Args:
        b_m: width of the base
        p_kPa: mean base pressure
        p_s_kPa: pressure at which collapse begins
        thickness_m: of each sublayer, down to where the total stress falls to p_s
        delta_s: tested collapse strain of each sublayer
        shape: a pad or a strip
        wetting: for partial wetting, the final, collapse-onset and saturated water contents
    """
    working = Working("TCVN 9362 collapse")
    given_positive(working, b_m=b_m, p_kPa=p_kPa)
    given_not_negative(working, p_s_kPa=p_s_kPa)
    _sum_mm(thickness_m, delta_s=delta_s)
    share = 1.0
    if wetting is not None:
        final, onset, saturated = wetting
        if not 0 <= onset <= final <= saturated or onset == saturated:
            raise OutsideMethod("wetting needs a final water content between that at the onset and at saturation")
        share = working.given("wetted", (final - onset) / (saturated - onset), "(C.14)")
    least = working.use(COLLAPSIBLE)
    strains = [least + (d - least) * share if d >= least else 0.0 for d in delta_s]
    total = working.given("sum_mm", _sum_mm(thickness_m, delta_s=strains), "Σ δ·h")
    m = working.given("m", collapse_factor(working, b_m, shape == "strip", p_kPa, p_s_kPa), "(C.13)")
    working.step("S_s_mm", "{m}·{sum_mm}", m * total, "(C.12)")
    return working


def self_weight_collapse(
    *,
    thickness_m: Sequence[float],
    delta_s: Sequence[float],
    H_m: float,
    B_m: float | None = None,
    x_m: float | None = None,
    soil: Literal["sandy loam", "loam"] = "loam",
    m_beta: float | None = None,
) -> Working:
    """Collapse of wetted soil under its own weight, and its profile towards the rim, (C.17) to (C.19).

    Args:
        thickness_m: of each sublayer, from where the overburden reaches p_s to the bottom of the collapsible soil
        delta_s: tested collapse strain of each sublayer
        H_m: thickness of the collapsible stratum
        B_m: wetted width; taken as wide if left out
        x_m: distance into the curved rim
        soil: gives the angle at which water spreads
        m_beta: factor on that angle for layered soil; needed with x_m
    """
    working = Working("TCVN 9362 self-weight collapse")
    given_positive(working, H_m=H_m, B_m=H_m if B_m is None else B_m)
    _sum_mm(thickness_m, delta_s=delta_s)
    working.recalled("TCVN 9362 C.3: collapse under the soil's own weight is summed with m = 1")
    most = _sum_mm(thickness_m, delta_s=[d if d >= working.use(COLLAPSIBLE) else 0.0 for d in delta_s])
    working.given("S_max_mm", most, "Σ δ·h")
    working.given("site_type", "I" if most <= working.use(SELF_WEIGHT) else "II")
    share = working.given("share", wetted_share(working["B_m"], H_m), "(C.17)")
    middle = working.step("S_mm", "{share}·{S_max_mm}", share * most)
    if x_m is not None:
        given_not_negative(working, x_m=x_m, m_beta=arguments.needed("the rim", m_beta=m_beta)[0])
        beta = math.radians(working.given("beta_deg", working.use(SPREAD_OF_WATER)[soil == "loam"]))
        rim = H_m * (0.5 + working["m_beta"] * math.tan(beta))
        working.step("r_m", "{H_m}·(0.5 + {m_beta}·tan {beta_deg})", rim, "(C.19)")
        there = 0.5 * middle * (1 + math.cos(math.pi * min(x_m / rim, 1.0)))
        working.step("S_x_mm", "0.5·{S_mm}·(1 + cos(π·min({x_m}/{r_m}, 1)))", there, "(C.18)")
    return working


def swelling_factor(working: Working, p_t_kPa: float) -> float:
    return float(np.interp(p_t_kPa, *working.use(SWELLING_M)))


def confinement(working: Working, depth_m: float, B_m: float, L_m: float) -> float:
    """m_n of (C.26): the share of the overburden that the dry soil round a wetted area adds."""
    depth, shape = held(depth_m / min(B_m, L_m), WETTED_DEPTHS), max(L_m / B_m, B_m / L_m)
    table = working.use(TABLE_C6)
    return interpolate2(depth, shape, WETTED_DEPTHS, WETTED_SHAPES, table, ("(z + h)/B", "L/B"), "Table C.6")


def swelling_pressure(*, p_z_kPa: float, gamma_kN_m3: float, z_m: float, h_m: float, B_m: float, L_m: float) -> Working:
    """The total pressure on a sublayer of swelling soil, (C.25) and (C.26).

    Args:
        p_z_kPa: stress from the footing at the middle of the sublayer
        gamma_kN_m3: unit weight of the soil
        z_m: depth of that point below the base
        h_m: depth of the base
        B_m: width of the wetted area
        L_m: length of the wetted area
    """
    working = Working("TCVN 9362 pressure on swelling soil")
    given_positive(working, gamma_kN_m3=gamma_kN_m3, B_m=B_m, L_m=L_m)
    given_not_negative(working, p_z_kPa=p_z_kPa, z_m=z_m, h_m=h_m)
    if z_m + h_m > WETTED_DEPTHS[-1] * min(B_m, L_m):
        raise OutsideMethod(f"(z + h)/B = {(z_m + h_m) / min(B_m, L_m):.2f} is outside Table C.6, which ends at 5")
    m = working.given("m_n", confinement(working, z_m + h_m, B_m, L_m), "Table C.6")
    formula = "{p_z_kPa} + {gamma_kN_m3}·({z_m} + {m_n}·({z_m} + {h_m}))"
    working.step("p_t_kPa", formula, p_z_kPa + gamma_kN_m3 * (z_m + m * (z_m + h_m)), "(C.25)")
    return working


def swelling_strain(
    *, heights_mm: tuple[float, float] | None = None, W_k: float | None = None, W_0: float | None = None,
    e_0: float | None = None, k: float | None = None,
) -> Working:  # fmt: skip
    """The swelling strain of a soaked sample (C.23), or of soil that grows wetter under a sealed surface (C.24).

    Args:
        heights_mm: height of the sample before and after soaking
        W_k: final water content, as a fraction
        W_0: first water content
        e_0: first void ratio
        k: factor from tests, 2 if left out
    """
    working = Working("TCVN 9362 swelling strain")
    if heights_mm is not None:
        given_positive(working, h_mm=heights_mm[0], h_soaked_mm=heights_mm[1])
        strain = (heights_mm[1] - heights_mm[0]) / heights_mm[0]
        working.step("delta_swell", "({h_soaked_mm} − {h_mm})/{h_mm}", strain, "(C.23)")
        return working
    final, first, voids = arguments.needed("soil under a sealed surface", W_k=W_k, W_0=W_0, e_0=e_0)
    k = working.use(SEALED) if k is None else k
    given_positive(working, W_k=final, W_0=first, e_0=voids, k=k)
    working.step("delta_swell", "{k}·({W_k} − {W_0})/(1 + {e_0})", k * (final - first) / (1 + voids), "(C.24)")
    return working


def heave(*, thickness_m: Sequence[float], delta_swell: Sequence[float], p_t_kPa: Sequence[float]) -> Working:
    """Heave of swelling soil, (C.22).

    Args:
        thickness_m: of each sublayer of the swelling zone
        delta_swell: tested swelling strain of each sublayer
        p_t_kPa: total pressure on each sublayer
    """
    working = Working("TCVN 9362 heave")
    _sum_mm(thickness_m, delta_swell=delta_swell)
    arguments.same_length(thickness_m=thickness_m, p_t_kPa=p_t_kPa)
    arguments.not_negative(p_t_kPa=p_t_kPa)
    factors = [working.given(f"m{i}", swelling_factor(working, p)) for i, p in enumerate(p_t_kPa, 1)]
    strains = [m * strain for m, strain in zip(factors, delta_swell, strict=True)]
    working.step("heave_mm", "Σ δ·h·m", _sum_mm(thickness_m, delta_swell=strains), "(C.22)")
    return working


def shrinkage(*, thickness_m: Sequence[float], delta_shrink: Sequence[float]) -> Working:
    """Settlement of swelling soil as it dries, (C.27).

    Args:
        thickness_m: of each sublayer of the drying zone
        delta_shrink: tested shrinkage strain of each sublayer
    """
    working = Working("TCVN 9362 shrinkage")
    factor = working.given("m", working.use(SHRINKAGE)[0])
    working.step("shrinkage_mm", "{m}·Σ δ·h", factor * _sum_mm(thickness_m, delta_shrink=delta_shrink), "(C.27)")
    return working


def suffusion(*, thickness_m: Sequence[float], delta_suffusion: Sequence[float]) -> Working:
    """Settlement of saline soil as its salts leach out, (C.28).

    Args:
        thickness_m: of each sublayer
        delta_suffusion: tested strain of each sublayer
    """
    working = Working("TCVN 9362 suffusion")
    working.step("suffusion_mm", "Σ δ·h", _sum_mm(thickness_m, delta_suffusion=delta_suffusion), "(C.28)")
    return working
