"""The factored soil pressure that a footing's concrete must carry: that of its loads, without its own weight."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from loadpath.checks.errors import Unstable
from loadpath.checks.footings.footing import BaseLoad
from loadpath.checks.footings.pressure import Plane, contact_pressure
from loadpath.checks.materials import GAMMA_CONCRETE
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Footing
from loadpath.geometry.footprint import Footprint
from loadpath.geometry.perimeters.cuts import FAR, in_model
from loadpath.geometry.perimeters.support_geometry import Frame


@dataclass(frozen=True)
class NetPressure:
    """p = a + b·x + c·y in the model's plan, in kPa, where that is positive."""

    a: float
    b: float
    c: float
    lifts: bool

    def __call__(self, x: float, y: float) -> float:
        return max(self.a + self.b * x + self.c * y, 0.0)

    def on_axes(self, frame: Frame) -> Plane:
        cos, sin = math.cos(frame.angle), math.sin(frame.angle)
        return self.a + self.b * frame.x + self.c * frame.y, self.b * cos + self.c * sin, self.c * cos - self.b * sin


def forces_on(pressures: Sequence[NetPressure], frame: Frame, parts: Array) -> Array:
    """(parts, pressures), on parts of the base that are drawn on the axes of `frame`."""
    planes = np.array([pressure.on_axes(frame) for pressure in pressures])
    areas, centres = _measured(parts)
    forces = areas[:, None] * np.maximum(planes[:, 0] + centres @ planes[:, 1:].T, 0.0)
    for index, (a, b, c) in enumerate(planes.tolist()):
        if pressures[index].lifts and (slope := math.hypot(b, c)):
            pressed = shapely.box(max(-a / slope, -FAR), -FAR, FAR, FAR)
            areas, centres = _measured(shapely.intersection(parts, in_model(Frame(0, 0, math.atan2(c, b)), pressed)))
            forces[:, index] = areas * np.maximum(a + centres @ (b, c), 0.0)
    return forces


def _measured(parts: Array) -> tuple[Array, Array]:
    areas, centres = shapely.area(parts), np.zeros((len(parts), 2))
    centres[areas > 0] = shapely.get_coordinates(shapely.centroid(parts[areas > 0]))
    return areas, centres


def net_pressure(footing: Footing, base: Footprint, total: BaseLoad) -> NetPressure | None:
    """Under a rigid base. Its weight is counted only where there is no equilibrium without it; None if none with it."""
    for own_kPa in (0.0, GAMMA_CONCRETE * footing.height):
        force, (along_x, along_y) = total.F_kN + own_kPa * base.area, total.moment_kNm
        if force <= 0:
            continue
        try:
            pressure = contact_pressure(base, force, (along_x / force, along_y / force))
        except Unstable:
            continue
        a, b, c = pressure.plane
        return NetPressure(a - own_kPa - b * base.centre[0] - c * base.centre[1], b, c, pressure.min_kPa <= own_kPa)
    return NetPressure(0.0, 0.0, 0.0, False) if total.F_kN <= 0 else None
