"""The bottom bars that punching and shear count on: those given, those that bending requires, or more."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from shapely import Polygon

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.bars import DIAMETERS_MM, SPACINGS_MM
from loadpath.checks.footings.depths import COVER_MM, RHO_PERCENT, deepened, effective_depth_mm, slab_depth_m
from loadpath.checks.footings.doubts import FOOTING_MATERIAL
from loadpath.checks.footings.whole import outline_on_plan
from loadpath.checks.inputs import Inputs
from loadpath.checks.materials import bar_area
from loadpath.checks.punching.critical_section import outlines_resolved
from loadpath.checks.reinforcement.schedule import STEEL_KG_M3
from loadpath.checks.remedies import least
from loadpath.checks.results import SteelQuantity
from loadpath.checks.settings import Settings
from loadpath.checks.verdicts import Verdict
from loadpath.geometry.elements import Footing

Check = Callable[[Inputs, Footing, float], Verdict | None]  # with d in mm, from the very top

_MOST_PERCENT = 2.0  # no code counts more
_REACH = 3.0  # depths past the face of a column, over which bars count against punching


class Sized(NamedTuple):
    """Bottom bars that are not given."""

    bar_mm: float
    rho_percent: float
    words: str


def with_bars(
    settings: Settings, footing: Footing, bars: Sized | None, check: Check, section: Polygon | None, more_mm: int
) -> Verdict | None:
    """With `more_mm` of concrete added underneath. Heavier bars are needed only round `section`, if there is one."""
    if not footing.material.may_be_concrete:
        raise OutsideMethod(FOOTING_MATERIAL.doubt(material=str(footing.material.family)))
    if not settings.sizes_steel or settings.inputs_of(footing).first_given("rho_percent"):
        return _verdict(settings, footing, bars, check, more_mm)
    if bars is None:  # bending is not checked, or fails
        meshes = _meshes(settings.inputs_of(footing), footing, Sized(0.0, RHO_PERCENT, ""))
        bars = meshes[0]._replace(words=f"at least {meshes[0].words}") if meshes else None
    if more_mm and bars and (heavier := _meshes(settings.inputs_of(footing), footing, bars)):
        # One trial, since it may be slow. It serves only where the heaviest bars are what the code counts on.
        verdict = _verdict(settings, footing, heavier[-1], check, more_mm)
        if _reads_bars(verdict):
            return verdict
    verdict = _verdict(settings, footing, bars, check, more_mm)
    if not (bars and verdict and verdict.fails and _reads_bars(verdict)):
        return verdict
    if not (meshes := _meshes(settings.inputs_of(footing), footing, bars)):
        return verdict
    tried, last = cache(lambda index: _verdict(settings, footing, meshes[index], check, 0) or verdict), len(meshes) - 1
    needed = bars.rho_percent * (verdict.utilisation or 1.0) ** 3  # the strength grows with its cube root
    guess = sum(one.rho_percent < needed for one in meshes)
    if (index := least(lambda index: math.inf if tried(index).fails else 0.0, 0, last, guess)) is None:
        return min(verdict, tried(last), key=lambda one: one.severity)
    return _with_more(tried(index), footing, bars, meshes[index], section)


def _reads_bars(verdict: Verdict | None) -> bool:
    return verdict is not None and any(one.name == "rho_percent" for one in verdict.inputs)


def _meshes(inputs: Inputs, footing: Footing, lighter: Sized) -> list[Sized]:
    """Those that are heavier than `lighter`, from the lightest."""
    given, found = inputs.get("bar_mm"), []
    for bar in [given] if given else (bar for bar in DIAMETERS_MM if bar >= lighter.bar_mm):
        d_mm = 1000 * slab_depth_m(footing) - (inputs.get("cover_mm") or COVER_MM) - bar
        for spacing in SPACINGS_MM if d_mm > 0 else ():
            found.append(
                Sized(bar, 100 * bar_area(bar) / (spacing * d_mm), f"bottom Ø{bar:g} at {spacing} mm each way")
            )
    return sorted((x for x in found if lighter.rho_percent < x.rho_percent <= _MOST_PERCENT), key=lambda x: x[1])


def _with_more(verdict: Verdict, footing: Footing, before: Sized, bars: Sized, section: Polygon | None) -> Verdict:
    depth = slab_depth_m(footing)
    zone = footing.base if section is None else footing.base.intersection(section.buffer(_REACH * depth, join_style=2))
    where = "" if zone.area > 0.99 * footing.base.area else f", to {_REACH * depth:.1f} m beyond its faces"
    mass = 2 * (bars.rho_percent - before.rho_percent) / 100 * depth * zone.area * STEEL_KG_M3
    verdict.working.given("required_rho_percent", math.ceil(1e4 * bars.rho_percent) / 1e4, "more than bending needs")
    verdict.working.given("required_bar_mm", bars.bar_mm)
    more = SteelQuantity("more bottom bars, for " + ("punching" if section else "shear"), bars.words, mass)
    return replace(verdict, requires=bars.words + where, steel=(more,))


def _verdict(settings: Settings, footing: Footing, bars: Sized | None, check: Check, more_mm: int) -> Verdict | None:
    required = {"bar_mm": bars.bar_mm, "rho_percent": bars.rho_percent} if bars else {}
    inputs = settings.inputs_of(
        replace(footing, model_inputs={**required, **footing.model_inputs}) if bars else footing
    )
    inputs.concrete()
    d_mm = effective_depth_mm(footing, inputs) + more_mm
    with outlines_resolved():
        verdict = check(inputs, deepened(footing, more_mm / 1000) if more_mm else footing, d_mm)
    used = [
        replace(one, source="analysis", note="as required")
        if one.source == "model" and one.name in required and one.name not in footing.model_inputs
        else one
        for one in inputs.used
    ]
    plan, requires = outline_on_plan(footing), bars.words if bars else ""
    return verdict and replace(verdict, inputs=(*verdict.inputs, *used), plan=(*plan, *verdict.plan), requires=requires)
