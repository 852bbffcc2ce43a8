"""Boussinesq's coefficient averaged over depth, in closed form (GB 50007 Appendix K). Each function gives z·ᾱ."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from loadpath.checks.arguments import not_negative, positive, start
from loadpath.checks.ground.stress import centre_factor
from loadpath.checks.working import Working
from loadpath.geometry.footprint import rectangle


def under_corner(length: float, width: float, z: float) -> float:
    if min(length, width, z) <= 0:
        return 0.0

    def side(a: float, other: float) -> float:
        return 2 * a * (math.asinh(other / a) - math.asinh(other / math.hypot(a, z)))

    solid = z * math.atan2(length * width, z * math.hypot(length, width, z))
    return (solid + side(length, width) + side(width, length)) / (2 * math.pi)


def under_origin(x1: float, x2: float, y1: float, y2: float, z: float) -> float:
    """From a rectangle that lies anywhere, by corner points (5.3.9)."""

    def signed(x: float, y: float) -> float:
        return float(np.sign(x * y)) * under_corner(abs(x), abs(y), z)

    return signed(x2, y2) - signed(x1, y2) - signed(x2, y1) + signed(x1, y1)


def under_strip(b: float, z: float) -> float:
    return (2 * z * math.atan2(b, 2 * z) + b * math.log1p(4 * z * z / (b * b))) / math.pi


def under_circle(r: float, z: float) -> float:
    slant = math.hypot(z, r)
    return z + 2 * r - slant - r * r / slant


def corner_coefficients(*, l_over_b: float, z_over_b: float) -> Working:
    """Stress coefficient and its mean over depth under the corner of a rectangle, GB 50007 Appendix K.

    Args:
        l_over_b: length over width
        z_over_b: depth over width
    """
    positive(l_over_b=l_over_b)
    not_negative(z_over_b=z_over_b)
    working = start("Corner coefficients", l_over_b=l_over_b, z_over_b=z_over_b)
    quadrupled = replace(rectangle(2, 2 * l_over_b), shape="rectangle")  # never taken for an endless strip
    working.given("alpha", float(centre_factor(quadrupled, z_over_b)[0]) / 4, "K.0.1-1")
    working.given("alpha_mean", under_corner(l_over_b, 1, z_over_b) / z_over_b if z_over_b else 0.25, "K.0.1-2")
    return working
