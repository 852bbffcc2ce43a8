"""What a lateral analysis leaves for the drift check and the headline, and the guard for a run that had none."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from loadpath.checks.analysis.lateral.doubts import LATERAL_LEFT_OUT
from loadpath.checks.provenance import Provenance
from loadpath.checks.results import Result
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import XY
from loadpath.geometry.structure import Floor, Structure

if TYPE_CHECKING:
    from loadpath.checks.settings import Settings


@dataclass(frozen=True)
class Limits:
    """What a code allows a storey under one kind of lateral load."""

    load: str  # "wind" or "earthquake"
    code: str
    clause: str
    on_drift: float  # from the drift of the analysis to the one that is limited
    drift: float  # as a share of the storey's height
    sway: float | None = None  # of the top, as a share of the building's height
    theta: float | None = None
    why: str = ""  # what `on_drift` stands for


@dataclass(frozen=True)
class StoreyDrift:
    """Of the storey under a floor, in one direction of load, on the vertical line where it is greatest."""

    floor: Floor
    direction: str
    at: XY
    height_m: float
    drift_m: float
    sway_m: float  # from the base, which is `above_base_m` lower
    above_base_m: float
    top: bool  # no floor stands on it
    theta: float


@dataclass(frozen=True)
class SoftStorey:
    z_min: float
    z_max: float
    doubt: Doubt


@dataclass(frozen=True)
class LateralOutcome:
    drifts: tuple[tuple[Limits, tuple[StoreyDrift, ...]], ...]
    provenance: Provenance  # of every force
    scope: str  # what the headline must add
    unstable: str = ""  # why the building has no equilibrium under P-delta
    second_order: tuple[XY, ...] = ()  # the directions of the lateral loads, where they act with P-delta
    of_drifts: Provenance = field(default_factory=Provenance)  # they also rest on doubts that reach only some forces
    soft: tuple[SoftStorey, ...] = ()  # in an earthquake

    def doubts_at(self, level: float) -> list[Doubt]:
        """Of the columns and the drift of the storey that holds this level."""
        return [storey.doubt for storey in self.soft if storey.z_min < level < storey.z_max]


def asks_for_lateral_load(settings: Settings) -> bool:
    keys = settings.keys
    return bool(keys["wind"] or keys["seismic"] or keys["loads"]["storey"])


def left_out_of(result: Result, outcome: LateralOutcome | None) -> Doubt | None:
    """For a project that gives lateral load: the doubt on a result whose forces do not hold it."""
    if any(one.source == "load table" for one in result.inputs):
        return LATERAL_LEFT_OUT.doubt(why="supplied forces stand in place of the derived ones")
    return None if outcome else LATERAL_LEFT_OUT.doubt(why="the building was not analysed as a whole")


def scope(outcome: LateralOutcome | None, structure: Structure) -> str:
    """What the headline must add about lateral load."""
    if outcome:
        return outcome.scope
    building = any(element.kind != "quay_wall" for element in structure.model.elements)
    return "no wind or earthquake was derived" if building else ""
