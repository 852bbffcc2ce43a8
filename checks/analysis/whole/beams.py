"""Shear, moment, torque, axial force and deflection along the beams of a floor, and what holds each of them up."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.analysis.building.model import BuildingModel
from loadpath.checks.analysis.floor_models import FloorModel
from loadpath.checks.analysis.tributary.stations import HOLDS_UP, faces_of, span_in
from loadpath.checks.analysis.whole.beam_cuts import Stations, forces_at
from loadpath.checks.analysis.whole.solved import Solved
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.axes import Axis
from loadpath.geometry.elements import Beam, Column, Footing, Pile
from loadpath.geometry.index import OFF_ROUND, REACH

Span = tuple[float, float]

_BESIDE = 0.0013  # a cut is made this far from a node or a face, where the shear jumps
_JUMP = 0.15  # of the largest shear: a smaller step at a node comes from the mesh, and not from a point load
_MEETS = REACH + OFF_ROUND + 1e-6


@dataclass(frozen=True, eq=False)
class BeamLine:
    s: Array
    forces: Array  # (stations, 6, columns): V, M, T, N, the deflection and the web's torque, as in `Diagrams`
    supports: tuple[Span, ...]
    from_beams: dict[Beam, Array]  # the force with which each beam that it meets holds it up
    on_beams: tuple[Span, ...] = ()  # those of its supports that are such beams, or that hang from it
    axis_depth: float | None = None  # under its top, of the axis that the moments turn about


class _Marks(NamedTuple):
    """Stations come in pairs: before and after each node, each support, and each beam that it meets."""

    stations: Stations
    pairs: Array
    on_it: np.ndarray
    where: Indices  # the station of each of `pairs` that is on the beam
    firm: list[Span]
    meetings: dict[Beam, Span]


def beam_lines(floor_model: FloorModel, solved: Solved) -> dict[Beam, BeamLine]:
    model, firm = solved.model, defaultdict(list)
    beams = [beam for beam in floor_model.beams if beam in model.parts]
    for index, column in floor_model.beam_connections:
        beam = floor_model.beams[index]
        firm[beam].append(faces_of(beam.axis, floor_model.connections[column].section))
    for index, seat in floor_model.seats:
        beam = floor_model.beams[index]
        firm[beam].append(span_in(beam.axis, seat.plan, beam.width / 2))
    met = _beams_met(beams, solved)
    axes = {beam: Axis(beam.axis) for beam in {*beams, *(other for others in met for other in others)}}
    marks = [_marks(beam, axes, firm[beam], others, model) for beam, others in zip(beams, met, strict=True)]
    lines, cut = {}, [one for one in marks if len(one.where)]
    for one in marks:
        if not len(one.where):  # it lies within a support
            ends = one.stations.ends[[0, -1], [0, 1]]
            lines[one.stations.beam] = BeamLine(ends, np.zeros((2, 6, solved.cutter.cases)), ((ends[0], ends[1]),), {})
    if cut:
        each = np.eye(solved.cutter.cases)
        weights = np.column_stack([solved.service(each), solved.permanent(each)])
        for one, forces, depth in zip(cut, *forces_at([one.stations for one in cut], solved), strict=True):
            lines[one.stations.beam] = _line(one, forces, depth, weights)
    return lines


def _beams_met(beams: Sequence[Beam], solved: Solved) -> list[list[Beam]]:
    plans = [beam.plan for beam in beams]
    met: list[list[Beam]] = [[] for _ in beams]
    low, high = min(beam.z_min for beam in beams) - REACH, max(beam.z_max for beam in beams) + REACH
    near = solved.ledger.paths.index.near(shapely.box(*shapely.total_bounds(plans)), low, high, _MEETS)
    others = [one for one in near if isinstance(one, Beam) and one.axis.length]
    for i, j in sorted(shapely.STRtree([one.plan for one in others]).query(plans, "dwithin", _MEETS).T.tolist()):
        beam, other = beams[i], others[j]
        if other is not beam and other.z_max >= beam.z_min - REACH and other.z_min <= beam.z_max + REACH:
            met[i].append(other)
    return met


def _marks(
    beam: Beam, axes: Mapping[Beam, Axis], firm: list[Span], met: Sequence[Beam], model: BuildingModel
) -> _Marks:
    axis, xy = axes[beam], model.mesh.bars.ends[model.bars_of(beam), :, :2]
    if len(axis.ways) == 1:
        ends = ((xy[..., 0] + 1j * xy[..., 1] - axis.corners[0]) / axis.ways[0]).real.clip(0.0, axis.length)
    else:
        ends = shapely.line_locate_point(beam.axis, shapely.points(xy))
        ends[-1, 1] = ends[-1, 1] or axis.length  # a ring ends where it began
    meetings = {other: _meeting(axis, axes[other], other.width / 2) for other in met}
    nodes = sorted(set(ends.round(4).ravel().tolist()))
    pairs = np.array([*zip(nodes, nodes, strict=True), *firm, *meetings.values()])
    pairs += [-_BESIDE, _BESIDE]
    for start, end in _rigid_lengths(beam, ends, model):
        pairs = np.where((pairs > start) & (pairs < end), [start - _BESIDE, end + _BESIDE], pairs)
    on_it = (pairs > nodes[0]) & (pairs < nodes[-1])
    s = np.array(sorted(set(pairs[on_it].tolist())))
    return _Marks(Stations(beam, axis, s, ends), pairs, on_it, s.searchsorted(pairs[on_it]), firm, meetings)


def _line(marks: _Marks, at_stations: Array, axis_depth: float, weights: Array) -> BeamLine:
    """`weights` give the service and the permanent load from the columns."""
    _, pairs, on_it, where, firm, meetings = marks
    forces = np.zeros((*pairs.shape, *at_stations.shape[1:]))
    forces[on_it] = at_stations[where]
    shears = forces[:, :, 0] @ weights
    steps, largest = shears[:, 1] - shears[:, 0], np.abs(shears[..., 0]).max()
    from_beams, on_beams = {}, []
    for row, (other, (start, end)) in enumerate(meetings.items(), len(pairs) - len(meetings)):
        from_beams[other] = forces[row, 1, 0] - forces[row, 0, 0]
        held = any(low - other.width / 2 < (start + end) / 2 < high + other.width / 2 for low, high in firm)
        if not held and steps[row, 1] > HOLDS_UP * largest:
            on_beams.append((start, end))
    # Within a support the cut meets the joint's forces, which are not the beam's.
    clear, supports = on_it.copy(), sorted([*firm, *on_beams])
    for low, high in supports:
        clear &= (pairs < low) | (pairs > high)
    at_a_node = clear[:, 0] & clear[:, 1] & (pairs[:, 1] - pairs[:, 0] < 3 * _BESIDE)
    smooth = at_a_node & (np.abs(steps[:, 0]) < _JUMP * largest)
    forces[smooth, 0] = (forces[smooth, 0] + forces[smooth, 1]) / 2
    clear[smooth, 1] = False
    on_beams += _hangers(firm, steps[len(pairs) - len(meetings) - len(firm) :, 1], largest)
    kept, places = clear if clear.any() else on_it, pairs + _BESIDE * smooth[:, None]
    s, once = np.unique(places[kept].round(6), return_index=True)
    return BeamLine(s, forces[kept][once], tuple(supports), from_beams, tuple(on_beams), axis_depth)


def _hangers(firm: Sequence[Span], steps: Array, largest: float) -> list[Span]:
    """Columns and walls within a span that pull the beam down. They go with it, so its whole span counts too."""
    pulls = [one for one, step in zip(firm, steps, strict=False) if step < -HOLDS_UP * largest]
    return [one for one in pulls if min(firm) < one < max(firm)]


def _rigid_lengths(beam: Beam, ends: Array, model: BuildingModel) -> Iterator[Span]:
    """Where it moves as one with a column or a pad, so that its bars show no force."""
    nodes = model.mesh.bars.nodes[model.bars_of(beam)].tolist()
    for contact in model.contacts_of(beam):
        if isinstance(contact.host, Column | Footing | Pile) and len(set(contact.host_nodes.tolist())) == 1:
            tied = set(contact.nodes.tolist())
            if within := [bar for bar, pair in enumerate(nodes) if tied.issuperset(pair)]:
                yield float(ends[within[0], 0]), float(ends[within[-1], 1])


def _meeting(axis: Axis, other: Axis, half: float) -> Span:
    """The other beam's two faces, along this one's axis, which may stop short of them."""
    s, _, gap = axis.nearest(other)
    if s < _BESIDE:
        return -gap - half, max(half - gap, 0.0)
    if s > axis.length - _BESIDE:
        return s - max(half - gap, 0.0), s + gap + half
    return s - half, s + half
