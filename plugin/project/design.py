"""Project keys that hold for the design as a whole."""

from typing import Literal

from pydantic import Field

from loadpath.project.base import Number, Section
from loadpath.project.members import SteelName


class DesignSection(Section):
    """[design]: what holds for every member."""

    importance_factor: Number | None = Field(
        None,
        ge=0.8,
        le=1.5,
        description="on ultimate load effects, save those of an earthquake: γ_n, γ_0 or K_FI; 1 is taken",
        examples=[1.0],
    )
    reinforcement: Literal["given", "required"] = Field(
        "given", description='"required" sizes the steel that is not given; "given" assumes it, and asks'
    )
    steel: SteelName | None = Field(None, description="where an element has none of its own", examples=["B500"])
