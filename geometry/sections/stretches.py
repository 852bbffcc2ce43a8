"""True cross-sections along a wall, wherever it changes, gathered into stretches."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon, affinity

from loadpath.geometry.elements import Area, QuayWall
from loadpath.geometry.index import GAP
from loadpath.geometry.sections.cross_section import PROBE, CrossSection, Part, above, closed, spans_at
from loadpath.geometry.sections.mesh_cut import cut_across
from loadpath.geometry.sections.wall_axis import Leg
from loadpath.geometry.shapes import as_area
from loadpath.geometry.sketch import SectionPlane

_SEAM = 0.1  # a shorter length between two changes is a joint or a chamfer
_LOCAL = 1.5  # a much smaller section over less than this is a nib or a bridge, and hangs on its neighbours
_STRETCH = 3.0  # a new section must last this long to start a stretch
_TAPER = 10.0  # a section that changes steadily is cut at least this often
_INSET = 0.01  # a cut keeps this far from a change, so that no vertex lies on its plane
_CHAMFER = 0.1  # the depth under the top within which an edge may be chamfered
_LONGEST_WEDGE = 1.05  # in widths of the wall: that of an end at 45°, with a margin for its mesh
_MOSTLY_WHOLE = 0.85  # a short section that keeps this share of its neighbour's area has only a hole through it


@dataclass(frozen=True)
class Weight:
    gamma_kN_m3: float
    fill: bool = False


@dataclass(frozen=True, eq=False)
class Cut:
    """A section at one place. Its x is zero on the cope line: the sea edge of the wall's top."""

    section: CrossSection  # one object for all the cuts that are alike
    parts: tuple[Part, ...]  # with the elements that are cut here
    plane: SectionPlane
    chainage: float


@dataclass(frozen=True, eq=False)
class _Slice:
    cuts: tuple[Cut, ...]  # one, or both ends of a taper
    start: float  # chainage
    end: float
    plan: Polygon

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def solids(self) -> set[QuayWall | None]:
        return {part.element for cut in self.cuts for part in cut.parts if not part.fill}

    @property
    def size(self) -> float:
        return max(cut.section.body.convex_hull.area for cut in self.cuts)


@dataclass(frozen=True, eq=False)
class Stretch:
    """A length of wall with one section, and any short changes in it such as cross walls and recesses."""

    start: float
    end: float
    cuts: list[Cut]
    plan: Area
    hanging: float  # the length of its gaps and nibs, which are not cut and load the rest


@dataclass(eq=False)
class Cutter:
    """Cuts one wall. `assemble` makes a section of the parts found; what is under `base_level` is left out."""

    weights: Mapping[QuayWall, Weight]
    footprint: Area
    legs: Sequence[Leg]
    assemble: Callable[[Sequence[Part]], CrossSection]
    base_level: float | None = None
    datum: float = 0.0  # the model's height of level zero
    _known: list[CrossSection] = field(default_factory=list)

    def stretches(self) -> list[Stretch]:
        slices: list[_Slice] = []
        chainage = 0.0
        for leg in self.legs:
            slices += self._slices(leg, chainage)
            chainage += leg.length
        slices = _without_point(_without_point(slices, 0)[::-1], -1)[::-1]
        slices = _without_teeth(_without_teeth(slices)[::-1])[::-1]
        hanging = [piece for piece, hosts in _with_hosts(slices) if any(_hangs_on(piece, host) for host in hosts)]
        holes = [piece for piece, hosts in _with_hosts(slices) if any(_is_hole_in(piece, host) for host in hosts)]
        left_out = {*hanging, *holes}
        return [_stretch(group, hanging) for group in _gathered([piece for piece in slices if piece not in left_out])]

    def _slices(self, leg: Leg, chainage: float) -> Iterator[_Slice]:
        stations = {block: leg.stations(block.mesh.vertices) for block in self.weights}
        reach = {block: (values.min(), values.max()) for block, values in stations.items()}
        marks = np.unique(np.concatenate([[0, leg.length], *stations.values()]).clip(0, leg.length).round(4))
        for start, end, places in _intervals(marks.tolist()):
            blocks = [block for block, (first, last) in reach.items() if first < places[0] < last]
            cuts = [cut for place in places if (cut := self._cut(leg, place, chainage, blocks))]
            if not cuts:
                continue
            if cuts[0].section is cuts[-1].section:
                cuts = [self._moved(cuts[0], leg, (start + end) / 2, chainage)]
            offsets = [np.dot(np.subtract(cut.plane.origin, leg.origin), leg.landward) for cut in cuts]
            edges = [
                offset + x for offset, cut in zip(offsets, cuts, strict=True) for x in cut.section.body.bounds[::2]
            ]
            corners = [(start, edges[0]), (end, edges[-2]), (end, edges[-1]), (start, edges[1])]
            yield _Slice(tuple(cuts), chainage + start, chainage + end, Polygon([leg.point(*at) for at in corners]))

    @staticmethod
    def _moved(cut: Cut, leg: Leg, station: float, chainage: float) -> Cut:
        offset = float(np.dot(np.subtract(cut.plane.origin, leg.origin), leg.landward))
        return replace(cut, plane=leg.plane(station, offset), chainage=chainage + station)

    def _cut(self, leg: Leg, station: float, chainage: float, blocks: Sequence[QuayWall]) -> Cut | None:
        chord = (-math.inf, math.inf) if len(self.legs) == 1 else leg.chord(self.footprint, station)
        if chord is None:
            return None
        parts = []
        for block in blocks:
            weight = self.weights[block]
            for piece in cut_across(block.mesh, leg.plane(station)):
                polygon = affinity.translate(piece, 0, -self.datum)
                polygon = polygon if self.base_level is None else above(polygon, self.base_level)
                if not polygon.is_empty and chord[0] < polygon.centroid.x < chord[1]:
                    parts.append(Part(polygon, weight.gamma_kN_m3, weight.fill, block))
        solids = shapely.union_all([part.polygon for part in parts if not part.fill])
        if solids.is_empty:
            return None
        cope = _cope_line(as_area(solids))
        section = self.assemble([replace(part, polygon=affinity.translate(part.polygon, -cope)) for part in parts])
        if not section.parts:
            return None
        known = next((other for other in reversed(self._known) if other.like(section)), None)
        if known is None:
            self._known.append(section)
        return Cut(known or section, section.parts, leg.plane(station, cope), chainage + station)


