"""The formulas that an edition supplies for a slab. They use N and mm, for a width of one millimetre, on arrays."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, Literal, NamedTuple

import numpy as np

from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.reinforcement.webs import Resistance, Web
from loadpath.checks.sections.laws import Materials
from loadpath.checks.sections.service import Section, Size
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array


class Block(NamedTuple):
    """The rectangular stress block of a section with no compression steel."""

    concrete: Size  # its stress
    steel: Size  # that of the bars
    deepest: Size  # over d
    phi: Size = 1.0

    def resistance(self, steel: Array | float, d: Array) -> Array:
        """Steel that would make the block too deep adds nothing."""
        a = np.minimum(steel * self.steel / self.concrete, self.deepest * d)
        return self.phi * self.concrete * a * (d - a / 2)

    def steel_for(self, m: Array, d: Array) -> Array:
        """Infinite where the slab would need compression steel."""
        a = d - np.sqrt(np.maximum(d**2 - 2 * m / (self.phi * self.concrete), 0))
        return np.where(a <= self.deepest * d, self.concrete * a / self.steel, np.inf)


Load = Literal["permanent", "quasi", "total"]
Curvature = Callable[[Section, Array, Array], Array]  # under a moment, once a greater one has cracked the section
Deflect = Callable[[Curvature, Load], Array]  # the deflection of each point from its supports


class Sag(NamedTuple):
    """A deflection that an edition limits."""

    what: str
    w: Array
    limit: Array
    formula: str  # of the limit, in {span_mm}
    clause: str


class Head(NamedTuple):
    """A column under a flat slab, along one direction of the bars."""

    c1: float  # its size along the bars
    c2: float
    h: float
    d: float
    V: float
    M: float
    sides: int  # on which the slab goes on: 2, 3 or 4


@dataclass(frozen=True, kw_only=True)
class SlabRules:
    listed_under: ClassVar[str] = "members"

    materials: Callable[[Working, Concrete, Steel, float | None], Materials]  # the last is gamma_b, where it is given
    block: Callable[[Materials], Block]
    least_steel: Callable[[Materials, Steel, float, float], float]  # from h and d
    widest_spacing: Callable[[float], float]  # from h
    shear: Callable[[Web, Materials, Array, Array], Resistance]
    # From the span of each point. The first is the long-term one, whose limit a project may set.
    sags: Callable[[Working, Concrete, Deflect, Array], list[Sag]]
    usual_steel: str
    grades: tuple[str, ...]  # of concrete, from the weakest up, to propose
    clauses: tuple[str, str]  # of bending and of shear
    inner_share: float = 0.0  # of a panel's hogging moment that the inner strip of an inner column must resist
    # The moment that the top bars at a column must resist, and their least area.
    at_column: Callable[[Head, Materials], tuple[float, float]] | None = None
