"""The moments, shears and deflections at a floor's sections, from the fields of its analysis.

The analysis gives a moment for the middle of each shell. A quadratic is fitted to the shells round each section, on
its own side of every support. So it reaches the face of a support, and its slope is the shear.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from scipy import sparse

from loadpath.checks.analysis.forces import Field, SlabForces, State
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.slabs.depths import depths_of
from loadpath.checks.slabs.fitting import Neighbours
from loadpath.checks.slabs.loading import Loading, loading_of
from loadpath.checks.slabs.rules import Load
from loadpath.checks.slabs.sections import NARROWEST_STRIP, Sections
from loadpath.checks.slabs.supports import sides_of, turned
from loadpath.checks.slabs.wood_armer import BOTTOM, TOP, on_bar_axes, wood_armer
from loadpath.geometry.arrays import Array, Indices

_NEIGHBOURS = 20
_SIDES_SQUARED = 2.4  # over the area of a usual shell
_HALF_LEVER = 0.42  # of the depth
_RESTRAINT_KPA = 150.0  # a tension or shear in the plane of a level floor that the concrete is left to take
_HARMLESS_KPA = 1000.0  # a compression
_SHEAR_WIDTH = (3.3, 8.0)  # slab depths, which is about 4·d and 10·d


class Fields(NamedTuple):
    """Those of all the slabs of a floor."""

    moments: Field  # without the shells over a column, which are rigid
    membranes: Field | None  # at the same points
    deflections: Field
    loads: Field  # at the same nodes
    stiffness: Array  # of each shell, over that of a solid one
    mesh_m: float  # the usual side of a shell


def fields_of(forces: Sequence[SlabForces]) -> Fields:
    moments, deflections = _joined([f.moments for f in forces]), _joined([f.deflections for f in forces])
    if not (np.isfinite(moments.by_case).all() and np.isfinite(deflections.by_case).all()):
        raise OutsideMethod("a moment or a deflection of the slab is not a number")
    bent, areas = np.abs(moments.by_case).max(axis=(1, 2)) > 1e-6, moments.areas_m2
    if not bent.any():
        raise OutsideMethod("the analysis finds no moment in the slab")
    membranes = _joined([f.membranes for f in forces]) if all(f.membranes for f in forces) else None
    if membranes and not np.isfinite(membranes.by_case).all():
        raise OutsideMethod("a force in the plane of the slab is not a number")

    def in_bent(field: Field) -> Field:
        return Field(field.points[bent], areas[bent], field.by_case[bent], field.rows)

    mesh_m = float(np.sqrt(_SIDES_SQUARED * np.average(areas, weights=areas)))
    loads = _joined([f.loads for f in forces])
    shares = [np.ones(len(f.moments.points)) if f.stiffness is None else f.stiffness for f in forces if f.moments]
    stiffness = np.concatenate(shares)[bent]
    return Fields(in_bent(moments), membranes and in_bent(membranes), deflections, loads, stiffness, mesh_m)


class Shears(NamedTuple):
    """The greatest at each point, in kN/m."""

    force: Array
    row: Indices
    direction: Indices
    width: Array  # over which it is the mean


@dataclass(frozen=True, eq=False)
class Effects:
    """In kN and m. Moments are as (face, direction, points), or as (mx, my, mxy) at each point."""

    names: Sequence[str]  # of the ultimate combinations
    moments: Array  # the envelope of the strips' Wood-Armer moments
    moment_rows: Indices
    column_strips: Array  # over a column, the hogging moments of a strip twice as wide; elsewhere infinite
    shears: Shears
    load: Loading
    tension: Array  # the greatest in the plane along each direction, in kN/m
    in_plane: bool  # whether the moments hold the forces in the plane
    service: dict[Load, Array]  # on the grid: the three moments with every bay loaded
    cracking: Array  # on the grid: the envelope of the Wood-Armer moments under characteristic load
    stiffness: Array  # on the grid: what the analysis left of a solid slab's
    nodes: Array
    deflections: dict[Load, Array]  # at the nodes, as (nodes, patterns)
    quasi_name: str
    mesh_m: float
    lumped: tuple[Array, Array] | None = None  # what the moments and shears hold for load between the nodes


def effects_of(sections: Sections, fields: Fields, inner_share: float, hollow: np.ndarray) -> Effects:
    """`hollow` marks the points between void formers, where punching does not stand in for one-way shear."""
    moments, membranes, deflections, loads, stiffness, mesh_m = fields
    value, by_x, by_y = _fit_within_bays(sections, turned(moments.points, sections.angle), moments.areas_m2, mesh_m)

    def on_bars(values: Array) -> Array:
        """From (shells, 3, rows) to (3, shells, rows)."""
        return on_bar_axes(values[:, 0], values[:, 1], values[:, 2], sections.angle)

    ultimate = _rows(moments, "uls")
    mx, my, mxy = on_bars(moments.rows.totals(moments.by_case)[..., ultimate])
    in_plane, tension = None, np.zeros((2, len(sections.points)))
    if membranes and (sections.thrusts or not sections.floor.beams):  # else they are the forces of the beams' flanges
        forces = on_bars(membranes.rows.totals(membranes.by_case)[..., ultimate])
        in_plane, tension = _in_plane(sections, [value @ n for n in forces])
    design = wood_armer(value @ mx, value @ my, value @ mxy, in_plane)
    peaks, rows = np.zeros(design.shape[:3]), np.zeros(design.shape[:3], int)
    for k, cuts in enumerate(sections.cuts):
        strips = cuts.means(sections.strip_width, NARROWEST_STRIP * sections.depth)
        tension[k] = strips @ tension[k]
        for face in (BOTTOM, TOP):
            peaks[face, k], rows[face, k] = _greatest(strips @ design[face, k])
    # The inner strip of an inner column is a quarter of its panel, and must resist its share of the whole.
    peaks *= sections.crossed * np.where(sections.panel > 0, np.array([0, 4 * inner_share])[:, None, None], 1.0)
    service = {name: on_bars(values) for name, values in _in_service(moments).items()}
    load, on_grid = loading_of(sections, loads, mesh_m), value[: sections.on_grid]
    cracking = on_grid @ wood_armer(*service["total"]).max(axis=-1).reshape(4, -1).T
    return Effects(
        [moments.rows.names[row] for row in ultimate],
        peaks,
        rows,
        _column_strips(sections, design[TOP]),
        _shears(sections, (by_x @ mx, by_y @ my), (by_y @ mxy, by_x @ mxy), load.spread, hollow),
        load,
        tension,
        in_plane is not None,
        {load: (on_grid @ values[..., 0].T).T for load, values in service.items()},
        cracking.T.reshape(2, 2, -1),
        np.clip(on_grid @ stiffness, stiffness.min(), 1.0),
        turned(deflections.points, sections.angle),
        {load: values[:, 0] for load, values in _in_service(deflections).items()},
        deflections.rows.names[_rows(deflections, "quasi")[0]],
        mesh_m,
    )


def _fit_within_bays(sections: Sections, shells: Array, areas: Array, mesh_m: float) -> list[sparse.csr_matrix]:
    found = Neighbours(shells, sections.points, _NEIGHBOURS)
    barriers = shapely.simplify([sections.outline.boundary, *(one.kink for one in sections.supports)], 0.01)
    trust = areas[found.near] * np.where(found.hidden_by(*sides_of(barriers)[:2]), 1e-8, 1.0)
    if np.ptp(sections.depth) > 0.1 * sections.depth.min():
        depths = depths_of(sections.floor, sections.supports, sections.in_model(shells))[1]
        trust *= np.where(np.abs(np.log(depths)[found.near] - np.log(sections.depth)[:, None]) < 0.15, 1.0, 1e-4)
    half = max(0.6 * mesh_m, 0.3)  # the moments in a neck are far above those of the slab at its ends
    wide = sections.outline.buffer(-half, join_style="mitre").buffer(half + 0.01, join_style="mitre")
    necks = [part for part in shapely.get_parts(sections.outline.difference(wide)) if part.area > 0.1]
    if necks and not wide.is_empty:
        in_neck, own = (shapely.contains_xy(shapely.multipolygons(necks), *xy.T) for xy in (shells, sections.points))
        trust[own] *= np.where(in_neck[found.near[own]], 1.0, 1e-4)
    return found.fit(trust)


def _in_plane(sections: Sections, forces: list[Array]) -> tuple[list[Array], Array]:
    """nx, ny and nxy as moments on each face, and the greatest tension each way.

    A compression never helps. A high one counts as a tension, which stands for its eccentricity and its crushing.
    """
    (nx, ny, nxy), depth = forces, sections.depth[:, None]
    slight, lever = _RESTRAINT_KPA * depth * (not sections.thrusts), _HALF_LEVER * depth
    x, y = (np.maximum(np.maximum(n - slight, -_HARMLESS_KPA * depth - n), 0.0) * lever for n in (nx, ny))
    tension = np.maximum(np.stack([nx.max(axis=1), ny.max(axis=1)]) - slight.T, 0.0)
    return [x, y, (nxy - np.clip(nxy, -slight, slight)) * lever], tension


def _column_strips(sections: Sections, hogging: Array) -> Array:
    is_column = np.array([*(one.joint is not None for one in sections.supports), False])
    own, least = is_column[sections.zone] & (sections.panel == 0), NARROWEST_STRIP * sections.depth
    width, moments = (
        np.maximum(np.append(sections.spans, 0.0)[sections.zone] / 2, least),
        np.full((2, len(own)), np.inf),
    )
    for k, cuts in enumerate(sections.cuts if own.any() else ()):
        moments[k, own] = (cuts.means(width, least, own) @ hogging[k]).max(axis=1)
    return moments


def _greatest(values: Array) -> tuple[Array, Indices]:
    """Of each point's combinations. Of several that differ by rounding alone, the first stands."""
    rows = (values - 1e-7 * np.arange(values.shape[1])).argmax(axis=1)
    return values[np.arange(len(rows)), rows], rows


