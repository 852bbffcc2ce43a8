"""Methods of TCVN 9362 for one footing that is described by a few numbers, not by a model."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
import shapely

from loadpath.checks import arguments
from loadpath.checks.arguments import given_not_negative, given_positive
from loadpath.checks.codes.tcvn9362 import bearing, settlement
from loadpath.checks.codes.tcvn9362.limits import limits
from loadpath.checks.codes.tcvn9362.resistance import design_resistance
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.footing import BaseLoad, LoadedFooting, Options, StructureType
from loadpath.checks.footings.neighbours import Neighbour
from loadpath.checks.footings.rules import Slice
from loadpath.checks.ground.field import LoadedBase, StressField
from loadpath.checks.ground.soil import Ground, Layer
from loadpath.checks.ground.stress import centre_factor
from loadpath.checks.working import Working
from loadpath.geometry.footprint import Footprint, footprint, rectangle

_STRIP_LENGTH = 1000.0  # in widths: so long that its ends add nothing to the stress under its middle


@dataclass(frozen=True)
class SoilLayer:
    bottom_m: float  # below the surface
    gamma_kN_m3: float
    E_MPa: float
    gamma_sub_kN_m3: float | None = None
    impermeable: bool = False
    sandy: bool = False


def _base(b_m: float, l_m: float | None, circle: bool = False) -> Footprint:
    """With b along x. A strip is very long, and a circle has the area of a true one."""
    arguments.within(0.01, 1000, b_m=b_m, l_m=l_m)
    if not circle:
        return rectangle(b_m, _STRIP_LENGTH * b_m if l_m is None else l_m, axis=(0.0, 1.0))
    if l_m is not None:
        raise OutsideMethod("a circle has no l_m: give its diameter as b_m")
    corners = 256
    return footprint(shapely.Point(0, 0).buffer(b_m / 2 / math.sqrt(np.sinc(2 / corners)), corners // 4))


def base_pressures(
    *,
    b_m: float,
    l_m: float | None = None,
    circle: bool = False,
    N_kN: float,
    M_l_kNm: float = 0.0,
    M_b_kNm: float = 0.0,
    R_kPa: float,
) -> Working:
    """Mean, edge and corner pressures against R, with lift-off solved without tension (4.6.9, 4.6.19).

    Args:
        b_m: width or diameter of the base
        l_m: its length; leave it out for a circle, or for a strip, whose forces are then per metre
        circle: the base is round
        N_kN: vertical force, with the footing and the soil on it
        M_l_kNm: moment that moves the resultant along l
        M_b_kNm: moment that moves it along b
        R_kPa: design resistance
    """
    working = Working("TCVN 9362 base pressures")
    given_positive(working, b_m=b_m, N_kN=N_kN, R_kPa=R_kPa)
    if l_m is not None and l_m < b_m:
        raise OutsideMethod("b_m is the shorter side: swap b_m and l_m, and their moments")
    base = _base(b_m, l_m if circle else l_m or 1.0, circle)
    base = base if circle else replace(base, axis=(0.0, 1.0))
    bearing.compare_pressures(working, base, (M_b_kNm / N_kN, M_l_kNm / N_kN))
    return working


def stress_factor(*, b_m: float, l_m: float | None = None, circle: bool = False, z_m: float) -> Working:
    """The stress factor α under the centre of a base, Table C.1.

    Args:
        b_m: width or diameter of the base
        l_m: its length; leave it out for a strip or a circle
        circle: the base is round
        z_m: depth below the base
    """
    working = Working("TCVN 9362 stress factor")
    given_not_negative(working, z_m=z_m)
    working.given("alpha", centre_factor(_base(b_m, l_m, circle), z_m)[0], "Table C.1")
    return working


def weak_layer(
    *,
    b_m: float,
    l_m: float | None = None,
    h_m: float,
    z_m: float,
    N_kN: float,
    gamma_above_kN_m3: float,
    weak_phi_II_deg: float,
    weak_c_II_kPa: float,
    weak_gamma_II_kN_m3: float,
    m1: float = 1.0,
    m2: float = 1.0,
    k_tc: float = 1.1,
) -> Working:
    """The stress on a weak underlying layer against its resistance (4.6.21).

    Args:
        b_m: width of the base
        l_m: its length; leave it out for a strip, whose force is then per metre
        h_m: depth of the base
        z_m: from the base down to the weak layer
        N_kN: vertical force, with the footing and the soil on it
        gamma_above_kN_m3: mean effective unit weight above the weak layer
        weak_phi_II_deg: its angle of friction
        weak_c_II_kPa: its cohesion
        weak_gamma_II_kN_m3: its effective unit weight
        m1: its factor of Table 15
        m2: its factor of Table 15
        k_tc: 1.0 with strength from tests, 1.1 from tables
    """
    working, base = Working("TCVN 9362 weak layer"), _base(b_m, l_m)
    given_positive(working, z_m=z_m, gamma_above_kN_m3=gamma_above_kN_m3)
    given_not_negative(working, h_m=h_m)
    force = N_kN * (base.length if l_m is None else 1.0)
    if (p0 := working.given("p0_kPa", force / base.area - gamma_above_kN_m3 * h_m)) <= 0:
        raise OutsideMethod("the footing weighs no more than the soil that it replaces, so it adds no stress")
    working.step("p_dz_kPa", "{gamma_above_kN_m3}·({h_m} + {z_m})", gamma_above_kN_m3 * (h_m + z_m))
    alpha = working.given("alpha", centre_factor(base, z_m)[0], "Table C.1")
    resistance = design_resistance(
        b_m=bearing.spread_width(working, base, force, alpha * p0),
        h_m=h_m + z_m,
        phi_II_deg=weak_phi_II_deg,
        c_II_kPa=weak_c_II_kPa,
        gamma_II_kN_m3=weak_gamma_II_kN_m3,
        gamma_II_above_kN_m3=gamma_above_kN_m3,
        m1=m1,
        m2=m2,
        k_tc=k_tc,
    )
    bearing.compare_at_depth(working, resistance)
    return working


def _thicknesses(bottoms_m: Sequence[float]) -> list[float]:
    thicknesses = np.diff([0.0, *bottoms_m]).tolist()
    if not thicknesses or not all(thickness > 0 for thickness in thicknesses):
        raise OutsideMethod("give at least one layer, and each bottom deeper than the one before")
    return thicknesses


def footing_settlement(
    *,
    b_m: float,
    l_m: float | None = None,
    circle: bool = False,
    h_m: float,
    p_kPa: float,
    layers: Sequence[SoilLayer],
    water_depth_m: float | None = None,
    neighbours: Sequence[Neighbour] = (),
) -> Working:
    """Settlement by layer summation, or on a finite layer where 4.6.8 calls for that (Annex C.1).

    Args:
        b_m: width or diameter of the base
        l_m: its length; leave it out for a strip or a circle
        circle: the base is round
        h_m: depth of the base
        p_kPa: mean pressure under the base
        layers: from the surface down
        water_depth_m: of groundwater below the surface
        neighbours: other loaded rectangles at the same level, measured from the centre, with b along x
    """
    arguments.positive(p_kPa=p_kPa, E_MPa=[x.E_MPa for x in layers])
    arguments.not_negative(h_m=h_m, water_depth_m=water_depth_m, gamma_sub=[x.gamma_sub_kN_m3 or 0 for x in layers])
    strata = [
        Layer(
            thickness_m=thickness,
            gamma_kN_m3=x.gamma_kN_m3,
            gamma_sub_kN_m3=x.gamma_sub_kN_m3,
            impermeable=x.impermeable,
            E_MPa=x.E_MPa,
            soil="medium sand" if x.sandy else None,
        )
        for x, thickness in zip(layers, _thicknesses([x.bottom_m for x in layers]), strict=True)
    ]
    base, ground = _base(b_m, l_m, circle), Ground(tuple(strata), water_depth_m)
    ground.layer_at(h_m)
    case = LoadedFooting(base=base, ground=ground, depth_m=h_m, loads=(BaseLoad("", "sls", p_kPa * base.area),))
    column = case.column_under(case.settling_load)
    others = StressField([_loaded(x) for x in neighbours]).stress(np.zeros((1, 2)), -column.z_m[None, :], exact=True)
    return settlement.settle(case, replace(column, others_kPa=others[0])).working


def _loaded(x: Neighbour) -> LoadedBase:
    x.validate()
    return LoadedBase(footprint(shapely.box(x.x_min_m, x.y_min_m, x.x_max_m, x.y_max_m)), 0.0, x.p0_kPa)


def finite_layer(
    *,
    b_m: float,
    l_m: float | None = None,
    circle: bool = False,
    p_kPa: float,
    layer_bottoms_m: Sequence[float],
    E_MPa: Sequence[float],
    base_soil: Literal["clay", "sand"] = "clay",
    H_m: float | None = None,
) -> Working:
    """Settlement on a layer of finite thickness, (C.6) and (C.7).

    Args:
        b_m: width or diameter of the base
        l_m: its length; leave it out for a strip or a circle
        circle: the base is round
        p_kPa: full mean pressure under the base
        layer_bottoms_m: depth of the bottom of each layer below the base
        E_MPa: modulus of deformation of each layer
        base_soil: gives the thickness by (C.7)
        H_m: depth of a stiff layer below the base, in place of (C.7)
    """
    working, base = Working("TCVN 9362 settlement on a finite layer"), _base(b_m, l_m, circle)
    given_positive(working, p_kPa=p_kPa)
    arguments.positive(E_MPa=E_MPa, H_m=H_m)
    arguments.same_length(layer_bottoms_m=layer_bottoms_m, E_MPa=E_MPa)
    if H_m is None:
        start, rate = working.use(settlement.THICKNESS)[base_soil == "sand"]
        H_m = start + rate * min(b_m, l_m or b_m)
    if layer_bottoms_m[-1] < H_m:
        raise OutsideMethod(f"the layers end {layer_bottoms_m[-1]:g} m below the base, above H = {H_m:g} m")
    parts = zip(layer_bottoms_m, _thicknesses(layer_bottoms_m), E_MPa, strict=True)
    slices = [Slice(end - size, min(end, H_m), modulus) for end, size, modulus in parts if end - size < H_m]
    working.step("s_mm", "{s_own_mm}", settlement.finite_layer(working, base, slices))
    return working


def limit_deformations(
    *,
    structure: StructureType,
    height_m: float | None = None,
    level_strata: bool = False,
    s_mm: Sequence[float] = (),
    spacing_m: float | None = None,
    sag: float | None = None,
    tilt: float | None = None,
) -> Working:
    """Limit deformations of a type of structure, Table 16.

    Args:
        structure: its type
        height_m: needed for a tower
        level_strata: strata are level and even, which allows 20 % more settlement
        s_mm: settlements to check, of footings in a row
        spacing_m: between those footings
        sag: f/L to check
        tilt: tilt to check
    """
    arguments.positive(height_m=height_m, spacing_m=spacing_m)
    arguments.not_negative(s_mm=s_mm, sag=sag, tilt=tilt)
    allowed = limits(Options(building_height_m=height_m, level_strata=level_strata), structure)
    steepest = float(np.abs(np.diff(s_mm)).max()) / (1000 * spacing_m) if spacing_m and len(s_mm) > 1 else None
    working, ratios = allowed.working, []
    for name, limit_name, value, limit in (
        ("s_max_mm", "s_limit_mm", max(s_mm, default=None), allowed.settlement_mm),
        ("s_mean_mm", "s_mean_limit_mm", sum(s_mm) / len(s_mm) if s_mm else None, allowed.mean_mm),
        ("differential", "differential_limit", steepest, allowed.differential),
        ("sag", "sag_limit", sag, allowed.sag),
        ("tilt", "tilt_limit", tilt, allowed.tilt),
    ):
        if limit is not None:
            working.given(limit_name, limit, allowed.clause)
            ratios += [] if value is None else [working.given(name, value) / limit]
        elif value is not None and not name.endswith("_mm"):
            working.warn(f"{allowed.clause} sets no limit on {name}")
    if ratios:
        working.step("utilisation", "the greatest of value over limit", max(ratios), "(14)")
    return working
