"""Where a member's real body weighs more or less than its general sizes say."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from loadpath.checks.analysis.weights.layers import unit_weight
from loadpath.checks.analysis.weights.placed import PlacedLoad
from loadpath.checks.analysis.weights.samples import sampled
from loadpath.geometry.bodies.doubts import VARYING_SECTION
from loadpath.geometry.elements import Beam, Column, Slab
from loadpath.geometry.model import Model
from loadpath.geometry.shapes import as_area

_FORMERS_KN_M3 = 10.0  # of hollow concrete blocks, the heaviest formers that are usual
_GROUT = 1.05  # allows for the joints of hollow planks, and for measuring a body on plumb lines
_WORTH_PLACING = 0.02  # of a member's weight


def surplus(model: Model, concrete_kN_m3: float) -> Iterator[PlacedLoad]:
    """The falls and kerbs of a slab, and the haunches and corbels of a member that is taken by its least section."""
    for element in model.elements:
        name = f"{element.kind} {element.label}"
        if isinstance(element, Slab):
            for plan, depth in element.surplus:
                if not (area := as_area(plan.intersection(element.plan))).is_empty:
                    top = element.top_at(*area.centroid.coords[0])
                    yield PlacedLoad(name, element, area, top, concrete_kN_m3 * depth * area.area)
        elif isinstance(element, Beam | Column) and element.material.may_be_concrete and (extra := _extra_m3(element)):
            place = element.axis if isinstance(element, Beam) else element.section_at(element.z_max).centroid
            yield PlacedLoad(name, element, place, element.z_max, concrete_kN_m3 * extra)


def _extra_m3(member: Beam | Column) -> float:
    if member.body is None or all(doubt.topic is not VARYING_SECTION for doubt in member.doubts):
        return 0.0
    if isinstance(member, Beam):
        taken = (member.section_area or member.width * member.depth) * member.axis.length
    else:
        wider = ((tier.bottom.area + tier.top.area) / 2 - member.section.area for tier in member.capital)
        heads = sum(area * tier.height for area, tier in zip(wider, member.capital, strict=True))
        taken = member.section.area * member.height + heads
    extra = sampled(member).volume - taken
    return extra if extra > _WORTH_PLACING * taken else 0.0


def with_hollow_weight(slab: Slab, concrete_kN_m3: float) -> Slab:
    """A voided slab whose voids the model shows gives its own `self_weight_kPa`, as the mean over its plan."""
    solid = slab.thickness * math.hypot(1.0, *slab.slope)
    depth = solid if slab.body is None else min(_GROUT * sampled(slab).volume / slab.plan.area, solid)
    formers = unit_weight(slab.formers, concrete_kN_m3)
    formers = _FORMERS_KN_M3 if formers is None else min(formers, _FORMERS_KN_M3)
    kPa = concrete_kN_m3 * depth - (concrete_kN_m3 - formers) * slab.formers_m3 / slab.plan.area
    if not 0 < kPa < (1 - _WORTH_PLACING) * concrete_kN_m3 * solid:
        return slab
    return replace(slab, model_inputs={**slab.model_inputs, "self_weight_kPa": math.ceil(kPa * 100) / 100})
