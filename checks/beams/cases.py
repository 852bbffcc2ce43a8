"""The shear of each concrete beam, and its hangers where other beams bear on it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial, reduce
from operator import or_
from typing import Any

import shapely

from loadpath.checks.analysis.forces import Action, Actions, BeamForces, together
from loadpath.checks.beams import hangers
from loadpath.checks.beams.doubts import BEAM_STIRRUPS, CROSSING_BEAM_SHEAR, DEEP_OR_CURVED_BEAM, HANGER_ANCHORAGE
from loadpath.checks.beams.given import inputs_used, legs_of, reinforcement_of, sizes_of, stirrup_steel
from loadpath.checks.beams.junctions import BeamJunction, BeamJunctions, SecondaryBeam
from loadpath.checks.beams.rules import BeamRules
from loadpath.checks.beams.shear import check_shear
from loadpath.checks.beams.sketches import shear_sketch
from loadpath.checks.beams.spans import Shears
from loadpath.checks.context import Context
from loadpath.checks.doubts import EFFECTIVE_DEPTH
from loadpath.checks.edition import Edition
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.reinforcement.doubts import MEMBER_FORCES
from loadpath.checks.reinforcement.limits import utilisation
from loadpath.checks.reinforcement.members import concrete_members, without_rules
from loadpath.checks.reinforcement.steels import DEFAULT_STEEL, steel
from loadpath.checks.results import Input, Subject
from loadpath.checks.runner import Case, refused
from loadpath.checks.settings import Settings
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import MM, Working
from loadpath.geometry.bodies.real import is_concrete
from loadpath.geometry.bodies.webs import Reduced, reduced_webs
from loadpath.geometry.elements import Beam
from loadpath.geometry.index import REACH, Index
from loadpath.geometry.model import Skipped
from loadpath.geometry.sketch import Shape

_LONG_TERM_GAMMA_B = 0.9  # a ratio above this could fail if all the load were long-term
_STRAIGHT = 1.002  # an axis longer than this times its chord is curved: an arc of about 13°
_AT_SUPPORT_M = 0.05  # a junction this near the face of a support lies on it
_LEAST_HUNG_KN = 1.0  # under less, the secondary beam does not bear on the main one
_FLUSH_MM = 5.0  # soffits that differ by less are level
_MARK_RADIUS = 0.75  # of a junction on the plan, in widths of the main beam
_NO_SPAN = "rests on a wall or footing all along its length, so it has no span, and its shear is not checked"


def cases(context: Context) -> Iterator[Case[Any]]:
    editions, all_junctions = context.settings.editions(BeamRules), BeamJunctions(context.structure.model.elements)
    concrete = Index(filter(is_concrete, context.structure.model.elements))
    for beam in concrete_members(context, Beam, has_code=bool(context.settings.keys["codes"]["members"])):
        yield from without_rules(context, beam, "shear", BeamRules)
        junctions = list(all_junctions.on(beam))
        near = concrete.near(beam.plan, beam.z_min + REACH, beam.z_max - REACH, REACH)
        reduced = reduced_webs(beam, [other for other in near if other is not beam])
        for edition, rules in editions:
            forces = context.forces.in_beam(beam, edition.load_factors)
            yield from _shear_cases(context, beam, reduced, forces, edition, rules)
            for junction in junctions:
                if not (junction.over_wall and _supported(forces, junction.s_m)):
                    yield from _hanger_cases(context, beam, junction, edition, rules)


def _shear_cases(
    context: Context, beam: Beam, reduced: Sequence[Reduced], forces: BeamForces, edition: Edition, rules: BeamRules
) -> Iterator[Case[Any]]:
    subject, plan = Subject(beam, "shear", edition.name), (Shape(beam.axis, "status"),)
    try:
        shears = Shears(forces, beam.axis.length)
    except OutsideMethod as error:
        yield refused(subject, error, plan)
        return
    if shears.spans:
        check = partial(_shear, context.settings, beam, rules, shears)
        yield Case(subject, check, [None, *_weakest(reduced, shears)], forces.provenance, plan)
    else:
        context.findings.skipped.append(Skipped(beam.id, _NO_SPAN, beam.name))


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


def _shear(settings: Settings, beam: Beam, rules: BeamRules, whole: Shears, place: Reduced | None) -> Verdict:
    """With the beam's general section, or with what a notch or a hole leaves of it at one `place`."""
    inputs, opening, shears = settings.inputs_of(beam), Working(), whole
    b, h, h0 = sizes_of(inputs, beam)
    if place:
        shears, lost = whole.within(place.start, place.end), h - place.depth * MM
        b, h, h0 = round(place.width * MM, 2), round(h - lost, 2), round(h0 - lost, 2)
        opening.given("s_m", (place.start + place.end) / 2, "along the beam, where its section is reduced")
        if h0 <= 0:
            raise OutsideMethod(EFFECTIVE_DEPTH.doubt(d_mm=h0, h_mm=h))
    gamma_b = inputs.get("gamma_b")
    web = rules.web(opening, b, h, h0, inputs.concrete(), stirrup_steel(inputs, opening), gamma_b or 1.0)
    given = reinforcement_of(inputs, b)
    main = steel(settings.inputs_of(beam).get("steel") or DEFAULT_STEEL)  # read apart, as only a fix may use it
    verdict = check_shear(rules, web, opening, shears, given, main)
    working, doubts = verdict.working, list(verdict.doubts)
    if given.spacing_mm and gamma_b is None and _LONG_TERM_GAMMA_B < utilisation(verdict) <= 1:
        working.warn(f"if nearly all the load is long-term, check it with gamma_b = {_LONG_TERM_GAMMA_B:g}")
    if shears.uniform:
        working.warn("the supplied shear is taken as the largest at any support, and to act all along the beam")
    if rules.warning:
        working.warn(rules.warning)
    if not (working["Q_kN"] or place):
        doubts.append(MEMBER_FORCES.doubt(what="the beam has no shear"))
    if beam.axis.length > _STRAIGHT * shapely.Point(beam.axis.coords[0]).distance(shapely.Point(beam.axis.coords[-1])):
        what = "the beam is curved or bent in plan, and its torsion is not checked"
        doubts.append(DEEP_OR_CURVED_BEAM.doubt(what=what))
    return replace(
        verdict,
        inputs=(Input("b_mm", b, "model"), Input("h_mm", h, "model"), *inputs_used(inputs, doubts)),
        doubts=tuple(doubts),
        sketches=() if shears.uniform else (shear_sketch(beam, whole),),
    )


