"""The seismic load of SP 14.13330.2018, section 5."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Literal

from loadpath.checks.analysis.lateral.rules import Earthquake
from loadpath.checks.arguments import positive, same_length, start
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.working import Working

Intensity = Literal[7, 8, 9]
Soil = Literal["I", "II", "III", "IV"]

ACCELERATION = Constant("SP14.A_m_s2", (1.0, 2.0, 4.0), "A at a design intensity of 7, 8 and 9", verified=True)
CORNER = Constant("SP14.T_c_s", (0.4, 0.8), "end of the plateau of β on soils I and II, and on III and IV", True)
DRIFT = Constant("SP14.drift_ratio", 150.0, "height over the drift of a storey of a concrete frame, with K1 = 1")
ECCENTRICITY = Constant(
    "SP14.eccentricity",
    (0.05, 0.1),
    "accidental eccentricity over the width: our own up to 30 m in plan, then the code's",
)


def _site(intensity: Intensity, soil_category: Soil, K0: float, K1: float, K_psi: float) -> Working:
    positive(K0=K0, K1=K1, K_psi=K_psi)
    working = start("SP 14.13330.2018 seismic load", K0=K0, K1=K1, K_psi=K_psi)
    ground = working.given("A_m_s2", working.use(ACCELERATION)[intensity - 7])
    working.given("T_c_s", working.use(CORNER)[soil_category in ("III", "IV")])
    working.step("a_m_s2", "{K0}·{K1}·{A_m_s2}·{K_psi}", K0 * K1 * ground * K_psi, "5.5")
    return working


def _beta(site: Working, period_s: float) -> float:
    return max(min(1 + 15 * period_s, 2.5, 2.5 * math.sqrt(site["T_c_s"] / max(period_s, 1e-6))), 0.8)


def earthquake(
    *, intensity: Intensity, soil_category: Soil, K0: float, K1: float, K_psi: float, length_m: float
) -> Earthquake:
    working = _site(intensity, soil_category, K0, K1, K_psi)

    def acceleration(period_s: float) -> float:
        return working["a_m_s2"] * _beta(working, period_s)

    return Earthquake(
        working=working,
        acceleration=acceleration,
        static=acceleration,
        on_displacements=1 / K1,
        drift_limit=1 / working.use(DRIFT),
        drift_clause="section 6",
        eccentricity=working.use(ECCENTRICITY)[length_m > 30],
        at_transfers="the vertical seismic load of SP 14",
    )


def modal_forces(
    *,
    intensity: Intensity,
    soil_category: Soil,
    K0: float,
    K1: float,
    K_psi: float,
    T_s: float,
    masses_t: Sequence[float],
    mode_shape: Sequence[float],
    levels_m: Sequence[float] | None = None,
) -> Working:
    """The seismic force on each floor in one mode, to SP 14.13330.2018, 5.5.

    Args:
        intensity: design intensity of the site
        soil_category: by its seismic properties
        K0, K1, K_psi: factors for importance, allowed damage and damping
        T_s: period of the mode
        masses_t, mode_shape: of each floor, from the lowest
        levels_m: of the floors, for the overturning moment
    """
    positive(T_s=T_s, masses_t=masses_t, levels_m=levels_m)
    same_length(masses_t=masses_t, mode_shape=mode_shape, levels_m=levels_m)
    if not any(mode_shape):
        raise OutsideMethod("mode_shape is zero on every floor")
    working, floors = _site(intensity, soil_category, K0, K1, K_psi), list(zip(masses_t, mode_shape, strict=True))
    working.recalled("the factor η of SP 14.13330.2018")
    acceleration = working["a_m_s2"] * working.step("beta", f"β({T_s:g} s)", _beta(working, T_s), "5.6")
    participation = sum(m * x for m, x in floors) / sum(m * x**2 for m, x in floors)
    forces = []
    for n, (mass, x) in enumerate(floors, 1):
        eta = working.step(f"eta_{n}", f"{x:g}·Σm·x/Σm·x²", x * participation)
        forces.append(working.step(f"S_{n}_kN", f"{{a_m_s2}}·{{beta}}·{mass:g}·{{eta_{n}}}", acceleration * mass * eta))
    working.step("base_shear_kN", "ΣS", sum(forces))
    if levels_m:
        working.step("base_moment_kNm", "ΣS·z", sum(force * z for force, z in zip(forces, levels_m, strict=True)))
    return working
