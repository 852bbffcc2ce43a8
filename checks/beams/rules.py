"""A beam as its checks see it, and the formulas that an edition supplies. They use N and mm."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from loadpath.checks.materials import Concrete, bar_area
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working


@dataclass(frozen=True, kw_only=True)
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


@dataclass(frozen=True, kw_only=True)
class BeamRules:
    """The shear and hanger formulas of an edition. Each writes its steps into the working that it is given."""

    listed_under: ClassVar[str] = "members"

    web: Callable[[Working, float, float, float, Concrete, Steel, float], Web]  # from b, h, h0, ..., and gamma_b
    crushing: Callable[[Working, Web], Verdict]  # of the web, under the Q_kN that the working holds
    shear: Callable[[Working, Web, Stirrups, bool, BentBars | None], Verdict]  # True in the middle half of a span
    hanger_strength: Callable[[Working, Steel], float]
    hanger_clause: str
    bent_bars_for: Callable[[Working, Web, float, Steel], tuple[float, float]] | None = None  # (area, angle) for kN
    warning: str = ""  # for all its results
