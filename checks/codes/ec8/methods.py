"""The methods of `loadpath calc` for EN 1998-1:2004, which serve for TCVN 9386:2012 too."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Literal

import numpy as np

from loadpath.checks.analysis.lateral.modal import DAMPING, correlations, cqc
from loadpath.checks.analysis.lateral.rules import GRAVITY, rising, shared_out
from loadpath.checks.arguments import not_negative, positive, same_length
from loadpath.checks.codes.ec8.earthquake import LOW_DUCTILITY, Ground, correction, design_spectrum, site
from loadpath.checks.working import MM, Working


def spectrum(
    *, ag_m_s2: float, ground: Ground, T_s: Sequence[float], spectrum_type: Literal[1, 2] = 1, q: float = LOW_DUCTILITY
) -> Working:
    """The design spectrum of EN 1998-1 and TCVN 9386, 3.2.2.5.

    Args:
        ag_m_s2: design ground acceleration, with the importance factor
        ground: type of table 3.1
        T_s: the periods at which it is read
        spectrum_type: TCVN 9386 has only the first
        q: behaviour factor
    """
    not_negative(T_s=T_s)
    working = site("EN 1998-1 design spectrum", ag_m_s2, ground, spectrum_type, q)
    for n, period in enumerate(T_s, 1):
        working.step(f"S_d_{n}_m_s2", f"S_d({period:g} s)", design_spectrum(working, period), "3.2.2.5")
    return working


def lateral_forces(
    *,
    ag_m_s2: float,
    ground: Ground,
    T1_s: float,
    masses_t: Sequence[float],
    levels_m: Sequence[float],
    width_across_m: float,
    spectrum_type: Literal[1, 2] = 1,
    q: float = LOW_DUCTILITY,
) -> Working:
    """The force and the accidental torque on each floor by the lateral force method of EN 1998-1, 4.3.3.2.

    Args:
        ag_m_s2: design ground acceleration, with the importance factor
        ground: type of table 3.1
        T1_s: first period
        masses_t, levels_m: of each floor, from the lowest
        width_across_m: of the floors, across the action
        spectrum_type: TCVN 9386 has only the first
        q: behaviour factor
    """
    positive(T1_s=T1_s, masses_t=masses_t, width_across_m=width_across_m)
    same_length(masses_t=masses_t, levels_m=levels_m)
    rising(levels_m)
    working = site("EN 1998-1 lateral force method", ag_m_s2, ground, spectrum_type, q)
    if T1_s > min(4 * working["T_C_s"], 2.0):
        working.warn("the period is too long for this method, so a modal analysis is needed (4.3.3.2.1)")
    acceleration = working.step("S_d_m_s2", f"S_d({T1_s:g} s)", design_spectrum(working, T1_s), "3.2.2.5")
    share = working.given("lambda", correction(working, T1_s, len(levels_m)))
    working.step("F_b_kN", f"{{S_d_m_s2}}·{sum(masses_t):g}·{{lambda}}", acceleration * sum(masses_t) * share, "(4.5)")
    forces = shared_out(working, "F_b_kN", np.multiply(masses_t, levels_m).tolist(), "{F_b_kN}·z·m/Σz·m")
    for n, force in enumerate(forces, 1):
        working.step(
            f"torque_{n}_kNm", f"0.05·{width_across_m:g}·{{F_{n}_kN}}", 0.05 * width_across_m * force, "(4.17)"
        )
    return working


def shear_building(
    *,
    ag_m_s2: float,
    ground: Ground,
    masses_t: Sequence[float],
    levels_m: Sequence[float],
    storey_stiffness_kN_m: Sequence[float],
    spectrum_type: Literal[1, 2] = 1,
    q: float = LOW_DUCTILITY,
    nu: float = 0.5,
    drift_limit: float = 0.005,
    g_m_s2: float = GRAVITY,
) -> Working:
    """The modal response, drift and θ of a building with one freedom on each floor, to EN 1998-1, 4.3.3.3.

    Args:
        ag_m_s2: design ground acceleration, with the importance factor
        ground: type of table 3.1
        masses_t, levels_m, storey_stiffness_kN_m: of each floor and the storey under it, from the lowest
        spectrum_type: TCVN 9386 has only the first
        q: behaviour factor
        nu, drift_limit: ν·d_r may reach drift_limit times the storey's height
        g_m_s2: acceleration of gravity
    """
    positive(masses_t=masses_t, storey_stiffness_kN_m=storey_stiffness_kN_m, nu=nu, drift_limit=drift_limit)
    positive(g_m_s2=g_m_s2)
    same_length(masses_t=masses_t, levels_m=levels_m, storey_stiffness_kN_m=storey_stiffness_kN_m)
    rising(levels_m)
    working = site("EN 1998-1 modal response of a shear building", ag_m_s2, ground, spectrum_type, q)
    working.use(DAMPING)
    mass, stiffness, heights = np.array(masses_t), np.array(storey_stiffness_kN_m), np.diff([0, *levels_m])
    to_drifts = (np.eye(len(mass)) - np.eye(len(mass), k=-1)) / np.sqrt(mass)
    squares, shapes = np.linalg.eigh(to_drifts.T * stiffness @ to_drifts)
    periods, participation = 2 * np.pi / np.sqrt(squares), np.sqrt(mass) @ shapes
    accelerations = np.array([design_spectrum(working, period) for period in periods])
    drifts = cqc(to_drifts @ shapes * participation * accelerations / squares, correlations(periods))
    ratios = nu * q * drifts / (drift_limit * heights)
    columns = {
        "T_{}_s": periods,
        "mass_share_{}": participation**2 / mass.sum(),
        "modal_base_shear_{}_kN": participation**2 * accelerations,
        "storey_shear_{}_kN": stiffness * drifts,
        "d_r_{}_mm": q * drifts * MM,
        "drift_utilisation_{}": ratios,
        "theta_{}": g_m_s2 * mass[::-1].cumsum()[::-1] * q / (stiffness * heights),
    }
    for name, values in columns.items():
        for n, value in enumerate(values, 1):
            working.given(name.format(n), value)
    working.step("utilisation", "the greatest ν·d_r/(limit·h)", ratios.max(), "4.4.3.2")
    if columns["theta_{}"].max() > 0.1:
        working.warn("θ is over 0.1, so second-order effects must be added; over 0.3 is not allowed (4.4.2.2)")
    return working


METHODS: dict[str, Callable[..., Working]] = {
    "seismic-ec8-spectrum": spectrum,
    "seismic-ec8": lateral_forces,
    "seismic-ec8-modal": shear_building,
}
