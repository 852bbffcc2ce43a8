"""Finding the elements near a place."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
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
        self._plans = np.array([element.plan for element in self.elements], dtype=object)
        x0, y0, x1, y1 = shapely.bounds(self._plans).reshape(-1, 4).T
        z0, z1 = np.array([(element.z_min, element.z_max) for element in self.elements]).reshape(-1, 2).T
        # A tree in plan would give every storey of a tower. With the upper limits negated, one comparison tries a box.
        self._boxes = np.array([x0, y0, z0, -x1, -y1, -z1])

    def near(self, plan: BaseGeometry, z_min: float, z_max: float, within: float = TOUCH) -> list[E]:
        """Elements within `within` of `plan` that have some part between the two levels, in their given order."""
        if not self.elements:
            return []
        x0, y0, x1, y1 = plan.bounds  # NaN for an empty one, which then meets nothing
        limits = np.array([x1 + within, y1 + within, z_max, within - x0, within - y0, -z_min])
        (hits,) = np.logical_and.reduce(self._boxes <= limits[:, None]).nonzero()
        if not len(hits):
            return []
        # The margin keeps a gap of exactly the tolerance on the same side of it in any unit and at any angle.
        close = shapely.distance(self._plans[hits], plan) <= within + 1e-6
        return [self.elements[i] for i in hits[close].tolist()]

    def overlapping(self, areas: Sequence[float], depth: float) -> Iterator[tuple[E, list[E]]]:
        """Each element with those that may share the lesser of their two `areas` in plan, and `depth` in height."""
        least = np.asarray(areas)
        for i, element in enumerate(self.elements):
            limits = -self._boxes[[3, 4, 5, 0, 1, 2], i] - (0, 0, depth, 0, 0, depth)
            (hits,) = np.logical_and.reduce(self._boxes <= limits[:, None]).nonzero()
            shared = np.maximum(self._boxes[:, hits], self._boxes[:, i, None])
            wide = (shared[0] + shared[3]) * (shared[1] + shared[4]) >= np.minimum(least[hits], least[i])
            if others := [self.elements[j] for j in hits[wide].tolist() if j != i]:
                yield element, others


def shared_height(a: Element, b: Element) -> float:
    return min(a.z_max, b.z_max) - max(a.z_min, b.z_min)
