"""The verdict on a beam in shear and torsion, with one choice of stirrups and side bars for its whole length."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from loadpath.checks.beams import webs
from loadpath.checks.beams.bars import read_bars
from loadpath.checks.beams.doubts import BEAM_STIRRUPS, DEEP_OR_CURVED_BEAM
from loadpath.checks.beams.given import (
    inputs_used,
    reinforcement_of,
)
from loadpath.checks.beams.rules import Stirrups
from loadpath.checks.beams.shear import InShear, Reinforcement, usual_legs
from loadpath.checks.beams.sketches import shear_sketch
from loadpath.checks.beams.spans import Forces, Shears
from loadpath.checks.beams.torsion import NEGLIGIBLE, cracking_torque
from loadpath.checks.beams.transverse import Transverse, named, stirrup_length_m
from loadpath.checks.doubts import EFFECTIVE_DEPTH
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.reinforcement.doubts import MEMBER_FORCES
from loadpath.checks.reinforcement.limits import SLACK_MM, utilisation
from loadpath.checks.reinforcement.schedule import STEEL_KG_M3, mass_kg
from loadpath.checks.reinforcement.steels import DEFAULT_STEEL, steel
from loadpath.checks.results import Input, SteelQuantity
from loadpath.checks.verdicts import Fix, Verdict, worst
from loadpath.checks.working import MM, Working
from loadpath.geometry.bodies.webs import Reduced
from loadpath.geometry.doubts import Doubt

_LONG_TERM_GAMMA_B = 0.9  # a ratio above this could fail if all the load were long-term
_PULL_STEP_MPA = 0.05  # axial tension is rounded up to this, once it is a fifth of it


class Stirruped:
    """The general section, and each notch or hole."""

    def __init__(self, member: Transverse) -> None:
        code, piece, design = member.code, member.placed.piece, member.design
        self.member, self.beam, self.design = member, piece.beam, design
        self.shears = design.shears if design else Shears(Forces(piece.forces, piece.spans))
        inputs = self.inputs = code.settings.inputs_of(self.beam)
        self.b, self.h, self.h0, self.used = member.sizes(inputs)
        self.is_sized = code.sizes_steel and not inputs.first_given("stirrup_spacing_mm")
        self.opening, self.concrete = Working(), inputs.concrete()
        self.gamma_b = design.gamma_b if design else inputs.get("gamma_b")
        self.steel = member.steel(inputs, self.opening, self.is_sized)
        self.given = reinforcement_of(inputs, self.b, chosen=self.is_sized)
        self.deep = webs.deep_spans(design.member) if design else []
        self.torque = self.shears.torque
        self.need, self.side, self.twisted = webs.SideNeed(), None, None
        if design and member.bars and (self.deep or self.torque):
            layout = member.bars.layout(member.number)
            self.need = webs.side_need(design.member, layout, bool(self.deep), self.torque)
            if text := inputs.get("side_bars"):
                self.side = read_bars(text)
            elif any(self.need):
                self.side = self.need.least()
            self.twisted = webs.twisted(design.member, layout, self.side) if self.torque else None

    def verdict(self) -> Verdict:
        code, given = self.member.code, self.given
        places = [self._at(place) for place in (None, *_weakest(self.member.placed.reduced, self.shears))]
        sized = None
        if self.is_sized:
            legs, bar = given.legs or usual_legs(self.b), given.bar_mm or code.rules.usual_stirrup_mm
            given = replace(given, legs=legs, bar_mm=bar)
            sized = _heaviest([place.required(given) for place in places])
        main = steel(code.settings.inputs_of(self.beam).get("steel") or DEFAULT_STEEL)  # only a fix may use it
        verdict = worst(partial(place.verdict, sized or given, main) for place in places)
        assert verdict
        if self.is_sized and not sized and not verdict.fails:
            verdict = replace(verdict, violations=("no stirrups that fit are enough",))
        return self._finished(self._at_columns(verdict, places[0]), sized or given, sized is not None)

    def _at(self, place: Reduced | None) -> InShear:
        b, h, h0, shears, opening = self.b, self.h, self.h0, self.shears, Working()
        opening.include(self.opening)
        if place:
            shears, lost = shears.within(place.start, place.end), (self.beam.depth - place.depth) * MM
            b, h, h0 = round(place.width * MM, 2), round(h - lost, 2), round(h0 - lost, 2)
            opening.given("s_m", (place.start + place.end) / 2, "along the beam, where its section is reduced")
            if h0 <= 0:
                raise OutsideMethod(EFFECTIVE_DEPTH.doubt(d_mm=h0, h_mm=h))
        web, of_web = self.member.code.web(b, h, h0, self.concrete, self.steel, self.gamma_b or 1.0)
        opening.include(of_web)
        step = _PULL_STEP_MPA * self.b * self.h
        if pull := step * math.ceil(self._pull_N() / step - 0.2):
            opening.given("N_kN", -pull / 1e3, "axial tension, rounded up")
        if pull or self.deep or self.twisted:
            web = replace(web, pull_N=pull, deep=bool(self.deep), twisted=self.twisted)
        return InShear(self.member.code.rules, web, opening, shears)

    def _pull_N(self) -> float:
        if self.design:
            return self.design.pull_N
        forces = self.shears.forces  # of a table, whose axial force is checked with the shear alone
        return max(-1e3 * float(forces.N.min()), 0.0) if self.member.bars and forces.N is not None else 0.0

    def _at_columns(self, verdict: Verdict, place: InShear) -> Verdict:
        """The node where the struts of a deep span come down on a column."""
        if not (self.design and self.deep and (bearing := webs.on_columns(self.design, self.deep))):
            return verdict
        rules, working = self.design.member.rules.deep, verdict.working
        force, length = working.given("R_kN", bearing[0], "on a column"), working.given("bearing_mm", bearing[1])
        stress = working.given("node_MPa", rules.node(place.web), rules.clause)
        ratio = working.given("ratio_node", 1e3 * force / (stress * self.b * length), "R/(node·b·bearing)")
        if ratio <= utilisation(verdict):
            return verdict
        width = math.ceil(self.b * ratio / 10) * 10
        fix = Fix(f"the web crushes over a column: widen it to {width} mm, or lengthen the bearing")
        return replace(verdict, utilisation=ratio, clause=rules.clause, fix=fix if ratio > 1 else verdict.fix)

    def _finished(self, verdict: Verdict, stirrups: Reinforcement, sized: bool) -> Verdict:
        working, code, design = verdict.working, self.member.code, self.design
        doubts, violations = [*verdict.doubts, *self._unchecked()], list(verdict.violations)
        weakens = "Rbt_MPa" in working.values or "Rk_MPa" in working.values
        if stirrups.spacing_mm and weakens and self.gamma_b is None and _LONG_TERM_GAMMA_B < utilisation(verdict) <= 1:
            working.warn(f"if nearly all the load is long-term, check it with gamma_b = {_LONG_TERM_GAMMA_B:g}")
        if self.shears.uniform:
            working.warn("the supplied shear is taken as the largest at any support, and to act all along the beam")
        if code.rules.warning:
            working.warn(code.rules.warning)
        if not any(map(self.shears.in_span, range(len(self.shears.spans)))):
            doubts.append(MEMBER_FORCES.doubt(what="the beam has no shear"))
        if design and design.torque:
            if not self.torque:
                small = design.torque <= NEGLIGIBLE * design.cracking_torque
                working.given("T_kNm", design.torque, "too small to count" if small else "left to the slab")
            working.step("Tcr_kNm", "0.33·√fck·(b·h)²/(2·(b + h))", design.cracking_torque, "that cracks the web")
        quantities, requires = [], []
        if self.member.bars and stirrups.bar_mm and stirrups.spacing_mm:
            quantities.append(self._quantity(stirrups))
            requires += [self._required(working, stirrups, quantities[0].bars)] if sized else []
        if self.side and design:
            words, is_given = f"{self.side} along each side", self.inputs.first_given("side_bars")
            mass = STEEL_KG_M3 / 1e6 * 2 * self.side.area_mm2 * self.beam.axis.length
            quantities += [SteelQuantity("side bars", words, mass)] if is_given or code.sizes_steel else []
            if not (is_given and self.need.met_by(self.side)):
                least = working.given("required_side_bars", self.need.least().key)
                if is_given:
                    violations.append(f"the side bars are too few or too light: {least} are needed along each side")
                elif code.sizes_steel:
                    requires.append(f"side bars: {words}; {design.steel.name}")
                else:
                    doubts.append(BEAM_STIRRUPS.doubt(what=f"the web needs {words}, and no side_bars are given"))
        if self.torque and not sized:
            working.warn("the stirrups must be closed, since they carry a torque")
        sizes = Input("b_mm", working["b_mm"], "model"), Input("h_mm", self.h, "model")
        return replace(
            verdict,
            inputs=(*sizes, *inputs_used((*self.inputs.used, *self.used), doubts)),
            doubts=tuple(doubts),
            violations=tuple(violations),
            sketches=() if self.shears.uniform else (shear_sketch(self.beam, self.shears.forces),),
            requires="; ".join(requires),
            steel=tuple(quantities),
        )

    def _unchecked(self) -> Iterator[Doubt]:
        """Deep and twisted beams are checked only with their main bars, and a bent one only with its torque."""
        torques, spans = self.shears.forces.T, self.shears.spans
        if self.member.placed.curved and (self.design is None or torques is None):
            yield DEEP_OR_CURVED_BEAM.doubt(what="the beam is curved or bent in plan, and its torsion is not checked")
        if self.design:
            return
        if any(all(span.held) and span.whole * MM < 2 * self.h - SLACK_MM for span in spans):
            yield DEEP_OR_CURVED_BEAM.doubt(
                what="a span is shorter than twice the depth, and is not checked as a deep beam"
            )
        torque = float(np.abs(torques).max()) if self.member.bars and torques is not None else 0.0
        if torque > NEGLIGIBLE * cracking_torque(self.b, self.h, self.concrete.fck_MPa):
            yield DEEP_OR_CURVED_BEAM.doubt(what=f"the beam has a torque of {torque:.3g} kN·m, which is not checked")

    def _quantity(self, given: Reinforcement) -> SteelQuantity:
        assert given.bar_mm and given.spacing_mm
        stirrups, wide = Stirrups(given.legs or 2, given.bar_mm, given.spacing_mm), given.mid_spacing_mm
        words = str(stirrups) + (f", and at {wide:g} mm in the middle half of each span" if wide else "")
        per_m = MM / 2 * (1 / stirrups.spacing_mm + 1 / (wide or stirrups.spacing_mm))
        count = sum(math.ceil(span.length * per_m - 1e-6) + 1 for span in self.shears.spans)
        mass = mass_kg(stirrups.bar_mm, count * stirrup_length_m(stirrups.legs, self.b, self.h))
        return SteelQuantity("stirrups", words, mass)

    def _required(self, working: Working, sized: Reinforcement, words: str) -> str:
        keys = {"legs": sized.legs, "mm": sized.bar_mm, "steel": self.steel.name, "spacing_mm": sized.spacing_mm}
        for key, value in {**keys, "mid_spacing_mm": sized.mid_spacing_mm}.items():
            if isinstance(value, float | int | str) and value:
                working.given(f"required_stirrup_{key}", value)
        return "closed " * bool(self.torque) + f"stirrups: {words}; {named(self.steel)}"


def _heaviest(needs: list[Reinforcement | None]) -> Reinforcement | None:
    """Stirrups that are enough for each of these, if each has any."""
    if len(found := [need for need in needs if need]) < len(needs):
        return None
    close = min(need.spacing_mm or 0.0 for need in found)
    wide = min(need.mid_spacing_mm or need.spacing_mm or 0.0 for need in found)
    legs, bar = max(need.legs or 2 for need in found), max(need.bar_mm or 0.0 for need in found)
    return Reinforcement(legs, bar, float(close), float(wide) if wide > close else None)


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
