"""A beam as its checks see it, and the formulas that an edition supplies. They use N and mm."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from loadpath.checks.beams.flexure import Block, Section
from loadpath.checks.materials import Concrete, bar_area
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.sections.laws import Materials
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array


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
    materials: Materials | None = None  # for an edition whose formulas of shear also serve columns
    citations: tuple[str, ...] = ()  # its title and clauses, for one that borrows another's formulas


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


class Service(NamedTuple):
    """Moments along a span that put one face in tension, as positive numbers."""

    lasting: Array  # quasi-permanent
    live: Array  # of the live load alone
    cracking: Array  # the greatest in service, since cracks stay


@dataclass(frozen=True, kw_only=True)
class BendingRules:
    """The formulas of an edition for bending and deflection."""

    block: Callable[[Working, Concrete, Steel, float], Block]  # with gamma_b
    # Of a flange, from the clear span, the clear gap to the next web, hf, h, and the number of sides that have one.
    overhang: Callable[[float, float, float, float, int], float]
    # The curvature that the limit on deflection applies to, in 1/mm. It records its steps at the largest moment.
    curvature: Callable[[Working, Concrete, Section, Service], Array]
    span_over_deflection: Callable[[Working, float], float]  # from the span
    clear_gap: Callable[[float], float]  # the least between bars of this diameter
    usual_steel: str
    clauses: tuple[str, str]  # of bending and of deflection
    long_term: Callable[[Working], float] | None = None  # gamma_b where nearly all the load is long-term
    spare_for_least: float | None = None  # steel this many times what is needed may be less than the least
    must_be_ductile: bool = False  # a neutral axis beyond its limit is forbidden, and not just left uncounted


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
    bending: BendingRules | None = None
    stirrups_as_bars: bool = False  # stirrups whose steel is not named are of the bars' steel, and not of the weakest
    usual_stirrup_mm: float = 6.0  # the thinnest that is sized
    warning: str = ""  # for all its results
