"""The real concrete of a floor round a support."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache, partial

import numpy as np
import shapely
from shapely import Point, Polygon

from loadpath.checks.punching.critical_section import SlabData
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.real import Depths, body_of, plumb
from loadpath.geometry.bodies.solids import Body
from loadpath.geometry.elements import Area, Element, Slab
from loadpath.geometry.index import TOUCH, Index
from loadpath.geometry.perimeters.convex import closed
from loadpath.geometry.perimeters.support_geometry import SupportGeometry
from loadpath.geometry.perimeters.thinning import Thinning, thinning

REACH = 4.0  # effective depths within which thinner concrete may punch on a perimeter of its own
_PLAY = 0.025  # round a member that fills a pocket in the slab


class Soundings:
    def __init__(self, slabs: Index[Slab], members: Index[Element]) -> None:
        """`members` are the concrete elements that may fill what is cut from the slabs."""
        self._slabs, self._members = slabs, members
        self._plain: dict[Slab, bool] = {}

    def thinning(
        self,
        slab: Slab,
        geometry: SupportGeometry,
        rules: PunchingRules,
        data: SlabData,
        within: float | None = None,
    ) -> Thinning | None:
        """What the perimeter of a support loses. `within` is the reach of a head, inside which only the slab counts."""
        if self._is_plain(slab):
            return None
        rule, d = rules.perimeter(data), data.d_mm / MM
        # The ribs of a voided slab are not checked, so only voids in the cone itself count.
        reach = 0.0 if slab.voided else min(REACH * d, math.inf if within is None else within)
        around = Point(geometry.frame[:2]).buffer(geometry.shape.furthest + REACH * d, 2)
        slabs = self._slabs.near(around, -math.inf, math.inf)
        if not (uneven := [one.plan for one in slabs if not (_is_even(one) and _holds(one, slab))]):
            return None
        support = Polygon(geometry.frame.in_model(closed(geometry.shape).paths[0]))
        if shapely.distance(support, uneven).min() > max(reach, rule.offset, d):
            return None
        sound = partial(self._depths, slabs, slab, around, within is not None)
        contour = geometry.perimeters(rule)[0].contour
        return thinning(geometry, contour, sound, h=slab.thickness, d=d, offset=rule.offset, reach=reach)

    def _is_plain(self, slab: Slab) -> bool:
        """Whether the whole floor has at least its depth."""
        if slab not in self._plain:
            self._plain[slab] = all(_is_even(one) and _holds(one, slab) for one in self._slabs.elements)
        return self._plain[slab]

    def depth_at(self, slab: Slab, around: shapely.Geometry, points: Array) -> Array:
        """The depth of the floor at points within `around`, up to that of `slab`."""
        solid = self._depths(self._slabs.near(around, -math.inf, math.inf), slab, around, False, points).solid
        return np.where(solid > 0, np.minimum(solid, slab.thickness), slab.thickness)

    def _depths(self, slabs: Sequence[Slab], own: Slab, around: shapely.Geometry, in_head: bool, xy: Array) -> Depths:
        centre = around.centroid.coords[0]
        soffit = own.soffit_at(*centre) + (xy - centre) @ own.slope
        depths = plumb(Body.joined([body_of(slab) for slab in slabs]), xy, soffit if in_head else -math.inf)
        filled = np.zeros(len(xy), bool)
        for member in self._members.near(around, soffit.min() + TOUCH, soffit.max() + own.thickness - TOUCH):
            if member not in self._slabs.elements and not (isinstance(member, Slab) and member.z_min > soffit.max()):
                filled |= shapely.contains_xy(_with_play(member.plan), *xy.T)
        # Where another member runs through the slab's depth, there is nothing to measure.
        solid = np.where(filled, own.thickness, depths.solid / math.hypot(1.0, *own.slope))
        return Depths(np.where(filled, np.nan, depths.bottom), np.where(filled, np.nan, depths.top), solid)


@lru_cache(maxsize=1024)
def _with_play(plan: Area) -> Area:
    grown = plan.buffer(_PLAY)
    shapely.prepare(grown)
    return grown


def _is_even(slab: Slab) -> bool:
    return slab.body is None or (slab.body.upright and len(slab.body.tiers) == 1)


def _holds(other: Slab, slab: Slab) -> bool:
    """Whether it has all the levels of `slab`, so that a perimeter loses nothing in it."""
    if other is slab:
        return True
    level = other.slope == slab.slope == (0.0, 0.0)
    return level and other.top > slab.top - 1e-3 and other.top - other.thickness < slab.top - slab.thickness + 1e-3
