"""The steel of a floor: what is given, and for the rest the bars that bending, shear and deflection need."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from loadpath.checks.slabs.bars import Bars, Pair, areas_of, lightest
from loadpath.checks.slabs.design import Design, Sagging
from loadpath.checks.slabs.links import SIZES, THINNEST_MM, Links, spacing_for
from loadpath.checks.slabs.patches import grouped
from loadpath.checks.slabs.steel import Patch, Zone
from loadpath.checks.slabs.wood_armer import TOP
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array, Indices

_SERVED = 0.7  # the share of a zone for which its own bars are enough; the rest gets patches
_ONE_MESH = 1.3  # a peak within this of what most of the zone needs sets all its bars
_SMALL_ZONE_M2 = 6.0  # and so does any peak in a zone this small
_FOR_SHEAR = (0.002, 0.003, 0.004, 0.005, 0.0065, 0.008, 0.01, 0.013, 0.016, 0.02)  # steel ratios to try
_BEFORE_LINKS = 0.008
_LINKS_AS_BARS = 1500.0  # mm²/m each way that cost as much
_FOR_DEFLECTION = (1.25, 1.5, 1.8, 2.2, 2.8, 3.6, 5.0)  # times what bending needs


@dataclass(eq=False)
class Reinforced:
    """A design with its steel, and how highly each section is then used."""

    design: Design
    bars: dict[Zone, Pair] = field(default_factory=dict)
    patches: list[Patch] = field(default_factory=list)
    links: list[Links] = field(default_factory=list)

    @cached_property
    def areas(self) -> Array:
        return _areas(self)

    @cached_property
    def resistances(self) -> Array:
        return self.design.resistances(self.areas)

    @cached_property
    def bending(self) -> Array:
        return self.design.bending_ratios(self.areas)

    @cached_property
    def shear(self) -> Array:
        return self.design.shear_ratios(self.areas, self.links)

    @cached_property
    def sagging(self) -> Sagging:
        return self.design.sagging(self.areas)


def reinforced(design: Design) -> Reinforced:
    """Where no steel is enough, it places the most that helps, so that the ratio is the least that can be had."""
    steel = Reinforced(design)
    for zone in design.zones:
        steel.patches += zone.patches
        steel.links += zone.links
        x, y = zone.given or design.least(zone)
        steel.bars[zone] = (Bars(x), Bars(y)) if zone.given else lightest(design.choices(zone), x, y)
    if all(zone.given for zone in design.zones):
        return steel
    steel = _raised(steel, design.needed, at_supports=True)
    for need in (_for_shear, _for_deflection):
        if (areas := need(steel)) is not None:
            steel = _raised(steel, areas, at_supports=False)
    if links := list(_links(steel)):
        steel = replace(steel, links=[*steel.links, *links])
    return steel


def stiffest(design: Design, factor: float = _FOR_DEFLECTION[-1]) -> Array:
    """The steel that is tried against deflection. It follows the moments."""
    return np.minimum(factor * design.needed, np.maximum(design.most_added, design.needed))


def _areas(steel: Reinforced) -> Array:
    """A slab that is not checked has a usual amount."""
    design = steel.design
    by_zone = np.array([*(areas_of(steel.bars[zone]) for zone in design.zones), (0.0, 0.0)], float)
    areas = np.where(design.owner[:, None] < 0, 0.005 * MM * design.d, by_zone[design.owner].transpose(0, 2, 1))
    for patch in steel.patches:
        face = areas[patch.face]
        face[:, patch.points] = np.maximum(face[:, patch.points], np.array(areas_of(patch.bars))[:, None])
    return areas


def _raised(steel: Reinforced, need: Array, at_supports: bool) -> Reinforced:
    """With heavier bars in each zone that needs them widely, and patches over what is still short.

    A column's bars serve all its zone, since punching counts on them. With `at_supports`, so do a wall's or a beam's.
    """
    design, sections = steel.design, steel.design.loaded.sections
    bars, need = dict(steel.bars), np.minimum(need, design.heaviest) * _sized(design)
    short = np.unique(design.owner[(need > steel.areas + 1e-6).any(axis=1)])
    for zone in (design.zones[number] for number in short.tolist()):
        own = need[zone.face][:, zone.points]
        areas, on_grid = own.max(axis=1), own[:, zone.points < sections.on_grid]
        whole = zone.support >= 0 and (at_supports or sections.supports[zone.support].axis is None)
        if not whole and on_grid.shape[1] * sections.pitch**2 > _SMALL_ZONE_M2:
            usual = np.maximum(np.sort(on_grid)[:, int(_SERVED * on_grid.shape[1])], areas_of(bars[zone]))
            areas = np.where(areas < _ONE_MESH * usual, areas, usual)
        bars[zone] = lightest(design.choices(zone), *np.maximum(areas, areas_of(bars[zone])))
    for _, mesh, *over in design.by_slab.values():  # the bars over a support take the place of the top mesh
        for zone in (zone for zone in over if not zone.given):
            if (wanted := tuple(map(max, areas_of(bars[zone]), areas_of(bars[mesh])))) != areas_of(bars[zone]):
                bars[zone] = lightest(design.choices(zone), *wanted)
    raised = replace(steel, bars=bars)
    if not (excess := np.maximum(need - raised.areas - 1e-6, 0.0)).any():
        return raised
    meshes = (mesh for zones in design.by_slab.values() for mesh in zones[:2])
    added = [patch for mesh in meshes for patch in _patches(raised, mesh, need[mesh.face], excess[mesh.face])]
    kept = [old for old in steel.patches if not any(_covers(new, old) for new in added)]
    return replace(raised, patches=[*kept, *added])


def _covers(new: Patch, old: Patch) -> bool:
    """Whether a patch that was sized earlier is needless."""
    if (new.number, new.face) != (old.number, old.face) or not old.bars[0].bar_mm:
        return False
    within = new.low[0] <= old.low[0] and new.low[1] <= old.low[1] and (new.high >= old.high).all()
    return bool(within) and all(a >= b for a, b in zip(areas_of(new.bars), areas_of(old.bars), strict=True))


def _sized(design: Design) -> Array:
    return design.spread([zone.given is None for zone in design.zones], 0.0)


def _rectangles(design: Design, mesh: Zone, short: Indices, excess: Array) -> Iterator[tuple[Indices, Array, Array]]:
    """Groups of the points `short`, each with its corners. They lie d beyond, for the shift of the tension."""
    sections = design.loaded.sections
    margin = sections.pitch / 2 + design.nominal(mesh)[1] / MM
    for group in grouped(sections.points[short], excess, margin):
        points = sections.points[short[group]]
        yield short[group], points.min(axis=0) - margin, points.max(axis=0) + margin


def _patches(steel: Reinforced, mesh: Zone, need: Array, excess: Array) -> Iterator[Patch]:
    """On one face of a slab."""
    design, every = steel.design, steel.design.by_slab[mesh.number][0].points
    short = every[excess[:, every].any(axis=0)]
    for own, low, high in _rectangles(design, mesh, short, excess[:, short].T):
        bars = lightest(design.choices(mesh), *np.maximum(need[:, own].max(axis=1), areas_of(steel.bars[mesh])))
        yield Patch(mesh.number, mesh.face, low, high, bars, design.loaded.sections.within(low, high, mesh.number))


def takes_links(design: Design) -> np.ndarray:
    """At each point: whether links may be sized there."""
    allowed = [zone.given is None and zone.inputs.get("punching_steel") != "none" for zone in design.zones]
    return np.asarray((design.spread(allowed, 0.0)[:, 0].min(axis=0) > 0) & (design.h.min(axis=0) >= THINNEST_MM - 0.5))


def strongest_links(design: Design) -> list[Links]:
    allowed, far = takes_links(design), np.zeros(2)
    own = {number: zones[0].points[allowed[zones[0].points]] for number, zones in design.by_slab.items()}
    return [Links(n, far, far, SIZES[-1], spacing_for(design.d[..., at].min()), at) for n, at in own.items() if len(at)]


def _links(steel: Reinforced) -> Iterator[Links]:
    """The lightest that are enough, where the bars along the slab are not."""
    design, sections = steel.design, steel.design.loaded.sections
    if not (wanting := steel.shear > 1).any():
        return
    wanting &= takes_links(design)
    for mesh, *_ in design.by_slab.values():
        short = mesh.points[wanting[mesh.points]]
        for own, low, high in _rectangles(design, mesh, short, np.full((len(short), 2), _LINKS_AS_BARS)):
            inside, spacing = sections.within(low, high, mesh.number), spacing_for(design.d[..., own].min())
            among = np.isin(np.arange(len(wanting)), own)
            tried = [Links(mesh.number, low, high, bar_mm, spacing, inside) for bar_mm in SIZES]
            yield next((one for one in tried if design.shear_ratios(steel.areas, [one], among).max() <= 1), tried[-1])


def _for_shear(steel: Reinforced) -> Array | None:
    """Where links can be placed, bars along the slab are added only if a moderate amount is enough."""
    design, at = steel.design, steel.design.in_shear
    wanting = (steel.shear > 1) & (_sized(design)[at[0], 0, at[2]] > 0)
    if wanting.any():
        moderate = np.minimum(_BEFORE_LINKS * MM * design.d * design.ribs[0], design.most_added)
        wanting &= ~takes_links(design) | (design.shear_ratios(moderate, steel.links, wanting) <= 1)
    if not wanting.any():
        return None
    need = np.zeros_like(design.d)
    for ratio in _FOR_SHEAR:
        tried = np.minimum(ratio * MM * design.d * design.ribs[0], design.most_added)
        need[at] = np.where(wanting, tried[at], need[at])
        if not (wanting := design.shear_ratios(tried, steel.links, wanting) > 1).any():
            break
    return need


def _for_deflection(steel: Reinforced) -> Array | None:
    design, bays = steel.design, steel.design.loaded.bays
    if not (wanting := steel.sagging.ratios > 1).any():
        return None
    sized, need = _sized(design), np.zeros_like(design.d)

    def ratios(areas: Array) -> Array:
        return design.sagging(np.maximum(steel.areas, sized * areas)).ratios

    on_grid, hopeless = need[..., : design.loaded.sections.on_grid], wanting & (ratios(stiffest(design)) > 1)
    most = bays.round(hopeless)
    wanting &= ~hopeless
    for factor in _FOR_DEFLECTION:
        for own, times in ((bays.round(wanting), factor), (most, _FOR_DEFLECTION[-1])):
            np.copyto(on_grid, stiffest(design, times)[..., : len(own)], where=own)
        # The margin is for the bars of a patch where it does not crack, which add to the curvature of shrinkage.
        if not (wanting := wanting & (ratios(need) > 0.99)).any():
            break
    return need


def round_support(steel: Reinforced, zones: list[Zone], support: int, face: int) -> tuple[Zone, Pair]:
    """The bars that punching may count on: a support's own at the top, and else the least within 3·d of it."""
    design, zone = steel.design, zones[face]
    if support < 0:
        return zone, steel.bars[zone]
    if face == TOP and (own := next((one for one in zones if one.support == support), None)):
        return own, steel.bars[own]
    sections, points = design.loaded.sections, zones[0].points
    gaps = np.maximum(*sections.supports[support].gaps_to(sections.points[points]))
    near = points[gaps <= 3 * design.nominal(zone)[1] / MM]
    patches = (one for one in steel.patches if (one.number, one.face) == (zone.number, face))
    x, y = zip(
        steel.bars[zone], *(one.bars for one in patches if len(near) and np.isin(near, one.points).all()), strict=True
    )
    return zone, (max(x), max(y))
