"""The ultimate forces on the parts of one storey of a wall, in N and mm.

Each array ends in (5, combinations): N, the moment and the shear in the wall's plane, and the two across it.
"""

from __future__ import annotations

import math
from functools import lru_cache
from itertools import accumulate, chain, pairwise
from typing import NamedTuple

import numpy as np

from loadpath.checks.analysis.forces import ColumnStorey, State, WallCut, WallForces
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.reinforcement.doubts import MEMBER_FORCES
from loadpath.checks.walls.elevation import Panel
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Wall

_STRIP_M = 1.0
_BAND_M = 0.75
_TALL_M = 0.9  # a lower pier may lie between two rows of the mesh
_MESH_ERROR = 2.0  # by which the mesh may widen or narrow a pier
_CORNER_M = 0.2  # of a pier at a wall's end, which may be meshed with the cross wall
_WITHIN = 2e-3  # of a part's edge, where it is cut
_MOST_PERMANENT_FACTOR = 1.4
_UNITS = np.array([1e3, 1e6, 1e3, 1e6, 1e3])[:, None]


class PierLoads(NamedTuple):
    panel: Panel
    ends: Array  # (2, 5, rows), at its foot and its head
    strips: Array  # (strips, 2, 5, rows), for each metre of its length
    quasi: Array | None  # the quasi-permanent load over the design load, where it is known
    lasting: Array  # the long-term share of the design load


class WallLoads(NamedTuple):
    names: tuple[str, ...]
    piers: list[PierLoads]
    lintels: list[tuple[Panel, Array]]  # (3, 5, rows), at its two faces and its middle
    bands: Array | None  # (places, 5, rows) on upright cuts through a wall that spans, for each mm of height


class Parts(NamedTuple):
    """Of one storey of a wall, with the cuts that give their forces."""

    piers: list[Panel]
    lintels: list[Panel]
    cuts: list[WallCut]  # of each pier, of each lintel, of the bands where it spans, and at each pier's waist
    ends: list[int]  # in `cuts`, of all but the waists


def parts_of(piers: list[Panel], lintels: list[Panel], spans: bool) -> Parts:
    groups = [*map(_level_cuts, piers), *map(_across_lintel, lintels)]
    groups.append([cut for pier in piers for cut in _bands(pier)] if spans else [])
    waists = [WallCut(False, (pier.z_min + pier.z_max) / 2, pier.reach, pier.start) for pier in piers]
    return Parts(piers, lintels, [*chain(*groups), *waists], list(accumulate(map(len, groups))))


def cut_loads(parts: Parts, forces: WallForces) -> WallLoads:
    piers, lintels = parts.piers, parts.lintels
    for pier, meshed in zip(piers, forces.widths[-len(piers) :], strict=True):
        own = max(pier.length - _CORNER_M * math.isinf(pier.reach[1] - pier.reach[0]), pier.length / 2)
        if pier.height > _TALL_M and not own / _MESH_ERROR < meshed < pier.length * _MESH_ERROR:
            # The load then takes another path in the analysis, so the lintels' forces are wrong too.
            finer = max(math.floor(30 * pier.length) / 10, 0.2)
            cause = f"the mesh is too coarse for a pier {pier.length:.2f} m long"
            raise OutsideMethod(f"{cause}: try mesh_m = {min(finer, 0.5):g} or less under [loads]")
    uls, names = _ultimate(forces)
    values = forces.values * _UNITS
    *groups, last = (values[start:end] for start, end in pairwise([0, *parts.ends]))
    found = []
    for pier, group in zip(piers, groups, strict=False):
        group = group.reshape(-1, 2, *group.shape[1:]) / pier.net
        design, shares = group[..., uls], _shares(group[0, :, 0].max(axis=0), forces)
        found.append(PierLoads(pier, design[0], design[1:] * ((len(group) - 1) / pier.length), *shares))
    over = [(lintel, group[..., uls]) for lintel, group in zip(lintels, groups[len(piers) :], strict=True)]
    if not len(last):
        return WallLoads(names, found, over, None)
    heights = np.array([cut.reach[1] - cut.reach[0] for cut in parts.cuts[parts.ends[-2] : parts.ends[-1]]]) * MM
    return WallLoads(names, found, over, last[..., uls] / heights[:, None, None])


