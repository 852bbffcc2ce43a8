"""Bending, one-way shear and deflection of each suspended concrete slab."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

from loadpath.checks import codes
from loadpath.checks.context import Context
from loadpath.checks.doubts import OUTSIDE_METHOD
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.results import Subject
from loadpath.checks.runner import Case, refused
from loadpath.checks.slabs.contours import contours
from loadpath.checks.slabs.floors import FloorCheck
from loadpath.checks.slabs.remedies import Remedies
from loadpath.checks.slabs.rules import SlabRules
from loadpath.checks.slabs.verdicts import SlabCheck
from loadpath.geometry.elements import Slab
from loadpath.geometry.model import Skipped
from loadpath.geometry.sketch import Shape

_CHECKS = ("bending", "one_way_shear", "deflection")


def cases(context: Context) -> Iterator[Case[Any]]:
    settings = context.settings
    if not settings.checks_bending:
        return
    floors = [floor for floor in context.structure.floors if not floor.on_ground]
    lacking = [name for name in settings.keys["codes"]["members"] if not codes.edition(name).rules_for(SlabRules)]
    for done, floor in enumerate(floors):
        context.progress("Checking slabs", done, len(floors))
        if not (slabs := [slab for slab in floor.slabs if slab.material.may_be_concrete]):
            continue
        for number, (edition, rules) in enumerate(settings.editions(SlabRules)):
            yield from _of_floor(FloorCheck(context, floor, edition, rules), slabs, drawn=number == 0)
        for name in lacking:
            yield from (
                _refused(slab, "bending", name, OutsideMethod(f"slabs cannot be checked to {name}")) for slab in slabs
            )


def _of_floor(floor: FloorCheck, slabs: list[Slab], drawn: bool) -> Iterator[Case[Any]]:
    code, findings = floor.edition.name, floor.context.findings
    try:
        steel = floor.steel
    except OutsideMethod as error:
        yield from (_refused(slab, check, code, error) for slab in slabs for check in _CHECKS)
        return
    remedies = steel and Remedies(steel)
    for slab in slabs:
        if refusal := floor.refusals.get(slab):
            yield from (_refused(slab, check, code, refusal) for check in _CHECKS)
        elif steel and remedies and (number := floor.floor.slabs.index(slab)) in steel.design.by_slab:
            checks, provenance = SlabCheck(steel, number), floor.provenance_of(slab)
            for name in _CHECKS:
                subject, mend = Subject(slab, name, code, storey=floor.floor.storey), partial(remedies.of, name, number)
                yield Case(subject, getattr(checks, name), [subject], provenance, remedies=mend)
        else:
            findings.skipped.append(Skipped(slab.id, "lies wholly on its supports, or within another slab", slab.name))
    if drawn and steel:
        findings.overlays += contours(steel, code)


def _refused(slab: Slab, check: str, code: str, error: OutsideMethod) -> Case[OutsideMethod]:
    """One cause stops all three checks, so they share one question."""
    doubt = error.doubt or OUTSIDE_METHOD.doubt(group="slab", check="bending, shear and deflection", cause=str(error))
    return refused(Subject(slab, check, code), doubt, [Shape(slab.plan.boundary, "status")])
