"""What is joined to what, and what stands on the ground. All of it is decided from the solids, before any meshing."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable

import numpy as np
import shapely
from scipy.sparse import coo_matrix, csgraph

from loadpath.checks.analysis.building.basis import Flaw
from loadpath.checks.analysis.building.members import Members, plan_at
from loadpath.checks.analysis.building.touches import ROUNDING, Touch, find_touches, touch_of
from loadpath.geometry.elements import Beam, Column, Element, Footing, Pile, Slab, Wall
from loadpath.geometry.index import GAP, OFF_ROUND, REACH, TOUCH, Index
from loadpath.geometry.structure import Structure

NEAR_BASE = 1.5 + OFF_ROUND  # a foot this near the lowest one may stand on the ground
_BUILD_UP = 0.251  # columns and walls are often drawn from the finished floor
_NEAR = REACH + ROUNDING
_BEARING_PAD = 2 * REACH + ROUNDING


class Bearings:
    """`joined` are the touches that carry force, `based` the elements fixed at their foot, `loose` those left out."""

    def __init__(self, structure: Structure, members: Members) -> None:
        self._members, self._elements = members, members.stiff
        self._rank = {element: i for i, element in enumerate(self._elements)}
        self._near: dict[Element, list[Touch]] = defaultdict(list)
        self._joined: dict[tuple[Element, Element], Touch] = {}
        self._of: dict[Element, list[Touch]] = defaultdict(list)
        self.flaws: list[Flaw] = []
        self.based: dict[Element, None] = {}
        self.lowest_foot = min((e.z_min for e in (*members.columns, *members.walls)), default=-math.inf)
        pads = set(members.pads)
        for touch in find_touches(self._elements):
            floor = members.floor_of.get(touch.host)
            if touch.other not in pads and (floor is None or floor is not members.floor_of.get(touch.other)):
                self._near[touch.host].append(touch)
                self._near[touch.other].append(touch)
                if touch.is_contact and not _grazes(touch):
                    self._join(touch)
        self._follow(structure)
        for upright in (*members.columns, *members.walls):
            self._seek_foot_and_head(upright)
        for line in (*members.beams, *members.walls):
            self._seek_slabs(line)
        for beam in members.beams:
            self._seek_ends(beam)
        self._find_bases(structure)
        self.loose = self._rescue()
        self.joined = [touch for touch in self._joined.values() if touch.host not in self.loose]

    def _join(self, touch: Touch, sure_within: float = math.inf) -> None:
        if (touch.host, touch.other) not in self._joined:
            self._joined[touch.host, touch.other] = touch
            self._of[touch.host].append(touch)
            self._of[touch.other].append(touch)
            if touch.gap > sure_within:
                self.flaws.append(Flaw("gap", (touch.other, touch.host), touch.gap))

    def _join_pair(self, a: Element, b: Element) -> None:
        if a in self._rank and b in self._rank and a is not b:
            host, other = sorted((a, b), key=self._rank.__getitem__)
            if (host, other) not in self._joined:
                self._join(touch_of(host, other))

    def _follow(self, structure: Structure) -> None:
        """The joints and seats that the structure has found. It raises its own doubts about their gaps."""
        for joint in structure.joints:
            # `joint.slab` may lie beyond a drop panel; and a column further off carries the floor only by its beams.
            if joint.floor.outline.distance(joint.section) <= GAP + ROUNDING:
                slab = min(joint.floor.slabs, key=lambda slab: round(slab.plan.distance(joint.section), 3))
                self._join_pair(joint.column, slab)
        for upright in (*self._members.columns, *self._members.walls):
            on_a_floor = any(isinstance(t.beside(upright), Slab) for t in self._at_foot(upright, self._of[upright]))
            for seat in structure.seats.get(upright.id, ()):
                if seat in self._members.lying:
                    slabs = self._members.lying[seat].slabs
                    self._join_pair(upright, min(slabs, key=lambda slab: round(slab.plan.distance(upright.plan), 3)))
                elif not on_a_floor or (isinstance(upright, Column) and isinstance(seat, Column)):
                    self._join_pair(upright, seat)

    def _at_foot(self, upright: Element, touches: Iterable[Touch]) -> list[Touch]:
        """Those on which a column or wall could stand."""

        def under(touch: Touch) -> bool:
            seat = touch.beside(upright)
            low, high = touch.levels(seat)
            if isinstance(seat, Column | Wall):
                return low < upright.z_min - 2 * _NEAR and high < upright.z_min + upright.height / 2
            return low < upright.z_min + (GAP if isinstance(seat, Footing | Pile) else 2 * _NEAR)

        return [touch for touch in touches if under(touch)]

    def _seek_foot_and_head(self, upright: Element) -> None:
        over = [touch for touch in self._near[upright] if touch.apart <= TOUCH]
        if not self._at_foot(upright, self._of[upright]):
            for touch in _nearest([t for t in self._at_foot(upright, over) if not _grazes(t)]):
                self._join(touch, _BUILD_UP)

        def at_head(touch: Touch) -> bool:
            carried = touch.beside(upright)
            return isinstance(carried, Slab | Beam) and touch.levels(carried)[1] > upright.z_max - GAP

        if not any(map(at_head, self._of[upright])):
            for touch in _nearest(list(filter(at_head, over))):
                self._join(touch, _BEARING_PAD)

    def _seek_slabs(self, line: Element) -> None:
        """A slab that stops just short of a beam or wall bears on it, unless that has a slab of its own there."""
        own = [t.levels(t.host) for t in self._of[line] if isinstance(t.host, Slab)]
        for touch in self._near[line]:
            if isinstance(touch.host, Slab) and touch.gap <= _NEAR:
                low, high = touch.host_levels
                if not any(low < top and soffit < high for soffit, top in own):
                    self._join(touch)

    def _seek_ends(self, beam: Beam) -> None:
        """Beams are often cut back from what carries them."""
        ends = shapely.points(shapely.get_coordinates(beam.axis)[[0, -1]])
        for end, far in (ends, ends[::-1]):

            def bears(touch: Touch, end: shapely.Point = end, far: shapely.Point = far) -> bool:
                seat = touch.beside(beam)
                if isinstance(seat, Slab):
                    return False
                plan = plan_at(seat, touch.levels(beam)[0])
                reach = plan.distance(end)
                return reach <= touch.apart + beam.width / 2 + REACH and reach <= plan.distance(far) + ROUNDING

            held = [touch.beside(beam) for touch in self._of[beam] if bears(touch)]
            if any(not isinstance(seat, Beam) for seat in held):
                continue
            near = [touch for touch in self._near[beam] if (touch.host, touch.other) not in self._joined]
            near = [touch for touch in near if (not held or touch.gap <= _BEARING_PAD) and bears(touch)]
            near = [touch for touch in near if touch.levels(touch.beside(beam))[0] < touch.levels(beam)[1] - REACH]
            firm = [touch for touch in near if not isinstance(touch.beside(beam), Beam)]
            for touch in _nearest(firm or ([] if held else near)):
                self._join(touch, _BEARING_PAD)

    def _find_bases(self, structure: Structure) -> None:
        """Columns and walls whose foundation is not modelled."""
        members = self._members
        uprights = [*members.columns, *members.walls]
        flat = [t for t in self._joined.values() if {t.host.kind, t.other.kind} <= {"slab", "beam", "footing", "pile"}]
        group = self._groups(flat)
        founded = {group[self._rank[footing]] for footing in (*members.pads, *members.rafts)}
        for upright in uprights:  # and the floors and frames that something carries from below
            for touch in self._of[upright]:
                carried = touch.beside(upright)
                if isinstance(carried, Slab | Beam) and touch.levels(carried)[0] > upright.z_min + 2 * _NEAR:
                    founded.add(group[self._rank[carried]])
        ground, everything = Index(members.ground_slabs), Index(structure.model.elements)
        for upright in uprights:
            seats = [touch.beside(upright) for touch in self._at_foot(upright, self._of[upright])]
            if any(isinstance(seat, Column | Wall) or group[self._rank[seat]] in founded for seat in seats):
                continue
            foot = plan_at(upright, upright.z_min)
            if upright.z_min < self.lowest_foot + NEAR_BASE or ground.near(
                foot, upright.z_min - GAP, upright.z_min + GAP
            ):
                self.based[upright] = None
            elif not seats and not self._is_lintel(upright):
                below = everything.near(foot, -math.inf, upright.z_min - GAP, GAP)
                if not any(other.z_max < upright.z_min + GAP for other in below):
                    self.based[upright] = None
                    self.flaws.append(Flaw("base", (upright,), upright.z_min - self.lowest_foot))

    def _is_lintel(self, upright: Element) -> bool:
        beside = (touch.beside(upright) for touch in self._of[upright])
        return isinstance(upright, Wall) and any(
            isinstance(e, Column | Wall) and e.z_min < upright.z_min - GAP for e in beside
        )

    def _groups(self, touches: Iterable[Touch]) -> list[int]:
        """For each element, the number of the group that these touches and the floors join it to."""
        pairs = [(self._rank[touch.host], self._rank[touch.other]) for touch in touches]
        pairs += [(self._rank[slab], self._rank[floor.slabs[0]]) for slab, floor in self._members.floor_of.items()]
        a, b = np.array(pairs, np.intp).reshape(-1, 2).T
        graph = coo_matrix((np.ones(len(a)), (a, b)), shape=(len(self._elements),) * 2)
        return list(csgraph.connected_components(graph, directed=False)[1].tolist())

    def _rescue(self) -> set[Element]:
        """Tie each group that reaches no support across its narrowest gaps. Gives the elements that stay loose."""
        while True:
            group = dict(zip(self._elements, self._groups(self._joined.values()), strict=True))
            held = {group[element] for element in (*self._members.pads, *self._members.rafts, *self.based)}
            loose: dict[int, list[Element]] = defaultdict(list)
            for element in self._elements:
                if group[element] not in held:
                    loose[group[element]].append(element)
            count = len(self._joined)
            for elements in loose.values():
                for touch in _nearest([t for e in elements for t in self._near[e] if group[t.beside(e)] in held]):
                    self._join(touch, _NEAR)
            if len(self._joined) == count:
                self.flaws += [Flaw("loose", tuple(elements)) for elements in loose.values()]
                return {element for elements in loose.values() for element in elements}


def _nearest(touches: list[Touch]) -> list[Touch]:
    least = min((touch.gap for touch in touches), default=0.0)
    return [touch for touch in touches if touch.gap <= least + OFF_ROUND]


def _grazes(touch: Touch) -> bool:
    """Whether two columns or walls meet only along an edge, one being above the other."""
    if touch.rise < -OFF_ROUND or not all(isinstance(e, Column | Wall) for e in (touch.host, touch.other)):
        return False
    if touch.apart > 0:
        return True
    z = max(touch.host.z_min, touch.other.z_min)
    return bool(plan_at(touch.host, z).intersection(plan_at(touch.other, z)).area < 1.3e-3)
