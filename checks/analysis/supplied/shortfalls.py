"""Where supplied forces show more load than the model has, so that the model's forces beside them fall short."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from shapely import STRtree

from loadpath.checks.analysis.doubts import MISSING_ROWS
from loadpath.checks.analysis.supplied.columns import Stacks
from loadpath.checks.analysis.supplied.scrutiny import Scrutiny
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Beam, Column, Element, Wall
from loadpath.geometry.structure import Structure

_TOUCHING_M = 0.3  # an element this near a larger supplied force may take part of it


class _Excess(NamedTuple):
    element: Element
    level: float  # up to which it bears on the model's forces
    spreads: bool = False  # through a slab or beam; else it stays within the element's plan


class Shortfalls:
    def __init__(self, table: Scrutiny, stacks: Stacks, structure: Structure) -> None:
        every = list(_excesses(table, stacks, structure))
        self._upright = [one for one in every if not one.spreads]
        self._tree = STRtree([one.element.plan for one in self._upright])
        self._highest = sorted((one for one in every if one.spreads), key=lambda one: one.level)[-1:]

    def doubt(self, element: Element, level: float) -> Doubt | None:
        near = (self._upright[i] for i in sorted(self._tree.query(element.plan, "dwithin", _TOUCHING_M)))
        larger = next((one.element for one in (*near, *self._highest) if level <= one.level + _TOUCHING_M), None)
        what = "the forces are derived without the larger supplied force of {}"
        return MISSING_ROWS.doubt(element, what=what.format(larger.label)) if larger else None


def _excesses(table: Scrutiny, stacks: Stacks, structure: Structure) -> Iterator[_Excess]:
    """One that goes down a stack of columns to a footing is not among them: `Stacks.raised` adds it by statics."""

    def under(element: Element) -> Iterator[_Excess]:
        if kinds := {seat.kind for seat in structure.seats.get(element.id, ())} - {"footing"}:
            yield _Excess(element, element.z_min, kinds != {"wall"})

    for column in structure.model.of(Column):
        segments = table.segments.of(column)
        if any(map(stacks.outweighs_derived, segments)):  # some floor on it must bring that load
            yield _Excess(column, math.inf)
        if not table.segments.below(segments[0]) and any((stacks.excess(segments[0]) or {}).values()):
            yield from under(column)
    for place in table.rows:
        if isinstance(on := place.on, Beam | Wall) and table.exceeds_derived(place):
            if isinstance(on, Beam):
                yield _Excess(on, on.z_max)
            elif place.at == "slab" or (place.level is not None and not place.is_foot):
                yield _Excess(on, on.z_min if place.level is None else place.level)
            else:
                yield from under(on)
