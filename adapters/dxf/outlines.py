"""Closed outlines from strokes: polylines, circles and fills as they are, and loose lines joined."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import LineString, Polygon, STRtree

from loadpath.adapters.dxf.curves import Points
from loadpath.adapters.dxf.doubts import UNCLEAR_OUTLINE
from loadpath.adapters.dxf.flatten import Drawn, Stroke
from loadpath.adapters.dxf.neighbours import groups, near, pairs_within
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.shapes import polygons_of

MAX_CROSSINGS = 50_000  # of loose lines, besides the few that each has at its ends
_GAP_SHARE = 0.02  # of the usual line's length: the gap that is joined while the unit is unknown
_SAME_SIZE = 1.1  # an outline up to this much larger than a fill may be its own
_OUTLINED = 0.95  # the share of a fill that outlines must cover for it to be only their hatching


@dataclass(frozen=True, eq=False, kw_only=True)
class Outline(Drawn):
    """Made of loose lines, it has the id and the layer of the first of them."""

    polygon: Polygon  # valid; only a hatch has holes
    filled: bool = False
    faces: int = 1  # how many adjoining faces of loose lines were merged into it
    doubt: Doubt | None = None  # a repair that may have changed its shape


def outlines(
    strokes: Sequence[Stroke], gap: float | None = None, merge: bool = True
) -> tuple[list[Outline], list[Stroke]]:
    """The outlines that `strokes` draw, in the strokes' own units, and the strokes that close nothing.

    Ends up to `gap` apart are joined; left out, it is 2 % of the median length of the open strokes. With `merge`,
    faces of loose lines that share a side are one outline, as a column with a cross in it is. A fill of what is
    also outlined is dropped. An outline inside another is an outline of its own. Ids are unique.
    """
    if gap is None:
        lengths = [_length(stroke.points) for stroke in strokes if not stroke.closed]
        gap = _GAP_SHARE * float(np.median(lengths)) if lengths else 0.0
    closed_outlines: list[Outline] = []
    left: list[Stroke] = []
    fills: dict[str, list[Stroke]] = defaultdict(list)
    loose: list[Stroke] = []
    for stroke in strokes:
        if stroke.filled:
            fills[stroke.id].append(stroke)
        elif ring := _ring(stroke, gap):
            closed_outlines += ring
        elif _length(stroke.points) > 0:
            loose.append(stroke)
    # Lines close within their own block first, so that two blocks that touch stay two outlines.
    by_owner: dict[str, list[Stroke]] = defaultdict(list)
    for stroke in loose:
        by_owner[stroke.owner].append(stroke)
    for group in by_owner.values():
        closed, rest = _joined(group, gap, merge)
        closed_outlines += closed
        left += rest
    if len({stroke.owner for stroke in left}) > 1:
        closed, left = _joined(left, gap, merge)
        closed_outlines += closed
    closed_outlines += _not_outlined(_filled(fills.values()), closed_outlines)
    return _with_unique_ids(closed_outlines), left


def outline_of(
    drawn: Drawn, polygon: Polygon, filled: bool = False, faces: int = 1, doubt: Doubt | None = None
) -> Outline:
    return Outline(
        id=drawn.id,
        layer=drawn.layer,
        aliases=drawn.aliases,
        z=drawn.z,
        polygon=polygon,
        filled=filled,
        faces=faces,
        doubt=doubt,
    )


def _length(points: Points) -> float:
    return float(np.hypot(*np.diff(points, axis=0).T).sum())


def _ring(stroke: Stroke, gap: float) -> list[Outline]:
    points = stroke.points
    if not stroke.closed:
        if len(points) < 4 or _length(points[[0, -1]]) > max(gap, 1e-9 * _length(points)):
            return []
        if _length(points[[0, -1]]) < gap / 100 or not Polygon(points).is_valid:
            points = points[:-1]
    if len(points) < 3:
        return []
    polygon = Polygon(points)
    if polygon.is_valid:
        return [outline_of(stroke, polygon)] if polygon.area > 0 else []
    parts = polygons_of(shapely.make_valid(polygon))
    whole = sum(part.area for part in parts)
    parts = [part for part in parts if part.area > 0.001 * whole]  # the rest are overshoots at a corner
    doubt = UNCLEAR_OUTLINE.doubt(what=f"outline {stroke.id} crosses itself") if len(parts) > 1 else None
    return [outline_of(stroke, part, doubt=doubt) for part in parts]


def _filled(fills: Iterable[list[Stroke]]) -> list[Outline]:
    """A hatch fills what an odd number of its loops enclose. Triangles that adjoin are one face, cut up to be drawn."""
    areas: list[Outline] = []
    triangles: list[Outline] = []
    for loops in fills:
        area: shapely.Geometry = Polygon()
        for loop in loops:
            if len(loop.points) >= 3:
                ring = shapely.MultiPolygon(polygons_of(shapely.make_valid(Polygon(loop.points))))
                # A four-point SOLID with its corners given in ring order is drawn as a bow tie.
                bow_tie = len(loop.points) == 4 and len(ring.geoms) > 1
                area = area.symmetric_difference(ring.convex_hull if bow_tie else ring)
        for part in polygons_of(area):
            is_triangle = len(set(part.exterior.coords)) == 3
            (triangles if is_triangle else areas).append(outline_of(loops[0], part, filled=True))
    for group in near([triangle.polygon for triangle in triangles], 0.0):
        merged = shapely.union_all([triangles[i].polygon for i in group])
        areas += [outline_of(triangles[group[0]], part.simplify(0), filled=True) for part in polygons_of(merged)]
    return areas


def _not_outlined(fills: list[Outline], drawn: list[Outline]) -> list[Outline]:
    tree = STRtree([outline.polygon for outline in drawn])

    def outlined(fill: Polygon) -> bool:
        shell = Polygon(fill.exterior)
        close = [other for other in tree.geometries[tree.query(shell)] if other.area < _SAME_SIZE * shell.area]
        return bool(close) and shapely.union_all(close).intersection(shell).area > _OUTLINED * shell.area

    kept = []
    for fill in fills:
        if not outlined(fill.polygon):
            kept.append(fill)
        else:  # its islands count still, where they alone show an opening
            islands = (Polygon(ring) for ring in fill.polygon.interiors)
            kept += [outline_of(fill, island) for island in islands if not outlined(island)]
    return kept


def _joined(strokes: list[Stroke], gap: float, merge: bool) -> tuple[list[Outline], list[Stroke]]:
    lines = [LineString(stroke.points) for stroke in strokes]
    pairs_within(lines, gap, MAX_CROSSINGS + 8 * len(lines))
    extent = float(np.abs(shapely.total_bounds(lines)).max())
    grid = 10.0 ** np.floor(np.log10(max(gap * 1e-4, extent * 1e-13, 1e-12)))
    noded = shapely.union_all([*lines, *_bridges(strokes, gap)], grid_size=grid)
    faces = [Polygon(face.exterior) for face in polygons_of(shapely.polygonize(shapely.get_parts(noded)))]
    rims = [face.exterior for face in faces]
    pairs = pairs_within(rims, 0.0).T.tolist() if merge else []
    sets = groups(len(faces), [(a, b) for a, b in pairs if a < b and rims[a].intersection(rims[b]).length > 0])
    parts: list[tuple[Polygon, int]] = []
    kept: list[shapely.LinearRing] = []
    for members in sets:
        count = sum(faces[i].area > gap * faces[i].length / 4 for i in members)  # the others are slivers of a repair
        whole = shapely.union_all([faces[i] for i in members]) if len(members) > 1 else faces[members[0]]
        if count:
            parts += [(part, count) for part in polygons_of(whole)]
            kept += [rims[i] for i in members]
    if not parts:
        return [], strokes
    shapes = shapely.polygons(shapely.get_exterior_ring([part for part, _ in parts]))
    # A stroke is used where it runs along the rim of a face, and an outline is named after the first on its own.
    used = set(_running_along(lines, kept, grid)[1].tolist())
    on_rim, line = _running_along(lines, shapely.get_exterior_ring(shapes), grid)
    shapes = shapely.simplify(shapely.set_precision(shapes, 0), 10 * grid)
    first = dict(sorted(zip(on_rim.tolist(), line.tolist(), strict=True), reverse=True))
    joined = [outline_of(strokes[first[i]], shapes[i], faces=parts[i][1]) for i in sorted(first, key=first.__getitem__)]
    return joined, [stroke for i, stroke in enumerate(strokes) if i not in used]


def _running_along(lines: list[LineString], rims: Any, grid: float) -> NDArray[np.intp]:
    """Indices, of shape (2, n), of the rims and the lines on which the middle of one of their sides lies."""
    points, rim = shapely.get_coordinates(rims, return_index=True)
    is_side = rim[1:] == rim[:-1]
    middles = shapely.points(((points[1:] + points[:-1]) / 2)[is_side])
    middle, line = STRtree(lines).query(middles, "dwithin", 20 * grid)
    return np.array([rim[1:][is_side][middle], line])


def _bridges(strokes: list[Stroke], gap: float) -> list[LineString]:
    """Each end is carried on by `gap`, which finds the true corner; ends that pass each other by are tied across."""
    ends, beyond = [], []
    for stroke in strokes:
        for points in (stroke.points, stroke.points[::-1]):
            away = points[0] - points[np.any(points != points[0], axis=1).argmax()]
            ends.append(points[0])
            beyond.append(points[0] + away / np.hypot(*away) * gap)
    if not gap:
        return []
    tips, stubs = shapely.points(ends), shapely.linestrings(np.stack([ends, beyond], axis=1))
    first, second = pairs_within(tips, gap)
    first, second = first[first != second], second[first != second]
    apart = shapely.distance(tips[first], tips[second])
    free = np.ones(len(ends), dtype=bool)
    free[first[apart == 0]] = False
    ties = [
        LineString([ends[a], ends[b]])
        for a, b, distance in zip(first, second, apart, strict=True)
        if a < b and distance > 0 and free[a] and free[b]
        if not shapely.intersects(_reach(strokes[a // 2], stubs[a]), _reach(strokes[b // 2], stubs[b]))
        or distance < gap / 100
    ]
    return [*stubs[free], *ties]


def _reach(stroke: Stroke, stub: LineString) -> shapely.Geometry:
    return shapely.MultiLineString([stroke.points, stub.coords])


def _with_unique_ids(drawn: list[Outline]) -> list[Outline]:
    seen: dict[str, int] = defaultdict(int)
    unique = []
    for outline in drawn:
        seen[outline.id] += 1
        unique.append(outline if seen[outline.id] == 1 else replace(outline, id=f"{outline.id}:{seen[outline.id]}"))
    return unique
