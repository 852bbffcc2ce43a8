"""Numbers that a project may override: code parameters, and figures not verified against the printed standard."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

T = TypeVar("T")

CONSTANTS: dict[str, Constant[Any]] = {}
_overrides: ContextVar[Mapping[str, Any] | None] = ContextVar("constant_overrides", default=None)
_watched: ContextVar[set[str] | None] = ContextVar("constants_read", default=None)


@dataclass(frozen=True)
class Constant(Generic[T]):
    """A number, or a table as (nested) tuples of numbers. Define it at module level; read it with `Working.use`."""

    key: str  # "<code>.<name>", as written under [constants] in the project file
    default: T
    meaning: str  # with its clause
    verified: bool = False  # it does not rest on recall alone
    # The standard and clause in whose text it was read, or "second-hand: " and two sources. That verifies it.
    confirmed: str = ""

    def __post_init__(self) -> None:
        if self.confirmed:
            object.__setattr__(self, "verified", True)
        CONSTANTS[self.key] = self

    @property
    def overridden(self) -> bool:
        if (read := _watched.get()) is not None:
            read.add(self.key)
        return self.key in overrides_in_force()

    @property
    def value(self) -> T:
        return overrides_in_force()[self.key] if self.overridden else self.default


def overrides_in_force() -> Mapping[str, Any]:
    return _overrides.get() or {}


@contextmanager
def watching() -> Iterator[set[str]]:
    """Gathers the keys of the constants that are read in the block."""
    read: set[str] = set()
    token = _watched.set(read)
    try:
        yield read
    finally:
        _watched.reset(token)


@contextmanager
def overriding(values: Mapping[str, Any]) -> Iterator[None]:
    """Use `values` in place of the defaults, in this thread, for the length of the block."""
    token = _overrides.set(values)
    try:
        yield
    finally:
        _overrides.reset(token)
