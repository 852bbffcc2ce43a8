"""The checked DXF: new plans of an IFC model, or the user's own drawing with our layers added."""

from __future__ import annotations

import copy
import io
import math
import textwrap
from collections import defaultdict
from collections.abc import Iterator, Sequence

import ezdxf
from ezdxf.document import Drawing
from shapely import box

from loadpath.adapters.drawing.labels import LINE_PITCH, Box, text_box, union
from loadpath.adapters.drawing.marks import marks
from loadpath.adapters.drawing.pens import ROLE_PENS, STATUS_PENS, Pen
from loadpath.adapters.drawing.sheets import Sheet, drawing_sheet
from loadpath.adapters.drawing.steel_notes import beside
from loadpath.adapters.drawing.strokes import bounds, sketch_frame
from loadpath.adapters.dxf.source import OWN_LAYERS, DxfSource
from loadpath.adapters.dxf.write_canvas import Canvas
from loadpath.adapters.dxf.write_layouts import Window, add_layouts, drop_empty_layout
from loadpath.adapters.reports.wording import grade_of, verdict
from loadpath.checks.findings import Results
from loadpath.checks.results import Result, Table
from loadpath.checks.working import show
from loadpath.geometry.elements import XY
from loadpath.geometry.sketch import Label, Sketch

_LABELS, _LEGEND, _DETAILS = (Pen(name, 7, "#000000") for name in ("LABEL", "LEGEND", "DETAIL"))
_MOST_DETAILS = 120
_LONGEST_SCHEDULE = 16
_MOST_QUESTIONS = 5
_ROUND_A_PLAN_M = 2.5  # so that a sheet takes in the user's grid marks and dimensions
_LONGEST_NOTE = 110  # letters in a line of the legend


