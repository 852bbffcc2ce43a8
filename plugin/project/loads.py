"""Project keys of the derived loads."""

from __future__ import annotations

from typing import Literal, Self

from pydantic import Field, StrictBool, model_validator
from shapely import LineString, Polygon

from loadpath.checks.analysis.uses import Use
from loadpath.checks.analysis.weights.parts import DEFAULT_DEAD_KPA, DEFAULT_LIVE_KPA
from loadpath.project.base import Number, Section
from loadpath.project.lateral import StoreyKeys

Place = tuple[Number, Number]
_SELECT = "an id, or a pattern on name, storey or layer"


class SlabLoadKeys(Section):
    """Load keys of [slab]."""

    dead_kPa: Number | None = Field(
        None,
        ge=0,
        le=200,
        description=f"dead load besides self-weight and modelled finishes and walls; {DEFAULT_DEAD_KPA} is assumed",
        examples=[1.5],
    )
    live_kPa: Number | None = Field(
        None, ge=0, le=200, description=f"characteristic live load; {DEFAULT_LIVE_KPA} is assumed", examples=[2.0]
    )
    use: Use | None = Field(
        None,
        description='"residential", "office", "assembly", "shop", "parking" or "storage": it sets the combination '
        "factors of the live load; else judged from live_kPa",
        examples=["office"],
    )
    self_weight_kPa: Number | None = Field(
        None,
        gt=0,
        le=200,
        description="of a waffle, ribbed or hollow slab; else from the voids that the model shows",
        examples=[4.2],
    )


class WallKeys(Section):
    """The keys of [wall]."""

    load_bearing: StrictBool | None = Field(
        None,
        description="whether it carries what is above it; else as the model says, or judged from its material",
        examples=[True],
    )
    weight_kPa: Number | None = Field(
        None,
        ge=0,
        le=100,
        description="weight of each m² of a wall's face, or of the plan of a finish or stair; else from its layers",
        examples=[2.5],
    )


class ZoneKeys(Section):
    """[[loads.zone]]: part of a floor with its own loads, in place of the slab's. The last one wins."""

    select: str = Field(min_length=1, description=f"the slabs: {_SELECT}", examples=["Level 2"])
    outline: tuple[Place, ...] = Field(
        min_length=3, description="its corners, in world coordinates (m)", examples=[[[0, 0], [6, 0], [6, 6], [0, 6]]]
    )
    dead_kPa: Number | None = Field(None, ge=0, le=200, description="left out: the slab's", examples=[2.5])
    live_kPa: Number | None = Field(None, ge=0, le=200, description="left out: the slab's", examples=[7.5])
    use: Use | None = Field(None, description="left out: the slab's", examples=["storage"])

    @model_validator(mode="after")
    def _is_a_loaded_area(self) -> Self:
        if self.dead_kPa is None and self.live_kPa is None and self.use is None:
            raise ValueError("give dead_kPa, live_kPa or both, or a use")
        if not Polygon(self.outline).is_valid:
            raise ValueError("the outline crosses itself or has no area: list its corners in order round it")
        return self


class LineLoadKeys(Section):
    """[[loads.line]]: a load along a line, such as a façade that is not modelled."""

    select: str = Field(min_length=1, description=f"the slabs, beams or walls: {_SELECT}", examples=["Level 2"])
    points: tuple[Place, ...] = Field(
        min_length=2, description="its path, in world coordinates (m)", examples=[[[0, 0], [6, 0]]]
    )
    dead_kN_m: Number = Field(0.0, ge=0, le=1e4, description="dead load for each metre", examples=[8.0])
    live_kN_m: Number = Field(0.0, ge=0, le=1e4, description="live load for each metre", examples=[2.0])

    @model_validator(mode="after")
    def _is_a_loaded_line(self) -> Self:
        if not self.dead_kN_m and not self.live_kN_m:
            raise ValueError("give dead_kN_m, live_kN_m or both")
        if not 0.01 <= LineString(self.points).length <= 1e4:
            raise ValueError("the line must be between 0.01 m and 10 km long: coordinates are in metres")
        return self


class PointLoadKeys(Section):
    """[[loads.point]]: a load at a point, such as plant or a stair that is not modelled."""

    select: str = Field(
        min_length=1, description=f"the slabs, beams, columns or walls: {_SELECT}", examples=["Level 2"]
    )
    at: Place = Field(description="its place, in world coordinates (m)", examples=[[3, 3]])
    dead_kN: Number = Field(0.0, ge=0, le=1e6, description="dead load", examples=[20.0])
    live_kN: Number = Field(0.0, ge=0, le=1e6, description="live load", examples=[10.0])

    @model_validator(mode="after")
    def _is_loaded(self) -> Self:
        if not self.dead_kN and not self.live_kN:
            raise ValueError("give dead_kN, live_kN or both")
        return self


class AnalysisSection(Section):
    """[analysis]: the stiffness of the building's model, and how it is loaded."""

    E_GPa: Number | None = Field(
        None, ge=5, le=100, description="modulus of all concrete; else from each element's grade", examples=[30]
    )
    cracked: StrictBool = Field(
        True,
        description="a tenth of each beam's torsion, and cracked sections under lateral load; false: gross sections",
        examples=[True],
    )
    staged: StrictBool = Field(
        True,
        description="self-weight storey by storey too; false: all load at once on the finished building",
        examples=[True],
    )
    p_delta: StrictBool = Field(True, description="second-order effects of sway under lateral load", examples=[True])
    subgrade_kN_m3: Number | None = Field(
        None, ge=100, le=1e8, description="modulus of subgrade reaction; else from the ground", examples=[20000]
    )


class LoadsSection(Section):
    """[loads]: how loads are derived where no table gives them. Load factors are under [constants]."""

    method: Literal["plate", "tributary"] = Field(
        "plate", description='"plate": the whole building; or "tributary", for a review at best', examples=["plate"]
    )
    mesh_m: Number | None = Field(
        None,
        ge=0.05,
        le=2,
        description="size of the finite elements; else 0.4 to 1 m, by the size of the building",
        examples=[0.5],
    )
    patterned: StrictBool = Field(True, description="live load in its worst arrangements too", examples=[True])
    finishes: StrictBool = Field(
        True, description="add the weight of modelled finishes; false where dead_kPa holds it", examples=[True]
    )
    concrete_kN_m3: Number = Field(25.0, ge=10, le=60, description="unit weight of concrete", examples=[25.0])
    allowed_for: tuple[str, ...] = Field(
        (),
        description="patterns on the labels of stairs and other parts that the project's own loads stand for",
        examples=[["stair *"]],
    )
    zone: tuple[ZoneKeys, ...] = ()
    line: tuple[LineLoadKeys, ...] = ()
    point: tuple[PointLoadKeys, ...] = ()
    storey: tuple[StoreyKeys, ...] = ()
