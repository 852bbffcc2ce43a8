"""Slip circles under one footing, on level ground or behind a crest.

The footing is taken as a strip: its force is spread over the effective base, and end effects are left out. Sections
have the ground surface at level 0 and the middle of the base at x = 0, with any slope towards +x.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely import LineString

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.footing import BaseLoad, LoadedFooting
from loadpath.checks.footings.pressure import contact_pressure
from loadpath.checks.ground.doubts import CREST_AT_BASE, SLIP_CIRCLES, UNSTABLE_SLOPE
from loadpath.checks.ground.slip.bias import overrating
from loadpath.checks.ground.slip.search import (
    Body,
    HorizontalLoad,
    Section,
    Slip,
    Stratum,
    StripLoad,
    slip_working,
    worst_circle,
)
from loadpath.checks.ground.slip.sketch import slip_sketch
from loadpath.checks.ground.soil import GAMMA_WATER, Layer, Slope
from loadpath.checks.results import Input
from loadpath.checks.verdicts import Verdict
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import XY

Strength = Callable[[Layer], tuple[float, float, tuple[Input, ...]]]  # φ, c, and what was assumed to find them

_LEAST_SETBACK_M = 2.5  # a crest as near as this matters however low the slope and narrow the base
_NEARLY_SQUARE = 1.01  # length over width, below which either side may be the width

# Equal footings under equal loads are common.
_worst_circle = lru_cache(maxsize=512)(worst_circle)


class Crest(NamedTuple):
    """A slope as one footing sees it."""

    slope: Slope
    towards: XY  # unit vector from the footing
    distance_m: float  # from the edge of the base


class _Strip(NamedTuple):
    """One combination on one metre of the effective base."""

    load: BaseLoad
    start_m: float
    end_m: float
    q_kPa: float
    H_kN_m: float


class _Soils(NamedTuple):
    strata: tuple[Stratum, ...]
    bottom_m: float  # as a level
    refusal: OutsideMethod | None  # why no circle can go deeper, unless that is rock
    assumed: tuple[tuple[float, Input], ...]  # with the level of the layer's top


class _Trial(NamedTuple):
    slip: Slip
    section: Section
    soils: _Soils
    strip: _Strip
    crest: Crest | None


def service_strength(layer: Layer) -> tuple[float, float, tuple[Input, ...]]:
    return layer.need("phi_deg"), layer.need("c_kPa"), ()


def crests_near(case: LoadedFooting) -> list[Crest]:
    """The slopes within four widths of the base and twice their own height."""
    crests = []
    for slope in case.slopes:
        line, base = LineString(slope.crest), case.base
        gap = base.outline.distance(line)
        if gap > 4 * base.b + 2 * slope.height_m + _LEAST_SETBACK_M:
            continue
        if gap < 1e-6:
            raise OutsideMethod(CREST_AT_BASE.doubt())
        start, end = shapely.shortest_line(base.outline, line).coords
        dx, dy = np.subtract(end, start) / gap
        crests.append(Crest(slope, (float(dx), float(dy)), gap))
    return crests


def slip_check(
    case: LoadedFooting, loads: Sequence[BaseLoad], strength: Strength = service_strength, required: float = 1.2
) -> Verdict | None:
    """The worst circle towards the case's slopes, or on level ground where it has none. None if no crest is near."""
    crests: Sequence[Crest | None] = crests_near(case) if case.slopes else [None]
    if not crests or not loads:
        return None
    trials, doubts = [], []
    for soils in _soil_sets(case, strength):
        for crest in crests:
            if crest and soils.refusal and soils.bottom_m > -crest.slope.height_m:
                raise soils.refusal
            if crest and (bare := _bare_slope(case, soils, crest.slope)) < required:
                doubts.append(UNSTABLE_SLOPE.doubt(factor=bare))
            for direction in [crest.towards] if crest else _directions(case, loads):
                for strip in _telling([_strip(case, load, direction) for load in loads]):
                    sections = _sections(case, soils, strip, crest)
                    trials += [_Trial(_worst_circle(section), section, soils, strip, crest) for section in sections]
    slip, section, soils, strip, crest = min(trials, key=lambda trial: trial.slip.factor)
    if slip.factor >= required:
        for trial in trials:
            if trial.slip.at_bottom and trial.soils.refusal:
                raise trial.soils.refusal
        # On level ground the capacity formula stands beside the circles. At a crest they decide alone.
        for _, alike in groupby(trials if crest else (), lambda trial: trial.soils):
            doubts += _overrated(case, min(alike, key=lambda trial: trial.slip.factor), required)
    if slip.at_end:
        doubts.append(SLIP_CIRCLES.doubt(what="the worst circle reaches the end of the section"))
    working = slip_working(replace(slip, at_bottom=False, at_end=False), required)
    working.given("b_effective_m", strip.end_m - strip.start_m)
    working.given("q_kPa", strip.q_kPa)
    working.given("H_kN_m", strip.H_kN_m)
    working.warn("the slip circles carry this footing alone, as a strip, and no other footing or surface load")
    # An assumed strength can also be what keeps the worst circle out of a layer.
    reached = _lowest(slip) - (strip.end_m - strip.start_m)
    return Verdict(
        working["utilisation"],
        working,
        "slip circle",
        strip.load.combination,
        inputs=tuple(dict.fromkeys(given for level, given in soils.assumed if level > reached)),
        doubts=tuple(dict.fromkeys(doubts)),
        sketches=(slip_sketch(section, slip, _surface(case, strip, crest)),),
    )


