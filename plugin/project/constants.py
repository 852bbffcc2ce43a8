"""[constants]: a project's own values for code parameters and unverified figures."""

from __future__ import annotations

import importlib
import math
import pkgutil
from collections.abc import Iterator, Mapping
from typing import Any

import loadpath.checks
from loadpath.checks.constants import CONSTANTS, Constant
from loadpath.checks.errors import InputError
from loadpath.project.faults import nearest


def all_constants() -> dict[str, Constant[Any]]:
    """Constants register when their module is imported, so import every check."""
    for module in pkgutil.walk_packages(loadpath.checks.__path__, "loadpath.checks."):
        importlib.import_module(module.name)
    return dict(sorted(CONSTANTS.items()))


def read_constants(given: Mapping[str, Any], file: str) -> dict[str, Any]:
    """The overrides by key, each of the same shape as its default."""
    known = all_constants() if given else {}
    values = {}
    for key, value in flattened(given):
        if key not in known:
            guess = nearest(key, known)
            remedy = f'Did you mean "{guess}"?' if guess else "`loadpath calc --constants` lists them"
            raise InputError(f'unknown constant "{key}"', remedy, file, "[constants]")
        try:
            values[key] = _shaped_like(known[key].default, value)
        except ValueError as error:
            remedy = f"Give it in the form of its default, {_as_lists(known[key].default)}"
            raise InputError(f"{key}: {error}", remedy, file, "[constants]") from None
    return values


def flattened(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """TOML reads `EC2.k_max = 1.5` as a table within a table."""
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _shaped_like(default: Any, value: Any) -> Any:
    if isinstance(default, tuple):
        if not isinstance(value, list | tuple) or len(value) != len(default):
            raise ValueError(f"a list of {len(default)} is needed")
        return tuple(_shaped_like(*pair) for pair in zip(default, value, strict=True))
    if isinstance(default, str) or value == default:
        return default
    gap = default is None or not math.isfinite(default)  # an empty or open-ended cell of a table
    if isinstance(value, bool) or not isinstance(value, int | float) or not (gap or math.isfinite(value)):
        raise ValueError(f"{value!r} is not a number")
    if not gap and value * default < 0:
        raise ValueError(f"{value} has the wrong sign")
    return float(value)


def _as_lists(value: Any) -> Any:
    return [_as_lists(part) for part in value] if isinstance(value, tuple) else value
