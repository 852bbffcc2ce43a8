"""Which floors rest on the ground. Such a floor loads nothing and is not checked, so in doubt a floor spans."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from loadpath.geometry.assembly.doubts import ON_GROUND
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Column, Element, Slab
from loadpath.geometry.index import GAP, TOUCH, Index
from loadpath.geometry.structure import Floor

CRAWL_SPACE = 1.5  # with less headroom than this under it, a lowest slab may rest on fill
BASEMENT = 2.0  # least height of a storey under a slab
_THICKEST_ON_FILL = 0.2 + 1e-6
_THINNEST_ON_COLUMNS = 0.15 + 1e-6  # that is likely to span
_THINNEST_ON_BEAMS = 0.1 + 1e-6
_BELOW_FIRST_FEET = 2.5  # a slab higher than this over the lowest column or wall is an upper floor
_LIES_OVER = 0.25  # the share of a slab above another floor that makes it an upper floor


def rests_on_ground(
    floor: Floor, slab: Slab, supports: Sequence[Element], uprights: Index[Element], lower: Sequence[Floor]
) -> bool:
    """`slab` is the floor's largest, `supports` are the `uprights` that reach it, and `lower` the floors so far."""
    if slab.on_ground:
        return _headroom(slab, supports) < BASEMENT
    if any(_lies_over(slab, other) for other in lower):
        return False
    if not supports:  # it is a ground slab only if the building starts here; otherwise it is unsupported
        feet = [upright.z_min for upright in uprights.elements]
        return not floor.beams and bool(feet) and min(feet) > slab.z_min - _BELOW_FIRST_FEET
    depth = _headroom(slab, _carrying(supports, uprights))
    if depth < GAP:
        return True
    if slab.voided or slab.material.precast or _is_propped(slab, supports, uprights):
        return False
    if depth < CRAWL_SPACE:
        clear = not (floor.beams or floor.walls or any(floor.outline.dwithin(e.plan, TOUCH) for e in supports))
        return clear or slab.thickness <= _THICKEST_ON_FILL
    built_over = uprights.near(slab.plan, slab.z_max + GAP, slab.z_max + GAP)
    return depth < BASEMENT and not _could_span(slab, floor) and not floor.walls and bool(built_over)


def ground_doubt(floor: Floor) -> Doubt:
    """It is about all the floor's slabs, since a key on only some of them would part the floor."""
    how = "rest on the ground" if floor.on_ground else "span"
    return ON_GROUND.doubt(*floor.slabs, keys={"on_ground": floor.on_ground}, group=how, how=how)


def may_span(
    floors: Sequence[Floor], uprights: Index[Element], settled: Collection[str], on_soil: Collection[Slab] = ()
) -> dict[Element, list[Doubt]]:
    """Doubts for each column and wall that would carry a floor which only its shape puts on the ground."""
    doubts: dict[Element, list[Doubt]] = {}
    for floor in (floor for floor in floors if floor.on_ground):
        supports = {
            upright
            for slab in floor.slabs
            if slab in on_soil or (_could_span(slab, floor) and not slab.on_ground and slab.id not in settled)
            for upright in uprights.near(slab.plan, slab.z_min - GAP, slab.z_min)
            if upright.z_min <= slab.z_min - GAP
        }
        doubt = ground_doubt(floor)
        for support in supports:
            doubts.setdefault(support, []).append(doubt)
    return doubts


def _could_span(slab: Slab, floor: Floor) -> bool:
    return slab.thickness > (_THINNEST_ON_BEAMS if floor.beams else _THINNEST_ON_COLUMNS)


def _headroom(slab: Slab, supports: Sequence[Element]) -> float:
    """The most that one of them goes down below the soffit."""
    return max((slab.soffit_at(*e.plan.centroid.coords[0]) - e.z_min for e in supports), default=0.0)


def _lies_over(slab: Slab, floor: Floor) -> bool:
    """Over a floor that spans, or a storey above one that does not. Fill may lie between two ground slabs."""
    if floor.on_ground and floor.level > slab.z_min - CRAWL_SPACE:
        return False
    return floor.outline.intersection(slab.plan).area > _LIES_OVER * slab.plan.area


def _carrying(supports: Sequence[Element], uprights: Index[Element]) -> list[Element]:
    """The supports and the columns and walls that they stand on: a new lift may start just under a slab."""
    return [
        *supports,
        *(
            other
            for support in supports
            for other in uprights.near(support.plan, support.z_min - GAP, support.z_min, 0.0)
            if other.z_max < support.z_min + GAP and other.plan.intersection(support.plan).area > support.plan.area / 4
        ),
    ]


def _is_propped(slab: Slab, supports: Sequence[Element], uprights: Index[Element]) -> bool:
    """Whether most supports are columns that end under its top and carry nothing else, as on a low platform."""

    def is_prop(support: Element) -> bool:
        top = slab.top_at(*support.plan.centroid.coords[0])
        goes_on = uprights.near(support.plan, top + GAP, top + GAP, 0.0)
        return isinstance(support, Column) and support.z_max < top - TOUCH and not goes_on

    return 2 * sum(map(is_prop, supports)) > len(supports)
