"""A column's section, and its interaction diagram with each combination on it."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np
import shapely

from loadpath.checks.columns.strength import Axial
from loadpath.checks.sections.section import Section
from loadpath.checks.working import MM, show
from loadpath.geometry.sketch import Label, Shape, Sketch

_RAYS = np.linspace(-math.pi / 2, math.pi / 2, 25)
_WIDTH, _HEIGHT = 0.8, 1.0  # of the curve, in the sketch's metres
_FARTHEST = 1.6  # a load beyond this times the resistance is drawn there


@lru_cache(maxsize=512)
def section_sketch(section: Section, bars: str) -> Sketch:
    concrete = shapely.transform(section.outline.polygon, lambda points: points / MM)
    radii = np.sqrt(np.array(section.areas_mm2) / math.pi) / MM
    dots = shapely.multipolygons(shapely.buffer(shapely.points(np.array(section.bars) / MM), radii, quad_segs=2))
    x0, y0, x1, y1 = concrete.bounds
    b, h = section.outline.size_mm
    gap = max(b, h) / MM / 12
    labels = (
        Label(f"{b:.0f} along x", ((x0 + x1) / 2, y0 - gap)),
        Label(f"{h:.0f} along y", (x1 + gap / 2, (y0 + y1) / 2), "left"),
        Label(bars, ((x0 + x1) / 2, y1 + gap)),
    )
    return Sketch("Section, in mm", (Shape(concrete, "concrete"), Shape(dots, "steel")), labels)


def interaction_sketch(axial: Axial) -> Sketch:
    """The cut through the governing moments. Each other combination keeps its eccentricity and its utilisation."""
    surface, row = axial.surface, axial.row
    N, moments = axial.points[:, 0], np.hypot(*axial.points[:, 1:].T)
    way = axial.points[row, 1:] / moments[row] if moments[row] else np.array([1.0, 0.0])
    squash, pull = surface.N_max, -surface.N_min
    arm = 0.15 * float(np.abs(way[::-1]) @ surface.section.outline.size_mm)
    rays = np.column_stack([np.sin(_RAYS) * np.where(_RAYS < 0, pull, squash), np.cos(_RAYS) * squash * arm])
    rays = np.vstack([rays, np.column_stack([N, moments])])
    reach = np.maximum(surface.estimates(np.column_stack([rays[:, 0], np.outer(rays[:, 1], way)])), 1e-12)
    curve, on_curve = np.split(rays[:, ::-1] / reach[:, None], [len(_RAYS)])
    scale = np.array([_WIDTH / curve[:, 0].max(), _HEIGHT / (squash + pull)])
    dots = (on_curve * np.minimum(axial.ratios, _FARTHEST)[:, None] * scale).round(3)
    top, bottom, widest = squash * scale[1], -pull * scale[1], curve[curve[:, 0].argmax()]
    shapes = (
        Shape(shapely.linestrings(curve * scale), "steel"),
        Shape(shapely.multilinestrings([[(0, bottom), (0, top)], [(0, 0), (_WIDTH, 0)]]), "guide"),
        Shape(shapely.multipoints(dots), "force"),
        Shape(shapely.linestrings([(0, 0), dots[row]]), "force"),
    )
    labels = (
        Label(f"N = {show(squash / 1e3)} kN", (-0.02, top), "right"),
        Label(f"{show(-pull / 1e3)} kN", (-0.02, bottom), "right"),
        Label(f"M = {show(widest[0] / 1e6)} kN·m", (_WIDTH + 0.02, widest[1] * scale[1]), "left"),
        Label(f"{show(N[row] / 1e3)} kN, {show(moments[row] / 1e6)} kN·m", (dots[row, 0] + 0.03, dots[row, 1]), "left"),
    )
    return Sketch("Interaction diagram, with each combination at its utilisation", shapes, labels)
