"""Whether walls brace a storey, and the effective length of its columns and walls.

It is found from the structure, so that it holds for supplied forces too. All concrete is taken to have one modulus.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.columns.bracing import is_cast, line_of, piers_in_plan, stiffness_along
from loadpath.checks.columns.restraints import LOOSEST, STIFFEST, braced_factor, of_beam, unbraced_factor
from loadpath.checks.columns.storeys import Storey, Storeys, sides_of
from loadpath.checks.context import Context
from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.real import openings_in
from loadpath.geometry.elements import XY, Beam, Column, Element, Slab, Wall
from loadpath.geometry.index import GAP, OFF_ROUND, REACH, Index
from loadpath.geometry.shapes import second_moments
from loadpath.geometry.structure import Structure

_BRACED = 5.0  # walls brace a column where they make the storey so many times as stiff there
_MOST_FACTOR = 5.0
_SWAYING = 3.0  # a beam in double curvature resists with 6·EI/L, of which cracking leaves half
_SLAB_WIDTH = 0.2  # of a slab's span, the width that bends with a column on each side of it
_SLAB_SPAN = 30.0  # times its depth, which is taken for the slab that restrains a wall
_USUAL_WALL = 2.0  # the factor with which a wall adds to the frames, bending across itself
_MASONRY = 0.1  # its modulus over that of concrete
_BLADE = 4.0 - OFF_ROUND  # a column that is so many times as long as it is thick braces others, as a wall does
_THINNEST_WALL = 0.14 - OFF_ROUND
_NEAR = 1.0 + OFF_ROUND
_ALONG = math.cos(math.radians(21))


class Factor(NamedTuple):
    """l0 over the height of a storey."""

    value: float
    held: bool  # walls brace the storey, or its sway is in the forces


def sway_of(context: Context, bearing: Collection[Wall]) -> Sway:
    lateral = context.findings.lateral
    return Sway(context.structure, bearing, lateral.second_order if lateral else ())


class Sway:
    def __init__(self, structure: Structure, bearing: Collection[Wall], second_order: Sequence[XY]) -> None:
        """`second_order` are the directions in which the forces come from lateral load with P-delta."""
        model = structure.model
        self._second_order, self._storeys = second_order, Storeys(model, set(filter(_braces, bearing)))
        self._spanning: Index[Element] = Index([*model.of(Slab), *model.of(Beam)])
        self._slabs = Index(filter(is_cast, model.of(Slab)))
        self._columns, self._seats = Index(model.of(Column)), structure.seats
        self._on_ground = {slab for floor in structure.floors if floor.on_ground for slab in floor.slabs}
        self._top = max((one.z_max for one in (*model.of(Column), *model.of(Wall))), default=0.0)
        self._ends, self._flexibility, self._shape = cache(self._ends_of), cache(self._flexibility_of), cache(_shape)
        self._factors, self._at, self.openings = cache(self._factors_of), cache(self._meeting), cache(openings_in)

    def axes(self, column: Column, high: float) -> Array:
        """Along the sides of the column, or of its storey where it is round."""
        storey = self._storey(column, high) if column.diameter else None
        return storey.axes if storey else self._shape(column)[0]

    def factor(self, column: Column, low: float, high: float, direction: Sequence[float]) -> Factor:
        """Of the storey from `low` to `high`, against buckling in this direction."""
        factors, shares = self._factors(column, low, high), np.abs(self.axes(column, high) @ direction)
        if shares.max() > _ALONG:
            return factors[int(shares.argmax())]
        return Factor(max(one.value for one in factors), all(one.held for one in factors))

    def as_a_cantilever(self, column: Column, low: float, high: float) -> float:
        """It is 2 on a foundation, and more where its foot can turn."""
        foot = max(ends[0] for ends in self._ends(column, low, high))
        return 2.0 if foot == STIFFEST else max(_rounded(unbraced_factor(foot, LOOSEST)), 2.0)

    def across(self, wall: Wall, low: float, high: float, slabs: Sequence[Slab]) -> float:
        """The factor of a wall under these slabs. It is 1 where it is braced, or where they do not show."""
        if not (slabs := [slab for slab in slabs if slab not in self._on_ground]):
            return 1.0
        storey = max((self._storeys.under(slab, high) for slab in slabs), key=lambda storey: len(storey.corners))
        middle, (x, y) = line_of(wall)
        depth = max((slab.thickness for slab in slabs if is_cast(slab) and is_cast(wall)), default=1e-6)
        k = wall.thickness**3 / max(high - low, GAP) / (_SWAYING * depth**2 / _SLAB_SPAN)
        founded = low < wall.z_min + _NEAR and all(
            seat.kind == "footing" or seat in self._on_ground for seat in self._seats.get(wall.id, ())
        )
        ends = STIFFEST if founded else _bounded(2 * k), _bounded(k * (1 + (high < self._top - _NEAR)))
        return max(self._helped(storey, middle, low, high, (-y, x), ends).value, 1.0)

    def _factors_of(self, column: Column, low: float, high: float) -> list[Factor]:
        if (storey := self._storey(column, high)) is None:
            return [Factor(1.0, False)] * 2
        ways = zip(self.axes(column, high).tolist(), self._ends(column, low, high), strict=True)
        return [self._helped(storey, self._shape(column)[2], low, high, axis, ends) for axis, ends in ways]

    def _helped(self, storey: Storey, at: XY, low: float, high: float, axis: XY, ends: XY) -> Factor:
        """The floor is rigid, and may turn: one wall at an edge does not brace the far side."""
        push, swaying = np.array(_motion(storey, at, axis)), _rounded(unbraced_factor(*ends))
        alone, helped = (self._flexibility(storey, round(low, 2), round(high, 2)) @ push @ push).tolist()
        # The storey's buckling load grows as its stiffness does, so light walls do not brace a very loose frame.
        left = _rounded(swaying * math.sqrt(abs(helped / alone))) if alone > _BRACED * helped else swaying
        if left <= 1:
            return Factor(max(left, braced_factor(*ends)), True)
        return Factor(1.0, True) if self._second_order and self._analysed(np.array(axis)) else Factor(left, False)

    def _analysed(self, axis: Array) -> bool:
        loaded = np.reshape(self._second_order, (-1, 2))
        crossed = np.abs(loaded @ (loaded[:, ::-1] * [-1, 1]).T) > _ALONG
        return bool(crossed.any() or (np.abs(loaded @ axis) > _ALONG).any())

    def _flexibility_of(self, storey: Storey, low: float, high: float) -> Array:
        """Of its frames alone and with its walls, times E, under two forces and a moment on the floor."""
        frames: list[tuple[float, ...]] = []  # a stiffness, and the motion that it resists
        walls: list[tuple[float, ...]] = []
        height = max(high - low, GAP)
        for column in storey.columns:
            if column.material.may_be_concrete:
                _, moments, middle = self._shape(column)
                axes, ends = self.axes(column, high), self._ends(column, low, high)
                inertias = np.einsum("ij,jk,ik->i", axes, moments, axes).tolist()
                for axis, inertia, both in zip(axes.tolist(), inertias, ends, strict=True):
                    stiffness = 12 * inertia / _rounded(unbraced_factor(*both)) ** 2 / height**3
                    blade = inertia > _BLADE**2 * min(inertias)
                    (walls if blade else frames).append((stiffness, *_motion(storey, middle, axis)))
        standing = [wall for wall in storey.walls if wall.z_min < low + _NEAR]
        piers = [pier for wall in standing for pier in piers_in_plan(wall, self.openings(wall), low, high)]
        for pier, along in zip(piers, stiffness_along(piers, height), strict=True):
            share, (x, y) = 1.0 if pier.wall.material.may_be_concrete else _MASONRY, pier.direction
            across = pier.length * (pier.wall.thickness / height) ** 3 / _USUAL_WALL**2
            walls.append((share * along, *_motion(storey, pier.middle, (x, y))))
            frames.append((share * across, *_motion(storey, pier.middle, (-y, x))))
        alone, more = (
            (rows[:, :1] * rows[:, 1:]).T @ rows[:, 1:]
            for rows in (np.reshape(one, (-1, 4)) for one in (frames, walls))
        )
        return np.linalg.inv(np.array([alone, alone + more]) + 1e-12 * np.eye(3))

    def _ends_of(self, column: Column, low: float, high: float) -> list[XY]:
        """Along each of its axes: k of its foot and of its head, as a column that can sway."""
        axes, ends = self.axes(column, high), []
        own = np.einsum("ij,jk,ik->i", axes, self._shape(column)[1], axes) / max(high - low, GAP)
        for level, beyond in ((low, low - _NEAR), (high, high + _NEAR)):
            continued = column.z_min <= beyond <= column.z_max or bool(self._columns.near(column.plan, beyond, beyond))
            if level == low and not (self._at(column, low) and (continued or self._is_planted(column, low))):
                ends.append([STIFFEST] * 2)
            else:
                held = np.maximum(self._restraint_at(column, level, axes), 1e-12)
                ends.append([_bounded(k) for k in (own * (1 + continued) / held).tolist()])
        return list(zip(*ends, strict=True))

    def _is_planted(self, column: Column, low: float) -> bool:
        """Whether it stands on a floor or beam that spans over a lower storey."""
        storey = self._storey(column, low)
        return storey is not None and any(one.z_min < low - 2 * _NEAR for one in (*storey.columns, *storey.walls))

    def _restraint_at(self, column: Column, level: float, axes: Array) -> Array:
        """The moment over E that turns the joint by one radian, along each axis. A cantilever gives none."""
        if (storey := self._storey(column, level)) is None:
            return np.zeros(2)
        centre = np.add(self._shape(column)[2], np.multiply(column.lean, level - column.z_min))
        ways, offsets = np.vstack([axes, -axes]), storey.corners - centre
        ahead = offsets @ ways.T > _NEAR + column.section.length / 4
        around, depths = centre + _NEAR * (ways + np.roll(ways, -1, axis=0)), np.zeros(4)  # one in each quarter
        for slab in self._slabs.near(shapely.box(*centre - 2 * _NEAR, *centre + 2 * _NEAR), level - GAP, level + REACH):
            shapely.prepare(slab.plan)
            depths = np.maximum(depths, slab.thickness * shapely.intersects_xy(slab.plan, *around.T))
        totals = _SLAB_WIDTH * (depths**3 + np.roll(depths, 1) ** 3) / 12
        for beam in self._at(column, level):
            if isinstance(beam, Beam) and is_cast(beam):
                totals += of_beam(beam, centre, ways, offsets, ahead)
        return _SWAYING * (totals * ahead.any(axis=0)).reshape(2, 2).sum(axis=0)

    def _meeting(self, column: Column, level: float) -> list[Element]:
        near = self._spanning.near(column.section_at(level), level - GAP, level + GAP, REACH)
        return [one for one in near if one not in self._on_ground]

    def _storey(self, column: Column, level: float) -> Storey | None:
        return next((self._storeys.under(one, level) for one in self._at(column, level)), None)


def _braces(wall: Wall) -> bool:
    """Of the walls that bear. Masonry counts only where it is said to."""
    if wall.load_bearing:
        return wall.material.may_be_concrete or wall.material.family == "masonry"
    return wall.material.may_be_concrete and wall.thickness > _THINNEST_WALL


def _bounded(k: float) -> float:
    return min(max(k, STIFFEST), LOOSEST)


def _rounded(factor: float) -> float:
    return min(math.ceil(10 * factor - 0.13) / 10, _MOST_FACTOR)


def _motion(storey: Storey, at: XY, axis: XY) -> tuple[float, float, float]:
    """How far a point moves along `axis`, for each shift and turn of the floor."""
    return *axis, (at[0] - storey.centre[0]) * axis[1] - (at[1] - storey.centre[1]) * axis[0]


def _shape(column: Column) -> tuple[Array, Array, XY]:
    """The directions of its sides, its second moments and its centroid."""
    sides = np.eye(2) if column.diameter else sides_of(column.section)
    return sides, second_moments(column.section), column.section.centroid.coords[0]
