"""The ground's springs under a footing: pressure over settlement, from the layers or as the project gives it."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy.spatial import KDTree

from loadpath.checks.errors import OutsideMethod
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
SOFTEST, STIFFEST = 0.4, 4.0  # times the spring under even pressure; real soil yields at the rim of a base
_FLOOR_KPA = 12.0  # of one storey in service. The load sets only the depth of soil that counts, so this is near enough
_CONCRETE_KPA = 30e6
_SLICES, _CELLS = 12, 250
_CHARACTERISTIC = 0.85  # a rigid base settles about this share of what the middle of a flexible one does
_DISHING = 0.039  # times p·(L/2)⁴/D: how far a plate bends where its pressure goes from even to that of a rigid base


@dataclass(frozen=True, eq=False)
class Subgrade:
    """Either `given_kN_m3`, or slices of soil under a base."""

    given_kN_m3: float | None = None
    base: Footprint | None = None
    bounds_m: Array | None = None  # of the slices, below the base
    moduli_kPa: Array | None = None
    thickness_m: float = 0.0  # of the base
    cut_short: bool = False  # the borehole ends above the compressible depth

    @cached_property
    def mean_kN_m3(self) -> float:
        """Of the base as a rigid whole."""
        if self.base is None:
            return float(self.given_kN_m3 or 0.0)
        return 1 / (_CHARACTERISTIC * float(self._settled(np.array([self.base.settling_point]))[0]))

    def at(self, points: Array) -> Array:
        """In kN/m³ at points of the plan. The rim settles less than the middle, so its springs are stiffer."""
        if self.base is None:
            return np.full(len(points), self.mean_kN_m3)
        settled, (cells, factors) = self._settled(points[:, :2]), self._of_a_stiff_base
        # A node just outside the outline is no stiffer than a corner.
        return factors[KDTree(cells).query(points[:, :2], 4)[1]].mean(axis=1) / np.maximum(settled, settled.max() / 4)

    def _settled(self, points: Array) -> Array:
        """In m, under 1 kPa on the whole base."""
        assert self.base is not None and self.bounds_m is not None and self.moduli_kPa is not None
        offsets, middles = np.tile(points - self.base.centre, 2), (self.bounds_m[1:] + self.bounds_m[:-1])[None] / 2
        stress = sum((edge_factors(edge - offsets, middles) for edge in edges_of(self.base.rings)), np.zeros(1))
        return stress @ (np.diff(self.bounds_m) / self.moduli_kPa)

    @cached_property
    def _of_a_stiff_base(self) -> tuple[Array, Array]:
        """Cells of the base, and the factor on their springs since a stiff base presses more on its rim.

        Its pressure lies between an even one and that of a rigid base, as the soil and the plate share the dishing.
        """
        assert self.base is not None and self.bounds_m is not None and self.moduli_kPa is not None
        cells = _cells(self.base)
        flexibility = _flexibility(cells, self.base.area / len(cells), self.bounds_m, self.moduli_kPa)
        even, rigid = flexibility.sum(axis=1), np.linalg.solve(flexibility, np.ones(len(cells)))
        span = min(self.base.length, 2 * float(np.hypot(*(cells - self.base.centre).T).max()))
        of_the_plate = _DISHING * (span / 2) ** 4 / (_CONCRETE_KPA * self.thickness_m**3 / 12)
        stiffness = np.ptp(even) / (np.ptp(even) + of_the_plate)
        pressure = 1 + stiffness * (rigid / rigid.mean() - 1)
        return cells, np.clip(pressure * even / (flexibility @ pressure), SOFTEST, STIFFEST)


def _cells(base: Footprint) -> Array:
    """The centres of equal cells on the axes of the base."""
    axes, pitch = np.array([base.axis, base.across]), math.sqrt(base.area / _CELLS)
    corners = np.concatenate([np.array(ring) for ring in base.rings]) @ axes.T
    lines = [
        np.linspace(low, high, 2 * max(round((high - low) / pitch), 2) + 1)[1::2]
        for low, high in zip(corners.min(axis=0), corners.max(axis=0), strict=True)
    ]
    points = np.stack(np.meshgrid(*lines), axis=-1).reshape(-1, 2) @ axes + base.centre
    inside = points[shapely.contains_xy(base.outline, *points.T)]
    return inside if len(inside) >= 4 else points


def _flexibility(points: Array, area_m2: float, bounds_m: Array, moduli_kPa: Array) -> Array:
    """The settlement at each point, in m, from 1 kPa on a disc round each: Boussinesq's stress, over the layers."""
    own = area_m2 / np.pi  # the squared radius
    apart = np.maximum(((points[:, None] - points) ** 2).sum(axis=2), own)
    flexibility, from_disc = np.zeros_like(apart), 0.0
    for z, change in zip(bounds_m, np.diff(1 / moduli_kPa, prepend=0.0, append=0.0), strict=True):
        if change:
            flexibility += change * area_m2 * (2 * apart + 3 * z * z) / (2 * np.pi * (apart + z * z) ** 1.5)
            from_disc += change * ((z * z + 2 * own) / math.sqrt(z * z + own) - z)
    np.fill_diagonal(flexibility, from_disc)
    return flexibility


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
        if profile := site.at(base.settling_point):
            with suppress(OutsideMethod):  # the checks of the footing say what the soil lacks
                found[footing] = of_the_soil(profile.ground, base, footing, pressure)
    return found


def of_the_soil(ground: Ground, base: Footprint, footing: Footing, p_kPa: float) -> Subgrade:
    """Down to the compressible depth, and for half a width at least."""
    depth = max(ground.level_m - footing.z_min, 0.0)
    if (known := ground.bottom_m - depth) <= 0.01:
        raise ground.ends_above("the base of the footing")
    column = lone_column(base, p_kPa, known)
    reach = last_crossing(column.z_m, column.total_kPa - COMPRESSIBLE * ground.overburden_kPa(depth + column.z_m))
    strata = list(ground.between(depth, depth + max(reach, base.b / 2)))
    moduli = [x.E_MPa or x.Es_MPa or (ROCK_MPA if x.is_rock else x.need("Es_MPa")) for x, _, _ in strata]
    bottoms = np.array([x.bottom - depth for x in strata])
    bounds = np.union1d(graded_depths(base.b / 4, bottoms[-1], _SLICES + 1)[:-1], bottoms)
    by_slice = 1000 * np.array(moduli, float)[np.searchsorted(bottoms, bounds[1:])]
    cut_short = math.isinf(reach) and not ground.layers[-1].is_rock
    return Subgrade(None, base, bounds, by_slice, footing.tiers[0].height, cut_short)
