"""An analysis as plain figures, for those who want its forces and no checks."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from loadpath.checks.questions import Question
from loadpath.geometry.elements import Element


class ForceRow(NamedTuple):
    """A row of a load table."""

    element: Element
    at: str
    z_m: float
    case: str
    state: str
    forces: tuple[float, ...]  # N, Mx, My, Hx and Hy, unfactored


@dataclass(frozen=True)
class Outcome:
    rows: tuple[ForceRow, ...]
    periods_s: tuple[float, ...]  # the longest first
    cases: Mapping[str, Mapping[str, Any]]  # by name: the applied load, the reactions, the base shear and the drifts
    notes: tuple[str, ...]
    questions: tuple[Question, ...]
