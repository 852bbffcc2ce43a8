"""Showing an outcome in the scene: colours, overlays, the list, and the result that was clicked."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from loadpath.adapters.drawing.pens import STATUS_PENS, rgb
from loadpath.adapters.drawing.strokes import bounds
from loadpath.adapters.ifc.identity import Products
from loadpath.adapters.reports.wording import grade_of
from loadpath.blender import bonsai_link, tracing, view
from loadpath.blender.outcome import Outcome
from loadpath.blender.overlays import Overlays
from loadpath.blender.properties import ALL, NOTHING
from loadpath.blender.session import SESSION, Run
from loadpath.checks.errors import InputError
from loadpath.checks.results import Result
from loadpath.geometry.elements import Slab

SLAB_ALPHA = 0.08  # slabs would hide the columns, and the perimeters drawn on them
_FILTERS = ("status", "check", "storey")


def show(context: Any, run: Run) -> None:
    settings, outcome = context.scene.loadpath, run.outcome
    overlays = Overlays(context, outcome.results.model.origin)
    lines = tracing.lines_by_storey(outcome.shown, outcome.elements)
    for slab in outcome.results.model.of(Slab):
        if worst := outcome.worst.get(outcome.numbers.get(slab.id, 0)):
            lines.setdefault(slab.storey, []).extend(tracing.slab_edges(slab, worst))
    view.remove_overlays(context.scene)
    settings.run = ""
    for name in _FILTERS:  # one left from an earlier run could hide a new failure
        setattr(settings, f"{name}_filter", ALL)
    settings.run = SESSION.keep(run)
    settings.drawn, settings.answering = NOTHING, ""
    list_results(settings, outcome)
    _colour(context, outcome)
    for storey, of_storey in lines.items():
        overlays.lines("plan", storey or "plan", of_storey)
    _draw_diagrams(overlays, outcome, None)
    view.show_colours()


def _colour(context: Any, outcome: Outcome) -> None:
    slabs = {outcome.numbers.get(slab.id) for slab in outcome.results.model.of(Slab)}
    for obj, entity in bonsai_link.elements_of(context.scene.objects):
        number = next((one.id() for one in with_wholes(entity) if one.id() in outcome.worst), None)
        if number is None:
            view.paint(obj, view.NO_RESULT, entity.id())
        else:
            pen = STATUS_PENS[grade_of(outcome.worst[number])]
            view.paint(obj, view.linear(rgb(pen.line), SLAB_ALPHA if number in slabs else 1.0), entity.id())


def with_wholes(entity: Any) -> Iterator[Any]:
    """An element that is modelled layer by layer has no body of its own: its parts stand for it."""
    yield entity
    if entity.is_a("IfcBuildingElementPart") or entity.is_a("IfcBuildingElementProxy"):
        yield from (relation.RelatingObject for relation in entity.Decomposes)


def list_results(settings: Any, outcome: Outcome) -> None:
    wanted = {name: value for name in _FILTERS if (value := getattr(settings, f"{name}_filter")) != ALL}
    settings.active_row = -1
    settings.rows.clear()
    for index, result in enumerate(outcome.shown):
        if all(getattr(result, name) == value for name, value in wanted.items()):
            row = settings.rows.add()
            row.name, row.result = f"{outcome.names[result.element]} {result.check} {result.code}", index


def active_result(settings: Any, outcome: Outcome) -> Result | None:
    if 0 <= settings.active_row < len(settings.rows):
        return outcome.shown[settings.rows[settings.active_row].result]
    return None


def focus(context: Any, run: Run) -> None:
    """Select and frame the element of the active result, and draw that result in front of everything."""
    outcome = run.outcome
    result = active_result(context.scene.loadpath, outcome)
    if result is None:
        return
    overlays, name = Overlays(context, outcome.results.model.origin), outcome.names[result.element]
    view.remove_overlays(context.scene, "active")
    overlays.lines("active", name, tracing.plan_lines(result, outcome.elements, whole=True), in_front=True)
    view.remove_overlays(context.scene, "diagram")
    _draw_diagrams(overlays, outcome, result)
    product = Products(run.file).get(result.element)
    objects = bonsai_link.objects_of(product) if product else []
    if context.mode == "OBJECT":
        view.select(context, objects)
    if not objects:
        raise InputError(f"{name} has no object in this scene", "Load it in Bonsai to see it")
    sections = [bounds(shape.geometry for shape in sketch.shapes) for sketch in result.sketches if sketch.plane]
    room = max((x1 - x0 for x0, _, x1, _ in sections), default=0.0)
    view.frame([obj for obj in objects if obj.type == "MESH"] or objects, room)


def draw_chosen(context: Any, outcome: Outcome) -> None:
    """A deflected shape, a mode, or a set of contours."""
    view.remove_overlays(context.scene, "field")
    name, results = context.scene.loadpath.drawn, outcome.results
    overlays = Overlays(context, results.model.origin)
    if results.wireframe and name in outcome.shapes:
        overlays.wire("field", name, *tracing.deflected(results.wireframe, outcome.shapes[name]))
    for overlay in results.overlays:
        if overlay.name == name:
            overlays.lines("field", name, tracing.contour_lines(overlay, results.model), in_front=True)


def _draw_diagrams(overlays: Overlays, outcome: Outcome, chosen: Result | None) -> None:
    for diagram in tracing.diagrams(outcome.shown, chosen):
        overlays.diagram("diagram", diagram)
