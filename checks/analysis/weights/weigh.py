"""From a model to the loads that its finishes, stairs and other carried parts put on the structure."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import Point

from loadpath.checks.analysis.weights.bearings import Bearing, Supports, nearest, reactions
from loadpath.checks.analysis.weights.layers import solid_wall
from loadpath.checks.analysis.weights.own import surplus
from loadpath.checks.analysis.weights.parts import Loading, guess_about, loading_of, measured
from loadpath.checks.analysis.weights.placed import PlacedLoad
from loadpath.checks.analysis.weights.samples import Samples, sampled
from loadpath.checks.results import Input
from loadpath.checks.selectors import matches
from loadpath.checks.settings import Settings
from loadpath.geometry.assembly.roles.plates import BUILD_UP, CEILING_VOID, SUNK, faces_at
from loadpath.geometry.elements import Area, Element, Finish, Footing, Layer, Part, Slab, Wall
from loadpath.geometry.index import OFF_ROUND, Index
from loadpath.geometry.model import Model, Unweighed, Use
from loadpath.geometry.shapes import as_area

_DEEPEST_BUILD_UP = 2.5  # of several layers, such as a planted roof
_FARTHEST = 8.5 + OFF_ROUND  # from the nearest bearing: beyond it, a support is missing from the model
_JOINED = 0.1 + OFF_ROUND  # parts this near each other hand on their load
_CRUMB = 0.01  # the share of a finish that may miss its slab, and is weighed with the rest
_WORDS = ("stair", "ramp", "landing", "roof", "cladding")
_FINISHES = Input("finishes", True, "model", "weighed, and added to dead_kPa")

Spanning = tuple[Element, Use, Samples, float]  # the last is the share of the element that the samples stand for


def weigh(model: Model, settings: Settings) -> tuple[tuple[PlacedLoad, ...], tuple[Unweighed, ...]]:
    """The loads, and the parts for which no support was found. What `allowed_for` lists is in neither."""
    keys, beds = settings.keys["loads"], Index(e for e in model.elements if isinstance(e, Slab | Footing))
    loads, spanning = [*_guessed_walls(model, settings), *surplus(model, keys["concrete_kN_m3"])], []
    unweighed = list(model.unweighed)
    for part, use, depth in _carried(model):
        if _allowed_for(part, use, keys["allowed_for"]) or (use in ("finish", "lining") and not keys["finishes"]):
            continue
        left = part.plan
        if use in ("finish", "lining"):
            placed, left = _laid(part, use, depth, beds, settings)
            loads += placed
        if left.is_empty:
            continue
        if (samples := sampled(part, left)).area:
            spanning.append((part, use, samples, left.area / part.plan.area))
        elif use in ("stair", "floor") and "frame" not in part.signs:  # its faces enclose nothing
            unweighed.append(Unweighed(label_of(part, use), part.plan, part.z_min, part.z_max))
    supports = Supports(model)
    bearings = [supports.bearings(part, samples, use) for part, use, samples, _ in spanning]
    for group in _joined(spanning):
        lowest = min(spanning[i][0].z_min for i in group)
        for i in group:
            if spanning[i][0].z_min < lowest + BUILD_UP:
                bearings[i] += supports.ground(spanning[i][0], spanning[i][2], bearings[i])
        shared = [bearing for i in group for bearing in bearings[i]]
        for i in group:
            part, use = spanning[i][:2]
            own = bearings[i] if use == "object" and bearings[i] else shared
            if (found := _spanned(spanning[i], own, settings)) is None:
                loading, area = _loading(spanning[i], settings, _floors(own))
                kN = loading.own_kN + loading.dead_kPa * area, loading.live_kPa * area
                unweighed.append(Unweighed(label_of(part, use), part.plan, part.z_min, part.z_max, kN))
            loads += found or ()
    return tuple(loads), tuple(unweighed)


def label_of(part: Element, use: Use) -> str:
    """Such as "stair East", which `allowed_for` matches."""
    word = next((word for word in _WORDS if word in part.signs), "finish" if use == "finish" else part.kind)
    return f"{word} {part.label}"


def _allowed_for(part: Element, use: Use, patterns: Sequence[str]) -> bool:
    thin = part.kind == "slab" and use == "floor" and "covering" in part.signs
    labels = [label_of(part, use), *([f"finish {part.id}"] if use == "finish" or thin else [])]
    labels += [f"slab {part.label}"] * (isinstance(part, Slab) and not part.material.may_be_concrete)
    return any(matches(pattern, "", *labels) for pattern in patterns)


def _carried(model: Model) -> Iterator[tuple[Element, Use, float]]:
    """Each with how far under it its slab may be."""
    layers: dict[str, list[Finish]] = {}
    for finish in model.finishes:
        layers.setdefault(finish.id, []).append(finish)
    for element in model.set_aside:
        if isinstance(element, Slab) and (own := layers.pop(element.id, None)):  # it is weighed with them
            thickness = element.thickness + sum(finish.thickness for finish in own)
            top = element.top if any(element.slope) else element.z_max
            element = replace(element, thickness=thickness, top=top, body=None)
        if (decision := model.roles.get(element.id)) and decision.role == "load":
            yield element, decision.use, _DEEPEST_BUILD_UP
    slabs = {slab.id: slab for slab in model.of(Slab)}
    yield from ((_as_part(own, slabs.get(id)), "finish", BUILD_UP) for id, own in layers.items())


def _as_part(finishes: Sequence[Finish], slab: Slab | None) -> Part:
    """The layers of one slab as one plate, which answers to the slab's names."""
    first, names = finishes[0], ("name", "storey", "layer", "own_inputs") if slab else ()
    return Part(
        id=first.id,
        plan=first.plan,
        z_min=first.z_min,
        z_max=first.z_min + sum(finish.thickness for finish in finishes),
        material=first.material,
        layers=tuple(Layer(finish.material, finish.thickness) for finish in finishes),
        **{name: getattr(slab, name) for name in names},
    )


