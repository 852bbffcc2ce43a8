"""Where beams and walls get their nodes in plan. Those on one line share them through all storeys, so meshes match."""

from __future__ import annotations

import bisect
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from scipy.sparse import coo_matrix, csgraph

from loadpath.checks.analysis.building.members import plan_at, width_of
from loadpath.checks.analysis.building.touches import Touch
from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.real import WallOpening
from loadpath.geometry.elements import Beam, Column, Element, Footing, Pile, Slab, Wall
from loadpath.geometry.index import OFF_ROUND, REACH, TOUCH
from loadpath.geometry.meshes.ties import pieces_in

_STRAIGHT = 0.0213  # an axis that bows less is straight
_ONE_LINE = 0.137  # parallel axes this near each other share their stations
_PARALLEL, _CROSSING = 0.013, 0.29  # sines of the angle between two axes
_MOST_TRIMMED = 0.137  # of its length, at each end: a short pier keeps its section
_OF_A_PIER = 0.437  # and of the pier between that end and an opening
_NARROWEST = 0.047  # a pier that is narrower is left out
_COARSEST_GRADED = 1.1  # mesh size
_FACE, _END, _OTHER, _GRADE = range(4)  # of two marks that are too close, the earlier kind stays


@dataclass(frozen=True, eq=False)
class Stations:
    s: Array  # along the element's axis. The ends may lie a little off its own, on the axis that it runs into
    xy: Array
    across: Array  # unit vectors in plan, to the left
    reversed: bool  # whether the axis runs against the sense of its line

    def cross_lines(self, width: float) -> np.ndarray:
        return shapely.linestrings(self.xy[:, None] + self.across[:, None] * np.array([[-0.5], [0.5]]) * width)


class _Axis:
    def __init__(self, element: Beam | Wall) -> None:
        self.element, self.length, self.width = element, element.axis.length, width_of(element)
        self.points = shapely.get_coordinates(element.axis)
        if len(self.points) > 2 and len(element.axis.simplify(_STRAIGHT).coords) == 2:
            self.points = self.points[[0, -1]]
        self.straight = len(self.points) == 2
        if not self.straight:
            self.points = self.points[np.append(True, np.diff(self.points, axis=0).any(axis=1))]
        runs = np.diff(self.points, axis=0)
        self._reached = np.append(0, np.cumsum(np.hypot(*runs.T)))
        self._along = runs / np.diff(self._reached)[:, None]
        self.start, self.along = complex(*self.points[0]), complex(*self._along[0])
        self.marks = [(_OTHER, s) for s in self._reached[1:-1].tolist()]
        self.exact: list[float] = []  # its own stations, which are kept however near they are to others
        self.end_piers = self.length, self.length  # from each end to the nearest opening
        self.column_faces: list[float] = []
        self.run_on: tuple[list[float], list[float]] = ([], [])

    @property
    def ends(self) -> tuple[float, float]:
        return min(self.run_on[0], default=0.0), max(self.run_on[1], default=self.length)

    def stations(self, s: Array, reversed_: bool) -> Stations:
        piece = np.clip(np.searchsorted(self._reached, s) - 1, 0, len(self._along) - 1)
        along = self._along[piece]
        xy = self.points[piece] + along * (s - self._reached[piece])[:, None]
        return Stations(s, xy, along[:, ::-1] * [-1, 1], reversed_)

    def locate(self, shape: shapely.Geometry) -> list[float]:
        return list(shapely.line_locate_point(self.element.axis, shapely.points(shapely.get_coordinates(shape))))


def least_spacing(size: float) -> float:
    return min(0.313 * size, 0.413)


