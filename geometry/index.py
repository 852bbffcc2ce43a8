"""Finding the elements near a place."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Generic, TypeVar

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.elements import Element

E = TypeVar("E", bound=Element)

TOUCH = 0.005  # closer than this is contact; a wider gap may be a movement joint
REACH = 0.05  # a support that stops this short of a soffit is taken to carry it
GAP = 0.30  # one that stops this short probably does, and is joined with a doubt
# Added to a limit to keep it off the round sizes that models are drawn to, where rounding alone would decide.
OFF_ROUND = 0.013


class Index(Generic[E]):
    def __init__(self, elements: Iterable[E]) -> None:
        self.elements = list(elements)
        self._tree = shapely.STRtree([element.plan for element in self.elements])
        self._z_min = np.array([element.z_min for element in self.elements])
        self._z_max = np.array([element.z_max for element in self.elements])

    def near(self, plan: BaseGeometry, z_min: float, z_max: float, within: float = TOUCH) -> list[E]:
        """Elements within `within` of `plan` that have some part between the two levels, in their given order."""
        if not self.elements or plan.is_empty:
            return []
        x0, y0, x1, y1 = plan.bounds
        hits = self._tree.query(shapely.box(x0 - within, y0 - within, x1 + within, y1 + within))
        hits = np.sort(hits[(self._z_max[hits] >= z_min) & (self._z_min[hits] <= z_max)])
        # The margin keeps a gap of exactly the tolerance on the same side of it in any unit and at any angle.
        close = shapely.distance(self._tree.geometries[hits], plan) <= within + 1e-6
        return [self.elements[i] for i in hits[close]]


def shared_height(a: Element, b: Element) -> float:
    return min(a.z_max, b.z_max) - max(a.z_min, b.z_min)
