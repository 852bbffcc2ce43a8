"""The thickness, slope and drops of a slab, measured on its body."""

from __future__ import annotations

import math
from itertools import takewhile

import numpy as np
from shapely import Polygon

from loadpath.geometry.bodies.doubts import UNEVEN_THICKNESS
from loadpath.geometry.bodies.forms import Form, Shapeless
from loadpath.geometry.bodies.solids import Body
from loadpath.geometry.elements import XY, Area, Tier
from loadpath.geometry.shapes import as_area, long_axis, merged, polygons_of

_REBATE = 0.06  # a thinner strip narrower than twice this is a chamfer, groove or rebate
_RIB = 0.45  # widest rib of a ribbed or waffle slab
_STEEPEST_FACE = 0.2  # the cosine of the slope beyond which a face is an edge of the slab
_LEAST_HOLLOW = 0.15  # the share of its plan from which a slab is voided
_LARGEST_COFFER_M2 = 2.5  # a larger field between ribs is a slab between beams
_WIDEST_RIB_SPACING = 1.6  # ribs farther apart are beams
_LEAST_UNDER_FALLS = 0.5  # the share of its general thickness that a slab must keep, to be taken as that thin all over
_LAYERS = 6  # that stand for falls


def slab_form(body: Body) -> Form:
    """The fields of a `Slab`. A sloping slab is sheared until it is level, and then measured like any other."""
    slope, centre = _slope(body), body.plan.centroid
    shear = np.eye(4)
    shear[2] = -slope[0], -slope[1], 1, slope[0] * centre.x + slope[1] * centre.y
    level = body if slope == (0.0, 0.0) else body.moved(shear)
    tiers = level.tiers
    if not tiers:
        raise Shapeless("its faces enclose no volume")
    square = 1 / math.hypot(1, *slope)
    wide = [tier for tier in tiers if min(tier.bottom.area, tier.top.area) > body.plan.area / 2]
    if not wide:
        volume = sum(t.height * (t.bottom.area + t.top.area) / 2 for t in tiers)
        doubt = UNEVEN_THICKNESS.doubt(
            what="the slab is folded, stepped or curved, but is taken as flat, with its mean thickness"
        )
        mean = volume / body.plan.area
        return {"thickness": mean * square, "top": (body.z_min + body.z_max + mean) / 2, "doubts": (doubt,)}
    soffit, top = wide[0].z_min, wide[-1].z_max
    under = [tier for tier in tiers if tier.z_max <= soffit]
    within = [tier for tier in tiers if soffit <= tier.z_min < top]
    margin = _REBATE + math.hypot(*slope) * (top - soffit)
    ribs = [tier for tier in under if _ribbed(tier.top)]
    voided = bool(ribs) or _cored(body.plan, within)
    doubts = []
    if ribs:
        soffit = ribs[0].z_min
    elif not (voided or body.upright):  # a level slab is parted into panels instead
        whole = list(takewhile(lambda tier: _thinner(body.plan, [tier], margin).is_empty, within))
        if whole and whole[-1].z_max - soffit > _LEAST_UNDER_FALLS * (top - soffit):
            top = whole[-1].z_max
        else:
            thinner = _thinner(body.plan, within, margin)
            what = f"the slab is thinner than {(top - soffit) * square * 1000:.0f} mm over {thinner.area:.2g} m²"
            doubts.append(UNEVEN_THICKNESS.doubt(what=what))
    return {
        "thickness": round((top - soffit) * square, 6),
        "top": top,
        "slope": slope,
        "drops": tuple(drop for tier in under if tier.z_max <= soffit for drop in _apart(tier)),
        "surplus": _layers(level, [tier for tier in tiers if tier.z_min >= top]),
        "voided": voided,
        "doubts": tuple(doubts),
    }


def odd_part(body: Body) -> Area:
    """Where a level slab lacks the depth that most of it has: a recess, or a part at another level."""
    tiers = body.tiers
    wide = [tier for tier in tiers if tier.bottom.area > body.plan.area / 2] or [max(tiers, key=lambda t: t.top.area)]
    within = [tier for tier in tiers if wide[0].z_min <= tier.z_min < wide[-1].z_max]
    return Polygon() if _cored(body.plan, within) else _thinner(body.plan, within, _REBATE)


