"""The methods of `loadpath calc` for TCVN 2737:2023."""

from __future__ import annotations

from collections.abc import Callable

from loadpath.checks.codes.tcvn2737.wind import wind
from loadpath.checks.working import Working

METHODS: dict[str, Callable[..., Working]] = {"wind-tcvn2737": wind}
