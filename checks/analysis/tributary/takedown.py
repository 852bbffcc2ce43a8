"""What a takedown gives. Forces on a support are (N, N·ex, N·ey), then Hx and Hy where there are any."""

from __future__ import annotations

from dataclasses import dataclass, field

from loadpath.checks.analysis.floor_models import FloorModel
from loadpath.checks.analysis.ledger import Ledger
from loadpath.checks.analysis.load_provenance import LoadProvenance
from loadpath.checks.analysis.stacks import Connection
from loadpath.checks.analysis.tributary.floor_analysis import FloorResult
from loadpath.geometry.arrays import Array
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Area, Element


@dataclass(frozen=True, eq=False)
class Reaction:
    """What one element hands to a footing."""

    carried: Element
    area: Area
    forces: Array  # (3 or 5, CASES), at the centroid of `area`
    provenance: LoadProvenance


@dataclass(eq=False)
class Takedown(Ledger):
    floor_models: dict[FloorModel, FloorResult] = field(default_factory=dict)
    # What the floor hands to the column.
    at_connections: dict[Connection, tuple[Array, LoadProvenance]] = field(default_factory=dict)
    on_footings: dict[Element, list[Reaction]] = field(default_factory=dict)
    footing_doubts: dict[Element, LoadProvenance] = field(default_factory=dict)
    load_left_out: Doubt | None = None  # about the parts that are not weighed
