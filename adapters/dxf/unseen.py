"""Doubts about what the engineer sees and we do not read, and what we read and the engineer does not see."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import shapely
from shapely import LineString, Polygon, STRtree

from loadpath.adapters.dxf.doubts import HIDDEN_CONTENT, UNREAD_CONTENT
from loadpath.adapters.dxf.flatten import HIDDEN_LAYER, Drawn, Stroke, Unread
from loadpath.adapters.dxf.names import is_stair, role_of
from loadpath.adapters.dxf.neighbours import Tangled
from loadpath.adapters.dxf.outlines import outlines
from loadpath.adapters.dxf.roles import Roles, is_unknown
from loadpath.adapters.dxf.shapes import GAP, Part, of_role, sides

_REACH_M = 3.0  # from a support: ten times a thick slab, the furthest at which any code counts an opening
_LEAST_HOLE_M = 0.05
_SOLID_SHARE = 0.1  # an outline with less of its area on solid slab traces an opening or a support


def may_hold_openings(drawn: Drawn, roles: Roles) -> bool:
    """Whether it is not read, and its layer is named for nothing else than slabs or their openings."""
    return is_unknown(drawn, roles) and role_of(drawn.layer) in (None, "opening", "slab")


def unlisted(strokes: Sequence[Stroke], roles: Roles) -> list[Stroke]:
    """What `missed_openings` looks through. A stair needs an opening, so its outline counts too."""
    return [s for s in strokes if may_hold_openings(s, roles) or (is_stair(s.layer) and not roles.of(s))]


def missed_openings(parts: Sequence[Part], strokes: Sequence[Stroke]) -> dict[Part, set[str]]:
    """For each slab, the layers of `strokes` that are named for openings in it, or would cut a punching perimeter."""
    slabs, missed = of_role(parts, "slab"), defaultdict(set)
    if not slabs or not strokes:
        return {}
    on_slabs, supports = (STRtree([x.shape for x in group]) for group in (slabs, of_role(parts, "column", "wall")))
    not_slab = STRtree([part.shape for part in of_role(parts, "opening", "column", "wall")])
    columns = STRtree([part.shape.centroid for part in of_role(parts, "column")])
    by_layer: dict[str, list[Stroke]] = defaultdict(list)
    for i in sorted(set(on_slabs.query([LineString(s.points) for s in strokes], "intersects")[0].tolist())):
        by_layer[strokes[i].layer].append(strokes[i])
    for layer, group in by_layer.items():
        named = role_of(layer) == "opening"
        for shape in _spanned(group) if named else _closed(group):
            if not named and (
                not supports.query(shape, "dwithin", _REACH_M).size
                or columns.query(shape, "contains").size  # a room, a zone of load or the frame of the sheet
                or sides(shape)[0] < _LEAST_HOLE_M
            ):
                continue
            solid = shape.difference(shapely.union_all(not_slab.geometries[not_slab.query(shape, "intersects")]))
            for i in on_slabs.query(solid, "intersects"):
                if slabs[i].shape.intersection(solid).area > _SOLID_SHARE * shape.area:
                    missed[slabs[i]].add(layer)
    return missed


def _spanned(strokes: Sequence[Stroke]) -> list[Polygon]:
    return [LineString(stroke.points).convex_hull.buffer(GAP / 50) for stroke in strokes]


def _closed(strokes: Sequence[Stroke]) -> list[Polygon]:
    try:
        return [outline.polygon for outline in outlines(strokes, GAP)[0]]
    except Tangled:  # among exploded hatching, only what is drawn closed
        return [LineString(stroke.points).convex_hull for stroke in strokes if stroke.closed]


def with_unseen_doubts(
    parts: Sequence[Part], read: Sequence[Stroke], unread: Sequence[Unread], roles: Roles
) -> list[Part]:
    """`read` are the strokes that made the parts. A hidden opening is cut, which is on the safe side."""
    # Some converters switch every layer off, and that says nothing about any one of them.
    all_off = all(stroke.hidden == HIDDEN_LAYER for stroke in read)
    hidden = {stroke.id: stroke.hidden for stroke in read if stroke.hidden and not all_off}
    own = {
        part: HIDDEN_CONTENT.doubt(what=f'{part.role} {part.id} on layer "{part.layer}" {how}')
        for part in parts
        if part.role != "opening" and (how := hidden.get(part.id.partition(":")[0]))
    }
    tree, doubts = STRtree([part.shape for part in own]), list(own.values())
    lost = [
        UNREAD_CONTENT.doubt(what=f'on layer "{item.layer}", {item.reason}')
        for item in unread
        if may_hold_openings(item, roles) or "slab" in roles.of(item)
    ]

    def doubted(part: Part) -> Part:
        if part.role != "slab":
            return part.doubted(own.get(part))
        # A support that is not there changes the load on all the others.
        return part.doubted(*(doubts[i] for i in sorted(tree.query(part.shape, "intersects"))[:1]), *lost[:1])

    return [doubted(part) for part in parts] if own or lost else list(parts)
