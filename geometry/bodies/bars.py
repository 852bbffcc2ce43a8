"""Cover, bar size and steel ratio, measured on the bars of a model.

Bars can turn a review into a pass, so each figure is the least favourable over the whole element, and an element
that is only partly reinforced gets none.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import LineString, Point

from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Area, Beam, Column, Footing, Slab

_PARALLEL = math.cos(math.radians(5))
_MOST_COVER = 0.15
_SHORTEST_LENGTH = 0.02  # shorter pieces are the facets of a bend
_LEAST_COVER = 0.005  # bars with less, or with more than the most, belong to another element
_FACE_ZONE = 0.4  # the share of the depth in which the bars of a face lie
_LEVEL = 0.02  # the greatest gradient of a bar that counts as level
_WIDEST_SPACING = 0.45  # bars farther apart make no mat
_SMALLEST_CAGE = 0.2  # bars that enclose less of a column's section are not its cage
_SAME_LINK = 0.03  # legs this close along a member belong to one link
_WIDEST_LINK_SPACING = 0.6  # beyond it, links are missing from part of the member
_END_WITHOUT_LINKS = 0.3  # links may stop this far short of an end, inside the support
_DRAWING_SLACK = 3e-4
_UP = np.array([0.0, 0.0, 1.0])
_COLUMN_STATIONS = (0.1, 0.3, 0.5, 0.7, 0.85)  # shares of the height at which a column's bars are counted


@dataclass(frozen=True, eq=False)
class Bars:
    """Straight lengths of bar."""

    starts: Array  # (n, 3)
    ends: Array
    diameters: Array

    @classmethod
    def along(cls, lines: Sequence[tuple[Array, float]]) -> Bars:
        """From centre lines and diameters. A bar that is modelled twice counts once."""
        rows = np.vstack([np.column_stack([p[:-1], p[1:], np.full(len(p) - 1, diameter)]) for p, diameter in lines])
        lengths = np.linalg.norm(rows[:, 3:6] - rows[:, :3], axis=1)
        place = np.round(np.column_stack([rows[:, :3] + rows[:, 3:6], lengths]), 3)
        first = np.unique(place, axis=0, return_index=True)[1]
        rows = rows[first[lengths[first] > _SHORTEST_LENGTH]]
        return cls(rows[:, :3], rows[:, 3:6], rows[:, 6])

    def __len__(self) -> int:
        return len(self.diameters)

    def __getitem__(self, which: NDArray) -> Bars:
        return Bars(self.starts[which], self.ends[which], self.diameters[which])

    @cached_property
    def middles(self) -> Array:
        return (self.starts + self.ends) / 2

    @cached_property
    def directions(self) -> Array:
        return (self.ends - self.starts) / np.linalg.norm(self.ends - self.starts, axis=1)[:, None]

    @property
    def areas(self) -> Array:
        return math.pi / 4 * self.diameters**2

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(shapely.linestrings(np.stack([self.starts[:, :2], self.ends[:, :2]], axis=1)))

    def near(self, plan: shapely.Geometry, z_min: float, z_max: float) -> Bars:
        in_plan = self[self._tree.query(plan.envelope)]
        levels = np.sort([in_plan.starts[:, 2], in_plan.ends[:, 2]], axis=0)
        return in_plan[(levels[0] < z_max) & (levels[1] > z_min)]

    def crossing(self, point: Array, direction: Array) -> tuple[Bars, Array]:
        """Those that run in a direction through the plane square to it at a point, and where they do."""
        a, b = (self.starts - point) @ direction, (self.ends - point) @ direction
        which = ((a < 0) != (b < 0)) & (np.abs(self.directions @ direction) > _PARALLEL)
        cut = self[which]
        return cut, cut.starts + (cut.ends - cut.starts) * (a[which] / (a - b)[which])[:, None]


class Steel(NamedTuple):
    cover: float  # to the outer main bars
    diameter: float
    ratio: float


class Links(NamedTuple):
    diameter: float
    spacing: float


class _Layer(NamedTuple):
    area: float  # per metre
    inset: float  # of its centre from the face
    diameter: float


def _least(readings: Sequence[Steel | None]) -> Steel | None:
    given = [steel for steel in readings if steel]
    if (
        not given
        or len(given) < len(readings)
        or not _LEAST_COVER <= max(steel.cover for steel in given) <= _MOST_COVER
    ):
        return None
    return Steel(max(s.cover for s in given), max(s.diameter for s in given), min(s.ratio for s in given))


def slab_steel(slab: Slab, columns: Sequence[Area], bars: Bars) -> Steel | None:
    """The top bars over the columns that carry it, which are those that punching counts."""
    depth = slab.thickness + max((slab.top - slab.thickness - drop.z_min for drop in slab.drops), default=0.0)
    if slab.slope != (0.0, 0.0):
        return None
    return _least([_mat(bars, slab.plan, column, slab.top, -1, depth) for column in columns])


def footing_steel(footing: Footing, columns: Sequence[Area], bars: Bars) -> Steel | None:
    """The bottom bars under the columns that it carries."""
    base = footing.tiers[0].z_min
    places = columns or [footing.base.representative_point().buffer(0.1)]
    return _least([_mat(bars, footing.base, place, base, 1, footing.z_max - base) for place in places])


def _mat(bars: Bars, plan: Area, column: Area, face: float, inwards: int, depth: float) -> Steel | None:
    """Two crossing layers near a face, over the column's width and three depths to each side (EN 1992-1-1, 6.4.4)."""
    centre = np.array([*column.centroid.coords[0], face])
    radius = shapely.hausdorff_distance(column.centroid, column)
    zone = sorted([face, face + inwards * min(_FACE_ZONE * depth, 2 * _MOST_COVER)])
    near = bars.near(column.centroid.buffer(radius + 3 * depth), *zone)
    near = near[np.abs(near.directions[:, 2]) < _LEVEL]
    if not len(near):
        return None
    lengths = np.linalg.norm(near.ends - near.starts, axis=1)
    first = near.directions[np.argmax(lengths * near.areas)] * (1, 1, 0)
    layers = []
    for along in (first, np.cross((0, 0, 1), first)):
        # The bars must run on past the control perimeter, except where the concrete ends sooner.
        stations = [centre + along * step * (radius + 2 * depth) / 2 for step in (-2, -1, 0.01, 1, 2)]
        inside = [p for p in stations if plan.contains(Point(p[:2] + 0.15 * np.sign((p - centre) @ along) * along[:2]))]
        along_bars = [_layer(near, plan, station, along, radius + 3 * depth) for station in inside]
        if not along_bars or None in along_bars:
            return None
        areas, insets, diameters = zip(*filter(None, along_bars), strict=True)
        layers.append(_Layer(min(areas), max(insets), max(diameters)))
    diameter = max(layer.diameter for layer in layers)
    inset = (layers[0].inset + layers[1].inset) / 2
    # This cover and bar give back the true mean depth, whatever the two sizes are.
    return Steel(inset - diameter, diameter, math.sqrt(layers[0].area * layers[1].area) / (depth - inset))


