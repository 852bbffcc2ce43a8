"""A [[quay]] with `amend = true`, laid over the earlier one with the same `select`."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from itertools import zip_longest
from typing import Any, TypeVar

T = TypeVar("T")


def _amended(base: Mapping[str, Any], more: Mapping[str, Any]) -> dict[str, Any]:
    """Tables merge by key, the backfill's layers one by one, and `parts` are added. Any other value is replaced."""
    keys = dict(base)
    for key, value in more.items():
        old = keys.get(key)
        if isinstance(old, Mapping) and isinstance(value, Mapping):
            value = _amended(old, value)
        elif key == "parts" and _are_tables(old) and _are_tables(value):
            value = [*keys[key], *value]
        elif key == "layers" and _are_tables(old) and _are_tables(value):
            value = [{**(layer or {}), **(change or {})} for layer, change in zip_longest(keys[key], value)]
        keys[key] = value
    return keys


def _are_tables(value: object) -> bool:
    return isinstance(value, list | tuple) and all(isinstance(one, Mapping) for one in value)


def with_amendments(tables: Any, validate: Callable[[Any], tuple[T, ...]]) -> tuple[T, ...]:
    """An amendment is validated in its own place, so that a fault names it, and then takes that of the original."""
    if not _are_tables(tables):
        return validate(tables)
    whole = list(tables)
    latest: list[int] = []  # for each [[quay]] that is no amendment, the index of its last state
    for index, table in enumerate(tables):
        same = [place for place, at in enumerate(latest) if whole[at].get("select") == table.get("select")]
        if table.get("amend") is True and same:
            whole[index] = _amended(whole[latest[same[-1]]], {key: table[key] for key in table if key != "amend"})
            latest[same[-1]] = index
        else:
            latest.append(index)
    validated = validate(whole)
    return tuple(validated[index] for index in latest)
