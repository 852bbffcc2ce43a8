"""The design seismic action of EN 1998-1:2004."""

from __future__ import annotations

from typing import Literal

from loadpath.checks.analysis.lateral.rules import GRAVITY, Earthquake
from loadpath.checks.arguments import positive, start, within
from loadpath.checks.constants import Constant
from loadpath.checks.working import Working

Ground = Literal["A", "B", "C", "D", "E"]
Partitions = Literal["brittle", "ductile", "none"]

SPECTRA = Constant(
    "EC8.spectra",
    (
        ((1.0, 0.15, 0.4), (1.2, 0.15, 0.5), (1.15, 0.2, 0.6), (1.35, 0.2, 0.8), (1.4, 0.15, 0.5)),
        ((1.0, 0.05, 0.25), (1.35, 0.05, 0.25), (1.5, 0.1, 0.25), (1.8, 0.1, 0.3), (1.6, 0.05, 0.25)),
    ),
    "S, T_B and T_C of grounds A to E, for spectra of type 1 and 2, tables 3.2 and 3.3",
    verified=True,
)
LOWER_BOUND = Constant("EC8.beta", 0.2, "lower bound of the design spectrum, as a share of a_g, 3.2.2.5", True)
DRIFT = Constant("EC8.drift_limits", (0.005, 0.0075, 0.01), "with brittle, ductile and no partitions, 4.4.3.2", True)
NU = Constant("EC8.nu", 0.5, "reduction of the drift for the more frequent earthquake; 0.4 in classes III and IV")
LOW_DUCTILITY = 1.5


def site(title: str, ag_m_s2: float, ground: Ground, spectrum_type: Literal[1, 2], q: float) -> Working:
    """A working that holds all that `design_spectrum` needs."""
    positive(ag_m_s2=ag_m_s2)
    within(1, 8, q=q)
    working = start(title, ag_m_s2=ag_m_s2, q=q)
    row = working.use(SPECTRA)[spectrum_type - 1]["ABCDE".index(ground)]
    for name, value in zip(("S", "T_B_s", "T_C_s", "T_D_s"), (*row, (2.0, 1.2)[spectrum_type - 1]), strict=True):
        working.given(name, value, "3.2.2.2")
    working.given("beta", working.use(LOWER_BOUND))
    working.step("plateau_m_s2", "2.5·{ag_m_s2}·{S}/{q}", 2.5 * ag_m_s2 * working["S"] / q, "(3.14)")
    return working


def design_spectrum(site: Working, period_s: float) -> float:
    """S_d in m/s², (3.13) to (3.16)."""
    plateau, at_rest = site["plateau_m_s2"], 2 / 3 * site["ag_m_s2"] * site["S"]
    if period_s <= site["T_C_s"]:
        return at_rest + (plateau - at_rest) * min(period_s / site["T_B_s"], 1.0)
    falling = plateau * site["T_C_s"] / period_s * min(site["T_D_s"] / period_s, 1.0)
    return max(falling, site["beta"] * site["ag_m_s2"])


def correction(site: Working, period_s: float, storeys: int) -> float:
    """λ of 4.3.3.2.2."""
    return 0.85 if period_s <= 2 * site["T_C_s"] and storeys > 2 else 1.0


def earthquake(
    *,
    ag_g: float,
    ground: Ground,
    storeys: int,
    q: float = LOW_DUCTILITY,
    spectrum_type: Literal[1, 2] = 1,
    partitions: Partitions = "brittle",
) -> Earthquake:
    working = site("EN 1998-1 earthquake", ag_g * GRAVITY, ground, spectrum_type, q)
    working.recalled("the accidental eccentricity of 5 % and the masses of EN 1998-1, 4.3.2 and 3.2.4")
    limit = working.given("drift_limit", working.use(DRIFT)[("brittle", "ductile", "none").index(partitions)])
    upwards = ag_g * (0.9, 0.45)[spectrum_type - 1]
    return Earthquake(
        working=working,
        acceleration=lambda period_s: design_spectrum(working, period_s),
        static=lambda period_s: design_spectrum(working, period_s) * correction(working, period_s, storeys),
        on_displacements=q,
        on_theta=q,
        drift_limit=limit / working.given("nu", working.use(NU)),
        drift_clause="4.4.3.2",
        at_transfers="the vertical component of EN 1998-1, 4.3.3.5.2" if upwards > 0.25 else "",
    )
