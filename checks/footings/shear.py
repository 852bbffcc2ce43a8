"""One-way shear of footings, on cuts beside each column, wall and step."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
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
from loadpath.checks.punching.one_way import OneWayRule, Side, check_one_way
from loadpath.checks.verdicts import Verdict, worst
from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.real import depths_at
from loadpath.geometry.elements import Area, Footing, Wall
from loadpath.geometry.footprint import Footprint
from loadpath.geometry.index import REACH
from loadpath.geometry.perimeters.cuts import beyond, length_of, nearest_parts, on_axes
from loadpath.geometry.perimeters.support_geometry import Frame

# Length over thickness. A longer base under several loads bends, and each load keeps its own part of it.
_RIGID_UP_TO = 3 * SPREAD
_PITCH_M = 0.2  # to which the borders between the shares of such a base are found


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
        for step in steps_under(footing, stands_on(load, footing))
    )


def stands_on(load: FootingLoad, footing: Footing) -> Area:
    """Rows that name the footing itself act on its whole plan, but come through what it carries."""
    return load.carried.plan if load.carried and load.area.covers(footing.base) else load.area


def _sides(loaded: Loaded, index: int, support: Area, rigid: bool) -> Iterator[Side]:
    footing, load = loaded.footing, loaded.loads[index]
    angle, oblong = length_of(load.carried.plan if isinstance(load.carried, Wall) else footing.base)
    if not oblong and loaded.base.shape == "circle" and len(footing.base.convex_hull.exterior.coords) > 5:
        (x, y), (cx, cy) = loaded.base.centre, support.centroid.coords[0]
        angle = math.atan2(cy - y, cx - x) if math.hypot(cx - x, cy - y) > REACH else length_of(support)[0]
    depth_at = None if footing.body is None and len(footing.tiers) == 1 else partial(_depth_at, footing)
    others = [other.area for other in loaded.loads if other is not load]
    for quarter in range(4):
        frame = Frame(load.area.centroid.x, load.area.centroid.y, angle + quarter * math.pi / 2)
        if rigid:
            yield Side(frame, support, footing.base, partial(_by_statics, loaded, frame), depth_at, others)
        if rigid and not _crossed(frame, support, others, footing.height):
            continue
        # A wall that crosses the cut bridges it, so only the support's own share of the base hangs on that cut.
        shares = shares_of(footing.base, tuple(one.area for one in loaded.loads), footing.height)
        shears = partial(_by_shares, loaded, shares, index, frame)
        if shares[index].area:
            shears = partial(_or_rigid, shears, loaded, frame) if rigid else shears
            yield Side(frame, support, shares[index], shears, depth_at, concrete=footing.base)


def _crossed(frame: Frame, support: Area, others: Sequence[Area], depth_m: float) -> bool:
    """Whether another support runs on through the cuts. One that ends near them has its own cut just beyond."""
    face = on_axes(frame, support).bounds[2]
    reaches = (on_axes(frame, other).bounds[::2] for other in others)
    return any(start < face + depth_m and stop > face + 2 * depth_m for start, stop in reaches)


def _or_rigid(shears: Callable[[Array, Array], Array], loaded: Loaded, frame: Frame, x: Array, parts: Array) -> Array:
    """A stiff base presses on a share with the load of the others too."""
    return np.maximum(np.abs(shears(x, parts)), _of_the_soil(loaded, frame, parts))


def _of_the_soil(loaded: Loaded, frame: Frame, parts: Array) -> Array:
    return np.column_stack([pressure.force_on(frame, parts) for pressure in loaded.pressures if pressure])


@lru_cache(maxsize=8)
def shares_of(base: Area, supports: tuple[Area, ...], depth_m: float) -> list[Area]:
    """The part of a base that bends on which each support presses evenly: all that is nearest to it.

    A load spreads through the depth whatever stands beside it, so the shares of supports that meet overlap.
    """
    shares = []
    for support, nearest in zip(supports, _nearest(base, supports), strict=True):
        parts = shapely.get_parts(nearest.union(base.intersection(support.buffer(depth_m, join_style="mitre"))))
        # What lies across a gap in the concrete cannot bear for it.
        shares.append(shapely.union_all([part for part in parts if part.area and part.distance(support) < REACH]))
    return shares


@lru_cache(maxsize=8)  # every edition and every trial depth asks the same
def _nearest(base: Area, supports: tuple[Area, ...]) -> list[Area]:
    return nearest_parts(base, supports, _PITCH_M)


def _by_shares(loaded: Loaded, shares: Sequence[Area], index: int, frame: Frame, _: Array, parts: Array) -> Array:
    """The soil's reaction on parts of one support's share, with that of the shares which overlap it."""
    shears = np.zeros((len(parts), len(loaded.combinations)))
    for other in np.flatnonzero(shapely.intersects(shares, shares[index])).tolist():
        pressed = parts if other == index else shapely.intersection(parts, on_axes(frame, shares[other]).buffer(0))
        forces = np.array([together.rows[other].N_kN for together in loaded.combinations])
        shears += np.outer(shapely.area(pressed) / shares[other].area, forces)
    return shears


def _depth_at(footing: Footing, points: Array) -> Array:
    return _sounded(footing, points.tobytes())


@lru_cache(maxsize=64)  # every edition asks at the same points
def _sounded(footing: Footing, points: bytes) -> Array:
    return depths_at(footing, np.frombuffer(points)).solid


def _by_statics(loaded: Loaded, frame: Frame, x: Array, parts: Array) -> Array:
    """The soil's reaction beyond each cut, less the loads that stand there."""
    shears = _of_the_soil(loaded, frame, parts)
    for index, load in enumerate(loaded.loads if len(loaded.loads) > 1 else ()):
        shares = shapely.area(beyond(on_axes(frame, load.area), x)) / load.area.area
        shears -= np.outer(shares, [together.rows[index].N_kN for together in loaded.combinations])
    return shears
