"""What carries each wall that is load only."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from loadpath.checks.analysis.building.basis import Flaw
from loadpath.checks.analysis.building.bearings import NEAR_BASE
from loadpath.checks.analysis.building.members import Members, levels_at
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Beam, Column, Element, Footing, Pile, Slab, Wall
from loadpath.geometry.index import GAP, OFF_ROUND, REACH, Index
from loadpath.geometry.meshes.ties import pieces_in
from loadpath.geometry.shapes import points_at

_STEP = 0.5  # between the points at which a wall's weight is put down
_BESIDE = GAP + OFF_ROUND  # a wall this near a floor's edge, with nothing under it, hangs on it
_BRACKET = 1.0 + OFF_ROUND  # and one this near may
_PREFERENCE = (Footing, Pile, Beam, Slab, Wall, Column)  # where it stands on several things at once


@dataclass(frozen=True, eq=False)
class Rest:
    """Part of an element's load, spread evenly over some points of what carries it."""

    carrier: Element | None  # a modelled element, a slab on the ground, or None for the ground itself
    points: Array  # (n, 3)
    share: float


def find_rests(members: Members, loose: Collection[Element]) -> tuple[dict[Element, tuple[Rest, ...]], list[Flaw]]:
    """A wall that nothing carries has no rests. One on another such wall bears on what carries that."""
    standing = [element for element in members.stiff if element not in loose]
    lying = [element for element, floor in members.lying.items() if floor.slabs[0] not in loose]
    index: Index[Element] = Index([*standing, *lying, *members.ground_slabs, *members.partitions])
    base = min((e.z_min for e in (*members.columns, *members.walls, *members.partitions)), default=0.0) + NEAR_BASE
    found: dict[Element, tuple[Array, list[Element | None]]] = {}
    partitions, flaws = set(members.partitions), []
    # Those that are built against another come after it, so a second round finds them.
    for last in (False, True):
        for wall in (wall for wall in members.partitions if wall not in found):
            count = max(2, int(pieces_in(wall.axis.length, _STEP)))
            xy = points_at(wall.axis, (np.arange(count) + 0.5) * wall.axis.length / count)
            near = index.near(wall.plan, wall.z_min - GAP - 1e-5, wall.z_max, _BRACKET)
            near = [e for e in near if e in found or e not in partitions]
            seats = [e for e in near if _is_under(e, wall)]
            if not seats and wall.z_min >= base:
                if not last:
                    continue
                seats = _hung_on(wall, near)
                flaws += (
                    []
                    if seats and seats[0].plan.distance(wall.plan) <= _BESIDE
                    else [Flaw("hung" if seats else "loose", (wall,))]
                )
                if not seats:
                    continue
            points, carriers = np.column_stack([xy, np.full(count, wall.z_min)]), _carriers(wall, xy, seats, base)
            for i, carrier in enumerate(carriers):
                if carrier is not None and carrier in found:
                    lower, theirs = found[carrier]
                    nearest = int(np.argmin(np.hypot(*(lower[:, :2] - xy[i]).T).round(5)))
                    points[i, 2], carriers[i] = lower[nearest, 2], theirs[nearest]
            found[wall] = points, carriers
    rests: dict[Element, tuple[Rest, ...]] = dict.fromkeys(members.partitions, ())
    for element, (points, carriers) in found.items():
        places = {carrier: [other is carrier for other in carriers] for carrier in dict.fromkeys(carriers)}
        rests[element] = tuple(Rest(carrier, points[at], sum(at) / len(at)) for carrier, at in places.items())
    return rests, flaws


def _is_under(seat: Element, wall: Wall) -> bool:
    if seat.plan.distance(wall.plan) > _BESIDE:
        return False
    low, high = (float(z[0]) for z in levels_at(seat, shapely.get_coordinates(wall.axis.centroid)))
    if isinstance(seat, Column | Wall):
        return low < wall.z_min - REACH and high < wall.z_min + min(GAP, wall.height / 2)
    return low < wall.z_min + GAP and high > wall.z_min - GAP - 1e-5


def _hung_on(wall: Wall, near: Sequence[Element]) -> list[Element]:
    """The lowest floor edges beside it, or else what it is built against, or else those within reach of a bracket."""
    edges = [e for e in near if isinstance(e, Slab | Beam)]
    beside = [e for e in edges if e.plan.distance(wall.plan) <= _BESIDE]
    against: list[Element] = [e for e in near if isinstance(e, Column | Wall) and e.plan.distance(wall.plan) <= REACH]
    if against and not any(e.z_min < wall.z_max - GAP for e in beside):
        return against
    edges = beside or edges
    return [e for e in edges if e.z_max < min(edge.z_max for edge in edges) + _BRACKET]


def _carriers(wall: Wall, xy: Array, seats: Sequence[Element], base: float) -> list[Element | None]:
    if not seats:
        return [None] * len(xy)
    distances = shapely.distance(np.array([seat.plan for seat in seats], dtype=object)[:, None], shapely.points(xy))
    kinds = np.array([next(i for i, kind in enumerate(_PREFERENCE) if isinstance(s, kind)) for s in seats])
    over = distances < wall.thickness / 2 + OFF_ROUND
    chosen = np.argmin(distances.round(4) + np.where(over, kinds[:, None], len(_PREFERENCE)), axis=0)
    # Near the base, what is far from every seat stands on the ground, unless it spans between footings.
    grounded = (distances.min(axis=0) > _BRACKET) & (wall.z_min < base) & ((kinds <= 1).sum() < 2)
    return [None if off else seats[i] for i, off in zip(chosen.tolist(), grounded.tolist(), strict=True)]
