"""The concrete columns and beams of a model."""

from __future__ import annotations

from loadpath.checks.context import Context
from loadpath.checks.findings import Findings
from loadpath.checks.members.meetings import Meetings
from loadpath.geometry.elements import Beam, Column
from loadpath.geometry.model import Skipped
from loadpath.steps.members.beams import beam_results
from loadpath.steps.members.columns import column_results

_NO_SPAN = "rests on a wall or footing all along its length, so it has no span, and its shear is not checked"


def run(context: Context) -> Findings:
    findings, names, model = Findings(), context.project.codes.members, context.structure.model
    members = [element for element in model.elements if isinstance(element, Column | Beam)]
    if not names:
        findings.skipped = [Skipped(member.id, "no member code is chosen in [codes]") for member in members]
        return findings
    heads = {head.element for joint in context.structure.joints for head in joint.heads}
    meetings = Meetings(model.elements if model.of(Beam) else ())
    for done, member in enumerate(members):
        context.progress("Checking beams and columns", done, len(members))
        results, reason = [], _NO_SPAN
        if not member.material.may_be_concrete:
            reason = f"is not concrete ({member.material.name or member.material.family}): only concrete is checked"
        elif member in heads:
            reason = "is the head of a column, not a column itself"
        elif isinstance(member, Column):
            results = [result for name in names for result in column_results(context, member, name)]
        else:
            met = list(meetings.on(member))
            results = [result for name in names for result in beam_results(context, member, met, name)]
        findings.results += results
        if not results:
            findings.skipped.append(Skipped(member.id, reason, member.name))
    return findings
