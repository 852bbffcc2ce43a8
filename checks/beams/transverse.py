"""The verdicts on a beam's stirrups, side bars and hangers, given or sized."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from loadpath.checks.beams import hangers
from loadpath.checks.beams.bars import lie_of
from loadpath.checks.beams.design import Design, Placed
from loadpath.checks.beams.doubts import BEAM_BARS, BEAM_STIRRUPS, HANGER_ANCHORAGE
from loadpath.checks.beams.given import (
    DEFAULT_COVER_MM,
    inputs_used,
    legs_of,
    named_bars,
    sizes_of,
    stirrup_steel,
    web_size,
)
from loadpath.checks.beams.junctions import BeamJunction
from loadpath.checks.beams.longitudinal import MainBars
from loadpath.checks.beams.materials import Code
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.inputs import Inputs
from loadpath.checks.reinforcement.schedule import mass_kg
from loadpath.checks.reinforcement.steels import Steel, steel
from loadpath.checks.results import Input, SteelQuantity
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import MM, Working

_FLUSH_MM = 5.0  # soffits that differ by less are level
_TO_A_STIRRUP_MM = 30.0  # from the face to its centre line, for its length


@dataclass(frozen=True, eq=False)
class Transverse:
    """One beam of a run, to one edition."""

    code: Code
    placed: Placed
    bars: MainBars | None  # where the run is also checked in bending
    number: int

    @cached_property
    def design(self) -> Design | None:
        try:
            return self.bars.design(self.number) if self.bars else None
        except OutsideMethod:
            return None

    def sizes(self, inputs: Inputs) -> tuple[float, float, float, tuple[Input, ...]]:
        """b, h and h0: to the main bars' centroid where they are named or sized, with the inputs that this rests on."""
        beam, design, rules = self.placed.piece.beam, self.design, self.code.bending
        if design is None and rules and (named := named_bars(inputs)):
            (b, h), cover = web_size(beam), inputs.assume("cover_mm", DEFAULT_COVER_MM, BEAM_BARS)
            inset = max(lie_of(bars, b, cover, rules.clear_gap).inset_mm for bars in named)
            if inset < h / 2:
                return b, h, round(h - inset, 2), ()
        if not (design and self.bars) or design.by_ratio or (design.member.lacks_bars and not self.code.sizes_steel):
            return (*sizes_of(inputs, beam), ())
        member, used = design.member, tuple(one for one in design.inputs.used if one.name != "steel")
        inset = max(member.inset_of(bars) for row in self.bars.layout(self.number) for bars in row)
        return member.b, member.h, round(member.h - inset, 2), used

    def steel(self, inputs: Inputs, working: Working, sized: bool) -> Steel:
        if not self.code.rules.stirrups_as_bars or inputs.get("stirrup_steel"):
            return stirrup_steel(inputs, working)
        if sized:
            return steel(inputs.get("steel") or self.code.usual_steel)
        return steel(inputs.assume("steel", self.code.usual_steel, BEAM_BARS))

    def hanger(self, junction: BeamJunction, reaction: tuple[float, str]) -> Verdict:
        """`reaction` is the force in kN, with its combination."""
        beam = self.placed.piece.beam
        inputs, working, rules = self.code.settings.inputs_of(beam), Working(), self.code.rules
        b, h, h0, used = self.sizes(inputs)
        clear = round((min(one.soffit for one in junction.secondaries) - junction.soffit) * MM, 2)
        width = round(min(one.end - one.start for one in junction.secondaries) * MM, 2)
        working.given("carries", ", ".join(one.beam.label for one in junction.secondaries))
        per_side = inputs.get("hangers_per_side")
        grade = self.steel(inputs, working, sized := self.code.sizes_steel and not per_side)
        seat = hangers.Seat(b1_mm=width, h1_mm=clear - (h - h0))
        hangers.demand(working, reaction[0], rules.hanger_strength(working, grade), seat)

        bar, requires = inputs.get("hanger_mm") or inputs.get("stirrup_mm"), ""
        legs = (inputs.get("stirrup_legs") if sized else legs_of(inputs, b)) or 2
        if per_side and not bar:
            raise OutsideMethod(BEAM_STIRRUPS.doubt(what="the hangers are given only in part, without hanger_mm"))
        if sized and (found := hangers.least_hangers(working, junction.sides, legs, bar or rules.usual_stirrup_mm)):
            bar, per_side = found
            requires = hangers.required(working, junction.sides, legs, found).text.removeprefix("hangers required: ")
            requires = f"hangers: {requires}; {named(grade)}"
        verdict = hangers.check_hangers(working, rules.hanger_clause, junction.sides, legs, bar, per_side)
        doubts, quantities = verdict.doubts, []
        if clear < -_FLUSH_MM and requires:
            requires += "; they go down round the bottom bars of the deeper beam"
        elif clear < -_FLUSH_MM and per_side:
            doubts += (HANGER_ANCHORAGE.doubt(beam),)
        elif clear < -_FLUSH_MM:
            working.warn(HANGER_ANCHORAGE.reason)  # there are no hangers yet to ask about
        if rules.warning:
            working.warn(rules.warning)
        if self.bars and per_side:
            count = junction.sides * per_side
            mass = mass_kg(bar, count * stirrup_length_m(legs, b, h))
            quantities.append(SteelQuantity("hangers", f"{count}Ø{bar:g}, {legs} legs", mass))
        read = inputs_used((*inputs.used, *used), doubts)
        return replace(
            verdict, combination=reaction[1], inputs=read, doubts=doubts, requires=requires, steel=(*quantities,)
        )


def stirrup_length_m(legs: int, b: float, h: float) -> float:
    """Of the bar in one stirrup, without its hooks."""
    return (legs * (h - 2 * _TO_A_STIRRUP_MM) + 2 * max(b - 2 * _TO_A_STIRRUP_MM, 0.0)) / MM


def named(grade: Steel) -> str:
    return grade.name or f"steel of {grade.fy_MPa:g} MPa or more"
