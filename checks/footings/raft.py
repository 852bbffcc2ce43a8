"""A raft, or a strip under several columns, as a plate on the ground's springs under what the building hands to it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from scipy import sparse
from scipy.spatial import KDTree

from loadpath.checks.analysis.fem import triangles
from loadpath.checks.analysis.fem.shells import POISSON, elasticity
from loadpath.checks.analysis.forces import FootingLoad
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.cuts import WEIGHT_FACTOR, Moment
from loadpath.checks.footings.resultants import Together, height_above_base
from loadpath.checks.footings.rules import Slice
from loadpath.checks.footings.shear import stands_on
from loadpath.checks.footings.springs import Bed, flexibility_of
from loadpath.checks.ground.soil import Ground
from loadpath.checks.ground.stress import last_crossing, lone_column
from loadpath.checks.materials import GAMMA_CONCRETE
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.bodies.real import depths_at
from loadpath.geometry.elements import Area, Footing, Wall
from loadpath.geometry.footprint import Footprint
from loadpath.geometry.meshes.meshing import NoMesh, Seeds, points_along, triangulate
from loadpath.geometry.shapes import long_axis, signed_areas

_NODES = 700  # about as many over the base, besides those round the columns
_FINEST_M = 0.25
_COMPRESSIBLE = 0.2  # the added stress over the overburden, down to which the soil counts
_ROCK_MPA = 1000.0
_WALL_DEPTH_M, _WALL_CRACKED = 3.0, 0.25  # a concrete wall stiffens the base as a beam of one storey, with openings
_SHARED_OVER = 1.5  # thicknesses to each side over which bars share a peak of moment


class Contact(NamedTuple):
    """At each node, as (nodes, combinations)."""

    s_mm: Array
    p_kPa: Array


@dataclass(frozen=True, eq=False)
class Raft:
    """Its freedoms are those of `fem.triangles`, with z downwards, on axes that lie along its bars."""

    footing: Footing
    base: Footprint
    axes: Array  # (2, 2), as rows
    points: Array  # in the model's plan
    triangles: Indices
    thickness: Array
    rigidity: tuple[Array, Array]  # in bending and in shear
    bed: Bed
    supports: tuple[Area, ...]

    def loads(self, loads: Sequence[FootingLoad], combinations: Sequence[Together]) -> Array:
        """(freedoms, combinations), with the plate's own weight."""
        forces = np.zeros((3 * len(self.points), len(combinations)))
        weights = np.repeat(GAMMA_CONCRETE * self.thickness * _areas(self.points, self.triangles) / 3, 3)
        factors = [WEIGHT_FACTOR if one.state == "uls" and not one.rows[0].least else 1.0 for one in combinations]
        forces[::3] = np.outer(np.bincount(self.triangles.ravel(), weights, len(self.points)), factors)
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

    def contact(self, k_kN_m3: Array, loads: Array) -> Contact:
        settled = self.bed.without_tension(k_kN_m3, loads)[::3]
        return Contact(1000 * settled, k_kN_m3[:, None] * np.maximum(settled, 0.0))

    def moments(self, k_kN_m3: Array, loads: Array, names: Sequence[str]) -> list[Moment]:
        """Wood and Armer's, outside the supports: the greatest for each face and each thickness."""
        moved = self.bed.without_tension(k_kN_m3, loads)[_freedoms(self.triangles)]
        xy = (self.points @ self.axes.T)[self.triangles]
        strains = triangles.plate_strains(xy, *self.rigidity, triangles.CENTROID)[0][:, 0]
        mx, my, mxy = (-self.rigidity[0] @ strains @ moved).transpose(1, 0, 2)
        centres, areas = self.points[self.triangles].mean(axis=1), _areas(self.points, self.triangles)
        free = np.flatnonzero(~shapely.contains_xy(shapely.union_all(self.supports), *centres.T))
        found, half = [], _SHARED_OVER * float(np.median(self.thickness))
        for values, box in ((mx, (0.1, half)), (my, (half, 0.1))) if len(free) else ():
            near = KDTree(xy.mean(axis=1)[free] / box)
            pairs = near.sparse_distance_matrix(near, 1.0, p=np.inf, output_type="ndarray")
            shares = sparse.csr_matrix((areas[free][pairs["j"]], (pairs["i"], pairs["j"])))
            for top in (False, True):
                design = (
                    shares @ (np.abs(mxy) + (-values if top else values))[free] / (shares @ np.ones((len(free), 1)))
                )
                for depth in np.unique(self.thickness[free]).tolist():
                    own = np.where((self.thickness[free] == depth)[:, None], design, 0.0)
                    where, case = np.unravel_index(own.argmax(), own.shape)
                    x, y = centres[free[where]].tolist()
                    found.append(Moment(float(own.max()), top, ((depth, 1.0),), names[int(case)], (x, y), 2 * half))
        return [moment for moment in found if moment.kNm_m > 0]

    def subgrade(self, ground: Ground, service: Array) -> Array:
        """From the soil down to where the added stress is a fifth of the overburden, and at least for half a width."""
        depth, mean = max(ground.level_m - self.footing.z_min, 0.0), service[::3].sum() / self.base.area
        if depth >= ground.bottom_m:
            raise ground.ends_above("the base of the footing")
        column = lone_column(self.base, mean, ground.bottom_m - depth)
        reach = last_crossing(column.z_m, column.total_kPa - _COMPRESSIBLE * ground.overburden_kPa(depth + column.z_m))
        if math.isinf(reach) and not ground.layers[-1].is_rock:
            raise ground.ends_above("the compressible depth")
        slices = [
            Slice(top - depth, bottom - depth, x.E_MPa or x.Es_MPa or (_ROCK_MPA if x.is_rock else x.need("Es_MPa")))
            for x, top, bottom in ground.between(depth, depth + max(reach, self.base.b / 2))
        ]
        return self.bed.subgrade(flexibility_of(self.points, self.bed.areas_m2, slices), service)


def raft_of(footing: Footing, base: Footprint, loads: Sequence[FootingLoad], angle: float, E_kPa: float) -> Raft:
    axes = np.array([(math.cos(angle), math.sin(angle)), (-math.sin(angle), math.cos(angle))])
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
    solid = depths_at(footing, mesh.corners.mean(axis=1)).solid
    thickness = np.where(solid > 0.05, solid, footing.height).round(3)
    bending = elasticity(np.full(len(thickness), E_kPa)) * (thickness**3 / 12)[:, None, None]
    rigidity = bending, 5 / 12 * E_kPa / (1 + POISSON) * thickness
    own, at = triangles.plate_stiffness((mesh.points @ axes.T)[mesh.triangles], *rigidity), _freedoms(mesh.triangles)
    places, count = (np.repeat(at, 9, axis=1).ravel(), np.tile(at, 9).ravel()), len(mesh.points)
    stiffness = sparse.csc_matrix((own.ravel(), places), (3 * count, 3 * count))
    for load, support in zip(loads, supports, strict=True):
        if isinstance(wall := load.carried, Wall) and wall.material.family == "concrete" and not wall.material.precast:
            stiffness += _wall_stiffness(wall, support, mesh.points, size, E_kPa)
    areas = np.bincount(mesh.triangles.ravel(), np.repeat(mesh.areas / 3, 3), count).astype(float)
    bed = Bed(stiffness, np.arange(0, 3 * count, 3), areas)
    return Raft(footing, base, axes, mesh.points, mesh.triangles, thickness, rigidity, bed, supports)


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


def _areas(points: Array, corners: Indices) -> Array:
    return signed_areas(points[corners])
