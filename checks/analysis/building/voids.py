"""A waffle or voided slab as a plate that is softer among its ribs, alike in every direction."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from loadpath.checks.analysis.building.basis import Ribs
from loadpath.checks.analysis.building.touches import Touch
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Area, Beam, Column, Slab, Tier, Wall

_LEAN = (0.1, 0.9, 0.05)  # m: the width, spacing and topping of ribs that nothing describes
_SOLID_DEPTHS = 2.5  # of the slab, from a column's face, where nothing shows its solid heads
_HALF_A_RIB = 0.137  # voids with more than twice this between them have a solid band there
_LEAST = 0.02  # of the solid stiffness


def voids_of(slab: Slab) -> list[Tier]:
    """Its void formers, or the coffers and cores of its own body."""
    if slab.voids or slab.body is None or not slab.voided or any(slab.slope):
        return list(slab.voids)
    plan, soffit = slab.plan, slab.top - slab.thickness
    tiers = (tier for tier in slab.body.tiers if tier.z_min > soffit - 0.01 and tier.z_max < slab.top - 0.01)
    return [Tier(one.z_min, one.z_max, plan - one.bottom, plan - one.top) for one in tiers]


def stiffness_left(slab: Slab, given: Ribs, touches: Sequence[Touch], triangles: Array) -> Array:
    """For each triangle (n, 3, 2), as (n, 2): the share of a solid slab's stiffness in its plane and in bending."""
    voids = [one for one in voids_of(slab) if not one.bottom.is_empty]
    if not (given.sizes_m or voids or (slab.voided and not slab.material.precast)):
        return np.ones((len(triangles), 2))
    width, spacing, topping = given.sizes_m or _LEAN
    depths, web = (topping, slab.thickness), width / spacing
    if voids:
        hollow = shapely.union_all([one.bottom for one in voids])
        ribbed = _closed(hollow, _HALF_A_RIB)
        if not given.sizes_m:
            top, bottom = np.median([one.z_max for one in voids]), min(one.z_min for one in voids)
            top = top if slab.voids else max(one.z_max for one in voids)  # the tiers of a body lie on each other
            depths, web = (slab.top - top, slab.top - bottom), 1 - np.sqrt(min(hollow.area / ribbed.area, 1.0))
    else:
        head = given.solid_head_m or _SOLID_DEPTHS * slab.thickness
        solid = [one.host.plan.buffer(head) for one in touches if isinstance(one.host, Column)]
        solid += [one.other.plan for one in touches if isinstance(one.other, Beam | Wall)]
        ribbed = slab.plan.envelope.buffer(1.0, join_style="mitre").difference(shapely.union_all(solid))
    shapely.prepare(ribbed)
    samples = (np.eye(3) / 2 + 1 / 6) @ triangles
    among = shapely.contains_xy(ribbed, samples[..., 0], samples[..., 1]).mean(axis=1)
    return np.asarray(1 - np.outer(among, 1 - section_shares(web, *np.divide(depths, slab.thickness))))


def section_shares(web: float, start: float, end: float) -> Array:
    """The area and the second moment of a slab that has only `web` of its width between two shares of its depth.

    >>> section_shares(0.5, 0.0, 1.0).round(6).tolist()
    [0.5, 0.5]
    """
    start, end = np.clip([start, end], 0.0, 1.0)
    area, first, second = ((1 - (1 - min(web, 1.0)) * (end**n - start**n)) / n for n in (1, 2, 3))
    return np.maximum([area, 12 * (second - first**2 / max(area, _LEAST))], _LEAST)


def _closed(shape: Area, by: float) -> Area:
    return shape.buffer(by, join_style="mitre").buffer(-by, join_style="mitre")
