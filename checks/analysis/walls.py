"""Which walls carry floors, and the load along a wall on its way down."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import shapely

from loadpath.checks.analysis.given import WallLoads
from loadpath.checks.analysis.gravity_cases import CASES, service
from loadpath.checks.analysis.load_provenance import NO_PROVENANCE, LoadProvenance
from loadpath.geometry.arrays import Array
from loadpath.geometry.assembly.roles.walls import wall_roles
from loadpath.geometry.elements import Wall
from loadpath.geometry.meshes.ties import pieces_in
from loadpath.geometry.shapes import points_at
from loadpath.geometry.structure import Structure

_STATION = 0.5  # the spacing at which the load along a wall is kept


def bearing_walls(structure: Structure, said: Mapping[Wall, WallLoads]) -> set[Wall]:
    """The walls that carry floors and beams."""
    bears = {wall.id: loads.load_bearing for wall, loads in said.items() if loads.load_bearing is not None}
    return {wall for wall, decision in wall_roles(structure, bears).items() if decision.role == "structural"}


class WallLine:
    """The load at stations along one wall. It goes straight down."""

    def __init__(self, wall: Wall, bearing: bool) -> None:
        self.wall, self.bearing = wall, bearing
        count = max(2, int(pieces_in(wall.axis.length, _STATION)))
        self._s = (np.arange(count) + 0.5) * wall.axis.length / count
        self.points = points_at(wall.axis, self._s)
        self.forces = np.zeros((count, CASES))
        self.provenance = NO_PROVENANCE
        self.carries = False

    def receive(self, points: Array, forces: Array, provenance: LoadProvenance) -> None:
        """Share each of the `forces`, as (n, CASES), between the two nearest stations by the lever rule."""
        along = shapely.line_locate_point(self.wall.axis, shapely.points(points))
        place = np.interp(along, self._s, np.arange(len(self._s)))
        self.forces += np.maximum(0, 1 - np.abs(place - np.arange(len(self._s))[:, None])) @ forces
        self.provenance |= provenance
        self.carries |= bool(service(forces).any())
