"""The ground's springs under a footing: pressure over settlement, from the layers or as the project gives it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from loadpath.checks.ground.site import site_of_structure
from loadpath.checks.ground.soil import Ground
from loadpath.checks.ground.stress import edge_factors, edges_of, graded_depths, last_crossing, lone_column
from loadpath.checks.materials import GAMMA_CONCRETE
from loadpath.checks.settings import Settings
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Footing
from loadpath.geometry.footprint import Footprint, footprint
from loadpath.geometry.structure import Structure

COMPRESSIBLE = 0.2  # the added stress over the overburden, down to which the soil counts (EN 1997-1, 6.6.2)
ROCK_MPA = 1000.0
_FLOOR_KPA = 12.0  # of one storey in service. The load sets only the depth of soil that counts, so this is near enough
_SLICES = 12
_CHARACTERISTIC = 0.85  # a rigid base settles about this share of what the middle of a flexible one does


@dataclass(frozen=True, eq=False)
class Subgrade:
    """Either `given_kN_m3`, or slices of soil under a base."""

    given_kN_m3: float | None = None
    base: Footprint | None = None
    depths_m: Array | None = None  # of the middle of each slice
    compliance: Array | None = None  # of each slice, in m/kPa

    @cached_property
    def mean_kN_m3(self) -> float:
        """Of the base as a rigid whole."""
        if self.base is None:
            return float(self.given_kN_m3 or 0.0)
        return float(self.at(np.array([self.base.settling_point]))[0]) / _CHARACTERISTIC

    def at(self, points: Array) -> Array:
        """In kN/m³ at points of the plan. Under even pressure the rim settles less, so its springs are stiffer."""
        if self.base is None or self.depths_m is None or self.compliance is None:
            return np.full(len(points), self.mean_kN_m3)
        offsets, settled = np.tile(points[:, :2] - self.base.centre, 2), np.zeros(len(points))
        for edge in edges_of(self.base.rings):
            settled += edge_factors(edge - offsets, self.depths_m[None]) @ self.compliance
        return 1 / np.maximum(settled, settled.max() / 4)  # a node just outside the outline is no stiffer than a corner


def subgrades_of(structure: Structure, settings: Settings) -> dict[Footing, Subgrade]:
    """Of each footing for which the project gives a modulus, or soil that has one."""
    footings = structure.model.of(Footing)
    if given := settings.keys["analysis"]["subgrade_kN_m3"]:
        return dict.fromkeys(footings, Subgrade(given))
    if not footings or not (site := site_of_structure(structure, settings)).profiles:
        return {}
    floors = sum(floor.outline.area for floor in structure.floors if not floor.on_ground)
    from_above, found = _FLOOR_KPA * floors / sum(footing.base.area for footing in footings), {}
    for footing in footings:
        base, pressure = footprint(footing.base), from_above + GAMMA_CONCRETE * footing.height
        profile = site.at(base.settling_point)
        if profile and (subgrade := of_the_soil(profile.ground, base, footing.z_min, pressure)):
            found[footing] = subgrade
    return found


def of_the_soil(ground: Ground, base: Footprint, level_m: float, p_kPa: float) -> Subgrade | None:
    """Down to the compressible depth, and for half a width at least. None where a layer there has no modulus."""
    depth = max(ground.level_m - level_m, 0.0)
    if (known := ground.bottom_m - depth) <= 0.01:
        return None
    column = lone_column(base, p_kPa, known)
    reach = last_crossing(column.z_m, column.total_kPa - COMPRESSIBLE * ground.overburden_kPa(depth + column.z_m))
    reach = min(max(reach, base.b / 2), known)
    strata = list(ground.between(depth, depth + reach))
    moduli = [x.layer.E_MPa or x.layer.Es_MPa or ROCK_MPA * x.layer.is_rock for x in strata]
    if not all(moduli):
        return None
    bottoms = np.array([x.bottom - depth for x in strata])
    bounds = np.union1d(graded_depths(base.b / 4, reach, _SLICES + 1)[:-1], bottoms)
    middles = (bounds[1:] + bounds[:-1]) / 2
    return Subgrade(None, base, middles, np.diff(bounds) / (1000 * np.array(moduli)[np.searchsorted(bottoms, middles)]))
