"""How the elements of a model carry each other."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from shapely import Polygon

from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Area, Beam, Column, Element, Slab, Wall
from loadpath.geometry.model import Model


@dataclass(frozen=True, eq=False)
class Head:
    """A drop panel or capital: where the concrete over a column is deeper than the slab."""

    outline: Polygon  # where it meets the concrete above it
    depth: float  # of its lowest point below the slab's general soffit
    tapered: bool = False  # it narrows downwards to the column, or to the head below it
    element: Element | None = None  # where it is an element of its own; a thick panel is in `Floor.slabs` too


@dataclass(frozen=True, eq=False)
class Floor:
    """Slabs that abut at one level and so act as one plate."""

    slabs: tuple[Slab, ...]
    outline: Area  # its boundary is free edge: seams, beam strips and holes cut for columns are closed
    level: float  # upper face of the largest slab
    storey: str
    beams: tuple[Beam, ...] = ()  # in or directly under it; a beam at a step belongs to both floors
    walls: tuple[Wall, ...] = ()  # that reach its soffit from below, load-bearing or not
    on_ground: bool = False  # it rests on the ground: columns only pass through, and it has no joints


@dataclass(frozen=True, eq=False)
class Joint:
    """A place where a column carries a floor."""

    column: Column
    floor: Floor
    slab: Slab  # the thinnest slab at the column, or around its drop panel
    section: Polygon  # of the column's shaft, at the soffit
    level: float  # upper face of the slab here
    heads: tuple[Head, ...] = ()  # from the smallest (lowest) to the largest
    beams: tuple[Beam, ...] = ()  # that frame into the column here
    walls: tuple[Wall, ...] = ()  # load-bearing walls that the column stands in or against
    above: Column | None = None  # the column that goes on upwards: `column` itself where it passes through
    doubts: tuple[Doubt, ...] = ()  # those of the column and the slab included


@dataclass(frozen=True, eq=False)
class Structure:
    model: Model  # without duplicates
    floors: tuple[Floor, ...]  # from the lowest up
    joints: tuple[Joint, ...]
    # What each column and wall stands on, by its id: a footing, column, wall, beam or slab. A column has one seat
    # at most, a wall may have several, and an empty tuple means that nothing was found under it.
    seats: Mapping[str, tuple[Element, ...]]

    def standing_on(self, seat: Element) -> Sequence[Element]:
        """The columns and walls that have it for a seat, in the model's order."""
        return self._standing.get(seat.id, ())

    @cached_property
    def _standing(self) -> dict[str, list[Element]]:
        standing: dict[str, list[Element]] = {}
        for element in self.model.elements:
            for seat in self.seats.get(element.id, ()):
                standing.setdefault(seat.id, []).append(element)
        return standing
