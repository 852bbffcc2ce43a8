"""The moments for which bars at right angles are designed, after Wood and Armer."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from loadpath.geometry.arrays import Array

BOTTOM, TOP = 0, 1


def on_bar_axes(mx: Array, my: Array, mxy: Array, angle: float) -> Array:
    """The three moments on axes that are turned by `angle`."""
    c, s = math.cos(2 * angle), math.sin(2 * angle)
    mean, half = (mx + my) / 2, (mx - my) / 2
    return np.stack([mean + half * c + mxy * s, mean - half * c - mxy * s, mxy * c - half * s])


def wood_armer(mx: Array, my: Array, mxy: Array, in_plane: Sequence[Array] | None = None) -> Array:
    """As (face, direction, ...), the bottom first, all positive. Sagging is positive in `mx` and `my`.

    `in_plane` are nx, ny and nxy times half the lever arm: each face takes half of them, as in a sandwich.
    """
    faces = [(mx, my, mxy), (-mx, -my, -mxy)]
    moments = np.empty((2, 2, *np.shape(mx)))
    for face, own in enumerate(faces):
        x, y, xy = own if in_plane is None else (m + n for m, n in zip(own, in_plane, strict=True))
        twist = np.maximum(np.abs(xy), 1e-12)
        squared = twist * twist
        # Where one direction needs no steel, its compression takes part of the twist from the other.
        moments[face, 0], moments[face, 1] = squared / np.maximum(twist, -y) + x, squared / np.maximum(twist, -x) + y
    return np.maximum(moments, 0.0, out=moments)
