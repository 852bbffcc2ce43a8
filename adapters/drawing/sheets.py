"""A plan as shapes and placed labels, ready for any pen."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import Polygon, affinity
from shapely.geometry.base import BaseGeometry

from loadpath.adapters.drawing.labels import Box, Placer, Tag, text_box, union
from loadpath.adapters.drawing.marks import marks
from loadpath.adapters.drawing.storeys import Plan, plans, slab_at_joint
from loadpath.adapters.drawing.strokes import bounds
from loadpath.adapters.reports.wording import Grade, grade_of, ratio_text
from loadpath.checks.findings import Results
from loadpath.checks.results import Result, Status
from loadpath.geometry.elements import XY, Beam, Column, Element, Footing, QuayWall, Slab
from loadpath.geometry.sketch import Overlay, Shape

_LABEL_LINES = 2
_LARGEST_CLEARED = 2.0  # half size of the largest shape that labels keep off
_LARGEST_CLEARED_OPENING_M2 = 25
_ANCHOR_CLEARANCE = 0.25  # labels keep this far from the point that another one names
_CLEARANCE_WITHIN = 0.4  # from its anchor to a label that stands within a large shape
_LEAST_TEXT, _LEAST_CROWDED_TEXT = 0.15, 0.16  # heights of capitals in m, which can still be read at 1:100
_LONGEST_CHECK_NAME = 18  # letters; the words of a longer one are cut short


@dataclass(frozen=True)
class Callout:
    """One labelled place: a joint, a beam, a footing, a stretch of wall."""

    results: tuple[Result, ...]  # the worst first
    shapes: tuple[tuple[Shape, Grade], ...]  # in drawing order, so the worst lies on top
    tag: Tag
    box: Box


@dataclass(frozen=True)
class Sheet:
    title: str
    background: Mapping[str, tuple[Shape, ...]]  # by element id, in drawing order; the element's body comes first
    callouts: tuple[Callout, ...]
    overlays: tuple[Overlay, ...]
    text_height: float
    box: Box


def storey_sheets(results: Results) -> list[Sheet]:
    """One for each plan that has a floor, a result or an element in question, in the local frame."""
    elements, names = {e.id: e for e in results.model.elements}, marks(results.model)
    every = plans(results)
    drawn = {element.id for plan in every if plan.results or plan.floors for element in plan.elements}
    wanted = {id for question in results.questions for id in question.elements} - drawn
    shown = [plan for plan in every if plan.results or plan.floors or any(e.id in wanted for e in plan.elements)]
    return [_sheet(plan, _background(plan), elements, names, {}) for plan in shown or every]


def drawing_sheet(results: Results) -> Sheet:
    """All results where the user drew them. A plan that stands for several floors shows the worst of them."""
    model = results.model
    offsets = {storey.name: storey.drawn_offset for storey in model.storeys}
    elements = {element.id: element for element in model.elements}
    overlays = [_moved_overlay(overlay, offsets.get(overlay.storey, (0.0, 0.0))) for overlay in results.overlays]
    plan = Plan(results.name, "", 0.0, results=[r for r in results.results if r.element in elements], overlays=overlays)
    # What was read is traced, so that the engineer sees what the results stand on.
    read = (
        (id, _moved(Shape(e.plan.boundary, "guide"), offsets.get(e.storey, (0.0, 0.0))))
        for id, e in elements.items()
        if not _in_section(e)
    )
    once = {_key(shape): (id, (shape,)) for id, shape in read}
    return _sheet(plan, dict(once.values()), elements, marks(model), offsets)


def _in_section(element: Element) -> bool:
    return isinstance(element, QuayWall) and element.drawn_in_section


def _key(shape: Shape) -> tuple[str, bytes]:
    return shape.role, (np.round(shapely.get_coordinates(shape.geometry), 3) + 0.0).tobytes()


def _background(plan: Plan) -> dict[str, tuple[Shape, ...]]:
    ordered = sorted(plan.elements, key=lambda e: (not isinstance(e, Slab), -e.plan.area))
    return {element.id: tuple(_traced(element, plan.level)) for element in ordered if not _in_section(element)}


def _traced(element: Element, level: float) -> Iterator[Shape]:
    if isinstance(element, Slab):
        yield Shape(element.plan, "slab")
        yield from (Shape(drop.top.boundary, "guide") for drop in element.drops)
        for part in shapely.get_parts(element.plan):
            yield from (Shape(_crossed(Polygon(hole)), "opening") for hole in part.interiors)
    elif isinstance(element, Footing | QuayWall):
        yield Shape(element.plan.boundary, "concrete")
    else:
        yield Shape(_body(element, level), "support")


def _crossed(hole: Polygon) -> BaseGeometry:
    """An opening's outline with the customary diagonals."""
    a, b, c, d = hole.minimum_rotated_rectangle.exterior.coords[:4]
    return shapely.GeometryCollection([hole.exterior, shapely.MultiLineString([(a, c), (b, d)]).intersection(hole)])


