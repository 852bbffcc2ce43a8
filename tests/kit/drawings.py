"""Tiny drawings in memory. Figures are in the drawing's own unit, which is the metre unless a test says otherwise."""

import ezdxf
from shapely import affinity

from loadpath.adapters.dxf.source import from_open
from loadpath.drawings import read
from loadpath.project.schema import Project

GIVEN = {"unit": "m", "slab": ["Slab"], "column": ["Column"], "opening": ["Opening"], "slab_thickness_mm": 220}


def drawing(insunits=6, version="R2010"):
    doc = ezdxf.new(version)
    doc.header["$INSUNITS"] = insunits
    return doc, doc.modelspace()


def corners(x, y, width, depth=None):
    """Round the centre (x, y)."""
    dx, dy = width / 2, (depth or width) / 2
    return [(x - dx, y - dy), (x + dx, y - dy), (x + dx, y + dy), (x - dx, y + dy)]


def ring(space, layer, points, close=True, **more):
    return space.add_lwpolyline(points, close=close, dxfattribs={"layer": layer, **more})


def line(space, layer, start, end):
    return space.add_line(start, end, dxfattribs={"layer": layer})


def lines(space, layer, points):
    return [line(space, layer, a, b) for a, b in zip(points, [*points[1:], points[0]], strict=True)]


def text(space, words, x, y, layer="Text", height=0.2):
    return space.add_text(words, height=height, dxfattribs={"layer": layer, "insert": (x, y)})


def floor(space, x0=0.0, k=1.0, slab="Slab", column="Column", footing=None, size=0.4):
    """3 x 3 columns at 6 m from (x0, 0) under a 14 m slab, at `k` units to the metre. A layer of None is left out."""
    if slab:
        ring(space, slab, corners((x0 + 6) * k, 6 * k, 14 * k))
    for x, y in ((x0 + x, y) for x in (0, 6, 12) for y in (0, 6, 12)):
        if column:
            ring(space, column, corners(x * k, y * k, size * k))
        if footing:
            ring(space, footing, corners(x * k, y * k, 2 * k))


def reading(doc, **keys):
    """The model and the guessed keys, with these keys under [dxf]."""
    return read(from_open(doc), Project.model_validate({"dxf": keys}))


def model_of(doc, **keys):
    return reading(doc, **keys)[0]


def in_world(model, element):
    return affinity.translate(element.plan, *model.origin)


def centres(model, kind):
    points = (in_world(model, element).centroid for element in model.of(kind))
    return sorted((round(point.x, 4), round(point.y, 4)) for point in points)
