"""The building and its analysis model, packed for the report's 3D view. Lengths are whole millimetres."""

from __future__ import annotations

import base64
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import shapely
from shapely import affinity
from shapely.geometry.polygon import orient

from loadpath.adapters.drawing.storeys import plans
from loadpath.adapters.reports.pool import Pool
from loadpath.checks.findings import Results
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import XY, Area, Beam, Column, Element, Footing, QuayWall, Slab, Tier, Wall
from loadpath.geometry.model import Model
from loadpath.geometry.wireframe import Wireframe, largest

_SMOOTHED_M = 0.01  # no facet this small shows on a screen
_LEVEL = (0.0, 0.0)
_BYTE, _SHORT = 127, 32767  # the largest of each kind of whole number
Solid = tuple[Area, Area, float, float, XY]  # lower and upper outline, their levels at the origin, and their slope


def scene(results: Results, numbers: Pool) -> dict[str, Any]:
    """`numbers` gives each element's place in the report's list. Floors repeat, so each outline is stored once."""
    model, outlines = results.model, Pool()
    solids = [[numbers[e.id], *packed] for e in model.elements for s in _solids(e) for packed in _packed(s, outlines)]
    loads = [[-1, *packed] for solid in _load_only(model) for packed in _packed(solid, outlines)]
    meshes = [e for e in model.elements if isinstance(e, QuayWall)]
    return {
        "solids": [*solids, *loads],
        "outlines": list(outlines),
        "meshes": [[numbers[e.id], _mm(e.mesh.vertices), e.mesh.faces.ravel().tolist()] for e in meshes],
        "slabs": [numbers[slab.id] for slab in model.of(Slab)],
        "partitions": [numbers[wall.id] for wall in model.of(Wall) if wall.load_bearing is False],
        "storeys": [[plan.title, [numbers[e.id] for e in plan.elements]] for plan in plans(results) if plan.elements],
        "analysis": results.wireframe and _analysis(results.wireframe, numbers),
    }


def _solids(element: Element) -> Iterator[Solid]:
    tiers: tuple[Tier, ...] = ()
    if isinstance(element, Slab):
        yield element.plan, element.plan, element.soffit_at(0, 0), element.top_at(0, 0), element.slope
        tiers = element.drops
    elif isinstance(element, Column):
        yield element.section, element.section_at(element.z_max), element.z_min, element.z_max, _LEVEL
        tiers = element.capital
    elif isinstance(element, Beam) and element.end_tops:
        yield _sloping(element, element.end_tops)
    elif isinstance(element, Footing):
        tiers = element.tiers
    elif not isinstance(element, QuayWall):
        yield element.plan, element.plan, element.z_min, element.z_max, _LEVEL
    yield from ((tier.bottom, tier.top, tier.z_min, tier.z_max, _LEVEL) for tier in tiers)


def _sloping(beam: Beam, tops: XY) -> Solid:
    start, end = shapely.get_coordinates(beam.axis)[[0, -1]]
    slope = (end - start) * (tops[1] - tops[0]) / max(float((end - start) @ (end - start)), _SMOOTHED_M)
    top = tops[0] - float(slope @ start)
    return beam.plan, beam.plan, top - beam.depth, top, (float(slope[0]), float(slope[1]))


def _load_only(model: Model) -> Iterator[Solid]:
    yield from ((part.plan, part.plan, part.z_min, part.z_min + part.thickness, _LEVEL) for part in model.finishes)
    yield from ((part.plan, part.plan, part.z_min, part.z_max, _LEVEL) for part in model.unweighed)
    loads = (part for part in model.set_aside if model.role_of(part).role == "load")
    yield from ((part.plan, part.plan, part.z_min, part.z_max, _LEVEL) for part in loads)


def _packed(solid: Solid, outlines: Pool) -> Iterator[list[Any]]:
    lower, upper, low, high, slope = solid
    for part in shapely.get_parts(lower.simplify(_SMOOTHED_M)):
        if part.geom_type == "Polygon" and not part.is_empty:
            rings = [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(orient(part))]
            above = rings if upper is lower else [_facing(ring, lower, upper) for ring in rings]
            ends = (outlines[tuple(tuple(_mm(ring)) for ring in end)] for end in (rings, above))
            yield [*ends, round(1000 * low), round(1000 * high), *(round(rate, 5) for rate in slope if any(slope))]


def _facing(ring: Array, lower: Area, upper: Area) -> Array:
    """For each point of a lower outline, the point of the upper one that an edge runs to."""
    shift = shapely.get_coordinates(upper.centroid) - shapely.get_coordinates(lower.centroid)
    if upper.is_empty or affinity.translate(lower, *shift[0]).equals_exact(upper, _SMOOTHED_M):
        return ring + shift.sum(axis=0)
    return shapely.get_coordinates(shapely.shortest_line(upper.boundary, shapely.points(ring)))[::2]


def _mm(points: Array) -> list[int]:
    return np.rint(1000 * points).astype(int).ravel().tolist()


def _analysis(frame: Wireframe, numbers: Pool) -> dict[str, Any]:
    """A tower has 50,000 nodes, so these go as binary: positions to a 65,000th of its size, shapes to a 250th."""
    middle = (frame.nodes.min(axis=0) + frame.nodes.max(axis=0)) / 2
    return {
        "middle": _mm(middle),
        "nodes": _scaled(frame.nodes - middle, _SHORT, "<i2"),
        "triangles": _binary(frame.triangles, "<i4"),
        "bars": _binary(frame.bars, "<i4"),
        "owners": _binary(np.array([numbers[id] for id in frame.owners]), "<i4"),
        "cases": _shapes(frame.displacements),
        "modes": _shapes(frame.modes),
    }


def _shapes(shapes: Mapping[str, Array]) -> list[list[Any]]:
    sizes = {name: largest(shape) for name, shape in shapes.items()}
    return [[name, 1000 * size, _scaled(shapes[name], _BYTE, "i1")] for name, size in sizes.items() if size > 0]


def _scaled(metres: Array, most: int, dtype: str) -> list[Any]:
    """The millimetres in a step, and the steps."""
    metres = np.nan_to_num(metres)
    step = float(np.abs(metres).max()) / most or 1.0
    return [1000 * step, _binary(np.rint(metres / step), dtype)]


def _binary(values: np.ndarray, dtype: str) -> str:
    return base64.b64encode(values.astype(dtype).tobytes()).decode()