def _shears(
    sections: Sections, bending: Sequence[Array], twist: Sequence[Array], load: Array, hollow: np.ndarray
) -> Shears:
    """The greater of the mean over a strip, and that across the whole bay, which also holds close to a column.

    The shear in each direction is the slope of the bending moment along it, and that of the twist across it.
    """
    beyond, local, whole, past_column = sections.sheared
    lengths = np.stack([cuts.length for cuts in sections.cuts])

    def over(width: Array, least: Array, counts: np.ndarray, together: np.ndarray) -> Shears:
        own, n = counts[0] | counts[1], len(width)
        found = Shears(np.zeros(n), np.zeros(n, int), np.zeros(n, int), width)
        squares = []
        for k, cuts in enumerate(sections.cuts):
            means = cuts.means(width, least, own)
            plain = means @ bending[k]
            # Across the whole width the twist gives nothing, so what it takes off a strip is carried at a free edge.
            v = np.maximum(np.square(plain), np.square(plain + means @ twist[k]))
            squares.append(v * counts[k, own, None])
        x, y = squares
        squared, row = _greatest(np.where(together[own, None], x + y, np.maximum(x, y)))
        governing = np.arange(len(row)), row
        found.force[own], found.row[own], found.direction[own] = np.sqrt(squared), row, y[governing] > x[governing]
        return found

    width = np.clip(sections.strip_width, *np.multiply.outer(_SHEAR_WIDTH, sections.depth))
    strips = over(width, width, np.stack([local | (beyond & hollow)] * 2), beyond)
    if not whole.any():
        return strips
    # A narrow band that is skew to the bars has part of its shear in each direction.
    narrow = lengths < sections.bay_width / 2
    bays = over(sections.bay_width, sections.bay_width / 2, whole, narrow[0] & narrow[1])
    in_band = np.take_along_axis(narrow & whole, bays.direction[None], axis=0)[0]
    bays.force[in_band] += (load * past_column)[in_band]  # statics carries it on to the section at d
    return Shears(*(np.where(bays.force > strips.force, *pair) for pair in zip(bays, strips, strict=True)))


