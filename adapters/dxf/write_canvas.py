"""Drawing on our own layers of a DXF document of any version."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts import Layout
from ezdxf.math.triangulation import mapbox_earcut_2d

from loadpath.adapters.drawing.arcs import with_bulges
from loadpath.adapters.drawing.pens import ROLE_PENS, STATUS_PENS, Pen, rgb
from loadpath.adapters.drawing.strokes import arrowhead, strokes
from loadpath.adapters.dxf.source import OWN_LAYERS
from loadpath.adapters.reports.wording import Grade
from loadpath.geometry.elements import XY
from loadpath.geometry.sketch import Label, Shape

_APPLICATION = "LOADPATH"
_ALIGNMENTS = {
    "left": TextEntityAlignment.MIDDLE_LEFT,
    "centre": TextEntityAlignment.MIDDLE_CENTER,
    "right": TextEntityAlignment.MIDDLE_RIGHT,
}
_DOT_RADIUS = 0.0125
_LARGEST_SOLID_M2 = 1.5  # larger areas are hatched, so that the drawing under them still shows


@dataclass(frozen=True)
class Canvas:
    """Takes metres. A point lands at `(point + shift) / unit_m`."""

    doc: Drawing
    unit_m: float
    shift: XY = (0.0, 0.0)
    layout: str = "Model"

    def moved(self, dx: float, dy: float) -> Canvas:
        return replace(self, shift=(self.shift[0] + dx, self.shift[1] + dy))

    @property
    def is_r12(self) -> bool:
        return self.doc.dxfversion < "AC1015"

    @cached_property
    def _space(self) -> Layout:
        return self.doc.layouts.get(self.layout)

    def placed(self, points: list[XY]) -> list[XY]:
        (dx, dy), unit = self.shift, self.unit_m
        return [(round((x + dx) / unit, 6), round((y + dy) / unit, 6)) for x, y in points]

    def _size(self, length: float) -> float:
        return length / self.unit_m

    def layer(self, pen: Pen) -> str:
        name = OWN_LAYERS + pen.layer
        if name not in self.doc.layers:
            layer = self.doc.layers.add(name, color=pen.aci)
            if not self.is_r12:
                layer.dxf.lineweight = 35 if pen in STATUS_PENS.values() else 25 if pen.aci == 7 else 9
            if not self.is_r12 and pen.aci != 7:  # 7 is black or white, whichever shows
                layer.rgb = rgb(pen.line)  # the index colours are too pale on paper
        return name

    def true_colour(self, pen: Pen) -> dict[str, int]:
        return {} if self.is_r12 else {"true_color": int(pen.line[1:], 16)}

    def shape(self, shape: Shape, grade: Grade, text_height: float, pen: Pen | None = None) -> None:
        pen = pen or (STATUS_PENS[grade] if shape.role == "status" else ROLE_PENS[shape.role])
        style = {"layer": self.layer(pen)}
        for kind, rings in strokes(shape.geometry):
            if kind == "dot":
                self._dots(rings[0], self._size(_DOT_RADIUS), style)
                continue
            if kind == "area" and shape.role in ("status", "concrete", "pressure"):
                spacing = max(text_height, shape.geometry.area**0.5 / 20)
                solid = shape.role == "status" and shape.geometry.area <= _LARGEST_SOLID_M2
                self.fill(rings, style, None if solid else spacing, 0 if shape.role == "pressure" else 45)
            for ring in rings:
                self.line(ring, style)
            if kind == "line" and shape.role == "force":
                self.fill([arrowhead(rings[0], 1.5 * text_height)], style)

    def _dots(self, points: list[XY], radius: float, style: dict[str, Any]) -> None:
        """One hatch for all: a joint has hundreds of bars, and a model hundreds of joints."""
        if self.is_r12:
            for point in self.placed(points):
                self._space.add_circle(point, radius, style)
            return
        hatch = self._space.add_hatch(256, style)
        for x, y in self.placed(points):
            hatch.paths.add_polyline_path([(x - radius, y, 1.0), (x + radius, y, 1.0)])

    def line(self, points: list[XY], style: dict[str, Any]) -> None:
        closed = len(points) > 3 and points[0] == points[-1]
        vertices = self._vertices(points)[: -1 if closed else None]
        if self.is_r12:
            self._space.add_polyline2d(vertices, "xyb", close=closed, dxfattribs=style)
        else:
            line = self._space.add_lwpolyline((), close=closed, dxfattribs=style)
            line.lwpoints.extend([(x, y, 0.0, 0.0, bulge) for x, y, bulge in vertices])  # one by one is quadratic

    def _vertices(self, points: list[XY]) -> list[tuple[float, float, float]]:
        curved = with_bulges(points)
        placed = self.placed([(x, y) for x, y, _ in curved])
        return [(x, y, bulge) for (x, y), (_, _, bulge) in zip(placed, curved, strict=True)]

    def fill(self, rings: list[list[XY]], style: dict[str, Any], spacing: float | None = None, angle: int = 45) -> None:
        """Solid, or hatched with lines `spacing` apart. R12 has no hatches, so there only solids are filled."""
        if self.is_r12:
            outer, *holes = (self.placed(ring[:-1]) for ring in rings)
            for triangle in mapbox_earcut_2d(outer, holes) if spacing is None else ():
                self._space.add_solid(triangle, dxfattribs=style)
            return
        colour = style.get("color", 256)
        hatch = self._space.add_hatch(colour, style)
        if spacing is not None:
            step = self._size(1.5 * spacing)
            offset = (0.0, step) if angle == 0 else (-step / 2**0.5, step / 2**0.5)
            hatch.set_pattern_fill(
                "_USER", colour, pattern_type=0, definition=[[angle, self.placed(rings[0][:1])[0], offset, []]]
            )
            hatch.dxf.pattern_angle, hatch.dxf.pattern_scale = angle, step
        for ring in rings:
            hatch.paths.add_polyline_path(self._vertices(ring)[:-1], flags=1 if ring is rings[0] else 16)

    def text(self, label: Label, height: float, pen: Pen, element_id: str = "", font: str = "arial") -> None:
        style = {"layer": self.layer(pen), "style": OWN_LAYERS + font.upper()}
        if style["style"] not in self.doc.styles:
            self.doc.styles.add(style["style"], font=f"{font}.ttf")
        text = self._space.add_text(_literal(label.text), height=self._size(height), dxfattribs=style)
        text.set_placement(self.placed([label.at])[0], align=_ALIGNMENTS[label.align])
        if element_id:
            if _APPLICATION not in self.doc.appids:
                self.doc.appids.add(_APPLICATION)
            text.set_xdata(_APPLICATION, [(1000, _literal(element_id))])


def _literal(text: str) -> str:
    """Keep CAD programs from reading a name's characters as codes: %%d, ^J, \\U+00B0."""
    text = "".join(letter if letter.isprintable() else " " for letter in text[:200])
    text = re.sub(r"%{2,}", lambda run: "%%%" * len(run[0]), text).replace("^", "^ ")
    return re.sub(r"\\(?=[UM]\+)", r"\\ ", text)
