"""A base that bends on the ground's springs: its pressures, settlements and moments, whichever model gave them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy import sparse
from scipy.spatial import KDTree

from loadpath.checks.analysis.forces import Field, SlabForces
from loadpath.checks.footings.cuts import Moment
from loadpath.checks.footings.resultants import Together
from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.real import depths_at
from loadpath.geometry.elements import Area, Footing
from loadpath.geometry.perimeters.support_geometry import Frame

_SHARED_OVER = 1.5  # thicknesses to each side over which bars share a peak of moment
_PEAK_OVER_M = 1.0  # a peak of pressure is averaged over this width, since it grows as the mesh is refined
_ACROSS = 9  # points on that width
_SAME_DEPTH, _FAR_M = 0.3, 1000.0  # cells whose depths differ by more than about this share are set that far apart
_SAMPLES = 100  # the least number of points at which the pressure on an area is read


@dataclass(frozen=True, eq=False, kw_only=True)
class Contact:
    """The last axis of each field is that of the combinations."""

    combinations: Sequence[Together]
    nodes: Array  # in the model's plan
    areas_m2: Array
    soil_kPa: Array
    settlement_m: Array
    centres: Array  # of the cells
    cell_areas_m2: Array
    moments: Array  # (cells, 3, combinations): mx, my and mxy on the model's axes; sagging is positive
    only_hogging: bool = False  # it is a bound on the top moments, and the building's model gives the others

    @cached_property
    def from_above_kN(self) -> Array:
        return np.array([sum(row.N_kN for row in together.rows) for together in self.combinations])

    @cached_property
    def heaviest(self) -> int:
        return int(self.from_above_kN.round(3).argmax())

    @cached_property
    def net_kPa(self) -> Array:
        """The pressure of soil and water that holds up the columns and walls: less the weight of the base itself."""
        carried = self.areas_m2 @ self.soil_kPa - self.from_above_kN
        return self.soil_kPa - carried / self.areas_m2.sum()

    @cached_property
    def k_kN_m3(self) -> Array:
        """Zero at a node that never bears."""
        return self.soil_kPa.max(axis=1) / np.maximum(self.settlement_m.max(axis=1), 1e-12)

    @cached_property
    def _tree(self) -> KDTree:
        return KDTree(self.nodes)

    def at(self, points: Array, values: Array) -> Array:
        """Values of the nodes, read at other points from the three nearest."""
        distances, near = self._tree.query(points, 3)
        weights = 1 / np.maximum(distances, 1e-6) ** 2
        return np.einsum("pn,pnc->pc", weights / weights.sum(axis=1, keepdims=True), values[near])

    def mean_kPa(self, frame: Frame, area: shapely.Geometry) -> Array:
        """The net pressure on an area that is drawn on the axes of `frame`."""
        if not area.area:
            return np.zeros(len(self.combinations))
        (x0, y0, x1, y1), pitch = area.bounds, math.sqrt(min(area.area / _SAMPLES, self.areas_m2.mean() / 4))
        counts = (min(math.ceil(side / pitch - 1e-6), 200) for side in (x1 - x0, y1 - y0))
        u, v = np.meshgrid(*((np.arange(count) + 0.5) / count for count in counts))
        points = np.column_stack([x0 + (x1 - x0) * u.ravel(), y0 + (y1 - y0) * v.ravel()])
        inside = points[shapely.contains_xy(area, *points.T)]
        inside = inside if len(inside) else shapely.get_coordinates(area.point_on_surface())
        return self.at(frame.in_model(inside), self.net_kPa).mean(axis=0)

    def forces_on(self, frame: Frame, parts: Array) -> Array:
        """(parts, combinations)."""
        return np.array([part.area * self.mean_kPa(frame, part) for part in parts])

    def peak_kPa(self) -> float:
        """The greatest net pressure, less the peak that any stiff base has at its rim, which the codes leave out."""
        k, mean = self.k_kN_m3, np.average(self.soil_kPa, axis=0, weights=self.areas_m2)
        rim = np.outer(np.maximum(k / np.average(k, weights=self.areas_m2 * (k > 0)) - 1, 0.0), mean)
        pairs = self._tree.sparse_distance_matrix(self._tree, _PEAK_OVER_M / 2, output_type="ndarray")
        near = sparse.csr_matrix((self.areas_m2[pairs["j"]], (pairs["i"], pairs["j"])))
        return float((near @ (self.net_kPa - rim) / (near @ np.ones((len(k), 1)))).max())

    def design_moments(self, footing: Footing, supports: Sequence[Area], angle: float) -> list[Moment]:
        """Wood and Armer's for bars at `angle`, outside the supports: the greatest for each face and each thickness."""
        stems = shapely.union_all(supports)
        if not (free := ~shapely.contains_xy(stems, *self.centres.T)).any():
            return []
        centres, (xx, yy, xy) = self.centres[free], self.moments[free].transpose(1, 0, 2)
        mean, cos, sin = (xx + yy) / 2, math.cos(2 * angle), math.sin(2 * angle)
        along, twist = (xx - yy) / 2 * cos + xy * sin, np.abs(xy * cos - (xx - yy) / 2 * sin)
        depths, concrete = thickness_at(footing, centres), footing.base.difference(stems)
        found, half = [], _SHARED_OVER * float(np.median(depths))
        for values, turn in ((mean + along, angle + math.pi / 2), (mean - along, angle)):
            across = _across(
                centres, self.cell_areas_m2[free], depths, half * np.array([math.cos(turn), math.sin(turn)]), concrete
            )
            both = across @ np.hstack([twist + values, twist - values])
            for top, design in zip((False, True), np.hsplit(both, 2), strict=True):
                for depth in np.unique(depths).tolist():
                    own = np.where((depths == depth)[:, None], design, 0.0)
                    where, case = np.unravel_index(own.argmax(), own.shape)
                    (x, y), name = centres[where].tolist(), self.combinations[int(case)].name
                    found.append(Moment(float(own.max()), top, ((depth, 1.0),), name, (x, y), 2 * half))
        return [moment for moment in found if moment.kNm_m > 0 and (moment.top or not self.only_hogging)]


