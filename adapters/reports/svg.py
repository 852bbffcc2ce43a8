"""Plans and sketches as inline SVG. Colours come from classes, which the report's style sheet defines."""

from __future__ import annotations

from collections.abc import Mapping
from html import escape

from loadpath.adapters.drawing.labels import Box
from loadpath.adapters.drawing.pens import ROLE_PENS, STATUS_PENS
from loadpath.adapters.drawing.sheets import Sheet
from loadpath.adapters.drawing.strokes import arrowhead, sketch_frame, strokes
from loadpath.geometry.elements import XY
from loadpath.geometry.sketch import Label, Shape, Sketch

_ANCHORS = {"left": "", "centre": ' text-anchor="middle"', "right": ' text-anchor="end"'}
_CAPITAL_HEIGHT = 0.72  # of the font size


def pen_styles() -> str:
    grades = (f".{grade}{{--c:{pen.line}}}" for grade, pen in STATUS_PENS.items())
    roles = (f"svg .r-{role}{{stroke:{pen.line};--f:{pen.fill or 'none'}}}" for role, pen in ROLE_PENS.items())
    return "".join([*grades, *roles])


class _Paper:
    """Whole millimetres from the top left corner, which keeps the text short and equal sketches equal."""

    def __init__(self, box: Box, text_height: float) -> None:
        margin = 2 * text_height
        self._left, self._top, self._height = box[0] - margin, box[3] + margin, text_height
        self._size = round((box[2] - box[0] + 2 * margin) * 1e3), round((box[3] - box[1] + 2 * margin) * 1e3)

    def wrap(self, parts: list[str]) -> str:
        size = f"{self._size[0]} {self._size[1]}"
        letters, aspect = self._height / _CAPITAL_HEIGHT * 1e3, self._size[0] / max(self._size[1], 1)
        return (
            f'<svg viewBox="0 0 {size}" font-size="{letters:.0f}" style="--aspect:{aspect:.3f}">{"".join(parts)}</svg>'
        )

    def path(self, points: list[XY]) -> str:
        left, top = self._left, self._top
        return "M" + " ".join([f"{round((x - left) * 1e3)} {round((top - y) * 1e3)}" for x, y in points])

    def shape(self, shape: Shape, grade: str = "", element: int | None = None) -> str:
        paths: dict[str, list[str]] = {}
        for kind, rings in strokes(shape.geometry):
            ending = {"area": "z", "line": "", "dot": "h0"}[kind]
            rings = [[point] for point in rings[0]] if kind == "dot" else rings
            paths.setdefault(kind, []).extend(self.path(ring) + ending for ring in rings)
            if kind == "line" and shape.role == "force":
                paths.setdefault("head", []).append(self.path(arrowhead(rings[0], 1.5 * self._height)))
        classes = f"r-{shape.role} {grade}" if shape.role == "status" and grade else f"r-{shape.role}"
        owner = "" if element is None else f' data-element="{element}"'
        return "".join(f'<path class="{classes} {kind}"{owner} d="{"".join(d)}"/>' for kind, d in paths.items())

    def text(self, label: Label, style: str = "") -> str:
        x, y = round((label.at[0] - self._left) * 1e3), round((self._top - label.at[1] + self._height / 2) * 1e3)
        return f'<text x="{x}" y="{y}"{_ANCHORS[label.align]}{style}>{escape(label.text)}</text>'


def sketch_svg(sketch: Sketch) -> str:
    paper = _Paper(*sketch_frame(sketch))
    return paper.wrap([*map(paper.shape, sketch.shapes), *map(paper.text, sketch.labels)])


def sheet_svg(sheet: Sheet, numbers: Mapping[int, int], in_question: Mapping[str, int]) -> str:
    """A plan whose parts the report's script can find.

    `numbers` gives each result's place in the report, by `id`, so that a click can open it. `in_question` numbers the
    elements that a question can light up.
    """
    paper = _Paper(sheet.box, sheet.text_height)
    parts = []
    for element, (body, *rest) in sheet.background.items():
        parts += [paper.shape(body, element=in_question.get(element)), *map(paper.shape, rest)]
    for overlay in sheet.overlays:
        parts += ['<g class="overlay">', *map(paper.shape, overlay.shapes), *map(paper.text, overlay.labels), "</g>"]
    # Large things first, so that a raft or a beam does not take the clicks meant for a column on it.
    for callout in sorted(sheet.callouts, key=lambda s: s.box[0] + s.box[1] - s.box[2] - s.box[3]):
        parts.append(f'<g class="callout" data-result="{numbers[id(callout.results[0])]}">')
        parts += [paper.shape(shape, grade) for shape, grade in callout.shapes]
        if callout.tag.leader:
            parts.append(f'<path class="r-guide" d="{paper.path(list(callout.tag.leader))}"/>')
        mark, *lines = callout.tag.labels(sheet.text_height)
        parts += [paper.text(mark, ' class="mark"'), *map(paper.text, lines), "</g>"]
    return paper.wrap(parts)
