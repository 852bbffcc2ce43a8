"""The ground under a gravity wall: its ultimate capacity and deep slip, to TCVN 9362, 4.7."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import product

from loadpath.checks.codes.tcvn9362.capacity import strip_capacity
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod, Unstable
from loadpath.checks.ground.doubts import SHORT_BOREHOLE
from loadpath.checks.ground.slip import search as slip
from loadpath.checks.ground.soil import Ground, Layer, Stratum
from loadpath.checks.quay.doubts import SUBSOIL_STRENGTH, levels_misfit, not_covered
from loadpath.checks.quay.rules import FreeBody, StabilityRules, SubsoilRules
from loadpath.checks.quay.site import Site
from loadpath.checks.quay.situations import Situation
from loadpath.checks.quay.statics import LIFTS, Balance, Plane, mound
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.sections.cross_section import MORTAR

LEAST_FACTOR = Constant("quay.subsoil_factor", 1.2, "least factor on the subsoil's capacity and against deep slip")
_CAPACITY_CLAUSE = "TCVN 9362 4.7.7"
_SAME_LEVEL_M = 0.01  # levels are given to the centimetre
_THIN_ROCK_M = 1.0  # a thinner band of rock breaks with the soil round it
_SLIP_CLAUSE = "TCVN 9362 4.7.8, Bishop's method"


def _strength(layer: Layer) -> tuple[float, float]:
    """(φ, c): undrained where that is given, else the design values, else the service ones."""
    if layer.cu_kPa is not None:
        return 0.0, layer.cu_kPa
    phi = layer.need("phi_deg") if layer.phi_I_deg is None else layer.phi_I_deg
    return phi, (layer.c_kPa or 0.0) if layer.c_I_kPa is None else layer.c_I_kPa


def _service_values(layers: Sequence[Layer]) -> tuple[Doubt, ...]:
    loose = [x for x in layers if x.cu_kPa is None and (x.phi_I_deg is None or (x.c_I_kPa is None and x.c_kPa))]
    return tuple(SUBSOIL_STRENGTH.doubt(layer=layer.label) for layer in loose[:1])


def _reach(site: Site, plane: Plane) -> float:
    """How deep the wall loads the subsoil: as deep as its base and the spread through the rubble are wide."""
    return plane.width + 2 * site.need_bed().thickness_m


def _foundation_level(site: Site, plane: Plane, ground: Ground) -> float:
    """The top of the subsoil under the wall."""
    level = min(plane.level - site.need_bed().thickness_m, site.bed_level_m)
    if ground.level_m < level - _SAME_LEVEL_M:
        what = f"the ground profile starts at {ground.level_m:g} m, but the soil is needed from {level:g} m down"
        raise OutsideMethod(levels_misfit(what, "level_m of the ground"))
    depth = ground.level_m - level
    ground.layer_at(depth)
    rocks = [stratum.layer.is_rock for stratum in ground.between(depth, depth + _reach(site, plane))]
    if rocks != sorted(rocks):
        what = "soil lies under a layer of rock beneath the wall"
        raise OutsideMethod(not_covered("a crust of rock", what, "Give that rock as a soil, with its strength."))
    return level


def _required(rules: StabilityRules, working: Working, site: Site) -> float:
    margin, least = rules.record_margin(working, site), working.use(LEAST_FACTOR)
    return working.step("k", f"max({least:g}, " + "{gamma_lc}·{gamma_n}/{gamma_c})", max(least, margin))


def subsoil_capacity(
    rules: StabilityRules, ground: Ground, situations: Sequence[Situation]
) -> tuple[Verdict, FreeBody] | None:
    return _worse(_capacity(rules, state, situations) for state in _states(ground))


def deep_slip(
    rules: StabilityRules, ground: Ground, situations: Sequence[Situation]
) -> tuple[Verdict, FreeBody] | None:
    return _worse(_slip(rules, state, situations) for state in _states(ground))


def _states(ground: Ground) -> list[Ground]:
    """As given, and drained where a clay has both strengths: a stiff one is weaker in the long term."""
    ground = _without_bands(ground, lambda band: band.thickness < _THIN_ROCK_M)
    drained = tuple(x if x.phi_deg is None and x.phi_I_deg is None else replace(x, cu_kPa=None) for x in ground.layers)
    differs = any(a.cu_kPa != b.cu_kPa for a, b in zip(drained, ground.layers, strict=True))
    return [ground, replace(ground, layers=drained)] if differs else [ground]


def _without_bands(ground: Ground, is_minor: Callable[[Stratum], bool]) -> Ground:
    """A minor band of rock shields nothing, so it is taken as the soil under it."""
    layers: list[Layer] = []
    for stratum in reversed(ground.strata):
        if stratum.layer.is_rock and layers and not layers[-1].is_rock and is_minor(stratum):
            layers.append(replace(layers[-1], thickness_m=stratum.thickness))
        else:
            layers.append(stratum.layer)
    return replace(ground, layers=tuple(reversed(layers)))


def _worse(states: Iterable[tuple[Verdict, FreeBody] | None]) -> tuple[Verdict, FreeBody] | None:
    if not (checked := [state for state in states if state]):
        return None
    verdict, body = max(checked, key=lambda state: state[0].severity)
    return replace(verdict, doubts=tuple(dict.fromkeys(doubt for one, _ in checked for doubt in one.doubts))), body


def _capacity(
    rules: StabilityRules, ground: Ground, situations: Sequence[Situation]
) -> tuple[Verdict, FreeBody] | None:
    """A strip as wide as the base and its spread, on each layer within that width. None on rock."""
    site, plane = situations[0].still.site, situations[0].still.plane
    level, reach = _foundation_level(site, plane, ground), _reach(site, plane)
    depth = max(ground.level_m - level, 0.0)
    strata = list(ground.between(depth, depth + reach))
    strata = strata[: next((i for i, stratum in enumerate(strata) if stratum.layer.is_rock), None)]
    if not strata:
        return None
    doubts = _service_values([stratum.layer for stratum in strata])
    if ground.bottom_m < depth + reach and not ground.layers[-1].is_rock:
        doubts += (SHORT_BOREHOLE.doubt(what=f"the ground profile ends within {reach:.3g} m of the bed"),)

    # The ground beside the wall, down to the level of each layer, holds that layer down.
    beside = list(ground.between(max(ground.level_m - site.bed_level_m, 0.0), depth))
    cover = sum(stratum.layer.buoyant_kN_m3 * stratum.thickness for stratum in beside)
    worst: tuple[float, Situation, Balance, Working] | None = None
    overlying = 0.0
    for stratum in strata:
        top = level - (stratum.top - depth)
        for situation, balance, soil_factor in _design_balances(rules, situations):
            try:
                strip = _strip(site, balance, soil_factor, stratum.layer, top, cover, overlying)
            except Unstable as error:
                working = rules.record_loads(situation, balance)
                verdict = Verdict(None, working, _CAPACITY_CLAUSE, situation.name, violations=(str(error),))
                return verdict, FreeBody(situation, balance)
            if worst is None or strip["N_kN_m"] / strip["Phi_kN_m"] > worst[0]:
                worst = strip["N_kN_m"] / strip["Phi_kN_m"], situation, balance, strip
        overlying += stratum.layer.buoyant_kN_m3 * stratum.thickness
    assert worst is not None
    share, situation, balance, strip = worst
    working = rules.record_loads(situation, balance)
    working.include(strip, "soil_")
    ratio = working.step("utilisation", "{k}·{soil_N_kN_m}/{soil_Phi_kN_m}", _required(rules, working, site) * share)
    return Verdict(ratio, working, _CAPACITY_CLAUSE, situation.name, doubts=doubts), FreeBody(situation, balance)


def _design_balances(
    rules: StabilityRules, situations: Sequence[Situation]
) -> Iterator[tuple[Situation, Balance, float]]:
    """A light wall leans the load most, and a heavy one presses hardest. Each with its factor on soil."""
    for situation, heavy in product(situations, (False, True)):
        factor_of = partial(rules.load_factor, situation.still.site, heavy)
        for balance in situation.positions.values():
            yield situation, balance.factored(factor_of), factor_of("soil")


def _strip(
    site: Site, balance: Balance, soil_factor: float, layer: Layer, level: float, cover: float, overlying: float
) -> Working:
    """The load spreads at 45° through the rubble, and at 2 down to 1 out through the soil above `layer`."""
    if balance.N <= 0:
        raise Unstable(LIFTS)
    bed, plane = site.need_bed(), balance.plane
    rubble, drop = bed.thickness_m, plane.level - level
    width = plane.width + 2 * rubble + max(min(plane.level - rubble, site.bed_level_m) - level, 0.0)
    added = bed.gamma_submerged_kN_m3 * rubble * (plane.width + rubble) + overlying * width
    N = balance.N + soil_factor * added
    working = Working()
    working.given("layer", layer.label)
    working.given("level_m", level)
    e = (balance.N * balance.eccentricity + balance.H * drop) / N
    phi, c = _strength(layer)
    working.include(
        strip_capacity(
            b_m=width,
            e_m=e,
            N_kN_m=N,
            T_kN_m=balance.H,
            q_kPa=cover + overlying,
            gamma_kN_m3=layer.buoyant_kN_m3,
            phi_deg=phi,
            c_kPa=c,
        )
    )
    if working["Phi_kN_m"] <= 0:
        raise Unstable(f"{layer.label} has no capacity")
    return working


def _slip(rules: StabilityRules, ground: Ground, situations: Sequence[Situation]) -> tuple[Verdict, FreeBody] | None:
    """Circles under the whole wall, at each water level in the situation that pushes hardest.

    None on rock, unless a mound stands on it.
    """
    site, plane = situations[0].still.site, situations[0].still.plane
    level = _foundation_level(site, plane, ground)
    dug = ground.level_m - level + _SAME_LEVEL_M
    ground = _without_bands(ground, lambda band: band.bottom <= dug)
    layers = list(ground.between(max(ground.level_m - max(level, site.bed_level_m), 0.0)))
    rock = next((stratum for stratum in layers if stratum.layer.is_rock), None)
    bottom = ground.level_m - (rock.top if rock else ground.bottom_m)
    if bottom >= (plane.level if plane.level > site.bed_level_m + MORTAR else level) - _SAME_LEVEL_M:
        return None
    soils = [(ground.level_m - s.top, s.layer) for s in layers if ground.level_m - s.top > bottom + 1e-6]
    circles = []
    for water in site.water_levels_m:
        situation = max((s for s in situations if s.still.water == water), key=lambda s: s.balance.H)
        for balance in situation.positions.values():
            circle = slip.worst_circle(_slip_section(situation, balance, soils, level, bottom))
            circles.append((circle, situation, balance))
    circle, situation, balance = min(circles, key=lambda each: each[0].factor)
    working = rules.record_loads(situation, balance)
    if rock:
        circle = replace(circle, at_bottom=False)
    working.include(slip.slip_working(circle, _required(rules, working, site), _SLIP_CLAUSE))
    doubts = _service_values([layer for _, layer in soils])
    if circle.at_bottom or circle.at_end:
        doubts += (SHORT_BOREHOLE.doubt(what="the worst slip circle reaches the limit of the known ground"),)
    ratio = working["utilisation"]
    return Verdict(ratio, working, _SLIP_CLAUSE, situation.name, doubts=doubts), FreeBody(
        situation, balance, circle.arc
    )


def _slip_section(
    situation: Situation, balance: Balance, soils: Sequence[tuple[float, Layer]], level: float, bottom: float
) -> slip.Section:
    """The wall and the soil on it are one block. The section's own weight gives the earth and water pressures."""
    still = situation.still
    site, plane, backfill, bed = still.site, still.plane, still.backfill, still.site.need_bed()
    left, base, right, top = plane.body.bounds
    sea_foot, sea_berm, land_berm, land_foot = mound(site, plane)
    far = 4 * (top - level) + 2 * (right - left) + (sea_berm[0] - sea_foot[0]) + site.berm_width_m
    crown = backfill.ground_level_m if backfill else top
    surface = [(left - far, sea_foot[1]), sea_foot, sea_berm, (left, sea_berm[1]), (left, crown), (right, crown)]
    surface += [(right + far, crown)] if backfill else [(right, land_berm[1]), land_berm, land_foot]
    surface += [] if backfill else [(right + far, land_foot[1])]

    strata, top_of_layer = [], crown
    for layer in backfill.layers if backfill else ():
        strata.append(slip.Stratum(top_of_layer, layer.gamma_kN_m3, layer.phi_deg, layer.c_kPa, layer.gamma_sat_kN_m3))
        top_of_layer = layer.bottom_m
    # The rubble lies in a trench as wide as the base, and in a mound where the base is above the sea bed.
    rubble_top = ((land_berm[0], base), (land_berm[0], level)) if backfill else crown
    strata.append(slip.Stratum(rubble_top, bed.gamma_submerged_kN_m3 + site.w, bed.phi_deg, 0.0))
    behind = min(max(top_of_layer, level), max(base, site.bed_level_m)) if backfill else site.bed_level_m
    steps = ((left, site.bed_level_m), (left, level), (right, level), (right, behind))
    for number, (soil_top, soil) in enumerate(soils):
        line = tuple((x, min(y, soil_top) if number else y) for x, y in steps)
        strata.append(slip.Stratum(line, soil.gamma_kN_m3, *_strength(soil), soil.buoyant_kN_m3 + site.w))

    width, middle = right - left, (left + right) / 2
    weights = [load for load in balance.loads if load.name in ("G_wall", "G_soil")]
    others = [
        load for load in balance.loads if load.name.startswith(("V_", "Q_")) or (load.name == "U_wave" and load.V < 0)
    ]
    gamma = (sum(load.V for load in weights) / width + site.w * max(min(still.water, crown) - base, 0)) / (crown - base)
    mean = sum(load.V for load in others) / width
    skew = 6 * sum(load.moment - load.V * middle for load in (*weights, *others)) / width**2
    strips = [slip.StripLoad(left, right, mean - skew, mean + skew)]
    if backfill and situation.surcharged and site.surcharge.q_kPa:
        strips.append(slip.StripLoad(right, right + far, site.surcharge.q_kPa))
    pushes = [load for load in balance.loads if load.H and not load.name.startswith("E_") and load.name != "H_residual"]
    return slip.Section(
        surface=tuple(dict.fromkeys(surface)),
        strata=tuple(strata),
        bottom_m=bottom,
        water=((left, still.water), (right, backfill.water_level_m if backfill else still.water)),
        strips=tuple(strips),
        forces=tuple(slip.HorizontalLoad(middle, base + load.arm, load.H) for load in pushes),
        bodies=(slip.Body(((left, base), (right, base), (right, crown), (left, crown)), max(gamma, 0.0)),),
        gamma_w_kN_m3=site.w,
    )


QUAY_SUBSOIL = SubsoilRules(checks={"subsoil_capacity": subsoil_capacity, "deep_slip": deep_slip})
