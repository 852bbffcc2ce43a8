"""What the panel asks for, as plain data, and the project that it stands for."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from loadpath.checks.errors import InputError
from loadpath.project.read import read_project
from loadpath.project.schema import ElementKeys, Project

_FLAGS = {"true": True, "yes": True, "false": False, "no": False}


@dataclass(frozen=True)
class Request:
    project_file: Path | None = None
    load_table: Path | None = None
    # By section and key, as the project file has them. A field that was left empty is not here.
    given: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    answers: Mapping[str, Any] = field(default_factory=dict)  # the keys of the questions that were answered

    def project(self) -> Project:
        """The project file, with the panel's keys in the place of its own."""
        project = read_project(self.project_file, over=self.answers)
        try:
            panel = read_project(self.given)
        except InputError as error:
            raise InputError(error.cause, error.remedy, "Inputs", error.place.strip("[]")) from None
        sections = {
            name: getattr(project, name).model_copy(update={key: getattr(getattr(panel, name), key) for key in keys})
            for name, keys in self.given.items()
        }
        return project.model_copy(update=sections)


def file_times(paths: tuple[Path, ...]) -> tuple[int | None, ...]:
    """When each was last written."""

    def times() -> Iterator[int | None]:
        for path in paths:
            try:
                yield path.stat().st_mtime_ns
            except (OSError, ValueError):
                yield None

    return tuple(times())


def value_of(key: str, text: str) -> Any:
    """What was typed for an element's key. None where it is empty, and the text itself where it is no number."""
    text, known = text.strip(), ElementKeys.model_fields.get(key)
    example = known.examples[0] if known and known.examples else ""
    if not text or isinstance(example, str):
        return text or None
    if isinstance(example, list):
        return [scalar(item) for item in text.replace(",", " ").split()]
    return scalar(text)


def scalar(text: str) -> Any:
    for kind in (int, float):
        with suppress(ValueError):
            return kind(text)
    return _FLAGS.get(text.casefold(), text)


def text_of(value: Any) -> str:
    """The reverse of `value_of`."""
    if isinstance(value, tuple | list):
        return ", ".join(map(text_of, value))
    if isinstance(value, bool):
        return "true" if value else "false"
    return f"{value:.12g}" if isinstance(value, float) else str(value)
