"""Shear, moment and torsion along a beam: those of its web, with the slab's over the width of its flange."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from loadpath.checks.analysis.building.model import BuildingModel
from loadpath.checks.analysis.floor_models import FloorModel
from loadpath.checks.analysis.tributary.stations import HOLDS_UP, faces_of, junction_of, span_in
from loadpath.checks.analysis.whole.cuts import NO_SHELLS, Corners, Cut, through
from loadpath.checks.analysis.whole.solved import Solved
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Beam, Column, Footing, Pile, Slab
from loadpath.geometry.index import OFF_ROUND, REACH
from loadpath.geometry.shapes import points_at

Span = tuple[float, float]

_BESIDE = 0.0013  # a cut is made this far from a node or a face, where the shear jumps
_JUMP = 0.15  # of the largest shear: a smaller step at a node comes from the mesh, and not from a point load
_LONGEST_FLANGE = 4.0  # slab depths to each side, by ACI 318 8.4.1.8


@dataclass(frozen=True, eq=False)
class BeamLine:
    s: Array
    forces: Array  # (stations, 4, columns): V, M, T and N. Sagging and compression are positive, and V = dM/ds
    supports: tuple[Span, ...]
    from_beams: dict[Beam, Array]  # the force with which each beam that it meets holds it up


def beam_line(beam: Beam, floor_model: FloorModel, solved: Solved) -> BeamLine:
    model, index = solved.model, floor_model.beams.index(beam)
    bars = model.bars_of(beam)
    ends = shapely.line_locate_point(beam.axis, shapely.points(model.mesh.bars.ends[bars, :, :2]))
    first, last = ends.min(), ends.max()
    columns = [floor_model.connections[column] for own, column in floor_model.beam_connections if own == index]
    seats = [seat for own, seat in floor_model.seats if own == index]
    firm = [faces_of(beam.axis, column.section) for column in columns]
    firm += [span_in(beam.axis, seat.plan, beam.width / 2) for seat in seats]
    near = solved.ledger.paths.index.near(beam.plan, beam.z_min - REACH, beam.z_max + REACH, REACH + OFF_ROUND)
    meetings = {
        one: _meeting(beam, one) for one in near if isinstance(one, Beam) and one is not beam and one.axis.length
    }

    # Stations come in pairs: before and after each node, each support, and each beam that it meets.
    nodes, rigid = np.unique(ends.round(4)), _rigid_lengths(beam, ends, model)
    pairs = np.concatenate([np.column_stack([nodes, nodes]), np.reshape([*firm, *meetings.values()], (-1, 2))])
    pairs += [-_BESIDE, _BESIDE]
    for start, end in rigid:
        pairs = np.where((pairs > start) & (pairs < end), [start - _BESIDE, end + _BESIDE], pairs)
    on_it = (pairs > first) & (pairs < last)
    forces = np.zeros((*pairs.shape, 4, solved.cutter.cases))
    if not on_it.any():
        return BeamLine(np.array([first, last]), forces[0], ((first, last),), {})
    s, where = np.unique(pairs[on_it], return_inverse=True)
    forces[on_it] = _forces_at(s, beam, bars, ends, solved)[where]
    steps, largest = forces[:, 1, 0] - forces[:, 0, 0], np.abs(solved.service(forces[..., 0, :])).max()

    from_beams, supports = dict(zip(meetings, steps[len(steps) - len(meetings) :], strict=True)), list(firm)
    for other, (start, end) in meetings.items():
        held = any(low - other.width / 2 < (start + end) / 2 < high + other.width / 2 for low, high in firm)
        if not held and solved.permanent(from_beams[other]) > HOLDS_UP * largest:
            supports.append((start, end))
    # Within a support the cut meets the joint's forces, which are not the beam's.
    clear = on_it & np.logical_and.reduce([on_it, *((pairs < low) | (pairs > high) for low, high in supports)])
    smooth = (
        clear.all(axis=1) & (np.diff(pairs)[:, 0] < 3 * _BESIDE) & (np.abs(solved.service(steps)) < _JUMP * largest)
    )
    forces[smooth] = forces[smooth].mean(axis=1, keepdims=True)
    kept = clear if clear.any() else on_it
    s, once = np.unique(pairs[kept].round(6), return_index=True)
    return BeamLine(s, forces[kept][once], tuple(sorted(supports)), from_beams)


def deflections_at(s: Array, beam: Beam, solved: Solved) -> Array:
    """Downwards, as (stations, columns)."""
    points = np.column_stack([points_at(beam.axis, s), np.full(len(s), (beam.z_min + beam.z_max) / 2)])
    return -np.concatenate(
        [solved.model.displacement_at(one, beam, points)[..., 2] for one in solved.cutter.solutions]
    ).T


def _rigid_lengths(beam: Beam, ends: Array, model: BuildingModel) -> Iterator[Span]:
    """Where it moves as one with a column or a pad, so that its bars show no force."""
    nodes = model.mesh.bars.nodes[model.bars_of(beam)]
    for contact in model.contacts_of(beam):
        within = np.isin(nodes, contact.nodes).all(axis=1)
        if isinstance(contact.host, Column | Footing | Pile) and len(set(contact.host_nodes)) == 1 and within.any():
            yield float(ends[within].min()), float(ends[within].max())


def _meeting(beam: Beam, other: Beam) -> Span:
    """The other beam's two faces, along this one's axis, which may stop short of them."""
    s, half = junction_of(beam.axis, other.axis)[0], other.width / 2
    gap = beam.axis.interpolate(s).distance(other.axis)
    if s < _BESIDE:
        return -gap - half, max(half - gap, 0.0)
    if s > beam.axis.length - _BESIDE:
        return s - max(half - gap, 0.0), s + gap + half
    return s - half, s + half


def _forces_at(s: Array, beam: Beam, bars: Indices, ends: Array, solved: Solved) -> Array:
    model, mesh, length = solved.model, solved.model.mesh, beam.axis.length
    floors = [floor for floor in solved.ledger.paths.floors_with.get(beam, ()) if floor in model.parts]
    at = points_at(beam.axis, s)
    run = points_at(beam.axis, np.minimum(s + 0.01, length)) - points_at(beam.axis, np.maximum(s - 0.01, 0))
    run /= np.hypot(*run.T)[:, None]
    left, tops = run[:, ::-1] * [-1, 1], beam.end_tops or (beam.z_max, beam.z_max)
    levels, flanges = np.interp(s, (0, length), tops) - beam.depth / 2, [NO_SHELLS] * len(s)
    if floors:
        shells = np.concatenate([model.shells_of(floor) for floor in floors])
        middle = beam.axis.interpolate(0.5, normalized=True)
        slabs = (slab for floor in floors for slab in floor.slabs)
        slab = min(slabs, key=lambda one: (round(one.plan.distance(middle), 3), round(one.thickness, 3)))
        levels = np.array([(slab.top_at(x, y) + slab.soffit_at(x, y)) / 2 for x, y in at])
        flanges = _flanges(at, run, left, _half_flange(beam, slab), shells, mesh.shells.corners[shells, :, :2])
    webs = through(ends - s[:, None, None])
    cuts = [
        Cut(np.append(point, z), flange, Corners(bars[web.any(axis=1)], web[web.any(axis=1)]))
        for point, z, flange, web in zip(at, levels, flanges, webs, strict=True)
    ]
    forces = solved.cutter.forces(cuts)
    along = np.column_stack([run, np.full(len(s), (tops[1] - tops[0]) / length)])
    along /= np.linalg.norm(along, axis=1, keepdims=True)
    across = np.pad(left, ((0, 0), (0, 1)))
    force, moment = forces[:, :3], forces[:, 3:]
    parts = ((-np.cross(along, across), force), (-across, moment), (along, moment), (-along, force))
    return np.stack([np.einsum("si,sic->sc", direction, vectors) for direction, vectors in parts], axis=1)


def _half_flange(beam: Beam, slab: Slab) -> float:
    """To each side of the web, the flange is as wide as the beam projects, and at least as wide as the slab is deep."""
    return beam.width / 2 + float(
        np.clip(beam.depth - slab.thickness, slab.thickness, _LONGEST_FLANGE * slab.thickness)
    )


def _flanges(at: Array, run: Array, left: Array, half: float, shells: Indices, corners: Array) -> list[Corners]:
    """At each station, the shells that the cut crosses, each for the share of its crossing that lies in the flange."""
    near = ((corners.max(axis=1) > at.min(axis=0) - half) & (corners.min(axis=1) < at.max(axis=0) + half)).all(axis=1)
    shells, arms = shells[near], corners[near] - at[:, None, None]
    beyond, aside = (np.einsum("stci,si->stc", arms, direction) for direction in (run, left))
    next_beyond, next_aside = np.roll(beyond, -1, axis=2), np.roll(aside, -1, axis=2)
    crossed = (beyond > 0) != (next_beyond > 0)
    meets = aside + (next_aside - aside) * beyond / np.where(crossed, beyond - next_beyond, 1.0)
    low, high = np.where(crossed, meets, 1e9).min(axis=2), np.where(crossed, meets, -1e9).max(axis=2) + 1e-9
    shares = np.maximum(np.minimum(high, half) - np.maximum(low, -half), 0) / np.maximum(high - low, 1e-9)
    weights = through(beyond) * shares[..., None]
    return [Corners(shells[share > 0], weight[share > 0]) for share, weight in zip(shares, weights, strict=True)]
