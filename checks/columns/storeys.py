"""The columns and walls that stand under slabs and beams which move as one."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import XY, Beam, Column, Element, Slab, Wall
from loadpath.geometry.index import GAP, OFF_ROUND, REACH
from loadpath.geometry.model import Model
from loadpath.geometry.shapes import long_axis

_NEAR = 1.0 + OFF_ROUND


@dataclass(frozen=True, eq=False)
class Storey:
    columns: Sequence[Column]
    walls: Sequence[Wall]  # that brace it
    corners: Array  # of all of those
    centre: XY
    axes: Array  # along its sides


class Storeys:
    def __init__(self, model: Model, bracing: Collection[Wall]) -> None:
        self._elements: list[Element] = [*model.of(Slab), *model.of(Beam), *model.of(Column), *model.of(Wall)]
        self._number, self._bracing = {element: n for n, element in enumerate(self._elements)}, bracing
        self._plans = np.array([element.plan for element in self._elements], dtype=object)
        self._low, self._high = np.array([(e.z_min, e.z_max) for e in self._elements]).reshape(-1, 2).T
        self._is_beam = np.array([isinstance(element, Beam) for element in self._elements], dtype=bool)
        self._upright = np.array([isinstance(element, Column | Wall) for element in self._elements], dtype=bool)
        self._bounds = shapely.bounds(self._plans).reshape(-1, 4).T
        self._found: dict[tuple[int, int], Storey] = {}

    def under(self, member: Element, level: float) -> Storey:
        """Under a slab or beam, and all that it is joined to near this level."""
        if (key := (self._number[member], round(level))) not in self._found:
            group = self._joined(key[0], level)
            under = self._met(group, self._low[group] - GAP, self._low[group] - GAP - 1e-9, self._upright)[1]
            standing = [self._elements[n] for n in np.unique(under).tolist()]
            columns = [one for one in standing if isinstance(one, Column)]
            walls = [one for one in standing if isinstance(one, Wall) and one in self._bracing]
            places = [*(column.plan.centroid for column in columns), *(wall.axis for wall in walls)]
            corners = shapely.get_coordinates(places or [member.plan.centroid])
            hull = shapely.multipoints(corners).convex_hull.buffer(GAP, cap_style="flat", join_style="mitre")
            storey = Storey(columns, walls, corners, tuple(corners.mean(axis=0).tolist()), sides_of(hull))
            self._found.update({(n, key[1]): storey for n in group.tolist()})
        return self._found[key]

    def _joined(self, first: int, level: float) -> Indices:
        """Beams are also joined through the columns and walls that they meet."""
        group = new = np.array([first])
        while len(new):
            low, high = (
                np.maximum(self._low[new] - REACH, level - _NEAR),
                np.minimum(self._high[new] + REACH, level + _NEAR),
            )
            beams, left = self._is_beam[new], ~self._upright
            left[group] = False
            beam, posts = self._met(new[beams], low[beams], high[beams], self._upright)
            low, high = np.append(low, low[beams][beam]), np.append(high, high[beams][beam])
            new = np.unique(self._met(np.append(new, posts), low, high, left)[1])
            group = np.append(group, new)
        return group

    def _met(self, these: Indices, low: Array, high: Array, among: np.ndarray) -> tuple[Indices, Indices]:
        """Each pair of a place in `these` and an element that meets it in plan, between its two levels."""
        others = np.flatnonzero(
            among & (self._high >= low.min(initial=np.inf)) & (self._low <= high.max(initial=-np.inf))
        )
        own, theirs = self._bounds[:, these, None], self._bounds[:, None, others]
        near = ((own[:2] <= theirs[2:] + REACH) & (theirs[:2] <= own[2:] + REACH)).all(axis=0)
        place, other = np.nonzero(near & (self._high[others] >= low[:, None]) & (self._low[others] <= high[:, None]))
        first, second = np.sort([these[place], others[other]], axis=0)  # so a slab, which is large, comes first
        shapely.prepare(self._plans[first])
        meets = shapely.dwithin(self._plans[first], self._plans[second], REACH + 1e-6)
        return place[meets], others[other[meets]]


def sides_of(plan: shapely.Geometry) -> Array:
    """The directions of its length and of its width."""
    if not plan.area:
        return np.eye(2)
    line = long_axis(plan)[0]
    x, y = np.diff(shapely.get_coordinates(line), axis=0)[0] / line.length
    return np.array([[x, y], [-y, x]])
