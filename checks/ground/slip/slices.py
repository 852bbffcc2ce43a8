"""The method of slices, on many circles at once.

Still water at the lowest water level is in equilibrium by itself, so it is taken out: soil under that level is
buoyant, and only the head above it acts as pore pressure and as a load on the surface.
"""

from __future__ import annotations

from itertools import combinations
from typing import Literal, NamedTuple

import numpy as np

from loadpath.checks.ground.slip.section import Body, Section
from loadpath.geometry.arrays import Array

Method = Literal["bishop", "ordinary"]
# Bishop's normal force grows without bound where the arc rises steeply; Whitman and Bailey's limit caps it.
_LEAST_M_ALPHA = 0.2
_BODY_STRIPS = 16


class Circles(NamedTuple):
    """Arcs by centre and radius, between two angles from the downward vertical (positive towards +x)."""

    x: Array
    z: Array
    radius: Array
    start: Array
    end: Array


class Moments(NamedTuple):
    factor: Array  # infinite where nothing drives, or the arc leaves the ground
    driving: Array  # positive where the foot of the circle moves towards +x


class Columns:
    """The section as functions of x that are all linear between common breaks, so that slices are summed exactly."""

    def __init__(self, section: Section) -> None:
        self.section = section
        self.breaks = _breaks(section)
        self.widths = np.diff(self.breaks)
        # Two samples inside each interval fix a linear function without touching the steps at its ends.
        x = self.breaks[:-1] + np.array([[0.25], [0.75]]) * self.widths
        surface, *tops = (np.interp(x, *line.T) for line in section.lines)
        water = None if section.water is None else tops.pop()
        tops = [surface, *(np.minimum(surface, np.max(tops[k:], axis=0)) for k in range(len(tops)))]
        self.still_m = -np.inf if section.water is None else float(section.points(section.water)[:, 1].min())
        self.tops = [self._linear(top) for top in tops]
        self.water = None if water is None or water.max() <= self.still_m else self._linear(water)
        steps = self._weight_steps(tops, water)
        self.weight_steps = [(self._linear(level), gamma) for level, gamma in steps]

        head = 0 * x if water is None else np.maximum(water - np.maximum(surface, self.still_m), 0)
        load = section.gamma_w_kN_m3 * head
        for strip in section.strips:
            q_end = strip.q_kPa if strip.q_end_kPa is None else strip.q_end_kPa
            load += np.interp(x, (strip.x_start_m, strip.x_end_m), (strip.q_kPa, q_end), left=0, right=0)
        for body in section.bodies:
            load += self._extra_weight(body, x, steps)
        self.load = self._linear(load)

    def _weight_steps(self, tops: list[Array], water: Array | None) -> list[tuple[Array, float]]:
        """Lines, each with the unit weight that is added to everything under it."""
        strata = self.section.strata
        dry = np.array([soil.gamma_kN_m3 for soil in strata])
        wet = np.array([soil.gamma_sat_kN_m3 or soil.gamma_kN_m3 for soil in strata])
        steps = list(zip(tops, np.diff(dry, prepend=0), strict=True))
        if water is not None:
            soaking = np.diff(wet - dry, prepend=0)
            steps += [(np.minimum(top, water), gamma) for top, gamma in zip(tops, soaking, strict=True)]
            steps.append((np.minimum(tops[0], self.still_m), -self.section.gamma_w_kN_m3))
        return [(level, float(gamma)) for level, gamma in steps if gamma]

    def _extra_weight(self, body: Body, x: Array, steps: list[tuple[Array, float]]) -> Array:
        """What the body weighs beyond the soil that it replaces, as a pressure."""
        extra = np.zeros_like(x)
        if body.gamma_kN_m3 is None:
            return extra
        start = np.array(body.outline, dtype=float)
        end = np.roll(start, -1, axis=0)
        clockwise = np.sign(np.sum((end[:, 0] - start[:, 0]) * (end[:, 1] + start[:, 1])))
        for (x1, z1), (x2, z2) in zip(start, end, strict=True):
            if x1 != x2:
                z = z1 + (x - x1) * (z2 - z1) / (x2 - x1)
                under = body.gamma_kN_m3 * z - self.section.gamma_w_kN_m3 * np.minimum(z - self.still_m, 0)
                under -= sum(gamma * np.minimum(z, level) for level, gamma in steps)
                extra += clockwise * np.sign(x2 - x1) * under * ((x > min(x1, x2)) & (x <= max(x1, x2)))
        return extra

    def _linear(self, samples: Array) -> _Linear:
        slope = 2 * (samples[1] - samples[0]) / self.widths
        return _Linear(samples[0] - slope * self.widths / 4, slope, self.breaks)

    def moments(self, circles: Circles, method: Method, slices: int) -> Moments:
        """The factor of safety and the driving moment of each circle."""
        xc, zc, radius, start, end = (column[:, None] for column in circles)
        angle = start + (end - start) * np.linspace(0, 1, slices + 1)
        x, z = xc + radius * np.sin(angle), zc - radius * np.cos(angle)
        index = np.clip(np.searchsorted(self.breaks, x) - 1, 0, len(self.widths) - 1)
        at = _Places(index, x - self.breaks[index], np.maximum(np.diff(x), 1e-12))
        rise, base = np.diff(z), (z[:, 1:] + z[:, :-1]) / 2
        chord = np.hypot(at.width, rise)
        cos, length = at.width / chord, radius * (end - start) / slices

        weight = at.width * sum(gamma * np.maximum(level.mean(at) - base, 0) for level, gamma in self.weight_steps)
        total = self.load.integral(index, at.offset)
        load = np.diff(total)
        first_moment = np.diff(self.load.first_moment(index[:, ::slices], at.offset[:, ::slices]))
        driving = np.sum(weight * (xc - (x[:, 1:] + x[:, :-1]) / 2), axis=1)
        driving += (xc * (total[:, -1:] - total[:, :1]) - first_moment)[:, 0]
        driving += self._horizontal_moment(circles, x[:, ::slices], z[:, ::slices])

        effective = weight + load
        if self.water is not None:
            head = np.maximum(self.water.mean(at) - np.maximum(base, self.still_m), 0)
            effective -= self.section.gamma_w_kN_m3 * head * at.width
        # On the arc, not the chord, or the search would hide a dip into a strong layer within one slice.
        c, tan_phi = self._strength(at, base - length**2 / (8 * radius) * cos, np.abs(rise))
        cohesion, friction = c * length, np.maximum(effective, 0) * tan_phi
        needed = np.maximum(np.abs(driving), 1e-9) / circles.radius
        factor = np.sum(cohesion + friction * cos, axis=1) / needed
        if method == "bishop" and np.any(tan_phi):
            tilt = -np.sign(driving)[:, None] * rise / chord * tan_phi
            factor = _bishop(factor, cohesion * cos + friction, cos, tilt, needed)
        in_ground = np.all(base <= self.tops[0].mean(at) + 1e-6 * radius, axis=1)
        drives = np.abs(driving) > 1e-7 * circles.radius * np.sum(np.abs(weight + load), axis=1) + 1e-9
        return Moments(np.where(in_ground & drives, factor, np.inf), driving)

    def _strength(self, at: _Places, base: Array, rise: Array) -> tuple[Array, Array]:
        """c and tan φ of each slice, shared between the strata that its base runs through."""
        strata = self.section.strata
        cs, tans = [soil.c_kPa for soil in strata], np.tan(np.radians([soil.phi_deg for soil in strata]))
        c, tan_phi = np.full_like(base, cs[0]), np.full_like(base, tans[0])
        for top, more_c, more_tan in zip(self.tops[1:], np.diff(cs), np.diff(tans), strict=True):
            level = top.mean(at)
            share = np.clip(0.5 + (level - base) / (rise + 1e-9), 0, 1)
            # Where a stratum crops out, those above it are absent however close the arc is to the surface.
            share[level >= self.tops[0].mean(at) - 1e-9] = 1
            c += more_c * share
            tan_phi += more_tan * share
        return np.maximum(c, 0), np.maximum(tan_phi, 0)

    def _horizontal_moment(self, circles: Circles, x: Array, z: Array) -> Array:
        """The moment of the horizontal loads and of the water on the surface. `x` and `z` hold the arcs' ends."""
        moment = np.zeros_like(circles.x)
        for force in self.section.forces:
            arc = circles.z - np.sqrt(np.maximum(circles.radius**2 - (force.x_m - circles.x) ** 2, 0))
            acts = (x[:, 0] - 1e-6 <= force.x_m) & (force.x_m <= x[:, 1] + 1e-6) & (force.level_m >= arc - 1e-6)
            moment += acts * force.H_kN_m * (circles.z - force.level_m)
        if self.water is not None:
            moment += self._water_moment(circles, x, z)
        return moment

    def _water_moment(self, circles: Circles, x: Array, z: Array) -> Array:
        """Free water pushes on each rise of the surface. At a step, the water is that on the open side."""
        assert self.water is not None
        xs = np.repeat(self.breaks, 2)[1:-1]
        levels, water = self.tops[0].ends().T.ravel(), self.water.ends().T.ravel()
        moment = np.zeros_like(circles.x)
        for i in np.flatnonzero(np.abs(np.diff(levels)) > 1e-9):
            (x1, x2), (z1, z2), (w1, w2) = xs[i : i + 2], levels[i : i + 2], water[i : i + 2]
            if x1 == x2:
                w1 = w2 = w1 if z2 > z1 else w2
                part = np.where(np.abs(x - x1) < 1e-6, (z - z1) / (z2 - z1), x > x1)
            else:
                part = (x - x1) / (x2 - x1)
            part = np.clip(part, 0, 1)
            t = part[:, :1] + np.diff(part) * (np.arange(24) + 0.5) / 24
            level = z1 + t * (z2 - z1)
            head = np.maximum(w1 + t * (w2 - w1) - np.maximum(level, self.still_m), 0)
            moment += np.mean(head * (circles.z[:, None] - level), axis=1) * np.diff(part)[:, 0] * (z2 - z1)
        return self.section.gamma_w_kN_m3 * moment


