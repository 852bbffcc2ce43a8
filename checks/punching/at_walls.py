"""The cases of a slab at the free ends and the corners of its walls."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce
from operator import or_
from typing import Any

import shapely
from shapely import Point, Polygon

from loadpath.checks.analysis.combinations import LoadFactors
from loadpath.checks.analysis.forces import Actions, together
from loadpath.checks.context import Context
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.punching import drawings
from loadpath.checks.punching.critical_section import Forces, SlabData, outlines_resolved
from loadpath.checks.punching.doubts import NO_PERIMETER
from loadpath.checks.punching.floor import FloorView
from loadpath.checks.punching.inputs import SlabAt, load_doubts, ultimate, weakest_slab
from loadpath.checks.punching.remedy import DEEPER_MM
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.punching.trace import Trace
from loadpath.checks.punching.walls import check_wall, wall_support
from loadpath.checks.remedies import Change, Remedy
from loadpath.checks.results import Input, Subject
from loadpath.checks.runner import Case, refused
from loadpath.checks.slabs.floors import sized_bars
from loadpath.checks.verdicts import Fix, Verdict
from loadpath.checks.working import MM
from loadpath.geometry.index import OFF_ROUND, REACH, TOUCH, Index
from loadpath.geometry.perimeters.free_edges import Plate
from loadpath.geometry.perimeters.support_geometry import SupportGeometry
from loadpath.geometry.perimeters.wall_ends import EndOrCorner, ends_and_corners
from loadpath.geometry.sketch import Shape

_USUAL_D = 0.2  # m; with the wall's thickness, it is how far from the tip the contour may meet another slab
_OFF_CENTRE = 0.37  # wall thicknesses from its axis: clear of the axis and the faces, where slabs usually stop
_SLIVER_M2 = 1e-4
_NO_RULE = "Slabs are not checked for punching at the ends and corners of walls: none of [codes] punching has a rule."


def wall_cases(context: Context, view: FloorView) -> Iterator[Case[Any]]:
    """Only for the editions that have a rule for walls, and only where the slab runs on past the wall."""
    editions = [(edition, rules) for edition, rules in context.settings.editions(PunchingRules) if rules.wall]
    if not view.walls.elements or (not editions and _NO_RULE in context.findings.notes):
        return
    beams, seen = Index(view.floor.beams), Counter[str]()
    for end in sorted(ends_and_corners(view.walls.elements), key=_order):
        tip, wall = Point(end.frame[:2]), end.walls[0]
        slabs, near = view.slabs_within(tip, end.shape.t1 + _USUAL_D), end.shape.t1 / 2 + REACH
        framed = view.joints_within(tip, near) or beams.near(tip, -math.inf, math.inf, near)
        if not slabs or framed or not _slab_runs_on(view, end):
            continue
        if not editions:
            context.findings.notes.append(_NO_RULE)
            return
        place = f"{slabs[0].id}, {end.shape.kind}"
        seen[wall.id + place] += 1
        mark = (Shape(tip.buffer(near).exterior, "status"),)
        for edition, rules in editions:
            subject = Subject(
                wall,
                "wall_punching",
                edition.name,
                related=(slabs[0].id, *(other.id for other in end.walls[1:])),
                place=f"{place} {seen[wall.id + place]}",
                storey=view.floor.storey,
                at=end.frame[:2],
                level_m=slabs[0].top_at(tip.x, tip.y),
            )
            own = replace(end, shape=replace(end.shape, run_in_depths=rules.wall_run))
            try:
                with outlines_resolved():
                    sized = sized_bars(context, view.floor, edition.name, wall)
                    slab_at = weakest_slab(context.settings, slabs, wall, rules, sized=sized)
                    region = Polygon(end.frame.in_model(own.shape.support(slab_at.data.d_mm / MM).corners))
                    loads = list(_loads(context, view, end, region, edition.load_factors))
                    plate = view.plates.under(region)[0]
                    case = replace(
                        _case(subject, rules, own, plate, _sounded(view, rules, own, plate, slab_at), loads), plan=mark
                    )
            except OutsideMethod as error:
                case = refused(subject, error, mark)
            yield case


def _order(end: EndOrCorner) -> tuple[str, float]:
    """Along each wall's own axis, so that the numbering does not depend on how the model is turned."""
    return end.walls[0].id, end.walls[0].axis.project(Point(end.frame[:2]))


