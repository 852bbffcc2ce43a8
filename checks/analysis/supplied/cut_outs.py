"""Pieces that were cut out of a floor to check a joint under supplied forces. Their weight is no measure of those."""

from __future__ import annotations

from collections import Counter, defaultdict

import shapely

from loadpath.checks.materials import GAMMA_CONCRETE
from loadpath.geometry.elements import Element
from loadpath.geometry.structure import Floor, Joint, Structure

_LONGEST_CANTILEVER, _SURELY_CARRIED = 15, 7  # from the face of a support, in thicknesses of the slab
_STRAY = 0.05  # of a floor's area


def sure_shares(structure: Structure) -> dict[Element, float]:
    """For the supports of a slab that reaches too far past them to stand, and their footings: the share near them."""
    columns: dict[Floor, list[Element]] = defaultdict(list)
    for joint in structure.joints:
        columns[joint.floor].append(joint.column)
    shares: dict[Element, float] = {}
    for floor in structure.floors:
        supports = [*columns[floor], *floor.walls]
        if floor.on_ground or not supports:
            continue
        held = shapely.GeometryCollection([one.plan for one in supports]).convex_hull
        outline, h = floor.outline, max(slab.thickness for slab in floor.slabs)
        if (outline - held.buffer(_LONGEST_CANTILEVER * h)).area > _STRAY * outline.area:
            seats = [seat for support in supports for seat in structure.seats.get(support.id, ())]
            share = (outline & held.buffer(_SURELY_CARRIED * h)).area / outline.area
            shares |= dict.fromkeys((*supports, *seats), share)
    return shares


def sure_weights(structure: Structure) -> dict[Joint, float]:
    """The weight of a solid concrete slab near its only support, which needs no analysis."""
    counts = Counter(joint.floor for joint in structure.joints)
    weights = {}
    for joint in structure.joints:
        slab, floor = joint.slab, joint.floor
        if counts[floor] == 1 and not floor.walls and slab.material.may_be_concrete and not slab.voided:
            near = floor.outline & joint.section.buffer(_SURELY_CARRIED * slab.thickness)
            weights[joint] = GAMMA_CONCRETE * slab.thickness * near.area
    return weights