def find_stations(
    lines: Sequence[Beam | Wall],
    touches: Iterable[Touch],
    openings: Mapping[Wall, Sequence[WallOpening]],
    point_loads: Mapping[Element, Sequence[shapely.Point]],
    size: float,
    heading: Array,
) -> dict[Element, Stations]:
    """`heading` turns with the building. It gives each line its sense, whichever way its elements were drawn."""
    axes: dict[Element, _Axis] = {line: _Axis(line) for line in lines}
    for pierced, holes in openings.items():
        if holes:
            length = axes[pierced].length
            axes[pierced].end_piers = min(hole.start for hole in holes), length - max(hole.end for hole in holes)
    slabs_at: dict[Element, list[shapely.Geometry]] = defaultdict(list)
    for touch in touches:
        if isinstance(touch.host, Slab) and isinstance(touch.other, Wall) and touch.other.material.may_be_concrete:
            slabs_at[touch.other].append(touch.host.plan)
        elif touch.other in axes and touch.host in axes:
            _meet(axes[touch.host], axes[touch.other], touch.apart)
        elif touch.other in axes and isinstance(touch.host, Column | Footing | Pile):
            _mark_faces(axes[touch.other], plan_at(touch.host, sum(touch.other_levels) / 2))
            if isinstance(touch.host, Column):
                axes[touch.other].column_faces += [s for _, s in axes[touch.other].marks[-2:]]
    for pierced, holes in openings.items():
        axes[pierced].marks += [(_END, s) for hole in holes for s in (hole.start, hole.end)]
        axes[pierced].exact += _narrow_piers(holes, axes[pierced].length, size)
    for beam in point_loads.keys() & axes.keys():
        axes[beam].exact += sorted(s for point in point_loads[beam] for s in axes[beam].locate(point))
    spacing = least_spacing(size)
    stations: dict[Element, Stations] = {}
    for wall in slabs_at if size < _COARSEST_GRADED else ():
        _grade_free_ends(axes[wall], slabs_at[wall], spacing)
    for group in _on_one_line(list(axes.values())):
        leader = max(group, key=lambda axis: round(axis.length, 3))
        along = leader.along * (1 if (leader.along / complex(*heading)).real > 0 else -1)
        # Each axis's own s gives t = shift + sense·s on the line.
        places = [
            (((a.start - leader.start) / along).real, (a.along / along).real) if a.straight else (0.0, 1.0)
            for a in group
        ]
        marks = [
            (kind, shift + sense * s)
            for axis, (shift, sense) in zip(group, places, strict=True)
            for kind, s in (*axis.marks, *((_END, end) for end in axis.ends))
        ]
        shared = divided(spaced((t for _, t in sorted(marks)), spacing), size)
        for axis, (shift, sense) in zip(group, places, strict=True):
            (start, end), s = axis.ends, np.sort((shared - shift) / sense)
            s = np.r_[start, s[(s > start + 0.6 * spacing) & (s < end - 0.6 * spacing)], end]
            if len(s) == 2 and end - start > 2 * spacing and isinstance(axis.element, Beam):
                s = np.linspace(start, end, 3)
            if axis.exact:
                exact = np.array(spaced([start, end, *axis.exact], _NARROWEST))
                s = np.union1d(exact, s[np.abs(s[:, None] - exact).min(axis=1) > max(0.3 * spacing, _NARROWEST)])
            stations[axis.element] = axis.stations(s, sense < 0)
    return stations


def spaced(marks: Iterable[float], spacing: float) -> list[float]:
    """The marks, sorted, without those that come within `spacing` of an earlier one."""
    kept: list[float] = []
    for mark in marks:
        at = bisect.bisect(kept, mark)
        if all(abs(mark - other) > spacing for other in kept[max(at - 1, 0) : at + 1]):
            kept.insert(at, mark)
    return kept


def divided(marks: Sequence[float], size: float) -> Array:
    """The marks, with others evenly between them at about `size` at most."""
    reached = np.r_[0, np.cumsum(pieces_in(np.diff(marks), size))]
    return np.interp(np.arange(reached[-1] + 1), reached, marks)


