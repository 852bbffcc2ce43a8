"""The patterns of live load: which bays of each floor are loaded. Each pattern stands on all floors at once."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np
import shapely
from scipy.spatial import KDTree

from loadpath.checks.analysis.floor_models import FloorModel
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Beam, Wall
from loadpath.geometry.index import OFF_ROUND
from loadpath.geometry.meshes.bays import find_bays
from loadpath.geometry.meshes.own_frame import own_frame

_BLOCKS = list(product(range(3), repeat=2))
_OWN_BAY = 0.6 + OFF_ROUND  # of the columns' usual spacing: a support further from any column marks a bay too

PATTERNS = (
    "",  # every bay
    *(f"alternate bays {n}" for n in range(1, 5)),
    *(f"adjacent bays {n}" for n in range(1, len(_BLOCKS) + 1)),
)


def loaded_patterns(bays: Indices) -> np.ndarray:
    """Which patterns load each bay: all bays; every other strip, both ways; blocks of two by two with gaps between."""
    i, j = bays.T
    strips = [number % 2 == side for number in (i, j) for side in (0, 1)]
    blocks = [(i % 3 != gap_i) & (j % 3 != gap_j) for gap_i, gap_j in _BLOCKS]
    return np.column_stack([np.ones(len(bays), bool), *strips, *blocks])


def patterns_at(floors: Sequence[tuple[FloorModel, Array]]) -> Iterator[np.ndarray]:
    """For each floor with points in plan, the patterns that load each point.

    All floors count their bays from one support and in one frame, so that a pattern loads a column alike on each.
    """
    sites = [_bay_corners(floor_model) for floor_model, _ in floors]
    every = np.concatenate([np.zeros((0 if any(map(len, sites)) else 1, 2)), *sites])
    first = every[np.argmax(KDTree(every).query_ball_point(every, 0.3 + OFF_ROUND, return_length=True))]
    frame = own_frame(first, every)
    for own, (_, points) in zip(sites, floors, strict=True):
        own = frame.to_own(own if len(own) else first[None])
        bays = find_bays(own[np.argsort(np.hypot(*own.T).round(3), kind="stable")])
        yield loaded_patterns(bays.of(frame.to_own(points)))


def _bay_corners(floor_model: FloorModel) -> Array:
    """Columns mark the bays. Where there are few, so do the ends of walls and the bearings of beams."""
    columns = shapely.get_coordinates([connection.section.centroid for connection in floor_model.connections])
    ends = [shapely.get_coordinates(line.axis)[[0, -1]] for line in floor_model.lines if isinstance(line, Wall | Beam)]
    seats = [floor_model.beams[beam].plan.intersection(seat.plan).centroid for beam, seat in floor_model.seats]
    others = np.concatenate([*ends, shapely.get_coordinates(seats)])
    if len(columns) > 1 and len(others):
        tree = KDTree(columns)
        others = others[tree.query(others)[0] > _OWN_BAY * np.median(tree.query(columns, 2)[0][:, 1])]
    return np.concatenate([columns, others])
