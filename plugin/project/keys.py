"""The keys of the project file as a flat list of tables, for its template and its reference."""

from __future__ import annotations

import typing
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from loadpath.project.faults import tables_in
from loadpath.project.schema import (
    BeamSection,
    ColumnSection,
    FootingSection,
    PileSection,
    Project,
    SlabSection,
    WallSection,
)


@dataclass(frozen=True)
class Key:
    name: str
    meaning: str
    example: Any  # None where it has none
    default: Any  # None where it has none
    required: bool


@dataclass(frozen=True)
class KeyTable:
    path: str  # such as "ground.layers"
    repeated: bool
    optional: bool  # its header alone already says something, so a template leaves it commented out
    about: str
    keys: tuple[Key, ...]

    @property
    def header(self) -> str:
        return f"[[{self.path}]]" if self.repeated else f"[{self.path}]"


def key_tables() -> list[KeyTable]:
    """In the order of the file. A table that stands in several places is spelt out in the first."""
    seen: dict[type, str] = {}
    return [table for name, field in Project.model_fields.items() for table in _tables(name, field, False, seen)]


def top_keys() -> list[Key]:
    """Those that stand before any table."""
    return [_key("", name, field, {}) for name, field in Project.model_fields.items() if field.examples]


def _section(field: FieldInfo) -> type[BaseModel] | None:
    return next((table for table in tables_in(field.annotation) if issubclass(table, BaseModel)), None)


def _is_list(annotation: Any) -> bool:
    return typing.get_origin(annotation) is tuple or any(map(_is_list, typing.get_args(annotation)))


def _tables(path: str, field: FieldInfo, within_optional: bool, seen: dict[type, str]) -> Iterator[KeyTable]:
    section = _section(field)
    if section is None:
        return
    seen[section] = path
    optional = within_optional or field.default_factory is None or "." in path
    fields = {f.alias or name: f for name, f in section.model_fields.items()}
    if path == "override":  # the rest are the keys of the elements' own sections
        sections = (SlabSection, ColumnSection, BeamSection, WallSection, FootingSection, PileSection)
        names = ["select", "kind", "d_mm", *(n for n in fields if not any(n in s.model_fields for s in sections))]
        fields = {name: fields[name] for name in names}
    nested = {name: f for name, f in fields.items() if _section(f) is not None and _section(f) not in seen}
    keys = tuple(_key(path, name, f, seen) for name, f in fields.items() if name not in nested)
    keys = tuple(sorted(keys, key=lambda key: (key.name != "name", not key.required)))
    about = field.description or " ".join((section.__doc__ or "").split()).partition("]: ")[2] or section.__doc__ or ""
    yield KeyTable(path, _is_list(field.annotation), optional, " ".join(about.split()), keys)
    for name, inner in nested.items():
        yield from _tables(f"{path}.{name}", inner, optional, seen)


def _key(path: str, name: str, field: FieldInfo, seen: dict[type, str]) -> Key:
    default = None if field.is_required() or field.default_factory or field.default in ((), "") else field.default
    example = field.examples[0] if field.examples else default
    section, meaning = _section(field), field.description or ""
    if section is not None and not field.examples:
        meaning = f"{meaning}; " * bool(meaning) + f"write {path}.{name} with the keys of {seen[section]}"
    return Key(name, meaning, example, default, field.is_required())
