"""A floor, raft or strip as flat shells. Steps, drops and changes of thickness are offsets from its nodes."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy.spatial import KDTree

from loadpath.checks.analysis.building.basis import Basis, Ribs
from loadpath.checks.analysis.building.hinges import hinges_of
from loadpath.checks.analysis.building.members import levels_at, plan_at
from loadpath.checks.analysis.building.parts import AGAINST, Draft, Part, distances_to, nearest_on, within
from loadpath.checks.analysis.building.stations import Stations, least_spacing
from loadpath.checks.analysis.building.touches import Touch
from loadpath.checks.analysis.building.voids import stiffness_left
from loadpath.checks.analysis.fem.shells import elasticity
from loadpath.checks.errors import OutsideMethod
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.bodies.real import depths_at
from loadpath.geometry.elements import Area, Column, Element, Slab
from loadpath.geometry.index import OFF_ROUND, REACH
from loadpath.geometry.meshes.meshing import NoMesh, Seeds, Triangulation, points_along, triangulate
from loadpath.geometry.meshes.own_frame import OwnFrame
from loadpath.geometry.shapes import as_area, long_axis, polygons_of, signed_areas
from loadpath.geometry.structure import Head

_SNAP = 0.0213  # smaller details of an outline would only make slivers
_LEAST_HOLE_M2 = 0.113
_MOST_CORNERS = 8  # of a column's section, in the mesh
_FINEST_RING, _COARSEST_RING = 0.35, 1.3  # mesh sizes between which a ring of nodes is laid round each column
_ACROSS_THE_SPAN = 0.01  # what a precast floor has of its stiffness, across and in twist
_WIDEST_PLANK = 2.5 + OFF_ROUND


@dataclass(eq=False, kw_only=True)
class PlatePart(Part):
    triangles: Indices  # (shells, 3), counting its own nodes from zero
    levels: Array  # (shells, 2): the soffit and the top
    outline: Area
    bending_left: Array  # for each shell, of a solid slab's stiffness: less among ribs

    @cached_property
    def corners(self) -> Array:
        return self.points[self.triangles, :2]

    @cached_property
    def node_areas(self) -> Array:
        """In plan."""
        return np.bincount(self.triangles.ravel(), np.repeat(signed_areas(self.corners) / 3, 3)).astype(float)

    @cached_property
    def _tree(self) -> KDTree:
        return KDTree(self.corners.mean(axis=1))

    @cached_property
    def _xy(self) -> Array:
        return self.points[:, :2].T.copy()

    @cached_property
    def _is_even(self) -> bool:
        return bool((self.levels == self.levels[0]).all())

    def levels_at(self, xy: Array) -> Array:
        """Its soffit and top, as (n, 2), at the triangle whose centroid is nearest."""
        return self.levels[np.zeros(len(xy), np.intp) if self._is_even else self._tree.query(xy)[1]]

    def locate(self, points: Array) -> tuple[Indices, Array]:
        triangle, weights = nearest_on(self.corners, points[:, :2], self._tree)
        return self.nodes[self.triangles[triangle]], weights

    def touching(self, touch: Touch, host: Part) -> Indices:
        plan = plan_at(touch.host, _soffit_or_top(touch))
        reach = (touch.apart and min(touch.apart, self.outline.distance(plan))) + AGAINST
        (x0, y0, x1, y1), (x, y) = plan.bounds, self._xy
        near = np.flatnonzero((x > x0 - reach) & (x < x1 + reach) & (y > y0 - reach) & (y < y1 + reach))
        near = near if len(near) else np.arange(len(self.nodes))
        near = near[within(distances_to(plan, self.points[near, :2]), reach)]
        if isinstance(touch.host, Slab):  # two slabs may overlap in plan and meet only along a line
            (a0, a1), (b0, b1) = (levels_at(slab, self.points[near, :2]) for slab in (touch.host, touch.other))
            near = near[within(np.maximum(a0 - b1, b0 - a1), max(touch.rise, 0) + REACH + OFF_ROUND)]
        return self.nodes[near]


class Mesher:
    """Meshes plates in the building's own frame, so that they turn with it, and floors that are alike only once."""

    def __init__(self, frame: OwnFrame, size: float, stations: Mapping[Element, Stations]) -> None:
        self._frame, self._size, self._stations = frame, size, stations
        self._done: dict[bytes, Triangulation] = {}

    def mesh(self, outline: Area, touches: Sequence[Touch], seams: Sequence[Area], label: str) -> Triangulation:
        frame, size, spacing = self._frame, self._size, least_spacing(self._size)
        outline = _tidied(frame.shapes([outline])[0])
        sections = frame.shapes([plan_at(t.host, _soffit_or_top(t)) for t in touches if isinstance(t.host, Column)])
        sections = [_few_corners(section) for section in sections]
        lines = [self._stations[line].xy for line in dict.fromkeys(t.other for t in touches) if line in self._stations]
        ring = 0.45 * min(size, 0.9)
        rings = [s.buffer(ring, join_style="bevel") for s in sections if _FINEST_RING < size < _COARSEST_RING]
        wanted = [
            (points_along([section.intersection(outline) for section in sections], size), 0.073, AGAINST),
            (frame.to_own(np.concatenate([np.empty((0, 2)), *lines])), 0.55 * spacing, 0.513 * size),
            (points_along([seam.simplify(_SNAP) for seam in frame.shapes(seams)], size), 0.413 * size, 0.313 * size),
            (points_along(rings, size), 0.73 * ring, 0.73 * ring),
        ]
        seeds = [Seeds(np.unique(points.round(6) + 0.0, axis=0), *limits) for points, *limits in wanted]
        key = b"".join([outline.wkb, *(group.points.tobytes() for group in seeds)])
        if key not in self._done:
            self._done[key] = _triangulated(outline, size, seeds, label)
        mesh = self._done[key]
        mirrored = np.linalg.det(frame.axes) < 0
        return Triangulation(frame.to_plan(mesh.points), mesh.triangles[:, ::-1] if mirrored else mesh.triangles)


