"""The check against an allowable pressure, by its name in `loadpath calc`."""

from collections.abc import Callable

from loadpath.checks.codes.allowable.pressure import bearing
from loadpath.checks.working import Working

METHODS: dict[str, Callable[..., Working]] = {"allowable-bearing": bearing}
