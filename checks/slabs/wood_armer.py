"""The moments for which bars at right angles are designed, after Wood and Armer."""

from __future__ import annotations

import math

import numpy as np

from loadpath.geometry.arrays import Array

BOTTOM, TOP = 0, 1


def on_bar_axes(mx: Array, my: Array, mxy: Array, angle: float) -> Array:
    """The three moments on axes that are turned by `angle`."""
    c, s = math.cos(2 * angle), math.sin(2 * angle)
    mean, half = (mx + my) / 2, (mx - my) / 2
    return np.stack([mean + half * c + mxy * s, mean - half * c - mxy * s, mxy * c - half * s])


def wood_armer(mx: Array, my: Array, mxy: Array) -> Array:
    """As (face, direction, ...), the bottom first, all positive. Sagging is positive in `mx` and `my`."""
    twist = np.maximum(np.abs(mxy), 1e-12)
    squared, moments = twist * twist, np.empty((2, 2, *np.shape(mx)))
    for k, (own, other) in enumerate(((mx, my), (my, mx))):
        # Where one direction needs no steel, its compression takes part of the twist from the other.
        moments[BOTTOM, k] = squared / np.maximum(twist, -other) + own
        moments[TOP, k] = squared / np.maximum(twist, other) - own
    return np.maximum(moments, 0.0, out=moments)
