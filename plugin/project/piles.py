"""Project keys of piles."""

from __future__ import annotations

import json
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from loadpath.checks.piles.shaft import Installation
from loadpath.project.base import Number, Positive, Section
from loadpath.project.members import Count, SteelName


def _as_numbers(value: object) -> object:
    """A property set holds a list as text, and one test may stand alone."""
    value = json.loads(value) if isinstance(value, str) else value
    return [value] if isinstance(value, int | float) else value


Tests = Annotated[tuple[Positive, ...], BeforeValidator(_as_numbers), Field(min_length=1)]
Sides = Annotated[tuple[Positive, Positive], BeforeValidator(_as_numbers)]


def _force(description: str, example: float) -> Any:
    return Field(None, gt=0, le=1e6, description=description, examples=[example])


class PileKeys(Section):
    """Keys of [pile] that no other element has."""

    length_m: Number | None = Field(
        None,
        ge=0.5,
        le=150,
        description="of a pile below its cap, in place of the model's; a plan has none",
        examples=[18.0],
    )
    installation: Installation | None = Field(
        None, description='how a pile is made; "bored" is dry or cased', examples=["driven"]
    )
    prestressed: bool | None = Field(None, description="GB 50007: the pile is prestressed", examples=[False])
    load_tests_kN: Tests | None = Field(
        None, description="ultimate loads of static tests, in place of the layers", examples=[[2400.0, 2550.0, 2600.0]]
    )
    uplift_tests_kN: Tests | None = Field(None, description="the same in tension", examples=[[900.0]])
    Ra_kN: Number | None = _force("GB 50007: allowable force on a pile, in place of the layers", 1200.0)
    Fd_kN: Number | None = _force("TCVN 10304: calculated ultimate resistance, in place of the layers", 2000.0)
    Rck_kN: Number | None = _force("EC7: characteristic resistance, in place of the layers", 2000.0)
    lateral_kN: Number | None = _force("horizontal force allowed on a pile: service to GB 50007, else factored", 60.0)
    strength_kN: Number | None = _force("design strength of a pile's body in compression, as of a steel one", 2500.0)
    downdrag_kN: Number | None = Field(
        None, ge=0, le=1e5, description="characteristic drag of settling soil, added to a pile's force", examples=[0.0]
    )
    model_factor: Number | None = Field(
        None, ge=1, le=3, description="EC7: γ_Rd on qs_kPa and qb_kPa; 1.4 is assumed", examples=[1.4]
    )
    importance_class: Literal["I", "II", "III"] | None = Field(
        None, description='TCVN 10304: of the structure, for γ_n; "II" is assumed', examples=["II"]
    )
    cap_on_good_soil: bool | None = Field(
        None, description="TCVN 10304: for γ_k; left out, the layer under the cap decides", examples=[True]
    )


class PileBarKeys(Section):
    """They count only where a pile is in tension or bending, or its concrete alone is not enough."""

    steel: SteelName | None = Field(None, description="of the main bars", examples=["B500"])
    bar_count: Count | None = Field(
        None, ge=4, le=400, description="bars of bar_mm, in place of rho_percent", examples=[8]
    )


class CapKeys(Section):
    """Keys of [footing] for a pile cap."""

    tie_beams: bool | None = Field(
        None, description="beams take the moment on one pile, or across one row of piles", examples=[False]
    )
    rigid_cap: bool | None = Field(
        None, description="a thin or long cap is stiff enough to share its loads as a rigid body", examples=[False]
    )
    column_size_m: Sides | None = Field(
        None, description="of a column that is not modelled, along the cap and across it", examples=[[0.6, 0.4]]
    )
