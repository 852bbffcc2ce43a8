"""A beam or a column as the checks see it, and what an edition supplies to check one. Formulas use N and mm."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import ClassVar, NamedTuple

from loadpath.checks.constants import Constant
from loadpath.checks.materials import Concrete, bar_area
from loadpath.checks.members.sections import Section
from loadpath.checks.members.steels import Steel
from loadpath.checks.working import Working

SLACK_MM = 0.05  # a size read from a model may be this far off the drawn one


@dataclass(frozen=True)
class Web:
    """A beam's section, with the design strengths of one edition in MPa."""

    b_mm: float
    h_mm: float
    h0_mm: float
    compression: float
    tension: float
    stirrup_strength: float
    strut_factor: float  # the share of `compression` at which the web crushes


class Stirrups(NamedTuple):
    legs: int
    bar_mm: float
    spacing_mm: float

    @property
    def area_mm2(self) -> float:
        return self.legs * bar_area(self.bar_mm)

    def __str__(self) -> str:
        return f"{self.legs} legs of {self.bar_mm:g} mm at {self.spacing_mm:g} mm"


class BentBars(NamedTuple):
    """Layers of bent-up bars beside each support."""

    area_mm2: float  # of one layer
    angle_deg: float
    length_mm: float  # that the layers cover, from the face of the support
    steel: Steel


@dataclass(frozen=True)
class Shaft:
    """One storey of a column. None stands for what is not given."""

    section: Section
    l0_mm: float
    concrete: Concrete
    steel: Steel
    rho_percent: float
    gamma_b: float | None = None
    bar_mm: float | None = None
    tie_mm: float | None = None
    tie_spacing_mm: float | None = None


@dataclass
class Outcome:
    """A check's working, with all that bears on its status."""

    working: Working
    clause: str = ""
    utilisation: float = 0.0
    violations: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    outside: str = ""  # why the method can show a failure here, but no more
    fix: str = ""
    combination: str = ""

    def ratio(self, name: str, action: str, resistance: str, clause: str) -> None:
        """Record a ratio of two recorded values. The largest one is the utilisation, and names the clause."""
        value = self.working[action] / self.working[resistance]
        if self.working.step(name, f"{{{action}}}/{{{resistance}}}", value, clause) >= self.utilisation:
            self.utilisation, self.clause = value, clause


class AxialStrength(NamedTuple):
    """N ≤ phi·(concrete·A + steel·As), in MPa."""

    phi: float
    concrete: float
    steel: float


@dataclass(frozen=True)
class Code:
    """An edition. Its functions write their working into the `Working` or `Outcome` that they are given."""

    listed_under: ClassVar[str] = "members"

    note: str  # a warning for all its results
    web: Callable[[Working, float, float, float, Concrete, Steel, float], Web]  # from b, h, h0, ..., and gamma_b
    crushing: Callable[[Outcome, Web], None]  # of the web, under the recorded Q_kN
    shear: Callable[[Outcome, Web, Stirrups, bool, BentBars | None], None]  # True in the middle half of a span
    hanger_strength: Callable[[Working, Steel], float]
    hanger_clause: str
    axial: Callable[[Outcome, Shaft], AxialStrength]  # under the recorded N_kN, with slenderness and detailing
    eccentricity_divisor: Constant[float]  # a side over this is the largest e0 that counts as axial
    bent_bars_for: Callable[[Working, Web, float, Steel], tuple[float, float]] | None = None  # (area, angle) for kN
