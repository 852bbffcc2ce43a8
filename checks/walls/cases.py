"""The checks of each concrete bearing wall, storey by storey."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from shapely import LineString

from loadpath.checks.analysis.combinations import LoadFactors
from loadpath.checks.analysis.forces import ColumnStorey
from loadpath.checks.context import Context
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.reinforcement.doubts import IMPLAUSIBLE_MEMBER, MEMBER_FORCES
from loadpath.checks.reinforcement.members import without_rules
from loadpath.checks.remedies import Remedy
from loadpath.checks.results import Subject
from loadpath.checks.runner import Case, refused
from loadpath.checks.verdicts import Verdict
from loadpath.checks.walls.design import Design
from loadpath.checks.walls.elevation import holes_between, lintels_of, piers_of
from loadpath.checks.walls.fixes import remedies
from loadpath.checks.walls.holds import Holds
from loadpath.checks.walls.loads import WallLoads, cut_loads, whole_loads
from loadpath.checks.walls.retaining import Surroundings
from loadpath.checks.walls.rules import WallRules
from loadpath.geometry.bodies.real import WallOpening, openings_in
from loadpath.geometry.elements import Wall
from loadpath.geometry.model import Skipped
from loadpath.geometry.sketch import Shape

_THINNEST_M = 0.099
_NIB_M = 0.26  # a shorter pier against a cross wall or a column is part of that


def cases(context: Context) -> Iterator[Case[Any]]:
    if not context.settings.checks_bending:
        return
    editions, holds = context.settings.editions(WallRules), Holds(context.structure)
    usual_steel = editions[0][1].column.usual_steel if editions else ""  # one question has one answer for all codes
    surroundings = Surroundings(context)
    for wall in _bearing_walls(context):
        yield from without_rules(context, wall, "axial", WallRules)
        plan, openings = (Shape(wall.plan, "status"),), openings_in(wall)
        for edition, rules in editions:
            storeys = context.forces.in_wall(wall, edition.load_factors)
            whole = Subject(wall, "axial", edition.name)
            if not storeys:
                what = "the analysis gives no forces in the wall"
                yield refused(whole, MEMBER_FORCES.doubt(what=what), plan)
            for number, storey in enumerate(storeys, 1):
                subject = replace(whole, level_m=min(storey.z_max, wall.z_max))
                if len(storeys) > 1:
                    subject = replace(subject, place=f"storey {number}", storey=_storey_name(context, storey))
                try:
                    clear = storey.z_min, holds.soffit(wall, storey.z_max)
                    loads = _loads(context, holds, wall, storey, clear, openings, edition.load_factors)
                    height = holds.height(wall, storey.z_min, storey.z_max)
                    design = Design(context.settings, wall, rules, usual_steel, loads, clear, height, holds.top)
                except OutsideMethod as error:
                    yield refused(subject, error, plan)
                    continue
                provenance = storey.top.provenance | storey.bottom.provenance
                provenance = provenance.doubting(*surroundings.doubts(wall, storey.z_min, storey.z_max))
                for check, part, verdict in _checks(loads):
                    own = replace(subject, check=check, place=", ".join(filter(None, [subject.place, part])))
                    yield Case(own, verdict, [design], provenance, plan, partial(_remedies, design, part == "lintels"))


def _checks(loads: WallLoads) -> Iterator[tuple[str, str, Callable[[Design], Verdict]]]:
    yield from (("axial", "", Design.axial), ("shear", "", Design.shear))
    if loads.bands is not None:
        yield "bending", "deep beam", Design.spanning
    if loads.lintels:
        yield from (("bending", "lintels", Design.lintel_bending), ("shear", "lintels", Design.lintel_shear))


def _remedies(design: Design, lintel: bool, _: Verdict) -> Iterator[Remedy]:
    return remedies(design, lintel)


def _bearing_walls(context: Context) -> Iterator[Wall]:
    """The others are listed as skipped, each with its reason."""
    structure, editions = context.structure, context.settings.editions(WallRules)
    walls, under_floors = structure.model.of(Wall), {wall for floor in structure.floors for wall in floor.walls}
    for done, wall in enumerate(walls):
        context.progress("Checking walls", done, len(walls))
        if not wall.material.may_be_concrete:
            reason = f"is not concrete ({wall.material.name or wall.material.family}): only concrete walls are checked"
        elif wall.load_bearing is False or structure.model.role_of(wall).role != "structural":
            reason = "is not load-bearing, so it is only weighed"
        elif not context.settings.keys["codes"]["members"]:
            reason = "no member code is chosen in [codes]"
        elif wall in under_floors or (editions and _is_loaded(context, wall, editions[0][0].load_factors)):
            yield wall
            continue
        else:
            reason = "carries no floor, so it is only weighed"
        context.findings.skipped.append(Skipped(wall.id, reason, wall.name))


def _is_loaded(context: Context, wall: Wall, factors: LoadFactors) -> bool:
    return any(storey.bottom.rows or storey.top.rows for storey in context.forces.in_wall(wall, factors))


def _loads(
    context: Context,
    holds: Holds,
    wall: Wall,
    storey: ColumnStorey,
    clear: tuple[float, float],
    openings: Sequence[WallOpening],
    factors: LoadFactors,
) -> WallLoads:
    if not (storey.top.of("uls") and storey.bottom.of("uls")):
        missing = storey.top.provenance.missing or storey.bottom.provenance.missing
        raise OutsideMethod(missing or MEMBER_FORCES.doubt(what="the wall has no ultimate forces at one of its ends"))
    if wall.thickness < _THINNEST_M:
        what = f"a wall {1000 * wall.thickness:.0f} mm thick has no room for two meshes"
        raise OutsideMethod(IMPLAUSIBLE_MEMBER.doubt(what=what))
    chord = LineString([wall.axis.coords[0], wall.axis.coords[-1]])
    if not chord.length or chord.hausdorff_distance(wall.axis) > wall.thickness / 2:
        raise OutsideMethod("a wall that is curved or bent in plan is not checked")
    holes = [hole for hole in holes_between(openings, *clear) if not holds.is_filled(wall, hole)]
    piers = [
        pier
        for pier in (piers_of(wall.axis.length, *clear, holes) if clear[1] > clear[0] else [])
        if pier.length > min(_NIB_M, wall.axis.length / 2)
        or not holds.is_joined(wall, (pier.start + pier.end) / 2, (pier.z_min + pier.z_max) / 2)
    ]
    if not piers:
        raise OutsideMethod(IMPLAUSIBLE_MEMBER.doubt(what="openings leave nothing of the wall in this storey"))
    lintels = list(lintels_of(wall.axis.length, *clear, storey.z_max, holes))
    through = partial(context.forces.through_wall, wall, factors)
    if loads := cut_loads(through, piers, lintels, holds.spans(wall)):
        return loads
    if len(piers) > 1 or piers[0].length < wall.axis.length - 1e-3:
        raise OutsideMethod("a load table gives the forces of the whole wall, and not of the piers beside its openings")
    return whole_loads(wall, storey, piers[0])


def _storey_name(context: Context, storey: ColumnStorey) -> str | None:
    middle = (storey.z_min + storey.z_max) / 2
    return next((one.name for one in reversed(context.structure.model.storeys) if one.level < middle), None)
