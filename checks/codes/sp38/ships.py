"""Loads from ships: their waves, berthing and mooring, in the forms of SNiP 2.06.04-82*."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.quay.basics import G, look_up, not_negative, positive, within
from loadpath.checks.quay.doubts import key_needed
from loadpath.checks.quay.site import Berth, Ship
from loadpath.checks.working import Working

WIND = Constant("quay.wind_coefficients", (73.6e-5, 49e-5), "wind force on a ship, across and along (SNiP)")
WIND_SPREAD = Constant("quay.xi", ((25, 1.0), (50, 0.8), (100, 0.65), (200, 0.5)), "ξ by silhouette length (SNiP)")
CURRENT = Constant("quay.current_coefficient", 0.59, "current force on a ship (SNiP)")
LEANING = Constant("quay.leaning_factor", 1.1, "unevenness of a moored ship's pressure on the berth (SNiP)")
PSI = Constant(
    "quay.psi",
    ((0.5, 0.55, 0.65, 1.6), (0.3, 0.4, 0.45, 1.6)),
    "ψ of sea and river ships at a solid quay, open quay, pier and head dolphin (SNiP)",
)
APPROACH = Constant(
    "quay.approach_speed",
    ((2e3, 0.22), (5e3, 0.15), (1e4, 0.13), (2e4, 0.11), (4e4, 0.1), (1e5, 0.09), (2e5, 0.08)),
    "approach speed of sea ships by displacement (SNiP)",
)
FENDER_FRICTION = Constant("quay.fender_friction", (0.5, 0.4), "friction on concrete or rubber, and on timber (SNiP)")
BOLLARDS = Constant("quay.bollards", ((50, 2), (150, 4), (250, 6), (300, 8)), "working bollards by ship length (SNiP)")
LINE_ANGLES = Constant(
    "quay.line_angles",
    ((30, 20, 40), (40, 10, 20)),
    "α, β loaded and β in ballast of mooring lines, for bollards at the cope and set back (SNiP)",
)

_BERTHS: tuple[Berth, ...] = ("solid quay", "open quay", "pier", "head dolphin")
_BANKS = {"slabs": 1.4, "paving": 1.0, "riprap": 0.8}


def ship_wave(
    *,
    channel_area_m2: float,
    channel_width_m: float,
    k_a: float,
    draught_m: float,
    ship_length_m: float,
    block_coefficient: float,
    speed_limit_m_s: float | None = None,
    cot_phi: float | None = None,
    bank: Literal["slabs", "paving", "riprap"] = "slabs",
    beta_sl: float | None = None,
) -> Working:
    """The wave of a ship in a canal, and its run-up on the bank (SNiP 2.06.04-82*).

    Args:
        channel_area_m2: wetted section of the canal
        channel_width_m: its width at the surface
        k_a: the ship's submerged section over the canal's
        draught_m: draught of the ship
        ship_length_m: its length
        block_coefficient: its block coefficient
        speed_limit_m_s: a speed limit, used where it is under the admissible speed
        cot_phi: slope of the bank as run over rise, for the run-up
        bank: its lining
        beta_sl: the lining's factor, in place of bank
    """
    working = Working("Ship wave")
    working.recalled("ship wave formulas of SNiP 2.06.04-82*, known through TCVN 8421:2010")
    positive(working, channel_area_m2=channel_area_m2, channel_width_m=channel_width_m)
    positive(working, draught_m=draught_m, ship_length_m=ship_length_m)
    within(working, 0.001, 0.99, k_a=k_a)
    within(working, 0.1, 1, block_coefficient=block_coefficient)
    froude2 = 6 * math.cos((math.pi + math.acos(1 - k_a)) / 3) - 2 * (1 - k_a)
    formula = "0.9·√((6·cos((π + arccos(1 − {k_a}))/3) − 2·(1 − {k_a}))·g·{channel_area_m2}/{channel_width_m})"
    speed = working.step("v_adm_m_s", formula, 0.9 * math.sqrt(froude2 * G * channel_area_m2 / channel_width_m))
    positive(working, v_m_s=speed if speed_limit_m_s is None else min(speed, speed_limit_m_s))
    head = working["v_m_s"] ** 2 / G
    formula = "2·{v_m_s}²/g·√({block_coefficient}·{draught_m}/{ship_length_m})"
    height = working.step("h_sh_m", formula, 2 * head * math.sqrt(block_coefficient * draught_m / ship_length_m))
    if cot_phi is not None:
        within(working, 0, 19.9, cot_phi=cot_phi)
        positive(working, beta_sl=_BANKS[bank] if beta_sl is None else beta_sl)
        rise = working["beta_sl"] * (height / 2 + 0.05 * cot_phi * head) / (1 - 0.05 * cot_phi)
        working.step("h_runup_m", "{beta_sl}·(0.5·{h_sh_m} + 0.05·{cot_phi}·{v_m_s}²/g)/(1 − 0.05·{cot_phi})", rise)
    return working


def berthing(
    *,
    displacement_t: float,
    berth: Berth = "solid quay",
    river: bool = False,
    psi: float | None = None,
    v_m_s: float | None = None,
    fender_curve: Sequence[tuple[float, float]] = (),
    timber: bool = False,
) -> Working:
    """Berthing energy of a ship, and the reaction of the fender (SNiP 2.06.04-82*).

    Args:
        displacement_t: displacement, in tonnes
        berth: the kind of berth
        river: a river ship
        psi: share of the energy that reaches the fender, in place of berth and river
        v_m_s: approach speed; left out, that of a sea ship of this size
        fender_curve: the maker's pairs of energy in kJ and reaction in kN
        timber: the fender's face is timber, not concrete or rubber
    """
    working = Working("Berthing")
    working.recalled("berthing energy of SNiP 2.06.04-82*")
    if v_m_s is None and river:
        raise OutsideMethod("the table of approach speeds is for sea ships: give v_m_s for a river ship")
    v_m_s = look_up(working.use(APPROACH), displacement_t) if v_m_s is None else v_m_s
    psi = working.use(PSI)[river][_BERTHS.index(berth)] if psi is None else psi
    positive(working, displacement_t=displacement_t, psi=psi, v_m_s=v_m_s)
    energy = working.step("E_kJ", "{psi}·{displacement_t}·{v_m_s}²/2", psi * displacement_t * v_m_s**2 / 2)
    if fender_curve:
        reaction = working.step(
            "F_q_kN", "the fender's greatest reaction up to {E_kJ}", _reaction(fender_curve, energy)
        )
        friction = working.given("mu_fender", working.use(FENDER_FRICTION)[timber])
        working.step("F_n_kN", "{mu_fender}·{F_q_kN}", friction * reaction)
    return working


def _reaction(curve: Sequence[tuple[float, float]], energy: float) -> float:
    """A buckling fender peaks early, so the greatest reaction on the way counts."""
    points = list(curve) if curve[0][0] == 0 else [(0.0, 0.0), *curve]
    if any(after[0] <= before[0] or after[1] <= 0 for before, after in pairwise(points)):
        raise OutsideMethod("fender_curve needs rising energies and reactions above zero")
    if energy > points[-1][0]:
        raise OutsideMethod(f"the ship brings {energy:.0f} kJ, but fender_curve ends at {points[-1][0]:g} kJ")
    return max(look_up(points, energy), *(force for taken, force in points if taken <= energy))


def mooring(
    *,
    ship_length_m: float,
    A_wind_side_m2: float,
    wind_m_s: float,
    A_current_side_m2: float = 0.0,
    current_m_s: float = 0.0,
    A_wind_front_m2: float = 0.0,
    A_current_front_m2: float = 0.0,
    current_along_m_s: float = 0.0,
    beam_m: float | None = None,
    wave_force_kN: float = 0.0,
    contact_length_m: float | None = None,
    set_back: bool = False,
    in_ballast: bool = True,
    alpha_deg: float | None = None,
    beta_deg: float | None = None,
) -> Working:
    """Wind and current on a moored ship, its pressure on the berth and the pull on a bollard (SNiP 2.06.04-82*).

    Args:
        ship_length_m: length of the ship, and of its silhouette
        A_wind_side_m2: its side area above the water
        wind_m_s: wind speed
        A_current_side_m2: its side area under the water
        current_m_s: speed of the current across it
        A_wind_front_m2: its front area above the water
        A_current_front_m2: its front area under the water
        current_along_m_s: speed of the current along it
        beam_m: width of its front silhouette; left out, the wind along it is not reduced
        wave_force_kN: wave force across it, from the code's charts
        contact_length_m: length over which it leans on the berth
        set_back: the bollards stand back from the cope
        in_ballast: it rides high, so that its lines are steep
        alpha_deg: angle of the lines to the berth in plan, in place of the table's
        beta_deg: their angle to the horizontal, in place of the table's
    """
    working = Working("Mooring")
    working.recalled("wind, current and mooring forces of SNiP 2.06.04-82*")
    positive(working, ship_length_m=ship_length_m, A_wind_side_m2=A_wind_side_m2)
    not_negative(working, wind_m_s=wind_m_s, A_current_side_m2=A_current_side_m2, current_m_s=current_m_s)
    not_negative(working, wave_force_kN=wave_force_kN)
    (across, along), spread = working.use(WIND), working.use(WIND_SPREAD)
    xi = working.given("xi", look_up(spread, ship_length_m))
    formula = f"{across:g}" + "·{A_wind_side_m2}·{wind_m_s}²·{xi}"
    wind = working.step("W_q_kN", formula, across * A_wind_side_m2 * wind_m_s**2 * xi)
    drag = working.use(CURRENT)
    formula = f"{drag:g}" + "·{A_current_side_m2}·{current_m_s}²"
    current = working.step("Q_w_kN", formula, drag * A_current_side_m2 * current_m_s**2)
    total = working.step("Q_tot_kN", "{W_q_kN} + {Q_w_kN} + {wave_force_kN}", wind + current + wave_force_kN)
    if A_wind_front_m2 or A_current_front_m2:
        not_negative(working, A_wind_front_m2=A_wind_front_m2, A_current_front_m2=A_current_front_m2)
        not_negative(working, current_along_m_s=current_along_m_s)
        xi = working.given("xi_n", look_up(spread, beam_m or 0.0))
        formula = f"{along:g}" + "·{A_wind_front_m2}·{wind_m_s}²·{xi_n}"
        working.step("W_n_kN", formula, along * A_wind_front_m2 * wind_m_s**2 * xi)
        formula = f"{drag:g}" + "·{A_current_front_m2}·{current_along_m_s}²"
        working.step("N_w_kN", formula, drag * A_current_front_m2 * current_along_m_s**2)
    if contact_length_m is not None:
        positive(working, contact_length_m=contact_length_m)
        uneven = working.use(LEANING)
        working.step("q_lean_kN_m", f"{uneven:g}" + "·{Q_tot_kN}/{contact_length_m}", uneven * total / contact_length_m)
    if alpha_deg is None or beta_deg is None:
        angles = working.use(LINE_ANGLES)[set_back]
        alpha_deg = angles[0] if alpha_deg is None else alpha_deg
        beta_deg = angles[1 + in_ballast] if beta_deg is None else beta_deg
    _record_bollard(working, alpha_deg, beta_deg)
    return working


def _record_bollard(working: Working, alpha_deg: float, beta_deg: float) -> None:
    within(working, 5, 90, alpha_deg=alpha_deg)
    within(working, 0, 80, beta_deg=beta_deg)
    alpha, beta, table = math.radians(alpha_deg), math.radians(beta_deg), working.use(BOLLARDS)
    count = max((n for length, n in table if length <= working["ship_length_m"]), default=table[0][1])
    working.given("n_bollards", count)
    across = working.step("S_q_kN", "{Q_tot_kN}/{n_bollards}", working["Q_tot_kN"] / count)
    line = working.step("S_kN", "{S_q_kN}/(sin {alpha_deg}·cos {beta_deg})", across / math.sin(alpha) / math.cos(beta))
    working.step("S_n_kN", "{S_kN}·cos {alpha_deg}·cos {beta_deg}", line * math.cos(alpha) * math.cos(beta))
    working.step("S_v_kN", "{S_kN}·sin {beta_deg}", line * math.sin(beta))


def mooring_of(ship: Ship) -> Working | None:
    if ship.length_m is None or ship.A_wind_side_m2 is None or ship.wind_m_s is None:
        return None
    return mooring(
        ship_length_m=ship.length_m,
        A_wind_side_m2=ship.A_wind_side_m2,
        wind_m_s=ship.wind_m_s,
        A_current_side_m2=ship.A_current_side_m2,
        current_m_s=ship.current_m_s,
        wave_force_kN=ship.wave_force_kN,
        contact_length_m=ship.contact_length_m,
        set_back=ship.set_back,
        in_ballast=ship.in_ballast,
    )


def berthing_of(ship: Ship) -> Working | None:
    if ship.displacement_t is None:
        return None
    working = berthing(
        displacement_t=ship.displacement_t,
        berth=ship.berth,
        river=ship.river,
        v_m_s=ship.v_m_s,
        fender_curve=ship.fender_curve,
    )
    if not ship.fender_curve:
        raise key_needed("ship.fender_curve", f"the berthing ship brings {working['E_kJ']:.0f} kJ")
    return working
