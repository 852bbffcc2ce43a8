"""What lies round the beams of a model, looked up once for all their checks."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache

import numpy as np
import shapely

from loadpath.checks.beams.spans import Span
from loadpath.geometry.axes import Axis
from loadpath.geometry.bodies.real import is_concrete
from loadpath.geometry.elements import Beam, Column, Element, Slab, Wall
from loadpath.geometry.index import REACH, TOUCH, Index

BEARING_M = 0.103  # a support this near holds a beam up
_LONGEST_SLAB_M = 12.0
_CLEAR_M = 0.513  # a support nearer to a beam's line gives the slab no back span
_PARALLEL = math.cos(math.radians(40))
_ON_THE_WAY = np.linspace(0.15, 0.85, 6)[:, None]


class Surroundings:
    def __init__(self, elements: Sequence[Element]) -> None:
        self._index = Index(elements)
        self.axis_of = cache(lambda beam: Axis(beam.axis))
        self._bearers, self._webs, self._stands = (
            cache(self._find_bearers),
            cache(self._find_webs),
            cache(self._on_posts),
        )
        beams = [one for one in elements if isinstance(one, Beam) and is_concrete(one) and one.axis.length]
        legs = [
            (corner, following, beam.width, beam.z_min, beam.z_max)
            for beam in beams
            for corner, following in zip(self.axis_of(beam).corners, self.axis_of(beam).corners[1:], strict=False)
        ]
        self._legs = np.array(legs, complex).reshape(-1, 5).T

    def near(self, beam: Beam) -> list[Element]:
        found = self._index.near(beam.plan, beam.z_min - BEARING_M, beam.z_max + TOUCH, REACH)
        return [one for one in found if one is not beam]

    def gaps(self, beam: Beam, s: float) -> tuple[float, float]:
        """The clear distances to the next webs that run alongside, on the left and on the right."""
        point, way = self.axis_of(beam).at(s)
        starts, runs, lengths, widths = self._webs(beam.z_min, beam.z_max)
        starts, runs = (starts - point) / way, runs / way
        met = (np.abs(runs.real) > _PARALLEL * lengths) & (starts.real * (starts.real + runs.real) <= 0)
        gaps = [math.inf, math.inf]
        for start, run, width in zip(starts[met].tolist(), runs[met].tolist(), widths[met].tolist(), strict=True):
            aside = start.imag - start.real * run.imag / run.real
            gap = abs(aside) - (beam.width + width * abs(run / run.real)) / 2
            if abs(aside) > beam.width / 2 and gap < _LONGEST_SLAB_M:
                gaps[aside < 0] = min(gaps[aside < 0], max(gap, 0.0))
        return gaps[0], gaps[1]

    def has_back_span(self, beam: Beam, span: Span, near: Sequence[Element]) -> bool:
        """Whether a slab that is cast with the span goes on, on either side, to a support that does not hang on it."""
        point, way = self.axis_of(beam).at((span.start + span.end) / 2)
        for slab in () if beam.material.precast else near:
            if not isinstance(slab, Slab) or slab.material.precast or slab.z_max < beam.z_min:
                continue
            points, owners = self._bearers(slab)
            arms = (points - point) / way
            aside = np.abs(arms.imag)
            along = (arms.real > -span.length / 2 - span.before - _CLEAR_M) & (
                arms.real < span.length / 2 + span.after + _CLEAR_M
            )
            chosen = np.flatnonzero(along & (aside > _CLEAR_M + beam.width / 2) & (aside < _LONGEST_SLAB_M)).tolist()
            if chosen := [index for index in chosen if owners[index] is not beam and owners[index] not in near]:
                faces = point + 1j * way * np.sign(arms.imag[chosen]) * (beam.width / 2 + REACH)
                crossed = np.vstack([faces, faces + _ON_THE_WAY * (points[chosen] - faces)])
                if shapely.contains_xy(slab.plan, crossed.real, crossed.imag).all(axis=0).any():
                    return True
        return False

    def _find_webs(self, low: float, high: float) -> tuple[np.ndarray, ...]:
        starts, ends, widths = self._legs[:3, (self._legs[4].real >= low) & (self._legs[3].real <= high)]
        return starts, ends - starts, np.abs(ends - starts), widths.real

    def _find_bearers(self, slab: Slab) -> tuple[np.ndarray, list[Element]]:
        """Points of the columns, walls and beams that carry it, each with its element."""
        under = [
            one
            for one in self._index.near(slab.plan, slab.z_min - REACH, slab.z_min, REACH)
            if (isinstance(one, Column | Wall) and one.z_min < slab.z_min - _CLEAR_M and is_concrete(one))
            or (isinstance(one, Beam) and self._stands(one))
        ]
        marks = [one.axis.segmentize(1.5) if isinstance(one, Wall | Beam) else one.plan.centroid for one in under]
        xy, owners = shapely.get_coordinates(np.array(marks, object), return_index=True)
        return xy @ np.array([1, 1j]), [under[index] for index in owners.tolist()]

    def _on_posts(self, beam: Beam) -> bool:
        """Whether a column or a wall is under it, as none is under the edge beam of a canopy."""
        near = self._index.near(beam.plan, beam.z_min - REACH, beam.z_min, REACH)
        return any(isinstance(one, Column | Wall) for one in near)
