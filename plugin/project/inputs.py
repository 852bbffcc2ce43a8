"""The project file as the checks and the readers take it."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial

from loadpath.checks.codes.sets import SETS
from loadpath.checks.selectors import matches
from loadpath.checks.settings import Keys, Settings
from loadpath.project.schema import Project


def settings_of(project: Project) -> Settings:
    # An override has some eighty keys, and answers may bring thousands of overrides.
    keys = project.model_dump(exclude={"override"}, by_alias=True)
    given = project.model_dump(exclude_unset=True, exclude_none=True, by_alias=True)
    keys["codes"] |= SETS.get(project.codes.set or "", {}) | given.get("codes", {})
    return Settings(keys, given, project.file, cache(partial(_borehole_log, project)))


def _borehole_log(project: Project) -> tuple[list[Keys], tuple[str, ...]]:
    from loadpath.project.borehole_log import read_boreholes  # the readers of tables are slow to import

    return read_boreholes(project.beside(project.ground.log)) if project.ground and project.ground.log else ([], ())


def quay_selector(project: Project) -> Callable[..., bool] | None:
    """For the readers: whether a [[quay]] selects an id with its names. None where the project has no quay."""

    def is_quay(id: str, *names: str) -> bool:
        return any(matches(quay.select, id, *names) for quay in project.quay)

    return is_quay if project.quay else None


def role_selector(project: Project) -> Callable[..., bool] | None:
    """For the readers: whether an override gives a role to an id with its names. None where none gives any."""
    patterns = [str(override.select) for override in project.override if override.role in ("structural", "load")]
    patterns = [pattern for pattern in patterns if pattern.strip("* ")]  # "*" does not mean the furniture

    def has_role(id: str, *names: str) -> bool:
        return any(matches(pattern, id, *names) for pattern in patterns)

    return has_role if patterns else None
