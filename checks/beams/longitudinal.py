"""The main bars of a run of beams to one edition, given or sized, and their verdicts in bending and deflection."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from loadpath.checks.beams import bending, deflection
from loadpath.checks.beams.bars import BOTTOM, Bars, Layout, as_key, in_words, read_bars
from loadpath.checks.beams.bending import Member, Rated
from loadpath.checks.beams.deflection import Loaded, Sag
from loadpath.checks.beams.design import Design, Placed
from loadpath.checks.beams.doubts import BEAM_STIRRUPS
from loadpath.checks.beams.given import inputs_used
from loadpath.checks.beams.materials import Code
from loadpath.checks.beams.runs import Run
from loadpath.checks.beams.sizing import least_layout, stiffened
from loadpath.checks.beams.sketches import moment_sketch
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.doubts import MEMBER_FORCES
from loadpath.checks.reinforcement.schedule import STEEL_KG_M3
from loadpath.checks.results import Input, SteelQuantity
from loadpath.checks.verdicts import Fix, Verdict
from loadpath.checks.working import MM, Working
from loadpath.geometry.doubts import Doubt

_HANGER_BARS = Bars.of((2.0, 10.0))  # what is sure to run along the top of any beam
_NO_LINE = "the analysis gives no deflections, which are needed where a span is bent or a support is not known"


class MainBars:
    """Of a run, whose beams are known by their numbers. Nothing is worked out until it is asked for."""

    def __init__(self, code: Code, run: Run, placed: Sequence[Placed]) -> None:
        self.code, self.run, self.placed = code, run, placed

    def design(self, number: int) -> Design:
        if isinstance(found := self._designs[number], OutsideMethod):
            raise found
        return found

    def layout(self, number: int) -> Layout:
        self.design(number)
        return self._sized[0][number]

    def bending(self, number: int) -> Verdict:
        design, layout, working = self.design(number), self.layout(number), self._working(number)
        member = design.member
        if not member.demands:
            raise OutsideMethod(MEMBER_FORCES.doubt(what="the beam has no moment"))
        working.include(self.code.block(member.concrete, design.steel, design.gamma_b or 1.0)[1])
        rated = list(zip(member.demands, self.rated(number), strict=True))
        governing = max(rated, key=lambda pair: round(pair[1].ratio, 7))[0]
        ratio = bending.record(working, member, layout, governing)
        for name, sags in (("sagging", True), ("hogging", False)):
            own = [(one.M, found.ratio) for one, found in rated if (one.zone.key == BOTTOM) == sags]
            working.given(f"M_{name}_kNm", max([0.0, *(M for M, _ in own)]) / 1e6, "the largest")
            working.given(f"{name}_utilisation", max((used for _, used in own), default=0.0))
        violations = (*(text for _, found in rated for text in found.violations), *bending.too_heavy(member, layout))
        verdict = Verdict(
            ratio,
            working,
            member.rules.clauses[0],
            governing.combination,
            doubts=tuple(design.slender_strut()),
            violations=tuple(dict.fromkeys(violations)),
            sketches=(moment_sketch(design.beam, design.forces),),
            steel=tuple(_quantities(design, layout)),
        )
        return self._finished(number, verdict)

    def deflection(self, number: int) -> Verdict | None:
        """Of the worst bay that the beam is part of. None for a stub."""
        design, layout = self.design(number), self.layout(number)
        if not design.placed.piece.forces.in_service:
            raise OutsideMethod("the beam has no moments in service")
        own = [pair for pair in zip(self._bays, self._sized[1], strict=True) if number in dict(pair[0].parts)]
        bay, sag = max(own, key=lambda pair: round(pair[1].ratio, 7), default=(None, None))
        if sag is None or sag.ratio <= 1:
            for numbers in (dict(one.parts) for one in self.run.bays):
                if number in numbers and not numbers.keys() <= self._members.keys():
                    raise OutsideMethod("the span goes on in another beam, which could not be checked")
            if any(one.unknown for one, _ in own):
                raise OutsideMethod(_NO_LINE)
        if bay is None or sag is None:
            return None
        if sag.ratio <= 1 and design.member.lacks_bars and not all(one.holds for one in self.rated(number)):
            raise OutsideMethod("no bars are enough in bending, so there are none to find the deflection with")
        working = self._working(number)
        working.include(self.code.curvature(design.member.concrete)[1])
        deflection.record(working, bay, sag, number, design.member, layout)
        others = [self.design(n) for n in dict(bay.parts) if n != number]  # their bars decide it too
        assumed = tuple(one for other in others for one in other.inputs.used if one.doubt)
        doubts = [_not_given() for other in others if other.member.lacks_bars and not self.code.sizes_steel]
        verdict = Verdict(sag.ratio, working, design.member.rules.clauses[1], bay.combination, assumed, (*doubts[:1],))
        return self._finished(number, verdict)

    def rated(self, number: int) -> list[Rated]:
        """For each of the beam's demands."""
        if number not in self._rated:
            member, layout = self.design(number).member, self.layout(number)
            self._rated[number] = [bending.rated(member, layout, demand) for demand in member.demands]
        return self._rated[number]

    def anew(self, number: int, deeper_mm: float = 0.0, grade: Concrete | None = None) -> tuple[float, Layout]:
        """The worse of a beam's ratios in bending and deflection, with all the run's bars sized anew."""
        members = {n: self.design(n).anew(deeper_mm, grade) for n in self._members}
        layouts = {n: least_layout(member) for n, member in members.items()}
        if bending.utilisation(members[number], layouts[number]) <= 1:
            layouts = stiffened(members, self._bays, layouts)[0]
        return self._utilisation(number, members, layouts), layouts[number]

    def in_words(self, number: int, layout: Layout) -> tuple[str, dict[str, float | str]]:
        """For a drawing, and as the keys to give back."""
        design = self.design(number)
        member, keys = design.member, {key: as_key(tuple(row)) for key, row in zip(layout._fields, layout, strict=True)}
        where = (
            f"centred {member.inset:g} mm from each face"
            if design.depth_given
            else f"cover {member.cover:g} mm to the bars"
        )
        given: dict[str, float | str] = {
            **keys,
            "steel": design.steel.name,
            **({} if design.depth_given else {"cover_mm": member.cover}),
        }
        return f"{layout}; {design.steel.name}; {where}", {f"required_{key}": value for key, value in given.items()}

    @cached_property
    def _designs(self) -> list[Design | OutsideMethod]:
        designs: list[Design | OutsideMethod] = []
        for placed in self.placed:
            try:
                designs.append(Design(self.code, placed) if placed.piece.spans else OutsideMethod("it has no span"))
            except OutsideMethod as error:
                designs.append(error)
        return designs

    @cached_property
    def _members(self) -> dict[int, Member]:
        return {number: one.member for number, one in enumerate(self._designs) if isinstance(one, Design)}

    @cached_property
    def _bays(self) -> list[Loaded]:
        return list(deflection.loaded_bays(self.run, self._members, self.code.quasi_share))

    @cached_property
    def _sized(self) -> tuple[dict[int, Layout], list[Sag]]:
        return stiffened(self._members, self._bays, {n: self.design(n).for_strength for n in self._members})

    @cached_property
    def _rated(self) -> dict[int, list[Rated]]:
        return {}

    def _utilisation(self, number: int, members: Mapping[int, Member], layouts: Mapping[int, Layout]) -> float:
        if (strength := bending.utilisation(members[number], layouts[number])) > 1:
            return strength
        own = (bay for bay in self._bays if number in dict(bay.parts))
        return max([strength, *(deflection.sag_of(bay, members, layouts).ratio for bay in own)])

    def _working(self, number: int) -> Working:
        design, working = self.design(number), Working()
        working.include(design.opening)
        note = "rho_percent of b·d, taken all along each face" * design.by_ratio
        if "|" in (bars := str(self.layout(number))):
            angle = round(math.degrees(cmath.phase(design.placed.around.axis_of(design.beam).ways[0]))) % 360
            note = f"by span and support, along the beam's axis, which points {angle}° anticlockwise from X"
        working.given("bars", bars, note)
        return working

    def _finished(self, number: int, verdict: Verdict) -> Verdict:
        design, doubts = self.design(number), list(verdict.doubts)
        requires, fix, steel = "", None, verdict.steel
        if design.member.lacks_bars and not verdict.fails:
            words, keys = self.in_words(number, self.layout(number))
            if self.code.sizes_steel:
                for key, value in keys.items():
                    verdict.working.given(key, value)
                requires = words
            else:
                doubts.append(_not_given())
                fix, steel = Fix(f"bars required: {words}", keys), ()
        elif design.modelled:
            doubts += self._of_modelled_bars(number, verdict)
        sizes = Input("b_mm", design.member.b, "model"), Input("h_mm", design.member.h, "model")
        inputs = (*sizes, *inputs_used((*design.inputs.used, *verdict.inputs), doubts))
        return replace(verdict, doubts=tuple(doubts), inputs=inputs, requires=requires, fix=fix, steel=steel)

    def _of_modelled_bars(self, number: int, verdict: Verdict) -> list[Doubt]:
        """The lightest bars of each zone were read, so a failure stands only where the heaviest fail too."""
        design, layout = self.design(number), self.layout(number)
        member, heaviest = design.member, design.beam.model_inputs.get("heaviest_bars")

        def all_along(*bars: Bars) -> Layout:
            return Layout(*((one,) * len(row) for one, row in zip(bars, layout, strict=True)))

        if verdict.fails:
            if design.by_ratio or not heaviest:
                best = self.anew(number)[1]
            else:
                bottom, top = map(read_bars, str(heaviest).split("; "))
                best = all_along(bottom, top, top)
            if best != layout and self._utilisation(number, self._members, self._sized[0] | {number: best}) <= 1:
                what = "the modelled bars vary, and the lightest would not do all along the beam"
                raise OutsideMethod(BEAM_STIRRUPS.doubt(what=what))
            return []
        # Top bars were read at the ends, which says nothing of an inner support.
        sure = _HANGER_BARS if design.by_ratio else min(layout.top_mid_bars, key=lambda bars: bars.area_mm2)
        inner = sum(span.length * MM > member.h for span in member.spans) > 1
        bare = all_along(layout.bottom_bars[0], sure if inner else layout.top_bars[0], sure)
        if all(bending.rated(member, bare, one).ratio <= 1 for one in member.demands):
            return []
        return [BEAM_STIRRUPS.doubt(what="the top bars are needed away from the beam's ends, where they were not read")]


