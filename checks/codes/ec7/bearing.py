"""Bearing and sliding of one footing in its ground (EN 1997-1, 6.5.2 to 6.5.4)."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from loadpath.checks.codes.ec7 import resistance
from loadpath.checks.codes.ec7.approaches import ON_ACTIONS, ON_RESISTANCE, ON_SOIL, SETS, Sets, approaches
from loadpath.checks.codes.ec7.resistance import CRITICAL_ANGLE, ECCENTRICITY, EffectiveBase
from loadpath.checks.codes.ec7.settling import COMPRESSIBLE
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod, Unstable
from loadpath.checks.footings.doubts import BEARING_DATA, OTHER_SOIL_CODE, OVERTURNING
from loadpath.checks.footings.footing import BaseLoad, LoadedFooting, governing, worst_of
from loadpath.checks.footings.pressure import OVERTURNS, contact_pressure
from loadpath.checks.footings.sizing import widened
from loadpath.checks.ground.soil import CLAYEY, Layer, Stratum
from loadpath.checks.ground.stress import centre_factor
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import V, Working
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.footprint import Footprint

SPREAD = Constant("EC7.load_spread", 0.5, "run over depth at which a load spreads down to a weaker layer, 6.5.2.2")
SEISMIC = Sets("A1", "M2", "R1")  # EN 1998-5, 3.1 recommends the divisors of M2
_FRICTIONLESS_DEG = 0.1  # D.4 divides by tan φ', so such soil is checked as clay whose strength is c'
_CALM = (0.08, 0.05)  # eccentricity over width, and H over V, within which a heavier footing is always used more


class _Unwritten(Working):
    """It keeps values and no steps, to find the combination whose working is worth writing."""

    def step(self, name: str, formula: str, value: V, clause: str = "") -> V:
        self.values[name] = value
        return value

    def given(self, name: str, value: V, clause: str = "") -> V:
        self.values[name] = value
        return value


class Design(NamedTuple):
    """One set of partial factors, with the combinations that it takes. Their weight is not yet factored."""

    name: str
    sets: Sets
    rows: Sequence[BaseLoad]
    ready_made: bool = False  # they come factored from a table, so they are not those of the set
    written: bool = True

    def factored(self, heavy: bool = True, light: bool = True, width_m: float = 0.0) -> Iterator[BaseLoad]:
        """With the footing's weight as it harms, and as it helps where the load leans or is off centre."""
        on_weight = [row[0] for row in ON_ACTIONS[self.sets.actions].ultimate.value]
        for row in self.rows:
            if heavy:
                yield row.burdened(1.0 if row.seismic else max(on_weight))
            eccentric = math.hypot(*row.moment_kNm) > _CALM[0] * width_m * row.N_kN + 1e-3
            if light and (not heavy or eccentric or row.T_kN > _CALM[1] * row.N_kN * bool(width_m) + 1e-3):
                yield row.weighted(min(*on_weight, 1.0))

    def working(self, title: str) -> Working:
        working = (Working if self.written else _Unwritten)(f"EN 1997-1 {title}")
        working.given("approach", self.name)
        working.use(ON_ACTIONS[self.sets.actions].ultimate)
        if self.ready_made:
            working.warn(
                "the table's combinations come factored, so they stand in for set A2, which is on the safe side"
            )
        return working


def design_of(footing: LoadedFooting, name: str, sets: Sets) -> Design:
    rows = footing.need_rows("uls")
    if sets.actions == "A1":
        return Design(name, sets, rows)
    return Design(name, sets, footing.rows_of(sets.actions), footing.is_ready_made(sets.actions))


def _designs(footing: LoadedFooting) -> list[Design]:
    return [design_of(footing, name, SETS[name]) for name in approaches(footing.options.design_approach)[0]]


def _in_the_approach(footing: LoadedFooting, attempts: Sequence[Callable[[], Verdict]]) -> Verdict:
    verdict = worst_of(attempts)
    return replace(verdict, inputs=(*verdict.inputs, approaches(footing.options.design_approach)[1]))


def effective_base(base: Footprint, load: BaseLoad) -> EffectiveBase:
    """A circle keeps its true lens. Another shape loses as much as the rectangle with its second moments would."""
    offset = load.eccentricity
    if base.shape == "circle":
        e, radius = math.hypot(*offset), base.radius
        if e >= radius:
            raise Unstable(OVERTURNS)
        half_chord = math.sqrt(radius**2 - e**2)
        area, ratio = 2 * (radius**2 * math.acos(e / radius) - e * half_chord), (radius - e) / half_chord
        return EffectiveBase(math.sqrt(area * ratio), math.sqrt(area / ratio), load.T_kN)
    if base.shape == "polygon":
        contact_pressure(base, load.N_kN, offset)  # it raises where the base overturns
    along, across = (1 - 2 * share for share in _offset_shares(base, load))
    H_L, H_B = (0.0, load.T_kN) if base.shape == "polygon" else base.resolve(*load.H_kN)
    return EffectiveBase(base.b * across, base.length * along, H_B, H_L, base.shape == "strip")


