"""A support as a whole: the loaded areas that its heads and its neighbours make, and the worst of their checks."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import shapely
from shapely import Polygon

from loadpath.checks.punching.case import Case, Forces, SlabData
from loadpath.checks.punching.layout import Layout
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.punching.trace import Trace
from loadpath.checks.working import MM, Working
from loadpath.geometry.perimeters.site import Site, site_of
from loadpath.geometry.structure import Head


@dataclass(frozen=True)
class Zone:
    """A loaded area, and the head that deepens the slab round it."""

    name: str  # it starts the names of its values
    site: Site
    deeper_mm: float = 0.0
    room_mm: float = math.inf  # from the loaded area to where that depth ends
    taper: float = 0.0  # the slope of the head's underside

    def case(self, slab: SlabData, forces: Forces) -> Case:
        """`forces` are on the model's axes."""
        if self.deeper_mm:
            d_mm = (slab.d_mm + self.deeper_mm) / (1 + self.taper / 2)  # where the section at d/2 meets the underside
            # The top steel is the slab's, so its ratio falls as the depth grows.
            slab = replace(slab, d_mm=d_mm, h_mm=slab.h_mm + d_mm - slab.d_mm, rho=slab.rho * slab.d_mm / d_mm)
        return Case(self.site, slab, forces.turned(self.site.frame.angle))


@dataclass(frozen=True)
class Support:
    """The first zone is the column's own, round which any shear reinforcement stands."""

    slab: SlabData
    zones: tuple[tuple[Zone, Forces], ...]
    section: Polygon  # of the column, in the model's plan

    @cached_property
    def case(self) -> Case:
        zone, forces = self.zones[0]
        return zone.case(self.slab, forces)

    def outer_case(self, code: PunchingRules, layout: Layout) -> Case:
        """Beyond the steel, a head counts only where it reaches that far."""
        zone, forces = self.zones[0]
        case = self.case
        if zone.deeper_mm and (zone.taper or layout.last_mm + code.rule(case.slab).offset * MM > zone.room_mm):
            return Zone(zone.name, zone.site).case(self.slab, forces)
        return case


@dataclass(frozen=True)
class Verdict:
    traces: tuple[Trace, ...]  # one for each zone
    counted: bool = False  # whether the shear reinforcement counts
    faults: tuple[str, ...] = ()  # the rules of detailing that it breaks
    notes: Working = field(default_factory=Working)

    @property
    def worst(self) -> int:
        """The index of the governing zone."""
        if len(self.traces) == 1:
            return 0
        return max(range(len(self.traces)), key=lambda i: round(self.traces[i].utilisation, 9))

    @property
    def utilisation(self) -> float:
        return max([trace.utilisation for trace in self.traces])


def assess(code: PunchingRules, support: Support, layout: Layout | None = None) -> Verdict:
    """Steel that breaks the code's detailing, or leaves the joint worse off than concrete alone, does not count."""
    others = [code.plain(zone.case(support.slab, forces)) for zone, forces in support.zones[1:]]
    traces = (code.plain(support.case), *others)
    if layout is None or not traces[0].perimeter.contour.pieces:
        return Verdict(traces)
    notes, case = Working(), support.case
    if faults := code.detailing(case, layout, notes):
        notes.warn("the shear reinforcement is not counted: " + "; ".join(faults))
        return Verdict(traces, False, tuple(faults), notes)
    reinforced = code.reinforced(case, layout)
    reinforced.parts.append(("outer_", code.outer(support.outer_case(code, layout), layout)))
    if traces[0].utilisation < min(reinforced.utilisation, 1.0):
        notes.warn("the concrete alone gives more than the rules for shear reinforcement, which is not counted")
        return Verdict(traces, False, (), notes)
    return Verdict((reinforced, *traces[1:]), True, (), notes)


def explain(verdict: Verdict, support: Support, title: str = "") -> tuple[Working, int, str]:
    """The working of the governing zone, the index of its governing combination, and the clause."""
    worst = verdict.worst
    index, clause = verdict.traces[worst].governing()
    working = Working(title)
    if len(verdict.traces) > 1:
        working.given("governs", support.zones[worst][0].name.replace("_", " "))
        for (zone, _), trace in zip(support.zones, verdict.traces, strict=True):
            working.given(f"{zone.name}_utilisation", trace.utilisation, "in its own worst combination")
    verdict.traces[worst].write(working, index)
    working.include(verdict.notes)
    return working, index, clause


def zones_of(site: Site, heads: Sequence[Head]) -> tuple[list[Zone], list[str]]:
    """A zone inside each head and one outside the largest, with any doubts about the heads' shapes."""
    zones, doubts = [], []
    for i, head in enumerate(heads):
        outline = head.outline
        diameter = (
            2 * math.sqrt(outline.area / math.pi) if 4 * math.pi * outline.area > 0.99 * outline.length**2 else None
        )
        rooms = _projections(site, outline)
        depth = max(outer.depth for outer in heads[i:])
        own_height = depth - max([outer.depth for outer in heads[i + 1 :]], default=0.0)
        # No cone leaves through the side of a capital that is steeper than 45°.
        taper = own_height / min(rooms) if head.tapered and min(rooms) > own_height + 1e-6 else 0.0
        name = "inside_head" if i == 0 else f"inside_head_{i + 1}"
        zones.append(Zone(name, site, depth * MM, min(rooms) * MM, taper))
        if outline.area < 0.9 * outline.convex_hull.area:
            doubts.append("the drop panel is not convex, and the perimeter outside it follows its convex hull")
        if min(rooms) < max(rooms) / 3 and min(rooms) < 2 * depth + 0.4:
            doubts.append("the column stands well off the middle of its drop panel or capital")
        site = site_of(outline, site.plate, diameter, site.frame[:2])
    return [*zones, Zone("outside_head" if heads else "column", site)], doubts


def _projections(site: Site, outline: Polygon) -> list[float]:
    """How far a head reaches beyond the loaded area, on each side at which the slab goes on."""
    around = site.with_outline(outline).shape
    rooms = []
    for side in around.sides:
        x, y = side.at(0.5)
        beyond = site.frame.in_model((x + 0.02 * math.cos(side.normal), y + 0.02 * math.sin(side.normal)))
        if site.plate is None or shapely.contains_xy(site.plate.outline, *beyond):
            rooms.append(max(side.reach(side.normal) - site.shape.reach(side.normal), 0.0))
    return rooms or [0.0]
