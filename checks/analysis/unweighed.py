"""Stairs, ramps, balconies and light floors whose supports were not found.

Where such a part's load is known, each member beside it takes the whole. Any other gets a generous nominal load, in a
case of its own that no combination holds, and a force in which that would count is in doubt.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator

import numpy as np
import shapely

from loadpath.checks.analysis.doubts import GUESSED_SUPPORTS, LOAD_LEFT_OUT
from loadpath.checks.analysis.floor_models import FloorModel
from loadpath.checks.analysis.given import Given
from loadpath.checks.analysis.gravity_cases import UNWEIGHED, service
from loadpath.checks.analysis.load_provenance import LoadProvenance, PointLoads
from loadpath.checks.analysis.paths import Member, Paths
from loadpath.checks.analysis.properties import slab_weight_kPa
from loadpath.checks.analysis.walls import WallLine
from loadpath.geometry.arrays import Array
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Element
from loadpath.geometry.index import GAP, OFF_ROUND, REACH, TOUCH
from loadpath.geometry.model import Unweighed

Carriers = dict[Member, list[Element]]  # each with those of its elements that the part is near

NOMINAL_KPA = 10.0  # a concrete flight with its finishes and its live load
_LEAST_COLUMN = 3.0 + OFF_ROUND  # height over width
_COLUMNS_AREA = 36.0  # m², a bay of 6 by 6 m
_LONGEST_LABEL = 60  # characters, in a question
_COUNTS = 0.01  # of the service force
_SPACING = 1.0 + OFF_ROUND  # of the points round a part at which it is taken to bear
_CLOSE_UNDER = 1.0 + OFF_ROUND  # a member this far under a part may carry it
_ONE_LEVEL = 1.5 + OFF_ROUND  # members whose tops differ by less are at one level


def guessed_loads(paths: Paths, given: Given) -> Iterator[PointLoads]:
    """The parts whose load is known, on whatever may carry them."""
    weighed = ((part, _carriers(part, paths)) for part in given.unweighed if part.load_kN)
    for part, carriers in (*weighed, *_leaning_floors(paths, given)):
        if part.load_kN and not given.allowed_for(part):
            dead, live = part.load_kN
            for one in _spread(part, carriers, 1.0):
                provenance = guess_at(one.on, part)
                yield one._replace(dead_kN=dead * one.dead_kN, live_kN=live * one.dead_kN, provenance=provenance)


def guess_at(carrier: Element, part: Unweighed) -> LoadProvenance:
    return LoadProvenance(doubts=(GUESSED_SUPPORTS.doubt(carrier, part=_short(part.label)),))


def nominal_loads(paths: Paths, given: Given) -> tuple[list[PointLoads], list[str], Doubt | None]:
    """For the other parts: the loads on whatever may carry them, their labels, and the one doubt about them."""
    loads: list[PointLoads] = []
    placed: dict[str, None] = {}
    carrying: list[Element] = []
    for part in given.unweighed:
        if not part.load_kN and not given.allowed_for(part) and (carriers := _carriers(part, paths)):
            loads += _spread(part, carriers, _nominal_kN(part))
            placed[part.label] = None
            carrying += [element for elements in carriers.values() for element in elements]
    if not placed:
        return [], [], None
    first, *others = placed
    more = (
        f" and {len(others)} more stairs, ramps or light floors" if others[1:] else " and one more part" * len(others)
    )
    return loads, list(placed), LOAD_LEFT_OUT.doubt(*carrying, parts=_short(first) + more)


def _short(label: str) -> str:
    return label if len(label) <= _LONGEST_LABEL else label[: _LONGEST_LABEL - 1] + "…"


def _leaning_floors(paths: Paths, given: Given) -> Iterator[tuple[Unweighed, Carriers]]:
    """Floors that their own supports cannot balance, such as a balcony behind a thermal break, and those beside."""
    for floor_model in paths.floor_models:
        if floor_model.floor is None:
            continue
        supports = [connection.section for connection in floor_model.connections] + [
            e.plan for e in floor_model.bearers
        ]
        # One with no support of its own is tied to its neighbour by the analysis, or is reported as loose.
        if not supports or shapely.GeometryCollection(supports).convex_hull.dwithin(floor_model.plan.centroid, REACH):
            continue
        slabs = floor_model.floor.slabs
        z_min = min(slab.z_min for slab in slabs)
        near = paths.index.near(floor_model.plan, z_min - GAP, floor_model.level + GAP, GAP)
        beside = [
            (other, e)
            for e in near
            if isinstance(other := paths.member_of.get(e), FloorModel) and other is not floor_model
        ]
        own = floor_model.elements
        if any(_touch(one, other) for one in own for _, other in beside):
            continue  # they are joined, so the analysis follows the load
        dead = sum((slab_weight_kPa(s, given) + float(given.slabs[s].dead.value)) * s.plan.area for s in slabs)
        live = sum(float(given.slabs[s].live.value) * s.plan.area for s in slabs)
        yield (
            Unweighed(f"slab {own[0].label}", floor_model.floor.outline, z_min, floor_model.level, (dead, live)),
            _grouped(beside),
        )


def _touch(one: Element, other: Element) -> bool:
    overlap = min(one.z_max, other.z_max) - max(one.z_min, other.z_min)
    return overlap > REACH and one.plan.dwithin(other.plan, TOUCH)


def loads_under(part: Unweighed, paths: Paths, total_kN: float, besides: Collection[Element]) -> list[PointLoads]:
    """The load of a part that the model leaves out, on whatever may carry it."""
    return list(_spread(part, _carriers(part, paths, besides), total_kN))


def _spread(part: Unweighed, carriers: Carriers, total_kN: float) -> Iterator[PointLoads]:
    """Each carrier gets the whole load, at the places nearest to points round the outline of the part."""
    rim = shapely.points(shapely.get_coordinates(shapely.segmentize(part.plan.convex_hull.boundary, _SPACING))[:-1])
    for elements in carriers.values() if len(rim) else ():
        plans = np.array([element.plan for element in elements], dtype=object)
        nearest = shapely.distance(plans[:, None], rim).round(4).argmin(axis=0)
        points = shapely.get_coordinates(shapely.shortest_line(plans[nearest], rim))[::2]
        for index in np.unique(nearest):
            on, each = elements[index], total_kN / len(rim)
            level, provenance = min(part.z_max, on.z_max), LoadProvenance(unweighed=True)
            yield PointLoads(on, points[nearest == index], level, each, 0.0, provenance)


def would_count(*forces: Array) -> bool:
    """Whether the nominal load of the unweighed parts would count in one of these forces."""
    return any(np.abs(force[..., UNWEIGHED]).max() > _COUNTS * np.abs(service(force)).max() + 1e-6 for force in forces)


def _nominal_kN(part: Unweighed) -> float:
    """A part shaped like a column brings a floor with it."""
    upright = part.z_max - part.z_min > _LEAST_COLUMN * math.sqrt(part.plan.area)
    return NOMINAL_KPA * (_COLUMNS_AREA if upright else part.plan.area)


def _carriers(part: Unweighed, paths: Paths, besides: Collection[Element] = ()) -> Carriers:
    """The members beside it or close under it. Failing those, the highest under it: its props are not modelled."""

    def members(z_min: float) -> Iterator[tuple[Member, Element]]:
        for element in paths.index.near(part.plan, z_min, part.z_max + REACH, GAP):
            member = paths.member_of.get(element)
            if member is None or element in besides or (isinstance(member, WallLine) and not member.bearing):
                continue
            if isinstance(member, FloorModel) or element.z_min < part.z_max - REACH:  # not one that stands on it
                yield member, element

    near = list(members(part.z_min - _CLOSE_UNDER))
    if not near:
        under = list(members(-math.inf))
        highest = max((element.z_max for _, element in under), default=0.0)
        near = [(member, element) for member, element in under if element.z_max > highest - _ONE_LEVEL]
    return _grouped(near)


def _grouped(near: Iterable[tuple[Member, Element]]) -> Carriers:
    carriers: Carriers = {}
    for member, element in near:
        carriers.setdefault(member, []).append(element)
    return carriers
