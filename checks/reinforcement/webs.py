"""What the formulas on arrays share: a web in shear, and working that is kept for every combination at once."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array


class Line(NamedTuple):
    """A step of the working, with a value for each combination or one for all."""

    name: str
    value: Array | float
    formula: str = ""
    clause: str = ""


class Web(NamedTuple):
    """A section in shear along one direction, in mm."""

    b: float
    d: float
    tension_steel: float
    area: float  # of the whole section, which the axial force acts on
    steel: float = 0.0  # all its longitudinal bars
    links: float = 0.0  # the area of all the legs at one place
    spacing: float = np.inf


class Resistance(NamedTuple):
    force: Array  # in N, for each combination
    lines: list[Line]


def recorded(lines: Iterable[Line], row: int) -> Working:
    """The working of one combination."""
    working = Working()
    for name, value, formula, clause in lines:
        working.step(name, formula, float(value[row] if isinstance(value, np.ndarray) else value), clause)
    return working