def _overrated(case: LoadedFooting, trial: _Trial, required: float) -> list[Doubt]:
    """A doubt where the circles fall short once the load is raised by as much as they overrate it on level ground."""
    strip, surcharge = trial.strip, case.surcharge_kPa
    soil = next(x for x in reversed(trial.soils.strata) if float(np.max(x.top)) >= -case.depth_m - 1e-6)
    if not soil.phi_deg or strip.q_kPa <= surcharge:  # on clay they are 7 % high, which the required factor covers
        return []
    width = strip.end_m - strip.start_m
    phi = math.degrees(math.atan(math.tan(math.radians(soil.phi_deg)) / required))
    ratio = overrating(width, surcharge, case.ground.gamma_below(case.depth_m, width), phi, soil.c_kPa / required)
    heavier = strip._replace(q_kPa=surcharge + ratio * (strip.q_kPa - surcharge), H_kN_m=ratio * strip.H_kN_m)
    factor = min(_worst_circle(section).factor for section in _sections(case, trial.soils, heavier, trial.crest))
    what = f"circles overrate the load of this base {ratio:.2f} times, which leaves a factor of {factor:.2f}"
    return [SLIP_CIRCLES.doubt(what=what)] if factor < required else []


def _lowest(slip: Slip) -> float:
    return min(level for _, level in slip.arc)


def _soil_sets(case: LoadedFooting, strength: Strength) -> Iterator[_Soils]:
    """Drained and undrained, as far as the layers under the base give the data for each."""
    below = [part.layer for part in case.ground.between(case.depth_m)]
    quick = [layer for layer in below if layer.cu_kPa is not None]
    if quick:
        yield _soils(case, lambda layer: strength(layer) if layer.cu_kPa is None else (0.0, layer.cu_kPa, ()))
    if not quick or all(layer.phi_deg is not None or layer.phi_I_deg is not None for layer in quick):
        yield _soils(case, strength)


def _soils(case: LoadedFooting, strength: Strength) -> _Soils:
    """Down to the first layer of unknown strength. Such a layer above the base is given none."""
    strata, assumed = [], []
    end: float = case.ground.bottom_m
    refusal: OutsideMethod | None = case.ground.ends_above("the worst slip circle")
    for layer, top, bottom in case.ground.strata:
        try:
            phi, c, inputs = strength(layer)
        except OutsideMethod as error:
            if top > case.depth_m + 1e-6:
                end, refusal = top, None if layer.is_rock else error
                break
            if bottom > case.depth_m + 1e-6:
                raise
            phi, c, inputs = 0.0, 0.0, ()
        strata.append(Stratum(-top, layer.gamma_kN_m3, phi, c, layer.buoyant_kN_m3 + GAMMA_WATER))
        assumed += [(-top, given) for given in inputs]
    return _Soils(tuple(strata), -end, refusal, tuple(assumed))


def _directions(case: LoadedFooting, loads: Sequence[BaseLoad]) -> list[XY]:
    """Across the base, and along it where a force pushes that way or the base is nearly square."""
    base = case.base
    if not base.has_axes:
        pushes = [push for load in loads for push in (load.H_kN, load.moment_kNm) if math.hypot(*push) > 1e-6]
        return list(dict.fromkeys((x / math.hypot(x, y), y / math.hypot(x, y)) for x, y in pushes)) or [base.across]
    pushed = base.shape != "strip" and any(abs(base.resolve(*load.H_kN)[0]) > 1e-6 for load in loads)
    return [base.across, base.axis] if pushed or base.length < _NEARLY_SQUARE * base.b else [base.across]


def _strip(case: LoadedFooting, load: BaseLoad, direction: XY) -> _Strip:
    base, (ux, uy) = case.base, direction
    ex, ey = load.eccentricity
    contact_pressure(base, load.N_kN, (ex, ey))  # refuses a resultant outside the base
    along, aside = ex * ux + ey * uy, ey * ux - ex * uy
    front, back = base.reach(direction), base.reach((-ux, -uy))
    half = min(front - along, back + along)
    if base.shape in ("rectangle", "strip") and min(map(abs, base.resolve(ux, uy))) < 1e-6:
        run = base.area / (front + back) - 2 * abs(aside)
    else:
        # The part of the base that is symmetrical about the resultant, or else as much as the peak pressure needs.
        peak = contact_pressure(base, load.N_kN, (ex, ey)).max_kPa
        run = load.N_kN / peak / (2 * half)
    H = (load.H_kN[0] * ux + load.H_kN[1] * uy) / run
    return _Strip(load, *(round(value, 4) for value in (along - half, along + half, load.N_kN / (2 * half * run), H)))


