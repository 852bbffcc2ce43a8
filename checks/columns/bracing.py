"""How stiff the walls of a storey are along their length. Stiffness is over E, and lengths are in m."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from scipy.sparse.csgraph import connected_components

from loadpath.geometry.bodies.real import WallOpening
from loadpath.geometry.elements import XY, Element, Wall
from loadpath.geometry.index import OFF_ROUND, REACH

_WIDE, _TALL = 0.4 + OFF_ROUND, 0.6 + OFF_ROUND  # a smaller hole does not divide a wall
_SHEAR = 2.88  # 1.2·E/G


class Pier(NamedTuple):
    """A length of wall that no door or window of the storey cuts."""

    wall: Wall
    middle: XY
    direction: XY
    length: float


def is_cast(element: Element) -> bool:
    return element.material.may_be_concrete and not element.material.precast


def line_of(wall: Wall) -> tuple[XY, XY]:
    """Its middle and its direction."""
    (x0, y0), *_, (x1, y1) = shapely.get_coordinates(wall.axis).tolist()
    length = math.hypot(x1 - x0, y1 - y0) or 1.0
    return ((x0 + x1) / 2, (y0 + y1) / 2), ((x1 - x0) / length, (y1 - y0) / length)


def piers_in_plan(wall: Wall, openings: Iterable[WallOpening], low: float, high: float) -> Iterator[Pier]:
    ((x, y), (dx, dy)), length, reached = line_of(wall), wall.axis.length, 0.0
    holes = [o[:2] for o in openings if min(o.z_max, high) - max(o.z_min, low) > _TALL and o.end - o.start > _WIDE]
    for start, end in (*sorted(holes), (length, length)):
        if start - reached > REACH and (dx or dy):
            shift = (start + reached - length) / 2
            yield Pier(wall, (x + shift * dx, y + shift * dy), (dx, dy), start - reached)
        reached = max(reached, end)


def stiffness_along(piers: Sequence[Pier], height: float) -> list[float]:
    """Of each as a cantilever, in bending and shear. Piers that are cast together bend as one section."""
    if not piers:
        return []
    middles, ways = np.array([pier.middle for pier in piers]), np.array([pier.direction for pier in piers])
    lengths, t = np.array([(pier.length, pier.wall.thickness) for pier in piers]).T
    lines = shapely.linestrings(middles[:, None] + np.array([[-0.5], [0.5]]) * (ways * lengths[:, None])[:, None])
    i, j = shapely.STRtree(lines).query(lines, "dwithin", t.max() / 2 + REACH)
    cast, meets = np.array([is_cast(pier.wall) for pier in piers]), np.zeros((len(piers),) * 2, dtype=bool)
    meets[i, j] = cast[i] & cast[j] & (shapely.distance(lines[i], lines[j]) < np.maximum(t[i], t[j]) / 2 + OFF_ROUND)
    group = connected_components(meets, directed=False)[1]
    # Row by row: the parts of each pier's section, seen along that pier.
    areas, at, in_line = (group[:, None] == group) * lengths * t, ways @ middles.T, (ways @ ways.T) ** 2
    at -= ((areas * at).sum(axis=1) / areas.sum(axis=1))[:, None]
    inertia = (areas * (at**2 + in_line * lengths**2 / 12)).sum(axis=1)
    share = lengths * t / (areas * in_line).sum(axis=1)
    return list(1 / (height**3 / (3 * inertia * share) + _SHEAR * height / (lengths * t)))
