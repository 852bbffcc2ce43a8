"""Contact pressure under a rigid base of any shape, on soil that takes no tension."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from shapely import MultiPoint, Point

from loadpath.checks.errors import Unstable
from loadpath.checks.working import Working
from loadpath.geometry.elements import XY
from loadpath.geometry.footprint import Footprint, Moments, Ring, moments

Plane = tuple[float, float, float]  # p = a + b·x + c·y, with x and y from the centre of the base


OVERTURNS = "the resultant falls outside the base, so the footing overturns"


@dataclass(frozen=True)
class Pressure:
    mean_kPa: float  # over the whole base
    max_kPa: float
    min_kPa: float
    contact: float  # the share of the base that stays in contact
    plane: Plane

    @property
    def lifts_off(self) -> bool:
        return self.contact < 1 - 1e-9

    def at(self, x: float, y: float) -> float:
        """At a point measured from the centre of the base."""
        return max(_height(self.plane, (x, y)), 0.0)

    def record(self, working: Working, clause: str) -> None:
        working.given("p_max_kPa", self.max_kPa, clause)
        working.given("p_min_kPa", self.min_kPa)
        working.given("contact", self.contact)
        if self.lifts_off:
            working.warn(f"{1 - self.contact:.0%} of the base lifts off; the pressure is solved without tension")


def contact_pressure(base: Footprint, N_kN: float, eccentricity: XY = (0.0, 0.0)) -> Pressure:
    """The plane of pressure in equilibrium with `N_kN`, which acts `eccentricity` (in x and y) from the centre."""
    if not N_kN > 0:
        raise Unstable(f"the footing is lifted: the vertical force on its base is {N_kN:.0f} kN")
    (ex, ey), whole = eccentricity, base.inertia
    stiffness = (whole.xx * whole.yy - whole.xy**2) / N_kN
    plane = N_kN / base.area, (ex * whole.yy - ey * whole.xy) / stiffness, (ey * whole.xx - ex * whole.xy) / stiffness
    corners = [point for ring in base.rings for point in ring]
    contact = 1.0
    if min(_height(plane, corner) for corner in corners) < -1e-9 * plane[0]:
        plane, area = _without_tension(base, N_kN, eccentricity, plane)
        contact = area / base.area
    heights = [_height(plane, corner) for corner in corners]
    return Pressure(N_kN / base.area, max(heights), max(min(heights), 0.0), contact, plane)


def edge_pressures(base: Footprint, N_kN: float, eccentricity: XY) -> XY:
    """The greatest pressure under the moment along the length alone, and under that along the width alone."""
    if not base.has_axes:
        peak = contact_pressure(base, N_kN, eccentricity).max_kPa
        return peak, peak
    along, across = (
        contact_pressure(base, N_kN, (e * x, e * y)).max_kPa
        for e, (x, y) in zip(base.resolve(*eccentricity), (base.axis, base.across), strict=True)
    )
    return along, across


def _without_tension(base: Footprint, N_kN: float, eccentricity: XY, plane: Plane) -> tuple[Plane, float]:
    """Newton's method: balance the force on the part that the last plane compressed."""
    hull = MultiPoint([point for ring in base.rings for point in ring]).convex_hull
    resultant = Point(eccentricity)
    outside = Unstable(OVERTURNS)
    if not hull.contains(resultant) or hull.boundary.distance(resultant) < 1e-4 * base.b:
        raise outside
    # Measured from the resultant, the equations stay well conditioned however small the contact becomes.
    ex, ey = eccentricity
    rings = [[(x - ex, y - ey) for x, y in ring] for ring in base.rings]
    plane, area = (_height(plane, eccentricity), plane[1], plane[2]), base.area
    for _ in range(200):
        part = moments(compressed(ring, plane) for ring in rings)
        plane = _balance(part, N_kN)
        if abs(part.area - area) < 1e-11 * area:
            return (_height(plane, (-ex, -ey)), plane[1], plane[2]), area
        area = part.area
    raise outside


def _balance(part: Moments, N_kN: float) -> Plane:
    matrix = [[part.area, part.x, part.y], [part.x, part.xx, part.xy], [part.y, part.xy, part.yy]]
    a, b, c = np.linalg.solve(matrix, [N_kN, 0.0, 0.0]).tolist()
    return a, b, c


def compressed(ring: Ring, plane: Plane) -> Ring:
    kept = []
    for index, end in enumerate(ring):
        start = ring[index - 1]
        before, after = _height(plane, start), _height(plane, end)
        if (before > 0) != (after > 0):
            share = before / (before - after)
            kept.append((start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])))
        if after > 0:
            kept.append(end)
    return kept


def _height(plane: Plane, point: XY) -> float:
    return plane[0] + plane[1] * point[0] + plane[2] * point[1]