def plans_dxf(results: Results, sheets: Sequence[Sheet]) -> bytes:
    """The plans side by side, in metres. The first one lies at the model's world coordinates."""
    doc = ezdxf.new("R2010", units=ezdxf.units.M)
    canvas = Canvas(doc, 1.0, results.model.origin)
    noted = [beside(sheet.box, sheet.notes, sheet.text_height) for sheet in sheets]
    x0, y0, x1, y1 = union([extent for _, extent in noted] or [(0.0, 0.0, 10.0, 10.0)])
    height = max(x1 - x0, y1 - y0, 10.0) / 90
    width, depth = max(x1 - x0, 45 * height) + 8 * height, y1 - y0 + 12 * height
    in_row = max(1, min(len(sheets), math.ceil(math.sqrt(len(sheets) * depth / width))))
    windows = []
    for i, (sheet, (notes, extent)) in enumerate(zip(sheets, noted, strict=True)):
        dx, dy = i % in_row * width, -(i // in_row) * depth
        placed = canvas.moved(dx, dy)
        windows.append((sheet.title, _window(extent, sheet.text_height, (dx, dy)), sheet.text_height))
        placed.text(Label(sheet.title, (x0, y1 + 3.5 * height), "left"), 1.6 * height, _LEGEND)
        _draw_sheet(placed, sheet, notes)
    rows = max(1, math.ceil(len(sheets) / in_row))
    extent = _annex(canvas, results, (x0, y1 - rows * depth + 8 * height, x0 + in_row * width, y1 + 6 * height), height)
    (left, bottom), (right, top) = canvas.placed([extent[:2], extent[2:]])
    doc.modelspace().reset_extents((left, bottom, 0), (right, top, 0))
    doc.set_modelspace_vport(1.1 * max(top - bottom, (right - left) / 1.5), ((left + right) / 2, (bottom + top) / 2))
    add_layouts(canvas, windows, results)
    drop_empty_layout(doc)
    return dxf_bytes(doc)


def annotated_dxf(source: DxfSource, results: Results) -> bytes:
    """A copy of the drawing in its own version, unit and coordinates, with any earlier results of ours replaced."""
    doc = copy.deepcopy(source.doc)
    space = doc.modelspace()
    for entity in [e for e in space if e.dxf.is_supported("layer") and e.dxf.layer.upper().startswith(OWN_LAYERS)]:
        entity.destroy()
    space.purge()
    canvas, sheet = Canvas(doc, results.model.unit_m, results.model.origin), drawing_sheet(results)
    notes, (x0, y0, x1, y1) = beside(sheet.box, sheet.notes, sheet.text_height)
    _draw_sheet(canvas, sheet, notes)
    height = max(x1 - x0, y1 - y0, 10.0) / 130
    _annex(canvas, results, (x0, y0 - 10 * height, x1, y1), height)
    windows = list(_drawn_plans(sheet, results))
    if notes:
        written = union(text_box(note, sheet.text_height) for note in notes)
        windows.append(("Required steel", _window(written, sheet.text_height), sheet.text_height))
    add_layouts(canvas, windows, results)
    return dxf_bytes(doc)


def _drawn_plans(sheet: Sheet, results: Results) -> Iterator[Window]:
    """Storeys that are drawn in one place, such as the repeats of a typical floor, share a sheet."""
    storeys = {element.id: element.storey for element in results.model.elements}
    boxes: dict[str, list[Box]] = defaultdict(list)
    for id, shapes in sheet.background.items():
        boxes[storeys[id]].append(bounds(shape.geometry for shape in shapes))
    for callout in sheet.callouts:
        boxes[storeys[callout.results[0].element]] += [callout.box, callout.tag.box]
    plans: list[tuple[list[str], Box]] = []
    levels = {storey.name: storey.level for storey in results.model.storeys}
    for storey in sorted(boxes, key=lambda name: levels.get(name, 0.0)):
        names, extent = [storey], union(boxes[storey])
        for other in [plan for plan in plans if box(*plan[1]).intersects(box(*extent).centroid)]:
            plans.remove(other)
            names, extent = [*other[0], *names], union([other[1], extent])
        plans.append((names, extent))
    for names, extent in plans:
        title = " to ".join(filter(None, dict.fromkeys([names[0], names[-1]]))) or "Plan"
        yield title, _window(extent, _ROUND_A_PLAN_M), sheet.text_height


def _window(extent: Box, margin: float, by: XY = (0.0, 0.0)) -> Box:
    return (
        extent[0] + by[0] - margin,
        extent[1] + by[1] - margin,
        extent[2] + by[0] + margin,
        extent[3] + by[1] + margin,
    )


def dxf_bytes(doc: Drawing) -> bytes:
    text = io.StringIO()
    doc.write(text)
    return doc.encode(text.getvalue())


def _draw_sheet(canvas: Canvas, sheet: Sheet, notes: Sequence[Label]) -> None:
    height = sheet.text_height
    for note in notes:
        canvas.text(note, height, _LABELS)
    for shapes in sheet.background.values():
        for shape in shapes:
            canvas.shape(shape, "pass", height)
    for overlay in sheet.overlays:
        pen = ROLE_PENS["water"]._replace(layer=overlay.name.upper())
        if overlay.title:
            layer = canvas.doc.layers.get(canvas.layer(pen))
            layer.off()
        for shape in overlay.shapes:
            canvas.shape(shape, "pass", height, pen)
        for label in overlay.labels:
            canvas.text(label, 0.85 * height, pen)
    for callout in sheet.callouts:
        for shape, grade in callout.shapes:
            canvas.shape(shape, grade, height)
        for i, label in enumerate(callout.tag.labels(height)):
            canvas.text(label, height, _LABELS, callout.results[0].element if i == 0 else "")
        if callout.tag.leader:
            canvas.line(list(callout.tag.leader), canvas.style(ROLE_PENS["guide"]))


def _annex(canvas: Canvas, results: Results, plans: Box, height: float) -> Box:
    """The legend and the details, under the plans. Returns the extent of all."""
    bottom = _legend(canvas.moved(plans[0], plans[1]), results, height)
    top = plans[1] + bottom - 4 * height
    depth = _details(canvas.moved(plans[0], top), results, height, max(plans[2] - plans[0], 90 * height))
    return plans[0], top - depth, plans[2], plans[3]


def _legend(canvas: Canvas, results: Results, height: float) -> float:
    canvas.text(Label(f"{results.name}: {verdict(results)}", (0, -2 * height), "left"), 1.6 * height, _LEGEND)
    pitch, y = 1.3 * LINE_PITCH * height, -5 * height
    for i, pen in enumerate(STATUS_PENS.values()):
        canvas.layer(pen)
        swatch = box(0, y - i * pitch - height / 2, 3 * height, y - i * pitch + height / 2)
        canvas.fill([list(swatch.exterior.coords)], canvas.style(_LEGEND, pen))
        canvas.text(Label(pen.meaning, (4 * height, y - i * pitch), "left"), height, _LEGEND)
    notes = [
        "Labels give the worst ratio of demand to resistance; n/c is not checked.",
        "Codes: " + ", ".join(dict.fromkeys(result.code for result in results.results if result.code)),
        "report.html has each mark's element, every result and the working.",
    ]
    for number, question in enumerate(results.questions[:_MOST_QUESTIONS], 1):
        said = f"Open question {number}: {question.text} {question.taken}"
        notes += textwrap.wrap(said, _LONGEST_NOTE, subsequent_indent="    ")
    if len(results.questions) > _MOST_QUESTIONS:
        notes.append(f"report.html has all {len(results.questions)} questions.")
    for i, note in enumerate(notes):
        canvas.text(Label(note, (42 * height, y - i * pitch), "left"), height, _LEGEND)
    return y - max(len(notes), len(STATUS_PENS)) * pitch


def _details(canvas: Canvas, results: Results, height: float, width: float) -> float:
    """The sketches that are meant for the DXF, to true size, in rows of `width`. Returns the depth taken."""
    details = _chosen_details(results)
    if len(details) > _MOST_DETAILS:
        note = f"The worst {_MOST_DETAILS} of {len(details)} details; report.html has them all."
        canvas.text(Label(note, (0, 2 * height), "left"), height, _LEGEND)
    names, short = {element.id: element.label for element in results.model.elements}, marks(results.model)
    x = y = row = 0.0
    for sketch, result in details[:_MOST_DETAILS]:
        frame, letters = sketch_frame(sketch)
        left, bottom, _, top = frame
        name, mark = names[result.element], short[result.element]  # the plans know an element by its mark
        heading = sketch.title.replace(name, mark, 1) + f" ({result.storey})" * bool(result.storey)
        title = Label(heading, (left, top + 3 * letters), "left")
        lines = [line.removeprefix(f"{name}: ") for table in result.tables for line in _schedule(table)]
        rows = [Label(line, (left, bottom - (i + 1) * LINE_PITCH * letters), "left") for i, line in enumerate(lines)]
        x0, y0, x1, y1 = union([frame, text_box(title, 1.3 * letters), *(text_box(r, letters) for r in rows)])
        if x and x + x1 - x0 > width:
            x, y, row = 0.0, y + row, 0.0
        placed = canvas.moved(x - x0, -y - y1)
        placed.text(title, 1.3 * letters, _DETAILS)
        for shape in sketch.shapes:
            placed.shape(shape, grade_of(result), letters)
        for label in sketch.labels:
            placed.text(label, letters, _DETAILS)
        for label in rows:
            placed.text(label, 0.75 * letters, _DETAILS, font="cour")  # so, it is as wide as the other font
        x, row = x + x1 - x0 + 8 * letters, max(row, y1 - y0 + 8 * letters)
    return y + row


def _chosen_details(results: Results) -> list[tuple[Sketch, Result]]:
    """The worst first. Where several codes each have a detail for one place, that of the worst is taken."""
    places: dict[tuple[str, str, str], Result] = {}
    for result in sorted(results.results, key=lambda r: r.severity, reverse=True):
        if any(sketch.in_dxf for sketch in result.sketches):
            places.setdefault((result.element, result.check, result.place), result)
    details: dict[int, tuple[Sketch, Result]] = {}
    for result in places.values():
        for sketch in (sketch for sketch in result.sketches if sketch.in_dxf):
            details.setdefault(id(sketch), (sketch, result))
    return list(details.values())


def _schedule(table: Table) -> list[str]:
    """A short table as lines for a font of fixed width; a long one stays in the report."""
    if len(table.rows) > _LONGEST_SCHEDULE:
        return [f"{table.title}: see report.html"]
    cells = [["" if cell is None else show(cell) for cell in row] for row in (table.headings, *table.rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    heading, *rows = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)
    return [table.title, heading, "-" * len(heading), *rows]
