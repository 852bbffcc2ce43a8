"""One-way shear of footings, on cuts beside each column, wall and step."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial

import numpy as np
import shapely

from loadpath.checks.footings.contact import Contact
from loadpath.checks.footings.depths import footing_data, is_prism, steps_under
from loadpath.checks.footings.loaded import WIDEST_STRIP_M, Loaded, stands_on
from loadpath.checks.footings.net_pressure import forces_on
from loadpath.checks.inputs import Inputs
from loadpath.checks.punching.one_way import OneWayRule, Side, check_one_way
from loadpath.checks.verdicts import Verdict, worst
from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.real import depths_at
from loadpath.geometry.elements import Area, Footing, Wall
from loadpath.geometry.index import REACH
from loadpath.geometry.perimeters.cuts import beyond, length_of, on_axes
from loadpath.geometry.perimeters.support_geometry import Frame

_FEW_LOADS = 8  # under more, a raft's cuts across its whole width are too long to govern
_A_SUPPORT = 0.5  # a wall that brings less than this share of the soil's reaction round it is only a load on the base

Shears = Callable[[Array, Array], Array]


def one_way_shear(
    rule: OneWayRule, loaded: Loaded, contacts: Sequence[Contact], inputs: Inputs, footing: Footing, d_mm: float
) -> Verdict | None:
    """`footing` may be a deeper one than that of `loaded`. `d_mm` is measured from its very top.

    A long base under several loads bends. It has `contacts` where its springs are known.
    """
    loaded = loaded._replace(footing=footing)
    if rigid := len(loaded.loads) == 1 or loaded.is_stocky:
        loaded.in_equilibrium()

    def beside(index: int, support: Area, depth_m: float) -> Verdict | None:
        slab = footing_data(inputs, rule.reads, d_mm - 1000 * (footing.height - depth_m), depth_m)
        frames = _governing(loaded, support, _frames(loaded, index, support), [k * slab.d_mm for k in rule.distances])
        sides = list(_sides(loaded, contacts, index, support, frames, rigid))
        return check_one_way(rule, slab, sides, loaded.names, footing=True)

    attempts: dict[object, Callable[[], Verdict | None]] = {}
    for index, load in enumerate(loaded.loads):
        for number, (support, depth_m) in enumerate(steps_under(footing, stands_on(load, footing))):
            under_all = number and rigid and all(support.covers(other.area) for other in loaded.loads)
            attempts.setdefault((number, None if under_all else index), partial(beside, index, support, depth_m))
    return worst(attempts.values())


def _frames(loaded: Loaded, index: int, support: Area) -> list[Frame]:
    """One for each face of a support."""
    base, load = loaded.base, loaded.loads[index]
    if isinstance(load.carried, Wall):
        angle, oblong = length_of(load.carried.plan)
    elif base.shape in ("rectangle", "strip"):
        angle, oblong = math.atan2(base.axis[1], base.axis[0]), True
    else:
        angle, oblong = length_of(base.outline)
    if not oblong and base.shape == "circle" and len(base.outline.convex_hull.exterior.coords) > 5:
        (x, y), (cx, cy) = base.centre, support.centroid.coords[0]
        angle = math.atan2(cy - y, cx - x) if math.hypot(cx - x, cy - y) > REACH else length_of(support)[0]
    x, y = shapely.get_coordinates(load.area.centroid)[0].tolist()
    return [Frame(x, y, angle + quarter * math.pi / 2) for quarter in range(4)]


def _governing(loaded: Loaded, support: Area, frames: list[Frame], distances_mm: Sequence[float]) -> list[Frame]:
    """Of a plain rectangular pad that bears all over, only the faces with the most shear per metre at some distance."""
    base, pressures = loaded.base, [pressure for pressure in loaded.pressures if pressure]
    plain = len(loaded.loads) == 1 and base.shape == "rectangle" and len(base.rings) == 1 and len(base.rings[0]) == 4
    if not plain or isinstance(loaded.loads[0].carried, Wall) or any(one.lifts for one in pressures):
        return frames
    if not is_prism(loaded.footing) or abs(base.reach(base.across) * 2 - base.b) > 1e-4:
        return frames
    ways = np.array([(math.cos(frame.angle), math.sin(frame.angle)) for frame in frames])
    faces = ((shapely.get_coordinates(support) - base.centre) @ ways.T).max(axis=0)
    ends = np.array([base.length, base.b] * 2) / 2
    left = np.maximum(ends - faces - np.array(distances_mm)[:, None] / 1000, 0.0)
    planes = np.array([one.on_axes(Frame(*base.centre)) for one in pressures])
    middles = planes[:, :1, None] + (planes[:, 1:] @ ways.T)[:, None] * (ends - left / 2)
    return [frames[i] for i in sorted(set((left * middles.max(axis=0)).round(6).argmax(axis=1).tolist()))]


def _sides(
    loaded: Loaded, contacts: Sequence[Contact], index: int, support: Area, frames: Sequence[Frame], rigid: bool
) -> Iterator[Side]:
    footing = loaded.footing
    depth_at = None if footing.body is None and len(footing.tiers) == 1 else partial(_depth_at, footing)
    others = [other.area for number, other in enumerate(loaded.loads) if number != index]
    right_across = rigid or (contacts and (len(others) < _FEW_LOADS or loaded.base.b <= WIDEST_STRIP_M))
    for frame in frames:
        if right_across:
            statics = partial(_by_statics, loaded, () if rigid else contacts, frame)
            yield Side(frame, support, footing.base, statics, depth_at, others)
        if rigid and not (others and _crossed(frame, support, others, footing.height)):
            continue
        # A wall that crosses the cut bridges it, so only the support's own share of the base hangs on that cut.
        shares = loaded.shares(footing.height)
        if shares[index].area:
            shears: Shears = partial(_by_shares, loaded, shares, index, frame)
            if rigid:
                shears = partial(_or_rigid, shears, loaded, frame)
            elif contacts:
                shears = partial(_on_springs, shears, contacts, frame, shares[index], footing.base)
            yield Side(frame, support, shares[index], shears, depth_at, concrete=footing.base)


def _crossed(frame: Frame, support: Area, others: Sequence[Area], depth_m: float) -> bool:
    """Whether another support runs on through the cuts. One that ends near them has its own cut just beyond."""
    face = on_axes(frame, support).bounds[2]
    reaches = (on_axes(frame, other).bounds[::2] for other in others)
    return any(start < face + depth_m and stop > face + 2 * depth_m for start, stop in reaches)


def _or_rigid(shears: Shears, loaded: Loaded, frame: Frame, x: Array, parts: Array) -> Array:
    """A stiff base presses on a share with the load of the others too."""
    return np.maximum(np.abs(shears(x, parts)), _of_the_soil(loaded, frame, parts))


def _of_the_soil(loaded: Loaded, frame: Frame, parts: Array) -> Array:
    return forces_on(loaded.in_equilibrium(), frame, parts)


def _on_springs(
    even: Shears, contacts: Sequence[Contact], frame: Frame, share: Area, base: Area, x: Array, parts: Array
) -> Array:
    """The reaction on parts of a share, and their part of the load that leaves it across its borders with others."""
    whole = np.array([on_axes(frame, share)])
    border = on_axes(frame, share.boundary.difference(base.boundary.buffer(REACH)))
    leaving = shapely.length(beyond(border, x))[:, None] / max(border.length, 1e-9)
    load, found = even(x, whole), []
    for contact in contacts:
        reaction = contact.forces_on(frame, whole)
        shears = contact.forces_on(frame, parts) + leaving * (load - reaction)
        found.append(np.where(load >= _A_SUPPORT * reaction, shears, even(x, parts)))
    return np.abs(found).max(axis=0)


def _by_shares(loaded: Loaded, shares: Sequence[Area], index: int, frame: Frame, _: Array, parts: Array) -> Array:
    """The soil's reaction on parts of one support's share, with that of the shares which overlap it."""
    shears = np.zeros((len(parts), len(loaded.combinations)))
    for other in np.flatnonzero(shapely.intersects(shares, shares[index])).tolist():
        pressed = parts if other == index else shapely.intersection(parts, on_axes(frame, shares[other]).buffer(0))
        shears += np.outer(shapely.area(pressed) / shares[other].area, loaded.forces_of(other))
    return shears


def _depth_at(footing: Footing, points: Array) -> Array:
    return _sounded(footing, points.tobytes())


@lru_cache(maxsize=64)  # every edition asks at the same points
def _sounded(footing: Footing, points: bytes) -> Array:
    return depths_at(footing, np.frombuffer(points)).solid


def _by_statics(loaded: Loaded, contacts: Sequence[Contact], frame: Frame, x: Array, parts: Array) -> Array:
    """The soil's reaction beyond each cut, less the loads that stand there."""
    shears = np.array([one.forces_on(frame, parts) for one in contacts] or [_of_the_soil(loaded, frame, parts)])
    for index, load in enumerate(loaded.loads if len(loaded.loads) > 1 else ()):
        shares = shapely.area(beyond(on_axes(frame, load.area), x)) / load.area.area
        shears -= np.outer(shares, loaded.forces_of(index))
    return np.abs(shears).max(axis=0)
