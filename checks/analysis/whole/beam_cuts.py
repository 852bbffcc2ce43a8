"""Cuts through the beams of one floor, all at once: each through a web, and the slab over the width of its flange."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.analysis.whole.cuts import Corners, Cut, through
from loadpath.checks.analysis.whole.solved import Solved
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.axes import Axis, as_xy
from loadpath.geometry.elements import Beam, Slab
from loadpath.geometry.structure import Floor

_LONGEST_FLANGE = 4.0  # slab depths to each side, by ACI 318 8.4.1.8


class Stations(NamedTuple):
    beam: Beam
    axis: Axis
    s: Array
    ends: Array  # (bars, 2): of the beam's bars, along its axis


class _Planes(NamedTuple):
    """Of the cuts. Points and directions in plan are complex numbers."""

    at: np.ndarray
    way: np.ndarray
    level: Array  # that the moments turn about: the middle of the slab, or else of the beam
    slope: Array
    half_flange: Array
    bar: Indices
    share: Array  # of that bar which lies before the cut


def forces_at(every: Sequence[Stations], solved: Solved) -> tuple[list[Array], list[float]]:
    """For each beam: the forces of a `BeamLine`, and the depth of the axis that the moments turn about."""
    model, with_beam = solved.model, solved.ledger.paths.floors_with
    floors = [tuple(floor for floor in with_beam.get(one.beam, ()) if floor in model.parts) for one in every]
    own, depths = zip(*(_planes(one, on, solved) for one, on in zip(every, floors, strict=True)), strict=True)
    planes = _Planes(*map(np.concatenate, zip(*own, strict=True)))
    counts = [len(one.s) for one in every]
    before = planes.share[:, None]
    bars, webs = planes.bar[:, None], through(np.hstack([-before, 1 - before]))[:, None]
    abouts, flanges = np.column_stack([as_xy(planes.at), planes.level]), _flanges(planes, floors, counts, solved)
    points = list(abouts)
    in_webs = solved.cutter.forces([Cut(at, bars=Corners(*web)) for at, *web in zip(points, bars, webs, strict=True)])
    whole = in_webs + solved.cutter.forces(list(map(Cut, points, flanges)))

    along = np.column_stack([as_xy(planes.way), planes.slope]) / np.hypot(1.0, planes.slope)[:, None]
    across = np.column_stack([as_xy(1j * planes.way), np.zeros(len(along))])
    turned = np.zeros((len(along), 6, 6))
    turned[:, 0, :3], turned[:, 1, 3:] = -np.cross(along, across), -across
    turned[:, 2, 3:], turned[:, 3, :3] = along, -along
    forces, nodes = turned @ whole, model.mesh.bars.nodes[planes.bar]
    forces[:, 5] = (along[:, None] @ in_webs[:, 3:])[:, 0]
    rises = np.concatenate([one.displacements[:, nodes, 2] for one in solved.cutter.solutions]).T
    forces[:, 4] = -(rises[0] * (1 - before) + rises[1] * before)
    return np.split(forces, np.cumsum(counts)[:-1]), list(depths)


def _planes(stations: Stations, floors: Sequence[Floor], solved: Solved) -> tuple[_Planes, float]:
    beam, axis, s, ends = stations
    (at, way), (first, last) = axis.along(s), beam.end_tops or (beam.z_max, beam.z_max)
    slope = (last - first) / axis.length
    tops = first + slope * s
    levels, half, even = tops - beam.depth / 2, 0.0, np.zeros(len(s))
    if floors:
        slab = _slab_of(axis, [slab for floor in floors for slab in floor.slabs])
        middle = (slab.top_at(0.0, 0.0) + slab.soffit_at(0.0, 0.0)) / 2
        levels = middle + slab.slope[0] * at.real + slab.slope[1] * at.imag
        # To each side, the flange is as wide as the beam projects, and at least as wide as the slab is deep.
        half = beam.width / 2 + min(max(beam.depth - slab.thickness, slab.thickness), _LONGEST_FLANGE * slab.thickness)
    bar = np.minimum(ends[:, 1].searchsorted(s, "right"), len(ends) - 1)
    start, end = ends[bar].T
    share = (s - start) / np.maximum(end - start, 1e-9)
    planes = _Planes(at, way, levels, even + slope, even + half, solved.model.bars_of(beam)[bar], share)
    return planes, float((tops - levels)[len(s) // 2])


def _slab_of(axis: Axis, slabs: Sequence[Slab]) -> Slab:
    """The nearest to the beam's middle, and of those the thinnest."""
    if len(slabs) == 1:
        return slabs[0]
    middle = axis.at(axis.length / 2)[0]
    gaps = shapely.distance([slab.plan for slab in slabs], shapely.points(middle.real, middle.imag)).round(3)
    return min(zip(gaps.tolist(), slabs, strict=True), key=lambda pair: (pair[0], round(pair[1].thickness, 3)))[1]


def _flanges(
    planes: _Planes, floors: Sequence[tuple[Floor, ...]], counts: Sequence[int], solved: Solved
) -> list[Corners]:
    """For each cut, the shells that it crosses, each for the share of its crossing that lies in the flange."""
    corners, reach = solved.model.mesh.shells.corners, 1j * planes.way * planes.half_flange
    lines = shapely.linestrings(as_xy(np.column_stack([planes.at - reach, planes.at + reach])))
    pairs = [np.empty((2, 0), np.intp)]
    for floor in dict.fromkeys(floor for own in floors for floor in own):
        chosen, shells = (
            np.flatnonzero(np.repeat([floor in own for own in floors], counts)),
            solved.model.shells_of(floor),
        )
        line, shell = shapely.STRtree(shapely.linestrings(corners[shells, :, :2])).query(lines[chosen])
        pairs.append(np.stack([chosen[line], shells[shell]]))
    cut, shell = np.hstack(pairs)
    order = np.lexsort((shell, cut))
    cut, shell = cut[order], shell[order]
    arms = (corners[shell, :, 0] + 1j * corners[shell, :, 1] - planes.at[cut, None]) * planes.way[cut, None].conj()
    beyond, aside, half = arms.real, arms.imag, planes.half_flange[cut]
    next_beyond, next_aside = beyond[:, [1, 2, 0]], aside[:, [1, 2, 0]]
    crossed = (beyond > 0) != (next_beyond > 0)
    meets = aside + (next_aside - aside) * beyond / np.where(crossed, beyond - next_beyond, 1.0)
    low, high = np.where(crossed, meets, 1e9).min(axis=1), np.where(crossed, meets, -1e9).max(axis=1) + 1e-9
    shares = (np.minimum(high, half) - np.maximum(low, -half)) / np.maximum(high - low, 1e-9)
    kept = shares > 0
    shell, weights = shell[kept], through(beyond[kept]) * shares[kept, None]
    bounds = cut[kept].searchsorted(np.arange(len(lines) + 1)).tolist()
    return [Corners(shell[start:end], weights[start:end]) for start, end in pairwise(bounds)]