def plate_part(
    draft: Draft,
    pieces: Sequence[Element],
    outline: Area,
    touches: Sequence[Touch],
    heads: Sequence[Head],
    one_way: bool,
    mesher: Mesher,
    basis: Basis,
) -> PlatePart:
    """`pieces` are the slabs of a floor, or one footing. With `one_way`, its precast slabs span one way."""
    pieces = sorted(pieces, key=lambda piece: -round(getattr(piece, "thickness", 0.0), 3))
    heads = [head for head in heads if head.element not in pieces]  # a thick panel has its own depth already
    largest = max(pieces, key=lambda piece: round(piece.plan.area, 3))
    seams = [p.plan for p in pieces if abs(p.z_min - largest.z_min) + abs(p.z_max - largest.z_max) > REACH + OFF_ROUND]
    seams += [tier.top for piece in pieces for tier in getattr(piece, "drops", ())] + [head.outline for head in heads]
    mesh = mesher.mesh(outline, touches, seams, largest.label)
    corners = mesh.corners
    middles = corners.mean(axis=1)
    piece_of, node_piece = _nearest_piece(pieces, middles), _nearest_piece(pieces, mesh.points)
    levels, slopes, z = np.zeros((len(middles), 2)), np.zeros((len(middles), 2)), np.zeros(len(mesh.points))
    heading, shares = np.tile([1.0, 0.0, 0.0], (len(middles), 1)), np.ones((len(middles), 3))
    left = np.ones((len(middles), 2))  # of a solid slab's stiffness
    for number, piece in enumerate(pieces):
        own = piece_of == number
        if isinstance(piece, Slab):
            left[own] = stiffness_left(piece, basis.ribs.get(piece, Ribs()), touches, corners[own])
        levels[own], slopes[own] = _levels(piece, middles[own]), getattr(piece, "slope", (0.0, 0.0))
        # Nodes lie in one plane wherever the slope is the same, so that a change of thickness makes no kink.
        plane = largest if getattr(piece, "slope", None) == getattr(largest, "slope", None) else piece
        z[node_piece == number] = _mid_plane(plane, mesh.points[node_piece == number])
        if one_way and piece.material.precast:
            heading[own, :2], shares[own, 1:] = _span(piece), _ACROSS_THE_SPAN
    general = levels[:, 1] - np.array([getattr(piece, "thickness", 0.0) for piece in pieces])[piece_of]
    for head in heads:
        under = shapely.contains_xy(head.outline, *middles.T)
        levels[under, 0] = np.minimum(levels[under, 0], general[under] - head.depth * (0.5 if head.tapered else 1))
        left[under] = 1

    points = np.column_stack([mesh.points, z])
    nodes = draft.add_nodes(points)
    heights = levels.mean(axis=1)[:, None] + ((corners - middles[:, None]) * slopes[:, None]).sum(axis=-1)
    heights = np.where(np.abs(heights - z[mesh.triangles]) < 1e-6, z[mesh.triangles], heights)
    thickness = (levels[:, 1] - levels[:, 0]) / np.sqrt(1 + (slopes**2).sum(axis=1))
    E = np.array([basis.modulus(piece) for piece in pieces])[piece_of]
    shells = draft.add_shells(
        [pieces[number] for number in piece_of.tolist()],
        nodes[mesh.triangles],
        np.dstack([corners, heights]),
        heading,
        thickness,
        elasticity(E * left[:, 0]),
        elasticity(E * left[:, 1], shares),
        hinges=hinges_of(mesh, heading[:, :2] * (shares[:, 1:2] < 1), outline, touches),
    )
    return PlatePart(
        elements=tuple(pieces),
        nodes=nodes,
        points=points,
        shells=shells,
        triangles=mesh.triangles,
        levels=levels,
        outline=outline,
        bending_left=left[:, 1],
    )


