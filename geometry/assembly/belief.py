"""What cannot be believed as structure. A ratio for it would be a verdict on a building that is not there."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

import shapely

from loadpath.geometry.assembly.doubts import NO_STRUCTURE
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Area, Beam, Column, Element, Slab
from loadpath.geometry.index import OFF_ROUND
from loadpath.geometry.model import Model
from loadpath.geometry.shapes import long_axis
from loadpath.geometry.structure import Floor, Joint

# Each lies far outside what is built, so that an element which is only too weak still fails.
_CANTILEVER = 6.0 + OFF_ROUND  # or
_CANTILEVER_DEPTHS = 30.1  # this many times the slab's thickness
_HALF_SPAN = 12.0 + OFF_ROUND  # to the nearest support, or
_HALF_SPAN_DEPTHS = 40.1
_SOME_M2 = 1.0
_THICKEST_SLAB = 4.0 + OFF_ROUND
THINNEST_COLUMN = 0.099
_SHALLOWEST_BEAM = 0.079


def of_no_likely_size(model: Model, vouched: Collection[str]) -> Iterator[tuple[Element, Doubt]]:
    """`vouched` holds the ids of the elements that the user calls structural. Those are checked as they are."""
    for element in model.elements:
        if element.material.may_be_concrete and element.id not in vouched and (what := _odd_size(element)):
            yield element, NO_STRUCTURE.doubt(element, what=what)


def out_of_reach(
    floors: Sequence[Floor], joints: Sequence[Joint], vouched: Collection[str]
) -> Iterator[tuple[Element, Doubt]]:
    """Slabs that their supports could never carry. It is their load that is not believed: a supplied force holds."""
    columns: dict[Floor, list[Area]] = {}
    for joint in joints:
        columns.setdefault(joint.floor, []).append(joint.section)
    for floor in floors:
        supports = [*columns.get(floor, ()), *(e.plan for e in (*floor.walls, *floor.beams))]
        if supports[1:] and not floor.on_ground:  # a floor with fewer is the analysis's to report
            found = _too_far(floor, shapely.GeometryCollection(supports))
            yield from ((slab, NO_STRUCTURE.doubt(slab, what=what)) for slab, what in found if slab.id not in vouched)


def _odd_size(element: Element) -> str:
    if isinstance(element, Slab) and element.thickness > _THICKEST_SLAB:
        return f"the slab is {element.thickness:.1f} m thick"
    slight = isinstance(element, Column) and element.section.area < THINNEST_COLUMN * element.section.length / 2
    if slight and isinstance(element, Column) and (width := long_axis(element.section)[1]) < THINNEST_COLUMN:
        return f"the column is {width * 1000:.0f} mm thick, which is too little for concrete"
    if isinstance(element, Beam) and element.depth < _SHALLOWEST_BEAM:
        return f"the beam is {element.depth * 1000:.0f} mm deep, which is too little for concrete"
    return ""


def _too_far(floor: Floor, supports: shapely.Geometry) -> Iterator[tuple[Element, str]]:
    hull = supports.convex_hull
    for slab in floor.slabs:
        overhang = max(_CANTILEVER, _CANTILEVER_DEPTHS * slab.thickness)
        span = max(_HALF_SPAN, _HALF_SPAN_DEPTHS * slab.thickness)
        thick = f"the slab is {slab.thickness * 1000:.0f} mm thick, and"
        if not hull.covers(slab.plan) and slab.plan.difference(hull.buffer(overhang)).area > _SOME_M2:
            yield slab, f"{thick} stands out more than {overhang:.0f} m past all its supports"
        elif slab.plan.area > span**2:
            around = shapely.union_all(shapely.buffer(shapely.get_parts(supports), span, quad_segs=4))
            if slab.plan.difference(around).area > _SOME_M2:
                yield slab, f"{thick} part of it is more than {span:.0f} m from any support"
