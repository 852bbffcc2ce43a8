"""What a reader found in one file."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeVar

from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import XY, Area, Element, Finish

E = TypeVar("E", bound=Element)


@dataclass(frozen=True)
class Skipped:
    """Something in the file that is not checked, and why."""

    id: str
    reason: str
    name: str = ""
    unreadable: bool = False  # it may be structural but could not be read, so the run cannot pass as a whole
    same_as: str = ""  # id of the element kept in its place, for a duplicate


@dataclass(frozen=True)
class Unweighed:
    """A stair, ramp, landing or light floor. It is no element, and its load is not known, but its place is."""

    label: str  # such as "stair Main stair"
    plan: Area
    z_min: float
    z_max: float


@dataclass(frozen=True)
class Storey:
    name: str
    level: float
    # Plans drawn side by side are moved on top of each other: place in the drawing = world + this, in metres.
    drawn_offset: XY = (0.0, 0.0)


@dataclass(frozen=True, eq=False)
class Model:
    elements: tuple[Element, ...]
    skipped: tuple[Skipped, ...] = ()
    finishes: tuple[Finish, ...] = ()
    storeys: tuple[Storey, ...] = ()  # from the lowest up
    origin: XY = (0.0, 0.0)  # world coordinates of the local origin
    unit_m: float = 1.0  # the file's length unit
    notes: tuple[str, ...] = ()  # guesses and repairs made on reading
    doubts: tuple[Doubt, ...] = ()  # about the file as a whole, where no element can hold them
    unweighed: tuple[Unweighed, ...] = ()

    def of(self, kind: type[E]) -> list[E]:
        return [element for element in self.elements if isinstance(element, kind)]