def _soffit_or_top(touch: Touch) -> float:
    """The level at which the host meets the plate."""
    soffit, top = touch.other_levels
    return soffit if touch.host.z_min < soffit - REACH else top


def _tidied(outline: shapely.Geometry) -> Area:
    filled = [
        shapely.Polygon(part.exterior, [ring for ring in part.interiors if shapely.Polygon(ring).area > _LEAST_HOLE_M2])
        for part in polygons_of(shapely.make_valid(outline))
    ]
    return as_area(shapely.normalize(shapely.make_valid(shapely.normalize(shapely.union_all(filled)).simplify(_SNAP))))


def _few_corners(section: shapely.Geometry) -> shapely.Geometry:
    if shapely.get_num_coordinates(section) <= _MOST_CORNERS + 1:
        return section
    ring = shapely.normalize(section.convex_hull).exterior
    corners = shapely.line_interpolate_point(ring, np.arange(_MOST_CORNERS) / _MOST_CORNERS, normalized=True)
    return shapely.polygons(shapely.get_coordinates(corners))


def _triangulated(outline: Area, size: float, seeds: Sequence[Seeds], label: str) -> Triangulation:
    try:
        return triangulate(outline, size, seeds)
    except NoMesh:  # it may have cracks or spikes, which this closes and cuts off
        smooth = outline.buffer(_SNAP, join_style="mitre").buffer(-1.5 * _SNAP, join_style="mitre").simplify(_SNAP / 2)
    try:
        return triangulate(as_area(smooth), size, seeds)
    except NoMesh as error:
        raise OutsideMethod(f"{label} cannot be meshed, since {error}") from error


def _nearest_piece(pieces: Sequence[Element], xy: Array) -> Indices:
    """Of several that are as near, the first."""
    found = np.full(len(xy), 0 if len(pieces) == 1 else len(pieces))
    if len(pieces) > 1:
        for number, piece in reversed(list(enumerate(pieces))):
            found[shapely.contains_xy(piece.plan, *xy.T)] = number
        outside = np.flatnonzero(found == len(pieces))
        plans = np.array([piece.plan for piece in pieces], dtype=object)
        found[outside] = shapely.distance(plans[:, None], shapely.points(xy[outside])).round(5).argmin(axis=0)
    return found


def _levels(piece: Element, xy: Array) -> Array:
    if isinstance(piece, Slab):
        return np.column_stack(levels_at(piece, xy))
    real = depths_at(piece, xy)
    return np.where((real.solid > REACH)[:, None], np.column_stack([real.bottom, real.top]), [piece.z_min, piece.z_max])


def _mid_plane(piece: Element, xy: Array) -> Array:
    if not isinstance(piece, Slab):
        return np.full(len(xy), (piece.z_min + piece.z_max) / 2)
    rise = (xy - shapely.get_coordinates(piece.plan.centroid)) @ piece.slope
    return np.asarray(piece.top - piece.thickness * math.hypot(1.0, *piece.slope) / 2 + rise)


def _span(slab: Element) -> Array:
    """A plank spans along its length, and a whole bay of planks the short way."""
    axis, width = long_axis(slab.plan)
    along = np.diff(shapely.get_coordinates(axis), axis=0)[0] / axis.length
    return np.asarray(along if width < _WIDEST_PLANK else along[::-1] * [-1, 1])
