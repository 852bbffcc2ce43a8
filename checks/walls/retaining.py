"""The pressure of earth and water on a wall that has soil against one face, as round a basement. In m and kN."""

from __future__ import annotations

import math
from collections.abc import Collection
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.constants import Constant
from loadpath.checks.context import Context
from loadpath.checks.ground.site import Profile, site_for, with_backfill
from loadpath.checks.ground.soil import Ground
from loadpath.checks.provenance import Provenance
from loadpath.checks.walls.doubts import RETAINED_EARTH
from loadpath.checks.walls.holds import Height
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Column, Wall
from loadpath.geometry.index import OFF_ROUND, REACH
from loadpath.geometry.shapes import polygons_of

SURCHARGE = Constant("ground.surcharge_kPa", 10.0, "variable load on the ground beside a basement wall")
USUAL_K0 = 0.5  # of soil whose friction is not given: φ = 30°

_LOW_M = 1.5 + OFF_ROUND  # less soil bends a wall that floors hold by about 5 kN·m/m, which its least steel carries
_BESIDE_M = 1.0 + OFF_ROUND
_STATIONS = np.array([0.15, 0.5, 0.85])
_ENCLOSED = 0.7  # concrete walls along this share of a floor's edge may be those of a basement
_SLICES = 120


class Soil(NamedTuple):
    ground: Ground
    surface: float  # its level against the wall
    foot: float  # below this level, soil presses on the other face too


class Pressure(NamedTuple):
    """The design effects on a metre of wall, as envelopes over its height."""

    levels: Array
    moments: Array
    shears: Array
    sideways: bool  # it spans between cross walls, and not from floor to floor
    length: float  # of the wall
    working: Working

    def greatest(self, low: float, high: float, from_support: float) -> tuple[float, float]:
        """The moment and the shear between two levels. The shear is that at this distance from a support."""
        foot, top = self.levels[[0, -1]]

        def between(values: Array, start: float, end: float) -> float:
            within = values[(self.levels > start) & (self.levels < end)]
            return float(np.append(within, np.interp((start, end), self.levels, values)).max())

        if self.sideways or 2 * from_support > top - foot:
            return between(self.moments, low, high), between(self.shears, low, high)
        start, end = np.clip((low, high), foot + from_support, top - from_support)
        return between(self.moments, low, high), between(self.shears, start, end)


class Surroundings:
    """The ground round a building, and the plans of its floors with their openings filled."""

    def __init__(self, context: Context, walls: Collection[Wall]) -> None:
        self._walls = {wall for wall in walls if wall.material.may_be_concrete}
        self._lowest = min((wall.z_min for wall in self._walls), default=0.0)
        self._structure, self._site = context.structure, with_backfill(site_for(context), context.settings)
        surfaces = [profile.ground.level_m for profile in self._site.profiles]
        self._highest = max([*surfaces, *self._floors[0][self._floors[1]].tolist()])
        self._among_supports = cache(self._supports_round)

    def soil_at(self, wall: Wall, height: Height, high: float) -> tuple[Soil | None, Provenance]:
        """What the storey that ends at `high` retains, and what that finding rests on."""
        low = height.levels[0]
        may_be_basement = low < self._lowest + _BESIDE_M and wall in self._enclosing
        if low > self._highest - _LOW_M and not may_be_basement:
            return None, Provenance()
        profile = self._site.at(wall.plan.centroid.coords[0])
        assert profile is not None
        outside, faces = self._soil_levels(wall, low, high, profile.ground.level_m)
        worst = int(np.ptp(faces, axis=0).round(3).argmax())
        foot, surface = sorted(faces[:, worst].tolist())
        if surface - foot > _LOW_M and foot < height.levels[1] - REACH:
            return Soil(profile.ground, surface, foot), _resting_on(profile, wall, foot, surface)
        # A model does not show the ground, so what looks like a basement does not pass on a guess at its level.
        asked = outside and may_be_basement
        return None, Provenance(tuple(one for one in profile.inputs if asked and one.name == "ground level_m"))

    def _soil_levels(self, wall: Wall, low: float, high: float, surface: float) -> tuple[bool, Array]:
        """Whether a face is outside the building, and the level of the soil against each face at a few places."""
        middle = shapely.get_coordinates(shapely.line_interpolate_point(wall.axis, _STATIONS, normalized=True))
        x, y = np.diff(shapely.get_coordinates(wall.axis)[[0, -1]], axis=0)[0] / wall.axis.length
        points = middle + np.array([[[-y, x]], [[y, -x]]]) * (wall.thickness / 2 + _BESIDE_M)
        levels, grounded, plans = self._floors
        over = shapely.contains_xy(plans[:, None, None], points[..., 0], points[..., 1])
        roofed = over[~grounded & (levels > low + _BESIDE_M / 2) & (levels < max(high, surface) + _BESIDE_M)].any(0)
        paved = np.where(over[grounded], levels[grounded, None, None], np.inf).min(axis=0, initial=np.inf)
        # The floor over a basement may run on over the soil. A room lies among the supports, and shares its paving.
        roofed &= shapely.contains_xy(self._among_supports(round(low, 1)), points[..., 0], points[..., 1])
        roofed &= ~(np.abs(paved - low) < _BESIDE_M)[::-1]
        inside = np.isfinite(paved) | roofed
        faces = np.where(np.isfinite(paved), paved, np.where(roofed, low, surface))
        faces[0] = np.where(inside.any(axis=0), faces[0], low)  # as at a ramp or a light well, one face may be bare
        return not inside.all(), np.maximum(faces, low)

    def _supports_round(self, level: float) -> shapely.Geometry:
        upright = (*self._structure.model.of(Column), *self._structure.model.of(Wall))
        plans = [one.plan for one in upright if one.z_min < level + _LOW_M and one.z_max > level]
        return shapely.convex_hull(shapely.multipoints(shapely.get_coordinates(plans)))

    @cached_property
    def _floors(self) -> tuple[Array, np.ndarray, np.ndarray]:
        """The level of each, whether it lies on the ground, and its plan."""
        floors = self._structure.floors
        areas = [(floor.level, floor.on_ground, floor.outline) for floor in floors]
        areas += [(slab.top, True, slab.plan) for f in floors for slab in f.slabs if slab.on_ground and not f.on_ground]
        parts = [
            (z, grounded, shapely.Polygon(one.exterior)) for z, grounded, area in areas for one in polygons_of(area)
        ]
        levels, grounded, plans = np.array(parts, dtype=object).reshape(-1, 3).T
        shapely.prepare(plans)
        return levels.astype(float), grounded.astype(bool), plans

    @cached_property
    def _enclosing(self) -> set[Wall]:
        """The walls of the lowest storey, where they close it in."""
        found: set[Wall] = set()
        for floor in self._structure.floors:
            walls = [wall for wall in floor.walls if wall.z_min < self._lowest + _BESIDE_M and wall in self._walls]
            if walls and not floor.on_ground:
                edge = shapely.multilinestrings([part.exterior for part in polygons_of(floor.outline)])
                lined = shapely.union_all(shapely.buffer([wall.axis for wall in walls], _BESIDE_M / 2, quad_segs=2))
                found |= set(walls) if edge.intersection(lined).length > _ENCLOSED * edge.length else set()
        return found


