"""Project keys of DXF input."""

from __future__ import annotations

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, field_validator, model_validator

from loadpath.project.base import Number, Section

_UNITS = ("m", "cm", "mm", "in", "ft")

Names = Annotated[tuple[str, ...], BeforeValidator(lambda names: (names,) if isinstance(names, str) else names)]
Coordinate = Annotated[Number, Field(gt=-1e12, lt=1e12)]


def _layers(what: str, example: str) -> Any:
    return Field(None, description=f"layers or blocks of {what}; * and ? are wildcards", examples=[[example]])


class SizeKeys(Section):
    """What a plan does not show. Each is taken before the drawing's text; a default makes a result a review."""

    storey_height_m: Number | None = Field(
        None, ge=1, le=50, description="from floor to floor, where levels do not give it; default 3", examples=[3.2]
    )
    slab_thickness_mm: Number | None = Field(
        None, ge=50, le=3000, description="of all slabs; left out: from text, else 200", examples=[220]
    )
    drop_thickness_mm: Number | None = Field(
        None,
        ge=100,
        le=3000,
        description="of drop panels, slab included; left out: from text, else no drops",
        examples=[350],
    )
    beam_depth_mm: Number | None = Field(
        None, ge=100, le=4000, description="of all beams, slab included; left out: from text, else 500", examples=[600]
    )
    footing_thickness_mm: Number | None = Field(
        None, ge=100, le=6000, description="of all footings; left out: from text, else 500", examples=[600]
    )
    footing_level_m: Number | None = Field(
        None,
        ge=-1000,
        le=9000,
        description="underside of all footings; left out: from text, else 1.5 m below the ground",
        examples=[-1.8],
    )


class PlanSection(SizeKeys):
    """[[dxf.plans]]: one plan of the drawing. Plans that have level_m are stacked into one building."""

    name: str = Field(
        min_length=1,
        description="name of the storey; with no at or window, part of the plan's title",
        examples=["Roof"],
    )
    at: tuple[Coordinate, Coordinate] | None = Field(
        None, description="any point on the plan, in the drawing's coordinates", examples=[[42000, 6000]]
    )
    window: tuple[Coordinate, Coordinate, Coordinate, Coordinate] | None = Field(
        None, description="two corners of a box round the plan, in place of at", examples=[[30000, -2000, 55000, 16000]]
    )
    layers: Names = Field(
        (), description="only these layers, where plans are drawn over each other", examples=[["L2-*"]]
    )
    base: tuple[Coordinate, Coordinate] | None = Field(
        None, description="the same grid point on every plan; left out: columns are matched", examples=[[32000, 0]]
    )
    level_m: Number | None = Field(
        None,
        ge=-1000,
        le=9000,
        description="top of its slab; on a foundation plan, underside of the footings",
        examples=[3.2],
    )
    repeat: int = Field(
        1,
        ge=1,
        le=200,
        strict=True,
        description="number of such floors, storey_height_m apart, from level_m up",
        examples=[4],
    )

    @model_validator(mode="after")
    def _is_placed_once(self) -> PlanSection:
        if self.repeat > 1 and self.level_m is None:
            raise ValueError("repeat needs level_m, the level of the lowest of these floors")
        if self.at and self.window:
            raise ValueError("give at or window, not both")
        return self


class DxfSection(SizeKeys):
    """[dxf]: units, the roles of layers, and how plans stack. What is left out is guessed, and the guess reported."""

    unit: Literal["m", "cm", "mm", "in", "ft"] | float | None = Field(
        None, description='"m", "cm", "mm", "in", "ft", or the metres in one unit of a scaled drawing', examples=["mm"]
    )
    slab: Names | None = _layers("slab outlines", "Slab")
    column: Names | None = _layers("the columns under each slab", "Column")
    opening: Names | None = _layers("openings in slabs", "Opening")
    drop: Names | None = _layers("drop panels", "Drop")
    wall: Names | None = _layers("the walls under each slab", "Wall")
    beam: Names | None = _layers("beams", "Beam")
    footing: Names | None = _layers("footings, rafts and pile caps", "Footing")
    pile: Names | None = _layers("piles", "Pile")
    ignore: Names | None = _layers("things that are no structure and no openings", "A-AREA")
    plans: tuple[PlanSection, ...] = ()

    @field_validator("unit", mode="before")
    @classmethod
    def _is_a_unit(cls, unit: object) -> object:
        if isinstance(unit, str) and unit.strip().lower() in _UNITS:
            return unit.strip().lower()
        if unit is None or (isinstance(unit, int | float) and not isinstance(unit, bool) and 1e-6 <= unit <= 1000):
            return unit
        raise ValueError('the unit must be "m", "cm", "mm", "in", "ft", or the metres in one drawing unit')

    @field_validator("plans")
    @classmethod
    def _have_their_own_names(cls, plans: tuple[PlanSection, ...]) -> tuple[PlanSection, ...]:
        if len({plan.name for plan in plans}) < len(plans):
            raise ValueError("each plan needs a name of its own")
        return plans
