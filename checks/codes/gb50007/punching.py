"""Punching and one-way shear of a pad (GB 50007 8.2.8 and 8.2.9), and punching of a raft (8.4.7)."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache, partial
from itertools import pairwise, product
from statistics import fmean
from typing import NamedTuple

import numpy as np
import shapely
from shapely import LineString, affinity

from loadpath.checks.analysis.forces import Action
from loadpath.checks.arguments import start
from loadpath.checks.codes.gb50007.bearing import rules
from loadpath.checks.codes.gb50007.shear import punch, punch_raft, shear, tensile_strength
from loadpath.checks.doubts import EFFECTIVE_DEPTH
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.depths import punching_sections
from loadpath.checks.footings.doubts import PUNCHING_SHAPE
from loadpath.checks.footings.footing import worst_of
from loadpath.checks.footings.rules import ColumnOnFooting, SoilPressure
from loadpath.checks.materials import Concrete
from loadpath.checks.punching.doubts import COLUMN_PULLS
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import XY, Area, Footing, Tier
from loadpath.geometry.footprint import footprint

_FAR = 1e4  # m
_TOUCH = 1e-6  # m
_FLUSH_M = 0.005  # a column that overhangs the base by less is flush with its edge
_WHOLE_BASE = 0.999  # a tier that covers this share of the base is no step
_AS_TIGHT = 1.02  # the box along the footing's axis is kept unless another has 2 % less area
_KEPT = lru_cache(maxsize=64)  # every combination asks for the same shapes
_measured = _KEPT(footprint)


class _Part(NamedTuple):
    """Of the base, in the model's plan."""

    area: float
    centre: XY
    corners: list[XY]

    def greatest(self, pressure: SoilPressure) -> float:
        return max((max(pressure(*corner), 0.0) for corner in self.corners), default=0.0)

    def mean(self, pressure: SoilPressure, safer: Callable[..., float]) -> float:
        """Exact under a plane of pressure; where the base lifts, the mean lies between the two estimates."""
        if self.area <= 0:
            return 0.0
        return safer(max(pressure(*self.centre), 0.0), fmean(max(pressure(*corner), 0.0) for corner in self.corners))


class _Face(NamedTuple):
    """A column, or a step of the footing, as a rectangle that punches through the concrete under it."""

    name: str
    centre: XY
    axis: XY
    half: XY  # along and across `axis`
    h_m: float
    h0_m: float

    def turned(self) -> _Face:
        """By a quarter, so that `axis` points at the next side."""
        return self._replace(axis=(-self.axis[1], self.axis[0]), half=self.half[::-1])

    def local(self, shape: shapely.Geometry) -> shapely.Geometry:
        (x, y), (ux, uy) = self.centre, self.axis
        return affinity.affine_transform(shape, [ux, uy, -uy, ux, -x * ux - y * uy, x * uy - y * ux])

    def part(self, shape: shapely.Geometry) -> _Part:
        """Of a shape that is in the face's frame."""
        (x, y), (ux, uy), area = self.centre, self.axis, shape.area
        corners = dict.fromkeys(map(tuple, shapely.get_coordinates(shape).tolist()))
        own = shapely.get_coordinates(shape.centroid)[0].tolist() if area > 0 else (0.0, 0.0)
        centre, *points = ((x + s * ux - t * uy, y + s * uy + t * ux) for s, t in (own, *corners))
        return _Part(area, centre, points)


def check_punching(loaded: ColumnOnFooting, d_mm: float, concrete: Concrete) -> Verdict:
    """Under the worst combination in which the column presses. `d_mm` is measured from the footing's very top."""
    footing, section = loaded.footing, loaded.section
    top = max((tier.z_max for tier in footing.tiers if tier.bottom.intersects(section)), default=footing.z_max)
    d_m = (d_mm - 1000 * (footing.z_max - top)) / 1000

    def under(action: Action, pressure: SoilPressure) -> Verdict:
        return check_pad(footing, section, action, pressure, d_m, concrete, loaded.shared)

    pressing = [pair for pair in zip(loaded.actions, loaded.pressures, strict=True) if pair[0].N_kN > 0]
    if not pressing:
        raise OutsideMethod(COLUMN_PULLS.doubt())
    verdict = worst_of(partial(under, *pair) for pair in pressing)
    pulls = len(pressing) < len(loaded.actions)
    return replace(verdict, doubts=(*verdict.doubts, COLUMN_PULLS.doubt())) if pulls else verdict


