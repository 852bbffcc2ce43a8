"""The forces on cuts through parts of walls, each on its wall's own axes."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely

from loadpath.checks.analysis.forces import WallCut, WallForces
from loadpath.checks.analysis.load_cases import FactoredCases
from loadpath.checks.analysis.whole.cuts import Corners, Cut, through
from loadpath.checks.analysis.whole.solved import Solved
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Wall
from loadpath.geometry.index import GAP

_INSIDE = 1e-4  # a cut at the very edge of a wall is made this far within it
_UP = np.array([0.0, 0.0, 1.0])


def through_walls(
    asked: Sequence[tuple[Wall, Sequence[WallCut]]], solved: Solved, rows: FactoredCases
) -> dict[Wall, WallForces]:
    """A shell that lies partly within a cut's reach counts by that share."""
    if not asked:
        return {}
    axes = [wall.axis for wall, _ in asked]
    start, end = (np.pad(shapely.get_coordinates(shapely.get_point(axes, i)), ((0, 0), (0, 1))) for i in (0, -1))
    along = (end - start) / np.linalg.norm(end - start, axis=1, keepdims=True)
    own = [solved.model.shells_of(wall) for wall, _ in asked]
    shells, sizes = np.concatenate(own), np.array([len(one) for one in own])
    first, owner = np.cumsum(sizes) - sizes, np.repeat(np.arange(len(asked)), sizes)
    corners = solved.model.mesh.shells.corners[shells]
    # The level of each corner, and its place along its wall: a level cut goes by the first, an upright one the second.
    places = np.array([corners[:, :, 2], np.einsum("nck,nk->nc", corners - start[owner, None], along[owner])])
    low, high = places.min(axis=2), places.max(axis=2)

    counts = [len(cuts) for _, cuts in asked]
    wall = np.repeat(np.arange(len(asked)), counts)
    table = np.array([(cut.upright, cut.at, *cut.reach, cut.centre) for _, cuts in asked for cut in cuts])
    way, (wanted, near, far, centre) = table[:, 0].astype(np.intp), table[:, 1:].T
    edges = np.minimum.reduceat(low, first, axis=1)[way, wall], np.maximum.reduceat(high, first, axis=1)[way, wall]
    at = np.minimum(np.maximum(wanted, edges[0] + _INSIDE), edges[1] - _INSIDE)

    cut, shell = _each_with_each(first[wall], sizes[wall])
    crossed = (low[way[cut], shell] <= at[cut]) & (high[way[cut], shell] > at[cut])
    cut, shell = cut[crossed], shell[crossed]
    extent = np.array([low[1 - way[cut], shell], high[1 - way[cut], shell]])
    share = np.diff(extent.clip(near[cut], far[cut]), axis=0)[0] / np.maximum(extent[1] - extent[0], 1e-9)
    cut, shell, share = cut[share > 0], shell[share > 0], share[share > 0]
    beyond = places[way[cut], shell] - at[cut, None]
    chords = np.diff(_chords(beyond, places[1 - way[cut], shell]).clip(near[cut], far[cut]), axis=0)[0]
    widths = np.bincount(cut, chords, len(at)) * (np.abs(at - wanted) < GAP)

    upright, along = way[:, None] == 1, along[wall]
    out, within = np.where(upright, along, _UP), np.where(upright, _UP, along)
    about = start[wall] + at[:, None] * out + centre[:, None] * within
    elements, weights = shells[shell], through(beyond) * share[:, None]
    spans = pairwise(cut.searchsorted(np.arange(len(at) + 1)).tolist())
    made = [Cut(point, Corners(elements[a:b], weights[a:b])) for point, (a, b) in zip(about, spans, strict=True)]
    normal, none = np.cross(_UP, along), np.zeros_like(along)
    pairs = (-out, none), (none, normal), (within, none), (none, within), (normal, none)
    totals = _combined(np.stack([np.hstack(pair) for pair in pairs], axis=1) @ solved.cutter.forces(made), solved, rows)
    ends = pairwise([0, *np.cumsum(counts).tolist()])
    found = (WallForces(rows.names, rows.states, totals[a:b], widths[a:b].tolist()) for a, b in ends)
    return dict(zip((one for one, _ in asked), found, strict=True))


def _each_with_each(first: Indices, sizes: Indices) -> tuple[Indices, Indices]:
    """Every cut with every shell of its wall."""
    cut = np.repeat(np.arange(len(sizes)), sizes)
    return cut, np.arange(len(cut)) + (first - np.cumsum(sizes) + sizes)[cut]


def _chords(beyond: Array, places: Array) -> Array:
    """Where the cut enters and leaves each triangle, whose corners are so far `beyond` it."""
    after = np.roll(beyond, 1, axis=1)
    met = (beyond > 0) != (after > 0)
    at = places + (np.roll(places, 1, axis=1) - places) * beyond / np.where(met, beyond - after, 1.0)
    return np.array([np.where(met, at, np.inf).min(axis=1), np.where(met, at, -np.inf).max(axis=1)])


def _combined(forces: Array, solved: Solved, rows: FactoredCases) -> Array:
    by_case = solved.by_case(forces)
    totals = rows.totals(by_case)
    if rows.unsigned:  # a spectrum comes in both senses for N, and always adds to a moment or a shear
        by_case[..., list(rows.unsigned)] = 0
        signed = rows.totals(by_case)[:, 1:]
        totals[:, 1:] = signed + np.where(signed < 0, -1, 1) * np.abs(totals[:, 1:] - signed)
    return totals
