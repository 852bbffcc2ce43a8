"""What an edition supplies to take part in the punching checks."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

from loadpath.checks.punching.critical_section import PunchingCase, SlabData
from loadpath.checks.punching.layout import Layout
from loadpath.checks.punching.one_way import OneWayRule
from loadpath.checks.punching.trace import Trace
from loadpath.checks.working import Working
from loadpath.geometry.perimeters.support_geometry import PerimeterRule


@dataclass(frozen=True, kw_only=True)
class PunchingRules:
    """The formulas that punching asks of an edition. Each works on all load combinations at once."""

    listed_under: ClassVar[str] = "punching"

    reads: tuple[str, ...]  # the project keys that it asks for, besides the concrete and the depth
    perimeter: Callable[[SlabData], PerimeterRule]  # how it draws its basic perimeter
    plain: Callable[[PunchingCase], Trace]  # concrete alone, in a slab or a footing
    reinforced: Callable[[PunchingCase, Layout], Trace]  # inside the reinforced zone, with the upper limits
    outer: Callable[[PunchingCase, Layout], Trace]  # concrete alone, beyond the reinforced zone
    detailing: Callable[[PunchingCase, Layout, Working], list[str]]  # the rules that a layout breaks
    spacings: Callable[[SlabData], list[tuple[float, float]]]  # (first row, between rows) to design with, in mm
    grades: tuple[str, ...]  # of concrete, from the weakest up, to propose
    least_depth_mm: Callable[[], float] = lambda: 0.0  # of a slab with shear steel, which spares the search for it
    needs_edge_moment: bool = False  # an edge column that is given too little moment comes out too strong
    counts_shape: bool = False  # its strength falls for a long support, whose ends then need no look of their own
    one_way: OneWayRule | None = None  # across a footing, or a strip of slab
    checks_walls: bool = False  # the same formulas take a case at a wall's end or corner
    wall_run: float | None = None  # the depths of wall that it takes as the loaded area; None as in SP 430
