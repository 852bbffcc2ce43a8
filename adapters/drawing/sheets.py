"""A plan as shapes and placed labels, ready for any pen."""

from __future__ import annotations

import cmath
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely
from shapely import Polygon, affinity
from shapely.geometry.base import BaseGeometry

from loadpath.adapters.drawing.labels import Box, Placer, Tag, text_box, union
from loadpath.adapters.drawing.marks import marks
from loadpath.adapters.drawing.steel_notes import required_lines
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
_LETTERS_ACROSS = 200  # smaller ones could not be read with the whole plan in view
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
    notes: tuple[str, ...] = ()  # the required steel that labels refer to, numbered from 1


@dataclass(frozen=True)
class _Placing:
    """Where the shapes of each storey go on a sheet."""

    offsets: Mapping[str, XY] = field(default_factory=dict)
    turn_deg: float = 0.0

    def point(self, at: XY, storey: str) -> XY:
        dx, dy = self.offsets.get(storey, (0.0, 0.0))
        point = complex(*at) * cmath.rect(1, math.radians(self.turn_deg))
        return point.real + dx, point.imag + dy

    def shape(self, shape: Shape, storey: str) -> Shape:
        if not self.turn_deg and not any(self.offsets.get(storey, ())):
            return shape
        turn = cmath.rect(1, math.radians(self.turn_deg))
        matrix = [turn.real, -turn.imag, turn.imag, turn.real, *self.point((0.0, 0.0), storey)]
        return replace(shape, geometry=affinity.affine_transform(shape.geometry, matrix))

    def overlay(self, overlay: Overlay) -> Overlay:
        labels = tuple(replace(label, at=self.point(label.at, overlay.storey)) for label in overlay.labels)
        return replace(overlay, shapes=tuple(self.shape(s, overlay.storey) for s in overlay.shapes), labels=labels)


def storey_sheets(results: Results, turn_deg: float = 0.0) -> list[Sheet]:
    """One for each plan that has a floor, a result or an element in question, in the local frame turned so far."""
    elements, names = {e.id: e for e in results.model.elements}, marks(results.model)
    every = plans(results)
    drawn = {element.id for plan in every if plan.results or plan.floors for element in plan.elements}
    wanted = {id for question in results.questions for id in question.elements} - drawn
    shown = [plan for plan in every if plan.results or plan.floors or any(e.id in wanted for e in plan.elements)]
    placing = _Placing(turn_deg=turn_deg)
    return [_sheet(plan, _background(plan, placing), elements, names, placing) for plan in shown or every]


def drawing_sheet(results: Results) -> Sheet:
    """All results where the user drew them. A plan that stands for several floors shows the worst of them."""
    model = results.model
    placing = _Placing({storey.name: storey.drawn_offset for storey in model.storeys})
    elements = {element.id: element for element in model.elements}
    checked = [result for result in results.results if result.element in elements]
    plan = Plan(results.name, "", 0.0, results=checked, overlays=list(results.overlays))
    # What was read is traced, so that the engineer sees what the results stand on.
    read = (
        (id, placing.shape(Shape(e.plan.boundary, "guide"), e.storey))
        for id, e in elements.items()
        if not _in_section(e)
    )
    once = {_key(shape): (id, (shape,)) for id, shape in read}
    return _sheet(plan, dict(once.values()), elements, marks(model), placing)


def _in_section(element: Element) -> bool:
    return isinstance(element, QuayWall) and element.drawn_in_section


def _key(shape: Shape) -> tuple[str, bytes]:
    return shape.role, (np.round(shapely.get_coordinates(shape.geometry), 3) + 0.0).tobytes()


def _background(plan: Plan, placing: _Placing) -> dict[str, tuple[Shape, ...]]:
    ordered = sorted(plan.elements, key=lambda e: (not isinstance(e, Slab), -e.plan.area))
    return {
        e.id: tuple(placing.shape(s, e.storey) for s in _traced(e, plan.level)) for e in ordered if not _in_section(e)
    }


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


