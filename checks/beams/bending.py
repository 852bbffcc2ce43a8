"""The strength of a beam in bending and under axial force, with a layout of bars. In N and mm."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from loadpath.checks.beams.bars import BOTTOM, MIDDLE, TOP, Bars, Layout, Zone, lie_of
from loadpath.checks.beams.flanges import Flange
from loadpath.checks.beams.flexure import Block, Strength, required, resistance
from loadpath.checks.beams.moments import Demand, supports_of
from loadpath.checks.beams.rules import BendingRules, Curvature
from loadpath.checks.beams.spans import Span
from loadpath.checks.doubts import EFFECTIVE_DEPTH
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.limits import SLACK_MM
from loadpath.checks.sections.service import Section
from loadpath.checks.working import MM, Working

FACES = ("bottom", "top", "top, in the middle half of a span")
_SLIGHT = 0.1  # of the beam's largest moment: under less, a face need not have the code's least steel
_SPARE_IN_THE_MIDDLE = 4 / 3  # nor need the top bars in a span, with this times the steel for their moment


class Loss(NamedTuple):
    """A length of the axis where a notch or a hole takes from the depth."""

    start: float
    end: float
    lost_mm: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Member:
    """A beam as one edition sees it, before the bars that it lacks are sized."""

    rules: BendingRules
    concrete: Concrete
    block: Block
    curvature: Curvature
    b: float
    h: float
    cover: float
    inset: float | None  # of the bars' centroid at both faces, where it is given and not found from their layers
    spans: Sequence[Span]
    flanges: Sequence[Flange]
    shears: Sequence[float]  # the greatest in each span
    reduced: Sequence[Loss]
    demands: Sequence[Demand]
    given: Mapping[int, Sequence[Bars]]  # by the fields of a `Layout`
    thinnest: float | None = None  # of the bars that are sized
    limit: float | None = None  # the span over the deflection allowed, where the project gives it

    @property
    def lacks_bars(self) -> bool:
        return BOTTOM not in self.given or TOP not in self.given

    def inset_of(self, bars: Bars) -> float:
        return self.inset or lie_of(bars, self.b, self.cover, self.rules.clear_gap).inset_mm

    def opposite(self, zone: Zone, span: int) -> Zone:
        """The bars at the other face, which are sure to run all along the span."""
        if zone.key != BOTTOM:
            return Zone(BOTTOM, span)
        return Zone(MIDDLE, span) if self.middles[span] else Zone(TOP, self.supports[span][0])

    def section(self, layout: Layout, zone: Zone, span: int, flanged: bool) -> Section:
        other = self.opposite(zone, span)
        pulled, pushed = layout[zone.key][zone.number], layout[other.key][other.number]
        bf, hf = self._flanges[span] if flanged else (0.0, 0.0)
        d, d2 = self.h - self.inset_of(pulled), self.inset_of(pushed)
        return Section(self.b, self.h, d, pulled.area_mm2, d2, pushed.area_mm2, bf, hf)

    def section_under(self, layout: Layout, demand: Demand) -> Section:
        section = self.section(layout, demand.zone, demand.span, demand.flanged)
        if demand.width_mm is not None:  # whichever face is cut, its bars are not counted in compression
            section = Section(demand.width_mm, section.h - demand.lost_mm, section.d - demand.lost_mm, section.As)
        if section.d <= 0 or section.b <= 0:
            raise OutsideMethod(EFFECTIVE_DEPTH.doubt(d_mm=section.d, h_mm=section.h))
        return section

    def is_deep(self, span: int) -> bool:
        return self.spans[span].bridged * MM < self.rules.deep.up_to * self.h - SLACK_MM

    @cached_property
    def supports(self) -> list[tuple[int, int]]:
        return supports_of(self.spans)

    @cached_property
    def middles(self) -> list[tuple[float, float] | None]:
        return [span.middle for span in self.spans]

    @cached_property
    def largest(self) -> float:
        return max((demand.with_tension(self.h) for demand in self.demands), default=0.0)

    @cached_property
    def _flanges(self) -> list[tuple[float, float]]:
        """bf and hf of each span. Both ends are taken to hog, which gives the narrower flange."""
        found = []
        for span, (hf, sides) in zip(self.spans, self.flanges, strict=True):
            hf, length = min(hf, self.h), span.whole * MM
            wings = sum(min(reach, self.rules.overhang(length, gap, hf, self.h, len(sides))) for reach, gap in sides)
            found.append((self.b + wings, hf) if wings and all(span.held) else (0.0, 0.0))
        return found


class Rated(NamedTuple):
    ratio: float
    violations: tuple[str, ...]

    @property
    def holds(self) -> bool:
        return self.ratio <= 1 and not self.violations


@lru_cache(maxsize=4096)
def strength(block: Block, section: Section, push: float = 0.0) -> Strength:
    """Compression bars count only where they help."""
    doubly, singly = resistance(block, section, push), resistance(block, section._replace(As2=0.0), push)
    return singly if singly.M >= doubly.M and singly.x <= block.deepest * section.d else doubly


def rated(member: Member, layout: Layout, demand: Demand) -> Rated:
    block, rules, section = member.block, member.rules, member.section_under(layout, demand)
    found, M = strength(block, section), max(demand.with_tension(member.h), 0.0)
    ratio = M / found.M
    if member.is_deep(demand.span):
        own, _, resisted = _as_deep(member, demand, section, found)
        ratio += own * (1 / resisted - 1 / found.M)
    if demand.N > 0:
        ratio = max(ratio, _about_the_bars(demand, section) / strength(block, section, demand.N).M)
    if _SLIGHT * member.largest > M or not M:
        return Rated(ratio, ())
    face, least, violations = "top" if demand.zone.key else "bottom", block.least * section.b * section.d, []
    spare = _SPARE_IN_THE_MIDDLE if demand.zone.key == MIDDLE else rules.spare_for_least
    if spare and section.As < least:
        least = min(least, spare * required(block, section, M).As)
    if section.As < least - 1e-6:
        violations.append(f"the {face} steel of {section.As:.0f} mm² is below the minimum of {least:.0f} mm²")
    if rules.must_be_ductile and (depth := found.x / section.d) > block.deepest + 1e-6:
        violations.append(f"the {face} steel is too heavy to be ductile: x/d = {depth:.2f}, above {block.deepest:.2f}")
    return Rated(ratio, tuple(violations))


def too_heavy(member: Member, layout: Layout) -> Iterator[str]:
    most = member.block.most * member.b * member.h
    for key, row in enumerate(layout):
        if (area := max(bars.area_mm2 for bars in row)) > most + 1e-6:
            yield f"the {'top' if key else 'bottom'} steel of {area:.0f} mm² is above the limit of {most:.0f} mm²"


def utilisation(member: Member, layout: Layout) -> float:
    """Infinite where a limit on the steel is broken."""
    every = [rated(member, layout, demand) for demand in member.demands]
    if any(one.violations for one in every) or any(too_heavy(member, layout)):
        return math.inf
    return max((one.ratio for one in every), default=0.0)


def record(working: Working, member: Member, layout: Layout, demand: Demand) -> float:
    """The working at one place, and its ratio."""
    block, section, M = member.block, member.section_under(layout, demand), max(demand.with_tension(member.h), 0.0)
    found, need = strength(block, section), required(block, section, M)
    working.given("s_m", demand.s_m, "along the beam" + ", where its section is reduced" * bool(demand.width_mm))
    working.given("face", FACES[demand.zone.key], "in tension")
    working.given("M_kNm", demand.M / 1e6)
    for name in ("b", "h", "d", *("bf", "hf") * bool(section.bf), *("d2",) * bool(section.As2)):
        working.given(f"{name}_mm", getattr(section, name))
    moment = _record_axial(working, member, demand)
    working.given("As_mm2", section.As, str(layout.at(demand.zone)))
    working.given("As2_mm2", section.As2, "at the other face; counted where it helps")
    working.given("As_min_mm2", block.least * section.b * section.d)
    working.given("As_required_mm2", need.As, "for this moment")
    working.given("f_MPa", block.stress, "in the stress block")
    working.given("fs_MPa", block.tension)
    working.given("a_lim_mm", need.a_lim, "the deepest block; steel that would need more is not counted")
    working.given("a_mm", found.a, "the block's depth, from the balance of forces")
    formula = "φ·" * (block.phi < 1) + "(moment of the block and the compression bars about the tension steel)"
    working.step("M_Rd_kNm", formula, found.M / 1e6, member.rules.clauses[0])
    formula = f"{moment}/{{M_Rd_kNm}}"
    if member.is_deep(demand.span):
        own, arm, resisted = _as_deep(member, demand, section, found)
        working.recalled("the lever arm of a deep beam, 0.2·(l + 1.5·h) and at most l/2: a rule of practice, after CEB")
        working.given("l_mm", member.spans[demand.span].bridged * MM, "a deep span; twice the length of a cantilever")
        working.step("z_mm", "min(0.2·({l_mm} + 1.5·{h_mm}), {l_mm}/2, the block's lever arm)", arm)
        working.given("phi_tie", member.rules.deep.phi, member.rules.deep.clause)
        working.step("M_deep_Rd_kNm", "min({phi_tie}·{As_mm2}·{fs_MPa}·{z_mm}/1e6, {M_Rd_kNm})", resisted / 1e6)
        working.given("M_deep_kNm", own / 1e6, "what the span's own shear can cause, at most V·l")
        formula = f"{{M_deep_kNm}}/{{M_deep_Rd_kNm}} + ({moment} − {{M_deep_kNm}})/{{M_Rd_kNm}}"
    if demand.N > 0:
        working.step("M_s_kNm", "{M_kNm} + {N_kN}·({d_mm} − {y_mm})/1000", _about_the_bars(demand, section) / 1e6)
        working.given("M_s_Rd_kNm", strength(block, section, demand.N).M / 1e6, "of a block that also balances N")
        formula = f"max({formula}, {{M_s_kNm}}/{{M_s_Rd_kNm}})"
    return working.step("ratio", formula, rated(member, layout, demand).ratio)


def _record_axial(working: Working, member: Member, demand: Demand) -> str:
    """Gives the operand for the moment that the bars must resist."""
    terms = ""
    if demand.N:
        working.given("N_kN", demand.N / 1e3, "positive in compression")
        working.given("y_mm", demand.level * member.h, "from the compressed face to N")
        terms += " − {N_kN}·{y_mm}/1000" * (demand.N < 0)
    if demand.twist:
        working.given("T_kNm", demand.T / 1e6)
        working.given("N_torsion_kN", demand.twist / 1e3, "the tension that the torque adds to the longitudinal bars")
        terms += " + {N_torsion_kN}·{h_mm}/2000"
    if terms:
        working.step("M_face_kNm", "{M_kNm}" + terms, demand.with_tension(member.h) / 1e6, "about the compressed face")
    return "{M_face_kNm}" if terms else "{M_kNm}"


def _as_deep(member: Member, demand: Demand, section: Section, found: Strength) -> tuple[float, float, float]:
    """The part of the moment that has the short lever arm, that arm, and the resistance with it.

    A moment that only passes through a short span leaves its sections plane.
    """
    length, force = member.spans[demand.span].bridged * MM, section.As * member.block.tension
    arm = min(0.2 * (length + 1.5 * section.h), length / 2, section.d - found.a / 2)
    own = min(max(demand.M, 0.0), member.shears[demand.span] * length)
    return own, arm, min(member.rules.deep.phi * force * arm, found.M)


def _about_the_bars(demand: Demand, section: Section) -> float:
    """A notch may take the compressed face away, so N is then taken to act as far from the bars as before."""
    h = section.h + demand.lost_mm
    return demand.M + demand.N * (section.d + demand.lost_mm - demand.level * h)
