"""Drop panels and capitals, in the ways that they are modelled."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely import Polygon

from loadpath.geometry.elements import Area, Column, Slab
from loadpath.geometry.index import REACH, TOUCH, Index
from loadpath.geometry.structure import Floor, Head

_LARGEST_PANEL_M2 = 25.0  # a larger slab is a floor of its own
_TALLEST_CAPITAL = 1.5  # a taller piece is a column
_LEAST_DEPTH = 0.011  # a head that projects a round 10 mm or less is a slip in the model
_PANEL_UNDER_SLAB = 0.2  # the least share of a drop panel that lies under its slab
_CAPITAL_WIDENING = 1.5  # the least ratio of a capital's area to that of its shaft
_SHAFT_UNDER_CAPITAL = 0.9  # the share of the shaft that a capital must cover
_HEAD_WIDENING = 1.05  # a head with less area than this, over the column's, is the column itself
_TAPERED = 0.95  # a head whose underside has less of its top's area is a cone or pyramid
_HOLDS_COLUMN = 0.495  # a head holds a column that is half under it, as at an edge
_EDGED = 0.55  # of its outline: a drop panel at a corner may have edge beams along half


def loose_drop_panels(slabs: Index[Slab], columns: Index[Column]) -> list[Slab]:
    """Small slabs that hang under a larger one, or are sunk in it, over a column."""
    return [
        panel
        for panel in slabs.elements
        if panel.plan.area <= _LARGEST_PANEL_M2
        and any(_hangs_under(panel, host) for host in slabs.near(panel.plan, panel.z_max, panel.z_max + REACH, 0.0))
        and any(c.z_min < panel.z_min - REACH for c in columns.near(panel.plan, panel.z_min - REACH, panel.z_max, 0.0))
    ]


def _hangs_under(panel: Slab, host: Slab) -> bool:
    at = panel.plan.centroid.coords[0]
    return (
        host.plan.area > 2 * panel.plan.area
        and panel.z_min < host.soffit_at(*at) - _LEAST_DEPTH
        and host.soffit_at(*at) - 2 * REACH < panel.z_max < host.top_at(*at) + _LEAST_DEPTH
        and host.plan.intersection(panel.plan).area
        > _PANEL_UNDER_SLAB * panel.plan.area  # at a corner, most of it may stand out
    )


def loose_capitals(columns: Index[Column], slabs: Index[Slab]) -> list[Column]:
    """Short wide columns between the top of a narrower one and a slab."""
    return [
        capital
        for capital in columns.elements
        if capital.height <= _TALLEST_CAPITAL
        and slabs.near(capital.plan, capital.z_max, capital.z_max + REACH)
        and any(_crowns(capital, shaft) for shaft in columns.near(capital.plan, capital.z_min - REACH, capital.z_min))
    ]


def _crowns(capital: Column, shaft: Column) -> bool:
    section = shaft.section_at(capital.z_min)
    return (
        shaft.z_min < capital.z_min - REACH
        and capital.plan.area > _CAPITAL_WIDENING * section.area
        and capital.plan.intersection(section).area > _SHAFT_UNDER_CAPITAL * section.area
    )


def slab_around(panel: Slab, floor: Floor) -> Slab | None:
    """The thinner slab round `panel`, where that is a drop panel let into a hole in it, and no bay between beams."""
    if panel.plan.area > _LARGEST_PANEL_M2 or len(floor.slabs) == 1:
        return None
    around = [slab for slab in floor.slabs if slab is not panel and slab.plan.distance(panel.plan) <= TOUCH]
    thinnest = min(around, key=lambda slab: slab.thickness, default=None)
    if thinnest is None or thinnest.thickness >= panel.thickness - _LEAST_DEPTH:
        return None
    return None if _is_bay(panel, floor) else thinnest


def _is_bay(panel: Slab, floor: Floor) -> bool:
    """Whether beams and walls run along most of its edge."""
    lines = np.array([e.plan for e in (*floor.beams, *floor.walls)], dtype=object)
    along = shapely.buffer(lines[shapely.dwithin(lines, panel.plan, REACH)], REACH, join_style="mitre")
    return bool(panel.plan.boundary.intersection(shapely.union_all(along)).length > _EDGED * panel.plan.length)


def heads_over(
    column: Column, section: Polygon, slab: Slab, soffit: float, loose: Sequence[Slab | Column]
) -> tuple[Head, ...]:
    """The heads of one joint from the smallest to the largest, of the column's own body, the slab's and `loose`."""
    heads = [head for head in _candidates(column, section, slab, soffit, loose) if head.depth > _LEAST_DEPTH]
    return tuple(
        sorted((h for h in heads if h.outline.area > _HEAD_WIDENING * section.area), key=lambda h: h.outline.area)
    )


def _candidates(
    column: Column, section: Polygon, slab: Slab, soffit: float, loose: Sequence[Slab | Column]
) -> Iterator[Head]:
    tiers = [*slab.drops, *(tier for tier in column.capital if soffit - 2 * _TALLEST_CAPITAL < tier.z_min < soffit)]
    for tier in tiers:
        if (outline := _part_over(tier.top, section)) is not None:
            yield Head(outline, soffit - tier.z_min, tapered=tier.bottom.area < _TAPERED * tier.top.area)
    for element in loose:
        if (outline := _part_over(element.plan, section)) is not None:
            tapered = isinstance(element, Column) and bool(element.capital)
            yield Head(outline, soffit - element.z_min, tapered, element)


def _part_over(area: Area, section: Polygon) -> Polygon | None:
    """The part of `area` that holds the column. A hole cut in it for the column is no opening."""
    filled = (Polygon(part.exterior) for part in shapely.get_parts(area))
    return next((part for part in filled if part.intersection(section).area > _HOLDS_COLUMN * section.area), None)
