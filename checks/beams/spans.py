"""The clear spans of a beam, and its forces at stations along them."""

from __future__ import annotations

import copy
import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from loadpath.checks.analysis.forces import Action, BeamForces, Diagram, Diagrams
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.reinforcement.doubts import MEMBER_FORCES
from loadpath.geometry.arrays import Array

SHORTEST_M = 0.021  # up to 20 mm beyond a support, with a margin for rounding, is an overlap in the model
INSIDE_M = 1e-6  # shear jumps at a face, so it is read just inside the span
EVEN = np.linspace(0.0, 1.0, 41)

Faces = tuple[float, float]


class Span(NamedTuple):
    """Between two faces along the beam's axis. A cantilever has a free end.

    Where a span is drawn as several beams, each has its own part of it, and `held` is that of the whole.
    """

    start: float
    end: float
    held: tuple[bool, bool]
    before: float = 0.0  # the length of the span that lies in other beams
    after: float = 0.0
    # The clear length that says whether it is deep. A beam that crosses it does not part it; a cantilever counts twice.
    bridged: float = math.inf

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def whole(self) -> float:
        return self.before + self.end - self.start + self.after

    def inner(self, margin: float) -> Faces:
        """What lies in this beam, and further than `margin` from both ends of the whole span."""
        return self.start + max(margin - self.before, 0.0), self.end - max(margin - self.after, 0.0)

    @property
    def middle(self) -> Faces | None:
        """The middle half of a span that is held at both ends, as far as it lies in this beam."""
        start, end = self.inner(self.whole / 4)
        return (start, end) if all(self.held) and end > start else None

    @property
    def stations(self) -> Array:
        return self.start + INSIDE_M + (self.length - 2 * INSIDE_M) * EVEN


def clear_spans(supports: Iterable[Faces], length_m: float) -> list[Span]:
    spans, reached = [], -math.inf
    for start, end in [*sorted(supports), (math.inf, math.inf)]:
        span = Span(max(reached, 0.0), min(start, length_m), (reached > -math.inf, start < math.inf))
        if span.length > SHORTEST_M:
            spans.append(span)
        reached = max(reached, end)
    return spans


def interpolation(known: Array, s: Array) -> tuple[Array, Array]:
    """Matrices (known, s): for a straight line, and for the bulge of M, which the fall of V gives."""
    left = np.maximum(np.minimum(known.searchsorted(s, "right") - 1, len(known) - 2), 0)
    right, columns = np.minimum(left + 1, len(known) - 1), np.arange(len(s))
    length = known[right] - known[left]
    t = np.minimum(np.maximum((s - known[left]) / np.maximum(length, 1e-9), 0.0), 1.0)
    straight, bulge = np.zeros((2, len(known), len(s)))
    straight[right, columns] = t
    straight[left, columns] += 1 - t
    bulge[left, columns] = sag = length / 2 * t * (1 - t)
    bulge[right, columns] -= sag
    return straight, bulge


class Forces:
    """Every ultimate combination along the clear spans, as (combinations, stations), in kN and m.

    End shears from a load table come with no diagram, and are taken to act all along the beam.
    """

    def __init__(self, forces: BeamForces, spans: Sequence[Span], marks: Sequence[float] = ()) -> None:
        self.spans, self.uniform = spans, not forces.diagrams
        rows = forces.diagrams or [_all_along(row) for row in forces.end_shears]
        if not rows:
            raise OutsideMethod(forces.provenance.missing or MEMBER_FORCES.doubt(what="the beam has no ultimate shear"))
        given = Diagrams.of(rows)
        if not math.isfinite(given.V_kN.sum()):
            raise OutsideMethod(MEMBER_FORCES.doubt(what="a shear in the beam is not a number"))
        known = given.s_m.tolist()
        jumps = [s - INSIDE_M for s, following in pairwise(known) if s == following]
        marks = sorted([*known, *jumps, *marks])
        self.s: list[float] = []
        self.bounds: list[tuple[int, int]] = []  # the first station of each span, and the one after its last
        for span in spans:
            within = marks[bisect_right(marks, span.start + INSIDE_M) : bisect_left(marks, span.end - INSIDE_M)]
            first = len(self.s)
            self.s += sorted(span.stations.tolist() + within)
            self.bounds.append((first, len(self.s)))
        straight, bulge = interpolation(given.s_m, np.array(self.s))
        self.names, self.V, self.M = given.names, given.V_kN @ straight, given.M_kNm @ straight + given.V_kN @ bulge
        more = given.T_kNm, given.web_T_kNm, given.N_kN
        self.T, self.web_T, self.N = (None if values is None else values @ straight for values in more)

    def between(self, span: int, start: float, end: float) -> range:
        """The stations of a span on a length of the axis."""
        first, last = self.bounds[span]
        slack = 2 * INSIDE_M
        return range(bisect_left(self.s, start - slack, first, last), bisect_right(self.s, end + slack, first, last))


