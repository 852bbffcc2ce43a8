"""The methods of `loadpath calc` for SP 14.13330.2018."""

from __future__ import annotations

from collections.abc import Callable

from loadpath.checks.codes.sp14.earthquake import modal_forces
from loadpath.checks.working import Working

METHODS: dict[str, Callable[..., Working]] = {"seismic-sp14": modal_forces}
