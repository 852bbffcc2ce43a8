"""The forces on cuts through parts of a wall, on the wall's own axes."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from loadpath.checks.analysis.forces import WallCut, WallForces
from loadpath.checks.analysis.load_cases import FactoredCases
from loadpath.checks.analysis.whole.cuts import Corners, Cut, through
from loadpath.checks.analysis.whole.solved import Solved
from loadpath.geometry.elements import Wall
from loadpath.geometry.index import GAP

_INSIDE = 1e-4  # a cut at the very edge of a wall is made this far within it
_UP = np.array([0.0, 0.0, 1.0])


def through_wall(wall: Wall, cuts: Sequence[WallCut], solved: Solved, rows: FactoredCases) -> WallForces:
    """A shell that lies partly within a cut's reach counts by that share."""
    shells = solved.model.shells_of(wall)
    start, end = (np.array([*wall.axis.coords[i][:2], 0.0]) for i in (0, -1))
    along = (end - start) / np.linalg.norm(end - start)
    corners = solved.model.mesh.shells.corners[shells]
    s, z = (corners - start) @ along, corners[:, :, 2]
    extents = [(one.min(axis=1), one.max(axis=1)) for one in (s, z)]
    made, widths = [], []
    for cut in cuts:
        across, (low, high) = (s if cut.upright else z), extents[cut.upright]
        at = min(max(cut.at, across.min() + _INSIDE), across.max() - _INSIDE)
        share = (high.clip(*cut.reach) - low.clip(*cut.reach)) / np.maximum(high - low, 1e-9)
        crossed = np.flatnonzero((share > 0) & (extents[not cut.upright][0] <= at) & (extents[not cut.upright][1] > at))
        about = start + (at * along + cut.centre * _UP if cut.upright else cut.centre * along + at * _UP)
        spread = np.unique(np.column_stack([low, high])[crossed].clip(*cut.reach).round(6), axis=0)
        widths.append(float(np.diff(spread).sum()) if abs(at - cut.at) < GAP else 0.0)
        made.append(Cut(about, Corners(shells[crossed], through(across[crossed] - at) * share[crossed, None])))

    normal, none = np.cross(_UP, along), np.zeros(3)
    level, upright = (
        np.block([[-out, none], [none, normal], [within, none], [none, within], [normal, none]])
        for out, within in ((_UP, along), (along, _UP))
    )
    axes = np.array([upright if cut.upright else level for cut in cuts])
    by_case = solved.by_case(axes @ solved.cutter.forces(made))
    totals = rows.totals(by_case)
    if rows.unsigned:  # a spectrum comes in both senses for N, and always adds to a moment or a shear
        by_case[..., list(rows.unsigned)] = 0
        signed = rows.totals(by_case)[:, 1:]
        totals[:, 1:] = signed + np.where(signed < 0, -1, 1) * np.abs(totals[:, 1:] - signed)
    return WallForces(rows.names, rows.states, totals, widths)
