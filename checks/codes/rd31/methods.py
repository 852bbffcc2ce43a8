"""The methods of `loadpath calc` for gravity walls."""

from __future__ import annotations

from collections.abc import Callable

from loadpath.checks.codes.rd31 import earth, gravity_wall
from loadpath.checks.working import Working

METHODS: dict[str, Callable[..., Working]] = {
    "quay-earth-pressure": earth.earth_pressure,
    "quay-base-pressure": gravity_wall.base_pressure,
    "quay-wall": gravity_wall.gravity_wall,
}
