"""The drawing of a slip circle on its section."""

from __future__ import annotations

import numpy as np
import shapely
from shapely import LineString, Point, Polygon

from loadpath.checks.ground.slip.search import Section, Slip
from loadpath.checks.ground.slip.section import Line
from loadpath.geometry.sketch import Label, Shape, Sketch


def slip_sketch(section: Section, slip: Slip, ground: Line | None = None) -> Sketch:
    """The circle with its strata, water and loads. `ground` is the true surface, where a surcharge stands for it."""
    arc = np.array(slip.arc)
    size = float(np.ptp(arc, axis=0).max())
    left, right, floor = arc[0, 0] - 0.2 * size, arc[-1, 0] + 0.6 * size, arc[:, 1].min() - 0.15 * size
    window = shapely.box(left, floor, right, arc[:, 1].max() + size)

    def across(line: Line) -> LineString:
        points = section.points(line)
        return LineString(
            [(min(left, points[0, 0]), points[0, 1]), *points, (max(right, points[-1, 0]), points[-1, 1])]
        )

    def under(line: Line) -> shapely.Geometry:
        top = list(across(line).coords)
        deep = min(floor, *(z for _, z in top)) - 1
        return shapely.make_valid(Polygon([*top, (top[-1][0], deep), (top[0][0], deep)])).intersection(window)

    shapes, labels, rest = [], [], under(section.surface)
    for index in reversed(range(len(section.strata))):
        soil = section.strata[index]
        part = rest.intersection(under(soil.top)) if index else rest
        rest = rest.difference(part)
        if part.area > 1e-6 * size**2:
            shapes.append(Shape(part.buffer(0), "fill" if index % 2 else "soil"))
            edge = part.intersection(shapely.box(right - 0.02 * size, floor, right, window.bounds[3]))
            if not edge.is_empty and edge.bounds[3] - edge.bounds[1] > 0.05 * size:
                at = right - 0.02 * size, edge.centroid.y - 0.015 * size
                labels.append(Label(f"φ {soil.phi_deg:.3g}°, c {soil.c_kPa:.3g} kPa", at, "right"))
    if ground is not None:
        shapes.append(Shape(across(ground).intersection(shapely.box(left, floor, right, floor + 100 * size)), "guide"))
    if section.water is not None:
        shapes.append(Shape(across(section.water).intersection(window), "water"))
    for body in section.bodies:
        outline = Polygon(body.outline) if len(body.outline) > 2 else _slab(body.outline, 0.03 * size)
        shapes.append(Shape(outline, "concrete"))
        (x1, _, x2, top), x = outline.bounds, outline.centroid.x
        if any(x1 - 1e-6 <= strip.x_start_m and strip.x_end_m <= x2 + 1e-6 for strip in section.strips):
            shapes.append(Shape(LineString([(x, top + 0.15 * size), (x, top)]), "force"))
    for force in section.forces:
        tail = force.x_m - np.sign(force.H_kN_m) * 0.15 * size
        shapes.append(Shape(LineString([(tail, force.level_m), (force.x_m, force.level_m)]), "force"))
    shapes.append(Shape(LineString(slip.arc), "status"))
    if window.contains(Point(slip.centre)):
        shapes += [Shape(LineString([slip.arc[0], slip.centre, slip.arc[-1]]), "guide")]
    labels.append(Label(f"F = {slip.factor:.2f}", (float(arc[:, 0].mean()), floor + 0.05 * size)))
    return Sketch("Worst slip circle", tuple(shape for shape in shapes if not shape.geometry.is_empty), tuple(labels))


def _slab(base: tuple[tuple[float, float], ...], thickness: float) -> Polygon:
    x1, z1, x2, z2 = LineString(base).bounds
    return shapely.box(x1, z1, x2, z2 + thickness)
