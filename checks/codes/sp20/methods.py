"""The methods of `loadpath calc` for SP 20.13330.2016."""

from __future__ import annotations

from collections.abc import Callable

from loadpath.checks.codes.sp20.wind import wind
from loadpath.checks.working import Working

METHODS: dict[str, Callable[..., Working]] = {"wind-sp20": wind}
