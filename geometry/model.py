"""What a reader found in one file."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, TypeVar

from loadpath.geometry.arrays import Array
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import XY, Area, Element, Finish

E = TypeVar("E", bound=Element)
Role = Literal["structural", "load", "ignored"]
# How a load is weighed and placed: on the slab under it, on the slab over it, or on what it spans between or touches.
Use = Literal["finish", "lining", "floor", "stair", "object"]


@dataclass(frozen=True)
class Decision:
    """The role of an element, and why."""

    role: Role
    why: str
    use: Use = "object"
    close: bool = False  # a close call, which is asked about
    carriers: tuple[str, ...] = ()  # ids of the elements whose results wait for that answer


@dataclass(frozen=True)
class Skipped:
    """Something in the file that is not checked, and why."""

    id: str
    reason: str
    name: str = ""
    unreadable: bool = False  # it may be structural but could not be read, so the run cannot pass as a whole
    same_as: str = ""  # id of the element kept in its place, for a duplicate
    place: Unweighed | None = field(default=None, compare=False)  # roughly, where an unreadable one is known to be


@dataclass(frozen=True)
class Unweighed:
    """Something whose load, or whose support, is not known."""

    label: str  # such as "stair Main stair"
    plan: Area
    z_min: float
    z_max: float
    load_kN: tuple[float, float] | None = None  # dead and live, where only its supports are not known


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
    # What is only load, or ignored. Once roles are decided, each is in `skipped` too. Partitions stay in `elements`.
    set_aside: tuple[Element, ...] = ()
    roles: Mapping[str, Decision] = field(default_factory=dict)  # by id, once they are decided
    terrain: Array | None = None  # the surface of the site, as (triangles, 3, 3)

    @property
    def whole(self) -> Model:
        """With what is set aside among its elements, as selectors see it."""
        return replace(self, elements=(*self.elements, *self.set_aside), set_aside=()) if self.set_aside else self

    def role_of(self, item: Element | Skipped) -> Decision:
        if not isinstance(item, Skipped):
            return self.roles.get(item.id, Decision("structural", f"it is a {item.kind.replace('_', ' ')}"))
        return self.roles[item.id] if item.id in self.roles and not item.same_as else Decision("ignored", item.reason)

    def of(self, kind: type[E]) -> list[E]:
        return [element for element in self.elements if isinstance(element, kind)]
