"""Punching of a footing or raft under one column, with the soil reaction inside the cone deducted."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import shapely
from shapely import Polygon

from loadpath.checks.analysis.forces import Action
from loadpath.checks.edition import Edition
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.punching.critical_section import Forces, PunchingCase, SlabData
from loadpath.checks.punching.doubts import COLUMN_PULLS, PUNCHING_FORCE
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import MM
from loadpath.geometry.elements import XY, Area
from loadpath.geometry.perimeters.cuts import in_model
from loadpath.geometry.perimeters.free_edges import Plates
from loadpath.geometry.perimeters.support_geometry import Frame, support_geometry
from loadpath.geometry.sketch import Shape

_CLEAR = 0.75  # effective depths round the column that hold every code's closed perimeter, or the start of its search
_MOST_CORNERS = 12
_ROUND = 0.97  # the least share of the area of the circle with its perimeter
_CHORD_SAG, _MOST_SAG = 0.012, 0.025  # as a share of the footing's size, and in metres
_CENTRED = 0.1  # a column this near the centroid, as a share of its distance from the edge, is in the middle of a pad


def check_footing(
    edition: Edition,
    rules: PunchingRules,
    section: Polygon,
    outline: Area,
    slab: SlabData,
    *,
    actions: Sequence[Action],
    pressures_kPa: Sequence[float],
    diameter: float | None = None,
    at: XY | None = None,
) -> Verdict:
    """The governing one of the ultimate `actions`, each with the net soil pressure that goes with it.

    They act at `at`, or else at the centroid of `section`. The verdict's `plan` holds the perimeter, unless the cone
    covers the whole footing.
    """
    pressing = [(action, p) for action, p in zip(actions, pressures_kPa, strict=True) if not action.N_kN < 0]
    if not pressing:
        raise OutsideMethod(
            COLUMN_PULLS.doubt() if actions else PUNCHING_FORCE.doubt(what="there is no ultimate load on the footing")
        )
    pressures = np.array([p for _, p in pressing], float)
    if not np.isfinite(pressures).all():
        raise OutsideMethod("the soil pressure is not a number: check the loads and the footing's outline")
    plate, _ = _plates(outline).under(section)
    centre = section.centroid
    centred = centre.distance(plate.outline.centroid) < _CENTRED * centre.distance(plate.outline.exterior)
    if shapely.get_num_coordinates(outline) > _MOST_CORNERS and not (
        centred and plate.outline.covers(section.buffer(slab.d_mm / MM * _CLEAR, 4))
    ):
        plate, _ = _plates(_few_sided(outline, section, rules.perimeter(slab).rounded and not centred)).under(section)
    geometry = _geometry(section, plate, diameter, at)
    forces = Forces.of([action for action, _ in pressing], geometry.frame.angle)
    trace = rules.plain(PunchingCase(geometry, slab, forces, np.maximum(pressures, 0.0), centred))
    index, clause = trace.governing()
    perimeter = geometry.frame.lines(trace.perimeter.contour)
    return Verdict(
        trace.utilisation,
        trace.working(index, f"Punching of a footing, {edition.title}"),
        clause,
        pressing[index][0].combination,
        doubts=(*trace.doubts, *([COLUMN_PULLS.doubt()] if len(pressing) < len(actions) else [])),
        plan=() if perimeter.is_empty else (Shape(perimeter, "guide"),),
    )


def _few_sided(outline: Area, section: Polygon, squared: bool) -> Area:
    """Each side near a perimeter is a way for it to run out, so a finely drawn curve is taken in longer chords.

    A round pad may be `squared`: it is then the square of equal area, with a side facing the column.
    """
    if squared and 4 * math.pi * outline.area > _ROUND * outline.length**2:
        (x, y), (cx, cy), half = outline.centroid.coords[0], section.centroid.coords[0], math.sqrt(outline.area) / 2
        square = in_model(Frame(x, y, math.atan2(cy - y, cx - x)), shapely.box(-half, -half, half, half))
        if square.covers(section):
            return square
    return outline.simplify(min(_CHORD_SAG * math.sqrt(outline.area), _MOST_SAG))


@lru_cache(maxsize=8)
def _plates(outline: Area) -> Plates:
    """A raft is indexed once for all its columns."""
    return Plates(outline)


_geometry = lru_cache(maxsize=8)(support_geometry)  # every edition and every trial depth asks the same
