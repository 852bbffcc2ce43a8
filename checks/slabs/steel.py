"""The bars of a slab: a mesh at each face, top bars over each support, and patches. They are read or assumed here."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from loadpath.checks.doubts import EFFECTIVE_DEPTH
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.inputs import Inputs
from loadpath.checks.materials import Concrete
from loadpath.checks.punching.doubts import TOP_BARS
from loadpath.checks.punching.inputs import DEFAULT_BAR_MM, DEFAULT_COVER_MM, both_ways, steel_ratio
from loadpath.checks.reinforcement.steels import Steel, steel
from loadpath.checks.settings import Settings
from loadpath.checks.slabs.bars import DIAMETERS, Bars, Pair
from loadpath.checks.slabs.doubts import SLAB_BARS
from loadpath.checks.slabs.links import Links
from loadpath.checks.slabs.ribs import Ribs, ribs_of
from loadpath.checks.slabs.sections import Sections
from loadpath.checks.slabs.supports import turned
from loadpath.checks.slabs.wood_armer import BOTTOM, TOP
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import XY, Beam, Slab


class Patch(NamedTuple):
    """A rectangle along the bars, with heavier bars than lie round it."""

    number: int  # of its slab in the floor
    face: int
    low: Array  # its corners, on the bars' axes
    high: Array
    bars: Pair
    points: Indices


@dataclass(frozen=True, eq=False)
class Zone:
    """Part of one face of a slab, with the same bars all over."""

    slab: Slab
    number: int  # of the slab in its floor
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
    ribs: Ribs | None
    patches: tuple[Patch, ...]  # that are given; a mesh holds those of its face
    links: tuple[Links, ...]  # that are given; the bottom mesh holds them


def usual_bar_mm(slab: Slab) -> float:
    """The largest bar that sizing first allows for."""
    return (
        10.0 if slab.thickness < 0.115 else 12.0 if slab.thickness < 0.165 else 16.0 if slab.thickness < 0.265 else 20.0
    )


def zones_of(settings: Settings, sections: Sections, number: int, usual_steel: str, origin: XY) -> Iterator[Zone]:
    """Of one slab of the floor: the bottom mesh, the top mesh, and then each support."""
    slab, own = sections.floor.slabs[number], np.flatnonzero(sections.slab == number)
    parts, over = [(BOTTOM, -1, own)], sections.zone[own]
    parts += [(TOP, i, own[over == i]) for i in sorted({-1, *over.tolist()})]
    of_slab, sized_bar_mm = settings.inputs_of(slab), usual_bar_mm(slab) if settings.sizes_steel else None
    ribs = ribs_of(of_slab, sections, number)
    for face, support, points in parts:
        at = sections.supports[support].element if support >= 0 else None
        inputs = settings.inputs_of(slab, at=at) if at and (at.own_inputs or settings.overrides_of(at)) else of_slab
        # A support's `steel` and `gamma_b`, and a beam's `d_mm`, are its own and not the slab's.
        d_mm, bar_mm, chosen = depth_of(of_slab if isinstance(at, Beam) else inputs, slab, sized_bar_mm)
        key = "support" if support >= 0 else "top" if face == TOP else "bottom"
        given = _given(inputs, f"{key}_mm2_per_m", d_mm, settings.sizes_steel)
        grade = of_slab.get("steel") or (of_slab.assume("steel", usual_steel, SLAB_BARS) if given else usual_steel)
        inset = slab.thickness * MM - d_mm
        materials = inputs.concrete(), steel(grade), of_slab.get("gamma_b")
        own_patches = () if at else _rectangles(of_slab.get(f"{key}_patches"), sections, number, origin)
        own_links = _rectangles(of_slab.get("shear_links"), sections, number, origin) if face == BOTTOM else ()
        patches = tuple(Patch(number, face, *ends, (Bars(x), Bars(y)), inside) for ends, x, y, inside in own_patches)
        links = tuple(Links(number, *ends, bar, spacing, inside) for ends, bar, spacing, inside in own_links)
        yield Zone(
            slab, number, face, support, points, inputs, *materials, inset, bar_mm, given, chosen, ribs, patches, links
        )


def with_larger_bars(zone: Zone) -> Zone:
    """One size up, where the project leaves the size free."""
    if zone.inputs.first_given("bar_mm") or zone.inputs.first_given("d_mm", "cover_mm") == "d_mm":
        return zone
    bar_mm = float(next((one for one in DIAMETERS if one > zone.bar_mm), zone.bar_mm))
    return replace(zone, bar_mm=bar_mm, inset_mm=zone.inset_mm + bar_mm - zone.bar_mm)


def _rectangles(
    rows: Sequence[Sequence[float]] | None, sections: Sections, number: int, origin: XY
) -> Iterator[tuple[tuple[Array, Array], float, float, Indices]]:
    """Those that lie in this slab: the corners on the bars' axes, the two figures that follow them, and the points."""
    for *corners, first, second in rows or ():
        low, high = np.sort(turned(np.reshape(corners, (2, 2)) - origin, sections.angle), axis=0)
        if len(inside := sections.within(low, high, number)):
            yield (low, high), first, second, inside


def depth_of(inputs: Inputs, slab: Slab, sized_bar_mm: float | None) -> tuple[float, float, str]:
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
