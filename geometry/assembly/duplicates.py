"""Elements that were modelled twice. One of each pair is kept, so that nothing is weighed or checked twice."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from loadpath.geometry.assembly.doubts import MODELLED_TWICE
from loadpath.geometry.bodies.doubts import VARYING_SECTION
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Beam, Column, Element, Footing, QuayWall, Slab, Wall
from loadpath.geometry.index import Index, shared_height
from loadpath.geometry.model import Model, Skipped

_SAME_LEVEL = 0.011  # levels that differ by a round 10 mm are still one
_COVERED = 0.98  # the share of a plan that must lie in another for it to count as inside
# Just off the round shares that modellers draw, so that rounding never decides.
_HALF, _MOST, _NEARLY_ALL = 0.505, 0.745, 0.895
_SAME_LEAN = 0.05  # columns whose gradients differ by more cross each other, and are two
_PLAINLY_SMALLER = 0.95  # a footing's duplicate with less of its area would bear notably harder


def without_duplicates(model: Model) -> Model:
    keeper: dict[Element, Element] = {}
    for kind in {type(element) for element in model.elements}:
        index = Index(model.of(kind))
        halves = [(e.section if isinstance(e, Column) else e.plan).area / 2 for e in index.elements]
        for element, others in index.overlapping(halves, _SAME_LEVEL):
            if kept_one := next((other for other in others if other not in keeper and _replaces(other, element)), None):
                keeper[element] = kept_one

    kept = {element: element for element in model.elements if element not in keeper}
    skipped = []
    for duplicate in (element for element in model.elements if element in keeper):
        original = keeper[duplicate]
        while original in keeper:
            original = keeper[original]
        kept[original] = _absorb(kept[original], duplicate)
        reason = f"same place as {original.kind.replace('_', ' ')} {original.id}"
        skipped.append(Skipped(duplicate.id, reason, duplicate.name, same_as=original.id))
    slabs = Index(element for element in kept.values() if isinstance(element, Slab))
    halves = [slab.plan.area / 2 for slab in slabs.elements]
    clashing = {slab.id: _with_clashes(slab, others) for slab, others in slabs.overlapping(halves, 0.0)}
    elements = tuple(clashing.get(e.id, e) for e in kept.values())
    return replace(model, elements=elements, skipped=(*model.skipped, *skipped))


def _with_clashes(slab: Slab, others: Sequence[Slab]) -> Slab:
    """Two versions of one slab, of which neither holds the other, would each fill the openings of the other."""
    for other in others:
        if (both := slab.plan.intersection(other.plan)).area > _HALF * slab.plan.area:
            at = both.centroid.coords[0]
            depth = min(slab.top_at(*at), other.top_at(*at)) - max(slab.soffit_at(*at), other.soffit_at(*at))
            if both.area > _HALF * other.plan.area and depth > _HALF * min(slab.thickness, other.thickness):
                doubt = MODELLED_TWICE.doubt(what=f"most of it lies in slab {other.label}")
                return replace(slab, doubts=(*slab.doubts, doubt))
    return slab


def _replaces(keeper: Element, duplicate: Element) -> bool:
    """Whether `keeper` stands for `duplicate`. Of two equal elements, the one with the lower id is kept."""
    if isinstance(keeper, Column) and isinstance(duplicate, Column):
        return _replaces_column(keeper, duplicate)
    return _holds(keeper, duplicate) and (not _holds(duplicate, keeper) or _rank(keeper) < _rank(duplicate))


def _rank(element: Element) -> tuple[bool, float, bool, str]:
    not_structural = isinstance(element, Wall) and element.load_bearing is False
    area = round(element.plan.area, 2) if isinstance(element, Slab) else 0.0  # the one with the openings comes first
    return not_structural, area, element.material.family != "concrete", element.id


def _holds(outer: Element, inner: Element) -> bool:
    if inner.z_min < outer.z_min - _SAME_LEVEL or inner.z_max > outer.z_max + _SAME_LEVEL:
        return False
    if outer.plan.area < _COVERED * inner.plan.area:
        return False
    return _alike(outer, inner) and outer.plan.intersection(inner.plan).area >= _COVERED * inner.plan.area


def _alike(outer: Element, inner: Element) -> bool:
    """Plans and levels can nest where the bodies do not: under a slope, inside a caisson."""
    if isinstance(outer, Slab) and isinstance(inner, Slab):
        at = inner.plan.centroid.coords[0]
        margins = outer.top_at(*at) - inner.top, inner.soffit_at(*at) - outer.soffit_at(*at)
        return (
            min(margins) >= -_SAME_LEVEL and outer.voided == inner.voided and math.dist(outer.slope, inner.slope) < 1e-3
        )
    if isinstance(outer, Beam) and isinstance(inner, Beam) and (outer.end_tops or inner.end_tops):
        return outer.end_tops == inner.end_tops and outer.axis.equals_exact(inner.axis, _SAME_LEVEL)
    if isinstance(outer, Wall) and isinstance(inner, Wall):
        return outer.load_bearing is not False or inner.load_bearing is False
    if isinstance(outer, QuayWall) and isinstance(inner, QuayWall):
        a, b = outer.mesh.vertices, inner.mesh.vertices
        return a.shape == b.shape and bool(abs(a - b).max() < _SAME_LEVEL)
    return True


def _replaces_column(keeper: Column, duplicate: Column) -> bool:
    height = shared_height(keeper, duplicate)
    if height < _MOST * duplicate.height:
        return False
    middle = max(keeper.z_min, duplicate.z_min) + height / 2
    a, b = keeper.section_at(middle), duplicate.section_at(middle)
    if a.intersection(b).area < _HALF * min(a.area, b.area) or math.dist(keeper.lean, duplicate.lean) > _SAME_LEAN:
        return False
    if height < _MOST * keeper.height:
        return _same_section(keeper, duplicate)  # a short wide one is a pedestal or a capital
    if _same_section(keeper, duplicate):
        # The one that ends higher is the one that reaches the slab.
        return _order_by_reach(keeper) < _order_by_reach(duplicate)
    return _order_by_size(keeper) < _order_by_size(duplicate)


def _order_by_reach(column: Column) -> tuple:
    return -round(column.z_max, 3), round(column.z_min, 3), _rank(column)


def _order_by_size(column: Column) -> tuple:
    """Cladding aside, the smaller section is the structural one, and the safer one to check."""
    return column.material.family == "other", round(column.section.area, 4), column.id


def _same_section(a: Column, b: Column) -> bool:
    cut = b.section_at(a.z_min)
    return a.section.intersection(cut).area >= _NEARLY_ALL * max(a.section.area, cut.area)


def _differences(kept: Element, duplicate: Element) -> Iterator[str]:
    """Where the duplicate is the truth, the kept element would flatter it. A small piece inside says nothing."""
    grades = (kept.material.grade, duplicate.material.grade)
    if all(grades) and grades[0] != grades[1]:
        yield f"it is {grades[0]}, but its duplicate {duplicate.label} is {grades[1]}"
    if any(kept.own_inputs.get(key, value) != value for key, value in duplicate.own_inputs.items()):
        yield f"its Loadpath_Input differs from that of its duplicate {duplicate.label}"
    if duplicate.plan.area < _HALF * kept.plan.area:
        return
    if isinstance(kept, Slab) and isinstance(duplicate, Slab):
        if duplicate.thickness < kept.thickness - _SAME_LEVEL:
            yield f"it is thicker than its duplicate {duplicate.label}, which has {duplicate.thickness * 1000:.0f} mm"
        filled = kept.plan.intersection(duplicate.plan.convex_hull).difference(duplicate.plan)
        if not filled.buffer(-_SAME_LEVEL).is_empty:
            yield f"it lacks an opening or notch that its duplicate {duplicate.label} has"
    if (
        isinstance(kept, Footing)
        and duplicate.plan.area < _PLAINLY_SMALLER * kept.plan.area
        and duplicate.height > _MOST * kept.height
    ):
        yield f"it is larger than its duplicate {duplicate.label}"


def _other_section(kept: Column, duplicate: Column) -> Doubt:
    """A section that lies within the other is on the safe side whichever is right, so it can be confirmed."""
    what = f"it overlaps column {duplicate.label}, which has another section"
    within = kept.section.intersection(duplicate.section_at(kept.z_min)).area >= _COVERED * kept.section.area
    return VARYING_SECTION.doubt(what=f"{what}, and the smaller is used") if within else MODELLED_TWICE.doubt(what=what)


def _absorb(kept: Element, duplicate: Element) -> Element:
    """The kept element, with the inputs that were typed on its duplicate, and a doubt where the two disagree."""
    doubts = [MODELLED_TWICE.doubt(what=what) for what in _differences(kept, duplicate)]
    if isinstance(kept, Column) and isinstance(duplicate, Column) and not _same_section(kept, duplicate):
        doubts.append(_other_section(kept, duplicate))
    return replace(kept, own_inputs={**duplicate.own_inputs, **kept.own_inputs}, doubts=(*kept.doubts, *doubts))