def _sheet(
    plan: Plan,
    background: Mapping[str, tuple[Shape, ...]],
    elements: Mapping[str, Element],
    names: Mapping[str, str],
    placing: _Placing,
) -> Sheet:
    places: dict[tuple, tuple[XY, list[Result]]] = {}
    for result in sorted(plan.results, key=lambda r: r.severity, reverse=True):
        element = elements[result.element]
        x, y = element.plan.centroid.coords[0] if isinstance(element, Beam) else result.at  # one label for a beam
        at = placing.point((x, y), result.storey)
        key = element.kind, round(at[0], 2), round(at[1], 2)
        places.setdefault(key, (at, []))[1].append(result)

    taken: set[tuple[str, bytes]] = set()
    drawn = [(at, group, _shapes(group, elements, placing, taken)) for at, group in places.values()]
    boxes = [bounds([shapely.Point(at), *(shape.geometry for shape, _ in shapes)]) for at, _, shapes in drawn]
    behind = [shape for shapes in background.values() for shape in shapes]
    extent = union([*boxes, bounds(shape.geometry for shape in behind)] if behind or not boxes else boxes)
    height = _text_height([at for at, _, _ in drawn], extent)
    gap, overlays = _ANCHOR_CLEARANCE, tuple(map(placing.overlay, plan.overlays))
    obstacles = [(x - gap, y - gap, x + gap, y + gap) for (x, y), _, _ in drawn]
    obstacles += [box for box in boxes if max(box[2] - box[0], box[3] - box[1]) <= 2 * _LARGEST_CLEARED]
    obstacles += [shape.geometry.bounds for shape in behind if _in_the_way(shape)]
    obstacles += [text_box(label, height) for overlay in overlays if not overlay.title for label in overlay.labels]
    lines = [shape.geometry for shape in (*behind, *(shape for _, _, shapes in drawn for shape, _ in shapes))]
    placer = Placer(height, obstacles, lines)
    notes: dict[str, int] = {}
    callouts = tuple(
        Callout(tuple(group), shapes, placer.place(_lines(group, elements, names, notes), at, _clearance(at, box)), box)
        for (at, group, shapes), box in zip(drawn, boxes, strict=True)
    )
    contours = [bounds(shape.geometry for shape in overlay.shapes) for overlay in overlays if overlay.shapes]
    box = union([extent, *contours, *(callout.tag.box for callout in callouts)])
    return Sheet(plan.title, background, callouts[::-1], overlays, height, box, tuple(notes))


def _shapes(
    group: Sequence[Result], elements: Mapping[str, Element], placing: _Placing, taken: set
) -> tuple[tuple[Shape, Grade], ...]:
    """What several results draw alike is drawn once, in the colour of the worst."""
    shapes = []
    for result in group:
        element = elements[result.element]
        coloured = any(shape.role == "status" for shape in result.plan)
        own = [] if coloured and not isinstance(element, Column | Beam) else [_outline(element, result.level_m)]
        # Proposed bars would hide the colour of the failure: they are drawn in its sketch.
        traced = (shape for shape in result.plan if shape.role == "status" or result.status is not Status.FAIL)
        for shape in (placing.shape(shape, result.storey) for shape in (*own, *traced)):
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
            height = min(height, max(float(np.quantile(gaps, 0.75)) / 20, _LEAST_CROWDED_TEXT, size / _LETTERS_ACROSS))
    return height


def _lines(
    group: Sequence[Result], elements: Mapping[str, Element], names: Mapping[str, str], notes: dict[str, int]
) -> list[str]:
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
    lines = [_line(result, elements[result.element], with_code=result is joint) for result in shown]
    return [mark, *lines, *required_lines(group, notes)]


def _line(result: Result, element: Element, with_code: bool) -> str:
    check = result.check.removeprefix(f"{element.kind}_").replace("_", " ")  # the mark says what the element is
    if len(check) > _LONGEST_CHECK_NAME:
        check = re.sub(r"(\w{4})\w{3,}", r"\1.", check)
    if result.utilisation is None or (result.status is Status.FAIL and result.utilisation <= 1):
        return f"{check} {'fails' if result.status is Status.FAIL else 'n/c'}"
    return f"{check} {ratio_text(result.utilisation)}" + f" {result.code}" * with_code
