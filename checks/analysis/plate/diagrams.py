"""Shear and moment along the ribs of a solved floor."""

from __future__ import annotations

import numpy as np

from loadpath.checks.analysis.gravity_cases import CASES
from loadpath.checks.analysis.plate.layout import RibForces
from loadpath.checks.analysis.plate.stations import RibStations
from loadpath.checks.analysis.plate.system import Solution, System
from loadpath.geometry.arrays import Array, Indices


def rib_forces(system: System, solution: Solution) -> tuple[RibForces | None, ...]:
    network = system.network
    forces = system.bar_recovery @ solution.displacements[system.bars].reshape(-1, 6, CASES)
    bounds = np.searchsorted(system.bar_rib, np.arange(len(network.ribs) + 1))
    return tuple(
        _along(found, system.bars[first:last, 0] - nodes[0], forces[first:last])
        if last > first and solution.standing[nodes].all()
        else None
        for nodes, found, first, last in zip(network.ribs, network.stations, bounds[:-1], bounds[1:], strict=True)
    )


def _along(found: RibStations, starts: Indices, forces: Array) -> RibForces:
    """`forces` are the shear and end moments of each bar, and `starts` the station that each begins at.

    Spread load acts at the nodes, so a bar's shear is that at its middle. It is carried on to the bar's ends at the
    slope found at the nodes where no point force acts: else the shear at a support would be too low.
    """
    start, end = found.s[starts], found.s[starts + 1]
    shear, length = forces[:, 0], end - start
    fixed = np.zeros(len(found.s), int)
    fixed[[found.at(s) for s in found.fixed]] = 1
    passed = np.concatenate([[0], np.cumsum(fixed)])
    smooth = passed[starts[1:] + 1] == passed[starts[:-1] + 1]
    slope = np.diff(shear, axis=0) / np.diff((start + end) / 2)[:, None] * smooth[:, None]
    nothing = np.zeros((1, CASES))
    before, after = np.vstack([nothing, slope]), np.vstack([slope, nothing])
    has_before, has_after = np.append(False, smooth)[:, None], np.append(smooth, False)[:, None]
    at_start = shear - np.where(has_before, before, after) * length[:, None] / 2
    at_end = shear + np.where(has_after, after, before) * length[:, None] / 2

    meetings = {}
    for other, s in found.meetings.items():
        following = int(np.searchsorted(starts, found.at(s)))
        right = at_start[following] if following < len(starts) else nothing[0]
        meetings[other] = (s, right - (at_end[following - 1] if following else 0.0))

    places = np.column_stack([start, end]).ravel()
    shears = np.stack([at_start, at_end], axis=1).reshape(-1, CASES)
    moments = forces[:, 1:].reshape(-1, CASES).copy()
    # The plate hands over small moments at each node. Where nothing else acts, one station stands for both sides.
    twins = 2 * np.flatnonzero(smooth & (starts[1:] == starts[:-1] + 1)) + 1
    moments[twins] = (moments[twins] + moments[twins + 1]) / 2
    kept = np.delete(np.arange(len(places)), twins + 1)
    return RibForces(places[kept], shears[kept], moments[kept], tuple(sorted(found.faces)), meetings)