def _layer(bars: Bars, plan: Area, station: Array, along: Array, reach: float) -> _Layer | None:
    across = np.cross((0, 0, 1), along)
    band = plan.intersection(LineString([(station - reach * across)[:2], (station + reach * across)[:2]]))
    cut, points = bars.crossing(station, along)
    within = shapely.dwithin(band, shapely.points(points[:, :2]), 0.02)
    cut, points = cut[within], points[within]
    if len(cut) < 3:
        return None
    offsets = np.sort(points @ across)
    if np.diff(offsets).max() > _WIDEST_SPACING and band.geom_type == "LineString":
        return None
    # A band that happens to catch a bar at each end must not count one bar too many.
    width = max(band.length, np.ptp(offsets) * len(cut) / (len(cut) - 1))
    inset = np.average(np.abs(points[:, 2] - station[2]), weights=cut.areas)
    return _Layer(float(cut.areas.sum() / width), float(inset), float(cut.diameters.max()))


def column_steel(column: Column, bars: Bars) -> Steel | None:
    """The least of several sections, so that laps and starter bars do not count."""
    near = bars.near(column.plan, column.z_min, column.z_max)
    axis = np.array([*column.lean, 1.0]) / math.hypot(*column.lean, 1.0)
    readings: list[Steel | None] = []
    for share in _COLUMN_STATIONS:
        z = column.z_min + share * column.height
        section = column.section_at(z)
        cut, points = near.crossing(np.array([*section.centroid.coords[0], z]), axis)
        inside = shapely.contains_xy(section, points[:, 0], points[:, 1])
        cut, centres = cut[inside], shapely.points(points[inside, :2])
        cage = shapely.multipoints(centres).convex_hull
        if len(cut) < 4 or cage.area < _SMALLEST_CAGE * section.area:
            return None
        # The cage's farthest face decides: bars along one side say nothing of the cover on the other.
        corners = shapely.get_coordinates(cage)
        inset = shapely.distance(section.exterior, shapely.points((corners[1:] + corners[:-1]) / 2)).max()
        if column.diameter:
            inset = shapely.distance(section.exterior, shapely.points(corners)).max()
        diameter = float(cut.diameters.min())
        readings.append(Steel(float(inset) - diameter / 2, diameter, float(cut.areas.sum() / section.area)))
    return _least(readings)


