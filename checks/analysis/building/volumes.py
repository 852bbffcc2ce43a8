"""The weight of each element from its solid. What two solids share belongs to the earlier of them."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely

from loadpath.checks.analysis.building.basis import Basis
from loadpath.checks.analysis.building.members import Members
from loadpath.checks.analysis.building.touches import near_pairs
from loadpath.checks.analysis.weights.layers import wall_face_kPa
from loadpath.checks.materials import GAMMA_CONCRETE
from loadpath.geometry.elements import Area, Beam, Column, Element, Footing, Slab, Tier, Wall

_STEEL_SHARE = 0.25  # of width by depth, on the heavy side, for a steel section whose area is not known
Prism = tuple[Area, float, float]


def weights_of(members: Members, basis: Basis) -> dict[Element, float]:
    """In kN. Rigid footings are left to their own checks."""
    pads = [pad for pad in members.pads if isinstance(pad, Footing)]
    elements = [*pads, *members.rafts, *members.floor_of, *members.lying, *members.columns, *members.beams]
    elements += [*members.walls, *members.partitions]
    prisms = [_prism(element) for element in elements]
    solid = np.array([p is not None and _fills(e, basis) for e, p in zip(elements, prisms, strict=True)], bool)
    gives_way = np.array([p is not None and e not in basis.stated_kPa for e, p in zip(elements, prisms, strict=True)])
    earlier, later = near_pairs(elements, 0.0, -1e-6)
    covers: dict[int, list[Prism]] = defaultdict(list)
    if len(earlier):
        kept = solid[earlier] & gives_way[later]
        earlier, later = earlier[kept], later[kept]
        plans = np.array([prism and prism[0] for prism in prisms], dtype=object)
        shared = _shared(plans[earlier], plans[later])
        for pair in np.flatnonzero(shapely.area(shared) > 1e-7).tolist():
            _, low, high = prisms[earlier[pair]] or (None, 0.0, 0.0)
            covers[int(later[pair])].append((shared[pair], low, high))
    weights = {}
    for number, element in list(enumerate(elements))[len(pads) :]:
        prism = prisms[number]
        left = 1 - _covered(prism, covers[number]) if prism and number in covers else 1.0
        if isinstance(element, Beam) and element.section_area and element.material.may_be_concrete:
            # Its section may be notched for the slab already, so it keeps all that could lie outside the others.
            left = min(left * max(element.width * element.depth / element.section_area, 1.0), 1.0)
        weights[element] = _whole(element, basis) * max(left, 0.0) + _extras(element) * basis.unit_weight(element)
    return weights


def _shared(firsts: np.ndarray, seconds: np.ndarray) -> np.ndarray:
    """What each pair of plans has in common. Most members lie wholly in their floor, which is quicker to see."""
    shapely.prepare(firsts)
    shared, cut = seconds.copy(), ~shapely.covers(firsts, seconds)
    shared[cut] = shapely.intersection(firsts[cut], seconds[cut])
    return shared


def _prism(element: Element) -> Prism | None:
    """None for what slopes or rakes: its overlaps are counted twice, which is on the heavy side."""
    if isinstance(element, Slab):
        return None if any(element.slope) else (element.plan, element.top - element.thickness, element.top)
    if isinstance(element, Column):
        return None if any(element.lean) else (element.section, element.z_min, element.z_max)
    if (isinstance(element, Beam) and element.end_tops) or (isinstance(element, Footing) and element.tiers[1:]):
        return None
    return element.plan, element.z_min, element.z_max


def _fills(element: Element, basis: Basis) -> bool:
    """Whether its own weight holds all that lies within its prism."""
    if not element.material.may_be_concrete or (isinstance(element, Beam) and element.section_area):
        return False
    if isinstance(element, Slab) and element in basis.stated_kPa:
        return basis.stated_kPa[element] >= basis.unit_weight(element) * element.thickness - 1e-6
    return not isinstance(element, Wall) or (element.body is None and element not in basis.stated_kPa)


def _covered(prism: Prism, covers: Sequence[Prism]) -> float:
    """The share of a prism that lies within the others."""
    plan, low, high = prism
    levels = sorted({low, high, *(min(max(z, low), high) for _, *ends in covers for z in ends)})
    volume = 0.0
    for start, end in pairwise(levels):
        here = [area for area, bottom, top in covers if bottom < (start + end) / 2 < top]
        if here and end - start > 1e-6:
            largest = shapely.area(here).max()
            volume += (end - start) * (shapely.union_all(here).area if here[1:] and largest < plan.area else largest)
    return float(volume / (plan.area * (high - low))) if volume else 0.0


def _whole(element: Element, basis: Basis) -> float:
    unit, stated = basis.unit_weight(element), basis.stated_kPa.get(element)
    if isinstance(element, Slab):
        solid = unit * element.thickness * math.hypot(1.0, *element.slope)
        return float(element.plan.area * (solid if stated is None else stated))
    if isinstance(element, Wall):
        face = wall_face_kPa(element, unit if element.material.may_be_concrete else GAMMA_CONCRETE)
        return float(element.axis.length * element.height * (face if stated is None else stated))
    if isinstance(element, Beam):
        share = _STEEL_SHARE if element.material.family == "steel" else 1.0
        rise = element.end_tops[1] - element.end_tops[0] if element.end_tops else 0.0
        area = element.section_area or share * element.width * element.depth
        return unit * area * math.hypot(element.axis.length, rise)
    if isinstance(element, Column):
        return float(unit * element.section.area * element.height)
    return unit * sum(map(_volume, getattr(element, "tiers", ())))


def _extras(element: Element) -> float:
    """The volume of a slab's drops, or of a column's capital beyond its shaft."""
    if isinstance(element, Column):
        return sum(max(_volume(tier) - element.section.area * tier.height, 0.0) for tier in element.capital)
    return sum(map(_volume, element.drops)) if isinstance(element, Slab) else 0.0


def _volume(tier: Tier) -> float:
    bottom, top = tier.bottom.area, tier.top.area
    return float(tier.height * (bottom + top + math.sqrt(bottom * top)) / 3)
