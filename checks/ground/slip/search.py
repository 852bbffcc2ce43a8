"""The search for the worst slip circle (GB 50007 5.4.1, TCVN 9362 4.7.8).

A circle is named by its two ends on the surface and the angle of its arc. Passing under a body sets a least angle
and a firm bottom a greatest one, so the circles that just touch either are tried exactly.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import product

import numpy as np

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.ground.slip.section import Body, HorizontalLoad, Section, Stratum, StripLoad
from loadpath.checks.ground.slip.slices import Circles, Columns, Method
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import XY

__all__ = ["Body", "HorizontalLoad", "Section", "Slip", "Stratum", "StripLoad", "slip_working", "worst_circle"]

_FLATTEST = math.radians(2)
_COARSE_SLICES, _FINE_SLICES, _FINAL_SLICES = 16, 32, 200
_STARTS, _MOST_ROUNDS = 6, 40
_MOVES = np.array(list(product((0, -1, 1), repeat=3)), dtype=float)
_METHOD_NAMES = {"bishop": "Bishop's simplified method", "ordinary": "ordinary method of slices"}


@dataclass(frozen=True)
class Slip:
    """The worst circle. Moments are about its centre, for one metre of the section."""

    factor: float  # holding over driving moment
    driving_kNm_m: float
    centre: XY
    radius_m: float
    arc: tuple[XY, ...]  # from left to right, for drawing
    towards: int  # +1 where the mass slides towards +x, else -1
    method: Method
    at_bottom: bool  # it touches `Section.bottom_m`, so a deeper circle may be worse
    at_end: bool  # it reaches an end of the surface, so a longer circle may be worse


def worst_circle(section: Section, *, method: Method = "bishop", min_depth_m: float = 0.0) -> Slip:
    """The circle with the least factor of safety, sliding either way.

    `min_depth_m` leaves out arcs that sag less than that below their chord, such as the ravelling of a sand face.
    """
    search = _Search(section, method, min_depth_m)
    trial = search.refine(*search.coarse())
    circle = search.circles(*trial[:, None])
    factor, driving = (float(value[0]) for value in search.columns.moments(circle, method, _FINAL_SLICES))
    if not math.isfinite(factor):  # finer slices can find the arc a hair above the toe that it grazes
        factor, driving = (float(value[0]) for value in search.columns.moments(circle, method, _FINE_SLICES))
    x, z, radius, start, end = (float(value[0]) for value in circle)
    angles = np.linspace(start, end, 49)
    arc = np.column_stack([x + radius * np.sin(angles), z - radius * np.cos(angles)])
    margin = 1e-3 * (trial[1] - trial[0])
    return Slip(
        factor=factor,
        driving_kNm_m=abs(driving),
        centre=(x, z),
        radius_m=radius,
        arc=tuple((px, pz) for px, pz in arc.tolist()),
        towards=1 if driving > 0 else -1,
        method=method,
        at_bottom=section.bottom_m is not None and bool(arc[:, 1].min() < section.bottom_m + 2 * margin),
        at_end=bool(trial[0] < margin or trial[1] > search.along[-1] - margin),
    )


def slip_working(slip: Slip, required: float, clause: str = "") -> Working:
    """The working of a circle against the `required` ratio of holding to driving moment."""
    if not slip.factor > 1e-3:
        raise OutsideMethod("the ground has no strength on the worst slip circle: check c, φ and the water level")
    working = Working(f"Slip circle, {_METHOD_NAMES[slip.method]}")
    working.given("x_centre_m", slip.centre[0])
    working.given("z_centre_m", slip.centre[1])
    working.given("radius_m", slip.radius_m)
    working.given("x_left_m", slip.arc[0][0])
    working.given("x_right_m", slip.arc[-1][0])
    holding = "r·Σ (c·b + W'·tan φ)/m_α" if slip.method == "bishop" else "r·Σ (c·l + W'·cos α·tan φ)"
    working.step("M_R_kNm_m", holding, slip.factor * slip.driving_kNm_m)
    working.step("M_S_kNm_m", "Σ W·x + Σ H·z", slip.driving_kNm_m)
    working.step("Fs", "{M_R_kNm_m}/{M_S_kNm_m}", slip.factor, clause)
    working.given("Fs_required", required, clause)
    working.step("utilisation", "{Fs_required}/{Fs}", required / slip.factor)
    if slip.at_bottom:
        working.warn("the worst circle touches the bottom of the known ground: a deeper one may be worse")
    if slip.at_end:
        working.warn("the worst circle reaches an end of the section: a longer one may be worse")
    return working


class _Search:
    """A trial is (start, end, angle): the ends as distances along the surface, and half the angle of the arc."""

    def __init__(self, section: Section, method: Method, min_depth_m: float) -> None:
        self.section, self.method, self.min_depth_m = section, method, min_depth_m
        self.columns = Columns(section)
        self.surface = section.points(section.surface)
        self.along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(self.surface, axis=0).T))])
        self.corners = np.array([xy for body in section.bodies for xy in body.outline], dtype=float).reshape(-1, 2)

    def coarse(self) -> tuple[Array, Array]:
        """The best few trials of a grid that is dense near the loads and the bends, with a first step for each."""
        places = self._places()
        first, second = np.triu_indices(len(places), 1)
        start, end = places[first], places[second]
        least, most = self._angle_limits(start, end)
        fits = least <= most
        first, second = first[fits], second[fits]
        start, end, least, most = (values[fits] for values in (start, end, least, most))
        if not len(start):
            raise OutsideMethod("no slip circle fits under the structure: give deeper ground or a longer surface")
        angles = [least + share * (most - least) for share in (0, 0.25, 0.5, 0.75, 1)]
        # A thin weak layer is found by the circles that run along its bottom.
        levels = {float(z) for soil in self.section.strata[1:] for z in self.section.points(soil.top)[:, 1]}
        angles += [self._angle_to_level(start, end, level) for level in sorted(levels)]
        angle = np.array(angles)
        angle[(angle < least) | (angle > most + 1e-9)] = np.nan
        factors = self._factors(start, end, angle, _COARSE_SLICES)
        best = factors.min(axis=0)
        trials = np.column_stack([start, end, angle[factors.argmin(axis=0), np.arange(len(start))]])
        # The floor of each hollow comes first: a wide hollow must not crowd out a narrow, deeper one.
        grid = np.full((len(places) + 2,) * 2, np.inf)
        grid[first + 1, second + 1] = best
        around = np.min([grid[first + i, second + j] for i, j in product(range(3), repeat=2)], axis=0)
        best = np.where(best > 1.5 * best.min() + 0.1, np.inf, np.where(best <= around, best, 2 * best))
        chosen: list[Array] = []
        while len(chosen) < _STARTS and np.isfinite(best.min()):
            chosen.append(trial := trials[best.argmin()])
            best[np.abs(trials[:, :2] - trial[:2]).sum(axis=1) < 0.15 * (trial[1] - trial[0])] = np.inf
        if not chosen:
            raise OutsideMethod("nothing drives a slip circle: the ground is level and carries no load")
        return np.array(chosen), np.full(len(chosen), 0.12)

    def refine(self, trials: Array, step: Array) -> Array:
        """A pattern search from each trial, halving its step where no neighbour is better."""
        rows = np.arange(len(trials))
        for _ in range(_MOST_ROUNDS):
            span = trials[:, 1] - trials[:, 0]
            scale = step[:, None] * np.column_stack([span, span, np.full_like(span, 1.5)])
            start, end, angle = np.moveaxis(trials[:, None] + scale[:, None] * _MOVES, 2, 0)
            start, end = self._clamped(start, end)
            # Nine more neighbours keep the lowest level, to follow the bottom of a layer.
            circles = self.circles(*trials.T)
            level = self._angle_to_level(start[:, ::3], end[:, ::3], (circles.z - circles.radius)[:, None])
            start, end = np.hstack([start, start[:, ::3]]), np.hstack([end, end[:, ::3]])
            least, most = self._angle_limits(start, end)
            angle = np.where(least <= most, np.clip(np.hstack([angle, level]), least, most), np.nan)
            factors = self._factors(start, end, angle, _FINE_SLICES)
            pick = factors.argmin(axis=1)
            best = factors[rows, pick]
            step = np.where(best < factors[:, 0] * (1 - 2e-4), step, step / 2)
            moved = np.column_stack([start[rows, pick], end[rows, pick], angle[rows, pick]])
            trials = np.where(np.isfinite(best)[:, None], moved, trials)
            if step.max() < 2e-3:
                break
        return trials[best.argmin()]

    def circles(self, start: Array, end: Array, angle: Array) -> Circles:
        x, z, half, slope = self._chords(start, end)
        height = half / np.tan(angle)
        centre_x, centre_z = x - height * np.sin(slope), z + height * np.cos(slope)
        return Circles(centre_x, centre_z, half / np.sin(angle), slope - angle, slope + angle)

    def _factors(self, start: Array, end: Array, angle: Array, slices: int) -> Array:
        factors, valid = np.full(angle.shape, np.inf), np.isfinite(angle)
        if valid.any():
            start, end = np.broadcast_to(start, angle.shape), np.broadcast_to(end, angle.shape)
            circles = self.circles(start[valid], end[valid], angle[valid])
            factors[valid] = self.columns.moments(circles, self.method, slices).factor
        return factors

    def _chords(self, start: Array, end: Array) -> tuple[Array, Array, Array, Array]:
        """The middle, the half length and the slope of each chord."""
        (x1, x2), (z1, z2) = (np.interp([start, end], self.along, values) for values in self.surface.T)
        return (x1 + x2) / 2, (z1 + z2) / 2, np.hypot(x2 - x1, z2 - z1) / 2, np.arctan2(z2 - z1, x2 - x1)

    def _angle_limits(self, start: Array, end: Array) -> tuple[Array, Array]:
        x, z, half, slope = self._chords(start, end)
        least = np.maximum(_FLATTEST, 2 * np.arctan2(self.min_depth_m, half))
        most = np.pi / 2 - np.abs(slope)  # beyond this the arc overhangs
        if len(self.corners):
            dx, dz = self.corners[:, 0] - x[..., None], self.corners[:, 1] - z[..., None]
            below = dx * np.sin(slope)[..., None] - dz * np.cos(slope)[..., None]
            through = np.arctan2(2 * below * half[..., None], half[..., None] ** 2 - dx**2 - dz**2)
            least = np.maximum(least, np.where(below > 1e-9, through, 0).max(axis=-1))
            most = np.where(np.abs(dx).max(axis=-1) <= half * np.cos(slope) + 1e-9, most, -1)
        if self.section.bottom_m is not None:
            most = np.minimum(most, np.nan_to_num(self._angle_to_level(start, end, self.section.bottom_m), nan=-1))
        return least, np.where((end > start) & (half > 1e-4 * self.along[-1]), most, -1)

    def _angle_to_level(self, start: Array, end: Array, level: float | Array) -> Array:
        """The angle at which the arc comes down to `level`; NaN where an end is below it."""
        _, z, half, slope = self._chords(start, end)
        depth, drop = z - level, np.abs(half * np.sin(slope))
        root = np.sqrt(np.where(depth >= drop - 1e-9, np.maximum(depth**2 - drop**2, 0), np.nan))
        return np.arctan2(half * (depth * np.cos(slope) + root), half**2 - depth**2)

    def _clamped(self, start: Array, end: Array) -> tuple[Array, Array]:
        last_start, first_end = self._body_span() if len(self.corners) else (self.along[-1], 0.0)
        return np.clip(start, 0, last_start), np.clip(end, first_end, self.along[-1])

    def _body_span(self) -> tuple[float, float]:
        """Where the bodies begin and end along the surface."""
        x = self.corners[:, 0]
        left, right = np.interp([x.min() - 1e-10, x.max() + 1e-10], self.surface[:, 0], self.along)
        return float(left), float(right)

    def _places(self) -> Array:
        """Distances along the surface for the ends of the first trials."""
        total = self.along[-1]
        if len(self.corners):
            left, right = self._body_span()
            size = max(float(np.ptp(self.corners, axis=0).max()), 1e-3 * total)
            away = np.concatenate([[0], np.geomspace(size / 6, max(total, size), 14)])
            places = np.concatenate([left - away, right + away, self._bends(), self._faces()])
            return np.unique(np.clip(places[(places <= left) | (places >= right)], 0, total))
        edges = [x for strip in self.section.strips for x in (strip.x_start_m, strip.x_end_m)]
        marks = np.unique(np.concatenate([self._bends(), np.interp(edges, self.surface[:, 0], self.along)]))
        distances = [np.linspace(0, total, 17), marks, self._faces()]
        if len(marks) > 1:
            gaps = np.diff(marks)
            nearest = np.minimum(np.append(gaps, np.inf), np.insert(gaps, 0, np.inf))
            offsets = (-1.5, -0.7, -0.3, -0.05, 0.05, 0.3, 0.7, 1.5) if len(marks) <= 8 else (-0.5, -0.05, 0.05, 0.5)
            distances.append((marks + np.outer(offsets, nearest)).ravel())
        return np.unique(np.clip(np.concatenate(distances), 0, total).round(9))

    def _faces(self) -> Array:
        """Points at even heights up the slopes, where a stratum or the water crops out, and beyond the toe."""
        z = self.surface[:, 1]
        levels = [np.linspace(z.min(), z.max(), 9)[1:-1], *(line[:8, 1] for line in self.section.lines[1:])]
        rise = np.diff(z)
        share = (np.unique(np.concatenate(levels))[:, None] - z[:-1]) / np.where(rise == 0, np.nan, rise)
        on_faces = (self.along[:-1] + share * np.diff(self.along))[(share > 0) & (share < 1)][:32]
        toes = self.along[1:-1][z[1:-1] == z.min()][:2]
        return np.concatenate([on_faces, (toes + np.ptp(z) * np.array([[-1], [-0.4], [0.4], [1]])).ravel()])

    def _bends(self) -> Array:
        """The sharpest bends of the surface; a surveyed line has too many to try them all."""
        dx, dz = np.diff(self.surface, axis=0).T
        turn = np.abs(np.diff(np.arctan2(dz, dx)))
        return self.along[1:-1][np.argsort(-turn, kind="stable")[:16]]
