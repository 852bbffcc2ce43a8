"""EN 1992-1-1:2004, 6.4.4(2): where in a footing the most highly used perimeter lies, in the cases with a closed form.

All distances and combinations are tried at once. Only the distance comes from here: the ordinary check is made there.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from loadpath.checks.codes.ec2.beta import k_of
from loadpath.checks.punching.critical_section import PunchingCase
from loadpath.geometry.arrays import Array
from loadpath.geometry.perimeters.support_geometry import PerimeterRule

_SHARES = np.arange(1, 129)[:, None] / 128  # of the furthest distance


class Peak(NamedTuple):
    demand: float  # (6.51) over (6.50), but for what is the same on every perimeter
    a: float


def round_column(case: PunchingCase, furthest: PerimeterRule) -> Peak | None:
    """For a round or rectangular column whose perimeters are all closed. None for any other."""
    shape = case.geometry.shape
    if shape.centred_sides is None or not all(perimeter.whole for perimeter in case.perimeters(furthest)):
        return None
    (cx, cy), a = shape.centred_sides, furthest.offset * _SHARES
    r = a + shape.radius
    moduli = [c1**2 / 2 + c1 * c2 + (2 * c2 + math.pi * c1 + 4 * r) * r for c1, c2 in ((cx, cy), (cy, cx))]  # (6.41)
    return _most_used(case, a, 2 * (cx + cy) + math.tau * r, cx * cy + (2 * (cx + cy) + math.pi * r) * r, moduli)


def across_pad(case: PunchingCase, furthest: float) -> Peak | None:
    """For two cuts across a rectangular pad, under such a column in its middle. None for any other."""
    shape = case.geometry.shape
    if shape.centred_sides is None or case.pad_sides is None:
        return None
    along = int(case.pad_sides[1] > case.pad_sides[0])
    length, width, face = case.pad_sides[along], case.pad_sides[1 - along], shape.reach(along * math.pi / 2)
    a = furthest * _SHARES
    a = a[face + a[:, 0] < length / 2 - 1e-6]
    moduli = [2 * width * (face + a), np.full_like(a, width**2 / 2)]
    return _most_used(case, a, np.full_like(a, 2 * width), 2 * width * (face + a), moduli[:: 1 - 2 * along])


def _most_used(case: PunchingCase, a: Array, u: Array, area: Array, moduli: list[Array]) -> Peak:
    assert case.soil_kPa is not None
    V, Mx, My = case.forces
    if not case.geometry.has_axes and moduli[0][0] == moduli[1][0]:
        Mx, My = np.hypot(Mx, My), np.zeros_like(V)
    sides = case.geometry.shape.width(0.0) / case.geometry.shape.width(math.pi / 2)
    flow = np.maximum(V - case.soil_kPa * area, 0.0) / u
    flow += k_of(sides) * np.abs(Mx) / moduli[0] + k_of(1 / sides) * np.abs(My) / moduli[1]
    demands = (flow * a).max(axis=1)
    return Peak(float(demands.max()), float(a[demands.argmax(), 0]))
