"""Drawing on our own layers of a DXF document of any version."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace

from ezdxf.document import Drawing
from ezdxf.math.triangulation import mapbox_earcut_2d

from loadpath.adapters.drawing.arcs import with_bulges
from loadpath.adapters.drawing.pens import ROLE_PENS, STATUS_PENS, Pen, rgb
from loadpath.adapters.drawing.strokes import arrowhead, strokes
from loadpath.adapters.dxf.source import OWN_LAYERS
from loadpath.adapters.dxf.write_entities import APPLICATION, Entities, Hatching, Style, Vertex
from loadpath.adapters.reports.wording import Grade
from loadpath.geometry.elements import XY
from loadpath.geometry.sketch import Label, Shape

_ALIGNMENTS = ("left", "centre", "right")
_DOT_RADIUS = 0.0125
_LARGEST_SOLID_M2 = 1.5  # larger areas are hatched, so that the drawing under them still shows


@dataclass(frozen=True)
class Canvas:
    """Takes metres. A point lands at `(point + shift) / unit_m`."""

    doc: Drawing
    unit_m: float
    shift: XY = (0.0, 0.0)
    layout: str = "Model"
    _layouts: dict[str, Entities] = field(default_factory=dict)  # shared by all that are moved from one canvas

    def moved(self, dx: float, dy: float) -> Canvas:
        return replace(self, shift=(self.shift[0] + dx, self.shift[1] + dy))

    @property
    def is_r12(self) -> bool:
        return self.doc.dxfversion < "AC1015"

    @property
    def _space(self) -> Entities:
        if self.layout not in self._layouts:
            self._layouts[self.layout] = Entities.of(self.doc.layouts.get(self.layout))
        return self._layouts[self.layout]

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

    def style(self, pen: Pen, colour_of: Pen | None = None) -> Style:
        """On the layer of `pen`, and in its colour unless another is named."""
        own = (colour_of.aci, int(colour_of.line[1:], 16)) if colour_of else ()
        return Style(self.layer(pen), *own)

    def shape(self, shape: Shape, grade: Grade, text_height: float, pen: Pen | None = None) -> None:
        pen = pen or (STATUS_PENS[grade] if shape.role == "status" else ROLE_PENS[shape.role])
        style = self.style(pen)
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

    def _dots(self, points: list[XY], radius: float, style: Style) -> None:
        """One hatch for all: a joint has hundreds of bars, and a model hundreds of joints."""
        if self.is_r12:
            for point in self.placed(points):
                self._space.circle(point, radius, style)
        else:
            self._space.hatch([[(x - radius, y, 1.0), (x + radius, y, 1.0)] for x, y in self.placed(points)], 0, style)

    def line(self, points: list[XY], style: Style) -> None:
        closed = len(points) > 3 and points[0] == points[-1]
        self._space.polyline(self._vertices(points)[: -1 if closed else None], closed, style)

    def _vertices(self, points: list[XY]) -> list[Vertex]:
        (dx, dy), unit = self.shift, self.unit_m
        return [(round((x + dx) / unit, 6), round((y + dy) / unit, 6), bulge) for x, y, bulge in with_bulges(points)]

    def fill(self, rings: list[list[XY]], style: Style, spacing: float | None = None, angle: int = 45) -> None:
        """Solid, or hatched with lines `spacing` apart. R12 has no hatches, so there only solids are filled."""
        if self.is_r12:
            outer, *holes = (self.placed(ring[:-1]) for ring in rings)
            for triangle in mapbox_earcut_2d(outer, holes) if spacing is None else ():
                self._space.triangle([(corner.x, corner.y) for corner in triangle], style)
            return
        lines = None
        if spacing is not None:
            step = self._size(1.5 * spacing)
            offset = (0.0, step) if angle == 0 else (-step / 2**0.5, step / 2**0.5)
            lines = Hatching(angle, step, self.placed(rings[0][:1])[0], offset)
        self._space.hatch([self._vertices(ring)[:-1] for ring in rings], len(rings) - 1, style, lines)

    def text(self, label: Label, height: float, pen: Pen, element_id: str = "", font: str = "arial") -> None:
        face = OWN_LAYERS + font.upper()
        if face not in self.doc.styles:
            self.doc.styles.add(face, font=f"{font}.ttf")
        if element_id and APPLICATION not in self.doc.appids:
            self.doc.appids.add(APPLICATION)
        at, align = self.placed([label.at])[0], _ALIGNMENTS.index(label.align)
        self._space.text(
            _literal(label.text), at, self._size(height), align, face, self.style(pen), _literal(element_id)
        )


def _literal(text: str) -> str:
    """Keep CAD programs from reading a name's characters as codes: %%d, ^J, \\U+00B0."""
    if text.isprintable() and not any(sign in text for sign in "%^\\"):
        return text[:200]
    text = "".join(letter if letter.isprintable() else " " for letter in text[:200])
    text = re.sub(r"%{2,}", lambda run: "%%%" * len(run[0]), text).replace("^", "^ ")
    return re.sub(r"\\(?=[UM]\+)", r"\\ ", text)
