"""Tilt of a rigid footing under an eccentric force (TCVN 9362, 4.6.20 and Annex C.2)."""

from __future__ import annotations

import math

from loadpath.checks.arguments import given_not_negative, given_positive
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.footing import BaseLoad, LoadedFooting
from loadpath.checks.footings.pressure import OVERTURNS
from loadpath.checks.footings.rules import Settlement
from loadpath.checks.ground.soil import COARSE, SANDS, Layer
from loadpath.checks.ground.stress import StressColumn
from loadpath.checks.lookup import interpolate
from loadpath.checks.working import Working
from loadpath.geometry.elements import XY

_N = (1.0, 1.4, 1.8, 2.4, 3.2, 5.0)
TABLE_C4 = Constant(
    "TCVN9362.table_C4",
    ((0.55, 0.71, 0.83, 0.97, 1.10, 1.44), (0.50, 0.39, 0.33, 0.25, 0.19, 0.13)),
    "Table C.4: k_l, then k_b, at l/b = 1, 1.4, 1.8, 2.4, 3.2 and 5",
    confirmed="TCVN 9362, Table C.4",
)
_H_OVER_R = (0.25, 0.5, 1.0, 2.0)
TABLE_C5 = Constant(
    "TCVN9362.table_C5",
    (0.26, 0.43, 0.63, 0.74, 0.75),
    "Table C.5: k_c at H/r = 0.25, 0.5, 1 and 2, and beyond",
    confirmed="TCVN 9362, Table C.5",
)
POISSON = Constant("TCVN9362.poisson", (0.27, 0.30, 0.35, 0.42), "μ of coarse soil, sand or sandy loam, loam and clay")


def _elastic(working: Working, P_kN: float, E_MPa: float, mu: float) -> float:
    given_positive(working, P_kN=P_kN, E_MPa=E_MPa)
    if not 0 <= working.given("mu", mu) <= 0.5:
        raise OutsideMethod(f"mu = {mu:g} is no Poisson's ratio: it lies between 0 and 0.5")
    return (1 - mu**2) / (1000 * E_MPa) * P_kN


def rectangle_tilt(
    *, b_m: float, l_m: float, P_kN: float, E_MPa: float, mu: float, e_l_m: float = 0.0, e_b_m: float = 0.0
) -> Working:
    """Tilt of a rigid rectangular footing along each side, (C.8) and (C.9).

    Args:
        b_m: the shorter side
        l_m: the longer side
        P_kN: vertical resultant
        E_MPa: mean modulus of deformation over the compressible depth
        mu: mean Poisson's ratio
        e_l_m: eccentricity along l
        e_b_m: eccentricity along b
    """
    working = Working("TCVN 9362 tilt")
    given_positive(working, b_m=b_m, l_m=l_m)
    if abs(e_l_m) >= l_m / 2 or abs(e_b_m) >= b_m / 2:
        raise OutsideMethod(OVERTURNS)
    k_l, k_b = (interpolate(l_m / b_m, _N, row, "l/b", "Table C.4") for row in working.use(TABLE_C4))
    _both_ways(working, _elastic(working, P_kN, E_MPa, mu), (k_l, k_b), (e_l_m, e_b_m))
    return working


def _both_ways(working: Working, elastic: float, factors: XY, eccentricity: XY) -> XY:
    tilts = []
    for side, k, e, clause in zip("lb", factors, eccentricity, ("(C.8)", "(C.9)"), strict=True):
        working.given(f"k_{side}", k, "Table C.4")
        given_not_negative(working, **{f"e_{side}_m": abs(e)})
        formula = f"(1 − {{mu}}²)/(1000·{{E_MPa}})·{{k_{side}}}·{{P_kN}}·{{e_{side}_m}}/({{{side}_m}}/2)³"
        tilt = working.step(f"i_{side}", formula, elastic * k * abs(e) / (working[f"{side}_m"] / 2) ** 3, clause)
        tilts.append(math.copysign(tilt, e))
    return tilts[0], tilts[1]


