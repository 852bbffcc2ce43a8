"""Base pressures against R, and the weak underlying layer (TCVN 9362, 4.6.9 to 4.6.21)."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial

from loadpath.checks.arguments import given_positive
from loadpath.checks.codes.tcvn9362.resistance import Basement, design_resistance
from loadpath.checks.codes.tcvn9362.settlement import compressible_depth
from loadpath.checks.codes.tcvn9362.stability import check_rock
from loadpath.checks.codes.tcvn9362.tabulated import correct_for_size
from loadpath.checks.footings.doubts import OTHER_SOIL_CODE
from loadpath.checks.footings.footing import BaseLoad, LoadedFooting, governing, lift_off_doubts, worst_of
from loadpath.checks.footings.pressure import contact_pressure, edge_pressures
from loadpath.checks.ground.doubts import TABULATED_SOIL
from loadpath.checks.ground.soil import Layer
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import XY
from loadpath.geometry.footprint import Footprint

EDGE, CORNER = 1.2, 1.5  # times R, 4.6.19
LEAST_CONTACT = 0.75  # the code's successors let a quarter of the base lift off


def check_bearing(footing: LoadedFooting) -> Verdict:
    if footing.layer.is_rock:
        return check_rock(footing)
    resistance = resistance_at(footing, footing.depth_m, footing.base.b)

    def check(load: BaseLoad) -> Verdict:
        working = Working("TCVN 9362 base pressures")
        working.include(resistance)
        for name in ("F_kN", "G_kN", "U_kN"):
            working.given(name, getattr(load, name))
        working.step("N_kN", "{F_kN} + {G_kN} − {U_kN}", load.N_kN)
        ratio = compare_pressures(working, footing.base, load.eccentricity)
        return Verdict(ratio, working, "4.6.9, 4.6.19")

    verdict = governing(check, footing.need_rows("sls"))
    return replace(verdict, doubts=(*_soil_doubts(footing.layer), *lift_off_doubts(footing, LEAST_CONTACT)))


def _soil_doubts(layer: Layer) -> tuple[Doubt, ...]:
    if layer.soil in ("peat", "mud"):
        what = f"the base stands directly on {layer.soil}, for which sections 7 and 8 ask special measures"
        return (OTHER_SOIL_CODE.doubt(what=what),)
    if layer.phi_deg is None or layer.c_kPa is None:
        return (
            TABULATED_SOIL.doubt(what="R comes from R0 (Annex D), which serves first sizing and minor buildings only"),
        )
    return ()


def compare_pressures(working: Working, base: Footprint, eccentricity: XY) -> float:
    """The mean, edge and corner pressures under `N_kN` against `R_kPa`, both of `working`."""
    force, resistance = working["N_kN"], working["R_kPa"]
    pressure = contact_pressure(base, force, eccentricity)
    working.given("A_m2", base.area)
    for name, value in zip(("e_l_m", "e_b_m"), base.resolve(*eccentricity), strict=True):
        working.given(name, abs(value))
    working.step("p_kPa", "{N_kN}/{A_m2}", pressure.mean_kPa)
    edges = edge_pressures(base, force, eccentricity)
    working.given("p_edge_l_kPa", edges[0], "4.6.19")
    working.given("p_edge_b_kPa", edges[1])
    pressure.record(working, "4.6.19")
    working.step("resistance_kPa", "{R_kPa}", resistance)
    demand = max(pressure.mean_kPa, max(edges) / EDGE, pressure.max_kPa / CORNER)
    formula = f"max({{p_kPa}}, {{p_edge_l_kPa}}/{EDGE}, {{p_edge_b_kPa}}/{EDGE}, {{p_max_kPa}}/{CORNER})/{{R_kPa}}"
    return working.step("utilisation", formula, demand / resistance if resistance > 0 else math.inf, "4.6.19")


def resistance_at(footing: LoadedFooting, depth_m: float, b_m: float) -> Working:
    """R of the soil at a depth, for a base `b_m` wide."""
    ground, options, layer = footing.ground, footing.options, footing.ground.layer_at(depth_m)
    if (layer.phi_deg is None or layer.c_kPa is None) and layer.R0_kPa is not None:
        return _conventional(footing, layer, depth_m, b_m)
    slenderness = None
    if options.rigid:
        length, height = options.building_length_m, options.building_height_m
        slenderness = length / height if length and height else math.inf
    # The soil that R answers for reaches this far down, as the code's successors define it.
    reach = b_m / 2 if b_m < 10 else 4 + 0.1 * b_m
    working = design_resistance(
        b_m=b_m,
        h_m=depth_m,
        phi_II_deg=layer.need("phi_deg"),
        c_II_kPa=layer.need("c_kPa"),
        gamma_II_kN_m3=ground.gamma_below(depth_m, reach),
        gamma_II_above_kN_m3=ground.gamma_above(depth_m),
        soil=layer.soil,
        I_s=layer.I_s,
        G=1.0 if ground.water_kPa(depth_m + reach) > 0 else layer.G,
        e=layer.e,
        L_over_H=slenderness,
        m1=layer.m1,
        m2=layer.m2,
        k_tc=layer.k_tc,
        basement=_basement(footing, depth_m),
        basement_term=options.basement_term,
    )
    if layer.delta_collapse:
        working.warn(
            f"{layer.label} is collapsible: where it can be wetted, its φ and c must be the saturated ones (5.7)"
        )
    return working


def _basement(footing: LoadedFooting, depth_m: float) -> Basement | None:
    options = footing.options
    if options.basement_depth_m is None:
        return None
    below_floor = max(depth_m - options.basement_depth_m, 0.0)
    floor = min(options.basement_floor_m, below_floor)
    return Basement(below_floor - floor, floor, options.basement_width_m)


def _conventional(footing: LoadedFooting, layer: Layer, depth_m: float, b_m: float) -> Working:
    working = Working("TCVN 9362 conventional resistance")
    working.given("R0_kPa", layer.need("R0_kPa"), "Annex D")
    depth = depth_m - footing.floor_m
    correct_for_size(working, layer.soil or "clay", b_m, depth, footing.ground.gamma_above(depth_m))
    return working


def check_weak_layer(footing: LoadedFooting) -> Verdict | None:
    """The worst top of a layer within the compressible depth, where any is weaker than the soil under the base."""
    ground, h = footing.ground, footing.depth_m
    below = [part for part in list(ground.between(h))[1:] if not part.layer.is_rock]
    if not below:
        return None
    load = max(footing.need_rows("sls"), key=lambda row: row.N_kN)
    column = footing.stress
    if column is None or load.N_kN != footing.settling_load.N_kN:
        column = footing.column_under(load, column)
    zone = Working()
    reach = h + compressible_depth(zone, footing, column)

    def check(layer: Layer, top: float) -> Verdict:
        working = Working("TCVN 9362 weak layer")
        working.include(zone)
        working.given("layer", layer.name)
        working.given("z_m", top - h)
        working.given("p_dz_kPa", float(ground.overburden_kPa(top + 1e-6)))
        width = spread_width(working, footing.base, load.N_kN, float(column.at(top - h)))
        return Verdict(
            compare_at_depth(working, resistance_at(footing, top, width)), working, "4.6.21", load.combination
        )

    reached = [part for part in below if part.top < reach]
    if not reached or load.N_kN <= 0:
        return None
    verdict = worst_of(partial(check, layer, top) for layer, top, _ in reached)
    return verdict if verdict.fails or any(_weaker(part.layer, footing.layer) for part in reached) else None


def _weaker(layer: Layer, upper: Layer) -> bool:
    """Softer, or with less friction, or with less cohesion and no more friction."""

    def less(key: str) -> bool:
        own, other = getattr(layer, key), getattr(upper, key)
        return own is not None and (other is None or own < other)

    same_friction = layer.phi_deg == upper.phi_deg
    return upper.is_rock or any(map(less, ("E_MPa", "phi_deg", "R0_kPa"))) or (same_friction and less("c_kPa"))


def spread_width(working: Working, base: Footprint, N_kN: float, p_oz_kPa: float) -> float:
    """b_z of (18): the width of the notional footing on the weak layer."""
    if p_oz_kPa <= 0:
        working.given("p_oz_kPa", 0.0)
        return working.given("b_z_m", base.b)
    given_positive(working, N_kN=N_kN, p_oz_kPa=p_oz_kPa, l_m=base.length)
    area = working.step("F_z_m2", "{N_kN}/{p_oz_kPa}", N_kN / p_oz_kPa, "(18)")
    if base.shape == "strip":
        return working.step("b_z_m", "{F_z_m2}/{l_m}", area / base.length, "(18)")
    a = working.given("a_m", (base.length - base.b) / 2)
    return working.step("b_z_m", "√({F_z_m2} + {a_m}²) − {a_m}", math.sqrt(area + a * a) - a, "(18)")


def compare_at_depth(working: Working, resistance: Working) -> float:
    working.include(resistance)
    limit = working.step("R_z_kPa", "{R_kPa}", resistance["R_kPa"])
    ratio = (working["p_oz_kPa"] + working["p_dz_kPa"]) / limit if limit > 0 else math.inf
    return working.step("utilisation", "({p_oz_kPa} + {p_dz_kPa})/{R_z_kPa}", ratio, "(17)")