def _not_given() -> Doubt:
    return BEAM_STIRRUPS.doubt(what="no bars are given, so the ratio is that of the bars required")


def _quantities(design: Design, layout: Layout) -> Iterator[SteelQuantity]:
    """Bars reach the middle of each support. The concrete is that of the web under the slab, in the clear spans."""
    member, bottom, top, volume = design.member, 0.0, 0.0, 0.0
    edges = [0.0, *((one.end + other.start) / 2 for one, other in pairwise(member.spans)), design.beam.axis.length]
    for number, (span, (start, end)) in enumerate(zip(member.spans, pairwise(edges), strict=True)):
        first, last = member.middles[number] or (end, end)
        left, right = (layout.top_bars[support].area_mm2 for support in member.supports[number])
        bottom += layout.bottom_bars[number].area_mm2 * (end - start)
        top += left * (first - start) + layout.top_mid_bars[number].area_mm2 * (last - first) + right * (end - last)
        volume += span.length * member.b * max(member.h - member.flanges[number].hf, 0.0) / 1e6
    yield SteelQuantity("bottom bars", in_words(tuple(layout.bottom_bars)), STEEL_KG_M3 / 1e6 * bottom, volume)
    yield SteelQuantity("top bars", layout.top_in_words, STEEL_KG_M3 / 1e6 * top)
