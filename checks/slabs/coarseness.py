"""What a coarse mesh misses of the peaks at columns and wall ends, and of the shear beside a support.

The allowances are fitted to flat slabs and slabs on walls that were solved on meshes from 0.2 to 1.5 m. That at a
column also restores the part of the static moment that the fit rounds off at its face.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from loadpath.checks.slabs.effects import Effects
from loadpath.checks.slabs.sections import Sections
from loadpath.checks.slabs.wood_armer import BOTTOM, TOP

_FINE_M = 0.4  # at walls, it needs no allowance
COARSEST_M = 1.15  # beyond it, the allowances are too small to give a pass
_AT_COLUMN = {4: 0.33, 3: 0.83, 2: 2.0}  # of the column's force, by the sides on which the slab goes on
_IN_COLUMN_STRIP = 0.6  # of the allowance in the inner strip, which is half as wide
_LONGEST_SPAN_M = 6.0  # that lessens the allowance
_AT_WALL_END, _ON_SHEAR = 0.7, 0.25  # shares, for each metre by which the mesh is coarser


def with_allowances(sections: Sections, effects: Effects, forces_kN: Mapping[int, float]) -> Effects:
    """`forces_kN` are those of the columns that carry the slab or stand on it, by support."""
    moments, wider = effects.moments.copy(), effects.column_strips.copy()
    coarser = max(effects.mesh_m - _FINE_M, 0.0)
    for number, force in forces_kN.items():
        one, span = sections.supports[number], sections.spans[number]
        near = np.flatnonzero(np.maximum(*one.gaps_to(sections.points)) < min(sections.pitch, 0.3))
        share = _AT_COLUMN[sections.sides_at(one)]
        added = share * force * effects.mesh_m / np.clip(span, 3.0, _LONGEST_SPAN_M)
        moments[TOP if one.carries else BOTTOM][:, near] += added * sections.crossed[:, near]
        wider[:, near] += _IN_COLUMN_STRIP * added
    for end, _ in sections.free_ends:
        moments[TOP] *= 1 + _AT_WALL_END * coarser * (np.hypot(*(sections.points - end).T) < effects.mesh_m / 2)
    shears = effects.shears._replace(force=effects.shears.force * (1 + _ON_SHEAR * coarser))
    return replace(effects, moments=moments, column_strips=wider, shears=shears)
