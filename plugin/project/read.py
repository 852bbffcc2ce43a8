"""Reading the project file, and the same keys from an element's property set."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from loadpath.checks.codes import LISTED, edition, offered
from loadpath.checks.errors import InputError
from loadpath.project.constants import read_constants
from loadpath.project.faults import first_fault, suggestion
from loadpath.project.files import ProjectFile, error_at, merged_keys, read_file, with_extended
from loadpath.project.schema import CodesSection, ElementKeys, Override, Project

ProjectLike = Project | Mapping[str, Any] | str | os.PathLike[str] | None
FORMAT = 1


def read_project(given: ProjectLike, over: Mapping[str, Any] | None = None) -> Project:
    """A project from its file, or from a mapping with the same keys. None gives the defaults.

    The keys `over` are laid over it, as a file that extends it would be.
    """
    if isinstance(given, Project):
        return given
    top = ProjectFile(given or {}) if given is None or isinstance(given, Mapping) else read_file(Path(given))
    files = with_extended(top)
    project = _validated([*files, ProjectFile(over)] if over else files)
    project._path, project._extended = files[-1].path, tuple(file.path for file in files[:-1] if file.path)
    project._notes = tuple(file.note for file in files if file.note)
    return project


def _validated(files: Sequence[ProjectFile]) -> Project:
    for file in files:
        if isinstance(format := file.keys.get("format"), int) and format > FORMAT:
            raise InputError(f"format {format} is newer than this loadpath reads", "Upgrade loadpath", file.name)
        if isinstance(constants := file.keys.get("constants"), Mapping):
            read_constants(constants, file.name)  # so that a fault names its own file
    keys = merged_keys(files)
    if keys.get("format") == str(FORMAT):
        keys["format"] = FORMAT
    try:
        project = Project.model_validate(keys)
    except ValidationError as error:
        fault = first_fault(error, Project, keys)
        raise error_at(files, fault.cause, fault.remedy, fault.path) from None
    changes = {
        "codes": _known_codes(project.codes, files),
        "constants": read_constants(project.constants, files[-1].name),
        "override": tuple(one for override in project.override for one in _one_for_each_selector(override)),
    }
    return project.model_copy(update=changes)


def _one_for_each_selector(override: Override) -> list[Override]:
    if isinstance(override.select, str):
        return [override]
    return [override.model_copy(update={"select": select}) for select in override.select]


def _known_codes(codes: CodesSection, files: Sequence[ProjectFile]) -> CodesSection:
    chosen, spelt = {}, {name.casefold(): name for name in LISTED}
    for subject in codes.model_fields_set - {"set"}:
        names = [spelt.get(name.replace(" ", "").casefold(), name) for name in getattr(codes, subject)]
        for name in names:
            if name not in LISTED or not edition(name).serves(subject):
                remedy = suggestion(name, offered(subject))
                raise error_at(files, f'"{name}" is no code for {subject}', remedy, ("codes", subject))
        chosen[subject] = tuple(dict.fromkeys(names))
    return codes.model_copy(update=chosen)


def read_element_keys(given: Mapping[str, object], file: str, place: str) -> dict[str, Any]:
    """An element's own inputs, checked like those of the project file. An empty value is one that is not given."""
    values = {key: value for key, value in given.items() if value not in (None, "")}
    try:
        keys = ElementKeys.model_validate(values)
    except ValidationError as error:
        fault = first_fault(error, ElementKeys, values)
        raise InputError(fault.cause, fault.remedy, file, place) from None
    return {key: getattr(keys, key) for key in keys.model_fields_set}
