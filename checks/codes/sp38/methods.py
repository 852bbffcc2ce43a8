"""The methods of `loadpath calc` for waves, ships and ice."""

from __future__ import annotations

from collections.abc import Callable

from loadpath.checks.codes.sp38 import (
    breaking,
    conditions,
    curved,
    goda,
    ice,
    obstacles,
    piles,
    scour,
    ships,
    shore,
    slopes,
    standing,
)
from loadpath.checks.working import Working

METHODS: dict[str, Callable[..., Working]] = {
    "quay-conditions": conditions.design_conditions,
    "quay-wave-length": conditions.wave_length,
    "quay-regime": conditions.wave_regime,
    "quay-standing": standing.standing_wave,
    "quay-breaking": breaking.breaking_wave,
    "quay-surf": breaking.surf_wave,
    "quay-goda": goda.goda,
    "quay-scour": scour.scour,
    "quay-submerged-breakwater": shore.submerged_breakwater,
    "quay-sea-wall": shore.sea_wall,
    "quay-curved-wall": curved.curved_wall,
    "quay-groyne": shore.groyne,
    "quay-run-up": slopes.run_up,
    "quay-armour": slopes.armour,
    "quay-pile": piles.pile,
    "quay-pile-group": obstacles.pile_group,
    "quay-cylinder": obstacles.cylinder,
    "quay-ship-wave": ships.ship_wave,
    "quay-berthing": ships.berthing,
    "quay-mooring": ships.mooring,
    "quay-ice": ice.ice_load,
}
