"""A footing in the ground: its boreholes, its depth, the basement over it and its weight."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from statistics import fmean
from typing import Any
from weakref import WeakKeyDictionary

import shapely

from loadpath.checks.context import Context
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.doubts import BASE_ABOVE_GROUND, BASEMENT_DEPTH, SIDE_OF_CREST
from loadpath.checks.footings.footing import Options
from loadpath.checks.footings.weight import Weight, weigh
from loadpath.checks.footings.whole import WholeFooting
from loadpath.checks.ground.doubts import NO_SOIL, SHORT_BOREHOLE
from loadpath.checks.ground.level import BASEMENT_FROM_M, Level
from loadpath.checks.ground.site import Profile, Site
from loadpath.checks.ground.soil import Ground, Slope
from loadpath.checks.results import Input
from loadpath.geometry.elements import Footing, Wall
from loadpath.geometry.footprint import Footprint
from loadpath.geometry.shapes import long_axis
from loadpath.geometry.structure import Floor, Structure

RAFT_FROM_M = 6.0  # a base this wide is a raft
STOREY_FROM_M = 2.2  # a gap this high under a suspended floor can be a storey
_DRAWN_TO_M = 0.005  # levels this close are one
_SAME_LEVEL_M = 0.01  # mean levels this close do not tell which side of a crest is the lower
_EDGE_POINTS_M = 3.0  # between the points of a raft's edge at which the nearest borehole is sought
_SOLID_BASE = 0.7  # the share of its hull that the base of a pit fills, and the strips round a room do not
_WALLED_IN = 0.25  # the share of the base that lies between the walls of a pit, at the least
_SIZES: WeakKeyDictionary[Structure, tuple[float, float]] = WeakKeyDictionary()  # every footing asks


@dataclass(frozen=True, eq=False)
class Embedment:
    """A footing in one profile of the ground."""

    whole: WholeFooting
    profile: Profile
    slopes: tuple[Slope, ...]
    depth_m: float
    options: Options
    weight: Weight
    inputs: tuple[Input, ...]
    height_over_width: float  # of the building


def downhill_of(slope: Slope, wholes: Sequence[WholeFooting]) -> list[WholeFooting]:
    """Where footings stand on both sides of a crest, those of the lower side; on one level, those of both."""
    sides = [slope.side_of(x.base.centre) for x in wholes]
    left, right = ([x for x, side in zip(wholes, sides, strict=True) if side == sign] for sign in (1, -1))
    if not (left and right):
        return []
    rise = fmean(x.element.z_min for x in left) - fmean(x.element.z_min for x in right)
    return left + right if abs(rise) < _SAME_LEVEL_M else right if rise > 0 else left


def embedments_of(context: Context, whole: WholeFooting, site: Site, downhill: bool = False) -> list[Embedment]:
    """In each of its boreholes, the nearest first."""
    if not (profiles := _profiles_under(site, whole.base)):
        raise OutsideMethod(NO_SOIL.doubt())
    if downhill:
        profiles = [replace(profile, doubts=(*profile.doubts, SIDE_OF_CREST.doubt())) for profile in profiles]
    return [_embedment(context, whole, profile, site) for profile in profiles]


def _profiles_under(site: Site, base: Footprint) -> list[Profile]:
    """The nearest borehole, and for a raft or a long strip each one that is the nearest to some part of it."""
    points = [base.settling_point]
    if len(site.profiles) > 1 and base.length >= RAFT_FROM_M:
        edge = shapely.get_coordinates(shapely.segmentize(base.outline, _EDGE_POINTS_M))
        points += [(x, y) for x, y in edge.tolist()]
        points += [p.at for p in site.profiles if p.at and shapely.contains_xy(base.outline, *p.at)]
    nearest: dict[int, Profile] = {}
    for profile in filter(None, map(site.at, points)):
        nearest.setdefault(id(profile.ground), profile)
    return list(nearest.values())


def _embedment(context: Context, whole: WholeFooting, profile: Profile, site: Site) -> Embedment:
    footing, base, ground = whole.element, whole.base, profile.ground
    depth = _depth_m(footing, ground, site.likely)
    if (known := ground.bottom_m - depth) < min(base.b, RAFT_FROM_M) and not ground.layers[-1].is_rock:
        short = SHORT_BOREHOLE.doubt(what=f"the soil is known for only {known:.1f} m below the base")
        profile = replace(profile, doubts=(*profile.doubts, short))
    inputs = context.settings.inputs_of(footing)
    given = {field.name: value for field in fields(Options) if (value := inputs.get(field.name)) is not None}
    basement, share = _basement(context.structure.floors, whole, ground, depth)
    inferred = [basement] if basement and "basement_depth_m" not in given else []
    dug = float(inferred[0].value) if inferred else given.get("basement_depth_m", 0.0)
    if (mean := inputs.get("gamma_mean_kN_m3")) is not None:
        rim = mean * max(depth - share * dug, footing.height)
        weight = Weight(rim * base.area, (0.0, 0.0), rim)
    else:
        stems = [x.plan if footing.plan.covers(x.plan) else x.plan.intersection(footing.plan) for x in whole.carried]
        # A basement floor weighs about as much as the soil in its place, so the soil is kept up to its top.
        weight = weigh(footing, base, ground, stems, dug, share)
    of_site: dict[str, Any] = {
        key: (context.settings.keys["ground"] or {}).get(key) for key in ("allowable_kPa", "design_approach")
    }
    options = replace(Options(**(of_site | given)), basement_depth_m=dug or None, precast=footing.material.precast)
    top, width = _top_and_width(context.structure)
    slenderness = (options.building_height_m or top - ground.level_m) / (options.building_width_m or width)
    used = (*profile.inputs, *inputs.used, *inferred)
    return Embedment(whole, profile, site.slopes, depth, options, weight, used, slenderness)


def _top_and_width(structure: Structure) -> tuple[float, float]:
    """Of the building. The width is that of its footings, or of its upper floors where it stands on a podium."""
    if structure not in _SIZES:
        footings = structure.model.of(Footing)
        top = max(element.z_max for element in structure.model.elements)
        middle = (top + max(footing.z_max for footing in footings)) / 2
        plans = [x.plan for x in footings], [floor.outline for floor in structure.floors if floor.level >= middle]
        _SIZES[structure] = top, min(long_axis(shapely.GeometryCollection(x).convex_hull)[1] for x in plans if x)
    return _SIZES[structure]


def _depth_m(footing: Footing, ground: Ground, likely: Level) -> float:
    """Of the base below the surface."""
    depth = ground.level_m - footing.z_min
    if depth < -_DRAWN_TO_M:
        raise OutsideMethod(BASE_ABOVE_GROUND.doubt(base_m=footing.z_min, surface_m=ground.level_m, **likely._asdict()))
    depth = max(depth, 0.0)
    if depth >= ground.bottom_m - _DRAWN_TO_M:
        raise ground.ends_above(
            f"the base of the footing, {depth:.2f} m below the surface at level {ground.level_m:g} m"
        )
    return depth


def _basement(
    floors: Sequence[Floor], whole: WholeFooting, ground: Ground, depth_m: float
) -> tuple[Input | None, float]:
    """The depth of the basement over a footing, as far as the model tells, and the share of the base that is in it."""
    footing, base = whole.element, whole.base

    def down_to_the_footing(why: str) -> Input:
        dug = depth_m - footing.height
        doubt = BASEMENT_DEPTH.doubt(footing, keys={"basement_depth_m": round(dug, 3)}, what=why)
        return Input("basement_depth_m", dug, "default", why, doubt)

    sunk = (f for f in floors if footing.z_min < f.level <= ground.level_m - BASEMENT_FROM_M)
    floor = next((f for f in sunk if f.outline.intersects(base.outline)), None)
    gap = (floor.level if floor else ground.level_m) - footing.z_max
    # In the dry, soil in a small pit only adds to the pressure. Under water it would be ballast.
    bare = base.b >= RAFT_FROM_M or (ground.water_kPa(depth_m) > 0 and _is_pit(whole))
    if bare and gap >= BASEMENT_FROM_M and not (floor and floor.on_ground):
        return down_to_the_footing("no soil is taken to lie on a raft or in a pit"), 1.0
    if floor is None:
        return None, 0.5 if base.shape == "strip" and not bare else 1.0
    share = floor.outline.convex_hull.intersection(base.outline).area / base.area
    if gap >= STOREY_FROM_M and not floor.on_ground:
        return down_to_the_footing("a storey is taken to lie under the lowest floor, which is suspended"), share
    return Input("basement_depth_m", ground.level_m - floor.level, "model", "a floor below the surface"), share


def _is_pit(whole: WholeFooting) -> bool:
    """Walls stand round much of the base, as in a lift pit, a tank or a tunnel."""
    walls, outline = shapely.union_all([x.plan for x in whole.carried if isinstance(x, Wall)]), whole.base.outline
    if walls.is_empty or outline.area < _SOLID_BASE * outline.convex_hull.area:
        return False
    return bool(walls.convex_hull.difference(walls).intersection(outline).area > _WALLED_IN * outline.area)
