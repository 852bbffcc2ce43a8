"""A beam's inputs, its surroundings and its forces, made into the member that one edition checks."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

import numpy as np

from loadpath.checks.analysis.forces import Diagrams
from loadpath.checks.beams.bars import TOP, Bars, Layout, lie_of, read_row
from loadpath.checks.beams.bending import Loss, Member
from loadpath.checks.beams.doubts import BEAM_BARS, DEEP_OR_CURVED_BEAM
from loadpath.checks.beams.flanges import cast_with, flange_of, rise_m, widening_m
from loadpath.checks.beams.given import DEFAULT_BAR_MM, DEFAULT_COVER_MM, web_size
from loadpath.checks.beams.materials import Code
from loadpath.checks.beams.moments import Axial, axial_of, demands, marks_of, supports_of
from loadpath.checks.beams.runs import Piece
from loadpath.checks.beams.sizing import least_layout
from loadpath.checks.beams.spans import Forces, Shears, Span
from loadpath.checks.beams.surroundings import Surroundings
from loadpath.checks.beams.torsion import cracking_torque, torques_of, web_share
from loadpath.checks.errors import InputError, OutsideMethod
from loadpath.checks.materials import Concrete, bar_area
from loadpath.checks.reinforcement.doubts import MEMBER_FORCES
from loadpath.checks.reinforcement.steels import steel
from loadpath.checks.working import MM, Working
from loadpath.geometry.bodies.webs import Reduced
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Element, Slab

T = TypeVar("T")

_NEARLY_ALL = 0.9  # of the service load: where more is long-term, the concrete has its long-term strength
_STRUT = 0.05  # of the section's squash load: less compression only helps its bars
_STOCKY = 0.1  # of the buckling load: under less, second-order moments may be left out (EN 1992-1-1, 5.8.2(6))
_ONLY_SHEAR = "the load table gives only the beam's shear, so its moments are not known"


class Placed(NamedTuple):
    """A beam in its run and among its neighbours."""

    piece: Piece
    curved: bool  # its run is
    near: Sequence[Element]
    reduced: Sequence[Reduced]
    around: Surroundings


class Design:
    def __init__(self, code: Code, placed: Placed) -> None:
        (beam, given, *_, spans), rules = placed.piece, code.bending
        assert rules
        if not given.diagrams:
            raise OutsideMethod(_ONLY_SHEAR)
        service = Diagrams.of(given.in_service) if given.in_service else None
        if not math.isfinite(Diagrams.of(given.diagrams).M_kNm.sum() + (service.M_kNm.sum() if service else 0.0)):
            raise OutsideMethod(MEMBER_FORCES.doubt(what="a moment in the beam is not a number"))
        self.beam, self.code, self.placed, self.opening = beam, code, placed, Working()
        inputs = self.inputs = code.settings.inputs_of(beam)
        b, h = web_size(beam)
        self.depth_given = inputs.first_given("d_mm", "cover_mm") == "d_mm"
        if first := inputs.first_given(*Layout._fields, "rho_percent"):
            inputs.get(first)
        self.modelled, self.by_ratio = any(one.source == "model" for one in inputs.used), first == "rho_percent"
        bars, inset = self._bars_given(b, h, spans)
        cover = self._chosen("cover_mm", DEFAULT_COVER_MM, bool(bars), asked=inset is None)
        self.steel = steel(self._chosen("steel", code.usual_steel, bool(bars)))
        self.gamma_b = inputs.get("gamma_b")
        if self.gamma_b is None and rules.long_term and _lasting_share(service) > _NEARLY_ALL:
            self.gamma_b = rules.long_term(self.opening)
        slabs, concrete = cast_with(beam, placed.near), inputs.concrete()
        rise = 0.0 if self.modelled or self.depth_given else rise_m(beam, slabs, spans, placed.around)
        if rise:
            self.opening.warn("the depth includes the slab over the beam: the stirrups and top bars must reach into it")
        if wider := round(0.0 if self.modelled else MM * widening_m(beam, slabs, spans, placed.around), 2):
            self.opening.warn("the width includes the rebate that the slab fills: the stirrups must go round it all")
        b, h, depth = b + wider, h + round(rise * MM, 2), beam.depth + rise
        block = code.block(concrete, self.steel, self.gamma_b or 1.0)[0]

        def can_shed(span: Span) -> bool:
            return not placed.curved and placed.around.has_back_span(beam, span, placed.near)

        self.forces = Forces(given, spans, marks_of(spans, placed.reduced, depth))
        self.cracking_torque = cracking_torque(b, h, concrete.fck_MPa)
        share = web_share(b, h, MM * min((one.thickness for one in placed.near if isinstance(one, Slab)), default=0.0))
        self.torque, torques = torques_of(self.forces, depth, self.cracking_torque, rules.torsion.kept, share, can_shed)
        torsion = None
        if torques is not None:
            torsion = torques, rules.torsion.pull(1e6 * torques, b, h, cover, concrete.fck_MPa) / 1e3
        level = beam.depth / 2 if given.axis_depth_m is None else given.axis_depth_m
        self.axial = axial_of(self.forces, (level + rise) / depth)
        self.shears, strut = Shears(self.forces, torques), _STRUT * block.stress * b * h / 1e3
        self.member = Member(
            rules=rules,
            concrete=concrete,
            block=block,
            curvature=code.curvature(concrete)[0],
            b=b,
            h=h,
            cover=cover,
            inset=inset,
            spans=spans,
            flanges=[flange_of(beam, slabs, span, rise, placed.around).less(wider) for span in spans],
            shears=[1e3 * self.shears.in_span(number) for number in range(len(spans))],
            reduced=[Loss(web.start, web.end, (beam.depth - web.depth) * MM) for web in placed.reduced],
            demands=list(demands(self.forces, self.axial, torsion, placed.reduced, (beam.depth, depth), strut)),
            given=bars,
            thinnest=None if len(bars.keys() & {0, 1}) == 2 else inputs.get("bar_mm"),
            limit=code.settings.inputs_of(beam).get("deflection_limit"),
        )
        for key, row in () if inset else bars.items():
            for one in row:
                lie = lie_of(one, b, cover, rules.clear_gap)
                if not lie.layers or lie.inset_mm > h / 2:
                    cause = f"{Layout._fields[key]} = {one} do not fit in {b:g} × {h:g} mm at a cover of {cover:g} mm"
                    raise self._bad_input(cause, "Give this beam's own bars or cover")
        self.for_strength = least_layout(self.member)

    def anew(self, deeper_mm: float = 0.0, grade: Concrete | None = None) -> Member:
        """The beam under the same forces, for other bars than those given, which lie in layers of their own."""
        member, grade = self.member, grade or self.member.concrete
        return replace(
            member,
            concrete=grade,
            block=self.code.block(grade, self.steel, self.gamma_b or 1.0)[0],
            curvature=self.code.curvature(grade)[0],
            h=member.h + deeper_mm,
            inset=member.inset if self.depth_given else None,
            given={},
        )

    @property
    def pull_N(self) -> float:
        """The tension that acts with the shear: at the ends of the spans, and through them."""
        if self.axial is None:
            return 0.0
        ends = [at for first, last in self.forces.bounds for at in (first, last - 1)]
        return max(-1e3 * float(self.axial.real[:, ends].min()), 0.0)

    def slender_strut(self) -> Iterator[Doubt]:
        """With 0.3 of the gross stiffness, and 0.7 of the length. A slab beside the beam holds it sideways."""
        member, axial = self.member, self.axial
        if not (isinstance(axial, Axial) and any(one.N > 0 for one in member.demands)):
            return
        braced, stiffness = (
            any(isinstance(one, Slab) for one in self.placed.near),
            0.3 * 4700 * member.concrete.fck_MPa**0.5,
        )
        for span, (first, _) in zip(member.spans, self.forces.bounds, strict=True):
            push, cantilever = float(axial.through[:, first].max()), span.held[0] != span.held[1]
            ways = [(member.h, span.bridged), *[(member.b, span.whole * (1 + cantilever))] * (not braced)]
            slender = max((1.0 if cantilever else 0.7) * length * MM / (size / math.sqrt(12)) for size, length in ways)
            if 1e3 * push > _STOCKY * math.pi**2 * stiffness * member.b * member.h / slender**2:
                what = f"the beam is a slender strut for {push:.0f} kN, and its buckling is not checked"
                yield DEEP_OR_CURVED_BEAM.doubt(what=what)
                return

    def _bars_given(self, b: float, h: float, spans: Sequence[Span]) -> tuple[dict[int, Sequence[Bars]], float | None]:
        """With the inset of their centroid, where that does not follow from their layers."""
        inputs, inset, bars = self.inputs, None, {}
        if self.by_ratio or self.modelled or self.depth_given:
            inset = h - inputs.effective_depth_mm(h, DEFAULT_COVER_MM, DEFAULT_BAR_MM, BEAM_BARS, layers=1)
        for key, name in enumerate(Layout._fields):
            count, what = (supports_of(spans)[-1][1] + 1, "support") if key == TOP else (len(spans), "span")
            if self.by_ratio and inset:
                area = inputs.get("rho_percent") / 100 * b * (h - inset)
                bars[key] = (Bars.of((area / bar_area(DEFAULT_BAR_MM), DEFAULT_BAR_MM)),) * count
            elif text := inputs.get(name):
                if len(row := read_row(text)) not in (1, count):
                    cause = f"{name} has {len(row)} sets of bars, but the beam has {count} {what}{'s' * (count > 1)}"
                    raise self._bad_input(cause, f"Give one set for each {what}, or one for them all")
                bars[key] = row * (count // len(row))
        return dict(bars), inset

    def _chosen(self, key: str, usual: T, has_bars: bool, asked: bool = True) -> T:
        """Where all the bars are sized, it is part of what is required, and no question."""
        if asked and (has_bars or not self.code.sizes_steel):
            return self.inputs.assume(key, usual, BEAM_BARS)
        return self.inputs.get(key) or usual

    def _bad_input(self, cause: str, remedy: str) -> InputError:
        return InputError(cause, remedy, self.code.settings.file, f"beam {self.beam.label}")


def _lasting_share(service: Diagrams | None) -> float:
    if service is None:
        return math.inf
    peaks = list(zip(service.states, np.abs(service.M_kNm).max(axis=1).tolist(), strict=True))
    lasting, whole = (max((M for state, M in peaks if state == own), default=0.0) for own in ("quasi", "sls"))
    return lasting / whole if lasting and whole else math.inf
