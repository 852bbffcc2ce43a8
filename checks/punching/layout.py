"""Shear reinforcement as it is built: rows of legs round the support, which every code reads in its own way."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

from loadpath.checks.materials import bar_area
from loadpath.checks.working import MM
from loadpath.geometry.perimeters.contour import Contour
from loadpath.geometry.perimeters.perimeter import Perimeter
from loadpath.geometry.perimeters.support_geometry import SupportGeometry

SteelKind = Literal["studs", "stirrups"]
CLEAR_MM = 40.0  # from the middle of a leg to a free edge or an opening
SLACK_MM = 0.01  # a size that meets its limit exactly is not failed by rounding


@dataclass(frozen=True)
class Layout:
    """Vertical legs in rows parallel to the support's faces. A row stops at edges and openings, and its legs are
    spread evenly over what is left of it."""

    kind: SteelKind
    bar_mm: float
    legs: int  # in each row
    rows: int
    first_mm: float  # from the face to the first row
    spacing_mm: float  # between rows
    fy_MPa: float  # characteristic yield strength

    @property
    def leg_mm2(self) -> float:
        return bar_area(self.bar_mm)

    @property
    def distances_mm(self) -> list[float]:
        return [self.first_mm + i * self.spacing_mm for i in range(self.rows)]

    @property
    def last_mm(self) -> float:
        return self.first_mm + (self.rows - 1) * self.spacing_mm

    def rows_within(self, distance_mm: float) -> list[float]:
        return [row for row in self.distances_mm if row <= distance_mm + SLACK_MM]

    def pitch_mm(self, geometry: SupportGeometry, distance_mm: float) -> float:
        """The spacing of the legs along a row."""
        return row(geometry, distance_mm).length * MM / self.legs

    def row_area_mm2(self, geometry: SupportGeometry, perimeter: Perimeter, within_mm: float) -> float:
        """The least area that any row within a distance offers to a perimeter.

        Legs in an opening's shadow do not count, nor do those between the support and an edge that the perimeter
        is open to.
        """
        shares = []
        wedges = (*perimeter.shadows, *geometry.open_wedges(perimeter))
        for distance_mm in self.rows_within(within_mm):
            line = row(geometry, distance_mm)
            shares.append(geometry.share_outside(line, wedges))
        return self.legs * self.leg_mm2 * min(shares, default=0.0)

    def sure_reach_mm(self, geometry: SupportGeometry) -> float:
        """How far from the face the polygon through the last legs reaches at least, wherever along the row they are."""
        radius = self.last_mm + geometry.shape.radius * MM
        half_angle = min(self.pitch_mm(geometry, self.last_mm) / (2 * radius), math.pi / 2)
        return max(self.last_mm + round_down(-radius * (1 - math.cos(half_angle))), 0.0)


def row(geometry: SupportGeometry, distance_mm: float) -> Contour:
    return geometry.row(distance_mm / MM, CLEAR_MM / MM)


def round_down(size_mm: float) -> float:
    """To a size that can be set out: a multiple of 5 mm."""
    return 5.0 * math.floor((size_mm + SLACK_MM) / 5)


def at_most(what: str, value_mm: float, limit_mm: float, rule: str) -> list[str]:
    """The violation, if there is one."""
    return [f"{what} is {value_mm:.0f} mm, above {limit_mm:.0f} mm ({rule})"] if value_mm > limit_mm + SLACK_MM else []


def at_least(what: str, value_mm: float, limit_mm: float, rule: str) -> list[str]:
    return [f"{what} is {value_mm:.0f} mm, below {limit_mm:.0f} mm ({rule})"] if value_mm < limit_mm - SLACK_MM else []
