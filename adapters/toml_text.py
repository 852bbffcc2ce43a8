"""Project keys and their values, written as TOML."""

from __future__ import annotations

import dataclasses
import json
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any

from loadpath.checks.questions import is_list_of_tables

_WIDTH = 110


def toml_key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else toml_value(key)


def toml_value(value: Any) -> str:
    if dataclasses.is_dataclass(value) or hasattr(value, "model_fields_set"):
        return toml_value(vars(value))
    if isinstance(value, Mapping):
        pairs = [f"{toml_key(key)} = {toml_value(part)}" for key, part in value.items() if part is not None]
        return "{ " + ", ".join(pairs) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(toml_value, value)) + "]"
    if isinstance(value, str | bool):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    return "nan" if value is None else f"{value:.12g}"


def toml_text(keys: Mapping[str, Any]) -> str:
    """Project keys as they stand in a project file."""
    return "\n\n".join("\n".join(filter(None, [header, *lines])) for header, lines in toml_tables(keys)) + "\n"


def toml_tables(keys: Mapping[str, Any], path: str = "", header: str = "") -> Iterator[tuple[str, list[str]]]:
    """Each table's header, with the lines of its own keys."""
    nested = {key: value for key, value in keys.items() if isinstance(value, Mapping) or is_list_of_tables(value)}
    lines = [line for key, value in keys.items() if key not in nested for line in _assignment(key, value)]
    if lines or header.startswith("[["):
        yield header, lines
    for key, value in nested.items():
        inner = f"{path}.{toml_key(key)}".lstrip(".")
        if isinstance(value, Mapping):
            yield from toml_tables(value, inner, f"[{inner}]")
        else:
            for table in _with_joint_selectors(value) if inner == "override" else value:
                yield from toml_tables(table, inner, f"[[{inner}]]")


def _assignment(key: str, value: Any) -> list[str]:
    """A long list is folded."""
    line = f"{toml_key(key)} = {toml_value(value)}"
    if len(line) <= _WIDTH or not isinstance(value, list | tuple):
        return [line]
    rows = [""]
    for item in map(toml_value, value):
        if rows[-1] and len(rows[-1]) + len(item) > _WIDTH:
            rows.append("")
        rows[-1] += f"{item}, "
    return [f"{toml_key(key)} = [", *(f"    {row.rstrip()}" for row in rows), "]"]


def _with_joint_selectors(overrides: Sequence[Mapping[str, Any]]) -> Iterator[Mapping[str, Any]]:
    """Neighbours that differ only in `select` become one, with a list there."""
    for _, alike in groupby(overrides, key=lambda keys: {**keys, "select": None}):
        first, *others = alike
        yield {**first, "select": [keys["select"] for keys in (first, *others)]} if others else first
