"""The strength of a beam in bending with a layout of bars, and the lightest layout that is enough. In N and mm."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from loadpath.checks.beams.bars import Bars, Layout, choices, fewest_bars, lie_of
from loadpath.checks.beams.flanges import Flange
from loadpath.checks.beams.flexure import Block, Section, Strength, required, resistance
from loadpath.checks.beams.moments import Demand, Zone
from loadpath.checks.beams.rules import BendingRules
from loadpath.checks.beams.spans import Span
from loadpath.checks.doubts import EFFECTIVE_DEPTH
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.materials import Concrete
from loadpath.checks.working import MM, Working

FACES = {"bottom_bars": "bottom", "top_bars": "top", "top_mid_bars": "top, in the middle half of a span"}
_SLIGHT = 0.1  # of the beam's largest moment: under less, a face need not have the code's least steel
_SPARE_IN_THE_MIDDLE = 4 / 3  # nor need the top bars in a span, with this times the steel for their moment
_LEAST_COVER_MM = 25.0
_PARTIAL_FIXITY = 0.15  # of the span's moment, which the top bars are sized for even at a simple support


class Loss(NamedTuple):
    """A length of the axis where a notch or a hole takes from the depth."""

    start: float
    end: float
    lost_mm: float


@dataclass(frozen=True, kw_only=True)
class Member:
    """A beam as one edition sees it, without its bars."""

    rules: BendingRules
    concrete: Concrete
    block: Block
    b: float
    h: float
    cover: float
    inset: float | None  # of the bars' centroid at both faces, where it is given and not found from their layers
    spans: tuple[Span, ...]
    flanges: tuple[Flange, ...]
    reduced: tuple[Loss, ...]
    demands: tuple[Demand, ...]

    def inset_of(self, bars: Bars) -> float:
        return self.inset or lie_of(bars, self.b, self.cover, self.rules.clear_gap).inset_mm

    def section(self, layout: Layout, zone: Zone, span: int, flanged: bool) -> Section:
        pulled, pushed = getattr(layout, zone), layout.top_mid_bars if zone == "bottom_bars" else layout.bottom_bars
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

    @cached_property
    def largest(self) -> float:
        return max((demand.M for demand in self.demands), default=0.0)

    @cached_property
    def _flanges(self) -> list[tuple[float, float]]:
        """bf and hf of each span. Both ends are taken to hog, which gives the narrower flange."""
        found = []
        for span, (hf, sides) in zip(self.spans, self.flanges, strict=True):
            hf, length = min(hf, self.h), span.length * MM
            wings = sum(min(reach, self.rules.overhang(length, gap, hf, self.h, len(sides))) for reach, gap in sides)
            found.append((self.b + wings, hf) if wings else (0.0, 0.0))
        return found


@lru_cache(maxsize=4096)
def strength(block: Block, section: Section) -> Strength:
    """Compression bars count only where they help."""
    doubly, singly = resistance(block, section), resistance(block, section._replace(As2=0.0))
    return singly if singly.M >= doubly.M and singly.x <= block.deepest * section.d else doubly


def ratio_under(member: Member, layout: Layout, demand: Demand) -> float:
    return demand.M / strength(member.block, member.section_under(layout, demand)).M


def violations_under(member: Member, layout: Layout, demand: Demand) -> Iterator[str]:
    block, rules, section = member.block, member.rules, member.section_under(layout, demand)
    face, least = FACES[demand.zone].partition(",")[0], block.least * section.b * section.d
    if demand.M / member.largest < _SLIGHT:
        return
    if spare := _SPARE_IN_THE_MIDDLE if demand.zone == "top_mid_bars" else rules.spare_for_least:
        least = min(least, spare * required(block, section, demand.M).As)
    if section.As < least - 1e-6:
        yield f"the {face} steel of {section.As:.0f} mm² is below the minimum of {least:.0f} mm²"
    if rules.must_be_ductile and (depth := strength(block, section).x / section.d) > block.deepest + 1e-6:
        yield f"the {face} steel is too heavy to be ductile: x/d = {depth:.2f}, above {block.deepest:.2f}"


def violations(member: Member, layout: Layout) -> Iterator[str]:
    for demand in member.demands:
        yield from violations_under(member, layout, demand)
    for zone, bars in zip(layout._fields, layout, strict=True):
        face, most = FACES[zone].partition(",")[0], member.block.most * member.b * member.h
        if bars.area_mm2 > most + 1e-6:
            yield f"the {face} steel of {bars.area_mm2:.0f} mm² is above the limit of {most:.0f} mm²"


def utilisation(member: Member, layout: Layout) -> float:
    """Infinite where a limit on the steel is broken."""
    if any(violations(member, layout)):
        return math.inf
    return max((ratio_under(member, layout, demand) for demand in member.demands), default=0.0)


def record(working: Working, member: Member, layout: Layout, demand: Demand) -> float:
    """The working at one place, and its ratio."""
    block, section = member.block, member.section_under(layout, demand)
    found, need = strength(block, section), required(block, section, demand.M)
    working.given("s_m", demand.s_m, "along the beam" + ", where its section is reduced" * bool(demand.width_mm))
    working.given("face", FACES[demand.zone], "in tension")
    working.given("M_kNm", demand.M / 1e6)
    for name in ("b", "h", "d", *("bf", "hf") * bool(section.bf), *("d2",) * bool(section.As2)):
        working.given(f"{name}_mm", getattr(section, name))
    working.given("As_mm2", section.As, str(getattr(layout, demand.zone)))
    working.given("As2_mm2", section.As2, "at the other face; counted where it helps")
    working.given("As_min_mm2", block.least * section.b * section.d)
    working.given("As_required_mm2", need.As, "for this moment")
    working.given("f_MPa", block.stress, "in the stress block")
    working.given("fs_MPa", block.tension)
    working.given("a_lim_mm", need.a_lim, "the deepest block; steel that would need more is not counted")
    working.given("a_mm", found.a, "the block's depth, from the balance of forces")
    formula = "φ·" * (block.phi < 1) + "(moment of the block and the compression bars about the tension steel)"
    working.step("M_Rd_kNm", formula, found.M / 1e6, member.rules.clauses[0])
    return working.step("ratio", "{M_kNm}/{M_Rd_kNm}", demand.M / found.M)


def bars_for(member: Member, thinnest: float | None) -> list[Bars]:
    """From the cheapest, within the code's most."""
    fitting = choices(member.b, member.h, member.cover, thinnest, member.rules.clear_gap)
    if inset := member.inset:  # the effective depth is given, so the layers must not lie deeper
        fitting = tuple(b for b in fitting if lie_of(b, member.b, _LEAST_COVER_MM, member.rules.clear_gap)[0] <= inset)
    if not (allowed := [bars for bars in fitting if bars.area_mm2 <= member.block.most * member.b * member.h]):
        where = "at the effective depth that is given" if inset else f"at a cover of {member.cover:g} mm"
        raise OutsideMethod(f"no bars fit in a web {member.b:g} mm wide {where}")
    return allowed


