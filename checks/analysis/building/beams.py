"""A beam as a row of bars. One that is cast with a slab is only what lies outside the slab, which is its flange."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from loadpath.checks.analysis.building.members import is_cast, levels_at, plan_at
from loadpath.checks.analysis.building.parts import AGAINST, PINNED, Draft, Part, between, within
from loadpath.checks.analysis.building.plates import PlatePart
from loadpath.checks.analysis.building.stations import Stations
from loadpath.checks.analysis.building.touches import Touch
from loadpath.checks.analysis.fem.shells import POISSON
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Beam, Column
from loadpath.geometry.index import OFF_ROUND, REACH

_LEAST_WEB = 0.02  # of its depth: what a beam keeps that lies wholly within the slab
_UNLOCKED = 1e-3  # what the web under a slab keeps of its stiffness in sideways shear
_STEEL_SHARE = 0.1  # of width by depth, for a steel section whose area is not known


@dataclass(eq=False, kw_only=True)
class BeamPart(Part):
    beam: Beam
    stations: Stations
    levels: Array  # (nodes, 2): the soffit and the top
    cross_lines: np.ndarray

    def locate(self, points: Array) -> tuple[Indices, Array]:
        xy = self.stations.xy
        reached = np.r_[0, np.cumsum(np.hypot(*np.diff(xy, axis=0).T))]
        along = shapely.line_locate_point(shapely.linestrings(xy), shapely.points(points[:, :2]))
        return between(self.nodes, np.interp(along, reached, np.arange(len(xy))))

    def touching(self, touch: Touch, host: Part) -> Indices:
        plan = host.outline if isinstance(host, PlatePart) else plan_at(touch.host, sum(touch.other_levels) / 2)
        near = np.flatnonzero(against(self.cross_lines, plan, touch))
        low, high = host_levels(touch, host, self.stations.xy[near])
        rises = np.maximum(low - self.levels[near, 1], self.levels[near, 0] - high)
        return self.nodes[near[within(rises, max(touch.rise, REACH) + OFF_ROUND)]]


def against(cross_lines: np.ndarray, plan: shapely.Geometry, touch: Touch) -> np.ndarray:
    """Which of the stations of a beam or wall lie in or against a plan: one at least."""
    limit = touch.apart + AGAINST
    near = np.asarray(shapely.dwithin(plan, cross_lines, limit))
    return near if near.any() else within(shapely.distance(plan, cross_lines), limit)


def host_levels(touch: Touch, host: Part, xy: Array) -> tuple[Array, Array]:
    if isinstance(host, PlatePart):
        low, high = host.levels_at(xy).T
        return low, high
    return levels_at(touch.host, xy)


def beam_part(
    draft: Draft, beam: Beam, stations: Stations, touches: Sequence[Touch], plates: Sequence[PlatePart], E: float
) -> BeamPart:
    """`plates` are the floors and rafts that it touches."""
    xy, count = stations.xy, len(stations.s) - 1
    soffit, top = levels_at(beam, xy)
    z = (soffit + top) / 2
    if beam.end_tops is not None:  # its ends are cut off level or plumb, which must not bend its axis
        slope = (beam.end_tops[1] - beam.end_tops[0]) / beam.axis.length
        z = beam.end_tops[0] + slope * stations.s - beam.depth * np.hypot(1.0, slope) / 2
    cross_lines = stations.cross_lines(beam.width)
    slab, composite = _slab_along(beam, stations, cross_lines, z, plates)
    shift, rigidity = _sections(beam, np.where(composite[:, None], slab, np.nan), E)
    if np.isfinite(slab[:, 0]).all() and not composite.any():
        shift = slab.mean(axis=1)  # on the slab's own plane it bends with the slab, but is not composite with it
    points = np.column_stack([xy, z])
    nodes = draft.add_nodes(points)
    ends = np.stack([points[:-1], points[1:]], axis=1)
    ends[..., 2] += shift[:, None]
    fixity = np.ones((count, 2))
    if not is_cast(beam):
        first, last = _clear_span(beam, cross_lines, touches)
        fixity[first, 0] = fixity[last, 1] = PINNED
    runs = np.diff(xy, axis=0)
    bars = draft.add_bars(beam, nodes, ends, np.column_stack([-runs[:, 1], runs[:, 0], 0 * shift]), rigidity, fixity)
    return BeamPart(
        elements=(beam,),
        nodes=nodes,
        points=points,
        bars=bars,
        beam=beam,
        stations=stations,
        levels=np.column_stack([soffit, top]),
        cross_lines=cross_lines,
    )


def _slab_along(
    beam: Beam, stations: Stations, cross_lines: np.ndarray, z: Array, plates: Sequence[PlatePart]
) -> tuple[Array, np.ndarray]:
    """For each bar: the soffit and top of the slab at it, from the beam's axis, or NaN; and whether they are one."""
    middles, level = (stations.xy[:-1] + stations.xy[1:]) / 2, (z[:-1] + z[1:]) / 2
    slab, composite = np.full((len(middles), 2), np.nan), np.zeros(len(middles), bool)
    for plate in plates:
        beside = shapely.dwithin(plate.outline, cross_lines, REACH + OFF_ROUND)
        covered = shapely.dwithin(plate.outline, shapely.points(middles), OFF_ROUND)
        new = np.flatnonzero(beside[:-1] & beside[1:] & ~composite)
        slab[new] = plate.levels_at(middles[new]) - level[new, None]
        composite[new] = covered[new] & is_cast(beam) & any(map(is_cast, plate.elements))
    return slab, composite


