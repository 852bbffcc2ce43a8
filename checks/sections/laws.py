"""What an edition says of a section at its limit. Compression is positive, and stresses are design values in MPa."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from loadpath.geometry.arrays import Array

ES_MPA = 200000.0


class Reduction(NamedTuple):
    """Factors on the strength of the whole section, for an edition that has none on its materials."""

    compressed: float
    stretched: float
    strains: tuple[float, float]  # of the farthest bar, between which the factor goes from one to the other
    cap: float  # the share of the squash load that N may reach
    squash_steel_MPa: float  # the stress of the bars in that load


@dataclass(frozen=True, kw_only=True)
class Laws:
    # Concrete takes no stress below the first strain, and the last stress beyond the last.
    strains: tuple[float, ...]
    stresses: tuple[float, ...]
    exponent: float = 1.0  # above 1, a parabola of this degree joins the only two points
    crushing: float  # the limit strain of the top fibre
    uniform: float  # that under uniform compression
    # How the limit goes from one to the other: the plane turns about an inner point, or it follows εmin/εmax.
    transition: Literal["pivot", "linear"] = "pivot"
    tension_MPa: float
    compression_MPa: float
    rupture: float = math.inf  # the limit strain of a bar in tension
    reduction: Reduction | None = None

    def concrete(self, strain: Array) -> Array:
        if self.exponent == 1:
            return np.interp(strain, self.strains, self.stresses)
        return self.stresses[-1] * (1 - (1 - np.clip(strain / self.strains[-1], 0, 1)) ** self.exponent)

    def bar(self, strain: Array) -> Array:
        """The stress of a bar, less that of the concrete which it displaces."""
        return np.clip(ES_MPA * strain, -self.tension_MPa, self.compression_MPa) - self.concrete(strain)

    def phi(self, stretch: Array) -> Array:
        """The factor on the whole section's strength, from the tensile strain of the farthest bar."""
        if self.reduction is None:
            return np.ones(len(stretch))
        return np.interp(stretch, self.reduction.strains, (self.reduction.compressed, self.reduction.stretched))

    def cap(self, area_mm2: float, steel_mm2: float) -> float:
        """The most compression that the edition allows, whatever the strains."""
        if self.reduction is None:
            return math.inf
        squash = self.stresses[-1] * (area_mm2 - steel_mm2) + self.reduction.squash_steel_MPa * steel_mm2
        return self.reduction.cap * self.reduction.compressed * squash

    def top_strain(self, ratio: Array) -> Array:
        """The limit where all is compressed, and the least strain is `ratio` times the greatest."""
        if self.transition == "linear":
            return self.crushing - (self.crushing - self.uniform) * ratio
        return self.uniform / (1 - (1 - ratio) * max(1 - self.uniform / self.crushing, 0))


class Materials(NamedTuple):
    """The concrete and the steels of a member, as its edition takes them, in MPa."""

    laws: Laws
    concrete: float  # fck or f'c; or Rbt, where the edition works with design values alone
    modulus: float = 0.0  # of the concrete
    links: float = 0.0  # their design strength
    lasting: Laws | None = None  # where the concrete is weaker under long-term load alone
