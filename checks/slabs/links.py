"""Links against one-way shear, in a rectangle of slab."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from loadpath.checks.materials import bar_area
from loadpath.checks.slabs.ribs import Ribs
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array, Indices

THINNEST_MM = 200.0  # in which links can be anchored, as in EN 1992-1-1, 9.3.2(1)
SIZES = (6.0, 8.0, 10.0, 12.0, 16.0)
_LEAST_RATIO = 0.0012  # of the web: no less than any of our codes asks of links up to C55


class Links(NamedTuple):
    """Upright legs on a square grid. Among ribs, each rib has one link of two legs at that spacing."""

    number: int  # of its slab in the floor
    low: Array  # its corners, on the bars' axes
    high: Array
    bar_mm: float
    spacing_mm: float
    points: Indices

    def __str__(self) -> str:
        return f"links Ø{self.bar_mm:g} at {self.spacing_mm:g} both ways"

    def across_a_metre(self, ribs: Ribs | None) -> float:
        """The area of the legs in one row, in mm². Too few count for nothing."""
        legs, web = (2 / ribs.spacing, ribs.width / ribs.spacing) if ribs else (1 / self.spacing_mm, 1.0)
        area = MM * legs * bar_area(self.bar_mm)
        return area if area >= _LEAST_RATIO * MM * web * self.spacing_mm else 0.0


def spacing_for(d_mm: float) -> float:
    """Half the effective depth, at which links count in every code."""
    return min(max(math.floor(d_mm / 50), 1) * 25.0, 300.0)


def links_at(links: Sequence[Links], points: int) -> Indices:
    """Which of them lies at each point, or -1. Where several do, it is the densest."""
    found = np.full(points, -1)
    for number in sorted(range(len(links)), key=lambda number: links[number].bar_mm / links[number].spacing_mm):
        found[links[number].points] = number
    return found
