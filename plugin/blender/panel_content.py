"""The parts of the sidebar that show results and an element's inputs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from loadpath.adapters.drawing.pens import STATUS_PENS, rgb
from loadpath.adapters.reports.wording import Grade, grade_of, ratio_text
from loadpath.blender import actions, bonsai_link, display, element_inputs
from loadpath.blender.layout import alert, is_narrow, paragraph, swatch
from loadpath.blender.outcome import Outcome
from loadpath.blender.session import SESSION, Run
from loadpath.checks.results import Result
from loadpath.checks.working import show

_LEGEND: dict[Grade, str] = {
    "fail": "fail",
    "not_checked": "not checked",
    "review": "review",
    "warn": "pass, over 0.90",
    "pass": "pass",
}
_MOST_NOTES = 12
_MOST_QUESTIONS = 5


def _icon(grade: Grade) -> int:
    return swatch(rgb(STATUS_PENS[grade].line))


def _words(name: str) -> str:
    return name.replace("_", " ")


def summary(layout: Any, context: Any, run: Run) -> None:
    """The verdict, and the legend with the number of results in each colour."""
    if (error := actions.outdated(context, run)) and str(error) != SESSION.problem:
        alert(layout, context, str(error))
    paragraph(layout, context, run.outcome.verdict)
    counts, grid = _counts(run.outcome), layout.grid_flow(columns=1 if is_narrow(context) else 2, align=True)
    for grade, label in _LEGEND.items():
        grid.label(text=f"{counts[grade]} {label}", icon_value=_icon(grade))
    grid.label(text="no result", icon_value=swatch((235, 235, 235)))


@lru_cache(maxsize=1)
def _counts(outcome: Outcome) -> Counter[Grade]:
    return Counter(map(grade_of, outcome.shown))


def active_result(context: Any, run: Run) -> Result | None:
    return display.active_result(context.scene.loadpath, run.outcome)


def row(layout: Any, outcome: Outcome, index: int) -> None:
    result = outcome.shown[index]
    # The ratio comes first, since a narrow sidebar cuts the line short.
    parts = ratio_text(result.utilisation), outcome.names[result.element], _words(result.check), result.code
    layout.label(text="   ".join(parts), icon_value=_icon(grade_of(result)), translate=False)


def verdict(layout: Any, context: Any, outcome: Outcome, result: Result) -> None:
    box, name = layout.box(), outcome.names[result.element]
    title = f"{name}, {_words(result.check)}: {_words(result.status)} {ratio_text(result.utilisation).strip('-')}"
    box.label(text=title, icon_value=_icon(grade_of(result)), translate=False)
    place = outcome.names.get(result.place, result.place)
    where = (f"{result.code} {result.clause}".strip(), result.combination, result.storey, place)
    paragraph(box, context, ", ".join(filter(None, where)))
    if result.reason:
        paragraph(box, context, result.reason, "INFO")
    if result.requires:
        paragraph(box, context, f"Requires: {result.requires}", "MODIFIER")
    if result.fix:
        paragraph(box, context, f"Fix: {result.fix}", "MODIFIER")
    for id in result.questions[:_MOST_QUESTIONS]:
        paragraph(box, context, outcome.questions[id].text, "QUESTION")


def questions(layout: Any, context: Any, outcome: Outcome) -> None:
    settings = context.scene.loadpath
    answered = actions.answers_of(settings)
    for question in outcome.questions.values():
        box = layout.box()
        waiting = f" ({question.results} result{'s' * (question.results > 1)})" if question.results else ""
        paragraph(box, context, question.text + waiting, "CHECKMARK" if question.id in answered else "QUESTION")
        paragraph(box, context, f"{question.taken} {question.remedy}".strip())
        if question.id == settings.answering:
            _answer_fields(box, settings)
            continue
        row = box.row(align=True)
        if question.elements:
            row.operator("loadpath.select_question", icon="RESTRICT_SELECT_OFF").question = question.id
        if question.answer or outcome.results.given.examples.get(question.id):
            row.operator("loadpath.answer", icon="GREASEPENCIL").question = question.id


def _answer_fields(layout: Any, settings: Any) -> None:
    column = layout.column(align=True)
    column.use_property_split, column.use_property_decorate = True, False
    for field in settings.answer_fields:
        column.prop(field, "text", text=field.name, translate=False)
    row = layout.row(align=True)
    row.operator("loadpath.accept_answer", icon="CHECKMARK")
    row.operator("loadpath.cancel_answer", icon="X")


def working(layout: Any, context: Any, result: Result) -> None:
    inputs = (f"{i.name} = {show(i.value)} ({'; '.join(filter(None, (i.source, i.note)))})" for i in result.inputs)
    _listed(layout, context, "", (f"{s}  [{s.clause}]" if s.clause else str(s) for s in result.steps))
    _listed(layout, context, "Warnings", result.warnings)
    _listed(layout, context, "Inputs", inputs)
    _listed(layout, context, "Not verified against the printed code", result.unverified)


def notes(layout: Any, context: Any, outcome: Outcome) -> None:
    reasons = Counter(skipped.reason for skipped in outcome.results.skipped)
    _listed(layout, context, "", outcome.results.notes[:_MOST_NOTES])
    _listed(layout, context, "Skipped", (f"{count} x {reason}" for reason, count in reasons.most_common(_MOST_NOTES)))
    if max(len(reasons), len(outcome.results.notes)) > _MOST_NOTES:
        paragraph(layout, context, "The report lists the rest.")


def _listed(layout: Any, context: Any, title: str, lines: Iterable[str]) -> None:
    if lines := list(lines):
        column = layout.box().column(align=True)
        if title:
            column.label(text=title, icon="DOT")
        for line in lines:
            paragraph(column, context, line, hanging=True)


def element(layout: Any, context: Any) -> None:
    active, run = element_inputs.active_element(context), SESSION.run(context)
    for _, entity in bonsai_link.elements_of(filter(None, [context.view_layer.objects.active])):
        layout.label(text=entity.Name or entity.is_a(), icon="OBJECT_DATA", translate=False)
        if run and (reason := run.outcome.reasons_skipped.get(entity.id())):
            paragraph(layout, context, f"Skipped: {reason}", "INFO")
    if active is None:
        hint = "Click a slab, column, beam, wall or footing to give it inputs of its own."
        paragraph(layout, context, f"{hint} Those of a quay wall are under [[quay]] in the project file.")
        return
    stored = element_inputs.stored_lately(bonsai_link.model(context), active[0])
    _listed(layout, context, "", (f"{key} = {text}" for key, text in stored.items()))
    layout.operator("loadpath.edit_inputs", icon="GREASEPENCIL")
