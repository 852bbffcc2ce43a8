"""Masonry that would have to pull on the slab or beam that lies on it. The analysis is linear, and lets it."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely

from loadpath.checks.analysis.building.members import is_cast
from loadpath.checks.analysis.building.model import BuildingModel
from loadpath.checks.analysis.fem.solution import Solution
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Beam, Slab, Wall
from loadpath.geometry.index import GAP, OFF_ROUND

_FARTHEST = 0.45  # of the wall's length, from its middle: a thrust needs some length to bear on
_HALF_A_BAY = 3.0 + OFF_ROUND
_LEVER = 1.0  # m: about the moment at the end of a clamped span, over a load on the half of it beside that end
_SLIGHT_KNM = 10.0
_SLIGHT_KN_M = 300.0  # times a slab's depth squared: about a tenth of what cracks a strip 6 m wide


def holding_down(model: BuildingModel, gravity: Solution) -> Iterator[tuple[Wall, Array]]:
    """The walls whose head has a larger moment in their plane than its thrust can give, under all the cases.

    Each comes with the nodal loads that stand for the tension which it cannot take.
    """
    for wall, slight in _under_concrete(model):
        own = model.shells_of(wall)
        points = model.mesh.points[model.mesh.shells.nodes[own]]
        head = points[..., 2] > points[..., 2].max() - OFF_ROUND
        forces = gravity.shell_forces(own).sum(axis=0)[head]
        start, end = np.array(wall.axis.coords)[[0, -1], :2]
        along = (end - start) / max(float(np.hypot(*(end - start))), OFF_ROUND)
        arms = (points[head][:, :2] - (start + end) / 2) @ along
        moment = arms @ forces[:, 2] + (forces[:, 3] * along[1] - forces[:, 4] * along[0]).sum()
        excess = abs(moment) + _FARTHEST * wall.axis.length * forces[:, 2].sum()
        if excess > slight:
            pulled = model.mesh.shells.nodes[own][head][np.argmax(np.sign(moment) * arms)]
            yield wall, _released(model, wall, pulled, excess)


def _released(model: BuildingModel, wall: Wall, pulled: int, excess_kNm: float) -> Array:
    """The tension on the end of the wall that is pulled, and a load that gives the lost moment to what lies on it.

    The wall is still joined in the model, so the first alone would go straight down it and bend no slab or beam.
    """
    points, tension = model.mesh.points, excess_kNm / (2 * _FARTHEST * wall.axis.length)
    load = np.zeros((len(points), 6))
    load[pulled, 2] -= tension
    for host in dict.fromkeys(_lying_on(model, wall)):
        nodes = model.nodes_of(host)
        gaps = shapely.distance(wall.plan, shapely.points(points[nodes, :2]))
        near = nodes[(gaps > OFF_ROUND) & (gaps < _HALF_A_BAY)]
        near = near if len(near) else nodes
        load[near, 2] -= max(tension, excess_kNm / _LEVER) / max(len(near), 1)
    return load


def _lying_on(model: BuildingModel, wall: Wall) -> list[Slab | Beam]:
    hosts = (one.host for one in model.contacts_of(wall) if one.host.z_max > wall.z_max - GAP)
    return [host for host in hosts if isinstance(host, Slab | Beam) and is_cast(host)]


def _under_concrete(model: BuildingModel) -> Iterator[tuple[Wall, float]]:
    """The walls not of concrete that carry a slab or beam cast in place, with the moment that is slight for those."""
    for wall in model.parts:
        if isinstance(wall, Wall) and not wall.material.may_be_concrete:
            hosts = _lying_on(model, wall)
            if any(isinstance(host, Beam) for host in hosts):
                yield wall, _SLIGHT_KNM
            elif depths := [host.thickness for host in hosts if isinstance(host, Slab)]:
                yield wall, max(_SLIGHT_KNM, _SLIGHT_KN_M * max(depths) ** 2)
