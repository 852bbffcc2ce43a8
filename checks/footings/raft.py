"""A raft or strip as a plate on springs by itself, where the building's model does not hold it or its water."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse
from scipy.spatial import KDTree

from loadpath.checks.analysis.fem import triangles
from loadpath.checks.analysis.fem.shells import POISSON, elasticity
from loadpath.checks.analysis.forces import FootingLoad
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.contact import Contact, thickness_at
from loadpath.checks.footings.loaded import stands_on
from loadpath.checks.footings.resultants import Together, height_above_base
from loadpath.checks.footings.springs import Bed
from loadpath.checks.materials import GAMMA_CONCRETE
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Area, Footing, Wall
from loadpath.geometry.footprint import Footprint
from loadpath.geometry.meshes.meshing import NoMesh, Seeds, points_along, triangulate
from loadpath.geometry.shapes import long_axis, signed_areas

_NODES = 700  # about as many over the base, besides those round the columns
_FINEST_M = 0.25
_WALL_DEPTH_M, _WALL_CRACKED = 3.0, 0.25  # a concrete wall stiffens the base as a beam of one storey, with openings


@dataclass(frozen=True, eq=False)
class Raft:
    """Its freedoms are those of `fem.triangles`, with z downwards."""

    footing: Footing
    points: Array  # in the model's plan
    triangles: Indices
    thickness: Array
    rigidity: tuple[Array, Array]  # in bending and in shear
    bed: Bed
    supports: tuple[Area, ...]

    def contact(
        self,
        k_kN_m3: Array,
        loads: Sequence[FootingLoad],
        combinations: Sequence[Together],
        on_weight: Array,
        water_kPa: float = 0.0,
    ) -> Contact:
        """Under its own weight too. That and the water under it take the factor `on_weight` of each combination."""
        areas = signed_areas(self.points[self.triangles])
        weights = np.repeat((GAMMA_CONCRETE * self.thickness - water_kPa) * areas / 3, 3)
        forces = self._from_above(loads, combinations)
        forces[::3] += np.outer(np.bincount(self.triangles.ravel(), weights, len(self.points)), on_weight)
        moved, corners = self.bed.without_tension(k_kN_m3, forces), self.points[self.triangles]
        strains = triangles.plate_strains(corners, *self.rigidity, triangles.CENTROID)[0][:, 0]
        return Contact(
            combinations=combinations,
            nodes=self.points,
            areas_m2=self.bed.areas_m2,
            soil_kPa=k_kN_m3[:, None] * np.maximum(moved[::3], 0.0),
            settlement_m=moved[::3],
            centres=corners.mean(axis=1),
            cell_areas_m2=areas,
            moments=-self.rigidity[0] @ strains @ moved[_freedoms(self.triangles)],
        )

    def _from_above(self, loads: Sequence[FootingLoad], combinations: Sequence[Together]) -> Array:
        """(freedoms, combinations)."""
        forces = np.zeros((3 * len(self.points), len(combinations)))
        tree = KDTree(self.points)
        for index, (load, support) in enumerate(zip(loads, self.supports, strict=True)):
            centre, height = np.array(support.centroid.coords[0]), height_above_base(self.footing, load)
            nodes = np.flatnonzero(shapely.intersects_xy(support.buffer(0.02), *self.points.T))
            if len(nodes) < 3 or np.linalg.svd(self.points[nodes] - self.points[nodes].mean(axis=0))[1][1] < 0.02:
                nodes = np.union1d(nodes, tree.query(shapely.get_coordinates(support), 3)[1])
            rows = [together.rows[index] for together in combinations]
            totals = [(x.N_kN, x.My_kNm + x.Hx_kN * height, x.Hy_kN * height - x.Mx_kNm) for x in rows]
            # A plane of pressure on those nodes, in equilibrium with the force and both moments.
            arms = np.column_stack([np.ones(len(nodes)), self.points[nodes] - centre])
            forces[3 * nodes] += arms @ np.linalg.pinv(arms.T @ arms) @ np.transpose(totals)
        return forces


def raft_of(footing: Footing, base: Footprint, loads: Sequence[FootingLoad], E_kPa: float) -> Raft:
    supports, size = tuple(stands_on(load, footing) for load in loads), max(math.sqrt(base.area / _NODES), _FINEST_M)
    fine = min(size, max(footing.height / 2, _FINEST_M))
    columns = [area for area, load in zip(supports, loads, strict=True) if not isinstance(load.carried, Wall)]
    seeds = [Seeds(points_along(list(supports), size), 0.1, 0.1)]
    if columns:
        rings = [area.envelope.centroid.buffer(math.sqrt(area.area) * 0.6 + fine, 2) for area in columns]
        seeds.append(Seeds(shapely.get_coordinates(rings), fine / 2, fine / 2))
    try:
        mesh = triangulate(base.outline, size, seeds)
    except NoMesh as error:
        raise OutsideMethod(f"the base cannot be meshed, since {error}") from None
    thickness = thickness_at(footing, mesh.corners.mean(axis=1))
    bending = elasticity(np.full(len(thickness), E_kPa)) * (thickness**3 / 12)[:, None, None]
    rigidity = bending, 5 / 12 * E_kPa / (1 + POISSON) * thickness
    own, at = triangles.plate_stiffness(mesh.corners, *rigidity), _freedoms(mesh.triangles)
    places, count = (np.repeat(at, 9, axis=1).ravel(), np.tile(at, 9).ravel()), len(mesh.points)
    stiffness = sparse.csc_matrix((own.ravel(), places), (3 * count, 3 * count))
    for load, support in zip(loads, supports, strict=True):
        if isinstance(wall := load.carried, Wall) and wall.material.family == "concrete" and not wall.material.precast:
            stiffness += _wall_stiffness(wall, support, mesh.points, size, E_kPa)
    areas = np.bincount(mesh.triangles.ravel(), np.repeat(mesh.areas / 3, 3), count).astype(float)
    bed = Bed(stiffness, np.arange(0, 3 * count, 3), areas)
    return Raft(footing, mesh.points, mesh.triangles, thickness, rigidity, bed, supports)


def _wall_stiffness(wall: Wall, support: Area, points: Array, size: float, E_kPa: float) -> sparse.csc_matrix:
    """A beam along the nodes under the wall, by the curvature between them."""
    axis, width = long_axis(support)
    nodes = np.flatnonzero(shapely.intersects_xy(support.buffer(0.02), *points.T))
    stations: list[tuple[float, int]] = []
    if len(nodes) and support.area > 0.9 * axis.length * width:
        # Those along one face, so that the plate's slope across the wall bends nothing.
        (x0, y0), (x1, y1) = axis.coords
        along, across = ((points[nodes] - (x0, y0)) @ [[x1 - x0, y0 - y1], [y1 - y0, x1 - x0]] / axis.length).T
        for index in (i for i in np.argsort(along).tolist() if across[i] > across.max() - 0.02):
            if not stations or along[index] - stations[-1][0] > size / 2:
                stations.append((float(along[index]), int(nodes[index])))
    curvature = sparse.lil_matrix((max(len(stations), 1), 3 * len(points)))
    for row, ((s0, a), (s1, b), (s2, c)) in enumerate(zip(stations, stations[1:], stations[2:], strict=False)):
        slopes = np.array([1 / (s1 - s0), -1 / (s1 - s0) - 1 / (s2 - s1), 1 / (s2 - s1)])
        curvature[row, [3 * a, 3 * b, 3 * c]] = slopes * math.sqrt(2 / (s2 - s0))
    rigidity = _WALL_CRACKED * E_kPa * width * min(wall.height, _WALL_DEPTH_M) ** 3 / 12
    return sparse.csc_matrix(rigidity * (curvature.T @ curvature))


def _freedoms(corners: Indices) -> Indices:
    return (3 * corners[:, :, None] + np.arange(3)).reshape(-1, 9)
