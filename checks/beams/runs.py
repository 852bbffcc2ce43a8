"""Beams that continue each other between supports, and so share their spans."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from loadpath.checks.analysis.forces import BeamForces
from loadpath.checks.analysis.tributary.stations import HOLDS_UP
from loadpath.checks.beams.spans import SHORTEST_M, Faces, Span, clear_spans
from loadpath.geometry.axes import Axis
from loadpath.geometry.elements import Beam

_WIDEST_GAP_M = 0.663  # between two ends, where a beam that crosses them fills it
_SHARPEST_TURN = math.radians(50)  # at a sharper one, a beam bears on the other
_STRAIGHT = math.radians(13)  # of all the turns of a run in plan

End = tuple[Beam, int]  # 0 is the start of its axis


class Piece(NamedTuple):
    """One beam of a run."""

    beam: Beam
    forces: BeamForces
    origin: float  # the start of its axis, along the run
    sense: int  # -1 where its axis points back along the run
    spans: tuple[Span, ...] = ()

    def along_run(self, faces: Faces) -> Faces:
        start, end = (self.origin + self.sense * s for s in faces)
        return min(start, end), max(start, end)


class Bay(NamedTuple):
    """A length of a run whose deflection is limited: from one support to another, or to a free end."""

    span: Span  # along the run
    parts: tuple[tuple[int, int], ...]  # each a piece and one of its spans, in order along the run
    bearings: tuple[float, ...]  # the lengths of its supports
    firm: bool  # none of which is a beam


class Run(NamedTuple):
    pieces: tuple[Piece, ...]
    bays: tuple[Bay, ...]
    curved: bool  # or bent in plan


class Ends:
    """Which beam goes on from the end of which."""

    def __init__(self, beams: Sequence[Beam], axis_of: Callable[[Beam], Axis]) -> None:
        self.axis_of, self._best = axis_of, cache(self._straightest)
        self._ends = [(beam, side) for beam in beams if beam.axis.length for side in (0, 1)]
        self._points = np.array([axis_of(beam).corners[-side] for beam, side in self._ends], complex)
        self._tops = np.array([_top(end) for end in self._ends])

    def partner(self, end: End) -> End | None:
        other = self._best(end)
        return other if other and self._best(other) == end else None

    def _straightest(self, end: End) -> End | None:
        (point, way), beam, found = self._outwards(end), end[0], []
        level = np.flatnonzero(np.abs(self._tops - _top(end)) < beam.depth)
        for index in level[np.abs(self._points[level] - point) < _WIDEST_GAP_M].tolist():
            other = self._ends[index]
            other_point, other_way = self._outwards(other)
            turn, gap = abs(cmath.phase(-other_way / way)), (other_point - point) / way
            in_line = abs(gap.imag) < max(beam.width, other[0].width) / 2 + abs(gap.real) * math.sin(turn)
            overlaps = abs(_top(other) - _top(end)) < other[0].depth and -gap.real < beam.axis.length / 2
            if other[0] is not beam and turn < _SHARPEST_TURN and in_line and overlaps:
                found.append((round(turn + abs(gap), 4), other[0].id, other))
        return min(found, key=lambda one: one[:2])[2] if found else None

    def _outwards(self, end: End) -> tuple[complex, complex]:
        axis = self.axis_of(end[0])
        return (axis.corners[-1], axis.ways[-1]) if end[1] else (axis.corners[0], -axis.ways[0])


def run_of(beam: Beam, ends: Ends, forces_in: Callable[[Beam], BeamForces]) -> Run:
    """With the beams that it is joined to end to end, clear of columns and walls."""
    forces, chain = {beam: forces_in(beam)}, [(beam, 1)]
    for side in (0, 1) if beam.axis.length else ():
        end = beam, side
        while _loose(end, forces[end[0]]) and (other := ends.partner(end)) and other[0] not in forces:
            if not _loose(other, found := forces_in(other[0])) or len(found.diagrams) != len(forces[beam].diagrams):
                break
            forces[other[0]], end = found, (other[0], 1 - other[1])
            chain.insert(len(chain) * side, (other[0], 1 if other[1] != side else -1))
    pieces, reached, last = [], 0.0, None
    ways: list[complex] = []
    for one, sense in chain:
        length = one.axis.length
        if length:
            axis = ends.axis_of(one)
            corners, own = axis.corners[::sense], [sense * way for way in axis.ways[::sense]]
            reached += 0.0 if last is None else max(((corners[0] - last) / own[0]).real, 0.0)
            ways, last = ways + own, corners[-1]
        pieces.append(Piece(one, forces[one], reached + length * (sense < 0), sense))
        reached += length
    curved = sum(abs(cmath.phase(after / before)) for before, after in pairwise(ways)) > _STRAIGHT
    return _with_spans(pieces, reached, curved)


def _with_spans(pieces: Sequence[Piece], length: float, curved: bool) -> Run:
    firm, soft = _supports(pieces)
    spans = clear_spans([*firm, *soft], length)
    if not spans and not pieces[0].forces.diagrams:  # a shear from a table is checked wherever the beam stands
        spans = [Span(0.0, length, (True, True))]
    # A beam that crosses it gives way, so the length between columns and walls counts too.
    between = [span for span in spans if all(span.held)]
    inner = [faces for faces in soft if between and between[0].start < faces[0] and faces[1] < between[-1].end]
    long_spans = clear_spans([*firm, *(faces for faces in soft if faces not in inner)], length) if inner else spans
    own: list[list[Span]] = [[] for _ in pieces]
    places: list[tuple[float, int, Span]] = []
    for span in spans:
        middle = (span.start + span.end) / 2
        long = next((one for one in long_spans if one.start <= middle <= one.end), span)
        for number, piece in enumerate(pieces):
            if part := _part_of(span, piece, long.length * (1 + (long.held[0] != long.held[1]))):
                own[number].insert(len(own[number]) * (piece.sense > 0), part)
                places.append((sum(piece.along_run(part[:2])) / 2, number, part))

    def bay(span: Span) -> Bay:
        parts = tuple((number, own[number].index(part)) for at, number, part in places if span.start < at < span.end)
        holding = [faces for faces in (*firm, *soft) if faces[1] == span.start or faces[0] == span.end]
        return Bay(span, parts, tuple(end - start for start, end in holding), all(one in firm for one in holding))

    bays = tuple(one for one in map(bay, dict.fromkeys([*spans, *long_spans])) if one.parts)
    return Run(
        tuple(piece._replace(spans=tuple(parts)) for piece, parts in zip(pieces, own, strict=True)), bays, curved
    )


def _part_of(span: Span, piece: Piece, bridged: float) -> Span | None:
    start, end = sorted(piece.sense * (x - piece.origin) for x in span[:2])
    first, last = max(start, 0.0), min(end, piece.beam.axis.length)
    held = span.held if piece.sense > 0 else (span.held[1], span.held[0])
    before, after = (more if more > SHORTEST_M else 0.0 for more in (first - start, end - last))
    return Span(first, last, held, before, after, bridged) if last - first > SHORTEST_M else None


def _supports(pieces: Sequence[Piece]) -> tuple[list[Faces], list[Faces]]:
    """Along the run: the columns and walls, and the beams that hold it up."""
    firm = [piece.along_run(faces) for piece in pieces for faces in _firm(piece.forces)]
    soft = [piece.along_run(faces) for piece in pieces for faces in piece.forces.on_beams]
    for before, after in pairwise(pieces):
        # Each of the two seems to rest on the other. There is a support only where the shear steps up.
        start, end = before.along_run((0, before.beam.axis.length))[1], after.along_run((0, after.beam.axis.length))[0]
        there = [faces for faces in soft if faces[0] <= end + SHORTEST_M and faces[1] >= start - SHORTEST_M]
        soft = [faces for faces in soft if faces not in there]
        left, right = (one.sense * one.forces.diagrams[0].V_kN[:: one.sense] for one in (before, after))
        if right[0] - left[-1] > HOLDS_UP * max(np.abs(left).max(), np.abs(right).max()):
            soft.append((min([start, *(faces[0] for faces in there)]), max([end, *(faces[1] for faces in there)])))
    return firm, soft


def _firm(forces: BeamForces) -> Iterator[Faces]:
    return (faces for faces in forces.supports if faces not in forces.on_beams)


def _loose(end: End, forces: BeamForces) -> bool:
    """Whether no column or wall is under this end."""
    s = end[0].axis.length * end[1]
    return bool(forces.diagrams) and not any(low - SHORTEST_M <= s <= high + SHORTEST_M for low, high in _firm(forces))


def _top(end: End) -> float:
    return end[0].end_tops[end[1]] if end[0].end_tops else end[0].z_max
