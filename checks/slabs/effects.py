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
from scipy.spatial import KDTree

from loadpath.checks.analysis.forces import Field, SlabForces, State
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.slabs.rules import Load
from loadpath.checks.slabs.sections import Sections, depths_of, middle_of
from loadpath.checks.slabs.supports import turned
from loadpath.checks.slabs.wood_armer import TOP, on_bar_axes, wood_armer
from loadpath.geometry.arrays import Array, Indices

_NEIGHBOURS = 24
_WIDTH = 0.55  # of the weights' bell, over the distance of the furthest neighbour
_DAMPING = np.array([0, 1e-6, 1e-6, 2e-4, 2e-4, 2e-4])  # holds the fit where the shells lie in one row
_SIDES_SQUARED = 2.4  # over the area of a usual shell
_SHEAR_WIDTH = 3.3  # slab depths, which is about 4·d


class Fit(NamedTuple):
    """Matrices from values at scattered points to the value and its two slopes at others."""

    value: sparse.csr_matrix
    by_x: sparse.csr_matrix
    by_y: sparse.csr_matrix


def fit(known: Array, wanted: Array, trust: Array | None = None, near: Indices | None = None) -> Fit:
    """Moving least squares. `trust` weighs the neighbours `near` of each wanted point."""
    near = neighbours(known, wanted) if near is None else near
    arms = known[near] - wanted[:, None]
    scale = np.maximum(np.linalg.norm(arms, axis=2).max(axis=1), 1e-6)
    x, y = np.moveaxis(arms / scale[:, None, None], -1, 0)
    weights = np.exp(-(x**2 + y**2) / _WIDTH**2) * (1.0 if trust is None else trust)
    terms = np.stack([np.ones_like(x), x, y, x * x, x * y, y * y], axis=1)
    weighted = terms * (weights / weights.sum(axis=1, keepdims=True))[:, None]
    rows = np.linalg.solve(weighted @ terms.transpose(0, 2, 1) + np.diag(_DAMPING), weighted)
    rows[:, 1:3] /= scale[:, None, None]
    starts, shape = near.shape[1] * np.arange(len(wanted) + 1), (len(wanted), len(known))
    return Fit(*(sparse.csr_matrix((rows[:, k].ravel(), near.ravel(), starts), shape) for k in range(3)))


def neighbours(known: Array, wanted: Array, count: int = _NEIGHBOURS) -> Indices:
    return KDTree(known).query(wanted, np.arange(min(count, len(known))) + 1)[1]


def _fit_within_bays(sections: Sections, shells: Array, areas: Array) -> Fit:
    points, near = sections.points, neighbours(shells, sections.points)
    barriers = [sections.outline.boundary, *(one.kink for one in sections.supports)]
    marks = KDTree(shapely.get_coordinates(shapely.segmentize(barriers, 0.1)))
    room = marks.query(points)[0][:, None] + marks.query(shells)[0][near] - 0.1
    point, shell = np.nonzero(np.linalg.norm(shells[near] - points[:, None], axis=2) > room)
    sights = shapely.linestrings(np.stack([points[point], shells[near[point, shell]]], axis=1))
    hidden = shapely.STRtree(sights).query(barriers, "intersects")[1]
    depths = depths_of(sections.floor, sections.supports, sections.in_model(shells))[1]
    trust = areas[near] * np.where(np.abs(np.log(depths[near] / sections.depth[:, None])) < 0.15, 1.0, 1e-4)
    trust[point[hidden], shell[hidden]] *= 1e-8
    return fit(shells, points, trust, near)


@dataclass(frozen=True, eq=False)
class Effects:
    """In kN and m. Moments are as (face, direction, points), or as (mx, my, mxy) at each point."""

    names: Sequence[str]  # of the ultimate combinations
    moments: Array  # the envelope of the strips' Wood-Armer moments
    moment_rows: Indices
    shears: Array
    shear_rows: Indices
    shear_direction: Indices
    service: dict[Load, Array]  # the three moments with every bay loaded
    cracking: Array  # the envelope of the Wood-Armer moments under characteristic load
    nodes: Array
    deflections: dict[Load, Array]  # at the nodes, as (patterns, nodes)
    quasi_name: str
    mesh_m: float  # the usual side of a shell


