"""The account that an analysis keeps of the load: how much there is, where it ends, and where its path breaks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from loadpath.checks.analysis.doubts import NO_SUPPORT
from loadpath.checks.analysis.given import Given
from loadpath.checks.analysis.gravity_cases import CASES, service
from loadpath.checks.analysis.paths import Paths
from loadpath.geometry.arrays import Array
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Element

FOOTINGS, GROUND, BASE, LOST = "footings and piles", "slabs on the ground", "no modelled foundation", "no support"


@dataclass(frozen=True)
class Break:
    """A place where the load path stops short of a footing."""

    elements: tuple[Element, ...]
    doubt: Doubt


@dataclass(eq=False)
class Ledger:
    paths: Paths
    given: Given
    applied: Array = field(default_factory=lambda: np.zeros(CASES))
    ends: dict[str, Array] = field(
        default_factory=lambda: {end: np.zeros(CASES) for end in (FOOTINGS, GROUND, BASE, LOST)}
    )
    breaks: list[Break] = field(default_factory=list)
    unweighed: list[str] = field(default_factory=list)  # the labels of the parts that may bear on the structure


def lost(elements: Sequence[Element], name: str, total: Array) -> Doubt:
    return NO_SUPPORT.doubt(*elements, what=f"{in_kN(total)} on {name} reaches no support and is left out")


def in_kN(forces: Array) -> str:
    total = float(service(forces))
    return f"{total:.{0 if abs(total) >= 10 else 1}f} kN"
