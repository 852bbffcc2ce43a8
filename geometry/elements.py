"""The parts of a structure as plain data, whatever file they came from.

Lengths are metres. Plan coordinates are local: world = local + `Model.origin`. The local frame is only shifted,
never turned, and levels are the world's own.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar, Literal, TypeAlias

from shapely import LineString, MultiPolygon, Polygon, affinity

from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.doubts import Doubt

if TYPE_CHECKING:
    from loadpath.geometry.bodies.solids import Body

XY = tuple[float, float]
Area: TypeAlias = Polygon | MultiPolygon
Kind = Literal["slab", "column", "beam", "wall", "footing", "pile", "quay_wall"]
Family = Literal["concrete", "steel", "timber", "masonry", "other", "unknown"]
# What its class, type, name or shape suggests that an element is. `assembly.roles` weighs them.
Sign = Literal[
    "blinding", "corbel", "insert", "finish", "bearing", "non_bearing", "unclassed", "untyped",
    "stair", "landing", "ramp", "roof", "covering", "cladding", "panel", "frame",
]  # fmt: skip


@dataclass(frozen=True)
class Material:
    """What the model says an element is made of."""

    name: str = ""
    family: Family = "unknown"
    grade: str | None = None  # a concrete grade in a spelling that `checks.materials.concrete` reads
    precast: bool = False
    substance: str = ""  # of one that carries nothing: "air", "insulation", "screed" and so on
    kN_m3: float | None = None  # where the model states its density

    @property
    def may_be_concrete(self) -> bool:
        return self.family in ("concrete", "unknown")


@dataclass(frozen=True)
class Layer:
    material: Material
    thickness: float = 0.0  # zero for a constituent that is no layer


@dataclass(frozen=True, eq=False)
class Mesh:
    """A triangulated body."""

    vertices: Array  # (n, 3)
    faces: Indices  # (m, 3), anticlockwise seen from outside


@dataclass(frozen=True)
class Tier:
    """A horizontal slice of a body: a prism where the outlines are equal, a taper where they differ."""

    z_min: float
    z_max: float
    bottom: Area
    top: Area

    @property
    def height(self) -> float:
        return self.z_max - self.z_min


@dataclass(frozen=True, eq=False, kw_only=True)
class Element:
    """What all kinds share. Elements compare and hash by identity."""

    kind: ClassVar[Kind]

    id: str
    plan: Area  # the whole body seen from above; openings are holes or notches
    z_min: float
    z_max: float
    name: str = ""
    storey: str = ""
    layer: str = ""
    material: Material = Material()
    layers: tuple[Layer, ...] = ()  # as its type has them
    signs: frozenset[Sign] = frozenset()
    own_inputs: Mapping[str, object] = field(default_factory=dict)  # its Loadpath_Input property set
    model_inputs: Mapping[str, object] = field(default_factory=dict)  # project keys the model answers: bars, cover
    doubts: tuple[Doubt, ...] = ()  # guesses about its shape or size; any of them turns a pass into a review
    # Guesses about its height or what stands above it. They bear on its slenderness and its foot, not its joints.
    # On a slab, they bear only on the load that is derived from it.
    height_doubts: tuple[Doubt, ...] = ()
    # Its real shape, where that is more than an upright prism. `geometry.bodies.real` measures it at any place.
    body: Body | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        # A doubt travels with the element's load, and must still say where it arose.
        for name in ("doubts", "height_doubts"):
            if doubts := getattr(self, name):
                object.__setattr__(self, name, tuple(doubt.on(self.id) for doubt in doubts))

    @property
    def label(self) -> str:
        return self.name or self.id

    @property
    def height(self) -> float:
        return self.z_max - self.z_min


@dataclass(frozen=True, eq=False, kw_only=True)
class Slab(Element):
    """A floor or roof plate, or a drop panel modelled on its own."""

    kind: ClassVar[Kind] = "slab"

    thickness: float  # square to the faces, without drops
    top: float  # level of the upper face at the centroid of `plan`
    slope: XY = (0.0, 0.0)  # dz/dx and dz/dy of the upper face
    drops: tuple[Tier, ...] = ()  # parts of its own body below the general soffit
    surplus: tuple[tuple[Area, float], ...] = ()  # falls and kerbs over `top`, as layers: each a plan and a depth
    voided: bool = False  # waffle, ribbed or hollow: not solid through `thickness`
    voids: tuple[Tier, ...] = ()  # the void formers in it, where they are elements of their own
    formers: Material = Material()  # of the void formers in it
    formers_m3: float = 0.0
    on_ground: bool = False  # the model says so; `Floor.on_ground` also judges from geometry

    def top_at(self, x: float, y: float) -> float:
        if self.slope == (0.0, 0.0):
            return self.top
        centre = self.plan.centroid
        return self.top + self.slope[0] * (x - centre.x) + self.slope[1] * (y - centre.y)

    def soffit_at(self, x: float, y: float) -> float:
        return self.top_at(x, y) - self.thickness * math.hypot(1.0, *self.slope)


@dataclass(frozen=True, eq=False, kw_only=True)
class Column(Element):
    """A column or pedestal. It may rake, and may pass through several floors."""

    kind: ClassVar[Kind] = "column"

    section: Polygon  # horizontal cut through the shaft, placed at `z_min`
    lean: XY = (0.0, 0.0)  # dx/dz and dy/dz of the axis
    diameter: float | None = None  # set where the section is a circle
    capital: tuple[Tier, ...] = ()  # parts of its own body that widen its head, from the lowest up

    def section_at(self, z: float) -> Polygon:
        if self.lean == (0.0, 0.0):
            return self.section
        rise = z - self.z_min
        return affinity.translate(self.section, self.lean[0] * rise, self.lean[1] * rise)


@dataclass(frozen=True, eq=False, kw_only=True)
class Beam(Element):
    kind: ClassVar[Kind] = "beam"

    axis: LineString  # in plan
    width: float  # of the web
    depth: float
    end_tops: XY | None = None  # levels of the upper face at the axis's two ends, where it slopes
    section_area: float | None = None  # where the section is not the rectangle width x depth


@dataclass(frozen=True, eq=False, kw_only=True)
class Wall(Element):
    kind: ClassVar[Kind] = "wall"

    axis: LineString  # centre line in plan
    thickness: float  # of a layered wall that may be concrete, that of its core alone
    load_bearing: bool | None = None  # None where the model does not say
    glazed_m2: float = 0.0  # of the doors and windows in it

    @property
    def core(self) -> Area:
        """Its plan less its insulation and facings, which are taken to lie evenly on its two sides."""
        if not self.layers[1:]:
            return self.plan
        return self.plan.intersection(self.axis.buffer(self.thickness / 2, cap_style="square", join_style="mitre"))


@dataclass(frozen=True, eq=False, kw_only=True)
class Footing(Element):
    """A pad, strip, combined footing, raft or pile cap."""

    kind: ClassVar[Kind] = "footing"

    tiers: tuple[Tier, ...]  # from the base up; a plain pad has one

    @property
    def base(self) -> Area:
        return self.tiers[0].bottom


@dataclass(frozen=True, eq=False, kw_only=True)
class Pile(Element):
    kind: ClassVar[Kind] = "pile"

    width: float  # diameter or side
    section: Polygon | None = None  # horizontal cut through the shaft, placed at `z_min`; None where it is `plan`
    lean: XY = (0.0, 0.0)  # dx/dz and dy/dz of the axis
    length_known: bool = True  # a plan shows none, so `z_min` then serves only to draw it

    def section_at(self, z: float) -> Area:
        rise, section = z - self.z_min, self.plan if self.section is None else self.section
        return affinity.translate(section, self.lean[0] * rise, self.lean[1] * rise)


@dataclass(frozen=True, eq=False, kw_only=True)
class QuayWall(Element):
    """A quay wall, or one block of it."""

    kind: ClassVar[Kind] = "quay_wall"

    mesh: Mesh
    aliases: tuple[str, ...] = ()  # ids and names of the assemblies or blocks that it is part of
    drawn_in_section: bool = False  # from a 2D section: the drawing's x is x, its y is z, and it is 1 m long in y


@dataclass(frozen=True, eq=False, kw_only=True)
class Part(Element):
    """A stair, covering or other body that no check applies to. It takes the keys of a slab, for its loads."""

    kind: ClassVar[Kind] = "slab"


@dataclass(frozen=True)
class Finish:
    """A layer of the slab `id` that is not its concrete, or another plain layer on a slab. It is only weight."""

    id: str
    plan: Area
    z_min: float
    thickness: float
    material: Material = Material()
