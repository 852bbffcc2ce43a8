"""Rewrites the pages that come from the code: keys, constants, questions, calc methods and the JSON Schema."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

from loadpath import calc
from loadpath.adapters.toml_text import toml_value
from loadpath.checks.questions import in_number
from loadpath.modules import all_topics
from loadpath.project.constants import all_constants
from loadpath.project.keys import Key, key_tables, top_keys
from loadpath.project.schema import Project

ROOT = Path(__file__).resolve().parents[1]
_GENERATED = "<!-- Written by `make docs`. Edit the source, not this page. -->"
_TRANSCRIPTIONS = (
    ("TCVN 9362:2012, TCVN 5574:2018, TCVN 2737:2023", "github.com/vvChu/ccba-legal-knowledge"),
    ("SP 20.13330.2016, SP 22.13330.2016, SP 63.13330.2018", "github.com/alexefanov/wiki"),
    ("GB 55001-2021, GB 50009-2012", "github.com/longyu8101/GB55001, github.com/longyu8101/qlgc"),
    ("GB 50007-2011", "jianbiaoku.com/webarbs/book/237"),
)
_BOUNDS = {"ge": "minimum", "le": "maximum", "gt": "exclusiveMinimum", "lt": "exclusiveMaximum"}


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join("| " + " | ".join(str(cell).replace("|", "\\|") for cell in line) + " |" for line in lines)


def page(title: str, *parts: str) -> str:
    return "\n\n".join([f"# {title}", _GENERATED, *filter(None, parts)]) + "\n"


def keys_table(keys: Sequence[Key]) -> str:
    rows = [
        (
            f"`{key.name}`" + " (required)" * key.required,
            key.meaning + ("" if key.default is None else f" (default `{toml_value(key.default)}`)"),
            "" if key.example is None else f"`{toml_value(key.example)}`",
        )
        for key in keys
    ]
    return table(("Key", "Meaning", "Example"), rows) if rows else ""


def keys_page() -> str:
    parts = ["## Before any table", keys_table(top_keys())]
    for section in key_tables():
        about = section.about[:1].upper() + section.about[1:]
        parts += [f"## `{section.header}`", about, keys_table(section.keys)]
    return page("Project keys", "[The project file](project-file.md) says how they take precedence.", *parts)


def constants_page() -> str:
    parts = []
    for code, constants in groupby(all_constants().values(), lambda constant: constant.key.partition(".")[0]):
        rows = [
            (
                f"`{c.key}`",
                shown if len(shown := toml_value(c.default)) < 60 else "table",
                c.meaning,
                f"confirmed: {c.confirmed}" if c.confirmed else "" if c.verified else "unverified",
            )
            for c in constants
        ]
        parts += [f"## {code}", table(("Key", "Default", "Meaning", "Standing"), rows)]
    about = (
        "Each can be set under `[constants]` in the project file; `loadpath calc --constants` prints the tables whole. "
        "No figure was compared with a printed standard. The last column gives the standing of each:"
    )
    standings = (
        "- **confirmed**, with a clause: it agrees with that clause in a public, unofficial transcription. These have "
        "misprints, and where a cell differs from its neighbours and from SP 22.13330, the latter was followed.\n"
        "- **confirmed: second-hand**: it agrees with the two independent sources that are named.\n"
        "- **unverified**: it rests on recall, on too little evidence, or on a copy that seems misprinted. "
        "A result that uses one lists it.\n"
        "- No mark: it agrees with one secondary source or an extract, or is our own choice."
    )
    return page("Constants", about, standings, table(("Standard", "Transcription"), _TRANSCRIPTIONS), *parts)


def methods_page() -> str:
    rows = [(f"`{name}`", calc.summary(method)) for name, method in calc.methods().items()]
    about = "`loadpath calc METHOD` lists a method's inputs. [Commands](commands.md#calc) says how to give them."
    return page("Methods of `loadpath calc`", about, table(("Method", "What it gives"), rows))


def questions_page() -> str:
    rows = [
        (f"`{kind}`", topic.title[0].upper() + topic.title[1:], _in_general(topic.remedy), "yes" * topic.confirmable)
        for kind, topic in all_topics().items()
    ]
    about = "[Questions](questions.md) says how to answer them. The last column says which may stand in `confirmed`."
    return page("Kinds of question", about, table(("Kind", "A result rests on", "Remedy", "`confirmed`"), rows))


def _in_general(template: str) -> str:
    return re.sub(r"\{[^}]*\}", "…", in_number(template, plural=True))


def _standard(node: Any) -> Any:
    """pydantic leaves its own names on bounds that follow a validator."""
    if isinstance(node, dict):
        return {_BOUNDS.get(key, key): _standard(value) for key, value in node.items() if key != "title"}
    return [_standard(part) for part in node] if isinstance(node, list) else node


def project_schema() -> str:
    head = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "loadpath project file"}
    return json.dumps(head | _standard(Project.model_json_schema()), indent=1, ensure_ascii=False) + "\n"


PAGES = {
    "docs/project-keys.md": keys_page,
    "docs/constants.md": constants_page,
    "docs/question-kinds.md": questions_page,
    "docs/calc-methods.md": methods_page,
    "plugin/schemas/project.schema.json": project_schema,
}

if __name__ == "__main__":
    for name, make in PAGES.items():
        (ROOT / name).write_text(make(), encoding="utf-8")
