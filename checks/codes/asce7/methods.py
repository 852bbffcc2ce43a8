"""The methods of `loadpath calc` for ASCE 7-16."""

from __future__ import annotations

from collections.abc import Callable

from loadpath.checks.codes.asce7.earthquake import lateral_forces
from loadpath.checks.codes.asce7.wind import wind
from loadpath.checks.working import Working

METHODS: dict[str, Callable[..., Working]] = {"wind-asce7": wind, "seismic-asce7": lateral_forces}
