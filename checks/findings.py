"""What a run gathers as it goes, and what it gives in the end."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from loadpath.checks.analysis.lateral.outcome import LateralOutcome
from loadpath.checks.questions import Question
from loadpath.checks.results import Result, Status, Table
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.model import Model, Skipped
from loadpath.geometry.sketch import Overlay
from loadpath.geometry.structure import Floor
from loadpath.geometry.wireframe import Wireframe

# Called with (what is being done, done, total). It may raise, to cancel the work.
Progress = Callable[[str, int, int], None]


def no_progress(task: str, done: int, total: int) -> None:
    """The `Progress` of a caller that shows none."""


@dataclass
class Findings:
    results: list[Result] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)  # reasons; dropped where another step gives a result
    tables: list[Table] = field(default_factory=list)
    overlays: list[Overlay] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)  # about the run as a whole: they hold it back from a pass
    wireframe: Wireframe | None = None  # the analysis model
    lateral: LateralOutcome | None = None  # None where no lateral load was derived

    def add(self, more: Findings) -> None:
        self.results += more.results
        self.skipped += more.skipped
        self.tables += more.tables
        self.overlays += more.overlays
        self.notes += more.notes
        self.doubts += more.doubts


@dataclass(frozen=True)
class FoundElement:
    """An element as `results.json` lists it, in metres in the file's world frame."""

    id: str
    kind: str
    name: str
    storey: str
    plan_area_m2: float
    z_min_m: float
    z_max_m: float
    centroid_xy_m: tuple[float, float]
    role: str = "structural"  # or "load", of a partition or cladding
    role_reason: str = ""


@dataclass(frozen=True)
class RunInputs:
    """What a run was given, so that the report can say so, and can write the project file with answers in it."""

    sha256: str = ""  # of the model's file; empty for a model that was open in a program
    project_file: str = ""
    load_table: str = ""
    keys: Mapping[str, Any] = field(default_factory=dict)  # those that the project gives
    examples: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # keys to fill in, by question


@dataclass(frozen=True, eq=False, kw_only=True)
class Results:
    """Everything that a run found."""

    results: tuple[Result, ...]
    questions: tuple[Question, ...] = ()  # the one that holds up most results first
    skipped: tuple[Skipped, ...] = ()
    notes: tuple[str, ...] = ()
    # The rest serves the writers, and is no part of the public interface.
    model: Model = field(repr=False)
    name: str = ""  # the model's file name, without its folder
    scope: str = ""  # what the headline adds, such as that no wind or earthquake was derived
    floors: tuple[Floor, ...] = field(default=(), repr=False)
    tables: tuple[Table, ...] = field(default=(), repr=False)
    overlays: tuple[Overlay, ...] = field(default=(), repr=False)
    wireframe: Wireframe | None = field(default=None, repr=False)
    given: RunInputs = field(default=RunInputs(), repr=False)

    @property
    def elements(self) -> tuple[FoundElement, ...]:
        x0, y0 = self.model.origin
        roles = map(self.model.role_of, self.model.elements)
        centres = (e.plan.centroid.coords[0] for e in self.model.elements)
        return tuple(
            FoundElement(
                e.id, e.kind, e.name, e.storey, e.plan.area, e.z_min, e.z_max, (x + x0, y + y0), role.role, role.why
            )
            for e, (x, y), role in zip(self.model.elements, centres, roles, strict=True)
        )

    @property
    def summary(self) -> dict[str, int]:
        """The number of results of each status."""
        counts = Counter(result.status for result in self.results)
        return {s.value: counts[s] for s in (Status.PASS, Status.FAIL, Status.REVIEW, Status.NOT_CHECKED)}

    @property
    def exit_status(self) -> int:
        """0 where all pass, 1 where something fails, and 3 where something is open or nothing was checked."""
        statuses = {result.status for result in self.results}
        return 1 if Status.FAIL in statuses else 0 if statuses == {Status.PASS} and not self.questions else 3
