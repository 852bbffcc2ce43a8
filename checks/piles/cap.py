"""A cap as its checks take it: columns, walls and piles as boxes on the axes of its bars, with their forces."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.analysis.combinations import LoadFactors
from loadpath.checks.analysis.forces import FootingLoad
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.depths import COVER_MM, effective_depth_mm, steps_under
from loadpath.checks.footings.doubts import FOOTING_BARS, FOOTING_MATERIAL
from loadpath.checks.inputs import Inputs
from loadpath.checks.piles.doubts import CAP_SHAPE
from loadpath.checks.piles.flexure import is_rigid
from loadpath.checks.piles.group import Group, Loading
from loadpath.checks.piles.rules import CapRules, PileRules
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.forms import circle_diameter
from loadpath.geometry.bodies.real import depths_at
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Area, Column, Element, Footing, Wall

_FILLS_ITS_BOX = 0.45  # a square at 45° to the axes fills half of its box
_OVER_THE_HEADS_M = 0.02  # from the heads of the piles to the middle of the bars that lie on them


class Box(NamedTuple):
    centre: Array
    half: Array

    def reach(self, way: Array) -> float:
        """From its centre to its face, in a direction."""
        return float(np.linalg.norm(self.half * way))

    def holds(self, point: Array) -> bool:
        return bool((np.abs(point - self.centre) <= self.half + 1e-6).all())


class Support(NamedTuple):
    """A column, a wall or a step."""

    box: Box
    depth_m: float  # of the cap at its face
    loads: tuple[int, ...]  # those that stand within it
    element: Element | None


@dataclass(frozen=True, eq=False)
class Cap:
    """Positions are about the centre of its base. Forces have a row for each row of `loading`."""

    footing: Footing
    rules: CapRules
    loading: Loading
    origin: Array
    axes: Array  # their directions, as rows
    outline: Area
    piles: list[Box]
    stems: list[Support]  # one for each load
    steps: list[Support]
    N: Array  # (rows, loads)
    M: Array  # (rows, loads, 2), by direction, at the underside
    embedded_m: float  # of the heads of its piles
    doubts: tuple[Doubt, ...]
    sized_bar_mm: float | None = None  # the largest that may be chosen, where its bars are sized
    more_m: float = 0.0  # of depth, on trial

    @property
    def reactions(self) -> Array:
        return self.loading.shares.vertical

    @cached_property
    def supports(self) -> list[Support]:
        return [one._replace(depth_m=one.depth_m + self.more_m) for one in (*self.stems, *self.steps)]

    def depths(self, points: Array) -> Array:
        """Of the concrete, which is zero off the cap."""
        solid = np.nan_to_num(depths_at(self.footing, self.origin + points @ self.axes).solid)
        return np.where(solid > 0, solid + self.more_m, 0.0)

    def cover_m(self, inputs: Inputs) -> float:
        """From the underside to the middle of the bars. Unless d_mm is given, they lie above the heads of the piles."""
        given = inputs.first_given("d_mm", "cover_mm") == "d_mm"
        if self.sized_bar_mm and not given:
            cover = (inputs.assume("cover_mm", COVER_MM, FOOTING_BARS) + self.sized_bar_mm) / MM
        else:
            cover = self.footing.height - effective_depth_mm(self.footing, inputs) / MM
        return cover if given else max(cover, self.embedded_m + _OVER_THE_HEADS_M)

    def deepened(self, more_mm: int) -> Cap:
        return replace(self, more_m=more_mm / MM)


def cap_of(group: Group, rules: PileRules, factors: LoadFactors) -> Cap:
    footing, base = group.whole.element, group.whole.base
    if not footing.material.may_be_concrete:
        raise OutsideMethod(FOOTING_MATERIAL.doubt(material=str(footing.material.family)))
    buoyant = group.weight.U_kN > group.weight.G_kN
    on_weight = [0.0 if rules.cap.simplified else rules.on_weight * factors.importance, *([1.0] * buoyant)]
    loading, origin, axes = (
        group.loading(factors, "uls", on_weight, at_its_lightest=True),
        np.array(base.centre),
        _axes(group),
    )

    def local(area: Area) -> Area:
        return shapely.transform(area, lambda xy: (xy - origin) @ axes.T)

    def box(area: Area) -> Box:
        return _box(local(area), rules.cap.round_pile)

    stems, steps, doubts = [], {}, list(group.moment_doubts(loading))
    forces = np.array([[(r.N_kN, *r.moments_by_direction, r.Hx_kN, r.Hy_kN) for r in x.rows] for x in loading.together])
    moments = np.zeros((*forces.shape[:2], 2))
    for number, load in enumerate(loading.loads):
        carried, area = _stem(group, load, axes)
        (_, depth), *under = steps_under(footing, area)
        stems.append(Support(box(area), depth, (number,), carried))
        steps.update({step.wkb: (box(step), at_face) for step, at_face in under})
        height = max(footing.z_max, carried.z_min if load.carried and carried else footing.z_max) - footing.z_min
        lever = (np.array(load.area.centroid.coords[0]) - origin) @ axes.T - stems[-1].box.centre
        own = (forces[:, number, 1:3] + height * forces[:, number, 3:]) @ axes.T
        moments[:, number] = own + np.outer(forces[:, number, 0], lever)
        if area.area < _FILLS_ITS_BOX * local(area).envelope.area and isinstance(carried, Wall):
            doubts.append(CAP_SHAPE.doubt(what="a skew or bent wall on the cap is taken as a rectangle"))
    if not is_rigid(group, loading):
        doubts.append(CAP_SHAPE.doubt(what="the cap is thin for its piles, and may bend more near a column or wall"))
    if not all(base.outline.buffer(0.01).covers(head.centroid) for head in group.heads):
        doubts.append(CAP_SHAPE.doubt(what="the centre of a pile lies outside the cap"))
    heads = [pile.z_max - footing.z_min for pile in group.piles if pile.lean == (0.0, 0.0)]
    return Cap(
        footing=footing,
        rules=rules.cap,
        loading=loading,
        origin=origin,
        axes=axes,
        outline=local(base.outline),
        piles=[box(head) for head in group.heads],
        stems=stems,
        steps=[
            Support(step, depth, tuple(i for i, stem in enumerate(stems) if step.holds(stem.box.centre)), None)
            for step, depth in (*steps.values(), *_close_columns(stems))
        ],
        N=forces[:, :, 0],
        M=moments,
        embedded_m=max((head for head in heads if 0 < head < footing.height / 3), default=0.0),
        doubts=tuple(doubts),
        sized_bar_mm=_largest_bar_mm(group),
    )


def _close_columns(stems: list[Support]) -> list[tuple[Box, float]]:
    """The boxes round columns whose cones merge, so that they punch together as a step does."""
    columns, found = [stem for stem in stems if isinstance(stem.element, Column)], {}
    for box, depth, *_ in columns:
        near = [x for x in columns if (np.abs(x.box.centre - box.centre) - x.box.half - box.half).max() < 2 * depth]
        if len(near) > 1:
            corners = np.array([x.box.centre + side * x.box.half for x in near for side in (-1, 1)])
            low, high = corners.min(axis=0), corners.max(axis=0)
            found[tuple(x.loads for x in near)] = Box((low + high) / 2, (high - low) / 2), min(x.depth_m for x in near)
    return list(found.values())


def _largest_bar_mm(group: Group) -> float | None:
    inputs = group.cap_inputs()
    if not group.context.settings.sizes_steel or inputs.first_given("rho_percent"):
        return None
    return float(inputs.get("bar_mm") or (25 if group.whole.element.height < 1 else 40))


def _axes(group: Group) -> Array:
    """Along the sides of a rectangular cap; for another, along the longest side of what stands on it, or its own."""
    base, carried = group.whole.base, group.whole.carried
    x, y = base.axis
    if base.shape not in ("rectangle", "strip"):
        angular = [one.plan for one in carried if not (isinstance(one, Column) and one.diameter)]
        sides = np.diff(shapely.get_coordinates((angular[0] if angular else base.outline).convex_hull), axis=0)
        longest = sides[np.linalg.norm(sides, axis=1).round(4).argmax()]
        x, y = longest / np.linalg.norm(longest)
    return np.array([[x, y], [-y, x]])


def _box(area: Area, round_share: float) -> Box:
    """Its bounds, shrunk to its own area where it is not a rectangle on these axes."""
    hull, centre = area.convex_hull, np.array(area.centroid.coords[0])
    if diameter := circle_diameter(hull):
        return Box(centre, np.full(2, round_share * diameter / 2))
    half = np.ptp(np.reshape(hull.bounds, (2, 2)), axis=0) / 2
    return Box(centre, half * math.sqrt(hull.area / (4 * half.prod())))


def _stem(group: Group, load: FootingLoad, axes: Array) -> tuple[Element | None, Area]:
    """What hands a load to the cap. Rows that name the cap go through the one thing on it, or `column_size_m`."""
    if load.carried is not None:
        return load.carried, load.area
    carried = group.whole.carried
    if size := group.cap_inputs().get("column_size_m"):
        corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * size / 2
        return None, shapely.Polygon(np.array(load.area.centroid.coords[0]) + corners @ axes)
    if len(carried) == 1:
        (one,) = carried
        return one, one.section if isinstance(one, Column) else one.plan.intersection(group.whole.element.plan)
    what = "several columns or walls share rows that name the cap" if carried else "no column is modelled on the cap"
    raise OutsideMethod(CAP_SHAPE.doubt(what=what))
