"""The forces of everything that stands on one footing, summed at the centre of its base."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.analysis.forces import Action, Actions, FootingLoad, State
from loadpath.checks.footings.doubts import FOOTING_COMBINATIONS
from loadpath.checks.footings.footing import BaseLoad
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import XY, Footing
from loadpath.geometry.footprint import Footprint

SPREAD = 5.0  # thicknesses to each side over which a concrete base on soil spreads a load, about its elastic length
_STOCKY = 3.0  # a base that is no longer than this many such reaches is rigid


class Together(NamedTuple):
    """Rows that act at once: one for each of the loads, in their order."""

    name: str
    state: State
    rows: tuple[Action, ...]


def acting_together(loads: Sequence[FootingLoad], states: Sequence[State]) -> tuple[list[Together], tuple[Doubt, ...]]:
    """The combinations, and doubts. A state is left out unless every load has it, so that no sum falls short."""
    combinations, doubts = [], []
    for state in states:
        stated = [{row.combination: row for row in load.actions.of(state)} for load in loads]
        options = [own or _standing_in(load.actions, state) for load, own in zip(loads, stated, strict=True)]
        for name in dict.fromkeys(name for own in stated for name in own) if all(options) else ():
            rows = []
            for load, own in zip(loads, options, strict=True):
                # A pattern of live load that does not reach an element leaves it under the plain combination.
                row = own.get(name) or next((r for key, r in own.items() if name.startswith(key + ", ")), None)
                if row is None:
                    row = max(own.values(), key=lambda r: r.N_kN)
                    label = load.carried.label if load.carried else "the footing"
                    lack = f"{label} lacks some combinations of its neighbours, so its heaviest was taken"
                    doubts.append(FOOTING_COMBINATIONS.doubt(what=lack))
                rows.append(row)
            combinations.append(Together(name, state, tuple(rows)))
    return combinations, tuple(dict.fromkeys(doubts))


def _standing_in(actions: Actions, state: State) -> dict[str, Action]:
    return {row.combination: row for row in actions.of("sls")} if state == "quasi" else {}


def at_base(
    footing: Footing, centre: XY, loads: Sequence[FootingLoad], combinations: Sequence[Together]
) -> list[BaseLoad]:
    """Without the footing's own weight."""
    arms = []
    for load in loads:
        x, y = shapely.get_coordinates(load.area.centroid)[0].tolist()
        arms.append((x - centre[0], y - centre[1], height_above_base(footing, load)))
    summed = []
    for name, state, rows in combinations:
        force = along_x = along_y = shear_x = shear_y = 0.0
        for row, (x, y, height) in zip(rows, arms, strict=True):
            own_x, own_y = row.moments_by_direction
            force, shear_x, shear_y = force + row.N_kN, shear_x + row.Hx_kN, shear_y + row.Hy_kN
            along_x += own_x + row.N_kN * x + row.Hx_kN * height
            along_y += own_y + row.N_kN * y + row.Hy_kN * height
        seismic, least = any(row.seismic for row in rows), all(row.least for row in rows)
        summed.append(BaseLoad(name, state, force, 0.0, 0.0, (along_x, along_y), (shear_x, shear_y), seismic, least))
    return summed


def height_above_base(footing: Footing, load: FootingLoad) -> float:
    return max(footing.z_max, load.carried.z_min if load.carried else footing.z_max) - footing.z_min


def _beam_depth(footing: Footing) -> float:
    """Up to the highest tier that runs along most of the base: a rib stiffens it, but a pedestal does not."""
    if len(footing.tiers) == 1:
        return footing.height
    girths = [max(part.convex_hull.length for part in shapely.get_parts(tier.bottom)) for tier in footing.tiers]
    long = [tier for tier, girth in zip(footing.tiers, girths, strict=True) if girth >= max(girths) / 2]
    return max(tier.z_max for tier in long) - footing.z_min


def local_pressure(footing: Footing, base: Footprint, loads: Sequence[FootingLoad]) -> float:
    """The service pressure under the heaviest part of a base that is too long to be rigid; zero for a stocky one."""
    reach = SPREAD * _beam_depth(footing)
    if base.length <= _STOCKY * reach:
        return 0.0
    zones = [base.outline.intersection(load.area.buffer(reach)) for load in loads]
    forces = [max((row.N_kN for row in load.actions.of("sls")), default=0.0) for load in loads]
    pressures = np.array([force / zone.area if zone.area else 0.0 for force, zone in zip(forces, zones, strict=True)])
    points = [load.area.point_on_surface() for load in loads]
    return max((float(pressures @ shapely.intersects(zones, point)) for point in points), default=0.0)
