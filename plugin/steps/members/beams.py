"""The shear of a beam, and the hangers where other beams bear on it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely

from loadpath.checks.analysis.forces import Actions, BeamForces, together
from loadpath.checks.analysis.supplied.rows import doubted
from loadpath.checks.context import Context
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.inputs import Inputs
from loadpath.checks.legacy import factors_of, not_checked
from loadpath.checks.members import hangers
from loadpath.checks.members.beams import Reinforcement, check_beam
from loadpath.checks.members.codes import CODES
from loadpath.checks.members.meetings import Arrival, Meeting
from loadpath.checks.members.member import BentBars, Outcome
from loadpath.checks.members.sketches import shear_sketch
from loadpath.checks.members.spans import Shears
from loadpath.checks.members.steels import WEAKEST, Steel, steel
from loadpath.checks.results import Input, Result, Subject
from loadpath.checks.working import MM, Working
from loadpath.geometry.elements import Beam
from loadpath.geometry.sketch import Shape
from loadpath.steps.members.results import DEFAULT_STEEL, result_of

DEFAULT_COVER_MM = 35.0
DEFAULT_BAR_MM = 20.0

_THINNEST_WEB_MM = 50.0
_ONE_LEG_MM = 150.0  # a narrower rib may have stirrups of one leg
_LEAST_HUNG_KN = 1.0
_BENT_KEYS = ("bent_mm2", "bent_angle_deg", "bent_length_mm")


def beam_results(context: Context, beam: Beam, meetings: Sequence[Meeting], code: str) -> Iterator[Result]:
    forces = context.forces.in_beam(beam, factors_of(code))
    subject, plan = Subject(beam, "shear", code), [Shape(beam.axis, "status")]
    try:
        if (shears := Shears(forces, beam.axis.length)).spans:
            yield _shear(context, beam, forces, shears, subject, plan)
    except OutsideMethod as error:
        yield not_checked(subject, str(error), plan=plan)
    for meeting in meetings:
        if not (meeting.over_wall and _supported(forces, meeting.s_m)):
            yield from _at_meeting(context, beam, meeting, code)


def _shear(
    context: Context, beam: Beam, forces: BeamForces, shears: Shears, subject: Subject, plan: list[Shape]
) -> Result:
    code, inputs, opening = CODES[subject.code], context.settings.inputs_of(beam), Working()
    b, h, h0 = _sizes(inputs, beam)
    gamma_b = inputs.get("gamma_b")
    web = code.web(opening, b, h, h0, inputs.concrete(), _stirrup_steel(inputs, opening), gamma_b or 1.0)
    given = _reinforcement(inputs, b)
    main = steel(context.settings.inputs_of(beam).get("steel") or DEFAULT_STEEL)
    outcome = check_beam(code, web, opening, shears, given, main)
    if given.spacing_mm and gamma_b is None and 0.9 < outcome.utilisation <= 1:
        outcome.working.warn("if nearly all the load is long-term, check it with gamma_b = 0.9")
    if shears.uniform:
        outcome.working.warn("the supplied shear is taken as the largest at any support, and to act all along the beam")
    if not outcome.working["Q_kN"]:
        outcome.doubts.append("the beam has no shear: check its loads")
    if beam.axis.length > 1.002 * shapely.Point(beam.axis.coords[0]).distance(shapely.Point(beam.axis.coords[-1])):
        outcome.doubts.append("the beam is curved or bent in plan, and its torsion is not checked")
    sizes = [Input("b_mm", b, "model"), Input("h_mm", h, "model")]
    result = result_of(subject, outcome, [*sizes, *inputs.used], [forces.provenance], plan)
    return result if shears.uniform else replace(result, sketches=(shear_sketch(beam, shears),))


def _sizes(inputs: Inputs, beam: Beam) -> tuple[float, float, float]:
    b, h = round(beam.width * MM, 2), round(beam.depth * MM, 2)
    if b < _THINNEST_WEB_MM:
        raise OutsideMethod(f"a web {b:.0f} mm thick is not reinforced concrete: give the beam its material")
    return b, h, inputs.effective_depth_mm(h, DEFAULT_COVER_MM, DEFAULT_BAR_MM, layers=1)


def _stirrup_steel(inputs: Inputs, working: Working) -> Steel:
    if name := inputs.get("stirrup_steel"):
        return steel(name)
    working.warn("stirrup_steel is not given, so the weakest steel is used")
    return WEAKEST


def _legs(inputs: Inputs, b_mm: float) -> int | None:
    return inputs.assume("stirrup_legs", 2) if b_mm < _ONE_LEG_MM else inputs.get("stirrup_legs")


def _reinforcement(inputs: Inputs, b_mm: float) -> Reinforcement:
    bar, spacing, middle = map(inputs.get, ("stirrup_mm", "stirrup_spacing_mm", "stirrup_mid_spacing_mm"))
    if spacing and not bar:
        raise OutsideMethod("the stirrups are given only in part: add stirrup_mm")
    bent = None
    if inputs.first_given(*_BENT_KEYS):
        if missing := [key for key in _BENT_KEYS if inputs.get(key) is None]:
            raise OutsideMethod(f"the bent-up bars are given only in part: add {', '.join(missing)}")
        area, angle, length = map(inputs.get, _BENT_KEYS)
        bent = BentBars(area, angle, length, steel(inputs.assume("steel", DEFAULT_STEEL)))
    return Reinforcement(_legs(inputs, b_mm), bar, spacing, middle, bent)


def _supported(forces: BeamForces, s_m: float) -> bool:
    return any(start - 0.05 <= s_m <= end + 0.05 for start, end in forces.supports)


def _at_meeting(context: Context, main: Beam, meeting: Meeting, code: str) -> Iterator[Result]:
    """No result where the other beams hold the main one up."""
    handed = {one: found for one in meeting.arrivals if (found := _handed(context, one, main, code))}
    unknown = [actions for one, actions in handed.items() if not actions.of("uls") and one.ends and meeting.sides > 1]
    known = {one: actions for one, actions in handed.items() if actions.of("uls")}
    if not (unknown or known):
        return
    place = min(one.beam.id for one in handed)
    subject = Subject(main, "hanger", code, (), place, None, meeting.at)
    plan = [Shape(shapely.Point(meeting.at).buffer(0.75 * main.width, 4).exterior, "status")]
    try:
        if unknown:
            raise OutsideMethod(unknown[0].provenance.missing or "supply the end shear of the beam that it carries")
        if result := _hanger(context, main, meeting, known, subject, plan):
            yield result
    except OutsideMethod as error:
        yield not_checked(subject, str(error), plan=plan)


def _handed(context: Context, arrival: Arrival, main: Beam, code: str) -> Actions | None:
    """A table gives only a beam's largest shear, which may come from both sides where the beam runs through."""
    actions = context.forces.beam_on_beam(arrival.beam, main, factors_of(code))
    if arrival.ends or not (own := context.forces.in_beam(arrival.beam, factors_of(code))).end_shears:
        return actions
    if own.supports and not _supported(own, arrival.s_m):
        return None
    doubled = tuple(replace(row, N_kN=2 * row.N_kN) for row in actions.rows)
    doubt = f"beam {arrival.beam.label} runs through, and is taken to bring its supplied shear from both sides"
    return doubted(Actions(doubled, actions.provenance), doubt)


