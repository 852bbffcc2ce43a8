"""Masonry that would have to pull on the slab or beam that lies on it. The analysis is linear, and lets it."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from loadpath.checks.analysis.building.members import is_cast
from loadpath.checks.analysis.building.model import BuildingModel
from loadpath.checks.analysis.fem.solution import Solution
from loadpath.geometry.elements import Beam, Slab, Wall
from loadpath.geometry.index import GAP, OFF_ROUND

_FARTHEST = 0.45  # of the wall's length, from its middle: a thrust needs some length to bear on
_SLIGHT_KNM = 10.0


def holding_down(model: BuildingModel, gravity: Solution) -> Iterator[Wall]:
    """The walls whose head has a larger moment in their plane than its thrust can give, under all the cases."""
    for wall in _under_concrete(model):
        own = model.shells_of(wall)
        points = model.mesh.points[model.mesh.shells.nodes[own]]
        head = points[..., 2] > points[..., 2].max() - OFF_ROUND
        forces = gravity.shell_forces(own).sum(axis=0)[head]
        start, end = np.array(wall.axis.coords)[[0, -1], :2]
        along = (end - start) / max(float(np.hypot(*(end - start))), OFF_ROUND)
        arms = (points[head][:, :2] - (start + end) / 2) @ along
        moment = arms @ forces[:, 2] + (forces[:, 3] * along[1] - forces[:, 4] * along[0]).sum()
        if abs(moment) + _FARTHEST * wall.axis.length * forces[:, 2].sum() > _SLIGHT_KNM:
            yield wall


def _under_concrete(model: BuildingModel) -> Iterator[Wall]:
    """The walls that are not of concrete, and carry a slab or beam that is cast in place."""
    for wall in model.parts:
        if isinstance(wall, Wall) and not wall.material.may_be_concrete:
            hosts = (contact.host for contact in model.contacts_of(wall))
            if any(isinstance(host, Slab | Beam) and is_cast(host) and host.z_max > wall.z_max - GAP for host in hosts):
                yield wall
