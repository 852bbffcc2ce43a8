"""What an outline inside another of its role means, and openings cut from slabs."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace

import shapely
from shapely import MultiPolygon, STRtree

from loadpath.adapters.dxf.doubts import INTERPRETED_OUTLINE, UNCLEAR_OUTLINE, UNSTACKED_PLANS
from loadpath.adapters.dxf.neighbours import pairs_within
from loadpath.adapters.dxf.shapes import Part, enclosing, of_role, sides
from loadpath.geometry.bodies.forms import circle_diameter
from loadpath.geometry.elements import Area
from loadpath.geometry.model import Skipped
from loadpath.geometry.shapes import polygons_of

_BLINDING = 0.21  # the most by which blinding stands out from its footing: just over a round 200 mm
_WIDEST_PILE = 2.6
_BESIDE_OPENING = 0.05  # an outline with less of its area outside the openings is the rim of one
_SAME_OUTLINE = 0.98  # slabs that share this much are one, drawn twice
_OVERLAP = 0.1  # slabs that share more may be two floors
_WIDEST_PEDESTAL = 2  # a wider outline in a footing, with nothing on it, is the inner edge of a ring


def slabs_of(parts: Sequence[Part], labelled: Collection[Part]) -> tuple[list[Part], list[Skipped], int]:
    """The slabs of one plan with their openings cut, what is left out, and the number of openings.

    An outline inside a slab is a slab of its own where it has a thickness written on it (it is `labelled`), or is
    hatched, or holds a column. Otherwise it is an opening.
    """
    slabs, holes = of_role(parts, "slab"), of_role(parts, "opening")
    columns = STRtree([part.shape for part in of_role(parts, "column")])
    cuts: dict[int, list[Part]] = {i: [] for i in range(len(slabs))}
    marked, skipped = shapely.union_all([hole.shape for hole in holes]), []
    openings = set()
    nested = enclosing([slab.shape for slab in slabs])
    for i, host in sorted(nested.items(), key=lambda kv: -slabs[kv[0]].shape.area):
        inner = slabs[i]
        if (
            inner.shape.difference(marked).area < _BESIDE_OPENING * inner.shape.area
        ):  # the rim of an opening, drawn as slab edge
            openings.add(i)
        elif host in openings:  # an island in an opening
            continue
        elif inner in labelled:
            cuts[host].append(replace(inner, doubts=()))
        elif inner.filled or columns.query(inner.shape, "contains").size:
            what = f"outline {inner.id} inside slab {slabs[host].id} is taken as slab, but may be a step or hole"
            doubt = UNCLEAR_OUTLINE.doubt(what=what)
            slabs[i] = inner.doubted(doubt)
            cuts[host].append(replace(inner, doubts=(doubt,)))
        else:
            doubt = INTERPRETED_OUTLINE.doubt(what=f"outline {inner.id} on the slab's layer is taken as an opening")
            cuts[host].append(inner.doubted(None if inner.may_be_opening else doubt))
            openings.add(i)
    count = sum(any(cut.id == slabs[i].id for group in cuts.values() for cut in group) for i in openings)

    slabs = _with_overlap_doubts(slabs, nested)
    tree, used, cut_slabs = STRtree([hole.shape for hole in holes]), set(), []
    for i, slab in enumerate(slabs):
        if i in openings:
            continue
        touching = [holes[j] for j in sorted(tree.query(slab.shape, "intersects"))]
        touching = [hole for hole in touching if hole.shape.intersection(slab.shape).area > 1e-6]
        used.update(touching)
        removed = [*cuts[i], *touching]
        if (shape := _without(slab.shape, removed)) is None:
            skipped.append(Skipped(slab.id, "this slab outline lies wholly in an opening"))
        else:
            cut_slabs.append(replace(slab, shape=shape).doubted(*(doubt for part in removed for doubt in part.doubts)))
    skipped += [Skipped(hole.id, "this opening lies in no slab") for hole in holes if hole not in used]
    return cut_slabs, skipped, count + len(used)


def _with_overlap_doubts(slabs: list[Part], nested: Collection[int]) -> list[Part]:
    """Floors are also drawn over each other, on their own layers or elevations. A plain duplicate is harmless."""
    doubted = list(slabs)
    for i, j in pairs_within([slab.shape for slab in slabs], 0.0).T.tolist():
        a, b = slabs[i], slabs[j]
        if i != j and i not in nested and j not in nested:
            shared = a.shape.intersection(b.shape).area
            twice = (
                a.layer == b.layer
                and math.isclose(a.z, b.z, abs_tol=1.0)
                and shared > _SAME_OUTLINE * max(a.shape.area, b.shape.area)
            )
            if shared > _OVERLAP * min(a.shape.area, b.shape.area) and not twice:
                doubt = UNSTACKED_PLANS.doubt(what=f"it overlaps slab {b.id}, which may be another floor")
                doubted[i] = doubted[i].doubted(doubt)
    return doubted


def _without(shape: Area, parts: Sequence[Part]) -> Area | None:
    if not parts:
        return shape
    rest = shape.difference(shapely.union_all([part.shape for part in parts]))
    # An opening drawn along an edge, but not quite on it, leaves a hair of slab that would carry a perimeter.
    solid = rest.buffer(-0.005, join_style="mitre").buffer(0.005, join_style="mitre")
    left = polygons_of(rest if abs(solid.length - rest.length) < 0.01 else solid)
    return None if not left else left[0] if len(left) == 1 else MultiPolygon(left)


def with_piles(parts: Sequence[Part]) -> list[Part]:
    """Where circles on the layers of footings stand in groups under caps, all such circles are piles."""
    drawn = of_role(parts, "footing")
    hosts = enclosing([part.shape for part in drawn])
    circles = {part for part in drawn if (circle_diameter(part.shape) or math.inf) <= _WIDEST_PILE}
    capped = Counter(host for i, host in hosts.items() if drawn[i] in circles and drawn[host] not in circles)
    if max(capped.values(), default=0) < 2:
        return list(parts)
    return [replace(part, role="pile") if part in circles else part for part in parts]


def footings_of(parts: Sequence[Part]) -> tuple[list[Part], list[Skipped]]:
    """The footings of one plan, and the outlines on their layers that are none."""
    drawn = of_role(parts, "footing")
    hosts = enclosing([part.shape for part in drawn])
    footings = dict(enumerate(drawn))
    standing = STRtree([part.shape for part in of_role(parts, "column", "wall")])
    skipped = []
    for i in sorted(hosts, key=lambda i: -drawn[i].shape.area):
        host = hosts[i]
        while host not in footings and host in hosts:
            host = hosts[host]
        if host not in footings:
            continue
        inner, outer = drawn[i], footings[host]
        if inner.shape.buffer(_BLINDING, join_style="mitre").covers(outer.shape):
            del footings[host]
            footings[i] = inner.doubted(
                INTERPRETED_OUTLINE.doubt(what=f"outline {outer.id} round it is taken as blinding")
            )
            skipped.append(Skipped(outer.id, f"taken as the blinding under footing {inner.id}"))
            continue
        del footings[i]
        if (
            sides(inner.shape)[0] > _WIDEST_PEDESTAL
            and not standing.query(inner.shape.buffer(-0.01), "intersects").size
        ):
            footings[host] = replace(outer, shape=_without(outer.shape, [inner]) or outer.shape)
            skipped.append(Skipped(inner.id, f"taken as the inner edge of footing {outer.id}"))
        else:
            what = f"outline {inner.id} in it may be a step, but it is taken as of one thickness"
            footings[host] = outer.doubted(UNCLEAR_OUTLINE.doubt(what=what))
            skipped.append(Skipped(inner.id, f"taken as a step or pedestal of footing {outer.id}"))
    return list(footings.values()), skipped
