"""A load that has been weighed, and put on the element that carries it."""

from __future__ import annotations

from dataclasses import dataclass

from shapely import LineString, Point

from loadpath.checks.results import Input
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Area, Element


@dataclass(frozen=True, eq=False)
class PlacedLoad:
    """Totals that act downwards, spread evenly over `place`. On a slab that rests on the ground they load nothing."""

    name: str  # such as "stair East"
    on: Element  # a slab, beam, wall or column
    place: Point | LineString | Area  # in plan, within `on` or at its face. Only a slab takes an area
    level: float  # at which it bears, which matters on a wall or column
    dead_kN: float
    live_kN: float = 0.0
    inputs: tuple[Input, ...] = ()  # these and the doubts go down the building with the load
    doubts: tuple[Doubt, ...] = ()
