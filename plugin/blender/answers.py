"""Answering a question in the sidebar. The answers are kept in the scene, and laid over the project file."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from typing import Any

from loadpath.adapters.files import write_whole
from loadpath.adapters.ifc.identity import Products
from loadpath.adapters.toml_text import toml_text
from loadpath.blender import actions, bonsai_link, view
from loadpath.blender.request import scalar, text_of
from loadpath.blender.session import SESSION, Run
from loadpath.checks.errors import InputError
from loadpath.checks.questions import Question, is_list_of_tables, laid_over
from loadpath.project.files import path_from
from loadpath.project.read import read_project

_FIXED = ("select", "kind", "amend", "confirmed")  # they say what an answer is about
Slot = tuple[str, dict[str, Any], str]  # the name of a field, the table that holds its value, and its key there


def _asked(context: Any, id: str) -> tuple[Run, Question]:
    run = SESSION.run(context)
    if run is None or id not in run.outcome.questions:
        raise InputError("That question is no longer open", "Check again")
    return run, run.outcome.questions[id]


def select(context: Any, id: str) -> str:
    run, question = _asked(context, id)
    products = Products(run.file)
    objects = [
        obj for one in question.elements if (product := products.get(one)) for obj in bonsai_link.objects_of(product)
    ]
    if not objects:
        raise InputError("The question has no object in this scene", "The report lists its elements")
    if context.mode == "OBJECT":
        view.select(context, objects)
    view.frame(objects)
    return f"Selected {len(objects)} objects"


def _keys(run: Run, question: Question) -> dict[str, Any]:
    """A copy of the answer, or of the examples where nothing was taken."""
    return json.loads(json.dumps(question.answer or run.outcome.results.given.examples.get(question.id, {})))


def _slots(keys: dict[str, Any], path: str = "") -> Iterator[Slot]:
    """Overrides of one kind that give a key the same value share a field."""
    for key, value in list(keys.items()):
        if isinstance(value, Mapping) or is_list_of_tables(value):
            for table in value if isinstance(value, list) else [value]:
                yield from _slots(table, f"{path}{table.get('kind', key) if key == 'override' else key}.")
        elif key not in _FIXED:
            yield f"{path}{key}", keys, key


def begin(context: Any, id: str) -> None:
    (run, question), settings = _asked(context, id), context.scene.loadpath
    settings.answer_fields.clear()
    for name, taken in dict.fromkeys((name, text_of(table[key])) for name, table, key in _slots(_keys(run, question))):
        field = settings.answer_fields.add()
        field.name, field.stored, field.text = name, taken, taken if question.answer else ""
    settings.answering = id


def accept(context: Any) -> str:
    settings = context.scene.loadpath
    run, question = _asked(context, settings.answering)
    typed, keys = (
        {(field.name, field.stored): field.text.strip() for field in settings.answer_fields},
        _keys(run, question),
    )
    for name, table, key in _slots(keys):
        old = table.pop(key)
        if text := typed[name, text_of(old)]:
            table[key] = old if text == text_of(old) else _like(old, text)
    answers = {**actions.answers_of(settings), question.id: _without_empty_tables(keys)}
    if not answers[question.id]:
        raise InputError("No value is given", "Fill in the fields, or press Cancel")
    read_project(actions.request_of(settings).project_file, over=actions.answered_keys(answers))
    settings.answers, settings.answering = json.dumps(answers), ""
    return "Check again to use the answer"


def _like(old: Any, text: str) -> Any:
    if isinstance(old, list):
        return [_like(old[0] if old else "", item.strip()) for item in text.split(",")]
    return text if isinstance(old, str) else scalar(text)


def _without_empty_tables(keys: dict[str, Any]) -> dict[str, Any]:
    kept = {}
    for key, value in keys.items():
        if isinstance(value, Mapping) or is_list_of_tables(value):
            tables = map(_without_empty_tables, value if isinstance(value, list) else [value])
            if said := [table for table in tables if set(table) - {"select", "kind"}]:
                kept[key] = said if isinstance(value, list) else said[0]
        else:
            kept[key] = value
    return kept


def save(context: Any) -> str:
    """To a new project file that extends the one in use, which the command line reads as the sidebar did."""
    settings = context.scene.loadpath
    project, keys = actions.request_of(settings).project_file, actions.answered_keys(actions.answers_of(settings))
    if not keys:
        raise InputError("No question has been answered", "Press Answer under Open questions")
    names = (actions.default_path(f"answers{number or ''}.toml") for number in range(1000))
    path = next(path for path in names if not path.exists())
    head = {"format": 1} | ({"extends": path_from(project, path.parent)} if project else {})
    write_whole({path: toml_text(laid_over(head, keys)).encode("utf-8", "replace")})
    settings.project_file, settings.answers = str(path), ""
    return f"Wrote {path}, which is now the project file"
