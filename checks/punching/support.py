"""A support as a whole: the loaded areas that its heads and its neighbours make, and the worst of their checks."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple

import shapely
from shapely import Polygon

from loadpath.checks.punching.critical_section import Forces, PunchingCase, SlabData
from loadpath.checks.punching.doubts import IRREGULAR_JOINT
from loadpath.checks.punching.layout import Layout
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.punching.soundings import REACH
from loadpath.checks.punching.trace import Trace
from loadpath.checks.working import MM, Working
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.perimeters.support_geometry import SupportGeometry, support_geometry
from loadpath.geometry.perimeters.thinning import Thinning
from loadpath.geometry.structure import Head

_ROUND = 0.99  # a head is a circle where it has this share of the area of the circle with its perimeter
_CONVEX = 0.9  # the share of its convex hull that a head must fill for the hull to stand in for it
_TWICE_USUAL_D = 0.4  # m; with twice a head's own depth, it is how far a perimeter at 2d lies in a usual slab
_JUST_OUTSIDE = 0.02  # m beyond the side of a head, where it is seen whether the slab goes on


class Outskirts(NamedTuple):
    borders: Sequence[tuple[float, float]] = ()  # halfway to each neighbour: a direction and a level, on its own axes
    thinner: Sequence[tuple[float, float]] = ()  # slabs: their clear distance, and by how much they are thinner, in mm


@dataclass(frozen=True)
class Zone:
    """A loaded area, and the head that deepens the slab round it."""

    name: str  # it starts the names of its values
    geometry: SupportGeometry
    deeper_mm: float = 0.0
    room_mm: float = math.inf  # from the loaded area to where that depth ends
    taper: float = 0.0  # the slope of the head's underside
    loss: Thinning | None = None  # to steps, recesses and ducts
    columns: int = 1  # that it holds
    # What lies further out, where only a perimeter beyond shear reinforcement reaches.
    outskirts: Callable[[Zone], Outskirts] = lambda zone: Outskirts()

    @property
    def place(self) -> str:
        return f"round the {self.columns} columns" if self.columns > 1 else self.name.replace("_", " the ", 1)

    def case(self, slab: SlabData, forces: Forces) -> PunchingCase:
        """`forces` are on the model's axes."""
        if self.deeper_mm:
            d_mm = (slab.d_mm + self.deeper_mm) / (1 + self.taper / 2)  # where the section at d/2 meets the underside
            # The top steel is the slab's, so its ratio falls as the depth grows.
            slab = replace(slab, d_mm=d_mm, h_mm=slab.h_mm + d_mm - slab.d_mm, rho=slab.rho * slab.d_mm / d_mm)
        slab = slab.thinned(self.loss)
        return PunchingCase(self.geometry.at_depth(slab.d_mm / MM), slab, forces.turned(self.geometry.frame.angle))

    @cached_property
    def further_out(self) -> Outskirts:
        return self.outskirts(self)


@dataclass(frozen=True)
class Support:
    """The first zone is the column's own, round which any shear reinforcement that is given stands."""

    slab: SlabData
    zones: tuple[tuple[Zone, Forces], ...]
    section: Polygon  # of the column, in the model's plan

    @cached_property
    def case(self) -> PunchingCase:
        zone, forces = self.zones[0]
        return zone.case(self.slab, forces)

    def case_of(self, index: int) -> PunchingCase:
        zone, forces = self.zones[index]
        return zone.case(self.slab, forces) if index else self.case

    def loaded(self, factor: float) -> Support:
        """With the forces on its first zone multiplied."""
        (zone, forces), *others = self.zones
        return replace(self, zones=((zone, forces.times(factor)), *others))

    def outer(self, rules: PunchingRules, layout: Layout) -> Trace:
        """Beyond the steel of the first zone. A head counts only where it reaches that far."""
        (zone, forces), case = self.zones[0], self.case
        near = (by_mm for gap_mm, by_mm in zone.further_out.thinner if gap_mm < layout.last_mm + REACH * case.slab.d_mm)
        less_mm = min(max(near, default=0.0), 0.9 * self.slab.d_mm - (zone.loss.lost * MM if zone.loss else 0.0))
        offset_mm = rules.perimeter(case.slab).offset * MM
        if zone.deeper_mm and (zone.taper or layout.last_mm + offset_mm > zone.room_mm):
            case = replace(zone, deeper_mm=0.0).case(self.slab.deeper(-less_mm), forces)
        elif less_mm > 0 and not zone.deeper_mm:
            case = zone.case(self.slab.deeper(-less_mm), forces)
        trace = rules.outer(case, layout)
        whole = own = trace.perimeter.contour
        for angle, level in zone.further_out.borders:
            if any(piece.reach(angle) > level for piece in own.pieces):
                own = own.behind(angle, level)
        if own is not whole:
            share = max(own.length / whole.length, 1e-3)
            trace = rules.outer(replace(case, forces=case.forces.times(1 / share)), layout)
            trace.given(
                "own_share", share, "of this perimeter is nearer to it than to a neighbour: forces are over that"
            )
        return trace


