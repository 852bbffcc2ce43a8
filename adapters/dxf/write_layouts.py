"""A paper-space sheet for each plan, at a round scale, with the legend and a title block."""

from __future__ import annotations

import math
import re
import textwrap
from collections.abc import Sequence
from itertools import count

from ezdxf.document import Drawing
from shapely import box

from loadpath.adapters.drawing.labels import LINE_PITCH, Box, text_width
from loadpath.adapters.drawing.pens import STATUS_PENS, Pen
from loadpath.adapters.dxf.source import OWN_LAYERS
from loadpath.adapters.dxf.write_canvas import Canvas
from loadpath.adapters.reports.wording import title_block, verdict
from loadpath.checks.findings import Results
from loadpath.geometry.sketch import Label

Window = tuple[str, Box, float]  # a plan's title, its extent in the canvas's metres, and the height of its letters

_SHEET, _VIEWPORT = Pen("SHEET", 7, "#000000"), Pen("VIEWPORT", 8, "#858585")
# All in millimetres on the paper, which lies on its long side.
_PAPERS = {"A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}
_BORDER, _PANEL, _GAP = 10, 95, 4
_LETTERS, _LEAST_LETTERS = 2.5, 1.5
_SCALES = (1, 2, 2.5, 5)  # times a power of ten


def add_layouts(canvas: Canvas, windows: Sequence[Window], results: Results) -> None:
    """Those of an earlier check are replaced, and the user's own are left. DXF R12 has no layouts."""
    doc = canvas.doc
    if canvas.is_r12:
        return
    older = [name for name in doc.layouts.names() if name.upper().startswith(OWN_LAYERS)]
    for number, name in enumerate(older):
        doc.layouts.rename(name, f"{OWN_LAYERS}OLD-{number}")
    for number, window in enumerate(windows, 1):
        _add_layout(canvas, number, len(windows), window, results)
    for number in range(len(older)):  # last, since a drawing must always have a layout
        if len(doc.layouts) > 2:
            doc.layouts.delete(f"{OWN_LAYERS}OLD-{number}")


def paper_and_scale(extent: Box, letters_m: float) -> tuple[str, int]:
    """The smallest paper on which the labels can be read, and the largest round scale that fits it."""
    for paper, (width, height) in _PAPERS.items():  # noqa: B007
        room = width - 2 * _BORDER - _PANEL - 2 * _GAP, height - 2 * _BORDER - 2 * _GAP
        least = max(1000 * (extent[2 + i] - extent[i]) / room[i] for i in (0, 1))
        scale = next(n for power in count(1) for step in _SCALES if (n := round(step * 10**power)) >= least)
        if 1000 * letters_m / scale >= _LEAST_LETTERS:
            break
    return paper, scale


def _add_layout(canvas: Canvas, number: int, sheets: int, window: Window, results: Results) -> None:
    doc, (title, extent, letters_m) = canvas.doc, window
    paper, scale = paper_and_scale(extent, letters_m)
    width, height = _PAPERS[paper]
    layout = doc.layouts.new(f"{OWN_LAYERS}{number:02} " + re.sub(r"[^\w +.-]", "", title)[:40].strip())
    layout.page_setup((width, height), (0, 0, 0, 0), "mm", name=f"ISO_full_bleed_{paper}")
    # The viewport is no larger than the plan, so that it shows nothing of the plans beside it.
    (left, bottom), (right, top) = canvas.placed([extent[:2], extent[2:]])
    size = 1000 * (extent[2] - extent[0]) / scale, 1000 * (extent[3] - extent[1]) / scale
    layer = canvas.layer(_VIEWPORT)
    doc.layers.get(layer).dxf.plot = 0
    centre = (left + right) / 2, (bottom + top) / 2
    layout.add_viewport(((width - _PANEL) / 2, height / 2), size, centre, top - bottom, dxfattribs={"layer": layer})
    sheet = Canvas(doc, 1.0, layout=layout.name)
    style = sheet.style(_SHEET)
    for x in (_BORDER, width - _BORDER - _PANEL):
        sheet.line(list(box(x, _BORDER, width - _BORDER, height - _BORDER).exterior.coords), style)
    panel = sheet.moved(width - _BORDER - _PANEL, 0)
    _legend(panel.moved(_GAP, height - _BORDER - 2 * _GAP), results)
    fields = {
        **title_block(results),
        "Drawing": title,
        "Scale": f"1:{scale} at {paper}",
        "Sheet": f"{number} of {sheets}",
    }
    _title_block(panel.moved(0, _BORDER), fields)


def _wrapped(text: str, width: float) -> list[str]:
    letter = text_width(text, _LETTERS) / max(len(text), 1)
    return textwrap.wrap(text, max(math.floor(width / letter), 1)) if text.strip() else [""]


def _legend(canvas: Canvas, results: Results) -> None:
    pitch, width = 1.2 * LINE_PITCH * _LETTERS, _PANEL - 2 * _GAP
    for row, pen in enumerate(STATUS_PENS.values()):
        swatch = box(0, -row * pitch - _LETTERS / 2, 2 * _LETTERS, -row * pitch + _LETTERS / 2)
        canvas.fill([list(swatch.exterior.coords)], canvas.style(_SHEET, pen))
        canvas.text(Label(pen.meaning, (3 * _LETTERS, -row * pitch), "left"), _LETTERS, _SHEET)
    notes = [
        "Labels give the worst ratio of demand to resistance; n/c is not checked.",
        "Codes: " + ", ".join(dict.fromkeys(result.code for result in results.results if result.code)),
        f"In the whole model, {verdict(results)}.",
        "report.html has every result, its working and the questions.",
    ]
    lines = [line for note in notes for line in ("", *_wrapped(note, width))]
    for row, line in enumerate(lines, len(STATUS_PENS)):
        if line:
            canvas.text(Label(line, (0, -row * pitch), "left"), _LETTERS, _SHEET)


def _title_block(canvas: Canvas, fields: dict[str, str]) -> None:
    """From the bottom up."""
    y, pitch, indent = 0.0, LINE_PITCH * _LETTERS, 24
    for heading, text in reversed(fields.items()):
        lines = _wrapped(text, _PANEL - indent - _GAP)
        y += len(lines) * pitch + _GAP
        canvas.line([(0, y), (_PANEL, y)], canvas.style(_SHEET))
        first = y - _GAP / 2 - pitch / 2
        canvas.text(Label(heading, (_GAP, first), "left"), 0.8 * _LETTERS, _SHEET)
        for row, line in enumerate(filter(None, lines)):
            canvas.text(Label(line, (indent, first - row * pitch), "left"), _LETTERS, _SHEET)


def drop_empty_layout(doc: Drawing) -> None:
    """A new drawing comes with one, which would be plotted as a blank page."""
    if len(doc.layouts) > 2:
        doc.layouts.delete("Layout1")
