"""The slab that is cast with a beam, as far as it adds to the beam's depth and gives it a flange."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.beams.spans import Span
from loadpath.checks.beams.surroundings import Surroundings
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array
from loadpath.geometry.axes import as_xy
from loadpath.geometry.bodies.real import depths_at
from loadpath.geometry.elements import Beam, Element, Slab
from loadpath.geometry.index import TOUCH

FLANGED = 0.15  # the flange counts from this share of the span beyond each face
_LANES_M = np.array([0.02, 0.14, 0.29, 0.44, 0.59, 0.79, 0.99, 1.24, 1.49, 1.99])  # soundings, from the web's face
_ACROSS = (np.arange(40) + 0.5) / 20 - 1  # soundings over a beam's plan, in halves of its breadth
_REBATED = 1.2  # a plan wider than this times the web has a ledge or a flange
_PITCH_M = 0.25
_FLUSH_M = 0.012
_THINNEST_M = 0.045
_OFF_EDGES = 3.7e-7 + 2.3e-7j  # moves a sounding off the edges that round coordinates would put it on


class Flange(NamedTuple):
    """At the top of a span, in mm. Each side that has one gives its own reach, and the clear gap to the next web."""

    hf: float = 0.0
    sides: tuple[tuple[float, float], ...] = ()

    def less(self, width_mm: float) -> Flange:
        """Where that much of the slab has been counted as web."""
        return Flange(self.hf, tuple((max(reach - width_mm, 0.0), gap) for reach, gap in self.sides))


def cast_with(beam: Beam, near: Sequence[Element]) -> list[Slab]:
    """Solid slabs only: the topping of a ribbed or precast one is not known."""
    slabs = (one for one in near if isinstance(one, Slab) and one.z_max >= beam.z_min)
    return [] if beam.material.precast else [one for one in slabs if not (one.voided or one.material.precast)]


def rise_m(beam: Beam, slabs: Sequence[Slab], spans: Sequence[Span], around: Surroundings) -> float:
    """How much deeper a beam is that was drawn only up to, or partly into, the slab that covers all its spans."""
    if not any(slab.z_max > min(beam.end_tops or (beam.z_max,)) + _FLUSH_M for slab in slabs):
        return 0.0
    s = np.concatenate([_stations(*span.inner(0.05 * span.length)) for span in spans])
    (bottom, top), own = _sounded(slabs, around.axis_of(beam).along(s)[0]), _tops(beam, s)
    rise = float(np.where(bottom <= own + TOUCH, top - own, 0.0).min()) / math.hypot(1.0, slope_of(beam))
    return rise if rise > _FLUSH_M else 0.0


def widening_m(beam: Beam, slabs: Sequence[Slab], spans: Sequence[Span], around: Surroundings) -> float:
    """How much wider a web is that was drawn with a rebate, where the slab fills it all along the spans."""
    if not slabs or beam.body is None or beam.end_tops or beam.plan.area < _REBATED * beam.width * beam.axis.length:
        return 0.0
    half = float(shapely.distance(beam.axis, shapely.points(shapely.get_coordinates(beam.plan))).max())
    s = np.concatenate([_stations(*span.inner(min(beam.depth / 2, span.length / 4))) for span in spans])
    at, way = around.axis_of(beam).along(s)
    points = at[:, None] + 1j * way[:, None] * half * _ACROSS
    bottom, top, solid = (values.reshape(points.shape) for values in depths_at(beam, as_xy(points.ravel())))
    soffit, surface = _sounded(slabs, points)
    filled = np.where(soffit <= top + TOUCH, np.fmax(top, surface), top) >= beam.z_max - _FLUSH_M
    lanes = int((filled & (bottom <= beam.z_min + TOUCH) & (solid >= top - bottom - TOUCH)).sum(axis=1).min())
    width = 2 * half * (lanes - (lanes < len(_ACROSS))) / len(_ACROSS)
    return max(round(min(width, beam.plan.area / beam.axis.length), 2) - beam.width, 0.0)


def flange_of(beam: Beam, slabs: Sequence[Slab], span: Span, rise: float, around: Surroundings) -> Flange:
    """The least along the span, so that an opening, a recess or a step beside the web takes that side away."""
    start, end = span.inner(FLANGED * span.whole)
    if not slabs or end <= start:
        return Flange()
    s = _stations(start, end)
    (at, way), own = around.axis_of(beam).along(s), _tops(beam, s) + rise
    lanes = np.array([[1j], [-1j]]) * (beam.width / 2 + _LANES_M)
    bottom, top = _sounded(slabs, at + lanes[..., None] * way)
    thick = np.where(top >= own - _FLUSH_M, np.minimum(top, own) - bottom, 0.0).min(axis=2).tolist()
    counts = [next((n for n, depth in enumerate(side) if depth <= _THINNEST_M), len(side)) for side in thick]
    if not any(counts):
        return Flange()
    gaps = zip(counts, around.gaps(beam, (start + end) / 2), strict=True)
    sides = tuple((round(min(float(_LANES_M[count - 1]), gap / 2) * MM, 2), gap * MM) for count, gap in gaps if count)
    hf = min(thick[0][: counts[0]] + thick[1][: counts[1]]) / math.hypot(1.0, slope_of(beam))
    return Flange(round(hf * MM, 2), sides)


def slope_of(beam: Beam) -> float:
    return (beam.end_tops[1] - beam.end_tops[0]) / beam.axis.length if beam.end_tops else 0.0


def _stations(start: float, end: float) -> Array:
    count = 3 + int((end - start) / _PITCH_M + 0.013)
    return start + (end - start) / (count - 1) * np.arange(count)


def _tops(beam: Beam, s: Array) -> Array:
    return (beam.end_tops[0] if beam.end_tops else beam.z_max) + slope_of(beam) * s


def _sounded(slabs: Sequence[Slab], points: np.ndarray) -> tuple[Array, Array]:
    """The soffit and the top of solid slab at each point; NaN where there is none."""
    (bottom, top), moved = np.full((2, *points.shape), np.nan), points + _OFF_EDGES
    for slab in slabs:
        shapely.prepare(slab.plan)
        over = shapely.contains_xy(slab.plan, moved.real, moved.imag)
        if slab.body is None and not slab.drops and slab.slope == (0.0, 0.0):
            over &= ~(slab.top < top)
            bottom[over], top[over] = slab.top - slab.thickness, slab.top
        elif over.any():
            found = depths_at(slab, as_xy(points[over]))
            over[over] = solid = (found.solid > found.top - found.bottom - TOUCH) & ~(found.top < top[over])
            bottom[over], top[over] = found.bottom[solid], found.top[solid]
    return bottom, top
