"""The cross-section of a gravity wall: its parts, cells and joints. x points landward and y is the level."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, pairwise

import shapely
from shapely import LineString, Polygon, box

from loadpath.geometry.elements import Area, QuayWall
from loadpath.geometry.shapes import as_area, polygons_of

Span = tuple[float, float]

MORTAR = 0.05  # a gap between blocks up to this wide is a joint, not a void
PROBE = 0.002  # a level is looked at from this far above or below
_ALIKE = 0.002  # m; sections whose outlines differ by less are the same, but for the rounding of their meshes
_TALL_JOINT_SHARE, _TALL_JOINT_M = 0.25, 1.5  # an upright joint lower than both is only a step or a key between courses
_JOINT_SLOPES = 0.02, 2.0  # a flatter joint is level but for its drainage fall, and a steeper one is upright
_WITHIN_CELL = 0.9  # the share of a part that lies in a cell, where it fills that cell
_TOUCHING_M = 0.01
FAR = 1e4  # m; beyond any wall


@dataclass(frozen=True, eq=False)
class Part:
    polygon: Area
    gamma_kN_m3: float  # in air; of fill, saturated
    fill: bool = False
    element: QuayWall | None = None

    @cached_property
    def underside(self) -> float:
        """The level on which it sits: that of its widest flat soffit, so that a tenon does not count."""
        _, lowest, _, highest = self.polygon.bounds
        levels = sorted({y for _, y in shapely.get_coordinates(self.polygon).tolist() if y < (lowest + highest) / 2})
        width = [sum(b - a for a, b in spans_at(self.polygon, y + PROBE)) for y in levels]
        below = [sum(b - a for a, b in spans_at(self.polygon, y - PROBE)) for y in levels]
        return round(max(zip(levels, width, below, strict=True), key=lambda row: round(row[1] - row[2], 1))[0], 4)


@dataclass(frozen=True, eq=False)
class CrossSection:
    parts: tuple[Part, ...]  # they do not overlap

    @cached_property
    def body(self) -> Area:
        """All that has weight, with its joints closed."""
        return closed(part.polygon for part in self.parts)

    @cached_property
    def base(self) -> float:
        return round(self.body.bounds[1], 4) + 0.0

    @cached_property
    def top(self) -> float:
        return round(self.body.bounds[3], 4) + 0.0

    @property
    def width(self) -> float:
        return self.body.bounds[2] - self.body.bounds[0]

    @property
    def is_split(self) -> bool:
        """Whether it falls into pieces, or bears anywhere on more than one strip."""
        return len(polygons_of(self.body)) > 1 or any(len(self.contact(y)) > 1 for y in (self.base, *self.joints))

    @property
    def solids(self) -> list[Part]:
        return [part for part in self.parts if not part.fill]

    @cached_property
    def joints(self) -> tuple[float, ...]:
        """The levels at which a part sits on another, from the lowest up."""
        levels: list[float] = []
        for part in sorted(self.solids, key=lambda part: part.underside):
            is_new = part.underside > (levels[-1] if levels else self.base) + MORTAR
            if is_new and _common(spans_at(part.polygon, part.underside + PROBE), self._under(part.underside)):
                levels.append(part.underside)
        return tuple(levels)

    def contact(self, level: float) -> list[Span]:
        """Where the sections just above and just below a level overlap."""
        above = spans_at(self.body, level + PROBE)
        return above if level <= self.base + PROBE else _common(above, self._under(level))

    def _under(self, level: float) -> list[Span]:
        return spans_at(self.body, level - PROBE)

    @property
    def side_by_side(self) -> bool:
        """Whether two solid parts share an upright joint, on which they could move apart."""
        for a, b in combinations(self.solids, 2):
            _, low, _, high = a.polygon.buffer(MORTAR, join_style="mitre").intersection(b.polygon).bounds
            if high - low > _TALL_JOINT_SHARE * (self.top - self.base) or high - low > _TALL_JOINT_M:
                return True
        return False

    @property
    def has_sloping_joint(self) -> bool:
        """Whether two solid parts meet, for over a metre, on a face that is neither level nor near upright."""
        inside = closed(part.polygon for part in self.solids).buffer(-PROBE)
        rings = (ring for part in self.solids for ring in shapely.get_rings(polygons_of(part.polygon)))
        return any(
            abs(x1 - x0) > 1
            and _JOINT_SLOPES[0] < abs((y1 - y0) / (x1 - x0)) < _JOINT_SLOPES[1]
            and shapely.contains_xy(inside, (x0 + x1) / 2, (y0 + y1) / 2)
            for ring in rings
            for (x0, y0), (x1, y1) in pairwise(ring.coords)
        )

    @property
    def has_parapet(self) -> bool:
        """Whether its top is less than half as wide as it is 3 m further down."""
        depths = 0.5, min(3.0, (self.top - self.base) / 2)
        upper, lower = (above(self.body, self.top - depth).bounds for depth in depths)
        return upper[2] - upper[0] < (lower[2] - lower[0]) / 2

    def enclosed(self) -> list[Part]:
        """The solid parts that lie in a cell of the others, as fill would."""
        enclosed = []
        for part in self.solids if self.side_by_side else ():
            cells = shapely.union_all(cells_of(closed(other.polygon for other in self.parts if other is not part)))
            enclosed += [part] if cells.intersection(part.polygon).area > _WITHIN_CELL * part.polygon.area else []
        return enclosed

    def aprons(self) -> list[Part]:
        """The solid parts that reach out past all that is under them by over three times their thickness."""
        aprons = []
        for part in self.solids:
            left, bottom, right, top = part.polygon.bounds
            under = between(self.body, self.base, bottom - MORTAR)
            if not under.is_empty and max(under.bounds[0] - left, right - under.bounds[2]) > 3 * (top - bottom):
                aprons.append(part)
        return aprons

    @cached_property
    def voids(self) -> list[Polygon]:
        """Cells and galleries that hold nothing."""
        return cells_of(self.body)

    @cached_property
    def empty_cells(self) -> list[Polygon]:
        """The voids that are neither a gallery, in the upper half of the wall, nor the space over a cell's fill."""
        fills = [part.polygon for part in self.parts if part.fill]
        low = (void for void in self.voids if void.bounds[1] < (self.base + self.top) / 2)
        return [void for void in low if not any(fill.distance(void) < _TOUCHING_M for fill in fills)]

    def dry_voids(self, water: float) -> list[Polygon]:
        """Galleries and the spaces over fill, where the sea at the level `water` cannot run in from above."""
        rings = [Polygon(piece.exterior) for piece in polygons_of(self.body)]
        return [
            void
            for void in self.voids
            if void not in self.empty_cells
            and (void.bounds[3] > water or any(ring.contains(void.representative_point()) for ring in rings))
        ]

    def behind(self, level: float, ground: float) -> Area:
        """What rests on the wall above `level`, if ground is filled against its back up to `ground`."""
        body = above(self.body, level)
        left, _, right, top = body.bounds
        if min(ground, top) <= level:
            return Polygon()
        space = box(left, level, right + 1, min(ground, top)).difference(body)
        open_to_land = [piece for piece in polygons_of(space) if piece.bounds[2] > right + 0.5]
        edges = [edge for piece in polygons_of(body) for edge in pairwise(piece.exterior.coords)]
        over = [Polygon([a, b, (b[0], top + 1), (a[0], top + 1)]) for a, b in edges if abs(a[0] - b[0]) > 1e-6]
        return as_area(shapely.union_all(open_to_land).intersection(shapely.union_all(over)))

    def like(self, other: CrossSection) -> bool:
        return len(self.parts) == len(other.parts) and all(
            (a.gamma_kN_m3, a.fill) == (b.gamma_kN_m3, b.fill)
            and abs(a.polygon.area - b.polygon.area) < _ALIKE * a.polygon.length
            and a.polygon.hausdorff_distance(b.polygon) < _ALIKE
            for a, b in zip(self.parts, other.parts, strict=True)
        )


