"""One storey of a wall, divided into piers and lintels. Lengths are in m, along its axis and upwards."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from loadpath.geometry.bodies.real import WallOpening
from loadpath.geometry.index import OFF_ROUND, REACH

_SLEEVE = 0.4 + OFF_ROUND  # a narrower hole does not divide a wall, as in the analysis; it only takes concrete away
_LEAST_PIER = 0.25  # in height: less is a step in an outline
_LEAST_LINTEL = 0.15  # in depth, besides the slab


class Panel(NamedTuple):
    """A rectangle of solid wall."""

    start: float
    end: float
    z_min: float
    z_max: float
    reach: tuple[float, float]  # what the analysis has within this is its own: along a pier, or up a lintel
    net: float = 1.0  # the share of its section that small holes leave

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def height(self) -> float:
        return self.z_max - self.z_min

    def __str__(self) -> str:
        return f"{self.start:.2f} to {self.end:.2f} m along the wall, levels {self.z_min:.2f} to {self.z_max:.2f}"


def holes_between(openings: Iterable[WallOpening], low: float, high: float) -> list[WallOpening]:
    """Within a clear height."""
    holes = (o._replace(z_min=max(o.z_min, low), z_max=min(o.z_max, high)) for o in openings)
    return [hole for hole in holes if hole.z_max - hole.z_min > REACH]


def piers_of(length: float, low: float, high: float, holes: Sequence[WallOpening]) -> list[Panel]:
    """Between the sills and heads, each solid stretch; those of one width that lie on each other are one pier."""
    wide = [hole for hole in holes if hole.end - hole.start > _SLEEVE]
    piers: list[Panel] = []
    for bottom, top in pairwise(sorted({low, high, *(z for hole in wide for z in hole[2:])})):
        gaps = sorted(hole[:2] for hole in wide if hole.z_min < (bottom + top) / 2 < hole.z_max)
        edges = [0.0, *(s for gap in gaps for s in gap), length]
        solid = [(a, b) for a, b in zip(edges[::2], edges[1::2], strict=True) if b - a > OFF_ROUND]
        middles = [-math.inf, *((left[1] + right[0]) / 2 for left, right in pairwise(solid)), math.inf]
        for (start, end), reach in zip(solid, pairwise(middles), strict=False):
            pier = Panel(start, end, bottom, top, reach)
            if below := next(
                (p for p in piers if (p.start, p.end, p.z_max, p.reach) == (start, end, bottom, reach)), None
            ):
                piers.remove(below)
                pier = pier._replace(z_min=below.z_min)
            piers.append(pier)
    tall = [pier for pier in piers if pier.height > _LEAST_PIER or pier.z_min == low or pier.z_max == high]
    return [pier._replace(net=_net(pier, holes, upright=False)) for pier in tall]


def lintels_of(length: float, low: float, soffit: float, top: float, holes: Sequence[WallOpening]) -> Iterator[Panel]:
    """The wall over each opening, up to the next or to the top of the floor; and that under a window."""
    wide = [hole for hole in holes if hole.end - hole.start > _SLEEVE]
    # A sliver off the end of a wall is its joint with the next, and no hole in a lintel.
    holes = [hole for hole in holes if hole in wide or (hole.start > REACH and hole.end < length - REACH)]
    for hole in wide:
        others = [o for o in wide if o is not hole and o.start < hole.end and hole.start < o.end]
        middle = (hole.z_min + hole.z_max) / 2
        next_up = min((o.z_min for o in others if o.z_min > middle), default=None)
        found = []
        if (soffit if next_up is None else next_up) - hole.z_max > _LEAST_LINTEL:
            head = top if next_up is None else next_up
            found.append(Panel(hole.start, hole.end, hole.z_max, head, (middle, head)))
        if hole.z_min - low > _LEAST_PIER and not any(o.z_max < middle for o in others):
            found.append(Panel(hole.start, hole.end, low, hole.z_min, (low, middle)))
        yield from (lintel._replace(net=_net(lintel, holes, upright=True)) for lintel in found)


def _net(panel: Panel, holes: Sequence[WallOpening], upright: bool) -> float:
    """Of its least level section, or its least upright one."""
    boxes = [
        ((max(o.start, panel.start), min(o.end, panel.end)), (max(o.z_min, panel.z_min), min(o.z_max, panel.z_max)))
        for o in holes
    ]
    inside = [(box[upright], box[not upright]) for box in boxes if all(b > a for a, b in box)]
    lost = (sum(b - a for (a, b), (c, d) in inside if c < sum(at) / 2 < d) for _, at in inside)
    return max(1 - max(lost, default=0.0) / (panel.height if upright else panel.length), 1e-3)
