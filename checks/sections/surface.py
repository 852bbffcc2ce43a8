"""The surface of a section's resistance in (N, Mx, My), and how near to it each load comes along its own ray."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from loadpath.checks.sections.facets import Facets
from loadpath.checks.sections.laws import Laws
from loadpath.checks.sections.planes import Planes, limit_planes
from loadpath.checks.sections.section import Outline, Section
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import XY

_ANGLES = 32
_STAGES = (0, 0.04, 0.08, 0.13, *np.linspace(0.19, 1, 15), 1.07, 1.15, 1.25, 1.4, 1.6, 1.8, 2)
_STRETCHED_STAGES = (-1, -0.5)
_CORRECTIONS = 4
_NEAR_ENOUGH = 3e-4  # the angle between a ray and the true point that stands for it
_WINDOW = np.stack(np.meshgrid(*[np.linspace(-1, 1, 13)] * 2), axis=-1)
_FIRST_WINDOW = np.array([0.3, 0.1])  # its reach in angle and in stage
# The mesh alone errs on the unsafe side by less than this share, in a symmetric section and in any other.
_NEAR_THE_WORST, _NEAR_IF_SKEW = 0.98, 0.8
_CLEARLY_ABOVE, _ABOVE_IF_SKEW = 1.1, 1.6  # and on the safe side by less than this factor


class Ratios(NamedTuple):
    """For each load: its utilisation, and the state of the section where its ray meets the surface."""

    utilisation: Array
    depth_mm: Array
    phi: Array


class Surface:
    """A mesh of limit planes finds the way, and true planes near each ray then correct the mesh's error.

    A symmetric section needs only the quarter of the mesh in which both eccentricities are positive.
    Loads are rows of (N, Mx, My) in N and N·mm, about the centroid: N at (ex, ey) gives My = N·ex and Mx = −N·ey.
    """

    def __init__(self, section: Section, laws: Laws) -> None:
        self.section, self.laws = section, laws
        self._bars = np.array(section.bars)
        self._levers = np.vstack([np.ones(len(self._bars)), self._bars.T]) * section.areas_mm2
        self._grid = _grid(math.isfinite(laws.rupture), section.symmetric)
        planes = _planes_of_grid(section.outline, section.bars, laws, section.symmetric)
        points = self._forces(planes).reshape(-1, _ANGLES // (4 if section.symmetric else 1) + 1, 3)
        if section.symmetric:
            points[:, 0, 2] = points[:, -1, 1] = points[[0, -1], 0, 1] = 0
        else:
            points[:, -1] = points[:, 0]  # close the seam
        points[0], points[-1] = points[0, 0], points[-1, 0]  # and the poles
        self.N_min, self.N_max = float(points[0, 0, 0]), float(points[-1, 0, 0])
        if laws.reduction:
            self.N_min *= laws.reduction.stretched
            self.N_max = laws.cap(section.outline.area_mm2, section.steel_mm2)
        self._scale = 1 / np.abs(points).max(axis=(0, 1))
        self._mesh = Facets(points * self._scale)
        self._stretch = np.minimum(planes.stretch, 1.0)

    def ratios(self, loads: Array) -> Ratios:
        """Each load over its utilisation lies on the surface."""
        rays = self._rays(loads)
        hits = self._mesh.met_by(rays)
        size, enough = hits.size, _NEAR_ENOUGH * (8 if self.section.symmetric else 1)
        aim = target = rays / size[:, None]
        best, least_miss = np.zeros((5, len(rays))), np.full(len(rays), np.inf)
        for _ in range(_CORRECTIONS):
            where = hits.of(self._grid)
            planes, point = self._at(where)
            point = self._folded(point)
            bulge = self._mesh.met_by(point).size  # how far the true surface lies beyond the mesh there
            miss = target - point / bulge[:, None]
            nearer = (angle := np.linalg.norm(miss, axis=1) / np.linalg.norm(target, axis=1)) < least_miss
            nearer &= least_miss > enough  # so that no load's answer depends on the others
            best[:, nearer] = np.array([size / bulge, planes.depth_mm, planes.stretch, *where.T])[:, nearer]
            least_miss[nearer] = angle[nearer]
            if least_miss.max() <= enough:
                break
            hits = self._mesh.met_by(aim := self._folded(aim + miss))
        for index in np.flatnonzero(least_miss > enough):
            best[:3, index] = self._closed_in(rays[index : index + 1], best[3:, index]) or best[:3, index]
        return self._designed(loads, *best[:3])

    def estimates(self, loads: Array) -> Array:
        """Utilisations from the mesh alone, which is good enough to draw."""
        hits = self._mesh.met_by(self._rays(loads))
        return self._designed(loads, hits.size, hits.size, hits.of(self._stretch)).utilisation

    def screened(self, loads: Array, above: float = 0.0, below: float = math.inf) -> Array:
        """Exact for the loads that may govern, where the worst may lie between the two limits; else estimates."""
        ratios, exact = self.estimates(loads), np.zeros(len(loads), dtype=bool)
        if ratios.max() > below * (_CLEARLY_ABOVE if self.section.symmetric else _ABOVE_IF_SKEW):
            return ratios
        share = _NEAR_THE_WORST if self.section.symmetric else _NEAR_IF_SKEW
        while (near := ~exact & (ratios >= share * max(ratios.max(), above))).any():
            ratios[near], exact[near] = self.ratios(loads[near]).utilisation, True
        return ratios

    def moment_at(self, N: float, Mx: float, My: float) -> tuple[float, Ratios] | None:
        """The resistance at this axial force, in the direction of these moments. None where N alone is too much."""
        way = np.array([Mx, My]) / math.hypot(Mx, My)
        low, high = 0.0, 1.5 * float(np.hypot(*(1 / self._scale[1:])))
        for _ in range(5):
            moments = np.linspace(low, high, 17)
            found = self.ratios(np.column_stack([np.full(len(moments), N), np.outer(moments, way)]))
            if not len(within := np.flatnonzero(found.utilisation[:-1] <= 1 + 1e-9)):
                return None
            low, high = moments[within[-1] : within[-1] + 2]
        return float(low), Ratios(*(values[within[-1:]] for values in found))

    def _forces(self, planes: Planes) -> Array:
        return np.ascontiguousarray((planes.concrete + self._levers @ planes.bar_stresses).T)

    def _rays(self, loads: Array) -> Array:
        """No load at all has no direction, so it is given that of compression."""
        rays = loads[:, [0, 2, 1]] * (1, 1, -1) * self._scale
        rays[np.abs(rays).max(axis=1) < 1e-15, 0] = 1e-15
        return self._folded(rays)

    def _folded(self, rays: Array) -> Array:
        if self.section.symmetric:
            rays[:, 1:] = np.abs(rays[:, 1:])
        return rays

    def _at(self, where: Array) -> tuple[Planes, Array]:
        planes = limit_planes(self.section.outline, self._bars, self.laws, *where.T)
        return planes, self._forces(planes) * self._scale

    def _closed_in(self, ray: Array, centre: Array) -> tuple[float, float, float] | None:
        """At a crease the corrections do not settle, so ever finer meshes are laid round the ray."""
        found, zoom = None, 1.0
        for _ in range(12):
            where = (centre + _WINDOW * np.minimum(_FIRST_WINDOW * zoom, (math.pi, 1))).reshape(-1, 2)
            where[:, 1] = np.clip(where[:, 1], self._grid[0, 1], self._grid[-1, 1])
            planes, points = self._at(where)
            window = Facets(points.reshape(*_WINDOW.shape[:2], 3))
            if not window or (hit := window.met_by(ray)).inside[0] < -1e-6:
                zoom *= 2
                continue
            centre, found = hit.of(where)[0], (hit.size[0], hit.of(planes.depth_mm)[0], hit.of(planes.stretch)[0])
            if zoom < (0.1 if self.section.symmetric else 0.03):
                break
            zoom /= 3.5
        return found

    def _designed(self, loads: Array, nominal: Array, depth: Array, stretch: Array) -> Ratios:
        nominal, phi = np.where(loads.any(axis=1), nominal, 0.0), self.laws.phi(stretch)
        if self.laws.reduction:
            return Ratios(np.maximum(nominal / phi, loads[:, 0] / self.N_max), depth, phi)
        return Ratios(nominal, depth, phi)


@lru_cache(maxsize=512)
def surface_of(section: Section, laws: Laws) -> Surface:
    """One surface serves all combinations, and all members that are alike."""
    return Surface(section, laws)


@lru_cache(maxsize=128)
def _planes_of_grid(outline: Outline, bars: tuple[XY, ...], laws: Laws, quarter: bool) -> Planes:
    """They do not depend on the bars' areas."""
    return limit_planes(outline, np.array(bars), laws, *_grid(math.isfinite(laws.rupture), quarter).T)


@lru_cache
def _grid(limited_stretch: bool, quarter: bool) -> Array:
    """The angle and the stage of each plane."""
    stages = [*_STRETCHED_STAGES, *_STAGES] if limited_stretch else list(_STAGES)
    angles = np.linspace(0, 2 * math.pi, _ANGLES + 1)[: _ANGLES // 4 + 1 if quarter else None]
    return np.stack(np.meshgrid(angles, stages), axis=-1).reshape(-1, 2)