def _hanger(
    context: Context, main: Beam, meeting: Meeting, handed: dict[Arrival, Actions], subject: Subject, plan: list[Shape]
) -> Result | None:
    rows = together([actions.of("uls") for actions in handed.values()], [(0.0, 0.0)] * len(handed))
    heaviest = max(rows, key=lambda row: row.N_kN)
    if heaviest.N_kN < _LEAST_HUNG_KN:
        return None
    code, inputs, working = CODES[subject.code], context.settings.inputs_of(main), Working()
    b, h, h0 = _sizes(inputs, main)
    clear = round((min(one.soffit for one in handed) - meeting.soffit) * MM, 2)
    width = round(min(one.end - one.start for one in handed) * MM, 2)
    working.given("carries", ", ".join(one.beam.label for one in handed))
    strength = code.hanger_strength(working, _stirrup_steel(inputs, working))
    hangers.demand(working, heaviest.N_kN, strength, hangers.Seat(width, clear - (h - h0)))

    outcome = Outcome(working, code.hanger_clause, combination=heaviest.combination)
    bar, per_side = inputs.get("hanger_mm") or inputs.get("stirrup_mm"), inputs.get("hangers_per_side")
    if per_side and not bar:
        raise OutsideMethod("the hangers are given only in part: add hanger_mm")
    hangers.check_hangers(outcome, meeting.sides, _legs(inputs, b) or 2, bar, per_side)
    if clear < -5:
        outcome.doubts.append("the carried beam reaches below this one, so the hangers must go down round its bars")
    outcome.doubts += [f"beam {one.beam.label}: {doubt}" for one in handed for doubt in one.beam.doubts]
    return result_of(subject, outcome, inputs.used, [actions.provenance for actions in handed.values()], plan)
