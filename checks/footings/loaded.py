"""A footing under its ultimate combinations, and whether it is stiff enough for statics."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.analysis.forces import FootingLoad
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.doubts import OVERTURNING
from loadpath.checks.footings.net_pressure import NetPressure
from loadpath.checks.footings.resultants import SPREAD, Together
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Area, Column, Element, Footing, Wall
from loadpath.geometry.footprint import Footprint
from loadpath.geometry.index import REACH
from loadpath.geometry.perimeters.cuts import nearest_parts

WIDEST_STRIP_M = 3.0
# Length over thickness, up to which a base is rigid under two columns or walls, and under any number.
_RIGID_UNDER_TWO, _RIGID = 3 * SPREAD, 6.0
_PITCH_M = 0.2  # to which the borders between the shares of a base are found


class Loaded(NamedTuple):
    footing: Footing
    base: Footprint
    loads: Sequence[FootingLoad]
    combinations: Sequence[Together]
    pressures: Sequence[NetPressure | None]  # under a rigid base; None where it overturns

    @property
    def names(self) -> list[str]:
        return [together.name for together in self.combinations]

    @property
    def is_known(self) -> bool:
        """Whether it has ultimate forces, and the places where they act."""
        return bool(self.combinations) and all(load.carried is not None for load in self.loads)

    @property
    def is_stocky(self) -> bool:
        return self.base.length <= _RIGID_UNDER_TWO * self.footing.height

    @property
    def is_stiff(self) -> bool:
        """Tie beams and floors that rest on it do not count, nor do two columns that are drawn into each other."""
        stems = [load.area for load in self.loads if isinstance(load.carried, Column | Wall)]
        if len(stems) <= 1 or self.base.length <= _RIGID * self.footing.height:
            return True
        return self.is_stocky and (len(stems) == 2 or np.ptp(shapely.bounds(stems), axis=0).max() < self.footing.height)

    @property
    def are_joined_strips(self) -> bool:
        return self.base.b <= WIDEST_STRIP_M and all(isinstance(load.carried, Wall) for load in self.loads)

    def forces_of(self, index: int) -> Array:
        """N of one load, in each combination."""
        return np.array([together.rows[index].N_kN for together in self.combinations])

    def shares(self, depth_m: float) -> list[Area]:
        """The part of the base on which each load presses: all that is nearest to it, and all within `depth_m`."""
        return _shares(self.footing.base, tuple(load.area for load in self.loads), depth_m)

    def in_equilibrium(self) -> list[NetPressure]:
        """The pressures, or a refusal where one combination has none."""
        for together, pressure in zip(self.combinations, self.pressures, strict=True):
            if pressure is None:
                raise OutsideMethod(OVERTURNING.doubt(what=f"the resultant of {together.name} falls outside the base"))
        return [pressure for pressure in self.pressures if pressure]


def by_column(loads: Sequence[FootingLoad], carried: Sequence[Element]) -> Sequence[FootingLoad]:
    """Rows that name the footing itself all go through its column or wall, where it has only one."""
    columns = [element for element in carried if isinstance(element, Column)] or carried
    if len(loads) == 1 == len(columns) and loads[0].carried is None:
        return [replace(loads[0], carried=columns[0])]
    return loads


def stands_on(load: FootingLoad, footing: Footing) -> Area:
    """Rows that name the footing itself act on its whole plan, but come through what it carries."""
    return load.carried.plan if load.carried and load.area.covers(footing.base) else load.area


@lru_cache(maxsize=8)
def _shares(base: Area, supports: tuple[Area, ...], depth_m: float) -> list[Area]:
    """A load spreads through the depth whatever stands beside it, so the shares of supports that meet overlap."""
    shares = []
    for support, nearest in zip(supports, _nearest(base, supports), strict=True):
        parts = shapely.get_parts(nearest.union(base.intersection(support.buffer(depth_m, join_style="mitre"))))
        # What lies across a gap in the concrete cannot bear for it.
        shares.append(shapely.union_all([part for part in parts if part.area and part.distance(support) < REACH]))
    return shares


@lru_cache(maxsize=8)  # every edition and every trial depth asks the same
def _nearest(base: Area, supports: tuple[Area, ...]) -> list[Area]:
    return nearest_parts(base, supports, _PITCH_M) if len(supports) > 1 else [base]