def circle_tilt(*, r_m: float, P_kN: float, e_m: float, E_MPa: float, mu: float, H_m: float | None = None) -> Working:
    """Tilt of a rigid circular footing, (C.10) and (C.11).

    Args:
        r_m: radius of the base
        P_kN: vertical resultant
        e_m: its eccentricity
        E_MPa: mean modulus of deformation over the compressible depth
        mu: mean Poisson's ratio
        H_m: thickness of a finite layer; leave it out for the half-space
    """
    working = Working("TCVN 9362 tilt")
    given_positive(working, r_m=r_m)
    given_not_negative(working, e_m=abs(e_m))
    if abs(e_m) >= r_m:
        raise OutsideMethod(OVERTURNS)
    *row, deep = working.use(TABLE_C5)
    k = deep if H_m is None or H_m > 2 * r_m else interpolate(H_m / r_m, _H_OVER_R, row, "H/r", "Table C.5")
    tilt = _elastic(working, P_kN, E_MPa, mu) * working.given("k_c", k, "Table C.5") * abs(e_m) / r_m**3
    working.step("i", "(1 − {mu}²)/(1000·{E_MPa})·{k_c}·{P_kN}·{e_m}/{r_m}³", tilt, "(C.10)")
    return working


def moment_tilt(
    footing: LoadedFooting, load: BaseLoad, settlement: Settlement, column: StressColumn
) -> tuple[XY, Working]:
    """The slope in x and y that the moment of `load` gives, with E and μ averaged by (19)."""
    base, working = footing.base, Working("tilt under the moment")
    (ex, ey), slices = load.eccentricity, [part for part in settlement.slices if math.isfinite(part.E_MPa)]
    if math.hypot(ex, ey) < 1e-6 or not slices:
        return (0.0, 0.0), working
    areas = [float(column.area_to(part.bottom_m) - column.area_to(part.top_m)) or 1e-12 for part in slices]
    modulus = sum(areas) / sum(area / part.E_MPa for area, part in zip(areas, slices, strict=True))
    mus = [_poisson(working, footing.ground.layer_at(footing.depth_m + part.top_m)) for part in slices]
    mu = sum(area * mu for area, mu in zip(areas, mus, strict=True)) / sum(areas)
    if base.shape == "circle":
        e = math.hypot(ex, ey)
        working.include(circle_tilt(r_m=base.radius, P_kN=load.N_kN, e_m=e, E_MPa=modulus, mu=mu))
        return (working["i"] * ex / e, working["i"] * ey / e), working
    # A polygon turns like the rectangle of the same area whose second moments stand in the same ratio.
    spread = [_second_moment(footing, direction) for direction in (base.axis, base.across)]
    n = max(math.sqrt(spread[0] / spread[1]), 1.0)
    given_positive(working, b_m=math.sqrt(base.area / n), l_m=math.sqrt(base.area * n))
    k_l, k_b = (interpolate(min(n, _N[-1]), _N, row, "l/b", "Table C.4") for row in working.use(TABLE_C4))
    if n > _N[-1]:
        # At l/b = 5 the table has reached the plane-strain solution, in which k_b falls as b/l.
        working.recalled("beyond Table C.4, k_b follows the plane-strain solution and k_l grows as √(l/b)")
        k_l, k_b = k_l * math.sqrt(n / _N[-1]), k_b * _N[-1] / n
    along, across = _both_ways(working, _elastic(working, load.N_kN, modulus, mu), (k_l, k_b), base.resolve(ex, ey))
    return (along * base.axis[0] + across * base.across[0], along * base.axis[1] + across * base.across[1]), working


def _second_moment(footing: LoadedFooting, direction: XY) -> float:
    (x, y), inertia = direction, footing.base.inertia
    return inertia.xx * x * x + 2 * inertia.xy * x * y + inertia.yy * y * y


def _poisson(working: Working, layer: Layer) -> float:
    """Soil of unknown kind takes the lowest value, which gives the most tilt."""
    if layer.mu is not None:
        return layer.mu
    coarse, sand, loam, clay = working.use(POISSON)
    by_soil = {
        **dict.fromkeys(COARSE, coarse),
        **dict.fromkeys((*SANDS, "sandy loam"), sand),
        "loam": loam,
        "clay": clay,
    }
    return by_soil.get(str(layer.soil), coarse)
