"""The places where beams run into the side of another beam, clear of columns."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Point

from loadpath.geometry.elements import XY, Beam, Column, Element, Footing, Pile, Wall
from loadpath.geometry.index import REACH, Index

_LEAST_SINE = math.sin(math.radians(14))  # beams nearer to parallel continue each other
# Both are 100 mm, with a margin that keeps them off that round size.
_RUNS_ON_M = 0.103  # a beam that reaches less far beyond another one ends there
_BEARING_M = 0.103  # a support this near holds the junction up
_LEAST_OVERLAP_M = REACH + 1e-4  # a beam that shares less depth with another one lies on top of it
_TANGENT_M = 0.01  # to either side of a point, for the direction of an axis there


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


class BeamJunctions:
    def __init__(self, elements: Sequence[Element]) -> None:
        self._beams = Index(e for e in elements if isinstance(e, Beam) and e.axis.length > 0)
        self._supports = Index(e for e in elements if isinstance(e, Column | Wall | Footing | Pile))

    def on(self, main: Beam) -> Iterator[BeamJunction]:
        """In order along it. Which beam carries which is for the forces to say."""
        near = self._beams.near(main.plan, main.z_min, main.z_max, REACH)
        secondaries = filter(None, (_secondary(beam, main) for beam in near if beam is not main))
        groups: list[list[SecondaryBeam]] = []
        for secondary in sorted(secondaries, key=lambda one: (round(one.start, 4), one.beam.id)):
            if groups and secondary.start < max(one.end for one in groups[-1]):
                groups[-1].append(secondary)
            else:
                groups.append([secondary])
        for group in groups:
            start, end = group[0].start, max(one.end for one in group)
            s = min(max((start + end) / 2, 0.0), main.axis.length)
            point, soffit = main.axis.interpolate(s), _top(main, s) - main.depth
            under = self._supports.near(point, soffit - _BEARING_M, soffit - REACH, _BEARING_M)
            if all(isinstance(support, Wall) for support in under):
                sides = (start > _RUNS_ON_M) + (end < main.axis.length - _RUNS_ON_M)
                yield BeamJunction(
                    tuple(group),
                    at=(point.x, point.y),
                    s_m=s,
                    soffit=soffit,
                    sides=max(sides, 1),
                    over_wall=bool(under),
                )


def _secondary(beam: Beam, main: Beam) -> SecondaryBeam | None:
    own, other = shapely.get_coordinates(shapely.shortest_line(beam.axis, main.axis))
    s, s_main = beam.axis.project(Point(own)), main.axis.project(Point(other))
    sine = abs((_direction(beam, s) / _direction(main, s_main)).imag)
    top, main_top = _top(beam, s), _top(main, s_main)
    if sine < _LEAST_SINE or min(top, main_top) - max(top - beam.depth, main_top - main.depth) < _LEAST_OVERLAP_M:
        return None
    # A steel beam bears with its flange, not with its web.
    half = (beam.width if beam.material.may_be_concrete else beam.plan.area / beam.axis.length) / 2
    ends = min(s, beam.axis.length - s) < main.width / 2 / sine + _RUNS_ON_M
    return SecondaryBeam(beam, s_m=s, ends=ends, soffit=top - beam.depth, start=s_main - half, end=s_main + half)


def _top(beam: Beam, s: float) -> float:
    return float(np.interp(s, (0, beam.axis.length), beam.end_tops)) if beam.end_tops else beam.z_max


def _direction(beam: Beam, s: float) -> complex:
    stations = [max(s - _TANGENT_M, 0), s + _TANGENT_M]
    before, after = shapely.get_coordinates(shapely.line_interpolate_point(beam.axis, stations))
    run = complex(*(after - before))
    return run / abs(run)
