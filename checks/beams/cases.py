"""The checks of each concrete beam: shear, bending, deflection, and hangers where other beams bear on it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, partial, reduce
from operator import or_
from typing import Any

import numpy as np
import shapely

from loadpath.checks.analysis.forces import ActionArray, Actions, BeamForces
from loadpath.checks.beams.design import Placed
from loadpath.checks.beams.doubts import CROSSING_BEAM_SHEAR
from loadpath.checks.beams.fixes import remedies
from loadpath.checks.beams.junctions import BeamJunction, SecondaryBeam, junctions_on
from loadpath.checks.beams.longitudinal import MainBars
from loadpath.checks.beams.materials import Code
from loadpath.checks.beams.rules import BeamRules
from loadpath.checks.beams.runs import Ends, run_of
from loadpath.checks.beams.spans import governing
from loadpath.checks.beams.stirrups import Stirruped
from loadpath.checks.beams.surroundings import Surroundings
from loadpath.checks.beams.transverse import Transverse
from loadpath.checks.context import Context
from loadpath.checks.edition import Edition
from loadpath.checks.reinforcement.doubts import MEMBER_FORCES
from loadpath.checks.reinforcement.members import concrete_members, without_rules
from loadpath.checks.reinforcement.steels import DEFAULT_STEEL
from loadpath.checks.results import Subject
from loadpath.checks.runner import Case, refused
from loadpath.checks.verdicts import Verdict
from loadpath.geometry.axes import as_xy
from loadpath.geometry.bodies.real import is_concrete
from loadpath.geometry.bodies.webs import Reduced, reduced_webs
from loadpath.geometry.elements import Beam, Element
from loadpath.geometry.index import REACH
from loadpath.geometry.model import Skipped
from loadpath.geometry.sketch import Shape

_AT_SUPPORT_M = 0.05  # a junction this near the face of a support lies on it
_LEAST_HUNG_KN = 1.0  # under less, the secondary beam does not bear on the main one
_MARK = 0.75 * as_xy(np.exp(np.arange(16) * np.pi / 8 * 1j))  # of a junction on the plan, in widths of the main beam
_NO_SPAN = "rests on a wall or footing all along its length, so it has no span, and its shear is not checked"


def cases(context: Context) -> Iterator[Case[Any]]:
    settings = context.settings
    editions, around = settings.editions(BeamRules), Surroundings(context.structure.model.elements)
    # One question has one answer for all codes.
    usual = next((rules.bending.usual_steel for _, rules in editions if rules.bending), DEFAULT_STEEL)
    codes = [Code(settings, edition, rules, usual) for edition, rules in editions]
    ends = Ends([one for one in context.structure.model.of(Beam) if one.material.may_be_concrete], around.axis_of)
    waiting: dict[tuple[Beam, Code], Transverse] = {}  # the beams of the runs that have been begun

    @lru_cache(maxsize=64)
    def neighbours(beam: Beam) -> tuple[list[Element], list[Reduced]]:
        near = around.near(beam)
        beside = (one for one in near if one.z_max >= beam.z_min + REACH and one.z_min <= beam.z_max - REACH)
        return near, reduced_webs(beam, list(filter(is_concrete, beside)))

    for beam in concrete_members(context, Beam, has_code=bool(settings.keys["codes"]["members"])):
        yield from without_rules(context, beam, "shear", BeamRules)
        junctions = list(junctions_on(beam, neighbours(beam)[0], around.axis_of))
        for code in codes:
            if (beam, code) not in waiting:
                run = run_of(beam, ends, partial(_forces_in, context, code.edition))
                placed = [Placed(piece, run.curved, *neighbours(piece.beam), around) for piece in run.pieces]
                bars = MainBars(code, run, placed) if code.bending else None
                waiting |= {(one.piece.beam, code): Transverse(code, one, bars, n) for n, one in enumerate(placed)}
            member = waiting.pop((beam, code))
            yield from _span_cases(context, member)
            for junction in junctions:
                if not (junction.over_wall and _supported(member.placed.piece.forces, junction.s_m)):
                    yield from _hanger_cases(context, member, junction, code.edition)


def _forces_in(context: Context, edition: Edition, beam: Beam) -> BeamForces:
    return context.forces.in_beam(beam, edition.load_factors)


def _span_cases(context: Context, member: Transverse) -> Iterator[Case[Any]]:
    (beam, forces, *_, spans), bars = member.placed.piece, member.bars
    subject, plan = Subject(beam, "shear", member.code.edition.name), (Shape(beam.axis, "status"),)
    if not (forces.diagrams or forces.end_shears):
        yield refused(
            subject, forces.provenance.missing or MEMBER_FORCES.doubt(what="the beam has no ultimate shear"), plan
        )
    elif not spans:
        context.findings.skipped.append(Skipped(beam.id, _NO_SPAN, beam.name))
    else:
        yield Case(subject, _shear, [member], forces.provenance, plan)
        if bars:
            for name, check in (("bending", bars.bending), ("deflection", bars.deflection))[
                : 1 + bool(forces.diagrams)
            ]:
                own = Subject(beam, name, subject.code)
                yield Case(
                    own, check, [member.number], forces.provenance, plan, lambda _: remedies(bars, member.number)
                )


def _shear(member: Transverse) -> Verdict:
    return Stirruped(member).verdict()


def _supported(forces: BeamForces, s_m: float) -> bool:
    return any(start - _AT_SUPPORT_M <= s_m <= end + _AT_SUPPORT_M for start, end in forces.supports)


def _hanger_cases(
    context: Context, member: Transverse, junction: BeamJunction, edition: Edition
) -> Iterator[Case[Any]]:
    """None where the other beams hold the main one up."""
    main = member.placed.piece.beam
    reactions = {one: actions for one in junction.secondaries if (actions := _reaction(context, one, main, edition))}
    known = {one: rows for one, actions in reactions.items() if (rows := actions.array("uls")).names}
    unknown = [one for one in reactions if one not in known and one.ends and junction.sides > 1]
    heaviest = _heaviest(list(known.values())) if known else (0.0, "")
    if not unknown and heaviest[0] < _LEAST_HUNG_KN:
        return
    subject = Subject(main, "hanger", edition.name, place=min(one.beam.id for one in reactions), at=junction.at)
    plan = (Shape(shapely.linearrings(_MARK * main.width + junction.at), "status"),)
    if unknown:
        no_shear = MEMBER_FORCES.doubt(unknown[0].beam, what="the end shear of the secondary beam is not known")
        yield refused(subject, reactions[unknown[0]].provenance.missing or no_shear, plan)
        return
    provenance = reduce(or_, (reactions[one].provenance for one in known))
    provenance = provenance.doubting(*(doubt for one in known for doubt in one.beam.doubts))
    check = partial(member.hanger, junction._replace(secondaries=tuple(known)))
    yield Case(subject, check, [heaviest], provenance, plan)


def _heaviest(reactions: Sequence[ActionArray]) -> tuple[float, str]:
    """Their greatest sum in one combination. A beam that lacks a combination takes part with its greatest force."""
    names = reactions[0].names
    if all(one.names == names for one in reactions):
        totals = np.sum([one.values[:, 0] for one in reactions], axis=0)
    else:
        names = tuple(dict.fromkeys(name for one in reactions for name in one.names))
        named = [dict(zip(one.names, one.values[:, 0], strict=True)) for one in reactions]
        totals = np.array([sum(one.get(name, max(one.values())) for one in named) for name in names])
    return float(totals[at := governing(totals)]), names[at]


def _reaction(context: Context, secondary: SecondaryBeam, main: Beam, edition: Edition) -> Actions | None:
    """A table gives only a beam's largest shear, which may come from both sides where the beam runs through."""
    actions = context.forces.beam_on_beam(secondary.beam, main, edition.load_factors)
    if secondary.ends or not (own := context.forces.in_beam(secondary.beam, edition.load_factors)).end_shears:
        return actions
    if own.supports and not _supported(own, secondary.s_m):
        return None
    doubled = tuple(replace(row, N_kN=2 * row.N_kN) for row in actions.rows)
    return Actions(doubled, actions.provenance.doubting(CROSSING_BEAM_SHEAR.doubt(secondary.beam)))
