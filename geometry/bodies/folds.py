"""Slabs of one thickness whose faces are warped or folded, as flat panels."""

from __future__ import annotations

import numpy as np
import shapely

from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.shells import Shell
from loadpath.geometry.bodies.solids import Body, Prism

_SAME = 0.0011  # corners that differ by a round millimetre are at one place
_MOST_PLANES = 12  # a slab with more is curved


def unfolded(body: Body) -> list[Body]:
    """One level plate where a level plane stays in the concrete all over, as under slight falls; else one a plane.

    Any other body is given back as it is.
    """
    if body.solids[1:] or body.voids or body.upright:
        return [body]
    (shell,) = body.shells
    low, high = _stacked(shell.corners)
    depth, z = float((high - low).min()), shell.corners[:, 2]
    upper = np.column_stack([shell.corners[:, :2], high])
    paired = np.minimum(z - low, high - z).max() < _SAME and np.ptp(high - low) < 2 * _SAME < depth
    if not paired or _plane_through(upper) is not None:
        return [body]
    if np.ptp(high) < depth + _SAME:
        top = round(float(high.min() + high.max()) / 2, 4)
        return [Body((Prism.standing(body.plan, top - round(depth, 6), top),))]
    return _by_plane(shell, z > high - _SAME, depth) or [body]


def _stacked(corners: Array) -> tuple[Array, Array]:
    """For each corner, the lowest and the highest level among those at its place in plan."""
    points = shapely.points(corners[:, :2])
    one, other = shapely.STRtree(points).query(points, predicate="dwithin", distance=_SAME)
    low, high = corners[:, 2].copy(), corners[:, 2].copy()
    np.minimum.at(low, one, corners[other, 2])
    np.maximum.at(high, one, corners[other, 2])
    return low, high


def _plane_through(points: Array) -> Array | None:
    """dz/dx, dz/dy and the level at the origin. None where they lie in no plane."""
    middle = points.mean(axis=0)
    slope = np.linalg.lstsq(points[:, :2] - middle[:2], points[:, 2] - middle[2], rcond=None)[0]
    plane = np.append(slope, middle[2] - slope @ middle[:2])
    return plane if _lie_in(plane, points) else None


def _lie_in(plane: Array, points: Array) -> bool:
    return bool(np.abs(points[:, :2] @ plane[:2] + plane[2] - points[:, 2]).max() < _SAME)


def _by_plane(shell: Shell, upper: np.ndarray, depth: float) -> list[Body]:
    """`upper` marks the corners of the upper side. Empty where that side is not a few planes."""
    of_corner = shell.face[shell.ring]
    faces = np.flatnonzero(np.bincount(of_corner, ~upper) == 0)
    groups: list[tuple[Array, list[int]]] = []
    for face in faces[np.argsort(-np.abs(shell.normals[faces, 2]).round(6), kind="stable")].tolist():
        points = shell.corners[of_corner == face]
        if group := next((group for group in groups if _lie_in(group[0], points)), None):
            group[1].append(face)
        elif (plane := _plane_through(points)) is None or len(groups) == _MOST_PLANES:
            return []
        else:
            groups.append((plane, [face]))
    panels = []
    for plane, own in groups:
        plan = shell.only(np.isin(np.arange(len(shell.normals)), own)).plan()
        prism = Prism.standing(plan, plane[2] - depth, plane[2])
        prism.frame[2, :2] = np.where(np.abs(plane[:2]) < 1e-6, 0.0, plane[:2])
        panels += [Body((prism,))] * (not plan.is_empty)
    return panels