def column_bars(column: Column, bars: Bars) -> Array | None:
    """x and y from the centroid, and the diameter, of the bars at the weakest of several sections of a plumb column."""
    near, found = bars.near(column.plan, column.z_min, column.z_max), []
    centre = np.array(column.section.centroid.coords[0])
    for share in _COLUMN_STATIONS if column.lean == (0.0, 0.0) else ():
        cut, points = near.crossing(np.array([*centre, column.z_min + share * column.height]), _UP)
        places = shapely.points(points[:, :2])
        within = shapely.contains(column.section, places) & (
            column.section.boundary.distance(places) > cut.diameters / 2
        )
        found.append(_apart(np.column_stack([points[within, :2] - centre, cut.diameters[within]])))

    def strength(rows: Array) -> tuple[float, float]:
        areas = rows[:, 2] ** 2
        return round(float(areas.sum()), 7), float(np.linalg.det((rows[:, :2].T * areas) @ rows[:, :2]))

    weakest = min(found, key=strength, default=None)
    return weakest if weakest is not None and len(weakest) >= 4 else None


def _apart(rows: Array) -> Array:
    """Of bars that are drawn through each other, as laps often are, only the thinnest counts."""
    rows = rows[np.lexsort(rows.round(4).T)]
    gaps = np.linalg.norm(rows[:, None, :2] - rows[:, :2], axis=2) - (rows[:, None, 2] + rows[:, 2]) / 2
    return rows[~np.tril(gaps < -_DRAWING_SLACK, -1).any(axis=1)]


def beam_steel(beam: Beam, bars: Bars) -> Steel | None:
    """The lesser of the bottom bars in the span and the top bars near each end, as a ratio of width times depth d."""
    if beam.end_tops or len(beam.axis.coords) > 2:
        return None
    near, (start, end) = bars.near(beam.plan, beam.z_min, beam.z_max), shapely.get_coordinates(beam.axis)
    along = np.append(end - start, 0) / beam.axis.length
    readings: list[Steel | None] = []
    for share, face in ((0.1, beam.z_max), (0.3, beam.z_min), (0.5, beam.z_min), (0.7, beam.z_min), (0.9, beam.z_max)):
        cut, points = near.crossing(np.append(start + share * (end - start), face), along)
        insets = np.abs(points[:, 2] - face)
        main = shapely.dwithin(beam.axis, shapely.points(points[:, :2]), beam.width / 2) & (insets < beam.depth / 3)
        if main.sum() < 2:
            return None
        inset, diameter = float(np.average(insets[main], weights=cut.areas[main])), float(cut.diameters[main].max())
        ratio = float(cut.areas[main].sum()) / (beam.width * (beam.depth - inset))
        readings.append(Steel(inset - diameter / 2, diameter, ratio))
    return _least(readings)


