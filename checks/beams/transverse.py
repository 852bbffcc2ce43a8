"""The verdicts on a beam's stirrups and hangers, given or sized."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from loadpath.checks.analysis.forces import Action
from loadpath.checks.beams import hangers
from loadpath.checks.beams.bars import lie_of
from loadpath.checks.beams.design import Design
from loadpath.checks.beams.doubts import BEAM_BARS, BEAM_STIRRUPS, HANGER_ANCHORAGE
from loadpath.checks.beams.given import (
    DEFAULT_COVER_MM,
    curve_doubts,
    inputs_used,
    legs_of,
    named_bars,
    reinforcement_of,
    sizes_of,
    stirrup_steel,
    web_size,
)
from loadpath.checks.beams.junctions import BeamJunction
from loadpath.checks.beams.rules import BeamRules, Stirrups
from loadpath.checks.beams.shear import Reinforcement, check_shear, usual_legs
from loadpath.checks.beams.sketches import shear_sketch
from loadpath.checks.beams.spans import Shears
from loadpath.checks.doubts import EFFECTIVE_DEPTH
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.inputs import Inputs
from loadpath.checks.reinforcement.doubts import MEMBER_FORCES
from loadpath.checks.reinforcement.limits import utilisation
from loadpath.checks.reinforcement.schedule import mass_kg
from loadpath.checks.reinforcement.steels import DEFAULT_STEEL, Steel, steel
from loadpath.checks.results import Input, SteelQuantity
from loadpath.checks.settings import Settings
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import MM, Working
from loadpath.geometry.bodies.webs import Reduced
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Beam

_LONG_TERM_GAMMA_B = 0.9  # a ratio above this could fail if all the load were long-term
_FLUSH_MM = 5.0  # soffits that differ by less are level
_TO_A_STIRRUP_MM = 30.0  # from the face to its centre line, for its length


@dataclass(frozen=True)
class Transverse:
    """A beam to one edition."""

    settings: Settings
    beam: Beam
    rules: BeamRules
    usual_steel: str
    design: Callable[[], Design] | None  # where the beam is also checked in bending

    @property
    def sizes_steel(self) -> bool:
        return self.settings.sizes_steel and self.rules.bending is not None

    def sizes(self, inputs: Inputs) -> tuple[float, float, float, tuple[Input, ...]]:
        """b, h and h0: to the main bars' centroid where they are named or sized, with the inputs that this rests on."""
        try:
            design = self.design() if self.design else None
        except OutsideMethod:
            design = None
        if design is None and self.design and self.rules.bending and (named := named_bars(inputs)):
            (b, h), cover = web_size(self.beam), inputs.assume("cover_mm", DEFAULT_COVER_MM, BEAM_BARS)
            inset = max(lie_of(bars, b, cover, self.rules.bending.clear_gap).inset_mm for bars in named)
            if inset < h / 2:
                return b, h, round(h - inset, 2), ()
        if design is None or design.by_ratio or (design.lacks_bars and not design.sizes_steel):
            return (*sizes_of(inputs, self.beam), ())
        used = tuple(one for one in design.inputs.used if one.name != "steel")
        return design.member.b, design.member.h, round(design.member.h - design.inset_mm, 2), used

    def steel(self, inputs: Inputs, working: Working, sized: bool) -> Steel:
        if not self.rules.stirrups_as_bars or inputs.get("stirrup_steel"):
            return stirrup_steel(inputs, working)
        if sized:
            return steel(inputs.get("steel") or self.usual_steel)
        return steel(inputs.assume("steel", self.usual_steel, BEAM_BARS))

    def length_m(self, legs: int, b: float, h: float) -> float:
        """Of the bar in one stirrup, without its hooks."""
        return (legs * (h - 2 * _TO_A_STIRRUP_MM) + 2 * max(b - 2 * _TO_A_STIRRUP_MM, 0.0)) / MM

    def hanger(self, junction: BeamJunction, reaction: Action) -> Verdict:
        inputs, working, rules = self.settings.inputs_of(self.beam), Working(), self.rules
        b, h, h0, used = self.sizes(inputs)
        clear = round((min(one.soffit for one in junction.secondaries) - junction.soffit) * MM, 2)
        width = round(min(one.end - one.start for one in junction.secondaries) * MM, 2)
        working.given("carries", ", ".join(one.beam.label for one in junction.secondaries))
        per_side = inputs.get("hangers_per_side")
        grade = self.steel(inputs, working, sized := self.sizes_steel and not per_side)
        seat = hangers.Seat(b1_mm=width, h1_mm=clear - (h - h0))
        hangers.demand(working, reaction.N_kN, rules.hanger_strength(working, grade), seat)

        bar, requires = inputs.get("hanger_mm") or inputs.get("stirrup_mm"), ""
        legs = (inputs.get("stirrup_legs") if sized else legs_of(inputs, b)) or 2
        if per_side and not bar:
            raise OutsideMethod(BEAM_STIRRUPS.doubt(what="the hangers are given only in part, without hanger_mm"))
        if sized and (found := hangers.least_hangers(working, junction.sides, legs, bar or rules.usual_stirrup_mm)):
            bar, per_side = found
            requires = hangers.required(working, junction.sides, legs, found).text.removeprefix("hangers required: ")
            requires = f"hangers: {requires}; {_named(grade)}"
        verdict = hangers.check_hangers(working, rules.hanger_clause, junction.sides, legs, bar, per_side)
        doubts = verdict.doubts
        if clear < -_FLUSH_MM and requires:
            requires += "; they go down round the bottom bars of the deeper beam"
        elif clear < -_FLUSH_MM and per_side:
            doubts += (HANGER_ANCHORAGE.doubt(self.beam),)
        elif clear < -_FLUSH_MM:
            working.warn(HANGER_ANCHORAGE.reason)  # there are no hangers yet to ask about
        if rules.warning:
            working.warn(rules.warning)
        if self.design and per_side:
            count = junction.sides * per_side
            mass = mass_kg(bar, count * self.length_m(legs, b, h))
            verdict = replace(verdict, steel=(SteelQuantity("hangers", f"{count}Ø{bar:g}, {legs} legs", mass),))
        inputs_read = inputs_used((*inputs.used, *used), doubts)
        return replace(verdict, combination=reaction.combination, inputs=inputs_read, doubts=doubts, requires=requires)


