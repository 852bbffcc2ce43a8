"""A footing's bars against its moments: those that are given, or the lightest mesh that will do."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from loadpath.checks.arguments import note
from loadpath.checks.constants import Constant
from loadpath.checks.footings.cuts import Moment
from loadpath.checks.materials import bar_area
from loadpath.checks.sections.laws import ES_MPA, Laws
from loadpath.checks.working import Working

PLAIN = Constant(
    "footings.plain_tension",
    0.1,
    "a face needs no least steel while its stress is under this times fck^(2/3), a little below EN 1992-1-1, 12.3.1",
)
DIAMETERS_MM = (12.0, 16.0, 20.0, 25.0, 32.0, 40.0)
SPACINGS_MM = (200, 175, 150, 125, 100)


class Block(NamedTuple):
    """The compression zone of an edition's section, while the bars yield."""

    mean_MPa: float
    centre: float  # of its force, as a share of its depth
    deepest: float  # its depth over d
    steel_MPa: float
    phi: float


@lru_cache(maxsize=64)
def block_of(laws: Laws) -> Block:
    up = (np.arange(2000) + 0.5) / 2000
    stresses, reduction = laws.concrete(up * laws.crushing), laws.reduction
    strain = reduction.strains[1] if reduction else laws.tension_MPa / ES_MPA
    centre, deepest = float(1 - stresses @ up / stresses.sum()), laws.crushing / (laws.crushing + strain)
    return Block(float(stresses.mean()), centre, deepest, laws.tension_MPa, reduction.stretched if reduction else 1.0)


@dataclass(frozen=True)
class Face:
    """The bottom or the top of a footing, with the moments that stretch it. Steel is in mm² for each metre."""

    moments: Sequence[Moment]
    block: Block
    to_bars_mm: float  # from the face to the middle of its two layers

    def _options(self, moment: Moment) -> Iterator[tuple[float, float]]:
        """The effective depth and the compressed width in each metre, in mm. Top bars follow the thinnest part."""
        for depth, share in moment.depths[:1] if moment.top else moment.depths:
            if (d := 1000 * depth - self.to_bars_mm) > 0:
                yield d, 1000 * share

    def _resisted(self, steel: float, d: float, b: float) -> tuple[float, float, float, float]:
        block = self.block
        x = min(steel * block.steel_MPa / (block.mean_MPa * b), block.deepest * d)
        return block.phi * block.mean_MPa * b * x * (d - block.centre * x) / 1e6, d, b, x

    def resistance(self, moment: Moment, steel: float) -> tuple[float, float, float, float]:
        """In kN·m/m, with its d, b and x."""
        return max((self._resisted(steel, *option) for option in self._options(moment)), default=(0.0, 0.0, 0.0, 0.0))

    def needed(self) -> float:
        """Infinite where the concrete would crush before the bars yield."""

        def steel(moment: Moment, d: float, b: float) -> float:
            block = self.block
            left = 1 - 4 * block.centre * moment.kNm_m * 1e6 / (block.phi * block.mean_MPa * b * d * d)
            x = d * (1 - math.sqrt(left)) / (2 * block.centre) if left >= 0 else math.inf
            return block.mean_MPa * b * x / block.steel_MPa if x <= block.deepest * d else math.inf

        least = (min((steel(x, *option) for option in self._options(x)), default=math.inf) for x in self.moments)
        return max(least, default=0.0)

    def is_plain(self, fck_MPa: float) -> bool:
        """Whether the concrete alone would carry its moments."""
        stresses = (x.kNm_m / max(1000 * share * h * h / 6 for h, share in x.depths) for x in self.moments)
        return max(stresses, default=0.0) <= PLAIN.value * fck_MPa ** (2 / 3)

    def checked(self, steel: float, working: Working) -> tuple[float, Moment, Working]:
        """The utilisation at the section that governs, with a copy of `working` that shows it."""
        moment = max(self.moments, key=lambda x: round(x.kNm_m / max(self.resistance(x, steel)[0], 1e-9), 9))
        (resisted, d, b, x), own, block = self.resistance(moment, steel), Working("Bending of a footing"), self.block
        own.include(working)
        note(own, face="top" if moment.top else "bottom", width_m=moment.width_m, banding=moment.banding)
        own.given("M_kNm", moment.kNm_m * moment.width_m / moment.banding, "on that width")
        own.step("m_kNm_m", "{banding}·{M_kNm}/{width_m}", moment.kNm_m)
        note(own, As_mm2_m=steel, d_mm=d, b_mm=b, f_steel_MPa=block.steel_MPa, phi=block.phi)
        own.given("f_block_MPa", block.mean_MPa, "mean stress of the compression zone")
        own.step(
            "x_mm", f"min({{As_mm2_m}}·{{f_steel_MPa}}/({{f_block_MPa}}·{{b_mm}}), {block.deepest:.3g}·{{d_mm}})", x
        )
        formula = f"{{phi}}·{{f_block_MPa}}·{{b_mm}}·{{x_mm}}·({{d_mm}} − {block.centre:.3g}·{{x_mm}})/10⁶"
        own.step("resistance_kNm_m", formula, resisted)
        ratio = moment.kNm_m / resisted if resisted else math.inf
        return own.step("utilisation", "{m_kNm_m}/{resistance_kNm_m}", ratio), moment, own


def widest_spacing(bar_mm: float, steel_mm2_m: float) -> int | None:
    return next((spacing for spacing in SPACINGS_MM if 1000 * bar_area(bar_mm) / spacing >= steel_mm2_m), None)
