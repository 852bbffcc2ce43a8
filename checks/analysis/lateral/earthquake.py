"""An earthquake along each axis by the modal response spectrum, with its accidental torsion."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from loadpath.checks.analysis.lateral.loading import Loading
from loadpath.checks.analysis.lateral.modal import DAMPING, correlations, cqc
from loadpath.checks.analysis.lateral.modes import ENOUGH_MASS, Modes
from loadpath.checks.analysis.lateral.rules import Earthquake
from loadpath.checks.analysis.lateral.storeys import Storey
from loadpath.checks.analysis.load_cases import LoadCase
from loadpath.checks.constants import Constant
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array

OTHER_DIRECTION = Constant(
    "lateral.other_direction", 0.3, "share of the earthquake across the leading direction that acts with it", True
)
_IDLE = 1e-6  # of the mass: a mode that moves less in both directions is left out
_RIGID_S = 1e-3  # the period given to the mass that no mode moves, so that it is correlated with none
_STIFF_S = 0.2  # modes of a shorter period are fairly stood for by a static force
_REGULAR = 1.2  # the greatest sway of a floor over its mean, up to which torsion is not amplified
_MOST_AMPLIFIED = 3.0


@dataclass(eq=False)
class Spectrum:
    """One direction of the earthquake: how the columns of the solution give its effect."""

    case: LoadCase
    along: Array
    columns: list[int]  # of the modes, and last of the mass that they leave out
    amplitudes: Array
    mass_shares: Array
    correlation: Array
    torque: int  # its column
    on_drifts: float
    on_forces: float
    working: Working

    def effect(self, values: Array) -> Array:
        """Of a final quantity, as (..., columns), before it is scaled. Its sign is that of the leading modes."""
        modal = values[..., self.columns] * self.amplitudes
        size = cqc(modal, self.correlation) + np.abs(values[..., self.torque])
        return np.where(modal @ self.mass_shares < 0, -size, size)


def add_earthquake(
    loading: Loading, storeys: Sequence[Storey], modes: Modes, axes: Array, action: Earthquake, base: float
) -> Iterator[Spectrum]:
    masses = modes.masses_t
    taken = np.flatnonzero(sum(modes.mass_shares(along) for along in axes) > _IDLE)
    inertia = modes.shapes[taken] * masses[:, None] * [1, 1, 0, 0, 0, 0]
    columns, periods = [loading.add(loads) for loads in inertia], modes.periods_s[taken]
    shortest = float(modes.periods_s[-1])
    accelerations = [*map(action.acceleration, periods), max(map(action.acceleration, np.linspace(0, shortest, 9)))]
    loading.said.use(DAMPING)
    other = loading.said.use(OTHER_DIRECTION)
    x, y = axes
    directions = f"EX + {other:g}EY", f"EY + {other:g}EX"
    for name, along, across, shares in (("EX", x, y, (1.0, other)), ("EY", y, x, (other, 1.0))):
        participation = modes.participation(along)[taken]
        left_out = -np.tensordot(participation, inertia, 1)
        left_out[:, :2] += masses[:, None] * along
        moved = np.append(participation**2, max(masses.sum() - participation @ participation, 0.0))
        correlation = correlations(np.append(periods, _RIGID_S))
        working = Working()
        working.given("mass_t", masses.sum())
        period = working.given("T_s", modes.periods_s[np.argmax(modes.mass_shares(along))], "of the leading mode")
        share = working.given("mass_in_modes", moved[:-1].sum() / masses.sum(), "the rest acts as a static force")
        modal = working.step("V_modal_kN", "CQC of the modes", float(cqc(moved * accelerations, correlation)))
        static = working.step(
            "V_static_kN", f"{action.static(period):.4g}·{{mass_t}}", action.static(period) * masses.sum()
        )
        scale = working.given("scale", max(static / modal, 1.0) if action.scales_to_static else 1.0)
        if share < ENOUGH_MASS and shortest > _STIFF_S:
            loading.doubt(f"{len(modes.periods_s)} modes move only {share:.0%} of the mass along {name[1]}")
        amplitudes = np.append(participation, 1.0) * accelerations
        lever = working.given("eccentricity", action.eccentricity, "accidental, as a share of each floor's width")
        if action.amplifies_torsion:
            sways = modes.shapes[taken, :, :2] @ along * (amplitudes[:-1] * (periods / (2 * np.pi)) ** 2)[:, None]
            lever *= working.given("A_x", _torsion_amplifier(storeys, cqc(sways.T, correlation[:-1, :-1]), across))
        torques = _torques(loading, storeys, masses, base, across) * lever * max(static, modal) / scale
        yield Spectrum(
            LoadCase(name, "seismic", "earthquake", directions, shares, unsigned=True),
            along,
            [*columns, loading.add(left_out)],
            amplitudes,
            moved,
            correlation,
            loading.add(torques),
            scale if action.scales_drifts else 1.0,
            scale * action.redundancy,
            working,
        )


def _torques(loading: Loading, storeys: Sequence[Storey], masses: Array, base: float, across: Array) -> Array:
    """Of a unit base shear, shared by mass and height, acting on each floor at a lever of its whole width."""
    weights = np.array([masses[storey.nodes].sum() * max(storey.floor.level - base, 0.0) for storey in storeys])
    loads = loading.blank()
    for storey, weight in zip(storeys, weights / (weights.sum() or 1.0), strict=True):
        storey.push(loads, 0.0, weight * storey.width(across))
    return loads


def _torsion_amplifier(storeys: Sequence[Storey], sways: Array, across: Array) -> float:
    """(δ_max / 1.2·δ_mean)² of the floor that twists most, among those that sway by a tenth of the greatest."""
    sides = np.array([sways[s.nodes[[np.argmin(s.points @ across), np.argmax(s.points @ across)]]] for s in storeys])
    sides = sides[sides.max(axis=1) >= 0.1 * sides.max()]
    twist = (sides.max(axis=1) / np.maximum(_REGULAR * sides.mean(axis=1), 1e-12)).max()
    return float(np.clip(twist**2, 1.0, _MOST_AMPLIFIED))
