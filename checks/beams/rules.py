"""A beam as its checks see it, and the formulas that an edition supplies. They use N and mm."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import ClassVar, NamedTuple

from loadpath.checks.beams.flexure import Block
from loadpath.checks.materials import Concrete, bar_area
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.sections.laws import Materials
from loadpath.checks.sections.service import Section, Size
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array


class Twisted(NamedTuple):
    """What the formulas of torsion need of a beam's longitudinal bars."""

    cover_mm: float
    side_N: float  # the design force of the bars along one side, with those at its corners
    faces: tuple[tuple[float, float, float], ...]  # at each critical moment: M/M_Rd, the bars' force, and the torque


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
    pull_N: float = 0.0  # the axial tension that acts with the shear
    deep: bool = False  # it needs the web steel of a deep beam
    twisted: Twisted | None = None
    # The working of each set of stirrups that was tried: many beams share a section.
    tried: dict[object, Working] = field(default_factory=dict, compare=False)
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

    lasting: Size  # quasi-permanent
    live: Size  # of the live load alone
    cracking: Size  # the greatest in service, since cracks stay
    peak: Size  # the greatest of those on the same bars


# The curvature that the limit on deflection applies to, in 1/mm. It takes a working only with a single section.
Curvature = Callable[[Section, Service, Working | None], Size]


@dataclass(frozen=True, kw_only=True)
class TorsionRules:
    """The formulas of an edition for a solid rectangle. Those with a working read Q_kN and T_kNm from it."""

    # The tension that torques add to the longitudinal bars, from b, h, the cover to the bars, and fck.
    pull: Callable[[Array, float, float, float, float], Array]
    crushing: Callable[[Working, Web], Verdict]
    stirrups: Callable[[Working, Web, Stirrups], Verdict]  # after the check in shear
    side_pitch_mm: float  # the most between longitudinal bars
    kept: float = 0.0  # of the cracking torque, which is still designed for where the rest can be shed
    on_a_side: float = 0.0  # times T/b: the force that the bars along each side are sized for


@dataclass(frozen=True, kw_only=True)
class DeepRules:
    """What an edition asks of a deep beam."""

    up_to: float  # the clear span over the depth
    phi: float  # on its ties
    mesh: Callable[
        [float, float], tuple[float, float]
    ]  # from b and d: each way, the least area a mm and the most pitch
    node: Callable[[Web], float]  # the stress that a node with one tie takes
    clause: str
    stirrups: Callable[[Working, Web, Stirrups], Verdict] | None = None  # where they carry less than in a slender beam


@dataclass(frozen=True, kw_only=True)
class BendingRules:
    """The formulas of an edition for bending and deflection."""

    block: Callable[[Working, Concrete, Steel, float], Block]  # with gamma_b
    # Of a flange, from the clear span, the clear gap to the next web, hf, h, and the number of sides that have one.
    overhang: Callable[[float, float, float, float, int], float]
    in_service: Callable[[Working, Concrete], Curvature]
    torsion: TorsionRules
    deep: DeepRules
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
