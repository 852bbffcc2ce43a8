"""The bearing checks of one footing in its ground (GB 50007 5.2)."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial

from loadpath.checks.codes.gb50007.bearing import EDGE_FACTOR, ultimate_capacity
from loadpath.checks.codes.gb50007.layer_values import base_resistance, bearing_value, embedment
from loadpath.checks.codes.gb50007.settlement import FELT
from loadpath.checks.codes.gb50007.soft_layer import least_ratio, soft_layer
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.doubts import BEARING_DATA, OTHER_SOIL_CODE
from loadpath.checks.footings.footing import BaseLoad, LoadedFooting, governing, lift_off_doubts, worst_of
from loadpath.checks.footings.pressure import contact_pressure
from loadpath.checks.ground.soil import SANDS, Layer, Stratum
from loadpath.checks.ground.stress import centre_factor
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working, show
from loadpath.geometry.doubts import Doubt

LEAST_CONTACT = 0.5  # 5.2.2 allows lift-off; with less in contact, a rectangle has under 1.5 against overturning
SLENDER = 4.0  # the height over width of a building above which GB 50011 4.2.4 allows no lift-off
CENTRAL = 0.033  # the eccentricity, as a share of the side, up to which 5.2.5 holds
COLLAPSIBLE = 0.015  # the collapse strain from which GB 50025 calls loess collapsible
_ROCK_MPA = 1e6  # stands for the modulus of rock that has none: it does not compress
ULTIMATE_FACTOR = Constant("GB50007.ultimate_factor", 3.0, "provincial H.0.1: K on the ultimate capacity, 2 to 3", True)
SEISMIC = Constant(
    "GB50007.seismic",
    (1.0, 0.85),
    "GB 50011 4.2.3 and 4.2.4: ζ_a on f_a (its least value, for any soil), and the least share of the base in contact",
)


def check_bearing(footing: LoadedFooting) -> Verdict:
    rows = footing.need_rows("sls")
    resistance, clause = base_resistance(footing)
    verdict = governing(lambda load: _pressure_verdict(footing, load, resistance, f"5.2.1, {clause}"), rows)
    return replace(verdict, doubts=(*_doubts(footing, rows, clause), *lift_off_doubts(footing, LEAST_CONTACT)))


def check_seismic(footing: LoadedFooting) -> Verdict | None:
    """GB 50007 hands this to GB 50011, which raises f_a by up to half. Here it is not raised."""
    rows = footing.rows("sls", seismic=True) or footing.rows("uls", seismic=True)
    if not rows:
        return None
    resistance, clause = base_resistance(footing)
    zeta, least_contact = resistance.use(SEISMIC)
    if resistance.given("H_over_B", footing.height_over_width, "GB 50011 4.2.4") > SLENDER:
        least_contact = 1.0
    resistance.step("faE_kPa", f"{zeta:g}·{{fa_kPa}}", zeta * resistance["fa_kPa"], "GB 50011 4.2.3")
    if rows[0].state == "uls":
        resistance.warn("the seismic forces are factored ones, where GB 50011 takes characteristic ones")

    def check(load: BaseLoad) -> Verdict:
        verdict = _pressure_verdict(footing, load, resistance, "GB 50011 4.2.4", "faE_kPa")
        if (contact := verdict.working["contact"]) < least_contact - 1e-9:
            why = f", and none may lift where H/B exceeds {SLENDER:g}" if footing.height_over_width > SLENDER else ""
            return replace(verdict, violations=(f"only {contact:.0%} of the base stays in contact{why}",))
        return verdict

    verdict = governing(check, rows)
    verdict.working.warn("liquefaction is not checked")
    return replace(verdict, doubts=_doubts(footing, rows, clause))


def check_capacity(footing: LoadedFooting) -> Verdict | None:
    """Only the provincial variant has a formula for the ultimate capacity."""
    layer, base, ground = footing.layer, footing.base, footing.ground
    if not footing.options.provincial or layer.is_rock or layer.phi_deg is None or layer.c_kPa is None:
        return None
    depth, gamma_above = embedment(footing, footing.depth_m)
    working = ultimate_capacity(
        phi_k_deg=layer.phi_deg,
        ck_kPa=layer.c_kPa,
        b_m=base.b,
        l_m=None if base.shape == "strip" else base.length,
        d_m=depth,
        gamma_kN_m3=ground.gamma_below(footing.depth_m, base.b),
        gamma0_kN_m3=gamma_above,
        K=ULTIMATE_FACTOR.value,
    )
    working.use(ULTIMATE_FACTOR)
    return governing(
        lambda load: _pressure_verdict(footing, load, working, "provincial H.0.1"), footing.need_rows("sls")
    )


def check_weak_layer(footing: LoadedFooting) -> Verdict | None:
    """The worst of the layers that feel the footing and would bear less than the one that it stands on."""
    lower = list(footing.ground.between(footing.depth_m))[1:]
    if not lower:
        return None
    load = max(footing.need_rows("sls"), key=lambda row: row.N_kN)
    stresses = footing.net_pressure_kPa(load) * centre_factor(
        footing.base, [part.top - footing.depth_m for part in lower]
    )
    attempts = []
    for part, added in zip(lower, stresses.tolist(), strict=True):
        felt = added >= FELT * footing.ground.weight_kPa(part.top)
        if felt and not (part.layer.is_rock and part.layer.fak_kPa is None) and _may_be_weaker(footing, part.layer):
            attempts.append(partial(_weak_layer_verdict, footing, load, part, added))
    return worst_of(attempts) if attempts else None


def _doubts(footing: LoadedFooting, rows: tuple[BaseLoad, ...], clause: str) -> tuple[Doubt, ...]:
    doubts = _soil_doubts(footing)
    if clause == "5.2.5" and any(_is_eccentric(footing, load) for load in rows):
        what = f"f_a from shear strength holds for an eccentricity up to {CENTRAL:g} b, and there is no fak_kPa"
        doubts.append(BEARING_DATA.doubt(group="fak_kPa", key="fak_kPa", what=what))
    return tuple(doubts)


def _soil_doubts(footing: LoadedFooting) -> list[Doubt]:
    """Soils that GB 50007 leaves to other codes."""
    layer = footing.layer
    if layer.soil == "peat":
        return [OTHER_SOIL_CODE.doubt(what=f"{layer.label} is peat, which GB 50007 does not allow to bear untreated")]
    below = [part.layer for part in footing.ground.between(footing.depth_m)]
    collapsible = [x for x in below if (x.delta_collapse or 0) >= COLLAPSIBLE]
    doubts = [OTHER_SOIL_CODE.doubt(what=f"{x.label} is collapsible, which GB 50025 governs") for x in collapsible]
    doubts += [OTHER_SOIL_CODE.doubt(what=f"{x.label} swells, which GB 50112 governs") for x in below if x.delta_swell]
    if layer.soil == "loess" and not footing.options.provincial and layer.delta_collapse is None:
        what = f"{layer.label} is loess, which GB 50025 governs unless the rules are provincial"
        doubts.append(BEARING_DATA.doubt(group="delta_collapse", key="delta_collapse", what=what))
    return doubts


def _is_eccentric(footing: LoadedFooting, load: BaseLoad) -> bool:
    """Beyond `CENTRAL` of the side, which in a rectangle raises the edge pressure by a fifth."""
    pressure = contact_pressure(footing.base, load.N_kN, load.eccentricity)
    return pressure.max_kPa > (1 + 6 * CENTRAL) * pressure.mean_kPa * (1 + 1e-9)


def _pressure_verdict(
    footing: LoadedFooting, load: BaseLoad, resistance: Working, clause: str, name: str = "fa_kPa"
) -> Verdict:
    pressure, working = contact_pressure(footing.base, load.N_kN, load.eccentricity), Working("GB 50007 bearing")
    working.include(resistance)
    fa = working.step("resistance_kPa", f"{{{name}}}", resistance[name])
    working.given("Fk_kN", load.F_kN)
    working.given("Gk_kN", load.G_kN - load.U_kN, "less buoyancy")
    working.given("A_m2", footing.base.area)
    working.step("p_kPa", "({Fk_kN} + {Gk_kN})/{A_m2}", pressure.mean_kPa, "5.2.2")
    working.given("e_m", math.hypot(*load.eccentricity))
    pressure.record(working, "5.2.2")
    ratio = max(pressure.mean_kPa, pressure.max_kPa / EDGE_FACTOR) / fa if fa > 0 else float("inf")
    working.step("utilisation", "max({p_kPa}, {p_max_kPa}/1.2)/{resistance_kPa}", ratio, "5.2.1")
    return Verdict(ratio, working, clause)


def _may_be_weaker(footing: LoadedFooting, layer: Layer) -> bool:
    """Whether the footing would bear less if it stood on this layer, or that cannot be told."""
    try:
        own, other = (
            bearing_value(footing, x, footing.depth_m, footing.base.b, x.soil in SANDS) for x in (footing.layer, layer)
        )
    except OutsideMethod:
        return True
    return other[0]["fa_kPa"] < own[0]["fa_kPa"] * (1 - 1e-9)


def _weak_layer_verdict(footing: LoadedFooting, load: BaseLoad, part: Stratum, elastic_kPa: float) -> Verdict:
    base, ground, layer = footing.base, footing.ground, part.layer
    above = list(ground.between(footing.depth_m, part.top))
    z = part.top - footing.depth_m
    give = sum(
        x.thickness / (_ROCK_MPA if x.layer.is_rock and not x.layer.Es_MPa else x.layer.need("Es_MPa")) for x in above
    )
    ratio = z / give / layer.need("Es_MPa")
    width = base.width
    working = soft_layer(
        b_m=width,
        l_m=None if base.shape == "strip" else max(base.length, width),
        z_m=z,
        Es1_over_Es2=ratio,
        pk_kPa=load.N_kN / base.area,
        pc_kPa=ground.weight_kPa(footing.depth_m),
        pcz_kPa=ground.weight_kPa(part.top),
        provincial=footing.options.provincial,
    )
    working.given("layer", layer.name or f"from {part.top:g} m")
    # The soft layer gets no width term, which a vanishing width leaves out of both formulas.
    resistance, clause = bearing_value(footing, layer, part.top, 1e-9)
    working.include(resistance, "soft_")
    if clause == "5.2.5":
        working.warn(f"{layer.label} has no fak_kPa, so f_az is from its shear strength, without a width term")
    faz = working.step("faz_kPa", "{soft_fa_kPa}", resistance["fa_kPa"], "5.2.7")
    total = working["pz_plus_pcz_kPa"]
    utilisation = working.step("utilisation", "{pz_plus_pcz_kPa}/{faz_kPa}", total / faz if faz > 0 else float("inf"))
    # Below the table nothing spreads, which is safe but proves no failure unless the elastic stress fails too.
    first = least_ratio(footing.options.provincial)
    if ratio < first - 1e-9 and z >= 0.25 * width and elastic_kPa + working["pcz_kPa"] <= faz < total:
        raise OutsideMethod(
            f"Es1/Es2 = {show(ratio)} over {layer.label} is outside Table 5.2.7, which begins at {first}: "
            "it is overloaded if the pressure does not spread, but not under Boussinesq's stress"
        )
    return Verdict(utilisation, working, "5.2.7", load.combination)
