"""Slabs joined into floors."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations, compress

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from shapely.ops import nearest_points

from loadpath.geometry.assembly.grounded import rests_on_ground
from loadpath.geometry.elements import XY, Area, Beam, Column, Element, Slab, Wall
from loadpath.geometry.index import GAP, REACH, TOUCH, Index
from loadpath.geometry.structure import Floor

_LEAST_SEAM = 0.1  # slabs that touch over less meet only at a corner
_SHARED_DEPTH = 0.745  # of the thinner slab, for two to act as one plate: just under a round three quarters


def find_floors(
    slabs: Index[Slab], columns: Index[Column], beams: Index[Beam], walls: Index[Wall], on_ground: Mapping[str, bool]
) -> list[Floor]:
    """The floors from the lowest up. `on_ground` holds the slabs of which the user says so, one way or the other."""
    beams_of = {slab: [b for b in _around(beams, slab) if _frames(b, slab)] for slab in slabs.elements}
    uprights = Index[Element]([*columns.elements, *walls.elements])
    floors: list[Floor] = []
    plates: dict[bytes, Area] = {}
    for group in sorted(_groups(slabs, beams_of, on_ground), key=lambda group: round(_largest(group).top, 3)):
        largest = _largest(group)
        under = tuple(dict.fromkeys(w for s in group for w in _around(walls, s) if _reaches(w, s, REACH)))
        framing = tuple(dict.fromkeys(beam for slab in group for beam in beams_of[slab]))
        supports = list(dict.fromkeys(c for s in group for c in _around(columns, s, GAP) if _reaches(c, s, GAP)))
        outline = _outline(_plate(group, beams_of, plates), group, supports)
        floor = Floor(tuple(group), outline, largest.top, largest.storey, framing, under)
        if (grounded := on_ground.get(largest.id)) is None:
            grounded = rests_on_ground(floor, largest, [*supports, *under], uprights, floors)
        floors.append(replace(floor, on_ground=grounded))
    return floors


def _largest(slabs: Sequence[Slab]) -> Slab:
    return max(slabs, key=lambda slab: round(slab.plan.area, 3))


def _around(index: Index, slab: Slab, below: float = REACH) -> list:
    return index.near(slab.plan, slab.z_min - below - 1e-6, slab.z_max, max(REACH, below))


def _meeting_point(element: Element, slab: Slab) -> XY:
    if slab.slope == (0.0, 0.0):
        return 0.0, 0.0  # any point gives the same levels
    return nearest_points(slab.plan, element.plan.centroid)[0].coords[0]


def _reaches(support: Element, slab: Slab, tolerance: float) -> bool:
    soffit = slab.soffit_at(*_meeting_point(support, slab))
    return support.z_min < soffit - 2 * REACH and support.z_max >= soffit - tolerance - 1e-6


def _frames(beam: Beam, slab: Slab) -> bool:
    at = _meeting_point(beam, slab)
    return beam.z_max >= slab.soffit_at(*at) - REACH - 1e-6 and beam.z_min < slab.top_at(*at) - slab.thickness / 2


def _fills_depth(beam: Beam, slab: Slab) -> bool:
    """Whether the beam is concrete in the slab's own depth, so that the plate runs on through it where they touch."""
    return beam.z_max >= slab.top_at(*_meeting_point(beam, slab)) - slab.thickness / 2 and beam.material.may_be_concrete


def _abut(a: Slab, b: Slab) -> bool:
    if not (any(a.slope) or any(b.slope) or _level_with(a, b, (0.0, 0.0))):
        return False
    seam = a.plan.buffer(TOUCH + 1e-6, join_style="mitre").intersection(b.plan)
    return seam.length > 2 * _LEAST_SEAM and _level_with(a, b, seam.centroid.coords[0])


def _level_with(a: Slab, b: Slab, at: XY) -> bool:
    shared = min(a.top_at(*at), b.top_at(*at)) - max(a.soffit_at(*at), b.soffit_at(*at))
    return shared >= _SHARED_DEPTH * min(a.thickness, b.thickness)


