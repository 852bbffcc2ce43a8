"""The weight of a footing and of the soil that rests on it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from loadpath.checks.ground.soil import Ground
from loadpath.checks.materials import GAMMA_CONCRETE
from loadpath.geometry.elements import XY, Area, Footing, Tier
from loadpath.geometry.footprint import Footprint


class Weight(NamedTuple):
    G_kN: float  # not reduced for buoyancy
    moment_kNm: XY  # about the centre of the base, by direction
    rim_kPa: float  # of each square metre by which the base is widened


def weigh(
    footing: Footing, base: Footprint, ground: Ground, stems: Sequence[Area], dug_m: float = 0.0, dug_share: float = 0.0
) -> Weight:
    """`stems` are the columns and walls that rise through the soil. `dug_share` of it is dug out down to `dug_m`."""

    def total_kPa(depth: float) -> float:
        return ground.weight_kPa(depth) + ground.water_kPa(depth)

    def soil_kPa(level: float) -> float:
        """Above a level."""
        depth = max(ground.level_m - level, 0.0)
        return total_kPa(depth) - dug_share * total_kPa(min(depth, dug_m))

    def surplus_kPa(tier: Tier) -> float:
        """Of its concrete over the soil that it displaces."""
        return GAMMA_CONCRETE * tier.height - soil_kPa(tier.z_min) + soil_kPa(tier.z_max)

    full = soil_kPa(footing.z_min)
    parts = [(-stem.area * soil_kPa(footing.z_max), stem) for stem in stems]
    for tier in footing.tiers:
        lower, upper = tier.bottom.area, tier.top.area
        volume_per_m = (lower + upper + (lower * upper) ** 0.5) / 3
        parts.append((surplus_kPa(tier) * volume_per_m, tier.bottom))
    x = y = 0.0
    for force, outline in parts:
        if outline is not base.outline and not outline.is_empty:
            centre = outline.centroid
            x, y = x + force * (centre.x - base.centre[0]), y + force * (centre.y - base.centre[1])
    return Weight(full * base.area + sum(force for force, _ in parts), (x, y), full + surplus_kPa(footing.tiers[0]))
