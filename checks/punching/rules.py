"""What a design code supplies to take part in the punching checks."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

from loadpath.checks.punching.case import Case, SlabData
from loadpath.checks.punching.layout import Layout
from loadpath.checks.punching.trace import Trace
from loadpath.checks.working import Working
from loadpath.geometry.perimeters.site import Rule


@dataclass(frozen=True)
class PunchingRules:
    listed_under: ClassVar[str] = "punching"

    title: str
    reads: tuple[str, ...]  # the project keys that it asks for, besides the concrete and the depth
    rule: Callable[[SlabData], Rule]  # how it draws its basic perimeter
    plain: Callable[[Case], Trace]  # concrete alone, in a slab or a footing
    reinforced: Callable[[Case, Layout], Trace]  # inside the reinforced zone, with the upper limits
    outer: Callable[[Case, Layout], Trace]  # concrete alone, beyond the reinforced zone
    detailing: Callable[[Case, Layout, Working], list[str]]  # the rules that a layout breaks
    spacings: Callable[[SlabData], list[tuple[float, float]]]  # (first row, between rows) to design with, in mm
    grades: tuple[str, ...]  # of concrete, from the weakest up, to propose
    wall: Callable[[Case, Trace], None] | None = None  # its check of a wall's end or corner, where it has one
