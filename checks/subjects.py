"""The subjects, and the run of their cases. Each is a package here, whose module `cases` yields them."""

from __future__ import annotations

import importlib
from collections.abc import Iterable
from dataclasses import replace

from loadpath.checks.analysis.basis import basis_of
from loadpath.checks.analysis.lateral.outcome import LateralOutcome, asks_for_lateral_load, left_out_of
from loadpath.checks.context import Context
from loadpath.checks.judge import StillOpen
from loadpath.checks.results import Result
from loadpath.checks.runner import Case, run
from loadpath.checks.settings import Confirmations

# Each with the kinds of element that it checks. It is imported only if the model has one.
SUBJECTS = {
    "slabs": {"slab"},  # before punching, which takes the bars that it sizes
    "punching": {"slab", "column"},
    "columns": {"column"},
    "beams": {"beam"},
    "walls": {"wall"},
    "drift": {"slab"},
    "piles": {"pile", "footing"},
    "footings": {"footing"},
    "quay": {"quay_wall"},
}


def check_subjects(context: Context, names: Iterable[str] = SUBJECTS) -> list[Result]:
    """The results of all subjects, or of those named."""
    model = context.structure.model
    settings = replace(context.settings, basis=basis_of(context.structure, context.settings))
    context = replace(context, settings=settings)
    kinds = {element.kind for element in model.elements} | ({"quay_wall"} if context.settings.keys["quay"] else set())
    still_open = Confirmations(context.settings, model).still_open
    results: list[Result] = []
    for name in names:
        if SUBJECTS[name] & kinds:
            cases = importlib.import_module(f"loadpath.checks.{name}.cases").cases(context)
            swayed = name != "quay" and asks_for_lateral_load(settings)
            results += filter(None, (_run(case, still_open, swayed, context.findings.lateral) for case in cases))
    return results


def _run(case: Case, still_open: StillOpen, swayed: bool, lateral: LateralOutcome | None) -> Result | None:
    """Where the project gives lateral load, forces that lack it cannot give a pass."""
    result = run(case, still_open)
    if result and swayed and (doubt := left_out_of(result, lateral)):
        return run(replace(case, provenance=case.provenance.doubting(doubt)), still_open)
    return result
