"""The formulas that piles and their caps ask of an edition."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal, NamedTuple

from loadpath.checks.analysis.combinations import LoadFactors
from loadpath.checks.analysis.forces import State
from loadpath.checks.footings.allowance import LimitsOf
from loadpath.checks.footings.footing import LoadedFooting
from loadpath.checks.footings.rules import Settlement
from loadpath.checks.ground.stress import StressColumn
from loadpath.checks.inputs import Inputs
from loadpath.checks.materials import Concrete
from loadpath.checks.piles.shaft import Installation, Shaft
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.results import Input
from loadpath.checks.sections.laws import Materials
from loadpath.checks.settings import Settings
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import XY

# "In clay" means saturated clay.
PileType = Literal[
    "bored", "end-bearing bored", "partial displacement", "partial displacement in clay",
    "displacement", "displacement in clay", "belled",
]  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class PileGroup:
    """The piles under one cap, or a pile with no cap, together with their nearest neighbours."""

    centres: Sequence[XY]
    width_m: float  # of the widest shaft
    pile_type: PileType | None = None
    bell_m: float | None = None  # diameter
    provincial: bool = False


class Design(NamedTuple):
    """The combinations against which an edition sets a pile's resistance in the ground."""

    name: str  # tells apart several of one edition, such as the two of design approach 1
    factors: LoadFactors
    state: State
    on_weight: tuple[float, float]  # of the cap and its soil, where that presses and where it holds down
    inputs: tuple[Input, ...] = ()
    only_tension: bool = False


class Resistance(NamedTuple):
    """What the ground allows on one pile."""

    force_kN: float
    working: Working
    clause: str
    peak: float = 1.0  # times that, on one pile of a group whose mean force is within it
    seismic: float = 1.0  # times both, in an earthquake
    weight_kN: float = 0.0  # of the pile itself, where the edition adds that to the force
    doubts: tuple[Doubt, ...] = ()


class CapSection(NamedTuple):
    """Where a cap may shear or be punched."""

    h_m: float
    h0_m: float
    a_m: float  # clear, from the face of the column to that of the pile
    rho: float  # of the steel in tension


@dataclass(frozen=True, kw_only=True)
class CapRules:
    """Strengths are in kPa, on the effective depth."""

    shear: Callable[[Materials, CapSection], float]
    punching: Callable[[Materials, CapSection, bool], float]  # on one side of a cone; true for a pile at an edge
    formulas: tuple[str, str]  # of those two
    clauses: tuple[str, str, str]  # of bending, shear and punching
    reach: float = 1.0  # of the flattest cone, in effective depths
    girth: float = 0.5  # the perimeter is as long as a rectangle at this share of the cone's reach
    round_pile: float = 0.8  # the side of the square that stands for a circle, in diameters
    # It takes the net forces of the piles, each row with the span of the nearest, and no moment in punching.
    simplified: bool = False
    crushing: Callable[[Materials], float] | None = None  # the limit at the face of a column or pile
    reads_steel: bool = False  # shear and punching depend on it
    least_steel_percent: Callable[[Materials], float] = lambda _: 0.15
    recalled: str = ""


@dataclass(frozen=True, kw_only=True)
class PileRules:
    """Any of these functions may raise `OutsideMethod`."""

    listed_under: ClassVar[str] = "piles"

    spacing: Callable[[PileGroup], Verdict] | None = None
    designs: Callable[[Settings, LoadFactors], Sequence[Design]]
    compression: Callable[[Shaft, Inputs, str], Resistance]  # for the design of this name
    tension: Callable[[Shaft, Inputs, str], Resistance]
    on_weight: float  # the factor on the cap and its soil, in the checks of concrete
    materials: Callable[[Working, Concrete, Steel], Materials]
    usual_steel: str
    # The factor on the strength of a pile's concrete, from its installation, its width, and whether it is prestressed.
    body_factor: Callable[[Working, Installation, float, bool], float]
    body_clause: str
    bars_in_compression: bool = True
    spread: Callable[[Working, Shaft], float]  # of the equivalent block, beyond the outer faces of the piles
    settle: Callable[[LoadedFooting, StressColumn], Settlement]  # of that block
    limits: LimitsOf
    quasi_permanent: bool = False
    whole_block: bool = True  # the weight and the shortening of the piles add to the settlement
    cap: CapRules
