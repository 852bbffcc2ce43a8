"""Project keys of supplied forces."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from loadpath.adapters.tables import units
from loadpath.adapters.tables.layouts import COMPONENTS, Program
from loadpath.checks.analysis.supplied.rows import At, Role
from loadpath.checks.analysis.uses import Use
from loadpath.project.base import Number, Section

_ANY_CASE = BeforeValidator(lambda value: value.strip().lower() if isinstance(value, str) else value)
Text = Annotated[str, Field(min_length=1)]
Slot = Literal[
    "element",
    "storey",
    "at",
    "station",
    "combination",
    "state",
    "N",
    "Mx",
    "My",
    "Hx",
    "Hy",
    "x",
    "y",
    "z",
    "angle",
    "torque",
    "axial",
]


def _unit_of(quantity: str, examples: str) -> AfterValidator:
    def checked(unit: str) -> str:
        if units.quantity(unit) != quantity:
            raise ValueError(f'"{unit}" is not a unit of {quantity} such as {examples}')
        return unit

    return AfterValidator(checked)


class TableSection(Section):
    """[table]: how to read a table that an analysis program exported."""

    file: Text | None = Field(
        None, description="the load table, from this file's folder; --loads takes its place", examples=["loads.csv"]
    )
    sheet: Text | None = Field(
        None, description="the sheet of a workbook; default: each visible one that holds forces", examples=["Forces"]
    )
    program: Annotated[Program, _ANY_CASE] | None = Field(
        None, description='"etabs", "sap2000", "safe" or "lira"; default: told from the headings', examples=["etabs"]
    )
    columns: dict[Slot, Text] = Field(
        default_factory=dict,
        description="the table's headings for element, storey, at, station, combination, state, N, Mx, My, Hx, Hy, "
        "x, y, z and angle; a minus turns the sign of a force",
        examples=[{"element": "Mark", "N": "Axial"}],
    )
    at: Annotated[At, _ANY_CASE] | None = Field(
        None, description='for rows that do not say: "slab", "footing", "top" or "bottom"', examples=["footing"]
    )
    states: dict[str, Annotated[Literal[Role, "ignore"], _ANY_CASE]] = Field(
        default_factory=dict,
        description="the state of each combination or load case, by name or pattern: uls, uls_seismic, sls, quasi, "
        "self_weight, dead, live, light_live, long_live, wind, seismic or ignore",
        examples=[{"COMB*": "uls", "Modal": "ignore"}],
    )
    uses: dict[str, Annotated[Use, _ANY_CASE]] = Field(
        default_factory=dict,
        description="the use of the floors under each live case, by name or pattern; default: the project's heaviest",
        examples=[{"Archive": "storage"}],
    )
    names: dict[str, Text] = Field(
        default_factory=dict, description="the model's id or name for each label of the table", examples=[{"41": "C1"}]
    )
    storeys: dict[str, Text] = Field(
        default_factory=dict,
        description="the model's name for each storey of the table",
        examples=[{"Story1": "Level 1"}],
    )
    ignore: tuple[Text, ...] = Field((), description="labels or patterns whose rows are left out", examples=[["B*"]])
    decimal: Literal[".", ","] | None = Field(
        None, description="the decimal mark, for a table whose numbers do not show it", examples=[","]
    )
    force_unit: Annotated[str, _unit_of("force", "kN, tf or kip")] | None = Field(
        None, description="of forces whose heading gives no unit", examples=["tf"]
    )
    moment_unit: Annotated[str, _unit_of("moment", "kNm, tf-m or kip-ft")] | None = Field(
        None, description="of moments whose heading gives no unit", examples=["tf-m"]
    )
    length_unit: Annotated[str, _unit_of("length", "m, mm or ft")] | None = Field(
        None, description="of coordinates and stations whose heading gives no unit; default m", examples=["mm"]
    )
    origin_m: tuple[Number, Number, Number] = Field(
        (0.0, 0.0, 0.0), description="where the table's origin is in the model", examples=[[0.0, 0.0, 0.0]]
    )
    rotation_deg: Number = Field(
        0.0, ge=-360, le=360, description="of the table's X axis, anticlockwise from the model's", examples=[0.0]
    )
    local_axis_deg: Number | None = Field(
        None,
        ge=-360,
        le=360,
        description="of the columns' local axis 2 (LIRA: Z1), anticlockwise from the table's X; assumed to be 0",
        examples=[0.0],
    )
    tolerance_m: Number = Field(
        0.3, gt=0, le=5, description="how far outside an element a point may lie and match it", examples=[0.3]
    )
    model_reactions: bool = Field(
        True, description="use the support reactions of an analysis model in the IFC file", examples=[True]
    )

    @model_validator(mode="after")
    def _columns_make_sense(self) -> Self:
        headings = [heading.lstrip("-+ ").casefold() for heading in self.columns.values()]
        if len(set(headings)) < len(headings):
            raise ValueError("columns names one heading twice")
        for slot, heading in self.columns.items():
            if heading.startswith("-") and slot not in COMPONENTS:
                raise ValueError(f"only a force or a moment can have its sign turned, not {slot}")
            if heading.startswith("-") and self.program:
                raise ValueError(f'program sets the signs: leave it out, or write "{heading[1:]}" without the minus')
        return self
