"""Project keys of the bars in walls."""

from typing import Annotated

from pydantic import AfterValidator, Field

from loadpath.checks.walls.bars import group_of, mesh_of
from loadpath.project.base import Number
from loadpath.project.members import MemberKeys

MeshText = Annotated[str, AfterValidator(lambda text: mesh_of(text).key)]
GroupText = Annotated[str, AfterValidator(lambda text: group_of(text).key)]


class WallBarKeys(MemberKeys):
    """Keys of [wall] for its strength."""

    effective_length_factor: Number | None = Field(
        None, ge=0.5, le=5, description="l0 over the height between floors; else it is found", examples=[1.0]
    )
    vertical_bars: MeshText | None = Field(
        None, description="on each face, as diameter@spacing in mm; in place of rho_percent", examples=["12@200"]
    )
    horizontal_bars: MeshText | None = Field(None, description="on each face", examples=["10@200"])
    end_bars: GroupText | None = Field(
        None, description="at each end of each pier, as number x diameter, besides the mesh", examples=["4x16"]
    )
    shear_links: MeshText | None = Field(
        None, description="single legs through the wall, at this spacing both ways", examples=["8@150"]
    )
    lintel_bars: GroupText | None = Field(
        None, description="at the top and at the bottom of each lintel", examples=["2x16"]
    )
    lintel_links: MeshText | None = Field(None, description="with two legs, in each lintel", examples=["8@150"])
