"""What holds a wall against buckling, and what it stands on."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import Generic, NamedTuple, TypeVar

import numpy as np
import shapely
from shapely import Point, Polygon

from loadpath.geometry.bodies.real import WallOpening, is_concrete
from loadpath.geometry.elements import XY, Beam, Column, Element, Footing, Slab, Wall
from loadpath.geometry.index import GAP, OFF_ROUND, REACH, Index
from loadpath.geometry.structure import Structure

E = TypeVar("E", bound=Element)

_ONE_LEVEL = 0.55  # a floor this near the end of a storey is at that end
_HELD_SHARE = 0.45  # of its length, along which a floor must meet a wall to hold it
_BESIDE = 0.75 + OFF_ROUND  # m; it also holds this much wall beside where it meets it
_SEATED_SHARE = 0.85
_STATIONS = (np.arange(16) + 0.5) / 16  # along a wall, at which it is seen what meets it
_APART = np.abs(np.arange(16)[:, None] - np.arange(16))


class Height(NamedTuple):
    free_m: float
    levels: tuple[float, float]  # of the floors that hold it, or of its free top
    cantilever: bool = False  # nothing holds its top
    why: str = ""  # it is not the storey's height
    cross_walls: int = 0  # at its ends, where they hold it in place of a floor


class _Line(NamedTuple):
    """A wall in plan."""

    stations: np.ndarray  # of points
    reach: float  # from them, within which something meets it
    box: Polygon  # round all that
    middle: XY


class _Along(Generic[E]):
    """Finds the elements that meet a wall in plan, and where along it they do."""

    def __init__(self, elements: Iterable[E]) -> None:
        self._elements = list(elements)
        self._plans = np.array([element.plan for element in self._elements], dtype=object)
        self._tree = shapely.STRtree(self._plans)
        self._levels = np.array([(element.z_min, element.z_max) for element in self._elements]).reshape(-1, 2).T
        shapely.prepare(self._plans)

    def met(self, line: _Line, low: float, high: float) -> dict[E, np.ndarray]:
        hits = self._tree.query(line.box)
        hits = np.sort(hits[(self._levels[1, hits] >= low) & (self._levels[0, hits] <= high)])
        near = shapely.dwithin(self._plans[hits, None], line.stations, line.reach)
        return {self._elements[i]: at for i, at, any_ in zip(hits, near, near.any(axis=1), strict=True) if any_}


class Holds:
    def __init__(self, structure: Structure, walls: Sequence[Wall]) -> None:
        """`walls` are those that bear."""
        model = structure.model
        self._structure, self._slabs = structure, _Along(model.of(Slab))
        self._walls = _Along(wall for wall in walls if wall.material.may_be_concrete)
        self._upright: Index[Element] = Index(e for e in (*walls, *model.of(Column)) if e.material.may_be_concrete)
        grounded = [slab for floor in structure.floors if floor.on_ground for slab in floor.slabs]
        self._bearing: _Along[Element] = _Along([*walls, *model.of(Footing), *grounded])
        self._floors: Index[Element] = Index(filter(is_concrete, (*model.of(Slab), *model.of(Beam))))
        self.top = max(element.z_max for element in model.elements)
        self._line, self._slabs_at, self._next = cache(_line_of), cache(self._slabs_of), cache(self._next_to)

    def slabs_at(self, wall: Wall, level: float) -> list[Slab]:
        if level > wall.z_max + GAP:
            return list(self._slabs.met(self._line(wall), level - REACH, level + REACH))
        return [slab for slab in self._slabs_at(wall) if slab.z_min <= level + REACH and slab.z_max >= level - REACH]

    def soffit(self, wall: Wall, level: float) -> float:
        """Of the floor at the top of a storey, or the wall's own top."""
        soffits = (slab.soffit_at(*self._line(wall).middle) for slab in self.slabs_at(wall, level))
        return min([level, wall.z_max, *(max(soffit, level - 2 * _ONE_LEVEL) for soffit in soffits)])

    def height(self, wall: Wall, low: float, high: float) -> Height:
        """Between the floors that hold it. Cross walls count only where a floor is missing, as in a shaft."""
        levels = self._holding(wall, self._slabs_at(wall))
        over = max(high - _ONE_LEVEL, low + _ONE_LEVEL)
        if any(abs(z - low) < _ONE_LEVEL for z in levels) and any(over < z < high + _ONE_LEVEL for z in levels):
            return Height(high - low, (low, high))
        foot, top = self._last(wall, -1).z_min, self._last(wall, 1).z_max
        levels = self._holding(wall, self._slabs.met(self._line(wall), foot - REACH, top + GAP))
        start = max([foot, *(z for z in levels if z < low + _ONE_LEVEL)])
        end = min((z for z in levels if z > over), default=None)
        ends = low if start > low - _ONE_LEVEL else start, max(top if end is None else end, high)
        free = ends[1] - ends[0]
        if end is not None and free < high - low + _ONE_LEVEL:
            return Height(high - low, (low, high))
        # EN 1992-1-1, table 12.1, gives at most 0.5 and 1.5 times the length with two and with one cross wall.
        crossed = sum(self._crossed(wall, Point(wall.axis.coords[i]), (low + high) / 2) for i in (0, -1))
        if crossed and (across := max(high - low, wall.axis.length * (3 - crossed))) < free * (1 + (end is None)):
            return Height(across, ends, end is None, "cross walls hold it, and not a floor", crossed)
        return Height(free, ends, end is None, "nothing holds its top" if end is None else "a floor does not hold it")

    def spans(self, wall: Wall) -> bool:
        """Whether it stands on columns, a beam or a suspended slab, and not on a wall or the ground all along."""
        if not self._structure.seats.get(wall.id):
            return False
        under = self._bearing.met(self._line(wall), wall.z_min - 2 * GAP, wall.z_min - REACH - 1e-9)
        return _share(under.values()) < _SEATED_SHARE

    def is_filled(self, wall: Wall, gap: WallOpening) -> bool:
        """Whether it is the seat of a concrete slab or beam, and no opening."""
        middle = wall.axis.interpolate((gap.start + gap.end) / 2)
        near = self._floors.near(middle, gap.z_min, gap.z_max, REACH)
        return any(one.z_min < gap.z_min + 2 * REACH and one.z_max > gap.z_max - 2 * REACH for one in near)

    def is_joined(self, wall: Wall, s: float, z: float) -> bool:
        """Whether another concrete wall or a column meets it here."""
        near = self._upright.near(wall.axis.interpolate(s), z, z, wall.thickness / 2 + REACH)
        return any(other is not wall for other in near)

    def _slabs_of(self, wall: Wall) -> dict[Slab, np.ndarray]:
        return self._slabs.met(self._line(wall), wall.z_min - REACH, wall.z_max + GAP)

    def _holding(self, wall: Wall, slabs: dict[Slab, np.ndarray]) -> list[float]:
        tops = [(slab.top_at(*self._line(wall).middle), met) for slab, met in slabs.items()]
        beside = _BESIDE * len(_STATIONS) / wall.axis.length
        levels = {z: sum(met for top, met in tops if abs(top - z) < _ONE_LEVEL) for z, _ in tops}
        return [z for z, met in levels.items() if _share([(beside >= _APART) @ met]) > _HELD_SHARE]

    def _crossed(self, wall: Wall, end: Point, z: float) -> bool:
        near = self._upright.near(end, z, z, wall.thickness / 2 + REACH)
        (x0, y0), (x1, y1) = shapely.get_coordinates(wall.axis)[[0, -1]].tolist()
        least = max(wall.height, 3.0) / 5 * wall.axis.length
        return any(
            abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) > least
            for other in near
            if isinstance(other, Wall) and other is not wall
            for x, y in shapely.get_coordinates(other.axis).tolist()
        )

    def _last(self, wall: Wall, step: int) -> Wall:
        """Of the walls that stand on one another, the lowest or the highest."""
        while following := self._next(wall, step):
            wall = following
        return wall

    def _next_to(self, wall: Wall, step: int) -> Wall | None:
        z = wall.z_min - GAP if step < 0 else wall.z_max + GAP
        met = self._walls.met(self._line(wall), z, z)
        return next((other for other, along in met.items() if _share([along]) > _HELD_SHARE), None)


def _line_of(wall: Wall) -> _Line:
    return _line_along(wall.axis.wkb, wall.thickness / 2 + REACH)


@lru_cache(maxsize=1024)
def _line_along(wkb: bytes, reach: float) -> _Line:
    """Most walls stand where one stands in the storey below."""
    axis = shapely.from_wkb(wkb)
    x0, y0, x1, y1 = axis.bounds
    box = shapely.box(x0 - reach, y0 - reach, x1 + reach, y1 + reach)
    return _Line(shapely.line_interpolate_point(axis, _STATIONS, normalized=True), reach, box, axis.centroid.coords[0])


def _share(met: Iterable[np.ndarray]) -> float:
    """Of a wall's length, along which any of them meets it."""
    return np.count_nonzero(sum(met)) / len(_STATIONS)