def least_layout(
    member: Member, given: Mapping[str, Bars], thinnest: float | None, floors: tuple[float, float] = (0.0, 0.0)
) -> Layout:
    """The bars that are not given, of at least the areas `floors` at the bottom and the top.

    Where none are enough, the face that fails has the heaviest.
    """
    if "bottom_bars" in given and "top_bars" in given:
        return Layout(given["bottom_bars"], given["top_bars"], given.get("top_mid_bars", given["top_bars"]))
    block, allowed = member.block, bars_for(member, thinnest)
    heaviest, arm = max(allowed, key=lambda bars: bars.area_mm2), member.h - member.cover
    own = [[one for one in member.demands if (one.zone != "bottom_bars") == top] for top in (False, True)]
    moments = [max((one.M for one in face), default=0.0) for face in own]
    moments[1] = max(moments[1], _PARTIAL_FIXITY * moments[0])
    options = []
    for key, moment, floor in zip(("bottom_bars", "top_bars"), moments, floors, strict=True):
        area = max(floor, moment / (block.phi * block.tension * arm))
        enough = (one for one in allowed if one.area_mm2 >= area)
        sized = [one for one in enough if one.area_mm2 >= block.least * member.b * (member.h - member.inset_of(one))]
        options.append([given[key]] if key in given else sized or [heaviest])

    def laid(bottom: Bars, top: Bars) -> Layout:
        return Layout(bottom, top, given.get("top_mid_bars", top))

    def holds(face: int, pulled: Bars, pushed: Bars) -> bool:
        layout = laid(pushed, pulled) if face else laid(pulled, pushed)
        return all(
            ratio_under(member, layout, one) <= 1 and not any(violations_under(member, layout, one))
            for one in own[face]
        )

    pair = [options[0][0], options[1][0]]
    for face in (0, 1, 0, 1):
        if not holds(face, pair[face], pair[1 - face]):
            pair[face], pair[1 - face] = _mended(face, pair, options, holds)
    layout = laid(*pair)
    return layout if given.keys() - {"bottom_bars"} or any(floors) else _curtailed(member, layout)


def _mended(
    face: int, pair: list[Bars], options: list[list[Bars]], holds: Callable[[int, Bars, Bars], bool]
) -> tuple[Bars, Bars]:
    """More tension steel; and more compression steel only where that alone will not do. Neither face loses any."""
    pulling, pushing = ([one for one in options[i] if one.area_mm2 >= pair[i].area_mm2] for i in (face, 1 - face))
    for pushed in (pair[1 - face], max(pushing, key=lambda bars: bars.area_mm2)):
        if pulled := next((one for one in pulling if holds(face, one, pushed)), None):
            return pulled, next(one for one in (pair[1 - face], *pushing) if holds(face, pulled, one))
    return max(pulling, key=lambda bars: bars.area_mm2), pushed


def _curtailed(member: Member, layout: Layout) -> Layout:
    """With the fewest of the top bars that must run through the middle half of the spans."""
    ((count, bar),) = layout.top_bars.groups
    if any(all(span.held) for span in member.spans) and utilisation(member, layout) <= 1:
        for through in range(fewest_bars(member.b, member.cover), int(count)):
            if utilisation(member, fewer := layout._replace(top_mid_bars=Bars(((float(through), bar),)))) <= 1:
                return fewer
    return layout
