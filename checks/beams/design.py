"""A beam's main bars to one edition, given or sized, and its verdicts in bending and deflection."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from loadpath.checks.analysis.forces import BeamForces
from loadpath.checks.beams import bending, deflection
from loadpath.checks.beams.bars import Bars, Layout, lie_of, read_bars
from loadpath.checks.beams.bending import Loss, Member
from loadpath.checks.beams.deflection import Bay
from loadpath.checks.beams.doubts import BEAM_BARS, BEAM_STIRRUPS
from loadpath.checks.beams.flanges import cast_with, flange_of, rise_m
from loadpath.checks.beams.flexure import Block
from loadpath.checks.beams.given import DEFAULT_BAR_MM, DEFAULT_COVER_MM, depth_doubts, inputs_used, web_size
from loadpath.checks.beams.moments import demands
from loadpath.checks.beams.rules import BendingRules
from loadpath.checks.beams.sketches import moment_sketch
from loadpath.checks.beams.spans import Shears
from loadpath.checks.errors import InputError, OutsideMethod
from loadpath.checks.materials import Concrete, bar_area
from loadpath.checks.reinforcement.doubts import MEMBER_FORCES
from loadpath.checks.reinforcement.schedule import STEEL_KG_M3
from loadpath.checks.reinforcement.steels import steel
from loadpath.checks.remedies import least
from loadpath.checks.results import Input, SteelQuantity
from loadpath.checks.settings import Settings
from loadpath.checks.verdicts import Fix, Verdict
from loadpath.checks.working import MM, Working
from loadpath.geometry.bodies.webs import Reduced
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Beam, Column, Element, Footing, Pile, Wall
from loadpath.geometry.index import GAP, Index

T = TypeVar("T")

_HARDLY_BENT = 0.5  # up to this ratio, the shorter lever arm of a deep beam cannot matter
_NEARLY_ALL = 0.9  # of the service load: where more is long-term, the concrete has its long-term strength
_STIFFER = (1.0, 1.2, 1.45, 1.75, 2.1, 2.5, 3.0, 4.0)  # times the steel for strength, as tried against deflection
_HANGER_BARS = Bars(((2.0, 10.0),))  # what is sure to run along the top of any beam
_ONLY_SHEAR = "the load table gives only the beam's shear, so its moments are not known"


class Design:
    def __init__(
        self,
        settings: Settings,
        beam: Beam,
        rules: BendingRules,
        forces: BeamForces,
        reduced: Sequence[Reduced],
        index: Index[Element],
        usual_steel: str,
        quasi_share: float,
    ) -> None:
        spans = tuple(Shears(forces, beam.axis.length).spans)
        if not forces.diagrams:
            raise OutsideMethod(_ONLY_SHEAR)
        if not all(np.isfinite(one.M_kNm).all() for one in (*forces.diagrams, *forces.in_service)):
            raise OutsideMethod(MEMBER_FORCES.doubt(what="a moment in the beam is not a number"))
        self.beam, self._forces, self._index, self._quasi_share = beam, forces, index, quasi_share
        inputs = self.inputs = settings.inputs_of(beam)
        b, h = web_size(beam)
        self.sizes_steel, self._opening = settings.sizes_steel, Working()
        self._depth_given = inputs.first_given("d_mm", "cover_mm") == "d_mm"
        first = inputs.first_given(*Layout._fields, "rho_percent")
        if first:
            inputs.get(first)
        self._modelled = any(one.source == "model" for one in inputs.used)
        self.by_ratio = first == "rho_percent"
        self.given, inset = self._bars_given(b, h)
        self.lacks_bars = not self.given.keys() >= {"bottom_bars", "top_bars"}
        self._cover = self._chosen("cover_mm", DEFAULT_COVER_MM, asked=inset is None)
        self.steel = steel(self._chosen("steel", usual_steel))
        self.thinnest = inputs.get("bar_mm") if self.lacks_bars else None
        self._limit = settings.inputs_of(beam).get("deflection_limit")
        self._rules, self._gamma_b = rules, inputs.get("gamma_b")
        if self._gamma_b is None and rules.long_term and self._lasting_share() > _NEARLY_ALL:
            self._gamma_b = rules.long_term(self._opening)
        slabs, concrete = cast_with(beam, index), inputs.concrete()
        rise = 0.0 if self._modelled or self._depth_given else rise_m(beam, slabs, spans)
        if rise:
            self._opening.warn(
                "the depth includes the slab over the beam: the stirrups and top bars must reach into it"
            )
        self.rise_mm = round(rise * MM, 2)
        self.member = Member(
            rules=rules,
            concrete=concrete,
            block=self.block_of(concrete, self._opening),
            b=b,
            h=h + self.rise_mm,
            cover=self._cover,
            inset=inset,
            spans=spans,
            flanges=tuple(flange_of(beam, slabs, index, span, rise) for span in spans),
            reduced=tuple(Loss(web.start, web.end, (beam.depth - web.depth) * MM) for web in reduced),
            demands=tuple(demands(forces.diagrams, spans, reduced, beam.depth, 0.9 * (beam.depth + rise))),
        )
        for key, bars in () if inset else self.given.items():
            lie = lie_of(bars, b, self._cover, rules.clear_gap)
            if not lie.layers or lie.inset_mm > self.member.h / 2:
                cause = f"{key} = {bars} do not fit in {b:g} × {self.member.h:g} mm at a cover of {self._cover:g} mm"
                raise InputError(cause, "Give this beam's own bars or cover", settings.file, f"beam {beam.label}")
        self.layout = self.layout_for(self.member, self.given)

    def block_of(self, concrete: Concrete, working: Working) -> Block:
        return self._rules.block(working, concrete, self.steel, self._gamma_b or 1.0)

    def layout_for(self, member: Member, given: dict[str, Bars]) -> Layout:
        """Sized for strength, and then made heavier where that keeps the deflection within its limit."""
        layout = bending.least_layout(member, given, self.thinnest)
        if given.keys() >= {"bottom_bars", "top_bars"} or bending.utilisation(member, layout) > 1:
            return layout
        over = [bay for bay in self._bays if deflection.ratio_of(Working(), member, layout, bay, self._limit) > 1]
        cantilevers = any(not all(member.spans[bay.span.number].held) for bay in over)

        def stiffer(step: int) -> Layout:
            factor = _STIFFER[step]
            bottom, top = layout.bottom_bars.area_mm2 * factor, layout.top_bars.area_mm2 * factor**cantilevers
            return bending.least_layout(member, given, self.thinnest, (bottom, max(top, bottom / 3)))

        step = least(lambda step: self.utilisation(member, stiffer(step)), 0, len(_STIFFER) - 1) if over else None
        return layout if step is None else stiffer(step)

    def utilisation(self, member: Member, layout: Layout) -> float:
        """The worse of bending and deflection."""
        if (strength := bending.utilisation(member, layout)) > 1:
            return strength
        return max([strength, *(deflection.ratio_of(Working(), member, layout, b, self._limit) for b in self._bays)])

    @property
    def anew(self) -> Member:
        """The beam for other bars than those given, which lie in layers of their own."""
        return self.member if self._depth_given else replace(self.member, inset=None)

    @property
    def inset_mm(self) -> float:
        """The greater of the two faces'."""
        return max(map(self.member.inset_of, self.layout))

    def bending(self) -> Verdict:
        member, layout, working = self.member, self.layout, self._working()
        if not member.demands:
            raise OutsideMethod(MEMBER_FORCES.doubt(what="the beam has no moment"))
        ratios = [bending.ratio_under(member, layout, demand) for demand in member.demands]
        governing = member.demands[int(np.round(ratios, 7).argmax())]
        ratio = bending.record(working, member, layout, governing)
        for name, top in (("sagging", False), ("hogging", True)):
            own = [(one.M, r) for one, r in zip(member.demands, ratios, strict=True) if (one.zone[0] == "t") == top]
            working.given(f"M_{name}_kNm", max((M for M, _ in own), default=0.0) / 1e6, "the largest")
            working.given(f"{name}_utilisation", max((r for _, r in own), default=0.0))
        bent = {one.span for one, used in zip(member.demands, ratios, strict=True) if used > _HARDLY_BENT}
        verdict = Verdict(
            ratio,
            working,
            member.rules.clauses[0],
            governing.combination,
            doubts=tuple(depth_doubts([member.spans[number] for number in bent], member.h)),
            violations=tuple(dict.fromkeys(bending.violations(member, layout))),
            sketches=(moment_sketch(self.beam, member.spans, self._forces.diagrams),),
            steel=tuple(self._quantities()),
        )
        return self._finished(verdict)

    def deflection(self) -> Verdict | None:
        """None for a stub."""
        if not self._forces.in_service:
            raise OutsideMethod("the beam has no moments in service")
        verdicts, clause = [], self.member.rules.clauses[1]
        for bay in self._bays:
            working = self._working(opening=False)
            ratio = deflection.ratio_of(working, self.member, self.layout, bay, self._limit)
            verdicts.append(Verdict(ratio, working, clause, bay.span.combination))
        verdict = max(verdicts, key=lambda one: one.severity, default=None)
        unknown = next((bay.unknown for bay in self._all_bays if bay.unknown), "")
        if unknown and not (verdict and verdict.fails):
            raise OutsideMethod(unknown)
        if verdict is None:
            return None
        if self.lacks_bars and not verdict.fails and bending.utilisation(self.member, self.layout) > 1:
            raise OutsideMethod("no bars are enough in bending, so there are none to find the deflection with")
        return self._finished(verdict)

    def keys_of(self, layout: Layout) -> dict[str, float | str]:
        """What to give back."""
        bars = {key: one.key for key, one in zip(layout._fields, layout, strict=True)}
        keys: dict[str, float | str] = {**bars, "steel": self.steel.name}
        keys |= {} if self._depth_given else {"cover_mm": self._cover}
        return {f"required_{key}": value for key, value in keys.items()}

    def in_words(self, layout: Layout) -> str:
        inset = self.member.inset if self._depth_given else None
        where = f"centred {inset:g} mm from each face" if inset else f"cover {self._cover:g} mm to the bars"
        return f"{layout}; {self.steel.name}; {where}"

    def _finished(self, verdict: Verdict) -> Verdict:
        doubts, keys, words = list(verdict.doubts), self.keys_of(self.layout), self.in_words(self.layout)
        if self.lacks_bars and not verdict.fails:
            if self.sizes_steel:
                for key, value in keys.items():
                    verdict.working.given(key, value)
                verdict = replace(verdict, requires=words)
            else:
                doubts.append(BEAM_STIRRUPS.doubt(what="no bars are given, so the ratio is that of the bars required"))
                verdict = replace(verdict, fix=Fix(f"bars required: {words}", keys), steel=())
        elif self._modelled:
            doubts += self._of_modelled_bars(verdict)
        sizes = (Input("b_mm", self.member.b, "model"), Input("h_mm", self.member.h, "model"))
        return replace(verdict, doubts=tuple(doubts), inputs=(*sizes, *inputs_used(self.inputs.used, doubts)))

    def _of_modelled_bars(self, verdict: Verdict) -> list[Doubt]:
        """The lightest bars of each zone were read, so a failure stands only where the heaviest fail too."""
        member, layout, heaviest = self.member, self.layout, self.beam.model_inputs.get("heaviest_bars")
        if verdict.fails:
            best = self.layout_for(self.anew, {}) if self.by_ratio or not heaviest else None
            if best is None:
                bottom, top = map(read_bars, str(heaviest).split("; "))
                best = Layout(bottom, top, top)
            if best != layout and self.utilisation(member, best) <= 1:
                what = "the modelled bars vary, and the lightest would not do all along the beam"
                raise OutsideMethod(BEAM_STIRRUPS.doubt(what=what))
            return []
        # Top bars were read at the ends, which says nothing of an inner support.
        sure = _HANGER_BARS if self.by_ratio else layout.top_mid_bars
        inner = sum(span.length * MM > member.h for span in member.spans) > 1
        bare = Layout(layout.bottom_bars, sure if inner else layout.top_bars, sure)
        if all(bending.ratio_under(member, bare, one) <= 1 for one in member.demands):
            return []
        return [BEAM_STIRRUPS.doubt(what="the top bars are needed away from the beam's ends, where they were not read")]

    def _working(self, opening: bool = True) -> Working:
        working = Working()
        working.include(self._opening if opening else Working(warnings=self._opening.warnings))
        working.given("bars", str(self.layout), "rho_percent of b·d, taken all along each face" * self.by_ratio)
        return working

    def _bars_given(self, b: float, h: float) -> tuple[dict[str, Bars], float | None]:
        """With the inset of their centroid, where that does not follow from their layers."""
        inputs, inset = self.inputs, None
        if self.by_ratio or self._modelled or self._depth_given:
            inset = h - inputs.effective_depth_mm(h, DEFAULT_COVER_MM, DEFAULT_BAR_MM, BEAM_BARS, layers=1)
        if self.by_ratio and inset:
            area = inputs.get("rho_percent") / 100 * b * (h - inset)
            return dict.fromkeys(Layout._fields, Bars(((area / bar_area(DEFAULT_BAR_MM), DEFAULT_BAR_MM),))), inset
        return {key: read_bars(text) for key in Layout._fields if (text := inputs.get(key))}, inset

    def _chosen(self, key: str, usual: T, asked: bool = True) -> T:
        """Where all the bars are sized, it is part of what is required, and no question."""
        if asked and (self.given or not self.sizes_steel):
            return self.inputs.assume(key, usual, BEAM_BARS)
        return self.inputs.get(key) or usual

    def _lasting_share(self) -> float:
        def largest(state: str) -> float:
            return max((np.abs(one.M_kNm).max() for one in self._forces.in_service if one.state == state), default=0.0)

        return largest("quasi") / largest("sls") if largest("quasi") and largest("sls") else math.inf

    @cached_property
    def _bays(self) -> list[Bay]:
        return [bay for bay in self._all_bays if bay.measurable]

    @cached_property
    def _all_bays(self) -> list[Bay]:
        beam = self.beam

        def stands_at(s: float) -> bool:
            near = self._index.near(beam.axis.interpolate(s), beam.z_min - GAP, beam.z_min + beam.depth / 2, GAP)
            return any(isinstance(one, Column | Wall | Footing | Pile) for one in near)

        return list(deflection.bays_of(self._forces, self.member.spans, self.member.h, self._quasi_share, stands_at))

    def _quantities(self) -> Iterator[SteelQuantity]:
        """The concrete is that of the web under the slab, in the clear spans."""
        member, (bottom, top, through) = self.member, self.layout
        length, middle = self.beam.axis.length, sum(span.length / 2 for span in member.spans if all(span.held))
        webs = zip(member.spans, member.flanges, strict=True)
        volume = sum(span.length * member.b * max(member.h - flange.hf, 0.0) for span, flange in webs) / 1e6
        kg_per_mm2_m = STEEL_KG_M3 / 1e6
        yield SteelQuantity("bottom bars", str(bottom), kg_per_mm2_m * bottom.area_mm2 * length, volume)
        mass = kg_per_mm2_m * (top.area_mm2 * (length - middle) + through.area_mm2 * middle)
        yield SteelQuantity("top bars", str(self.layout).partition("; top ")[2], mass)
