"""What a deep or twisted web needs besides stirrups: bars along its sides, and room for its struts at a column."""

from __future__ import annotations

import math
from typing import NamedTuple

from loadpath.checks.beams.bars import MAIN_BARS_MM, Bars, Layout
from loadpath.checks.beams.bending import Member, strength
from loadpath.checks.beams.design import Design
from loadpath.checks.beams.junctions import supports_at
from loadpath.checks.beams.rules import Twisted
from loadpath.checks.materials import bar_area
from loadpath.checks.working import MM
from loadpath.geometry.elements import Column

_UNCRACKED = 0.083  # times √fck: under a lower shear stress, a short span has no struts to tie together
_THINNEST_SIDE_MM = 10.0
_TO_A_CORNER_BAR_MM = 10.0  # from the cover


class SideNeed(NamedTuple):
    """Along each side, between the top and the bottom bars."""

    bars: int = 0
    area_mm2: float = 0.0

    def least(self) -> Bars:
        count = max(self.bars, 1)
        bar = next((bar for bar in (_THINNEST_SIDE_MM, *MAIN_BARS_MM) if count * bar_area(bar) >= self.area_mm2), None)
        return Bars.of((float(count), bar) if bar else (float(math.ceil(self.area_mm2 / bar_area(25))), 25.0))

    def met_by(self, bars: Bars) -> bool:
        return sum(count for count, _ in bars.groups) >= self.bars and bars.area_mm2 >= self.area_mm2


def deep_spans(member: Member) -> list[int]:
    """Those that are deep, and whose shear is enough to crack them."""
    cracks = _UNCRACKED * math.sqrt(member.concrete.fck_MPa) * member.b * member.h
    return [span for span, shear in enumerate(member.shears) if shear > cracks and member.is_deep(span)]


def side_need(member: Member, layout: Layout, deep: bool, T_kNm: float) -> SideNeed:
    between, pitch, area = member.h - 2 * (member.cover + _TO_A_CORNER_BAR_MM), math.inf, 0.0
    if deep:
        per_mm, pitch = member.rules.deep.mesh(member.b, member.h - member.cover)
        area = per_mm / 2 * max(between - pitch, 0.0)
    if T_kNm:
        rules, pitch = member.rules.torsion, min(pitch, member.rules.torsion.side_pitch_mm)
        area = max(area, rules.on_a_side * 1e6 * T_kNm / (member.b * member.block.tension) - _at_corners(layout))
    return SideNeed(max(math.ceil(between / pitch - 1e-6) - 1, 0), area)


def twisted(member: Member, layout: Layout, side: Bars | None) -> Twisted:
    fs, faces = member.block.tension, []
    for demand in (one for one in member.demands if one.T):
        section = member.section_under(layout, demand)
        moment = max(demand._replace(twist=0.0).with_tension(member.h), 0.0)
        faces.append((moment / strength(member.block, section).M, section.As * fs, demand.T))
    return Twisted(member.cover, (_at_corners(layout) + (side.area_mm2 if side else 0.0)) * fs, tuple(faces))


def on_columns(design: Design, spans: list[int]) -> tuple[float, float] | None:
    """Where a deep span bears hardest on a column: the shear from both sides in kN, and the column's length in mm."""
    forces, axis, found = design.forces, design.placed.around.axis_of(design.beam), []
    for start, end in design.placed.piece.forces.supports:
        beside = [
            (n, at)
            for n, span in enumerate(forces.spans)
            for at in (0, 1)
            if abs(span[:2][at] - (end, start)[at]) < 1e-6
        ]
        if end > start and any(number in spans for number, _ in beside):
            under = supports_at(axis.at((start + end) / 2)[0], design.beam.z_min, design.placed.near)
            if under and all(isinstance(one, Column) for one in under):
                force = sum((1 - 2 * at) * forces.V[:, forces.bounds[number][at] - at] for number, at in beside)
                found.append((max(float(force.max()), 0.0), (end - start) * MM))  # type: ignore[union-attr]
    return max(found, key=lambda pair: pair[0] / pair[1], default=None)


def _at_corners(layout: Layout) -> float:
    """One bar at the bottom and one at the top, of the thinnest."""
    bottom, top = (min(bar for bars in row for _, bar in bars.groups) for row in (layout[0], (*layout[1], *layout[2])))
    return bar_area(bottom) + bar_area(top)
