"""The project file as a whole."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, PrivateAttr

from loadpath.project.base import ConcreteKeys, DepthKeys, Grade, Number, Section
from loadpath.project.design import DesignSection
from loadpath.project.dxf import DxfSection
from loadpath.project.foundations import FootingKeys, GroundSection
from loadpath.project.lateral import SeismicSection, WindSection
from loadpath.project.loads import AnalysisSection, LoadsSection, SlabLoadKeys, WallKeys
from loadpath.project.members import BeamKeys, ColumnKeys
from loadpath.project.piles import CapKeys, PileBarKeys, PileKeys
from loadpath.project.punching import PunchingKeys
from loadpath.project.quay import Quays
from loadpath.project.slabs import SlabKeys
from loadpath.project.tables import TableSection
from loadpath.project.walls import WallBarKeys

Text = Annotated[str, Field(min_length=1)]


def _lower_case(value: object) -> object:
    return value.strip().lower() if isinstance(value, str) else value


class CodesSection(Section):
    """[codes]: the design codes to check against, side by side. An empty list turns a subject off."""

    set: Annotated[Literal["eurocode", "tcvn", "sp", "aci"], BeforeValidator(_lower_case)] | None = Field(
        None,
        description='"eurocode", "tcvn", "sp" or "aci": one family for every subject that has no list of its own',
        examples=["eurocode"],
    )
    punching: tuple[str, ...] = Field(
        ("EC2", "ACI318", "SP63", "SNiP"),
        description='"ACI318" is 318M-14; also "ACI318-19", "TCVN5574-2018" and the provisional "EC2-2023"',
    )
    foundations: tuple[str, ...] = Field(
        ("TCVN9362", "GB50007"), description='footings and the ground; also "EC7" and "allowable"'
    )
    piles: tuple[str, ...] = Field(
        ("GB50007",),
        description='piles and caps; also "TCVN10304" and "EC7". Left out, it is off where `foundations` is empty',
    )
    members: tuple[str, ...] = Field(
        ("TCVN5574-2018",), description='beams and columns; also "EC2", "ACI318-19", "SP63" and "TCVN5574-1991"'
    )
    quay: tuple[str, ...] = Field(
        ("SP38", "RD31.31.27", "TCVN9362"), description="quay walls: loads from the sea, stability, and the subsoil"
    )


class TitleSection(Section):
    """[project]: for the title blocks of the report and the drawings."""

    name: str = Field("", description="of the project", examples=["Harbour Street offices"])
    engineer: str = Field("", description="who answers for the calculation", examples=["Name, firm"])
    revision: str = Field("", description="of this issue of the calculation", examples=["P01"])


class SlabSection(SlabKeys, PunchingKeys, SlabLoadKeys, DepthKeys, ConcreteKeys):
    """[slab]: all slabs."""

    on_ground: bool | None = Field(
        None, description="it rests on the ground and spans nothing; left out, geometry decides", examples=[False]
    )
    raft: bool | None = Field(
        None, description="it is a raft, and is checked as a footing with the keys of [footing]", examples=[False]
    )


class ColumnSection(ColumnKeys, ConcreteKeys):
    """[column]: all columns."""


class BeamSection(BeamKeys, DepthKeys, ConcreteKeys):
    """[beam]: all beams."""


class WallSection(WallKeys, WallBarKeys, ConcreteKeys):
    """[wall]: all walls."""


class PileSection(PileKeys, PileBarKeys, ConcreteKeys):
    """[pile]: all piles."""


class FootingSection(CapKeys, FootingKeys, DepthKeys, ConcreteKeys):
    """[footing]: all footings."""

    punching_gamma_b: Number | None = Field(
        None,
        ge=0.5,
        le=1.3,
        description="SP63, SNiP: factor on Rbt, 1 if left out; 0.9 under long-term load alone",
        examples=[0.9],
    )


class JointKeys(Section):
    """Given to a column or wall, these describe the slab there; `concrete` and its like describe the column."""

    slab_concrete: Grade | None = Field(None, description="on a column: grade of the slab there", examples=["C30/37"])
    slab_rho_percent: Number | None = Field(
        None, ge=0.05, le=10, description="on a column: ratio of the slab's top steel there", examples=[1.2]
    )
    slab_cover_mm: Number | None = Field(
        None, ge=5, le=200, description="on a column: cover to the slab's top bars there", examples=[25]
    )
    slab_bar_mm: Number | None = Field(
        None, ge=4, le=60, description="on a column: diameter of the slab's top bars there", examples=[20]
    )


def _as_list(value: object) -> object:
    """A property set holds a list as text, with commas."""
    return value.replace(",", " ").split() if isinstance(value, str) else value


class ElementKeys(JointKeys, PileKeys, SlabSection, ColumnSection, BeamSection, WallSection, FootingSection):
    """Any key of one element, as its Loadpath_Input property set holds them."""

    role: Literal["structural", "load", "ignored"] | None = Field(
        None,
        description='"structural", "load" (weighed, and not checked) or "ignored"; left out, the evidence decides',
        examples=["load"],
    )
    confirmed: Annotated[tuple[str, ...], BeforeValidator(_as_list)] | None = Field(
        None,
        description="kinds of question on which what was taken is right for these elements",
        examples=[["varying_section"]],
    )


class Override(ElementKeys):
    """[[override]]: keys of [slab], [column], [beam], [wall], [footing] or [pile], for some. The last one wins."""

    select: Text | Annotated[tuple[Text, ...], Field(min_length=1)] = Field(
        description="an id, or a pattern on name, storey or layer; or a list of them", examples=["C-12"]
    )
    kind: Literal["slab", "column", "beam", "wall", "footing", "pile", "quay_wall"] | None = Field(
        None, description="only elements of this kind", examples=["column"]
    )


class Project(Section):
    format: Literal[1] = 1
    extends: Text | None = Field(
        None, description="a project file that this one is laid over, from this file's folder", examples=["office.toml"]
    )
    other_models: tuple[Text, ...] = Field(
        (), description="selectors that are meant for other models, and so raise no question", examples=[["Level 12"]]
    )
    project: TitleSection = Field(default_factory=TitleSection)
    codes: CodesSection = Field(default_factory=CodesSection)
    design: DesignSection = Field(default_factory=DesignSection)
    slab: SlabSection = Field(default_factory=SlabSection)
    column: ColumnSection = Field(default_factory=ColumnSection)
    beam: BeamSection = Field(default_factory=BeamSection)
    wall: WallSection = Field(default_factory=WallSection)
    footing: FootingSection = Field(default_factory=FootingSection)
    pile: PileSection = Field(default_factory=PileSection)
    loads: LoadsSection = Field(default_factory=LoadsSection)
    analysis: AnalysisSection = Field(default_factory=AnalysisSection)
    wind: WindSection | None = None
    seismic: SeismicSection | None = None
    table: TableSection = Field(default_factory=TableSection)
    ground: GroundSection | None = None
    quay: Quays = ()
    dxf: DxfSection = Field(default_factory=DxfSection)
    constants: dict[str, Any] = Field(default_factory=dict)
    override: tuple[Override, ...] = ()

    _path: Path | None = PrivateAttr(None)
    _extended: tuple[Path, ...] = PrivateAttr(())  # the files that it is laid over
    _notes: tuple[str, ...] = PrivateAttr(())  # where the encoding of a file was guessed

    @property
    def file(self) -> str:
        """Its name in messages."""
        return str(self._path or "project")

    @property
    def named_files(self) -> list[Path]:
        """The tables and the other project files that it refers to."""
        tables = [self.beside(name) for name in (self.table.file, self.ground and self.ground.log) if name]
        return [*tables, *self._extended]

    def beside(self, name: str) -> Path:
        """Where a file that it names is."""
        return self._path.parent / name if self._path else Path(name)
