"""The case of a footing's bending, to each member code."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import ClassVar

from loadpath.checks.edition import Edition
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.bars import DIAMETERS_MM, PLAIN, Face, block_of, widest_spacing
from loadpath.checks.footings.cuts import Moment
from loadpath.checks.footings.depths import COVER_MM, RHO_PERCENT, effective_depth_mm, slab_depth_m, volume_m3
from loadpath.checks.footings.doubts import FOOTING_BARS
from loadpath.checks.footings.flexible import Analysed, Bases
from loadpath.checks.footings.shear_steel import Sized
from loadpath.checks.footings.whole import WholeFooting, outline_on_plan
from loadpath.checks.inputs import Inputs
from loadpath.checks.materials import Concrete, bar_area
from loadpath.checks.reinforcement.schedule import STEEL_KG_M3
from loadpath.checks.reinforcement.steels import Steel, steel
from loadpath.checks.results import SteelQuantity, Subject
from loadpath.checks.runner import Case
from loadpath.checks.sections.laws import Laws
from loadpath.checks.settings import Settings
from loadpath.checks.verdicts import Fix, Verdict
from loadpath.checks.working import Working
from loadpath.geometry.elements import Footing

_KEYS = ("rho_percent", "top_rho_percent")
_MILD_STEEL = "CB240-T"
_MORE_MM = range(50, 1650, 50)
_ROUNDING = 0.995  # a ratio that is given to two figures may fall this short of the least


@dataclass(frozen=True, kw_only=True)
class BendingRules:
    listed_under: ClassVar[str] = "members"

    laws: Callable[[Working, Concrete, Steel], Laws]
    least_steel: Callable[[Working, Concrete, Steel, float, float], float]  # in mm²/m, from h and d in mm
    usual_steel: str
    clause: str


def bending_cases(
    bases: Bases, editions: Sequence[tuple[Edition, BendingRules]], whole: WholeFooting
) -> tuple[list[Case], dict[str, Sized]]:
    """With the bars that each edition requires, where they are sized."""
    context, footing, cases, sized = bases.context, whole.element, [], {}
    checked = footing.material.may_be_concrete and context.settings.checks_bending
    for edition, rules in editions if checked else ():
        loaded, provenance = bases.loaded(whole, edition)
        if not loaded.is_known:  # punching and bearing say why
            continue
        check = cache(partial(_verdict, context.settings, rules, footing, partial(bases.analysed, whole, edition)))
        cases.append(
            Case(Subject(footing, "bending", edition.name), check, [None], provenance, outline_on_plan(footing))
        )
        try:
            verdict = check(None) if context.settings.sizes_steel else None
        except OutsideMethod:
            continue
        if verdict and not verdict.fails and "required_rho_percent" in (values := verdict.working).values:
            d_mm = 1000 * slab_depth_m(footing) - values["to_bars_mm"]
            ratio = values["As_bottom_mm2_m"] / (10 * d_mm)
            sized[edition.name] = Sized(values["required_bar_mm"], ratio, verdict.requires.partition("; ")[0])
    return cases, sized


def _verdict(
    settings: Settings, rules: BendingRules, footing: Footing, analyse: Callable[[], Analysed], _: None
) -> Verdict | None:
    if not (analysed := analyse()).moments:
        return None
    inputs = settings.inputs_of(footing)
    named = inputs.get("steel")
    # The steel is asked for only where mild steel would not do.
    verdict = None if named or settings.sizes_steel else _with_steel(settings, rules, footing, analysed, _MILD_STEEL)
    if verdict is None or verdict.fails or verdict.outside:
        name = inputs.assume("steel", rules.usual_steel, FOOTING_BARS)
        verdict = _with_steel(settings, rules, footing, analysed, name, assumed=not named)
    rests_on = analysed.provenance
    return replace(verdict, inputs=(*verdict.inputs, *inputs.used, *rests_on.inputs), doubts=rests_on.doubts)


def _with_steel(
    settings: Settings, rules: BendingRules, footing: Footing, analysed: Analysed, name: str, assumed: bool = False
) -> Verdict:
    inputs, working, bars = settings.inputs_of(footing), Working(), steel(name)
    concrete, slab_mm = inputs.concrete(), 1000 * slab_depth_m(footing)
    working.include(analysed.working)
    working.given("steel", name)
    block = block_of(rules.laws(working, concrete, bars))
    faces = [Face([x for x in analysed.moments if x.top == top], block, 0.0) for top in (False, True)]
    if faces[1].is_plain(concrete.fck_MPa) and not inputs.first_given("top_rho_percent") and not analysed.on_springs:
        faces.pop()

    unsized = [key for key in _KEYS[: len(faces)] if settings.sizes_steel and not inputs.first_given(key)]
    # Bars that are sized for a stepped base take the least steel of its mean depth.
    h_mm = max(slab_mm, 1000 * volume_m3(footing) / footing.base.area) if unsized else slab_mm

    def least(to_bars_mm: float) -> float:
        return rules.least_steel(working, concrete, bars, h_mm, h_mm - to_bars_mm)

    bar_mm, to_bars = _bars(inputs, footing, faces, least) if unsized else (0.0, None)
    to_bars = working.given("to_bars_mm", to_bars or 1000 * footing.height - effective_depth_mm(footing, inputs))
    faces, d_mm = [replace(face, to_bars_mm=to_bars) for face in faces], max(slab_mm - to_bars, 1.0)
    minimum = working.given("As_min_mm2_m", least(to_bars))
    areas, words, lacking, violations = [], [], [], []
    for face, key, side in zip(faces, _KEYS, ("bottom", "top"), strict=False):
        plain = face.is_plain(concrete.fck_MPa) and key not in unsized
        needed = max(face.needed(), 0.0 if plain else minimum)
        if key in unsized:
            spacing = widest_spacing(bar_mm, needed)
            area = 1000 * bar_area(bar_mm) / (spacing or 100)
            words.append(f"{side} Ø{bar_mm:g} at {spacing} mm each way")
            working.given(f"required_{key}", math.ceil(1000 * area / d_mm - 1e-9) / 10000)
            working.given("required_bar_mm", bar_mm)
        else:
            assumed |= not inputs.first_given(key)
            area = 10 * d_mm * inputs.assume(key, RHO_PERCENT, FOOTING_BARS)
            if plain and area < minimum:
                working.use(PLAIN)
        areas.append(working.given(f"As_{side}_mm2_m", area))
        if area < _ROUNDING * minimum and not plain:
            violations.append(f"the {side} bars, {area:.0f} mm²/m, are below the minimum of {minimum:.0f} mm²/m")
        if area < needed:
            hopeless = math.isinf(needed) or key in unsized
            lacking.append("" if hopeless else f"{key} = {math.ceil(10 * needed / d_mm) / 100:g}")
    checks = (face.checked(area, working) for face, area in zip(faces, areas, strict=True) if face.moments)
    ratio, moment, shown = max(checks, key=lambda check: round(check[0], 9), default=(0.0, None, working))
    verdict = Verdict(ratio, shown, rules.clause, moment.combination if moment else "", inputs.used)
    verdict = replace(verdict, violations=tuple(violations), steel=tuple(_schedule(footing, areas, words)))
    if not verdict.fails:
        return replace(verdict, requires="; ".join(words))
    if "" in lacking:
        return replace(verdict, fix=_thicker(faces))
    fix = f"raise the bars to {' and '.join(lacking)}"
    if not assumed:
        return replace(verdict, fix=Fix(fix))
    # Bars that nobody gave show no weakness, so it is a question and no failure.
    shown.warn(f"the assumed bars are too light: {fix}")
    del shown.values["utilisation"]
    doubt = next((one.doubt for one in inputs.used if one.doubt and one.name in _KEYS), None)
    doubt = doubt or FOOTING_BARS.doubt(footing, keys={"steel": name})
    return replace(verdict, utilisation=None, violations=(), outside=doubt)


def _bars(
    inputs: Inputs, footing: Footing, faces: Sequence[Face], least: Callable[[float], float]
) -> tuple[float, float]:
    """The thinnest bar that need lie no closer than 150 mm, unless one is given, and the depth to the bars.

    Failing that, one that will do at all. A thin part may crush under the thicker bars, whose depth is less.
    """
    fixed = inputs.first_given("d_mm", "cover_mm") == "d_mm"
    given, tried = inputs.get("bar_mm"), []
    for bar_mm in [given] if given else DIAMETERS_MM:
        if fixed:
            to_bars = 1000 * footing.height - effective_depth_mm(footing, inputs)
        else:
            to_bars = inputs.assume("cover_mm", COVER_MM, FOOTING_BARS) + bar_mm
        needed = max(least(to_bars), *(replace(face, to_bars_mm=to_bars).needed() for face in faces))
        if (widest_spacing(bar_mm, needed) or 0) >= 150:
            return bar_mm, to_bars
        tried.append((needed / bar_area(bar_mm), bar_mm, to_bars))
    return min(tried)[1:]


def _thicker(faces: Sequence[Face]) -> Fix:
    """The least depth to add, under the same moments, for which bars can be found."""

    def deeper(moment: Moment, more_mm: int) -> Moment:
        return moment._replace(depths=tuple((depth + more_mm / 1000, share) for depth, share in moment.depths))

    for more in (0, *_MORE_MM):
        needed = max(replace(face, moments=[deeper(x, more) for x in face.moments]).needed() for face in faces)
        if widest_spacing(DIAMETERS_MM[-1], needed):
            return Fix(f"thicken the footing by {more} mm, and " * bool(more) + f"use larger bars, {needed:.0f} mm²/m")
    return Fix("no depth up to 1.6 m more is enough: bring the edges nearer to the supports")


def _schedule(footing: Footing, areas: Sequence[float], words: Sequence[str]) -> Iterator[SteelQuantity]:
    volume = volume_m3(footing)
    for area, side in zip(areas, ("bottom", "top"), strict=False):
        bars = next((text.removeprefix(f"{side} ") for text in words if text.startswith(side)), None)
        mass = 2 * area / 1e6 * footing.base.area * STEEL_KG_M3
        yield SteelQuantity(f"{side} bars", bars or f"{area:.0f} mm²/m each way", mass, volume * (side == "bottom"))
