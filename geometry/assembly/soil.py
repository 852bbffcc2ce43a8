"""Slabs that have soil under them although a storey goes on below: round a basement, and at split levels."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.assembly.doubts import PARTLY_ON_GROUND
from loadpath.geometry.assembly.grounded import CRAWL_SPACE
from loadpath.geometry.bodies.solids import Prism
from loadpath.geometry.elements import Area, Beam, Column, Element, Footing, Pile, Slab, Wall
from loadpath.geometry.index import GAP, OFF_ROUND, REACH, Index
from loadpath.geometry.model import Decision, Model
from loadpath.geometry.shapes import as_area, polygons_of
from loadpath.geometry.structure import Floor

_CANTILEVER = 3.0 + OFF_ROUND  # the longest that is likely, or
_CANTILEVER_DEPTHS = 12.1  # this many times the slab's thickness
_APRON = 1.5 + OFF_ROUND  # a slab at site level that stands out farther is more likely paving than a cantilever
_SITE_LEVEL = 1.5 + OFF_ROUND  # above or below the model's zero
_DEEPEST_BASEMENT = 7.0  # under a site whose level the model does not tell
_SOME = 0.09  # of what stands out


@dataclass(frozen=True)
class Soil:
    """What was found under the floors that were taken to span."""

    slabs: tuple[Slab, ...] = ()  # on soil as a whole
    parts: tuple[tuple[Slab, Area], ...] = ()  # on soil in this part
    unsure: tuple[Floor, ...] = ()  # that may well span, and are taken to


def find_soil(model: Model, floors: Sequence[Floor], settled: Collection[str]) -> Soil:
    """Soil is under a slab at site level where that reaches farther past the storey below than it could span."""
    index = Index(e for e in model.elements if isinstance(e, Column | Wall | Beam | Footing | Pile))
    lowest = min((e.z_min for e in index.elements if isinstance(e, Column | Wall)), default=0.0)
    slabs, parts, unsure = list[Slab](), [], dict[Floor, None]()
    for floor in floors:
        open_ = [s for s in floor.slabs if s.id not in settled and not s.voided and not s.material.precast]
        if floor.on_ground or not open_ or floor.level > max(_SITE_LEVEL, lowest + _DEEPEST_BASEMENT):
            continue
        soffit = min(slab.z_min for slab in floor.slabs)
        near = index.near(floor.outline, soffit - CRAWL_SPACE, floor.level, GAP)
        deep = _deep_supports(near, soffit, index)
        if not deep:
            slabs += _on_footings(open_, near, floor) if soffit < lowest + CRAWL_SPACE else []
            continue
        below = [other.outline for other in floors if other.level < soffit - CRAWL_SPACE]
        held = shapely.union_all([_hull([*deep, *floor.beams]), *below])
        for slab in open_:
            beyond = as_area(slab.plan.difference(held))
            limit = max(_CANTILEVER, _CANTILEVER_DEPTHS * slab.thickness)
            footed = _footed(beyond, near, held)
            if not _reaches(beyond, held, _APRON) or any(isinstance(e, Pile) for e in near):
                continue
            # Soil beside a storey needs a wall to retain it. Far from the model's zero, only a long reach tells.
            at_site = abs(floor.level) < _SITE_LEVEL and lowest < -CRAWL_SPACE
            at_site = at_site or (abs(lowest) > _SITE_LEVEL and _reaches(beyond, held, 2 * limit))
            if not (footed or (at_site and _is_retained(beyond, held, deep))):
                continue
            if not (footed or _reaches(beyond, held, limit)):
                unsure[floor] = None
            elif _is_outside(slab, held, deep):
                slabs.append(slab)
            elif not (part := _on_soil(beyond, held)).is_empty:
                parts.append((slab, part))
    taken = {*slabs, *(slab for slab, _ in parts)}
    return Soil(tuple(slabs), tuple(parts), tuple(floor for floor in unsure if taken.isdisjoint(floor.slabs)))


def parted(model: Model, parts: Sequence[tuple[Slab, Area]]) -> tuple[Model, list[str]]:
    """Each slab as two, of which the one that spans keeps the id; and the ids of those on the ground."""
    pieces: dict[Element, tuple[Slab, ...]] = {}
    for slab, part in parts:
        spanning = _within(slab, as_area(slab.plan.difference(part)))
        doubt = PARTLY_ON_GROUND.doubt(slab, area_m2=part.area)
        id = f"{slab.id.partition('/')[0]}/{slab.id.partition('/')[2]}ground"
        pieces[slab] = replace(spanning, doubts=(*slab.doubts, doubt)), replace(_within(slab, part), id=id, doubts=())
    ids = [grounded.id for _, grounded in pieces.values()]
    roles = {**model.roles, **dict.fromkeys(ids, Decision("structural", "the part of a slab that rests on the ground"))}
    elements = tuple(piece for element in model.elements for piece in pieces.get(element, (element,)))
    return replace(model, elements=elements, roles=roles), ids


def _deep_supports(near: Sequence[Element], soffit: float, index: Index) -> list[Element]:
    """The columns and walls that come up from a storey below, in one lift or in two."""

    def foot(upright: Element) -> float:
        under = index.near(upright.plan, upright.z_min - GAP, upright.z_min, 0.0)
        return min(e.z_min for e in under if isinstance(e, Column | Wall))

    reaching = (e for e in near if isinstance(e, Column | Wall) and e.z_max > soffit - GAP and e.z_min < soffit - REACH)
    return [upright for upright in reaching if foot(upright) < soffit - CRAWL_SPACE]


def _on_footings(slabs: Sequence[Slab], near: Sequence[Element], floor: Floor) -> list[Slab]:
    """Thick lowest slabs that lie on the tops of footings, and that no columns or walls could hold up."""
    soffit = min(slab.z_min for slab in slabs)
    footed = any(isinstance(e, Footing) and e.z_max > soffit - GAP for e in near)
    if not footed or floor.beams or any(isinstance(e, Pile) for e in near):
        return []
    held = _hull([e for e in near if isinstance(e, Column | Wall) and e.z_min < soffit - REACH])
    return [slab for slab in slabs if _reaches(slab.plan, held, max(_CANTILEVER, _CANTILEVER_DEPTHS * slab.thickness))]


def _hull(elements: Sequence[Element]) -> BaseGeometry:
    return shapely.GeometryCollection([element.plan for element in elements]).convex_hull


def _reaches(beyond: Area, held: BaseGeometry, distance: float) -> bool:
    return (
        not beyond.is_empty and beyond.difference(held.buffer(distance, join_style="mitre")).area > _SOME * beyond.area
    )


def _is_retained(beyond: Area, held: BaseGeometry, deep: Sequence[Element]) -> bool:
    """Whether walls run along most of the edge of the storey below, where the slab passes it."""
    edge = held.boundary.intersection(beyond.buffer(GAP))
    walls = shapely.union_all([e.plan.buffer(GAP) for e in deep if isinstance(e, Wall)])
    return edge.intersection(walls).length > 0.51 * edge.length and not held.buffer(-_APRON / 2).is_empty


def _footed(beyond: Area, near: Sequence[Element], held: BaseGeometry) -> bool:
    """Whether footings lie close under it, away from the storey below."""
    return any(isinstance(e, Footing) and e.plan.intersects(beyond) and not e.plan.intersects(held) for e in near)


def _is_outside(slab: Slab, held: BaseGeometry, deep: Sequence[Element]) -> bool:
    """Whether it only laps onto the storey below."""
    propped = any(isinstance(e, Column) and slab.plan.contains(e.plan) for e in deep)
    return not propped and as_area(slab.plan.intersection(held)).buffer(-GAP).is_empty


def _on_soil(beyond: Area, held: BaseGeometry) -> Area:
    """The wide pieces. A rim is left on the slab that spans, as far as that would carry it."""
    outside = beyond.difference(held.buffer(GAP + OFF_ROUND, join_style="mitre"))
    return as_area(shapely.union_all(list(_wide(outside))))


def _wide(area: BaseGeometry) -> Iterator[Area]:
    return (piece for piece in polygons_of(area) if not piece.buffer(-_APRON / 2).is_empty)


def _within(slab: Slab, plan: Area) -> Slab:
    rest = Prism.standing(as_area(slab.plan.buffer(REACH).difference(plan)), slab.z_min - 1, slab.z_max + 1)
    drops = tuple(drop for drop in slab.drops if drop.top.intersects(plan))
    top = slab.top_at(*plan.centroid.coords[0])
    return replace(slab, plan=plan, top=top, drops=drops, body=slab.body and slab.body.less(rest))