def _supported(forces: BeamForces, s_m: float) -> bool:
    return any(start - _AT_SUPPORT_M <= s_m <= end + _AT_SUPPORT_M for start, end in forces.supports)


def _hanger_cases(
    context: Context, main: Beam, junction: BeamJunction, edition: Edition, rules: BeamRules
) -> Iterator[Case[Any]]:
    """None where the other beams hold the main one up."""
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
    check = partial(_hanger, context.settings, main, junction._replace(secondaries=tuple(known)), rules)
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


def _hanger(settings: Settings, main: Beam, junction: BeamJunction, rules: BeamRules, reaction: Action) -> Verdict:
    inputs, working = settings.inputs_of(main), Working()
    b, h, h0 = sizes_of(inputs, main)
    clear = round((min(one.soffit for one in junction.secondaries) - junction.soffit) * MM, 2)
    width = round(min(one.end - one.start for one in junction.secondaries) * MM, 2)
    working.given("carries", ", ".join(one.beam.label for one in junction.secondaries))
    strength = rules.hanger_strength(working, stirrup_steel(inputs, working))
    hangers.demand(working, reaction.N_kN, strength, hangers.Seat(b1_mm=width, h1_mm=clear - (h - h0)))

    bar, per_side = inputs.get("hanger_mm") or inputs.get("stirrup_mm"), inputs.get("hangers_per_side")
    if per_side and not bar:
        raise OutsideMethod(BEAM_STIRRUPS.doubt(what="the hangers are given only in part, without hanger_mm"))
    verdict = hangers.check_hangers(
        working, rules.hanger_clause, junction.sides, legs_of(inputs, b) or 2, bar, per_side
    )
    doubts = verdict.doubts
    if clear < -_FLUSH_MM and per_side:
        doubts += (HANGER_ANCHORAGE.doubt(main),)
    elif clear < -_FLUSH_MM:
        working.warn(HANGER_ANCHORAGE.reason)  # there are no hangers yet to ask about
    if rules.warning:
        working.warn(rules.warning)
    return replace(verdict, combination=reaction.combination, inputs=inputs_used(inputs, doubts), doubts=doubts)
