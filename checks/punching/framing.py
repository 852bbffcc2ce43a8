"""Whether beams and walls bring the floor to a column, so that the slab need not."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Point

from loadpath.geometry.elements import Beam, Wall
from loadpath.geometry.index import REACH
from loadpath.geometry.structure import Joint

_CROSSING = 0.51  # beams cross at more than 30°; the sine is a little over 0.5, since 30° itself is often drawn
DOWNSTAND = 0.03  # a beam that is not this much deeper than the slab is part of it
_STIFF_BEAM = 3.01  # slab depths; a deeper beam takes over whatever the slab beside it sheds
_FLANGED = 1.99  # slab depths; a deeper beam carries the slab in its flange
_SLENDEREST = 30.0  # length over depth, of a steel, timber or precast beam that can be meant to carry a floor
_WIDEST_SECTOR = math.radians(136)  # of slab that spans between two members, and not to the column
_RING = 2.0  # slab depths from the column's face, at which it is seen where the slab goes on
_ALONG = (0.4, 0.6, 0.8, 1.0)
_LONGEST_FLANGE = 4.0  # slab depths to each side, as in the beam's own forces
_STUB = 8.0  # slab depths; a member that ends nearer, with slab beyond it, only widens the column


def in_words(joint: Joint, walls: Sequence[Wall]) -> str:
    """What the column does besides carrying the slab."""
    others = ["stands in a wall"] * bool(walls)
    if joint.beams:
        others.append("carries a beam" if len(joint.beams) == 1 else f"carries {len(joint.beams)} beams")
    return " and ".join(others)


def on_beams(joint: Joint) -> bool:
    """Whether downstand beams run from the column in two directions, or the slab does not reach the column."""
    angles = []
    for beam in _downstands(joint):
        (x1, y1, *_), *_, (x2, y2, *_) = beam.axis.coords
        angles.append(math.atan2(y2 - y1, x2 - x1))
    crossing = any(abs(math.sin(angle - angles[0])) > _CROSSING for angle in angles)
    return crossing or (bool(joint.beams) and not joint.floor.outline.intersects(joint.section))


def cast_in_place(member: Beam | Wall) -> bool:
    return member.material.may_be_concrete and not member.material.precast


def framed_by(joint: Joint, walls: Sequence[Wall]) -> list[Beam | Wall]:
    """The members that carry the slab all round a column. Empty where any of the slab spans to the column itself.

    Each part of the slab there must be the flange of a beam, or lie between two stiff beams or walls.
    """
    h, side = joint.slab.thickness, math.sqrt(joint.section.area)
    # A band that is much wider than the column, or little deeper than the slab, punches with it.
    beams = [beam for beam in _downstands(joint) if beam.width < side + beam.depth]
    stiff: list[Beam | Wall] = [*(beam for beam in beams if _is_stiff(beam, h)), *walls]
    flanged = [beam for beam in beams if cast_in_place(beam) and beam.depth > _FLANGED * h and _directions(joint, beam)]
    if not (stiff or flanged) or _hangs_from_one_line(joint):
        return []
    section = joint.section.convex_hull
    ring = shapely.line_interpolate_point(section.buffer(_RING * h).exterior, np.arange(72) / 72, normalized=True)
    ways = shapely.shortest_line(section, ring)
    on_the_way = shapely.line_interpolate_point(ways[:, None], _ALONG, normalized=True)
    spans = shapely.contains(joint.floor.outline, on_the_way).all(axis=1)  # slab beyond a gap does not reach the column
    for member in dict.fromkeys((*stiff, *flanged)):
        projection = member.depth - h if isinstance(member, Beam) and member in flanged else h
        spans &= shapely.distance(member.plan, ring) > np.clip(projection, h, _LONGEST_FLANGE * h)
    if spans.any():
        ends = shapely.get_coordinates(ways[spans])
        outwards = np.angle((ends[1::2] - ends[::2]) @ [1, 1j])
        turns = np.array([way for member in stiff for way in _directions(joint, member)])[:, None] - outwards
        sectors = sum((sense * turns % math.tau).min(axis=0, initial=math.tau) for sense in (1, -1))
        if np.max(sectors) > _WIDEST_SECTOR:
            return []
    return list(dict.fromkeys((*stiff, *flanged)))


def _hangs_from_one_line(joint: Joint) -> bool:
    """Whether all the floor's beams lie in one line, with the slab to one side, as in a canopy.

    The slab's moment at the column may then be needed for equilibrium, and the beam is not designed to take it over.
    """
    floor = joint.floor
    if floor.walls or not floor.beams:
        return False
    line = shapely.MultiLineString([beam.axis for beam in floor.beams]).convex_hull
    width = max(beam.width for beam in floor.beams)
    return bool(line.area < width * line.length / 2 and line.distance(floor.outline.centroid) > width)


def _downstands(joint: Joint) -> list[Beam]:
    return [beam for beam in joint.beams if beam.z_min < joint.level - joint.slab.thickness - DOWNSTAND]


def _is_stiff(beam: Beam, h: float) -> bool:
    return beam.depth > (_STIFF_BEAM * h if cast_in_place(beam) else beam.axis.length / _SLENDEREST)


def _directions(joint: Joint, member: Beam | Wall) -> list[float]:
    """Those in which a member runs on from the column."""
    axis, h, ways = member.axis, joint.slab.thickness, []
    at = axis.project(joint.section.centroid)
    start = np.array(axis.interpolate(at).coords[0][:2])
    for end in (0.0, axis.length):
        tip = axis.interpolate(end)
        if (clear := tip.distance(joint.section)) < h or abs(end - at) < h:
            continue
        run = np.array(axis.interpolate(at + np.clip(end - at, -1, 1)).coords[0][:2]) - start
        beyond = np.array(tip.coords[0][:2]) + _RING * h * run / np.hypot(*run)
        if clear > _STUB * h or not shapely.contains_xy(joint.floor.outline, *beyond) or _goes_on(joint, member, tip):
            ways.append(math.atan2(run[1], run[0]))
    return ways


def _goes_on(joint: Joint, member: Beam | Wall, tip: Point) -> bool:
    """Whether it ends on a stiff beam that does not itself belong to the joint."""
    beams = (beam for beam in joint.floor.beams if beam not in joint.beams and _is_stiff(beam, joint.slab.thickness))
    others = [other.plan for other in beams if other is not member]
    return bool(others and shapely.dwithin(others, tip, REACH).any())