def upstands(body: Body) -> Area:
    """Where a level slab rises over the upper face that most of it has."""
    wide = [tier for tier in body.tiers if tier.bottom.area > body.plan.area / 2]
    over = [tier.bottom for tier in body.tiers if wide and tier.z_min >= wide[-1].z_max]
    return merged(over) if over else Polygon()


def _layers(body: Body, tiers: list[Tier]) -> tuple[tuple[Area, float], ...]:
    """The tiers as plain layers. A taper is several, so that its weight lies where it is deep."""
    layers = []
    for tier in tiers:
        count = 1 if tier.bottom is tier.top else math.ceil(_LAYERS / len(tiers))
        levels = tier.z_min + (np.arange(count) + 0.5) * tier.height / count
        layers += [(body.cut(z), tier.height / count) for z in levels.tolist()]
    return tuple((plan, depth) for plan, depth in layers if not plan.is_empty)


def _slope(body: Body) -> XY:
    """Of the plane that most of the plan lies in. Where the two faces differ, that is the soffit."""
    if body.upright:
        return 0.0, 0.0
    normals = np.concatenate([shell.normals for shell in body.shells])
    anchors = np.concatenate([shell.anchors for shell in body.shells])
    faces = np.abs(normals[:, 2]) > _STEEPEST_FACE * np.linalg.norm(normals, axis=1) + 1e-12
    if not faces.any():
        return 0.0, 0.0
    areas, slopes = np.abs(normals[faces, 2]), -normals[faces, :2] / normals[faces, 2:]
    centre = np.array(body.plan.centroid.coords[0])
    levels = anchors[faces, 2] + np.sum(slopes * (centre - anchors[faces, :2]), axis=1)
    planes = [np.abs(slopes - slopes[face]).max(axis=1) < 1e-3 for face in np.argsort(-areas)[:32]]
    most = max(areas[plane].sum() for plane in planes)
    plane = min((p for p in planes if areas[p].sum() > 0.9 * most), key=lambda p: levels[p].min())
    dx, dy = np.average(slopes[plane], axis=0, weights=areas[plane]).tolist()
    return (0.0, 0.0) if math.hypot(dx, dy) < 1e-6 else (dx, dy)


def _missing(plan: Area, tiers: list[Tier]) -> Area:
    cuts = [cut for tier in tiers for cut in (tier.bottom, tier.top) if cut.area < 0.9999 * plan.area]
    return merged(plan.difference(cut) for cut in cuts) if cuts else Polygon()


def _thinner(plan: Area, tiers: list[Tier], margin: float) -> Area:
    return as_area(_missing(plan, tiers).buffer(-margin, join_style="mitre").buffer(margin, join_style="mitre"))


def _cored(plan: Area, tiers: list[Tier]) -> bool:
    """Whether a good part of the plan is hollow, in many cores or coffers."""
    hollow = _missing(plan, tiers)
    return hollow.area > _LEAST_HOLLOW * plan.area and len(polygons_of(hollow)) >= 4


def _ribbed(cut: Area) -> bool:
    """Whether this cut under the plate is many close ribs, and not drops or a few downstand beams."""
    pieces = polygons_of(cut)
    coffers = [Polygon(ring) for piece in pieces for ring in piece.interiors]
    if sum(coffer.area < _LARGEST_COFFER_M2 for coffer in coffers) >= 4:
        return True
    strips = [axis for axis, width in map(long_axis, pieces) if width < _RIB and axis.length > 6 * width]
    return len(strips) >= 2 and all(sum(a.distance(b) < _WIDEST_RIB_SPACING for b in strips) > 1 for a in strips)


def _apart(tier: Tier) -> list[Tier]:
    """One tier for each drop."""
    tops = polygons_of(tier.top)
    if tier.bottom is tier.top:
        return [Tier(tier.z_min, tier.z_max, top, top) for top in tops]
    return [Tier(tier.z_min, tier.z_max, as_area(tier.bottom.intersection(top)), top) for top in tops]