def _resting_on(profile: Profile, wall: Wall, foot: float, surface: float) -> Provenance:
    ground = profile.ground
    known = all(one.layer.phi_deg is not None for one in ground.between(0.0, max(ground.level_m - foot, REACH)))
    assumed = [RETAINED_EARTH.doubt(wall, height_m=surface - foot)] * (not known)
    return Provenance(profile.inputs, (*profile.doubts, *profile.soil_doubts, *assumed))


def pressure_on(wall: Wall, soil: Soil, height: Height, factors: tuple[float, float]) -> Pressure:
    """At rest, on a strip between the levels that hold the wall. `factors` are on soil and water, and on surcharge."""
    working, (low, high) = Working(), height.levels
    levels = np.linspace(low, high, _SLICES + 1)
    working.given("retained_m", soil.surface - soil.foot, f"of soil, up to level {soil.surface:.2f}")
    working.given("gamma_earth", factors[0], "on earth and water")
    working.given("gamma_surcharge", factors[1])
    working.given("surcharge_kPa", working.use(SURCHARGE))
    slices = np.array([_at_rest(soil, z) for z in ((levels[1:] + levels[:-1]) / 2).tolist()])
    K0, vertical, water = _at_rest(soil, max(low, soil.foot) + 1e-4)
    working.given("K0", K0, "at the foot: 1 − sin φ, with no cohesion")
    working.given("sigma_v_kPa", vertical, "effective")
    working.given("u_kPa", water)

    def design(K0: Array | float, vertical: Array | float, water: Array | float) -> Array | float:
        return factors[0] * (K0 * vertical + water) + factors[1] * K0 * SURCHARGE.value

    formula = "{gamma_earth}·({K0}·{sigma_v_kPa} + {u_kPa}) + {gamma_surcharge}·{K0}·{surcharge_kPa}"
    working.step("p_kPa", formula, float(design(K0, vertical, water)))
    p, length = np.asarray(design(*slices.T)), wall.axis.length
    if sideways := height.cross_walls == 2:
        at_levels = np.maximum(np.append(p, 0), np.append(0, p))
        working.given("span_m", length, "between cross walls")
        moments, shears = at_levels * length**2 / 8, 0.625 * at_levels * length
    else:
        how = "as a cantilever" if height.cantilever else "the worse of a fixed and a pinned foot, with a pinned top"
        working.given("span_m", high - low, how)
        moments, shears = _upright_strip(levels, p, height.cantilever)
    return Pressure(levels, moments, shears, sideways, length, working)


def _at_rest(soil: Soil, level: float) -> tuple[float, float, float]:
    """K0, the effective vertical stress and the water's pressure. Fill above the ground is like its top layer."""
    ground, depth = soil.ground, soil.ground.level_m - level
    if not soil.foot <= level < soil.surface:
        return 0.0, 0.0, 0.0
    phi = ground.layer_at(max(depth, 0.0)).phi_deg

    def weight(depth: float) -> float:
        return ground.weight_kPa(depth) if depth > 0 else depth * ground.layers[0].gamma_kN_m3

    K0 = USUAL_K0 if phi is None else 1 - math.sin(math.radians(phi))
    return K0, weight(depth) - weight(ground.level_m - soil.surface), ground.water_kPa(depth)


def _upright_strip(levels: Array, p: Array, cantilever: bool) -> tuple[Array, Array]:
    """The greatest moment and shear at each level, from the pressure on each slice."""
    step, down, span = levels[1] - levels[0], levels[-1] - levels, levels[-1] - levels[0]
    V = np.append(np.cumsum(p[::-1])[::-1], 0) * step
    M = np.append(np.cumsum((V[1:] + V[:-1])[::-1])[::-1], 0) * step / 2
    if cantilever:
        return M, V
    arm = levels[1:] - levels[0] - step / 2
    props = np.array([[M[0] / span], [(p * step) @ (arm**2 * (3 * span - arm)) / (2 * span**3)]])
    return np.abs(M - props * down).max(axis=0), np.abs(V - props).max(axis=0)
