"""A part is a floor, a footing or a member, meshed on nodes of its own. The draft gathers their finite elements."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely
from numpy.typing import ArrayLike
from scipy.spatial import KDTree

from loadpath.checks.analysis.building.touches import Touch
from loadpath.checks.analysis.fem.bars import Bars
from loadpath.checks.analysis.fem.shells import Shells
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Element

# What is left of a stiffness that is taken as nil. It keeps a mechanism solvable, so that it can be seen and mended.
PINNED, SLACK = 1e-5, 1e-4
AGAINST = 0.043  # a node this near a host follows it
_NEIGHBOURS = 10  # triangles, among which the nearest to a point is sought


def no_indices() -> Indices:
    return np.empty(0, np.intp)


@dataclass(eq=False, kw_only=True)
class Part:
    """This one is rigid, with one node: a pad or a pile. The other kinds follow its pattern."""

    elements: tuple[Element, ...]
    nodes: Indices
    points: Array  # of its nodes
    shells: Indices = field(default_factory=no_indices)
    bars: Indices = field(default_factory=no_indices)

    def locate(self, points: Array) -> tuple[Indices, Array]:
        """Three of its nodes and their weights, for the place on it that is nearest to each point."""
        return np.full((len(points), 3), self.nodes[0]), np.tile([1.0, 0.0, 0.0], (len(points), 1))

    def touching(self, touch: Touch, host: Part) -> Indices:
        """Its nodes that lie in or against the host: one at least."""
        return self.nodes

    def foot(self) -> Indices:
        """The nodes that are fixed where it stands on the ground."""
        return self.nodes[:1]


@dataclass(eq=False)
class Draft:
    points: list[Array] = field(default_factory=list)
    node_count: int = 0
    shell_count: int = 0
    bar_count: int = 0
    shell_owners: list[Element] = field(default_factory=list)
    bar_owners: list[Element] = field(default_factory=list)
    _shells: list[Sequence[np.ndarray]] = field(default_factory=list)
    _bars: list[Sequence[np.ndarray]] = field(default_factory=list)

    def add_nodes(self, points: Array) -> Indices:
        self.points.append(points)
        self.node_count += len(points)
        return np.arange(self.node_count - len(points), self.node_count)

    def add_shells(self, owners: Sequence[Element], *columns: np.ndarray, hinges: Array | None = None) -> Indices:
        """`columns` are the fields of `Shells`."""
        self._shells.append((*columns, np.zeros((len(owners), 3, 3)) if hinges is None else hinges))
        self.shell_owners += owners
        self.shell_count += len(owners)
        return np.arange(self.shell_count - len(owners), self.shell_count)

    def add_bars(self, owner: Element, nodes: Indices, *columns: np.ndarray) -> Indices:
        """A row of bars through `nodes`. `columns` are the other fields of `Bars`."""
        count = len(nodes) - 1
        self._bars.append((np.column_stack([nodes[:-1], nodes[1:]]), *columns))
        self.bar_owners += [owner] * count
        self.bar_count += count
        return np.arange(self.bar_count - count, self.bar_count)

    def shells(self) -> Shells:
        return Shells(*_joined(self._shells, [(3,), (3, 3), (3,), (), (3, 3), (3, 3), (3, 3)]))

    def bars(self) -> Bars:
        return Bars(*_joined(self._bars, [(2,), (2, 3), (3,), (6,), (2,)]))


def _joined(rows: Sequence[Sequence[np.ndarray]], shapes: Sequence[tuple[int, ...]]) -> list[np.ndarray]:
    return [
        np.concatenate([np.empty((0, *shape), float if i else np.intp), *(row[i] for row in rows)])
        for i, shape in enumerate(shapes)
    ]


def between(nodes: Indices, place: Array) -> tuple[Indices, Array]:
    """Hosts and weights on a row of nodes, at places that count the nodes from zero."""
    before, weights = np.minimum(place, len(nodes) - 2).astype(np.intp), np.zeros((len(place), 3))
    weights[:, 1] = place - before
    weights[:, 0] = 1 - weights[:, 1]
    return nodes[before[:, None] + np.array([0, 1, 1], np.intp)], weights


def nearest_on(corners: Array, points: Array, tree: KDTree | None = None) -> tuple[Indices, Array]:
    """The triangle nearest to each point, and the area coordinates of the nearest place on it, in 2D or in 3D."""
    if len(corners) <= _NEIGHBOURS:
        near = np.tile(np.arange(len(corners)), (len(points), 1))
    else:
        near = (tree or KDTree(corners.mean(axis=1))).query(points, _NEIGHBOURS)[1]
    arms = corners[near] - points[:, None, None]
    sides = arms[:, :, [1, 2, 0]] - arms
    u, v, w = sides[:, :, 0], -sides[:, :, 2], -arms[:, :, 0]
    uu, uv, vv, wu, wv = (_dot(a, b) for a, b in ((u, u), (u, v), (v, v), (w, u), (w, v)))
    b, c = (vv * wu - uv * wv) / (uu * vv - uv**2), (uu * wv - uv * wu) / (uu * vv - uv**2)
    inside = np.stack([1 - b - c, b, c], axis=-1)
    along = np.clip(-_dot(arms, sides) / _dot(sides, sides), 0, 1)
    on_sides, on_face = arms + along[..., None] * sides, b[..., None] * u + c[..., None] * v - w
    to_face = np.where((b >= 0) & (c >= 0) & (b + c <= 1), _dot(on_face, on_face), np.inf)
    squares = np.concatenate([_dot(on_sides, on_sides), to_face[..., None]], axis=2)
    each, (best, side) = np.arange(len(points)), np.divmod(squares.reshape(-1, 4 * near.shape[1]).argmin(axis=1), 4)
    share = along[each, best, side % 3, None]
    weights = np.eye(3)[side % 3] * (1 - share) + np.eye(3)[(side + 1) % 3] * share
    return near[each, best], np.where(side[:, None] == 3, inside[each, best], weights)


def _dot(a: Array, b: Array) -> Array:
    return np.asarray(np.einsum("...i,...i->...", a, b))


def within(distances: ArrayLike, limit: float) -> np.ndarray:
    """Those up to the limit, or else the nearest."""
    distances = np.asarray(distances)
    return np.asarray(distances <= max(limit, distances.min() + 1e-4))


def distances_to(shape: shapely.Geometry, xy: Array) -> Array:
    return np.asarray(shapely.distance(shape, shapely.points(xy)))
