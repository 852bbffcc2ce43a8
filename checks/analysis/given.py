"""What the project says about loads, as plain data in the local frame."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from shapely import LineString, Point

from loadpath.checks.materials import GAMMA_CONCRETE
from loadpath.checks.results import Input
from loadpath.geometry.elements import Area, Element, Slab, Wall
from loadpath.geometry.model import Unweighed


@dataclass(frozen=True)
class SlabLoads:
    dead: Input  # kPa, besides self-weight
    live: Input
    self_weight: Input | None = None  # kPa, in place of that of solid concrete


@dataclass(frozen=True)
class WallLoads:
    load_bearing: bool | None = None  # as the project says; the model's word is on the wall
    weight_kPa: float | None = None  # for each m² of its face


@dataclass(frozen=True)
class Zone:
    """Part of the floors `on` with loads of its own, in place of the slab's. None keeps the slab's."""

    name: str  # its place in the project file
    on: frozenset[Element]
    area: Area
    dead_kPa: float | None
    live_kPa: float | None


@dataclass(frozen=True)
class AddedLoad:
    """A point load in kN, or a line load in kN/m, on the elements `on`."""

    name: str
    on: frozenset[Element]
    place: Point | LineString
    dead: float
    live: float


@dataclass(frozen=True)
class Given:
    slabs: Mapping[Slab, SlabLoads]
    walls: Mapping[Wall, WallLoads]
    fck_MPa: Mapping[Element, float] = field(default_factory=dict)  # where a grade is known
    zones: tuple[Zone, ...] = ()
    added: tuple[AddedLoad, ...] = ()
    allowed_for: Callable[[Unweighed], bool] = lambda _: False  # whether the loads above hold its load
    concrete_kN_m3: float = GAMMA_CONCRETE
    finishes: bool = True
    plate: bool = True  # False: tributary areas throughout
    patterned: bool = True
    mesh_m: float | None = None
    ground: bool = False  # the project describes the ground, so foundations are expected
