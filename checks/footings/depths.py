"""The depth of a footing round what stands on it: at its steps, on its taper, and beside its pits and ducts."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import lru_cache, partial
from itertools import pairwise

import shapely
from shapely import Polygon

from loadpath.checks.doubts import EFFECTIVE_DEPTH
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.doubts import FOOTING_BARS
from loadpath.checks.inputs import Inputs
from loadpath.checks.punching.critical_section import SlabData
from loadpath.geometry.bodies.real import depths_at
from loadpath.geometry.bodies.solids import Prism
from loadpath.geometry.elements import Area, Footing
from loadpath.geometry.perimeters.convex import closed
from loadpath.geometry.perimeters.support_geometry import support_geometry
from loadpath.geometry.perimeters.thinning import thinning

COVER_MM, BAR_MM, RHO_PERCENT = 50.0, 16.0, 0.15
_USUAL_COVER_MM = (35.0, 120.0)  # from the underside to the middle of the bars
_NARROWER = 0.98  # an outline with less than this share of the area under it is a step or a taper, and no chamfer
_PIT_REACH = 3.0  # effective depths within which a pit or a duct may draw the punching cone out to it


def effective_depth_mm(footing: Footing, inputs: Inputs) -> float:
    """Measured from the very top. A d_mm that suits a step below a pedestal is taken as that step's."""
    d_mm = inputs.effective_depth_mm(1000 * footing.height, COVER_MM, BAR_MM, FOOTING_BARS)
    covers = [1000 * (tier.z_max - footing.z_min) - d_mm for tier in reversed(footing.tiers)]
    if inputs.first_given("d_mm", "cover_mm") == "d_mm" and covers[0] > _USUAL_COVER_MM[1]:
        return 1000 * footing.height - next(
            (c for c in covers if _USUAL_COVER_MM[0] <= c <= _USUAL_COVER_MM[1]), covers[0]
        )
    return d_mm


def footing_data(inputs: Inputs, reads: Collection[str], d_mm: float, depth_m: float) -> SlabData:
    """Only the keys that the code `reads` are asked for, so that no other is listed as assumed."""
    if d_mm <= 0:
        raise OutsideMethod(EFFECTIVE_DEPTH.doubt(d_mm=d_mm, h_mm=1000 * depth_m))
    grade = inputs.concrete()
    rho = inputs.assume("rho_percent", RHO_PERCENT, FOOTING_BARS) if "rho_percent" in reads else RHO_PERCENT
    gamma_b = inputs.get("punching_gamma_b") if "punching_gamma_b" in reads else None
    return SlabData(d_mm, 1000 * depth_m, grade.fck_MPa, grade.cube_MPa, rho / 100, gamma_b=gamma_b or 1.0)


def is_prism(footing: Footing) -> bool:
    (lowest, *rest), plain = footing.tiers, footing.body is None
    return plain and not rest and (lowest.top is lowest.bottom or lowest.top.equals(lowest.bottom))


def slab_depth_m(footing: Footing) -> float:
    """That to which a ratio of bars refers: of the lowest step, with any taper on it."""
    lowest, *rest = footing.tiers
    taper = rest[0] if rest and rest[0].bottom.area > _NARROWER * lowest.top.area else lowest
    return taper.z_max - footing.z_min


def volume_m3(footing: Footing) -> float:
    areas = ((tier.height, tier.bottom.area, tier.top.area) for tier in footing.tiers)
    return float(sum(height * (lower + upper + (lower * upper) ** 0.5) / 3 for height, lower, upper in areas))


def deepened(footing: Footing, more_m: float) -> Footing:
    """With concrete added underneath."""
    lowest, *rest = footing.tiers
    added = replace(lowest, z_min=lowest.z_min - more_m)
    under = Prism.standing(lowest.bottom, added.z_min, lowest.z_min)
    body = footing.body and replace(footing.body, solids=(*footing.body.solids, under))
    if lowest.top.equals(lowest.bottom):
        return replace(footing, z_min=added.z_min, tiers=(added, *rest), body=body)
    under_the_taper = replace(added, z_max=lowest.z_min, top=lowest.bottom)
    return replace(footing, z_min=added.z_min, tiers=(under_the_taper, *footing.tiers), body=body)


def steps_under(footing: Footing, section: Area) -> Iterator[tuple[Area, float]]:
    """What may shear off or punch through, with the depth at its face: the column or wall, then each step under it."""
    tiers = [tier for tier in footing.tiers if tier.bottom.intersects(section)] or [footing.tiers[0]]
    yield section, tiers[-1].z_max - footing.z_min
    for lower, upper in pairwise(tiers):
        step = max(shapely.get_parts(upper.bottom), key=lambda part: part.intersection(section).area)
        under = max(shapely.get_parts(lower.top), key=lambda part: part.intersection(step).area, default=step)
        if step.convex_hull.area < _NARROWER * under.convex_hull.area:  # a pit or a notch makes no step
            yield Polygon(step.exterior), lower.z_max - footing.z_min


def punching_sections(
    footing: Footing, section: Polygon, cover_m: float, only_thinned: bool = False
) -> Iterator[tuple[int, Polygon, float]]:
    """The same by their numbers, with the depth at the perimeter; then each as pits, ducts and near steps leave it."""
    for number, (outline, at_face) in enumerate(steps_under(footing, section)):
        depth = _depth_round(footing, outline, at_face)
        if not only_thinned:
            yield number, outline, depth
        if thinner := thinned(footing, outline, depth, round(cover_m, 9)):
            yield number, *thinner


@lru_cache(maxsize=8)  # every edition asks the same
def thinned(footing: Footing, outline: Polygon, depth_m: float, cover_m: float) -> tuple[Polygon, float] | None:
    """The loaded area and the even depth that stand for the real concrete round `outline`, where some is missing."""
    plain = len(footing.tiers) == 1 or not all(tier.top.equals(tier.bottom) for tier in footing.tiers)
    if (footing.body is None and plain) or (d := depth_m - cover_m) <= 0:
        return None
    geometry = support_geometry(outline, None)
    contour, sound = closed(geometry.shape.grown(d / 2, False)), partial(depths_at, footing)
    loss = thinning(geometry, contour, sound, h=depth_m, d=d, offset=d / 2, reach=_PIT_REACH * d, stepped=True)
    return loss and (outline.convex_hull.buffer(loss.outset, join_style="mitre"), depth_m - loss.lost)


def _depth_round(footing: Footing, section: Polygon, depth_m: float) -> float:
    """On a taper, the depth half a depth out from the face, where the critical sections lie."""
    for tier in footing.tiers:
        if tier.top.area < _NARROWER * tier.bottom.area and tier.z_min - footing.z_min < depth_m - 1e-6:
            if tier.top.convex_hull.area >= _NARROWER * tier.bottom.convex_hull.area:
                continue  # the wall of a round duct or of a splayed pit
            ledge = section.distance(tier.top.boundary) if tier.top.covers(section) else 0.0
            run = section.distance(tier.bottom.boundary) - ledge
            share = min(max(depth_m / 2 - ledge, 0.0) / max(run, 1e-6), 1.0)
            if share > 0:
                return min(depth_m, tier.z_max - footing.z_min - share * (tier.z_max - tier.z_min))
    return depth_m
