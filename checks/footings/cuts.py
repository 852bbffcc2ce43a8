"""The bending moments in a footing that is stiff enough for statics: on straight cuts across its whole width."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.analysis.forces import FootingLoad
from loadpath.checks.footings.depths import is_prism
from loadpath.checks.footings.loaded import Loaded, stands_on
from loadpath.checks.footings.net_pressure import NetPressure
from loadpath.checks.footings.pressure import compressed
from loadpath.checks.footings.resultants import height_above_base
from loadpath.checks.materials import GAMMA_CONCRETE
from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.real import depths_at
from loadpath.geometry.elements import XY, Column, Footing, Wall
from loadpath.geometry.footprint import Moments, Ring, moments
from loadpath.geometry.perimeters.cuts import length_of
from loadpath.geometry.perimeters.support_geometry import Frame

WEIGHT_FACTOR = 1.35  # on a footing's own weight, where that bends it
_STATIONS = 24  # between the supports of a combined footing, or along a taper
_SAMPLES = 40  # of the depth along a cut
_OFF_FACE_M = 1e-4
_LONG_WALL = 3.0  # a wall that runs this many times further along a direction than across it stiffens the base that way


class Moment(NamedTuple):
    """The greatest moment of one sign on one section, for each metre of its width."""

    kNm_m: float
    top: bool  # the top is in tension
    # The depths that concrete has there, each with the share of the width that is at least as deep.
    depths: tuple[tuple[float, float], ...]
    combination: str
    at: XY
    width_m: float
    banding: float = 1.0  # on the mean moment, since it gathers near the columns of an oblong base


def by_statics(loaded: Loaded) -> list[Moment]:
    pressures, angle = loaded.in_equilibrium(), bar_direction(loaded)
    frames = [Frame(*loaded.base.centre, angle + quarter * math.pi / 2) for quarter in range(4)]
    return _on_cuts(loaded, loaded.base.outline, frames, pressures, True)


def across_strips(loaded: Loaded) -> list[Moment]:
    """Each wall or column presses evenly on its own part of a narrow base, which cantilevers from its faces."""
    found: list[Moment] = []
    for index, (load, part) in enumerate(zip(loaded.loads, loaded.shares(0.0), strict=True)):
        if part.area and isinstance(load.carried, Wall | Column):
            is_wall = isinstance(load.carried, Wall)
            (x, y), angle = load.area.centroid.coords[0], length_of(load.area if is_wall else part)[0]
            rows = [together._replace(rows=(together.rows[index],)) for together in loaded.combinations]
            pressures = [NetPressure(max(one.rows[0].N_kN, 0.0) / part.area, 0.0, 0.0, False) for one in rows]
            frames = [Frame(x, y, angle + turn) for turn in (math.pi / 2, -math.pi / 2)]
            found += _on_cuts(loaded._replace(loads=[load], combinations=rows), part, frames, pressures, not is_wall)
    return found


def bar_direction(loaded: Loaded) -> float:
    """Along the sides of a rectangle; in any other base, along its largest support."""
    if loaded.base.shape in ("rectangle", "strip"):
        return math.atan2(loaded.base.axis[1], loaded.base.axis[0])
    if loaded.base.shape == "circle" and len(loaded.base.rings[0]) > 8:
        return length_of(max((load.area for load in loaded.loads), key=lambda area: area.area))[0]
    return length_of(loaded.base.outline)[0]


def _rings(area: shapely.Geometry) -> list[Ring]:
    """Open, with holes running clockwise."""
    if not isinstance(area, shapely.Polygon):
        return [ring for part in shapely.get_parts(area) if part.area for ring in _rings(part)]
    boundaries = shapely.get_rings(area) if shapely.get_num_interior_rings(area) else [area]
    rings = [[(x, y) for x, y in shapely.get_coordinates(one).tolist()[:-1]] for one in boundaries]
    return [ring if (moments([ring]).area > 0) == (index == 0) else ring[::-1] for index, ring in enumerate(rings)]


def _on_axes(frame: Frame, rings: Sequence[Ring]) -> list[Ring]:
    x0, y0, cos, sin = frame.x, frame.y, math.cos(frame.angle), math.sin(frame.angle)
    return [[((x - x0) * cos + (y - y0) * sin, (y - y0) * cos - (x - x0) * sin) for x, y in ring] for ring in rings]


def _bounds(rings: Sequence[Ring]) -> tuple[float, float, float, float]:
    xs, ys = zip(*(point for ring in rings for point in ring), strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _clipped(rings: Sequence[Ring], a: float, b: float, c: float) -> list[Ring]:
    """Where a + b·x + c·y is positive."""
    return [compressed(ring, (a, b, c)) for ring in rings]


def _chords(rings: Sequence[Ring], x: float) -> list[tuple[float, float]]:
    edges = ((ring[i - 1], end) for ring in rings for i, end in enumerate(ring))
    ys = sorted(y0 + (x - x0) * (y1 - y0) / (x1 - x0) for (x0, y0), (x1, y1) in edges if (x0 > x) != (x1 > x))
    return list(zip(ys[::2], ys[1::2], strict=True))


class _Cut(NamedTuple):
    frame: Frame
    x: float
    chords: list[XY]
    width: float
    banding: float
    sagging: Array  # in each combination
    hogging: Array


def _on_cuts(
    loaded: Loaded, outline: shapely.Geometry, frames: Sequence[Frame], pressures: Sequence[NetPressure], banded: bool
) -> list[Moment]:
    footing, rings = loaded.footing, _rings(outline)
    supports = [_rings(stands_on(load, footing)) for load in loaded.loads]
    # Where the base lifts, the concrete hangs from its supports, with any pull that they bring.
    pulls = [max(-sum(row.N_kN for row in one.rows), 0.0) / outline.area for one in loaded.combinations]
    own = WEIGHT_FACTOR * GAMMA_CONCRETE * footing.height
    hanging = np.array([max(own, pull) * (p.lifts or pull > 0) for p, pull in zip(pressures, pulls, strict=True)])
    cuts = [cut for frame in frames for cut in _cuts(loaded, frame, rings, supports, pressures, hanging, banded)]
    found = []
    for cut, depths in zip(cuts, _depths(footing, cuts), strict=True):
        (x0, y0, angle), y = cut.frame, (cut.chords[0][0] + cut.chords[-1][1]) / 2
        at = x0 + cut.x * math.cos(angle) - y * math.sin(angle), y0 + cut.x * math.sin(angle) + y * math.cos(angle)
        for top, values in ((False, cut.sagging.tolist()), (True, cut.hogging.tolist())):
            if (most := max(values)) > 1e-6 and depths:
                name = next(x.name for x, value in zip(loaded.combinations, values, strict=True) if value > most - 1e-6)
                found.append(Moment(cut.banding * most / cut.width, top, depths, name, at, cut.width, cut.banding))
    return found


def _cuts(
    loaded: Loaded,
    frame: Frame,
    rings: Sequence[Ring],
    supports: Sequence[Sequence[Ring]],
    pressures: Sequence[NetPressure],
    hanging_kPa: Array,
    banded: bool,
) -> Iterator[_Cut]:
    """From all that lies beyond each cut, towards +x of `frame`."""
    rings, supports = _on_axes(frame, rings), [_on_axes(frame, one) for one in supports]
    boxes, (start, _, end, _) = [_bounds(one) for one in supports], _bounds(rings)
    band = sum(y1 - y0 + end - start - (x1 - x0) for x0, y0, x1, y1 in boxes)
    planes = [pressure.on_axes(frame) for pressure in pressures]
    for x in _stations(loaded, frame, boxes, end):
        chords = _chords(rings, x)
        if (width := sum(high - low for low, high in chords)) < 0.01:
            continue
        beyond = _clipped(rings, -x, 1.0, 0.0)
        whole = moments(beyond)
        pressed = (
            moments(_clipped(beyond, *p)) if one.lifts else whole for one, p in zip(pressures, planes, strict=True)
        )
        sagging = np.array([_of_the_soil(part, x, *plane) for part, plane in zip(pressed, planes, strict=True)])
        for index, (load, support) in enumerate(zip(loaded.loads, supports, strict=True)):
            if boxes[index][2] > x:
                sagging -= _of_a_load(loaded, index, load, support, frame, x)
        ratio, hanging = max(width / band, 1.0) if banded else 1.0, hanging_kPa * (whole.x - x * whole.area)
        yield _Cut(frame, x, chords, width, 2 * ratio / (ratio + 1), sagging, hanging - sagging)


def _stations(loaded: Loaded, frame: Frame, boxes: Sequence[Sequence[float]], end: float) -> list[float]:
    """At the faces of supports and steps, between supports, and along tapers and pits."""
    footing, faces, stiffened = loaded.footing, [], []
    for load, (x0, y0, x1, y1) in zip(loaded.loads, boxes, strict=True):
        is_wall = isinstance(load.carried, Wall)
        if is_wall and x1 - x0 > _LONG_WALL * (y1 - y0):
            stiffened.append((x0, x1))
        # Masonry or a base plate is too soft to hold the footing flat, so the section lies under it.
        soft = load.carried is not None and not load.carried.material.may_be_concrete
        faces.append(x1 - soft * min(x1 - x0, y1 - y0) / 4 * (not stiffened or stiffened[-1] != (x0, x1)))
    stations, first = list(faces), min(faces)
    stations += [_bounds(_on_axes(frame, _rings(tier.bottom)))[2] for tier in footing.tiers[1:]]
    if len(footing.tiers) > 1 or footing.body is not None or len(faces) > 1:
        stations += [*np.linspace(first, end, _STATIONS, endpoint=False).tolist(), *(box[0] for box in boxes)]
    stations = sorted({round(x, 6) + _OFF_FACE_M for x in stations if first - 1e-6 <= x < end - 0.01})
    return [x for x in stations if not any(start < x < stop for start, stop in stiffened)]


def _of_the_soil(part: Moments, x: float, a: float, b: float, c: float) -> float:
    return a * part.x + b * part.xx + c * part.xy - x * (a * part.area + b * part.x + c * part.y)


def _of_a_load(loaded: Loaded, index: int, load: FootingLoad, support: Sequence[Ring], frame: Frame, x: float) -> Array:
    """The hogging from the part of one support that lies beyond the cut, in each combination."""
    whole, part = moments(support), moments(_clipped(support, -x, 1.0, 0.0))
    height, along = height_above_base(loaded.footing, load), (math.cos(frame.angle), math.sin(frame.angle))
    rows = [together.rows[index] for together in loaded.combinations]
    turning = np.array([(row.My_kNm + row.Hx_kN * height, row.Hy_kN * height - row.Mx_kNm) for row in rows]) @ along
    forces = np.array([row.N_kN for row in rows])
    return (forces * (part.x - x * part.area) + turning * part.area * (len(loaded.loads) > 1)) / whole.area


def _depths(footing: Footing, cuts: Sequence[_Cut]) -> list[tuple[tuple[float, float], ...]]:
    if not cuts or is_prism(footing):
        return [((footing.height, 1.0),)] * len(cuts)
    points = []
    for cut in cuts:
        ends = np.cumsum([end - start for start, end in cut.chords])
        along = (np.arange(_SAMPLES) + 0.5) / _SAMPLES * ends[-1]
        chord = np.searchsorted(ends, along)
        ys = np.array([end for _, end in cut.chords])[chord] - (ends[chord] - along)
        points.append(cut.frame.in_model(np.column_stack([np.full(_SAMPLES, cut.x), ys])))
    found = []
    for depths in np.sort(depths_at(footing, np.vstack(points)).solid.round(4).reshape(-1, _SAMPLES)).tolist():
        found.append(tuple((depth, 1 - depths.index(depth) / _SAMPLES) for depth in dict.fromkeys(depths) if depth > 0))
    return found
