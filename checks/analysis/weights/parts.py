"""The dead and live load of one element that is only load."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from loadpath.checks.analysis.doubts import FLOOR_LOADS
from loadpath.checks.analysis.weights.doubts import ASSUMED_WEIGHT
from loadpath.checks.analysis.weights.layers import FAMILY_KN_M3, Weight, unit_weight, weight_of
from loadpath.checks.analysis.weights.samples import Samples
from loadpath.checks.results import Input
from loadpath.checks.selectors import matches
from loadpath.checks.settings import Settings
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Element, Slab
from loadpath.geometry.model import Use
from loadpath.geometry.shapes import long_axis

DEFAULT_DEAD_KPA = 1.5
DEFAULT_LIVE_KPA = 2.0
_STAIR_LIVE_KPA = 3.0  # the least, unless the stair is given its own
_CURTAIN_WALL_KPA = 1.0  # the least for a panel with its share of the frame
_THICKEST_STEEL = 0.051  # a thinner stringer or other member of no known material may be of steel
_WORTH_ASKING_KPA = 1.0


@dataclass(frozen=True)
class Loading:
    """`own_kN` lies where the material does. The others are spread over its upper surface, in plan."""

    own_kN: float
    dead_kPa: float = 0.0
    live_kPa: float = 0.0
    inputs: tuple[Input, ...] = ()
    doubts: tuple[Doubt, ...] = ()


def loading_of(
    part: Element, use: Use, volume: float, area: float, settings: Settings, floors: Sequence[Slab] = ()
) -> Loading:
    """`area` is that of its upper surface in plan, and `floors` are the slabs that it bears on."""
    concrete = settings.keys["loads"]["concrete_kN_m3"]
    if use == "object" and part.height > (narrow := long_axis(part.plan))[1]:
        area = min(narrow[0].length * part.height, volume / min(narrow[1], part.plan.area / narrow[0].length))
    if part.kind in ("column", "beam") or "frame" in part.signs:
        known = unit_weight(part.material, concrete)
        heaviest = FAMILY_KN_M3["steel"] if long_axis(part.plan)[1] < _THICKEST_STEEL else concrete
        weight = Weight((heaviest if known is None else known) * volume / area, 0.0)
    else:
        rise = math.hypot(1, *part.slope) if isinstance(part, Slab) else 1.0
        square = weight_of(part.material, part.layers, volume / area / rise, concrete)
        weight = Weight(square.kPa * rise, square.guessed_kPa * rise)
    if "panel" in part.signs:
        weight = Weight(max(weight.kPa, _CURTAIN_WALL_KPA), weight.guessed_kPa)
    inputs, doubts = [], guess_about(part, weight)
    if stated := _own(part, "weight_kPa", settings, by_storey=False):
        weight, inputs, doubts = Weight(float(stated.value), 0.0), [stated], ()
    if use not in ("stair", "floor") or "frame" in part.signs:
        return Loading(weight.kPa * area, inputs=tuple(inputs), doubts=doubts)
    served = floors if use == "stair" or "ramp" in part.signs else ()
    dead, live = (
        _floor_load(part, key, default, served, settings)
        for key, default in (("dead_kPa", DEFAULT_DEAD_KPA), ("live_kPa", DEFAULT_LIVE_KPA))
    )
    least = _STAIR_LIVE_KPA if use == "stair" and not _own(part, "live_kPa", settings, by_storey=False) else 0.0
    live_kPa = max(float(live.value), least)
    more = [Input("stair_live_kPa", live_kPa, "model", "the least on a stair")] * (live_kPa > float(live.value))
    return Loading(weight.kPa * area, float(dead.value), live_kPa, (*inputs, dead, live, *more), doubts)


def measured(part: Element, samples: Samples | None) -> tuple[float, float]:
    """Its volume, and the area of its upper surface in plan. A plain plate needs no samples."""
    if samples is not None and part.body is not None:
        return samples.volume, samples.area
    depth = part.thickness * math.hypot(1, *part.slope) if isinstance(part, Slab) else part.height
    return depth * part.plan.area, part.plan.area


def guess_about(part: Element, weight: Weight) -> tuple[Doubt, ...]:
    if weight.guessed_kPa < _WORTH_ASKING_KPA:
        return ()
    return (ASSUMED_WEIGHT.doubt(part, keys={"weight_kPa": round(weight.kPa, 2)}),)


def _own(part: Element, key: str, settings: Settings, by_storey: bool = True) -> Input | None:
    """What an override or its property set says. `by_storey` lets in those for a whole storey."""
    for keys in settings.overrides_of(part):
        meant = (
            by_storey or ("kind" in keys and key == "weight_kPa") or not matches(keys["select"], "", part.storey or " ")
        )
        if key in keys and meant:
            return Input(key, keys[key], "override")
    value = part.own_inputs.get(key)
    return Input(key, float(value), "property set") if isinstance(value, int | float) else None


def _floor_load(part: Element, key: str, default: float, floors: Sequence[Slab], settings: Settings) -> Input:
    """Its own, or else the largest of the floors that it serves."""
    own, found = _own(part, key, settings), list[Input]()
    if own and (not floors or _own(part, key, settings, by_storey=False)):
        return own
    for element in floors or (part,):
        inputs = settings.inputs_of(element, section="slab")
        inputs.assume(key, default, FLOOR_LOADS)
        found += inputs.used
    return max([*found, *filter(None, [own])], key=lambda one: float(one.value))
