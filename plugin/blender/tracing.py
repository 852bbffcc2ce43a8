"""Perimeters, footprints and pressure diagrams as lines in space, in metres in the model's local frame."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from loadpath.adapters.drawing.pens import ROLE_PENS, STATUS_PENS, Pen
from loadpath.adapters.drawing.storeys import slab_at_joint
from loadpath.adapters.drawing.strokes import arrowhead, sketch_frame, strokes
from loadpath.adapters.reports.wording import grade_of
from loadpath.checks.results import Result
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import XY, Beam, Column, Element, Footing, Slab
from loadpath.geometry.model import Model
from loadpath.geometry.sketch import Label, Overlay, SectionPlane, Shape, Sketch
from loadpath.geometry.wireframe import Wireframe, largest

XYZ = tuple[float, float, float]
# The pens are made for white paper, and the 3D view is dark.
_LIGHT_LINES = {"force": "#ffffff", "steel": "#7fa4ff"}
_DEFLECTION_SHOWN = 0.06  # of the building's size
_DOT = 0.02  # half the side of the square that marks a point


class Line(NamedTuple):
    pen: Pen
    points: tuple[XYZ, ...]


class Diagram(NamedTuple):
    """A vertical section, stood where it was cut."""

    result: Result
    sketch: Sketch
    plane: SectionPlane

    def place(self, point: XY) -> XYZ:
        (x, y), (dx, dy), (s, z) = self.plane.origin, self.plane.direction, point
        return x + s * dx, y + s * dy, z + self.sketch.datum

    @property
    def lines(self) -> list[Line]:
        arrow = self.letter_height
        return [
            Line(_pen(shape, self.result), tuple(map(self.place, points)))
            for shape in self.sketch.shapes
            for points in _polylines(shape, arrow)
        ]

    @property
    def pressures(self) -> list[Line]:
        """The outlines to fill."""
        return [
            Line(_pen(shape, self.result), tuple(map(self.place, rings[0][:-1])))
            for shape in self.sketch.shapes
            for kind, rings in strokes(shape.geometry)
            if shape.role == "pressure" and kind == "area"
        ]

    @property
    def labels(self) -> list[tuple[Label, XYZ]]:
        return [(label, self.place(label.at)) for label in self.sketch.labels]

    @property
    def letter_height(self) -> float:
        return sketch_frame(self.sketch)[1]


def plan_lines(result: Result, elements: Mapping[str, Element], whole: bool = False) -> list[Line]:
    """What takes the result's colour; with `whole`, also its bars and outer perimeters."""
    element, slab = elements.get(result.element), slab_at_joint(result, elements)
    if isinstance(element, Beam | Column) and slab is None:  # its own body shows the colour
        return []
    # A footing is traced on its base, unless the result is for the place where another element stands on it.
    level = element.z_min if isinstance(element, Footing) and result.place not in elements else result.level_m

    def lifted(point: XY) -> XYZ:
        x, y = point
        return x, y, slab.top_at(x, y) if slab else level

    return [
        Line(_pen(shape, result), tuple(map(lifted, points)))
        for shape in result.plan
        if whole or shape.role == "status"
        for points in _polylines(shape, 0.1)
    ]


def lines_by_storey(worst_first: Iterable[Result], elements: Mapping[str, Element]) -> dict[str, list[Line]]:
    """What several results draw alike is drawn once, in the colour of the worst."""
    seen, storeys = set(), dict[str, list[Line]]()
    for result in worst_first:
        for line in plan_lines(result, elements):
            if line.points not in seen:
                seen.add(line.points)
                storeys.setdefault(result.storey, []).append(line)
    return storeys


def slab_edges(slab: Slab, worst: Result) -> list[Line]:
    """Its body is nearly clear, so its edges carry the colour."""
    shape = Shape(slab.plan, "status")
    rings = (tuple((x, y, slab.top_at(x, y)) for x, y in ring) for ring in _polylines(shape, 0.0))
    return [Line(_pen(shape, worst), ring) for ring in rings]


def deflected(frame: Wireframe, moves: Array) -> tuple[Array, Indices]:
    """The nodes, moved by enough to be seen, and the edges between them."""
    size = float(np.linalg.norm(np.ptp(frame.nodes, axis=0)))
    edges = np.vstack([frame.triangles[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2), frame.bars])
    scale = _DEFLECTION_SHOWN * size / largest(moves)
    return frame.nodes + scale * np.nan_to_num(moves), np.unique(np.sort(edges, axis=1), axis=0)


def contour_lines(overlay: Overlay, model: Model) -> list[Line]:
    """On top of the slabs of its storey, or of the footings where it has none."""
    own = ([e.z_max for e in model.of(kind) if e.storey == overlay.storey] for kind in (Slab, Footing))
    level, pen = float(np.median(next(filter(None, own), [0.0]))), ROLE_PENS["water"]
    lines = (points for shape in overlay.shapes for points in _polylines(shape, 0.0))
    return [Line(pen, tuple((x, y, level) for x, y in points)) for points in lines]


def diagrams(worst_first: Sequence[Result], chosen: Result | None = None) -> list[Diagram]:
    """That of the `chosen` result where it has one. Otherwise, in each plane, the worst of those in the DXF."""
    every = [Diagram(r, sketch, sketch.plane) for r in worst_first for sketch in r.sketches if sketch.plane]
    usual = {diagram.plane: diagram for diagram in reversed(every) if diagram.sketch.in_dxf}
    return [diagram for diagram in every if diagram.result is chosen] or list(usual.values())


def _pen(shape: Shape, result: Result) -> Pen:
    if shape.role == "status":
        return STATUS_PENS[grade_of(result)]
    pen = ROLE_PENS[shape.role]
    return pen._replace(line=pen.fill or _LIGHT_LINES.get(shape.role, pen.line))


def _polylines(shape: Shape, arrow: float) -> Iterator[list[XY]]:
    for kind, rings in strokes(shape.geometry):
        if kind == "dot":
            corners = ((-_DOT, -_DOT), (_DOT, -_DOT), (_DOT, _DOT), (-_DOT, _DOT), (-_DOT, -_DOT))
            yield from ([(x + dx, y + dy) for dx, dy in corners] for x, y in rings[0])
        else:
            yield from rings
        if kind == "line" and shape.role == "force":
            yield arrowhead(rings[0], arrow)
