"""What a takedown gives: the forces at each support, where the load ends, and where its path breaks."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from loadpath.checks.analysis.floor_analysis import FloorResult
from loadpath.checks.analysis.floor_models import FloorModel
from loadpath.checks.analysis.given import Given
from loadpath.checks.analysis.gravity_cases import CASES
from loadpath.checks.analysis.load_provenance import LoadProvenance
from loadpath.checks.analysis.paths import Paths
from loadpath.checks.analysis.stacks import Connection
from loadpath.geometry.arrays import Array
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Area, Element

FOOTINGS, GROUND, BASE, LOST = "footings and piles", "slabs on the ground", "no modelled foundation", "no support"


@dataclass(frozen=True, eq=False)
class Reaction:
    """What one element hands to a footing."""

    carried: Element
    area: Area
    forces: Array  # (3 or 5, CASES), at the centroid of `area`
    provenance: LoadProvenance


@dataclass(frozen=True)
class Break:
    """A place where the load path stops short of a footing."""

    elements: tuple[Element, ...]
    doubt: Doubt


@dataclass(eq=False)
class Takedown:
    paths: Paths
    given: Given
    floor_models: dict[FloorModel, FloorResult] = field(default_factory=dict)
    # What the floor hands to the column.
    at_connections: dict[Connection, tuple[Array, LoadProvenance]] = field(default_factory=dict)
    on_footings: dict[Element, list[Reaction]] = field(default_factory=dict)
    footing_doubts: dict[Element, LoadProvenance] = field(default_factory=dict)
    applied: Array = field(default_factory=lambda: np.zeros(CASES))
    ends: dict[str, Array] = field(
        default_factory=lambda: {end: np.zeros(CASES) for end in (FOOTINGS, GROUND, BASE, LOST)}
    )
    breaks: list[Break] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)  # about how it is modelled, each with its own cause
    unweighed: list[str] = field(default_factory=list)  # the labels of the parts that may bear on the structure
    load_left_out: Doubt | None = None  # about those parts
