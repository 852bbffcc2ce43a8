"""Drawings as plain data, so that the report, the DXF and Blender show the same thing."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from shapely.geometry.base import BaseGeometry

from loadpath.geometry.elements import XY

# What a shape stands for. Each output picks its own pen; "status" takes the colour of the result it belongs to.
Role = Literal[
    "status", "slab", "opening", "support", "concrete", "soil", "fill", "water", "pressure", "force", "steel", "guide"
]


@dataclass(frozen=True)
class Shape:
    geometry: BaseGeometry  # polygons are filled, points are dots, and a "force" line ends in an arrowhead
    role: Role


@dataclass(frozen=True)
class Label:
    text: str
    at: XY
    align: Literal["left", "centre", "right"] = "centre"


@dataclass(frozen=True)
class SectionPlane:
    """Where a vertical section lies: its point (s, z) is at `origin + s * direction` in the local plan, level z."""

    origin: XY
    direction: XY


@dataclass(frozen=True)
class Sketch:
    """A drawing to one scale, in metres. Its text is about a fortieth of its larger extent high."""

    title: str
    shapes: tuple[Shape, ...]
    labels: tuple[Label, ...] = ()
    plane: SectionPlane | None = None
    in_dxf: bool = False  # drawn in the DXF as a detail, besides the report
    datum: float = 0.0  # of a section with a plane: the model's height of its level zero


@dataclass(frozen=True)
class Overlay:
    """Lines on the plan of a storey that belong to no single result, such as settlement contours."""

    name: str  # one word; it names the DXF layer
    storey: str
    shapes: tuple[Shape, ...]
    labels: tuple[Label, ...] = ()
    title: str = ""  # with one, the report draws it on a plan of its own, and its DXF layer starts switched off
    on: str = ""  # the id of the slab on whose plan it lies
