"""The formulas that footings ask of an edition, and what they hand back."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import ClassVar, NamedTuple

import numpy as np
from shapely import Polygon

from loadpath.checks.analysis.combinations import LoadFactors
from loadpath.checks.analysis.forces import Action
from loadpath.checks.footings.footing import BaseLoad, LoadedFooting, StructureType, on_each_bearing_layer
from loadpath.checks.ground.stress import StressColumn
from loadpath.checks.materials import Concrete
from loadpath.checks.punching.one_way import OneWayRule
from loadpath.checks.results import Input
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import XY, Footing


class Slice(NamedTuple):
    """Soil that compresses, at depths below the base."""

    top_m: float
    bottom_m: float
    E_MPa: float
    name: str = ""


def least_depth_m(footing: LoadedFooting) -> float:
    """Of the soil that compresses, after SP 22.13330, 5.6.41, and as far as the borehole goes.

    Deep down, a great load may add less than a fifth to the overburden, and would else not settle at all.
    """
    b = footing.base.b
    return min(b / 2, 4 + 0.1 * b, 10.0, footing.ground.bottom_m - footing.depth_m)


def stress_areas(column: StressColumn, slices: Iterable[Slice]) -> Array:
    """The area of a stress diagram, in kPa·m, within each of the slices that follow on from the base."""
    return np.diff(column.area_to([0.0, *(part.bottom_m for part in slices)]))


@dataclass(frozen=True)
class Settlement:
    """`working` holds `s_mm`, which is `factor` times the sum over `slices` of stress area over modulus."""

    s_mm: float
    slices: tuple[Slice, ...]
    factor: float  # β or ψ_s
    working: Working
    clause: str
    inputs: tuple[Input, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    comparisons: tuple[Working, ...] = ()

    @property
    def depth_m(self) -> float:
        """The compressible depth, below the base."""
        return self.slices[-1].bottom_m if self.slices else 0.0

    def shares_mm(self, column: StressColumn) -> list[float]:
        """What each slice settles under a stress diagram, such as that at an edge."""
        areas = stress_areas(column, self.slices).tolist()
        return [self.factor * area / part.E_MPa for area, part in zip(areas, self.slices, strict=True)]


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Allowable deformation of one type of structure. At least one of the two settlements is set."""

    clause: str
    settlement_mm: float | None = None  # of any one footing
    mean_mm: float | None = None  # of all footings, weighted by area
    differential: float | None = None  # Δs/L between neighbours
    sag: float | None = None  # f/L along a wall
    tilt: float | None = None  # of the structure as a whole
    working: Working = field(default_factory=Working)  # carries what is unverified


SoilPressure = Callable[[float, float], float]  # net and factored, in kPa, at a point of the local plan


@dataclass(frozen=True, kw_only=True)
class ColumnOnFooting:
    """For punching: each ultimate action on one loaded area, and the soil pressure that goes with it."""

    footing: Footing
    section: Polygon
    actions: Sequence[Action]
    pressures: Sequence[SoilPressure]
    shared: bool  # something else stands on the footing too


FootingCheck = Callable[[LoadedFooting], Verdict | None]  # None where the check does not apply
_OF_THE_BEARING_LAYER = ("bearing", "capacity", "footing_sliding", "seismic")
# Of a footing, its height above another, and their clear distance.
BaseStepCheck = Callable[[LoadedFooting, float, float], Verdict]


@dataclass(frozen=True, kw_only=True)
class SettlementRules:
    settle: Callable[[LoadedFooting, StressColumn], Settlement]  # under the footing's `settling_load`
    limits: Callable[[LoadedFooting, StructureType], Limits]
    # The slope in x and y that the moment of one combination gives, with its working.
    tilt: Callable[[LoadedFooting, BaseLoad, Settlement, StressColumn], tuple[XY, Working]]
    tilt_clause: str
    special_soils: bool = False  # the edition has checks for collapse, swelling and suffusion


@dataclass(frozen=True, kw_only=True)
class FootingRules:
    """Any of these functions may raise `OutsideMethod`."""

    listed_under: ClassVar[str] = "foundations"

    checks: Mapping[str, FootingCheck]  # by the `check` name of the result; "bearing" comes first
    settlement: SettlementRules | None = None  # None where the allowable pressure covers it
    base_step: BaseStepCheck
    # Its own rule, besides those of the punching codes. It takes d in mm, from the very top of the footing.
    punching: Callable[[ColumnOnFooting, float, Concrete], Verdict] | None = None
    one_way: OneWayRule | None = None  # that goes with it
    quasi_permanent: bool = False  # it settles under "quasi" rows where there are any; otherwise it ignores them
    # Further ultimate combinations that its checks ask for by name, with `LoadedFooting.rows_of`.
    factor_sets: Mapping[str, LoadFactors] = field(default_factory=dict)
    needs_layers: bool = True
    edge_factor: Callable[[], float] = lambda: 1.2  # the peak of pressure may be this many times the resistance

    def check(self, name: str) -> FootingCheck:
        """One of `checks`. Those that read the soil under the base are also made under a thin crust."""
        check = self.checks[name]
        return partial(on_each_bearing_layer, check) if name in _OF_THE_BEARING_LAYER else check
