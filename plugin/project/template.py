"""The project file with every key, which `loadpath init --all` writes."""

from __future__ import annotations

import textwrap
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from loadpath.adapters.reports.wording import counted
from loadpath.adapters.toml_text import toml_value
from loadpath.geometry.elements import Element, Footing, Slab
from loadpath.geometry.model import Model
from loadpath.project.keys import KeyTable, key_tables

_WIDTH = 118
_HOW = (
    "Every key is optional. Remove the # before a key, and before its [table], to set it. Values that are commented "
    "out are examples, not design data: a key that is left out comes from the model, or takes a default that keeps "
    "the result at `review`."
)
_KINDS = ("slab", "column", "beam", "wall", "footing", "pile")


def heading(name: str, model: Model) -> list[str]:
    counts = Counter(element.kind.replace("_", " ") for element in model.elements)
    contents = ", ".join(counted(count, kind) for kind, count in counts.items()) or "no elements"
    storeys = ", ".join(f"{storey.name} ({storey.level:+.2f} m)" for storey in model.storeys)
    return [*prose(f"loadpath project file for {name}: {contents}."), *prose(storeys and f"Storeys: {storeys}.")]


def whole_template(name: str, model: Model, is_dxf: bool, guesses: Mapping[str, object]) -> str:
    elements = model.elements
    lines = [*heading(name, model), "#", *prose(_HOW), "", "format = 1"]
    for table in key_tables():
        subject = table.path.partition(".")[0]
        own = [element for element in elements if element.kind == subject.replace("quay", "quay_wall")]
        if (subject in _KINDS and not own) or (subject == "dxf" and not is_dxf):
            continue
        for guessed in _guessed(table.path, guesses):
            lines += ["", *_table(table, own, _examples(table.path, own, elements), guessed)]
    lines += ["", *prose("Code parameters and unverified figures: `loadpath calc --constants` lists them.")]
    return "\n".join([*lines, "[constants]", ""])


def _guessed(path: str, guesses: Mapping[str, Any]) -> list[Mapping[str, object]]:
    """The keys that are set in each copy of a table: there is one [[dxf.plans]] for each plan that was found."""
    if path == "dxf":
        return [{key: value for key, value in guesses.items() if key != "plans"}]
    return (guesses.get("plans") or [{}]) if path == "dxf.plans" else [{}]


def prose(text: str) -> list[str]:
    printable = "".join(letter if letter.isprintable() else " " for letter in text)
    return textwrap.wrap(printable, _WIDTH, initial_indent="# ", subsequent_indent="# ")


def _table(
    table: KeyTable, own: Sequence[Element], examples: Mapping[str, Any], guesses: Mapping[str, object]
) -> Iterator[str]:
    yield from prose(table.about[:1].upper() + table.about[1:])
    yield from prose(_facts(own) if table.path in _KINDS else "")
    yield from prose("The keys that are set here say how the drawing was read: check them." if guesses else "")
    yield "#" * (table.optional and not guesses) + table.header
    for key in table.keys:
        value = guesses.get(key.name, examples.get(key.name, key.example))
        if value is None:
            yield from prose(f"{key.name}: {key.meaning}")
            continue
        line = f"{'#' * (key.name not in guesses)}{key.name} = {toml_value(value)}"
        yield from explained(line, "(required) " * key.required + key.meaning)


def explained(line: str, meaning: str) -> list[str]:
    """With the comment beside it, or above it where that does not fit."""
    beside = f"{line:34}  # {meaning}"
    return [beside.rstrip("# ")] if len(beside) <= _WIDTH else [*prose(meaning), line]


def _facts(elements: Sequence[Element]) -> str:
    """What the model itself says of these elements."""
    grades = Counter(element.material.grade or "no grade" for element in elements if element.material.may_be_concrete)
    depths = sorted({round(_depth_mm(element)) for element in elements if isinstance(element, Slab | Footing)})
    facts = [f"{grade} for {count}" for grade, count in grades.most_common(6)]
    facts += ["thickness " + ", ".join(map(str, depths[:10])) + " mm"] if depths else []
    return f"The model gives: {'; '.join(facts)}." if facts else ""


def _depth_mm(element: Slab | Footing) -> float:
    return 1000 * (element.thickness if isinstance(element, Slab) else element.height)


def _examples(path: str, own: Sequence[Element], elements: Sequence[Element]) -> dict[str, Any]:
    """Examples that fit this model, in place of the general ones."""
    examples: dict[str, Any] = {}
    if grades := Counter(element.material.grade for element in own if element.material.grade):
        examples["concrete"] = grades.most_common(1)[0][0]
    if depths := [_depth_mm(element) for element in own if isinstance(element, Slab | Footing)]:
        examples["d_mm"] = max(30, round(min(depths)) - (40 if path == "slab" else 70))
    chosen = own if path == "quay" else [e for e in elements if e.kind == "column"] if path == "override" else []
    if chosen:
        examples["select"] = chosen[0].label
    return examples
