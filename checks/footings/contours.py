"""Contours for the foundation plan."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np
import shapely
from scipy.spatial import KDTree

from loadpath.checks.footings.settlement import Settling
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Area
from loadpath.geometry.isolines import isolines, round_levels
from loadpath.geometry.meshes.meshing import points_along
from loadpath.geometry.sketch import Label, Overlay, Shape

_POINTS = 4000  # about as many, at which the settlement of the ground is worked out
_LEVELS = 9
_MOST_RINGED = 400  # footings whose edges get points of their own


def contours(settling: Settling, code: str, blank: Sequence[Area] = ()) -> Overlay | None:
    """The ground's settlement under all the bases, taken as flexible, in the soil of the nearest footing.

    None is drawn within `blank`, where the contours of pressure are.
    """
    if not (settled := [one for one in settling.settled if one.settlement.s_mm > 0]):
        return None
    outlines = [one.footing.base.outline for one in settled]
    margin = min(float(np.median([one.footing.base.b for one in settled])), 4.0)
    site = shapely.GeometryCollection(outlines).convex_hull.buffer(margin)
    spacing = math.sqrt(site.area / min(_POINTS, 60 * len(settled) + 500))
    points = _lattice(site, spacing)
    rims = [points_along([outline], spacing) for outline in outlines]
    if len(settled) <= _MOST_RINGED:
        # The field is steepest at the edge of a base, so rings of points follow each one.
        offsets = (-0.25 * margin, -0.06 * margin, 0.06 * margin, 0.25 * margin)
        rings = [ring for x in outlines for offset in offsets if not (ring := x.buffer(offset, 2)).is_empty]
        ringed = np.unique(points_along(rings, spacing).round(4), axis=0)
        points = np.vstack([points[KDTree(ringed).query(points)[0] > spacing / 2], ringed])
    nearest = np.repeat(np.arange(len(rims)), [len(rim) for rim in rims])[KDTree(np.vstack(rims)).query(points)[1]]
    order = np.argsort(nearest, kind="stable")
    points, owners = points[order], [settled[index] for index in nearest[order].tolist()]
    indices, soils = np.array([one.index for one in owners]), [one.settlement for one in owners]
    heights = settling.neighbourhood.settlements_mm(points, indices, soils, own=True)
    storey = Counter(one.situation.element.storey for one in settled).most_common(1)[0][0]
    return overlay_of(
        "settlement",
        storey,
        points,
        heights,
        "mm",
        site.difference(shapely.union_all(blank)) if blank else site,
        f" ({code})",
    )


def overlay_of(
    name: str, storey: str, points: Array, values: Array, unit: str, within: shapely.Geometry, said_once: str = ""
) -> Overlay | None:
    """Lines through round values, with a label on the longest of each."""
    shapes: list[Shape] = []
    labels: list[Label] = []
    low, high = np.percentile(values, [1, 99]).tolist()
    for level, lines in isolines(points, values, round_levels(low, high, _LEVELS)).items():
        parts = [x for x in shapely.get_parts(shapely.intersection(lines, within)) if x.length]
        shapes += [Shape(line, "guide") for line in parts]
        if parts:
            along = (0.5 + 0.13 * len(labels)) % 1  # so that the labels of close lines do not pile up
            at = max(parts, key=lambda line: line.length).interpolate(along, normalized=True)
            labels.append(Label(f"{level:g} {unit}" + ("" if labels else said_once), (at.x, at.y)))
    return Overlay(name, storey, tuple(shapes), tuple(labels)) if shapes else None


def _lattice(area: shapely.Geometry, spacing: float) -> Array:
    x0, y0, x1, y1 = area.bounds
    x, y = np.meshgrid(np.arange(x0, x1, spacing), np.arange(y0, y1, 0.866 * spacing))
    x[1::2] += spacing / 2
    inside = shapely.contains_xy(area, x, y)
    return np.column_stack([x[inside], y[inside]])
