"""One check of the model, and what the add-on looks up in it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import ifcopenshell

from loadpath.adapters.drawing.marks import marks
from loadpath.adapters.ifc.identity import Products
from loadpath.adapters.reports.wording import verdict
from loadpath.blender.request import Request, file_times
from loadpath.checks.errors import InputError
from loadpath.checks.findings import Progress, Results
from loadpath.checks.questions import Question
from loadpath.checks.results import Result
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Element
from loadpath.geometry.wireframe import largest
from loadpath.run import evaluate, prepare
from loadpath.sources import Opened


@dataclass(frozen=True, eq=False)
class Outcome:
    """Products go by their entity numbers, which the copy that was checked shares with the live model."""

    request: Request
    opened: Opened
    results: Results  # always of the whole model
    numbers: dict[str, int]  # by element id
    scope: frozenset[int] | None  # the products that were selected; None for all
    files: tuple[Path, ...]  # the project file and the tables
    file_times: tuple[int | None, ...]

    @cached_property
    def elements(self) -> dict[str, Element]:
        return {element.id: element for element in self.results.model.elements}

    @cached_property
    def names(self) -> dict[str, str]:
        return {**{s.id: s.name or s.id for s in self.results.skipped}, **marks(self.results.model)}

    @cached_property
    def shown(self) -> list[Result]:
        """The results that answer for something in scope, the worst first."""
        in_scope = (r for r in self.results.results if self.scope is None or self.scope & set(self._answered(r)))
        return sorted(in_scope, key=lambda result: result.severity, reverse=True)

    @cached_property
    def worst(self) -> dict[int, Result]:
        """Of each product in scope: the result behind its Loadpath_Summary."""
        worst: dict[int, Result] = {}
        for result in self.shown:
            for number in self._answered(result):
                worst.setdefault(number, result)
        return {number: result for number, result in worst.items() if self.scope is None or number in self.scope}

    @cached_property
    def questions(self) -> dict[str, Question]:
        """By id: those that a result in scope rests on, with the number of such results, and those on the whole run."""
        counts = Counter(id for result in self.shown for id in result.questions)
        asked = (replace(q, results=counts[q.id]) for q in self.results.questions if counts[q.id] or not q.results)
        return {question.id: question for question in sorted(asked, key=lambda question: -question.results)}

    @cached_property
    def shapes(self) -> dict[str, Array]:
        """The deflected shapes and the modes, by their titles."""
        frame = self.results.wireframe
        if frame is None:
            return {}
        cases = frame.displacements.items()
        return {
            f"Deflection, {name}: {1000 * largest(moves):.3g} mm": moves for name, moves in cases if moves.any()
        } | dict(frame.modes)

    @cached_property
    def verdict(self) -> str:
        said = verdict(replace(self.results, results=tuple(self.shown), questions=tuple(self.questions.values())))
        return said[:1].upper() + said[1:] if self.scope is None else f"Selection only: {said}"

    @cached_property
    def reasons_skipped(self) -> dict[int, str]:
        return {self.numbers[s.id]: s.reason for s in self.results.skipped if s.id in self.numbers}

    @cached_property
    def _doubles(self) -> dict[str, list[str]]:
        doubles: dict[str, list[str]] = {}
        for skipped in self.results.skipped:
            if skipped.same_as:
                doubles.setdefault(skipped.same_as, []).append(skipped.id)
        return doubles

    def _answered(self, result: Result) -> Iterator[int]:
        for id in (result.element, *result.related):
            yield from (self.numbers[one] for one in (id, *self._doubles.get(id, ())) if one in self.numbers)


def check_copy(text: str, name: str, request: Request, scope: Collection[int] | None, progress: Progress) -> Outcome:
    """Check the model that `text` holds. Working on a copy lets the user go on with the live one meanwhile."""
    given = tuple(filter(None, (request.project_file, request.load_table)))
    times = file_times(given)
    project = request.project()
    named = tuple(project.named_files)
    times += file_times(named)
    progress("Reading the model", 0, 1)
    file = ifcopenshell.file.from_string(text)
    try:
        job = prepare(file, project, request.load_table, progress)
    except InputError as error:
        if error.place.startswith("Loadpath_Input"):
            raise InputError(error.cause, error.remedy, name, error.place) from None
        raise
    job = replace(job, opened=replace(job.opened, name=name, source=None))
    results, products = evaluate(job, progress), Products(file)
    ids = [part.id for parts in (results.model.elements, results.skipped) for part in parts]
    numbers = {id: product.id() for id in ids if (product := products.get(id)) is not None}
    chosen = None if scope is None else frozenset(scope)
    return Outcome(request, job.opened, results, numbers, chosen, given + named, times)
