"""The one way from a case to a result: the governing situation, its status, and the fix for a failure."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Generic, TypeVar

from loadpath.checks.errors import OutsideMethod, Unstable
from loadpath.checks.judge import StillOpen, judge, outside_method
from loadpath.checks.provenance import Provenance
from loadpath.checks.remedies import Remedy, least_fix
from loadpath.checks.results import Result, Status, Subject
from loadpath.checks.verdicts import Verdict, worst
from loadpath.checks.working import Working
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.sketch import Shape

S = TypeVar("S")


@dataclass(frozen=True)
class Case(Generic[S]):
    """One check of one element to one edition. A subject yields it, and it becomes at most one result."""

    subject: Subject
    # It gives None where it does not apply, and may raise `OutsideMethod` or `Unstable`.
    check: Callable[[S], Verdict | None]
    # The combinations, boreholes or sections to try. A formula that works on arrays takes all combinations as one.
    situations: Sequence[S]
    provenance: Provenance = Provenance()
    plan: tuple[Shape, ...] = ()  # it marks the element on its plan, unless the verdict has shapes of its own
    remedies: Callable[[Verdict], Iterable[Remedy]] | None = None  # asked only where it fails


def refused(subject: Subject, cause: OutsideMethod | Doubt, plan: Iterable[Shape] = ()) -> Case[OutsideMethod]:
    """A case that cannot be checked."""
    error = cause if isinstance(cause, OutsideMethod) else OutsideMethod(cause)
    return Case(subject, _refuse, (error,), plan=tuple(plan))


def _refuse(error: OutsideMethod) -> Verdict:
    raise error


def run(case: Case[Any], still_open: StillOpen = lambda doubt: doubt) -> Result | None:
    """None where the check applies to none of the case's situations."""
    try:
        verdict = worst(partial(case.check, situation) for situation in case.situations)
    except Unstable as error:
        verdict = Verdict(None, Working(), violations=(str(error),))
    except OutsideMethod as error:
        refusal = error.doubt or outside_method(case.subject, str(error))
        return judge(case.subject, Verdict(None, Working(), outside=refusal, plan=case.plan), still_open)
    if verdict is None:
        return None
    result = judge(verdict.subject or case.subject, _with_provenance(verdict, case), still_open)
    fix = least_fix(case.remedies(verdict)) if case.remedies and result.status is Status.FAIL else None
    if (fix := fix or verdict.fix) is None or result.status is Status.NOT_CHECKED:
        return result
    return replace(
        result,
        fix=fix.text,
        values={**result.values, **fix.values},
        plan=result.plan if fix.plan is None else fix.plan,
        sketches=(*result.sketches, *fix.sketches),
        tables=(*result.tables, *fix.tables),
    )


def _with_provenance(verdict: Verdict, case: Case[Any]) -> Verdict:
    """The verdict's own working is left as it is, since several cases may share it."""
    provenance, working = case.provenance, verdict.working
    unverified = list(dict.fromkeys((*working.unverified, *provenance.unverified)))
    warnings = list(dict.fromkeys((*working.warnings, *provenance.notes)))
    return replace(
        verdict,
        working=Working(working.title, working.steps, working.values, unverified, warnings),
        inputs=(*verdict.inputs, *provenance.inputs),
        doubts=(*verdict.doubts, *provenance.doubts),
        plan=verdict.plan or case.plan,
    )
