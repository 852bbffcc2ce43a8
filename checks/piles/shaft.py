"""One pile in its ground, as an edition's formulas take it."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from loadpath.checks.arguments import positive
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.ground.doubts import NO_SOIL, SHORT_BOREHOLE
from loadpath.checks.ground.soil import GAMMA_WATER, Ground, Layer, Stratum
from loadpath.checks.materials import GAMMA_CONCRETE
from loadpath.checks.piles.doubts import PILE_LENGTH
from loadpath.checks.working import Working
from loadpath.geometry.doubts import Doubt

Installation = Literal["bored", "bored under water", "cfa", "driven", "jacked"]
PRECAST: tuple[Installation, ...] = ("driven", "jacked")

FELT_BELOW = 3.0  # widths under the toe within which a weaker layer governs it
_PUNCHED_BELOW = 4.0  # widths of a pile within which it may punch into a weaker layer (EN 1997-1, 7.6.2.1(11))
SOCKET_M = 0.5  # the least in rock, for a pile that is cast in place


@dataclass(frozen=True, kw_only=True)
class Shaft:
    """Depths run down from the surface. The section is square to the axis."""

    area_m2: float
    perimeter_m: float
    width_m: float
    head_m: float  # negative where the cap stands clear of the ground
    length_m: float | None  # along the axis, below the cap; None where it is not known
    slant: float = 1.0  # length over height
    profile: Ground | None = None
    count: int = 1  # of the piles under its cap
    installation: Callable[[], Installation] = lambda: "bored"  # asking for it may raise a question
    block_m: float = 0.0  # the width of the group, where this is a pile's share of it
    unit_weight: float | None = GAMMA_CONCRETE  # None for a pile's share of a block, which weighs as the soil does

    @property
    def length(self) -> float:
        if self.length_m is None:
            raise OutsideMethod(PILE_LENGTH.doubt())
        return self.length_m

    @property
    def toe_m(self) -> float:
        return self.head_m + self.length / self.slant

    @property
    def ground(self) -> Ground:
        """It is known down to the toe."""
        if self.profile is None:
            raise OutsideMethod(NO_SOIL.doubt())
        if self.toe_m <= 0:
            raise OutsideMethod(f"the pile ends above the ground, which is taken at level {self.profile.level_m:g} m")
        if self.toe_m > self.profile.bottom_m - 1e-3:
            raise self.profile.ends_above(f"the soil under the toe of a pile, {self.toe_m:.2f} m down")
        return self.profile

    @property
    def strata(self) -> list[Stratum]:
        """The layers that it passes through."""
        return list(self.ground.between(max(self.head_m, 0.0), self.toe_m))

    @property
    def toe_layer(self) -> Layer:
        return self.ground.layer_at(self.toe_m)

    @property
    def socket_m(self) -> float:
        """How far it reaches into rock."""
        rock = 0.0
        for part in self.strata:
            rock = rock + part.thickness if part.layer.is_rock else 0.0
        return rock

    @property
    def buoyant_kN(self) -> float:
        """Its weight less that of the water which it displaces."""
        ground, head = self.ground, max(self.head_m, 0.0)
        if self.unit_weight is None:
            return self.area_m2 * (ground.weight_kPa(self.toe_m) - ground.weight_kPa(head))
        wet = (ground.water_kPa(self.toe_m) - ground.water_kPa(head)) / GAMMA_WATER * self.slant
        return max(self.area_m2 * (self.unit_weight * self.length - GAMMA_WATER * wet), 0.0)

    def start(self, title: str) -> Working:
        working = Working(title)
        working.given("Ap_m2", self.area_m2)
        working.given("u_m", self.perimeter_m)
        working.given("length_m", self.length)
        working.given("toe_depth_m", self.toe_m)
        return working


def section_of(working: Working, side_m: float | None, diameter_m: float | None) -> float:
    """Record `Ap_m2` and `u_m` of a square or round pile, for `calc`. Returns its width."""
    positive(pile_side_m=side_m, pile_diameter_m=diameter_m)
    if side_m and not diameter_m:
        working.step("Ap_m2", "{d_m}²", working.given("d_m", side_m) ** 2)
        working.step("u_m", "4·{d_m}", 4 * side_m)
    elif diameter_m and not side_m:
        working.step("Ap_m2", "π·{d_m}²/4", math.pi * working.given("d_m", diameter_m) ** 2 / 4)
        working.step("u_m", "π·{d_m}", math.pi * diameter_m)
    else:
        raise OutsideMethod("give either pile_side_m or pile_diameter_m")
    return working["d_m"]


def friction(
    working: Working,
    result: str,
    symbol: str,
    lengths_m: Sequence[float],
    stresses_kPa: Sequence[float],
    factors: Sequence[float] | None = None,
) -> float:
    """Record u·Σ k·q·l as `result`, in a working that holds `u_m`."""
    terms, total = [], 0.0
    for number, (length, stress) in enumerate(zip(lengths_m, stresses_kPa, strict=True), 1):
        factor = 1.0 if factors is None else factors[number - 1]
        total += factor * working.given(f"{symbol}{number}_kPa", stress) * working.given(f"l{number}_m", length)
        terms.append(f"{factor:g}·" * (factor != 1) + f"{{{symbol}{number}_kPa}}·{{l{number}_m}}")
    return working.step(result, f"{{u_m}}·({' + '.join(terms) or 0})", working["u_m"] * total)


def under_toe(working: Working, shaft: Shaft, pressure: Callable[[Layer], float]) -> tuple[float, tuple[Doubt, ...]]:
    """The resistance under the toe, in kPa: that of the weakest layer close below, and less where it barely enters."""
    ground, toe, own = shaft.ground, shaft.toe_m, shaft.toe_layer
    reach = FELT_BELOW * shaft.width_m
    value = pressure(own)
    for part in ground.between(toe, toe + reach):
        if part.layer is not own and (weaker := _if_needed(pressure, part.layer)) < value:
            value = weaker
            working.warn(f"{part.layer.label} governs the toe, as it lies within {FELT_BELOW:g} widths below it")
    width = shaft.block_m or shaft.width_m
    for part in ground.between(toe + reach, toe + max(_PUNCHED_BELOW * shaft.width_m, shaft.block_m)):
        spread = (1 + (part.top - toe) / width) ** 2
        if part.layer is not own and (weaker := spread * _further_down(pressure, part.layer)) < value:
            value = weaker
            working.warn(f"{part.layer.label} governs the toe, whose load spreads down to it at 1 in 2")
    needed = shaft.width_m if not own.is_rock else SOCKET_M
    for part in ground.between(max(toe - needed, shaft.head_m, 0.0), toe):
        if part.layer is own or (own.is_rock and (part.layer.is_rock or shaft.installation() in PRECAST)):
            continue
        try:
            above = pressure(part.layer)
        except OutsideMethod:
            above = 0.0
        if above < value:
            value -= (value - above) * part.thickness / needed
            working.warn(f"the toe enters {own.label} by less than {needed:.2g} m, so its resistance is reduced")
    if (known := ground.bottom_m - toe) < reach - 1e-6:
        return value, (SHORT_BOREHOLE.doubt(what=f"the soil is known for only {known:.1f} m below the toe"),)
    return value, ()


def _if_needed(pressure: Callable[[Layer], float], layer: Layer) -> float:
    """Rock is not weaker for want of a value."""
    try:
        return pressure(layer)
    except OutsideMethod:
        if layer.is_rock:
            return math.inf
        raise


def _further_down(pressure: Callable[[Layer], float], layer: Layer) -> float:
    """Only soft soil must have a value."""
    try:
        return pressure(layer)
    except OutsideMethod:
        if layer.soil in ("mud", "peat") or (layer.I_s or 0.0) > 0.6:
            raise
        return math.inf


def spread_by_friction(working: Working, lengths_m: Sequence[float], angles_deg: Sequence[float]) -> float:
    """How far the equivalent block reaches beyond the piles: l·tan(φ/4)."""
    length = working.given("l_m", sum(lengths_m))
    mean = sum(part * angle for part, angle in zip(lengths_m, angles_deg, strict=True)) / length
    working.step("phi_mean_deg", "Σ φ·l/{l_m}", mean)
    return working.step("spread_m", "{l_m}·tan({phi_mean_deg}/4)", length * math.tan(math.radians(mean / 4)))


def block_spread(working: Working, shaft: Shaft) -> float:
    strata = shaft.strata
    angles = [part.layer.phi_deg or 0.0 if part.layer.is_rock else part.layer.need("phi_deg") for part in strata]
    return spread_by_friction(working, [part.thickness for part in strata], angles)
