"""The loads spread over a floor: its own weight, and dead and live load by slab and zone."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.checks.analysis.given import Given
from loadpath.checks.analysis.gravity_cases import floor_load, weight
from loadpath.checks.analysis.load_provenance import LoadProvenance
from loadpath.checks.analysis.properties import slab_weight_kPa
from loadpath.checks.analysis.tributary.layout import Patch
from loadpath.checks.provenance import united_inputs
from loadpath.checks.results import Input
from loadpath.geometry.elements import Area, Element, Slab
from loadpath.geometry.structure import Floor, Joint

_SLIVER_M2 = 1e-4

Thickening = tuple[Area, float, float]  # its plan, its depth below the soffit, and the depth that adds weight


def spread_loads(
    floor: Floor, toppings: Sequence[Floor], drops: Sequence[Thickening], given: Given
) -> tuple[list[Patch], LoadProvenance]:
    patches = [
        Patch(area, weight(load)) for area, load in _by_slab(floor, {s: slab_weight_kPa(s, given) for s in floor.slabs})
    ]
    patches += [Patch(area, weight(depth * given.concrete_kN_m3)) for area, _, depth in drops]
    slabs = [*floor.slabs, *(slab for topping in toppings for slab in topping.slabs)]
    patches += [Patch(slab.plan, weight(slab_weight_kPa(slab, given))) for slab in slabs[len(floor.slabs) :]]
    inputs = [stated for slab in slabs if (stated := given.slabs[slab].self_weight)]

    for kind in ("dead", "live"):
        for area, stated in _stated_loads(floor, slabs, kind, given):
            value = float(stated.value)
            patches.append(Patch(area, floor_load(value, 0) if kind == "dead" else floor_load(0, value)))
            inputs.append(stated)
    doubts = (doubt for slab in slabs for doubt in (*slab.doubts, *slab.height_doubts))
    real = [patch for patch in patches if patch.area.area > _SLIVER_M2 and any(patch.load_kPa)]
    return real, LoadProvenance(united_inputs(inputs), loaded=True).doubting(*doubts)


def thickenings(floor: Floor, joints: Sequence[Joint]) -> list[Thickening]:
    """Drops and capitals. A taper counts with half its depth."""
    drops: list[Thickening] = []
    for slab in floor.slabs:
        for tier in slab.drops:
            fullness = (1 + min(1.0, tier.bottom.area / tier.top.area)) / 2
            soffit, height = slab.soffit_at(*tier.top.centroid.coords[0]), tier.height
            drops.append((tier.top, soffit - tier.z_max + height * fullness, height * fullness))
    seen: set[Element] = set(floor.slabs)
    for joint in joints:
        above = 0.0
        for head in reversed(joint.heads):
            height = max(0.0, head.depth - above) * (0.5 if head.tapered else 1)
            if head.element not in seen if head.element else not _is_drop(head.outline, head.depth, joint):
                drops.append((head.outline, above + height, height))
            seen.update([head.element] if head.element else [])
            above = head.depth
    return drops


def _is_drop(outline: Area, depth: float, joint: Joint) -> bool:
    """Whether a head is one of the slab's own drops, which are counted already."""
    soffit = joint.slab.soffit_at(*joint.section.centroid.coords[0])
    return any(abs(soffit - tier.z_min - depth) < 1e-3 and tier.top.intersects(outline) for tier in joint.slab.drops)


def _by_slab(floor: Floor, values: dict[Slab, float]) -> Iterator[tuple[Area, float]]:
    """The outline shared out among the values. Seams, and places where slabs overlap, get the largest."""
    distinct = sorted({round(value, 9) for value in values.values()}, reverse=True)
    plans = (
        [shapely.union_all([s.plan for s, v in values.items() if round(v, 9) == value]) for value in distinct]
        if len(distinct) > 1
        else []
    )
    rest = floor.outline
    for index in range(1, len(distinct)):
        area = _areal(plans[index].difference(shapely.union_all(plans[:index])).intersection(floor.outline))
        rest = _areal(rest.difference(area))
        yield area, distinct[index]
    yield rest, distinct[0]


def _stated_loads(floor: Floor, slabs: Sequence[Slab], kind: str, given: Given) -> Iterator[tuple[Area, Input]]:
    """The dead or live load of each part of the floor. A later zone replaces an earlier one."""
    stated: dict[Slab, Input] = {slab: getattr(given.slabs[slab], kind) for slab in slabs}
    zoned: BaseGeometry = shapely.Polygon()
    for zone in reversed(given.zones):
        value, chosen = getattr(zone, f"{kind}_kPa"), [slab for slab in slabs if slab in zone.on]
        if value is None or not chosen:
            continue
        within = floor.outline if len(chosen) == len(slabs) else shapely.union_all([slab.plan for slab in chosen])
        area = _areal(zone.area.intersection(within).difference(zoned))
        zoned = zoned.union(area)
        if area.area > _SLIVER_M2:
            yield area, Input(f"{kind}_kPa", value, "project file", zone.name)
    for area, value in _by_slab(floor, {slab: float(load.value) for slab, load in stated.items()}):
        left = area if zoned.is_empty else _areal(area.difference(zoned))
        if left.area > _SLIVER_M2:
            sources = [load for load in stated.values() if round(float(load.value), 9) == value]
            yield left, united_inputs([load for load in sources if load.source == "default"] or sources)[0]


def _areal(shape: BaseGeometry) -> Area:
    """Without the lines, points and slivers that an overlay leaves."""
    parts = [p for p in shapely.get_parts(shapely.get_parts(shape)) if isinstance(p, shapely.Polygon) and p.area > 1e-6]
    return parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts)
