"""Openings that void an element and cut nothing of it, as where an export places them at the wrong level."""

from __future__ import annotations

from loadpath.adapters.ifc.bodies import Bodies
from loadpath.adapters.ifc.doubts import MISPLACED_OPENING, UNCUT_OPENING
from loadpath.adapters.ifc.entities import Entity
from loadpath.geometry.bodies.real import plumb
from loadpath.geometry.bodies.solids import Body, Prism, carved
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Kind
from loadpath.geometry.index import REACH
from loadpath.geometry.shapes import as_area

_GRAZE = 0.0021  # an opening that reaches no deeper into its element cuts nothing


def with_missed_openings(entity: Entity, kind: Kind, body: Body, bodies: Bodies) -> tuple[Body, list[Doubt]]:
    """One that lies over or under a slab is cut straight through it. Of any other, the place is not known."""
    doubts = []
    own = [relation[5] for relation in entity.HasOpenings] if kind in ("slab", "footing", "beam", "column") else []
    for void in (bodies.rough(opening) for opening in own if opening and bodies.representations(opening)):
        if void.plan.distance(body.plan.convex_hull) > REACH:
            doubts.append(UNCUT_OPENING.doubt(what=f"one of its openings lies beside the {kind}, and cuts nothing"))
        elif (gap := _gap(void, body)) is not None:
            through = Prism.standing(void.plan, body.z_min - 1, body.z_max + 1)
            cut = carved(body.solids, [through]) if kind == "slab" else None
            if cut and cut.solids:
                body = cut.less(*body.voids)
                doubts.append(MISPLACED_OPENING.doubt(gap_mm=gap * 1000))
            else:
                doubts.append(UNCUT_OPENING.doubt(what=f"one of its openings misses the {kind} in level"))
    return body, doubts


def _gap(void: Body, body: Body) -> float | None:
    """By how much it misses in level. None where it has left its mark, or where there is nothing for it to cut."""
    both = as_area(void.plan.intersection(body.plan))
    if both.buffer(-_GRAZE).is_empty:
        return None
    gap = max(void.z_min - body.z_max, body.z_min - void.z_max)
    if not body.upright and both.area > 0.99 * void.plan.area:  # a recess would lie against what it has left
        depths = plumb(body, both.representative_point().coords[:1])
        local = max(void.z_min - depths.top[0], depths.bottom[0] - void.z_max)
        gap = max(gap, float(local)) if local > REACH else gap
    if abs(gap) <= _GRAZE and both.area > 0.99 * body.plan.area:
        return None  # it has taken a layer off the whole
    return max(gap, 0.0) if gap > -_GRAZE else None
