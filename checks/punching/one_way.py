"""One-way shear without shear steel, on straight cuts across a footing or a strip of slab."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.checks.punching.critical_section import SlabData
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import MM, Working
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Area
from loadpath.geometry.perimeters.cuts import across, beyond, in_model, on_axes
from loadpath.geometry.perimeters.support_geometry import Frame
from loadpath.geometry.sketch import Shape

_LANES = 100  # soundings along a cut
_PITCH = 0.025  # between the cuts that are sounded, in metres
_MOST_CUTS = 160
_RIM = 0.05  # no cut is made this near the end, which may be chamfered
_SAME_AREA = 0.995


@dataclass(frozen=True, kw_only=True)
class OneWayRule:
    """What an edition says of one-way shear in concrete alone."""

    clause: str
    # It records and returns v_MPa, for a cut at a number of effective depths from the face. True is for a footing.
    strength: Callable[[Working, SlabData, float, bool], float]
    distances: tuple[float, ...] = (1.0,)  # of the cuts to try, in effective depths
    reads: tuple[str, ...] = ()  # the project keys that it asks for, besides the concrete and the depth


class Side(NamedTuple):
    """One face of a support, and the concrete beyond it."""

    frame: Frame  # its x axis points away from the face
    support: Area
    outline: Area  # that the cuts cross
    shears: Callable[[Array, Array], Array]  # from the cuts' x and the parts beyond them, by cut and combination
    depth_at: Callable[[Array], Array] | None = None  # the real depth at points, where it is not even
    others: Sequence[Area] = ()  # other supports; no cut is made through them
    concrete: Area | None = None  # where `outline` is only the support's share of it


class _Cut(NamedTuple):
    ratio: float
    combination: int
    V_kN: float
    distance_m: float
    line: BaseGeometry
    area_m2: float
    working: Working


def check_one_way(
    rule: OneWayRule, slab: SlabData, sides: Sequence[Side], combinations: Sequence[str], footing: bool
) -> Verdict | None:
    """The most highly used cut. None where the concrete ends before every one of them."""
    cuts = [cut for side in sides if (cut := _worst_cut(rule, slab, side, footing))]
    if not cuts:
        return None
    cut, working = max(cuts, key=lambda cut: round(cut.ratio, 9)), Working("One-way shear")
    working.given("V_kN", cut.V_kN)
    working.given("a_mm", cut.distance_m * MM, "from the face to the cut")
    width = working.given("b_m", cut.line.length)
    working.given("d_m", cut.area_m2 / width, "the mean of the real section")
    working.include(cut.working)
    working.step("resistance_kN", "1000·{v_MPa}·{b_m}·{d_m}", MM * working["v_MPa"] * cut.area_m2, rule.clause)
    working.step("utilisation", "{V_kN}/{resistance_kN}", cut.ratio)
    return Verdict(cut.ratio, working, rule.clause, combinations[cut.combination], plan=(Shape(cut.line, "guide"),))


def shared_evenly(pressures_kPa: Array, _: Array, parts: Array) -> Array:
    """The shears of a `Side` whose support takes an even pressure from all of its outline."""
    return np.outer(shapely.area(parts), pressures_kPa)


def _worst_cut(rule: OneWayRule, slab: SlabData, side: Side, footing: bool) -> _Cut | None:
    outline, face = on_axes(side.frame, side.outline), on_axes(side.frame, side.support).bounds[2]
    d, end = slab.d_mm / MM, outline.bounds[2] - _RIM
    x = face + d * np.array(rule.distances)
    if not (x := x[x < end]).size:
        return None
    at = x  # where the section is measured
    # The edge of a support's share is no edge of the concrete, so it makes no weak place.
    real = outline if side.concrete is None else on_axes(side.frame, side.concrete).intersection(outline.envelope)
    if side.depth_at is not None or real.convex_hull.area > real.area / _SAME_AREA:
        x, at = _with_weak_places(side, slab, real, face, x, end)
    lines = across(outline, at)
    kept = shapely.length(lines) > _RIM
    for other in side.others:
        start, _, stop, _ = on_axes(side.frame, other).bounds
        kept &= (x < start) | (x > stop)
    if not kept.any():
        return None
    x, at, lines = x[kept], at[kept], lines[kept]
    areas, shears = _areas(side, slab, outline, at), np.abs(side.shears(x, beyond(outline, x)))
    distances = np.minimum((x - face) / d, rule.distances[-1]).round(9)
    strengths = {k: rule.strength(Working(), slab, k, footing) for k in set(distances.tolist())}
    ratios = shears.max(axis=1) / (MM * areas * [strengths[k] for k in distances.tolist()])
    i, working = int(ratios.round(9).argmax()), Working()
    rule.strength(working, slab, float(distances[i]), footing)
    row, line = int(shears[i].round(9).argmax()), in_model(side.frame, lines[i])
    return _Cut(float(ratios[i]), row, float(shears[i, row]), float(x[i] - face), line, float(areas[i]), working)


def _with_weak_places(
    side: Side, slab: SlabData, outline: BaseGeometry, face: float, x: Array, end: float
) -> tuple[Array, Array]:
    """Where the shear is taken and where the section is, for the code's cuts and for those at pits, ducts and holes.

    A crack runs from the face to the first cut, so a weak place between them takes the shear of that cut. A step or a
    taper is no weak place, since the section does not grow again beyond it.
    """
    tried = np.arange(face + _PITCH / 2, end, max(_PITCH, (end - face) / _MOST_CUTS))
    areas = _areas(side, slab, outline, tried)
    weak = tried[areas < _SAME_AREA * np.maximum.accumulate(areas[::-1])[::-1]]
    # Beyond a step, the critical cut lies the depth that is left from its edge.
    widths = np.maximum(shapely.length(across(outline, tried)), 1e-9)
    stepped = (tried + areas / widths)[1:][areas[1:] < 0.9 * areas[:-1]] - _PITCH / 2
    stepped = stepped[(stepped > x[0]) & (stepped < end)]
    return np.concatenate([x, np.maximum(weak, x[0]), stepped]), np.concatenate([x, weak, stepped])


def _areas(side: Side, slab: SlabData, outline: BaseGeometry, x: Array) -> Array:
    """Of the concrete on each cut, as far as the bars."""
    lines = across(outline, x)
    if side.depth_at is None:
        return np.maximum(shapely.length(lines) * slab.d_mm / MM, 1e-6)
    _, low, _, high = np.nan_to_num(shapely.bounds(lines)).T
    y = low[:, None] + (high - low)[:, None] * (np.arange(_LANES) + 0.5) / _LANES
    points = np.column_stack([np.repeat(x, _LANES), y.ravel()])
    inside = shapely.contains_xy(outline, *points.T).reshape(-1, _LANES)
    depths = side.depth_at(side.frame.in_model(points)).reshape(-1, _LANES) - (slab.h_mm - slab.d_mm) / MM
    mean = (depths.clip(min=0.0) * inside).sum(axis=1) / np.maximum(inside.sum(axis=1), 1)
    return np.maximum(mean * shapely.length(lines), 1e-6)
