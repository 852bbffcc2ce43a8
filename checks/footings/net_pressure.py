"""The factored soil pressure that a footing's concrete must carry: that of its loads, without its own weight."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
import shapely

from loadpath.checks.errors import Unstable
from loadpath.checks.footings.footing import BaseLoad
from loadpath.checks.footings.pressure import contact_pressure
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

    def force_on(self, frame: Frame, parts: Array) -> Array:
        """On each of some parts of the base, which are drawn on the axes of `frame`."""
        a = self.a + self.b * frame.x + self.c * frame.y
        b, c = Frame(0.0, 0.0, frame.angle).on_axes((self.b, self.c))[0]
        if self.lifts and (slope := math.hypot(b, c)):
            pressed = shapely.box(max(-a / slope, -FAR), -FAR, FAR, FAR)
            parts = shapely.intersection(parts, in_model(Frame(0.0, 0.0, math.atan2(c, b)), pressed))
        areas, forces = shapely.area(parts), np.zeros(len(parts))
        centres = shapely.get_coordinates(shapely.centroid(parts[areas > 0]))
        forces[areas > 0] = areas[areas > 0] * np.maximum(a + centres @ (b, c), 0.0)
        return forces


def net_pressure(footing: Footing, base: Footprint, total: BaseLoad) -> NetPressure | None:
    """Under a rigid base. Its weight is counted only where there is no equilibrium without it; None if none with it."""
    for own_kPa in (0.0, GAMMA_CONCRETE * footing.height):
        load = replace(total, G_kN=own_kPa * base.area)
        try:
            pressure = contact_pressure(base, load.N_kN, load.eccentricity)
        except Unstable:
            continue
        a, b, c = pressure.plane
        return NetPressure(a - own_kPa - b * base.centre[0] - c * base.centre[1], b, c, pressure.min_kPa <= own_kPa)
    return NetPressure(0.0, 0.0, 0.0, False) if total.F_kN <= 0 else None
