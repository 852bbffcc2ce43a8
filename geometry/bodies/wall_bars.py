"""The meshes and end bars of a wall, measured on the bars of a model. Each figure is the least favourable."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.bars import Bars, Links
from loadpath.geometry.bodies.real import openings_in
from loadpath.geometry.elements import XY, Wall

_STATIONS = (0.11, 0.31, 0.51, 0.71, 0.87)  # shares of the height, and of the length, at which bars are counted
_SAME_BAR = 0.045  # bars this close on one face are lapped
_WIDEST_SPACING = 1.0  # beyond it, part of the wall has no bars
_BARE_EDGE = 0.3  # bars may stop this far short of an edge, inside a floor or a cross wall
_END_ZONE = 0.22  # the bars this near the end of a pier may be its end bars
_MOST_COVER = 0.15


class WallSteel(NamedTuple):
    cover: float  # to the vertical bars
    vertical: Links
    horizontal: Links | None
    ends: tuple[int, float] | None  # the number and the diameter at each end of each pier, besides the mesh


class _Row(NamedTuple):
    """The bars of one face that cross one solid stretch of a cut, in their order."""

    stretch: XY
    places: Array
    diameters: Array
    insets: Array


def wall_steel(wall: Wall, bars: Bars) -> WallSteel | None:
    """None unless it is straight, and has vertical bars on both faces all over."""
    near = bars.near(wall.plan, wall.z_min, wall.z_max)
    if len(wall.axis.coords) > 2 or not len(near):
        return None
    upright = list(_rows(wall, near, level_cuts=True))
    if (vertical := _mesh(upright)) is None:
        return None
    cover = max(float(np.median(row.insets - row.diameters / 2)) for row in upright if len(row.places))
    if not 0 < cover <= min(_MOST_COVER, wall.thickness / 2 - 0.011):
        return None
    return WallSteel(cover, vertical, _mesh(list(_rows(wall, near, level_cuts=False))), _end_bars(upright, vertical))


def _rows(wall: Wall, bars: Bars, level_cuts: bool) -> Iterator[_Row]:
    start, end = np.pad(shapely.get_coordinates(wall.axis), ((0, 0), (0, 1)))
    along, up = (end - start) / wall.axis.length, np.array([0.0, 0.0, 1.0])
    (normal, within), across = (up, along) if level_cuts else (along, up), np.cross(up, along)
    extents = (0.0, wall.axis.length), (wall.z_min, wall.z_max)
    holes = [(hole[:2], hole[2:]) for hole in openings_in(wall)]
    (first, last), whole = extents[level_cuts], extents[not level_cuts]
    for at in (first + share * (last - first) for share in _STATIONS):
        cut, points = bars.crossing(start + at * normal, normal)
        places, offsets = (points - start) @ within, (points - start) @ across
        gaps = sorted(hole[not level_cuts] for hole in holes if hole[level_cuts][0] < at < hole[level_cuts][1])
        edges = [whole[0], *(edge for gap in gaps for edge in gap), whole[1]]
        for low, high in zip(edges[::2], edges[1::2], strict=True):
            for side in (1, -1) if high - low > _BARE_EDGE else ():
                insets = wall.thickness / 2 - side * offsets
                own = np.flatnonzero((places > low) & (places < high) & (insets > 0) & (insets < 0.45 * wall.thickness))
                own = own[np.argsort(places[own])]
                own = own[np.diff(places[own], prepend=-np.inf) > _SAME_BAR]
                yield _Row((low, high), places[own], cut.diameters[own], insets[own])


def _mesh(rows: list[_Row]) -> Links | None:
    """The thinnest bar at the widest spacing."""
    if not rows or not all(len(row.places) for row in rows):
        return None
    spacing = max(float(np.diff(row.places).max(initial=0.0)) for row in rows)
    bare = max(max(row.places[0] - row.stretch[0], row.stretch[1] - row.places[-1]) for row in rows)
    diameter = min(float(row.diameters.min()) for row in rows)
    if not diameter + 0.021 < spacing <= _WIDEST_SPACING or bare > spacing + _BARE_EDGE:
        return None
    return Links(diameter, spacing)


def _end_bars(rows: list[_Row], mesh: Links) -> tuple[int, float] | None:
    """What the weakest end has beyond the mesh, as one pair of bars or two."""
    spare = min(
        float(np.square(row.diameters[np.abs(row.places - edge) < _END_ZONE]).sum())
        for row in rows
        for edge in row.stretch
    )
    spare -= mesh.diameter**2 * _END_ZONE / mesh.spacing
    pairs = 1 if spare < 0.025**2 else 2
    diameter = math.floor(1000 * math.sqrt(max(spare, 0.0) / pairs) + 1e-6) / 1000
    return (2 * pairs, min(diameter, 0.05)) if diameter >= mesh.diameter else None