def _narrow_piers(holes: Sequence[WallOpening], length: float, size: float) -> list[float]:
    """The edges of the piers that the mesh might lose, or give quite another width."""
    edges = []
    for hole in holes:
        beside = [one for one in holes if one.z_min < hole.z_max and hole.z_min < one.z_max]
        before = max((one.end for one in beside if one.start < hole.start), default=0.0)
        after = min((one.start for one in beside if one.end > hole.end), default=length)
        for edge, width in ((hole.start, hole.start - before), (hole.end, after - hole.end)):
            edges += [edge] if _NARROWEST < width < 4 * least_spacing(size) else []
    return sorted(edges)


def _meet(a: _Axis, b: _Axis, apart: float) -> None:
    """Mark where two axes cross, and run an end that is near on to that point."""
    if not (a.straight and b.straight):
        for axis, other in ((a, b), (b, a)):
            axis.marks.append((_OTHER, axis.locate(shapely.shortest_line(axis.element.axis, other.element.axis))[0]))
        return
    for axis, other in ((a, b), (b, a)):
        turn = axis.along / other.along
        if abs(turn.imag) < _CROSSING:
            return
        s = ((other.start - axis.start) / other.along).imag / turn.imag
        within = (other.width + axis.width * abs(turn.real)) / 2 / abs(turn.imag) + OFF_ROUND
        inside, outside = min(within, _MOST_TRIMMED * axis.length), within + apart + REACH
        first, last = (min(inside, _OF_A_PIER * pier) if pier > _NARROWEST else inside for pier in axis.end_piers)
        if -outside < s < first:
            axis.run_on[0].append(s)
        elif -outside < axis.length - s < last:
            axis.run_on[1].append(s)
        if -outside < s < axis.length + outside:
            axis.marks.append((_OTHER, s))


def _grade_free_ends(axis: _Axis, slabs: Sequence[shapely.Geometry], spacing: float) -> None:
    """The load of a slab that runs on past the free end of a wall crowds there, so the mesh is finer there."""
    for run_on, end, inwards in zip(axis.run_on, (0.0, axis.length), (1, -1), strict=True):
        on_a_column = any(abs(s - end) < spacing for s in axis.column_faces)
        if run_on or on_a_column or axis.length < 6 * spacing:
            continue
        beyond = axis.stations(np.array([end - inwards * (REACH + OFF_ROUND)]), False).xy[0]
        if shapely.contains_xy(slabs, *beyond).any():
            axis.marks += [(_GRADE, end + inwards * steps * spacing) for steps in (1.03, 2.53)]


def _mark_faces(axis: _Axis, support: shapely.Geometry) -> None:
    within = axis.element.axis.intersection(support)
    if within.is_empty:  # rounding must not decide whether an axis that ends on the face meets it
        within = axis.element.axis.intersection(support.buffer(1e-7, join_style="mitre"))
    if within.is_empty:
        within = axis.element.plan.intersection(support.buffer(TOUCH, join_style="mitre"))
    if within.is_empty:
        within = shapely.shortest_line(axis.element.axis, support)
    reached = axis.locate(within)
    axis.marks += [(_FACE, min(reached)), (_FACE, max(reached))]


def _on_one_line(axes: Sequence[_Axis]) -> list[list[_Axis]]:
    straight = [axis for axis in axes if axis.straight]
    groups: dict[int, list[_Axis]] = defaultdict(list)
    if straight:
        ends, place = np.unique(np.round([axis.points for axis in straight], 6), axis=0, return_inverse=True)
        lines, runs = shapely.linestrings(ends), (ends[:, 1] - ends[:, 0]) @ [1, 1j]
        a, b = shapely.STRtree(lines).query(lines, "dwithin", _ONE_LINE)
        parallel = np.abs(np.sin(np.angle(runs[a] / runs[b]))) < _PARALLEL
        graph = coo_matrix((np.ones(parallel.sum()), (a[parallel], b[parallel])), shape=(len(lines),) * 2)
        labels = csgraph.connected_components(graph, directed=False)[1]
        for axis, label in zip(straight, labels[place.ravel()].tolist(), strict=True):
            groups[label].append(axis)
    return [*groups.values(), *([axis] for axis in axes if not axis.straight)]
