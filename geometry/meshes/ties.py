"""Settling ties that rounding would else settle, so that floors that are alike get the same mesh."""

import numpy as np

from loadpath.geometry.arrays import Array, Indices

_SKEW = np.array([[1.0, 0.0], [0.0137, 1.0071]])  # too slight to change a mesh, and in no simple ratio
SLACK = 0.0131  # of a piece: by this much a length may exceed a whole number of pieces


def skewed(points: Array) -> Array:
    """The points under a slight shear. It settles ties between distances."""
    return points @ _SKEW


def unskewed(points: Array) -> Array:
    return points @ np.linalg.inv(_SKEW)


def pieces_in(length: Array | float, size: float) -> Indices:
    """How many equal pieces of about `size` at most make up `length`. An exact multiple is no borderline case."""
    return np.maximum(1, np.ceil(np.asarray(length) / size - SLACK)).astype(np.intp)
