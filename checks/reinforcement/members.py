"""Which beams and columns of a model are checked as reinforced concrete."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TypeVar

from loadpath.checks.context import Context
from loadpath.geometry.elements import Beam, Column
from loadpath.geometry.model import Skipped

M = TypeVar("M", Beam, Column)


def concrete_members(context: Context, kind: type[M], has_code: bool) -> Iterator[M]:
    """The others are listed as skipped, each with its reason."""
    members = context.structure.model.of(kind)
    heads = {head.element for joint in context.structure.joints for head in joint.heads}
    for done, member in enumerate(members):
        context.progress(f"Checking {member.kind}s", done, len(members))
        if not has_code:
            reason = "no member code is chosen in [codes]"
        elif not member.material.may_be_concrete:
            reason = f"is not concrete ({member.material.name or member.material.family}): only concrete is checked"
        elif member in heads:
            reason = "is the head of a column, not a column itself"
        else:
            yield member
            continue
        context.findings.skipped.append(Skipped(member.id, reason, member.name))