def _body(element: Element, level: float) -> BaseGeometry:
    if isinstance(element, Column):
        return element.section_at(min(max(level, element.z_min), element.z_max))
    return element.plan


def _moved(shape: Shape, by: XY) -> Shape:
    return shape if by == (0.0, 0.0) else replace(shape, geometry=affinity.translate(shape.geometry, *by))


def _moved_overlay(overlay: Overlay, by: XY) -> Overlay:
    labels = tuple(replace(label, at=(label.at[0] + by[0], label.at[1] + by[1])) for label in overlay.labels)
    return replace(overlay, shapes=tuple(_moved(shape, by) for shape in overlay.shapes), labels=labels)


def _sheet(
    plan: Plan,
    background: Mapping[str, tuple[Shape, ...]],
    elements: Mapping[str, Element],
    names: Mapping[str, str],
    offsets: Mapping[str, XY],
) -> Sheet:
    places: dict[tuple, tuple[XY, list[Result]]] = {}
    for result in sorted(plan.results, key=lambda r: r.severity, reverse=True):
        dx, dy = offsets.get(result.storey, (0.0, 0.0))
        element = elements[result.element]
        x, y = element.plan.centroid.coords[0] if isinstance(element, Beam) else result.at  # one label for a beam
        at = x + dx, y + dy
        key = element.kind, round(at[0], 2), round(at[1], 2)
        places.setdefault(key, (at, []))[1].append(result)

    taken: set[tuple[str, bytes]] = set()
    drawn = [(at, group, _shapes(group, elements, offsets, taken)) for at, group in places.values()]
    boxes = [bounds([shapely.Point(at), *(shape.geometry for shape, _ in shapes)]) for at, _, shapes in drawn]
    behind = [shape for shapes in background.values() for shape in shapes]
    extent = union([*boxes, bounds(shape.geometry for shape in behind)] if behind or not boxes else boxes)
    height = _text_height([at for at, _, _ in drawn], extent)
    gap = _ANCHOR_CLEARANCE
    obstacles = [(x - gap, y - gap, x + gap, y + gap) for (x, y), _, _ in drawn]
    obstacles += [box for box in boxes if max(box[2] - box[0], box[3] - box[1]) <= 2 * _LARGEST_CLEARED]
    obstacles += [shape.geometry.bounds for shape in behind if _in_the_way(shape)]
    obstacles += [text_box(label, height) for overlay in plan.overlays for label in overlay.labels]
    placer = Placer(height, obstacles)
    callouts = tuple(
        Callout(tuple(group), shapes, placer.place(_lines(group, elements, names), at, _clearance(at, box)), box)
        for (at, group, shapes), box in zip(drawn, boxes, strict=True)
    )
    contours = [bounds(shape.geometry for shape in overlay.shapes) for overlay in plan.overlays if overlay.shapes]
    box = union([extent, *contours, *(callout.tag.box for callout in callouts)])
    return Sheet(plan.title, background, callouts[::-1], tuple(plan.overlays), height, box)


