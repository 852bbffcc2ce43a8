"""The formulas that an edition supplies for a column. They use N and mm, and take all combinations at once."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.reinforcement.webs import Line, Resistance, Web
from loadpath.checks.sections.laws import Materials
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array


class Bending(NamedTuple):
    """A column bent about one axis."""

    N: Array  # the compression; zero under tension
    M2: Array  # the larger end moment, as a positive number
    M1: Array  # the other one, positive in single curvature
    quasi: Array | None  # the quasi-permanent load over the design load, where it is known
    lasting: Array  # the long-term share of the design load
    area: float
    steel: float
    h: float  # the depth in the plane of bending
    inertia: float
    steel_inertia: float
    length: float
    l0: float
    braced: bool = True  # it is held at these two ends, so that their moments tell its shape
    cantilever: bool = False
    symmetric: bool = True

    @property
    def slenderness(self) -> float:
        return self.l0 / math.sqrt(self.inertia / self.area)


class DesignMoments(NamedTuple):
    """With second-order effects, as positive numbers."""

    imperfect: Array
    perfect: Array | None  # while the imperfection is about the other axis; None where both carry it at once
    lines: list[Line]
    buckling: Array | None = None  # N over the force at which the column is unstable
    magnifier: Array | None = None


class SteelLimits(NamedTuple):
    least_mm2: float
    most_mm2: float
    most_slender: float = math.inf


class TieLimits(NamedTuple):
    least_mm: float
    spacing_mm: float
    end_spacing_mm: float | None = None  # near floors and at laps, where it is closer there
    in_ties: float = math.inf  # the largest spacing, in diameters of the tie


@dataclass(frozen=True, eq=False, kw_only=True)
class ColumnRules:
    listed_under: ClassVar[str] = "members"

    # From the concrete, the steels of the bars and of the ties, and gamma_b where it is given.
    materials: Callable[[Working, Concrete, Steel, Steel, float | None], Materials]
    moments: Callable[[Bending, Materials], DesignMoments]
    shear: Callable[[Web, Materials, Array, Array], Resistance]  # under N and V
    steel_limits: Callable[[Working, Materials, float, float, float], SteelLimits]  # from the area, N and l0/i
    # From the bar, where it is known, the least side, and the steel on the heaviest face in per cent.
    tie_limits: Callable[[Working, float | None, float, float], TieLimits]
    clear_gap: Callable[[float], float]  # the least between bars of this diameter
    usual_steel: str
    tie_steel: str | None = None  # of ties whose steel is not named, where that is not the bars' own
    clauses: tuple[str, str]  # of the axial check and of shear
    least_bar_mm: float = 0.0
    most_magnifier: float = math.inf
    # It records, for comparison, the edition's method for a nearly axial load: from the area, the steel, l0 and h.
    simplified: Callable[[Working, Materials, Concrete, float, float, float, float], None] | None = None
