"""The concrete and the bars of a section. Both can be hashed, so that equal members share their work."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely
from shapely import Polygon, affinity
from shapely.geometry.polygon import orient

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.materials import bar_area
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import XY, Area
from loadpath.geometry.shapes import second_moments

Ring = tuple[XY, ...]

_SIDES_OF_A_CIRCLE = 32
_DRAWING_SLACK_MM = 0.5


@dataclass(frozen=True)
class Outline:
    """Concrete about its own centroid. The first ring runs anticlockwise, and the holes after it clockwise."""

    rings: tuple[Ring, ...]
    diameter_mm: float | None = None  # where it is a full circle

    @cached_property
    def polygon(self) -> Polygon:
        return Polygon(self.rings[0], self.rings[1:])

    @cached_property
    def area_mm2(self) -> float:
        return float(self.polygon.area)

    @cached_property
    def inertia_mm4(self) -> Array:
        """∫ r·rᵀ dA: the second moment about y comes first."""
        return second_moments(self.polygon)

    @cached_property
    def from_round(self) -> Array:
        """It turns a gradient over the section, scaled to be round, into one over the real section."""
        return np.linalg.inv(np.linalg.cholesky(self.inertia_mm4)).T

    @cached_property
    def size_mm(self) -> XY:
        """Along x and along y."""
        x0, y0, x1, y1 = self.polygon.bounds
        return (self.diameter_mm, self.diameter_mm) if self.diameter_mm else (x1 - x0, y1 - y0)

    @cached_property
    def edges(self) -> tuple[Array, Array]:
        """Their starts and their ends."""
        return np.vstack(self.rings), np.vstack([np.roll(ring, -1, axis=0) for ring in self.rings])


@dataclass(frozen=True)
class Section:
    outline: Outline
    bars: tuple[XY, ...]  # their centres
    areas_mm2: tuple[float, ...]

    @cached_property
    def steel_mm2(self) -> float:
        return math.fsum(self.areas_mm2)

    @cached_property
    def steel_inertia_mm4(self) -> Array:
        """About y, and about x."""
        return np.asarray(self.areas_mm2) @ np.square(self.bars)

    @cached_property
    def symmetric(self) -> bool:
        """About both axes, so that the signs of the moments do not matter."""
        corners = {(round(x), round(y), 0) for ring in self.outline.rings for x, y in ring}
        bars = {(round(x), round(y), round(area)) for (x, y), area in zip(self.bars, self.areas_mm2, strict=True)}
        return all((-x, y, a) in both and (x, -y, a) in both for both in (corners, bars) for x, y, a in both)


def outline_of(polygon: Area) -> Outline:
    """From a polygon in mm, wherever it lies."""
    if not (isinstance(polygon, Polygon) and polygon.is_valid and polygon.area > 0):
        raise OutsideMethod("the section must be one piece, whose outline does not cross itself or its holes")
    centre = polygon.centroid
    centred = orient(affinity.translate(polygon, -centre.x, -centre.y))
    rings = (shapely.get_coordinates(ring)[:-1].round(2) + 0.0 for ring in shapely.get_rings(centred))
    return Outline(tuple(_from_its_least_corner([(x, y) for x, y in ring.tolist()]) for ring in rings))


def _from_its_least_corner(corners: list[XY]) -> Ring:
    first = corners.index(min(corners))
    return (*corners[first:], *corners[:first])


@lru_cache(maxsize=1024)
def rectangle(b_mm: float, h_mm: float) -> Outline:
    return outline_of(shapely.box(0, 0, b_mm, h_mm))


@lru_cache(maxsize=256)
def circle(diameter_mm: float) -> Outline:
    """As a polygon of the same area."""
    step = 2 * math.pi / _SIDES_OF_A_CIRCLE
    radius, angles = diameter_mm / 2 * math.sqrt(step / math.sin(step)), step * np.arange(_SIDES_OF_A_CIRCLE)
    return Outline(outline_of(Polygon(radius * np.column_stack([np.cos(angles), np.sin(angles)]))).rings, diameter_mm)


def reinforced(outline: Outline, bars_xyd_mm: Array, origin: XY = (0.0, 0.0)) -> Section:
    """With these bars, which must lie in the concrete. `origin` is the centroid, in their coordinates."""
    if not len(bars_xyd_mm) or bars_xyd_mm[:, 2].min() <= 0:
        raise OutsideMethod("the section needs at least one bar, and each bar a diameter above 0")
    centres, radii = bars_xyd_mm[:, :2] - origin, bars_xyd_mm[:, 2] / 2
    inside = shapely.contains_xy(outline.polygon, *centres.T)
    inside &= shapely.distance(outline.polygon.boundary, shapely.points(centres)) >= radii - _DRAWING_SLACK_MM
    if not inside.all():
        raise OutsideMethod(f"bar {inside.argmin() + 1} lies wholly or partly outside the concrete of the section")
    gaps = np.linalg.norm(centres[:, None] - centres, axis=2) - radii[:, None] - radii
    if len(clashes := np.argwhere(np.triu(gaps < -_DRAWING_SLACK_MM, 1))):
        raise OutsideMethod(f"bars {clashes[0, 0] + 1} and {clashes[0, 1] + 1} overlap")
    bars = tuple((x, y) for x, y in centres.round(2).tolist())
    return Section(outline, bars, tuple(map(bar_area, bars_xyd_mm[:, 2].tolist())))
