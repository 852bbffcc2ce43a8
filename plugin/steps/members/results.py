"""What the results of beams and columns share."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from loadpath.checks.legacy import judge
from loadpath.checks.members.codes import CODES
from loadpath.checks.members.member import Outcome
from loadpath.checks.provenance import Provenance
from loadpath.checks.results import Input, Result, Status, Subject
from loadpath.geometry.sketch import Shape

DEFAULT_STEEL = "CB400-V"


def result_of(
    subject: Subject, outcome: Outcome, inputs: Iterable[Input], bases: Sequence[Provenance], plan: Sequence[Shape]
) -> Result:
    """Outside its method a member may fail, but is otherwise not checked. It keeps its working."""
    if note := CODES[subject.code].note:
        outcome.working.warn(note)
    for provenance in bases:
        provenance.hand_to(outcome.working)
    result = judge(
        subject,
        outcome.utilisation,
        outcome.working,
        clause=outcome.clause,
        combination=outcome.combination,
        inputs=[*inputs, *(one for provenance in bases for one in provenance.inputs)],
        doubts=[
            *filter(None, [outcome.outside]),
            *outcome.doubts,
            *(d for provenance in bases for d in provenance.doubts),
        ],
        violations=outcome.violations,
        plan=plan,
    )
    if outcome.outside and result.status is not Status.FAIL:
        # The resistance is only an upper bound here, and must not be read as an answer.
        kept = [step for step in result.steps if step.name not in ("phi", "resistance_kN", "ratio")]
        values = {step.name: step.value for step in kept}
        return replace(result, status=Status.NOT_CHECKED, utilisation=None, values=values, steps=tuple(kept))
    return replace(result, fix=outcome.fix) if outcome.fix else result
