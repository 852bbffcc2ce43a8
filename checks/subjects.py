"""The subjects, and the run of their cases. Each is a package here, whose module `cases` yields them."""

from __future__ import annotations

import importlib
from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from loadpath.checks.analysis.basis import basis_of
from loadpath.checks.analysis.lateral.outcome import LateralOutcome, asks_for_lateral_load, left_out_of
from loadpath.checks.context import Context
from loadpath.checks.findings import Findings
from loadpath.checks.judge import StillOpen
from loadpath.checks.results import Result
from loadpath.checks.runner import Case, run
from loadpath.checks.settings import Confirmations
from loadpath.checks.tasks import Doing, in_turn

# Each with the kinds of element that it checks. It is imported only if the model has one.
SUBJECTS = {
    "slabs": {"slab"},
    "punching": {"slab", "column"},
    "columns": {"column"},
    "beams": {"beam"},
    "walls": {"wall"},
    "drift": {"slab"},
    "piles": {"pile", "footing"},
    "footings": {"footing"},
    "quay": {"quay_wall"},
}
# Punching takes the bars that the slabs size. All other subjects stand apart, and may be checked in other processes.
_AFTER = {"punching": "slabs"}
_MORE_CASES = {"footings": "pad_cases"}  # a second function of the module `cases`, which stands apart too


def check_subjects(context: Context, names: Iterable[str] = SUBJECTS, doing: Doing = in_turn) -> list[Result]:
    """The results of all subjects, or of those named. What else they find is added to the context's findings."""
    model = context.structure.model
    settings = replace(context.settings, basis=basis_of(context.structure, context.settings))
    kinds = {element.kind for element in model.elements} | ({"quay_wall"} if settings.keys["quay"] else set())
    groups: dict[str, list[tuple[str, str]]] = {}
    for name in names:
        if SUBJECTS[name] & kinds:
            groups.setdefault(_AFTER.get(name, name), []).append((name, "cases"))
            if more := _MORE_CASES.get(name):
                groups[more] = [(name, more)]
    still_open, results = Confirmations(settings, model).still_open, []
    tasks = [partial(_check, replace(context, settings=settings), group, still_open) for group in groups.values()]
    for checked, findings in doing(tasks):
        results += checked
        context.findings.add(findings)
    return results


def _check(context: Context, parts: Iterable[tuple[str, str]], still_open: StillOpen) -> tuple[list[Result], Findings]:
    lateral = context.findings.lateral
    context = replace(context, findings=Findings(lateral=lateral))
    results: list[Result] = []
    for name, function in parts:
        cases = getattr(importlib.import_module(f"loadpath.checks.{name}.cases"), function)(context)
        swayed = name != "quay" and asks_for_lateral_load(context.settings)
        results += filter(None, (_run(case, still_open, swayed, lateral) for case in cases))
    return results, replace(context.findings, lateral=None)


def _run(case: Case, still_open: StillOpen, swayed: bool, lateral: LateralOutcome | None) -> Result | None:
    """Where the project gives lateral load, forces that lack it cannot give a pass."""
    result = run(case, still_open)
    if result and swayed and (doubt := left_out_of(result, lateral)):
        return run(replace(case, provenance=case.provenance.doubting(doubt)), still_open)
    return result
