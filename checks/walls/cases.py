"""The checks of each concrete bearing wall, storey by storey."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from loadpath.checks.analysis.forces import ColumnStorey, WallForces
from loadpath.checks.context import Context
from loadpath.checks.edition import Edition
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.reinforcement.doubts import MEMBER_FORCES
from loadpath.checks.reinforcement.members import bearing_walls, is_loaded, without_rules
from loadpath.checks.remedies import Remedy
from loadpath.checks.results import Subject
from loadpath.checks.runner import Case, refused
from loadpath.checks.verdicts import Verdict
from loadpath.checks.walls.design import Design
from loadpath.checks.walls.fixes import remedies
from loadpath.checks.walls.loads import WallLoads, cut_loads, whole_loads
from loadpath.checks.walls.rules import WallRules
from loadpath.checks.walls.standing import Setting, Standing
from loadpath.geometry.elements import Wall
from loadpath.geometry.model import Skipped
from loadpath.geometry.sketch import Shape

_AT_ONCE = 96  # walls that are cut together: it is far quicker than one by one, and bounds the memory

Found = tuple[ColumnStorey, Standing | OutsideMethod]


def cases(context: Context) -> Iterator[Case[Any]]:
    if not context.settings.checks_bending:
        return
    editions, bearing = context.settings.editions(WallRules), bearing_walls(context)
    usual_steel = editions[0][1].column.usual_steel if editions else ""  # one question has one answer for all codes
    walls, setting = list(_checked(context, bearing)), Setting(context, bearing)
    for first in range(0, len(walls), _AT_ONCE):
        context.progress("Checking walls", first, len(walls))
        some = walls[first : first + _AT_ONCE]
        solved = [_solved(context, setting, some, edition, rules) for edition, rules in editions]
        for wall in some:
            yield from without_rules(context, wall, "axial", WallRules)
            for (edition, rules), (storeys, forces) in zip(editions, solved, strict=True):
                design = partial(Design, context.settings, rules, usual_steel)
                yield from _of_wall(
                    context, Subject(wall, "axial", edition.name), storeys[wall], forces.get(wall), design
                )


def _solved(
    context: Context, setting: Setting, walls: Sequence[Wall], edition: Edition, rules: WallRules
) -> tuple[dict[Wall, list[Found]], dict[Wall, WallForces]]:
    """The storeys of each wall, and the forces on the cuts of all those storeys in turn."""
    factors, storeys = edition.load_factors, {}
    on_earth = rules.earth[0] * factors.importance, rules.earth[1] * factors.importance
    for wall in walls:
        storeys[wall] = [(one, setting.standing(wall, one, on_earth)) for one in context.forces.in_wall(wall, factors)]
    asked = [
        (wall, [cut for _, one in found if isinstance(one, Standing) for cut in one.parts.cuts])
        for wall, found in storeys.items()
    ]
    return storeys, context.forces.through_walls([one for one in asked if one[1]], factors)


def _of_wall(
    context: Context,
    whole: Subject,
    storeys: Sequence[Found],
    forces: WallForces | None,
    design_of: Callable[[Standing, WallLoads], Design],
) -> Iterator[Case[Any]]:
    plan, first = (Shape(whole.element.plan, "status"),), 0
    if not storeys:
        yield refused(whole, MEMBER_FORCES.doubt(what="the analysis gives no forces in the wall"), plan)
    for number, (storey, standing) in enumerate(storeys, 1):
        subject = replace(whole, level_m=min(storey.z_max, whole.element.z_max))
        if len(storeys) > 1:
            subject = replace(subject, place=f"storey {number}", storey=_storey_name(context, storey))
        if isinstance(standing, OutsideMethod):
            yield refused(subject, standing, plan)
            continue
        own = slice(first, first := first + len(standing.parts.cuts))
        try:
            cut = forces and forces._replace(values=forces.values[own], widths=forces.widths[own])
            design = design_of(standing, _loads(standing, storey, cut))
        except OutsideMethod as error:
            yield refused(subject, error, plan)
            continue
        provenance = storey.top.provenance | storey.bottom.provenance
        provenance = provenance | standing.ground if standing.ground.inputs else provenance
        for check, part, verdict in _checks(design):
            part_of = replace(subject, check=check, place=", ".join(filter(None, [subject.place, part])))
            yield Case(part_of, verdict, [design], provenance, plan, partial(_remedies, design, part == "lintels"))


def _checks(design: Design) -> Iterator[tuple[str, str, Callable[[Design], Verdict]]]:
    loads, earth = design.storey.loads, design.storey.earth
    yield from (("axial", "", Design.axial), ("shear", "", Design.shear))
    if loads.bands is not None:
        yield "bending", "deep beam", Design.spanning
    if earth and earth.sideways:
        yield "bending", "between cross walls", Design.sideways
    if loads.lintels:
        yield from (("bending", "lintels", Design.lintel_bending), ("shear", "lintels", Design.lintel_shear))


def _remedies(design: Design, lintel: bool, _: Verdict) -> Iterator[Remedy]:
    return remedies(design, lintel)


def _checked(context: Context, bearing: Sequence[Wall]) -> Iterator[Wall]:
    """The others are listed as skipped, each with its reason."""
    structure, editions, bears = context.structure, context.settings.editions(WallRules), set(bearing)
    under_floors = {wall for floor in structure.floors for wall in floor.walls}
    for wall in structure.model.of(Wall):
        if not wall.material.may_be_concrete:
            reason = f"is not concrete ({wall.material.name or wall.material.family}): only concrete walls are checked"
        elif wall not in bears:
            reason = "is not load-bearing, so it is only weighed"
        elif not context.settings.keys["codes"]["members"]:
            reason = "no member code is chosen in [codes]"
        elif wall in under_floors or (
            editions and is_loaded(context.forces.in_wall(wall, editions[0][0].load_factors))
        ):
            yield wall
            continue
        else:
            reason = "carries no floor, so it is only weighed"
        context.findings.skipped.append(Skipped(wall.id, reason, wall.name))


def _loads(standing: Standing, storey: ColumnStorey, forces: WallForces | None) -> WallLoads:
    if forces:
        return cut_loads(standing.parts, forces)
    pier, *others = standing.parts.piers
    if others or pier.length < standing.wall.axis.length - 1e-3:
        raise OutsideMethod("a load table gives the forces of the whole wall, and not of the piers beside its openings")
    return whole_loads(standing.wall, storey, pier)


def _storey_name(context: Context, storey: ColumnStorey) -> str | None:
    middle = (storey.z_min + storey.z_max) / 2
    return next((one.name for one in reversed(context.structure.model.storeys) if one.level < middle), None)
