"""The outline of a slab, sorted into free edges and openings."""

from __future__ import annotations

from functools import cached_property

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely import Polygon, STRtree
from shapely.geometry.polygon import orient

from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Area
from loadpath.geometry.index import OFF_ROUND

NOTCH_WIDTH = 2.0 + OFF_ROUND  # a narrower bite out of a free edge is an opening
_STRAIGHT = 2e-4  # points within this distance of a straight edge are dropped
_SLIVER = 1e-4
_SHED = 0.006  # half the width of a bite that is too thin to count
_OVERLAP = 1e-5  # by which a notch reaches into the slab, so that the two join
_ALL_ROUND = 1e-3 * np.array([(0, 0), (1, 0), (0, 1), (-1, 0), (0, -1)])


class Plate:
    """The free edges and the openings of one piece of slab, indexed so that a look-up does not grow with its size."""

    def __init__(self, outline: Polygon) -> None:
        self.outline = outline
        shapely.prepare(outline)
        self.is_convex = outline.convex_hull.area - outline.area < 1e-6
        self._filled, self._openings = (outline, []) if self.is_convex else _shell_and_openings(outline)
        self.has_openings = bool(self._openings)

    @cached_property
    def shell(self) -> Polygon:
        """The outline with its openings and notches filled, anticlockwise."""
        shell = orient(self._filled.simplify(_STRAIGHT))
        shapely.prepare(shell)
        return shell

    @cached_property
    def _edges(self) -> Array:
        corners = shapely.get_coordinates(self.shell)
        return np.stack([corners[:-1], corners[1:]], axis=1)

    @cached_property
    def _tree(self) -> STRtree:
        return STRtree([*shapely.linestrings(self._edges), *self._openings])

    def near(self, x: float, y: float, radius: float) -> tuple[Array, list[Polygon]]:
        """The free edges, as (n, 2, 2), and the openings that may lie within `radius` of a point."""
        hits = np.sort(self._tree.query(shapely.box(x - radius, y - radius, x + radius, y + radius)))
        count = len(self._edges)
        return self._edges[hits[hits < count]], [self._openings[i - count] for i in hits[hits >= count]]

    def bridged(self, section: Polygon) -> Plate:
        """Itself, unless the middle of a support's bearing lies in a void: then with the bearing's hull filled in."""
        bearing = overlap(self.outline, section)
        if bearing.area <= 1e-6 or self.holds(bearing.centroid.coords[0]):
            return self
        return Plate(self.outline.union(bearing.convex_hull.buffer(1e-6, join_style="mitre")))

    def holds(self, point: ArrayLike) -> bool:
        """Whether a point lies well inside the slab."""
        return bool(shapely.contains_xy(self.outline, np.add(point, _ALL_ROUND)).all())


class Plates:
    """The plates of an outline that may be in several pieces."""

    def __init__(self, outline: Area) -> None:
        self._parts = [outline] if isinstance(outline, Polygon) else list(outline.geoms)
        self._made: dict[int, Plate] = {}

    def under(self, section: Polygon) -> tuple[Plate, bool]:
        """The plate that a support overlaps most, and whether it carries another piece as well."""
        met = [0] if len(self._parts) == 1 else self._tree.query(section, "intersects").tolist()
        met = met or [int(self._tree.nearest(section))]
        best = max(met, key=lambda i: self._claim(self._parts[i], section)) if len(met) > 1 else met[0]
        if best not in self._made:
            self._made[best] = Plate(self._parts[best])
        return self._made[best], len(met) > 1

    @cached_property
    def _tree(self) -> STRtree:
        return STRtree(self._parts)

    @staticmethod
    def _claim(part: Polygon, section: Polygon) -> tuple[float, float]:
        """Of equal bearings, as at a movement joint, the larger slab's counts, however the model is turned."""
        return round(part.intersection(section).area, 6), part.area


def overlap(slab: Polygon, section: Polygon) -> Area:
    """What the two share, without the slivers that rounding leaves where a face lies on an edge."""
    return slab.intersection(section).buffer(-_SLIVER, join_style="mitre").buffer(_SLIVER, join_style="mitre")


def _shell_and_openings(outline: Polygon) -> tuple[Polygon, list[Polygon]]:
    shell = Polygon(outline.exterior)
    if notches := _notches(shell):
        filled = max(shapely.get_parts(shapely.union_all([shell, *notches])), key=lambda part: part.area)
        shell = Polygon(filled.exterior)
        notches += map(Polygon, filled.interiors)  # a courtyard behind a narrow entrance
    holes = [*map(Polygon, outline.interiors), *notches]
    return shell, [orient(hole.simplify(_STRAIGHT), -1) for hole in holes if hole.area > 1e-6]


def _notches(shell: Polygon) -> list[Polygon]:
    """The narrow bites out of an outline: what is filled when it is swollen and shrunk again."""
    if shell.convex_hull.area - shell.area < 1e-6:
        return []
    half = NOTCH_WIDTH / 2
    filled = shell.buffer(half, join_style="mitre").buffer(-half, join_style="mitre")
    # Shrinking a bite and swelling it again sheds the slivers that rounding leaves along the other edges.
    cores = shapely.get_parts(filled.difference(shell).buffer(-_SHED, join_style="mitre"))
    bites = [core.buffer(_SHED + _OVERLAP, join_style="mitre") for core in cores if not core.is_empty]
    return [Polygon(bite.exterior) for bite in bites if bite.area > 1e-3]