@dataclass(frozen=True)
class Assessment:
    """The checks of all the zones of a support."""

    traces: tuple[Trace, ...]  # one for each zone
    counted: bool = False  # whether the shear reinforcement counts
    violations: tuple[str, ...] = ()  # the rules of detailing that it breaks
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


def assess(
    rules: PunchingRules, support: Support, layout: Layout | None = None, further: Sequence[Layout | None] = ()
) -> Assessment:
    """Steel that breaks the code's detailing, or leaves the joint worse off than concrete alone, does not count.

    `layout` stands round the first zone, and those of `further` round the next ones.
    """
    pairs = zip_longest(support.zones[1:], further)
    others = [assess(rules, replace(support, zones=(zone,)), own).traces[0] for zone, own in pairs]
    traces = (rules.plain(support.case), *others)
    if layout is None or not traces[0].perimeter.contour.pieces:
        return Assessment(traces)
    notes, case = Working(), support.case
    if violations := rules.detailing(case, layout, notes):
        notes.warn("the shear reinforcement is not counted: " + "; ".join(violations))
        return Assessment(traces, False, tuple(violations), notes)
    reinforced = rules.reinforced(case, layout)
    reinforced.parts.append(("outer_", support.outer(rules, layout)))
    if traces[0].utilisation < min(reinforced.utilisation, 1.0):
        notes.warn("the concrete alone gives more than the rules for shear reinforcement, which is not counted")
        return Assessment(traces, False, (), notes)
    return Assessment((reinforced, *traces[1:]), True, (), notes)


def explain(assessment: Assessment, support: Support, title: str = "") -> tuple[Working, int, str]:
    """The working of the governing zone, the index of its governing combination, and the clause."""
    worst = assessment.worst
    index, clause = assessment.traces[worst].governing()
    working = Working(title)
    if len(assessment.traces) > 1:
        working.given("governs", support.zones[worst][0].name.replace("_", " "))
        for (zone, _), trace in zip(support.zones, assessment.traces, strict=True):
            working.given(f"{zone.name}_utilisation", trace.utilisation, "in its own worst combination")
    assessment.traces[worst].write(working, index)
    working.include(assessment.notes)
    return working, index, clause


def zones_of(geometry: SupportGeometry, heads: Sequence[Head]) -> tuple[list[Zone], list[Doubt]]:
    """A zone inside each head and one outside the largest, with any doubts about the heads' shapes."""
    zones, doubts = [], []
    for i, head in enumerate(heads):
        outline = head.outline
        diameter = (
            2 * math.sqrt(outline.area / math.pi) if 4 * math.pi * outline.area > _ROUND * outline.length**2 else None
        )
        rooms = _projections(geometry, outline)
        depth = max(outer.depth for outer in heads[i:])
        own_height = depth - max([outer.depth for outer in heads[i + 1 :]], default=0.0)
        # No cone leaves through the side of a capital that is steeper than 45°.
        taper = own_height / min(rooms) if head.tapered and min(rooms) > own_height + 1e-6 else 0.0
        name = "inside_head" if i == 0 else f"inside_head_{i + 1}"
        zones.append(Zone(name, geometry, depth * MM, min(rooms) * MM, taper))
        if outline.area < _CONVEX * outline.convex_hull.area:
            doubts.append(
                IRREGULAR_JOINT.doubt(what="the drop panel is not convex, and the perimeter follows its convex hull")
            )
        if min(rooms) < max(rooms) / 3 and min(rooms) < 2 * depth + _TWICE_USUAL_D:
            doubts.append(
                IRREGULAR_JOINT.doubt(what="the column stands well off the middle of its drop panel or capital")
            )
        geometry = support_geometry(outline, geometry.plate, diameter, geometry.frame[:2])
    return [*zones, Zone("outside_head" if heads else "column", geometry)], doubts


def _projections(geometry: SupportGeometry, outline: Polygon) -> list[float]:
    """How far a head reaches beyond the loaded area, on each side at which the slab goes on."""
    around = geometry.with_outline(outline).shape
    rooms = []
    for side in around.sides:
        x, y = side.at(0.5)
        beyond = geometry.frame.in_model(
            (x + _JUST_OUTSIDE * math.cos(side.normal), y + _JUST_OUTSIDE * math.sin(side.normal))
        )
        if geometry.plate is None or shapely.contains_xy(geometry.plate.outline, *beyond):
            rooms.append(max(side.reach(side.normal) - geometry.shape.reach(side.normal), 0.0))
    return rooms or [0.0]
