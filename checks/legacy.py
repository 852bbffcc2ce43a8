"""TRANSITION: the former judge, for the steps that do not yet yield cases."""

from dataclasses import replace

from loadpath.checks import judge as new
from loadpath.checks.codes import edition
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working


def factors_of(code):
    return edition(code).load_factors


def judge(
    subject, utilisation, working, *, clause, combination="", inputs=(), doubts=(), violations=(), plan=(), sketches=()
):
    doubts, violations = tuple(doubts), tuple(violations)
    verdict = Verdict(
        utilisation,
        working,
        clause,
        combination,
        tuple(inputs),
        doubts,
        violations,
        plan=tuple(plan),
        sketches=tuple(sketches),
    )
    result = new.judge(subject, verdict)
    assumed = ["assumed: " + ", ".join(result.assumed)] * bool(result.assumed)
    first = violations or [result.reason.lower()] * (result.status in ("fail", "not_checked"))
    return replace(
        result, reason="; ".join(dict.fromkeys(map(str, [*first, *doubts, *subject.element.doubts, *assumed])))
    )


def not_checked(subject, reason, *, plan=()):
    return replace(new.judge(subject, Verdict(None, Working(), outside=reason, plan=tuple(plan))), reason=str(reason))