def beam_bars(beam: Beam, bars: Bars) -> tuple[list[list[float]], list[list[float]]]:
    """The diameters at the bottom and at the top of a straight, level beam, at even steps from 0.1 to 0.9 of it."""
    near, (start, end) = bars.near(beam.plan, beam.z_min, beam.z_max), shapely.get_coordinates(beam.axis)
    along = np.append(end - start, 0) / beam.axis.length
    bottom, top = [], []
    for share in np.linspace(0.1, 0.9, 17):
        cut, points = near.crossing(np.append(start + share * (end - start), beam.z_min), along)
        within = shapely.dwithin(beam.axis, shapely.points(points[:, :2]), beam.width / 2)
        bottom.append(cut.diameters[within & (np.abs(points[:, 2] - beam.z_min) < beam.depth / 3)].tolist())
        top.append(cut.diameters[within & (np.abs(points[:, 2] - beam.z_max) < beam.depth / 3)].tolist())
    return bottom, top


def beam_links(beam: Beam, bars: Bars) -> Links | None:
    """The thinnest stirrup and the widest spacing, where stirrups of two legs or more run the whole length."""
    near = bars.near(beam.plan, beam.z_min, beam.z_max)
    tall = np.abs(near.ends - near.starts)[:, 2] > beam.depth / 2
    legs = near[tall & (np.abs(near.directions[:, 2]) > _PARALLEL)]
    legs = legs[(legs.middles[:, 2] > beam.z_min) & (legs.middles[:, 2] < beam.z_max)]
    places = shapely.points(legs.middles[:, :2])
    inside = shapely.contains(beam.plan, places)
    stations = np.sort(shapely.line_locate_point(beam.axis, places[inside]))
    starts = np.flatnonzero(np.diff(stations, prepend=-1.0) > _SAME_LINK)
    stations = stations[starts[np.diff(starts, append=len(stations)) >= 2]]
    return _links(stations, beam.axis.length, legs.diameters[inside])


def column_links(column: Column, bars: Bars) -> Links | None:
    """The thinnest tie and the widest spacing, where level hoops run the whole height. A spiral is not counted."""
    near = bars.near(column.plan, column.z_min, column.z_max)
    inside = [shapely.contains_xy(column.section, *ends[:, :2].T) for ends in (near.starts, near.ends)]
    sides = near[inside[0] & inside[1] & (np.abs(near.directions[:, 2]) < _LEVEL)]
    if not len(sides) or column.lean != (0.0, 0.0):
        return None
    sides = sides[np.argsort(sides.middles[:, 2])]
    levels = sides.middles[:, 2] - column.z_min
    starts = np.flatnonzero(np.diff(levels, prepend=-1.0) > _SAME_LINK)
    lengths = np.add.reduceat(np.linalg.norm(sides.ends - sides.starts, axis=1), starts)
    return _links(levels[starts[lengths > column.section.length / 2]], column.height, sides.diameters)


def _links(stations: Array, length: float, diameters: Array) -> Links | None:
    if len(stations) < 3:
        return None
    spacing = float(np.diff(stations).max())
    if spacing > _WIDEST_LINK_SPACING or max(stations[0], length - stations[-1]) > spacing + _END_WITHOUT_LINKS:
        return None
    return Links(float(diameters.min()), spacing)