def _slab_runs_on(view: FloorView, end: EndOrCorner) -> bool:
    """Where a wall runs out to the slab's edge, or turns the slab's own corner, the shear is one-way."""
    t1, t2, past = end.shape.t1, end.shape.t2, end.shape.t1 / 2 + REACH
    if end.shape.kind == "end":
        beyond = [(past, side * t1 * _OFF_CENTRE) for side in (-1, 1)]
    else:
        beyond = [(past, -t1 - OFF_ROUND), (-t2 - OFF_ROUND, past)]
    outline, wall = view.floor.outline, Polygon(end.frame.in_model(end.shape.support(0.0).corners))
    return bool(shapely.contains_xy(outline, *end.frame.in_model(beyond).T).any() and outline.dwithin(wall, TOUCH))


def _sounded(view: FloorView, rules: PunchingRules, end: EndOrCorner, plate: Plate, at: SlabAt) -> SlabAt:
    """With the depth that steps, recesses and ducts leave on its contour."""
    geometry = wall_support(end.shape, end.frame, plate, at.data.d_mm)
    contour = end.shape.contour(at.data.d_mm / MM, rules.perimeter(at.data))
    loss = view.soundings.thinning(at.slab, geometry, rules, at.data, contour, within=0.0)
    return at._replace(data=at.data.thinned(loss))


def _case(
    subject: Subject, rules: PunchingRules, end: EndOrCorner, plate: Plate, slab_at: SlabAt, loads: Sequence[Actions]
) -> Case[Any]:
    if not loads:
        raise OutsideMethod(NO_PERIMETER.doubt(what="the wall's outline does not agree with its thickness here"))
    rows = together([ultimate(actions) for actions in loads], [(0.0, 0.0)] * len(loads))
    forces = Forces.of(rows, end.frame.angle)
    if rules.wall_run and not any(wall.material.may_be_concrete for wall in end.walls):
        most = abs(forces.V) * end.shape.t1 / 2  # masonry cannot clamp a slab: the reaction stays within the wall
        forces = forces._replace(My=forces.My.clip(-most, most))

    @outlines_resolved()
    def checked(slab: SlabData) -> tuple[Trace, SupportGeometry]:
        assert rules.wall is not None
        geometry = wall_support(end.shape, end.frame, plate, slab.d_mm)
        return check_wall(rules.wall, rules.perimeter(slab), end.shape, geometry, slab, forces.downwards()), geometry

    @outlines_resolved()
    def verdict(slab: SlabData) -> Verdict:
        trace, geometry = checked(slab)
        index, clause = trace.governing()
        return Verdict(
            trace.utilisation,
            trace.working(index),
            clause,
            rows[index].combination,
            inputs=(Input("h_mm", slab.h_mm, "model"), *slab_at.used),
            requires=slab_at.requires,
            doubts=(*slab_at.doubts, *trace.doubts, *load_doubts(rows, forces)),
            plan=tuple(drawings.plan(geometry, trace)),
            sketches=(drawings.sketch(f"{end.walls[0].label}: contour at its {end.shape.kind}", geometry, trace),),
        )

    def remedies(_: Verdict) -> Iterator[Remedy]:
        deeper = [slab_at.data.deeper(by_mm) for by_mm in DEEPER_MM]
        yield Remedy([Change(deeper, lambda slab: checked(slab)[0].utilisation, _deeper_slab)])

    provenance = reduce(or_, (actions.provenance for actions in loads))
    return Case(subject, verdict, (slab_at.data,), provenance, remedies=remedies)


def _deeper_slab(slab: SlabData) -> Fix:
    sizes = f"{slab.h_mm:.0f} mm deep (d_mm = {slab.d_mm:.0f})"
    return Fix(f"Under the same forces and with no shear steel, the least slab that passes is {sizes}")


def _loads(
    context: Context, view: FloorView, end: EndOrCorner, region: Polygon, factors: LoadFactors
) -> Iterator[Actions]:
    for wall in end.walls:
        parts = [part for part in shapely.get_parts(wall.plan.intersection(region)) if part.area > _SLIVER_M2]
        if parts:
            yield context.forces.on_wall(wall, view.floor, shapely.union_all(parts), factors)
        region = region.difference(wall.plan)
