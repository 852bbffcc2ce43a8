"""Masonry that would have to pull on the beam that lies along it. The analysis is linear, and lets it."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely

from loadpath.checks.analysis.building.members import is_cast
from loadpath.checks.analysis.building.model import BuildingModel
from loadpath.checks.analysis.fem.solution import Solution
from loadpath.geometry.elements import Beam, Wall
from loadpath.geometry.index import GAP, OFF_ROUND

_FARTHEST = 0.45  # of the wall's length, from its middle: a thrust needs some length to bear on
_SLIGHT_KNM = 10.0


def holding_down(model: BuildingModel, gravity: Solution) -> Iterator[Wall]:
    """The walls whose head has a larger moment in their plane than its thrust can give, under all the cases."""
    for wall in _under_beams(model):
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


def _under_beams(model: BuildingModel) -> list[Wall]:
    """The walls that are not of concrete, with a concrete beam along their head."""
    walls = [one for one in model.parts if isinstance(one, Wall) and not one.material.may_be_concrete]
    beams = [one for one in model.parts if isinstance(one, Beam) and is_cast(one)]
    if not (walls and beams):
        return []
    met = shapely.STRtree([beam.axis for beam in beams]).query([wall.plan for wall in walls], "intersects")
    pairs = ((walls[i], beams[j]) for i, j in sorted(met.T.tolist()))
    return list(dict.fromkeys(wall for wall, beam in pairs if _lies_along(beam, wall)))


def _lies_along(beam: Beam, wall: Wall) -> bool:
    at_its_head = beam.z_min - GAP < wall.z_max < beam.z_max + GAP
    return at_its_head and beam.axis.intersection(wall.plan).length > 1.5 * wall.thickness
