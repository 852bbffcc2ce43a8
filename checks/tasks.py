"""Work that may be done in any order, so that the command line can share it between cores."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

T = TypeVar("T")
# Does each task, and gives what they return in their order. No task may rely on another's having run.
Doing = Callable[[Sequence[Callable[[], Any]]], list[Any]]


def in_turn(tasks: Sequence[Callable[[], T]]) -> list[T]:
    """The `Doing` of a program that loadpath does not own, such as Blender."""
    return [task() for task in tasks]