def effects_of(sections: Sections, forces: Sequence[SlabForces], permanent: Array, inner_share: float) -> Effects:
    """`permanent` holds the factors on the load cases that give the permanent load alone."""
    moments, deflections = _joined([f.moments for f in forces]), _joined([f.deflections for f in forces])
    if not (np.isfinite(moments.by_case).all() and np.isfinite(deflections.by_case).all()):
        raise OutsideMethod("a moment or a deflection of the slab is not a number")
    bent = np.abs(moments.by_case).max(axis=(1, 2)) > 1e-6  # the shells over a column are rigid
    if not bent.any():
        raise OutsideMethod("the analysis finds no moment in the slab")
    at = _fit_within_bays(sections, turned(moments.points[bent], sections.angle), moments.areas_m2[bent])

    def on_bars(rows: Array) -> Array:
        """From (rows, shells, 3) to (3, rows, shells)."""
        mx, my, mxy = np.moveaxis(rows[:, bent], -1, 0)
        return on_bar_axes(mx, my, mxy, sections.angle)

    def sampled(values: Array, matrix: sparse.csr_matrix = at.value) -> Array:
        return (matrix @ values.reshape(-1, values.shape[-1]).T).T.reshape(*values.shape[:-1], -1)

    names, ultimate = _rows(moments, "uls")
    ultimate = on_bars(ultimate)
    design, strips = wood_armer(*sampled(ultimate)), sections.strips(sections.strip_width)
    means = np.stack([strips[k].mean(design[:, k]) * sections.crossed[k] for k in (0, 1)], axis=1)
    if inner_share:
        _concentrate(sections, design[TOP], means[TOP], inner_share)
    (mx, my, mxy), across = ultimate, sections.strips(_SHEAR_WIDTH * sections.depth)
    vx = across[0].mean(sampled(mx, at.by_x) + sampled(mxy, at.by_y))
    vy = across[1].mean(sampled(my, at.by_y) + sampled(mxy, at.by_x))
    shears, every = np.hypot(vx, vy) * sections.sheared, np.arange(len(sections.points))
    rows = shears.round(6).argmax(axis=0)
    service = {load: sampled(on_bars(values)) for load, values in _in_service(moments, permanent).items()}
    return Effects(
        names,
        means.max(axis=2),
        means.round(6).argmax(axis=2),
        shears[rows, every],
        rows,
        (np.abs(vy) > np.abs(vx))[rows, every].astype(int),
        {load: values[:, 0] for load, values in service.items()},
        wood_armer(*service["total"]).max(axis=2),
        turned(deflections.points, sections.angle),
        {load: values[..., 0] for load, values in _in_service(deflections, permanent).items()},
        next(deflections.of("quasi"))[0],
        float(np.sqrt(_SIDES_SQUARED * np.average(moments.areas_m2, weights=moments.areas_m2))),
    )


def _concentrate(sections: Sections, hogging: Array, means: Array, share: float) -> None:
    """Raise the inner strip of each inner column, which is a quarter of its panel, to its share of the whole."""
    panels = sections.strips(4 * sections.strip_width)
    for k in (0, 1):
        whole = panels[k].mean(hogging[k])
        for number, one in enumerate(sections.supports):
            if one.joint and not one.framed and sections.outline.covers(one.plan.buffer(sections.spans[number] / 4)):
                own = np.flatnonzero((sections.zone == number)[: sections.on_grid])
                own = own[np.abs(sections.points[own] - middle_of(one))[:, 1 - k] < sections.pitch]
                means[k][:, own] = np.maximum(means[k][:, own], 4 * share * whole[:, own] * sections.crossed[k, own])


def _joined(fields: Sequence[Field | None]) -> Field:
    parts = [field for field in fields if field is not None]
    arrays = zip(*((part.points, part.areas_m2, part.by_case) for part in parts), strict=True)
    points, areas, by_case = map(np.concatenate, arrays)
    return Field(points, areas, by_case, parts[0].rows)


def _rows(field: Field, state: State) -> tuple[list[str], Array]:
    rows = list(field.of(state))
    return [name for name, _ in rows], np.stack([values for _, values in rows])


def _in_service(field: Field, permanent: Array) -> dict[Load, Array]:
    """Each load as (patterns, points, quantities), with every bay loaded first."""
    names, total = _rows(field, "sls")
    total = total[[name.split(",")[0] == names[0].split(",")[0] for name in names]]  # not those with wind
    dead, quasi = field.by_case @ permanent, _rows(field, "quasi")[1][0]
    live = total[0] - dead
    lasting = np.clip(((quasi - dead) * live).sum() / max((live**2).sum(), 1e-30), 0, 1)
    return {"permanent": dead[None], "quasi": quasi + lasting * (total - total[0]), "total": total}