class _Places(NamedTuple):
    """The edges of slices, as intervals between the breaks and offsets into them."""

    interval: np.ndarray
    offset: Array
    width: Array


class _Linear:
    """A function of x, given by its value at the start of each interval and its slope there."""

    def __init__(self, value: Array, slope: Array, breaks: Array) -> None:
        self.value, self.slope, self.left, self.width = value, slope, breaks[:-1], np.diff(breaks)
        self.level = float(value[0]) if np.ptp(self.ends()) < 1e-12 else None
        area = self.width * (value + slope * self.width / 2)
        self.area_before = np.cumsum(area) - area
        moment = self._moment_within(np.arange(len(value)), self.width)
        self.moment_before = np.cumsum(moment) - moment

    def ends(self) -> Array:
        return np.array([self.value, self.value + self.slope * self.width])

    def integral(self, i: np.ndarray, offset: Array) -> Array:
        return self.area_before[i] + offset * (self.value[i] + self.slope[i] * offset / 2)

    def first_moment(self, i: np.ndarray, offset: Array) -> Array:
        return self.moment_before[i] + self._moment_within(i, offset)

    def _moment_within(self, i: np.ndarray, offset: Array) -> Array:
        value, slope = self.value[i], self.slope[i]
        return offset * (self.left[i] * (value + slope * offset / 2) + offset * (value / 2 + slope * offset / 3))

    def mean(self, at: _Places) -> Array:
        if self.level is not None:
            return np.broadcast_to(self.level, at.width.shape)
        return np.diff(self.integral(at.interval, at.offset)) / at.width


