"""Project keys of footings."""

from __future__ import annotations

from typing import Literal

from pydantic import Field

from loadpath.checks.footings.footing import StructureType
from loadpath.checks.piles.rules import PileType
from loadpath.project.base import Number, Positive, Section
from loadpath.project.ground import GroundSection
from loadpath.project.members import SteelName

__all__ = ["FootingKeys", "GroundSection"]


class FootingKeys(Section):
    """Keys of [footing] besides its concrete."""

    structure: StructureType | None = Field(
        None,
        description="what the footings carry, which sets the limits of deformation; if left out, a concrete frame "
        "is assumed wherever another type would fail",
        examples=["concrete frame"],
    )
    building_height_m: Number | None = Field(
        None, gt=0, le=1000, description="above the ground, for tilt limits and for L/H", examples=[12.0]
    )
    building_length_m: Number | None = Field(
        None, gt=0, le=5000, description="of the building or its block, for L/H in TCVN 9362 Table 15", examples=[30.0]
    )
    building_width_m: Number | None = Field(
        None, gt=0, le=5000, description="for H/B in GB 50011 4.2.4; left out, that of the model", examples=[15.0]
    )
    rigid: bool | None = Field(
        None,
        description="the structure is designed for the forces of base deformation, so m2 applies",
        examples=[False],
    )
    level_strata: bool | None = Field(
        None, description="strata are level and even, so TCVN 9362 allows 20 % more settlement", examples=[False]
    )
    gamma_mean_kN_m3: Number | None = Field(
        None,
        ge=0,
        le=30,
        description="mean unit weight of the footing and the soil on it; if left out, both are weighed as modelled",
        examples=[20.0],
    )
    basement_depth_m: Number | None = Field(
        None,
        ge=0,
        le=60,
        description="from the ground surface to the top of a basement floor, or 0 for none; "
        "if left out, a floor of the model below the surface is taken",
        examples=[2.5],
    )
    basement_width_m: Number | None = Field(
        None, gt=0, le=1000, description="width of that basement; taken as wide if left out", examples=[12.0]
    )
    basement_floor_m: Number | None = Field(
        None, ge=0, le=3, description="thickness of the basement floor", examples=[0.15]
    )
    basement_term: Literal["below", "above"] | None = Field(
        None,
        description="unit weight in the last term of TCVN 9362 (15): below the base, as printed, or above it",
        examples=["below"],
    )
    capacity_factor: Number | None = Field(
        None, ge=1.2, le=5, description="k_tc of TCVN 9362 (20); 1.2 if left out, 1.5 in an earthquake", examples=[1.2]
    )
    seismic_intensity: Literal[7, 8, 9] | None = Field(
        None, description="asks for the seismic checks of TCVN 9362", examples=[7]
    )
    seismic_edge_kPa: Number | None = Field(
        None, gt=0, le=1e5, description="edge ordinate of the limit pressure, for seismic lift-off", examples=[600.0]
    )
    wetted_width_m: Number | None = Field(
        None, gt=0, le=5000, description="of the area that may be wetted, for collapse and swelling", examples=[12.0]
    )
    wetted_length_m: Number | None = Field(None, gt=0, le=5000, description="of that area", examples=[24.0])
    provincial: bool | None = Field(
        None, description="use the provincial variant of GB 50007 where it differs", examples=[False]
    )
    allowable_kPa: Number | None = Field(
        None, ge=10, le=5e4, description="in place of that of [ground], for these footings", examples=[200.0]
    )
    top_rho_percent: Number | None = Field(
        None, gt=0, le=8, description="top bars each way, as rho_percent is of the bottom ones", examples=[0.2]
    )
    steel: SteelName | None = Field(None, description="of the bars; else that of [design]", examples=["B500"])
    on_piles: bool | None = Field(
        None, description="it is a pile cap; if left out, it is one where piles stand under it", examples=[False]
    )
    pile_type: PileType | None = Field(None, description="sets the least spacing of piles", examples=["bored"])
    pile_bell_m: Number | None = Field(None, gt=0, le=10, description="diameter of a pile's bell", examples=[1.2])
    recompression: tuple[Positive, Positive, Positive] | None = Field(
        None, description="R0, r0 and r1 of GB 50007 5.3.11, from rebound tests", examples=[[0.3, 0.4, 1.2]]
    )
