"""Elements from placed plans. A plan shows a slab and what carries it, so its columns and walls stand below it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import shapely
from shapely import STRtree, affinity

from loadpath.adapters.dxf.assumed import TakenSizes
from loadpath.adapters.dxf.doubts import CONFLICTING_SIZES, PLANTED_COLUMN
from loadpath.adapters.dxf.labels import Texts
from loadpath.adapters.dxf.names import load_bearing
from loadpath.adapters.dxf.plans import Plan
from loadpath.adapters.dxf.shapes import sides
from loadpath.adapters.dxf.sizing import Sized, SizedPlan, size_plan
from loadpath.adapters.dxf.stacking import LEAST_STOREY, Placed
from loadpath.geometry.bodies.forms import circle_diameter
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Area, Beam, Column, Element, Footing, Pile, Slab, Tier, Wall
from loadpath.geometry.model import Skipped, Storey, Unweighed
from loadpath.geometry.shapes import polygons_of

STOREY_HEIGHT = 3.0
FOOTING_DEPTH = 1.5  # of the base below the ground
_PILE_LENGTH = 10.0  # only to draw it


class Building:
    """Gathers the elements of plans that are added from the lowest up."""

    def __init__(self, texts: Texts, ground_level: float, doubts: Sequence[Doubt]) -> None:
        self._elements: list[Element] = []
        self._taken = TakenSizes()
        self.skipped: list[Skipped] = []
        self.storeys: list[Storey] = []
        self.notes: list[str] = []
        self.unweighed: list[Unweighed] = []
        self._texts, self._ground_level, self._doubts = texts, ground_level, tuple(doubts)
        self._sized: dict[Plan, SizedPlan] = {}
        self._uses: Counter[str] = Counter()

    def elements(self) -> list[Element]:
        """Once all floors are added."""
        return self._taken.answered(self._elements)

    def add(self, floors: Sequence[Placed]) -> None:
        """Floors that stand on each other, and on nothing that was added before."""
        below: list[Element] = []
        stubs: list[tuple[Placed, Sized]] = []
        for floor in floors:
            plan = self._size(floor)
            below += self._foundations(floor, plan)
            standing = plan.of("column", "wall")
            top = self._top(floor, below)
            if floor.plan.is_foundation and not floors[-1].plan.is_foundation:
                stubs += [(floor, item) for item in standing]
                standing = []
            elif not floor.plan.is_foundation:
                standing = self._without_planted(floor, standing, top, floor is floors[-1])
            own = self._uprights(floor, standing, top, below)
            if floor.plan.is_foundation:
                top = max(e.z_max for e in below)
            slabs = _doubting_unfounded(self._slabs(floor, plan, top), own, below)
            own += [*slabs, *(self._beam(floor, item, top) for item in plan.of("beam"))]
            below += own
            self.storeys.append(Storey(floor.name, top, floor.offset))
        self._elements += below
        self._skip_stubs(stubs, below)

    def _size(self, floor: Placed) -> SizedPlan:
        if floor.plan not in self._sized:
            plan = self._sized[floor.plan] = size_plan(floor.plan.parts, self._texts, floor.sizes, self._taken)
            counts = Counter(item.part.role for item in plan.items) + Counter(opening=plan.openings)
            contents = ", ".join(f"{count} {role}{'s' * (count > 1)}" for role, count in counts.items())
            self.notes += [f'"{floor.plan.name}" holds {contents or "nothing"}.', *plan.notes]
            self.skipped += plan.skipped
        return self._sized[floor.plan]

    def _top(self, floor: Placed, below: Sequence[Element]) -> float:
        """The level that its columns reach."""
        if floor.level is not None and not floor.plan.is_foundation:
            return floor.level
        foot = max((element.z_max for element in below), default=self._ground_level)
        return foot + (floor.sizes.storey_height or STOREY_HEIGHT)

    def _shared(self, floor: Placed, item: Sized, *doubts: Doubt | None) -> dict[str, Any]:
        part = item.part
        self._uses[part.id] += 1
        return {
            "id": part.id if self._uses[part.id] == 1 else f"{part.id}@{self._uses[part.id]}",
            "plan": _moved(part.shape, floor),
            "name": item.name,
            "storey": floor.name,
            "layer": part.layer,
            "doubts": (*self._doubts, *part.doubts, *filter(None, doubts)),
        }

    def _foundations(self, floor: Placed, plan: SizedPlan) -> list[Element]:
        given = floor.level if floor.plan.is_foundation and floor.level is not None else floor.sizes.footing_level
        default = self._ground_level - FOOTING_DEPTH if given is None else given
        foundations: list[Element] = []
        for item in plan.of("footing"):
            base, doubt = default, None
            if given is None and item.base_level is not None:
                base = item.base_level
            elif given is None:
                doubt = self._taken.doubt("footing_level_m", f"a base level of {base:g} m is assumed")
            elif item.base_level is not None and item.base_level > given + 0.001:
                what = f"its base is given as {given:g} m, but the drawing says {item.base_level:g} m"
                doubt = CONFLICTING_SIZES.doubt(what=what)
            if given is None:
                self._taken.note("footing_level_m", base)
            shared, top = self._shared(floor, item, doubt), base + (item.depth or 0.0)
            foundations.append(
                Footing(z_min=base, z_max=top, tiers=(Tier(base, top, shared["plan"], shared["plan"]),), **shared)
            )
        caps = STRtree([footing.plan for footing in foundations])
        for item in plan.of("pile"):
            shared = self._shared(floor, item)
            head = min((foundations[i].z_min for i in caps.query(shared["plan"], "intersects")), default=default)
            width = circle_diameter(item.part.shape) or sides(item.part.shape)[0]
            foundations.append(Pile(z_min=head - _PILE_LENGTH, z_max=head, width=width, length_known=False, **shared))
        return foundations

    def _without_planted(self, floor: Placed, items: Sequence[Sized], top: float, highest: bool) -> list[Sized]:
        """A column that a text puts on the slab carries nothing here. Its load is known only from a plan above."""
        for item in (item for item in items if item.planted):
            shared = self._shared(floor, item)
            reason = "a text says that this column stands on the slab, so it does not carry it"
            self.skipped.append(Skipped(shared["id"], reason, item.name))
            if highest:
                label = f"column {item.name or shared['id']}"
                self.unweighed.append(Unweighed(label, shared["plan"], top, top + STOREY_HEIGHT))
        return [item for item in items if not item.planted]

    def _uprights(self, floor: Placed, items: Sequence[Sized], top: float, below: Sequence[Element]) -> list[Element]:
        """Each goes down to the highest thing under it, or else by one storey."""
        seats = [e for e in below if not isinstance(e, Beam) and e.z_max <= top - LEAST_STOREY / 2]
        tree = STRtree([seat.plan for seat in seats])
        height = floor.sizes.storey_height
        fallback = max((seat.z_max for seat in seats), default=top - (height or STOREY_HEIGHT))
        assumed = height is None and (floor.level is None or floor.plan.is_foundation or not seats)
        height_doubt = None
        if assumed and items:
            self._taken.note("storey_height_m", STOREY_HEIGHT)
            height_doubt = self._taken.doubt("storey_height_m", f"a storey height of {STOREY_HEIGHT:g} m is assumed")
        uprights: list[Element] = []
        for item in items:
            part, shared = item.part, self._shared(floor, item)
            under = [seats[i] for i in tree.query(shared["plan"].buffer(-0.02), "intersects")]
            shared |= {"z_min": max((seat.z_max for seat in under), default=fallback), "z_max": top}
            shared["height_doubts"] = tuple(filter(None, (height_doubt, floor.doubt)))
            if part.role == "column":
                uprights.append(Column(section=shared["plan"], diameter=circle_diameter(part.shape), **shared))
            else:
                axis = _moved(part.axis, floor)
                uprights.append(Wall(axis=axis, thickness=part.width, load_bearing=load_bearing(part.layer), **shared))
        return uprights

    def _slabs(self, floor: Placed, plan: SizedPlan, top: float) -> list[Element]:
        slabs: list[Element] = []
        unused = dict.fromkeys(plan.of("drop"))
        for item in plan.of("slab"):
            thickness, drops = item.depth or 0.0, []
            doubts: list[Doubt] = []
            for drop in plan.of("drop"):
                if (drop.depth or 0.0) > thickness and (
                    under := polygons_of(drop.part.shape.intersection(item.part.shape))
                ):
                    outline = _moved(shapely.union_all(under), floor)
                    drops.append(Tier(top - (drop.depth or 0.0), top - thickness, outline, outline))
                    doubts += drop.part.doubts
                    unused.pop(drop, None)
            shared = self._shared(floor, item, *dict.fromkeys(doubts))
            z_min = min([top - thickness, *(tier.z_min for tier in drops)])
            slabs.append(Slab(z_min=z_min, z_max=top, top=top, thickness=thickness, drops=tuple(drops), **shared))
        reason = "this drop panel is left out: it needs a slab over it and a greater thickness, as drop_thickness_mm"
        self.skipped += [Skipped(self._shared(floor, drop)["id"], reason, drop.name) for drop in unused]
        return slabs

    def _beam(self, floor: Placed, item: Sized, top: float) -> Element:
        depth, axis = item.depth or 0.0, _moved(item.part.axis, floor)
        return Beam(
            z_min=top - depth, z_max=top, axis=axis, width=item.part.width, depth=depth, **self._shared(floor, item)
        )

    def _skip_stubs(self, stubs: Sequence[tuple[Placed, Sized]], built: list[Element]) -> None:
        """The columns and walls of a foundation plan are the feet of those that the plan above it shows."""
        uprights = [element for element in built if isinstance(element, Column | Wall)]
        tree = STRtree([element.plan for element in uprights])
        for floor, item in stubs:
            shared, role = self._shared(floor, item), item.part.role
            over = [uprights[i] for i in tree.query(shared["plan"].buffer(-0.02), "intersects")]
            same = min(over, key=lambda element: (element.kind != role, element.z_max), default=None)
            if same is None:
                reason = f"this {role} is on the foundation plan, but on no floor above it"
                self.skipped.append(Skipped(shared["id"], reason, item.name, unreadable=role == "column"))
            else:
                skipped = Skipped(shared["id"], f"the foot of {same.kind} {same.id}", item.name)
                self.skipped.append(replace(skipped, same_as=same.id) if same.kind == role else skipped)


def _doubting_unfounded(slabs: list[Element], uprights: Sequence[Element], below: Sequence[Element]) -> list[Element]:
    """A column with nothing under it, among columns on footings, may only stand on the slab that it seems to carry."""
    if not any(isinstance(element, Footing) for element in below):
        return slabs
    seats = STRtree([element.plan for element in below])
    loose = [e for e in uprights if isinstance(e, Column) and not seats.query(e.plan, "intersects").size]

    def doubted(slab: Element) -> Element:
        column = next((column for column in loose if column.plan.intersects(slab.plan)), None)
        if column is None:
            return slab
        return replace(slab, doubts=(*slab.doubts, PLANTED_COLUMN.doubt(column=column.label)))

    return [doubted(slab) for slab in slabs]


def _moved(shape: Area | shapely.LineString | None, floor: Placed) -> Any:
    return shape if floor.offset == (0.0, 0.0) else affinity.translate(shape, -floor.offset[0], -floor.offset[1])