@dataclass(frozen=True)
class Stirruped:
    """Its shear, with one choice of stirrups for all its `places`: None for the general section, a notch or a hole."""

    member: Transverse
    shears: Shears
    places: Sequence[Reduced | None]
    twisted: Callable[[Working], Sequence[Doubt]]

    def check(self, place: Reduced | None) -> Verdict:
        if not self._lacks_stirrups:
            return self._with(None, place)
        verdict = self._with(self._sized, place)
        if self._sized is None:
            hopeless = "required_stirrup_mm" not in verdict.working.values and not verdict.fails
            return replace(verdict, violations=("no stirrups that fit are enough",)) if hopeless else verdict
        return verdict

    @cached_property
    def _lacks_stirrups(self) -> bool:
        member = self.member
        return member.sizes_steel and not member.settings.inputs_of(member.beam).get("stirrup_spacing_mm")

    @cached_property
    def _sized(self) -> Reinforcement | None:
        """The heaviest that any place requires."""
        needs = [self._with(None, place).working.values for place in self.places]
        if not all("required_stirrup_mm" in need for need in needs):
            return None
        legs, bar = (max(float(need[f"required_stirrup_{key}"]) for need in needs) for key in ("legs", "mm"))
        close = [float(need["required_stirrup_spacing_mm"]) for need in needs]
        wide = min(float(one.get("required_stirrup_mid_spacing_mm", s)) for one, s in zip(needs, close, strict=True))
        return Reinforcement(int(legs), bar, min(close), wide if wide > min(close) else None)

    def _with(self, sized: Reinforcement | None, place: Reduced | None) -> Verdict:
        member, beam, rules = self.member, self.member.beam, self.member.rules
        inputs, opening, shears = member.settings.inputs_of(beam), Working(), self.shears
        b, h, h0, used = member.sizes(inputs)
        whole = b, h
        if place:
            shears, lost = shears.within(place.start, place.end), (beam.depth - place.depth) * MM
            b, h, h0 = round(place.width * MM, 2), round(h - lost, 2), round(h0 - lost, 2)
            opening.given("s_m", (place.start + place.end) / 2, "along the beam, where its section is reduced")
            if h0 <= 0:
                raise OutsideMethod(EFFECTIVE_DEPTH.doubt(d_mm=h0, h_mm=h))
        gamma_b, grade = inputs.get("gamma_b"), member.steel(inputs, opening, self._lacks_stirrups)
        web = rules.web(opening, b, h, h0, inputs.concrete(), grade, gamma_b or 1.0)
        given = sized or reinforcement_of(inputs, b, chosen=self._lacks_stirrups)
        if self._lacks_stirrups and not sized:
            given = replace(given, legs=given.legs or usual_legs(b), bar_mm=given.bar_mm or rules.usual_stirrup_mm)
        main = steel(member.settings.inputs_of(beam).get("steel") or DEFAULT_STEEL)  # only a fix may use it
        verdict = check_shear(rules, web, opening, shears, given, main)
        working, doubts = verdict.working, [*verdict.doubts, *curve_doubts(beam)]
        weakens = web.materials is None and gamma_b is None
        if given.spacing_mm and weakens and _LONG_TERM_GAMMA_B < utilisation(verdict) <= 1:
            working.warn(f"if nearly all the load is long-term, check it with gamma_b = {_LONG_TERM_GAMMA_B:g}")
        if shears.uniform:
            working.warn("the supplied shear is taken as the largest at any support, and to act all along the beam")
        if rules.warning:
            working.warn(rules.warning)
        if not (working["Q_kN"] or place):
            doubts.append(MEMBER_FORCES.doubt(what="the beam has no shear"))
        if member.design and given.bar_mm and given.spacing_mm:
            verdict = self._scheduled(verdict, given, grade if sized else None, *whole)
        doubts += self.twisted(working)
        return replace(
            verdict,
            inputs=(Input("b_mm", b, "model"), Input("h_mm", h, "model"), *inputs_used((*inputs.used, *used), doubts)),
            doubts=tuple(doubts),
            sketches=() if shears.uniform else (shear_sketch(beam, self.shears),),
        )

    def _scheduled(self, verdict: Verdict, given: Reinforcement, sized: Steel | None, b: float, h: float) -> Verdict:
        assert given.bar_mm and given.spacing_mm
        stirrups, wide = Stirrups(given.legs or 2, given.bar_mm, given.spacing_mm), given.mid_spacing_mm
        words = str(stirrups) + (f", and at {wide:g} mm in the middle half of each span" if wide else "")
        per_m = MM / 2 * (1 / stirrups.spacing_mm + 1 / (wide or stirrups.spacing_mm))
        count = sum(math.ceil(span.length * per_m - 1e-6) + 1 for span in self.shears.spans)
        mass = mass_kg(stirrups.bar_mm, count * self.member.length_m(stirrups.legs, b, h))
        verdict = replace(verdict, steel=(SteelQuantity("stirrups", words, mass),))
        if sized is None:
            return verdict
        keys: dict[str, float | str | None] = {"legs": stirrups.legs, "mm": given.bar_mm, "steel": sized.name}
        for key, value in {**keys, "spacing_mm": given.spacing_mm, "mid_spacing_mm": wide}.items():
            if value:
                verdict.working.given(f"required_stirrup_{key}", value)
        return replace(verdict, requires=f"stirrups: {words}; {_named(sized)}")


def _named(grade: Steel) -> str:
    return grade.name or f"steel of {grade.fy_MPa:g} MPa or more"
