"""A column as the simplified axial method sees it, and the formulas that an edition supplies. They use N and mm."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from loadpath.checks.columns.sections import Section
from loadpath.checks.constants import Constant
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working

# Outside the method these values of the working are upper bounds: they can show a failure, but no more.
UPPER_BOUNDS = ("phi", "resistance_kN", "ratio")


@dataclass(frozen=True, kw_only=True)
class ColumnSegment:
    """A column between two levels that hold it. None stands for what is not given."""

    section: Section
    l0_mm: float
    concrete: Concrete
    steel: Steel
    rho_percent: float
    gamma_b: float | None = None
    bar_mm: float | None = None
    tie_mm: float | None = None
    tie_spacing_mm: float | None = None


class AxialStrength(NamedTuple):
    """N ≤ phi·(concrete·A + steel·As), in MPa."""

    phi: float
    concrete: float
    steel: float


@dataclass(frozen=True, kw_only=True)
class SimplifiedRules:
    """The simplified axial method of an edition."""

    listed_under: ClassVar[str] = "members"

    # Under the N_kN that the working holds, with slenderness and detailing.
    axial: Callable[[Working, ColumnSegment], tuple[Verdict, AxialStrength]]
    eccentricity_divisor: Constant[float]  # a side over this is the largest e0 that counts as axial
    warning: str = ""  # for all its results
