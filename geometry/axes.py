"""An axis in plan, with points as complex numbers. For the few points of one beam this is far quicker than shapely."""

from __future__ import annotations

from bisect import bisect_right
from itertools import accumulate, pairwise, product

import numpy as np
import shapely

from loadpath.geometry.arrays import Array

_AS_NEAR = 0.0011  # two axes whose gap varies by less run side by side


class Axis:
    """Of a line that has some length.

    >>> one, other = (Axis(shapely.LineString(xy)) for xy in ([(0, 0), (4, 0)], [(3, 2), (3, 0.5)]))
    >>> one.nearest(other)
    (3.0, 1.5, 0.5)
    """

    def __init__(self, line: shapely.LineString) -> None:
        corners = [complex(x, y) for x, y in shapely.get_coordinates(line).tolist()]
        self.corners = corners[:1] + [after for before, after in pairwise(corners) if after != before]
        runs = [after - before for before, after in pairwise(self.corners)]
        self.ways = [run / abs(run) for run in runs]
        self.reached = [0.0, *accumulate(map(abs, runs))]
        self.length = self.reached[-1]

    def at(self, s: float) -> tuple[complex, complex]:
        """The point and the direction. Beyond an end, the axis goes straight on."""
        leg = bisect_right(self.reached, s, 1, len(self.ways)) - 1
        return self.corners[leg] + (s - self.reached[leg]) * self.ways[leg], self.ways[leg]

    def along(self, s: Array) -> tuple[np.ndarray, np.ndarray]:
        """The same at many places."""
        legs = np.array(self.reached[1:-1]).searchsorted(s, "right")
        ways = np.array(self.ways)[legs]
        return np.array(self.corners)[legs] + (s - np.array(self.reached)[legs]) * ways, ways

    def nearest(self, other: Axis) -> tuple[float, float, float]:
        """Where two axes come nearest, along each, and their gap. Side by side, it is the middle of what they share."""
        found = []
        for i, j in product(range(len(self.ways)), range(len(other.ways))):
            way, other_way, apart = self.ways[i], other.ways[j], other.corners[j] - self.corners[i]
            if abs(sine := (other_way / way).imag) > 1e-9:
                s = self.reached[i] - (apart / other_way).imag / sine
                t = other.reached[j] - (apart / way).imag / sine
                if self.reached[i] <= s <= self.reached[i + 1] and other.reached[j] <= t <= other.reached[j + 1]:
                    return s, t, 0.0
            found += [(self.reached[n], *other._onto(j, self.corners[n])) for n in (i, i + 1)]
            for n in (j, j + 1):
                s, gap = self._onto(i, other.corners[n])
                found.append((s, other.reached[n], gap))
        least = min(gap for _, _, gap in found)
        own, others, _ = zip(*(one for one in found if one[2] < least + _AS_NEAR), strict=True)
        return (min(own) + max(own)) / 2, (min(others) + max(others)) / 2, least

    def _onto(self, leg: int, point: complex) -> tuple[float, float]:
        """The nearest place on one leg, and the distance to it."""
        arm = (point - self.corners[leg]) / self.ways[leg]
        s = min(max(arm.real, 0.0), self.reached[leg + 1] - self.reached[leg])
        return self.reached[leg] + s, abs(arm - s)


def as_xy(points: np.ndarray) -> Array:
    """Complex numbers as (..., 2)."""
    return np.ascontiguousarray(points)[..., None].view(np.float64)
