"""Punching of the slabs at the free ends and the corners of their walls."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely
from shapely import Point, Polygon

from loadpath.checks.analysis.forces import Actions, together
from loadpath.checks.context import Context
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.legacy import factors_of, judge, not_checked
from loadpath.checks.punching import drawings
from loadpath.checks.punching.case import Forces, SlabData
from loadpath.checks.punching.codes import CODES
from loadpath.checks.punching.design import DEPTH_STEP_MM
from loadpath.checks.punching.trace import Trace
from loadpath.checks.punching.walls import check_wall, wall_site
from loadpath.checks.remedies import least
from loadpath.checks.results import Input, Result, Status, Subject
from loadpath.checks.working import MM
from loadpath.geometry.elements import Slab
from loadpath.geometry.index import REACH, TOUCH, Index
from loadpath.geometry.perimeters.site import Site
from loadpath.geometry.perimeters.wall_ends import WallSpot, wall_spots
from loadpath.geometry.sketch import Shape
from loadpath.steps.punching.floor import DEGENERATE, UNRESOLVED, FloorView
from loadpath.steps.punching.inputs import load_doubts, ultimate, weakest_slab


def wall_results(context: Context, view: FloorView) -> Iterator[Result]:
    """Only for the codes that have a rule for walls, and only where the slab runs on past the wall."""
    names = [name for name in context.project.codes.punching if CODES[name].wall]
    if not names or not view.walls.elements:
        return
    beams, seen = Index(view.floor.beams), Counter[str]()
    for spot in sorted(wall_spots(view.walls.elements), key=_order):
        tip, wall = Point(spot.frame[:2]), spot.walls[0]
        slabs, near = view.slabs_within(tip, spot.shape.t1 + 0.2), spot.shape.t1 / 2 + REACH
        framed = view.joints_within(tip, near) or beams.near(tip, -math.inf, math.inf, near)
        if not slabs or framed or not _slab_runs_on(view, spot):
            continue
        slab = slabs[0]
        place = f"{slab.id}, {spot.shape.kind}"
        seen[wall.id + place] += 1
        related = (slab.id, *(other.id for other in spot.walls[1:]))
        for name in names:
            subject = Subject(
                wall,
                "wall_punching",
                name,
                related,
                f"{place} {seen[wall.id + place]}",
                view.floor.storey,
                spot.frame[:2],
                slab.top_at(tip.x, tip.y),
            )
            try:
                yield _checked(context, view, spot, slabs, subject)
            except (OutsideMethod, *DEGENERATE) as error:
                reason = str(error) if isinstance(error, OutsideMethod) else UNRESOLVED.format(error)
                yield not_checked(subject, reason, plan=[Shape(tip.buffer(near).exterior, "status")])


def _order(spot: WallSpot) -> tuple[str, float]:
    """Along each wall's own axis, so that the numbering does not depend on how the model is turned."""
    return spot.walls[0].id, spot.walls[0].axis.project(Point(spot.frame[:2]))


def _slab_runs_on(view: FloorView, spot: WallSpot) -> bool:
    """Where a wall runs out to the slab's edge, or turns the slab's own corner, the shear is one-way."""
    t1, t2, past = spot.shape.t1, spot.shape.t2, spot.shape.t1 / 2 + REACH
    if spot.shape.kind == "end":
        beyond = [(past, side * t1 * 0.37) for side in (-1, 1)]
    else:
        beyond = [(past, -t1 - 0.013), (-t2 - 0.013, past)]
    outline, wall = view.floor.outline, Polygon(spot.frame.in_model(spot.shape.support(0.0).corners))
    return bool(shapely.contains_xy(outline, *spot.frame.in_model(beyond).T).any() and outline.dwithin(wall, TOUCH))


def _checked(context: Context, view: FloorView, spot: WallSpot, slabs: Sequence[Slab], subject: Subject) -> Result:
    code = CODES[subject.code]
    _, inputs, data, doubts = weakest_slab(context.settings, slabs, spot.walls[0], code)
    region = Polygon(spot.frame.in_model(spot.shape.support(data.d_mm / MM).corners))
    plate, _ = view.plates.under(region)
    loads = list(_loads(context, view, spot, region, subject.code))
    if not loads:
        raise OutsideMethod("the wall's outline does not agree with its thickness here: check the model")
    rows = together([ultimate(actions) for actions in loads], [(0.0, 0.0)] * len(loads))
    forces = Forces.of(rows, spot.frame.angle)

    def check(data: SlabData) -> tuple[Trace, Site]:
        assert code.wall is not None
        site = wall_site(spot.shape, spot.frame, plate, data.d_mm)
        return check_wall(code.wall, code.rule(data), spot.shape, site, data, forces.downwards()), site

    def deeper(steps: int) -> SlabData:
        return replace(data, d_mm=data.d_mm + steps * DEPTH_STEP_MM, h_mm=data.h_mm + steps * DEPTH_STEP_MM)

    trace, site = check(data)
    index, clause = trace.governing()
    working = trace.working(index)
    for actions in loads:
        actions.provenance.hand_to(working)
    result = judge(
        subject,
        trace.utilisation,
        working,
        clause=clause,
        combination=rows[index].combination,
        inputs=[Input("h_mm", data.h_mm, "model"), *inputs.used, *(one for a in loads for one in a.provenance.inputs)],
        doubts=[
            *doubts,
            *trace.doubts,
            *load_doubts(rows, forces),
            *(doubt for actions in loads for doubt in actions.provenance.doubts),
        ],
        plan=drawings.plan(site, trace),
        sketches=[drawings.sketch(f"{spot.walls[0].label}: contour at its {spot.shape.kind}", site, trace)],
    )
    if result.status is Status.FAIL and (steps := least(lambda n: check(deeper(n))[0].utilisation, 1, 100)):
        sizes = f"{deeper(steps).h_mm:.0f} mm deep (d_mm = {deeper(steps).d_mm:.0f})"
        return replace(
            result, fix=f"Under the same forces and with no shear steel, the least slab that passes is {sizes}"
        )
    return result


def _loads(context: Context, view: FloorView, spot: WallSpot, region: Polygon, code: str) -> Iterator[Actions]:
    for wall in spot.walls:
        parts = [part for part in shapely.get_parts(wall.plan.intersection(region)) if part.area > 1e-4]
        if parts:
            yield context.forces.on_wall(wall, view.floor, shapely.union_all(parts), factors_of(code))
        region = region.difference(wall.plan)
