"""What the model is built on, and what it reports about itself."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from shapely import Point

from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Element, Wall


@dataclass(frozen=True)
class Stiffness:
    """Factors on the gross stiffness of concrete.

    They act on the bending of columns and slabs, on all of a wall, and on the area of a beam too.
    """

    column: float = 1.0
    wall: float = 1.0
    beam: float = 1.0
    slab: float = 1.0
    torsion: float = 0.1  # of beams, which crack early when they twist


class Ribs(NamedTuple):
    """What the project says about a voided slab."""

    sizes_m: tuple[float, ...] | None = None  # the width and spacing of its ribs, and its topping
    solid_head_m: float | None = None  # from the face of a column


@dataclass(frozen=True)
class Basis:
    modulus: Callable[[Element], float]  # kPa
    unit_weight: Callable[[Element], float]  # kN/m³
    bearing: Collection[Wall]  # other walls are load only
    stated_kPa: Mapping[Element, float] = field(default_factory=dict)  # weight of a slab's plan or a wall's face
    # In kN/m³, by footing; the others are fixed. One under a wall or several columns bends, and a pad stays rigid.
    subgrade: Mapping[Element, float] = field(default_factory=dict)
    rocking: Mapping[Element, float] = field(default_factory=dict)  # the same against turning, for pads only
    # The modulus at points of a raft's plan, where it is not the same all over.
    bedding: Mapping[Element, Callable[[Array], Array]] = field(default_factory=dict)
    point_loads: Mapping[Element, Sequence[Point]] = field(default_factory=dict)  # where a beam has a point load
    ribs: Mapping[Element, Ribs] = field(default_factory=dict)
    planted: Collection[Element] = ()  # walls, not of concrete, that a suspended slab or beam carries
    lateral: bool = False  # whether there will be lateral load
    mesh_m: float | None = None  # None: as fine as is quick
    stiffness: Stiffness = Stiffness()  # under gravity


FlawKind = Literal[
    "loose",  # it reaches no support, so it is left out, with all load on it
    "mechanism",  # it moves freely and is held: see `Solution.held`
    "gap",  # it is tied across a gap of `size_m`
    "base",  # its foot is fixed well above the lowest one, as nothing lies under it
    "hung",  # a wall that is load only stands on nothing, and is hung on what is beside it
    "pin",  # a pinned end is fixed, since the frame would else be a mechanism
    "bracing",  # a wall of masonry or timber is given its stiffness in shear, since nothing else holds the floor
    "arching",  # such a wall stands on a slab or beam, and relieves it as a deep beam would
    "span",  # the direction in which a precast floor spans is guessed
]


@dataclass(frozen=True)
class Flaw:
    """A guess, or a place where the model is not to be believed."""

    kind: FlawKind
    elements: tuple[Element, ...]
    size_m: float = 0.0  # of the gap
