"""The stress that many loaded bases add to the ground, in far less than the square of their number.

Near bases are integrated exactly. Far ones, singly or gathered in the cells of a quadtree, act as a point load with
a correction for its spread.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from loadpath.checks.ground.stress import edge_factors, edges_of
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.footprint import Footprint

OPENING = 0.3  # a load counts as far where its radius is less than this share of its distance
EXACT_UP_TO = 5000  # points times edges: so small a problem is summed in full
_BLOCK = 2048  # pairs evaluated at once, which keeps the arrays in the processor's cache
_POINTS = 2000  # walked down the tree at once


@dataclass(frozen=True)
class LoadedBase:
    base: Footprint
    level_m: float
    p0_kPa: float  # a base that weighs less than the soil it replaces counts as unloaded


@dataclass(frozen=True, eq=False)
class _Cells:
    """One level of the tree. The children of cell i are first[i] to first[i + 1] of the level below."""

    force: Array
    centre: Array  # x, y and level of the resultant
    spread: Array  # mean xx, xy and yy about it
    radius: Array
    first: Indices


class StressField:
    def __init__(self, bases: Sequence[LoadedBase]) -> None:
        centres = np.array([(*x.base.centre, x.level_m) for x in bases]).reshape(-1, 3)
        codes = _morton_codes(centres)
        self._order = np.argsort(codes, kind="stable")
        ordered = [bases[index] for index in self._order]
        self._pressure = np.array([max(x.p0_kPa, 0.0) for x in ordered])
        edges = [edges_of(x.base.rings) for x in ordered]
        self._first_edge = np.cumsum([0, *map(len, edges)])
        self._edges = np.concatenate(edges) if edges else np.zeros((0, 4))
        if ordered:
            areas = np.array([x.base.area for x in ordered])
            leaves = _Cells(
                force=self._pressure * areas + 1e-12,
                centre=centres[self._order],
                spread=np.array([x.base.inertia[3:] for x in ordered]) / areas[:, None],
                radius=np.maximum.reduceat(np.hypot(*self._edges[:, :2].T), self._first_edge[:-1]),
                first=np.zeros(0, np.intp),
            )
            self._levels = _tree(leaves, codes[self._order])

    def stress(self, points: Array, levels: Array, without: Indices | None = None, exact: bool = False) -> Array:
        """In kPa under each of `points` (n, 2) at its `levels` (n, k), leaving out the base `without` of each."""
        total = np.zeros_like(levels)
        if not self._order.size:
            return total
        skip = np.full(len(points), -1) if without is None else np.argsort(self._order)[without]
        exact = exact or len(points) * len(self._edges) <= EXACT_UP_TO
        for start in range(0, len(points), _POINTS):
            part = slice(start, start + _POINTS)
            self._walk(points[part], levels[part], skip[part], 0.0 if exact else OPENING, total[part])
        return total

    def _walk(self, points: Array, levels: Array, skip: Indices, opening: float, total: Array) -> None:
        point, cell = np.arange(len(points)), np.zeros(len(points), np.intp)
        for cells in self._levels:
            if not cells.first.size:
                other = cell != skip[point]
                point, cell = point[other], cell[other]
            offset = cells.centre[cell, :2] - points[point]
            far = cells.radius[cell] < opening * np.hypot(offset[:, 0], offset[:, 1])
            _add_far(total, levels, cells, point[far], cell[far], offset[far])
            point, cell, offset = point[~far], cell[~far], offset[~far]
            if cells.first.size:
                parent, cell = _expand(cells.first, cell)
                point = point[parent]
        pair, edge = _expand(self._first_edge, cell)
        for start in range(0, len(pair), _BLOCK):
            block = pair[start : start + _BLOCK]
            edges = self._edges[edge[start : start + _BLOCK]] + np.tile(offset[block], 2)
            z = cells.centre[cell[block], 2:] - levels[point[block]]
            _accumulate(total, point[block], self._pressure[cell[block], None] * edge_factors(edges, z))


def _add_far(total: Array, levels: Array, cells: _Cells, point: Indices, cell: Indices, offset: Array) -> None:
    """3P·z³/(2π·R⁵), with the second-order term of its expansion about the resultant."""
    (x, y), (xx, xy, yy) = offset.T, cells.spread[cell].T
    terms = np.stack(
        [
            cells.centre[cell, 2],
            x * x + y * y,
            1.5 / np.pi * cells.force[cell],
            17.5 * (xx * x * x + 2 * xy * x * y + yy * y * y),
            2.5 * (xx + yy),
        ]
    )
    for start in range(0, len(point), _BLOCK):
        level, plan, force, along, trace = terms[:, start : start + _BLOCK, None]
        rows = point[start : start + _BLOCK]
        z = np.maximum(level - levels[rows], 0.0)
        inverse = 1 / (plan + z * z)
        near = z * inverse
        _accumulate(total, rows, force * z * near * near * np.sqrt(inverse) * (1 + (along * inverse - trace) * inverse))


def _accumulate(total: Array, rows: Indices, values: Array) -> None:
    """Add each row of `values` to its row of `total`; `rows` is sorted."""
    starts = np.flatnonzero(np.diff(rows, prepend=-1))
    total[rows[starts]] += np.add.reduceat(values, starts)


def _expand(first: Indices, parents: Indices) -> tuple[Indices, Indices]:
    """For every child of `parents`: the position of its parent in that list, and its own number."""
    counts = first[parents + 1] - first[parents]
    position = np.repeat(np.arange(len(parents)), counts)
    return position, np.arange(len(position)) + (first[parents] - np.cumsum(counts) + counts)[position]


def _morton_codes(centres: Array, bits: int = 16) -> Indices:
    """Numbers whose pairs of bits, from the highest, say which quadrant a point lies in."""
    if not len(centres):
        return np.zeros(0, np.intp)
    plan = centres[:, :2] - centres[:, :2].min(axis=0)
    x, y = (plan / max(plan.max(), 1.0) * (2**bits - 1)).astype(np.intp).T
    return sum((((x >> bit & 1) | (y >> bit & 1) << 1) << 2 * bit for bit in range(bits)), np.zeros_like(x))


def _tree(leaves: _Cells, codes: Indices) -> list[_Cells]:
    """From the root down to the single bases."""
    levels = [leaves]
    while len(codes) > 1:
        codes = codes >> 2
        starts = np.flatnonzero(np.diff(codes, prepend=-1))
        if len(starts) < len(codes):
            levels.append(_gather(levels[-1], starts))
            codes = codes[starts]
    return levels[::-1]


def _gather(children: _Cells, starts: Indices) -> _Cells:
    first = np.append(starts, len(children.force))
    weight = children.force[:, None]
    force = np.add.reduceat(weight, starts)
    centre = np.add.reduceat(weight * children.centre, starts) / force
    x, y, level = (children.centre - np.repeat(centre, np.diff(first), axis=0)).T
    spread = np.add.reduceat(weight * (children.spread + np.stack([x * x, x * y, y * y], axis=1)), starts) / force
    # The expansion is flat, so bases at different levels are only gathered from further off.
    radius = np.maximum.reduceat(children.radius + np.hypot(x, y) + 2 * np.abs(level), starts)
    return _Cells(force[:, 0], centre, spread, radius, first)


@cache
def refinement(coarse: int, fine: int) -> Array:
    """The matrix that carries evenly spaced samples over to a finer spacing, by cubics through four neighbours."""
    at = np.linspace(0, coarse - 1, fine)
    first = np.clip(at.astype(int) - 1, 0, coarse - 4)
    matrix = np.zeros((coarse, fine))
    for node in range(4):
        factors = [(at - first - other) / (node - other) for other in range(4) if other != node]
        matrix[first + node, np.arange(fine)] = np.prod(factors, axis=0)
    return matrix
