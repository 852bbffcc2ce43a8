"""Stability of a footing: slip circles, the distance to a crest, and uplift (GB 50007 5.4)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from loadpath.checks.arguments import not_negative, note, positive, start, within
from loadpath.checks.codes.gb50007.bearing import rules
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.ground.slip.search import (
    Body,
    HorizontalLoad,
    Section,
    Stratum,
    StripLoad,
    slip_working,
    worst_circle,
)
from loadpath.checks.ground.slip.slices import Method
from loadpath.checks.working import Working
from loadpath.geometry.elements import XY

UPLIFT_FACTOR = 1.05


@dataclass(frozen=True)
class SlipLayer:
    gamma_kN_m3: float
    phi_deg: float
    c_kPa: float
    top: float | tuple[XY, ...] | None = None
    gamma_sat_kN_m3: float | None = None


def slip_circle(
    *,
    surface: Sequence[XY],
    layers: Sequence[SlipLayer],
    bottom_m: float | None = None,
    water: float | tuple[XY, ...] | None = None,
    strips: Sequence[StripLoad] = (),
    forces: Sequence[HorizontalLoad] = (),
    under: Sequence[XY] = (),
    method: Method = "bishop",
    min_depth_m: float = 0.0,
    required: float = 1.2,
) -> Working:
    """The worst slip circle in layered or sloping ground, GB 50007 5.4.1 and TCVN 9362 4.7.8.

    Args:
        surface: points [x, level] of the ground from left to right, reaching well beyond the slope and the loads
        layers: from the top down, with total unit weights; each but the first has a `top`, as a level or as points
        bottom_m: level of firm ground, which no circle enters
        water: water table, as a level or as points; it is free water where it lies above the surface
        strips: vertical pressures
        forces: horizontal line loads, positive towards +x
        under: points that every circle must pass under, such as the corners of a footing
        method: Bishop's simplified method, or the ordinary method of slices
        min_depth_m: leave out arcs that sag less than this below their chord
        required: least ratio of holding to driving moment
    """
    not_negative(min_depth_m=min_depth_m)
    within(1, 5, required=required)
    if any(layer.top is None for layer in layers[1:]):
        raise OutsideMethod("each layer but the first needs a `top`")
    positive(gamma_kN_m3=[layer.gamma_kN_m3 for layer in layers])
    strata = tuple(Stratum(x.top or 0.0, x.gamma_kN_m3, x.phi_deg, x.c_kPa, x.gamma_sat_kN_m3) for x in layers)
    bodies = (Body(tuple(under)),) if under else ()
    section = Section(tuple(surface), strata, bottom_m, water, tuple(strips), tuple(forces), bodies)
    return slip_working(worst_circle(section, method=method, min_depth_m=min_depth_m), required, "5.4.1")


def crest_distance(
    *,
    footing: Literal["strip", "rectangle"],
    b_m: float,
    d_m: float,
    beta_deg: float,
    a_m: float | None = None,
    slope_height_m: float | None = None,
) -> Working:
    """Least distance from a footing to the crest of a stable slope, GB 50007 5.4.2.

    Args:
        footing: its shape
        b_m: its side square to the crest, at most 3 m
        d_m: depth of the base
        beta_deg: angle of the slope, at most 45
        a_m: distance from the edge of the base to the crest, for a verdict
        slope_height_m: height of the slope, at most 8 m
    """
    positive(b_m=b_m, beta_deg=beta_deg, a_m=a_m, slope_height_m=slope_height_m)
    not_negative(d_m=d_m)
    if b_m > 3 + 1e-6 or beta_deg > 45 or (slope_height_m or 0) > 8:
        raise OutsideMethod("5.4.2 holds up to b = 3 m and a slope of 45° and 8 m: beyond, a slip circle decides")
    working = start("Distance to a crest", rules=rules(False), b_m=b_m, d_m=d_m, beta_deg=beta_deg, a_m=a_m)
    widths = 3.5 if footing == "strip" else 2.5
    least = max(widths * b_m - d_m / math.tan(math.radians(beta_deg)), 2.5)
    working.step("a_min_m", f"max({widths}·{{b_m}} - {{d_m}}/tan {{beta_deg}}, 2.5)", least, "5.4.2")
    if slope_height_m is None:
        working.warn("a slope more than 8 m high also needs a slip circle")
    if a_m is not None:
        working.step("utilisation", "{a_min_m}/{a_m}", least / a_m)
    return working


def depth_near_crest(*, da_m: float, a_m: float, beta_deg: float) -> Working:
    """Least depth of a footing near a gentle slope, probably of expansive soil, provincial 8.4.2-3.

    Args:
        da_m: depth of climatic influence
        a_m: distance from the footing to the crest, from 5 to 10 m
        beta_deg: angle of the slope, from 5 to 14
    """
    positive(da_m=da_m)
    within(5, 10, a_m=a_m)
    within(5, 14, beta_deg=beta_deg)
    working = start("Depth near a gentle slope", rules=rules(True), da_m=da_m, a_m=a_m, beta_deg=beta_deg)
    depth = 0.45 * da_m + (10 - a_m) * math.tan(math.radians(beta_deg)) + 0.3
    working.step("d_m", "0.45·{da_m} + (10 - {a_m})·tan {beta_deg} + 0.3", depth, "8.4.2-3")
    working.recalled("provincial 8.4.2-3: that it is for expansive soil, and the meaning of d_a, were inferred")
    return working


def uplift(
    *, Gk_kN: float, area_m2: float, head_m: float, gamma_w_kN_m3: float = 10.0, Kw: float = UPLIFT_FACTOR
) -> Working:
    """Stability against floating, GB 50007 5.4.3.

    Args:
        Gk_kN: self-weight and ballast, with no live load
        area_m2: area of the base
        head_m: height of the water above the base
        gamma_w_kN_m3: unit weight of the water
        Kw: required factor
    """
    positive(Gk_kN=Gk_kN, area_m2=area_m2, head_m=head_m, gamma_w_kN_m3=gamma_w_kN_m3)
    within(1, 2, Kw=Kw)
    working = start("Uplift", rules=rules(False), Gk_kN=Gk_kN, area_m2=area_m2, head_m=head_m)
    note(working, gamma_w_kN_m3=gamma_w_kN_m3, Kw=Kw)
    lift = working.step("Nwk_kN", "{gamma_w_kN_m3}·{head_m}·{area_m2}", gamma_w_kN_m3 * head_m * area_m2)
    working.step("ratio", "{Gk_kN}/{Nwk_kN}", Gk_kN / lift, "5.4.3")
    working.step("extra_weight_kN", "max({Kw}·{Nwk_kN} - {Gk_kN}, 0)", max(Kw * lift - Gk_kN, 0.0))
    working.step("utilisation", "{Kw}/{ratio}", Kw * lift / Gk_kN)
    return working
