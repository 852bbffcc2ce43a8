"""What a code makes of a case, and which of several verdicts governs."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace

from loadpath.checks.errors import OutsideMethod, Unstable
from loadpath.checks.results import Input, SteelQuantity, Subject, Table
from loadpath.checks.working import Value, Working
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.sketch import Shape, Sketch

_SAME_RATIO_DIGITS = 9  # ratios that differ by rounding alone tie, so that the first governs however a model is turned


@dataclass(frozen=True)
class Fix:
    """A change that passes, with what the result shows of it."""

    text: str
    values: Mapping[str, Value] = field(default_factory=dict)
    plan: tuple[Shape, ...] | None = None  # drawn in place of the verdict's shapes
    sketches: tuple[Sketch, ...] = ()
    tables: tuple[Table, ...] = ()


@dataclass(frozen=True)
class Verdict:
    """A ratio with its working, and all else that bears on the status. Only `judge` gives the status."""

    utilisation: float | None
    working: Working
    clause: str = ""
    combination: str = ""
    inputs: tuple[Input, ...] = ()
    doubts: tuple[Doubt, ...] = ()  # they turn a pass into a review
    violations: tuple[str, ...] = ()  # limits that fail whatever the ratio, each as a clause
    outside: Doubt | None = None  # why the method can show a failure here, but no more
    fix: Fix | None = None  # where the formula itself says what is needed, as with stirrups that are not given
    subject: Subject | None = None  # in place of the case's, where the governing situation moves the result
    plan: tuple[Shape, ...] = ()
    sketches: tuple[Sketch, ...] = ()
    tables: tuple[Table, ...] = ()
    comparisons: tuple[Working, ...] = ()  # titled second opinions; they decide nothing
    requires: str = ""  # the steel that was sized for all the case's situations, in words for a drawing
    steel: tuple[SteelQuantity, ...] = ()  # given or sized, for the schedule

    @property
    def fails(self) -> bool:
        return bool(self.violations) or (self.utilisation is not None and self.utilisation > 1)

    @property
    def severity(self) -> tuple[bool, bool, float]:
        """Sorts from the best to the worst. One with no meaningful ratio must not hide behind one that passes."""
        ratio = self.utilisation if self.utilisation is not None and self.utilisation >= 0 else math.inf
        return self.fails, bool(self.outside) and not self.fails, round(ratio, _SAME_RATIO_DIGITS)


def worst(attempts: Iterable[Callable[[], Verdict | None]]) -> Verdict | None:
    """The verdict that governs, or None where the check applies to none of the attempts.

    A refusal, a doubt or a default in any of them gives way only to a failure.
    """
    verdicts: list[Verdict] = []
    refusals = []
    for attempt in attempts:
        try:
            verdicts += filter(None, [attempt()])
        except Unstable:
            raise
        except OutsideMethod as error:
            refusals.append(error)
    if refusals and not any(verdict.fails for verdict in verdicts):
        raise refusals[0]
    if len(verdicts) < 2:
        return verdicts[0] if verdicts else None
    governing = max(verdicts, key=lambda verdict: verdict.severity)
    if governing.fails:
        return governing
    doubts = dict.fromkeys(doubt for verdict in (governing, *verdicts) for doubt in verdict.doubts)
    defaults = (one for verdict in verdicts for one in verdict.inputs if one.source == "default")
    return replace(governing, doubts=tuple(doubts), inputs=tuple(dict.fromkeys((*governing.inputs, *defaults))))
