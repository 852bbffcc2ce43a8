"""The bars of a slab: a mesh at each face, and top bars over each support. They are read, assumed or sized."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from loadpath.checks.doubts import EFFECTIVE_DEPTH
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.inputs import Inputs
from loadpath.checks.materials import Concrete, bar_area
from loadpath.checks.punching.doubts import TOP_BARS
from loadpath.checks.punching.inputs import DEFAULT_BAR_MM, DEFAULT_COVER_MM, both_ways, steel_ratio
from loadpath.checks.reinforcement.steels import Steel, steel
from loadpath.checks.settings import Settings
from loadpath.checks.slabs.doubts import SLAB_BARS
from loadpath.checks.slabs.sections import Sections
from loadpath.checks.slabs.wood_armer import BOTTOM, TOP
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Indices
from loadpath.geometry.elements import Beam, Slab

DIAMETERS = (8, 10, 12, 14, 16, 20, 25, 32)
_SPACINGS = (250, 200, 175, 150, 125, 100)
_CLOSEST = 75  # of the largest bar only


class Bars(NamedTuple):
    mm2_per_m: float
    bar_mm: float = 0.0  # zero where only the area is known
    spacing_mm: float = 0.0

    def __str__(self) -> str:
        return f"Ø{self.bar_mm:g} at {self.spacing_mm:g}" if self.bar_mm else f"{self.mm2_per_m:.0f} mm²/m"


@cache
def catalogue(largest_mm: float, widest_mm: float) -> tuple[Bars, ...]:
    """From the lightest. Of two that are nearly alike, the heavier stands if it has fewer bars to fix."""
    sizes = sorted({*(one for one in DIAMETERS if one < largest_mm), largest_mm})
    pairs = [(bar, s) for bar in sizes for s in _SPACINGS if s <= max(widest_mm, _SPACINGS[-1])]
    pairs += [(largest_mm, _CLOSEST)] * (3 * largest_mm <= _CLOSEST)
    every = sorted(Bars(math.floor(bar_area(bar) * MM / s), bar, s) for bar, s in pairs)
    return tuple(
        one
        for one in every
        if not any(1 <= other.mm2_per_m / one.mm2_per_m < 1.04 and other.spacing_mm > one.spacing_mm for other in every)
    )


@dataclass(frozen=True, eq=False)
class Zone:
    """Part of one face of a slab, with the same bars all over."""

    slab: Slab
    face: int
    support: int  # the one whose top bars these are, or -1 for a mesh
    points: Indices
    inputs: Inputs
    concrete: Concrete
    steel: Steel
    gamma_b: float | None
    inset_mm: float  # from the face to the middle of its two layers
    bar_mm: float
    given: tuple[float, float] | None  # mm²/m along x and y; None where it is to be sized
    chosen: str  # what the sizing took for the cover and the bars, where the project does not say


def usual_bar_mm(slab: Slab, larger: int) -> float:
    """The largest bar that sizing allows for, `larger` sizes above that which suits the depth."""
    first = 2 if slab.thickness < 0.165 else 4 if slab.thickness < 0.265 else 5
    return float(DIAMETERS[min(first + larger, len(DIAMETERS) - 1)])


def zones_of(settings: Settings, sections: Sections, number: int, usual_steel: str, larger: int) -> Iterator[Zone]:
    """Of one slab of the floor: the bottom mesh, the top mesh, and then each support."""
    slab, own = sections.floor.slabs[number], np.flatnonzero(sections.slab == number)
    parts = [(BOTTOM, -1, own)]
    parts += [(TOP, i, own[sections.zone[own] == i]) for i in sorted({-1, *sections.zone[own].tolist()})]
    of_slab = settings.inputs_of(slab)
    for face, support, points in parts:
        at = sections.supports[support].element if support >= 0 else None
        inputs = settings.inputs_of(slab, at=at) if at else of_slab
        # A support's `steel` and `gamma_b`, and a beam's `d_mm`, are its own and not the slab's.
        sized_bar_mm = usual_bar_mm(slab, larger) if settings.sizes_steel else None
        d_mm, bar_mm, chosen = _depth(of_slab if isinstance(at, Beam) else inputs, slab, sized_bar_mm)
        key = "support" if support >= 0 else "top" if face == TOP else "bottom"
        given = _given(inputs, f"{key}_mm2_per_m", d_mm, settings.sizes_steel)
        grade = of_slab.get("steel") or (of_slab.assume("steel", usual_steel, SLAB_BARS) if given else usual_steel)
        inset = slab.thickness * MM - d_mm
        materials = inputs.concrete(), steel(grade), of_slab.get("gamma_b")
        yield Zone(slab, face, support, points, inputs, *materials, inset, bar_mm, given, chosen)


def _depth(inputs: Inputs, slab: Slab, sized_bar_mm: float | None) -> tuple[float, float, str]:
    h_mm = round(slab.thickness * MM, 3)
    if sized_bar_mm is None or inputs.first_given("d_mm", "cover_mm") == "d_mm":
        d_mm = inputs.effective_depth_mm(h_mm, DEFAULT_COVER_MM, DEFAULT_BAR_MM, TOP_BARS)
        return d_mm, inputs.get("bar_mm") or min(sized_bar_mm or DEFAULT_BAR_MM, (h_mm - d_mm) / 2), ""
    cover, bar_mm = inputs.get("cover_mm"), inputs.get("bar_mm") or sized_bar_mm
    if (d_mm := h_mm - (cover or DEFAULT_COVER_MM) - bar_mm) <= bar_mm:
        raise OutsideMethod(EFFECTIVE_DEPTH.doubt(slab, d_mm=d_mm, h_mm=h_mm))
    return d_mm, bar_mm, "" if cover else f"cover {DEFAULT_COVER_MM:g}"


def _given(inputs: Inputs, key: str, d_mm: float, sizes: bool) -> tuple[float, float] | None:
    over_support = key.startswith("support")
    said = inputs.first_given(key, *["rho_percent"] * over_support)
    if said == key:
        return both_ways(inputs.get(key))
    if sizes and not said:
        return None
    area = steel_ratio(inputs, d_mm) * MM * d_mm
    return both_ways(area if over_support else inputs.assume(key, float(round(area)), SLAB_BARS))