def above(area: Area, level: float) -> Area:
    return between(area, level, FAR)


def between(area: Area, low: float, high: float) -> Area:
    return as_area(area.intersection(box(-FAR, low, FAR, high))) if high > low else Polygon()


def closed(areas: Iterable[Area], gap: float = MORTAR) -> Area:
    """The union, with gaps up to `gap` wide filled."""
    union = shapely.union_all(list(areas))
    grown = union.buffer(gap / 2 + 1e-4, join_style="mitre", mitre_limit=50)
    return as_area(grown.buffer(-gap / 2 - 1e-4, join_style="mitre", mitre_limit=50).simplify(2e-4))


def spans_at(area: Area, level: float) -> list[Span]:
    lines = shapely.get_parts(area.intersection(LineString([(-FAR, level), (FAR, level)])))
    spans: list[Span] = []
    for start, end in sorted((line.bounds[0], line.bounds[2]) for line in lines if line.length > 0):
        if spans and start <= spans[-1][1] + 1e-9:
            start = spans.pop()[0]
        spans.append((start, end))
    return spans


def _common(first: Sequence[Span], second: Sequence[Span]) -> list[Span]:
    pairs = ((max(a[0], b[0]), min(a[1], b[1])) for a in first for b in second)
    return [(start, end) for start, end in pairs if end - start > 2 * PROBE]


