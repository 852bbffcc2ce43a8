"""The project file that `loadpath init` writes: the questions of one model, each with its keys."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

from loadpath.adapters.reports.wording import counted
from loadpath.adapters.toml_text import toml_tables, toml_value
from loadpath.checks.codes.doubts import CODE_SET
from loadpath.checks.findings import Results
from loadpath.checks.questions import Question
from loadpath.checks.selectors import Selectors
from loadpath.geometry.model import Model
from loadpath.project.examples import examples
from loadpath.project.keys import KeyTable, key_tables
from loadpath.project.template import explained, heading, prose

Table = tuple[str, list[str]]  # a header, and the lines under it

_HOW = (
    "Under each question stand its keys, with the values that were taken. Correct a value, then remove the # before it "
    "and before its #[header]. What stays commented out stays a question. `loadpath init --all` writes every key."
)
_MOST_STOREYS = 8  # above this the floors mostly repeat, and one example serves


def questionnaire(results: Results, guesses: Mapping[str, Any], extends: str | None = None) -> str:
    """Keys are commented out, so that none becomes design data unseen. Only the `guesses` about a drawing are set."""
    tables = {table.path: table for table in key_tables()}
    lines = [*heading(results.name, results.model), "#", *prose(_HOW), "", "format = 1"]
    lines += [f"extends = {toml_value(extends)}"] if extends else []
    # A table may be opened only once, so the keys that several questions give it stand together.
    sections: dict[str, list[str]] = defaultdict(list)
    if not extends and CODE_SET.kind not in {question.kind for question in results.questions}:
        sections["[codes]"] = _commented(_set_of_codes(tables["codes"]))
    lists: list[str] = []
    keyless: list[str] = []
    for header, keys in toml_tables({"dxf": guesses}):
        if header.startswith("[["):
            lists += ["", header, *keys]
        else:
            sections[header] = [*prose("The keys that are set here say how the drawing was read: check them."), *keys]
    for number, question in enumerate(results.questions, 1):
        label = f"# Question {number}" + f" ({counted(question.results, 'result')})" * bool(question.results)
        words = prose(" ".join(filter(None, [question.text, question.taken, question.remedy])))
        own = list(_tables_for(question, results.model))
        keyless += [] if own else ["", label, *words]
        for header, keys in own:
            if header.startswith("[["):
                opening = [] if label in lists else ["", label]
                lists += [*opening, *words, *_commented([header, *keys])]
            else:
                taken = {_key_of(line) for line in sections[header]}
                sections[header] += [label, *words, *_commented(_without(keys, taken))]
            words = []
    optional = {table.header for table in tables.values() if table.optional}
    for header, keys in sections.items():
        lines += ["", "#" * (header in optional) + header, *keys]
    lines += [*lists, *(["", "# No key answers the rest.", *keyless] if keyless else [])]
    return "\n".join([*lines, ""])


def _key_of(line: str) -> str:
    """Empty for a comment, and for the rest of a folded list."""
    match = re.match(r"#?(\w+) = ", line)
    return match[1] if match else ""


def _without(lines: Sequence[str], keys: Collection[str]) -> list[str]:
    kept, key = [], ""
    for line in lines:
        key = "" if line.startswith("# ") else _key_of(line) or key
        kept += [] if key and key in keys else [line]
    return kept


def _commented(lines: Sequence[str]) -> list[str]:
    return [line if line.startswith("# ") else f"#{line.strip()}" for line in lines]


def _set_of_codes(table: KeyTable) -> list[str]:
    key = next(key for key in table.keys if key.name == "set")
    return list(explained(f"{key.name} = {toml_value(key.example)}", key.meaning))


def _tables_for(question: Question, model: Model) -> Iterator[Table]:
    if question.answer is None:
        yield from _examples(question, model)
        return
    yield from toml_tables(question.answer)
    if "live_kPa" in question.answer.get("slab", {}):
        yield from _by_storey(question, model, question.answer["slab"]["live_kPa"])


def _by_storey(question: Question, model: Model, live_kPa: float) -> Iterator[Table]:
    """Floors are seldom all put to one use."""
    slabs = Selectors(model, "slab").elements
    storeys = list(dict.fromkeys(slabs[id].storey for id in question.elements if id in slabs and slabs[id].storey))
    for storey in storeys[-1:] if len(storeys) > _MOST_STOREYS else storeys if len(storeys) > 1 else ():
        yield from toml_tables({"override": [{"select": storey, "kind": "slab", "live_kPa": live_kPa}]})


def _examples(question: Question, model: Model) -> Iterator[Table]:
    for number, (table, pairs) in enumerate(examples(question, model)):
        lines = [line for key, value in pairs for line in explained(f"{key.name} = {toml_value(value)}", key.meaning)]
        yield table.header, lines if number else [*prose("These values are examples, not design data."), *lines]
