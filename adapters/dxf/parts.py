"""From the strokes of each role to the parts of a plan. What makes no part is accounted for."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import shapely
from shapely import LineString, Polygon, STRtree

from loadpath.adapters.dxf.doubts import INTERPRETED_OUTLINE, UNCLEAR_OUTLINE
from loadpath.adapters.dxf.flatten import Drawn, Stroke
from loadpath.adapters.dxf.neighbours import near
from loadpath.adapters.dxf.options import Role
from loadpath.adapters.dxf.outlines import Outline, outline_of, outlines
from loadpath.adapters.dxf.roles import Roles
from loadpath.adapters.dxf.shapes import GAP, Part, of_role, sides
from loadpath.adapters.dxf.strips import THINNEST_FILL, Strip, strips, strips_of
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.model import Skipped

# In metres: the least short side, and the greatest short and long sides.
_POSSIBLE: dict[Role, tuple[float, float, float]] = {
    "slab": (0.02, 2000.0, 2000.0),
    "column": (0.1, 3.0, 4.0),
    "opening": (0.02, 2000.0, 2000.0),
    "drop": (0.3, 10.0, 200.0),
    "footing": (0.2, 500.0, 2000.0),
    "pile": (0.1, 4.0, 8.0),
}
# Bridged with a doubt. The edge of a slab is often drawn only from column to column.
_WIDEST_GAP: dict[Role, float] = {"slab": 1.0, "opening": 0.3, "footing": 0.3}
_LARGEST_COLUMN_BY_SIZE = 1.5  # on a layer that holds other things too
_STRIPS: tuple[Role, ...] = ("wall", "beam")
_LONG_COLUMN = INTERPRETED_OUTLINE.doubt(what="it is drawn as a column, and was taken for a wall by its length")
_COLUMN_BY_SIZE = UNCLEAR_OUTLINE.doubt(what="it was told from the other outlines of its layer by its size alone")
_THICKEST_BY_SIZE = 0.5  # of a wall or beam on a layer that holds other things too
_MARK_INSIDE = 0.3  # the share of a centre mark that lies in its outline
_LONGEST_MISSING_SIDE = 0.8  # over the length that is drawn
_STRAY_OUTSIDE = 0.2  # lines with no more of their length outside a part are its bars or hatching


@dataclass(frozen=True, eq=False)
class Stray:
    """Lines or an outline of a role that make no part."""

    drawn: Drawn
    role: Role
    shape: shapely.Geometry
    reason: str


@dataclass
class DrawnParts:
    parts: list[Part] = field(default_factory=list)
    strays: list[Stray] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)


def find_parts(strokes: Sequence[Stroke], roles: Roles) -> DrawnParts:
    """`strokes` are in local metres."""
    by_roles: dict[tuple[Role, ...], list[Stroke]] = defaultdict(list)
    for stroke in strokes:
        by_roles[roles.of(stroke)].append(stroke)
    drawn_parts = DrawnParts()
    for shared, group in by_roles.items():
        if set(shared) - set(_STRIPS):
            _add_areas(group, shared, drawn_parts)
    columns = [part.shape for part in of_role(drawn_parts.parts, "column")]
    for shared, group in by_roles.items():
        if shared and set(shared) <= set(_STRIPS):
            legs, loose = strips(group, columns)
            drawn_parts.parts += [_strip_part(leg, shared[0]) for leg in legs]
            reason = "this line has no parallel line beside it, and makes no thin outline"
            drawn_parts.strays += [Stray(stroke, shared[0], LineString(stroke.points), reason) for stroke in loose]
    drawn_parts.parts = _with_unique_ids(drawn_parts.parts)
    _account_for_strays(drawn_parts)
    return drawn_parts


def role_by_size(shape: Polygon, shared: tuple[Role, ...]) -> Role:
    """Of the roles that its layer has, the one that suits an outline in metres."""
    if len(shared) == 1:
        return shared[0]
    short, long = sides(shape)
    if "column" in shared and long <= _LARGEST_COLUMN_BY_SIZE:
        return "column"
    thin = [
        role
        for role in shared
        if role in _STRIPS and 2 * shape.area / shape.length <= _THICKEST_BY_SIZE and long > 2 * short
    ]
    return next(iter([*thin, *(role for role in shared if role != "column")]))


def _add_areas(strokes: list[Stroke], shared: tuple[Role, ...], drawn_parts: DrawnParts) -> None:
    closed, left = outlines([_widened(stroke) for stroke in strokes], GAP)
    tree = STRtree([outline.polygon for outline in closed if sides(outline.polygon)[1] <= 4 or shared[0] != "slab"])
    left = [stroke for group, lines in _chains(left) if not _marks_one_of(lines, tree, shared[0]) for stroke in group]
    bridged, left = outlines(left, _WIDEST_GAP.get(shared[0], 2 * GAP))
    for outline in bridged:
        what = f"the outline of {shared[0]} {outline.id} has gaps of more than {GAP * 1000:g} mm, which were bridged"
        closed.append(replace(outline, doubt=outline.doubt or INTERPRETED_OUTLINE.doubt(what=what)))
    for (first, *_), linework in _chains(left):
        if (forced := _closed_by_force(first, linework, shared[0])) is not None:
            closed.append(forced)
        else:
            drawn_parts.strays.append(Stray(first, shared[0], linework, "these lines close no outline"))
    for outline in closed:
        _add_area(outline, shared, drawn_parts)


def _chains(strokes: list[Stroke]) -> list[tuple[list[Stroke], shapely.MultiLineString]]:
    """Strokes that touch, each set with its linework."""
    lines = [LineString(stroke.points) for stroke in strokes]
    return [
        ([strokes[i] for i in chain], shapely.MultiLineString([lines[i] for i in chain])) for chain in near(lines, GAP)
    ]


def _widened(stroke: Stroke) -> Stroke:
    """A short wide polyline, or a doughnut, is a quick way to draw a filled shape."""
    if stroke.width < THINNEST_FILL:
        return stroke
    line = LineString([*stroke.points, stroke.points[0]] if stroke.closed else stroke.points)
    if not line.length or (stroke.closed and stroke.width < 0.9 * sides(line)[0]) or line.length > 40 * stroke.width:
        return stroke
    if stroke.closed and len(stroke.points) > 2:
        shape = Polygon(line).convex_hull.buffer(stroke.width / 2, join_style="mitre")
    elif len(stroke.points) == 2:
        shape = LineString(stroke.points).buffer(stroke.width / 2, cap_style="flat")
    else:
        return stroke
    return replace(stroke, points=shapely.get_coordinates(shape.exterior), closed=True, width=0.0)


def _marks_one_of(linework: shapely.Geometry, tree: STRtree, role: Role) -> bool:
    """Whether it is the cross or the centre mark of an outline."""
    touched = tree.geometries[tree.query(linework, "intersects")]
    if role == "opening":
        return bool(len(touched)) and shapely.union_all(touched).buffer(2 * GAP).covers(linework)
    return (
        bool(len(touched)) and shapely.union_all(touched).intersection(linework).length > _MARK_INSIDE * linework.length
    )


def _closed_by_force(first: Stroke, linework: shapely.MultiLineString, role: Role) -> Outline | None:
    """An outline that lacks a side. An opening is whatever its lines span, be they only a cross."""
    merged = shapely.line_merge(linework)
    if isinstance(merged, LineString) and len(merged.coords) >= 4 and (shape := Polygon(merged.coords)).is_valid:
        missing = math.dist(merged.coords[0], merged.coords[-1])
        if missing < _LONGEST_MISSING_SIDE * merged.length and sides(shape)[0] > GAP:
            what = f"the outline of {role} {first.id} is open by {missing * 1000:.0f} mm and was closed straight"
            return outline_of(first, shape, doubt=UNCLEAR_OUTLINE.doubt(what=what))
    hull = linework.convex_hull
    if role == "opening" and isinstance(hull, Polygon) and sides(hull)[0] > GAP:
        what = f"opening {first.id} has no outline, and is taken as what its lines span"
        return outline_of(first, hull, doubt=UNCLEAR_OUTLINE.doubt(what=what))
    return None


def _add_area(outline: Outline, shared: tuple[Role, ...], drawn_parts: DrawnParts) -> None:
    role = role_by_size(outline.polygon, shared)
    shape = outline.polygon if role in ("slab", "footing", "wall") else Polygon(outline.polygon.exterior)
    short, long = sides(shape)
    if role in _STRIPS or (role == "column" and long > _POSSIBLE[role][2]):
        legs = strips_of(outline, shape)
        as_wall = () if role in _STRIPS else (_LONG_COLUMN,)
        drawn_parts.parts += [_strip_part(leg, "wall" if as_wall else role).doubted(*as_wall) for leg in legs]
        if legs:
            return
    least, widest, longest = _POSSIBLE.get(role, (0.0, 0.0, 0.0))
    if not (least <= short <= widest and long <= longest):
        drawn_parts.strays.append(
            Stray(outline, role, shape, f"{short:.3g} x {long:.3g} m is not the size of a {role}")
        )
        return
    part = Part(id=outline.id, layer=outline.layer, role=role, shape=shape, z=outline.z, filled=outline.filled).doubted(
        outline.doubt
    )
    # Four faces or more in a column are its cross or its hatching; fewer may be twin columns at a joint.
    if outline.faces > 1 and (role in ("slab", "footing") or (role == "column" and outline.faces < 4)):
        what = f"{outline.faces} adjoining faces of loose lines were taken as one {role}"
        part = part.doubted(UNCLEAR_OUTLINE.doubt(what=what))
    if role == "column" and {"opening", "slab", "pile"} & set(shared):
        part = part.doubted(_COLUMN_BY_SIZE)
    drawn_parts.parts.append(replace(part, may_be_opening="opening" in shared))


def _strip_part(leg: Strip, role: Role) -> Part:
    return Part(id=leg.drawn.id, layer=leg.drawn.layer, role=role, shape=leg.shape, axis=leg.axis, width=leg.width)


def _with_unique_ids(parts: list[Part]) -> list[Part]:
    seen: Counter[str] = Counter()
    unique = []
    for part in parts:
        handle = part.id.partition(":")[0]
        seen[handle] += 1
        unique.append(replace(part, id=handle if seen[handle] == 1 else f"{handle}:{seen[handle]}"))
    return unique


def _account_for_strays(drawn_parts: DrawnParts) -> None:
    """Strays within a part are its bars, hatching or faces. Those that may be a hole in a slab put it in doubt."""
    solid = [part for part in drawn_parts.parts if part.role != "slab"]
    solids, slabs = STRtree([part.shape for part in solid]), of_role(drawn_parts.parts, "slab")
    doubts: dict[Part, Doubt] = {}
    ids = {part.id for part in drawn_parts.parts}
    for stray in drawn_parts.strays:
        close = [solid[i] for i in solids.query(stray.shape, "dwithin", GAP)]
        kin = {"slab": ("opening", "column"), "wall": ("wall", "column"), "beam": ("beam", "column", "wall")}
        cover = [part.shape.buffer(GAP) for part in close if part.role in kin.get(stray.role, (stray.role,))]
        if cover and stray.shape.difference(shapely.union_all(cover)).length <= _STRAY_OUTSIDE * stray.shape.length:
            continue
        hosts = [slab for slab in slabs if stray.role in ("slab", "opening") and slab.shape.intersects(stray.shape)]
        for slab in hosts:
            what = f'{stray.drawn.id} on layer "{stray.drawn.layer}" may be an opening, as {stray.reason}'
            doubts.setdefault(slab, UNCLEAR_OUTLINE.doubt(what=what))
        if stray.drawn.id not in ids:
            ids.add(stray.drawn.id)
            vital = stray.role in ("slab", "column", "footing") and not hosts
            drawn_parts.skipped.append(
                Skipped(stray.drawn.id, f'on layer "{stray.drawn.layer}": {stray.reason}', unreadable=vital)
            )
    drawn_parts.parts = [part.doubted(doubts.get(part)) for part in drawn_parts.parts]
