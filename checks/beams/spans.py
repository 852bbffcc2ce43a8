"""The shear in the clear spans of a beam, enveloped over its combinations."""

from __future__ import annotations

import copy
import math
from typing import NamedTuple

import numpy as np

from loadpath.checks.analysis.forces import BeamForces, Diagram
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.reinforcement.doubts import MEMBER_FORCES
from loadpath.geometry.arrays import Array

_SHORTEST_M = 0.021  # up to 20 mm beyond a support, with a margin for rounding, is an overlap in the model
_INSIDE_M = 1e-6  # shear jumps at a face, so it is read just inside the span


class Span(NamedTuple):
    """Between two faces along the beam's axis. A cantilever has a free end."""

    start: float
    end: float
    held: tuple[bool, bool]

    @property
    def length(self) -> float:
        return self.end - self.start


class Peak(NamedTuple):
    Q_kN: float
    combination: str


class Shears:
    """End shears from a load table come with no diagram, and are taken to act all along the beam."""

    def __init__(self, forces: BeamForces, length_m: float) -> None:
        ends = np.array([0.0, length_m])
        self.uniform = not forces.diagrams
        self._diagrams = forces.diagrams or tuple(
            Diagram(row.combination, ends, np.full(2, row.N_kN), np.zeros(2)) for row in forces.end_shears
        )
        if not self._diagrams:
            raise OutsideMethod(forces.provenance.missing or MEMBER_FORCES.doubt(what="the beam has no ultimate shear"))
        if not all(np.isfinite(diagram.V_kN).all() for diagram in self._diagrams):
            raise OutsideMethod(MEMBER_FORCES.doubt(what="a shear in the beam is not a number"))
        self._within = (-math.inf, math.inf)
        self.spans = _clear_spans(forces.supports, length_m)
        if self.uniform and not self.spans:
            self.spans = [Span(0.0, length_m, held=(True, True))]

    def within(self, start: float, end: float) -> Shears:
        """The same spans, whose peaks are sought only on this length of the axis."""
        part = copy.copy(self)
        part._within = start, end
        return part

    def beyond(self, distance_m: float) -> Peak | None:
        """The largest shear at more than a distance from the faces of the supports."""
        return self._peak([(s.start + distance_m * s.held[0], s.end - distance_m * s.held[1]) for s in self.spans])

    def in_middle_halves(self, beyond_m: float = 0.0) -> Peak | None:
        """The same in the middle half of each span; of a cantilever too, as a support may have been missed."""
        margins = [(span, max(span.length / 4, beyond_m)) for span in self.spans]
        return self._peak([(span.start + margin, span.end - margin) for span, margin in margins])

    def envelope(self, span: Span) -> tuple[Array, Array, Array]:
        """Stations along a span, with the least and the greatest shear at each."""
        jumps = np.concatenate([diagram.s_m for diagram in self._diagrams])
        s = np.concatenate([jumps - _INSIDE_M, jumps + _INSIDE_M, span[:2]])
        s = np.unique(s.clip(span.start + _INSIDE_M, span.end - _INSIDE_M))
        shears = np.array([np.interp(s, diagram.s_m, diagram.V_kN) for diagram in self._diagrams])
        return s, shears.min(axis=0), shears.max(axis=0)

    def _peak(self, stretches: list[tuple[float, float]]) -> Peak | None:
        peaks = []
        for start, end in ((max(a, self._within[0]), min(b, self._within[1])) for a, b in stretches):
            for diagram in self._diagrams if end - start > 2 * _INSIDE_M else ():
                ends = (start + _INSIDE_M, end - _INSIDE_M)
                inside = (diagram.s_m > ends[0]) & (diagram.s_m < ends[1])
                shears = np.abs([*np.interp(ends, diagram.s_m, diagram.V_kN), *diagram.V_kN[inside]])
                peaks.append(Peak(float(shears.max()), diagram.combination))
        return max(peaks, key=lambda peak: round(peak.Q_kN, 6), default=None)


def _clear_spans(supports: tuple[tuple[float, float], ...], length_m: float) -> list[Span]:
    spans, reached = [], -math.inf
    for start, end in [*sorted(supports), (math.inf, math.inf)]:
        span = Span(max(reached, 0.0), min(start, length_m), (reached > -math.inf, start < math.inf))
        if span.length > _SHORTEST_M:
            spans.append(span)
        reached = max(reached, end)
    return spans