def cells_of(body: Area) -> list[Polygon]:
    """The voids that would hold water: those enclosed, and pockets that are open only at the top."""
    pockets = []
    for level in {round(y, 4) for _, y in shapely.get_coordinates(body).tolist()}:
        lidded = body.union(box(-FAR, level - 1e-4, FAR, FAR))
        pockets += [Polygon(ring) for piece in polygons_of(lidded) for ring in piece.interiors]
    pockets += [Polygon(ring) for piece in polygons_of(body) for ring in piece.interiors]
    return [cell for cell in polygons_of(shapely.union_all(pockets).difference(body)) if cell.area > MORTAR**2]


def cross_section(parts: Sequence[Part], cell_fill: float | None = None, fill_top: float | None = None) -> CrossSection:
    """A section from parts that may overlap; the lighter one then keeps the overlap.

    Fill counts only inside a cell. `cell_fill` is the unit weight put, up to `fill_top`, into the cells that have no
    fill of their own. A void that starts in the upper half of the wall is a gallery, and stays empty.
    """
    solids = _apart(part for part in parts if not part.fill)
    if not solids:
        return CrossSection(())
    shell = closed(part.polygon for part in solids)
    left, base, right, top = shell.bounds
    fills = []
    for cell in cells_of(shell.union(box(left, base - 1, right, base + 1e-4))):
        own = _apart(replace(part, polygon=as_area(part.polygon.intersection(cell))) for part in parts if part.fill)
        if not own and cell_fill is not None and cell.bounds[1] < (base + top) / 2:
            own = _apart([Part(between(cell, base, top if fill_top is None else fill_top), cell_fill, fill=True)])
        fills += own
    ordered = sorted([*solids, *fills], key=lambda part: [round(value, 2) for value in part.polygon.bounds[1::-1]])
    return CrossSection(tuple(ordered))


def _apart(parts: Iterable[Part]) -> list[Part]:
    kept: list[Part] = []
    for part in sorted((part for part in parts if not part.polygon.is_empty), key=_precedence):
        rest = part.polygon
        for other in kept:
            if rest.intersection(other.polygon).area > 1e-6:
                rest = as_area(rest.difference(other.polygon))
        if rest.area > 1e-3:
            kept.append(part if rest is part.polygon else replace(part, polygon=rest))
    return kept


def _precedence(part: Part) -> tuple[float, float, float]:
    """Of equally heavy parts the upper one keeps its shape, so that its underside stays the joint."""
    return part.gamma_kN_m3, -round(part.polygon.bounds[1], 3), -round(part.polygon.area, 3)
