"""One-way shear of footings, on cuts beside each column, wall and step."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.analysis.forces import FootingLoad
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.depths import footing_data, steps_under
from loadpath.checks.footings.doubts import OVERTURNING
from loadpath.checks.footings.net_pressure import NetPressure
from loadpath.checks.footings.resultants import SPREAD, Together
from loadpath.checks.inputs import Inputs
from loadpath.checks.punching.one_way import OneWayRule, Side, check_one_way, shared_evenly
from loadpath.checks.verdicts import Verdict, worst
from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.real import depths_at
from loadpath.geometry.elements import Area, Footing, Wall
from loadpath.geometry.footprint import Footprint
from loadpath.geometry.index import REACH
from loadpath.geometry.perimeters.cuts import beyond, length_of, on_axes, tributary
from loadpath.geometry.perimeters.support_geometry import Frame

# Length over thickness. A longer base under several loads bends, and each load keeps its own part of it.
_RIGID_UP_TO = 3 * SPREAD


class Loaded(NamedTuple):
    """A footing under its ultimate combinations."""

    footing: Footing
    base: Footprint
    loads: Sequence[FootingLoad]
    combinations: Sequence[Together]
    pressures: Sequence[NetPressure | None]  # None where it overturns


def one_way_shear(rule: OneWayRule, loaded: Loaded, inputs: Inputs, footing: Footing, d_mm: float) -> Verdict | None:
    """`footing` may be a deeper one than that of `loaded`. `d_mm` is measured from its very top."""
    names = [together.name for together in loaded.combinations]
    rigid = len(loaded.loads) == 1 or loaded.base.length <= _RIGID_UP_TO * footing.height
    if rigid and None in loaded.pressures:
        name = names[loaded.pressures.index(None)]
        raise OutsideMethod(OVERTURNING.doubt(what=f"the resultant of {name} falls outside the base"))

    def beside(index: int, support: Area, depth_m: float) -> Verdict | None:
        slab = footing_data(inputs, rule.reads, d_mm - 1000 * (footing.height - depth_m), depth_m)
        sides = list(_sides(loaded._replace(footing=footing), index, support, rigid))
        return check_one_way(rule, slab, sides, names, footing=True)

    return worst(
        partial(beside, index, *step)
        for index, load in enumerate(loaded.loads)
        for step in steps_under(footing, _stands_on(load, footing))
    )


def _stands_on(load: FootingLoad, footing: Footing) -> Area:
    """Rows that name the footing itself act on its whole plan, but come through what it carries."""
    return load.carried.plan if load.carried and load.area.covers(footing.base) else load.area


def _sides(loaded: Loaded, index: int, support: Area, rigid: bool) -> Iterator[Side]:
    footing, load = loaded.footing, loaded.loads[index]
    others = [other.area for other in loaded.loads if other is not load]
    angle, oblong = length_of(load.carried.plan if isinstance(load.carried, Wall) else footing.base)
    if not oblong and loaded.base.shape == "circle" and len(footing.base.convex_hull.exterior.coords) > 5:
        (x, y), (cx, cy) = loaded.base.centre, support.centroid.coords[0]
        angle = math.atan2(cy - y, cx - x) if math.hypot(cx - x, cy - y) > REACH else length_of(support)[0]
    depth_at = None if footing.body is None and len(footing.tiers) == 1 else partial(_depth_at, footing)
    outline = footing.base
    if not rigid:
        outline = outline.intersection(tributary(outline, load.area, others, angle, footing.height)[0])
    near = [other for other in others if other.intersects(outline)]
    forces = np.array([together.rows[index].N_kN for together in loaded.combinations])
    for quarter in range(4 if outline.area else 0):
        frame = Frame(load.area.centroid.x, load.area.centroid.y, angle + quarter * math.pi / 2)
        shears = partial(_by_statics, loaded, frame) if rigid else partial(shared_evenly, forces / outline.area)
        yield Side(frame, support, outline, shears, depth_at, shapely.union_all(near) if near else None)


def _depth_at(footing: Footing, points: Array) -> Array:
    return _sounded(footing, points.tobytes())


@lru_cache(maxsize=64)  # every edition asks at the same points
def _sounded(footing: Footing, points: bytes) -> Array:
    return depths_at(footing, np.frombuffer(points)).solid


def _by_statics(loaded: Loaded, frame: Frame, x: Array, parts: Array) -> Array:
    """The soil's reaction beyond each cut, less the loads that stand there."""
    shears = np.column_stack([pressure.force_on(frame, parts) for pressure in loaded.pressures if pressure])
    for index, load in enumerate(loaded.loads if len(loaded.loads) > 1 else ()):
        shares = shapely.area(beyond(on_axes(frame, load.area), x)) / load.area.area
        shears -= np.outer(shares, [together.rows[index].N_kN for together in loaded.combinations])
    return shears
