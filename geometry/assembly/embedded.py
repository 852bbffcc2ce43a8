"""Columns that stand in concrete walls, which an exporter has cut out of their bodies."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely import Polygon

from loadpath.geometry.bodies.doubts import VARYING_SECTION
from loadpath.geometry.bodies.forms import circle_diameter
from loadpath.geometry.bodies.real import is_concrete, section_at
from loadpath.geometry.elements import Column, Element, Wall
from loadpath.geometry.index import GAP, Index
from loadpath.geometry.model import Model

_WHOLE = 0.99


def with_whole_columns(model: Model) -> Model:
    """Each has the section that it shows outside the wall, where the wall fills all that it lacks inside."""
    walls = Index(filter(is_concrete, model.of(Wall)))

    def whole(e: Element) -> Element:
        if isinstance(e, Column) and is_concrete(e) and e.body is not None:
            return _made_whole(e, walls.near(e.plan, e.z_min, e.z_max, 0.0))
        return e

    elements = tuple(map(whole, model.elements))
    return model if elements == model.elements else replace(model, elements=elements)


def _made_whole(column: Column, walls: Sequence[Wall]) -> Column:
    if not walls or column.body is None or column.lean != (0.0, 0.0):
        return column
    long = [tier for tier in column.body.tiers if tier.height > GAP]  # floors cut the short ones
    shaft = max((tier.bottom for tier in long), key=lambda cut: cut.area, default=None)
    if not isinstance(shaft, Polygon) or column.section.area > _WHOLE * shaft.area:
        return column
    if not all(tier.bottom.equals(tier.top) for tier in long):
        return column
    for tier in long:
        filled = shapely.union_all([tier.bottom, *(section_at(wall, tier.z_min + tier.height / 2) for wall in walls)])
        if filled.intersection(shaft).area < _WHOLE * shaft.area:
            return column
    capital = tuple(tier for tier in column.capital if _WHOLE * tier.top.area > shaft.area)
    doubts = tuple(doubt for doubt in column.doubts if doubt.topic is not VARYING_SECTION)
    return replace(column, section=shaft, diameter=circle_diameter(shaft), capital=capital, doubts=doubts)
