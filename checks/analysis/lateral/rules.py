"""What the lateral analysis asks of a wind code and of an earthquake code, and the steps that such codes share."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, ClassVar, NamedTuple

from loadpath.checks.arguments import positive, same_length
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.working import Working

GRAVITY = 9.81  # m/s²
BEYOND = "beyond_the_method"  # the name under which a working says why its figures cannot give a pass
Cracking = tuple[float, float, float, float]  # on the stiffness of columns, walls, beams and slabs

HALF_STIFFNESS: Constant[Cracking] = Constant(
    "lateral.cracked",
    (0.5, 0.5, 0.5, 0.5),
    "factors on the stiffness of cracked columns, walls, beams and slabs (EN 1998-1, 4.3.1(7))",
)
CUSTOMARY_DRIFT = Constant(
    "lateral.drift_ratio", 500.0, "height over the sway that is allowed under wind: custom, where a code sets no limit"
)


class Pattern(NamedTuple):
    """Wind that acts at one time, in either sense: shares of the force along each axis, and of the torque of each."""

    name: str
    x: float
    y: float
    torque_x: float = 0.0
    torque_y: float = 0.0


ALONG_EACH_AXIS = (Pattern("WX", 1, 0), Pattern("WY", 0, 1))


@dataclass(frozen=True, kw_only=True)
class WindRules:
    listed_under: ClassVar[str] = "wind"
    from_model: ClassVar[tuple[str, ...]] = ("h_m", "b_m", "d_m", "levels_m", "T1_s", "T2_s")

    # Its other arguments are the keys of [wind]. Its working holds the net pressure at each level, from w_1_kPa up,
    # and the lever e_m of the force where the patterns have torques.
    method: Callable[..., Working]
    factors: Constant[tuple[float, float]]  # ultimate and service
    drift_ratio: Constant[float] = CUSTOMARY_DRIFT
    drift_clause: str = "custom"
    patterns: tuple[Pattern, ...] = ALONG_EACH_AXIS
    cracked: Constant[Cracking] = HALF_STIFFNESS


@dataclass(frozen=True, kw_only=True)
class Earthquake:
    """A code's design action at one site. Accelerations are in m/s², as functions of the period."""

    working: Working
    acceleration: Callable[[float], float]
    static: Callable[[float], float]  # base shear over mass by the code's static method
    on_displacements: float  # from those under the design forces to the real ones
    drift_limit: float  # on the real drift, as a share of the storey's height
    drift_clause: str
    on_theta: float = 1.0  # on the drift under the design forces, in θ
    theta_limits: tuple[float, float] = (0.2, 0.3)  # up to which 1/(1 - θ) holds, and above which the storey fails
    scales_to_static: bool = False  # modal forces are raised to the static base shear
    scales_drifts: bool = False  # and so are the drifts
    amplifies_torsion: bool = False
    eccentricity: float = 0.05  # accidental, as a share of the floor's width
    redundancy: float = 1.0  # on the forces
    vertical: float = 0.0  # as a share of the permanent load
    at_transfers: str = ""  # what the code asks for under planted columns and walls, which is not applied


@dataclass(frozen=True, kw_only=True)
class SeismicRules:
    listed_under: ClassVar[str] = "seismic"
    from_model: ClassVar[tuple[str, ...]] = ("h_m", "storeys", "length_m")

    method: Callable[..., Earthquake]  # its other arguments are the keys of [seismic]
    # Shares that are mass: of self-weight, other dead load, and the live load of offices, of crowded floors, of stores.
    mass: Constant[tuple[float, float, float, float, float]]
    cracked: Constant[Cracking] = HALF_STIFFNESS


def site_keys(rules: WindRules | SeismicRules) -> dict[str, inspect.Parameter]:
    parameters = inspect.signature(rules.method, eval_str=True).parameters
    return {name: parameter for name, parameter in parameters.items() if name not in rules.from_model}


def arguments_for(rules: WindRules | SeismicRules, **known: Any) -> dict[str, Any]:
    """Those that its method takes, and that have a value."""
    taken = inspect.signature(rules.method).parameters
    return {name: value for name, value in known.items() if name in taken and value is not None}


def beyond(working: Working, what: str) -> None:
    working.given(BEYOND, what)
    working.warn(what)


def rising(levels_m: Sequence[float], h_m: float | None = None) -> None:
    same_length(levels_m=levels_m)
    positive(levels_m=levels_m)
    if any(low >= high for low, high in pairwise(levels_m)) or levels_m[-1] > (h_m or levels_m[-1]) + 1e-9:
        raise OutsideMethod("levels_m must rise from the lowest floor" + ", and not pass h_m" * (h_m is not None))


def reference_height(z_m: float, h_m: float, b_m: float, top_zone_wins: bool = False) -> float:
    """z_e on a windward face: b near the ground, h near the top, and z between. The zones overlap where h < 2b."""
    low, high = z_m <= b_m, z_m >= h_m - b_m
    if h_m <= b_m or (high and (top_zone_wins or not low)):
        return h_m
    return b_m if low else z_m


def storey_forces(working: Working, levels_m: Sequence[float], h_m: float, b_m: float) -> float:
    """Each floor takes half the storey below and above it, at the pressure of its own level. Returns their sum."""
    edges = [*((low + high) / 2 for low, high in pairwise((0.0, *levels_m))), h_m]
    forces = [
        working.step(f"F_{n}_kN", f"{{w_{n}_kPa}}·{{b_m}}·{top - foot:.4g}", working[f"w_{n}_kPa"] * b_m * (top - foot))
        for n, (foot, top) in enumerate(pairwise(edges), 1)
    ]
    return working.step("base_shear_kN", "ΣF", sum(forces))


def shared_out(working: Working, total: str, weights: Sequence[float], formula: str) -> list[float]:
    """The base shear `total` as a force on each floor, in proportion to `weights`."""
    shear = working[total]
    return [working.step(f"F_{n}_kN", formula, shear * one / sum(weights)) for n, one in enumerate(weights, 1)]
