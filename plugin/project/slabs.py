"""Project keys of a slab's bars."""

import json
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field

from loadpath.project.base import Number
from loadpath.project.members import MemberKeys


def _as_list(value: object) -> object:
    """A property set holds a list as text."""
    return json.loads(value) if isinstance(value, str) else value


def _as_pair(value: object) -> object:
    """One number stands for both directions."""
    value = _as_list(value)
    return (value, value) if isinstance(value, int | float) else value


def _as_ribs(sizes: tuple[float, float, float]) -> tuple[float, float, float]:
    if sizes[0] >= sizes[1]:
        raise ValueError("a rib must be narrower than the spacing, as in [width, spacing, topping]")
    return sizes


Area = Annotated[Number, Field(ge=0, le=100_000)]
BothWays = Annotated[tuple[Area, Area], BeforeValidator(_as_pair)]
Size = Annotated[Number, Field(ge=20, le=5000)]
Ribs = Annotated[tuple[Size, Size, Size], BeforeValidator(_as_list), AfterValidator(_as_ribs)]
Patches = Annotated[tuple[tuple[Number, Number, Number, Number, Area, Area], ...], BeforeValidator(_as_list)]
LinkSize = Annotated[Number, Field(ge=4, le=25)]
Links = Annotated[tuple[tuple[Number, Number, Number, Number, LinkSize, Size], ...], BeforeValidator(_as_list)]


class SlabKeys(MemberKeys):
    """Keys of [slab] for bending, one-way shear and deflection."""

    bottom_mm2_per_m: BothWays | None = Field(
        None, description="the bottom mesh, as [along x, along y] or one number for both", examples=[[565, 565]]
    )
    top_mm2_per_m: BothWays | None = Field(
        None, description="the top mesh away from the supports; 0 where there is none", examples=[[393, 393]]
    )
    support_mm2_per_m: BothWays | None = Field(
        None,
        description="all the top steel over the supports, in place of rho_percent; on a column, wall or beam, there",
        examples=[[1340, 1340]],
    )
    bottom_patches: Patches | None = Field(
        None,
        description="rectangles of heavier bottom bars: two opposite corners as X, Y in m, then mm²/m along x and y",
        examples=[[[2.0, 1.5, 5.0, 4.5, 754, 754]]],
    )
    top_patches: Patches | None = Field(
        None, description="the same at the top", examples=[[[2.0, 1.5, 5.0, 4.5, 754, 754]]]
    )
    shear_links: Links | None = Field(
        None,
        description="rectangles of links against one-way shear: two corners, then the legs' diameter and spacing in mm",
        examples=[[[2.0, 1.5, 5.0, 2.5, 8, 100]]],
    )
    ribs_mm: Ribs | None = Field(
        None,
        description="of a waffle slab: the ribs' width, their spacing, and the topping; left out, the model's",
        examples=[[120, 800, 50]],
    )
    solid_head_mm: Number | None = Field(
        None,
        ge=0,
        le=10_000,
        description="how far a waffle slab is solid from a column's face, where the model shows no voids",
        examples=[900],
    )
    deflection_limit: Number | None = Field(
        None, ge=100, le=2000, description="span over the long-term deflection; left out, the code's", examples=[500]
    )
    bar_direction_deg: Number | None = Field(
        None,
        ge=-180,
        le=180,
        description="of the x bars, anticlockwise from the model's X; left out, along the floor's edges",
        examples=[0],
    )
