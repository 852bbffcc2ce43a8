"""Which beams, columns and walls of a model are checked as reinforced concrete."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TypeVar

from loadpath.checks import codes
from loadpath.checks.analysis.forces import ColumnStorey
from loadpath.checks.context import Context
from loadpath.checks.edition import Rules
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.results import Subject
from loadpath.checks.runner import Case, refused
from loadpath.geometry.elements import Beam, Column, Element, Wall
from loadpath.geometry.model import Skipped
from loadpath.geometry.sketch import Shape

M = TypeVar("M", Beam, Column)


def without_rules(context: Context, member: Element, check: str, kind: type[Rules]) -> Iterator[Case[OutsideMethod]]:
    """A code that is chosen for members, but cannot check this one, holds the run back from a pass."""
    for name in context.settings.keys["codes"][kind.listed_under]:
        if codes.edition(name).rules_for(kind) is None:
            cause = OutsideMethod(f"{member.kind}s cannot be checked to {name}")
            yield refused(Subject(member, check, name), cause, [Shape(member.plan, "status")])


def bearing_walls(context: Context) -> list[Wall]:
    """Of any material. One that the model calls non-bearing is among them where the analysis cannot do without it."""
    model, names = context.structure.model, context.settings.keys["codes"]["members"]

    def bears(wall: Wall) -> bool:
        if wall.load_bearing is not False and model.role_of(wall).role == "structural":
            return True
        return any(is_loaded(context.forces.in_wall(wall, codes.edition(name).load_factors)) for name in names[:1])

    return list(filter(bears, model.of(Wall)))


def is_loaded(storeys: Iterable[ColumnStorey]) -> bool:
    return any(len(storey.bottom.rows) or len(storey.top.rows) for storey in storeys)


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
