"""Project keys of beams and columns."""

import json
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field

from loadpath.checks.beams.bars import as_key, read_bars, read_row
from loadpath.checks.reinforcement.steels import steel
from loadpath.project.base import Number, Section

Count = Annotated[int, Field(strict=True)]
SteelName = Annotated[str, AfterValidator(lambda name: steel(name).name)]
BarsText = Annotated[str, AfterValidator(lambda text: read_bars(text).key)]
RowText = Annotated[str, AfterValidator(lambda text: as_key(read_row(text)))]


def _as_rows(value: object) -> object:
    """A property set holds a list as text."""
    return json.loads(value) if isinstance(value, str) else value


class MemberKeys(Section):
    steel: SteelName | None = Field(
        None,
        description='of the main bars: "B500", "Grade 60", "A500", "CB400-V", "C-II", "A-III" and the like',
        examples=["CB400-V"],
    )
    gamma_b: Number | None = Field(
        None,
        ge=0.5,
        le=1.3,
        description="working-condition factor on the concrete; left out, 0.85 for a column (cast upright) "
        "and 1 for a beam; 0.9 times that under long-term load alone",
        examples=[0.85],
    )


class ColumnKeys(MemberKeys):
    """Keys of [column] besides its concrete."""

    effective_length_factor: Number | None = Field(
        None,
        ge=0.5,
        le=5,
        description="l0 over the free length: 0.7 in a braced frame, 2 for a cantilever; else it is found",
        examples=[1.0],
    )
    bar_count: Count | None = Field(
        None,
        ge=4,
        le=400,
        description="bars of bar_mm, spread evenly from the corners; in place of rho_percent",
        examples=[8],
    )
    bars_xyd_mm: Annotated[tuple[tuple[Number, Number, Number], ...], BeforeValidator(_as_rows)] | None = Field(
        None,
        min_length=1,
        description="x, y and diameter of each bar, from the centroid along the model's X and Y",
        examples=[[[-150, -150, 25], [150, -150, 25], [150, 150, 25], [-150, 150, 25]]],
    )
    long_term_share: Number | None = Field(
        None, ge=0, le=1, description="of the design load; left out, from the quasi-permanent forces", examples=[0.7]
    )
    tie_steel: SteelName | None = Field(
        None, description="left out, that of the bars; to SP 63 and TCVN, the weakest", examples=["CB240-T"]
    )
    tie_legs: Count | None = Field(None, ge=2, le=20, description="in each direction; 2 if left out", examples=[2])
    tie_mm: Number | None = Field(None, ge=3, le=25, description="diameter of the ties", examples=[8])
    tie_spacing_mm: Number | None = Field(None, ge=25, le=1500, description="spacing of the ties", examples=[200])


class BeamKeys(MemberKeys):
    """Keys of [beam] besides its concrete."""

    bottom_bars: RowText | None = Field(
        None,
        description='as numbers and diameters: "3x20" or "2x25+2x20" all along the beam, or "3x20 | 2x16" span by span',
        examples=["3x20"],
    )
    top_bars: RowText | None = Field(
        None,
        description="at the supports and in cantilevers, for them all or support by support; "
        "all along, without top_mid_bars",
        examples=["4x20"],
    )
    top_mid_bars: RowText | None = Field(
        None, description="the top bars in the middle half of each span, where they are fewer", examples=["2x20"]
    )
    side_bars: BarsText | None = Field(
        None,
        description="along each side of a deep or twisted beam, between the top and bottom bars",
        examples=["2x12"],
    )
    deflection_limit: Number | None = Field(
        None, ge=100, le=2000, description="the span over the deflection allowed; left out, the code's", examples=[500]
    )
    stirrup_steel: SteelName | None = Field(
        None,
        description="of stirrups and hangers; left out, that of the bars; to SP 63 and TCVN, the weakest",
        examples=["CB240-T"],
    )
    stirrup_mm: Number | None = Field(
        None, ge=3, le=32, description="diameter of the stirrups; given alone, the least to design with", examples=[8]
    )
    stirrup_legs: Count | None = Field(
        None, ge=1, le=40, description="legs of one stirrup or hanger; 2 if left out", examples=[2]
    )
    stirrup_spacing_mm: Number | None = Field(
        None, ge=25, le=2000, description="left out, the stirrups required are reported", examples=[150]
    )
    stirrup_mid_spacing_mm: Number | None = Field(
        None, ge=25, le=2000, description="in the middle half of each span, where it differs", examples=[250]
    )
    bent_mm2: Number | None = Field(
        None, ge=20, le=20000, description="TCVN5574-1991: area of each layer of bent-up bars", examples=[402]
    )
    bent_angle_deg: Number | None = Field(None, ge=30, le=60, description="slope of the bent-up bars", examples=[45])
    bent_length_mm: Number | None = Field(
        None, ge=50, le=20000, description="that their layers cover, from the face of each support", examples=[1000]
    )
    hanger_mm: Number | None = Field(
        None, ge=4, le=32, description="diameter of the hangers in a main beam; left out, stirrup_mm", examples=[8]
    )
    hangers_per_side: Count | None = Field(
        None,
        ge=1,
        le=40,
        description="extra stirrups on each side of a beam that it carries; left out, those required are reported",
        examples=[4],
    )