def _telling(strips: list[_Strip]) -> list[_Strip]:
    """The combinations worth a search: the worst by pressure, force, inclination, and each with the inclination."""

    def force(strip: _Strip) -> float:
        return strip.q_kPa * (strip.end_m - strip.start_m)

    def lean(strip: _Strip) -> float:
        return strip.H_kN_m / force(strip)

    measures: tuple[Callable[[_Strip], float], ...] = (
        lambda strip: strip.q_kPa,
        force,
        lambda strip: abs(lean(strip)),
        lambda strip: strip.q_kPa * math.exp(3 * abs(lean(strip))),
        lambda strip: force(strip) * math.exp(3 * lean(strip)),
    )
    heaviest_first = sorted(strips, key=force, reverse=True)
    return list(dict.fromkeys(max(heaviest_first, key=measure) for measure in measures))


def _sections(case: LoadedFooting, soils: _Soils, strip: _Strip, crest: Crest | None) -> Iterator[Section]:
    """First with the soil above the base as a mere surcharge, which lets small circles start at the base's edge."""
    ground, level = case.ground, -case.depth_m
    surcharge, surface = case.surcharge_kPa, _surface(case, strip, crest)
    cut = _lowered(surface, level)
    beside = [
        StripLoad(x1, x2, *(min(ground.weight_kPa(case.depth_m) - ground.weight_kPa(-z), surcharge) for z in (z1, z2)))
        for (x1, z1), (x2, z2) in _pieces(surface, level)
    ]
    section = Section(
        surface=cut,
        strata=soils.strata,
        bottom_m=soils.bottom_m,
        water=None if ground.water_depth_m is None else _lowered(cut, -ground.water_depth_m),
        strips=(*beside, StripLoad(strip.start_m, strip.end_m, strip.q_kPa - surcharge)),
        forces=(HorizontalLoad((strip.start_m + strip.end_m) / 2, level, strip.H_kN_m),) * bool(strip.H_kN_m),
        bodies=(Body(((strip.start_m, level), (strip.end_m, level))),),
    )
    yield section
    if crest and case.depth_m > 0:
        net = StripLoad(strip.start_m, strip.end_m, strip.q_kPa - ground.weight_kPa(case.depth_m))
        water = None if ground.water_depth_m is None else _lowered(surface, -ground.water_depth_m)
        yield replace(section, surface=surface, water=water, strips=(net,))


def _surface(case: LoadedFooting, strip: _Strip, crest: Crest | None) -> tuple[XY, ...]:
    reach = max(abs(strip.start_m), abs(strip.end_m)) + 12 * (strip.end_m - strip.start_m)
    if crest is None:
        return (-reach, 0.0), (reach, 0.0)
    edge = round(case.base.reach(crest.towards) + crest.distance_m, 4)
    return _slope_surface(crest.slope, edge, edge + reach)


def _bare_slope(case: LoadedFooting, soils: _Soils, slope: Slope) -> float:
    surface, depth = _slope_surface(slope, 0.0, 0.0), case.ground.water_depth_m
    water = None if depth is None else _lowered(surface, -depth)
    section = Section(surface, soils.strata, soils.bottom_m, water)
    return _worst_circle(section, min_depth_m=0.1 * slope.height_m).factor


def _slope_surface(slope: Slope, crest_x: float, margin: float) -> tuple[XY, ...]:
    toe = crest_x + slope.height_m / math.tan(math.radians(min(slope.angle_deg, 89.9)))
    margin += 5 * slope.height_m
    return (-margin, 0.0), (crest_x, 0.0), (toe, -slope.height_m), (toe + margin, -slope.height_m)


def _lowered(line: tuple[XY, ...], level: float) -> tuple[XY, ...]:
    """A falling line, with all that is above `level` brought down to it."""
    above = _pieces(line, level)
    if not above:
        return line
    return (line[0][0], level), (above[-1][1][0], level), *(point for point in line if point[1] < level)


def _pieces(line: tuple[XY, ...], level: float) -> list[tuple[XY, XY]]:
    """The straight pieces of a falling line that lie above `level`."""
    return [
        ((x1, z1), (x2, z2) if z2 >= level else (x1 + (x2 - x1) * (z1 - level) / (z1 - z2), level))
        for (x1, z1), (x2, z2) in pairwise(line)
        if z1 > level + 1e-9
    ]