def _offset_shares(base: Footprint, load: BaseLoad) -> tuple[float, float]:
    """The eccentricity over the side, along the length and along the width."""
    offsets, sides = base.resolve(*load.eccentricity), [base.length, base.b]
    if base.shape == "polygon":
        whole = base.inertia
        for index, (e, (x, y)) in enumerate(zip(offsets, (base.axis, base.across), strict=True)):
            second, sense = whole.xx * x * x + 2 * whole.xy * x * y + whole.yy * y * y, math.copysign(1.0, e)
            sides[index] = min(math.sqrt(12 * second / base.area), 2 * base.reach((sense * x, sense * y)))
    return abs(offsets[0]) / sides[0], abs(offsets[1]) / sides[1]


def _strengths(layer: Layer) -> list[float | None]:
    """The conditions that the layer has data for: None for drained, and c_u for undrained."""
    short_term: list[float | None] = [] if layer.cu_kPa is None else [layer.cu_kPa]
    if short_term and layer.phi_deg is None:
        return short_term
    if layer.need("phi_deg") < _FRICTIONLESS_DEG:
        return short_term or [layer.need("c_kPa") or 1e-9]
    return [None, *short_term]


def _opened(footing: LoadedFooting, working: Working, load: BaseLoad, is_drained: bool) -> None:
    """Records the design load and the effective base. Undrained soil takes total stress, and so the water's share."""
    effective = load.eccentricity  # a footing that floats is lifted in either condition
    load = load if is_drained or not load.U_kN else replace(load, U_kN=0.0)
    working.given("condition", "drained" if is_drained else "undrained")
    working.given("Fd_kN", load.F_kN)
    working.given("Gd_kN", load.G_kN, "the footing and the soil on it, factored")
    working.given("U_kN", load.U_kN, "water pressure on the base")
    working.step("Vd_kN", "{Fd_kN} + {Gd_kN} − {U_kN}", load.N_kN)
    working.given("e_m", math.hypot(*(effective if is_drained else load.eccentricity)))
    resistance.record_base(working, effective_base(footing.base, load))


def _bearing_under(footing: LoadedFooting, design: Design, load: BaseLoad) -> Verdict:
    layer, ground, depth = footing.layer, footing.ground, footing.depth_m

    def check(cu: float | None) -> Verdict:
        working = design.working("bearing")
        _opened(footing, working, load, cu is None)
        on_soil = working.use(ON_SOIL[design.sets.soil])
        if cu is None:
            gamma = ground.gamma_below(depth, footing.base.b)
            resistance.drained(
                working, layer.need("phi_deg"), layer.need("c_kPa"), gamma, footing.surcharge_kPa, on_soil
            )
        else:
            water = ground.water_kPa(depth) - ground.water_kPa(footing.floor_m)
            resistance.undrained(working, cu, footing.surcharge_kPa + water, on_soil)
        ratio = resistance.compare_bearing(working, working.use(ON_RESISTANCE[design.sets.resistance])[0])
        return Verdict(ratio, working, "6.5.2, D.4" if cu is None else "6.5.2, D.3")

    return worst_of(partial(check, cu) for cu in _strengths(layer))


def _governing(
    check: Callable[[LoadedFooting, Design, BaseLoad], Verdict],
    footing: LoadedFooting,
    design: Design,
    loads: Sequence[BaseLoad],
) -> Verdict:
    if len(loads) > 2:
        unwritten = design._replace(written=False)
        with suppress(OutsideMethod):  # it is raised again below, with its combination
            loads = [max(loads, key=lambda load: check(footing, unwritten, load).severity)]
    return governing(partial(check, footing, design), loads)


def _bearing_in(footing: LoadedFooting, design: Design) -> Verdict:
    loads = list(design.factored(width_m=footing.base.b))
    verdict = _governing(_bearing_under, footing, design, loads)
    governs = max((x for x in loads if x.combination == verdict.combination), key=lambda load: load.N_kN)
    contact_pressure(footing.base, governs.N_kN, governs.eccentricity).record(verdict.working, "of a rigid base")
    side, of_radius = verdict.working.use(ECCENTRICITY)

    def over_its_limit(load: BaseLoad) -> float:
        if footing.base.shape == "circle":
            return math.hypot(*load.eccentricity) / (of_radius * footing.base.radius)
        return side * max(_offset_shares(footing.base, load))

    furthest, doubts = max(loads, key=over_its_limit), _soil_doubts(footing.layer)
    if verdict.working.given("eccentricity_ratio", over_its_limit(furthest), "6.5.4") > 1:
        what = f"the eccentricity under {furthest.combination} is so large that 6.5.4 asks for special precautions"
        doubts.append(OVERTURNING.doubt(what=what))
    return replace(verdict, doubts=tuple(doubts))