def _cope_line(solids: Area) -> float:
    """The sea edge of the top, looked for under any chamfer."""
    _, base, _, top = solids.bounds
    return min(
        start for start, _ in spans_at(solids, top - min(_CHAMFER, (top - base) / 2) - PROBE) or [solids.bounds[:2]]
    )


def _intervals(marks: Sequence[float]) -> Iterator[tuple[float, float, tuple[float, ...]]]:
    """(start, end, where to cut). The small steps of a finely meshed curve are cut about once a metre."""
    run: list[tuple[float, float]] = []
    for start, end in pairwise([*marks, math.inf]):
        is_small = end - start < _SEAM
        if is_small:
            run.append((start, end))
        if run and (not is_small or run[-1][1] - run[0][0] >= 1):
            if run[-1][1] - run[0][0] > GAP:
                yield run[0][0], run[-1][1], (sum(max(run, key=lambda span: span[1] - span[0])) / 2,)
            run = []
        if not is_small and end < math.inf:
            for first, last in pairwise(np.linspace(start, end, math.ceil((end - start) / _TAPER - 1e-6) + 1).tolist()):
                yield first, last, (first + _INSET, last - _INSET)


def _without_point(slices: list[_Slice], outer: int) -> list[_Slice]:
    """Less the wedge of a skew or round end, with which the list begins. `outer` indexes the cut at that end."""
    widest = max((cut.section.width for piece in slices for cut in piece.cuts), default=0.0)
    if not slices or slices[0].cuts[outer].section.width > widest / 2:
        return slices
    length = 0.0
    for index, piece in enumerate(slices):
        length += piece.length
        if len(piece.cuts) == 1 and piece.length >= _LOCAL:
            return slices[index:]
        if length > _LONGEST_WEDGE * widest:
            return slices[index:] if piece.cuts[outer].section.width > widest / 2 else slices
    return slices


def _without_teeth(slices: list[_Slice]) -> list[_Slice]:
    """Less the toothing of a bonded wall, with which the list begins: there some courses run on past the others."""
    length = 0.0
    for index, (piece, following) in enumerate(pairwise(slices)):
        length += piece.length
        if length > _STRETCH + GAP or not piece.solids < following.solids:
            return slices[index:]
    return slices[-1:]


def _with_hosts(slices: Sequence[_Slice]) -> Iterator[tuple[_Slice, list[_Slice]]]:
    """Each short slice, with its longer neighbours that hold all its solids."""
    for index, own in enumerate(slices):
        if own.length < _LOCAL:
            beside = (*slices[max(index - 1, 0) : index], *slices[index + 1 : index + 2])
            yield own, [other for other in beside if other.length > own.length and own.solids <= other.solids]


def _hangs_on(own: _Slice, host: _Slice) -> bool:
    """Whether a slice is only the gap between two blocks, or a nib."""
    return (own.length <= GAP + 1e-3 and own.solids != host.solids) or own.size < host.size / 2


def _is_hole_in(own: _Slice, host: _Slice) -> bool:
    section, whole = own.cuts[0].section, host.cuts[0].section
    return section.is_split and not whole.is_split and section.body.area > _MOSTLY_WHOLE * whole.body.area


def _gathered(slices: Sequence[_Slice]) -> list[list[_Slice]]:
    runs: list[list[_Slice]] = []
    for piece in slices:
        if runs and [cut.section for cut in runs[-1][-1].cuts] == [cut.section for cut in piece.cuts]:
            runs[-1].append(piece)
        else:
            runs.append([piece])
    groups: list[list[_Slice]] = [[]]
    main = None
    for run in runs:
        if run[-1].end - run[0].start >= _STRETCH - 1e-3:
            sections = [cut.section for cut in run[0].cuts]
            if main is not None and sections != main:
                groups.append([])
            main = sections
        groups[-1] += run
    return [group for group in groups if group]


def _stretch(group: Sequence[_Slice], hanging: Sequence[_Slice]) -> Stretch:
    start, end = group[0].start, group[-1].end
    cuts, plan = [cut for piece in group for cut in piece.cuts], closed((piece.plan for piece in group), GAP)
    return Stretch(start, end, cuts, plan, sum(piece.length for piece in hanging if start < piece.start < end))
