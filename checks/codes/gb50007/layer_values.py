"""The bearing value f_a of a layer, by whichever clause its data allow (GB 50007 5.2.4 to 5.2.6)."""

from __future__ import annotations

from dataclasses import replace

from loadpath.checks.codes.gb50007.bearing import SoilRow, corrected_bearing, rock_bearing, shear_bearing
from loadpath.checks.codes.tcvn9362.classification import density
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.footing import LoadedFooting
from loadpath.checks.ground.doubts import SOIL_VALUE
from loadpath.checks.ground.soil import COARSE, SANDS, Layer
from loadpath.checks.working import Working

_RAFT_SHARE = 0.9  # a base that is this share of its basement's width is a raft under all of it


def soil_row(layer: Layer, wet: bool, provincial: bool) -> SoilRow | None:
    """The row of Table 5.2.4. Where the layer does not say enough to choose, it is the lower one."""
    e, I_L = layer.e, layer.I_s
    firm = e is not None and I_L is not None and max(e, I_L) < 0.85
    match layer.soil:
        case "fine sand" | "silty sand":
            loose = e is None or density(layer.soil, e) == "loose"
            return "fill" if loose and (wet or (layer.G or 0) > 0.8) else "fine sand"
        case "silt" | "sandy loam":
            return "silt" if layer.clay_percent is not None and layer.clay_percent < 10 else "clayey silt"
        case "loam" | "clay":
            return "cohesive" if firm else "soft cohesive"
        case "red clay":
            return "red clay" if layer.W and layer.W_L and layer.W <= 0.8 * layer.W_L else "wet red clay"
        case "loess" if provincial:
            if wet or (layer.G or 0) > 0.8:
                soft = e is not None and I_L is not None and min(e, I_L) < 1
                return "saturated loess" if firm else "soft saturated loess" if soft else "fluid loess"
            return "recent loess" if layer.W is None else "loess" if layer.W <= 0.24 else "wet loess"
        case "mud" | "fill":
            return layer.soil
    return "coarse" if layer.soil in COARSE + SANDS else None


def embedment(footing: LoadedFooting, depth_m: float) -> tuple[float, float]:
    """The depth that counts, and the mean unit weight over it. Only a raft keeps the depth of its basement."""
    options, ground = footing.options, footing.ground
    raft = options.basement_width_m is not None and footing.base.b >= _RAFT_SHARE * options.basement_width_m
    floor = 0.0 if raft else footing.floor_m
    depth = depth_m - floor
    return depth, (ground.weight_kPa(depth_m) - ground.weight_kPa(floor)) / depth if depth > 1e-6 else 0.0


def bearing_value(
    footing: LoadedFooting, layer: Layer, depth_m: float, b_m: float, sand: bool = False
) -> tuple[Working, str]:
    """f_a of a base of this width and depth on `layer`, and its clause."""
    if layer.is_rock and layer.fak_kPa is None:
        return rock_bearing(frk_MPa=layer.need("rock_MPa"), psi_r=layer.need("psi_r")), "5.2.6"
    provincial, wet = footing.options.provincial, footing.ground.water_kPa(depth_m + b_m) > 0
    gamma = footing.ground.gamma_below(depth_m, b_m, layer)
    d, gamma_m = embedment(footing, depth_m)
    if layer.fak_kPa is None:
        if layer.phi_deg is None or layer.c_kPa is None:
            raise OutsideMethod(
                SOIL_VALUE.doubt(group="fak_kPa", layer=layer.label, key="fak_kPa (or phi_deg and c_kPa)")
            )
        working = shear_bearing(
            phi_k_deg=layer.phi_deg,
            ck_kPa=layer.c_kPa,
            b_m=b_m,
            d_m=d,
            gamma_kN_m3=gamma,
            gamma_m_kN_m3=gamma_m,
            sand=sand,
        )
        return working, "5.2.5"
    row = "expansive" if provincial and layer.delta_swell else soil_row(layer, wet, provincial)
    least_b, least_d = (None, None) if row else (0.0, 0.0 if layer.is_rock else 1.0)
    working = corrected_bearing(
        fak_kPa=layer.fak_kPa,
        b_m=b_m,
        d_m=d,
        gamma_kN_m3=gamma,
        gamma_m_kN_m3=gamma_m,
        soil=row,
        eta_b=least_b if layer.eta_b is None else layer.eta_b,
        eta_d=least_d if layer.eta_d is None else layer.eta_d,
        provincial=provincial,
    )
    if row is None and layer.eta_d is None and layer.is_rock:
        working.recalled("GB 50007 5.2.4: rock gets no correction; give eta_b and eta_d if it is weathered to a soil")
    elif row is None and layer.eta_d is None:
        working.warn(f"{layer.label} has no row in Table 5.2.4, so it takes the least correction: give eta_b and eta_d")
    if d < depth_m:
        working.recalled("GB 50007 5.2.4: the depth of a pad or strip in a basement counts from the basement floor")
    return working, "5.2.4"


def base_resistance(footing: LoadedFooting) -> tuple[Working, str]:
    """Shear strength is that within one width under the base, and never more than that of the first layer."""
    layer, b = footing.layer, footing.base.b
    working, clause = bearing_value(footing, layer, footing.depth_m, b, layer.soil in SANDS)
    if clause != "5.2.5":
        return working, clause
    if footing.ground.bottom_m < footing.depth_m + b - 1e-6 and not footing.ground.layers[-1].is_rock:
        raise footing.ground.ends_above("one width under the base")
    parts = [part for part in footing.ground.between(footing.depth_m, footing.depth_m + b) if not part.layer.is_rock]
    if len(parts) == 1:
        return working, clause
    depth = sum(part.thickness for part in parts)
    phi, c = (sum(part.layer.need(key) * part.thickness for part in parts) / depth for key in ("phi_deg", "c_kPa"))
    mean = replace(layer, phi_deg=phi, c_kPa=c)
    blended, _ = bearing_value(footing, mean, footing.depth_m, b, all(part.layer.soil in SANDS for part in parts))
    return min(working, blended, key=lambda one: one["fa_kPa"]), clause
