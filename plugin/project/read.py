"""Reading the project file, and the same keys from an element's property set."""

from __future__ import annotations

import os
import re
import tomllib
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from loadpath.adapters.text import read_text
from loadpath.checks.codes import LISTED, edition, offered
from loadpath.checks.errors import InputError
from loadpath.project.constants import read_constants
from loadpath.project.faults import first_fault, suggestion
from loadpath.project.schema import CodesSection, ElementKeys, Project

ProjectLike = Project | Mapping[str, Any] | str | os.PathLike[str] | None
FORMAT = 1


def read_project(given: ProjectLike) -> Project:
    """A project from its file, or from a mapping with the same keys. None gives the defaults."""
    if isinstance(given, Project):
        return given
    if given is None or isinstance(given, Mapping):
        return _validated(dict(given or {}), "project", "")
    path = Path(given)
    text, note = read_text(path)
    project = _validated(parse_toml(text, str(path)), str(path), text)
    project._path, project._note = path, note
    return project


def parse_toml(text: str, file: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text.replace("\xa0", " "))  # no-break spaces come with text pasted from documents
    except RecursionError:
        raise InputError("its lists or tables are nested too deeply", "Check its brackets", file) from None
    except ValueError as error:
        cause, _, where = str(error).partition(" (at ")
        line = re.match(r"line (\d+)", where)
        content = text.split("\n")[int(line[1]) - 1].strip() if line else ""
        said = f"not valid TOML ({cause.lower()})" + (f": {content[:80]}" if content else "")
        raise InputError(said, _toml_remedy(content, cause), file, line[0] if line else "at its end") from None


def _toml_remedy(line: str, cause: str) -> str:
    if "overwrite" in cause or "twice" in cause:
        return "Give each key and each [section] once"
    if re.search(r"=\s*-?\d+,\d", line):
        return "Write numbers with a decimal point and no thousands separator"
    if re.search("[“”„‘’«»]", line):
        return 'Use straight quotes (") in place of typographic ones'
    if "\\" in line:
        return "Write paths with / in place of \\"
    return 'Write key = value, with text in "quotes" and numbers without a unit'


def _validated(data: dict[str, Any], file: str, text: str) -> Project:
    if data.get("format") == str(FORMAT):
        data["format"] = FORMAT
    if isinstance(data.get("format"), int) and data["format"] > FORMAT:
        raise InputError(f"format {data['format']} is newer than this loadpath reads", "Upgrade loadpath", file)
    try:
        project = Project.model_validate(data)
    except ValidationError as error:
        fault = first_fault(error, Project, data)
        raise InputError(fault.cause, fault.remedy, file, _place(fault.path, text)) from None
    changes = {"codes": _known_codes(project.codes, file, text), "constants": read_constants(project.constants, file)}
    return project.model_copy(update=changes)


def _known_codes(codes: CodesSection, file: str, text: str) -> CodesSection:
    chosen = {}
    for subject in codes.model_fields_set:
        spelt = {name.casefold(): name for name in LISTED}
        names = [spelt.get(name.replace(" ", "").casefold(), name) for name in getattr(codes, subject)]
        for name in names:
            if name not in LISTED or not edition(name).serves(subject):
                place = _place(("codes", subject), text)
                raise InputError(f'"{name}" is no code for {subject}', suggestion(name, offered(subject)), file, place)
        chosen[subject] = tuple(dict.fromkeys(names))
    return codes.model_copy(update=chosen)


def _place(path: Sequence[str | int], text: str) -> str:
    """Such as "line 12, [slab]". The line is found by walking down the text along the path."""
    position = None
    for part, following in zip(path, [*path[1:], None], strict=False):
        if isinstance(part, str):
            name = re.escape(part)
            pattern = rf"^[ \t]*\[+(?:[\w.]+\.)?{name}[\].]|^(?:[^#\n]*[{{,.])?[ \t]*\"?{name}\"?[ \t]*[=.]"
            hits = list(re.compile(pattern, re.MULTILINE).finditer(text, position or 0))
            headers = [hit for hit in hits if hit[0].lstrip().startswith("[[") and hit[0].endswith("]")]
            if isinstance(following, int) and following < len(headers):
                position = headers[following].start()
            elif hits:
                position = hits[0].start()
    tables = path[:-1] if path and isinstance(path[-1], str) else path
    section = ".".join(part for part in tables if isinstance(part, str))
    numbers = [part + 1 for part in tables if isinstance(part, int)]
    where = f"[[{section}]] number {numbers[-1]}" if numbers else f"[{section}]" if section else ""
    line = "" if position is None else f"line {text.count(chr(10), 0, position) + 1}"
    return ", ".join(part for part in (line, where) if part)


def read_element_keys(given: Mapping[str, object], file: str, place: str) -> dict[str, Any]:
    """An element's own inputs, checked like those of the project file. An empty value is one that is not given."""
    values = {key: value for key, value in given.items() if value not in (None, "")}
    try:
        keys = ElementKeys.model_validate(values)
    except ValidationError as error:
        fault = first_fault(error, ElementKeys, values)
        raise InputError(fault.cause, fault.remedy, file, place) from None
    return {key: getattr(keys, key) for key in keys.model_fields_set}
