"""The concrete that an element really has at a place: less its pits, steps, notches, ducts and holes.

An element's own fields give its general size. Whatever counts on concrete at one place asks here. An element that
keeps no body, such as one from a drawing, is just what its fields say.
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely import Polygon

from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.bodies.solids import Body, Plain, Prism
from loadpath.geometry.elements import Area, Column, Element, Footing, Slab, Tier, Wall

_OFF_EDGES = (3.7e-7, 2.3e-7)  # moves a plumb line off the edges that round coordinates would put it on
_SLANTING_END = 0.05  # a tier that narrows to this share of its area is an end that is cut on the slant
_LEAST_OPENING = 0.02  # a narrower gap in a wall is a joint
_TAPER_STEPS = 8  # prisms that stand for a taper whose body is not kept


class Depths(NamedTuple):
    """On plumb lines through an element. Where one meets no concrete, `solid` is 0 and the levels are NaN."""

    bottom: Array
    top: Array
    solid: Array  # the height between them, less ducts and other voids


class WallOpening(NamedTuple):
    """A rectangle of a wall's elevation that is open. Any other shape is several, one above the other."""

    start: float  # along the wall's axis
    end: float
    z_min: float
    z_max: float


def body_of(element: Element) -> Body:
    """Its real body, or the one that its fields describe."""
    if element.body is not None:
        return element.body
    if isinstance(element, Footing):
        return Body(tuple(prism for tier in element.tiers for prism in _prisms(tier)))
    if isinstance(element, Slab):
        plate = layer_of(element, element.plan, 0.0, element.thickness)
        return Body((plate, *(prism for drop in element.drops for prism in _prisms(drop))))
    if isinstance(element, Column):
        shaft = Prism.standing(element.section, element.z_min, element.z_max)
        shaft.frame[:2, 2] = np.multiply(element.lean, element.height)
        return Body((shaft, *(prism for tier in element.capital for prism in _prisms(tier))))
    return Body((Prism.standing(element.plan, element.z_min, element.z_max),))


def is_concrete(element: Element) -> bool:
    """Whether it makes good what another element is cut back by, to let it in."""
    if isinstance(element, Wall):
        return element.material.family == "concrete" and element.load_bearing is not False
    return element.material.may_be_concrete


def layer_of(slab: Slab, plan: Area, start: float, end: float) -> Prism:
    """What lies between two depths under a slab's upper face, measured square to it."""
    upright, top = math.hypot(1.0, *slab.slope), slab.top_at(0.0, 0.0)
    prism = Prism.standing(plan, top - end * upright, top - start * upright)
    prism.frame[2, :2] = slab.slope
    return prism


def cut_to_core(slab: Slab, top: float, thickness: float) -> Slab:
    """A slab less the layers over and under its concrete."""
    over = (slab.top - top) / math.hypot(1.0, *slab.slope)
    around = slab.plan.envelope.buffer(1.0, join_style="mitre")
    layers = [layer_of(slab, around, *ends) for ends in ((0.0, over), (over + thickness, slab.thickness))]
    body = slab.body and slab.body.less(*(layer for layer in layers if layer.frame[2, 2] > 1e-6))
    return replace(slab, top=top, thickness=thickness, body=body)


def depths_at(element: Element, points: ArrayLike, low: ArrayLike = -math.inf, high: ArrayLike = math.inf) -> Depths:
    """At points of the plan, (n, 2). Only concrete between the levels `low` and `high` counts."""
    return plumb(body_of(element), points, low, high)


def plumb(body: Body, points: ArrayLike, low: ArrayLike = -math.inf, high: ArrayLike = math.inf) -> Depths:
    """As `depths_at`, of any body."""
    xy = np.asarray(points, float).reshape(-1, 2) + _OFF_EDGES
    solids = [(solid, (1, 0)) for solid in body.solids] + [(void, (0, 1)) for void in body.voids]
    crossed = [(*_crossings(solid, xy), kind) for solid, kind in solids]
    line, z = (np.concatenate([one[i] for one in crossed]) for i in (0, 1))
    # Each solid is entered and left in turn, so running sums tell how many solids and voids a stretch lies in.
    steps = np.concatenate([np.outer(1 - 2 * (np.arange(len(at)) % 2), kind) for at, _, kind in crossed])
    order = np.lexsort((z, line))
    line, within = line[order], np.cumsum(steps[order], axis=0)
    z = np.clip(z[order], np.broadcast_to(low, len(xy))[line], np.broadcast_to(high, len(xy))[line])
    runs = np.flatnonzero((within[:-1, 0] > 0) & (within[:-1, 1] == 0) & (np.diff(z) > 1e-6))
    bottom, top = np.full((2, len(xy)), np.nan)
    np.fmin.at(bottom, line[runs], z[runs])
    np.fmax.at(top, line[runs], z[runs + 1])
    return Depths(bottom, top, np.bincount(line[runs], z[runs + 1] - z[runs], len(xy)).astype(float))


