"""The slab that is cast with a beam, as far as it adds to the beam's depth and gives it a flange."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.beams.spans import Span
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.real import depths_at
from loadpath.geometry.elements import Beam, Element, Slab
from loadpath.geometry.index import TOUCH, Index
from loadpath.geometry.shapes import points_at

FLANGED = 0.15  # the flange counts from this share of the span beyond each face
_LANES_M = np.array([0.02, 0.14, 0.29, 0.44, 0.59, 0.79, 0.99, 1.24, 1.49, 1.99])  # soundings, from the web's face
_PITCH_M = 0.25
_FLUSH_M = 0.012
_THINNEST_M = 0.045
_LONGEST_GAP_M = 12.0
_PARALLEL = math.cos(math.radians(40))


class Flange(NamedTuple):
    """At the top of a span, in mm. Each side that has one gives its own reach, and the clear gap to the next web."""

    hf: float = 0.0
    sides: tuple[tuple[float, float], ...] = ()


def cast_with(beam: Beam, index: Index[Element]) -> list[Slab]:
    """Solid slabs only: the topping of a ribbed or precast one is not known."""
    near = () if beam.material.precast else index.near(beam.plan, beam.z_min, beam.z_max + TOUCH, _LANES_M[0])
    return [one for one in near if isinstance(one, Slab) and not (one.voided or one.material.precast)]


def rise_m(beam: Beam, slabs: Sequence[Slab], spans: Sequence[Span]) -> float:
    """How much deeper a beam is that was drawn only up to, or partly into, the slab that covers all its spans."""
    s = np.concatenate([_stations(span, 0.05) for span in spans])
    (bottom, top), own = _sounded(slabs, points_at(beam.axis, s)), _tops(beam, s)
    rise = float(np.where(bottom <= own + TOUCH, top - own, 0.0).min()) / math.hypot(1.0, _slope(beam))
    return rise if rise > _FLUSH_M else 0.0


def flange_of(beam: Beam, slabs: Sequence[Slab], index: Index[Element], span: Span, rise: float) -> Flange:
    """The least along the span, so that an opening, a recess or a step beside the web takes that side away."""
    if not (slabs and all(span.held)):
        return Flange()
    s = _stations(span, FLANGED)
    at, across, own = points_at(beam.axis, s), normals(beam, s), _tops(beam, s)[:, None] + rise
    near = index.near(beam.plan, beam.z_min, beam.z_max, _LONGEST_GAP_M)
    webs = [one.plan for one in near if isinstance(one, Beam) and one is not beam and _alongside(one, across[0])]
    sides, thicknesses = [], []
    for way in (across, -across):
        faces = at + way * beam.width / 2
        points = faces[:, None] + way[:, None] * _LANES_M[:, None]
        bottom, top = (levels.reshape(len(s), -1) for levels in _sounded(slabs, points.reshape(-1, 2)))
        thick = np.where(top >= own - _FLUSH_M, np.minimum(top, own) - bottom, 0.0).min(axis=0)
        if lanes := int(np.cumprod(thick > _THINNEST_M).sum()):
            middle = len(s) // 2
            ray = shapely.LineString([faces[middle], faces[middle] + way[middle] * _LONGEST_GAP_M])
            met = [part for part in shapely.intersection(ray, webs) if not part.is_empty] if webs else []
            gap = min((part.distance(shapely.Point(faces[middle])) for part in met), default=math.inf)
            sides.append((round(min(float(_LANES_M[lanes - 1]), gap / 2) * MM, 2), gap * MM))
            thicknesses.append(float(thick[:lanes].min()) / math.hypot(1.0, _slope(beam)))
    return Flange(round(min(thicknesses, default=0.0) * MM, 2), tuple(sides))


def normals(beam: Beam, s: Array) -> Array:
    """Unit vectors to the left of the axis."""
    runs = points_at(beam.axis, np.minimum(s + 0.01, beam.axis.length)) - points_at(beam.axis, np.maximum(s - 0.01, 0))
    return runs[:, ::-1] * (-1, 1) / np.hypot(*runs.T)[:, None]


def _alongside(other: Beam, across: Array) -> bool:
    return bool(other.axis.length and abs(normals(other, np.array([other.axis.length / 2]))[0] @ across) > _PARALLEL)


def _stations(span: Span, margin: float) -> Array:
    return span.start + span.length * np.linspace(margin, 1 - margin, 3 + int(span.length / _PITCH_M + 0.013))


def _slope(beam: Beam) -> float:
    return (beam.end_tops[1] - beam.end_tops[0]) / beam.axis.length if beam.end_tops else 0.0


def _tops(beam: Beam, s: Array) -> Array:
    return (beam.end_tops[0] if beam.end_tops else beam.z_max) + _slope(beam) * s


def _sounded(slabs: Sequence[Slab], points: Array) -> tuple[Array, Array]:
    """The soffit and the top of solid slab at each point; NaN where there is none."""
    bottom, top = np.full((2, len(points)), np.nan)
    for slab in slabs:
        found = depths_at(slab, points)
        solid = (found.solid > found.top - found.bottom - TOUCH) & ~(found.top < top)
        bottom[solid], top[solid] = found.bottom[solid], found.top[solid]
    return bottom, top
