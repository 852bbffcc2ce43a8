"""The complete quadratic combination of modal responses."""

from __future__ import annotations

import numpy as np

from loadpath.checks.constants import Constant
from loadpath.geometry.arrays import Array

DAMPING = Constant("lateral.damping", 0.05, "damping ratio in the complete quadratic combination of modes")


def correlations(periods_s: Array) -> Array:
    """ρ between each two modes of equal damping (Der Kiureghian, 1981)."""
    r, zeta = periods_s[:, None] / periods_s, max(DAMPING.value, 1e-6)
    return 8 * zeta**2 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 4 * zeta**2 * r * (1 + r) ** 2)


def cqc(modal: Array, correlation: Array) -> Array:
    """Of a final quantity in each mode, as (..., modes)."""
    return np.sqrt(np.maximum(((modal @ correlation) * modal).sum(axis=-1), 0.0))
