"""Where columns carry floors, from geometry alone."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

import shapely
from shapely import Polygon

from loadpath.geometry.assembly.doubts import COLUMN_GAP, INCLINED_JOINT, PARTIAL_BEARING
from loadpath.geometry.assembly.grounded import CRAWL_SPACE, ground_doubt
from loadpath.geometry.assembly.heads import heads_over, slab_around
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Beam, Column, Slab
from loadpath.geometry.index import GAP, REACH, TOUCH, Index
from loadpath.geometry.structure import Floor, Joint

_DEEPEST_BEAM = 2.5  # how far below a floor a column may end and still carry it through a beam
_STEEP = math.tan(math.radians(5))  # up to this, the thrust of a rake or slope is ignored
_ONLY_TOUCHING = 0.01  # a column with less of its section under the slab stands beside it
_MOSTLY_OUTSIDE = 0.49  # just under a half, since a slab's edge is often drawn on the column's centre line
_SAME_PLACE = 0.505  # columns that share more of their section are at one joint: just over a round half


def find_joints(
    floor: Floor, columns: Index[Column], loose_heads: Index[Slab | Column], settled: Collection[str]
) -> list[Joint]:
    """One joint for each place where a column carries `floor`. `Joint.above` is left for `assemble` to fill.

    `settled` holds the ids of the slabs of which the user says whether they rest on the ground.
    """
    if floor.on_ground:
        return []
    shapely.prepare(floor.outline)
    slabs, beams, walls = Index(floor.slabs), Index(floor.beams), Index(floor.walls)
    low, high = min(slab.z_min for slab in floor.slabs), max(slab.z_max for slab in floor.slabs)
    joints = []
    for column in columns.near(floor.outline, low - _DEEPEST_BEAM, high, GAP):
        if (joint := _joint(column, floor, slabs, beams, walls, loose_heads)) is not None:
            if joint.slab.id not in settled and _is_near_the_foot(joint):
                joint = replace(joint, doubts=(*joint.doubts, ground_doubt(floor)))
            joints.append(joint)
    return _one_for_each_place(joints)


def _joint(
    column: Column,
    floor: Floor,
    slabs: Index[Slab],
    beams: Index[Beam],
    walls: Index,
    loose_heads: Index[Slab | Column],
) -> Joint | None:
    slab = _slab_at(column.section_at(min(floor.level, column.z_max)), slabs)
    if slab is None:
        return None
    section = column.section
    for _ in range(3 if column.lean != (0.0, 0.0) else 1):  # a raking column meets a slope where the two agree
        at = section.centroid.coords[0]
        section = column.section_at(slab.soffit_at(*at))
    if column.z_min > slab.soffit_at(*at) - 2 * REACH:
        return None

    loose = loose_heads.near(section, slab.z_min - _DEEPEST_BEAM, slab.soffit_at(*at))
    loose = [head for head in loose if head.z_min > column.z_min]
    if (around := slab_around(slab, floor)) is not None:
        loose, slab = [*loose, slab], around
    soffit = slab.soffit_at(*at)
    heads = heads_over(column, section, slab, soffit, loose)
    framing = beams.near(section, -math.inf, math.inf, REACH)
    underside = min([soffit, *(soffit - head.depth for head in heads), *(beam.z_min for beam in framing)])
    gap = underside - column.z_max
    if gap > GAP + 1e-6 or (not framing and floor.outline.distance(section) > TOUCH + 1e-6):
        return None

    within = [
        wall
        for wall in walls.near(section, -math.inf, math.inf)
        if wall.load_bearing is not False and wall.material.family not in ("timber", "steel", "other")
    ]
    doubts = (*column.doubts, *slab.doubts, *_doubts(column, floor, slab, section, gap, bool(framing)))
    return Joint(column, floor, slab, section, slab.top_at(*at), heads, tuple(framing), tuple(within), None, doubts)


def _slab_at(section: Polygon, slabs: Index[Slab]) -> Slab | None:
    """The thinnest of the slabs that touch the section; failing that, of those that stop at beams beside it."""
    for within in (TOUCH, 3 * GAP):
        if touching := slabs.near(section, -math.inf, math.inf, within):
            return min(touching, key=lambda slab: (round(slab.thickness, 3), not slab.voided, slab.id))
    return None


def _doubts(column: Column, floor: Floor, slab: Slab, section: Polygon, gap: float, framed: bool) -> Iterator[Doubt]:
    if gap > REACH + 1e-6:
        yield COLUMN_GAP.doubt(column, gap_mm=gap * 1000)
    if not framed and not floor.outline.covers(section):
        under = floor.outline.intersection(section).area / section.area
        if under < _ONLY_TOUCHING:
            yield PARTIAL_BEARING.doubt(column, what="the column only touches the slab's edge")
        elif under < _MOSTLY_OUTSIDE:
            yield PARTIAL_BEARING.doubt(column, what=f"only {under:.0%} of the column lies under the slab")
    if math.hypot(*column.lean) > _STEEP:
        what = f"the column rakes by {_degrees(column.lean)}°, and its thrust on the slab is not checked"
        yield INCLINED_JOINT.doubt(column, what=what)
    if math.hypot(*slab.slope) > _STEEP:
        what = f"the slab slopes by {_degrees(slab.slope)}°, and is checked in plan as if it were level"
        yield INCLINED_JOINT.doubt(slab, what=what)


def _is_near_the_foot(joint: Joint) -> bool:
    """Whether the column only starts a little below the slab and goes on upwards, as it does through a ground slab."""
    soffit = joint.slab.soffit_at(*joint.section.centroid.coords[0])
    return soffit - joint.column.z_min < CRAWL_SPACE and joint.column.z_max > soffit + CRAWL_SPACE


def _degrees(gradient: tuple[float, float]) -> int:
    return round(math.degrees(math.atan(math.hypot(*gradient))))


def _one_for_each_place(joints: Sequence[Joint]) -> list[Joint]:
    """Where columns overlap, as when an upper one starts just under the soffit, the one from lowest down carries."""
    tree = shapely.STRtree([joint.section for joint in joints])
    kept: set[int] = set()
    for i in sorted(range(len(joints)), key=lambda i: (round(joints[i].column.z_min, 3), joints[i].column.id)):
        section = joints[i].section
        rivals = (joints[j].section for j in tree.query(section) if j in kept)
        if all(section.intersection(rival).area < _SAME_PLACE * min(section.area, rival.area) for rival in rivals):
            kept.add(i)
    return [joints[i] for i in sorted(kept)]
