"""The formulas that footings ask of an edition, and what they hand back."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import ClassVar, NamedTuple

import numpy as np

from loadpath.checks.footings.footing import LoadedFooting, StructureType
from loadpath.checks.ground.stress import StressColumn
from loadpath.checks.results import Input
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array


class Slice(NamedTuple):
    """Soil that compresses, at depths below the base."""

    top_m: float
    bottom_m: float
    E_MPa: float
    name: str = ""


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
    doubts: tuple[str, ...] = ()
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


Between = Callable[
    [LoadedFooting, float, float], Verdict
]  # a footing, its height above another, and their clear distance


@dataclass(frozen=True, kw_only=True)
class FootingRules:
    """A design code for footings. Any of its functions may raise `OutsideMethod`."""

    listed_under: ClassVar[str] = "foundations"

    # By the `check` name of the result; "bearing" comes first. None means that the check does not apply here.
    checks: Mapping[str, Callable[[LoadedFooting], Verdict | None]]
    settle: Callable[[LoadedFooting, StressColumn], Settlement]  # under `case.settling_load`
    limits: Callable[[LoadedFooting, StructureType], Limits]
    base_step: Between | None = None
    quasi_permanent: bool = False  # it settles under "quasi" rows where there are any; otherwise it ignores them