def whole_loads(wall: Wall, storey: ColumnStorey, pier: Panel) -> WallLoads:
    """From the section forces of a wall with no openings. Its strips take the stress of a straight-line diagram."""
    bottom, top = ({(row.combination, row.state): row for row in end.rows} for end in (storey.bottom, storey.top))
    keys = list({**bottom, **top})
    x, y = np.subtract(wall.axis.coords[-1], wall.axis.coords[0])[:2] / wall.axis.length
    turned = np.array([[1, 0, 0, 0, 0], [0, -y, x, 0, 0], [0, 0, 0, x, y], [0, x, y, 0, 0], [0, 0, 0, -y, x]])
    rows = [[own.get(key) or other[key] for key in keys] for own, other in ((bottom, top), (top, bottom))]
    values = np.array([[(r.N_kN, r.Mx_kNm, r.My_kNm, r.Hx_kN, r.Hy_kN) for r in end] for end in rows])
    forces = WallForces(tuple(key[0] for key in keys), tuple(key[1] for key in keys), turned @ values.swapaxes(1, 2))
    (uls, names), ends = _ultimate(forces), forces.values * _UNITS / pier.net
    length, height = pier.length * MM, pier.height * MM
    for moment, shear in ((1, 2), (3, 4)):  # a table may give moments with no shear
        ends[:, shear] = np.maximum(np.abs(ends[:, shear]), np.abs(ends[0, moment] - ends[1, moment]) / height)
    strip = ends[..., uls] / pier.length
    strip[:, 0] += 6 * np.abs(strip[:, 1]) / length * max(1 - _STRIP_M / pier.length, 0)
    shares = _shares(ends[:, 0].max(axis=0), forces)
    return WallLoads(names, [PierLoads(pier, ends[..., uls], strip[None], *shares)], [], None)


def _ultimate(forces: WallForces) -> tuple[np.ndarray, tuple[str, ...]]:
    if not np.isfinite(forces.values).all():
        raise OutsideMethod(MEMBER_FORCES.doubt(what="a force or moment in the wall is not a number"))
    uls = _rows_by_state(forces.states)[0]
    return uls, tuple(map(forces.names.__getitem__, uls.tolist()))


@lru_cache(maxsize=16)
def _rows_by_state(states: tuple[State, ...]) -> list[Indices]:
    return [np.flatnonzero(np.array(states) == state) for state in ("uls", "sls", "quasi")]


def _shares(N: Array, forces: WallForces) -> tuple[Array | None, Array]:
    design, service, staying = (N[rows] for rows in _rows_by_state(forces.states))
    if not len(staying := staying if len(staying) else service):
        return None, np.ones(len(design))
    quasi = np.minimum(max(staying.max(), 1.0) / np.maximum(design, 1.0), 1)
    factor = min(max(design.max() / service.max(initial=1.0), 1), _MOST_PERMANENT_FACTOR)
    return quasi, np.minimum(factor * quasi, 1)


def _level_cuts(pier: Panel) -> list[WallCut]:
    """The foot and the head of the whole pier, and then of each strip."""
    count = max(round(pier.length / _STRIP_M + 0.013), 1)
    edges = [pier.start + pier.length * n / count for n in range(count + 1)]
    reaches = pairwise([pier.reach[0], *edges[1:-1], pier.reach[1]])
    parts = [(pier.reach, pier[:2]), *zip(reaches, pairwise(edges), strict=True)]
    levels = pier.z_min + _WITHIN, pier.z_max - _WITHIN
    return [WallCut(False, z, reach, sum(own) / 2) for reach, own in parts for z in levels]


def _across_lintel(lintel: Panel) -> list[WallCut]:
    places = lintel.start + _WITHIN, (lintel.start + lintel.end) / 2, lintel.end - _WITHIN
    return [WallCut(True, s, lintel.reach, (lintel.z_min + lintel.z_max) / 2) for s in places]


def _bands(pier: Panel) -> list[WallCut]:
    count = math.ceil(pier.length / _STRIP_M - 0.013)
    levels = np.linspace(pier.z_min, pier.z_max, math.ceil(pier.height / _BAND_M - 0.013) + 1).tolist()
    places = (pier.start + (np.arange(count) + 0.5) * pier.length / count).tolist()
    return [WallCut(True, s, band, sum(band) / 2) for s in places for band in pairwise(levels) if pier.height > 0.25]
