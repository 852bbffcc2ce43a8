"""The result of one check on one element."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Literal

from loadpath.checks.working import Step, Value, Working
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import XY, Element
from loadpath.geometry.sketch import Shape, Sketch

Source = Literal["override", "property set", "load table", "project file", "model", "analysis", "default"]
WARN_ABOVE = 0.9


class Status(StrEnum):
    """From the best to the worst."""

    PASS = "pass"
    REVIEW = "review"
    NOT_CHECKED = "not_checked"
    FAIL = "fail"


@dataclass(frozen=True)
class Input:
    """One input of a check and where it came from. A default makes the result `review` at best."""

    name: str
    value: Value
    source: Source
    note: str = ""  # such as how a grade was converted
    doubt: Doubt | None = field(default=None, repr=False)  # that a default raises

    def __post_init__(self) -> None:
        if self.source == "default" and self.doubt is None:
            raise ValueError(f"the default of {self.name} raises no question")


@dataclass(frozen=True)
class Table:
    """Rows for the report, such as a schedule or a balance. Headings carry their units."""

    title: str
    headings: tuple[str, ...]
    rows: tuple[tuple[Value | None, ...], ...]
    note: str = ""


@dataclass(frozen=True)
class SteelQuantity:
    """One line of a schedule of reinforcement. Each bar and each volume of concrete is in one line only."""

    part: str  # such as "main bars" or "ties"
    bars: str  # in words for a drawing
    mass_kg: float
    concrete_m3: float = 0.0
    kind: str = ""  # of the member that holds it, where that is not the result's element


@dataclass(frozen=True)
class Subject:
    """What is being checked, to which code, and where it is."""

    element: Element
    check: str  # lower case with underscores; it names the property set
    code: str
    related: tuple[str, ...] = ()  # ids of the other elements that the result answers for
    place: str = ""  # tells apart several results of one element, check and code; the same from run to run
    storey: str | None = None  # the plan that it is drawn on, where that is not the element's
    at: XY | None = None  # local plan position, where that is not the element's centroid
    level_m: float | None = None  # where that is not the element's top


@dataclass(frozen=True, kw_only=True)
class Result:
    """One check of one element to one code, for the governing combination."""

    element: str
    check: str
    code: str
    status: Status
    utilisation: float | None = None  # None where there is no meaningful ratio
    related: tuple[str, ...] = ()
    place: str = ""
    clause: str = ""
    combination: str = ""
    reason: str = ""  # one sentence about this element; empty for a pass
    questions: tuple[str, ...] = ()  # ids of the open questions that it rests on
    assumed: tuple[str, ...] = ()
    unverified: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    values: Mapping[str, Value] = field(default_factory=dict)
    inputs: tuple[Input, ...] = ()
    fix: str = ""  # the least change that passes
    storey: str = ""
    requires: str = ""  # the steel that was sized, and that the status holds for, in words for a drawing
    # The rest serves the drawings and the report, and is no part of the public interface.
    doubts: tuple[Doubt, ...] = field(default=(), repr=False)
    steps: tuple[Step, ...] = field(default=(), repr=False)
    comparisons: tuple[Working, ...] = field(default=(), repr=False)  # titled second opinions; they decide nothing
    tables: tuple[Table, ...] = field(default=(), repr=False)
    steel: tuple[SteelQuantity, ...] = field(default=(), repr=False)
    at: XY = field(default=(0.0, 0.0), repr=False)
    level_m: float = field(default=0.0, repr=False)
    plan: tuple[Shape, ...] = field(default=(), repr=False)  # drawn on the storey's plan, in the local frame
    sketches: tuple[Sketch, ...] = field(default=(), repr=False)

    def __post_init__(self) -> None:
        within = self.utilisation is not None and 0 <= self.utilisation <= 1
        if self.status is Status.PASS and (self.assumed or self.questions or not within):
            raise ValueError(f"{self.check} of {self.element} cannot pass: {self.utilisation}, {self.assumed}")

    @property
    def severity(self) -> tuple[int, float]:
        """Sorts from the best result to the worst."""
        no_ratio = math.inf if self.status is Status.FAIL else 0.0
        return list(Status).index(self.status), no_ratio if self.utilisation is None else self.utilisation
