"""What a coarse mesh misses: of the peaks at columns and wall ends, and of a span that has few shells across it.

The allowances are fitted to flat slabs and slabs on walls that were solved on meshes from 0.2 to 2 m. That at a
column also restores the part of the static moment that the fit rounds off at its face.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import shapely

from loadpath.checks.slabs.deflection import Bays
from loadpath.checks.slabs.effects import Effects
from loadpath.checks.slabs.sections import Sections
from loadpath.checks.slabs.wood_armer import BOTTOM, TOP
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array

_FINE_M = 0.4  # at walls, it needs no allowance
COARSEST_M = 1.95  # beyond it, the allowances are too small to give a pass
_AT_COLUMN = {4: 0.33, 3: 0.83, 2: 2.0}  # of the column's force, by the sides on which the slab goes on
_IN_COLUMN_STRIP = 0.6  # of the allowance in the inner strip, which is half as wide
_LONGEST_SPAN_M = 6.0  # that lessens the allowance
_AT_WALL_END, _ON_SHEAR = 0.7, 0.25  # shares, for each metre by which the mesh is coarser
_SHELLS_ACROSS = (3.3, 4.0)  # a span with fewer gets all the allowance for lumped load, and with more gets none
_LUMPED_MOMENTS, _LUMPED_SHEAR = np.array([1 / 11, 1 / 7]), 0.6  # of q·s² at each face, and of q·s
_NO_NODE = (1.5, 1.9)  # shells across a span that may have no node in it, and across one that has
_BESIDE_SUPPORT = 0.8  # the most of a load near a support whose shear is missed; on a finer mesh, 1 for each metre
_IN_SERVICE = 0.72  # the characteristic load over the ultimate one


def with_allowances(
    sections: Sections, effects: Effects, bays: Bays, forces_kN: Mapping[int, float], walls_kN_m: Mapping[int, float]
) -> Effects:
    """`forces_kN` are those of the columns that carry the slab or stand on it, and `walls_kN_m` of walls on it."""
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
        near = np.flatnonzero(np.hypot(*(sections.points - end).T) < effects.mesh_m / 2)
        moments[TOP][:, near] *= 1 + _AT_WALL_END * coarser
    shears = effects.shears._replace(force=effects.shears.force * (1 + _ON_SHEAR * coarser))
    effects = replace(effects, moments=moments, column_strips=wider, shears=shears)
    return _with_lumped_load(sections, effects, bays, coarser, _beside_walls(sections, walls_kN_m, effects.mesh_m))


def _beside_walls(sections: Sections, walls_kN_m: Mapping[int, float], mesh_m: float) -> Array:
    """The load of a wall that stands along a support, less than one shell from it, at the sections between the two."""
    found, (gap, support) = np.zeros(len(sections.points)), sections.to_carrying_lines
    for number, load in walls_kN_m.items():
        wall = sections.supports[number]
        own = np.flatnonzero((gap < 1.2 * sections.depth) & (np.maximum(*wall.gaps_to(sections.points)) < mesh_m))
        for line in np.unique(support[own]).tolist():
            if wall.plan.intersection(sections.supports[line].plan.buffer(mesh_m)).area > 0.5 * wall.plan.area:
                found[own[support[own] == line]] += load
    return found


def _with_lumped_load(sections: Sections, effects: Effects, bays: Bays, coarser: float, walls: Array) -> Effects:
    """The analysis puts the load on its nodes, so it misses the bending between them."""
    span, overhangs = bays.span[bays.nearest] / MM, bays.overhangs[bays.nearest]
    load = effects.load.spread * np.interp(span / effects.mesh_m, _SHELLS_ACROSS, (1.0, 0.0))
    squared = np.maximum(np.minimum(effects.mesh_m, np.maximum(span, 1.0)) ** 2 - _FINE_M**2, 0.0)
    faces = np.stack([np.ones(len(span), bool), sections.zone >= 0]) * _LUMPED_MOMENTS[:, None]
    faces *= ~overhangs  # a cantilever loses none of its moment
    counts = sections.crossed & (sections.panel == 0)
    added, shears = (faces * load * squared)[:, None] * counts, _LUMPED_SHEAR * load * coarser
    simply = load * span / 2 * np.interp(span / effects.mesh_m, _NO_NODE, (1.0, 0.0)) * ~overhangs
    added[BOTTOM] = np.maximum(
        added[BOTTOM], simply * span / 4 * _two_way(sections, simply > 0) * counts - effects.moments[BOTTOM]
    )
    least = np.where(overhangs, load * span / 2, simply)
    least = np.where(walls > 0, walls + effects.load.spread * span / 3, least)
    shears = np.maximum(shears * ~overhangs, least - effects.shears.force)
    shears = (shears + min(coarser, _BESIDE_SUPPORT) * effects.load.beside_support) * sections.sheared.local
    return replace(
        effects,
        moments=effects.moments + added,
        column_strips=effects.column_strips + added[TOP],
        shears=effects.shears._replace(force=effects.shears.force + shears),
        lumped=(added, shears),
        cracking=effects.cracking + _IN_SERVICE * added[..., : sections.on_grid],
    )


def _two_way(sections: Sections, wanted: np.ndarray) -> Array:
    """The share of q·l²/8 that a panel on four simple supports needs both ways, by Johansen's yield lines.

    It is 1 beside a free edge. Only the grid has a share, since the other points lie at supports.
    """
    shares, own = np.zeros(len(wanted)), np.flatnonzero(wanted[: sections.on_grid])
    if len(own):
        shorter, longer = np.sort([cuts.length[own] for cuts in sections.cuts], axis=0)
        carried = shapely.union_all([one.plan for one in sections.supports if one.carries and one.axis is not None])
        free = sections.outline.boundary.difference(carried.buffer(0.2, 1))
        shapely.prepare(free)
        ratio = np.where(shapely.dwithin(free, shapely.points(sections.points[own]), longer), 0.0, shorter / longer)
        shares[own] = (np.sqrt(3 + ratio**2) - ratio) ** 2 / 3
    return shares
