"""Whether walls brace a storey, and the effective length of its columns where they do not.

It is found from the structure, so that it holds for supplied forces too. All concrete is taken to have one modulus.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
import shapely

from loadpath.checks.settings import Settings
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import XY, Beam, Column, Element, Slab, Wall
from loadpath.geometry.index import GAP, OFF_ROUND, REACH, Index
from loadpath.geometry.shapes import long_axis, second_moments
from loadpath.geometry.structure import Structure

_BRACED = 5.0  # walls brace a column where they make the storey so many times as stiff there
_STIFFEST, _LOOSEST = 0.1, 20.0  # the bounds of k: no end is quite fixed (5.8.3.2(3)) or quite pinned
_MOST_FACTOR = 5.0
_SWAYING = 3.0  # a beam in double curvature resists with 6·EI/L, of which cracking leaves half
_SLAB_WIDTH = 0.2  # of a slab's span, the width that bends with a column on each side of it
_MASONRY = 0.1  # its modulus over that of concrete
_BLADE = 4.0 - OFF_ROUND  # a column that is so many times as long as it is thick braces others, as a wall does
_THINNEST_WALL = 0.14 - OFF_ROUND
_NEAR = 1.0 + OFF_ROUND
_ALONG = math.cos(math.radians(21))


@dataclass(frozen=True, eq=False)
class _Storey:
    """What stands under slabs and beams that move as one."""

    columns: Sequence[Column]
    walls: Sequence[Wall]
    corners: Array  # of all of those
    axes: Array  # along its sides


class Sway:
    def __init__(self, structure: Structure, settings: Settings, second_order: Sequence[XY] = ()) -> None:
        """`second_order` are the directions in which the forces come from lateral load with P-delta."""
        model = structure.model
        self._settings, self._second_order = settings, second_order
        self._spanning: Index[Element] = Index([*model.of(Slab), *model.of(Beam)])
        self._upright: Index[Element] = Index([*model.of(Column), *model.of(Wall)])
        self._on_ground = {slab for floor in structure.floors if floor.on_ground for slab in floor.slabs}
        self._storeys: dict[tuple[Element, int], _Storey] = {}
        self._factors, self._stiffness = cache(self._own_factors), cache(self._stiffness_of)
        self.axes, self._at = cache(self._axes_of), cache(self._meeting)

    def _axes_of(self, column: Column, high: float) -> Array:
        """Along the sides of the column, or of its storey where it is round."""
        storey = self._storey(column, high) if column.diameter else None
        return storey.axes if storey else _sides(column.section)

    def factor(self, column: Column, low: float, high: float, direction: Sequence[float]) -> float:
        """l0 over the length of the storey from `low` to `high`. It is 1 where walls or P-delta take care of sway."""
        if (storey := self._storey(column, high)) is None:
            return 1.0
        factors = [
            factor if not (self._analysed(axis) or self._braced(storey, column, low, high, axis)) else 1.0
            for axis, factor in zip(self.axes(column, high), self._factors(column, low, high), strict=True)
        ]
        shares = np.abs(self.axes(column, high) @ direction)
        return factors[int(shares.argmax())] if shares.max() > _ALONG else max(factors)

    def _analysed(self, axis: Array) -> bool:
        loaded = np.reshape(self._second_order, (-1, 2))
        crossed = np.abs(loaded @ (loaded[:, ::-1] * [-1, 1]).T) > _ALONG
        return bool(crossed.any() or (np.abs(loaded @ axis) > _ALONG).any())

    def _braced(self, storey: _Storey, column: Column, low: float, high: float, axis: Array) -> bool:
        """The floor is rigid, and may turn: one wall at an edge does not brace the far side."""
        frames, walls = self._stiffness(storey, round(low, 3), round(high, 3))
        push = _motion(storey, column, axis)
        alone, helped = (push @ np.linalg.solve(matrix, push) for matrix in (frames, frames + walls))
        return bool(alone > _BRACED * helped)

    def _stiffness_of(self, storey: _Storey, low: float, high: float) -> tuple[Array, Array]:
        """Of its columns and of its walls over E, against two shifts and a turn of the floor."""
        frames, walls, height = 1e-12 * np.eye(3), np.zeros((3, 3)), max(high - low, GAP)
        for column in storey.columns:
            if column.material.may_be_concrete:
                moments = second_moments(column.section)
                least = np.linalg.eigvalsh(moments)[0]
                for axis, factor in zip(self.axes(column, high), self._factors(column, low, high), strict=True):
                    inertia, motion = axis @ moments @ axis, _motion(storey, column, axis)
                    blade = inertia > _BLADE**2 * least
                    (walls if blade else frames)[:] += 12 * inertia / factor**2 / height**3 * np.outer(motion, motion)
        for wall in storey.walls:
            if wall.z_min < low + _NEAR:
                chord = np.subtract(wall.axis.coords[-1][:2], wall.axis.coords[0][:2])
                if (length := float(np.hypot(*chord))) > GAP:
                    area, motion = length * wall.thickness, _motion(storey, wall, chord / length)
                    yielding = height**3 / (area * length**2 / 4) + 2.88 * height / area
                    share = 1.0 if wall.material.may_be_concrete else _MASONRY
                    walls += share / yielding * np.outer(motion, motion)
        return frames, walls

    def _own_factors(self, column: Column, low: float, high: float) -> list[float]:
        """Along each of its axes, as a column that can sway."""
        factors = []
        for way, axis in enumerate(self.axes(column, high)):
            own = axis @ second_moments(column.section) @ axis / max(high - low, GAP)
            ends = []
            for level, beyond in ((low, low - _NEAR), (high, high + _NEAR)):
                continued = any(isinstance(e, Column) for e in self._upright.near(column.plan, beyond, beyond))
                restraint = self._restraint_at(column, level, high)
                if level == low and (restraint is None or not (continued or self._is_planted(column, low))):
                    ends.append(_STIFFEST)
                else:
                    held = max(restraint[way] if restraint else 0.0, 1e-12)
                    ends.append(min(max(own * (1 + continued) / held, _STIFFEST), _LOOSEST))
            factors.append(min(math.ceil(10 * unbraced_factor(*ends) - 0.13) / 10, _MOST_FACTOR))
        return factors

    def _is_planted(self, column: Column, low: float) -> bool:
        """Whether it stands on a floor or beam that spans over a lower storey."""
        storey = self._storey(column, low)
        return storey is not None and any(one.z_min < low - 2 * _NEAR for one in (*storey.columns, *storey.walls))

    def _restraint_at(self, column: Column, level: float, high: float) -> tuple[float, ...] | None:
        """The moment over E that turns the joint by one radian, along each axis. A cantilever gives none."""
        if (storey := self._storey(column, level)) is None:
            return None
        centre, found = np.array(column.section_at(level).centroid.coords[0]), []
        members = [one for one in self._at(column, level) if _is_cast(one)]
        for axis in self.axes(column, high):
            total = 0.0
            for way in (axis, -axis):
                offsets = storey.corners - centre
                ahead = offsets @ way > _NEAR + column.section.length / 4
                if not ahead.any():
                    continue
                for side in (1, -1):
                    x, y = centre + _NEAR * (way + side * way[::-1] * [-1, 1])
                    slabs = self._spanning.near(shapely.Point(x, y), level - GAP, level + REACH)
                    depths = [one.thickness for one in slabs if isinstance(one, Slab) and _is_cast(one)]
                    total += _SLAB_WIDTH * max(depths, default=0.0) ** 3 / 12
                total += sum(_of_beam(one, centre, way, offsets[ahead]) for one in members if isinstance(one, Beam))
            found.append(_SWAYING * total)
        return tuple(found)

    def _meeting(self, column: Column, level: float) -> list[Element]:
        near = self._spanning.near(column.section_at(level), level - GAP, level + GAP, REACH)
        return [one for one in near if one not in self._on_ground]

    def _storey(self, column: Column, level: float) -> _Storey | None:
        """Under the slabs and beams that meet the column at this level, and all that they are joined to."""
        if not (group := self._at(column, level)[:1]):
            return None
        if (group[0], round(level)) not in self._storeys:
            seen = set(group)
            for member in group:
                low, high = max(member.z_min - REACH, level - _NEAR), min(member.z_max + REACH, level + _NEAR)
                joined = [one for one in self._spanning.near(member.plan, low, high, REACH) if one not in seen]
                for post in self._upright.near(member.plan, low, high, REACH) if isinstance(member, Beam) else ():
                    joined += [one for one in self._spanning.near(post.plan, low, high, REACH) if one not in seen]
                group += dict.fromkeys(joined)
                seen.update(joined)
            under = dict.fromkeys(
                one
                for member in group
                for one in self._upright.near(member.plan, member.z_min - GAP, member.z_max, REACH)
                if one.z_min < member.z_min - GAP
            )
            columns = [one for one in under if isinstance(one, Column)]
            walls = [one for one in under if isinstance(one, Wall) and self._braces(one)]
            corners = shapely.get_coordinates(
                [*(c.plan.centroid for c in columns or [column]), *(w.axis for w in walls)]
            )
            hull = shapely.MultiPoint(corners).convex_hull.buffer(GAP, cap_style="flat", join_style="mitre")
            storey = _Storey(columns, walls, corners, _sides(hull))
            self._storeys.update({(member, round(level)): storey for member in group})
        return self._storeys[group[0], round(level)]

    def _braces(self, wall: Wall) -> bool:
        """Masonry counts only where it is said to bear."""
        bears = self._settings.inputs_of(wall).get("load_bearing")
        bears = wall.load_bearing if bears is None else bears
        if bears is None:
            return wall.material.family == "concrete" and wall.thickness > _THINNEST_WALL
        return bool(bears) and (wall.material.may_be_concrete or wall.material.family == "masonry")


def unbraced_factor(k1: float, k2: float) -> float:
    """EN 1992-1-1 (5.16), from the flexibility of each end's restraint. It is elastic theory, and serves every code.

    >>> round(unbraced_factor(1.0, 1.0), 3)
    2.449
    """
    return max(math.sqrt(1 + 10 * k1 * k2 / (k1 + k2)), (1 + k1 / (1 + k1)) * (1 + k2 / (1 + k2)))


def _of_beam(beam: Beam, centre: Array, way: Array, supports: Array) -> float:
    """I/L of its span on this side of the column. `supports` are measured from the column."""
    ends = np.array([beam.axis.coords[0][:2], beam.axis.coords[-1][:2]]) - centre
    far = ends[(ends @ way).argmax()]
    if far @ way < _NEAR:
        return 0.0
    reach = float(np.hypot(*far))
    along = supports @ far / reach
    in_line = along[(np.abs(supports @ (far[::-1] * [-1, 1])) / reach < _NEAR) & (along > _NEAR)]
    span = in_line.min() if len(in_line) else reach
    return float(beam.width * beam.depth**3 / 12 / span * (far @ way / reach) ** 2)


def _motion(storey: _Storey, element: Element, axis: Array) -> Array:
    """How far the element moves along `axis`, for each shift and turn of the floor."""
    x, y = np.array(element.plan.centroid.coords[0]) - storey.corners.mean(axis=0)
    return np.array([*axis, x * axis[1] - y * axis[0]])


def _sides(plan: shapely.Geometry) -> Array:
    if not plan.area:
        return np.eye(2)
    line = long_axis(plan)[0]
    x, y = np.diff(shapely.get_coordinates(line), axis=0)[0] / line.length
    return np.array([[x, y], [-y, x]])


def _is_cast(element: Element) -> bool:
    return element.material.may_be_concrete and not element.material.precast
