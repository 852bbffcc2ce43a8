"""The moments for which bars at right angles are designed, after Wood and Armer, and their means over strips."""

from __future__ import annotations

import math

import numpy as np

from loadpath.geometry.arrays import Array, Indices

BOTTOM, TOP = 0, 1
_APART = 1e4  # m; further than any window reaches


def on_bar_axes(mx: Array, my: Array, mxy: Array, angle: float) -> Array:
    """The three moments on axes that are turned by `angle`."""
    c, s = math.cos(2 * angle), math.sin(2 * angle)
    mean, half = (mx + my) / 2, (mx - my) / 2
    return np.stack([mean + half * c + mxy * s, mean - half * c - mxy * s, mxy * c - half * s])


def wood_armer(mx: Array, my: Array, mxy: Array) -> Array:
    """As (face, direction, ...), the bottom first, all positive. Sagging is positive in `mx` and `my`."""
    return np.stack([_one_face(mx, my, np.abs(mxy)), _one_face(-mx, -my, np.abs(mxy))])


def _one_face(mx: Array, my: Array, twist: Array) -> Array:
    # Where one direction needs no steel, its compression takes part of the twist from the other.
    x = mx + twist**2 / np.maximum(np.maximum(twist, -my), 1e-12)
    y = my + twist**2 / np.maximum(np.maximum(twist, -mx), 1e-12)
    return np.maximum(np.stack([x, y]), 0.0)


class Strips:
    """The mean round each of many points that lie evenly on cuts. A strip is clipped where its cut ends."""

    def __init__(self, cut: Indices, along: Array, half_width: Array) -> None:
        place = cut * _APART + along
        self._order = np.argsort(place, kind="stable")
        ordered, reach = place[self._order], np.maximum(half_width, 0.0) + 1e-4
        self._first, self._end = np.searchsorted(ordered, place - reach), np.searchsorted(ordered, place + reach)

    def mean(self, values: Array) -> Array:
        """Of values as (..., points)."""
        sums = np.zeros((*values.shape[:-1], values.shape[-1] + 1))
        np.cumsum(values[..., self._order], axis=-1, out=sums[..., 1:])
        return (sums[..., self._end] - sums[..., self._first]) / (self._end - self._first)
