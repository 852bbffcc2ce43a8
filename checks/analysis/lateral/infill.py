"""Soft storeys: those with much less masonry infill than the storey above. The analysis gives infill no stiffness."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely

from loadpath.checks.analysis.building.model import BuildingModel
from loadpath.checks.analysis.lateral.doubts import SOFT_STOREY
from loadpath.checks.analysis.lateral.outcome import SoftStorey
from loadpath.checks.analysis.lateral.storeys import Storey
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Wall
from loadpath.geometry.index import OFF_ROUND

_ONE_LEVEL = 1.5 + OFF_ROUND
_THINNEST = 0.087  # m: a thinner partition buckles before it braces
_SOFT = 0.7  # of the infill above, as ASCE 7 table 12.3-2 has it for stiffness
_SLIGHT = 0.002  # of the floor's area: a smaller loss of infill does not count
_CONCRETE = 6.0  # times as stiff as masonry. A building on concrete walls is exempt (EN 1998-1, 4.3.6.1)


def soft_storeys(
    model: BuildingModel, walls: Sequence[Wall], storeys: Sequence[Storey], base: float, axes: Array
) -> Iterator[SoftStorey]:
    levels = [base]
    for storey in storeys:
        levels += [storey.floor.level] * (storey.floor.level > levels[-1] + _ONE_LEVEL)
    heavy = [
        w for w in walls if w.thickness > _THINNEST and (w.material.family == "masonry" or w.material.may_be_concrete)
    ]
    shear_walls = {wall for wall in heavy if wall.material.may_be_concrete and wall in model.parts}
    bands = [(low, high, [wall for wall in heavy if _fills(wall, low, high)]) for low, high in pairwise(levels)]
    for (low, high, own), (_, _, above) in pairwise(bands):
        infill = [wall for wall in above if wall not in shear_walls]
        upper, lower = _areas(infill, axes), _areas([wall for wall in own if wall not in shear_walls], axes)
        floor_m2 = sum(one.floor.outline.area for one in storeys if abs(one.floor.level - high) <= _ONE_LEVEL)
        bracing = _CONCRETE * _areas([wall for wall in own if wall in shear_walls], axes)
        if (soft := (lower < _SOFT * upper) & (upper - lower > np.maximum(_SLIGHT * floor_m2, bracing))).any():
            share = float((lower[soft] / upper[soft]).min())
            yield SoftStorey(low, high, SOFT_STOREY.doubt(*infill, level_m=high, share=share))


def _fills(wall: Wall, low: float, high: float) -> bool:
    """From the floor to the underside of a beam."""
    return wall.z_min < low + 0.27 * (high - low) and wall.z_max > high - 0.37 * (high - low)


def _areas(walls: Sequence[Wall], axes: Array) -> Array:
    """The area in plan that acts in shear along each axis."""
    total = np.zeros(2)
    for wall in walls:
        runs = np.diff(shapely.get_coordinates(wall.axis), axis=0) @ axes.T
        total += wall.thickness * (runs**2 / np.maximum(np.hypot(*runs.T), 1e-9)[:, None]).sum(axis=0)
    return total
