"""The methods of `loadpath calc` for EN 1991-1-4:2005, and for the imperfection that acts with its wind."""

from __future__ import annotations

from collections.abc import Callable

from loadpath.checks.codes.ec1.wind import peak_pressure, wind
from loadpath.checks.codes.ec2.imperfection import sway_imperfection
from loadpath.checks.working import Working

METHODS: dict[str, Callable[..., Working]] = {
    "wind-ec1-pressure": peak_pressure,
    "wind-ec1": wind,
    "imperfection-ec2": sway_imperfection,
}
