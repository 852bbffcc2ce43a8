"""Finding the models of a batch, and the files that belong to each."""

from __future__ import annotations

import glob
import hashlib
import os
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from loadpath.checks.errors import InputError

_MODELS = (".ifc", ".ifczip", ".dxf")
_TABLES = (".loads.csv", ".loads.xlsx", ".csv", ".xlsx")
_OWN_FILES = ("index.html", "summary.json", "junit.xml")


@dataclass(frozen=True)
class Task:
    """One model to check. It holds only text, so that it can be sent to another process or machine."""

    model: str
    project: str | None
    loads: str | None
    out: str
    folder: str
    base: str  # the folder that relative paths start from
    force: bool = False


def find_tasks(paths: Sequence[str], project: Path | None, out: Path, force: bool = False) -> list[Task]:
    """The largest first, which keeps all workers busy to the end. `project` serves models with none beside them."""
    models = list({model.resolve(): model for path in paths for model in _models(path, out.resolve())}.values())
    stems = Counter(_stem(model).casefold() for model in models) + Counter(_OWN_FILES)
    tasks = []
    for model in sorted(models, key=lambda model: -model.stat().st_size if model.exists() else 0):
        folder = _stem(model)
        if stems[folder.casefold()] > 1:
            folder += "-" + hashlib.sha256(os.fsencode(model.resolve())).hexdigest()[:8]
        own = _beside(model, (".toml",)) or (str(project) if project else None)
        tasks.append(Task(str(model), own, _beside(model, _TABLES), str(out), folder, os.getcwd(), force))
    return tasks


def _stem(model: Path) -> str:
    return model.stem.strip(". ") or "model"


def _models(path: str, out: Path) -> list[Path]:
    """A file that is named is always taken, so that a missing one is reported with the rest."""
    named = Path(path)
    if not named.is_dir() and (named.exists() or not glob.has_magic(path)):
        return [named]
    matches = [named] if named.is_dir() else [Path(match) for match in sorted(glob.glob(path, recursive=True))]
    models = [model for match in matches for model in _walk(match, out, match == named)]
    if not models:
        raise InputError("holds no .ifc, .ifczip or .dxf file", "Check the folder or the pattern", path)
    return models


def _walk(path: Path, out: Path, named: bool = False) -> Iterator[Path]:
    """Our own checked copies, hidden files and links to folders are passed over."""
    if not named and (path.name.startswith(".") or path.resolve() == out):
        return
    if path.is_dir():
        if named or not path.is_symlink():
            yield from (model for child in _children(path) for model in _walk(child, out))
    elif path.suffix.lower() in _MODELS and not path.stem.lower().endswith(".checked"):
        yield path


def _children(folder: Path) -> list[Path]:
    try:
        return sorted(folder.iterdir())
    except OSError as error:
        raise InputError(f"cannot be listed ({error.strerror})", "Check its permissions", str(folder)) from None


def _beside(model: Path, endings: Sequence[str]) -> str | None:
    candidates = (model.parent / (model.stem + spelt) for ending in endings for spelt in (ending, ending.upper()))
    return next((str(path) for path in candidates if path.is_file()), None)
