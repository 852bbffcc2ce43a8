"""The membrane and the plate of a flat triangle, in its own plane. `xy` holds the corners, (n, 3, 2), anticlockwise."""

from __future__ import annotations

import numpy as np

from loadpath.geometry.arrays import Array
from loadpath.geometry.shapes import signed_areas

_NEXT, _LAST = [1, 2, 0], [2, 0, 1]
_MIDDLES = np.array([[0.5, 0.5, 0.0], [0.0, 0.5, 0.5], [0.5, 0.0, 0.5]])  # of the sides, in area coordinates
CENTROID = np.full((1, 3), 1 / 3)
_BETAS = np.array([[1.0, 2.0, 1.0], [0.0, 1.0, -1.0], [-1.0, -1.0, -2.0]])
_AT_CORNERS = np.stack([np.roll(_BETAS, (k, k), axis=(0, 1)) for k in range(3)])


def gradients(xy: Array) -> Array:
    """Of the three area coordinates, as (n, 3, 2)."""
    opposite = (xy[:, _LAST] - xy[:, _NEXT]) / (2 * signed_areas(xy)[:, None, None])
    return np.stack([-opposite[..., 1], opposite[..., 0]], axis=-1)


def membrane_strains(xy: Array, rigidity: Array) -> Array:
    """The mean strains (xx, yy, xy) from (u, v, turn) at each corner, as (n, 3, 9)."""
    slopes, strains = gradients(xy), np.zeros((len(xy), 3, 3, 3))
    strains[:, 0, :, 0] = strains[:, 2, :, 1] = slopes[..., 0]
    strains[:, 1, :, 1] = strains[:, 2, :, 0] = slopes[..., 1]
    x, y = np.moveaxis(xy[:, _NEXT] - xy, 2, 0)
    bulges = np.stack([y * y, x * x, -2 * x * y], axis=1) * (_drilling(rigidity) / 8 / signed_areas(xy))[:, None, None]
    strains[..., 2] = bulges[..., _LAST] - bulges
    return strains.reshape(-1, 3, 9)


def membrane_stiffness(xy: Array, rigidity: Array) -> Array:
    """The optimal ANDES triangle of Felippa (2003), with true corner turns. `rigidity` is (n, 3, 3), in kN/m."""
    areas, mean, slopes = signed_areas(xy), membrane_strains(xy, rigidity), gradients(xy)
    own_turns = np.zeros((len(xy), 3, 3, 3))  # of each corner, less the turn of the whole triangle
    own_turns[..., 0], own_turns[..., 1] = slopes[:, None, :, 1] / 2, -slopes[:, None, :, 0] / 2
    own_turns[..., 2] = np.eye(3)
    a, b = slopes, slopes[:, _NEXT]
    # From the stretch of each side, times the square of its length, to the strains.
    natural = -np.stack([a[..., 0] * b[..., 0], a[..., 1] * b[..., 1], (a * b[..., ::-1]).sum(axis=-1)], axis=1)
    along_sides = natural.transpose(0, 2, 1) @ rigidity @ natural
    higher = sum(q.T @ along_sides @ q for q in np.tensordot(_MIDDLES, _AT_CORNERS, 1))
    poisson_squared = rigidity[:, 0, 1] ** 2 / (rigidity[:, 0, 0] * rigidity[:, 1, 1])
    scale = np.maximum(0.5 - 2 * poisson_squared, 0.01) * _drilling(rigidity) * areas**3 / 3
    turns = own_turns.reshape(-1, 3, 9)
    basic = mean.transpose(0, 2, 1) @ (rigidity * areas[:, None, None]) @ mean
    return basic + turns.transpose(0, 2, 1) @ (higher * scale[:, None, None]) @ turns


def _drilling(rigidity: Array) -> Array:
    """How far the corner turns count: fully if it is isotropic. They would make a row of struts bend as piers do."""
    along = rigidity[:, [0, 1], [0, 1]]
    return np.asarray(along.min(axis=1) / along.max(axis=1))


def plate_strains(xy: Array, rigidity: Array, shear: Array, at: Array) -> tuple[Array, Array]:
    """Curvatures (n, points, 3, 9) and shear strains (n, points, 2, 9) from (w, turn about x, turn about y).

    This is Katili's DKMT (1993): each side bends as a beam with shear strain, so a thin plate gives the DKT.
    """
    count, slopes = len(xy), gradients(xy)
    sides = xy[:, _NEXT] - xy
    squares = (sides**2).sum(axis=-1)
    x, y = sides[..., 0], sides[..., 1]
    squared = np.stack([x * x, y * y, 2 * x * y], axis=-1) / squares[..., None]
    phi = 12 * ((squared @ rigidity) * squared).sum(axis=-1) / (shear[:, None] * squares)
    gaps = np.zeros((count, 3, 3, 3))  # the rise along each side that the slopes at its ends do not explain
    for side, end in enumerate(_NEXT):
        gaps[:, side, side, 0], gaps[:, side, end, 0] = -1, 1
        gaps[:, side, [side, end], 1], gaps[:, side, [side, end], 2] = -y[:, side, None] / 2, x[:, side, None] / 2
    gaps = gaps.reshape(count, 1, 3, 9)

    linear = np.zeros((count, 3, 3, 3))
    linear[:, 0, :, 2], linear[:, 1, :, 1] = -slopes[..., 0], slopes[..., 1]
    linear[:, 2, :, 1], linear[:, 2, :, 2] = slopes[..., 0], -slopes[..., 1]
    forward, back = at[:, :, None] * slopes[:, None, _NEXT], at[:, _NEXT, None] * slopes[:, None]
    bubble, along = forward + back, (6 * sides / (squares * (1 + phi))[..., None])[:, None]
    curving = np.stack([*np.moveaxis(bubble * along, 3, 0), (bubble * along[..., ::-1]).sum(axis=-1)], axis=2)
    sliding = ((forward - back) * (phi / (1 + phi))[:, None, :, None]).transpose(0, 1, 3, 2)
    return linear.reshape(count, 1, 3, 9) + curving @ gaps, sliding @ gaps


def plate_stiffness(xy: Array, rigidity: Array, shear: Array) -> Array:
    """`rigidity` is (n, 3, 3) in kNm, and `shear` is in kN/m."""
    curvatures, slides = plate_strains(xy, rigidity, shear, _MIDDLES)
    moments, slides = (rigidity[:, None] @ curvatures).reshape(-1, 9, 9), slides.reshape(-1, 6, 9)
    bending = curvatures.reshape(-1, 9, 9).transpose(0, 2, 1) @ moments
    return (bending + slides.transpose(0, 2, 1) @ slides * shear[:, None, None]) * (signed_areas(xy) / 3)[:, None, None]
