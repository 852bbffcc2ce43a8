"""Active pressure of a level, layered backfill on a vertical plane, by Coulomb."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.quay.diagram import Diagram
from loadpath.checks.quay.doubts import levels_misfit


@dataclass(frozen=True)
class Layer:
    """A layer of backfill, down to the level `bottom_m`."""

    bottom_m: float
    gamma_kN_m3: float
    gamma_sat_kN_m3: float
    phi_deg: float
    c_kPa: float = 0.0
    delta_deg: float = 0.0  # friction on the virtual back

    @property
    def lambda_a(self) -> float:
        """The horizontal component of Coulomb's coefficient."""
        phi, delta = math.radians(self.phi_deg), math.radians(self.delta_deg)
        return (math.cos(phi) / (1 + math.sqrt(math.sin(phi + delta) * math.sin(phi) / math.cos(delta)))) ** 2


@dataclass(frozen=True)
class Backfill:
    ground_level_m: float
    water_level_m: float
    layers: Sequence[Layer]  # from the top down

    def bands(self, bottom: float, *breaks: float) -> Iterator[tuple[float, float, Layer]]:
        """(top, bottom, layer) from the ground down to `bottom`, split at the water level and at `breaks`."""
        if bottom >= self.ground_level_m:
            return
        levels = {self.water_level_m, *breaks, *(layer.bottom_m for layer in self.layers)}
        inside = sorted((y for y in levels if bottom + 1e-6 < y < self.ground_level_m), reverse=True)
        for high, low in pairwise([self.ground_level_m, *inside, bottom]):
            layer = next((layer for layer in self.layers if layer.bottom_m < (high + low) / 2), None)
            if layer is None:
                what = f"the backfill's layers end at {high:g} m, but are needed down to {bottom:g} m"
                raise OutsideMethod(levels_misfit(what, "bottom_m of the backfill's layers"))
            yield high, low, layer


@dataclass(frozen=True)
class EarthPressure:
    soil: Diagram  # without the surcharge
    loaded: Diagram  # with it
    downward: float  # friction of the soil alone on the plane, kN/m
    passive: float  # Rankine's resistance of the same soil to a push against it, without cohesion, kN/m


def refuse_impossible(backfill: Backfill, w: float) -> None:
    if any(lower.bottom_m >= upper.bottom_m for upper, lower in pairwise(backfill.layers)):
        raise OutsideMethod("list the backfill's layers from the top down, each bottom_m under the one before")
    for number, layer in enumerate(backfill.layers, 1):
        if not 0 <= layer.delta_deg <= layer.phi_deg < 60:
            raise OutsideMethod(f"backfill layer {number} needs 0 ≤ delta_deg ≤ phi_deg < 60")
        if not (layer.c_kPa >= 0 and 0 < layer.gamma_kN_m3 <= layer.gamma_sat_kN_m3 and layer.gamma_sat_kN_m3 > w):
            raise OutsideMethod(
                f"backfill layer {number} needs c_kPa ≥ 0, and gamma_sat_kN_m3 at least gamma_kN_m3 and above water's"
            )


def active_pressure(backfill: Backfill, level: float, q: float, w: float) -> EarthPressure:
    """From the ground down to `level`, under the surcharge `q`. `w` is the weight of water."""
    refuse_impossible(backfill, w)
    soil: list[tuple[float, float]] = []
    loaded: list[tuple[float, float]] = []
    stress = downward = passive = 0.0
    for top, bottom, layer in backfill.bands(level):
        gamma = layer.gamma_kN_m3 if bottom >= backfill.water_level_m - 1e-6 else layer.gamma_sat_kN_m3 - w
        band = _band(top, bottom, stress, gamma, layer)
        soil += band
        loaded += _band(top, bottom, stress + q, gamma, layer)
        downward += Diagram(tuple(band)).force * math.tan(math.radians(layer.delta_deg))
        k_p = math.tan(math.radians(45 + layer.phi_deg / 2)) ** 2
        passive += k_p * (stress + gamma * (top - bottom) / 2) * (top - bottom)
        stress += gamma * (top - bottom)
    return EarthPressure(Diagram(tuple(soil)), Diagram(tuple(loaded)), downward, passive)


def _band(top: float, bottom: float, stress: float, gamma: float, layer: Layer) -> list[tuple[float, float]]:
    """The ordinates within one soil. Cohesion cannot pull on the wall, so the diagram starts where tension ends."""
    k = layer.lambda_a
    upper = k * stress - 2 * layer.c_kPa * math.sqrt(k)
    lower = upper + k * gamma * (top - bottom)
    crack = [(top + upper / (k * gamma), 0.0)] if upper < 0 < lower else []
    return [(top, max(0.0, upper)), *crack, (bottom, max(0.0, lower))]