def _joined(fields: Sequence[Field | None]) -> Field:
    parts = [field for field in fields if field is not None]
    arrays = zip(*((part.points, part.areas_m2, part.by_case) for part in parts), strict=True)
    points, areas, by_case = map(np.concatenate, arrays)
    return Field(points, areas, by_case, parts[0].rows)


def _rows(field: Field, state: State) -> list[int]:
    return [row for row, own in enumerate(field.rows.states) if own == state]


def _in_service(field: Field) -> dict[Load, Array]:
    """Each load as (points, quantities, patterns), with every bay loaded first."""
    rows, formulas = _rows(field, "sls"), [name.split(",")[0] for name in field.rows.names]
    rows = [row for row in rows if formulas[row] == formulas[rows[0]]]  # not those with wind
    factors = np.vstack([field.rows.permanent, field.rows.factors[[_rows(field, "quasi")[0], *rows]]])
    values = (field.by_case.reshape(-1, factors.shape[1]) @ factors.T).reshape(*field.by_case.shape[:2], -1)
    dead, quasi, total = values[..., :1], values[..., 1:2], values[..., 2:]
    live = total[..., :1] - dead
    lasting = np.clip(((quasi - dead) * live).sum() / max((live**2).sum(), 1e-30), 0, 1)
    return {"permanent": dead, "quasi": quasi + lasting * (total - total[..., :1]), "total": total}