def section_at(element: Element, z: float) -> Area:
    """The horizontal cut at a level. It may have holes, be in pieces, or be empty."""
    return body_of(element).cut(z + _OFF_EDGES[0])


def sections_of(element: Element, low: float = -math.inf, high: float = math.inf) -> list[tuple[float, Area]]:
    """Every different horizontal cut between two levels, each with its level, from the lowest up."""
    body, cuts = body_of(element), []
    for tier in body.tiers:
        start, end = max(tier.z_min, low), min(tier.z_max, high)
        if end - start < 1e-3:
            continue
        if tier.bottom is tier.top:
            cuts.append(((start + end) / 2, tier.bottom))
            continue
        areas = tier.bottom.area, tier.top.area
        at_an_end = tier.z_min < body.z_min + 1e-3 or tier.z_max > body.z_max - 1e-3
        if not (at_an_end and min(areas) < _SLANTING_END * max(areas)):
            cuts += [(z, body.cut(z)) for z in (start + 2e-5, end - 2e-5)]
    return cuts


def least_section(element: Element, low: float = -math.inf, high: float = math.inf) -> tuple[float, Area]:
    """The level and the cut of least area in a column or wall. Give its clear height, since floors notch its ends."""
    middle = (max(low, element.z_min) + min(high, element.z_max)) / 2
    cuts = sections_of(element, low, high) or [(middle, section_at(element, middle))]
    return min(cuts, key=lambda cut: round(cut[1].area, 6))


def openings_in(wall: Wall) -> list[WallOpening]:
    """Doors, windows, notches and whatever else its centre line passes through, from the lowest up."""
    if wall.body is None:
        return []
    openings: list[WallOpening] = []
    reached = wall.z_min
    for tier in wall.body.tiers:
        if tier.z_min > reached + _LEAST_OPENING:
            openings.append(WallOpening(0.0, wall.axis.length, reached, tier.z_min))
        reached = tier.z_max
        cut = tier.bottom if tier.bottom is tier.top else wall.body.cut((tier.z_min + tier.z_max) / 2)
        for gap in shapely.get_parts(shapely.line_merge(wall.axis.difference(cut))):
            if gap.length > _LEAST_OPENING:
                middle = wall.axis.project(gap.interpolate(0.5, normalized=True))
                start, end = round(middle - gap.length / 2, 6) + 0.0, round(middle + gap.length / 2, 6)
                below = next((o for o in openings if (o.start, o.end, o.z_max) == (start, end, tier.z_min)), None)
                if below:
                    openings[openings.index(below)] = below._replace(z_max=tier.z_max)
                else:
                    openings.append(WallOpening(start, end, tier.z_min, tier.z_max))
    return openings


def _prisms(tier: Tier) -> list[Prism]:
    """A taper between convex outlines is taken in steps that lie within it."""
    if tier.bottom is tier.top or tier.bottom.equals(tier.top):
        return [Prism.standing(tier.bottom, tier.z_min, tier.z_max)]
    if not (isinstance(tier.bottom, Polygon) and isinstance(tier.top, Polygon)) or tier.top.is_empty:
        return [Prism.standing(tier.bottom.intersection(tier.top), tier.z_min, tier.z_max)]
    low, high = (shapely.get_coordinates(outline.convex_hull) for outline in (tier.bottom, tier.top))
    shares = np.linspace(0, 1, _TAPER_STEPS + 1)
    cuts = [shapely.multipoints((low[:, None] * (1 - t) + high * t).reshape(-1, 2)).convex_hull for t in shares]
    levels, whole = tier.z_min + shares * tier.height, tier.bottom.union(tier.top)
    return [
        Prism.standing(cuts[i].intersection(cuts[i + 1]).intersection(whole), levels[i], levels[i + 1])
        for i in range(_TAPER_STEPS)
    ]


def _crossings(solid: Plain, xy: Array) -> tuple[Indices, Array]:
    """The plumb lines that pass through a solid, and the levels at which each enters and leaves it in turn."""
    if isinstance(solid, Prism) and solid.vertical:
        lines = np.flatnonzero(shapely.contains_xy(solid.plan(), *xy.T))
        levels = sorted((solid.frame[2, 3], solid.frame[2, 3] + solid.frame[2, 2]))
        return np.repeat(lines, 2), np.tile(levels, len(lines))
    line, z = (solid.shell if isinstance(solid, Prism) else solid).plumb(xy)
    # A surface with a crack or an inner face is crossed an odd number of times, and only its outermost faces count.
    first, last = np.diff(line, prepend=-1) != 0, np.diff(line, append=-1) != 0
    kept = (np.bincount(line, minlength=1)[line] % 2 == 0) | (first != last)
    return line[kept], z[kept]
