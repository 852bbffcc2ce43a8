"""The sections and axes of columns, beams and walls, measured on their bodies.

Each `*_form` gives the keyword arguments that its kind of element adds to those of `Element`.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Polygon, affinity

from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.doubts import UNEVEN_THICKNESS, VARYING_SECTION
from loadpath.geometry.bodies.solids import Body
from loadpath.geometry.elements import XY, Area, Tier
from loadpath.geometry.shapes import long_axis, polygons_of

Form = dict[str, Any]

_UNEVEN = UNEVEN_THICKNESS.doubt(what="the footing's underside is not one level face, but is taken as level")
_SHORTEST_UPRIGHT = 1.5  # a lower body is a pad or pedestal
_THINNEST_UPRIGHT = 0.15  # a thinner body is a plate on edge
_FEWEST_CIRCLE_CORNERS = 13  # twelve facets and the closing point: fewer are a polygon by intent
_ROUND = 0.985  # the least ratio of a circle's smallest radius to its largest
_SOLID_CIRCLE = 0.95  # the share of the true circle that twelve facets still fill
_VARIES = 1.1  # a section with this much more area than the smallest is another section
_WEDGE = 0.05  # a tier that narrows to this share of its area is a slanting end
_WIDER = 1.01  # the ratio of areas beyond which a tier is wider than its neighbour, and not just rounded
_STRAIGHT = 0.8  # the share of its bounding rectangle that a straight strip fills
# Shares of the length, kept off round ones so that no cut falls on a corner of the body.
_BEAM_STATIONS = (0.2013, 0.3507, 0.5003, 0.6493, 0.7987)
# Shares of the depth, kept off round ones so that no line runs along a flange.
_WEB_LEVELS = [0.1501, 0.8501]
_WHOLE_BASE = 0.98  # a footing whose lowest face has this share of its plan is level underneath
_MOST_OF_BASE = 0.8  # the share of the plan at which an uneven footing's base is taken


class Shapeless(ValueError):
    """A body that cannot be measured as what it is meant to be. The message says why."""


def is_slender(plan: Area, height: float) -> bool:
    """Whether a body is tall and slender, as a pile or column is."""
    if height < _SHORTEST_UPRIGHT or plan.area > height**2 / 9:
        return False
    axis, width = long_axis(plan)
    return height >= 3 * axis.length and width >= _THINNEST_UPRIGHT


def circle_diameter(section: Area) -> float | None:
    """The diameter of a solid circle, however finely it is faceted."""
    corners = shapely.get_coordinates(section)
    if len(corners) < _FEWEST_CIRCLE_CORNERS or not isinstance(section, Polygon):
        return None
    radii = np.hypot(*(corners - shapely.get_coordinates(section.centroid)).T).tolist()
    radius = max(radii)
    return (
        round(2 * radius, 6)
        if min(radii) > _ROUND * radius and section.area > _SOLID_CIRCLE * math.pi * radius**2
        else None
    )


def column_form(body: Body) -> Form:
    if body.is_block and isinstance(body.plan, Polygon):
        return {"section": body.plan, "diameter": circle_diameter(body.plan)}
    tiers = [tier for tier in body.tiers if not (tier.bottom.is_empty or tier.top.is_empty)]
    if not tiers:
        raise Shapeless("its faces enclose no section")
    tallest = max(tiers, key=lambda tier: tier.height)
    lean = _lean(tallest)
    # The shaft is the most slender of the long tiers: corbels, plinths and cut ends are short.
    long = [tier for tier in tiers if tier.height >= tallest.height / 3 and not _runs_out(tier)] or [tallest]
    cuts = [cut for tier in long for cut in ((tier.bottom, tier.z_min), (tier.top, tier.z_max))]
    cut, level = min(cuts, key=lambda cut: round(cut[0].area, 5))
    capital = _capital(tiers, cut.area)
    doubts = []
    if max(other.area for other, z in cuts if not capital or z < capital[0].z_min or other is cut) > _VARIES * cut.area:
        doubts.append(VARYING_SECTION.doubt(what="the column's section varies along it, and the smallest is used"))
    if not isinstance(cut, Polygon):
        doubts.append(
            VARYING_SECTION.doubt(what="the column's section is in several pieces, and only the largest is used")
        )
        cut = max(polygons_of(cut), key=lambda piece: piece.area)
    drop = body.z_min - level
    section = cut if lean == (0.0, 0.0) else affinity.translate(cut, lean[0] * drop, lean[1] * drop)
    diameter = circle_diameter(section)
    return {"section": section, "lean": lean, "diameter": diameter, "capital": capital, "doubts": tuple(doubts)}


def _runs_out(tier: Tier) -> bool:
    """Whether it is the wedge of an end that is cut on the slant."""
    return min(tier.bottom.area, tier.top.area) < _WEDGE * max(tier.bottom.area, tier.top.area)


def _lean(tier: Tier) -> XY:
    if tier.bottom is tier.top or _runs_out(tier):
        return 0.0, 0.0
    low, high = tier.bottom.centroid, tier.top.centroid
    dx, dy = high.x - low.x, high.y - low.y
    return (0.0, 0.0) if math.hypot(dx, dy) < 1e-3 else (dx / tier.height, dy / tier.height)


def _capital(tiers: list[Tier], shaft_area: float) -> tuple[Tier, ...]:
    head: list[Tier] = []
    for tier in reversed(tiers):
        if tier.top.area < _VARIES * shaft_area or tier.bottom.area > _WIDER * tier.top.area:
            break
        if head and tier.top.area > _WIDER * head[0].bottom.area:
            break
        head.insert(0, tier)
    # A column that widens over most of its height is tapered, and has no capital.
    return tuple(head) if sum(tier.height for tier in head) <= sum(tier.height for tier in tiers) / 2 else ()


def centre_line(plan: Area) -> tuple[LineString, float, bool]:
    """The axis and width of a straight, bent or curved strip, and whether they describe the plan well."""
    axis, width = long_axis(plan)
    if plan.area > _STRAIGHT * axis.length * width or not isinstance(plan, Polygon):
        return axis, width, plan.convex_hull.area > _STRAIGHT * axis.length * width
    half = plan.length / 4
    thickness = plan.area / (2 * half) if plan.interiors else half - math.sqrt(max(half**2 - plan.area, 0))
    if width < 2 * thickness:
        return axis, width, True
    line = _between_sides(plan, thickness)
    if line is not None and line.buffer(0.75 * thickness, join_style="mitre").covers(plan):
        return line, thickness, True
    return line or axis, thickness, False


def _between_sides(plan: Polygon, thickness: float) -> LineString | None:
    """Midway between the two long sides of a strip: those that join its two short ends."""
    if plan.interiors:
        middle = Polygon(plan.exterior).buffer(-thickness / 2, join_style="mitre")
        return LineString(middle.exterior) if isinstance(middle, Polygon) and not middle.is_empty else None
    ring = shapely.get_coordinates(plan.simplify(1e-4).exterior)[:-1]
    edges = np.roll(ring, -1, axis=0) - ring
    lengths = np.hypot(*edges.T)
    unit = edges / lengths[:, None]
    turns_back = np.sum(np.roll(unit, 1, axis=0) * np.roll(unit, -1, axis=0), axis=1) < -0.9
    ends = np.flatnonzero(turns_back & (lengths < 2 * thickness))
    if len(ends) != 2:
        return None
    ring = np.roll(ring, -ends[0] - 1, axis=0)
    side, other = ring[: ends[1] - ends[0]], ring[ends[1] - ends[0] :][::-1]
    if len(side) != len(other):
        line = LineString(other)
        other = shapely.get_coordinates(line.interpolate(line.project(shapely.points(side))))
    return LineString((side + other) / 2)


def wall_form(body: Body) -> Form:
    axis, thickness, fits = centre_line(body.plan)
    doubt = VARYING_SECTION.doubt(what="the wall branches or varies in thickness, so its centre line is approximate")
    return {"axis": axis, "thickness": round(thickness, 6), "doubts": () if fits else (doubt,)}


def beam_form(body: Body) -> Form:
    axis, breadth, fits = centre_line(body.plan)
    doubts = [] if fits else [VARYING_SECTION.doubt(what="the beam's plan is irregular, so its axis is approximate")]
    if len(axis.coords) > 2:
        return {"axis": axis, "width": round(breadth, 6), "depth": body.height, "doubts": tuple(doubts)}
    start, end = shapely.get_coordinates(axis)
    (ux, uy), length = (end - start) / axis.length, axis.length
    turn = np.array([[-uy, ux, 0, 0], [0, 0, 1, 0], [ux, uy, 0, 0], [0, 0, 0, 1]])
    turn[:3, 3] = -turn[:3, :2] @ start
    cuts = _cross_sections(body.moved(turn), length)
    if not cuts:
        raise Shapeless("its faces enclose no section")
    (first, low), (last, high) = cuts[0], cuts[-1]
    rise = (high.bounds[3] - low.bounds[3]) / (last - first) if last > first else 0.0
    straight = all(abs(low.bounds[3] + rise * (at - first) - cut.bounds[3]) < 5e-3 for at, cut in cuts)
    sloping = straight and abs(rise) * length > 2e-3  # a top that steps, as where a slab cuts into it, is level
    section = min((cut for _, cut in cuts), key=lambda cut: round(cut.area, 6))
    if max(cut.area for _, cut in cuts) > _VARIES * section.area:
        doubts.append(VARYING_SECTION.doubt(what="the beam's section varies along it, and the smallest is used"))
    # The cuts are vertical, and the section is square to the axis.
    square = 1 / math.hypot(1, rise) if sloping else 1.0
    width, height = _web(section), section.bounds[3] - section.bounds[1]
    return {
        "axis": axis,
        "width": round(width, 6),
        "depth": round(height * square, 6),
        "end_tops": (low.bounds[3] - rise * first, low.bounds[3] + rise * (length - first)) if sloping else None,
        "section_area": section.area * square if abs(section.area / (width * height) - 1) > 0.01 else None,
        "doubts": tuple(doubts),
    }


def _cross_sections(body: Body, length: float) -> list[tuple[float, Area]]:
    """Cuts along a body that has been stood on end, clear of the ends, where columns and other beams notch it."""
    if body.is_block:
        return [(length / 2, body.plan)]
    cuts = [(length * share, body.cut(length * share)) for share in _BEAM_STATIONS]
    return [(at, cut) for at, cut in cuts if not cut.is_empty]


def _web(section: Area) -> float:
    """The least width of material over the middle of the depth."""
    left, bottom, right, top = section.bounds
    if section.area > 0.999 * (right - left) * (top - bottom):
        return right - left
    low, high = bottom + (top - bottom) * np.array(_WEB_LEVELS)
    corners = shapely.get_coordinates(section)[:, 1]
    levels: Array = np.unique(np.concatenate([[low, high], corners - 1e-5, corners + 1e-5]).clip(low, high))
    lines = shapely.linestrings([[(left - 1, z), (right + 1, z)] for z in levels])
    widths = shapely.length(shapely.intersection(lines, section))
    return float(widths[widths > 0].min(initial=right - left))


def footing_form(body: Body) -> Form:
    tiers = [tier for tier in body.tiers if not tier.bottom.is_empty]
    if not tiers:
        raise Shapeless("its faces enclose no volume")
    if tiers[0].bottom.area > _WHOLE_BASE * body.plan.area:
        return {"tiers": tuple(tiers), "doubts": ()}
    # A shear key, a pit or a sloping underside: the base is where the body first has most of its plan.
    first = next((i for i, tier in enumerate(tiers) if tier.bottom.area > _MOST_OF_BASE * body.plan.area), None)
    if first is None:
        return {"tiers": (Tier(body.z_min, body.z_max, body.plan, body.plan),), "doubts": (_UNEVEN,)}
    return {"tiers": tuple(tiers[first:]), "doubts": (_UNEVEN,)}
