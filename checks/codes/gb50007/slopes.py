"""Slopes on planar and broken slip surfaces (provincial Appendix C, as GB 50330) and landslide thrust (GB 50007 6.4.3).

Forces are for one metre of slope, and blocks are listed from the top.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from loadpath.checks.arguments import not_negative, note, positive, same_length, start, within
from loadpath.checks.codes.gb50007.bearing import rules
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.ground.soil import GAMMA_WATER
from loadpath.checks.working import Working

SLOPE_FACTORS = Constant(
    "GB50007.slope_factors", (1.35, 1.30, 1.25), "GB 50330: F_st of permanent slopes, grades 1 to 3"
)
THRUST_FACTORS = Constant("GB50007.thrust_factors", (1.30, 1.20, 1.10), "6.4.3: γ_t of design grades A, B and C")
CRACK_WATER = Constant("GB50007.crack_water", 0.5, "provincial C.0.2: mean over greatest water pressure, in V and U")


class _Block(NamedTuple):
    driving: float
    holding: float
    theta: float
    tan_phi: float


def planar_slope(
    *,
    G_kN_m: float,
    theta_deg: float,
    L_m: float,
    c_kPa: float,
    phi_deg: float,
    Gb_kN_m: float = 0.0,
    Q_kN_m: float = 0.0,
    hw_m: float = 0.0,
    grade: int = 1,
    Fst: float | None = None,
) -> Working:
    """A wedge sliding on one plane, provincial C.0.2 and GB 50330 A.0.2.

    Args:
        G_kN_m: weight of the wedge
        theta_deg: inclination of the plane
        L_m: its length
        c_kPa: its cohesion
        phi_deg: its friction angle
        Gb_kN_m: surcharge, positive downwards
        Q_kN_m: horizontal load, positive out of the slope
        hw_m: depth of water in the crack behind the wedge
        grade: safety grade of the slope, 1 to 3
        Fst: required factor, in place of the grade's
    """
    positive(G_kN_m=G_kN_m, L_m=L_m)
    not_negative(c_kPa=c_kPa, hw_m=hw_m)
    within(0, 89, theta_deg=theta_deg)
    within(0, 60, phi_deg=phi_deg)
    working = start("Planar slide", rules=rules(True), G_kN_m=G_kN_m, Gb_kN_m=Gb_kN_m, Q_kN_m=Q_kN_m, hw_m=hw_m)
    note(working, theta_deg=theta_deg, L_m=L_m, c_kPa=c_kPa, phi_deg=phi_deg)
    share = working.use(CRACK_WATER) if hw_m else CRACK_WATER.default
    V = working.step("V_kN_m", f"{share}·10·{{hw_m}}²", share * GAMMA_WATER * hw_m**2)
    U = working.step("U_kN_m", f"{share}·10·{{hw_m}}·{{L_m}}", share * GAMMA_WATER * hw_m * L_m)
    block = _block(G_kN_m + Gb_kN_m, Q_kN_m + V, U, theta_deg, L_m, c_kPa, phi_deg)
    down, out = "({G_kN_m} + {Gb_kN_m})", "({Q_kN_m} + {V_kN_m})"
    normal = f"{down}·cos {{theta_deg}} - {out}·sin {{theta_deg}} - {{U_kN_m}}"
    working.step("R_kN_m", f"({normal})·tan {{phi_deg}} + {{c_kPa}}·{{L_m}}", block.holding, "C.0.2")
    working.step("T_kN_m", f"{down}·sin {{theta_deg}} + {out}·cos {{theta_deg}}", block.driving, "C.0.2")
    if block.driving <= 0 or block.holding <= 0:
        raise OutsideMethod("nothing drives the wedge" if block.driving <= 0 else "nothing holds the wedge: it slides")
    factor = working.step("Fs", "{R_kN_m}/{T_kN_m}", block.holding / block.driving)
    working.step("utilisation", "{Fst}/{Fs}", _required(working, grade, Fst) / factor)
    return working


def broken_line_slope(
    *,
    G_kN_m: Sequence[float],
    theta_deg: Sequence[float],
    l_m: Sequence[float],
    c_kPa: Sequence[float],
    phi_deg: Sequence[float],
    Gb_kN_m: Sequence[float] | None = None,
    Q_kN_m: Sequence[float] | None = None,
    U_kN_m: Sequence[float] | None = None,
    grade: int = 1,
    Fst: float | None = None,
) -> Working:
    """A slide on a broken line by the implicit transfer coefficient, provincial C.0.3 and GB 50330 A.0.3.

    Args:
        G_kN_m: weight of each block, from the top
        theta_deg: inclination of its slip surface, negative where that rises
        l_m: length of its slip surface
        c_kPa: cohesion there
        phi_deg: friction angle there
        Gb_kN_m: surcharge on each block
        Q_kN_m: horizontal load on each block, positive out of the slope
        U_kN_m: water force on each slip surface
        grade: safety grade of the slope, 1 to 3
        Fst: required factor, in place of the grade's
    """
    from scipy.optimize import brentq

    working = start("Broken-line slide", rules=rules(True))
    blocks = _blocks(working, G_kN_m, theta_deg, l_m, c_kPa, phi_deg, Gb_kN_m, Q_kN_m, U_kN_m)
    required = _required(working, grade, Fst)

    def at_toe(factor: float) -> float:
        return _thrusts(blocks, strength=1 / factor)[-1]

    # The thrust need not rise steadily with the factor; the least root is the safe one.
    trials = np.geomspace(0.01, 100, 241)
    first = next((index for index, factor in enumerate(trials) if at_toe(factor) > 0), None)
    if not first:
        raise OutsideMethod("nothing drives the slide" if first is None else "nothing holds the slide: it moves")
    factor = working.step("Fs", "root of P_n = 0", float(brentq(at_toe, trials[first - 1], trials[first])), "C.0.3")
    thrusts = _thrusts(blocks, strength=1 / required)
    for number, thrust in enumerate(thrusts, 1):
        working.step(f"P{number}_kN_m", f"P·ψ + {{T{number}_kN_m}} - {{R{number}_kN_m}}/{{Fst}}", thrust)
    working.given("thrust_at_Fst_kN_m", max(thrusts[-1], 0.0))
    working.step("utilisation", "{Fst}/{Fs}", required / factor)
    if factor >= required and max(thrusts) > 1e-6:
        working.warn("the upper blocks lean on those below: check also the slides that come out above the toe")
    return working


def landslide_thrust(
    *,
    G_kN_m: Sequence[float],
    theta_deg: Sequence[float],
    l_m: Sequence[float],
    c_kPa: Sequence[float],
    phi_deg: Sequence[float],
    grade: Literal["A", "B", "C"] = "A",
    gamma_t: float | None = None,
) -> Working:
    """Thrust of a landslide by the explicit transfer coefficient, GB 50007 6.4.3.

    Args:
        G_kN_m: weight of each block, from the top
        theta_deg: inclination of its slip surface, negative where that rises
        l_m: length of its slip surface
        c_kPa: cohesion there
        phi_deg: friction angle there
        grade: design grade of the foundation
        gamma_t: factor on the driving forces, in place of the grade's
    """
    within(1, 2, gamma_t=gamma_t)
    working = start("Landslide thrust", rules=rules(False))
    blocks = _blocks(working, G_kN_m, theta_deg, l_m, c_kPa, phi_deg, None, None, None)
    factor = working.given("gamma_t", gamma_t or working.use(THRUST_FACTORS)["ABC".index(grade)], "6.4.3")
    thrusts = _thrusts(blocks, load=factor)
    for number, (block, thrust) in enumerate(zip(blocks, thrusts, strict=True), 1):
        driving = "{gamma_t}·" * (block.driving > 0) + f"{{T{number}_kN_m}}"
        working.step(f"F{number}_kN_m", f"F·ψ + {driving} - {{R{number}_kN_m}}", thrust, "6.4.3")
    working.given("thrust_kN_m", max(thrusts[-1], 0.0))
    return working


def _block(down: float, out: float, water: float, theta_deg: float, length: float, c: float, phi_deg: float) -> _Block:
    theta, tan_phi = math.radians(theta_deg), math.tan(math.radians(phi_deg))
    normal = down * math.cos(theta) - out * math.sin(theta) - water
    return _Block(down * math.sin(theta) + out * math.cos(theta), normal * tan_phi + c * length, theta, tan_phi)


def _blocks(
    working: Working,
    G: Sequence[float],
    theta: Sequence[float],
    length: Sequence[float],
    c: Sequence[float],
    phi: Sequence[float],
    Gb: Sequence[float] | None,
    Q: Sequence[float] | None,
    U: Sequence[float] | None,
) -> list[_Block]:
    same_length(G_kN_m=G, theta_deg=theta, l_m=length, c_kPa=c, phi_deg=phi, Gb_kN_m=Gb, Q_kN_m=Q, U_kN_m=U)
    positive(G_kN_m=G, l_m=length)
    not_negative(c_kPa=c, U_kN_m=U)
    within(-60, 89, theta_deg=theta)
    within(0, 60, phi_deg=phi)
    none = [0.0] * len(G)
    blocks = list(map(_block, np.add(G, Gb or none).tolist(), Q or none, U or none, theta, length, c, phi))
    for number, block in enumerate(blocks, 1):
        working.step(f"T{number}_kN_m", "(G + G_b)·sin θ + Q·cos θ", block.driving)
        working.step(f"R{number}_kN_m", "c·l + ((G + G_b)·cos θ - Q·sin θ - U)·tan φ", block.holding)
    return blocks


def _thrusts(blocks: Sequence[_Block], strength: float = 1.0, load: float = 1.0) -> list[float]:
    """The thrust under each block. Tension is not passed on, and `load` does not enlarge a weight that holds."""
    thrusts: list[float] = []
    for above, block in zip([blocks[0], *blocks], blocks, strict=False):
        turn = above.theta - block.theta
        passed = max(thrusts[-1], 0.0) if thrusts else 0.0
        passed *= math.cos(turn) - math.sin(turn) * block.tan_phi * strength
        thrusts.append(passed + max(load * block.driving, block.driving) - block.holding * strength)
    return thrusts


def _required(working: Working, grade: int, Fst: float | None) -> float:
    within(1, 3, grade=grade, Fst=Fst)
    return working.given("Fst", Fst or working.use(SLOPE_FACTORS)[grade - 1])
