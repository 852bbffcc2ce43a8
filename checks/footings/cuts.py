"""The bending moments in a footing that is stiff enough for statics: on straight cuts across its whole width."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.analysis.forces import FootingLoad
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.doubts import OVERTURNING
from loadpath.checks.footings.net_pressure import NetPressure
from loadpath.checks.footings.pressure import compressed
from loadpath.checks.footings.resultants import height_above_base
from loadpath.checks.footings.shear import Loaded, shares_of, stands_on
from loadpath.checks.materials import GAMMA_CONCRETE
from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.real import depths_at
from loadpath.geometry.elements import XY, Footing, Wall
from loadpath.geometry.footprint import Ring, moments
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
    if None in loaded.pressures:
        name = loaded.combinations[loaded.pressures.index(None)].name
        raise OutsideMethod(OVERTURNING.doubt(what=f"the resultant of {name} falls outside the base"))
    angle, pressures = bar_direction(loaded), [pressure for pressure in loaded.pressures if pressure]
    frames = (Frame(*loaded.base.centre, angle + quarter * math.pi / 2) for quarter in range(4))
    return [x for frame in frames for x in _cuts(loaded, loaded.base.outline, frame, pressures, True)]


def under_each_wall(loaded: Loaded) -> list[Moment]:
    """Of joined strips: each wall presses evenly on its own part of the base, which cantilevers from its faces."""
    found: list[Moment] = []
    parts = shares_of(loaded.footing.base, tuple(load.area for load in loaded.loads), 0.0)
    for index, (load, part) in enumerate(zip(loaded.loads, parts, strict=True)):
        angle = length_of(load.area)[0]
        rows = [together._replace(rows=(together.rows[index],)) for together in loaded.combinations]
        own = loaded._replace(loads=[load], combinations=rows)
        for turn in (math.pi / 2, -math.pi / 2) if part.area else ():
            pressures = [NetPressure(max(x.rows[0].N_kN, 0.0) / part.area, 0.0, 0.0, False) for x in rows]
            found += _cuts(own, part, Frame(load.area.centroid.x, load.area.centroid.y, angle + turn), pressures, False)
    return found


def bar_direction(loaded: Loaded) -> float:
    """Along the sides of a rectangle; in any other base, along its largest support."""
    if loaded.base.shape in ("rectangle", "strip"):
        return math.atan2(loaded.base.axis[1], loaded.base.axis[0])
    if loaded.base.shape == "circle" and len(loaded.base.rings[0]) > 8:
        return length_of(max((load.area for load in loaded.loads), key=lambda area: area.area))[0]
    return length_of(loaded.base.outline)[0]


def _rings(frame: Frame, area: shapely.Geometry) -> list[Ring]:
    """On the axes of `frame`, with holes running clockwise."""
    rings = []
    for part in (part for part in shapely.get_parts(area) if part.area):
        for index, ring in enumerate(shapely.get_rings(part)):
            points = [(x, y) for x, y in frame.on_axes(shapely.get_coordinates(ring)[:-1]).tolist()]
            rings.append(points if ring.is_ccw == (index == 0) else points[::-1])
    return list(rings)


def _clipped(rings: Sequence[Ring], a: float, b: float, c: float) -> list[Ring]:
    """Where a + b·x + c·y is positive."""
    return [compressed(ring, (a, b, c)) for ring in rings]


def _chords(rings: Sequence[Ring], x: float) -> list[tuple[float, float]]:
    edges = ((ring[i - 1], end) for ring in rings for i, end in enumerate(ring))
    ys = sorted(y0 + (x - x0) * (y1 - y0) / (x1 - x0) for (x0, y0), (x1, y1) in edges if (x0 > x) != (x1 > x))
    return list(zip(ys[::2], ys[1::2], strict=True))


def _cuts(
    loaded: Loaded, outline: shapely.Geometry, frame: Frame, pressures: Sequence[NetPressure], banded: bool
) -> Iterator[Moment]:
    """From all that lies beyond each cut, towards +x of `frame`."""
    footing, rings = loaded.footing, _rings(frame, outline)
    supports = [_rings(frame, stands_on(load, footing)) for load in loaded.loads]
    boxes = [shapely.multipoints([point for ring in one for point in ring]).bounds for one in supports]
    reach = [x for ring in rings for x, _ in ring]
    band = sum(y1 - y0 + max(reach) - min(reach) - (x1 - x0) for x0, y0, x1, y1 in boxes)
    for x in _stations(loaded, frame, boxes, max(reach)):
        chords = _chords(rings, x)
        if (width := sum(end - start for start, end in chords)) < 0.01:
            continue
        beyond = _clipped(rings, -x, 1.0, 0.0)
        whole = moments(beyond)
        sagging = np.array([_of_the_soil(beyond, x, frame, pressure) for pressure in pressures])
        for index, (load, support) in enumerate(zip(loaded.loads, supports, strict=True)):
            if boxes[index][2] > x:
                sagging -= _of_a_load(loaded, index, load, support, frame, x)
        # Where the base lifts, the concrete hangs from its supports, with any pull that they bring.
        pulls = [max(-sum(row.N_kN for row in one.rows), 0.0) / outline.area for one in loaded.combinations]
        lifts = np.array([pressure.lifts or pull > 0 for pressure, pull in zip(pressures, pulls, strict=True)])
        hanging = np.maximum(WEIGHT_FACTOR * GAMMA_CONCRETE * footing.height, pulls) * (whole.x - x * whole.area)
        ratio = max(width / band, 1.0) if banded else 1.0
        banding, depths = 2 * ratio / (ratio + 1), _depths(footing, frame, x, chords)
        at = tuple(frame.in_model([(x, (chords[0][0] + chords[-1][1]) / 2)])[0].tolist())
        for top, values in ((False, sagging), (True, lifts * hanging - sagging)):
            if (most := float(values.max())) > 1e-6 and depths:
                name = loaded.combinations[int(values.round(6).argmax())].name
                yield Moment(banding * most / width, top, depths, name, (at[0], at[1]), width, banding)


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
    if shaped := len(footing.tiers) > 1 or footing.body is not None:
        stations += [max(x for ring in _rings(frame, tier.bottom) for x, _ in ring) for tier in footing.tiers[1:]]
    if shaped or len(faces) > 1:
        stations += [*np.linspace(first, end, _STATIONS, endpoint=False).tolist(), *(box[0] for box in boxes)]
    stations = sorted({round(x, 6) + _OFF_FACE_M for x in stations if first - 1e-6 <= x < end - 0.01})
    return [x for x in stations if not any(start < x < stop for start, stop in stiffened)]


def _of_the_soil(beyond: Sequence[Ring], x: float, frame: Frame, pressure: NetPressure) -> float:
    a, (cos, sin) = (
        pressure.a + pressure.b * frame.x + pressure.c * frame.y,
        (math.cos(frame.angle), math.sin(frame.angle)),
    )
    b, c = pressure.b * cos + pressure.c * sin, pressure.c * cos - pressure.b * sin
    part = moments(_clipped(beyond, a, b, c) if pressure.lifts else beyond)
    return a * part.x + b * part.xx + c * part.xy - x * (a * part.area + b * part.x + c * part.y)


def _of_a_load(loaded: Loaded, index: int, load: FootingLoad, support: Sequence[Ring], frame: Frame, x: float) -> Array:
    """The hogging from the part of one support that lies beyond the cut, in each combination."""
    whole, part = moments(support), moments(_clipped(support, -x, 1.0, 0.0))
    height, along = height_above_base(loaded.footing, load), (math.cos(frame.angle), math.sin(frame.angle))
    rows = [together.rows[index] for together in loaded.combinations]
    turning = np.array([(row.My_kNm + row.Hx_kN * height, row.Hy_kN * height - row.Mx_kNm) for row in rows]) @ along
    forces = np.array([row.N_kN for row in rows])
    return (forces * (part.x - x * part.area) + turning * part.area * (len(loaded.loads) > 1)) / whole.area


def _depths(footing: Footing, frame: Frame, x: float, chords: Sequence[XY]) -> tuple[tuple[float, float], ...]:
    if footing.body is None and len(footing.tiers) == 1 and footing.tiers[0].top.equals(footing.tiers[0].bottom):
        return ((footing.height, 1.0),)
    ends = np.cumsum([end - start for start, end in chords])
    along = (np.arange(_SAMPLES) + 0.5) / _SAMPLES * ends[-1]
    chord = np.searchsorted(ends, along)
    ys = np.array([end for _, end in chords])[chord] - (ends[chord] - along)
    depths = depths_at(footing, frame.in_model(np.column_stack([np.full(_SAMPLES, x), ys]))).solid.round(4)
    return tuple((depth, float(np.mean(depths >= depth))) for depth in np.unique(depths[depths > 0]).tolist())
