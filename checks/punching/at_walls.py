"""The cases of a slab at the free ends and the corners of its walls."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial, reduce
from operator import or_
from typing import Any

import shapely
from shapely import Point, Polygon

from loadpath.checks.analysis.forces import Actions, together
from loadpath.checks.context import Context
from loadpath.checks.edition import Edition
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.punching.check import SupportCheck, holds_uplift
from loadpath.checks.punching.critical_section import Forces, outlines_resolved
from loadpath.checks.punching.doubts import BOTTOM_BARS, IRREGULAR_JOINT, NO_PERIMETER
from loadpath.checks.punching.floor import FloorView
from loadpath.checks.punching.inputs import SlabAt, given_layout, load_doubts, ultimate, weakest_slab
from loadpath.checks.punching.remedy import deeper_slab
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.punching.support import Support, Zone
from loadpath.checks.remedies import Remedy
from loadpath.checks.results import Subject
from loadpath.checks.runner import Case, refused
from loadpath.checks.slabs.floors import sized_bars
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import MM
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Slab, Wall
from loadpath.geometry.index import OFF_ROUND, REACH, TOUCH, Index
from loadpath.geometry.perimeters.convex import rectangle
from loadpath.geometry.perimeters.wall_ends import EndOrCorner, WallShape, ends_and_corners, wall_geometry
from loadpath.geometry.sketch import Shape

_USUAL_D = 0.2  # m; with the wall's thickness, it is how far from the tip the contour may meet another slab
_OFF_CENTRE = 0.37  # wall thicknesses from its axis: clear of the axis and the faces, where slabs usually stop
_SLIVER_M2 = 1e-4
_NO_RULE = "Slabs are not checked for punching at the ends and corners of walls: none of [codes] punching has a rule."


def wall_cases(context: Context, view: FloorView) -> Iterator[Case[Any]]:
    """Only for the editions that have a rule for walls, and only where the slab runs on past the wall."""
    editions = [(edition, rules) for edition, rules in context.settings.editions(PunchingRules) if rules.checks_walls]
    if not editions and _NO_RULE in context.findings.notes:
        return
    seen = Counter[str]()
    for standing, walls in ((False, view.walls.elements), (True, _standing_walls(context, view))):
        ends = list(_punching_ends(view, walls, standing))
        if ends and not editions:
            context.findings.notes.append(_NO_RULE)
            return
        for end, slabs in ends:
            wall, at = end.walls[0], end.frame[:2]
            place = f"{slabs[0].id}, {end.shape.kind}"
            seen[wall.id + place] += 1
            related, place = (slabs[0].id, *(other.id for other in end.walls[1:])), f"{place} {seen[wall.id + place]}"
            mark = (Shape(Point(at).buffer(end.shape.t1 / 2 + REACH).exterior, "status"),)
            others = [Point(other.frame[:2]) for other, _ in ends if not set(other.walls) & set(end.walls)]
            for edition, rules in editions:
                storey, level = view.floor.storey, slabs[0].top_at(*at)
                subject = Subject(wall, "wall_punching", edition.name, related, place, storey, at, level)
                one = _WallCheck(context, view, end, slabs, others, standing, edition, rules)
                try:
                    with outlines_resolved():
                        provenance = reduce(or_, (actions.provenance for actions in one.loads))
                except OutsideMethod as error:
                    yield refused(subject, error, mark)
                    continue
                yield Case(subject, _WallCheck.verdict, (one,), provenance, mark, one.remedies)


def _standing_walls(context: Context, view: FloorView) -> list[Wall]:
    """The concrete walls that stand on the floor. They are stiff enough to bring their load to their ends."""
    floor, factors = view.floor, context.settings.editions(PunchingRules)[0][0].load_factors
    on_it = dict.fromkeys(one for slab in floor.slabs for one in context.structure.standing_on(slab))
    walls = [one for one in on_it if isinstance(one, Wall) and one.material.may_be_concrete and one not in floor.walls]
    return [wall for wall in walls if context.forces.on_wall(wall, floor, wall.plan, factors).rows]


def _punching_ends(view: FloorView, walls: Sequence[Wall], standing: bool) -> Iterator[tuple[EndOrCorner, list[Slab]]]:
    """Those that the slab runs on past, and that no beam, column or wall under the slab meets; with the slabs there."""
    members = Index([*view.floor.beams, *(view.walls.elements if standing else ())])
    for end in sorted(ends_and_corners(walls), key=_order) if walls else ():
        tip, near = Point(end.frame[:2]), end.shape.t1 / 2 + REACH
        if view.joints_within(tip, near) or members.near(tip, -math.inf, math.inf, near):
            continue
        if (slabs := view.slabs_within(tip, end.shape.t1 + _USUAL_D)) and _slab_runs_on(view, end):
            yield end, slabs


def _order(end: EndOrCorner) -> tuple[str, float]:
    """Along each wall's own axis, so that the numbering does not depend on how the model is turned."""
    return end.walls[0].id, end.walls[0].axis.project(Point(end.frame[:2]))


def _slab_runs_on(view: FloorView, end: EndOrCorner) -> bool:
    """Where a wall runs out to the slab's edge the shear is one-way, also if a second wall goes on along that edge."""
    t1, t2, past = end.shape.t1, end.shape.t2, end.shape.t1 / 2 + REACH
    if end.shape.kind == "end":
        beyond, needed = [(past, side * t1 * _OFF_CENTRE) for side in (-1, 1)], 1
    else:
        beyond, needed = [(past, -t1 - OFF_ROUND), (-t2 - OFF_ROUND, past), (past, past)], 2
    outline, wall = view.floor.outline, Polygon(end.frame.in_model(end.shape.support(0.0).corners))
    there = shapely.contains_xy(outline, *end.frame.in_model(beyond).T)
    return bool(there.sum() >= needed and outline.dwithin(wall, TOUCH))


