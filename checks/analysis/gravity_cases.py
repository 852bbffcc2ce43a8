"""The kinds of gravity load, which stand side by side as the last axis of an array of loads or forces.

They are self-weight, other dead load, live load, live load under 2 kPa, and a nominal load on whatever is not weighed.
"""

from __future__ import annotations

import numpy as np

from loadpath.checks.analysis.combinations import LIGHT_LIVE_KPA
from loadpath.geometry.arrays import Array

# Self-weight, other dead load, live load and light live load, in kPa, kN/m or kN.
Intensity = tuple[float, float, float, float]

SELF, DEAD, LIVE, LIGHT, UNWEIGHED = range(5)
CASES = 5


def floor_load(dead_kPa: float, live_kPa: float) -> Intensity:
    return (0.0, dead_kPa, 0.0, live_kPa) if live_kPa < LIGHT_LIVE_KPA else (0.0, dead_kPa, live_kPa, 0.0)


def weight(value: float) -> Intensity:
    return (value, 0.0, 0.0, 0.0)


def as_cases(loads: Array) -> Array:
    """Rows of four intensities as rows of all cases."""
    return np.pad(np.asarray(loads, float), ((0, 0), (0, 1)))


def dead_and_live(forces: Array) -> tuple[Array, Array]:
    """The characteristic permanent force, and the live one."""
    return forces[..., SELF] + forces[..., DEAD], forces[..., LIVE] + forces[..., LIGHT]


def service(forces: Array) -> Array:
    dead, live = dead_and_live(forces)
    return dead + live
