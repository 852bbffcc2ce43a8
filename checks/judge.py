"""From a verdict to a status and a reason. `judge` is the only way to a pass."""

from __future__ import annotations

import math
import re
import textwrap
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from typing import Any

from loadpath.checks.doubts import OUTSIDE_METHOD
from loadpath.checks.provenance import united_inputs
from loadpath.checks.results import Input, Result, Status, Subject
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working, show
from loadpath.geometry.doubts import Doubt

LONGEST_REASON = 200  # characters: it must fit a property set's value and a cell of the schedule
_NO_RATIO = "the method gave no meaningful ratio, so the signs and sizes of the inputs need checking"

StillOpen = Callable[[Doubt], Doubt | None]  # what is left of a doubt, once the project has confirmed what it does


def judge(subject: Subject, verdict: Verdict, still_open: StillOpen = lambda doubt: doubt) -> Result:
    """A violation or a ratio above 1 fails. Otherwise a doubt or a default is a review, and no ratio is no verdict."""
    working, ratio = verdict.working, _meaningful(verdict.utilisation)
    inputs = united_inputs(verdict.inputs)
    raised = [*subject.element.doubts, *verdict.doubts, *(one.doubt for one in inputs if one.doubt)]
    left = {doubt: still_open(doubt.on(subject.element.id)) for doubt in raised}
    doubts = [d for d in dict.fromkeys(filter(None, left.values())) if verdict.fails or not d.topic.safe_side]
    doubts = [d for d in doubts if d.above is None or ratio is None or ratio > d.above]
    if unbelievable := next((doubt for doubt in doubts if doubt.topic.unbelievable), None):
        # No false alarm: the figures would read as a verdict on a building that is not there.
        status, cause, ratio = Status.NOT_CHECKED, said_of(unbelievable, {subject.element.id, *subject.related}), None
        working, verdict = Working(), replace(verdict, violations=(), comparisons=(), tables=())
    elif verdict.fails:
        status = Status.FAIL
        cause = next(
            iter(verdict.violations), "there is no resistance" if ratio is None else "the utilisation is above 1"
        )
    elif verdict.outside or ratio is None:
        refusal = (verdict.outside or outside_method(subject, _NO_RATIO)).on(subject.element.id)
        status, cause, ratio, doubts = Status.NOT_CHECKED, str(refusal), None, [refusal, *doubts]
    elif doubts:
        status, cause = Status.REVIEW, _first_cause(subject, doubts)
    else:
        status, cause = Status.PASS, ""
    questions = tuple(dict.fromkeys(doubt.question for doubt in doubts))
    inputs = _as_confirmed(inputs, [doubt for doubt, rest in left.items() if rest is None])
    holds = status in (Status.PASS, Status.REVIEW)
    return Result(
        **_located(subject),
        status=status,
        utilisation=ratio,
        clause=verdict.clause,
        combination=verdict.combination,
        reason=_reason(cause, len(questions) - (status is not Status.FAIL), status),
        questions=questions,
        doubts=tuple(doubts),
        assumed=tuple(dict.fromkeys(f"{one.name} = {show(one.value)}" for one in inputs if one.source == "default")),
        unverified=tuple(working.unverified),
        warnings=(*verdict.violations[1:], *working.warnings),
        values={k: v for k, v in working.values.items() if not isinstance(v, float) or math.isfinite(v)},
        inputs=inputs,
        steps=tuple(working.steps),
        comparisons=verdict.comparisons,
        tables=verdict.tables,
        requires=verdict.requires if holds else "",
        # A floor fails at a place, and needs its steel elsewhere; any other member fails as a whole.
        steel=verdict.steel if holds or (status is Status.FAIL and subject.element.kind == "slab") else (),
        plan=verdict.plan,
        sketches=verdict.sketches,
    )


def outside_method(subject: Subject, cause: str) -> Doubt:
    """For a refusal with no topic of its own: there is one question for each check."""
    return OUTSIDE_METHOD.doubt(group=subject.check, check=subject.check.replace("_", " "), cause=cause)


def said_of(doubt: Doubt, ids: Collection[str]) -> str:
    """A doubt as a clause about the elements `ids`. The figures of another element are not quoted as theirs."""
    return str(doubt) if doubt.about.issubset(ids) else f"it rests on {doubt.topic.title}"


def sentence(clause: str, longest: int = LONGEST_REASON) -> str:
    """With a capital and a full stop. A symbol or a key at its start keeps its case."""
    if re.match(r"(a|[a-z]{2,})[ ',]", clause):
        clause = clause[0].upper() + clause[1:]
    clause = clause.rstrip(".")
    if len(clause) < longest:
        return clause + "." * bool(clause)
    return (textwrap.wrap(clause, longest - 1) or [""])[0].rstrip(",;:") + "…"


def _as_confirmed(inputs: Sequence[Input], confirmed: Sequence[Doubt]) -> tuple[Input, ...]:
    """A default that the project confirms is a default no more, and the result says what was confirmed."""
    kinds = sorted({doubt.kind for doubt in confirmed})
    own = (replace(one, source="override", doubt=None) if one.doubt in confirmed else one for one in inputs)
    return (*own, *(Input("confirmed", kind, "override") for kind in kinds))


def _meaningful(ratio: float | None) -> float | None:
    return float(ratio) if ratio is not None and 0 <= ratio < math.inf else None


def _first_cause(subject: Subject, doubts: Sequence[Doubt]) -> str:
    """A doubt about the element itself says more than one that came with the load."""
    ids = {subject.element.id, *subject.related}
    return said_of(next((doubt for doubt in doubts if doubt.about <= ids), doubts[0]), ids)


def _reason(cause: str, others: int, status: Status) -> str:
    more = "" if status is Status.FAIL else "more "
    longer = f"{cause.rstrip('.')}, with {others} {more}question{'s' * (others > 1)} open"
    return sentence(longer if others > 0 and len(longer) < LONGEST_REASON else cause)


def _located(subject: Subject) -> dict[str, Any]:
    element = subject.element
    return {
        "element": element.id,
        "check": subject.check,
        "code": subject.code,
        "related": subject.related,
        "place": subject.place,
        "storey": element.storey if subject.storey is None else subject.storey,
        "at": subject.at or element.plan.centroid.coords[0],
        "level_m": element.z_max if subject.level_m is None else subject.level_m,
    }