def _laid(
    part: Element, use: Use, depth: float, beds: Index[Slab | Footing], settings: Settings
) -> tuple[list[PlacedLoad], Area]:
    """A finish on the slabs under it, or a lining on those over it; and the part of its plan that meets none."""
    found = []
    for bed in beds.near(part.plan, part.z_min - depth, part.z_max + CEILING_VOID, 0.0):
        if (both := as_area(bed.plan.intersection(part.plan))).is_empty:
            continue
        at = both.representative_point().coords[0]
        (bottom, top), own = faces_at(part, at), bed.id == part.id
        soffit, face = (bed.soffit_at(*at), bed.top_at(*at)) if isinstance(bed, Slab) else (bed.z_min, bed.z_max)
        gap = 0.0 if own else soffit - top if use == "lining" else bottom - face
        if -SUNK < gap < (CEILING_VOID if use == "lining" else depth):
            found.append((not own, round(gap, 3), bed.id, face, bed))
    left, areas = part.plan, []
    for *_, face, bed in sorted(found, key=lambda one: one[:3]):
        if not (area := as_area(left.intersection(bed.plan))).is_empty:
            areas.append((bed, area, face))
            left = as_area(left.difference(bed.plan))
    if not areas:
        return [], left
    left = shapely.Polygon() if left.area < _CRUMB * part.plan.area else left
    plain = part.body is None or (isinstance(part, Slab) and not part.doubts and not part.drops and part.body.upright)
    volume, surface = measured(part, None if plain else sampled(part))
    loading = loading_of(part, use, volume, surface or part.plan.area, settings)
    kPa = loading.own_kN * (1 - left.area / part.plan.area) / sum(area.area for _, area, _ in areas)
    inputs, name = (_FINISHES, *loading.inputs), label_of(part, use)
    return [
        PlacedLoad(name, bed, area, face, kPa * area.area, 0.0, inputs, loading.doubts)
        for bed, area, face in areas
        if isinstance(bed, Slab)
    ], left


def _joined(spanning: Sequence[Spanning]) -> list[list[int]]:
    """Parts that touch, such as flights and their landings, share their bearings."""
    index, number = Index(one[0] for one in spanning), {one[0]: i for i, one in enumerate(spanning)}
    groups, seen = [], set()
    for first in range(len(spanning)):
        group = [] if first in seen else [first]
        seen.add(first)
        for i in group:
            part, use = spanning[i][:2]
            for j in map(
                number.__getitem__, index.near(part.plan, part.z_min - _JOINED, part.z_max + _JOINED, _JOINED)
            ):
                if j not in seen and {use, spanning[j][1]} != {"stair", "object"}:
                    seen.add(j)
                    group.append(j)
        groups += [group] * bool(group)
    return groups


def _floors(bearings: Sequence[Bearing]) -> list[Slab]:
    return [bearing.on for bearing in bearings if isinstance(bearing.on, Slab)]


def _loading(one: Spanning, settings: Settings, floors: Sequence[Slab]) -> tuple[Loading, float]:
    """With the area of its upper surface in plan."""
    part, use, samples, share = one
    volume, area = measured(part, samples)
    if part.body is None:
        volume, area = volume * share, area * share
    return loading_of(part, use, volume, area, settings, floors), area


def _spanned(one: Spanning, bearings: Sequence[Bearing], settings: Settings) -> list[PlacedLoad] | None:
    """Each piece of it loads the nearest bearing. None where there is none within a likely span."""
    part, use, samples, _ = one
    if not bearings:
        return None
    distance, number = nearest(samples, bearings)
    if use != "object" and distance.max() > _FARTHEST:
        return None
    owners = np.repeat(np.arange(len(bearings)), [len(bearing.points) for bearing in bearings])
    floors = _floors([bearings[i] for i in np.unique(owners[number])]) or _floors(bearings)
    loading, area = _loading(one, settings, floors)
    surface = samples.trodden * area / samples.trodden.sum()
    dead = loading.own_kN * samples.solid / samples.solid.sum() + loading.dead_kPa * surface
    loads, name = np.column_stack([dead, loading.live_kPa * surface]), label_of(part, use)
    return [
        PlacedLoad(name, on, Point(at[:2]), float(at[2]), float(kN[0]), float(kN[1]), loading.inputs, loading.doubts)
        for on, at, kN in reactions(bearings, number, loads)
    ]


def _guessed_walls(model: Model, settings: Settings) -> Iterator[PlacedLoad]:
    """Each analysis weighs the walls itself. A load of nothing takes the doubt about a partition's weight down."""
    for wall in model.of(Wall):
        if wall.id in model.roles and model.roles[wall.id].role == "load":
            doubts = guess_about(wall, solid_wall(wall, settings.keys["loads"]["concrete_kN_m3"]))
            if doubts and settings.inputs_of(wall).get("weight_kPa") is None:
                middle = wall.axis.interpolate(0.5, normalized=True)
                yield PlacedLoad(f"wall {wall.label}", wall, middle, wall.z_max, 0.0, doubts=doubts)
