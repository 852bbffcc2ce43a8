"""Shear and moment along the beams of a solved floor."""

from __future__ import annotations

import numpy as np

from loadpath.checks.analysis.gravity_cases import CASES
from loadpath.checks.analysis.tributary.layout import FloorBeamForces
from loadpath.checks.analysis.tributary.stations import BeamStations
from loadpath.checks.analysis.tributary.system import Solution, System
from loadpath.geometry.arrays import Array, Indices


def beam_forces(system: System, solution: Solution) -> tuple[FloorBeamForces | None, ...]:
    network = system.network
    forces = system.bar_recovery @ solution.displacements[system.bars].reshape(-1, 6, CASES)
    bounds = np.searchsorted(system.bar_beam, np.arange(len(network.beams) + 1))
    return tuple(
        _along(stations, system.bars[first:last, 0] - nodes[0], forces[first:last])
        if last > first and solution.standing[nodes].all()
        else None
        for nodes, stations, first, last in zip(network.beams, network.stations, bounds[:-1], bounds[1:], strict=True)
    )


def _along(stations: BeamStations, starts: Indices, forces: Array) -> FloorBeamForces:
    """`forces` are the shear and end moments of each bar, and `starts` the station that each begins at.

    Spread load acts at the nodes, so a bar's shear is that at its middle. It is carried on to the bar's ends at the
    slope between the bars where no point force acts: else the shear at a support would be too low.
    """
    start, end = stations.s[starts], stations.s[starts + 1]
    shear, length = forces[:, 0], end - start
    fixed = np.zeros(len(stations.s), int)
    fixed[[stations.at(s) for s in stations.fixed]] = 1
    passed = np.concatenate([[0], np.cumsum(fixed)])
    smooth = passed[starts[1:] + 1] == passed[starts[:-1] + 1]
    slope = np.diff(shear, axis=0) / np.diff((start + end) / 2)[:, None] * smooth[:, None]
    nothing = np.zeros((1, CASES))
    before, after = np.vstack([nothing, slope]), np.vstack([slope, nothing])
    has_before, has_after = np.append(False, smooth)[:, None], np.append(smooth, False)[:, None]
    at_start = shear - np.where(has_before, before, after) * length[:, None] / 2
    at_end = shear + np.where(has_after, after, before) * length[:, None] / 2

    junctions = {}
    for other, s in stations.junctions.items():
        following = int(np.searchsorted(starts, stations.at(s)))
        right = at_start[following] if following < len(starts) else nothing[0]
        junctions[other] = (s, right - (at_end[following - 1] if following else 0.0))

    places = np.column_stack([start, end]).ravel()
    shears = np.stack([at_start, at_end], axis=1).reshape(-1, CASES)
    moments = forces[:, 1:].reshape(-1, CASES).copy()
    # Where nothing else acts, one station stands for both sides.
    twins = 2 * np.flatnonzero(smooth & (starts[1:] == starts[:-1] + 1)) + 1
    moments[twins] = (moments[twins] + moments[twins + 1]) / 2
    kept = np.delete(np.arange(len(places)), twins + 1)
    return FloorBeamForces(places[kept], shears[kept], moments[kept], tuple(sorted(stations.faces)), junctions)
