"""The checks of each concrete beam: shear, bending, deflection, and hangers where other beams bear on it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial, reduce
from operator import or_
from typing import Any

import shapely

from loadpath.checks.analysis.forces import Actions, BeamForces, together
from loadpath.checks.beams.axial import axial_doubts
from loadpath.checks.beams.design import Design
from loadpath.checks.beams.doubts import CROSSING_BEAM_SHEAR
from loadpath.checks.beams.fixes import remedies
from loadpath.checks.beams.junctions import BeamJunction, BeamJunctions, SecondaryBeam
from loadpath.checks.beams.rules import BeamRules
from loadpath.checks.beams.spans import Shears
from loadpath.checks.beams.torsion import torsion_doubts
from loadpath.checks.beams.transverse import Stirruped, Transverse
from loadpath.checks.context import Context
from loadpath.checks.edition import Edition
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.reinforcement.doubts import MEMBER_FORCES
from loadpath.checks.reinforcement.members import concrete_members, without_rules
from loadpath.checks.reinforcement.steels import DEFAULT_STEEL
from loadpath.checks.results import Subject
from loadpath.checks.runner import Case, refused
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.bodies.real import is_concrete
from loadpath.geometry.bodies.webs import Reduced, reduced_webs
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Beam, Element
from loadpath.geometry.index import REACH, Index
from loadpath.geometry.model import Skipped
from loadpath.geometry.sketch import Shape

_AT_SUPPORT_M = 0.05  # a junction this near the face of a support lies on it
_LEAST_HUNG_KN = 1.0  # under less, the secondary beam does not bear on the main one
_MARK_RADIUS = 0.75  # of a junction on the plan, in widths of the main beam
_NO_SPAN = "rests on a wall or footing all along its length, so it has no span, and its shear is not checked"


def cases(context: Context) -> Iterator[Case[Any]]:
    settings, elements = context.settings, context.structure.model.elements
    editions, all_junctions = settings.editions(BeamRules), BeamJunctions(elements)
    concrete = Index(filter(is_concrete, elements))
    # One question has one answer for all codes.
    usual = next((rules.bending.usual_steel for _, rules in editions if rules.bending), DEFAULT_STEEL)
    for beam in concrete_members(context, Beam, has_code=bool(settings.keys["codes"]["members"])):
        yield from without_rules(context, beam, "shear", BeamRules)
        junctions = list(all_junctions.on(beam))
        near = concrete.near(beam.plan, beam.z_min + REACH, beam.z_max - REACH, REACH)
        reduced = reduced_webs(beam, [other for other in near if other is not beam])
        for edition, rules in editions:
            forces, design = context.forces.in_beam(beam, edition.load_factors), None
            if settings.checks_bending and rules.bending:
                quasi = edition.load_factors.quasi.value
                design = cache(partial(Design, settings, beam, rules.bending, forces, reduced, concrete, usual, quasi))
            member = Transverse(settings, beam, rules, usual, design)
            yield from _span_cases(context, member, reduced, forces, edition, concrete)
            for junction in junctions:
                if not (junction.over_wall and _supported(forces, junction.s_m)):
                    yield from _hanger_cases(context, member, junction, edition)


def _span_cases(
    context: Context,
    member: Transverse,
    reduced: Sequence[Reduced],
    forces: BeamForces,
    edition: Edition,
    concrete: Index[Element],
) -> Iterator[Case[Any]]:
    beam, design = member.beam, member.design
    subject, plan = Subject(beam, "shear", edition.name), (Shape(beam.axis, "status"),)
    try:
        shears = Shears(forces, beam.axis.length)
    except OutsideMethod as error:
        yield refused(subject, error, plan)
        return
    if not shears.spans:
        context.findings.skipped.append(Skipped(beam.id, _NO_SPAN, beam.name))
        return

    def twisted(working: Working) -> list[Doubt]:
        if design is None:
            return []
        fck = context.settings.inputs_of(beam).concrete().fck_MPa
        spans = shears.spans
        return [*torsion_doubts(working, beam, forces, spans, fck, concrete), *axial_doubts(beam, forces, spans, fck)]

    places = [None, *_weakest(reduced, shears)]
    yield Case(subject, Stirruped(member, shears, places, twisted).check, places, forces.provenance, plan)
    if design:
        for name, check in (("bending", _bending), ("deflection", _deflection))[: 1 if shears.uniform else 2]:
            own = replace(subject, check=name)
            yield Case(own, check, [design], forces.provenance, plan, lambda _: remedies(design()))


def _bending(design: Callable[[], Design]) -> Verdict:
    return design().bending()


def _deflection(design: Callable[[], Design]) -> Verdict | None:
    return design().deflection()


def _weakest(reduced: Sequence[Reduced], shears: Shears) -> list[Reduced]:
    """Of each notch or hole in a clear span: where it is most highly stressed, and where it is least deep."""
    runs: list[list[tuple[Reduced, float]]] = []
    for web in reduced:
        if peak := shears.within(web.start, web.end).beyond(0.0):
            if not runs or web.start > runs[-1][-1][0].end + 1e-6:
                runs.append([])
            runs[-1].append((web, peak.Q_kN / max(web.width * web.depth, 1e-9)))
    stressed = (max(run, key=lambda pair: pair[1])[0] for run in runs)
    shallow = (min(run, key=lambda pair: (pair[0].depth, -pair[1]))[0] for run in runs)
    return list(dict.fromkeys((*stressed, *shallow)))


def _supported(forces: BeamForces, s_m: float) -> bool:
    return any(start - _AT_SUPPORT_M <= s_m <= end + _AT_SUPPORT_M for start, end in forces.supports)


def _hanger_cases(
    context: Context, member: Transverse, junction: BeamJunction, edition: Edition
) -> Iterator[Case[Any]]:
    """None where the other beams hold the main one up."""
    main = member.beam
    reactions = {one: actions for one in junction.secondaries if (actions := _reaction(context, one, main, edition))}
    known = {one: actions for one, actions in reactions.items() if actions.of("uls")}
    unknown = [one for one in reactions if one not in known and one.ends and junction.sides > 1]
    if not (unknown or known):
        return
    subject = Subject(main, "hanger", edition.name, place=min(one.beam.id for one in reactions), at=junction.at)
    plan = (Shape(shapely.Point(junction.at).buffer(_MARK_RADIUS * main.width, 4).exterior, "status"),)
    if unknown:
        no_shear = MEMBER_FORCES.doubt(unknown[0].beam, what="the end shear of the secondary beam is not known")
        yield refused(subject, reactions[unknown[0]].provenance.missing or no_shear, plan)
        return
    rows = together([actions.of("uls") for actions in known.values()], [(0.0, 0.0)] * len(known))
    heaviest = max(rows, key=lambda row: row.N_kN)
    if heaviest.N_kN < _LEAST_HUNG_KN:
        return
    provenance = reduce(or_, (actions.provenance for actions in known.values()))
    provenance = provenance.doubting(*(doubt for one in known for doubt in one.beam.doubts))
    check = partial(member.hanger, junction._replace(secondaries=tuple(known)))
    yield Case(subject, check, [heaviest], provenance, plan)


def _reaction(context: Context, secondary: SecondaryBeam, main: Beam, edition: Edition) -> Actions | None:
    """A table gives only a beam's largest shear, which may come from both sides where the beam runs through."""
    actions = context.forces.beam_on_beam(secondary.beam, main, edition.load_factors)
    if secondary.ends or not (own := context.forces.in_beam(secondary.beam, edition.load_factors)).end_shears:
        return actions
    if own.supports and not _supported(own, secondary.s_m):
        return None
    doubled = tuple(replace(row, N_kN=2 * row.N_kN) for row in actions.rows)
    return Actions(doubled, actions.provenance.doubting(CROSSING_BEAM_SHEAR.doubt(secondary.beam)))
