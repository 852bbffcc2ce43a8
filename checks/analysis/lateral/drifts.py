"""The drift of each storey, on vertical lines at the corners of its floor, and its sensitivity θ."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from loadpath.checks.analysis.building.model import BuildingModel
from loadpath.checks.analysis.fem.solution import Solution
from loadpath.checks.analysis.lateral.masses import supported
from loadpath.checks.analysis.lateral.outcome import StoreyDrift
from loadpath.checks.analysis.lateral.storeys import Storey
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Column, Wall

_LEAST_STOREY_M = 1.5
_UNDER = 0.3  # of a floor's area: one that lies under less of it, such as a landing, does not end the storey
_UNLOADED = 0.02  # of the greatest storey shear: θ means nothing under less

Effect = Callable[[Array], Array]  # from a quantity in each column, (..., columns), to its size in one direction


@dataclass(frozen=True, eq=False)
class Motion:
    """Of the storey under a floor. The last axis of each array is the column of the solution."""

    storey: Storey
    corners: Array  # (corners, 2)
    height_m: float
    above_base_m: float
    top: bool
    drifts: Array  # (corners, 2, columns)
    sways: Array  # (corners, 2, columns)
    mean_drift: Array  # (2, columns)
    shear: Array  # (2, columns)
    above: np.ndarray  # which nodes it carries


def motions_of(model: BuildingModel, storeys: Sequence[Storey], solution: Solution, base: float) -> list[Motion]:
    moved = solution.displacements[..., :2]
    held = supported(model)
    sliding = moved[:, held].mean(axis=1).T if held.any() else np.zeros((2, len(moved)))
    lower = {storey: _floor_under(storey, storeys) for storey in storeys}
    uprights = [owner for owner in model.parts if isinstance(owner, Column | Wall)]
    motions = []
    for storey, under in lower.items():
        floor = storey.floor
        if under:
            foot = under.floor.level
        else:
            standing = shapely.dwithin([one.plan for one in uprights], floor.outline, 0.5) if uprights else []
            foot = min((one.z_min for one, near in zip(uprights, standing, strict=True) if near), default=base)
        if floor.level - foot < _LEAST_STOREY_M:
            continue
        corners = shapely.get_coordinates(floor.outline.convex_hull)[:-1]
        points = np.vstack([corners, storey.shares @ storey.points])
        sways = _at(storey, points, moved) - sliding
        drifts = sways - (_at(under, points, moved) - sliding if under else 0.0)
        above = model.mesh.points[:, 2] > (floor.level + foot) / 2 + 1e-3
        shear = np.tensordot(solution.loads[..., :2], above, (1, 0)).T
        top = storey not in lower.values()
        motions.append(
            Motion(storey, points, floor.level - foot, floor.level - base, top, drifts, sways, drifts[-1], shear, above)
        )
    return motions


def _floor_under(storey: Storey, storeys: Sequence[Storey]) -> Storey | None:
    floor = storey.floor
    plan = floor.outline.convex_hull
    for other in reversed(storeys):
        low = other.floor.level < floor.level - _LEAST_STOREY_M
        if low and other.floor.outline.convex_hull.intersection(plan).area > _UNDER * plan.area:
            return other
    return None


def _at(storey: Storey, points: Array, moved: Array) -> Array:
    """(points, 2, columns): the motion of the floor's nearest node, carried on by the floor's mean rotation."""
    nearest = np.argmin(np.linalg.norm(storey.points - points[:, None], axis=2).round(6), axis=1)
    rotation = np.tensordot(moved[:, storey.nodes], storey.turning, 2)
    across = (points - storey.points[nearest])[:, ::-1] * [-1, 1]
    return moved[:, storey.nodes[nearest]].transpose(1, 2, 0) + across[..., None] * rotation


def sensitivities(motions: Sequence[Motion], effect: Effect, along: Array, weights_kN: Array) -> Array:
    """θ = P·d/(V·h) of each storey, with the drift at the middle of its floor."""
    shears = np.array([effect(along @ motion.shear) for motion in motions])
    moments = np.array([weights_kN[m.above].sum() * effect(along @ m.mean_drift) / m.height_m for m in motions])
    loaded = shears > _UNLOADED * shears.max(initial=0.0)
    return np.where(loaded, moments / np.where(loaded, shears, 1.0), 0.0)


def storey_drifts(
    motions: Sequence[Motion], effects: Mapping[str, Effect], axes: Array, thetas: Mapping[str, Array]
) -> Iterator[StoreyDrift]:
    """For each direction of load, the greatest along either axis."""
    for direction, effect in effects.items():
        for motion, theta in zip(motions, thetas[direction].tolist(), strict=True):
            drifts, sways = (effect(axes @ values).max(axis=1) for values in (motion.drifts, motion.sways))
            x, y = motion.corners[np.argmax(drifts)].tolist()
            sizes = motion.height_m, float(drifts.max()), float(sways.max()), motion.above_base_m
            yield StoreyDrift(motion.storey.floor, direction, (x, y), *sizes, motion.top, theta)
