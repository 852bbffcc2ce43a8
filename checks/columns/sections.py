"""The sizes of a column's section that buckling and eccentricity depend on."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from loadpath.geometry.shapes import long_axis, second_moments

_FULL = 0.97  # a rectangle with chamfers fills at least this share of its outline


class Section(NamedTuple):
    """Any other shape has for `b_mm` the side of a rectangle with the same least radius of gyration."""

    area_mm2: float
    b_mm: float  # the shorter side
    h_mm: float
    rectangular: bool = True
    along: tuple[float, float] = (1.0, 0.0)  # the direction of `h_mm` in plan

    @property
    def r_mm(self) -> float:
        return self.b_mm / math.sqrt(12)

    def eccentricity(self, Mx: float, My: float) -> tuple[float, float]:
        """Of a moment named by direction: the part that is worst for its side, and that side."""
        if not self.rectangular:
            return math.hypot(Mx, My), self.b_mm
        c, s = self.along
        along, across = abs(c * Mx + s * My), abs(c * My - s * Mx)
        return (along, self.h_mm) if along * self.b_mm > across * self.h_mm else (across, self.b_mm)

    def raked(self, cosine: float) -> Section:
        """Square to a sloping axis. The slope is taken across the shorter side, which is on the safe side."""
        return self._replace(area_mm2=self.area_mm2 * cosine, b_mm=self.b_mm * cosine)


def section_of(outline: Polygon, diameter: float | None = None) -> Section:
    """From a horizontal cut, in metres."""
    if diameter:
        r_mm = diameter * 250  # a circle's radius of gyration is a quarter of its diameter
        return Section(math.pi * diameter**2 / 4 * 1e6, r_mm * math.sqrt(12), diameter * 1000, rectangular=False)
    if shapely.get_num_interior_rings(outline):
        return _measured(outline)
    corners = shapely.get_coordinates(outline)
    return _of_corners((corners - corners[0]).round(7).tobytes())  # columns that are alike are measured once


@lru_cache(maxsize=1024)
def _of_corners(corners: bytes) -> Section:
    return _measured(Polygon(np.frombuffer(corners).reshape(-1, 2)))


def _measured(outline: Polygon) -> Section:
    axis, width = long_axis(outline)
    (x1, y1), (x2, y2) = axis.coords
    length, area = axis.length, outline.area
    rectangular = area > _FULL * width * length
    if not rectangular:
        width = math.sqrt(12 * np.linalg.eigvalsh(second_moments(outline))[0] / area)
    b_mm, h_mm = round(width * 1000, 2), round(length * 1000, 2)
    return Section(round(area * 1e6), b_mm, h_mm, rectangular, ((x2 - x1) / length, (y2 - y1) / length))