def _all_along(row: Action) -> Diagram:
    V, M, T, N = np.array([[row.N_kN], [0.0], [row.Mx_kNm], [row.Hx_kN]])
    return Diagram(row.combination, np.zeros(1), V, M, T, N_kN=N)


def greatest(values: Sequence[float], stations: range) -> int:
    """The first that is greatest but for rounding, so that the same one governs however a model is turned."""
    least = max(values[stations.start : stations.stop]) - 1e-6
    return next(station for station in stations if values[station] >= least)


def governing(values: Array) -> int:
    """The same of an array."""
    return int((values >= values[values.argmax()] - 1e-6).argmax())


class Peak(NamedTuple):
    """The greatest shear of a zone, with the greatest torque that it must carry anywhere."""

    Q_kN: float
    combination: str
    T_kNm: float = 0.0


class Shears:
    """The envelope of shear and torque, on all of a beam or on a length of it."""

    def __init__(self, forces: Forces, torques: Array | None = None) -> None:
        self.forces, self.spans, self.uniform = forces, forces.spans, forces.uniform
        self._torques, self._within, self._sizes = torques, (-math.inf, math.inf), np.abs(forces.V)
        self.torque = 0.0 if torques is None else float(torques.max())
        self._largest: list[float] = self._sizes.max(axis=0).tolist()

    def within(self, start: float, end: float) -> Shears:
        """The same spans, whose peaks are sought only on this length of the axis."""
        part = copy.copy(self)
        part._within = start, end
        return part

    def in_span(self, number: int) -> float:
        return max(self._largest[slice(*self.forces.bounds[number])])

    def beyond(self, distance_m: float) -> Peak | None:
        """The largest at more than a distance from the faces of the supports."""
        return self._peak(
            (
                span.start + max(distance_m - span.before, 0.0) * span.held[0],
                span.end - max(distance_m - span.after, 0.0) * span.held[1],
            )
            for span in self.spans
        )

    def in_middle_halves(self, beyond_m: float = 0.0) -> Peak | None:
        """The same in the middle half of each span; of a cantilever too, as a support may have been missed.

        Of a span in several beams, it is the middle half of the whole and that of this beam's part.
        """
        stretches = []
        for span in self.spans:
            (start, end), own = span.inner(max(span.whole / 4, beyond_m)), max(span.length / 4, beyond_m)
            stretches.append((min(start, span.start + own), max(end, span.end - own)))
        return self._peak(stretches)

    def _peak(self, stretches: Iterable[Faces]) -> Peak | None:
        s, largest, best, torque = self.forces.s, self._largest, (-1.0, 0), 0.0
        for number, (start, end) in enumerate(stretches):
            start, end = max(start, self._within[0]), min(end, self._within[1])
            if end - start <= 2 * INSIDE_M:
                continue
            inside, (first, last) = self.forces.between(number, start, end), self.forces.bounds[number]
            found = [(largest[at], at) for at in ([greatest(largest, inside)] if inside else [])]
            for edge, at in ((start, inside.start), (end, inside.stop)):
                if first < at < last:  # the stretch ends between two stations
                    share = (edge - s[at - 1]) / max(s[at] - s[at - 1], 1e-9)
                    found.append((largest[at - 1] + min(max(share, 0.0), 1.0) * (largest[at] - largest[at - 1]), at))
            for one in found:
                best = one if one[0] > best[0] + 1e-6 else best
            if self._torques is not None:
                torque = max(
                    torque, float(self._torques[:, max(inside.start - 1, first) : min(inside.stop + 1, last)].max())
                )
        if best[0] < 0:
            return None
        return Peak(best[0], self.forces.names[governing(self._sizes[:, best[1]])], torque)
