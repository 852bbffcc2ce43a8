"""A project file as it is written, with those that it extends, and the place of a key in them."""

from __future__ import annotations

import os
import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from pathlib import Path
from typing import Any

from loadpath.adapters.text import read_text
from loadpath.checks.errors import InputError
from loadpath.checks.questions import is_list_of_tables, laid_over
from loadpath.project.constants import flattened

KeyPath = Sequence[str | int]  # the keys and list positions that lead to a value
_FILE_KEYS = (("table", "file"), ("ground", "log"))  # paths from the folder of the file that gives them


@dataclass(frozen=True)
class ProjectFile:
    keys: Mapping[str, Any]
    path: Path | None = None  # None for keys that a program gave
    text: str = ""
    note: str = ""  # where its encoding was guessed

    @property
    def name(self) -> str:
        return str(self.path or "project")

    def error(self, cause: str, remedy: str, path: KeyPath) -> InputError:
        return InputError(cause, remedy, self.name, _place(path, self.text))


def read_file(path: Path) -> ProjectFile:
    text, note = read_text(path)
    return ProjectFile(parse_toml(text, str(path)), path, text, note)


def path_from(path: Path, folder: Path) -> str:
    """How a project file in `folder` names it."""
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return path.resolve().as_posix()


def with_extended(file: ProjectFile) -> list[ProjectFile]:
    """The files that it is laid over, from the lowest, and then itself."""
    files = [file]
    while isinstance(name := files[0].keys.get("extends"), str) and name:
        upper = files[0]
        path = upper.path.parent / name if upper.path else Path(name)
        if not path.is_file():
            raise upper.error(f'there is no file "{name}" to extend', "Give its path from this file", ["extends"])
        if any(other.path and other.path.samefile(path) for other in files):
            raise upper.error(f'"{name}" extends itself, at one remove or more', "Remove one extends", ["extends"])
        files.insert(0, read_file(path))
    return files


def merged_keys(files: Sequence[ProjectFile]) -> dict[str, Any]:
    *lower, top = files
    if not lower:
        return dict(top.keys)
    return reduce(_laid_over, [*(_with_whole_paths(file) for file in lower), top.keys], {})


def _laid_over(base: dict[str, Any], more: Mapping[str, Any]) -> dict[str, Any]:
    if isinstance(more.get("constants"), Mapping):  # a constant may be spelt as one key or as nested tables
        more = {**more, "constants": dict(flattened(more["constants"]))}
    keys = laid_over(base, more)
    for name, table in more.items():
        # The two keys say the same thing, and the upper file decides.
        if isinstance(table, Mapping) and "cover_mm" in table and "d_mm" not in table:
            keys[name] = {key: value for key, value in keys[name].items() if key != "d_mm"}
    return keys


def _with_whole_paths(file: ProjectFile) -> Mapping[str, Any]:
    keys = dict(file.keys)
    for table, key in _FILE_KEYS:
        if file.path and isinstance(keys.get(table), Mapping) and isinstance(name := keys[table].get(key), str):
            keys[table] = {**keys[table], key: str((file.path.parent / name).resolve())}
    return keys


def error_at(files: Sequence[ProjectFile], cause: str, remedy: str, path: KeyPath) -> InputError:
    """A fault in the merged keys, told at its place in the file that gave them."""
    at = next((i for i, part in enumerate(path) if isinstance(part, int)), None)
    if at is not None and any(is_list_of_tables(_value(file.keys, path[:at])) for file in files):
        number = int(path[at])
        for file in files:
            count = len(tables) if is_list_of_tables(tables := _value(file.keys, path[:at])) else 0
            if number < count:
                return file.error(cause, remedy, [*path[:at], number, *path[at + 1 :]])
            number -= count
    giving = (file for file in reversed(files) if _value(file.keys, path[:at]) is not None)
    return next(giving, files[-1]).error(cause, remedy, path)


def _value(keys: Any, path: KeyPath) -> Any:
    for key in path:
        keys = keys.get(key) if isinstance(keys, Mapping) else None
    return keys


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


def _place(path: KeyPath, text: str) -> str:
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
