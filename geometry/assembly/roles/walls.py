"""Which walls carry floors and beams, and which are partitions, infill or cladding."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.elements import Area, Wall
from loadpath.geometry.index import OFF_ROUND, REACH
from loadpath.geometry.model import Decision
from loadpath.geometry.structure import Floor, Structure

THINNEST_BEARING = 0.139  # so that a wall of 140 mm may bear, whatever the rounding
_THINNEST_UNNAMED = 0.199  # a wall of no known material is taken as concrete from this thickness
_OVERHANG = 1.0 + OFF_ROUND  # how far past its outermost supports a floor can do without a wall
_CANTILEVER = 3.0 + OFF_ROUND  # the longest that is likely
_FARTHEST = 8.5 + OFF_ROUND  # from the nearest support: the middle of a 12 m bay
_UNDER_A_FLOOR = 0.1  # a wall with less of its plan in the floors' outlines stands beside them

_GIVEN = {True: Decision("structural", "it is given as bearing"), False: Decision("load", "it is given as non-bearing")}
_CLASSED = Decision("structural", "the model calls it bearing")
_DENIED = Decision("load", "the model calls it non-bearing, and the floors stand without it")
_CAST = Decision("structural", "it is of concrete, or may be, and is thick enough to bear")
_NEEDED = Decision("structural", "the floors cannot stand without it")
_THICK = Decision("structural", "it is thick enough to bear, and no frame carries a floor over it")
_INFILL = Decision("load", "infill: the frame carries the floor over it")
_LIGHT = Decision("load", "a partition or cladding: no layer of it is thick and strong enough to bear")
_CLADDING = Decision("load", "cladding: it passes outside the floors, which the frame carries", close=True)


def wall_roles(structure: Structure, said: Mapping[str, bool]) -> dict[Wall, Decision]:
    """`said` holds the walls of which the user says whether they bear. Else the model's word counts.

    Where neither says, concrete walls bear, and other thick ones only where the frame does not reach. Some exporters
    call every wall non-bearing, so the model is not believed of its concrete walls if a floor cannot do without them.
    """
    sections: dict[Floor, list[Area]] = {floor: [] for floor in structure.floors if not floor.on_ground}
    for joint in structure.joints:
        sections[joint.floor].append(joint.section)
    over: dict[Wall, list[Floor]] = {wall: [] for wall in structure.model.of(Wall)}
    for floor in sections:
        for wall in floor.walls:
            over[wall].append(floor)
    roles = {w: _GIVEN[said[w.id]] if w.id in said else _by_itself(w, floors) for w, floors in over.items()}

    def frame(floor: Floor) -> BaseGeometry:
        bearing = [wall.plan for wall in floor.walls if roles[wall] in (_GIVEN[True], _CLASSED, _CAST, _NEEDED)]
        return shapely.GeometryCollection(sections[floor] + bearing)

    denied = {wall for wall, role in roles.items() if role is _DENIED and _cast(wall, over[wall])}
    if any(_stranded(denied.intersection(f.walls), frame(f)) for f in sections if not denied.isdisjoint(f.walls)):
        roles.update(dict.fromkeys(denied, _NEEDED))
    framed: dict[Wall, bool] = {}
    for floor in sections:
        if walls := [wall for wall in floor.walls if roles[wall] is _THICK]:
            reach = frame(floor).convex_hull.buffer(_OVERHANG)
            framed |= {wall: framed.get(wall, True) and reach.contains(wall.axis.centroid) for wall in walls}
    for wall, spare in framed.items():
        outside = wall.material.family == "unknown" and _is_beside(wall, over[wall])
        roles[wall] = _NEEDED if not spare else _CLADDING if outside else _INFILL
    return roles


def may_bear(wall: Wall) -> bool:
    return wall.material.family in ("concrete", "masonry", "unknown") and _core(wall) > THINNEST_BEARING


def _by_itself(wall: Wall, floors: Sequence[Floor]) -> Decision:
    if wall.load_bearing is not None:
        return _CLASSED if wall.load_bearing else _DENIED
    return _CAST if _cast(wall, floors) else _THICK if may_bear(wall) else _LIGHT


def _core(wall: Wall) -> float:
    """The thickness of its layers of the material that would carry."""
    if len(wall.layers) < 2:
        return wall.thickness
    own = sum(layer.thickness for layer in wall.layers if layer.material.name == wall.material.name)
    return min(own, wall.thickness) or wall.thickness


def _cast(wall: Wall, floors: Sequence[Floor]) -> bool:
    if wall.material.family == "unknown":
        return _core(wall) > _THINNEST_UNNAMED and not _is_beside(wall, floors)
    return wall.material.family == "concrete" and may_bear(wall)


def _is_beside(wall: Wall, floors: Sequence[Floor]) -> bool:
    """Whether it is built like cladding, and passes outside all the floors that it meets.

    Slabs are often drawn only up to the face of the wall that carries them, so its place alone does not tell.
    """
    passes = any(wall.z_max > floor.level + _OVERHANG for floor in floors)
    if not floors or not (passes or len({layer.material.name for layer in wall.layers}) > 1):
        return False
    if any(beam.axis.boundary.dwithin(wall.plan, REACH) for floor in floors for beam in floor.beams):
        return False  # a beam ends on it
    envelope = shapely.GeometryCollection([floor.outline for floor in floors]).convex_hull
    return envelope.intersection(wall.plan).area < _UNDER_A_FLOOR * wall.plan.area


def _stranded(walls: set[Wall], frame: BaseGeometry) -> bool:
    """Whether the floor over one of the walls is beyond any likely span or cantilever from its frame."""
    middles = [wall.axis.centroid for wall in walls]
    held = shapely.dwithin(frame, middles, _FARTHEST) & shapely.dwithin(frame.convex_hull, middles, _CANTILEVER)
    return not held.all()
