"""A vertical section through the ground, one metre thick, on which slip circles are tried.

Points are (x, level) in metres, levels upwards. A line is one level, or points from left to right: two points
with the same x make a vertical step, and the line carries on level beyond its ends.
"""

from __future__ import annotations

import math
from dataclasses import astuple, dataclass

import numpy as np

from loadpath.checks.errors import OutsideMethod
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import XY

Line = float | tuple[XY, ...]


@dataclass(frozen=True)
class Stratum:
    """Soil from `top` downwards, until a later stratum replaces it. The first one starts at the surface."""

    top: Line
    gamma_kN_m3: float
    phi_deg: float
    c_kPa: float
    gamma_sat_kN_m3: float | None = None  # total weight under water, where it differs


@dataclass(frozen=True)
class StripLoad:
    """A downward pressure, which varies linearly where `q_end_kPa` is given."""

    x_start_m: float
    x_end_m: float
    q_kPa: float
    q_end_kPa: float | None = None


@dataclass(frozen=True)
class HorizontalLoad:
    """A force towards +x. It acts on every circle whose sliding mass holds the point or lies under it."""

    x_m: float
    level_m: float
    H_kN_m: float


@dataclass(frozen=True)
class Body:
    """A footing or wall. Every circle passes under the whole of it."""

    outline: tuple[XY, ...]  # two points will do for a base without thickness
    gamma_kN_m3: float | None = None  # total weight, in place of the soil's; None leaves the soil's weight


@dataclass(frozen=True)
class Section:
    """Circles start and end on `surface`, so it must reach well beyond the slope and the loads."""

    surface: tuple[XY, ...]
    strata: tuple[Stratum, ...]
    bottom_m: float | None = None  # no circle goes below this level
    water: Line | None = None  # free water where it lies above the surface; pore pressure is hydrostatic under it
    strips: tuple[StripLoad, ...] = ()
    forces: tuple[HorizontalLoad, ...] = ()
    bodies: tuple[Body, ...] = ()
    gamma_w_kN_m3: float = 10.0

    def __post_init__(self) -> None:
        if not _finite(astuple(self)):
            raise OutsideMethod("the slip section holds a value that is not a finite number")
        if len(self.surface) < 2 or self.surface[-1][0] <= self.surface[0][0]:
            raise OutsideMethod("the ground surface needs at least two points, from left to right")
        for line in self.lines:
            if not len(line) or (np.diff(line[:, 0]) < 0).any():
                raise OutsideMethod("list the points of the surface, the strata and the water from left to right")
        if not self.strata:
            raise OutsideMethod("a slip circle needs at least one stratum")
        for soil in self.strata:
            if min(soil.gamma_kN_m3, soil.c_kPa, soil.gamma_sat_kN_m3 or 0) < 0 or not 0 <= soil.phi_deg <= 60:
                raise OutsideMethod("a stratum needs a unit weight and a cohesion of 0 or more, and φ from 0 to 60°")
        left, right = self.surface[0][0], self.surface[-1][0]
        for strip in self.strips:
            if strip.x_end_m <= strip.x_start_m:
                raise OutsideMethod("a strip load must end to the right of its start")
            if strip.x_end_m <= left or strip.x_start_m >= right:
                raise OutsideMethod("a strip load lies beyond the ends of the ground surface: extend the surface")
        if any(not left <= force.x_m <= right for force in self.forces):
            raise OutsideMethod("a horizontal load lies beyond the ends of the ground surface: extend the surface")

    @property
    def lines(self) -> list[Array]:
        """The surface, the tops of the strata after the first, and the water."""
        water = [] if self.water is None else [self.water]
        return [self.points(line) for line in (self.surface, *(soil.top for soil in self.strata[1:]), *water)]

    def points(self, line: Line) -> Array:
        if isinstance(line, int | float):
            return np.array([(self.surface[0][0], line)], dtype=float)
        return np.array(line, dtype=float).reshape(-1, 2)


def _finite(value: object) -> bool:
    if isinstance(value, tuple | list):
        return all(map(_finite, value))
    return not isinstance(value, float) or math.isfinite(value)
