"""Sorting elements and results onto plans. As on a structural drawing, a plan shows a floor with what carries it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from shapely import Point

from loadpath.checks.findings import Results
from loadpath.checks.results import Result
from loadpath.geometry.elements import XY, Beam, Column, Element, Slab, Wall
from loadpath.geometry.sketch import Overlay
from loadpath.geometry.structure import Floor

_UNDER_FLOOR = 1.3  # a column or beam whose top is this close to a floor's is drawn with that floor
_MOST_OVERLAP = 0.1  # the share of a floor that another of its storey may cover, for both to go on one plan
_BELOW_SLAB = 0.1  # a column or wall that starts this far under a slab, and ends above it, passes through


@dataclass(eq=False)
class Plan:
    title: str
    storey: str
    level: float
    floors: list[Floor] = field(default_factory=list)
    elements: list[Element] = field(default_factory=list)
    results: list[Result] = field(default_factory=list)
    overlays: list[Overlay] = field(default_factory=list)


def plans(results: Results) -> list[Plan]:
    """From the lowest up."""
    sorter = _Sorter(results.floors)
    elements = {element.id: element for element in results.model.elements}
    for element in elements.values():
        for plan in sorter.showing(element):
            plan.elements.append(element)
    for result in results.results:
        if result.element in elements:
            sorter.holding(elements[result.element], result.at, result.level_m).results.append(result)
    for overlay in results.overlays:
        plan = sorter.holding(elements[overlay.on], (0.0, 0.0), 0.0) if overlay.on else sorter.rest(overlay.storey, 0.0)
        plan.overlays.append(overlay)
    return sorted(sorter.plans, key=lambda plan: plan.level)


def slab_at_joint(result: Result, elements: Mapping[str, Element]) -> Slab | None:
    """The slab, where the result is for a place at which a column or a wall meets one."""
    if not (result.place and isinstance(elements.get(result.element), Column | Wall)):
        return None
    return next((slab for id in result.related if isinstance(slab := elements.get(id), Slab)), None)


class _Sorter:
    """Suspended floors make the plans. All else of a storey, such as its footings, goes on one more."""

    def __init__(self, floors: Sequence[Floor]) -> None:
        self.plans: list[Plan] = []
        self._rest: dict[str, Plan] = {}
        self._of_floor: dict[Floor, Plan] = {}
        for floor in floors:
            if not floor.on_ground:
                self._of_floor[floor] = self._floor_plan(floor)
        self._of_slab: dict[Element, Plan] = {s: plan for f, plan in self._of_floor.items() for s in f.slabs}
        self._spans = [
            (min(s.z_min for s in floor.slabs), max(s.z_max for s in floor.slabs), floor) for floor in self._of_floor
        ]

    def _floor_plan(self, floor: Floor) -> Plan:
        siblings = [plan for plan in self.plans if plan.storey == floor.storey]
        for plan in siblings:
            if all(
                floor.outline.intersection(other.outline).area < _MOST_OVERLAP * floor.outline.area
                for other in plan.floors
            ):
                plan.floors.append(floor)
                return plan
        title = f"{floor.storey}, slab at {floor.level:+.2f} m" if floor.storey else f"Slab at {floor.level:+.2f} m"
        self.plans.append(Plan(title, floor.storey, floor.level, [floor]))
        return self.plans[-1]

    def rest(self, storey: str, level: float) -> Plan:
        if storey not in self._rest:
            shared = any(plan.storey == storey for plan in self.plans)
            self._rest[storey] = Plan(f"{storey or 'Plan'}{', other elements' * shared}", storey, level)
            self.plans.append(self._rest[storey])
        return self._rest[storey]

    def holding(self, element: Element, at: XY, level: float) -> Plan:
        if element in self._of_slab:
            return self._of_slab[element]
        if element.kind in ("column", "beam", "wall", "slab"):
            near = [(max(low - level, level - high, 0), floor) for low, high, floor in self._spans]
            near = [(gap, floor) for gap, floor in near if gap <= _UNDER_FLOOR]
            if len(near) > 1:
                near = [(gap + floor.outline.distance(Point(at)), floor) for gap, floor in near]
            if near:
                return self._of_floor[min(near, key=lambda pair: pair[0])[1]]
        return self.rest(element.storey, element.z_min)

    def showing(self, element: Element) -> list[Plan]:
        own = self.holding(element, element.plan.centroid.coords[0], element.z_max)
        if isinstance(element, Beam) or not isinstance(element, Column | Wall):
            return [own]
        passed = [f for low, high, f in self._spans if element.z_min < low - _BELOW_SLAB and high < element.z_max]
        return list(dict.fromkeys([own, *(self._of_floor[f] for f in passed if f.outline.intersects(element.plan))]))
