"""Which walls carry floors, and the load along a wall on its way down."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.checks.analysis.given import WallLoads
from loadpath.checks.analysis.gravity_cases import CASES, SELF, service
from loadpath.checks.analysis.load_provenance import NO_PROVENANCE, LoadProvenance
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Area, Wall
from loadpath.geometry.index import OFF_ROUND
from loadpath.geometry.meshes.ties import pieces_in
from loadpath.geometry.shapes import points_at
from loadpath.geometry.structure import Floor, Structure

THINNEST_BEARING = 0.139  # so that a wall of 140 mm may bear, whatever the rounding
_THINNEST_UNNAMED = 0.199  # a wall of no stated material is taken as concrete from this thickness
_OVERHANG = 1.0 + OFF_ROUND  # how far past its outermost supports a floor can do without a wall
_CANTILEVER = 3.0 + OFF_ROUND  # the longest that is likely
_FARTHEST = 8.5 + OFF_ROUND  # from the nearest support: the middle of a 12 m bay
_STATION = 0.5  # the spacing at which the load along a wall is kept


def bearing_walls(structure: Structure, said: Mapping[Wall, WallLoads]) -> set[Wall]:
    """The walls that carry floors and beams: those that the project says do, and else those that the model says do.

    Where neither says, concrete walls bear, and other thick ones only where the frame does not reach. Some exporters
    call every wall non-bearing, so the model is not believed of its concrete walls if a floor cannot do without them.
    """
    classed = {wall: wall.load_bearing if s.load_bearing is None else s.load_bearing for wall, s in said.items()}
    bearing = {wall for wall, bears in classed.items() if bears or (bears is None and _cast(wall))}
    open_ = {wall for wall, bears in classed.items() if bears is None and may_bear(wall)} - bearing
    denied = {w for w, bears in classed.items() if bears is False and said[w].load_bearing is None and _cast(w)}
    sections: dict[Floor, list[Area]] = {floor: [] for floor in structure.floors if not floor.on_ground}
    for joint in structure.joints:
        sections[joint.floor].append(joint.section)

    def frame(floor: Floor) -> BaseGeometry:
        return shapely.GeometryCollection(sections[floor] + [wall.plan for wall in floor.walls if wall in bearing])

    if any(_stranded(denied.intersection(f.walls), frame(f)) for f in sections if not denied.isdisjoint(f.walls)):
        bearing |= denied
    infill: set[Wall] = set()
    needed: set[Wall] = set()
    for floor in sections:
        if walls := open_.intersection(floor.walls):
            reach = frame(floor).convex_hull.buffer(_OVERHANG)
            for wall in walls:
                (infill if reach.contains(wall.axis.centroid) else needed).add(wall)
    return bearing | (open_ - (infill - needed))


def _stranded(walls: set[Wall], frame: BaseGeometry) -> bool:
    """Whether the floor over one of the walls is beyond any likely span or cantilever from its frame."""
    middles = [wall.axis.centroid for wall in walls]
    held = shapely.dwithin(frame, middles, _FARTHEST) & shapely.dwithin(frame.convex_hull, middles, _CANTILEVER)
    return not held.all()


def may_bear(wall: Wall) -> bool:
    return wall.material.family in ("concrete", "masonry", "unknown") and wall.thickness > THINNEST_BEARING


def _cast(wall: Wall) -> bool:
    family = wall.material.family
    return may_bear(wall) and (family == "concrete" or (family == "unknown" and wall.thickness > _THINNEST_UNNAMED))


class WallLine:
    """The load at stations along one wall. It goes straight down."""

    def __init__(self, wall: Wall, weight_kN: float, bearing: bool) -> None:
        self.wall, self.weight_kN, self.bearing = wall, weight_kN, bearing
        count = max(2, int(pieces_in(wall.axis.length, _STATION)))
        self._s = (np.arange(count) + 0.5) * wall.axis.length / count
        self.points = points_at(wall.axis, self._s)
        self.forces = np.zeros((count, CASES))
        self.forces[:, SELF] = weight_kN / count
        self.provenance = NO_PROVENANCE
        self.carries = False

    def receive(self, points: Array, forces: Array, provenance: LoadProvenance) -> None:
        """Share each of the `forces`, as (n, CASES), between the two nearest stations by the lever rule."""
        along = shapely.line_locate_point(self.wall.axis, shapely.points(points))
        place = np.interp(along, self._s, np.arange(len(self._s)))
        self.forces += np.maximum(0, 1 - np.abs(place - np.arange(len(self._s))[:, None])) @ forces
        self.provenance |= provenance
        self.carries |= bool(service(forces).any())
