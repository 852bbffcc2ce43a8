"""What a punching result shows: its shapes on the storey's plan, a sketch of the joint, and a schedule of its steel."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np
import shapely
from shapely import LineString, MultiPoint, Polygon

from loadpath.checks.punching.layout import Layout, row
from loadpath.checks.punching.trace import Trace
from loadpath.checks.results import Table
from loadpath.checks.working import MM
from loadpath.geometry.elements import XY
from loadpath.geometry.perimeters.contour import Contour, ray
from loadpath.geometry.perimeters.convex import Convex, closed
from loadpath.geometry.perimeters.perimeter import Perimeter
from loadpath.geometry.perimeters.support_geometry import Frame, SupportGeometry
from loadpath.geometry.perimeters.window import Window
from loadpath.geometry.sketch import Label, Shape, Sketch

_OWN = Frame(0.0, 0.0)
_STEEL_KG_M3 = 7850.0


def plan(geometry: SupportGeometry, trace: Trace) -> list[Shape]:
    """The governing perimeter; where nothing is left of it, the support's own outline."""
    contour = trace.perimeter.contour
    return [Shape(geometry.frame.lines(contour if contour.pieces else closed(geometry.shape)), "status")]


def steel_plan(geometry: SupportGeometry, layout: Layout, reinforced: Trace) -> list[Shape]:
    legs = Shape(shapely.transform(_legs(geometry, layout), geometry.frame.in_model), "steel")
    return [legs, *(Shape(geometry.frame.lines(part.perimeter.contour), "guide") for _, part in reinforced.parts)]


def sketch(title: str, geometry: SupportGeometry, trace: Trace, layout: Layout | None = None) -> Sketch:
    """The joint on its own axes, which are those of the moments in the working."""
    perimeters = [trace.perimeter, *(part.perimeter for _, part in trace.parts)]
    extents = [abs(value) for p in perimeters if p.uncut.pieces for value in p.uncut.bounds]
    half = math.ceil(4 * 1.2 * max([geometry.shape.furthest, *extents]) + 1e-6) / 4
    if trace.perimeter.shadows:
        half = max(half, math.ceil(4 * geometry.distance_to_openings(len(trace.perimeter.shadows))) / 4 + 0.5)
    around, (west, south, east, north) = _joint_shapes(
        geometry.window(half), geometry.shape, geometry.centroid, trace.perimeter, half
    )
    shapes = list(around)
    below = [f"u = {trace.perimeter.contour.length * MM:.0f} mm"]
    if layout is not None:
        shapes.append(Shape(_legs(geometry, layout), "steel"))
        below.append(described(layout))
    for perimeter in perimeters[1:]:
        shapes.append(Shape(_OWN.lines(perimeter.contour), "guide"))
        below.append(f"outer u = {perimeter.contour.length * MM:.0f} mm")
    middle, line = (west + east) / 2, max(east - west, north - south) / 24
    labels = [Label(text, (middle, south - (i + 1) * line)) for i, text in enumerate(below)]
    if geometry.has_axes or not trace.perimeter.concentric:
        turned = round(math.degrees(geometry.frame.angle))
        labels.append(Label(f"x runs to the right, at {turned}° to the model's X", (middle, north + line / 2)))
    return Sketch(title, tuple(shapes), tuple(labels), in_dxf=layout is not None)


def described(layout: Layout) -> str:
    return f"{layout.kind}: {layout.rows} rows of {layout.legs} legs Ø{layout.bar_mm:g}"


def schedule(title: str, geometry: SupportGeometry, layout: Layout, d_mm: float) -> Table:
    rows = tuple(
        (
            i + 1,
            round(at),
            layout.legs,
            layout.bar_mm,
            round(layout.pitch_mm(geometry, at)),
            round(layout.legs * layout.leg_mm2),
        )
        for i, at in enumerate(layout.distances_mm)
    )
    count = layout.rows * layout.legs
    mass = count * layout.leg_mm2 * d_mm * _STEEL_KG_M3 / MM**3
    note = (
        f"{count} legs of {layout.kind}, fy = {layout.fy_MPa:g} MPa; {mass:.1f} kg over the depth d, without anchorage"
    )
    return Table(
        title, ("Row", "From the face, mm", "Legs", "Bar, mm", "Spacing along the row, mm", "Area, mm²"), rows, note
    )


def _legs(geometry: SupportGeometry, layout: Layout) -> MultiPoint:
    return _spread(tuple(row(geometry, at) for at in layout.distances_mm), layout.legs)


@lru_cache(maxsize=1024)
def _spread(rows: tuple[Contour, ...], legs: int) -> MultiPoint:
    return shapely.multipoints(np.array([leg for line in rows for leg in line.spread(legs)]).reshape(-1, 2))


@lru_cache(maxsize=1024)
def _joint_shapes(
    window: Window, support: Convex, centroid: XY, perimeter: Perimeter, half: float
) -> tuple[tuple[Shape, ...], tuple[float, ...]]:
    """With their bounds."""
    shapes = [Shape(window.border, "guide"), Shape(window.edges, "slab"), Shape(window.crosses, "opening")]
    shapes.append(Shape(Polygon(closed(support).paths[0]), "support"))
    for start, sweep in perimeter.shadows:
        for angle in (start, start + sweep):
            length = 0.95 * half / max(abs(math.cos(angle)), abs(math.sin(angle)))
            shapes.append(Shape(LineString(ray(centroid, angle, length).points()), "guide"))
    if perimeter.contour.pieces:
        shapes.append(Shape(_OWN.lines(perimeter.contour), "status"))
    return tuple(shapes), shapely.geometrycollections([shape.geometry for shape in shapes]).bounds