def _sections(beam: Beam, slab: Array, E: float) -> tuple[Array, Array]:
    """For each bar: the height of its centroid over the beam's axis, and its rigidities."""
    b, h, G = beam.width, beam.depth, E / (2 + 2 * POISSON)
    if beam.material.family == "steel":  # an I section, with a third of its area in the web
        area = beam.section_area or _STEEL_SHARE * b * h
        thick = area / (2 * b + h)
        steel = [
            E * area,
            G * area / 2,
            G * area / 3,
            G * area * thick**2 / 3,
            E * area * h**2 / 6,
            E * area * b**2 / 18,
        ]
        return np.zeros(len(slab)), np.tile(steel, (len(slab), 1))
    b = beam.section_area / h if beam.section_area else b
    under, over = np.clip(np.nan_to_num(slab, nan=h), -h / 2, h / 2).T
    under = np.maximum(under, (_LEAST_WEB - 0.5) * h)
    depth, first, second = ((under**n - (-h / 2) ** n + (h / 2) ** n - over**n) / n for n in (1, 2, 3))
    area, shift = b * depth, first / depth
    inertia = b * (second - first * shift)
    # A web twists about its slab, and so moves sideways without shear. But its nodes follow the slab, which does not
    # turn in plan, so sideways shear would hold it against twisting.
    in_slab = np.where(np.isfinite(slab[:, 0]), h - depth, 0.0)
    sideways = np.where(np.isfinite(slab[:, 0]), _UNLOCKED, 1.0) * G * area / 1.2
    torsion = np.maximum(_twisting(b, h) - b * in_slab**3 / 3, _twisting(b, depth))  # the shells have the slab's part
    return shift, np.column_stack([E * area, sideways, G * area / 1.2, G * torsion, E * inertia, E * area * b**2 / 12])


def _twisting(b: float, h: Array | float) -> Array:
    """Saint-Venant's constant of a rectangle."""
    thin, wide = np.minimum(b, h), np.maximum(b, h)
    return np.asarray(wide * thin**3 * (1 / 3 - 0.21 * thin / wide * (1 - (thin / wide) ** 4 / 12)))


def _clear_span(beam: Beam, cross_lines: np.ndarray, touches: Sequence[Touch]) -> tuple[int, int]:
    """The first and the last bar that do not lie in a column at the beam's end."""
    held = np.zeros(len(cross_lines), bool)
    for touch in touches:
        if isinstance(touch.host, Column):
            held |= against(cross_lines, plan_at(touch.host, sum(touch.other_levels) / 2), touch)
    free = np.flatnonzero(~(held[:-1] & held[1:]))
    return (int(free[0]), int(free[-1])) if len(free) else (0, len(held) - 2)