@dataclass(frozen=True, eq=False)
class _WallCheck:
    """One end or corner to one edition."""

    context: Context
    view: FloorView
    end: EndOrCorner
    slabs: Sequence[Slab]
    others: Sequence[Point]  # the ends and corners of other walls
    standing: bool  # the wall stands on the slab
    edition: Edition
    rules: PunchingRules

    @cached_property
    def shape(self) -> WallShape:
        return replace(self.end.shape, run_in_depths=self.rules.wall_run)

    @cached_property
    def slab_at(self) -> SlabAt:
        return self._weakest(self.standing)

    def _weakest(self, bottom: bool) -> SlabAt:
        context, wall = self.context, self.end.walls[0]
        sized = sized_bars(context, self.view.floor, self.edition.name, wall, bottom)
        return weakest_slab(context.settings, self.slabs, wall, self.rules, (), sized, "bottom" if bottom else "top")

    @cached_property
    def loads(self) -> list[Actions]:
        """On each wall. The force at a free end is so crowded that it is taken over one slab depth more."""
        shape, data, floor = self.shape, self.slab_at.data, self.view.floor
        loaded = shape.support(data.d_mm / MM)
        if shape.kind == "end":
            length = min(shape.run(data.d_mm / MM) + data.h_mm / MM, shape.free_length / 2)
            loaded = rectangle(length, shape.t1, (-length / 2, 0.0))
        region, loads = Polygon(self.end.frame.in_model(loaded.corners)), []
        for wall in self.end.walls:
            if parts := [part for part in shapely.get_parts(wall.plan & region) if part.area > _SLIVER_M2]:
                part = parts[0] if len(parts) == 1 else shapely.union_all(parts)
                loads.append(self.context.forces.on_wall(wall, floor, part, self.edition.load_factors))
        if not loads:
            raise OutsideMethod(NO_PERIMETER.doubt(what="the wall's outline does not agree with its thickness here"))
        return loads

    @cached_property
    def forces(self) -> tuple[Sequence[str], Forces]:
        """With the names of their combinations. They are positive where the wall presses into the slab."""
        (names, rows, *_), *others = map(ultimate, self.loads)
        if all(other.names == names for other in others):
            forces = Forces.of_rows(sum((other.values for other in others), rows))
        else:
            summed = together([actions.of("uls") for actions in self.loads], [(0.0, 0.0)] * len(self.loads))
            names, forces = tuple(row.combination for row in summed), Forces.of(summed, 0.0)
        if self.rules.wall_run and not any(wall.material.may_be_concrete for wall in self.end.walls):
            angle, most = self.end.frame.angle, abs(forces.V) * self.shape.t1 / 2
            own = forces.turned(angle)  # masonry cannot clamp a slab: the reaction stays within the wall
            forces = own._replace(My=own.My.clip(-most, most)).turned(-angle)
        return names, forces.times(-1.0) if self.standing else forces

    @cached_property
    def checked(self) -> SupportCheck:
        at, view, (names, forces) = self.slab_at, self.view, self.forces
        d = at.data.d_mm / MM
        region = Polygon(self.end.frame.in_model(self.shape.support(d).corners))
        geometry = wall_geometry(self.shape, self.end.frame, view.plates.under(region)[0], d)
        loss = view.soundings.thinning(at.slab, geometry, self.rules, at.data, within=0.0)
        zone = Zone("wall", geometry, loss=loss, outskirts=partial(view.outskirts, at.slab, self.others))
        # A layout that is given for a whole slab is meant for its columns.
        own = self.context.settings.inputs_of(self.end.walls[0]).first_given("punching_legs", "punching_rows")
        support, layout = Support(at.data, ((zone, forces.downwards()),), region), own and given_layout(at.inputs)
        return SupportCheck(self.context.settings, self.rules, at, support, [names], layout or None)

    @outlines_resolved()
    def verdict(self) -> Verdict:
        verdict, _ = self.checked.verdict(f"{self.end.walls[0].label}: contour at its {self.shape.kind}")
        return replace(verdict, doubts=tuple(self._doubts()))

    def remedies(self, verdict: Verdict) -> Iterator[Remedy]:
        checked = self.checked
        title = f"{self.end.walls[0].label}: proposed shear reinforcement to {self.edition.title}"
        steel = [change for remedy in checked.shear_steel(title, verdict) for change in remedy.changes]
        said = f"{'under' if steel else 'Under'} the same forces and with no shear steel, the least that passes is "
        yield Remedy([*steel, deeper_slab(self.rules, checked.support, checked.assessment.utilisation, said)])

    def _doubts(self) -> Iterator[Doubt]:
        at, shape, checked = self.slab_at, self.shape, self.checked
        yield from (*at.doubts, *checked.assessment.traces[0].doubts)
        if not shape.run_in_depths and shape.kind == "end" and shape.free_length < 2 * shape.t1 + at.data.d_mm / MM:
            yield IRREGULAR_JOINT.doubt(
                what="the wall is too short for the contour of a wall end, and acts as a column"
            )
        if self.standing and "rho_percent" in self.rules.reads and not at.bars:
            yield BOTTOM_BARS.doubt(what="the wall that stands on the slab is checked turned over")
        yield from load_doubts(*self.forces, partial(holds_uplift, checked, partial(self._weakest, not self.standing)))