def _soil_doubts(layer: Layer) -> list[Doubt]:
    """Fine soil must hold both at once and in the long term (6.5.2.2(3))."""
    if layer.soil == "peat":
        return [OTHER_SOIL_CODE.doubt(what=f"{layer.label} is peat, for which Annex D does not hold")]
    if layer.phi_deg is None:
        key, condition = "phi_deg", "drained"
    elif layer.soil in CLAYEY and layer.cu_kPa is None and layer.phi_deg >= _FRICTIONLESS_DEG:
        key, condition = "cu_kPa", "undrained"
    else:
        return []
    what = f"{layer.label} is fine soil, but has no {key} for the {condition} check"
    return [BEARING_DATA.doubt(group=key, key=key, what=what)]


def check_bearing(footing: LoadedFooting) -> Verdict:
    return _in_the_approach(footing, [partial(_bearing_in, footing, design) for design in _designs(footing)])


def check_seismic(footing: LoadedFooting) -> Verdict | None:
    if not (rows := footing.rows("uls", seismic=True)):
        return None
    verdict = _bearing_in(footing, Design("seismic", SEISMIC, rows))
    verdict.working.warn("the inertia of the soil itself (EN 1998-5, Annex F) and liquefaction are not checked")
    return replace(verdict, clause=f"{verdict.clause}; EN 1998-5, 3.1")


def check_weak_layer(footing: LoadedFooting) -> Verdict | None:
    """Annex D holds for uniform soil, so each lower layer that feels the footing takes it as a wider, deeper one."""
    lower = [part for part in list(footing.ground.between(footing.depth_m))[1:] if not part.layer.is_rock]
    if not lower:
        return None
    heaviest = max(footing.need_rows("uls"), key=lambda row: row.N_kN)
    added = heaviest.N_kN / footing.base.area * centre_factor(footing.base, [x.top - footing.depth_m for x in lower])
    felt = [x for x, p in zip(lower, added, strict=True) if p >= COMPRESSIBLE.value * footing.ground.weight_kPa(x.top)]
    attempts = [partial(_spread_onto, footing, design, part) for design in _designs(footing) for part in felt]
    return _in_the_approach(footing, attempts) if attempts else None


def _spread_onto(footing: LoadedFooting, design: Design, part: Stratum) -> Verdict:
    """The soil that goes down with the base is not factored, since it is also the overburden beside it."""
    z, factored = part.top - footing.depth_m, replace(footing, loads=tuple(design.factored()), stress=None)
    beside_kPa = footing.surcharge_kPa + footing.ground.water_kPa(footing.depth_m)
    block = widened(factored, SPREAD.value * z, beside_kPa).lowered_to(part.top)
    verdict = _governing(_bearing_under, block, design, block.loads)
    verdict.working.given("layer", part.layer.name)
    verdict.working.given("z_m", z, "below the base")
    verdict.working.given("spread", verdict.working.use(SPREAD))
    return replace(verdict, clause=f"6.5.2.2, {verdict.clause[-3:]}", doubts=tuple(_soil_doubts(part.layer)))


def check_sliding(footing: LoadedFooting) -> Verdict | None:
    def pushed(load: BaseLoad) -> bool:
        return load.T_kN > 1e-3

    if not footing.rows_with("a horizontal force", pushed, factored=True):
        return None
    designs = [*_designs(footing), Design("seismic", SEISMIC, footing.rows("uls", seismic=True))]
    attempts = [
        partial(_governing, _sliding_under, footing, design, loads)
        for design in designs
        if (loads := list(filter(pushed, design.factored(heavy=False))))
    ]
    return _in_the_approach(footing, attempts) if attempts else None


def _sliding_under(footing: LoadedFooting, design: Design, load: BaseLoad) -> Verdict:
    layer = footing.layer

    def check(cu: float | None) -> Verdict:
        working = design.working("sliding")
        _opened(footing, working, load, cu is None)
        on_phi, _, on_cu = working.use(ON_SOIL[design.sets.soil])
        divisor = working.use(ON_RESISTANCE[design.sets.resistance])[1]
        if cu is not None:
            return Verdict(resistance.undrained_sliding(working, cu, on_cu, divisor), working, "6.5.3")
        angle = layer.phi_cv_deg or min(layer.need("phi_deg"), working.use(CRITICAL_ANGLE))
        ratio = resistance.drained_sliding(working, angle, footing.options.precast, on_phi, divisor)
        return Verdict(ratio, working, "6.5.3")

    return replace(worst_of(partial(check, cu) for cu in _strengths(layer)), doubts=tuple(_soil_doubts(layer)))