def _shapes(
    group: Sequence[Result], elements: Mapping[str, Element], offsets: Mapping[str, XY], taken: set
) -> tuple[tuple[Shape, Grade], ...]:
    """What several results draw alike is drawn once, in the colour of the worst."""
    shapes = []
    for result in group:
        element, by = elements[result.element], offsets.get(result.storey, (0.0, 0.0))
        coloured = any(shape.role == "status" for shape in result.plan)
        own = [] if coloured and not isinstance(element, Column | Beam) else [_outline(element, result.level_m)]
        # Proposed bars would hide the colour of the failure: they are drawn in its sketch.
        traced = (shape for shape in result.plan if shape.role == "status" or result.status is not Status.FAIL)
        for shape in (_moved(shape, by) for shape in (*own, *traced)):
            key = _key(shape)
            if key not in taken:
                taken.add(key)
                shapes.append((shape, grade_of(result)))
    shapes.reverse()
    return tuple(sorted(shapes, key=lambda pair: pair[0].geometry.area == 0))


def _outline(element: Element, level: float) -> Shape:
    body = _body(element, level)
    return Shape(body.boundary if isinstance(element, Slab) else body, "status")


def _in_the_way(shape: Shape) -> bool:
    """Small openings, and walls and beams that their bounding box fits."""
    if shape.role == "opening":
        return shape.geometry.envelope.area < _LARGEST_CLEARED_OPENING_M2
    return shape.role == "support" and shape.geometry.envelope.area < 2 * shape.geometry.area


def _clearance(at: XY, box: Box) -> XY:
    """A label stands outside a perimeter or a pad, but within a raft or along a beam."""
    x, y = max(at[0] - box[0], box[2] - at[0]), max(at[1] - box[1], box[3] - at[1])
    return (x, y) if max(x, y) <= _LARGEST_CLEARED else (min(x, y, _CLEARANCE_WITHIN),) * 2


def _text_height(anchors: Sequence[XY], extent: Box) -> float:
    """As large as the usual gap between neighbours allows."""
    size = max(extent[2] - extent[0], extent[3] - extent[1])
    height = max(size / 100, _LEAST_TEXT)
    if len(anchors) > 2:
        points = shapely.points(anchors)
        gaps = shapely.STRtree(points).query_nearest(points, exclusive=True, return_distance=True)[1]
        if len(gaps):
            height = min(height, max(float(np.quantile(gaps, 0.75)) / 20, _LEAST_CROWDED_TEXT))
    return height


def _lines(group: Sequence[Result], elements: Mapping[str, Element], names: Mapping[str, str]) -> list[str]:
    """The mark, then the worst result of each of the worst checks. A floor's plan always shows that of its joint."""
    worst: dict[str, Result] = {}
    for result in group:
        worst.setdefault(result.check, result)
    shown = list(worst.values())[:_LABEL_LINES]
    joint = next((result for result in worst.values() if slab_at_joint(result, elements)), None)
    if joint and joint not in shown:
        shown[-1] = joint
    floors = len({result.storey for result in group if result.check == group[0].check})
    mark = names[group[0].element] + f" ({floors} floors)" * (floors > 1)
    return [mark, *(_line(result, elements[result.element], with_code=result is joint) for result in shown)]


def _line(result: Result, element: Element, with_code: bool) -> str:
    check = result.check.removeprefix(f"{element.kind}_").replace("_", " ")  # the mark says what the element is
    if len(check) > _LONGEST_CHECK_NAME:
        check = re.sub(r"(\w{4})\w{3,}", r"\1.", check)
    if result.utilisation is None or (result.status is Status.FAIL and result.utilisation <= 1):
        return f"{check} {'fails' if result.status is Status.FAIL else 'n/c'}"
    return f"{check} {ratio_text(result.utilisation)}" + f" {result.code}" * with_code
