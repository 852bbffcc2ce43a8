"""Parting a body that stands for several members: pads, columns, a cap with its piles, or a slab at several levels."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon

from loadpath.geometry.bodies.folds import unfolded
from loadpath.geometry.bodies.forms import Shapeless, centre_line, is_slender
from loadpath.geometry.bodies.plates import odd_part, upstands
from loadpath.geometry.bodies.shells import Shell
from loadpath.geometry.bodies.solids import Body, Plain, Prism, carved
from loadpath.geometry.elements import Area, Kind
from loadpath.geometry.index import GAP, TOUCH
from loadpath.geometry.shapes import as_area, merged, polygons_of

MOST_PIECES = 2000
_JOINT = 0.02  # solids nearer than this in plan are one member
_STOREY_GAP = 0.5
_MOST_STEPS = 32
_PUNCHING_REACH = 5  # slab depths from a column
_LARGE_RECESS = 0.1  # the share of a slab from which a recess matters wherever it is
_SHORTEST_PILE = 1.0  # below its cap
_WIDEST_PAD = 200  # the greatest area of a pad over its thickness squared
_THINNEST_PAD = 0.25  # separate plates that are no thicker are islands of one floor


def members_of(body: Body, kind: Kind) -> list[Body]:
    """The members that one body stands for, the largest first."""
    if len(body.solids) == 1 and isinstance(body.plan, Polygon):
        return [body]
    if kind in ("wall", "beam") and centre_line(body.plan)[2]:  # in one line, and only interrupted
        return [body]
    piles: list[Body] = []
    if kind in ("slab", "footing"):
        body, piles = _less_piles(body)
    members = [part for level in _levels(body) for part in _level_plates(level)] if kind == "slab" else _apart(body)
    return sorted(members, key=lambda member: -round(member.plan.area, 6)) + piles


class Panels:
    """Parts slabs into panels of one thickness and level each, where a column is near or the part is large."""

    def __init__(self, members: Sequence[tuple[Kind, Body]]) -> None:
        self._members = [(kind, body) for kind, body in members if kind in ("column", "beam", "wall")]
        self._tree = shapely.STRtree([body.plan for _, body in self._members])

    def of(self, slab: Body) -> list[Body]:
        """The riser of a fold is a panel too, which is as deep as the fold and so joins the two levels."""
        if not slab.upright:
            return unfolded(slab)
        panels, risers = self._parted(slab, 0), []
        for number, panel in enumerate(panels if panels[1:] else ()):
            others = [other for other in panels if other is not panel and other.z_max > panel.tiers[0].z_max]
            joining = [p for p in polygons_of(upstands(panel)) if any(p.dwithin(o.plan, TOUCH) for o in others)]
            if joining and (parts := _either_side(panel, merged(joining))):
                panels[number] = parts[1]
                risers.append(parts[0])
        return panels + risers

    def _parted(self, slab: Body, depth: int) -> list[Body]:
        odd = odd_part(slab)
        if odd.is_empty or not self._matters(odd, slab):
            return [slab]
        if depth > _MOST_STEPS or not (parts := _either_side(slab, odd)[::-1]):
            raise Shapeless("it has too many levels to be taken as flat panels")
        return [panel for part in parts for panel in self._parted(part, depth + 1)]

    def _matters(self, odd: Area, slab: Body) -> bool:
        reach = _PUNCHING_REACH * slab.height
        near = [self._members[i] for i in self._tree.query(odd, predicate="dwithin", distance=reach)]
        near = [(kind, b) for kind, b in near if b.z_min < slab.z_max + GAP and b.z_max > slab.z_min - GAP]
        # A pocket that a column, beam or wall fills is no recess.
        filling = [
            b.plan.buffer(_JOINT) for _, b in near if b.z_min < slab.z_max - 0.01 and b.z_max > slab.z_min + 0.01
        ]
        left = odd.difference(shapely.union_all(filling))
        columns = [body.plan for kind, body in near if kind == "column"]
        return left.area > _LARGE_RECESS * slab.plan.area or any(left.dwithin(column, reach) for column in columns)


def _either_side(slab: Body, plan: Area) -> list[Body]:
    """The part within a plan and the rest, or nothing where one of them is empty."""
    sides = (as_area(slab.plan.difference(plan)), plan)
    parts = [carved(slab.solids, [Prism.standing(side, slab.z_min - 1, slab.z_max + 1)]) for side in sides]
    found = [part for part in parts if part and part.solids]
    return found if found[1:] else []


def _less_piles(body: Body) -> tuple[Body, list[Body]]:
    parts = [Body((solid,)) for solid in body.solids]
    slender = [part for part in parts if is_slender(part.plan, part.height)]
    cap = Body(tuple(part.solids[0] for part in parts if part not in slender))
    piles = [part for part in slender if cap.solids and part.z_min < cap.z_min - _SHORTEST_PILE]
    return Body(tuple(part.solids[0] for part in parts if part not in piles)) if piles else body, piles


def _levels(body: Body) -> list[Body]:
    groups: list[list[Plain]] = []
    reached = -np.inf
    for solid in sorted(body.solids, key=lambda solid: solid.corners[:, 2].min()):
        if solid.corners[:, 2].min() > reached + _STOREY_GAP:
            groups.append([])
        groups[-1].append(solid)
        reached = max(reached, solid.corners[:, 2].max())
    return [body] if len(groups) == 1 else [Body(tuple(group)) for group in groups]


def _level_plates(body: Body) -> list[Body]:
    """Islands of one floor stay one slab. Pads, and the pitches of a roof, do not."""
    if not body.upright and len(body.solids) > 1:
        parts = [Body((solid,)) for solid in body.solids]
        if sum(part.plan.area for part in parts) < 1.01 * body.plan.area and all(not p.upright for p in parts):
            return parts
    parts = _apart(body)
    one_level = len({(round(part.z_min, 3), round(part.z_max, 3)) for part in parts}) == 1
    pads = all(part.plan.area < _WIDEST_PAD * part.height**2 and part.height > _THINNEST_PAD for part in parts)
    return [body] if one_level and not pads else parts


def _apart(body: Body) -> list[Body]:
    islands = polygons_of(body.plan.buffer(_JOINT / 2, join_style="mitre"))
    if not 1 < len(islands) <= MOST_PIECES:
        return [body]
    groups = [[part for solid in body.solids if (part := _within(solid, island))] for island in islands]
    return [Body(tuple(group), body.voids) for group in groups if group]


def _within(solid: Plain, island: Polygon) -> Plain | None:
    inside = shapely.contains_xy(island, solid.corners[:, 0], solid.corners[:, 1])
    if inside.all() or not inside.any():
        return solid if inside.any() else None
    if isinstance(solid, Prism) and solid.vertical:
        levels = solid.corners[:, 2]
        return Prism.standing(as_area(solid.plan().intersection(island)), levels.min(), levels.max())
    shell: Shell = solid.shell if isinstance(solid, Prism) else solid
    return shell.only(shapely.contains_xy(island, shell.anchors[:, 0], shell.anchors[:, 1]))
