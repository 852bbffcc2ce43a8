"""What a coarse mesh misses of the peaks at columns and wall ends, and of the shear beside a support.

The allowances are fitted to flat slabs and slabs on walls that were solved on meshes from 0.2 to 1.5 m. That at a
column also restores the part of the static moment that the fit rounds off at its face.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import shapely

from loadpath.checks.slabs.effects import Effects
from loadpath.checks.slabs.sections import Sections, middle_of, size_of
from loadpath.checks.slabs.supports import Support
from loadpath.checks.slabs.wood_armer import BOTTOM, TOP

_FINE_M = 0.4  # at walls, it needs no allowance
COARSEST_M = 1.15  # beyond it, the allowances are too small to give a pass
_AT_COLUMN = {4: 0.33, 3: 0.83, 2: 2.0}  # of the column's force, by the sides on which the slab goes on
_LONGEST_SPAN_M = 6.0  # that lessens the allowance
_AT_WALL_END, _ON_SHEAR = 0.7, 0.25  # shares, for each metre by which the mesh is coarser


def sides_of(sections: Sections, column: Support, depth: float) -> int:
    """On how many sides of a column the slab goes on."""
    beyond = middle_of(column) + np.concatenate([np.eye(2), -np.eye(2)]) * (size_of(column) / 2 + 2 * depth)
    return max(int(shapely.contains_xy(sections.outline, *beyond.T).sum()), 2)


def with_allowances(sections: Sections, effects: Effects, forces_kN: Mapping[int, float]) -> Effects:
    """`forces_kN` are those of the columns that carry the slab or stand on it, by support."""
    moments, coarser = effects.moments.copy(), max(effects.mesh_m - _FINE_M, 0.0)
    for number, force in forces_kN.items():
        one, span = sections.supports[number], sections.spans[number]
        near = (np.abs(sections.points - middle_of(one)) - size_of(one) / 2).max(axis=1) < sections.pitch
        share = _AT_COLUMN[sides_of(sections, one, float(np.median(sections.depth)))]
        added = share * force * effects.mesh_m / np.clip(span, 3.0, _LONGEST_SPAN_M)
        moments[TOP if one.carries else BOTTOM] += added * near * sections.crossed
    for end, _ in sections.free_ends:
        moments[TOP] *= 1 + _AT_WALL_END * coarser * (np.hypot(*(sections.points - end).T) < effects.mesh_m / 2)
    return replace(effects, moments=moments, shears=effects.shears * (1 + _ON_SHEAR * coarser))
