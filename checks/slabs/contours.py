"""Contours of a floor's design moments, of the steel that they need, and of its long-term deflection."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
import shapely

from loadpath.checks.slabs.sizing import Reinforced
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array
from loadpath.geometry.isolines import round_levels
from loadpath.geometry.sketch import Label, Overlay, Shape

_MOST_POINTS = 2000
_LEAST_M2 = 10.0  # of a floor that is worth drawing
_LABELS = 3  # on each level
_TRIANGLES = np.array([[(0, 0), (1, 0), (1, 1), (0, 0)], [(0, 0), (1, 1), (0, 1), (0, 0)]])  # of a cell, closed


def contours(steel: Reinforced, code: str) -> Iterator[Overlay]:
    design, sections = steel.design, steel.design.loaded.sections
    if sections.outline.area < _LEAST_M2:
        return
    every, first = math.ceil(math.sqrt(sections.on_grid / _MOST_POINTS)), sections.points[0]
    i, j = np.nonzero(sections.grid >= 0)
    corner = first - sections.pitch * np.array([i[0], j[0]])
    shape = np.array(sections.grid.shape) // every + 2
    xy = sections.in_model(corner + sections.pitch * (every * np.moveaxis(np.indices(shape), 0, -1) + (every - 1) / 2))
    cells = np.ravel_multi_index((i // every, j // every), shape)
    shown = np.bincount(cells, design.owner[0, : len(cells)] >= 0, shape.prod()) > 0
    corners = np.flatnonzero(shown)[:, None, None] + _TRIANGLES @ [shape[1], 1]
    triangles = corners.reshape(-1, 4)[shown[corners].all(axis=2).ravel()]
    for name, title, values in _fields(steel):
        heights = np.zeros(shape.prod())
        np.maximum.at(heights, cells, values)  # a thinned grid keeps its peaks
        if drawn := _drawn(xy.reshape(-1, 2), heights, triangles):
            yield Overlay(name, sections.floor.storey, *drawn, title=f"{title}, {code}", on=design.zones[0].slab.id)


def _fields(steel: Reinforced) -> Iterator[tuple[str, str, Array]]:
    design, grid = steel.design, slice(steel.design.loaded.sections.on_grid)
    for face, side in enumerate(("bottom", "top")):
        moments = design.moments[face, :, grid].max(axis=0) / MM
        yield f"moment_{side}", f"greater design moment at the {side}, kN·m/m", moments
        for k, axis in enumerate("xy"):
            yield f"steel_{side}_{axis}", f"{side} steel needed along {axis}, mm²/m", design.needed[face, k, grid]
    largest = max(design.by_slab, key=lambda number: design.by_slab[number][0].slab.plan.area)
    sag = steel.sagging.by_slab[largest][0][0]
    yield "deflection", f"deflection {sag.what}, mm", design.loaded.bays.on_grid(sag.w)


def _levels(heights: Array) -> Array:
    """Even steps over most of the floor, and doubling ones above, so that one peak does not leave the rest blank."""
    top = float(heights.max(initial=0.0))
    levels = round_levels(0.0, max(float(np.percentile(heights, 95)), top / 8), 6) if top else []
    while levels and 2 * levels[-1] < top:
        levels.append(2 * levels[-1])
    return np.array(levels)


def _drawn(xy: Array, heights: Array, triangles: np.ndarray) -> tuple[tuple[Shape, ...], tuple[Label, ...]] | None:
    levels = _levels(heights[triangles[:, 0]])
    above = heights[triangles] > levels[:, None, None]
    level, triangle, side = np.nonzero(above[..., :-1] != above[..., 1:])
    if not len(level):
        return None
    # Both triangles at a side work its crossing from the same end, so that their pieces meet exactly.
    a, b = np.sort([triangles[triangle, side], triangles[triangle, side + 1]], axis=0)
    crossings = xy[a] + ((levels[level] - heights[a]) / (heights[b] - heights[a]))[:, None] * (xy[b] - xy[a])
    used, which = np.unique(level[::2], return_inverse=True)
    merged = shapely.line_merge(
        shapely.multilinestrings(shapely.linestrings(crossings.reshape(-1, 2, 2)), indices=which)
    )
    lines, own = shapely.get_parts(shapely.simplify(merged, 0.02, preserve_topology=False), return_index=True)
    lengths = shapely.length(lines)
    order = np.lexsort((-lengths.round(6), own))
    order = order[lengths[order] > 0.3]
    lines, own = lines[order], own[order]
    labelled = np.arange(len(own)) - np.searchsorted(own, own) < _LABELS
    places = shapely.get_coordinates(shapely.line_interpolate_point(lines[labelled], 0.5, normalized=True)).tolist()
    labels = (Label(f"{value:g}", (x, y)) for value, (x, y) in zip(levels[used[own[labelled]]], places, strict=True))
    return (tuple(Shape(line, "guide") for line in lines), tuple(labels)) if len(lines) else None
