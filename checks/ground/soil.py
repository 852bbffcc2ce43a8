"""The ground at one place: its layers, its water and the stress from its own weight. Depths run from the surface."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from shapely import LineString, Point

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.ground.doubts import SHORT_BOREHOLE, SOIL_VALUE
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import XY

GAMMA_WATER = 10.0  # kN/m³, as both codes take it
_THIN = 1e-6  # m; a depth this close to a boundary lies on it

Soil = Literal[
    "rock", "boulders", "cobbles", "gravel", "gravelly sand", "coarse sand", "medium sand", "fine sand", "silty sand",
    "silt", "sandy loam", "loam", "clay", "red clay", "loess", "mud", "peat", "fill",
]  # fmt: skip
COARSE = ("boulders", "cobbles", "gravel")
SANDS = ("gravelly sand", "coarse sand", "medium sand", "fine sand", "silty sand")
CLAYEY = ("silt", "sandy loam", "loam", "clay", "red clay", "loess", "mud")


@dataclass(frozen=True, kw_only=True)
class Layer:
    """One stratum, with the data of both codes under the names of the project file. None means "not known"."""

    thickness_m: float
    gamma_kN_m3: float
    name: str = ""
    gamma_sub_kN_m3: float | None = None
    impermeable: bool = False
    soil: Soil | None = None
    e: float | None = None
    I_s: float | None = None  # liquidity index: I_L of GB 50007
    G: float | None = None  # degree of saturation
    W: float | None = None  # water contents are fractions
    W_L: float | None = None
    clay_percent: float | None = None
    # Strength for service checks (φ_II and c_II, or φ_k and c_k), then for capacity.
    phi_deg: float | None = None
    c_kPa: float | None = None
    phi_I_deg: float | None = None
    c_I_kPa: float | None = None
    gamma_I_kN_m3: float | None = None
    cu_kPa: float | None = None  # given for saturated clay that is loaded faster than it drains
    rock_MPa: float | None = None  # saturated compressive strength: R_rock, f_rk
    phi_cv_deg: float | None = None  # at the critical state, for sliding to EN 1997-1
    # TCVN 9362
    E_MPa: float | None = None
    mu: float | None = None
    m1: float | None = None
    m2: float | None = None
    k_tc: float | None = None
    R0_kPa: float | None = None
    delta_collapse: float | None = None
    p_collapse_kPa: float | None = None
    delta_swell: float | None = None
    p_swell_kPa: float | None = None
    delta_shrink: float | None = None
    delta_suffusion: float | None = None
    # GB 50007
    Es_MPa: float | None = None
    fak_kPa: float | None = None
    eta_b: float | None = None
    eta_d: float | None = None
    psi_r: float | None = None
    Ec_MPa: float | None = None  # rebound modulus
    base_friction: float | None = None  # coefficient of friction under a base
    # Piles: the resistances of shaft and toe to GB 50007, EN 1997-1 and TCVN 10304
    qsia_kPa: float | None = None
    qpa_kPa: float | None = None
    lambda_uplift: float | None = None
    qs_kPa: float | None = None
    qb_kPa: float | None = None
    pile_f_kPa: float | None = None
    pile_R_kPa: float | None = None
    RQD_percent: float | None = None

    @property
    def label(self) -> str:
        return f'layer "{self.name}"' if self.name else f"the layer {self.thickness_m:g} m thick"

    @property
    def is_rock(self) -> bool:
        return self.soil == "rock" or self.rock_MPa is not None

    @property
    def buoyant_kN_m3(self) -> float:
        """Its weight under water. Taking the layer as already saturated gives the least that it can be."""
        return max(self.gamma_kN_m3 - GAMMA_WATER, 0.0) if self.gamma_sub_kN_m3 is None else self.gamma_sub_kN_m3

    def need(self, key: str) -> float:
        """The value of a field, or a refusal that says what to supply."""
        value = getattr(self, key)
        if value is None:
            raise OutsideMethod(SOIL_VALUE.doubt(group=key, layer=self.label, key=key))
        return float(value)


class Stratum(NamedTuple):
    """A layer, or the part of it between two depths."""

    layer: Layer
    top: float
    bottom: float

    @property
    def thickness(self) -> float:
        return self.bottom - self.top


@dataclass(frozen=True)
class Slope:
    """Ground that falls away from a crest."""

    crest: tuple[XY, ...]  # a line in the local plan; the footings stand on its high side
    angle_deg: float
    height_m: float

    def side_of(self, point: XY) -> int:
        """+1 to the left of the crest and -1 to its right; 0 past either end."""
        line = LineString(self.crest)
        along = line.project(Point(point))
        if not _THIN < along < line.length - _THIN:
            return 0
        (x0, y0), (x, y), (x1, y1) = (line.interpolate(max(along + step, 0.0)).coords[0] for step in (-1e-3, 0, 1e-3))
        return int(np.sign((x1 - x0) * (point[1] - y) - (y1 - y0) * (point[0] - x)))


@dataclass(frozen=True)
class Ground:
    layers: tuple[Layer, ...]
    water_depth_m: float | None = None  # None where there is no groundwater
    level_m: float = 0.0  # of the surface
    name: str = ""  # of the borehole

    def __post_init__(self) -> None:
        if not self.layers or any(not (0 < x.thickness_m < math.inf and x.gamma_kN_m3 > 0) for x in self.layers):
            raise OutsideMethod("the ground needs at least one layer, each with a positive thickness and unit weight")

    @cached_property
    def strata(self) -> tuple[Stratum, ...]:
        bottoms = list(accumulate(layer.thickness_m for layer in self.layers))
        return tuple(map(Stratum, self.layers, [0.0, *bottoms], bottoms))

    @property
    def bottom_m(self) -> float:
        return self.strata[-1].bottom

    def ends_above(self, what: str) -> OutsideMethod:
        """The refusal for a profile that is too short."""
        log = f'borehole "{self.name}"' if self.name else "the borehole"
        return OutsideMethod(SHORT_BOREHOLE.doubt(what=f"{log} ends at a depth of {self.bottom_m:g} m, above {what}"))

    def layer_at(self, depth_m: float) -> Layer:
        """On a boundary, the layer below it."""
        for stratum in self.strata:
            if depth_m < stratum.bottom - _THIN:
                return stratum.layer
        raise self.ends_above(f"the soil needed at {depth_m:.2f} m")

    def between(self, top_m: float, bottom_m: float = math.inf) -> Iterator[Stratum]:
        """The parts of the layers within these depths, as far as the profile goes."""
        for layer, top, bottom in self.strata:
            if min(bottom, bottom_m) - max(top, top_m) > _THIN:
                yield Stratum(layer, max(top, top_m), min(bottom, bottom_m))

    def water_kPa(self, depth_m: float) -> float:
        return 0.0 if self.water_depth_m is None else GAMMA_WATER * max(depth_m - self.water_depth_m, 0.0)

    def weight_kPa(self, depth_m: float) -> float:
        """Of the soil above this depth, buoyant below the water table: the surcharge of the bearing formulas."""
        if depth_m not in self._weights:  # every check of every footing asks for the same few depths
            self._weights[depth_m] = float(np.interp(depth_m, *self._effective))
        return self._weights[depth_m]

    def overburden_kPa(self, depths_m: ArrayLike) -> Array:
        """For settlement: as `weight_kPa`, but an impermeable layer is not buoyant and carries the water above it."""
        return np.interp(np.asarray(depths_m, dtype=float), *self._overburden)

    def gamma_above(self, depth_m: float) -> float:
        """The mean effective unit weight above this depth."""
        return self.weight_kPa(depth_m) / depth_m if depth_m > _THIN else self.gamma_below(0.0, _THIN)

    def gamma_below(self, depth_m: float, reach_m: float, layer: Layer | None = None) -> float:
        """The effective unit weight of `layer`, or of that at this depth: buoyant in the wet share of `reach_m`."""
        layer = layer or self.layer_at(depth_m)
        dry = 1.0 if self.water_depth_m is None else min(max((self.water_depth_m - depth_m) / reach_m, 0.0), 1.0)
        return dry * layer.gamma_kN_m3 + (1 - dry) * layer.buoyant_kN_m3

    @cached_property
    def _weights(self) -> dict[float, float]:
        return {}

    @cached_property
    def _effective(self) -> tuple[Array, Array]:
        return self._stresses(sealing=False)

    @cached_property
    def _overburden(self) -> tuple[Array, Array]:
        return self._stresses(sealing=True)

    def _stresses(self, sealing: bool) -> tuple[Array, Array]:
        water = math.inf if self.water_depth_m is None else self.water_depth_m
        points = [(0.0, 0.0)]
        water_column = 0.0
        for layer, top, bottom in self.strata:
            stress, sealed = points[-1][1], sealing and layer.impermeable
            if sealed:
                stress, water_column = stress + water_column, 0.0
                points.append((top + _THIN / 10, stress))
            wet_from = bottom if sealed else min(max(water, top), bottom)
            if wet_from > top:
                stress += layer.gamma_kN_m3 * (wet_from - top)
                points.append((wet_from, stress))
            if bottom > wet_from:
                points.append((bottom, stress + layer.buoyant_kN_m3 * (bottom - wet_from)))
                water_column += GAMMA_WATER * (bottom - wet_from)
        depths, stresses = np.array(points).T
        return depths, stresses