def thickness_at(footing: Footing, points: Array) -> Array:
    solid = depths_at(footing, points).solid
    return np.where(solid > 0.05, solid, footing.height).round(3)


def _across(centres: Array, areas: Array, depths: Array, reach: Array, concrete: Area) -> sparse.csr_matrix:
    """The weights that average the cells' values along a line through each, as far as `reach` to either side."""
    points = (centres[:, None] + np.linspace(-1, 1, 2 * _ACROSS + 1)[1::2, None] * reach).reshape(-1, 2)
    counted = shapely.contains_xy(concrete, *points.T).reshape(-1, _ACROSS)
    counted[:, _ACROSS // 2] = True
    # By area, since the slivers at the corners of a column hold a peak that has no bound.
    apart = _FAR_M * np.round(np.log(depths / np.median(depths)) / _SAME_DEPTH)  # a ledge takes no moment of a raft
    tree = KDTree(np.column_stack([centres, apart]))
    distances, near = tree.query(np.column_stack([points, np.repeat(apart, _ACROSS)]), [1, 2, 3][: len(centres)])
    weights = areas[near] / np.maximum(distances, 1e-6) ** 2
    weights *= (counted / counted.sum(axis=1, keepdims=True)).reshape(-1, 1) / weights.sum(axis=1, keepdims=True)
    rows = np.repeat(np.arange(len(centres)), weights.size // len(centres))
    return sparse.csr_matrix((weights.ravel(), (rows, near.ravel())), (len(centres),) * 2)


def in_the_building(fields: SlabForces, combinations: Sequence[Together]) -> Contact | None:
    """From the building's model. None where it holds no such base on springs, or lacks one of the combinations."""
    if not (fields.moments and fields.pressures and fields.deflections):
        return None

    def values(field: Field) -> Array | None:
        own = dict(field.of(combinations[0].state))
        # The rows of a response spectrum come once for each sign, under longer names.
        names = [max(filter(one.name.startswith, own), key=len, default="") for one in combinations]
        return np.stack([own[name] for name in names], axis=-1) if all(names) else None

    moments, pressures, settlements = map(values, (fields.moments, fields.pressures, fields.deflections))
    if moments is None or pressures is None or settlements is None:
        return None
    return Contact(
        combinations=combinations,
        nodes=fields.pressures.points,
        areas_m2=fields.pressures.areas_m2,
        soil_kPa=pressures[:, 0],
        settlement_m=settlements[:, 0],
        centres=fields.moments.points,
        cell_areas_m2=fields.moments.areas_m2,
        moments=moments,
    )