def check_pad(
    footing: Footing,
    column: Area,
    action: Action,
    pressure: SoilPressure,
    d_m: float,
    concrete: Concrete,
    shared: bool = False,
) -> Verdict:
    """The worst side of the column's face and of every step. `pressure` is net and factored, in the local plan.

    A footing that is `shared` with other columns or walls is checked as a raft. `d_m` is that at the column.
    """
    if not action.N_kN > 0:
        raise OutsideMethod(COLUMN_PULLS.doubt())
    base = _measured(footing.base)
    axis = base.axis
    if not base.has_axes and (moment := math.hypot(*action.moments_by_direction)) > 0:
        axis = action.moments_by_direction[0] / moment, action.moments_by_direction[1] / moment
    faces = _faces(footing, column, axis, d_m)
    if not faces:
        raise OutsideMethod(PUNCHING_SHAPE.doubt(what="the column does not stand on the footing"))
    sides: list[tuple[Working, str]] = []
    for face in faces:
        opening = start("GB 50007 punching", rules=rules(False), at=face.name, h_m=face.h_m, h0_m=face.h0_m)
        opening.given("V_kN", action.N_kN)
        opening.given("ft_MPa", tensile_strength(opening, concrete), concrete.conversion)
        if shared:
            sides.append((_raft(_copy(opening), face, footing, action, pressure), "8.4.7"))
            continue
        for _ in range(4):
            sides += _side(opening, face := face.turned(), footing, pressure)
    working, clause = max(sides, key=lambda pair: pair[0]["utilisation"])
    working.given("d_m", working["h0_m"])
    doubts = []
    if not (footing.base.covers(column) or footing.base.buffer(_FLUSH_M).contains(column)):
        doubts.append(PUNCHING_SHAPE.doubt(what="the column overhangs the footing"))
    return Verdict(working["utilisation"], working, clause, action.combination, doubts=tuple(doubts))


def _copy(working: Working) -> Working:
    copy = Working(working.title)
    copy.include(working)
    return copy


@_KEPT
def _faces(footing: Footing, column: Area, axis: XY, d_m: float) -> list[_Face]:
    centre, floor = column.centroid, footing.tiers[0].z_min
    under = [tier for tier in footing.tiers if tier.bottom.distance(centre) < _TOUCH or tier.bottom.intersects(column)]
    if not under:
        return []
    cover = under[-1].z_max - floor - d_m
    if not cover > 0 < d_m:
        raise OutsideMethod(EFFECTIVE_DEPTH.doubt(d_mm=1000 * d_m, h_mm=1000 * (cover + d_m)))
    loaded = [("the column's face", column, under[-1].z_max)]
    for tier in under[1:]:
        part = min(shapely.get_parts(tier.bottom), key=centre.distance)
        if part.convex_hull.area < _WHOLE_BASE * footing.base.convex_hull.area:
            loaded.append((f"the step {tier.z_min - floor:.2f} m above the base", part, tier.z_min))
    for number, outline, depth in punching_sections(footing, column, cover, only_thinned=True):
        loaded.append((f"the thinner concrete round the {'step' if number else 'column'}", outline, floor + depth))
    for *_, top in loaded:
        if top - floor <= cover:
            raise OutsideMethod(EFFECTIVE_DEPTH.doubt(d_mm=1000 * (top - floor - cover), h_mm=1000 * (top - floor)))
    return [_Face(name, *_rectangle(outline, axis), top - floor, top - floor - cover) for name, outline, top in loaded]


def _rectangle(outline: Area, preferred: XY) -> tuple[XY, XY, XY]:
    """The box round an outline, shrunk to the area of its hull: a circle becomes the square of equal area."""
    hull = outline.convex_hull
    points = shapely.get_coordinates(hull)
    edges = np.diff(points, axis=0)
    axes = np.vstack([preferred, edges / np.hypot(*edges.T)[:, None]])
    along, across = points @ axes.T, points @ (axes[:, ::-1] * (-1, 1)).T
    areas = np.ptp(along, axis=0) * np.ptp(across, axis=0)
    best = 0 if areas[0] < _AS_TIGHT * areas.min() else int(areas.argmin())
    (ux, uy), scale = axes[best].tolist(), math.sqrt(hull.area / areas[best]) / 2
    half = scale * float(np.ptp(along[:, best])), scale * float(np.ptp(across[:, best]))
    return (hull.centroid.x, hull.centroid.y), (ux, uy), half


def _side(opening: Working, face: _Face, footing: Footing, pressure: SoilPressure) -> Iterator[tuple[Working, str]]:
    """The side that `axis` points at. Where the cone is wider than the base, one-way shear takes over."""
    (a, b), h0, (punched, sheared) = face.half, face.h0_m, _beyond(face, footing)
    if punched:
        loaded, foot = punched
        working = punch(_copy(opening), 2 * b, foot, loaded.area, loaded.greatest(pressure))
        working.given("u_m", 4 * (a + b + h0), "round the whole cone, at mid-depth")
        yield working, "8.2.8"
    if sheared:
        loaded, section = sheared
        working = shear(_copy(opening), section, loaded.area, loaded.mean(pressure, max))
        working.given("u_m", section / h0, "the mean width of the section")
        yield working, "8.2.9"