def _bishop(start: Array, strength: Array, cos: Array, tilt: Array, needed: Array) -> Array:
    """Solve Σ strength/(F·m_α) = needed. The reciprocal of the sum is nearly linear in F, which suits Newton."""
    least = np.minimum(cos, _LEAST_M_ALPHA)
    factor = np.maximum(start, 1e-6)
    for _ in range(40):
        free, capped = factor[:, None] * cos + tilt, factor[:, None] * least
        divisor = np.maximum(free, capped)
        terms = strength / divisor
        total = terms.sum(axis=1) + 1e-30
        slope = np.sum(terms / divisor * np.where(free > capped, cos, least), axis=1) + 1e-30
        better = np.maximum(factor + total * (total / needed - 1) / slope, factor / 4)
        settled = np.all((np.abs(better - factor) < 1e-4 * factor + 1e-5) | (better > 100))
        factor = better
        if settled:
            break
    return factor


def _breaks(section: Section) -> Array:
    """Every x at which a line bends or crosses another, or a load or a body begins or ends."""
    lines = section.lines
    if section.water is not None:
        lines.append(section.points(float(lines[-1][:, 1].min())))
    xs = [line[:, 0] for line in lines] + [np.array((s.x_start_m, s.x_end_m)) for s in section.strips]
    for body in section.bodies:
        if body.gamma_kN_m3 is not None:
            corners = np.array(body.outline, dtype=float)[:, 0]
            xs += [corners, np.linspace(corners.min(), corners.max(), _BODY_STRIPS + 1)]
    left, right = section.surface[0][0], section.surface[-1][0]
    x = _distinct(np.clip(np.concatenate(xs), left, right))
    width = np.diff(x)
    samples = [np.interp(x[:-1] + np.array([[0.25], [0.75]]) * width, *line.T) for line in lines]
    crossings = [x]
    for one, other in combinations(samples, 2):
        near, far = one - other
        t = 0.25 + 0.5 * near / np.where(near == far, np.nan, near - far)
        crossings.append((x[:-1] + t * width)[(t > 0) & (t < 1)])
    return _distinct(np.concatenate(crossings))


def _distinct(x: Array) -> Array:
    x = np.sort(x)
    return x[np.diff(x, prepend=-np.inf) > 1e-7]
