"""The keys to fill in for a question on which nothing was taken. Their values are examples, not design data."""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from typing import Any

from loadpath.checks.questions import Question
from loadpath.checks.selectors import Selectors
from loadpath.geometry.doubts import TOPICS
from loadpath.geometry.model import Model
from loadpath.project.keys import Key, KeyTable, key_tables


def examples(question: Question, model: Model) -> Iterator[tuple[KeyTable, list[tuple[Key, Any]]]]:
    """Each table, with its keys and their values."""
    wants = TOPICS[question.kind].wants
    for table in key_tables() if wants else ():
        keys = {f"{table.path}.{key.name}": key for key in table.keys}
        if wanted := [keys[want] for want in wants if want in keys]:
            yield table, [(key, _selector(question, model) if key.name == "select" else key.example) for key in wanted]


def example_keys(question: Question, model: Model) -> dict[str, Any]:
    """The same as nested tables."""
    keys: dict[str, Any] = {}
    for table, pairs in examples(question, model):
        *outer, name = table.path.split(".")
        values, parent = {key.name: value for key, value in pairs}, reduce(_table_in, outer, keys)
        parent[name] = [values] if table.repeated else values
    return keys


def _table_in(keys: dict[str, Any], name: str) -> dict[str, Any]:
    table = keys.setdefault(name, {})
    return table[0] if isinstance(table, list) else table


def _selector(question: Question, model: Model) -> str:
    kind = next(element.kind for element in model.elements if element.id in question.elements)
    return Selectors(model, kind).exactly(question.elements)[0]