@_KEPT
def _beyond(face: _Face, footing: Footing) -> tuple[tuple[_Part, float] | None, tuple[_Part, float] | None]:
    """The base beyond the cone with the length of the cone's foot, and that beyond the face with its section."""
    base, (a, b), h0 = face.local(footing.base), face.half, face.h0_m
    x, y, punched, sheared = a + h0, b + h0, None, None
    _, low, _, high = base.intersection(shapely.box(-a, -_FAR, _FAR, _FAR)).bounds
    cut = (high <= y + _TOUCH) + (low >= -y - _TOUCH)
    if cut < 2:
        loaded = base.intersection(shapely.polygons([(x, -y), (x + _FAR, -y - _FAR), (x + _FAR, y + _FAR), (x, y)]))
        foot = base.intersection(shapely.linestrings([(x, -y), (x, y)])).length if loaded.area > 0 else 2 * y
        punched = face.part(loaded), foot
    if cut:
        loaded = base.intersection(shapely.box(a, -_FAR, _FAR, _FAR))
        sheared = face.part(loaded), _section_area(face, footing.tiers) if loaded.area > _TOUCH else 2 * b * h0
    return punched, sheared


def _section_area(face: _Face, tiers: tuple[Tier, ...]) -> float:
    """A_0: the concrete above the bars, just outside the face."""
    x, floor = face.half[0] + 1e-4, tiers[0].z_min
    line, bars = LineString([(x, -_FAR), (x, _FAR)]), floor + face.h_m - face.h0_m
    area = 0.0
    for tier in tiers:
        # A taper that ends at the face still reaches its full height there.
        top = face.local(tier.top).buffer(2e-4, join_style="mitre") if not tier.top.equals(tier.bottom) else None
        widths = [face.local(tier.bottom).intersection(line).length]
        widths.append(widths[0] if top is None else top.intersection(line).length)
        height = max(min(tier.z_max, floor + face.h_m) - max(tier.z_min, bars), 0.0)
        if top is not None and not widths[1]:
            reach, short = face.local(tier.bottom).bounds[2], top.bounds[2]
            height *= min(max((reach - x) / max(reach - short, _TOUCH), 0.0), 1.0)
        area += height * sum(widths) / 2
    return area


def _raft(working: Working, face: _Face, footing: Footing, action: Action, pressure: SoilPressure) -> Working:
    if (perimeter := _perimeter(face, footing)) is None:
        working.given("u_m", 0.0)
        working.given("utilisation", 0.0, "the whole base lies within the critical perimeter")
        return working
    segments, middle, inside, arm, free_edges = perimeter
    (mx, my), (ux, uy), relief = action.moments_by_direction, face.axis, inside.area * inside.mean(pressure, min)
    moment = np.array([mx * ux + my * uy, my * ux - mx * uy]) - action.N_kN * middle - relief * arm
    return punch_raft(working, segments - middle, relief, moment, max(face.half) / min(face.half), free_edges)


@_KEPT
def _perimeter(face: _Face, footing: Footing) -> tuple[Array, Array, _Part, Array, int] | None:
    """The shortest at h0/2, closed or running out to free edges: its segments, its centroid, the base within it with
    its arm from that centroid, and the number of free edges."""
    base, (a, b), h0 = face.local(footing.base), face.half, face.h0_m
    x, y = a + h0 / 2, b + h0 / 2
    options = []
    # A side is worth pushing out past a free edge only while its two legs add less than its own length.
    for left, right, front, back in product((x, x + y), (x, x + y), (y, y + x), (y, y + x)):
        box = shapely.box(-left, -front, right, back)
        line = box.exterior.intersection(base)
        if line.length > _TOUCH:
            options.append((round(line.length, 6), box.area, line, box))
        elif not options:
            return None
    *_, line, box = min(options, key=lambda option: option[:2])
    sides = [LineString(ends) for ends in pairwise(box.exterior.coords)]
    free_edges = min(sum(side.intersection(base).length < _TOUCH for side in sides), 2)
    if line.length < 4 * (x + y) - 1e-4:
        free_edges = max(free_edges, 1)
    inside = (box if free_edges else shapely.box(-a - h0, -b - h0, a + h0, b + h0)).intersection(base)
    segments = np.array([pair for part in shapely.get_parts(line) for pair in pairwise(part.coords)])
    middle = shapely.get_coordinates(line.centroid)[0]
    return segments, middle, face.part(inside), shapely.get_coordinates(inside.centroid)[0] - middle, free_edges
