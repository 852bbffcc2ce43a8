"""The depth that is left on a punching surface where pits, steps, recesses or ducts lie in its way.

The concrete is sounded along lines that run out from the support. On each line the surface takes the place where it is
smallest, and the whole is then stated as one even depth and one perimeter that have the same area.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.real import Depths
from loadpath.geometry.perimeters.contour import Contour
from loadpath.geometry.perimeters.convex import closed
from loadpath.geometry.perimeters.support_geometry import SupportGeometry

Sounding = Callable[[Array], Depths]  # of points of the plan; no concrete at all is an edge or an opening, and no loss

_LINES = 96
_STEP = 0.01  # between soundings on a line
_FIRST = 0.0213  # from the face, clear of the play round a column that is let into the concrete
_STEEP = 1.8  # a face that falls at more than this gradient is a step, and no taper
_RIM = 4  # soundings before a free edge, which may be chamfered or rebated
_NOTHING = 0.002  # a smaller loss is rounding in the model
_LEAST_LEFT = 0.01  # of the depth, so that the formulas still have one


class Thinning(NamedTuple):
    lost: float  # of the effective depth, as a mean round the perimeter
    outset: float  # by which the perimeter lies further out than the depth that is left would put it


def thinning(
    geometry: SupportGeometry,
    contour: Contour,
    sound: Sounding,
    *,
    h: float,
    d: float,
    offset: float,
    reach: float,
    stepped: bool = False,
) -> Thinning | None:
    """None where the concrete has its depth `h` all round.

    Args:
        contour: the perimeter at `offset` from the support, for the whole effective depth `d`.
        reach: how far out a surface may start. Within the 45° cone and the perimeter, any loss counts.
        stepped: it is a footing, which may taper, or step down outside the perimeter, without loss.
    """
    if not contour.pieces:
        return None
    cone = max(offset, d)
    r = np.arange(_FIRST, max(cone, reach), _STEP)
    if len(r) < 2:
        return None
    support = Polygon(closed(geometry.shape).paths[0])
    ends = shapely.get_coordinates(shapely.shortest_line(support, shapely.points(contour.spread(_LINES))))
    faces, ways = ends[::2], ends[1::2] - ends[::2]
    ways /= np.maximum(np.hypot(*ways.T), 1e-9)[:, None]
    points = geometry.frame.in_model((faces[:, None] + ways[:, None] * r[:, None]).reshape(-1, 2))
    measured = _losses(sound(points), h).clip(max=d * (1 - _LEAST_LEFT))
    loss = np.nan_to_num(measured)
    in_cone, beyond = np.where(r <= cone, loss, 0.0), loss
    if stepped:
        regained = np.fmin.accumulate(measured[:, ::-1], axis=1)[:, ::-1] < loss - _NOTHING
        drops = np.diff(loss, axis=1, prepend=0.0) > _STEEP * _STEP
        # A step that runs all round has a perimeter of its own.
        near_step = np.logical_or.accumulate(drops, axis=1) & (r <= offset) & (not drops.any(axis=1).all())
        in_cone = np.where(regained | near_step, in_cone, 0.0)
        beyond = np.where(regained | drops, loss, 0.0)
    if not (in_cone.any() or beyond.any()):
        return None
    # A surface that starts at a loss has its perimeter as far beyond that as the depth there asks.
    depths = np.hstack([d - in_cone, d - beyond])
    places = np.tile(r, 2) + offset / d * depths
    places[:, : len(r)] = np.minimum(places[:, : len(r)], offset)
    radius = geometry.shape.length / (8 if geometry.shape.is_rectangle else math.tau)
    least = ((radius + places) * depths).argmin(axis=1)[:, None]
    depth, place = (np.take_along_axis(values, least, axis=1) for values in (depths, places))
    left = float(depth.mean())
    if d - left < 1e-6:
        return None
    mean_place = float((place * depth).mean()) / left
    return Thinning(round(d - left, 7), round(max(mean_place - offset / d * left, 0.0), 7))


def _losses(depths: Depths, h: float) -> Array:
    """For each line and sounding; NaN at and past an edge. A step leaves the depth that both its sides share."""
    bottom, top, solid = (values.reshape(_LINES, -1) for values in depths)
    there, left = solid > 0, solid.copy()
    shared = np.minimum(top[:, 1:], top[:, :-1]) - np.maximum(bottom[:, 1:], bottom[:, :-1])
    step = np.abs(np.diff(top, axis=1)) > _STEP
    left[:, 1:] = np.where(step, np.fmin(shared, left[:, 1:]), left[:, 1:])
    counts = there.copy()
    for before in range(1, _RIM + 1):
        counts[:, :-before] &= there[:, before:]
    return np.where(counts, np.where(h - left > _NOTHING, h - left, 0.0), np.nan)
