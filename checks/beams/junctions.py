"""The places where beams run into the side of another beam, clear of columns."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import shapely

from loadpath.checks.beams.surroundings import BEARING_M
from loadpath.geometry.axes import Axis
from loadpath.geometry.elements import XY, Beam, Column, Element, Footing, Pile, Wall
from loadpath.geometry.index import REACH

_LEAST_SINE = math.sin(math.radians(14))  # beams nearer to parallel continue each other
_RUNS_ON_M = 0.103  # a beam that reaches less far beyond another one ends there
_LEAST_OVERLAP_M = REACH + 1e-4  # a beam that shares less depth with another one lies on top of it


class SecondaryBeam(NamedTuple):
    """A beam that meets the main one."""

    beam: Beam
    s_m: float  # along its own axis
    ends: bool  # it stops here
    soffit: float
    start: float  # its faces, along the main beam's axis
    end: float


class BeamJunction(NamedTuple):
    """Beams that come from both sides to one place meet the main beam together."""

    secondaries: tuple[SecondaryBeam, ...]
    at: XY
    s_m: float  # along the main beam
    soffit: float  # of the main beam here
    sides: int  # on which the main beam goes on
    over_wall: bool


def junctions_on(main: Beam, near: Sequence[Element], axis_of: Callable[[Beam], Axis]) -> Iterator[BeamJunction]:
    """In order along it. Which beam carries which is for the forces to say."""
    beams = (one for one in near if isinstance(one, Beam) and one.axis.length and main.axis.length)
    secondaries = filter(None, (_secondary(beam, main, axis_of(beam), axis_of(main)) for beam in beams))
    groups: list[list[SecondaryBeam]] = []
    for secondary in sorted(secondaries, key=lambda one: (round(one.start, 4), one.beam.id)):
        if groups and secondary.start < max(one.end for one in groups[-1]):
            groups[-1].append(secondary)
        else:
            groups.append([secondary])
    for group in groups:
        start, end, axis = group[0].start, max(one.end for one in group), axis_of(main)
        s = min(max((start + end) / 2, 0.0), axis.length)
        point, soffit = axis.at(s)[0], _top(main, s / axis.length) - main.depth
        under = supports_at(point, soffit, near)
        if all(isinstance(support, Wall) for support in under):
            sides = (start > _RUNS_ON_M) + (end < axis.length - _RUNS_ON_M)
            yield BeamJunction(tuple(group), (point.real, point.imag), s, soffit, max(sides, 1), bool(under))


def supports_at(point: complex, soffit: float, near: Sequence[Element]) -> list[Element]:
    """The columns, walls, footings and piles under a point of a beam."""
    posts = (one for one in near if isinstance(one, Column | Wall | Footing | Pile))
    if not (level := [one for one in posts if one.z_max >= soffit - BEARING_M and one.z_min <= soffit - REACH]):
        return []
    gaps = shapely.distance([one.plan for one in level], shapely.points(point.real, point.imag))
    return [one for one, gap in zip(level, gaps.tolist(), strict=True) if gap <= BEARING_M]


def _secondary(beam: Beam, main: Beam, axis: Axis, main_axis: Axis) -> SecondaryBeam | None:
    s, s_main, _ = axis.nearest(main_axis)
    sine = abs((axis.at(s)[1] / main_axis.at(s_main)[1]).imag)
    top, main_top = _top(beam, s / axis.length), _top(main, s_main / main_axis.length)
    if sine < _LEAST_SINE or min(top, main_top) - max(top - beam.depth, main_top - main.depth) < _LEAST_OVERLAP_M:
        return None
    # A steel beam bears with its flange, not with its web.
    half = (beam.width if beam.material.may_be_concrete else beam.plan.area / axis.length) / 2
    ends = min(s, axis.length - s) < main.width / 2 / sine + _RUNS_ON_M
    return SecondaryBeam(beam, s_m=s, ends=ends, soffit=top - beam.depth, start=s_main - half, end=s_main + half)


def _top(beam: Beam, share: float) -> float:
    return beam.end_tops[0] + share * (beam.end_tops[1] - beam.end_tops[0]) if beam.end_tops else beam.z_max
