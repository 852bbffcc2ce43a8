"""Bodies made of extrusions and shells, and the horizontal tiers that describe them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import TypeAlias

import numpy as np
import shapely
from shapely import Polygon

from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.shells import Shell
from loadpath.geometry.elements import Area, Tier
from loadpath.geometry.shapes import GRID, as_area, merged, polygons_of

THIN = 5e-4  # levels closer than this are one level
MOST_TIERS = 48  # a curved body is sampled
_FAR = 1e4  # reach of a half space


@dataclass(frozen=True, eq=False)
class Prism:
    """An extrusion: `frame` takes (x, y) of the profile and z from 0 to 1 to their place."""

    profile: Area
    frame: Array

    @classmethod
    def standing(cls, plan: Area, z_min: float, z_max: float) -> Prism:
        frame = np.eye(4)
        frame[2, 2:] = z_max - z_min, z_min
        return cls(plan, frame)

    def moved(self, matrix: Array) -> Prism:
        return Prism(self.profile, matrix @ self.frame)

    @cached_property
    def vertical(self) -> bool:
        (_, _, dx, _), (_, _, dy, _), (zx, zy, _, _), _ = self.frame.tolist()
        return max(abs(dx), abs(dy)) < 10 * GRID and max(abs(zx), abs(zy)) < 1e-8

    @property
    def upright(self) -> bool:
        return self.vertical or self.shell.upright

    @cached_property
    def corners(self) -> Array:
        start = shapely.get_coordinates(self.profile) @ self.frame[:3, :2].T + self.frame[:3, 3]
        return np.concatenate([start, start + self.frame[:3, 2]])

    @cached_property
    def shell(self) -> Shell:
        faces: list = []
        for polygon in polygons_of(self.profile):
            rings = [shapely.get_coordinates(ring).tolist() for ring in shapely.get_rings(polygon)]
            faces += [[[(*xy, z) for xy in ring[:-1]] for ring in rings] for z in (0, 1)]
            faces += [[[(*a, 0), (*b, 0), (*b, 1), (*a, 1)]] for ring in rings for a, b in pairwise(ring)]
        return Shell.of_faces(faces).moved(self.frame)

    @cached_property
    def _plan(self) -> Area:
        if self.vertical and isinstance(self.profile, Polygon) and not shapely.get_num_interior_rings(self.profile):
            return shapely.polygons(self.corners[: len(self.corners) // 2, :2])
        if self.vertical:
            return shapely.transform(self.profile, lambda xy: xy @ self.frame[:2, :2].T + self.frame[:2, 3])
        (xx, xy), (yx, yy) = self.frame[:2, :2].tolist()
        if isinstance(self.profile, Polygon) and abs(xx * yy - xy * yx) < 1e-8:  # the profile is seen edge on
            return as_area(shapely.linestrings(self.corners[:, :2]).convex_hull.simplify(GRID))
        return self.shell.plan()

    def plan(self) -> Area:
        return self._plan

    def cut(self, z: float) -> Area:
        if not self.vertical:
            return self.shell.cut(z)
        return self._plan if 0 < (z - self.frame[2, 3]) / self.frame[2, 2] < 1 else Polygon()


Plain: TypeAlias = Prism | Shell


@dataclass(frozen=True, eq=False)
class HalfSpace:
    """All that is below z = 0 of `frame`, or only as much of it as lies in the prism `within`."""

    frame: Array
    within: Prism | None = None

    def moved(self, matrix: Array) -> HalfSpace:
        return HalfSpace(matrix @ self.frame, self.within and self.within.moved(matrix))

    def near(self, point: Array) -> Prism:
        """A box that stands for it round a point."""
        x, y, _ = np.linalg.solve(self.frame[:3, :3], point - self.frame[:3, 3])
        return Prism.standing(shapely.box(x - _FAR, y - _FAR, x + _FAR, y + _FAR), -_FAR, 0).moved(self.frame)


@dataclass(frozen=True, eq=False)
class Hollowed:
    """A solid less some others."""

    solid: Plain
    voids: tuple[Plain | HalfSpace, ...]

    def moved(self, matrix: Array) -> Hollowed:
        return Hollowed(self.solid.moved(matrix), tuple(void.moved(matrix) for void in self.voids))


Solid: TypeAlias = Prism | Shell | Hollowed


@dataclass(frozen=True, eq=False)
class Body:
    """The union of some solids, less some others."""

    solids: tuple[Plain, ...]
    voids: tuple[Plain, ...] = ()  # such as a wall's windows: they show in its cuts, but not in its plan or its box

    @classmethod
    def joined(cls, parts: Sequence[Body]) -> Body:
        return cls(tuple(s for part in parts for s in part.solids), tuple(v for part in parts for v in part.voids))

    def less(self, *voids: Plain) -> Body:
        return Body(self.solids, (*self.voids, *voids)) if voids else self

    def moved(self, matrix: Array) -> Body:
        return Body(tuple(s.moved(matrix) for s in self.solids), tuple(void.moved(matrix) for void in self.voids))

    @cached_property
    def corners(self) -> Array:
        return np.concatenate([solid.corners for solid in self.solids]) if self.solids[1:] else self.solids[0].corners

    @cached_property
    def box(self) -> tuple[list[float], list[float]]:
        """The least and the greatest x, y and z."""
        rows = np.ascontiguousarray(self.corners.T)  # numpy reduces along rows several times faster
        return rows.min(axis=1).tolist(), rows.max(axis=1).tolist()

    @property
    def z_min(self) -> float:
        return round(self.box[0][2], 7) + 0.0

    @property
    def z_max(self) -> float:
        return round(self.box[1][2], 7) + 0.0

    @property
    def height(self) -> float:
        return self.z_max - self.z_min

    @cached_property
    def plan(self) -> Area:
        return merged(solid.plan() for solid in self.solids) if self.solids[1:] else self.solids[0].plan()

    @cached_property
    def upright(self) -> bool:
        return all(solid.upright for solid in (*self.solids, *self.voids))

    @property
    def is_block(self) -> bool:
        """Whether it is one vertical extrusion."""
        first = self.solids[0]
        return len(self.solids) == 1 and not self.voids and isinstance(first, Prism) and first.vertical

    @property
    def shells(self) -> list[Shell]:
        return [solid.shell if isinstance(solid, Prism) else solid for solid in self.solids]

    def cut(self, z: float) -> Area:
        cuts = [cut for solid in self.solids if not (cut := solid.cut(z)).is_empty]
        holes = [hole for void in self.voids if not (hole := void.cut(z)).is_empty]
        if cuts and holes:
            return _without_slivers(as_area(merged(cuts).difference(shapely.union_all(holes))))
        return merged(cuts) if cuts else Polygon()

    @property
    def volume(self) -> float:
        """Exact for one extrusion, and for stacks of prisms and pyramids."""
        if isinstance(first := self.solids[0], Prism) and not (self.solids[1:] or self.voids):
            return float(first.profile.area * abs(np.linalg.det(first.frame)))
        return sum(
            t.height * (t.bottom.area + t.top.area + (t.bottom.area * t.top.area) ** 0.5) / 3 for t in self.tiers
        )

    @cached_property
    def tiers(self) -> tuple[Tier, ...]:
        """From the base up, with like tiers joined. A gap in the body has no tier."""
        if self.is_block:
            return (Tier(self.z_min, self.z_max, self.plan, self.plan),)
        tiers: list[Tier] = []
        heights = [self.corners[:, 2], *(void.corners[:, 2].clip(self.z_min, self.z_max) for void in self.voids)]
        for (_, low), (high, _) in pairwise(_levels(np.concatenate(heights), sampled=not self.upright)):
            if self.upright:
                bottom = top = self.cut((low + high) / 2)
            else:
                bottom, top = self.cut(low + 20 * GRID), self.cut(high - 20 * GRID)
                top = bottom if alike(bottom, top) else top
            if bottom.is_empty and top.is_empty:
                continue
            last = tiers[-1] if tiers else None
            low = last.z_max if last and low - last.z_max < 4 * THIN else round(low, 7)
            if last and last.z_max == low and last.bottom is last.top and bottom is top and alike(last.top, bottom):
                tiers[-1] = Tier(last.z_min, round(high, 7), last.bottom, last.top)
            else:
                tiers.append(Tier(low, round(high, 7), bottom, top))
        return tuple(tiers)


def alike(a: Area, b: Area) -> bool:
    """Whether two outlines differ by less than a fraction of a millimetre."""
    slack = THIN / 4 * a.length
    return abs(a.area - b.area) <= slack and a.symmetric_difference(b).area <= slack


def _levels(heights: Array, sampled: bool = False) -> list[tuple[float, float]]:
    """The lowest and highest of each cluster of corner levels."""
    z, counts = np.unique(np.round(heights, 7), return_counts=True)
    starts = np.flatnonzero(np.diff(z, prepend=-np.inf) > THIN)
    clusters = np.column_stack([z[starts], z[np.append(starts[1:], len(z)) - 1]])
    if sampled and len(clusters) > MOST_TIERS:
        busiest = np.argsort(-np.add.reduceat(counts, starts), kind="stable")[: MOST_TIERS // 2]
        clusters = clusters[np.union1d(busiest, np.linspace(0, len(clusters) - 1, MOST_TIERS // 2).astype(int))]
    return [(low, high) for low, high in clusters.tolist()]


def carved(solids: Sequence[Solid], openings: Sequence[Plain] = ()) -> Body | None:
    """The solids less their voids and the openings. None where a sloping or curved face takes part in a cut."""
    result: list[Plain] = []
    for whole in solids:
        solid, own = (whole.solid, whole.voids) if isinstance(whole, Hollowed) else (whole, ())
        # Each void is what two bodies have in common, as a bounded half space is.
        voids = [_bounds_of(void, solid) for void in (*own, *openings)]
        if not voids:
            result.append(solid)
        elif solid.upright and all(part.upright for void in voids for part in void):
            result += _stack(solid, voids)
        else:
            return None
    return Body(tuple(result))


def _bounds_of(void: Plain | HalfSpace, solid: Plain) -> tuple[Plain, ...]:
    if not isinstance(void, HalfSpace):
        return (void,)
    return (void.near(solid.corners[0]), *([void.within] if void.within else []))


def _stack(solid: Plain, voids: list[tuple[Plain, ...]]) -> list[Prism]:
    own = solid.corners[:, 2]
    heights = np.concatenate([own, *(part.corners[:, 2] for void in voids for part in void)])
    prisms = []
    for (_, low), (high, _) in pairwise(_levels(np.clip(heights, own.min(), own.max()))):
        z = (low + high) / 2
        holes = shapely.union_all([shapely.intersection_all([part.cut(z) for part in void]) for void in voids])
        left = _without_slivers(as_area(solid.cut(z).difference(holes)))
        if not left.is_empty:
            prisms.append(Prism.standing(left, low, high))
    return prisms


def _without_slivers(area: Area) -> Area:
    """An opening flush with an edge leaves a film there, which would hide that the edge is free."""
    if shapely.get_num_coordinates(area) == 5 and area.area > THIN * area.length:
        return area
    opened = area.buffer(-THIN / 5, join_style="mitre").buffer(THIN / 5, join_style="mitre")
    return area if abs(opened.length - area.length) < 10 * THIN else as_area(opened.simplify(GRID))