def _groups(slabs: Index[Slab], beams_of: Mapping[Slab, list[Beam]], on_ground: Mapping[str, bool]) -> list[list[Slab]]:
    order = {slab: i for i, slab in enumerate(slabs.elements)}
    group_of = {slab: [slab] for slab in order}

    def join(a: Slab, b: Slab) -> None:
        if group_of[a] is not group_of[b] and on_ground.get(a.id) == on_ground.get(b.id):
            group_of[a] += group_of[b]
            group_of.update(dict.fromkeys(group_of[b], group_of[a]))

    beside: dict[Beam, list[Slab]] = {}
    for slab in order:
        deep = [beam for beam in beams_of[slab] if _fills_depth(beam, slab)]
        for beam in compress(deep, shapely.distance(slab.plan, [beam.plan for beam in deep]) <= TOUCH):
            beside.setdefault(beam, []).append(slab)
    for beam, panels in beside.items():
        for a, b in combinations(panels, 2):
            if _level_with(a, b, beam.plan.centroid.coords[0]):
                join(a, b)
    for slab in order:
        for other in slabs.near(slab.plan, slab.z_min, slab.z_max):
            if order[other] > order[slab] and group_of[other] is not group_of[slab] and _abut(slab, other):
                join(slab, other)
    distinct = {id(group): group for group in group_of.values()}
    return [sorted(group, key=order.__getitem__) for group in distinct.values()]


def _plate(slabs: Sequence[Slab], beams_of: Mapping[Slab, list[Beam]], known: dict[bytes, Area]) -> Area:
    """The slabs with the beams between them. `known` holds the plates so far, since storeys repeat."""
    pairs = [(slab, beam) for slab in slabs for beam in beams_of[slab] if _fills_depth(beam, slab)]
    own = [slab.plan for slab in slabs]
    plans, beams = np.array([(slab.plan, beam.plan) for slab, beam in pairs], dtype=object).reshape(-1, 2).T
    widths = np.array([beam.width for _, beam in pairs])
    key = b"".join([*shapely.to_wkb([*own, *plans, *beams]), widths.tobytes()])
    if key not in known:
        edging = (shapely.distance(plans, beams) <= TOUCH) & ~shapely.covers(plans, beams)
        plans, beams, widths = plans[edging], beams[edging], widths[edging]
        # Only the length beside the slab: a beam may run on across a void.
        beside = shapely.intersection(plans, shapely.buffer(beams, 2 * TOUCH, join_style="mitre"))
        strips = shapely.intersection(beams, shapely.buffer(beside, widths + 2 * TOUCH, join_style="mitre"))
        known[key] = _welded([*own, *strips]) if own[1:] or len(strips) else own[0]
    return known[key]


def _outline(outline: Area, slabs: Sequence[Slab], columns: Sequence[Column]) -> Area:
    shapely.prepare(outline)
    soffit = max(slab.z_max - slab.thickness for slab in slabs)
    plugs = [_plug(outline, c.section_at(min(soffit, c.z_max))) for c in columns if c.z_max > slabs[0].z_min + TOUCH]
    plugs = [plug for plug in plugs if plug is not None]
    return _welded([outline, *plugs]) if plugs else outline


def _plug(outline: Area, section: Area) -> BaseGeometry | None:
    """What fills the hole or notch that was cut for a column. It never reaches past the slab's own edge."""
    if outline.covers(section) or outline.distance(section) > TOUCH:
        return None
    collar = outline.intersection(section.buffer(REACH, join_style="mitre"))
    plug = section.intersection(collar.convex_hull)
    return plug if plug.difference(outline).area > 1e-4 else None


def _welded(parts: Sequence[BaseGeometry]) -> Area:
    """The union, with hairline gaps between the parts closed."""
    half = TOUCH / 2 + 1e-6
    grown = shapely.union_all(shapely.buffer(parts, half, join_style="mitre"))
    return grown.buffer(-half, join_style="mitre").simplify(1e-5)
