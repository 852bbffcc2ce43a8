"""The limit planes of strain in a section, and the forces that they give.

A plane has an angle and a stage. From stage 0 to 1 the compressed depth grows from nothing to the whole section, as
the stage squared; from 1 to 2 the strain becomes uniform. Stages from -1 to 0 are wholly in tension.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from loadpath.checks.sections.laws import ES_MPA, Laws
from loadpath.checks.sections.section import Outline
from loadpath.geometry.arrays import Array

_NODES = 0.5 + np.sqrt(0.15) * np.array([-1.0, 0.0, 1.0])[:, None, None, None]  # Gauss, exact up to degree 5
_WEIGHTS = np.array([5.0, 8.0, 5.0])[:, None, None, None] / 18
_TINY = 1e-7  # keeps the planes at the two poles from being level, or upright


class Planes(NamedTuple):
    """Forces are (N, N·ex, N·ey), with a column for each plane."""

    concrete: Array
    bar_stresses: Array  # (bars, planes), net of the concrete that they displace
    depth_mm: Array  # of the compressed zone
    stretch: Array  # the tensile strain of the farthest bar


def limit_planes(outline: Outline, bars: Array, laws: Laws, angle: Array, stage: Array) -> Planes:
    """The angle is measured as if the section were scaled to a round one, so that a wall is sampled as evenly."""
    towards = outline.from_round @ np.array([np.cos(angle), np.sin(angle)])
    towards /= np.hypot(*towards)
    heights, bar_heights = outline.edges[0] @ towards, bars @ towards
    top = heights.max(axis=0)
    whole, to_bar = top - heights.min(axis=0), top - bar_heights.min(axis=0)

    ratio = np.clip(stage - 1, 0, 1 - _TINY)
    depth = whole * np.clip(stage, _TINY, 1) ** 2 / (1 - ratio)
    strain = np.minimum(laws.top_strain(ratio), laws.rupture * depth / np.maximum(to_bar - depth, _TINY * depth))
    slope = strain / depth
    if np.isfinite(laws.rupture):
        strain = np.where(stage < 0, stage * laws.tension_MPa / ES_MPA, strain)
        slope = np.where(stage < 0, (strain + laws.rupture) / to_bar, slope)
    concrete = _concrete(outline, laws, towards, top, strain, slope)
    return Planes(concrete, laws.bar(strain - slope * (top - bar_heights)), depth, slope * to_bar - strain)


def _concrete(outline: Outline, laws: Laws, towards: Array, top: Array, strain: Array, slope: Array) -> Array:
    """By Green's theorem along the edges, each cut where the law has a kink. v runs to the top fibre, u across."""
    across = np.array([towards[1], -towards[0]])
    starts, ends = outline.edges
    u0, v0, du, dv = starts @ across, starts @ towards, (ends - starts) @ across, (ends - starts) @ towards
    kinks = np.minimum(top - (strain - np.array([*laws.strains, np.inf])[:, None]) / slope, top)
    cuts = np.clip((kinks[:, None] - v0) / np.where(np.abs(dv) < _TINY, _TINY, dv), 0, 1)
    lengths = np.diff(cuts, axis=0)
    along = cuts[:-1] + lengths * _NODES
    u, v = u0 + along * du, v0 + along * dv
    force = laws.concrete(strain - slope * (top - v)) * u * (np.abs(lengths) * dv * _WEIGHTS)
    N, about_v, about_u = np.array([force, force * u / 2, force * v]).reshape(3, -1, len(top)).sum(axis=1)
    return np.array([N, *(about_v * across + about_u * towards)])
