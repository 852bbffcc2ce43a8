"""The results as the report's script reads them.

A large model has a million lines of working, nearly all of a few hundred forms. So each text is stored once and
referred to by number, and the page builds a result's working only when it is opened.
"""

from __future__ import annotations

import json
import math
import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from loadpath.adapters.drawing.marks import marks
from loadpath.adapters.drawing.pens import STATUS_PENS
from loadpath.adapters.reports.basis import governing
from loadpath.adapters.reports.pool import Pool
from loadpath.adapters.reports.scene import scene
from loadpath.adapters.reports.svg import sketch_svg
from loadpath.adapters.reports.wording import grade_of, ratio_text, title_block
from loadpath.adapters.toml_text import toml_value
from loadpath.checks.findings import Results
from loadpath.checks.judge import said_of, sentence
from loadpath.checks.questions import Question
from loadpath.checks.results import Input, Result, Table
from loadpath.checks.working import Step, show, split_unit
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.sketch import Sketch


class _Packer:
    def __init__(self, questions: Mapping[str, int]) -> None:
        self.texts, self.lists, self.forms = Pool(), Pool(), Pool()
        self._questions = questions
        self._sentences: dict[str, int] = {}
        self._shown: dict[tuple[type, Any], int] = {}
        self._sketches: dict[int, int] = {}

    def value(self, value: object) -> int:
        key = type(value), value
        if key not in self._shown:
            self._shown[key] = self.texts["" if value is None else show(value)]
        return self._shown[key]

    def each(self, values: Iterable[object]) -> int:
        return self.lists[tuple([self.value(value) for value in values])]

    def steps(self, steps: Iterable[Step]) -> int:
        """A form, then the value, then as many operands as the form has blanks."""
        flat = []
        for step in steps:
            flat += [self.forms[step.name, step.formula, step.clause], self.value(step.value)]
            flat += map(self.value, step.operands)
        return self.lists[tuple(flat)]

    def inputs(self, inputs: Iterable[Input]) -> int:
        return self.each(part for i in inputs for part in (i.name, i.value, i.source, i.note))

    def doubts(self, doubts: Iterable[Doubt], ids: frozenset[str]) -> int:
        """In pairs: the number of a question, and a sentence on what it means for the elements `ids`."""
        pairs = dict.fromkeys((self._questions[doubt.question], said_of(doubt, ids)) for doubt in doubts)
        return self.lists[tuple([part for number, said in pairs for part in (number, self.sentence(said))])]

    def sentence(self, clause: str) -> int:
        if clause not in self._sentences:
            self._sentences[clause] = self.texts[sentence(clause, longest=len(clause) + 1)]
        return self._sentences[clause]

    def sketch(self, sketch: Sketch) -> list[int]:
        if id(sketch) not in self._sketches:
            self._sketches[id(sketch)] = self.texts[sketch_svg(sketch)]
        return [self.texts[sketch.title], self._sketches[id(sketch)]]

    def table(self, table: Table) -> list[Any]:
        return [table.title, table.note, table.headings, [self.each(row) for row in table.rows]]

    def result(self, result: Result, element: int) -> list[Any]:
        """In the order that report.js names."""
        r = result
        words = (r.check, r.code, grade_of(r), ratio_text(r.utilisation), r.storey, r.place, r.clause, r.combination)
        return [
            element,
            r.utilisation if r.utilisation is None else round(r.utilisation, 4),
            *map(self.texts.__getitem__, (*words, r.reason, r.fix, r.requires)),
            self.doubts(r.doubts, frozenset((r.element, *r.related))),
            self.each(r.warnings),
            self.each(r.unverified),
            self.inputs(r.inputs),
            self.steps(r.steps),
            [self.sketch(sketch) for sketch in r.sketches],
            [[other.title, self.steps(other.steps), self.each(other.warnings)] for other in r.comparisons],
            [self.table(table) for table in r.tables],
        ]


def _form(name: str, formula: str, clause: str) -> list[Any]:
    return [*split_unit(name), Step(name, 0, formula).in_symbols, re.split(r"\{\w+\}", formula), clause]


def elements_in_question(results: Results) -> dict[str, int]:
    """By id, their numbers in the report's list of elements, which they head."""
    ids = dict.fromkeys(id for question in results.questions for id in question.elements)
    return {id: number for number, id in enumerate(ids)}


def _particulars(results: Results, packer: _Packer, elements: Mapping[Hashable, int]) -> list[dict[int, list[int]]]:
    """For each question, by element, what was found there. A wall may cause a doubt and have no result to show it."""
    said: dict[str, dict[int, list[int]]] = {question.id: {} for question in results.questions}
    for doubt in dict.fromkeys(doubt for r in results.results for doubt in r.doubts if len(doubt.about) == 1):
        said[doubt.question].setdefault(elements[min(doubt.about)], []).append(packer.sentence(str(doubt)))
    return list(said.values())


def _to_answer(question: Question, results: Results) -> list[Any] | None:
    """The keys of its form, and whether their values are mere examples."""
    keys = question.answer or results.given.examples.get(question.id)
    return [_for_json(keys), question.answer is None] if keys else None


def _for_json(value: Any) -> Any:
    """The table of a constant may have an empty or open-ended cell, which JSON cannot hold and TOML can."""
    if isinstance(value, Mapping):
        return {key: _for_json(part) for key, part in value.items()}
    if isinstance(value, list | tuple):
        return [_for_json(part) for part in value]
    gap = value is None or (isinstance(value, float) and not math.isfinite(value))
    return {"$toml": toml_value(value)} if gap else value


def report_data(results: Results, ordered: Sequence[Result]) -> str:
    """JSON that is safe inside a script element."""
    packer = _Packer({question.id: number for number, question in enumerate(results.questions)})
    elements = Pool(elements_in_question(results).items())
    rows = [packer.result(result, elements[result.element]) for result in ordered]
    tables = [packer.table(table) for table in results.tables]
    short = marks(results.model)
    names = {**{s.id: s.name for s in results.skipped}, **{e.id: e.name for e in results.model.elements}}
    storeys = {element.id: packer.texts[element.storey] for element in results.model.elements}
    data = {
        "scene": scene(results, elements),
        "colours": {grade: [pen.line, pen.meaning] for grade, pen in STATUS_PENS.items()},
        "project": _for_json(results.given.keys),
        "answers": [_to_answer(question, results) for question in results.questions],
        "running": ", ".join(filter(None, title_block(results).values())),
        "governing": governing(results, ordered),
        "questions": [[elements[id] for id in question.elements] for question in results.questions],
        "particulars": _particulars(results, packer, elements),
        "results": rows,
        "elements": [[id, short.get(str(id), id), names.get(str(id), ""), storeys.get(str(id))] for id in elements],
        "marks": {r.place: short[r.place] for r in ordered if r.place in short},
        "tables": tables,
        "skipped": [[short.get(s.id, ""), s.name, s.id, s.reason] for s in results.skipped],
        "forms": [_form(*form) for form in packer.forms],  # type: ignore[misc]
        "lists": list(packer.lists),
        "texts": list(packer.texts),
    }
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
